//! The network that is drawn, with the results that several figures of it can share.

use std::any::Any;
use std::borrow::Cow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::Result;
use crate::base::log::{Log, Record};
use crate::base::wording::listed;
use crate::network::{Adjacency, Column, MEMBERS, Network, OCCURRENCES, Values};
use crate::read::names::has_word;
use crate::style::Settings;
use crate::style::settings::figure::FigureKind;

pub struct PreparedNetwork<'a> {
    /// After the filters.
    pub network: Cow<'a, Network>,
    /// The edge attribute behind `weights`.
    pub weight_name: Option<String>,
    /// Finite and not negative, one for each edge.
    pub weights: Vec<f32>,
    /// For each edge, whether its weight was negative; empty unless weights have both signs.
    pub negatives: Vec<bool>,
    /// Where the network is several panels side by side.
    pub union: Option<Union>,
    /// Where the network is a backbone: the same nodes with all their edges.
    pub unthinned: Option<Box<PreparedNetwork<'static>>>,
    adjacency: OnceLock<Adjacency>,
    /// Each is a `Cached` of some key and value.
    cache: Mutex<Vec<Box<dyn Any + Send>>>,
}

/// The one network that all panels are laid out as.
pub struct Union {
    pub prepared: Box<PreparedNetwork<'static>>,
    /// For each node of the panels, the node that it is a copy of.
    pub twins: Vec<u32>,
}

struct Cached<K, V> {
    key: K,
    value: Arc<V>,
    record: Record,
}

impl<'a> PreparedNetwork<'a> {
    pub fn new(network: Cow<'a, Network>, settings: &Settings, log: &Log) -> Result<Self> {
        let by = settings.weight.by.or_decide_with(log, "weight.by", || match &network.weight_attribute {
            Some(name) => (name.clone(), "the file uses this attribute as the weight"),
            None => ("none".into(), "the file has no weights"),
        });
        let weight_name = match by.as_str() {
            // Collapsing has counted the edges, and those counts are the weights now.
            "none" if network.origin.size_attribute == Some(MEMBERS) => network.weight_attribute.clone(),
            "none" => None,
            name => Some(network.edge_attributes.require(name, "edges", &["none"])?.name.clone()),
        };
        if weight_name.is_none() && settings.weight.by.given().is_none() {
            suggest_weight(&network, settings, log);
        }
        // Molecules read their scores by their own rules, and log their own warnings.
        let are_scores = settings.figure == FigureKind::Molecules;
        if let Some(name) = weight_name.as_deref()
            && are_scores
        {
            network.scores(name, settings.weight.invert)?;
        }
        let discarded = Log::default();
        let log = if are_scores { &discarded } else { log };
        let weights = network.weights(weight_name.as_deref(), settings.weight.invert, log)?;
        let column = weight_name.as_ref().and_then(|name| network.edge_attributes.find(name));
        let numbers = match column {
            Some(column) if !are_scores && !settings.weight.invert => column.numbers(),
            _ => Vec::new(),
        };
        let is_signed = numbers.iter().any(|&number| number < 0.0) && numbers.iter().any(|&number| number > 0.0);
        let negatives = if is_signed { numbers.iter().map(|&number| number < 0.0).collect() } else { Vec::new() };
        Ok(Self {
            network,
            weight_name,
            weights,
            negatives,
            union: None,
            unthinned: None,
            adjacency: OnceLock::new(),
            cache: Mutex::default(),
        })
    }

    /// The marked nodes and the edges between them, with the weights that they have here.
    pub fn keeping(&self, nodes: &[bool]) -> PreparedNetwork<'static> {
        let is_kept = |ends: &[u32; 2]| ends.iter().all(|&end| nodes[end as usize]);
        let edges = self.network.ends().zip(&self.weights).filter(|(ends, _)| is_kept(ends));
        PreparedNetwork {
            network: Cow::Owned(self.network.keeping_nodes(nodes)),
            weight_name: self.weight_name.clone(),
            weights: edges.map(|(_, &weight)| weight).collect(),
            negatives: self
                .network
                .ends()
                .zip(&self.negatives)
                .filter(|(ends, _)| is_kept(ends))
                .map(|(_, &own)| own)
                .collect(),
            union: None,
            unthinned: None,
            adjacency: OnceLock::new(),
            cache: Mutex::default(),
        }
    }

    /// An edge's weight, with the sign that the figure shows.
    pub fn signed_weight(&self, edge: usize) -> f32 {
        if self.negatives.get(edge) == Some(&true) { -self.weights[edge] } else { self.weights[edge] }
    }

    /// The attribute behind the weights, as the file has it.
    pub fn weight_column(&self) -> Option<&Column> {
        self.network.edge_attributes.find(self.weight_name.as_ref()?)
    }

    /// The links that layouts and communities go by.
    pub fn adjacency(&self) -> &Adjacency {
        self.adjacency.get_or_init(|| {
            let strengths = self.association_strengths();
            let weights = strengths.as_ref().unwrap_or(&self.weights);
            Adjacency::new(self.network.node_count(), self.network.ends().zip(weights.iter().copied()))
        })
    }

    /// After a projection, each weight over the product of its nodes' occurrences (van Eck and Waltman, 2009). By raw
    /// counts, the frequent nodes would all pull each other into the middle.
    fn association_strengths(&self) -> Option<Vec<f32>> {
        let network = &self.network;
        if network.origin.size_attribute != Some(OCCURRENCES) || self.weight_name.is_none() {
            return None;
        }
        let occurrences = network.node_attributes.find(OCCURRENCES)?.numbers();
        let strength = |(ends, &weight): ([u32; 2], &f32)| {
            weight / ends.iter().map(|&end| occurrences[end as usize].max(1.0) as f32).product::<f32>()
        };
        Some(network.ends().zip(&self.weights).map(strength).collect())
    }

    pub fn is_signed(&self) -> bool {
        !self.negatives.is_empty()
    }

    /// The network with each node once, however many panels it is in.
    pub fn whole(&self) -> &PreparedNetwork<'_> {
        self.union.as_ref().map_or(self, |union| &union.prepared)
    }

    pub fn weights_vary(&self) -> bool {
        self.weights.windows(2).any(|pair| pair[0] != pair[1])
    }

    /// Does costly work once for each `key`, which must hold every setting that the work depends on.
    /// Each caller's log gets the work's warnings and decisions.
    pub fn cached<K, V>(&self, key: K, log: &Log, work: impl FnOnce(&Log) -> V) -> Arc<V>
    where
        K: PartialEq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) =
            cache().iter().filter_map(|entry| entry.downcast_ref()).find(|known: &&Cached<K, V>| known.key == key)
        {
            log.absorb(&known.record);
            return Arc::clone(&known.value);
        }
        let branch = log.branch();
        let value = Arc::new(work(&branch));
        let record = branch.record();
        for &(stage, took) in &record.timings {
            log.add_time(stage, took);
        }
        log.absorb(&record);
        cache().push(Box::new(Cached { key, value: Arc::clone(&value), record }));
        value
    }
}

/// A table's column of numbers may well be the weight, but may as well be a distance, a p-value or a year. Of several, a
/// notice is worth it only on a chart that shows little but weights.
fn suggest_weight(network: &Network, settings: &Settings, log: &Log) {
    let is_measure = |column: &&Column| {
        let is_other = has_word(&column.name, &["id", "time", "timestamp"])
            || network.origin.roles.about_ends.contains(&column.name)
            || [&settings.layout.length_by.0, &settings.panels.by.0].iter().any(|by| by.as_ref() == Some(&column.name));
        matches!(column.values, Values::Number(_)) && column.is_quantity() && !is_other
    };
    let measures: Vec<&Column> = network.edge_attributes.columns.iter().filter(is_measure).collect();
    let edges = &settings.edges;
    let is_shown = [&edges.color_by, &edges.width_by, &edges.label_by].iter().any(|by| by.given().is_some());
    if network.origin.format != "edge-list" || is_shown {
        return;
    }
    match measures[..] {
        [] => {}
        [Column { name, .. }] => {
            log.notice(format!("the edges are unweighted; use `--weight '{name}'` if that column is their strength"));
        }
        _ if matches!(settings.figure, FigureKind::Matrix | FigureKind::Chord) => {
            let names: Vec<String> = measures.iter().map(|column| format!("`{}`", column.name)).collect();
            log.notice(format!("the edges are unweighted; --weight can choose among {}", listed(&names)));
        }
        _ => {}
    }
}

//! A node for each value of a field, with the edges between them summed: the quotient graph.

use hashbrown::HashMap;

use super::facets::NO_VALUE;
use super::plain::with_context;
use super::summaries::{self, tidy};
use crate::analysis::{Categories, rank};
use crate::base::log::Log;
use crate::base::wording::counted;
use crate::encode::{NodeTable, Rows, with_names};
use crate::network::{Column, FileLooks, MEMBERS, Network, Table, Values};
use crate::read::names::longitude_and_latitude;
use crate::style::Settings;
use crate::{Error, Result};

/// The groups of a network's nodes.
pub struct Groups {
    /// In the order of the alphabet.
    names: Vec<String>,
    of: Vec<u32>,
}

impl Groups {
    pub fn new(network: &Network, field: &str, settings: &Settings, log: &Log) -> Result<Self> {
        let categories = with_context(network, settings, |context| {
            let table = NodeTable::all(network);
            let rows = Rows::of_nodes(context, &table);
            if field == "cluster" && rows.field(field).is_none() && !network.looks.parents.is_empty() {
                return Ok(by_parent(network));
            }
            with_names(&rows, rows.lookup(field)?.categories())
        })?;
        let mut names = categories.names.clone();
        let ungrouped = categories.of.iter().filter(|group| group.is_none()).count();
        if ungrouped > 0 {
            log.notice(format!(
                "collapsed {} with no `{field}` into the node `{NO_VALUE}`",
                counted(ungrouped, "node")
            ));
            names.push(NO_VALUE.into());
        }
        names.sort();
        names.dedup();
        let place = |name: &str| names.partition_point(|other| other.as_str() < name) as u32;
        let places: Vec<u32> = categories.names.iter().map(|name| place(name)).collect();
        let rest = place(NO_VALUE);
        let of = categories.of.iter().map(|group| group.map_or(rest, |group| places[group as usize])).collect();
        Ok(Self { names, of })
    }

    /// The same groups for a part of the network, whose nodes are these of the whole.
    pub fn of_part(&self, nodes: &[u32]) -> Self {
        let mut present: Vec<u32> = nodes.iter().map(|&node| self.of[node as usize]).collect();
        present.sort_unstable();
        present.dedup();
        Self {
            names: present.iter().map(|&group| self.names[group as usize].clone()).collect(),
            of: nodes.iter().map(|&node| present.partition_point(|&own| own < self.of[node as usize]) as u32).collect(),
        }
    }

    pub fn collapsed(&self, network: &Network, settings: &Settings) -> Result<Network> {
        if settings.weight.invert {
            return Err(Error::usage("--collapse sums weights, and distances cannot be summed")
                .with_hint("use `--weight none` to count the edges, without `weight.invert`"));
        }
        let (weight_name, weights) = with_context(network, settings, |context| {
            let prepared = context.prepared;
            let column = prepared.weight_column();
            // The figure's weights have lost their signs, but have a value where the file has none.
            let weight = |edge: usize| column.and_then(|own| own.number(edge)).unwrap_or(prepared.weights[edge].into());
            Ok((prepared.weight_name.clone(), (0..network.edge_count()).map(weight).collect::<Vec<f64>>()))
        })?;
        let mut sums: HashMap<([u32; 2], bool), f64> = HashMap::new();
        let mut internal = vec![0.0; self.names.len()];
        for (edge, ends) in network.ends().enumerate() {
            let [source, target] = ends.map(|end| self.of[end as usize]);
            if source == target {
                internal[source as usize] += weights[edge];
            }
            if source != target || settings.transform.keep_loops {
                let is_directed = network.is_directed_edge(edge);
                let ends = if is_directed { [source, target] } else { [source.min(target), source.max(target)] };
                *sums.entry((ends, is_directed)).or_default() += weights[edge];
            }
        }
        let mut sums: Vec<_> = sums.into_iter().collect();
        sums.sort_unstable_by_key(|(key, _)| *key);

        let mut collapsed = self.nodes(network, settings);
        collapsed.node_attributes.set("internal", Values::Number(internal.into_iter().map(tidy).collect()));
        collapsed.set_edges(
            sums.iter().map(|((ends, _), _)| *ends).collect(),
            sums.iter().map(|((_, is_directed), _)| *is_directed).collect(),
            weight_name.as_deref().unwrap_or("weight"),
            sums.iter().map(|(_, sum)| tidy(*sum)).collect(),
        );
        Ok(collapsed)
    }

    /// A node for each group. It has the attributes on which all its members agree, and their mean coordinates.
    fn nodes(&self, network: &Network, settings: &Settings) -> Network {
        let count = self.names.len();
        let members: Vec<[u32; 2]> = (0..).zip(&self.of).map(|(node, &group)| [group, node]).collect();
        let mut firsts = vec![0; count];
        let mut sizes = vec![0.0; count];
        for &[group, node] in members.iter().rev() {
            firsts[group as usize] = node;
            sizes[group as usize] += 1.0;
        }
        let agree = |column: &&Column| {
            let is_alike =
                |&[group, node]: &[u32; 2]| column.text(node as usize) == column.text(firsts[group as usize] as usize);
            network.label_attribute.as_ref() != Some(&column.name) && members.iter().all(is_alike)
        };
        let attributes = &network.node_attributes;
        let mut table = Table { columns: attributes.columns.iter().filter(agree).cloned().collect() }.picking(&firsts);

        let mean = |column: &Column| summaries::statistics(column, count, &members)[0].clone();
        let axes =
            [&settings.input.x, &settings.input.y].into_iter().filter_map(|axis| attributes.find(&axis.given()?.0));
        for column in axes.chain(longitude_and_latitude(attributes).into_iter().flatten()) {
            table.set(&column.name, Values::Number(mean(column)));
        }
        let mut looks = FileLooks::default();
        if settings.input.x.given().is_some() && !network.looks.positions.is_empty() {
            let [across, down] = [0, 1].map(|axis| {
                let along = network.looks.positions.iter().map(|at| at.map_or(f64::NAN, |at| at[axis]));
                mean(&Column { name: String::new(), values: Values::Number(along.collect()) })
            });
            looks.positions = across.into_iter().zip(down).map(|(x, y)| x.is_finite().then_some([x, y])).collect();
        }
        table.set(MEMBERS, Values::Number(sizes));

        let mut nodes = Network { ids: self.names.clone(), node_attributes: table, looks, ..Network::default() };
        nodes.derived.node_columns = summaries::of(network, count, &members);
        if !network.derived.absent.is_empty() {
            nodes.derived.absent = vec![true; count];
            for &[group, node] in &members {
                nodes.derived.absent[group as usize] &= network.derived.absent[node as usize];
            }
        }
        nodes.origin = network.origin.clone();
        nodes.origin.size_attribute = Some(MEMBERS);
        nodes.origin.diagram.clusters.clear();
        nodes.origin.diagram.undrawn_content.clear();
        nodes.origin.diagram.undrawn_looks.clear();
        nodes
    }
}

/// Each nested node goes with the node that it is nested in, and any other stays by itself.
fn by_parent(network: &Network) -> Categories {
    let parents = &network.looks.parents;
    let mut holds_others = vec![false; parents.len()];
    for &parent in parents.iter().flatten() {
        holds_others[parent as usize] = true;
    }
    let group = |node: usize| match parents[node] {
        Some(parent) if !holds_others[node] => Some(&network.ids[parent as usize]),
        _ => Some(&network.ids[node]),
    };
    let (of, names) = rank((0..parents.len()).map(group));
    Categories { of, names: names.into_iter().cloned().collect(), ..Categories::default() }
}

//! All the steps in their order, from the networks that were read to the one that is drawn or saved.

use std::borrow::Cow;
use std::collections::HashSet;

use super::join::{self, Relation};
use super::steps::{Steps, Version};
use super::{axes, panels, thinning};
use crate::analysis::{PreparedNetwork, Union};
use crate::base::log::Log;
use crate::base::wording::{counted, nodes_and_edges};
use crate::network::Network;
use crate::style::Settings;

use crate::style::settings::figure::FigureKind;
use crate::style::settings::transform::Backbone;
use crate::{Error, Result};

/// What the steps have made.
pub struct Outcome<'a> {
    pub network: Cow<'a, Network>,
    /// The same with the edges that a backbone leaves out.
    unthinned: Option<Network>,
}

impl<'a> Outcome<'a> {
    pub fn prepared(self, settings: &Settings, log: &Log) -> Result<PreparedNetwork<'a>> {
        let mut prepared = PreparedNetwork::new(self.network, settings, log)?;
        if let Some(network) = self.unthinned {
            prepared.unthinned = Some(Box::new(PreparedNetwork::new(Cow::Owned(network), settings, &Log::default())?));
        }
        Ok(prepared)
    }
}

/// The network that `layout` saves and `inspect` describes. It has no panels, and keeps what the file hides.
pub fn derive<'a>(networks: &'a [Network], relation: &Relation, settings: &Settings, log: &Log) -> Result<Outcome<'a>> {
    let (whole, _) = run(networks.iter().map(Cow::Borrowed).collect(), relation, None, settings, log)?;
    Ok(whole)
}

/// The network that a figure draws.
pub fn prepare<'a>(
    networks: &'a [Network],
    relation: &Relation,
    settings: &Settings,
    log: &Log,
) -> Result<PreparedNetwork<'a>> {
    let by = settings.panels.by.0.as_deref();
    let has_several = matches!(relation, Relation::Panels(_));
    if by.is_some() && has_several {
        return Err(Error::usage("multiple inputs are already drawn as panels")
            .with_hint("remove --facet-by, or give one input"));
    }
    if (by.is_some() || has_several) && !settings.figure.can_have_panels() {
        return Err(Error::usage("only a map, a matrix or chords can be drawn in panels")
            .with_hint("use a preset such as `atlas`; --layout can still select any layout"));
    }
    let (whole, stacked) =
        run(networks.iter().map(|network| shown(network, settings, log)).collect(), relation, by, settings, log)?;
    let Some(stacked) = stacked else { return whole.prepared(settings, log) };
    let twins = twins(&stacked.network, &whole.network);
    let whole = Outcome { network: Cow::Owned(whole.network.into_owned()), unthinned: whole.unthinned };
    let mut prepared = stacked.prepared(settings, log)?;
    prepared.union = Some(Union { prepared: Box::new(whole.prepared(settings, &Log::default())?), twins });
    Ok(prepared)
}

fn shown<'a>(network: &'a Network, settings: &Settings, log: &Log) -> Cow<'a, Network> {
    let looks = &network.looks;
    // What a drawing hides is there to shape its layout.
    let is_scaffolding = network.origin.diagram.is_drawing && settings.figure == FigureKind::Map;
    if is_scaffolding || !looks.hidden_nodes.contains(&true) && !looks.hidden_edges.contains(&true) {
        return Cow::Borrowed(network);
    }
    let kept = |hidden: &[bool], count: usize| (0..count).map(|row| hidden.get(row) != Some(&true)).collect::<Vec<_>>();
    let shown = network
        .keeping(&kept(&looks.hidden_nodes, network.node_count()), &kept(&looks.hidden_edges, network.edge_count()));
    let hidden = nodes_and_edges(network.node_count() - shown.node_count(), network.edge_count() - shown.edge_count());
    log.notice(format!("the figure leaves out {hidden} that the file marks as hidden"));
    Cow::Owned(shown)
}

/// The whole network, and its panels side by side if it has any.
fn run<'a>(
    networks: Vec<Cow<'a, Network>>,
    relation: &Relation,
    facet_by: Option<&str>,
    settings: &Settings,
    log: &Log,
) -> Result<(Outcome<'a>, Option<Outcome<'static>>)> {
    let newest = networks.last().ok_or_else(|| Error::input("there is no network"))?;
    let (on_changed_edges, on_edges) = join::parted(&settings.filter.edges, relation, newest);
    let (on_changed_nodes, on_nodes) = join::parted(&settings.filter.nodes, relation, newest);
    let is_divided_by_change = facet_by.is_some_and(|by| join::names_change(by, relation, newest));
    let done = newest.origin.steps.clone();
    let mut steps = Steps { versions: networks.into_iter().map(Version::from).collect(), done, settings, log };
    let mut titles = if let Relation::Panels(titles) = relation { titles.clone() } else { Vec::new() };

    steps.as_of()?;
    steps.during()?;
    steps.project()?;
    if !on_edges.is_empty() || !on_nodes.is_empty() {
        join::share_attributes(&mut steps.versions);
    }
    steps.filter(&on_edges, &on_nodes)?;
    steps.top()?;
    let changes_outside = largest_component(&mut steps, relation)?;
    if let Some(by) = facet_by.filter(|_| !is_divided_by_change) {
        join::share_attributes(&mut steps.versions);
        titles = panels::divide(&mut steps.versions, by, settings, log)?;
    }
    steps.collapse()?;
    steps.hide_codes();
    let rule = mark_thinning(&mut steps)?;

    steps.versions = vec![join::joined(steps.versions, relation)?];
    steps.filter(&on_changed_edges, &on_changed_nodes)?;
    if let Some(by) = facet_by.filter(|_| is_divided_by_change) {
        titles = panels::divide(&mut steps.versions, by, settings, log)?;
    } else {
        steps.filter_panels(&on_changed_edges, &on_changed_nodes)?;
    }
    let Version { mut whole, panels, .. } = steps.versions.remove(0);
    if let Cow::Owned(whole) = &mut whole {
        whole.origin.steps = steps.done;
        whole.origin.changes_outside = changes_outside;
    }
    if panels.is_empty() {
        return Ok((thinned(whole, rule, settings, log, axes::placed)?, None));
    }
    let whole = axes::placed(whole, settings)?;
    let mut stacked = Network::stacked(&panels, titles);
    stacked.origin = whole.origin.clone();
    let stacked = thinned(Cow::Owned(stacked), rule, settings, log, |network, _| Ok(network))?;
    let mut whole = as_thinned(whole, &stacked.network, rule, settings);
    if whole.network.origin.steps.len() != stacked.network.origin.steps.len() {
        whole.network.to_mut().origin.steps.clone_from(&stacked.network.origin.steps);
    }
    Ok((whole, Some(stacked)))
}

/// Gives the number of changes that it leaves out.
fn largest_component(steps: &mut Steps, relation: &Relation) -> Result<usize> {
    if !steps.settings.filter.largest_component {
        return Ok(0);
    }
    let comparison = if *relation == Relation::Compared { join::comparison(&steps.versions) } else { None };
    steps.largest_component()?;
    let outside = comparison.map_or(0, |comparison| join::changes_outside(&comparison, &steps.versions));
    if outside > 0 {
        steps.log.notice(format!("--largest-component leaves {} outside what is drawn", counted(outside, "change")));
    }
    Ok(outside)
}

/// Gives the backbone's rule, which is the same for every version and panel.
fn mark_thinning(steps: &mut Steps) -> Result<Option<Backbone>> {
    let Steps { versions, settings, log, .. } = steps;
    let Some(newest) = versions.last() else { return Ok(None) };
    if !settings.filter.reduce && settings.transform.backbone.0.is_none() {
        return Ok(None);
    }
    let _timer = log.stage("transform");
    let mut rule = settings.transform.backbone.0;
    let mut kept_in_newest = None;
    if rule == Some(Backbone::Auto) {
        let (chosen, kept) = thinning::suitable_rule(&newest.whole, settings, log)?;
        rule = Some(chosen);
        kept_in_newest = Some(kept);
    }
    for Version { whole, panels, .. } in versions.iter_mut().rev() {
        let known = kept_in_newest.take();
        if panels.is_empty() {
            thinning::mark(whole.to_mut(), rule, known, settings)?;
        }
        for panel in panels {
            thinning::mark(panel, rule, None, settings)?;
        }
    }
    Ok(rule)
}

/// Leaves out the marked edges. `place` gives positions in between, since measures count the edges outside a backbone.
fn thinned<'a>(
    mut network: Cow<'a, Network>,
    rule: Option<Backbone>,
    settings: &Settings,
    log: &Log,
    place: fn(Cow<'a, Network>, &Settings) -> Result<Cow<'a, Network>>,
) -> Result<Outcome<'a>> {
    if settings.filter.reduce {
        network = Cow::Owned(thinning::reduced(&network, log));
    }
    let network = place(network, settings)?;
    let Some(rule) = rule else { return Ok(Outcome { network, unthinned: None }) };
    let _timer = log.stage("transform");
    let backbone = thinning::backbone_of(&network, rule, settings, log)?;
    Ok(Outcome { network: Cow::Owned(backbone), unthinned: Some(network.into_owned()) })
}

/// The whole network without the edges that thinning has left in no panel.
fn as_thinned<'a>(
    whole: Cow<'a, Network>,
    stacked: &Network,
    rule: Option<Backbone>,
    settings: &Settings,
) -> Outcome<'a> {
    if !settings.filter.reduce && rule.is_none() {
        return Outcome { network: whole, unthinned: None };
    }
    let twins = twins(stacked, &whole);
    let drawn: HashSet<[u32; 2]> = stacked.ends().map(|ends| ends.map(|end| twins[end as usize])).collect();
    let is_drawn = |(edge, [source, target]): (usize, [u32; 2])| {
        drawn.contains(&[source, target]) || !whole.is_directed_edge(edge) && drawn.contains(&[target, source])
    };
    let rest = whole.keeping_edges(&whole.ends().enumerate().map(is_drawn).collect::<Vec<_>>());
    Outcome { network: Cow::Owned(rest), unthinned: rule.map(|_| whole.into_owned()) }
}

/// For each node of the panels, the node of the whole network that has its id.
fn twins(stacked: &Network, whole: &Network) -> Vec<u32> {
    let places = whole.nodes_by_id();
    stacked.ids.iter().map(|id| places.get(id.as_str()).copied().unwrap_or(0)).collect()
}

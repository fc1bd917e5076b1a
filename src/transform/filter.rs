//! Which nodes and edges the filters keep.

use std::collections::HashSet;

use super::plain::{with_context, with_file_weights};
use crate::analysis::Measure;
use crate::analysis::canonical::Renumbering;
use crate::base::log::Log;
use crate::base::wording::thousands;
use crate::encode::{EdgeTable, NodeTable, Rows, Tested, matching, unmet_together};
use crate::network::{Column, MODE, Network, OCCURRENCES};
use crate::style::Settings;
use crate::{Error, Result};

/// What a step leaves of one version.
pub struct Left {
    pub network: Network,
    /// If that is nothing: the error to give, should the other versions have nothing either.
    pub complaint: Option<Error>,
}

impl From<Network> for Left {
    fn from(network: Network) -> Self {
        Self { network, complaint: None }
    }
}

pub fn edges_where(network: &Network, expressions: &[String], settings: &Settings) -> Result<Left> {
    let (edges, complaint) = with_file_weights(network, settings, |context| {
        matching(expressions, "edge", &Rows::of_edges(context, &EdgeTable::all(context)))
    })?;
    Ok(Left { network: network.keeping_edges(&edges), complaint })
}

/// A condition on a field of one mode keeps those of the other mode that are still linked.
pub fn nodes_where(network: &Network, expressions: &[String], settings: &Settings) -> Result<Left> {
    with_file_weights(network, settings, |context| {
        let table = NodeTable::all(network);
        let rows = Rows::of_nodes(context, &table);
        let mut kept = vec![true; network.node_count()];
        let mut needs_link = vec![false; network.node_count()];
        for expression in expressions {
            let tested = Tested::new(expression, "node", &rows)?;
            if tested.complaint.is_some() {
                return Ok(Left { network: network.keeping_nodes(&tested.matches), complaint: tested.complaint });
            }
            let is_exempt = in_mode_without(network, &tested.column);
            for node in 0..network.node_count() {
                kept[node] &= tested.matches[node] || is_exempt[node];
                needs_link[node] |= is_exempt[node] && !tested.matches[node];
            }
        }
        for ends in network.ends().filter(|ends| ends.iter().all(|&end| kept[end as usize])) {
            for end in ends {
                needs_link[end as usize] = false;
            }
        }
        for (kept, needs_link) in kept.iter_mut().zip(needs_link) {
            *kept &= !needs_link;
        }
        Ok(Left { network: network.keeping_nodes(&kept), complaint: unmet_together(&kept, expressions, "node") })
    })
}

/// For each node, whether it is of a mode in which no node has a value.
fn in_mode_without(network: &Network, column: &Column) -> Vec<bool> {
    let nodes = 0..network.node_count();
    let Some(modes) = network.node_attributes.find(MODE) else { return vec![false; nodes.len()] };
    let with_values: HashSet<_> =
        nodes.clone().filter(|&node| !column.is_missing(node)).map(|node| modes.text(node)).collect();
    nodes.map(|node| !modes.is_missing(node) && !with_values.contains(&modes.text(node))).collect()
}

/// What `--top` ranks the nodes by.
pub fn top_field(network: &Network) -> &'static str {
    if network.node_attributes.find(OCCURRENCES).is_some() { OCCURRENCES } else { "strength" }
}

pub fn top(network: &Network, settings: &Settings, log: &Log) -> Result<Network> {
    with_context(network, settings, |context| {
        let amounts = match network.node_attributes.find(OCCURRENCES) {
            Some(column) => (0..network.node_count()).map(|node| column.number(node).unwrap_or(0.0)).collect(),
            None => Measure::Strength.of(context).to_vec(),
        };
        let mut ranking = Renumbering::by_id(context).nodes.clone();
        ranking.sort_by(|&a, &b| amounts[b as usize].total_cmp(&amounts[a as usize]));
        let mut kept = vec![false; ranking.len()];
        for &node in ranking.iter().take(settings.filter.top) {
            kept[node as usize] = true;
        }
        if let Some(&first_left_out) = ranking.get(settings.filter.top) {
            tell_of_ties(&amounts, &kept, amounts[first_left_out as usize], top_field(network), log);
        }
        let top = network.keeping_nodes(&kept);
        if top.edge_count() == 0 && network.edge_count() > 0 {
            log.notice("no edge joins two of the nodes that --top keeps; to keep nodes of one mode with their neighbours, use --where");
        }
        Ok(top)
    })
}

/// Ids decide among equals, and a choice by id is no fair sample: it favours short names.
fn tell_of_ties(amounts: &[f64], kept: &[bool], at_cut: f64, field: &str, log: &Log) {
    let tied = || (0..amounts.len()).filter(|&node| amounts[node] == at_cut);
    let chosen = tied().filter(|&node| kept[node]).count();
    if chosen > 0 {
        log.notice(format!(
            "--top chose {} of the {} nodes with {field}={at_cut} by their ids, the shortest first; \
             use --where '{field}>{at_cut}' to leave them all out",
            thousands(chosen),
            thousands(tied().count())
        ));
    }
}

/// Of components that are equally large, the one with the first id.
pub fn largest_component(network: &Network) -> Network {
    let (components, count) = network.components();
    let mut sizes = vec![0usize; count];
    for &component in &components {
        sizes[component as usize] += 1;
    }
    let candidates =
        components.iter().zip(&network.ids).filter(|(component, _)| sizes[**component as usize] == sizes[0]);
    let largest = candidates.min_by_key(|(_, id)| (id.len(), *id)).map(|(&component, _)| component);
    network.keeping_nodes(&components.iter().map(|&own| Some(own) == largest).collect::<Vec<_>>())
}

//! The rows and the columns of a matrix, in blocks by group, and within each so that alike ones lie together.

use std::ops::Range;

use super::order;
use super::seriation::{self, Profile};
use crate::Result;
use crate::analysis::canonical::Renumbering;
use crate::analysis::communities::Communities;
use crate::analysis::{Context, Measure, modes};

/// Up to so many rows are compared pair by pair. More go by community and degree, in time that follows the edges.
const MAX_COMPARED: usize = 2500;
/// In a square matrix of directed edges, a node's column counts this much beside its row. It only settles ties.
const COLUMN_SHARE: f32 = 0.01;

#[derive(Clone)]
pub struct Axis {
    pub nodes: Vec<u32>,
    /// For each node of the network; none for one of the other mode.
    pub places: Vec<Option<u32>>,
    /// Each group that has nodes here, with their places.
    pub blocks: Vec<(u32, Range<usize>)>,
}

pub struct Axes {
    pub rows: Axis,
    pub columns: Axis,
    /// Whether rows and columns are the same nodes.
    pub is_square: bool,
}

/// For each node, whether it is a column and no row; none unless the network has two modes.
fn column_mode(context: &Context) -> Option<Vec<bool>> {
    let network = context.network;
    if let Some(modes) = modes::attribute(network) {
        let of_sources = modes.text(network.ends().next()?[0] as usize);
        let is_consistent = network.ends().all(|[source, _]| modes.text(source as usize) == of_sources);
        let of_rows = if is_consistent {
            of_sources
        } else {
            (0..network.node_count()).filter_map(|node| modes.text(node)).max()
        };
        return Some((0..network.node_count()).map(|node| modes.text(node) != of_rows).collect());
    }
    let is_target = network.are_targets();
    (network.edge_count() > 0 && network.ends().all(|[source, _]| !is_target[source as usize])).then_some(is_target)
}

/// Each node's line of the matrix. The columns are numbered by id, so that the order of the file plays no part.
fn profiles(context: &Context, is_square: bool) -> Vec<Profile> {
    let Context { network, prepared, .. } = context;
    let numbers = &Renumbering::by_id(context).numbers;
    let mut entries = vec![Vec::new(); network.node_count()];
    for (edge, [source, target]) in network.ends().enumerate() {
        let weight = prepared.signed_weight(edge);
        entries[source as usize].push((numbers[target as usize], weight));
        if is_square && network.is_directed_edge(edge) {
            entries[target as usize].push((numbers.len() as u32 + numbers[source as usize], weight * COLUMN_SHARE));
        } else if source != target {
            entries[target as usize].push((numbers[source as usize], weight));
        }
    }
    let summed = |mut entries: Profile| {
        entries.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        entries
            .chunk_by(|a, b| a.0 == b.0)
            .map(|run| (run[0].0, run.iter().map(|entry| entry.1).sum::<f32>().clamp(f32::MIN, f32::MAX)))
            .collect()
    };
    entries.into_iter().map(summed).collect()
}

impl Axes {
    /// `groups` has each node's group.
    pub fn new(context: &Context, groups: &[Option<u32>]) -> Result<Self> {
        let count = context.network.node_count();
        let is_column = column_mode(context);
        let given = order::by_field(context)?;
        let is_compared = given.is_none() && count <= MAX_COMPARED;
        let mut nodes = match given {
            Some(nodes) => nodes,
            None if is_compared => Renumbering::by_id(context).nodes.clone(),
            None => by_community_and_degree(context),
        };
        nodes.sort_by_key(|&node| groups[node as usize].unwrap_or(u32::MAX));

        let _timer = context.log.stage("layout");
        let profiles = if is_compared { profiles(context, is_column.is_none()) } else { Vec::new() };
        let axis = |nodes: Vec<u32>| Axis::new(nodes, groups, &profiles);
        let Some(is_column) = is_column else {
            let rows = axis(nodes);
            return Ok(Self { columns: rows.clone(), rows, is_square: true });
        };
        let (columns, rows) = nodes.into_iter().partition(|&node| is_column[node as usize]);
        Ok(Self { rows: axis(rows), columns: axis(columns), is_square: false })
    }

    /// The row and the column of an edge, and of its mirror image if it has one.
    pub fn cells_of(&self, [source, target]: [u32; 2], is_directed: bool) -> impl Iterator<Item = [u32; 2]> {
        let cell =
            |row: u32, column: u32| Some([self.rows.places[row as usize]?, self.columns.places[column as usize]?]);
        let is_mirrored = !self.is_square || !is_directed && source != target;
        cell(source, target).into_iter().chain(if is_mirrored { cell(target, source) } else { None })
    }
}

fn by_community_and_degree(context: &Context) -> Vec<u32> {
    let communities = Communities::of(context);
    let degrees = Measure::Degree.of(context);
    let mut nodes = Renumbering::by_id(context).nodes.clone();
    nodes.sort_by_cached_key(|&node| {
        (communities.categories.of[node as usize].unwrap_or(u32::MAX), std::cmp::Reverse(degrees[node as usize] as u32))
    });
    nodes
}

impl Axis {
    /// `nodes` come group by group. Without `profiles`, they keep their order.
    fn new(mut nodes: Vec<u32>, groups: &[Option<u32>], profiles: &[Profile]) -> Self {
        let mut blocks = Vec::new();
        let mut start = 0;
        for block in nodes.chunk_by_mut(|&a, &b| groups[a as usize] == groups[b as usize]) {
            if !profiles.is_empty() {
                let rows: Vec<&Profile> = block.iter().map(|&node| &profiles[node as usize]).collect();
                let ordered: Vec<u32> =
                    seriation::order(&rows).into_iter().map(|place| block[place as usize]).collect();
                block.copy_from_slice(&ordered);
            }
            if let Some(group) = groups[block[0] as usize] {
                blocks.push((group, start..start + block.len()));
            }
            start += block.len();
        }
        let mut places = vec![None; groups.len()];
        for (place, &node) in (0..).zip(&nodes) {
            places[node as usize] = Some(place);
        }
        Self { nodes, places, blocks }
    }
}

//! Leiden communities (Traag, Waltman and van Eck, 2019), by modularity.
//!
//! Each node moves to the neighbouring community that raises modularity most. Each community is then split into
//! connected parts, each part becomes one node of a smaller graph, and the same is done to that. The paper's refinement
//! picks a merge at random, and repeats until nothing changes. Here it takes the best merge, and the passes are few.

mod doubt;
mod found;
pub mod graph;
mod moves;
#[cfg(test)]
mod tests;

pub use found::Communities;
use graph::{merged, relative_weights, renumber};
use moves::Level;
use rayon::prelude::*;

use crate::base::hash::mix;
use crate::network::{Adjacency, NODES_PER_PART};

/// No link counts for more than this many typical ones, or for less than one in this many.
const MAX_WEIGHT_RATIO: f32 = 1000.0;
/// Each further pass gains a little modularity, so passes are made until about this many links have been seen.
const LINK_BUDGET: usize = 400_000;
const MAX_PASSES: usize = 4;
/// One run can stick at a poor division. A small network is divided afresh until about this many links have been seen.
const RESTART_BUDGET: usize = 10_000;
const MAX_RESTARTS: usize = 15;

/// Each node's community, numbered from 0 by falling size. Every community is connected.
///
/// A higher `resolution` gives more and smaller communities; 1 is plain modularity.
pub fn leiden(adjacency: &Adjacency, resolution: f64, seed: u64) -> Vec<u32> {
    let graph = Adjacency {
        starts: adjacency.starts.clone(),
        neighbors: adjacency.neighbors.clone(),
        weights: relative_weights(&adjacency.weights, MAX_WEIGHT_RATIO),
    };
    let mut communities: Vec<u32> = (0..graph.node_count() as u32).collect();
    if graph.link_count() > 0 {
        for pass in 0..(LINK_BUDGET / graph.link_count()).clamp(1, MAX_PASSES) {
            communities = improved(&graph, communities, resolution, mix(seed) ^ pass as u64);
        }
    }
    graph.pieces(|node, neighbor| communities[node as usize] == communities[neighbor as usize]).0
}

/// The best of `first` and of as many further runs as the network's size affords.
fn best_of_restarts(adjacency: &Adjacency, first: Vec<u32>, resolution: f64, seed: u64) -> Vec<u32> {
    let restarts = (RESTART_BUDGET / adjacency.link_count().max(1)).min(MAX_RESTARTS);
    if restarts == 0 {
        return first;
    }
    let restart = |turn: usize| leiden(adjacency, resolution, mix(seed).wrapping_add(turn as u64));
    let others: Vec<Vec<u32>> = (0..restarts).into_par_iter().map(restart).collect();
    let mut best_score = modularity_at(adjacency, &first, resolution);
    let mut best = first;
    for other in others {
        let score = modularity_at(adjacency, &other, resolution);
        if score > best_score {
            best_score = score;
            best = other;
        }
    }
    best
}

/// One pass: move nodes, split each community into well-knit parts, merge each part into one node, and repeat.
fn improved(graph: &Adjacency, mut communities: Vec<u32>, resolution: f64, seed: u64) -> Vec<u32> {
    let strength = |node| graph.weights_of(node).iter().copied().map(f64::from).sum();
    let mut strengths: Vec<f64> = (0..graph.node_count()).map(strength).collect();
    let penalty = resolution / strengths.iter().sum::<f64>();
    let mut merged_into: Vec<u32> = (0..graph.node_count() as u32).collect();
    let mut coarse: Option<Adjacency> = None;
    loop {
        let level = Level::new(coarse.as_ref().unwrap_or(graph), &strengths, penalty, seed);
        level.move_nodes(&mut communities);
        let community_count = renumber(&mut communities);
        let mut parts = level.refine(&communities, community_count);
        let part_count = renumber(&mut parts);
        if part_count == parts.len() {
            return merged_into.iter().map(|&node| communities[node as usize]).collect();
        }
        coarse = Some(merged(level.graph, &parts, part_count));
        let mut part_strengths = vec![0.0; part_count];
        let mut part_communities = vec![0; part_count];
        for (node, &part) in parts.iter().enumerate() {
            part_strengths[part as usize] += strengths[node];
            part_communities[part as usize] = communities[node];
        }
        for node in &mut merged_into {
            *node = parts[*node as usize];
        }
        strengths = part_strengths;
        communities = part_communities;
    }
}

/// The share of weight within groups, less the share that chance would put there. 0 for a network with no links.
pub fn modularity(adjacency: &Adjacency, groups: &[u32]) -> f64 {
    modularity_at(adjacency, groups, 1.0)
}

fn modularity_at(adjacency: &Adjacency, groups: &[u32], resolution: f64) -> f64 {
    let weights = relative_weights(&adjacency.weights, MAX_WEIGHT_RATIO);
    let of_node = |(node, &group): (usize, &u32)| {
        let mut strength = 0.0;
        let mut inside = 0.0;
        for (&neighbor, &weight) in adjacency.neighbors_of(node).iter().zip(&weights[adjacency.starts[node] as usize..])
        {
            strength += f64::from(weight);
            inside += if groups[neighbor as usize] == group { f64::from(weight) } else { 0.0 };
        }
        (group, strength, inside)
    };
    let mut strengths: Vec<_> = groups.par_iter().enumerate().with_min_len(NODES_PER_PART).map(of_node).collect();
    let inside: f64 = strengths.iter().map(|own| own.2).sum();
    strengths.par_sort_by_key(|own| own.0);
    let by_group = strengths.chunk_by(|a, b| a.0 == b.0).map(|run| run.iter().map(|member| member.1).sum::<f64>());
    let (total, squares) = by_group.fold((0.0, 0.0), |(total, squares), sum| (total + sum, squares + sum * sum));
    if total > 0.0 { inside / total - resolution * squares / (total * total) } else { 0.0 }
}

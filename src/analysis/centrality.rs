//! Measures of a node's place in the whole network. They count steps, and take no account of weights.
//!
//! Betweenness and closeness take a breadth-first search from each source. Where a search from every node would take
//! too long, they are estimated from a fixed sample of sources.

use rayon::prelude::*;

use super::structure::{UNREACHED, breadth_first};
use crate::base::hash::mix;
use crate::base::log::Log;
use crate::base::wording::thousands;
use crate::network::{Adjacency, Network};

/// Paths are followed from every node while that takes fewer steps than this, and else from a sample.
const MAX_STEPS: usize = 400_000_000;
const MIN_SOURCES: usize = 64;
/// The sources are summed in so many fixed parts, whatever the number of threads.
const PARTS: usize = 16;

/// The nodes to search from, where a search follows so many links.
pub fn sources(count: usize, links: usize, log: &Log) -> Vec<u32> {
    let mut nodes: Vec<u32> = (0..count as u32).collect();
    nodes.sort_by_cached_key(|&node| mix(node.into()));
    nodes.truncate((MAX_STEPS / (links + count).max(1)).max(MIN_SOURCES));
    if nodes.len() < count {
        log.notice(format!(
            "betweenness and closeness are estimated from the shortest paths of a sample of {} nodes",
            thousands(nodes.len())
        ));
    }
    nodes
}

/// What `add` gives each of so many nodes for one source, summed over the sources.
pub fn summed_over(count: usize, sources: &[u32], add: impl Fn(u32, &mut [f64]) + Sync) -> Vec<f64> {
    let part = |sources: &[u32]| {
        let mut sums = vec![0.0; count];
        for &source in sources {
            add(source, &mut sums);
        }
        sums
    };
    let parts: Vec<Vec<f64>> = sources.par_chunks(sources.len().div_ceil(PARTS).max(1)).map(part).collect();
    (0..count).map(|node| parts.iter().map(|sums| sums[node]).sum()).collect()
}

/// The same, where `add` gets the distances and the order of a breadth-first search from the source.
fn summed(adjacency: &Adjacency, sources: &[u32], add: impl Fn(&[u32], &[u32], &mut [f64]) + Sync) -> Vec<f64> {
    let count = adjacency.node_count();
    summed_over(count, sources, |source, sums| {
        let (distances, order) = breadth_first(count, vec![source], |node| adjacency.neighbors_of(node));
        add(&distances, &order, sums);
    })
}

/// Adds each node's share of the shortest paths from the first in `order`. `before` gives a node's predecessors on them.
pub fn add_dependencies<Nodes: Iterator<Item = usize>>(
    mut order: impl DoubleEndedIterator<Item = usize> + Clone,
    before: impl Fn(usize) -> Nodes,
    sums: &mut [f64],
) {
    let Some(source) = order.next() else { return };
    let mut paths = vec![0.0; sums.len()];
    paths[source] = 1.0;
    for node in order.clone() {
        paths[node] = before(node).map(|other| paths[other]).sum::<f64>().clamp(1.0, f64::MAX);
    }
    let mut through = vec![0.0; sums.len()];
    for node in order.rev() {
        for other in before(node) {
            through[other] += paths[other] / paths[node] * (1.0 + through[node]);
        }
        sums[node] += through[node];
    }
}

/// The number of shortest paths between other nodes that pass through each node, shared among equal ones (Brandes, 2001).
pub fn betweenness(adjacency: &Adjacency, log: &Log) -> Vec<f64> {
    let sources = &sources(adjacency.node_count(), adjacency.neighbors.len(), log);
    let count = adjacency.node_count();
    let sums = summed(adjacency, sources, |distances, order, sums| {
        let before = |node: usize| {
            adjacency.links_of(node).map(|(other, _)| other).filter(move |&other| distances[other] < distances[node])
        };
        add_dependencies(order.iter().map(|&node| node as usize), before, sums);
    });
    // Each path is found from both of its ends.
    sums.into_iter().map(|sum| sum * count as f64 / sources.len() as f64 / 2.0).collect()
}

/// One over the mean distance to the nodes that each can reach, times the share that it can reach.
pub fn closeness(adjacency: &Adjacency, log: &Log) -> Vec<f64> {
    let sources = &sources(adjacency.node_count(), adjacency.neighbors.len(), log);
    let sums = summed(adjacency, sources, |distances, order, sums| {
        for &node in order {
            sums[node as usize] += f64::from(distances[node as usize]);
        }
    });
    let (components, count) = adjacency.components();
    let mut others = vec![0.0; count];
    for &source in sources {
        others[components[source as usize] as usize] += 1.0;
    }
    let mut own = vec![0.0; sums.len()];
    for &source in sources {
        own[source as usize] = 1.0;
    }
    let of_node = |(node, &sum): (usize, &f64)| {
        let reached = others[components[node] as usize] - own[node];
        if sum > 0.0 { reached / sum * reached / (sources.len() as f64 - own[node]) } else { 0.0 }
    };
    sums.iter().enumerate().map(of_node).collect()
}

/// The largest k for which each node lies in a part where all have k neighbours. The nodes with the fewest neighbours
/// left are peeled off in turn.
pub fn cores(adjacency: &Adjacency) -> Vec<f64> {
    let mut left: Vec<usize> = (0..adjacency.node_count()).map(|node| adjacency.neighbors_of(node).len()).collect();
    let mut waiting = vec![Vec::new(); left.iter().max().map_or(0, |max| max + 1)];
    for (node, &count) in left.iter().enumerate() {
        waiting[count].push(node);
    }
    for core in 0..waiting.len() {
        while let Some(node) = waiting[core].pop() {
            if left[node] != core {
                continue;
            }
            for (other, _) in adjacency.links_of(node) {
                if left[other] > core {
                    left[other] -= 1;
                    waiting[left[other]].push(other);
                }
            }
        }
    }
    left.into_iter().map(|core| core as f64).collect()
}

/// The steps along the edges from the nearest node that has no incoming edge. A node that only a cycle leads to has none.
pub fn depths(network: &Network) -> Vec<f64> {
    let mut targets = vec![Vec::new(); network.node_count()];
    let mut is_root = vec![true; network.node_count()];
    for [source, target] in network.ends().filter(|[source, target]| source != target) {
        targets[source as usize].push(target);
        is_root[target as usize] = false;
    }
    let roots = (0..).zip(is_root).filter(|(_, is_root)| *is_root).map(|(node, _)| node).collect();
    let (distances, _) = breadth_first(targets.len(), roots, |node| &targets[node]);
    distances.into_iter().map(|steps| if steps == UNREACHED { f64::NAN } else { steps.into() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A square 0-1-2-3, a tail 3-4, and a lone node 5.
    fn kite() -> Adjacency {
        Adjacency::new(6, [[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]].into_iter().map(|ends| (ends, 1.0)))
    }

    #[test]
    fn equal_paths_share_their_betweenness() {
        // Node 3 lies on all three paths to 4, and on one of the two from 0 to 2.
        assert_eq!(betweenness(&kite(), &Log::default()), [1.0, 0.5, 1.0, 3.5, 0.0, 0.0]);
    }

    #[test]
    fn closeness_falls_with_the_share_that_cannot_be_reached() {
        let found = closeness(&kite(), &Log::default());
        assert!((found[3] - 4.0 / 5.0 * 4.0 / 5.0).abs() < 1e-12 && (found[4] - 4.0 / 8.0 * 4.0 / 5.0).abs() < 1e-12);
        assert_eq!(found[5], 0.0);
    }

    #[test]
    fn a_tail_lies_outside_the_core() {
        assert_eq!(cores(&kite()), [2.0, 2.0, 2.0, 2.0, 1.0, 0.0]);
    }
}

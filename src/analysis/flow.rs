//! Directed networks as flows: breaking their cycles, and finding the edges that longer paths imply.
//!
//! Cycles are broken by putting the nodes in an order, and reversing the edges that run against it. In that order, each
//! node's reach is the union of its targets' reaches, kept as bits. An edge is implied if another of its source's
//! targets reaches its end.

use std::collections::BTreeSet;

use petgraph::Direction;
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use petgraph::visit::DfsPostOrder;
use rayon::prelude::*;

use crate::network::Adjacency;

/// For each node, the numbers of the edges that have it at this end.
pub fn edges_at(count: usize, edges: &[[u32; 2]], end: usize) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); count];
    for (edge, ends) in (0..).zip(edges).filter(|(_, ends)| ends[0] != ends[1]) {
        lists[ends[end] as usize].push(edge);
    }
    lists
}

/// Each node's place in an order against which few edges run, and none if there is no cycle.
pub fn order(count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    /// Depth-first order follows the file's, so it is preferred even if it reverses this share more of the edges.
    const TOLERANCE: f32 = 0.02;
    let against = |places: &[u32]| {
        edges.iter().filter(|[source, target]| places[*source as usize] > places[*target as usize]).count()
    };
    let searched = places_in(&by_search(count, edges));
    if against(&searched) == 0 {
        return searched;
    }
    let greedy = places_in(&by_balance(count, edges));
    if against(&searched) as f32 <= against(&greedy) as f32 + TOLERANCE * edges.len() as f32 {
        searched
    } else {
        greedy
    }
}

/// Where each node stands in this order.
pub fn places_in(nodes: &[u32]) -> Vec<u32> {
    let mut places = vec![0; nodes.len()];
    for (place, &node) in (0..).zip(nodes) {
        places[node as usize] = place;
    }
    places
}

/// The network without its loops. Nodes keep their numbers.
fn digraph(count: usize, edges: &[[u32; 2]]) -> DiGraph<(), ()> {
    let mut graph = DiGraph::with_capacity(count, edges.len());
    for _ in 0..count {
        graph.add_node(());
    }
    for &[source, target] in edges {
        if source != target {
            graph.add_edge(source.into(), target.into(), ());
        }
    }
    graph
}

/// The reverse of the order in which a depth-first search from the sources leaves the nodes.
fn by_search(count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let graph = digraph(count, edges);
    let mut search = DfsPostOrder::empty(&graph);
    let mut left = Vec::with_capacity(count);
    for start in graph.externals(Direction::Incoming).chain(graph.node_indices()) {
        search.move_to(start);
        while let Some(node) = search.next(&graph) {
            left.push(node.index() as u32);
        }
    }
    left.reverse();
    left
}

/// Sinks go last and sources first; else the node that sends most beyond what it receives (Eades, Lin and Smyth, 1993).
fn by_balance(count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let lists = [edges_at(count, edges, 0), edges_at(count, edges, 1)];
    let mut degrees: Vec<[i64; 2]> = (0..count).map(|node| [0, 1].map(|end| lists[end][node].len() as i64)).collect();
    let key = |[sent, received]: [i64; 2], node: usize| (sent != 0, received != 0, received - sent, node);
    let mut waiting: BTreeSet<_> = (0..count).map(|node| key(degrees[node], node)).collect();
    let mut first = Vec::new();
    let mut last = Vec::new();
    while let Some((sends, .., node)) = waiting.pop_first() {
        if sends {
            first.push(node as u32);
        } else {
            last.push(node as u32);
        }
        for (end, list) in lists.iter().enumerate() {
            for other in list[node].iter().map(|&edge| edges[edge as usize][1 - end] as usize) {
                if waiting.remove(&key(degrees[other], other)) {
                    degrees[other][1 - end] -= 1;
                    waiting.insert(key(degrees[other], other));
                }
            }
        }
    }
    first.into_iter().chain(last.into_iter().rev()).collect()
}

/// Loops do not count as cycles.
pub fn is_acyclic(count: usize, edges: &[[u32; 2]]) -> bool {
    toposort(&digraph(count, edges), None).is_ok()
}

/// For each edge, whether a longer path joins its ends. Edges that close a cycle are never implied, nor imply any.
pub fn implied(count: usize, edges: &[[u32; 2]]) -> Vec<bool> {
    /// Reach is worked out for 64 times so many targets at once.
    const WORDS: usize = 8;
    let places = order(count, edges);
    let mut onward = vec![Vec::new(); count];
    for (edge, [source, target]) in edges.iter().map(|ends| ends.map(|end| places[end as usize] as usize)).enumerate() {
        if source < target {
            onward[source].push((target, edge));
        }
    }
    let among = |first: usize| {
        let end = (first + 64 * WORDS).min(count);
        let mut reaches = vec![[0u64; WORDS]; end];
        let mut found = Vec::new();
        for node in (0..end).rev() {
            let mut reach = [0; WORDS];
            let near = || onward[node].iter().filter(|(target, _)| *target < end);
            for &(target, _) in near() {
                for (own, more) in reach.iter_mut().zip(reaches[target]) {
                    *own |= more;
                }
            }
            let bits = || near().filter_map(|&(target, edge)| Some((target.checked_sub(first)?, edge)));
            found.extend(bits().filter(|(bit, _)| reach[bit / 64] >> (bit % 64) & 1 == 1).map(|(_, edge)| edge));
            for (bit, _) in bits() {
                reach[bit / 64] |= 1 << (bit % 64);
            }
            reaches[node] = reach;
        }
        found
    };
    let mut are_implied = vec![false; edges.len()];
    let found: Vec<usize> = (0..count).into_par_iter().step_by(64 * WORDS).flat_map_iter(among).collect();
    for edge in found {
        are_implied[edge] = true;
    }
    are_implied
}

/// The share of links that are a side of a triangle. It is high where links are acquaintances rather than steps.
pub fn share_in_triangles(links: &Adjacency) -> f32 {
    let closes = |node: usize, other: u32| links.shared_neighbors(node, other as usize).next().is_some();
    let count: usize = (0..links.node_count())
        .map(|node| links.neighbors_of(node).iter().filter(|&&other| closes(node, other)).count())
        .sum();
    count as f32 / links.neighbors.len().max(1) as f32
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;

    use super::*;
    use crate::base::seeded;

    fn reach(count: usize, edges: impl Iterator<Item = [u32; 2]>) -> Vec<Vec<bool>> {
        let mut reach = vec![vec![false; count]; count];
        for [source, target] in edges {
            reach[source as usize][target as usize] = true;
        }
        for (via, from, to) in
            (0..count * count * count).map(|index| (index / count / count, index / count % count, index % count))
        {
            reach[from][to] |= reach[from][via] && reach[via][to];
        }
        reach
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn leaving_out_what_is_implied_keeps_every_path_and_no_shortcut(
            edges in btree_set([0..12u32, 0..12u32], 0..30),
            runs_one_way in any::<bool>(),
        ) {
            let edges: Vec<[u32; 2]> = edges.into_iter().filter(|[a, b]| !runs_one_way || a < b).collect();
            let mut kept = Vec::new();
            for (&edge, is_implied) in edges.iter().zip(implied(12, &edges)) {
                if !is_implied {
                    kept.push(edge);
                }
            }
            prop_assert_eq!(reach(12, kept.iter().copied()), reach(12, edges.iter().copied()));
            if runs_one_way {
                for &[source, target] in &kept {
                    let others = kept.iter().copied().filter(|&other| other != [source, target]);
                    prop_assert!(!reach(12, others)[source as usize][target as usize]);
                }
            }
        }

        #[test]
        fn edges_run_against_the_order_only_where_a_node_reaches_itself(edges in btree_set([0..12u32, 0..12u32], 0..20)) {
            let edges: Vec<[u32; 2]> = edges.into_iter().filter(|[a, b]| a != b).collect();
            let reach = reach(12, edges.iter().copied());
            let has_cycle = (0..12).any(|node| reach[node][node]);
            let places = order(12, &edges);
            prop_assert_eq!(is_acyclic(12, &edges), !has_cycle);
            prop_assert_eq!(edges.iter().any(|&[a, b]| places[a as usize] > places[b as usize]), has_cycle);
        }
    }
}

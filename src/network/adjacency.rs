//! The simple, undirected view of a network that layouts and groupings work on.

use rayon::prelude::*;

/// Each node's distinct neighbours in rising order, with a weight for each. Loops are left out.
///
/// It does not depend on the order of the edges, so neither does anything computed from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Adjacency {
    /// Node `n` owns `starts[n]..starts[n + 1]` of the two lists below.
    pub starts: Vec<u32>,
    pub neighbors: Vec<u32>,
    pub weights: Vec<f32>,
}

/// The nodes that one thread takes at a time.
pub const NODES_PER_PART: usize = 1 << 14;

/// A part of an adjacency in the making.
pub struct AdjacencyPart<'a> {
    neighbors: &'a mut [u32],
    weights: &'a mut [f32],
    ends: Vec<u32>,
}

impl AdjacencyPart<'_> {
    /// Adds a node with these neighbours and weights.
    pub fn add(&mut self, links: impl Iterator<Item = (u32, f32)>) {
        let mut end = self.ends.last().map_or(0, |&end| end as usize);
        for link in links {
            (self.neighbors[end], self.weights[end]) = link;
            end += 1;
        }
        self.ends.push(end as u32);
    }
}

/// Each node's component, numbered from 0 by falling size (ties by first node), and their number.
pub(super) fn components(count: usize, pairs: impl Iterator<Item = [u32; 2]>) -> (Vec<u32>, usize) {
    let mut sets = petgraph::unionfind::UnionFind::<u32>::new(count);
    for [a, b] in pairs {
        sets.union(a, b);
    }
    let roots = sets.into_labeling();
    let mut sizes = vec![0u32; count];
    let mut ranked = Vec::new();
    for &root in &roots {
        if sizes[root as usize] == 0 {
            ranked.push(root);
        }
        sizes[root as usize] += 1;
    }
    ranked.sort_by_key(|&root| std::cmp::Reverse(sizes[root as usize]));
    let mut numbers = sizes;
    for (number, &root) in ranked.iter().enumerate() {
        numbers[root as usize] = number as u32;
    }
    (roots.iter().map(|&root| numbers[root as usize]).collect(), ranked.len())
}

impl Adjacency {
    /// Repeated and opposite edges become one, with the sum of their weights.
    pub fn new(node_count: usize, edges: impl Iterator<Item = ([u32; 2], f32)> + Clone) -> Self {
        let edges = edges.filter(|([a, b], _)| a != b);
        let mut starts = vec![0u32; node_count + 1];
        for (ends, _) in edges.clone() {
            for &end in &ends {
                starts[end as usize + 1] += 1;
            }
        }
        for node in 0..node_count {
            starts[node + 1] += starts[node];
        }
        let mut free = starts.clone();
        let mut links = vec![(0, 0.0f32); starts[node_count] as usize];
        for ([a, b], weight) in edges {
            for (node, neighbor) in [(a, b), (b, a)] {
                links[free[node as usize] as usize] = (neighbor, weight);
                free[node as usize] += 1;
            }
        }
        let nodes = |part: usize| part * NODES_PER_PART..node_count.min((part + 1) * NODES_PER_PART);
        let room = |part: usize| (starts[nodes(part).end] - starts[nodes(part).start]) as usize;
        Self::of_parts(node_count.div_ceil(NODES_PER_PART), room, |part, rows| {
            let mut own = Vec::new();
            for node in nodes(part) {
                let key = |&(neighbor, weight): &(u32, f32)| u64::from(neighbor) << 32 | u64::from(weight.to_bits());
                own.clear();
                own.extend(links[starts[node] as usize..starts[node + 1] as usize].iter().map(key));
                own.sort_unstable();
                let sum = |run: &[u64]| run.iter().fold(0.0, |sum, &key| sum + f32::from_bits(key as u32));
                rows.add(own.chunk_by(|a, b| a >> 32 == b >> 32).map(|run| ((run[0] >> 32) as u32, sum(run))));
            }
        })
    }

    /// Has `fill` add the nodes of each part in turn, on any thread. A part has at most `room` neighbours in all.
    pub fn of_parts(
        count: usize,
        room: impl Fn(usize) -> usize,
        fill: impl Fn(usize, &mut AdjacencyPart) + Sync,
    ) -> Self {
        let rooms: Vec<usize> = (0..count).map(room).collect();
        let mut neighbors = vec![0; rooms.iter().sum()];
        let mut weights = vec![0.0; rooms.iter().sum()];
        let mut free_neighbors = &mut neighbors[..];
        let mut free_weights = &mut weights[..];
        let part = |&room: &usize| AdjacencyPart {
            neighbors: free_neighbors.split_off_mut(..room).unwrap_or_default(),
            weights: free_weights.split_off_mut(..room).unwrap_or_default(),
            ends: Vec::new(),
        };
        let mut parts: Vec<AdjacencyPart> = rooms.iter().map(part).collect();
        parts.par_iter_mut().enumerate().for_each(|(part, rows)| fill(part, rows));

        let ends: Vec<Vec<u32>> = parts.into_iter().map(|rows| rows.ends).collect();
        let mut starts = vec![0];
        let mut from = 0;
        let mut to = 0;
        for (ends, room) in ends.iter().zip(rooms) {
            let used = ends.last().map_or(0, |&end| end as usize);
            if from != to {
                neighbors.copy_within(from..from + used, to);
                weights.copy_within(from..from + used, to);
            }
            starts.extend(ends.iter().map(|end| end + to as u32));
            from += room;
            to += used;
        }
        neighbors.truncate(to);
        neighbors.shrink_to_fit();
        weights.truncate(to);
        weights.shrink_to_fit();
        Self { starts, neighbors, weights }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    /// The number of pairs of neighbours.
    pub fn link_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    fn span(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    pub fn neighbors_of(&self, node: usize) -> &[u32] {
        &self.neighbors[self.span(node)]
    }

    pub fn weights_of(&self, node: usize) -> &[f32] {
        &self.weights[self.span(node)]
    }

    /// The nodes that are neighbours of both.
    pub fn shared_neighbors(&self, one: usize, other: usize) -> impl Iterator<Item = &u32> {
        let mut lists = [self.neighbors_of(one), self.neighbors_of(other)];
        lists.sort_by_key(|list| list.len());
        lists[0].iter().filter(move |node| lists[1].binary_search(node).is_ok())
    }

    /// Each neighbour with the weight of its edge.
    pub fn links_of(&self, node: usize) -> impl Iterator<Item = (usize, f32)> + Clone + '_ {
        self.neighbors_of(node).iter().map(|&neighbor| neighbor as usize).zip(self.weights_of(node).iter().copied())
    }

    /// Each node's component, numbered from 0 by falling size (ties by first node), and their number.
    pub fn components(&self) -> (Vec<u32>, usize) {
        self.pieces(|_, _| true)
    }

    /// The components that are left if only the links that `holds` allows do.
    pub fn pieces(&self, holds: impl Fn(u32, u32) -> bool) -> (Vec<u32>, usize) {
        let pairs = |node: u32| {
            let earlier = self.neighbors_of(node as usize).iter().take_while(move |&&other| other < node);
            earlier.map(move |&other| [node, other])
        };
        let held = (0..self.node_count() as u32).flat_map(pairs).filter(|&[node, other]| holds(node, other));
        components(self.node_count(), held)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_add_up_and_loops_are_left_out() {
        let edges = [([2, 0], 1.0), ([0, 2], 2.0), ([1, 1], 5.0), ([1, 0], 4.0)];
        let adjacency = Adjacency::new(4, edges.into_iter());
        assert_eq!(adjacency.links_of(0).collect::<Vec<_>>(), [(1, 4.0), (2, 3.0)]);
        assert_eq!(adjacency.link_count(), 2);
    }

    #[test]
    fn components_are_numbered_by_size() {
        let edges = [([0, 4], 1.0), ([1, 2], 1.0), ([2, 3], 1.0)];
        assert_eq!(Adjacency::new(6, edges.into_iter()).components(), (vec![1, 0, 0, 0, 1, 2], 3));
    }
}

//! Shortest paths that follow direction or weights, and the measures that count them.

use std::collections::BTreeMap;

use petgraph::Direction::Incoming;
use petgraph::algo::{astar, dijkstra};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::{Context, centrality};
use crate::base::log::Log;
use crate::style::settings::transform::MeasureSettings;

/// Two paths whose lengths differ by less than this share are equally short.
const SLACK: f64 = 1e-9;

pub struct Paths {
    /// Each arc has its length. Repeated edges are one, with their summed weight.
    graph: DiGraph<(), f64>,
    is_directed: bool,
}

impl Paths {
    pub fn new(context: &Context, rules: MeasureSettings) -> Self {
        let Context { network, prepared, .. } = context;
        let mut weights: BTreeMap<[u32; 2], f64> = BTreeMap::new();
        for (edge, [source, target]) in network.ends().enumerate().filter(|(_, ends)| ends[0] != ends[1]) {
            let weight = f64::from(prepared.weights[edge]);
            *weights.entry([source, target]).or_default() += weight;
            if !rules.directed || !network.is_directed_edge(edge) {
                *weights.entry([target, source]).or_default() += weight;
            }
        }
        let mut graph = DiGraph::new();
        for _ in 0..network.node_count() {
            graph.add_node(());
        }
        for ([source, target], weight) in weights.into_iter().filter(|(_, weight)| !rules.weighted || *weight > 0.0) {
            graph.add_edge(source.into(), target.into(), if rules.weighted { 1.0 / weight } else { 1.0 });
        }
        Self { graph, is_directed: rules.directed && network.has_directed_edges() }
    }

    /// The nodes of a shortest path, with both ends.
    pub fn between(&self, from: u32, to: u32) -> Option<Vec<u32>> {
        let (_, nodes) =
            astar(&self.graph, from.into(), |node| node.index() == to as usize, |arc| *arc.weight(), |_| 0.0)?;
        Some(nodes.into_iter().map(|node| node.index() as u32).collect())
    }

    /// What `add` gives each node, summed over the sources. It gets each node's distance, and the reached ones in order.
    fn summed(&self, sources: &[u32], add: impl Fn(&[f64], &[usize], &mut [f64]) + Sync) -> Vec<f64> {
        let count = self.graph.node_count();
        centrality::summed_over(count, sources, |source, sums| {
            let mut distances = vec![f64::INFINITY; count];
            for (node, distance) in dijkstra(&self.graph, source.into(), None, |arc| *arc.weight()) {
                distances[node.index()] = distance;
            }
            let mut order: Vec<usize> = (0..count).filter(|&node| distances[node].is_finite()).collect();
            order.sort_by(|&a, &b| distances[a].total_cmp(&distances[b]));
            add(&distances, &order, sums);
        })
    }

    fn sources(&self, log: &Log) -> Vec<u32> {
        /// A step of Dijkstra's search costs about so many of a breadth-first one.
        const COST: usize = 10;
        centrality::sources(self.graph.node_count(), self.graph.edge_count() * COST, log)
    }

    pub fn betweenness(&self, log: &Log) -> Vec<f64> {
        let sources = self.sources(log);
        let count = self.graph.node_count();
        let sums = self.summed(&sources, |distances, order, sums| {
            let before = |node: usize| {
                let arcs = self.graph.edges_directed(NodeIndex::new(node), Incoming);
                let on_path = arcs.filter(move |arc| {
                    distances[arc.source().index()] + arc.weight() <= distances[node] * (1.0 + SLACK)
                });
                on_path.map(|arc| arc.source().index()).filter(move |&other| distances[other] < distances[node])
            };
            centrality::add_dependencies(order.iter().copied(), before, sums);
        });
        let ways = if self.is_directed { 1.0 } else { 2.0 };
        sums.into_iter().map(|sum| sum * count as f64 / sources.len() as f64 / ways).collect()
    }

    /// By the paths that lead to each node.
    pub fn closeness(&self, log: &Log) -> Vec<f64> {
        let sources = self.sources(log);
        let lengths = self.summed(&sources, |distances, order, sums| {
            for &node in order {
                sums[node] += distances[node];
            }
        });
        let reached = self.summed(&sources, |_, order, sums| {
            for &node in &order[1..] {
                sums[node] += 1.0;
            }
        });
        let mut others = vec![sources.len() as f64; lengths.len()];
        for &source in &sources {
            others[source as usize] -= 1.0;
        }
        let of_node = |node: usize| {
            if lengths[node] > 0.0 { reached[node] / lengths[node] * reached[node] / others[node] } else { 0.0 }
        };
        (0..lengths.len()).map(of_node).collect()
    }
}

//! The edges that carry a network's structure.
//!
//! Repeated edges count as one *tie*, with their summed weight. The disparity filter (Serrano, Boguñá and Vespignani,
//! 2009) keeps a tie that has more of a node's weight than an even split by chance would give it. The other rules rank
//! the ties, and keep the first few at each node or a spanning forest. Unlike in the paper, each node also keeps its
//! heaviest tie, so that none is cut off.

use std::sync::OnceLock;

use petgraph::algo::min_spanning_tree;
use petgraph::data::Element;
use petgraph::graph::UnGraph;
use rayon::prelude::*;

use crate::analysis::Context;
use crate::analysis::canonical::Renumbering;
use crate::design::edges::{BACKBONE_EDGES, BACKBONE_RANKS};
use crate::style::settings::transform::Backbone;

/// The levels that `auto` tries, in turn.
const LEVELS: [f64; 14] = [0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 5e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-9, 1e-12];

#[derive(Clone, Copy)]
struct Tie {
    /// The nodes by the order of their ids, which breaks every tie in rank.
    ends: [u32; 2],
    is_directed: bool,
    weight: f64,
}

pub struct Ties<'a> {
    context: &'a Context<'a>,
    /// In the order of their ends.
    all: Vec<Tie>,
    /// Each edge's tie. A loop has none.
    of_edge: Vec<Option<u32>>,
    chances: OnceLock<Vec<f64>>,
}

impl<'a> Ties<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        let network = context.network;
        let numbers = &Renumbering::by_id(context).numbers;
        let key = |(edge, ends): (usize, &[u32; 2])| {
            let [source, target] = ends.map(|end| u64::from(numbers[end as usize]));
            let is_directed = network.is_directed_edge(edge);
            let pair = if is_directed || source < target { source << 32 | target } else { target << 32 | source };
            (pair, is_directed, edge as u32)
        };
        let mut keyed: Vec<_> =
            network.ends.par_iter().enumerate().filter(|(_, ends)| ends[0] != ends[1]).map(key).collect();
        keyed.par_sort_unstable();
        let mut ties =
            Self { context, all: Vec::new(), of_edge: vec![None; network.edge_count()], chances: OnceLock::new() };
        for run in keyed.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let mut weight = 0.0;
            for &(_, _, edge) in run {
                weight += f64::from(context.prepared.weights[edge as usize]);
                ties.of_edge[edge as usize] = Some(ties.all.len() as u32);
            }
            let (pair, is_directed, _) = run[0];
            ties.all.push(Tie { ends: [(pair >> 32) as u32, pair as u32], is_directed, weight });
        }
        ties
    }

    fn node_count(&self) -> usize {
        self.context.network.node_count()
    }

    /// A rule that leaves few enough edges to follow, and the reason for it.
    pub fn suitable_rule(&self) -> (Backbone, &'static str) {
        if self.all.windows(2).all(|pair| pair[0].weight == pair[1].weight) {
            return (Backbone::Shared(BACKBONE_RANKS), "the edges have no weights, so shared neighbours rank them");
        }
        let [fewest, most] = BACKBONE_EDGES.map(|per_node| (per_node * self.node_count() as f32) as usize);
        let chances = self.chances();
        let count_at = |level: f64| chances.par_iter().filter(|&&chance| chance < level).count();
        match LEVELS.into_iter().find(|&level| count_at(level) <= most) {
            Some(level) if count_at(level) >= fewest => {
                (Backbone::Disparity(level), "it is the mildest level at which edges can be followed")
            }
            _ => (
                Backbone::Strongest(BACKBONE_RANKS),
                "no level of the disparity filter leaves a number that can be followed",
            ),
        }
    }

    /// For each edge, whether it stays.
    pub fn kept_edges(&self, rule: Backbone) -> Vec<bool> {
        let weights = || self.all.iter().map(|tie| tie.weight).collect::<Vec<f64>>();
        let mut kept = match rule {
            Backbone::Auto => return self.kept_edges(self.suitable_rule().0),
            Backbone::Disparity(level) => return self.of_edges(|tie| self.chances()[tie] < level),
            Backbone::Strongest(count) => self.first_at_each_node(&ranked(&weights()), count),
            Backbone::Shared(count) => self.first_at_each_node(&ranked(&self.overlaps()), count),
            Backbone::Tree => self.spanning_forest(&ranked(&weights())),
        };
        // Among equal weights no edge is the heaviest, and each node has one by its shared neighbours already.
        if !matches!(rule, Backbone::Shared(_)) || self.all.iter().any(|tie| tie.weight != self.all[0].weight) {
            for (kept, is_heaviest) in kept.iter_mut().zip(self.heaviest()) {
                *kept |= is_heaviest;
            }
        }
        self.of_edges(|tie| kept[tie])
    }

    fn of_edges(&self, is_kept: impl Fn(usize) -> bool + Sync) -> Vec<bool> {
        self.of_edge.par_iter().map(|tie| tie.is_some_and(|tie| is_kept(tie as usize))).collect()
    }

    /// For each tie, how likely its weight is by chance. A node's heaviest tie gets 0, and so passes at any level.
    fn chances(&self) -> &[f64] {
        self.chances.get_or_init(|| {
            let (mut chances, heaviest) = rayon::join(|| self.disparities(), || self.heaviest());
            for (chance, is_heaviest) in chances.iter_mut().zip(heaviest) {
                if is_heaviest {
                    *chance = 0.0;
                }
            }
            chances
        })
    }

    /// For each tie, whether it is the heaviest of one of its nodes.
    fn heaviest(&self) -> Vec<bool> {
        let mut best = vec![(f64::NEG_INFINITY, usize::MAX); self.node_count()];
        for (index, tie) in self.all.iter().enumerate() {
            for end in tie.ends {
                if tie.weight > best[end as usize].0 {
                    best[end as usize] = (tie.weight, index);
                }
            }
        }
        let mut marks = vec![false; self.all.len()];
        for (_, index) in best.into_iter().filter(|(_, index)| *index != usize::MAX) {
            marks[index] = true;
        }
        marks
    }

    /// For each tie, (1 − w/s)^(k − 1) at the end where that is less. A source counts what it sends, and a target what it receives.
    fn disparities(&self) -> Vec<f64> {
        // For each node: the strength and the degree of what it sends, and of what it receives.
        let mut tallies = vec![[(0.0, 0u32); 2]; self.node_count()];
        for tie in &self.all {
            for (end, node) in tie.ends.into_iter().enumerate() {
                for (way, (strength, degree)) in tallies[node as usize].iter_mut().enumerate() {
                    if way == end || !tie.is_directed {
                        *strength += tie.weight;
                        *degree += 1;
                    }
                }
            }
        }
        let chance = |tie: &Tie| {
            let at = |end: usize| {
                let (strength, degree) = tallies[tie.ends[end] as usize][end];
                if strength > 0.0 { power(1.0 - tie.weight / strength, degree - 1) } else { 1.0 }
            };
            at(0).min(at(1))
        };
        self.all.par_iter().map(chance).collect()
    }

    /// For each tie, the Jaccard index of its two nodes' neighbourhoods, which hold the nodes themselves.
    fn overlaps(&self) -> Vec<f64> {
        let links = self.context.prepared.adjacency();
        let nodes = &Renumbering::by_id(self.context).nodes;
        let overlap = |tie: &Tie| {
            let [one, other] = tie.ends.map(|end| nodes[end as usize] as usize);
            let shared = 2 + links.shared_neighbors(one, other).count();
            shared as f64 / (links.neighbors_of(one).len() + links.neighbors_of(other).len() + 2 - shared) as f64
        };
        self.all.par_iter().map(overlap).collect()
    }

    fn first_at_each_node(&self, ranking: &[u32], count: usize) -> Vec<bool> {
        let mut met = vec![0; self.node_count()];
        let mut kept = vec![false; self.all.len()];
        for &tie in ranking {
            for end in self.all[tie as usize].ends {
                kept[tie as usize] |= met[end as usize] < count;
                met[end as usize] += 1;
            }
        }
        kept
    }

    /// The forest of the ties that come first.
    fn spanning_forest(&self, ranking: &[u32]) -> Vec<bool> {
        let by_rank = (0u32..).zip(ranking).map(|(rank, &tie)| {
            let [source, target] = self.all[tie as usize].ends;
            (source, target, rank)
        });
        let graph = UnGraph::<(), u32>::from_edges(by_rank);
        let mut kept = vec![false; self.all.len()];
        for element in min_spanning_tree(&graph) {
            if let Element::Edge { weight: rank, .. } = element {
                kept[ranking[rank as usize] as usize] = true;
            }
        }
        kept
    }
}

/// By squaring, which is quicker than `pow`, and unlike `powi` the same on every machine.
fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut product = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            product *= base;
        }
        base *= base;
        exponent /= 2;
    }
    product
}

/// The places of the scores, from the highest down. Equal ones keep their order.
fn ranked(scores: &[f64]) -> Vec<u32> {
    let mut ranking: Vec<(f64, u32)> = scores.iter().copied().zip(0..).collect();
    ranking.par_sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    ranking.into_iter().map(|(_, place)| place).collect()
}

/// A sentence for a paper's methods.
pub fn described(rule: Backbone) -> String {
    let kept = match rule {
        Backbone::Disparity(level) => format!(
            "the edges that pass the disparity filter (Serrano et al., 2009) at level {level} at either end, counting \
             outgoing edges at a source and incoming ones at a target, and each node's heaviest edge"
        ),
        Backbone::Strongest(count) => format!("each node's {count} heaviest edges"),
        Backbone::Shared(count) => format!(
            "the {count} edges of each node whose ends share the most neighbours by the Jaccard index, and its heaviest edge"
        ),
        Backbone::Tree | Backbone::Auto => "a maximum spanning forest".into(),
    };
    format!(
        "With repeated edges summed, only a backbone was drawn: {kept}. Measures and communities are those of the whole network."
    )
}

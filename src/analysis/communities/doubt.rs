//! Whether communities are real: those of a mesh or a random network are only a way to cut it up.
//!
//! Leiden divides any network. Its division is believed only if a shuffled network with the same degrees cannot be
//! divided as well. In a mesh, links across communities must also lie in far fewer triangles, or weigh far less.

use super::{leiden, modularity};
use crate::analysis::structure::{each_link, is_mesh};
use crate::analysis::{Context, backbone};
use crate::base::hash::mix;
use crate::network::Adjacency;

pub const MESH: &str = "the network is a mesh, so any division into communities is arbitrary";
pub const CHANCE: &str = "its communities are no stronger than those of a random network";
/// Communities have real borders if a link across one lies in under this share of the triangles of a link within.
const SHARP_BORDER: f64 = 0.3;
/// In standard deviations of the weights. In random correlations of 36 to 400 nodes, they differ by 0.6 to 1.15.
const CLEAR_DIFFERENCE: f64 = 1.2;
/// The network is shuffled until about this many links have been seen, to estimate the modularity of chance.
const SHUFFLED_LINKS: usize = 3000;
const MAX_SHUFFLES: usize = 4;

/// Why these communities are no more than a way to cut the network up, if they are not.
pub fn doubt_about(links: &Adjacency, communities: &[u32], seed: u64) -> Option<&'static str> {
    if is_mesh(links) && !has_sharp_borders(links, communities) {
        return Some(MESH);
    }
    (!beats_chance(links, communities, seed)).then_some(CHANCE)
}

fn has_sharp_borders(links: &Adjacency, communities: &[u32]) -> bool {
    // For links within, and for links across: how strong they are in all, in triangles and in weight, and how many.
    let mut sums = [[0.0f64; 3]; 2];
    for (node, other, weight) in each_link(links) {
        let shared = links.shared_neighbors(node, other);
        let sum = &mut sums[usize::from(communities[node] != communities[other])];
        *sum = [sum[0] + shared.count() as f64, sum[1] + f64::from(weight), sum[2] + 1.0];
    }
    let [within, across] = sums.map(|[triangles, weight, count]| [triangles, weight].map(|sum| sum / count.max(1.0)));
    within[0] >= 0.5 && across[0] < SHARP_BORDER * within[0] || across[1] < SHARP_BORDER * within[1] && sums[1][2] > 0.0
}

/// Whether edges within these communities weigh clearly more than those across them. Signs count, unless
/// negative edges attract.
pub fn weights_differ(context: &Context, communities: &[Option<u32>]) -> bool {
    let Context { network, prepared, .. } = context;
    let has_foes = backbone::ignores_negatives(context);
    // For edges within, and for edges across: the sums of 1, of the weights and of their squares.
    let mut sums = [[0.0f64; 3]; 2];
    for (edge, [source, target]) in network.ends().enumerate().filter(|(_, [source, target])| source != target) {
        let sign = if has_foes && prepared.negatives[edge] { -1.0 } else { 1.0 };
        let weight = f64::from(prepared.weights[edge]) * sign;
        let sum = &mut sums[usize::from(communities[source as usize] != communities[target as usize])];
        *sum = [sum[0] + 1.0, sum[1] + weight, sum[2] + weight * weight];
    }
    let [within, across] = sums;
    let [count, total, squares] = std::array::from_fn(|part| within[part] + across[part]);
    let deviation = (squares / count - (total / count) * (total / count)).sqrt();
    within[1] / within[0] - across[1] / across[0] > CLEAR_DIFFERENCE * deviation
}

fn beats_chance(links: &Adjacency, communities: &[u32], seed: u64) -> bool {
    let found = modularity(links, communities);
    let linked = (0..links.node_count()).filter(|&node| !links.neighbors_of(node).is_empty()).count();
    // A random network stays under this (Guimerà, Sales-Pardo and Amaral, 2004), which spares most the shuffling.
    let bound = libm::pow(linked as f64 / links.link_count() as f64, 2.0 / 3.0);
    if found > bound + 0.1 {
        return true;
    }
    let shuffles = (SHUFFLED_LINKS / links.link_count().max(1)).clamp(1, MAX_SHUFFLES) as u64;
    let by_chance = |turn: u64| {
        let shuffled = shuffled(links, mix(seed) ^ turn);
        modularity(&shuffled, &leiden(&shuffled, 1.0, seed))
    };
    let chance = (0..shuffles).map(by_chance).sum::<f64>() / shuffles as f64;
    found > chance + 0.012 + 0.45 / (links.link_count() as f64).sqrt()
}

/// A network with the same degrees and weights, in which links have traded ends at random.
fn shuffled(links: &Adjacency, seed: u64) -> Adjacency {
    const TRADES_PER_LINK: u64 = 3;
    let mut edges: Vec<([u32; 2], f32)> =
        each_link(links).map(|(high, low, weight)| ([low as u32, high as u32], weight)).collect();
    let mut pairs: hashbrown::HashSet<[u32; 2]> = edges.iter().map(|(ends, _)| *ends).collect();
    let count = edges.len() as u64;
    for trade in 0..count * TRADES_PER_LINK {
        let random = mix(mix(seed) ^ trade);
        let [first, second] = [trade % count, (random >> 1) % count].map(|edge| edge as usize);
        let [a, b] = edges[first].0;
        let ends = edges[second].0;
        let [c, d] = if random & 1 == 0 { ends } else { [ends[1], ends[0]] };
        let traded = [[a.min(d), a.max(d)], [b.min(c), b.max(c)]];
        if traded[0] != traded[1] && traded.iter().all(|pair| pair[0] != pair[1] && !pairs.contains(pair)) {
            for (edge, pair) in [first, second].into_iter().zip(traded) {
                pairs.remove(&std::mem::replace(&mut edges[edge].0, pair));
                pairs.insert(pair);
            }
        }
    }
    Adjacency::new(links.node_count(), edges.into_iter())
}

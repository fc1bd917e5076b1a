//! What each node sends and receives, and the tiers and orders that follow from it.

use std::cmp::Reverse;
use std::sync::Arc;

use super::flow::places_in;
use super::tiers::{Flows, Tier, tiers};
use super::{Categories, Context, Order};
use crate::style::settings::views::Quantity;

pub struct NodeStats {
    pub flows: Flows,
    pub tiers: Vec<Tier>,
    /// Each node's place among the ids in alphabetical order.
    pub alphabet: Vec<u32>,
    /// The nodes by falling total, then out, then id.
    pub ranking: Vec<u32>,
}

#[derive(PartialEq)]
struct CacheKey;

impl NodeStats {
    pub fn of(context: &Context) -> Arc<Self> {
        context.prepared.cached(CacheKey, context.log, |_| {
            let network = context.network;
            let edges = network.ends().zip(&context.prepared.weights).enumerate();
            let edges = edges.map(|(edge, (ends, &weight))| (ends, weight, network.is_directed_edge(edge)));
            let flows = Flows::new(network.node_count(), edges);
            let alphabet = alphabetical_places(&network.ids);
            let mut ranking: Vec<u32> = (0..alphabet.len() as u32).collect();
            ranking.sort_by_cached_key(|&node| {
                (falling(flows.tally(node).total()), falling(flows.tally(node).sent), alphabet[node as usize])
            });
            Self { tiers: tiers(&flows.tallies), flows, alphabet, ranking }
        })
    }

    pub fn amounts(&self, quantity: Quantity) -> Vec<f64> {
        self.flows.tallies.iter().map(|tally| tally.amount(quantity)).collect()
    }

    pub fn tier_categories(&self) -> Categories {
        let of = self.tiers.iter().map(|&tier| Some(tier as u32)).collect();
        Categories { of, names: Tier::NAMES.map(String::from).into(), order: Order::Falling }
    }
}

/// Each text's place when they are sorted without regard to case.
pub fn alphabetical_places(texts: &[String]) -> Vec<u32> {
    let mut sorted: Vec<u32> = (0..texts.len() as u32).collect();
    sorted.sort_by_cached_key(|&index| (texts[index as usize].to_lowercase(), &texts[index as usize]));
    places_in(&sorted)
}

/// Sorts the largest first. The value must not be negative.
pub fn falling(value: f64) -> Reverse<u64> {
    Reverse(value.abs().to_bits())
}

//! An order of the blocks in which few edges cross: sweeps, and then sifting, from several starts.
//!
//! A start is a depth-first order. Sweeps move each block to the mean place of its neighbours, which is quick but
//! rough. `sifting` then moves single blocks by their exact change in crossings. The work is bounded by a count of
//! steps, never by the clock, so the result is the same everywhere.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::Graph;
use super::blocks::Blocks;
use super::crossings::crossings;
use super::sifting::{Sifter, TieBreak};
use crate::analysis::flow::places_in;
use crate::base::hash::mix;

const MAX_STARTS: u64 = 24;
const SWEEPS: usize = 10;
/// The rounds of sifting from one start: at most, and as many as a large graph makes room for by shorter moves.
const MAX_ROUNDS: usize = 40;
const MIN_ROUNDS: usize = 6;
/// In the first round, this share of the moves may be for the worse.
const HEAT: f32 = 0.2;
const MIN_REACH: usize = 24;

/// More starts find more than longer searches do, so a small graph has many short searches. The number does not
/// depend on the cores.
fn search_count(blocks: usize) -> usize {
    (6000 / blocks.max(1)).clamp(4, 10)
}

/// The steps of each search, for a part with so many blocks and this share of the graph's links.
pub fn budget(blocks: usize, share: f32) -> usize {
    /// For all searches together. Ten times as many steps would spare a few crossings in a hundred.
    const FOR_EACH_BLOCK: usize = 10_000;
    /// A large graph gets so many steps as a whole, and so many more for each block.
    const WHEN_LARGE: [usize; 2] = [8_000_000, 800];
    let when_large = (WHEN_LARGE[0] as f32 * share) as usize + WHEN_LARGE[1] * blocks;
    (FOR_EACH_BLOCK * blocks / search_count(blocks)).min(when_large)
}

/// The order in which a depth-first search meets the blocks. Seed 0 keeps to the file's order.
pub fn searched(graph: &Graph, blocks: &Blocks, seed: u64) -> Vec<u32> {
    let key = |block: &u32| if seed == 0 { u64::from(*block) } else { mix(seed << 32 | u64::from(*block)) };
    let first_end = (seed % 2) as usize;
    let mut waiting: Vec<u32> = (0..blocks.all.len() as u32).collect();
    waiting.sort_by_cached_key(|block| {
        Reverse((!blocks.all[*block as usize].neighbors[first_end].is_empty(), key(block)))
    });
    let mut keys = vec![f32::NAN; blocks.all.len()];
    let mut met = 0.0;
    while let Some(block) = waiting.pop() {
        if keys[block as usize].is_nan() {
            keys[block as usize] = met;
            met += 1.0;
            let own = &blocks.all[block as usize];
            waiting.extend(own.beside.iter().rev().map(|(other, _)| other));
            for end in [first_end, 1 - first_end] {
                let before = waiting.len();
                waiting.extend(own.neighbors[end].iter().rev());
                if seed > 0 {
                    waiting[before..].sort_by_key(key);
                }
            }
        }
    }
    blocks.sorted(graph, &keys)
}

/// Rank by rank from one end, each new block goes to the mean place of its neighbours in the rank before.
fn swept(graph: &Graph, blocks: &Blocks, order: &[u32], end: usize, work: &mut usize) -> Vec<u32> {
    let count = order.len();
    let places = places_in(order);
    let mut ranks: Vec<(u32, Vec<u32>)> = (0..).zip(blocks.by_rank(end)).collect();
    if end == 1 {
        ranks.reverse();
    }
    let mut seats = vec![0.0f32; count];
    let mut shares = vec![0u32; count];
    let mut after = vec![Vec::new(); count];
    let mut before_count = vec![0u32; count];
    let mut row: Vec<(f32, u32)> = Vec::new();
    for (rank, new) in ranks {
        row.retain(|&(_, block)| {
            let [top, bottom] = blocks.all[block as usize].span;
            (top..=bottom).contains(&rank)
        });
        let mean =
            |others: &[u32]| others.iter().map(|&other| seats[other as usize]).sum::<f32>() / others.len() as f32;
        row.extend(new.iter().map(|&block| (mean(&blocks.all[block as usize].neighbors[end]), block)));
        row.sort_by_key(|&(_, block)| places[block as usize]);
        // A block with no neighbour on that side stays behind the one that it follows.
        row.iter_mut().fold(-1.0, |last, (seat, _)| {
            *seat = if seat.is_nan() { last } else { *seat };
            *seat
        });
        row.sort_by(|a, b| a.0.total_cmp(&b.0));
        *work += row.len() * 6;
        let length = row.len() as f32;
        for (seat, (key, block)) in row.iter_mut().enumerate() {
            *key = seat as f32;
            seats[*block as usize] = seat as f32;
            shares[*block as usize] = ((seat as f32 + 0.5) / length * 1e6) as u32;
        }
        for [(_, left), (_, right)] in row.windows(2).map(|pair| [pair[0], pair[1]]) {
            if after[left as usize].last() != Some(&right) {
                after[left as usize].push(right);
                before_count[right as usize] += 1;
            }
        }
    }
    let mut free: BinaryHeap<_> =
        (0..count).filter(|&block| before_count[block] == 0).map(|block| Reverse((shares[block], block))).collect();
    let mut keys = vec![0.0; count];
    let mut taken = 0.0;
    while let Some(Reverse((_, block))) = free.pop() {
        keys[block] = taken;
        taken += 1.0;
        for right in after[block].iter().map(|&right| right as usize) {
            before_count[right] -= 1;
            if before_count[right] == 0 {
                free.push(Reverse((shares[right], right)));
            }
        }
    }
    *work += count * 60;
    blocks.sorted(graph, &keys)
}

fn reach(blocks: &Blocks, budget: usize) -> usize {
    (budget / (blocks.all.len() * MIN_ROUNDS)).max(MIN_REACH)
}

/// The best order from one start, with its crossings.
fn from_start(graph: &Graph, blocks: &Blocks, seed: u64, budget: usize, work: &mut usize) -> (i64, Vec<u32>) {
    let before = *work;
    let mut order = searched(graph, blocks, seed);
    let mut best = (crossings(blocks, &order), order.clone());
    for sweep in 0..SWEEPS {
        if best.0 == 0 || sweep >= 4 && *work - before > budget / 2 {
            break;
        }
        order = swept(graph, blocks, &order, (sweep + seed as usize) % 2, work);
        let count = crossings(blocks, &order);
        if count < best.0 {
            best = (count, order.clone());
        }
    }
    let mut sifter = Sifter::new(graph, blocks, best.1.clone(), reach(blocks, budget), seed << 32);
    let mut done = 0.0;
    for round in 1..=MAX_ROUNDS {
        if best.0 == 0 || done >= 1.0 {
            break;
        }
        let tie_break = TieBreak::Random(if round == 1 { 0.0 } else { HEAT * (1.0 - done / 0.7) });
        sifter.sift_clusters(tie_break);
        sifter.sift_blocks(0..blocks.all.len(), tie_break);
        if sifter.crossings < best.0 {
            best = (sifter.crossings, sifter.order.clone());
        }
        done = (round as f32 / MAX_ROUNDS as f32).max(sifter.work as f32 / budget as f32);
    }
    *work += sifter.work;
    best
}

/// Each search takes about `budget` steps.
pub fn best(graph: &Graph, blocks: &Blocks, budget: usize) -> Vec<u32> {
    let searches = search_count(blocks.all.len()) as u64;
    let search = |search: u64| {
        let mut work = 0;
        let mut best = (i64::MAX, Vec::new());
        for start in 0..MAX_STARTS {
            if best.0 == 0 || work + work / start.max(1) as usize > budget {
                break;
            }
            // The very first start is the file's own order, whatever the seed.
            let turn = start * searches + search;
            let found = from_start(graph, blocks, (graph.seed % 1000) * 1000 * turn + turn, budget, &mut work);
            if found.0 < best.0 {
                best = found;
            }
        }
        best
    };
    let found: Vec<_> = (0..searches).into_par_iter().map(search).collect();
    found.into_iter().min_by_key(|(crossings, _)| *crossings).map(|(_, order)| order).unwrap_or_default()
}

/// Shortens edges at no cost in crossings. `keys` are the blocks' places across the page.
pub fn tidied(graph: &Graph, blocks: &Blocks, keys: &[f32], budget: usize) -> Vec<u32> {
    let mut sifter = Sifter::new(graph, blocks, blocks.sorted(graph, keys), reach(blocks, budget), 0);
    for _ in 0..2 {
        sifter.sift_clusters(TieBreak::NearNeighbors);
        sifter.sift_blocks((0..blocks.all.len()).rev(), TieBreak::NearNeighbors);
    }
    sifter.order
}

/// The nodes that have `earlier` places keep their order, and all else finds its place among them.
pub fn resumed(graph: &Graph, blocks: &Blocks, earlier: &[Option<f32>], budget: usize) -> Vec<u32> {
    let is_new = |block: &usize| earlier.get(*block).is_none_or(Option::is_none);
    let mut keys: Vec<f32> =
        (0..blocks.all.len()).map(|block| earlier.get(block).copied().flatten().unwrap_or(f32::NAN)).collect();
    for block in (0..SWEEPS).flat_map(|_| 0..blocks.all.len()).filter(is_new) {
        let near = || {
            blocks.all[block].neighbors.iter().flatten().map(|&other| keys[other as usize]).filter(|key| !key.is_nan())
        };
        keys[block] = near().sum::<f32>() / near().count() as f32;
    }
    for key in keys.iter_mut().filter(|key| key.is_nan()) {
        *key = 0.0;
    }
    let mut sifter = Sifter::new(graph, blocks, blocks.sorted(graph, &keys), reach(blocks, budget), 0);
    for round in 0..MIN_ROUNDS {
        sifter.sift_blocks(
            (0..blocks.all.len()).filter(is_new),
            if round + 1 < MIN_ROUNDS { TieBreak::Random(0.0) } else { TieBreak::NearNeighbors },
        );
    }
    sifter.order
}

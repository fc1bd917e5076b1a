//! Moves one block or cluster at a time to the place where the fewest edges cross.
//!
//! This is global sifting (Bachmaier and others, 2011): the block is walked past its neighbours in the order, and the
//! change in crossings is summed at each step. Here the walk has a bounded reach, and early rounds sometimes take a
//! worse place, to escape a local minimum.

use std::ops::Range;

use super::Graph;
use super::blocks::{Block, Blocks};
use super::crossings::crossings;
use crate::analysis::flow::places_in;
use crate::base::hash::mix;

/// A move for the worse adds at most so many crossings.
const MAX_WORSE: usize = 3;

/// Which of its best places a block takes.
#[derive(Clone, Copy)]
pub enum TieBreak {
    /// Any; and so often one that is a little worse, to escape a local minimum.
    Random(f32),
    NearNeighbors,
}

pub struct Sifter<'a> {
    graph: &'a Graph,
    blocks: &'a Blocks,
    pub order: Vec<u32>,
    places: Vec<u32>,
    /// The ranks of the block at each place, since most blocks share no rank with the moving one.
    spans: Vec<[u32; 2]>,
    /// The cluster of the block at each place.
    clusters: Vec<u32>,
    pub crossings: i64,
    /// No move goes past more blocks than this.
    reach: usize,
    pub work: usize,
    seed: u64,
    /// Where the moving blocks could begin, each with its change in crossings.
    stops: Vec<(usize, i64)>,
}

/// The change in crossings when `mover` goes from just before `other` to just after it.
fn passing(mover: (u32, &Block), other: (u32, &Block), place: impl Fn(u32) -> i64, work: &mut usize) -> i64 {
    let here = place(other.0);
    let side = |block: &u32| (place(*block) - here).signum();
    let mut change = 0;
    for end in 0..2 {
        let [own, others] = [mover, other].map(|(_, block)| &block.neighbors[end]);
        let [own_rank, other_rank] = [mover, other].map(|(_, block)| block.span[end]);
        change += if own_rank == other_rank {
            *work += own.len() * others.len();
            own.iter().map(|&a| others.iter().map(|&b| (place(b) - place(a)).signum()).sum::<i64>()).sum()
        } else if (own_rank > other_rank) == (end == 0) {
            *work += own.len();
            -own.iter().map(side).sum::<i64>()
        } else {
            *work += others.len();
            others.iter().map(side).sum()
        };
    }
    let of_own =
        |&(far, is_source): &(u32, bool)| if far == other.0 { i64::from(is_source) * 2 - 1 } else { -side(&far) };
    change
        + mover.1.beside.iter().map(of_own).sum::<i64>()
        + other.1.beside.iter().filter(|(far, _)| *far != mover.0).map(|(far, _)| side(far)).sum::<i64>()
}

impl<'a> Sifter<'a> {
    pub fn new(graph: &'a Graph, blocks: &'a Blocks, order: Vec<u32>, reach: usize, seed: u64) -> Self {
        let spans = order.iter().map(|&block| blocks.all[block as usize].span).collect();
        Self {
            graph,
            blocks,
            places: places_in(&order),
            spans,
            clusters: order.iter().map(|&block| blocks.all[block as usize].cluster).collect(),
            crossings: crossings(blocks, &order),
            order,
            reach,
            work: 0,
            seed,
            stops: Vec::new(),
        }
    }

    fn random(&mut self) -> usize {
        self.seed += 1;
        (mix(self.seed) >> 32) as usize
    }

    pub fn sift_blocks(&mut self, blocks: impl Iterator<Item = usize>, tie_break: TieBreak) {
        for block in blocks {
            let place = self.places[block] as usize;
            self.sift(place..place + 1, self.blocks.all[block].cluster, tie_break);
        }
    }

    pub fn sift_clusters(&mut self, tie_break: TieBreak) {
        let mut members = vec![0; self.graph.clusters.len()];
        for (block, own) in self.blocks.all.iter().enumerate().filter(|(_, own)| own.cluster > 0) {
            for cluster in self.graph.outward(own.cluster) {
                members[cluster as usize] = block;
            }
        }
        for (cluster, member) in (0..).zip(members).skip(1) {
            let is_within = |place: &usize| self.graph.outward(self.cluster_at(*place)).any(|own| own == cluster);
            let place = self.places[member] as usize;
            let range = place - (0..place).rev().take_while(is_within).count()
                ..place + (place..self.order.len()).take_while(is_within).count();
            self.sift(range, self.graph.clusters[cluster as usize].parent, tie_break);
        }
    }

    fn cluster_at(&self, place: usize) -> u32 {
        self.clusters[place]
    }

    /// The cluster just inside `parent` that holds this place, or `parent` itself; none if it lies outside.
    fn part_at(&self, place: usize, parent: u32) -> Option<u32> {
        if self.graph.clusters.len() == 1 {
            return Some(0);
        }
        self.graph
            .outward(self.cluster_at(place))
            .find(|&own| own == parent || self.graph.clusters[own as usize].parent == parent)
    }

    /// The place of the farthest block, this way, that a moving one has a segment or an edge to.
    fn farthest_neighbor(&self, moving: &Range<usize>, way: isize) -> isize {
        let mut farthest = moving.start as isize * way;
        for block in self.order[moving.clone()].iter().map(|&block| &self.blocks.all[block as usize]) {
            for &other in block.neighbors.iter().flatten().chain(block.beside.iter().map(|(other, _)| other)) {
                farthest = farthest.max(self.places[other as usize] as isize * way);
            }
        }
        farthest * way
    }

    fn scan(&mut self, moving: &Range<usize>, parent: u32, way: isize) {
        const FINE: i64 = 1 << 28;
        let farthest = self.farthest_neighbor(moving, way);
        let mut least = self.stops.iter().map(|stop| stop.1).min().unwrap_or(0);
        let mut next_part = None;
        let first = if way > 0 { moving.end as isize } else { moving.start as isize - 1 };
        let within = |place: isize| usize::try_from(place).ok().filter(|&place| place < self.order.len());
        let mut change = 0;
        let mut work = 0;
        let mut stops = std::mem::take(&mut self.stops);
        for at in (0..self.reach as isize).map_while(|step| within(first + step * way)) {
            let Some(part) = next_part.or_else(|| self.part_at(at, parent)) else { break };
            next_part = within(at as isize + way).and_then(|next| {
                if self.cluster_at(next) == self.cluster_at(at) { Some(part) } else { self.part_at(next, parent) }
            });
            let span = self.spans[at];
            // The moving blocks stand just short of the one that they pass.
            let start = at as i64 * FINE - way as i64 * FINE / 2;
            let place = |block: u32| match self.places[block as usize] as usize {
                own if moving.contains(&own) => start + (own - moving.start) as i64,
                own => own as i64 * FINE,
            };
            for own in moving.clone().filter(|&own| self.spans[own][0] <= span[1] && span[0] <= self.spans[own][1]) {
                let [passed, own] =
                    [at, own].map(|place| (self.order[place], &self.blocks.all[self.order[place] as usize]));
                change -= way as i64 * passing(passed, own, place, &mut work);
            }
            work += moving.len();
            if part != parent && next_part == Some(part) {
                continue;
            }
            least = least.min(change);
            if change <= least + MAX_WORSE as i64 {
                stops.push((if way > 0 { at + 1 - moving.len() } else { at }, change));
            } else if (at as isize - farthest) * way > 0 {
                // Beyond all its neighbours, a block's edges only grow longer.
                break;
            }
        }
        self.stops = stops;
        self.work += work;
    }

    fn sift(&mut self, moving: Range<usize>, parent: u32, tie_break: TieBreak) {
        self.stops.clear();
        self.stops.push((moving.start, 0));
        self.scan(&moving, parent, 1);
        self.scan(&moving, parent, -1);
        let min = self.stops.iter().map(|stop| stop.1).min().unwrap_or(0);
        let (start, change) = match tie_break {
            TieBreak::Random(heat) => {
                let allowed =
                    min + (0..MAX_WORSE).take_while(|_| ((self.random() % 1000) as f32) < heat * 1000.0).count() as i64;
                self.stops.retain(|stop| stop.1 <= allowed);
                let choice = self.random() % self.stops.len();
                self.stops[choice]
            }
            TieBreak::NearNeighbors => {
                let blocks = self.order[moving.clone()].iter().map(|&block| &self.blocks.all[block as usize]);
                let near = blocks
                    .flat_map(|block| block.neighbors.iter().flatten())
                    .map(|&other| self.places[other as usize] as usize);
                let (sum, count) = near
                    .filter(|place| !moving.contains(place))
                    .fold((0, 0), |(sum, count), place| (sum + place, count + 1));
                let wanted =
                    sum.checked_div(count).map_or(moving.start, |middle| middle.saturating_sub(moving.len() / 2));
                self.stops
                    .iter()
                    .copied()
                    .min_by_key(|&(start, change)| (change, start.abs_diff(wanted)))
                    .unwrap_or((moving.start, 0))
            }
        };
        let changed = start.min(moving.start)..(start + moving.len()).max(moving.end);
        let turn = if start > moving.start { moving.len() } else { moving.start - start };
        self.order[changed.clone()].rotate_left(turn);
        self.spans[changed.clone()].rotate_left(turn);
        self.clusters[changed.clone()].rotate_left(turn);
        for place in changed {
            self.places[self.order[place] as usize] = place as u32;
        }
        self.crossings += change;
    }
}

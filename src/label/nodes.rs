//! Writes the labels of nodes: symbols in the dots, names beside them, and leaders for those that find no room.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::block::Block;
use super::candidates::{Candidate, candidates};
use super::placer::{PlacedLabel, Placer, Priority};
use super::styler::Styler;
use crate::Result;
use crate::base::geometry::Rect;
use crate::base::hash;
use crate::base::wording::counted;
use crate::design::page::way_to_widen;
use crate::scene::{Label, Mark, Node, Owner, TextRole};
use crate::text::Weight;

/// Up to so many names are tried in several orders, if the first leaves any without a place beside its dot.
const MAX_REORDERED: usize = 80;
const ORDERS: u64 = 16;
/// The cost of the least of the names finding no place, in the placer's units. The first costs twice that.
const LOST_NAME: f32 = 40.0;
/// Dots whose centres round to the same multiple of this many millimetres coincide.
const SAME_PLACE: f32 = 0.02;

#[derive(Default)]
pub struct Written {
    pub labels: Vec<Label>,
    pub leaders: Vec<Mark>,
    /// How many were tried and found no place.
    pub lost: usize,
}

impl From<Vec<Label>> for Written {
    fn from(labels: Vec<Label>) -> Self {
        Self { labels, ..Self::default() }
    }
}

pub struct NodeLabels<'a> {
    styler: &'a Styler<'a>,
    dots: &'a [Node],
    /// For each node, the symbol that found no room in its dot.
    symbols: Vec<&'a str>,
    pub written: Written,
}

/// A candidate, with its rank and its text as it would like to be set.
struct Pending {
    candidate: Candidate,
    rank: usize,
    block: Block,
}

struct Attempt<'a> {
    placer: Placer<'a>,
    placed: Vec<PlacedLabel>,
    /// The ranks of those that found no place.
    lost: Vec<usize>,
}

impl<'a> NodeLabels<'a> {
    /// Writes the symbols, which have only one place each.
    pub fn new(styler: &'a Styler<'a>, placer: &mut Placer<'a>) -> Self {
        let dots = placer.obstacles.nodes;
        let mut own = Self {
            styler,
            dots,
            symbols: styler.scales.symbols.iter().map(String::as_str).collect(),
            written: Written::default(),
        };
        if !styler.scales.symbols.is_empty() {
            for (dot, node) in (0..).zip(dots) {
                if let Some(label) = own.symbol_within(placer, dot) {
                    own.written.labels.push(label);
                    own.symbols[node.row as usize] = "";
                }
            }
        }
        own
    }

    /// The labels that must show choose first, then whatever `between` places, then the rest.
    pub fn write_all<T>(
        &mut self,
        frame: Rect,
        placer: &mut Placer<'a>,
        between: impl FnOnce(&mut Placer) -> T,
    ) -> Result<T> {
        let candidates = candidates(self.styler, self.dots, frame)?;
        let leading = candidates.partition_point(|candidate| candidate.priority == Priority::Must);
        self.write(&candidates[..leading], placer);
        let placed_between = between(placer);
        self.write(&candidates[leading..], placer);
        Ok(placed_between)
    }

    /// For an enlarged part of a map: these dots in turn, of which the first few may cross small ones.
    pub fn write_ranked(&mut self, dots: &[u32], placer: &mut Placer<'a>) {
        const CROSSING: usize = 8;
        let candidate = |(rank, &dot): (usize, &u32)| Candidate {
            dot,
            priority: if rank < CROSSING { Priority::MayCross } else { Priority::IfClear },
            is_required: false,
        };
        self.write(&dots.iter().enumerate().map(candidate).collect::<Vec<_>>(), placer);
    }

    fn symbol(&self, dot: u32) -> &str {
        self.symbols.get(self.dots[dot as usize].row as usize).copied().unwrap_or_default()
    }

    /// The dot's symbol, if it has one that fits inside it and that no other dot lies under.
    fn symbol_within(&self, placer: &mut Placer, dot: u32) -> Option<Label> {
        let node = &self.dots[dot as usize];
        let symbol = Some(self.symbol(dot)).filter(|symbol| !symbol.is_empty())?;
        let sizes = &self.styler.page.type_sizes;
        let size = sizes.allowed((node.radius * 1.05).max(sizes.smallest_label * 0.8));
        let label = Block::line(self.styler.context.fonts(), symbol, size, Weight::Semibold)
            .around(node.center, node.fill.contrasting());
        let is_alone = placer
            .obstacles
            .dots_near(Rect::around(node.center, 0.0), node.radius * 0.8)
            .all(|(other, _)| other == dot);
        let fits =
            label.bounds.width().max(size * 0.9) <= node.radius * 1.6 && is_alone && !placer.is_claimed(label.bounds);
        fits.then(|| {
            placer.claim(label.bounds);
            Label { role: TextRole::Symbol, owner: Owner::Node(dot), ..label }
        })
    }

    fn write(&mut self, candidates: &[Candidate], placer: &mut Placer<'a>) {
        let styler = self.styler;
        let label = |(rank, &candidate): (usize, &Candidate)| {
            let node = self.dots[candidate.dot as usize].row;
            Pending { candidate, rank, block: styler.block(node, self.symbol(candidate.dot), styler.size(node)) }
        };
        let pending: Vec<Pending> =
            candidates.par_iter().enumerate().map(label).filter(|label| !label.block.is_empty()).collect();
        let mut best = self.attempt(placer.clone(), pending.iter().collect());
        let is_imperfect = !best.lost.is_empty() || best.placed.iter().any(|placed| placed.leader.is_some());
        if is_imperfect && styler.scales.leader_rings > 0 && pending.len() <= MAX_REORDERED {
            let others: Vec<Attempt> = (1..ORDERS)
                .into_par_iter()
                .map(|turn| self.attempt(placer.clone(), self.reordered(&pending, turn)))
                .collect();
            let cost = |attempt: &Attempt| {
                let lost = attempt.lost.iter().map(|&rank| LOST_NAME * (2.0 - rank as f32 / candidates.len() as f32));
                attempt.placer.cost + lost.sum::<f32>()
            };
            best = others.into_iter().fold(best, |best, next| if cost(&next) < cost(&best) { next } else { best });
        }

        let unplaced = best.lost.iter().filter(|&&rank| candidates[rank].is_required).count();
        if unplaced > 0 {
            styler.context.log.warn(format!(
                "no room for {} that must be shown; {wider}",
                counted(unplaced, "label"),
                wider = way_to_widen(styler.context.settings)
            ));
        }
        self.written.lost += best.lost.len();
        *placer = best.placer;
        for placed in best.placed {
            let leader = placed.leader;
            let label = styler.finish(placed, placer.obstacles);
            self.written.leaders.extend(leader.and_then(|ends| styler.leader(&label, ends)));
            self.written.labels.push(label);
        }
    }

    /// Along each axis for the first turns, and then shuffled.
    fn reordered<'w>(&self, pending: &'w [Pending], turn: u64) -> Vec<&'w Pending> {
        let middle = self.styler.scales.lean.map_or(self.styler.page.frame.center(), |(middle, _)| middle);
        let key = |label: &Pending| {
            let offset = self.dots[label.candidate.dot as usize].center - middle;
            match turn {
                1 => offset.x.abs(),
                2 => -offset.x,
                3 => offset.y.abs(),
                _ => hash::unit(turn << 32 | label.rank as u64),
            }
        };
        let mut order: Vec<&Pending> = pending.iter().collect();
        order.sort_by(|a, b| key(a).total_cmp(&key(b)));
        order
    }

    fn attempt(&self, mut placer: Placer<'a>, mut pending: Vec<&Pending>) -> Attempt<'a> {
        let styler = self.styler;
        let scales = &styler.scales;
        let count = pending.len();
        let request = |label: &Pending| styler.request(label.candidate.dot, label.block.size, label.candidate.priority);
        let mut placed = Vec::new();
        // Fans need the most room, so they go first.
        for heap in self.heaps(&pending) {
            let blocks = heap.iter().map(|label| (label.candidate.dot, label.block.clone())).collect();
            let fan = placer.fan(&request(heap[0]), blocks, scales.leader_rings);
            pending.retain(|label| fan.iter().all(|placed| placed.dot != label.candidate.dot));
            placed.extend(fan);
        }
        let is_max_given = styler.context.settings.labels.max.given().is_some();
        let enough = if is_max_given { None } else { scales.max_placed };
        pending.retain(|label| {
            let has_enough = enough.is_some_and(|enough| self.written.labels.len() + placed.len() >= enough);
            if has_enough && label.candidate.priority < Priority::Must {
                return true;
            }
            let dot = label.candidate.dot;
            let fallbacks = styler.fallbacks(self.dots[dot as usize].row, self.symbol(dot), &label.block);
            let found = placer.beside(&request(label), std::iter::once(label.block.clone()).chain(fallbacks));
            found.map(|found| placed.push(found)).is_none()
        });
        let mut leaders = if scales.leader_rings == 0 { 0 } else { (count as f32 * scales.leader_share) as usize };
        if let Some(enough) = enough {
            leaders = leaders.min(enough.saturating_sub(self.written.labels.len() + placed.len()));
        }
        pending.retain(|label| {
            let Some(left) = leaders.checked_sub(1) else { return true };
            leaders = left;
            let dot = label.candidate.dot;
            let is_fixed = styler.channels.label_size.is_some() || scales.names_all && !scales.are_alike;
            let block = if is_fixed {
                label.block.clone()
            } else {
                styler.block(self.dots[dot as usize].row, self.symbol(dot), styler.smallest)
            };
            let insists = scales.names_all || scales.leader_share >= 1.0;
            placer
                .on_leader(&request(label), block, scales.leader_rings, insists)
                .map(|found| placed.push(found))
                .is_none()
        });
        Attempt { placer, placed, lost: pending.iter().map(|label| label.rank).collect() }
    }

    /// The sets of labels whose dots coincide, the largest set first.
    fn heaps<'w>(&self, pending: &[&'w Pending]) -> Vec<Vec<&'w Pending>> {
        const MAX_FANS: usize = 40;
        let mut by_place: BTreeMap<[i64; 2], Vec<&Pending>> = BTreeMap::new();
        for &label in pending
            .iter()
            .filter(|label| self.styler.scales.leader_rings > 0 && label.candidate.priority < Priority::Must)
        {
            let center = self.dots[label.candidate.dot as usize].center;
            by_place
                .entry([center.x, center.y].map(|along| (along / SAME_PLACE).round() as i64))
                .or_default()
                .push(label);
        }
        let mut heaps: Vec<_> = by_place.into_values().filter(|heap| heap.len() > 1).collect();
        for heap in &mut heaps {
            heap.sort_by_key(|label| label.rank);
        }
        heaps.sort_by_key(|heap| std::cmp::Reverse(heap.len()));
        heaps.truncate(MAX_FANS);
        heaps
    }
}

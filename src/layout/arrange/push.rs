//! Parting dots: open the piles, push pairs apart, and move the few that are left to free spots.

use rayon::prelude::*;

use super::dots::{Dots, by_place, footprint, total};
use super::plates::Plates;
use super::{Nameplate, overlap, piles, vacancy};
use crate::base::geometry::Point;
use crate::layout::force::field::MANY_POINTS;
use crate::layout::force::jitter;
use crate::layout::force::tree::{Item, Quad, Tree, squared_gap};

/// Close pairs are found anew for each pass, and pushed for some rounds.
const PASSES: usize = 12;
const PASSES_WITH_PLATES: usize = 8;
const ROUNDS: usize = 10;
/// A tight fit gets more passes, as long as all passes together look at no more dots than this.
const DOT_BUDGET: usize = 300_000;
const MAX_PASSES: usize = 200;
/// Dots that would cover the frame this many times over are only spread out.
const HOPELESS: f32 = 2.0;
/// A pair is close within this multiple of the distance that it must keep.
const CLOSE: f32 = 1.25;
/// Pairs are pushed this share of their distance farther than they need, so that pushing ends.
const OVERSHOOT: f32 = 0.02;
const CELLS_PER_TASK: usize = 64;

/// The points are inside the frame already.
pub fn separate(dots: &Dots, points: &mut [Point], nameplates: &[Nameplate]) {
    if points.len() < MANY_POINTS {
        return push_apart(dots, points, nameplates);
    }
    by_place(points, |points, order| {
        let renumbered = |plate: &Nameplate| Nameplate { node: order.numbers[plate.node as usize], ..*plate };
        let dots = Dots { radii: &order.gathered(dots.radii), pinned: &order.gathered(dots.pinned), ..*dots };
        push_apart(&dots, points, &Vec::from_iter(nameplates.iter().map(renumbered)));
    });
}

fn push_apart(dots: &Dots, points: &mut [Point], nameplates: &[Nameplate]) {
    let mut tree = Tree::new(points);
    if piles::open(dots, points, &tree) {
        tree.rebuild(points);
    }
    if total(dots.radii.iter().map(|&radius| footprint(radius, 0.0))) > HOPELESS * dots.frame.area() {
        return;
    }
    let mut moved = vec![true; points.len()];
    for pass in 0..(DOT_BUDGET / points.len().max(1)).clamp(PASSES, MAX_PASSES) {
        let plates = Plates::new(if pass < PASSES_WITH_PLATES { nameplates } else { &[] }, dots, points, &tree);
        let pairs = close_pairs(dots, &tree, &moved);
        let pushes = |_: &usize| plates.push(points) | push(dots, points, &pairs);
        if (0..ROUNDS).take_while(pushes).count() == 0 {
            break;
        }
        tree.items.iter().for_each(|item| moved[item.node as usize] = item.at != points[item.node as usize]);
        if points.len() >= MANY_POINTS && pass > 0 { tree.follow(points) } else { tree.rebuild(points) }
    }
    vacancy::relocate(dots, points, overlap::overlapping(&tree, dots.radii));
}

/// Pairs that touch or soon might, wherever some dot has `moved`.
fn close_pairs(dots: &Dots, tree: &Tree, moved: &[bool]) -> Vec<[u32; 2]> {
    let is_astir =
        |cell: &Quad| cell.is_leaf() && tree.items[cell.range()].iter().any(|item| moved[item.node as usize]);
    let mut astir: Vec<bool> = tree.cells.par_iter().with_min_len(CELLS_PER_TASK).map(is_astir).collect();
    for (index, _) in tree.cells.iter().enumerate().rev().filter(|(_, cell)| !cell.is_leaf()) {
        astir[index] = astir[index + 1] || astir[index + 1 + tree.cells[index + 1].span as usize];
    }
    let radius = |item: &Item| dots.radii[item.node as usize];
    let reach = |radii: f32| CLOSE * (radii + dots.gap);
    let pairs_from = |leaf: &Quad| {
        let (items, mut pairs) = (&tree.items[leaf.range()], Vec::new());
        let area = leaf.bounds.grown(reach(2.0 * items.iter().map(radius).fold(0.0, f32::max)));
        let meets = |cell: &Quad| squared_gap(cell.bounds, area) == 0.0;
        let mut any_astir = is_astir(leaf);
        tree.walk(|index, cell| {
            let enters = !any_astir && astir[index] && meets(cell);
            any_astir |= enters && cell.is_leaf();
            enters
        });
        let mut near = Vec::new();
        tree.walk(|_, cell| {
            let enters = any_astir && meets(cell);
            if enters && cell.is_leaf() {
                near.push(cell.range());
            }
            enters
        });
        let others = near.into_iter().flat_map(|range| &tree.items[range]);
        for other in others.filter(|other| area.contains(other.at)) {
            // Each pair is found from its larger dot, whose reach takes in the smaller.
            let is_close = |item: &&Item| {
                let (offset, max) = (other.at - item.at, reach(radius(item) + radius(other)));
                offset.dot(offset) < max * max && (radius(other), item.node) < (radius(item), other.node)
            };
            pairs.extend(items.iter().filter(is_close).map(|item| [item.node, other.node]));
        }
        pairs
    };
    tree.cells.par_iter().with_min_len(CELLS_PER_TASK).filter(|cell| cell.is_leaf()).flat_map_iter(pairs_from).collect()
}

/// One round over the pairs. Says whether any was too close.
fn push(dots: &Dots, points: &mut [Point], pairs: &[[u32; 2]]) -> bool {
    let (mut pushed, margin) = (false, dots.gap.max(dots.slack()));
    for [first, second] in pairs.iter().map(|pair| pair.map(|node| node as usize)) {
        let (offset, min) = (points[second] - points[first], dots.radii[first] + dots.radii[second] + margin);
        if offset.dot(offset) < min * min && !(dots.is_pinned(first) && dots.is_pinned(second)) {
            // A slight slant lets dots that stand in one line step out of it.
            let direction = (offset + jitter(first as u64, second) * (OVERSHOOT * min)).unit();
            dots.shove(points, [first, second], direction * (min * (1.0 + OVERSHOOT) - offset.length()));
            pushed = true;
        }
    }
    pushed
}

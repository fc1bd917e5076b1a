//! Overlap removal: open the piles, push pairs apart, and move the few that are left to free spots.
//!
//! Each pass finds the pairs of dots that touch or soon might, and for some rounds pushes each pair apart along the
//! line between them. Small local moves keep neighbours together, which scaling the whole layout would do only by
//! wasting the page.

use rayon::prelude::*;

use super::dots::{Dots, footprint, in_spatial_order, total};
use super::plates::Plates;
use super::{Nameplate, overlap, piles, vacancy};
use crate::base::geometry::{Point, point};
use crate::base::hash::mix;
use crate::layout::kd_tree::{KdTree, LANES, MANY_POINTS, Subtree, TreePoint, squared_gap};

/// Close pairs are found anew for each pass, and pushed for some rounds.
const PASSES: usize = 12;
const PASSES_WITH_PLATES: usize = 8;
const ROUNDS: usize = 10;
/// Among very many dots, those still too close after so many passes are jammed, and settle for this share of the gap.
const PASSES_AT_FULL_GAP: usize = 2;
const EASED_GAP: f32 = 0.5;
/// A tight fit gets more passes, as long as all passes together look at no more dots than this.
const DOT_BUDGET: usize = 300_000;
const MAX_PASSES: usize = 200;
/// Dots that would cover the frame this many times over are only spread out.
const MAX_COVERAGE: f32 = 2.0;
/// A pair is close within this multiple of the distance that it must keep.
const CLOSE: f32 = 1.25;
/// Pairs are pushed this share of their distance farther than they need, so that pushing ends.
const OVERSHOOT: f32 = 0.02;
const CELLS_PER_TASK: usize = 64;
/// Very many dots come in order of place, and each thread pushes so many at a time.
const STRETCH: usize = 1 << 15;

/// The points are inside the frame already.
pub fn separate(dots: &Dots, points: &mut [Point], nameplates: &[Nameplate]) {
    if points.len() < MANY_POINTS {
        return push_apart(dots, points, nameplates);
    }
    in_spatial_order(points, |points, order| {
        let renumbered = |plate: &Nameplate| Nameplate { node: order.numbers[plate.node as usize], ..*plate };
        let dots = Dots { radii: &order.gathered(dots.radii), pinned: &order.gathered(dots.pinned), ..*dots };
        push_apart(&dots, points, &Vec::from_iter(nameplates.iter().map(renumbered)));
    });
}

fn push_apart(dots: &Dots, points: &mut [Point], nameplates: &[Nameplate]) {
    let mut tree = KdTree::new(points);
    if piles::open(dots, points, &tree) {
        tree.rebuild(points);
    }
    if total(dots.radii.iter().map(|&radius| footprint(radius, 0.0))) > MAX_COVERAGE * dots.frame.area() {
        return;
    }
    let mut moved = vec![true; points.len()];
    for pass in 0..(DOT_BUDGET / points.len().max(1)).clamp(PASSES, MAX_PASSES) {
        let is_easing = points.len() >= MANY_POINTS && pass >= PASSES_AT_FULL_GAP;
        let dots = &Dots { gap: if is_easing { dots.gap * EASED_GAP } else { dots.gap }, ..*dots };
        let plates = Plates::new(if pass < PASSES_WITH_PLATES { nameplates } else { &[] }, dots, points, &tree);
        let pairs = close_pairs(dots, &tree, &moved);
        let (inner, across) = by_stretch(pairs, points.len());
        let pushes =
            |_: &usize| plates.push(points) | push_inside(dots, points, &inner) | push(dots, points, 0, &across);
        if (0..ROUNDS).take_while(pushes).count() == 0 {
            break;
        }
        for item in &tree.items {
            moved[item.node as usize] = item.at != points[item.node as usize];
        }
        if points.len() >= MANY_POINTS && pass > 0 { tree.follow(points) } else { tree.rebuild(points) }
    }
    vacancy::relocate(dots, points, overlap::overlapping(&tree, dots.radii));
}

/// Pairs that touch or soon might, wherever some dot has `moved`.
fn close_pairs(dots: &Dots, tree: &KdTree, moved: &[bool]) -> Vec<Vec<[u32; 2]>> {
    let leaf_has_moved =
        |cell: &Subtree| cell.is_leaf() && tree.items[cell.range()].iter().any(|item| moved[item.node as usize]);
    let mut has_moved: Vec<bool> = tree.cells.par_iter().with_min_len(CELLS_PER_TASK).map(leaf_has_moved).collect();
    for (index, _) in tree.cells.iter().enumerate().rev().filter(|(_, cell)| !cell.is_leaf()) {
        has_moved[index] = has_moved[index + 1] || has_moved[index + 1 + tree.cells[index + 1].span as usize];
    }
    let radius = |item: &TreePoint| dots.radii[item.node as usize];
    let reach = |radii: f32| CLOSE * (radii + dots.gap);
    let add_pairs = |(index, leaf): (usize, &Subtree), near: &mut Vec<TreePoint>, pairs: &mut Vec<[u32; 2]>| {
        let items = &tree.items[leaf.range()];
        let area = leaf.bounds.grown(reach(2.0 * items.iter().map(radius).fold(0.0, f32::max)));
        let meets = |cell: &Subtree| squared_gap(cell.bounds, area) == 0.0;
        let mut any_moved = has_moved[index];
        tree.walk(|index, cell| {
            let enters = !any_moved && has_moved[index] && meets(cell);
            any_moved |= enters && cell.is_leaf();
            enters
        });
        if any_moved {
            tree.within(area, |other| near.push(*other));
        }
        let mut xs = [f32::MAX; LANES];
        let mut ys = [0.0; LANES];
        let mut radii = [0.0; LANES];
        for (lane, item) in items.iter().enumerate() {
            xs[lane] = item.at.x;
            ys[lane] = item.at.y;
            radii[lane] = radius(item);
        }
        for other in near.drain(..) {
            let other_radius = radius(&other);
            let is_close = |lane: usize| {
                let across = other.at.x - xs[lane];
                let down = other.at.y - ys[lane];
                let max = reach(radii[lane] + other_radius);
                across * across + down * down < max * max
            };
            let mut close = (0..LANES).fold(0u32, |bits, lane| bits | u32::from(is_close(lane)) << lane);
            while let Some(item) = items.get(close.trailing_zeros() as usize) {
                // Each pair is found from its larger dot, whose reach takes in the smaller.
                if (other_radius, item.node) < (radius(item), other.node) {
                    pairs.push([item.node, other.node]);
                }
                close &= close - 1;
            }
        }
    };
    let of_task = |(task, cells): (usize, &[Subtree])| {
        let mut near = Vec::new();
        let mut pairs = Vec::new();
        let leaves = (task * CELLS_PER_TASK..).zip(cells).filter(|(_, cell)| cell.is_leaf());
        for leaf in leaves {
            add_pairs(leaf, &mut near, &mut pairs);
        }
        pairs
    };
    tree.cells.par_chunks(CELLS_PER_TASK).enumerate().map(of_task).collect()
}

/// The pairs within each stretch of dots, and those that lie across two. Only very many dots are cut into stretches.
fn by_stretch(pairs: Vec<Vec<[u32; 2]>>, count: usize) -> (Vec<Vec<[u32; 2]>>, Vec<[u32; 2]>) {
    if count < MANY_POINTS {
        return (Vec::new(), pairs.concat());
    }
    let mut inner = vec![Vec::new(); count.div_ceil(STRETCH)];
    let mut across = Vec::new();
    for pair in pairs.into_iter().flatten() {
        let [first, second] = pair.map(|node| node as usize / STRETCH);
        if first == second { inner[first].push(pair) } else { across.push(pair) }
    }
    (inner, across)
}

fn push_inside(dots: &Dots, points: &mut [Point], inner: &[Vec<[u32; 2]>]) -> bool {
    let of_stretch = |(stretch, (points, pairs)): (usize, (&mut [Point], &Vec<[u32; 2]>))| {
        let first = stretch * STRETCH;
        let dots = Dots { radii: &dots.radii[first..], pinned: dots.pinned.get(first..).unwrap_or_default(), ..*dots };
        push(&dots, points, first as u32, pairs)
    };
    points.par_chunks_mut(STRETCH).zip(inner).enumerate().map(of_stretch).reduce(|| false, |a, b| a | b)
}

/// One round over the pairs, where `dots` and `points` begin at the node `start`. Says whether any was too close.
fn push(dots: &Dots, points: &mut [Point], start: u32, pairs: &[[u32; 2]]) -> bool {
    let mut pushed = false;
    let margin = dots.gap.max(dots.slack());
    for [first, second] in pairs.iter().map(|pair| pair.map(|node| (node - start) as usize)) {
        let offset = points[second] - points[first];
        let min = dots.radii[first] + dots.radii[second] + margin;
        if offset.dot(offset) < min * min && !(dots.is_pinned(first) && dots.is_pinned(second)) {
            // A slight slant lets dots that stand in one line step out of it.
            let [right, down, ..] =
                mix((first as u64) << 32 | second as u64).to_le_bytes().map(|byte| f32::from(byte as i8) / 128.0);
            let direction = (offset + point(right, down) * (OVERSHOOT * min)).unit();
            dots.move_apart(points, [first, second], direction * (min * (1.0 + OVERSHOOT) - offset.length()));
            pushed = true;
        }
    }
    pushed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::geometry::Rect;
    use crate::base::hash::unit;

    #[test]
    fn very_many_dots_are_parted_nearby_and_alike_on_any_number_of_threads() {
        let count = 2 * STRETCH as u64 + 1000;
        let start =
            Vec::from_iter((0..count).map(|node| point(unit(2 * node), unit(2 * node + 1)) * 498.0 + point(1.0, 1.0)));
        let radii = vec![0.45; start.len()];
        let dots = Dots { radii: &radii, gap: 0.4, frame: Rect::sized(0.0, 0.0, 500.0, 500.0), pinned: &[] };
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut points = start.clone();
            pool.install(|| separate(&dots, &mut points, &[]));
            points
        });
        assert!(one == three);
        assert!(overlap::count_overlaps(&start, &radii) > 10_000);
        assert_eq!(overlap::count_overlaps(&one, &radii), 0);
        assert!(one.iter().zip(&start).all(|(now, before)| now.distance(*before) < 5.0));
    }
}

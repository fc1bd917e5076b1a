//! The shape of a molecule of an ordinary network, drawn as a chemist would: a regular ring, or chains at open angles.

use std::f32::consts::{PI, TAU};

use crate::analysis::molecules::{Scores, all_pairs};
use crate::base::geometry::Point;
use crate::layout::stress::{Term, descend};

/// A bond's length, in rest lengths.
pub const BOND: f32 = 1.4;
/// Atoms two bonds apart stand as at an angle of 120°, and those further apart little more, so that chains curl.
const SPANS: [f32; 3] = [1.0, 1.73, 2.3];
/// Any atom of a ring has at least so many bonds.
const RING_BONDS: usize = 2;

pub fn shape(scores: &Scores, members: &[u32], bond: f32) -> Vec<Point> {
    let count = members.len();
    let is_linked = |a: usize, b: usize| scores.between(members[a], members[b]).is_some();
    let degree = |a: usize| (0..count).filter(|&b| is_linked(a, b)).count();
    let mut points = vec![Point::default(); count];
    for (step, place) in ring_order(count, &is_linked).into_iter().enumerate() {
        points[place] = Point::at_angle(TAU * step as f32 / count as f32) / (2.0 * libm::sinf(PI / count as f32));
    }
    let bonds = (0..count).map(degree).sum::<usize>() / 2;
    let is_ring = bonds * 2 >= count * 3 || (0..count).all(|place| degree(place) >= RING_BONDS) && bonds <= count + 1;
    if !is_ring {
        let span = |[a, b]: [usize; 2]| {
            let is_next_but_one = || (0..count).any(|between| is_linked(a, between) && is_linked(between, b));
            let distance = SPANS[if is_linked(a, b) { 0 } else { 2 - usize::from(is_next_but_one()) }];
            Term::new([a as u32, b as u32], distance)
        };
        descend(&mut points, &mut all_pairs(count).map(span).collect::<Vec<_>>(), 1.0, 0);
    }
    let closest = all_pairs(count).map(|[a, b]| points[a].distance(points[b])).fold(1.0, f32::min);
    points.into_iter().map(|at| at * (bond / closest.max(0.6))).collect()
}

/// An order around a ring in which the bonds are short, by swaps until none helps.
fn ring_order(count: usize, is_linked: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    const ROUNDS: usize = 6;
    let linked: Vec<Vec<bool>> = (0..count).map(|a| (0..count).map(|b| is_linked(a, b)).collect()).collect();
    let length = |order: &[usize], seat: usize| {
        let bonded = (0..count).filter(|&other| linked[order[seat]][order[other]]);
        bonded.map(|other| seat.abs_diff(other).min(count - seat.abs_diff(other))).sum::<usize>()
    };
    let mut order: Vec<usize> = (0..count).collect();
    for [a, b] in (0..ROUNDS).flat_map(|_| all_pairs(count)) {
        let before = length(&order, a) + length(&order, b);
        order.swap(a, b);
        if length(&order, a) + length(&order, b) >= before {
            order.swap(a, b);
        }
    }
    order
}

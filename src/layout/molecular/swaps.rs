//! Lets circles of like size trade places, wherever that brings them nearer to those that pull them.

use crate::base::geometry::Point;
use crate::layout::kd_tree::KdTree;
use crate::network::Adjacency;

const ROUNDS: usize = 6;
/// A circle tries so many places around its own, and as many around the middle of those that pull it.
const TRIED: usize = 10;
const MAX_RADIUS_RATIO: f32 = 1.45;

pub fn improve(centers: &mut [Point], radii: &[f32], pulls: &Adjacency) {
    let slots = centers.to_vec();
    let tree = KdTree::new(&slots);
    let mut occupants: Vec<usize> = (0..slots.len()).collect();
    let mut slot_of = occupants.clone();
    for circle in (0..ROUNDS).flat_map(|_| 0..slots.len()) {
        let drawn = pulls.links_of(circle).filter(|(_, pull)| *pull > 0.0);
        let (sum, total) = drawn
            .fold((Point::default(), 0.0), |(sum, total), (other, pull)| (sum + centers[other] * pull, total + pull));
        if total == 0.0 {
            continue;
        }
        let cost_of_move = |own: usize, to: usize| {
            let others = pulls.links_of(own).filter(|&(other, _)| other != to);
            others
                .map(|(other, pull)| {
                    pull * (centers[to].distance(centers[other]) - centers[own].distance(centers[other]))
                })
                .sum::<f32>()
        };
        // Sizes are compared with that of a slot's first occupant, or a run of swaps could change it without bound.
        let fits =
            |own: usize, slot: usize| radii[own].max(radii[slot]) <= radii[own].min(radii[slot]) * MAX_RADIUS_RATIO;
        let near = [sum / total, centers[circle]].into_iter().flat_map(|at| tree.nearest(at, TRIED));
        let candidates = near
            .map(|slot| occupants[slot as usize])
            .filter(|&other| fits(circle, slot_of[other]) && fits(other, slot_of[circle]));
        let rated = candidates.map(|other| (cost_of_move(circle, other) + cost_of_move(other, circle), other));
        if let Some((_, other)) = rated.filter(|(cost, _)| *cost < 0.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            centers.swap(circle, other);
            occupants.swap(slot_of[circle], slot_of[other]);
            slot_of.swap(circle, other);
        }
    }
}

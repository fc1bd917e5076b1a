//! Lets circles of like size trade places, wherever that brings them nearer to those that pull them.

use crate::base::geometry::Point;
use crate::layout::kd_tree::KdTree;
use crate::network::Adjacency;

const ROUNDS: usize = 6;
/// A circle tries so many places around its own, and as many around the middle of those that pull it.
const TRIED: usize = 10;
const MAX_RADIUS_RATIO: f32 = 1.45;

pub fn improve(centers: &mut [Point], radii: &[f32], pulls: &Adjacency) {
    let seats = centers.to_vec();
    let tree = KdTree::new(&seats);
    let mut sitters: Vec<usize> = (0..seats.len()).collect();
    let mut seat_of = sitters.clone();
    for circle in (0..ROUNDS).flat_map(|_| 0..seats.len()) {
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
        // Sizes are held against the first sitter's, or a run of swaps could change a seat's without bound.
        let fits =
            |own: usize, seat: usize| radii[own].max(radii[seat]) <= radii[own].min(radii[seat]) * MAX_RADIUS_RATIO;
        let near = [sum / total, centers[circle]].into_iter().flat_map(|at| tree.nearest(at, TRIED));
        let rivals = near
            .map(|seat| sitters[seat as usize])
            .filter(|&other| fits(circle, seat_of[other]) && fits(other, seat_of[circle]));
        let rated = rivals.map(|other| (cost_of_move(circle, other) + cost_of_move(other, circle), other));
        if let Some((_, other)) = rated.filter(|(cost, _)| *cost < 0.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            centers.swap(circle, other);
            sitters.swap(seat_of[circle], seat_of[other]);
            seat_of.swap(circle, other);
        }
    }
}

//! Places for the nodes that a file or an earlier layout leaves out.

use crate::base::geometry::{Point, Rect, point};
use crate::layout::force::jitter;
use crate::layout::points::mean;
use crate::network::Adjacency;

/// Keeps the known places, and puts every other node beside its neighbours.
///
/// Components with no known node go in rows just below the rest.
pub fn place_missing(known: &[Option<Point>], adjacency: &Adjacency, seed: u64) -> Vec<Point> {
    let mut places: Vec<Option<Point>> =
        known.iter().map(|at| at.filter(|at| at.x.is_finite() && at.y.is_finite())).collect();
    let placed: Vec<usize> = (0..places.len()).filter(|&node| places[node].is_some()).collect();
    let bounds = Rect::bounding(places.iter().flatten().copied()).unwrap_or_default();
    let pitch = bounds.width().max(bounds.height()) / (placed.len() as f32).sqrt();
    let pitch = if pitch.is_normal() { pitch } else { 1.0 };
    let per_row = (places.len() as f32).sqrt().ceil() as usize;
    grow(&mut places, placed, adjacency, pitch / 2.0, seed);
    let mut strays = 0;
    for node in 0..places.len() {
        if places[node].is_none() {
            let seat = point((strays % per_row) as f32, (strays / per_row + 1) as f32);
            places[node] = Some(point(bounds.left, bounds.bottom) + seat * pitch);
            grow(&mut places, vec![node], adjacency, pitch / 3.0, seed);
            strays += 1;
        }
    }
    places.into_iter().flatten().collect()
}

/// Places all that can be reached from `reached`, nearest first.
fn grow(places: &mut [Option<Point>], mut reached: Vec<usize>, adjacency: &Adjacency, reach: f32, seed: u64) {
    let mut next = 0;
    while let Some(&from) = reached.get(next) {
        for node in adjacency.neighbors_of(from).iter().map(|&node| node as usize) {
            if places[node].is_none() {
                let around: Vec<Point> =
                    adjacency.neighbors_of(node).iter().filter_map(|&other| places[other as usize]).collect();
                let offset = jitter(seed, node);
                places[node] = Some(mean(&around) + (offset + offset.unit()) * (reach / 2.0));
                reached.push(node);
            }
        }
        next += 1;
    }
}

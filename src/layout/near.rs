//! Finds the circles that meet, without comparing all pairs.

use crate::base::geometry::Point;

/// Every two circles that overlap, once, in an order that depends on the circles alone.
pub fn near_pairs(centers: &[Point], radii: &[f32]) -> Vec<[usize; 2]> {
    let side = 2.0 * radii.iter().copied().fold(1e-6, f32::max);
    let index = |along: f32| i64::from((along / side).floor() as i32);
    let mut cells: Vec<((i64, i64), usize)> = centers.iter().map(|at| (index(at.y), index(at.x))).zip(0..).collect();
    cells.sort_unstable();
    let (mut pairs, mut below) = (Vec::new(), 0);
    for (place, &((row, column), own)) in cells.iter().enumerate() {
        below += cells[below..].iter().take_while(|(cell, _)| *cell < (row + 1, column - 1)).count();
        for (start, last) in [(place + 1, (row, column + 1)), (below, (row + 1, column + 1))] {
            for &(_, other) in cells[start..].iter().take_while(|(cell, _)| *cell <= last) {
                let (apart, reach) = (centers[own] - centers[other], radii[own] + radii[other]);
                if apart.dot(apart) < reach * reach {
                    pairs.push([own, other]);
                }
            }
        }
    }
    pairs
}

//! Finds the points that are near each other, without comparing all pairs.

use crate::base::geometry::Point;

/// The row and column of a square of a grid, and the number of a point in it.
pub type Bucketed = ([i32; 2], usize);

/// The row and column of the square that holds a point.
pub fn square_of(at: Point, side: f32) -> [i32; 2] {
    [at.y, at.x].map(|along| (along / side).floor() as i32)
}

/// Visits every two points that lie in one square or in squares that touch, once.
pub fn for_each_near_pair(sorted: &[Bucketed], mut visit: impl FnMut(usize, usize)) {
    // In 64 bits, so that the last row and column have a next one.
    let square = |([row, column], _): &Bucketed| (i64::from(*row), i64::from(*column));
    let mut below = 0;
    for (place, own) in sorted.iter().enumerate() {
        let (row, column) = square(own);
        below += sorted[below..].iter().take_while(|other| square(other) < (row + 1, column - 1)).count();
        for (start, last) in [(place + 1, (row, column + 1)), (below, (row + 1, column + 1))] {
            for other in sorted[start..].iter().take_while(|other| square(other) <= last) {
                visit(own.1, other.1);
            }
        }
    }
}

/// Every two circles that overlap, once, in an order that depends on the circles alone.
pub fn near_pairs(centers: &[Point], radii: &[f32]) -> Vec<[usize; 2]> {
    /// A few giants would make every square hold a crowd, so each is compared with all circles instead.
    const GIANTS: usize = 8;
    const MIN_FOR_GIANTS: usize = 1000;
    let giants = if radii.len() < MIN_FOR_GIANTS { 0 } else { GIANTS };
    let mut ranked = radii.to_vec();
    let largest = if radii.is_empty() { 0.0 } else { *ranked.select_nth_unstable_by(giants, |a, b| b.total_cmp(a)).1 };
    let side = 2.0 * largest.max(1e-6);
    let mut pairs = Vec::new();
    let mut compare = |own: usize, other: usize| {
        let apart = centers[own] - centers[other];
        let reach = radii[own] + radii[other];
        if apart.dot(apart) < reach * reach {
            pairs.push([own, other]);
        }
    };
    let mut squares: Vec<Bucketed> = Vec::new();
    for (own, &at) in centers.iter().enumerate() {
        if radii[own] <= largest {
            squares.push((square_of(at, side), own));
            continue;
        }
        for other in (0..centers.len()).filter(|&other| radii[other] <= largest || other > own) {
            compare(own, other);
        }
    }
    squares.sort_unstable();
    for_each_near_pair(&squares, compare);
    pairs
}

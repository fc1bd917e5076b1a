//! A k-d tree over points, with leaves of one vector's width.
//!
//! Each cell is cut in two along its longer side, at the middle rather than the median, so that cells follow the gaps
//! between clusters. Cells lie in one array, each before its children, and a walk skips a subtree by its count of
//! cells.

use std::ops::Range;

use rayon::prelude::*;

use super::points::split_at;
use crate::base::geometry::{Point, Rect, point};

/// From this many points, the layouts use faster approximations that make no visible difference.
pub const MANY_POINTS: usize = 50_000;
/// The most points in a leaf.
pub const LANES: usize = 16;
/// A subtree with fewer points is not worth a second thread.
pub const MIN_TO_SHARE: usize = 1024;
/// Below this depth cells are halved by count, which bounds the depth whatever the points are.
const DEEPEST_BY_LENGTH: u32 = 40;
/// A cell's bounds are measured on one level in so many. In between, halving them is near enough to choose the cuts.
const MEASURED_LEVELS: u32 = 4;
const BLOCK: usize = u64::BITS as usize;

#[derive(Clone, Copy, Debug)]
pub struct Subtree {
    pub bounds: Rect,
    first: u32,
    pub count: u32,
    /// The number of cells in this subtree. They follow this one, the first child's before the second's.
    pub span: u32,
}

impl Subtree {
    pub fn is_leaf(&self) -> bool {
        self.span == 1
    }

    /// Where its points stand in [`KdTree::items`].
    pub fn range(&self) -> Range<usize> {
        self.first as usize..(self.first + self.count) as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TreePoint {
    pub at: Point,
    pub node: u32,
}

#[derive(Default)]
pub struct KdTree {
    pub items: Vec<TreePoint>,
    pub cells: Vec<Subtree>,
}

impl KdTree {
    pub fn new(points: &[Point]) -> Self {
        let mut tree =
            Self { items: points.iter().zip(0..).map(|(&at, node)| TreePoint { at, node }).collect(), cells: vec![] };
        tree.divide();
        tree
    }

    /// Builds the tree anew for the same nodes. The old order is nearly right, which makes this quick.
    pub fn rebuild(&mut self, points: &[Point]) {
        self.move_items(points);
        self.divide();
    }

    /// Follows points that have hardly moved, and keeps each in its cell. Searches stay right.
    pub fn follow(&mut self, points: &[Point]) {
        self.move_items(points);
        for index in (0..self.cells.len()).rev() {
            self.cells[index].bounds = match &self.cells[index..] {
                [cell, ..] if cell.is_leaf() => bounds_of(self.items[cell.range()].iter().map(|item| item.at)),
                cells => cells[1].bounds.union(cells[1 + cells[1].span as usize].bounds),
            };
        }
    }

    fn move_items(&mut self, points: &[Point]) {
        self.items.par_iter_mut().with_min_len(8 * MIN_TO_SHARE).for_each(|item| item.at = points[item.node as usize]);
    }

    fn divide(&mut self) {
        self.cells.clear();
        if !self.items.is_empty() {
            divide(&mut self.items, 0, 0, Rect::default(), &mut self.cells);
        }
    }

    /// Goes through the cells from the root, into each one for which `enter` says so.
    pub fn walk(&self, mut enter: impl FnMut(usize, &Subtree) -> bool) {
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            index += if enter(index, cell) { 1 } else { cell.span as usize };
        }
    }

    /// Shows `visit` the items inside `area`.
    pub fn within(&self, area: Rect, mut visit: impl FnMut(&TreePoint)) {
        self.walk(|_, cell| {
            let meets = squared_gap(cell.bounds, area) == 0.0;
            if meets && cell.is_leaf() {
                for item in &self.items[cell.range()] {
                    if area.contains(item.at) {
                        visit(item);
                    }
                }
            }
            meets
        });
    }

    /// The `count` nodes nearest to `at`, nearest first.
    pub fn nearest(&self, at: Point, count: usize) -> Vec<u32> {
        let spot = Rect::around(at, 0.0);
        let mut found = std::collections::BinaryHeap::<(u32, u32)>::with_capacity(count + 1);
        let mut waiting = if self.cells.is_empty() { vec![] } else { vec![0] };
        let gap = |index: usize| squared_gap(self.cells[index].bounds, spot).to_bits();
        while let Some(index) = waiting.pop() {
            if found.len() == count && found.peek().is_none_or(|farthest| gap(index) >= farthest.0) {
                continue;
            }
            if self.cells[index].is_leaf() {
                for item in &self.items[self.cells[index].range()] {
                    found.push(((item.at - at).dot(item.at - at).to_bits(), item.node));
                    if found.len() > count {
                        found.pop();
                    }
                }
            } else {
                let first = index + 1;
                let second = index + 1 + self.cells[index + 1].span as usize;
                waiting.extend(if gap(first) < gap(second) { [second, first] } else { [first, second] });
            }
        }
        found.into_sorted_vec().into_iter().map(|(_, node)| node).collect()
    }
}

/// The square of the least distance between two rectangles.
#[inline(always)]
pub fn squared_gap(a: Rect, b: Rect) -> f32 {
    let across = larger(larger(a.left - b.right, b.left - a.right), 0.0);
    let down = larger(larger(a.top - b.bottom, b.top - a.bottom), 0.0);
    across * across + down * down
}

/// One instruction, where `f32::max` takes several to handle NaN.
#[inline(always)]
pub fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

pub fn bounds_of(points: impl Iterator<Item = Point>) -> Rect {
    let (low, high) = points.fold((point(f32::MAX, f32::MAX), point(f32::MIN, f32::MIN)), |(low, high), at| {
        (point(smaller(at.x, low.x), smaller(at.y, low.y)), point(larger(at.x, high.x), larger(at.y, high.y)))
    });
    Rect { left: low.x, top: low.y, right: high.x, bottom: high.y }
}

fn bounds_of_items(items: &[TreePoint]) -> Rect {
    const SHARED: usize = 64 * MIN_TO_SHARE;
    let of_part = |part: &[TreePoint]| bounds_of(part.iter().map(|item| item.at));
    if items.len() <= SHARED {
        return of_part(items);
    }
    items.par_chunks(SHARED).map(of_part).reduce_with(Rect::union).unwrap_or_default()
}

/// The items lie within `around`, unless their bounds are due to be measured at this depth.
fn divide(items: &mut [TreePoint], first: usize, depth: u32, around: Rect, cells: &mut Vec<Subtree>) {
    let index = cells.len();
    let count = items.len();
    let is_measured = count <= LANES || depth.is_multiple_of(MEASURED_LEVELS);
    let bounds = if is_measured { bounds_of_items(items) } else { around };
    cells.push(Subtree { bounds, first: first as u32, count: count as u32, span: 1 });
    if count <= LANES {
        return;
    }
    let is_wide = bounds.width() >= bounds.height();
    let (cut, line) = if is_wide {
        split(items, |item| item.at.x, bounds.center().x, depth)
    } else {
        split(items, |item| item.at.y, bounds.center().y, depth)
    };
    let [around_low, around_high] = split_at(bounds, point(line, line), is_wide);
    let (low, high) = items.split_at_mut(cut);
    if cut.min(count - cut) < MIN_TO_SHARE {
        divide(low, first, depth + 1, around_low, cells);
        divide(high, first + cut, depth + 1, around_high, cells);
    } else {
        let mut later = Vec::new();
        rayon::join(
            || divide(low, first, depth + 1, around_low, cells),
            || divide(high, first + cut, depth + 1, around_high, &mut later),
        );
        cells.append(&mut later);
    }
    let first_child = cells[index + 1];
    cells[index].bounds = first_child.bounds.union(cells[index + 1 + first_child.span as usize].bounds);
    cells[index].span = (cells.len() - index) as u32;
}

/// Cuts at the middle, which follows the gaps between clusters; a few leaves' worth is cut so as to fill them.
/// Gives the number of items before the cut, and where it runs.
fn split(items: &mut [TreePoint], along: impl Fn(&TreePoint) -> f32, middle: f32, depth: u32) -> (usize, f32) {
    if items.len() > 3 * LANES && depth < DEEPEST_BY_LENGTH {
        let is_low = |item: &TreePoint| along(item) < middle;
        // In a rebuilt tree, long runs are on the right side already.
        let mut cut = items.iter().take_while(|item| is_low(item)).count();
        let mut end = items.len() - items[cut..].iter().rev().take_while(|item| !is_low(item)).count();
        if end - cut > 2 * BLOCK {
            (cut, end) = exchange_blocks(items, cut..end, is_low);
        }
        let mixed = cut..end;
        for index in mixed {
            let is_low = is_low(&items[index]);
            items.swap(cut, index);
            cut += usize::from(is_low);
        }
        if cut > 0 && cut < items.len() {
            return (cut, middle);
        }
    }
    let leaves = items.len().div_ceil(LANES);
    let cut = items.len() * (leaves / 2) / leaves;
    items.select_nth_unstable_by(cut, |a, b| along(a).total_cmp(&along(b)).then(a.node.cmp(&b.node)));
    (cut, along(&items[cut]))
}

/// Swaps only the items that are on the wrong side, a block from each end at a time (Edelkamp and Weiß, 2016).
/// Gives the short stretch that is still mixed.
fn exchange_blocks(
    items: &mut [TreePoint],
    mixed: Range<usize>,
    is_low: impl Fn(&TreePoint) -> bool,
) -> (usize, usize) {
    let mut start = mixed.start;
    let mut end = mixed.end;
    let lows = |block: &[TreePoint]| block.iter().rev().fold(0u64, |bits, item| bits << 1 | u64::from(is_low(item)));
    let mut left = !lows(&items[start..][..BLOCK]);
    let mut right = lows(&items[end - BLOCK..end]);
    loop {
        while left != 0 && right != 0 {
            items.swap(start + left.trailing_zeros() as usize, end - BLOCK + right.trailing_zeros() as usize);
            left = left & (left - 1);
            right = right & (right - 1);
        }
        start += if left == 0 { BLOCK } else { 0 };
        end -= if right == 0 { BLOCK } else { 0 };
        if end - start < 2 * BLOCK {
            return (start, end);
        }
        if left == 0 {
            left = !lows(&items[start..][..BLOCK]);
        }
        if right == 0 {
            right = lows(&items[end - BLOCK..end]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::hash::unit;

    #[test]
    fn a_large_tree_keeps_every_point_and_its_halves_apart() {
        let points = Vec::from_iter((0..MANY_POINTS as u64).map(|seed| point(unit(2 * seed), unit(2 * seed + 1))));
        let tree = KdTree::new(&points);
        let mut nodes = Vec::from_iter(tree.items.iter().map(|item| item.node as usize));
        nodes.sort_unstable();
        assert!(nodes.into_iter().eq(0..points.len()));
        for (index, _) in tree.cells.iter().enumerate().filter(|(_, cell)| !cell.is_leaf()) {
            let low = tree.cells[index + 1];
            let [low, high] = [low.bounds, tree.cells[index + 1 + low.span as usize].bounds];
            assert!(low.right <= high.left || low.bottom <= high.top, "cell {index}");
        }
    }
}

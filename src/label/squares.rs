//! A grid of squares over some items, each with a list of the items that touch it.

use std::ops::Range;

use crate::base::geometry::{Point, Rect};

const MAX_ACROSS: f32 = 1024.0;

/// Whatever lies beyond the squares counts as in the nearest.
#[derive(Clone, Copy)]
pub struct Squares {
    origin: Point,
    pub side: f32,
    columns: usize,
    rows: usize,
}

impl Squares {
    /// Squares of about this side over the area.
    pub fn over(area: Rect, side: f32) -> Self {
        let side = side.max(area.width().max(area.height()) / MAX_ACROSS).max(1e-3);
        let [columns, rows] = [area.width(), area.height()].map(|length| (length / side).min(MAX_ACROSS) as usize + 1);
        Self { origin: area.top_left(), side, columns, rows }
    }

    fn column(self, x: f32) -> usize {
        (((x - self.origin.x) / self.side) as usize).min(self.columns - 1)
    }

    fn row(self, y: f32) -> usize {
        (((y - self.origin.y) / self.side) as usize).min(self.rows - 1)
    }

    fn in_row(self, row: usize, left: f32, right: f32) -> Range<usize> {
        row * self.columns + self.column(left)..row * self.columns + self.column(right) + 1
    }

    pub fn at(self, at: Point) -> usize {
        self.row(at.y) * self.columns + self.column(at.x)
    }

    pub fn under(self, area: Rect) -> impl Iterator<Item = usize> {
        (self.row(area.top)..self.row(area.bottom) + 1).flat_map(move |row| self.in_row(row, area.left, area.right))
    }

    pub fn along(self, [from, to]: [Point; 2]) -> impl Iterator<Item = usize> {
        let x_at = move |y: f32| from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y)).clamp(0.0, 1.0);
        (self.row(from.y.min(to.y))..self.row(from.y.max(to.y)) + 1).flat_map(move |row| {
            let top = self.origin.y + row as f32 * self.side;
            let [a, b] = if from.y == to.y { [from.x, to.x] } else { [x_at(top), x_at(top + self.side)] };
            self.in_row(row, a.min(b), a.max(b))
        })
    }
}

pub struct SquareLists {
    pub squares: Squares,
    /// Square `n` owns `starts[n]..starts[n + 1]` of the items.
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl SquareLists {
    /// `touched` gives the squares of an item.
    pub fn new<Touched: Iterator<Item = usize>>(
        squares: Squares,
        all: &[u32],
        touched: impl Fn(u32) -> Touched,
    ) -> Self {
        let count = squares.columns * squares.rows;
        let mut starts = vec![0; count + 1];
        for &item in all {
            for square in touched(item) {
                starts[square + 1] += 1;
            }
        }
        for square in 0..count {
            starts[square + 1] += starts[square];
        }
        let mut free = starts.clone();
        let mut items = vec![0; starts[count] as usize];
        for &item in all {
            for square in touched(item) {
                items[free[square] as usize] = item;
                free[square] += 1;
            }
        }
        Self { squares, starts, items }
    }

    /// Each item that touches a square under the area, with that square.
    pub fn under(&self, area: Rect) -> impl Iterator<Item = (usize, u32)> {
        self.squares.under(area).flat_map(move |square| {
            self.items[self.starts[square] as usize..self.starts[square + 1] as usize]
                .iter()
                .map(move |&item| (square, item))
        })
    }
}

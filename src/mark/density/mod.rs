//! Smooth quantities over the page, on a coarse grid.

mod contour;
mod nearest;

use std::sync::Arc;

pub use contour::Island;
use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;
use rayon::prelude::*;

use crate::base::geometry::{Point, Rect, point};
use crate::base::simd::level;
use crate::scene::{Image, Pixels};

/// Square cells from the page's top left. A value stands at its cell's centre.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    pub cell: f32,
}

impl Grid {
    /// Cells of about `cell` millimetres over the page, but no more than `max` along its longer side.
    pub fn over(page: Rect, cell: f32, max: usize) -> Self {
        let cell = cell.max(page.right.max(page.bottom) / max as f32);
        let count = |mm: f32| ((mm / cell) as usize + 1).max(2);
        Self { columns: count(page.right), rows: count(page.bottom), cell }
    }

    pub fn cell_count(self) -> usize {
        self.columns * self.rows
    }

    pub fn index_of(self, at: Point) -> usize {
        ((at.y / self.cell) as usize).min(self.rows - 1) * self.columns
            + ((at.x / self.cell) as usize).min(self.columns - 1)
    }

    pub fn center_of(self, index: usize) -> Point {
        point((index % self.columns) as f32 + 0.5, (index / self.columns) as f32 + 0.5) * self.cell
    }

    /// The four cells around a point, with their shares of it.
    fn around(self, at: Point) -> [(usize, f32); 4] {
        let split = |mm: f32, count: usize| {
            let cells = (mm / self.cell - 0.5).clamp(0.0, count as f32 - 1.001);
            (cells as usize, cells - cells as u32 as f32)
        };
        let (column, right) = split(at.x, self.columns);
        let (row, down) = split(at.y, self.rows);
        let first = row * self.columns + column;
        let below = first + self.columns;
        [
            (first, (1.0 - right) * (1.0 - down)),
            (first + 1, right * (1.0 - down)),
            (below, (1.0 - right) * down),
            (below + 1, right * down),
        ]
    }

    pub fn image(self, pixels: Vec<[u8; 4]>) -> Image {
        let area = Rect::sized(0.0, 0.0, self.columns as f32 * self.cell, self.rows as f32 * self.cell);
        Image { area, columns: self.columns as u32, rows: self.rows as u32, pixels: Pixels::Rgba(Arc::new(pixels)) }
    }
}

#[derive(Clone, Debug)]
pub struct Raster {
    pub grid: Grid,
    pub values: Vec<f32>,
}

impl Raster {
    /// The sum of the weights near each cell.
    pub fn of_points(grid: Grid, points: impl Iterator<Item = (Point, f32)>) -> Self {
        let mut values = vec![0.0; grid.cell_count()];
        for (at, weight) in points {
            for (index, share) in grid.around(at) {
                values[index] += weight * share;
            }
        }
        Self { grid, values }
    }

    pub fn at(&self, at: Point) -> f32 {
        self.grid.around(at).into_iter().map(|(index, share)| self.values[index] * share).sum()
    }

    pub fn mapped(mut self, change: impl Fn(usize, f32) -> f32 + Sync) -> Self {
        self.values.par_iter_mut().enumerate().for_each(|(index, value)| *value = change(index, *value));
        self
    }

    /// Smoothed by a Gaussian of `sigma` millimetres. The sum is kept, but for what leaves the page.
    pub fn blurred(&self, sigma: f32) -> Self {
        let Grid { columns, rows, cell } = self.grid;
        let sigma = (sigma / cell).max(0.3);
        let reach = ((sigma * 3.0).ceil() as usize).min(columns.max(rows));
        let bell = |tap: usize| libm::expf(-0.5 * ((tap as f32 - reach as f32) / sigma).powi(2));
        // Lowered to end at zero, or the square root of a density would show the kernel's square rim.
        let mut kernel: Vec<f32> = (0..=2 * reach).map(|tap| bell(tap) - bell(0) * 0.98).collect();
        let sum: f32 = kernel.iter().sum();
        for weight in &mut kernel {
            *weight /= sum;
        }

        let mut values = vec![0.0; self.values.len()];
        values
            .par_chunks_mut(columns)
            .enumerate()
            .for_each(|(row, out)| dispatch!(level(), simd => blur_row(simd, self, row, &kernel, out)));
        Self { grid: self.grid, values }
    }

    /// The change for each millimetre, to the right and down.
    pub fn slope(&self, index: usize) -> Point {
        let Grid { columns, rows, cell } = self.grid;
        let column = index % columns;
        let row = index / columns;
        let value = |column: usize, row: usize| self.values[row.min(rows - 1) * columns + column.min(columns - 1)];
        let across = value(column + 1, row) - value(column.saturating_sub(1), row);
        point(across, value(column, row + 1) - value(column, row.saturating_sub(1))) / (2.0 * cell)
    }
}

/// Blurs down the columns, and then along the row.
#[simd]
fn blur_row<S: Simd>(_: S, raster: &Raster, row: usize, kernel: &[f32], out: &mut [f32]) {
    let Grid { columns, rows, .. } = raster.grid;
    let reach = kernel.len() / 2;
    let mut padded = vec![0.0; columns + 2 * reach];
    for (tap, &weight) in kernel.iter().enumerate() {
        if let Some(source) = (row + tap).checked_sub(reach).filter(|&source| source < rows) {
            add_weighted(&mut padded[reach..], &raster.values[source * columns..][..columns], weight);
        }
    }
    for (tap, &weight) in kernel.iter().enumerate() {
        add_weighted(out, &padded[tap..], weight);
    }
}

#[inline(always)]
fn add_weighted(sums: &mut [f32], values: &[f32], weight: f32) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += value * weight;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blurred_point_is_a_gaussian_around_it() {
        let grid = Grid::over(Rect::sized(0.0, 0.0, 100.0, 80.0), 1.0, 500);
        let center = point(40.3, 41.8);
        let field = Raster::of_points(grid, [(center, 1.0)].into_iter()).blurred(6.0);
        assert!((field.values.iter().sum::<f32>() - 1.0).abs() < 1e-3);
        let one_sigma_out = field.at(center + point(0.0, 6.0)) / field.at(center);
        assert!((one_sigma_out - 0.6065).abs() < 0.015, "{one_sigma_out}");
    }
}

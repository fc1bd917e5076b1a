//! Edges that lie among so many others that none can be seen. They are summed on a coarse grid.
//!
//! All sums are whole numbers, so neither the order of the edges nor the number of threads plays a part.

use rayon::prelude::*;

use super::fringes::Fringes;
use super::tile::{Ink, Tile, depth_of};
use crate::base::gather::update_each;
use crate::base::geometry::Point;
use crate::base::hash::pair_hash;
use crate::paint::canvas::Area;
use crate::scene::{Edge, EdgeLayer, Mixing, Page, Picture};

/// Fewer edges are quickly drawn one by one.
const MIN_EDGES: usize = 1_000_000;
/// Where this many edges lie on each pixel, they are a felt in which none can be followed.
const HIDING_COVER: f32 = 8.0;
/// An edge takes its ink from the crowd along its whole way, so one that is mostly in a felt is too faint to follow
/// in the rest. This share of it may be in the open.
const MAX_OPEN_SHARE: f32 = 0.2;
/// A cell's side in pixels, unless the page would then have more than so many cells across.
const CELL: usize = 10;
const MAX_CELLS_ACROSS: usize = 1500;
/// Cover is judged on cells this many times as wide, from about so many of the edges.
const COVER_CELL: usize = 3;
const COVER_SAMPLE: usize = 400_000;
/// The sums count in these fractions of ink on a whole cell.
const FRACTIONS: f32 = 65_536.0;
/// So many edges are sorted by place at once, into squares of so many cells, which stay in the cache.
const BATCH: usize = 1 << 17;
const BLOCK: f32 = 64.0;
/// Each part has a grid of its own, so their number bounds the memory.
const MAX_PARTS: usize = 4;

pub struct Wash {
    grid: WashCells,
    sums: Vec<[u32; 4]>,
    pub fringes: Option<Fringes>,
}

#[derive(Clone, Copy)]
struct WashCells {
    columns: usize,
    rows: usize,
    /// In pixels.
    side: usize,
    cells_per_mm: f32,
}

/// A straight edge in a grid's cells, from its lesser end.
#[derive(Clone, Copy)]
struct WashLine {
    from: Point,
    to: Point,
}

impl WashCells {
    fn over(page: &Page, side: usize) -> Self {
        let [columns, rows] = [page.whole().width, page.whole().height].map(|pixels| pixels as usize / side + 2);
        Self { columns, rows, side, cells_per_mm: page.pixels_per_mm() / side as f32 }
    }

    fn line(self, edge: &Edge, centers: &[Point]) -> WashLine {
        self.between([edge.source, edge.target].map(|end| centers[end as usize]))
    }

    fn between(self, ends: [Point; 2]) -> WashLine {
        let [a, b] = ends.map(|end| end * self.cells_per_mm);
        if (a.x, a.y) <= (b.x, b.y) { WashLine { from: a, to: b } } else { WashLine { from: b, to: a } }
    }

    /// About one cell for each that the line passes, and the share of a cell that each step of this width covers.
    fn walk(self, WashLine { from, to }: WashLine, width: f32) -> (impl ExactSizeIterator<Item = usize>, f32) {
        let run = to - from;
        let count = run.x.abs().max(run.y.abs()) as u32 + 1;
        let step = run / count as f32;
        let cover = run.length() / count as f32 * width * self.cells_per_mm;
        // In fixed point, a step is two additions.
        let fixed = |value: f32| (value * FRACTIONS) as i64;
        let [x, y] = [from.x + step.x / 2.0, from.y + step.y / 2.0].map(fixed);
        let [right, down] = [step.x, step.y].map(fixed);
        let cell =
            move |index: i64| ((y + down * index) >> 16) as usize * self.columns + ((x + right * index) >> 16) as usize;
        ((0..count).map(i64::from).map(cell), cover)
    }
}

impl Wash {
    /// The wash of a layer, and the layer of the edges that are left to draw; none if a wash would not pay.
    pub fn of(picture: &Picture, layer: &EdgeLayer, page: &Page) -> Option<(Self, EdgeLayer)> {
        if layer.order.len() >= MIN_EDGES { Self::new(picture, layer, page) } else { None }
    }

    pub(super) fn new(picture: &Picture, layer: &EdgeLayer, page: &Page) -> Option<(Self, EdgeLayer)> {
        if layer.mixing != Mixing::Ink || layer.halo.is_some_and(|halo| !Fringes::suit(&picture.nodes, &halo, page)) {
            return None;
        }
        let side = CELL.max(page.whole().width.max(page.whole().height) as usize / MAX_CELLS_ACROSS);
        let grid = WashCells::over(page, side);
        let area = page.area().grown(-0.01);
        let centers: Vec<Point> = picture.nodes.par_iter().map(|node| node.center).collect();
        let mut is_washed = vec![false; picture.edges.len()];
        for &edge in &layer.order {
            is_washed[edge as usize] = true;
        }
        let is_all_inside = centers.par_iter().all(|&at| area.contains(at));
        is_washed.par_iter_mut().zip(&picture.edges).for_each(|(is_washed, edge)| {
            let is_inside = |&end: &u32| is_all_inside || area.contains(centers[end as usize]);
            *is_washed &= edge.is_plain() && [edge.source, edge.target].iter().all(is_inside);
        });
        keep_hidden(&mut is_washed, &picture.edges, &centers, WashCells::over(page, side * COVER_CELL));
        let order: Vec<u32> = layer.order.iter().copied().filter(|&edge| !is_washed[edge as usize]).collect();
        if order.len() * 2 > layer.order.len() {
            return None;
        }

        let share = picture.edges.len().div_ceil(rayon::current_num_threads().min(MAX_PARTS));
        let parts = picture.edges.par_chunks(share).zip(is_washed.par_chunks(share));
        let sums =
            parts.map(|(edges, is_washed)| summed(grid, edges, is_washed, &centers)).reduce_with(|mut all, part| {
                all.par_iter_mut().zip(part).for_each(|(sum, other)| add(sum, other));
                all
            })?;
        let fringes = layer.halo.map(|halo| Fringes::new(picture, &is_washed, &centers, &halo, page));
        Some((Self { grid, sums, fringes }, EdgeLayer { order, ..*layer }))
    }

    /// The cell whose centre lies before a pixel along one axis, and the pixel's share of the way to the next.
    fn cell_before(&self, pixel: i32, count: usize) -> (usize, f32) {
        let at = ((pixel as f32 + 0.5) / self.grid.side as f32 - 0.5).clamp(0.0, (count - 2) as f32);
        (at as usize, at.fract())
    }

    /// Whether any of the wash falls in this tile.
    pub fn touches(&self, tile: Area) -> bool {
        let WashCells { columns, rows, .. } = self.grid;
        let [left, right] = [tile.left, tile.right].map(|x| self.cell_before(x, columns).0);
        let [top, bottom] = [tile.top, tile.bottom].map(|y| self.cell_before(y, rows).0);
        (top..=bottom + 1).any(|row| self.sums[row * columns..][left..=right + 1].iter().any(|sum| sum[3] > 0))
    }

    /// Lays the wash's ink in an empty tile.
    #[inline(always)]
    pub fn fill(&self, tile: &mut Tile, stretched: &mut [[Vec<f32>; 4]; 2]) {
        let area = tile.area;
        let [upper, lower] = stretched;
        // The row of cells that `upper` holds. Neighbouring rows of pixels share it.
        let mut held = None;
        let stretch = |row: usize, planes: &mut [Vec<f32>; 4]| {
            for plane in planes.iter_mut() {
                plane.resize(area.width(), 0.0);
            }
            let cells = &self.sums[row * self.grid.columns..][..self.grid.columns];
            for (index, x) in area.columns().enumerate() {
                let (column, share) = self.cell_before(x, self.grid.columns);
                for (channel, plane) in planes.iter_mut().enumerate() {
                    let [left, right] = [column, column + 1].map(|column| cells[column][channel] as f32);
                    plane[index] = (left + (right - left) * share) / FRACTIONS;
                }
            }
        };
        for y in area.rows() {
            let (row, share) = self.cell_before(y, self.grid.rows);
            match held.replace(row) {
                Some(last) if last == row => {}
                Some(last) if last + 1 == row => {
                    std::mem::swap(upper, lower);
                    stretch(row + 1, lower);
                }
                _ => {
                    stretch(row, upper);
                    stretch(row + 1, lower);
                }
            }
            for (values, (upper, lower)) in tile.row_mut(y).into_iter().zip(upper.iter().zip(lower.iter())) {
                for (value, (upper, lower)) in values.iter_mut().zip(upper.iter().zip(lower)) {
                    *value = upper + (lower - upper) * share;
                }
            }
        }
    }
}

#[inline(always)]
fn add(sum: &mut [u32; 4], ink: [u32; 4]) {
    *sum = std::array::from_fn(|channel| sum[channel].saturating_add(ink[channel]));
}

/// Unmarks each edge that runs where it could be seen.
fn keep_hidden(is_washed: &mut [bool], edges: &[Edge], centers: &[Point], grid: WashCells) {
    let one_in = edges.len().div_ceil(COVER_SAMPLE) as u64;
    let is_sampled = |edge: &Edge| pair_hash([edge.source, edge.target]).is_multiple_of(one_in);
    let sampled = edges.par_iter().zip(&*is_washed).filter(|(edge, is_marked)| **is_marked && is_sampled(edge));
    let sample: Vec<(WashLine, f32)> = sampled.map(|(edge, _)| (grid.line(edge, centers), edge.width)).collect();
    let mut covers = vec![0u64; grid.columns * grid.rows];
    for (line, width) in sample {
        let (cells, cover) = grid.walk(line, width);
        let cover = (cover * FRACTIONS) as u64 * one_in;
        for cell in cells {
            covers[cell] += cover;
        }
    }
    let hides: Vec<bool> = covers.iter().map(|&cover| cover as f32 >= HIDING_COVER * FRACTIONS).collect();
    let ends = |edge: &Edge| ([edge.source, edge.target].map(|end| centers[end as usize]), edge.width);
    update_each(is_washed, edges, ends, |is_washed, (ends, width)| {
        let (cells, _) = grid.walk(grid.between(ends), width);
        let length = cells.len();
        *is_washed = *is_washed && cells.filter(|&cell| !hides[cell]).count() as f32 <= length as f32 * MAX_OPEN_SHARE;
    });
}

/// The ink of the washed edges in each cell.
fn summed(grid: WashCells, edges: &[Edge], is_washed: &[bool], centers: &[Point]) -> Vec<[u32; 4]> {
    let mut sums = vec![[0; 4]; grid.columns * grid.rows];
    let mut lines: Vec<(WashLine, f32, Ink)> = Vec::new();
    // Each line's block of the page in the high bits, and its index in the low ones.
    let mut places: Vec<u64> = Vec::new();
    for (edges, is_washed) in edges.chunks(BATCH).zip(is_washed.chunks(BATCH)) {
        lines.clear();
        lines.extend(edges.iter().zip(is_washed).filter(|(_, is_washed)| **is_washed).map(|(edge, _)| {
            (grid.line(edge, centers), edge.width, super::premultiplied(edge.color, depth_of(edge.opacity)))
        }));
        places.clear();
        places.extend((0..).zip(&lines).map(|(index, (line, ..)): (u64, _)| {
            let block = line.from.lerp(line.to, 0.5) / BLOCK;
            (block.y as u64) << 48 | (block.x as u64) << 32 | index
        }));
        places.sort_unstable();
        for (line, width, ink) in places.iter().map(|&place| lines[place as u32 as usize]) {
            let (cells, cover) = grid.walk(line, width);
            let ink = ink.map(|channel| (channel * cover * FRACTIONS + 0.5) as u32);
            for cell in cells {
                add(&mut sums[cell], ink);
            }
        }
    }
    sums
}

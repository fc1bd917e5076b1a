//! Straight pieces of edges, and the loop that finds their cover.
//!
//! A page holds millions of long, thin lines, for which a general path rasteriser is ten times too slow. Here a piece
//! is the meeting of four half-planes, and a pixel's cover follows from its distance to each.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use crate::base::geometry::{Point, Rect, point};
use crate::paint::canvas::Area;

/// Pixels along a row that are covered at once.
pub const LANES: usize = 8;

/// Makes the fade across an end so steep that neighbouring pieces share out the pixels of their joint.
const JOINT_STEEPNESS: f32 = 4096.0;

/// One straight stretch of an edge, or an arrowhead. Lengths are in pixels of the page.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    from: Point,
    to: Point,
    /// Half of the width at `from`. An arrowhead narrows to nothing at `to`.
    half_width: f32,
    is_arrowhead: bool,
    /// Cover rises along these from each end: unit vectors at a free end.
    inward: [Point; 2],
    /// Which of the layer's inks it is drawn with.
    pub ink: u32,
}

impl Piece {
    /// The pieces of the line through `points`, of which no two in a row may coincide.
    pub fn along(points: &[Point], width: f32, ink: u32) -> impl Iterator<Item = Self> {
        let heading = |index: usize| (points[index + 1] - points[index]).unit();
        let joint = move |index: usize| (heading(index - 1) + heading(index)).unit() * JOINT_STEEPNESS;
        (0..points.len().saturating_sub(1)).map(move |index| {
            let start = if index == 0 { heading(index) } else { joint(index) };
            let end = if index + 2 == points.len() { heading(index) } else { joint(index + 1) };
            let from = points[index];
            let to = points[index + 1];
            Self { from, to, half_width: width / 2.0, is_arrowhead: false, inward: [start, -end], ink }
        })
    }

    pub fn arrowhead([tip, left, right]: [Point; 3], ink: u32) -> Self {
        let base = left.lerp(right, 0.5);
        let heading = (tip - base).unit();
        Self {
            from: base,
            to: tip,
            half_width: left.distance(base),
            is_arrowhead: true,
            inward: [heading, -heading],
            ink,
        }
    }

    #[inline(always)]
    fn reach(&self) -> f32 {
        self.half_width + 0.5
    }

    #[inline(always)]
    fn bounds(&self) -> Rect {
        let ends = Rect::around(self.from, 0.0).union(Rect::around(self.to, 0.0));
        // A mitred joint reaches a little past the end.
        ends.grown(self.reach() * 1.5)
    }

    #[inline(always)]
    pub fn area(&self) -> Area {
        Area::covering(self.bounds())
    }

    /// The box around what the piece covers of `within`, which lies on the page.
    #[inline(always)]
    pub fn area_within(&self, within: Area) -> Option<Area> {
        let area = within.part_under(self.bounds())?;
        let run = self.to - self.from;
        let thickness = self.reach() * (run.x.abs() + run.y.abs());
        // Where the line crosses the two sides `low` and `high` of one axis, along the other.
        let crossing = |low: i32, high: i32, from: f32, other_from: f32, step: f32, other_step: f32| {
            if step.abs() < 1e-3 {
                return (f32::MIN, f32::MAX);
            }
            let [a, b] = [low, high].map(|side| other_from + (side as f32 - from) * other_step / step);
            (a.min(b) - thickness / step.abs(), a.max(b) + thickness / step.abs())
        };
        let (left, right) = crossing(area.top, area.bottom, self.from.y, self.from.x, run.y, run.x);
        let (top, bottom) = crossing(area.left, area.right, self.from.x, self.from.y, run.x, run.y);
        area.part_under(Rect { left, top, right, bottom })
    }

    /// Calls `apply` with x, y and the cover of [`LANES`] pixels from there, until what the piece covers of `part` is done.
    /// The last lanes of a row may lie past `part`.
    #[inline(always)]
    pub fn scan<S: Simd>(&self, simd: S, part: Area, mut apply: impl FnMut(i32, i32, f32x8<S>)) {
        let run = self.to - self.from;
        let length = run.length().max(1e-6);
        let across = (run / length).perpendicular();
        let narrowing = if self.is_arrowhead { run * (self.half_width / (length * length)) } else { Point::default() };
        let fullest = (self.half_width * 2.0).min(1.0);

        // Each of the four is a plane's height over the first pixel's centre, and its slope.
        let corner = point(part.left as f32 + 0.5, part.top as f32 + 0.5);
        let plane = |slope: Point, origin: Point, height: f32| (height + slope.dot(corner - origin), slope);
        let planes = [
            plane(across - narrowing, self.from, self.reach()),
            plane(-across - narrowing, self.from, self.reach()),
            plane(self.inward[0], self.from, 0.5),
            plane(self.inward[1], self.to, 0.5),
        ];
        let last_column = (part.width() - 1) as f32;
        // Where the line crosses the first row, how far that moves with each row, and half of its width along a row.
        let (middle, drift, spread) = if across.x.abs() > 1e-4 {
            (-across.dot(corner - self.from) / across.x, -across.y / across.x, self.reach() / across.x.abs())
        } else {
            (0.0, 0.0, last_column + 1.0)
        };
        // Most of a long edge is far from both ends.
        let is_clear_of = |(height, slope): (f32, Point)| {
            height + (slope.x * (last_column + LANES as f32)).min(0.0) + (slope.y * part.rows().len() as f32).min(0.0)
                >= 1.0
        };
        let meets_an_end = !(is_clear_of(planes[2]) && is_clear_of(planes[3]));

        let lanes = f32x8::from_fn(simd, |lane| lane as f32);
        // Most rows of most edges cross one vector's worth of pixels, and only the two sides matter.
        if !meets_an_end && !self.is_arrowhead && across.x.abs() > 1e-4 && 2.0 * spread < LANES as f32 {
            const FRACTIONS: f32 = 65_536.0;
            let first = ((middle - spread + 1.0) * FRACTIONS) as i64;
            let step = (drift * FRACTIONS) as i64;
            let distances = lanes * across.x + across.dot(corner - self.from);
            let last = part.width() as i64 - 1;
            for down in 0..part.rows().len() as i32 {
                let x = ((first + step * i64::from(down)) >> 16).max(0).min(last) as i32;
                let distance = distances + (across.x * x as f32 + across.y * down as f32);
                let cover = (f32x8::splat(simd, self.reach()) - distance.abs()).max(0.0).min(fullest);
                apply(part.left + x, part.top + down, cover);
            }
            return;
        }
        for y in part.rows() {
            let down = (y - part.top) as f32;
            let center = middle + drift * down;
            let mut x = (center - spread + 1.0).clamp(0.0, last_column + 1.0) as i32;
            let last = (center + spread).min(last_column);
            while x as f32 <= last {
                let right = lanes + x as f32;
                let height = |(height, slope): (f32, Point)| right * slope.x + (height + slope.y * down);
                let mut cover = height(planes[0]).min(height(planes[1])).max(0.0).min(fullest);
                if meets_an_end {
                    cover *= height(planes[2]).max(0.0).min(1.0) * height(planes[3]).max(0.0).min(1.0);
                }
                apply(part.left + x, y, cover);
                x += LANES as i32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;

    use super::*;
    use crate::base::hash::unit;

    fn covered_area(pieces: impl Iterator<Item = Piece>) -> f32 {
        let page = Area { left: 0, top: 0, right: 400, bottom: 400 };
        let mut sum = 0.0;
        for piece in pieces {
            let part = piece.area_within(page).unwrap();
            dispatch!(crate::base::simd::level(), simd => piece.scan(simd, part, |_, _, cover| sum += cover.reduce_sum()));
        }
        sum
    }

    #[test]
    fn a_line_covers_its_length_times_its_width_at_any_angle() {
        for seed in 0..200 {
            let heading = Point::at_angle(unit(seed) * 6.3);
            let width = 0.2 + unit(seed + 1000) * 6.0;
            let points = [point(200.3, 200.6), point(200.3, 200.6) + heading * 150.0];
            let area = covered_area(Piece::along(&points, width, 0));
            assert!((area / (150.0 * width) - 1.0).abs() < 0.03, "width {width} along {heading:?} covers {area}");
        }
    }

    #[test]
    fn the_middle_of_a_line_has_the_same_cover_in_a_tile_as_on_the_whole_page() {
        let tile = Area { left: 180, top: 180, right: 220, bottom: 220 };
        let covers = |piece: Piece, within: Area| {
            let mut covers = vec![0.0; 400 * 420];
            let add = |x: i32, y: i32, cover: [f32; LANES]| {
                let shown = (x..).zip(cover).filter(|(x, _)| tile.columns().contains(x) && tile.rows().contains(&y));
                for (x, cover) in shown {
                    covers[(y * 420 + x) as usize] += cover;
                }
            };
            let part = piece.area_within(within).unwrap();
            let mut add = add;
            dispatch!(crate::base::simd::level(), simd => piece.scan(simd, part, |x, y, cover| add(x, y, cover.to_array())));
            covers
        };
        for seed in 0..100 {
            let way = Point::at_angle(unit(seed) * 6.3) * 150.0;
            let middle = point(185.0 + unit(seed + 500) * 30.0, 200.6);
            let piece = Piece::along(&[middle - way, middle + way], 0.2 + unit(seed + 1000) * 3.0, 0).next().unwrap();
            let whole = covers(piece, Area { left: 0, top: 0, right: 400, bottom: 400 });
            assert!(
                covers(piece, tile).iter().zip(whole).all(|(own, other)| (own - other).abs() < 0.002),
                "seed {seed}"
            );
        }
    }

    #[test]
    fn joints_neither_gape_nor_overlap() {
        let arc: Vec<_> =
            (0..=30).map(|step| point(200.0, 200.0) + Point::at_angle(step as f32 * 0.1) * 100.0).collect();
        assert!((covered_area(Piece::along(&arc, 8.0, 0)) / (300.0 * 8.0) - 1.0).abs() < 0.005);
    }

    #[test]
    fn an_arrowhead_covers_its_triangle() {
        let corners = [point(140.0, 100.0), point(100.0, 84.0), point(100.0, 116.0)];
        assert!((covered_area([Piece::arrowhead(corners, 0)].into_iter()) / 640.0 - 1.0).abs() < 0.02);
    }
}

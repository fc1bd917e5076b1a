//! The dots and lines on the page, found by place.

use rayon::prelude::*;

use super::squares::{SquareLists, Squares};
use crate::base::geometry::{Point, Rect, point};
use crate::scene::Node;

/// More lines through one place make it no worse.
const MAX_LINES_COUNTED: usize = 40;
/// The lines touch about so many squares in all, at most.
const MAX_TOUCHED: f32 = 1.5e6;

pub struct Obstacles<'a> {
    pub nodes: &'a [Node],
    dots: SquareLists,
    /// No dot is farther than this from another.
    extent: f32,
    /// Each with its width.
    lines: &'a [([Point; 2], f32)],
    lines_by_place: SquareLists,
    widest_line: f32,
}

impl<'a> Obstacles<'a> {
    pub fn none() -> Self {
        Self::new(&[], std::iter::empty(), &[])
    }

    /// `shown` are the nodes that count. `lines` are stretches of edges that text would rather not cross, with their widths.
    pub fn new(nodes: &'a [Node], shown: impl Iterator<Item = u32>, lines: &'a [([Point; 2], f32)]) -> Self {
        let shown: Vec<u32> = shown.collect();
        let bounds: Vec<Rect> = nodes.par_iter().with_min_len(4096).map(Node::bounds).collect();
        let area = shown.iter().map(|&dot| bounds[dot as usize]).reduce(Rect::union).unwrap_or_default();
        let covered: f32 = shown.iter().map(|&dot| bounds[dot as usize].area()).sum();
        let squares = Squares::over(area, 1.5 * (area.area().max(covered) / shown.len().max(1) as f32).sqrt());
        let dots = SquareLists::new(squares, &shown, |dot| squares.under(bounds[dot as usize]));

        let reached = Rect::bounding(lines.iter().flat_map(|line| line.0)).unwrap_or_default();
        let length: f32 = lines.iter().map(|([from, to], _)| from.distance(*to)).sum();
        let spacing = (reached.area() / lines.len().max(1) as f32).sqrt();
        let squares = Squares::over(reached, spacing.max(length / MAX_TOUCHED));
        let all = Vec::from_iter(0..lines.len() as u32);
        Self {
            nodes,
            dots,
            extent: area.width() + area.height(),
            lines,
            lines_by_place: SquareLists::new(squares, &all, |line| squares.along(lines[line as usize].0)),
            widest_line: lines.iter().map(|line| line.1).fold(0.0, f32::max),
        }
    }

    /// The dots whose border is within `reach` of the area, each with that distance, which is negative where they overlap.
    pub fn dots_near(&self, area: Rect, reach: f32) -> impl Iterator<Item = (u32, f32)> {
        let around = area.grown(reach);
        self.dots.under(around).filter_map(move |(square, dot)| {
            let node = &self.nodes[dot as usize];
            let own = node.bounds();
            // A dot in several squares counts in the first that it shares with the area.
            let corner = point(own.left.max(around.left), own.top.max(around.top));
            if corner.x > own.right.min(around.right)
                || corner.y > own.bottom.min(around.bottom)
                || self.dots.squares.at(corner) != square
            {
                return None;
            }
            let distance = node.distance_to(area);
            (distance < reach).then_some((dot, distance))
        })
    }

    /// Dots by rising distance from a point among them.
    pub fn dots_from(&self, at: Point) -> impl Iterator<Item = u32> {
        let doubled = |&[_, far]: &[f32; 2]| (far < self.extent).then_some([far, 2.0 * far]);
        std::iter::successors(Some([f32::MIN, self.dots.squares.side]), doubled).flat_map(move |[near, far]| {
            let mut ring: Vec<(u32, f32)> =
                self.dots_near(Rect::around(at, 0.0), far).filter(|dot| dot.1 >= near).collect();
            ring.sort_by(|a, b| a.1.total_cmp(&b.1));
            ring.into_iter().map(|(dot, _)| dot)
        })
    }

    /// The widths of the lines that cross the area. One that only grazes it counts less.
    pub fn lines_through(&self, area: Rect) -> impl Iterator<Item = f32> {
        let mut found = Vec::new();
        let crossing = self.lines_by_place.under(area.grown(self.widest_line / 2.0)).filter_map(move |(_, line)| {
            let (ends, width) = self.lines[line as usize];
            if found.contains(&line) || !area.grown(width / 2.0).is_crossed_by(ends) {
                return None;
            }
            found.push(line);
            Some(if area.is_crossed_by(ends) { width } else { width / 3.0 })
        });
        crossing.take(MAX_LINES_COUNTED)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::color::Rgb;
    use crate::base::hash::unit;

    fn place(seed: u64) -> Point {
        point(unit(2 * seed), unit(2 * seed + 1)) * 100.0
    }

    #[test]
    fn the_squares_find_what_a_look_at_everything_finds() {
        let dot = |seed: u64| Node::plain(String::new(), place(seed), 0.3 + 6.0 * unit(seed + 900).powi(4), Rgb::BLACK);
        let nodes = Vec::from_iter((0..200).map(dot));
        let mut lines = Vec::from_iter((0..30).map(|seed| ([place(seed), place(seed + 100)], 0.0)));
        lines.extend([([point(5.0, 50.0), point(95.0, 50.0)], 0.0), ([point(50.0, 95.0), point(50.0, 5.0)], 0.0)]);
        let obstacles = Obstacles::new(&nodes, 0..200, &lines);
        for seed in 300..600 {
            let area = Rect::centered(place(seed) * 1.2 - point(10.0, 10.0), 12.0, 4.0);
            let mut near = Vec::from_iter(obstacles.dots_near(area, 2.0).map(|(dot, _)| dot as usize));
            near.sort_unstable();
            assert_eq!(near, Vec::from_iter((0..200).filter(|&dot| nodes[dot].distance_to(area) < 2.0)));
            assert_eq!(
                obstacles.lines_through(area).count(),
                lines.iter().filter(|line| area.is_crossed_by(line.0)).count()
            );
        }
        let middle = Rect::around(point(50.0, 50.0), 0.0);
        let distances =
            Vec::from_iter(obstacles.dots_from(middle.center()).map(|dot| nodes[dot as usize].distance_to(middle)));
        assert!(distances.len() == 200 && distances.is_sorted());
    }
}

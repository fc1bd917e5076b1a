//! The dots and lines on the page, found by place.

use rstar::primitives::{GeomWithData, Line, Rectangle};
use rstar::{AABB, RTree};

use crate::base::geometry::{Point, Rect, point};
use crate::scene::Node;

pub type Corner = [f32; 2];

pub fn envelope(area: Rect) -> AABB<Corner> {
    AABB::from_corners([area.left, area.top], [area.right, area.bottom])
}

#[derive(Default)]
pub struct Obstacles<'a> {
    pub nodes: &'a [Node],
    dots: RTree<GeomWithData<Rectangle<Corner>, u32>>,
    /// Each with its width.
    lines: RTree<GeomWithData<Line<Corner>, f32>>,
    widest_line: f32,
}

impl<'a> Obstacles<'a> {
    /// `shown` are the nodes that count. `lines` are stretches of edges that text would rather not cross, with their widths.
    pub fn new(nodes: &'a [Node], shown: impl Iterator<Item = u32>, lines: &[([Point; 2], f32)]) -> Self {
        let dot = |node: u32| GeomWithData::new(Rectangle::from_aabb(envelope(nodes[node as usize].bounds())), node);
        let line = |&([from, to], width): &([Point; 2], f32)| {
            GeomWithData::new(Line::new([from.x, from.y], [to.x, to.y]), width)
        };
        Self {
            nodes,
            widest_line: lines.iter().map(|line| line.1).fold(0.0, f32::max),
            dots: RTree::bulk_load(shown.map(dot).collect()),
            lines: RTree::bulk_load(lines.iter().map(line).collect()),
        }
    }

    /// The dots whose border is within `reach` of the area, each with that distance, which is negative where they overlap.
    pub fn dots_near(&self, area: Rect, reach: f32) -> impl Iterator<Item = (u32, f32)> {
        self.dots.locate_in_envelope_intersecting(envelope(area.grown(reach))).filter_map(move |found| {
            let node = &self.nodes[found.data as usize];
            let distance = node.distance_to(area);
            (distance < reach).then_some((found.data, distance))
        })
    }

    /// Dots by rising distance from a point.
    pub fn dots_from(&self, at: Point) -> impl Iterator<Item = u32> {
        self.dots.nearest_neighbor_iter([at.x, at.y]).map(|found| found.data)
    }

    /// The widths of the lines that cross the area. One that only grazes it counts less.
    pub fn lines_through(&self, area: Rect) -> impl Iterator<Item = f32> {
        let near = self.lines.locate_in_envelope_intersecting(envelope(area.grown(self.widest_line / 2.0)));
        near.filter_map(move |line| {
            let ends = [line.geom().from, line.geom().to].map(|[x, y]| point(x, y));
            let grazed = || area.grown(line.data / 2.0).is_crossed_by(ends).then_some(line.data / 3.0);
            area.is_crossed_by(ends).then_some(line.data).or_else(grazed)
        })
    }
}

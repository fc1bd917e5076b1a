//! The shaft and the arrowheads of one edge.

use super::faded;
use crate::base::geometry::{Point, Rect};
use crate::scene::{Edge, Head, HeadPart, Paint, Pen, polyline};
use crate::write::vector::drawing::{Item, Outline, ShapeStyle, VectorShape};

/// How far a shaft runs into its arrowhead, as a share of the head's length.
const SHAFT_OVERLAP: f32 = 0.06;

/// A stroke's geometry.
pub struct Course<'a> {
    pub edge: &'a Edge,
    pub shaft: Vec<Point>,
    /// At the source, and at the target.
    pub heads: [Option<Head>; 2],
}

/// Where between 0 and 1 a condition that holds at first stops holding.
pub fn last_share(holds: impl Fn(f32) -> bool) -> f32 {
    let mut low = 0.0;
    let mut high = 1.0;
    for _ in 0..8 {
        let middle = (low + high) / 2.0;
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}

/// A line through the points, or the polygon if the style fills it.
pub fn path_item<'a>(points: &[Point], style: ShapeStyle) -> Option<Item<'a>> {
    Some(Item::Shape(VectorShape::Outline(Outline::Path(polyline(points, style.fill.is_some())?)), style))
}

pub fn head_items<'a>(head: &Head, paint: Paint) -> Vec<Item<'a>> {
    let item = |part: HeadPart| match part {
        HeadPart::Wedge(corners) => path_item(&corners, ShapeStyle::filled(paint)),
        HeadPart::Line(points, width) => path_item(&points, ShapeStyle::stroked(Pen::solid(paint, width))),
    };
    head.parts().into_iter().filter_map(item).collect()
}

impl Course<'_> {
    pub fn bounds(&self) -> Rect {
        let mut points = self.shaft.clone();
        for part in self.heads.iter().flatten().flat_map(Head::parts) {
            points.extend(part.points());
        }
        Rect::bounding(points).unwrap_or_default().grown(self.edge.width)
    }

    /// The shaft and the arrowheads.
    pub fn items<'a>(&self, paint: Paint, is_few: bool) -> Vec<Item<'a>> {
        let parts = |shaft: &[Point], paint: Paint| {
            let dash = self.edge.form().dash.map_or(Vec::new(), |dash| vec![dash.on, dash.off]);
            let line = path_item(shaft, ShapeStyle::stroked(Pen { paint, width: self.edge.width, dash }));
            line.into_iter().chain(self.heads.iter().flatten().flat_map(|head| head_items(head, paint))).collect()
        };
        if self.heads == [None; 2] || !is_few && paint.opacity < 1.0 {
            return parts(&self.shaft, paint);
        }
        let within = |head: Option<Head>, base: Option<&Point>| Some(base?.lerp(head?.tip, SHAFT_OVERLAP));
        let start = within(self.heads[0], self.shaft.first());
        let end = within(self.heads[1], self.shaft.last());
        let longer: Vec<Point> = start.into_iter().chain(self.shaft.iter().copied()).chain(end).collect();
        faded(parts(&longer, paint.color.into()), self.bounds(), paint.opacity)
    }
}

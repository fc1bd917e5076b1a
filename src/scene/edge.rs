//! Edges, and the strokes that every back end draws for them.

use std::ops::Range;

use super::{Arrowhead, Casing, Dash, Head, Paint, Pen, Picture, State};
use crate::base::color::Rgb;
use crate::base::geometry::{Point, along};

#[derive(Clone, Debug)]
pub struct Edge {
    pub source: u32,
    pub target: u32,
    pub width: f32,
    pub color: Rgb,
    pub opacity: f32,
    /// None for a straight, solid line with no arrowhead. Most edges of a large map are, and so take half the room.
    pub form: Option<Box<EdgeForm>>,
    /// The network's edge whose attributes it has, or [`Self::NO_ROW`].
    pub row: u32,
    pub state: State,
}

/// What makes an edge more than a straight, solid line.
#[derive(Clone, Debug, Default)]
pub struct EdgeForm {
    pub dash: Option<Dash>,
    /// The length of the arrowhead whose tip is the route's last point; 0 for none.
    pub arrow: f32,
    /// Likewise at its first point.
    pub tail_arrow: f32,
    /// At the source, and at the target.
    pub head_shapes: [Arrowhead; 2],
    /// A run of `Picture::points`. Empty for a straight line between the two centres.
    pub route: Range<u32>,
}

impl Edge {
    pub const NO_ROW: u32 = u32::MAX;

    pub fn form(&self) -> EdgeForm {
        self.form.as_deref().cloned().unwrap_or_default()
    }

    pub fn form_mut(&mut self) -> &mut EdgeForm {
        self.form.get_or_insert_default()
    }

    pub fn has_head(&self) -> bool {
        self.form().arrow > 0.0 || self.form().tail_arrow > 0.0
    }

    /// A straight, solid line with no arrowhead.
    pub fn is_plain(&self) -> bool {
        self.form().route.is_empty() && !self.has_head() && self.form().dash.is_none()
    }

    pub fn pen(&self) -> Pen {
        let dash = self.form().dash.map_or_else(Vec::new, |dash| vec![dash.on, dash.off]);
        Pen { paint: Paint { color: self.color, opacity: self.opacity }, width: self.width, dash }
    }
}

/// Edges are drawn into a layer of their own. Halos and labels' clearings are cut from it, and then it is blended.
#[derive(Clone, Debug)]
pub struct EdgeLayer {
    /// These of the picture's edges, bottom first.
    pub order: Vec<u32>,
    pub mixing: Mixing,
    pub blend: Blend,
    pub halo: Option<Halo>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mixing {
    /// Ink adds up and levels off at the mean colour. Vector outputs come close with plain opacity.
    Ink,
    /// Each edge is painted over the last, in its casing if there is one.
    Ordered(Option<Casing>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    Normal,
    Multiply,
    Screen,
}

/// A ring around each dot in which only the dot's own edges show.
///
/// At distance d from the nearest border, the layer keeps [`Halo::kept`] of itself. That dot's
/// [stubs](Picture::stubs) are painted over it with the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Halo {
    pub width: f32,
    /// The outer share of the width over which other edges fade back in: 0 for a flat halo.
    pub softness: f32,
    /// A stub is at least this opaque.
    pub stub_opacity: f32,
    /// A stub's colour is this share of the way from its edge's to its dot's.
    pub stub_tint: f32,
}

impl Halo {
    pub fn kept(&self, distance: f32) -> f32 {
        let fade = (self.width * self.softness).max(1e-4);
        crate::base::geometry::smoothstep((distance - (self.width - fade)) / fade)
    }
}

/// A line to draw, with flat ends.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    /// The edge that gives the route, width, dash and arrowhead.
    pub edge: u32,
    pub color: Rgb,
    pub opacity: f32,
}

impl Picture {
    /// The edge's whole route, from source to target, in place of what `points` held.
    pub fn route(&self, edge: &Edge, points: &mut Vec<Point>) {
        points.clear();
        let route = edge.form().route;
        if route.is_empty() {
            points.extend([edge.source, edge.target].map(|end| self.nodes[end as usize].center));
        } else {
            points.extend(&self.points[route.start as usize..route.end as usize]);
        }
    }

    /// The route less its arrowheads, in place of what `points` held; and the heads at the source and at the target.
    pub fn shaft(&self, edge: &Edge, points: &mut Vec<Point>) -> [Option<Head>; 2] {
        self.route(edge, points);
        let mut heads = [None; 2];
        if !edge.has_head() {
            return heads;
        }
        for (end, length) in [edge.form().tail_arrow, edge.form().arrow].into_iter().enumerate() {
            if length > 0.0
                && let Some(&tip) = points.first()
            {
                let (passed, base) = along(points, length);
                points.splice(..passed, [base]);
                heads[end] =
                    Some(Head { shape: edge.form().head_shapes[end], tip, base, length, shaft_width: edge.width });
            }
            points.reverse();
        }
        heads
    }

    /// The layer's strokes, bottom first. Where ink adds up, neighbours in the order that coincide are one stroke.
    pub fn strokes(&self, layer: &EdgeLayer) -> Vec<Stroke> {
        let edge = |index: &u32| &self.edges[*index as usize];
        let runs = layer.order.chunk_by(|a, b| layer.mixing == Mixing::Ink && coincide(edge(a), edge(b)));
        runs.map(|run| {
            let first = Stroke { edge: run[0], color: edge(&run[0]).color, opacity: edge(&run[0]).opacity };
            run[1..].iter().map(edge).fold(first, |sum, next| Stroke {
                edge: sum.edge,
                color: sum.color.mixed(next.color, next.opacity / (sum.opacity + next.opacity).max(1e-6)),
                opacity: 1.0 - (1.0 - sum.opacity) * (1.0 - next.opacity),
            })
        })
        .collect()
    }

    /// The stroke as it shows in the halo of each of its two dots.
    pub fn stubs(&self, stroke: &Stroke, halo: &Halo) -> [(u32, Stroke); 2] {
        let edge = &self.edges[stroke.edge as usize];
        [edge.source, edge.target].map(|node| (node, self.stub(stroke, node, halo)))
    }

    pub fn stub(&self, stroke: &Stroke, node: u32, halo: &Halo) -> Stroke {
        let color = stroke.color.mixed(self.nodes[node as usize].fill, halo.stub_tint);
        Stroke { edge: stroke.edge, color, opacity: stroke.opacity.max(halo.stub_opacity) }
    }
}

fn coincide(a: &Edge, b: &Edge) -> bool {
    let same_ends = (a.source, a.target) == (b.source, b.target) || (a.source, a.target) == (b.target, b.source);
    same_ends && a.width == b.width && a.is_plain() && b.is_plain()
}

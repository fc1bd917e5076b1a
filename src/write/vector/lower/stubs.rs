//! Stubs: the ends of edges, cut to the halos of their own dots.

use std::collections::BTreeMap;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use tiny_skia::PathBuilder;

use super::Frame;
use super::course::{Course, head_items, last_share};
use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect};
use crate::scene::{Dash, Halo, Node, Paint, Pen, Stroke};
use crate::write::vector::drawing::{Item, Outline, ShapeStyle, VectorShape, steps};

/// In a heap of dots, no more than this many of the nearest are asked whether they claim a point.
const MAX_RIVALS: usize = 16;
/// Stubs share a path if their colours and opacities fall in the same steps of these sizes.
const COLOR_STEP: u8 = 8;
const OPACITY_STEP: f32 = 0.04;
/// A pattern finer than this share of a stub is drawn solid.
const FINEST_DASH: f32 = 0.005;

/// Stubs of nearly one look, in one tile.
struct Bundle {
    pen: Pen,
    lines: PathBuilder,
}

pub fn stubs<'a>(frame: Frame, halo: &Halo, strokes: &[(Stroke, Course)]) -> Vec<Item<'a>> {
    let territories = territories(frame, halo);
    let mut bundles = BTreeMap::new();
    let mut heads = Vec::new();
    for (stroke, course) in strokes {
        let is_loop = course.edge.source == course.edge.target;
        for (node, stub) in frame.picture.stubs(stroke, halo).into_iter().skip(usize::from(is_loop)) {
            let Some(territory) = &territories[node as usize] else { continue };
            let paint = Paint { color: stub.color, opacity: stub.opacity };
            let width = course.edge.width;
            let look = (
                steps(stub.opacity / OPACITY_STEP, 0),
                steps(width, 2),
                Rgb(stub.color.0.map(|channel| channel / COLOR_STEP)),
            );
            let bundle = || Bundle { pen: Pen::solid(paint, width), lines: PathBuilder::new() };
            let key = (look, frame.tile_of(territory.node.center));
            territory.trace(course, &mut bundles.entry(key).or_insert_with(bundle).lines);
            let ends = [course.edge.source, course.edge.target].into_iter().zip(course.heads);
            heads.extend(
                ends.filter(|(end, _)| *end == node)
                    .filter_map(|(_, head)| head)
                    .flat_map(|head| head_items(&head, paint)),
            );
        }
    }
    let lines =
        bundles.into_values().filter_map(|bundle| Some((bundle.lines.finish()?, ShapeStyle::stroked(bundle.pen))));
    lines.map(|(path, style)| Item::Shape(VectorShape::Outline(Outline::Path(path)), style)).chain(heads).collect()
}

/// The part of a dot's halo that is nearer to its border than to any other.
struct Territory<'a> {
    node: &'a Node,
    /// From the centre to the halo's rim.
    reach: f32,
    rivals: Vec<&'a Node>,
}

/// One for each node whose halo is in view.
fn territories<'a>(frame: Frame<'a>, halo: &Halo) -> Vec<Option<Territory<'a>>> {
    let nodes = &frame.picture.nodes;
    let corners = |area: Rect| AABB::from_corners([area.left, area.top], [area.right, area.bottom]);
    let boxed = |(index, node): (usize, &Node)| GeomWithData::new(Rectangle::from_aabb(corners(node.bounds())), index);
    let tree = RTree::bulk_load(nodes.iter().enumerate().map(boxed).collect());
    let territory = |(index, node): (usize, &'a Node)| {
        if !node.bounds().grown(halo.width).overlaps(frame.view) {
            return None;
        }
        let near = tree.locate_in_envelope_intersecting(corners(node.bounds().grown(2.0 * halo.width)));
        let others = near.filter(|found| found.data != index).take(MAX_RIVALS * MAX_RIVALS);
        let mut rivals: Vec<&Node> = others.map(|found| &nodes[found.data]).collect();
        rivals.sort_by(|a, b| from_border(a, node.center).total_cmp(&from_border(b, node.center)));
        rivals.truncate(MAX_RIVALS);
        Some(Territory { node, reach: node.outer_radius() + halo.width, rivals })
    };
    nodes.iter().enumerate().map(territory).collect()
}

fn from_border(node: &Node, at: Point) -> f32 {
    node.center.distance(at) - node.outer_radius()
}

impl Territory<'_> {
    /// Adds the parts of the shaft that lie in this territory.
    fn trace(&self, course: &Course, lines: &mut PathBuilder) {
        let mut travelled = 0.0;
        for pair in course.shaft.windows(2) {
            let from = pair[0];
            let direction = (pair[1] - pair[0]).unit();
            let length = pair[0].distance(pair[1]);
            if let Some((start, end)) = self.span(from, direction, length) {
                for (start, end) in dashes(course.edge.form().dash, travelled + start, travelled + end) {
                    let [start, end] = [start, end].map(|along| from + direction * (along - travelled));
                    if lines.last_point().is_none_or(|last| (last.x - start.x).abs() + (last.y - start.y).abs() > 1e-3)
                    {
                        lines.move_to(start.x, start.y);
                    }
                    lines.line_to(end.x, end.y);
                }
            }
            travelled += length;
        }
    }

    /// How far along a straight line it enters and leaves the territory.
    fn span(&self, from: Point, direction: Point, length: f32) -> Option<(f32, f32)> {
        let to_center = self.node.center - from;
        let nearest = to_center.dot(direction);
        let aside = to_center.cross(direction);
        let half_chord = Some(self.reach * self.reach - aside * aside).filter(|square| *square > 0.0)?.sqrt();
        let start = (nearest - half_chord).max(0.0);
        let end = (nearest + half_chord).min(length);
        let owns = |along: f32| {
            let at = from + direction * along;
            let own = from_border(self.node, at);
            self.rivals.iter().all(|rival| from_border(rival, at) >= own)
        };
        let core = Some(nearest.max(start).min(end)).filter(|core| start < end && owns(*core))?;
        let limit = |far: f32| {
            if owns(far) { far } else { core + (far - core) * last_share(|share| owns(core + (far - core) * share)) }
        };
        Some((limit(start), limit(end)))
    }
}

/// The inked parts of a stretch, by distance from the start of the pattern.
fn dashes(dash: Option<Dash>, start: f32, end: f32) -> Vec<(f32, f32)> {
    let Some(Dash { on, off }) = dash.filter(|dash| dash.on + dash.off > (end - start) * FINEST_DASH) else {
        return vec![(start, end)];
    };
    let period = on + off;
    let starts = ((start / period) as u32..=(end / period) as u32).map(|index| index as f32 * period);
    starts.map(|from| (from.max(start), (from + on).min(end))).filter(|(from, to)| from < to).collect()
}

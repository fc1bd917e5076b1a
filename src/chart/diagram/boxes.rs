//! The texts of a diagram, and the boxes that hold them. Lengths are in ems of the nodes' type.

use rayon::prelude::*;

use super::looks::{self, Form};
use crate::analysis::{Context, Names};
use crate::base::geometry::{Point, point};
use crate::base::vocabulary::NodeShape;
use crate::encode::NodeChannels;
use crate::label::{Block, Texts};
use crate::scene::body::{Body, reach};
use crate::text::Weight;

/// Around a name in a rectangle, and in a shape that bulges beyond it anyway.
const PADDING: Point = point(0.6, 0.36);
const TIGHT_PADDING: Point = point(0.25, 0.1);
/// Half the height of a box of one line.
pub const RADIUS: f32 = 0.96;
/// Of a node with no name.
const POINT: f32 = 0.7;
/// A name wraps past so many ems, on at most so many lines; and an edge's label.
const WRAP: (f32, usize) = (24.0, 80);
const EDGE_WRAP: (f32, usize) = (15.0, 12);
/// The type of an edge's label and of a cluster's title.
pub const SMALL_TYPE: f32 = 0.86;
pub const TITLE_TYPE: f32 = 0.95;

pub struct NodeBox {
    pub name: Block,
    /// DOT's `xlabel`.
    pub outside: Block,
    pub form: Form,
    pub size: Point,
}

pub fn small_text(context: &Context, text: &str) -> Block {
    Block::paragraphs(context.fonts, text, SMALL_TYPE, Weight::Regular, EDGE_WRAP)
}

/// For each of the network's nodes; and half the height of the box of a node of radius 1, as the channel has it.
pub fn boxes(context: &Context, names: &Names, channels: &NodeChannels) -> (Vec<NodeBox>, f32) {
    let settings = context.settings;
    let texts = Texts::new(context, names, &[], WRAP);
    let has_own_shapes = channels.shape.guide.is_some() || settings.nodes.shape.given().is_some();
    let of_node = |node: usize| {
        let own = settings.labels.text.get(&context.network.ids[node]).cloned();
        let is_point = context.network.looks.shapes.get(node).is_some_and(|shape| shape.as_deref() == Some("point"));
        let text = if context.is_hub(node) || is_point && own.is_none() {
            String::new()
        } else {
            own.unwrap_or_else(|| texts.of(node as u32, false).0)
        };
        let name = Block::paragraphs(context.fonts, &text, 1.0, settings.labels.weight.or(Weight::Regular), WRAP);
        let mut form = Form::of(context, node, has_own_shapes.then(|| channels.shape.at(node)));
        if name.is_empty() && !has_own_shapes {
            form = Form { shape: NodeShape::Disc, is_bare: false, ..form };
        }
        form.is_bare &= name.lines.len() == 1;
        let outside = small_text(context, &looks::node_attribute(context, "xlabel", node).unwrap_or_default());
        NodeBox {
            size: if name.is_empty() { point(POINT, POINT) } else { size_around(name.extent(), form) },
            name,
            outside,
            form,
        }
    };
    let mut boxes: Vec<NodeBox> = (0..context.network.node_count()).into_par_iter().map(of_node).collect();
    let smallest = (0..boxes.len()).map(|node| channels.radius(node)).fold(f32::MAX, f32::min);
    if channels.diameter.is_constant() {
        return (boxes, RADIUS / smallest);
    }
    // A box's width is its name's, so its height alone shows a size.
    let unit = boxes
        .iter()
        .enumerate()
        .map(|(node, own)| own.size.y / 2.0 / channels.radius(node))
        .fold(RADIUS / smallest, f32::max);
    for (node, own) in boxes.iter_mut().enumerate() {
        let height = channels.radius(node) * unit * 2.0;
        own.size = point(own.size.x.max(height), height);
    }
    (boxes, unit)
}

fn size_around(text: Point, form: Form) -> Point {
    if form.shape == NodeShape::Square {
        return text + PADDING * 2.0;
    }
    let inner = text / 2.0 + TIGHT_PADDING;
    let half = if form.is_round && inner.x < inner.y * 3.0 {
        point(1.0, 1.0) * inner.x.max(inner.y)
    } else if matches!(form.shape, NodeShape::Disc | NodeShape::Hexagon) {
        point(inner.x, inner.y * 1.15)
    } else {
        // A pointed shape around a long name would be a needle.
        point(inner.x, inner.y * (inner.x / inner.y).sqrt().clamp(1.15, 3.0))
    };
    let corners = Body { half, rounding: 0.0, sides: form.sides }.corners(form.shape);
    let needed = |corner: Point| corner.length() / reach(&corners, corner.unit()).unwrap_or(1.0);
    half * (2.0 * needed(inner).max(needed(point(inner.x, -inner.y))).clamp(1.0, 3.0))
}

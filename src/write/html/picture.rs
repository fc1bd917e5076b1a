//! A picture, as the script paints it.

use std::borrow::Cow;
use std::io;

use serde::Serialize;
use serde_json::{Value, json};

use super::Assets;
use super::marks::{image, mark};
use super::values::{casing, corners, exact, fill, pen, sides, with};
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::scene::head::unit_parts;
use crate::scene::{
    Arrowhead, Blend, ColorModel, Content, Edge, EdgeLayer, HeadPart, Inset, Label, Layer, Mixing, NodeShape, Owner,
    Picture, PlacedLine, Scene, TextRole, Window,
};
use crate::write::flatten::{flattened, flattened_layers};

/// Where the nodes are an image, only so many of the largest are in the page as well.
const MAX_NODES_OVER_IMAGE: usize = 50_000;
/// Where the edges are an image, they are in the page as well only up to this many.
const MAX_EDGES_OVER_IMAGE: usize = 200_000;
/// A route's points are rounded to this share of the page's longer side.
const ROUTE_STEP: f32 = 1e-5;
/// A dithered image is held to this many pixels a side, since a browser spends four bytes on each.
const LONGEST_DITHER: f32 = 8000.0;

/// The nodes and edges that the page holds as data, so that they can be hovered and selected.
pub struct Interactive {
    /// In rising order.
    pub nodes: Vec<u32>,
    /// All or none.
    pub edge_count: usize,
}

impl Interactive {
    pub fn of(scene: &Scene) -> Self {
        let Picture { nodes: all, edges, .. } = &scene.picture;
        let mut nodes: Vec<u32> = (0..all.len() as u32).collect();
        if all.len() > scene.max_vector_items.max(MAX_NODES_OVER_IMAGE) {
            let radius = |node: u32| all[node as usize].radius;
            let larger_first = |&a: &u32, &b: &u32| radius(b).total_cmp(&radius(a)).then(a.cmp(&b));
            nodes.select_nth_unstable_by(MAX_NODES_OVER_IMAGE, larger_first);
            nodes.truncate(MAX_NODES_OVER_IMAGE);
            nodes.sort_unstable();
        }
        let has_edges = nodes.len() == all.len() && edges.len() <= scene.max_vector_items.max(MAX_EDGES_OVER_IMAGE);
        Self { nodes, edge_count: if has_edges { edges.len() } else { 0 } }
    }

    fn number_of(&self, node: u32) -> Option<usize> {
        self.nodes.binary_search(&node).ok()
    }

    /// The item, with the number that the page gives its owner under `node`, `edge`, `shape` or `group`.
    fn with_owner(&self, item: Value, owner: Owner) -> Value {
        match owner {
            Owner::Node(node) => with(item, "node", self.number_of(node)),
            Owner::Edge(edge) if self.edge_count > 0 => with(item, "edge", edge),
            Owner::Shape(shape) => with(item, "shape", shape),
            Owner::Group(group) => with(item, "group", group),
            Owner::Edge(_) | Owner::None => item,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PictureRecord {
    nodes: Vec<Dot>,
    edges: Vec<EdgeRecord>,
    /// The length that the edges' `steps` count.
    step: f32,
    labels: Vec<Value>,
    layers: Vec<DrawnLayer>,
    /// Whether the first layer is an image of the edges, and of all that lies under them.
    is_flat: bool,
}

#[derive(Serialize)]
struct Dot {
    x: f64,
    y: f64,
    radius: f64,
    color: Rgb,
    opacity: f64,
    outline: usize,
    border: Option<Value>,
    group: Option<u32>,
    /// Half of a box's width and height, in radii.
    #[serde(skip_serializing_if = "Option::is_none")]
    half: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    corners: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    address: Option<String>,
    /// The marks of its pie or image, at full opacity.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    face: Vec<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct EdgeRecord {
    source: u32,
    target: u32,
    width: f64,
    color: Rgb,
    opacity: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    dash: Option<[f64; 2]>,
    arrow: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    tail_arrow: Option<f64>,
    /// At the source and at the target, unless both are plain triangles.
    #[serde(skip_serializing_if = "Option::is_none")]
    heads: Option<[Vec<Value>; 2]>,
    /// The route, as x and y from each point to the next; the first is from the page's corner.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<i32>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum DrawnLayer {
    Edges { order: Vec<u32>, style: Value },
    Nodes { order: Vec<u32> },
    Labels { first: usize, end: usize },
    Marks { name: &'static str, marks: Vec<Value> },
    Inset { frame: [f64; 4], background: Rgb, picture: PictureRecord },
}

impl PictureRecord {
    pub(super) fn of(scene: &Scene, interactive: &Interactive, assets: &mut Assets) -> io::Result<Self> {
        let picture = &scene.picture;
        let step = scene.page.width.max(scene.page.height) * ROUTE_STEP;
        let sized = with_modest_dither(scene);
        let flat = flattened(&sized)?;
        let layers = flat.picture.layers.iter().map(|layer| drawn_layer(scene, layer, interactive, assets));
        Ok(Self {
            layers: layers.collect::<io::Result<_>>()?,
            nodes: interactive.nodes.iter().map(|&node| dot(picture, node, assets)).collect::<io::Result<_>>()?,
            edges: picture.edges[..interactive.edge_count].iter().map(|edge| link(picture, edge, step)).collect(),
            step,
            labels: picture.labels.iter().map(|own| label(own, interactive, assets)).collect(),
            is_flat: flattened_layers(scene) > 0,
        })
    }
}

fn with_modest_dither(scene: &Scene) -> Cow<'_, Scene> {
    let page = &scene.page;
    let whole = scene.page.whole();
    let share = LONGEST_DITHER / whole.width.max(whole.height) as f32;
    let mut scene = Cow::Borrowed(scene);
    if page.color_model == ColorModel::Dither && page.crop.is_none() && share < 1.0 {
        scene.to_mut().page.dpi *= share;
    }
    scene
}

fn dot(picture: &Picture, index: u32, assets: &mut Assets) -> io::Result<Dot> {
    let node = &picture.nodes[index as usize];
    let address = picture.links.of_nodes.get(index as usize).map(|link| link.anchor.address.clone());
    let face = picture.face_marks(&crate::scene::Node { opacity: 1.0, id: String::new(), ..*node });
    Ok(Dot {
        face: face.iter().map(|own| mark(own, assets)).collect::<io::Result<_>>()?,
        half: node.body.map(|body| [body.half.x, body.half.y].map(exact)),
        corners: node.body.map(|body| corners(&body.corners(node.shape))),
        address: address.filter(|address| !address.is_empty()),
        x: exact(node.center.x),
        y: exact(node.center.y),
        radius: exact(node.radius),
        color: node.fill,
        opacity: exact(node.opacity),
        outline: NodeShape::ALL.iter().position(|shape| *shape == node.shape).unwrap_or(0),
        border: node.border.map(|border| with(pen(border.paint, border.width), "isDouble", border.double)),
        group: node.group,
    })
}

fn link(picture: &Picture, edge: &Edge, step: f32) -> EdgeRecord {
    let mut last = [0; 2];
    let from_last = |at: &Point| {
        let here = [at.x, at.y].map(|mm| (mm / step).round() as i32);
        let from = std::mem::replace(&mut last, here);
        [here[0].saturating_sub(from[0]), here[1].saturating_sub(from[1])]
    };
    let form = edge.form();
    EdgeRecord {
        source: edge.source,
        target: edge.target,
        width: exact(edge.width),
        color: edge.color,
        opacity: exact(edge.opacity),
        dash: form.dash.map(|dash| [dash.on, dash.off].map(exact)),
        arrow: exact(form.arrow),
        tail_arrow: (form.tail_arrow > 0.0).then(|| exact(form.tail_arrow)),
        heads: (form.head_shapes != [Arrowhead::default(); 2]).then(|| [0, 1].map(|end| head_parts(edge, end))),
        steps: picture.points[form.route.start as usize..form.route.end as usize].iter().flat_map(from_last).collect(),
    }
}

/// In lengths of the head, from its base. A part of no width is a wedge.
fn head_parts(edge: &Edge, end: usize) -> Vec<Value> {
    let form = edge.form();
    let length = [form.tail_arrow, form.arrow][end].max(edge.width);
    let part = |part: HeadPart| {
        let width = if let HeadPart::Line(_, width) = part { width } else { 0.0 };
        json!({ "points": corners(part.points()), "width": exact(width) })
    };
    unit_parts(form.head_shapes[end], edge.width / length).into_iter().map(part).collect()
}

fn label(label: &Label, interactive: &Interactive, assets: &mut Assets) -> Value {
    let mut lines = Vec::new();
    for PlacedLine { origin, line } in &label.lines {
        for (left, style, line) in line.by_style() {
            let start =
                *origin + crate::base::geometry::point(left, style.drop()).turned_to(label.direction) * label.size;
            lines.push(json!({
                "text": line.text,
                "x": exact(start.x),
                "y": exact(start.y),
                "width": exact(line.width),
                "scale": exact(style.scale()),
                "tracking": exact(line.tracking),
                "isRightToLeft": line.right_to_left,
                "font": assets.typefaces.for_line(&line),
            }));
        }
    }
    let over_dots = label.over_dots.as_ref().map(|half| {
        let nodes: Vec<usize> = half.nodes.iter().filter_map(|&node| interactive.number_of(node)).collect();
        json!({ "nodes": nodes, "color": half.color, "casing": casing(half.casing) })
    });
    let item = json!({
        "node": null,
        "isSymbol": label.role == TextRole::Symbol,
        "box": sides(label.bounds),
        "size": exact(label.size),
        "lines": lines,
        "fill": fill(label.paint),
        "casing": label.casing.map(casing),
        "clearing": exact(label.clearing),
        "overDots": over_dots,
    });
    let item = match label.angle() {
        Some(degrees) => with(item, "angle", exact(degrees.to_radians())),
        None => item,
    };
    interactive.with_owner(item, label.owner)
}

fn drawn_layer(scene: &Scene, layer: &Layer, interactive: &Interactive, assets: &mut Assets) -> io::Result<DrawnLayer> {
    let name = layer.name;
    Ok(match &layer.content {
        Content::Field(own) => DrawnLayer::Marks { name, marks: vec![image(own, assets)?] },
        Content::Edges(edges) => DrawnLayer::Edges { order: edges.order.clone(), style: edge_style(edges) },
        Content::Nodes(order) => DrawnLayer::Nodes { order: order.clone() },
        Content::Labels(range) => DrawnLayer::Labels { first: range.start, end: range.end },
        Content::Marks(marks) => DrawnLayer::Marks {
            name,
            marks: marks
                .iter()
                .map(|own| Ok(interactive.with_owner(mark(own, assets)?, own.owner())))
                .collect::<io::Result<_>>()?,
        },
        Content::Inset(inset) => {
            let inner = inset_scene(scene, inset);
            let picture = PictureRecord::of(&inner, &Interactive::of(&inner), assets)?;
            DrawnLayer::Inset { frame: sides(inset.frame), background: inset.background, picture }
        }
    })
}

/// The inset as a scene of its own, cropped to its frame, so that it is flattened as a whole picture would be.
fn inset_scene(scene: &Scene, inset: &Inset) -> Scene {
    let mut inner = scene.with_picture(inset.picture.clone());
    let frame = inset.frame;
    let whole = scene.page.whole();
    let scale = scene.page.pixels_per_mm();
    let span = |start: f32, end: f32, side: u32| {
        let first = ((start * scale) as u32).min(side - 1);
        (first, ((end * scale).ceil() as u32).clamp(first + 1, side) - first)
    };
    let (left, width) = span(frame.left, frame.right, whole.width);
    let (top, height) = span(frame.top, frame.bottom, whole.height);
    inner.page.crop = Some(Window { left, top, width, height });
    inner.page.background = Some(inset.background);
    inner
}

fn edge_style(layer: &EdgeLayer) -> Value {
    let blend = match layer.blend {
        Blend::Normal => "source-over",
        Blend::Multiply => "multiply",
        Blend::Screen => "screen",
    };
    let halo = layer.halo.map(|halo| {
        let [width, softness, opacity, tint] =
            [halo.width, halo.softness, halo.stub_opacity, halo.stub_tint].map(exact);
        json!({ "width": width, "softness": softness, "stubOpacity": opacity, "stubTint": tint })
    });
    let own_casing = if let Mixing::Ordered(own) = layer.mixing { own.map(casing) } else { None };
    json!({ "addsUp": layer.mixing == Mixing::Ink, "casing": own_casing, "blend": blend, "halo": halo })
}

//! The scene as JSON, for tests and other programs.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::analysis::{Choices, LayerOrder};
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point, Rect};
use crate::base::vocabulary::Channel;
use crate::scene::{
    Arrowhead, Entry, Label, Legend, Node, NodeShape, Pen, Picture, Role, Scene, Shape, Slice, Swatch, TextRole,
    Texture, Tick,
};

const FORMAT_VERSION: u32 = 1;

/// A list that is written as it is made, since a scene may hold millions of edges.
struct Streamed<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

#[derive(Serialize)]
struct Document<'a, Nodes, Edges, Labels, Shapes, Entries> {
    format: u32,
    page: PageRecord,
    nodes: Nodes,
    edges: Edges,
    labels: Labels,
    shapes: Shapes,
    legend: Entries,
    guides: Vec<GuideRecord<'a>>,
    choices: Choices,
    #[serde(skip_serializing_if = "Option::is_none")]
    layer_order: Option<&'a LayerOrder>,
}

#[derive(Serialize)]
struct PageRecord {
    width_mm: f32,
    height_mm: f32,
    dpi: serde_json::Number,
    width_px: u32,
    height_px: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    crop: Option<BoxRecord>,
}

#[derive(Serialize)]
struct BoxRecord {
    x: f32,
    y: f32,
    width: f32,
    height: f32,
}

impl From<Rect> for BoxRecord {
    fn from(area: Rect) -> Self {
        Self { x: area.left, y: area.top, width: area.width(), height: area.height() }
    }
}

#[derive(Serialize)]
struct NodeRecord<'a> {
    id: &'a str,
    x: f32,
    y: f32,
    radius: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    height: Option<f32>,
    color: Rgb,
    opacity: f32,
    group: Option<&'a str>,
    shape: NodeShape,
    #[serde(skip_serializing_if = "Option::is_none")]
    border: Option<BorderRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    slices: Vec<SliceRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    image: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cells: Vec<CellRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    panel: Option<u8>,
}

#[derive(Serialize)]
struct CellRecord<'a> {
    text: &'a str,
    port: Option<&'a str>,
    #[serde(flatten)]
    bounds: BoxRecord,
}

#[derive(Serialize)]
struct SliceRecord<'a> {
    name: &'a str,
    share: f32,
    color: Rgb,
    texture: Texture,
}

#[derive(Serialize)]
struct BorderRecord {
    width: f32,
    color: Rgb,
    opacity: f32,
    double: bool,
}

#[derive(Serialize)]
struct EdgeRecord<'a> {
    source: &'a str,
    target: &'a str,
    width: f32,
    color: Rgb,
    opacity: f32,
    dash: Vec<f32>,
    arrow: f32,
    tail_arrow: f32,
    #[serde(skip_serializing_if = "Option::is_none")]
    head: Option<Arrowhead>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tail: Option<Arrowhead>,
    points: Vec<[f32; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    far_points: Vec<[f32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    panel: Option<u8>,
}

#[derive(Serialize)]
struct LabelRecord<'a> {
    node: Option<&'a str>,
    role: TextRole,
    text: &'a str,
    #[serde(flatten)]
    bounds: BoxRecord,
    #[serde(skip_serializing_if = "Option::is_none")]
    angle: Option<f32>,
    pt: f32,
    color: Rgb,
}

#[derive(Serialize)]
struct ShapeRecord<'a> {
    role: Role,
    members: &'a [String],
    color: Rgb,
    points: Vec<[f32; 2]>,
    value: Option<f64>,
}

#[derive(Serialize)]
struct LegendRecord<'a> {
    name: &'a str,
    count: usize,
    color: Rgb,
}

#[derive(Serialize)]
struct GuideRecord<'a> {
    field: &'a str,
    title: &'a str,
    channels: &'a [Channel],
    entries: Vec<Value>,
}

pub fn write(scene: &Scene, mut out: impl Write) -> io::Result<()> {
    let page = &scene.page;
    let picture = &scene.picture;
    let fractional_dpi = if page.dpi.fract() == 0.0 { None } else { serde_json::Number::from_f64(f64::from(page.dpi)) };
    let document = Document {
        format: FORMAT_VERSION,
        page: PageRecord {
            width_mm: page.width,
            height_mm: page.height,
            dpi: fractional_dpi.unwrap_or((page.dpi as u32).into()),
            width_px: page.whole().width,
            height_px: page.whole().height,
            crop: page.crop.map(|_| page.view().into()),
        },
        nodes: Streamed(picture.nodes.iter().map(|node| node_record(node, scene))),
        edges: Streamed((0..picture.edges.len() - picture.continued.len()).map(|edge| edge_record(edge, picture))),
        labels: Streamed(picture.labels.iter().map(|label| label_record(label, picture))),
        shapes: Streamed(scene.shapes.iter().map(shape_record)),
        legend: Streamed(scene.legend.iter().map(|entry| LegendRecord {
            name: &entry.name,
            count: entry.count,
            color: entry.color,
        })),
        guides: scene.guides.iter().map(guide_record).collect(),
        choices: scene.choices,
        layer_order: picture.layer_order.as_ref(),
    };
    serde_json::to_writer(&mut out, &document)?;
    out.write_all(b"\n")
}

fn pairs(points: &[Point]) -> Vec<[f32; 2]> {
    points.iter().map(|at| [at.x, at.y]).collect()
}

fn node_record<'a>(node: &'a Node, scene: &'a Scene) -> NodeRecord<'a> {
    let face = scene.picture.face_of(node);
    let slice = |slice: &'a Slice| SliceRecord {
        name: &slice.name,
        share: slice.share,
        color: slice.filling.color,
        texture: slice.filling.texture,
    };
    let portrait = scene.picture.faces.as_ref().zip(face.and_then(|face| face.portrait));
    let cells = &scene.picture.cells;
    let cells =
        cells[cells.partition_point(|cell| cell.row < node.row)..].iter().take_while(|cell| cell.row == node.row);
    NodeRecord {
        cells: cells
            .map(|cell| CellRecord { text: &cell.text, port: cell.port.as_deref(), bounds: cell.area.into() })
            .collect(),
        slices: face.iter().flat_map(|face| &face.slices).map(slice).collect(),
        image: portrait.map(|(faces, portrait)| faces.portraits[portrait as usize].name.as_str()),
        id: &node.id,
        x: node.center.x,
        y: node.center.y,
        radius: node.nominal_radius(),
        width: node.body.map(|body| body.half.x * node.radius * 2.0),
        height: node.body.map(|body| body.half.y * node.radius * 2.0),
        color: node.color,
        opacity: node.opacity,
        group: node.group.map(|group| scene.groups[group as usize].as_str()),
        shape: node.shape,
        panel: node.panel,
        border: node.border.map(|border| BorderRecord {
            width: border.width,
            color: border.paint.color,
            opacity: border.paint.opacity,
            double: border.double,
        }),
    }
}

fn edge_record(index: usize, picture: &Picture) -> EdgeRecord<'_> {
    let edge = &picture.edges[index];
    let mut points = Vec::new();
    let mut far_points = Vec::new();
    let far = picture
        .continued
        .binary_search(&(index as u32))
        .ok()
        .map(|place| &picture.edges[picture.edges.len() - picture.continued.len() + place]);
    far.inspect(|far| picture.route(far, &mut far_points));
    picture.route(edge, &mut points);
    let form = edge.form();
    let arrow = far.unwrap_or(edge).form().arrow;
    EdgeRecord {
        source: &picture.nodes[edge.source as usize].id,
        target: &picture.nodes[edge.target as usize].id,
        width: edge.width,
        color: edge.color,
        opacity: edge.opacity,
        dash: edge.pen().dash,
        far_points: pairs(&far_points),
        arrow,
        tail_arrow: form.tail_arrow,
        head: (arrow > 0.0).then_some(form.head_shapes[1]),
        tail: (form.tail_arrow > 0.0).then_some(form.head_shapes[0]),
        points: pairs(&points),
        panel: picture.nodes[edge.source as usize].panel,
    }
}

fn label_record<'a>(label: &'a Label, picture: &'a Picture) -> LabelRecord<'a> {
    LabelRecord {
        node: label.node().map(|node| picture.nodes[node as usize].id.as_str()),
        role: label.role,
        text: &label.text,
        bounds: label.bounds.into(),
        angle: label.angle(),
        pt: (label.size / MM_PER_PT * 1000.0).round() / 1000.0,
        color: label.paint.color,
    }
}

fn shape_record(shape: &Shape) -> ShapeRecord<'_> {
    ShapeRecord {
        role: shape.role,
        members: &shape.members,
        color: shape.color,
        points: pairs(&shape.points),
        value: shape.value,
    }
}

fn guide_record(legend: &Legend) -> GuideRecord<'_> {
    let tick = |tick: &Tick| json!({ "text": tick.text, "count": null, "value": tick.value, "color": tick.color });
    let ticks = legend.bar.iter().flat_map(|bar| &bar.ticks).map(tick);
    let entries = ticks.chain(legend.entries.iter().map(entry_record)).collect();
    GuideRecord { field: &legend.field, title: &legend.title, channels: &legend.channels, entries }
}

fn entry_record(entry: &Entry) -> Value {
    let mut record =
        json!({ "text": entry.text, "count": entry.count, "value": entry.value, "color": entry.swatch.color() });
    // Through text, so that each number is spelled as in the marks' records.
    let mut add = |key: &str, text: serde_json::Result<String>| {
        record[key] = text.and_then(|text| text.parse()).unwrap_or_default();
    };
    match &entry.swatch {
        Swatch::Dot(node) => {
            add("shape", serde_json::to_string(&node.shape));
            add("radius", serde_json::to_string(&node.nominal_radius()));
            add("opacity", serde_json::to_string(&node.opacity));
        }
        Swatch::Line(Pen { paint, width, dash })
        | Swatch::Bow(Pen { paint, width, dash })
        | Swatch::Patch { pen: Some(Pen { paint, width, dash }), .. } => {
            add("width", serde_json::to_string(width));
            add("dash", serde_json::to_string(dash));
            add("opacity", serde_json::to_string(&paint.opacity));
        }
        Swatch::Arrow(_, head) => add("head", serde_json::to_string(head)),
        Swatch::Face(_, faces) => {
            if let Some(slice) = faces.of_rows[0].slices.first() {
                add("share", serde_json::to_string(&slice.share));
                add("texture", serde_json::to_string(&slice.filling.texture));
            }
        }
        Swatch::Patch { .. } | Swatch::None => {}
    }
    record
}

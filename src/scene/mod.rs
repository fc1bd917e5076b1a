//! The scene: plain data in millimetres from the page's top left, with nothing left to decide.
//!
//! Every output is made from a scene and from nothing else.

pub mod body;
pub mod details;
mod edge;
mod face;
pub mod head;
mod hidden;
mod label;
mod legend;
mod links;
mod mark;
mod node;
mod page;
mod page_layout;
pub mod recolor;
mod transform;

use std::ops::Range;
use std::sync::Arc;

pub use body::Body;
pub use details::{Details, Fact, ShapeDetails};
pub use edge::{Blend, Edge, EdgeForm, EdgeLayer, Halo, Mixing, Stroke};
pub use face::{Face, Faces, Portrait, Slice, field_of};
pub use head::{ARROW_SPREAD, Head, HeadPart};
pub use label::{Casing, Label, OverDots, PlacedLine, TextRole};
pub use legend::{Bar, Entry, Expected, Legend, Reading, SEEN_COLOR, Swatch, Tick};
pub use links::{Link, Links};
pub use mark::{Image, Mark, Owner, Paint, Pen, Pixels, polyline};
pub use node::{Border, Node};
pub use page::{Page, Window};
pub use page_layout::{Inks, PageLayout, TypeSizes};

use crate::analysis::{Choices, LayerOrder};
pub use crate::base::arrowhead::{Arrowhead, HeadShape};
use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect};
pub use crate::base::vocabulary::{Anchor, ColorModel, Dash, Filling, NodeShape, State, Texture};
use crate::text::Fonts;

#[derive(Clone)]
pub struct Scene {
    pub page: Page,
    pub picture: Picture,
    /// The names that `Node::group` counts into.
    pub groups: Vec<String>,
    /// What the hulls, bars and cells among the marks stand for. They are not painted from here.
    pub shapes: Vec<Shape>,
    /// The colours that the legend explains. It is not painted from here.
    pub legend: Vec<LegendEntry>,
    /// All that the legend says. It is not painted from here.
    pub guides: Vec<Legend>,
    pub about: About,
    /// For a later figure that starts from this one.
    pub choices: Choices,
    pub details: Details,
    pub fonts: Arc<Fonts>,
    /// Whether vector outputs draw letters as outlines rather than as text.
    pub outline_text: bool,
    /// Vector outputs hold more edges, or nodes, than this as an image.
    pub max_vector_items: usize,
    /// Vector outputs hold smooth layers with at least so many pixels to the inch.
    pub min_image_dpi: f32,
    /// Whether a TIFF has eight bits for each sample even where one would do.
    pub has_whole_bytes: bool,
    /// The ICC profile whose inks a PDF and a TIFF are written in.
    pub cmyk: Option<Arc<Vec<u8>>>,
}

impl Scene {
    /// The same page with another picture on it.
    pub fn with_picture(&self, picture: Picture) -> Self {
        Self {
            picture,
            page: self.page.clone(),
            groups: self.groups.clone(),
            shapes: self.shapes.clone(),
            legend: self.legend.clone(),
            guides: self.guides.clone(),
            about: self.about.clone(),
            details: self.details.clone(),
            fonts: Arc::clone(&self.fonts),
            cmyk: self.cmyk.clone(),
            ..*self
        }
    }
}

/// What an output says about itself, beside the picture.
#[derive(Clone, Debug, Default)]
pub struct About {
    pub title: String,
    /// Describes the figure to someone who cannot see it.
    pub alternative_text: String,
    /// How to make the figure again: one line of ASCII JSON, or nothing.
    pub recipe: String,
}

/// Things to draw, and the layers that draw them, bottom first.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    /// None if every node is of one plain colour.
    pub faces: Option<Arc<Faces>>,
    pub edges: Vec<Edge>,
    /// The points that `Edge::route` counts into.
    pub points: Vec<Point>,
    /// The last edges are the far parts of edges that leave a map at its side. For each, the edge that it continues.
    pub continued: Vec<u32>,
    pub links: Links,
    /// The nodes that only held a place.
    pub unpainted: Vec<Node>,
    /// For a later diagram that starts from this one.
    pub layer_order: Option<LayerOrder>,
    /// The cells of boxes, in the order of their nodes. They are not painted from here.
    pub cells: Vec<BoxCell>,
    /// All text, the guides' too.
    pub labels: Vec<Label>,
    pub layers: Vec<Layer>,
}

#[derive(Clone, Debug)]
pub struct BoxCell {
    /// The network's node.
    pub row: u32,
    pub text: String,
    pub port: Option<String>,
    pub area: Rect,
    pub anchor: Anchor,
}

impl Picture {
    pub fn face_of(&self, node: &Node) -> Option<&Face> {
        self.faces.as_ref()?.of(node)
    }

    /// The marks of the node's face; none if it is plain.
    pub fn face_marks(&self, node: &Node) -> Vec<Mark> {
        self.faces.as_ref().zip(self.face_of(node)).map(|(faces, face)| faces.marks(face, node)).unwrap_or_default()
    }

    pub fn add_layer(&mut self, name: &'static str, content: Content) {
        self.layers.push(Layer { name, content });
    }

    /// How many layers there are up to the last one that holds soft tones: a field, or edges.
    pub fn toned_layers(&self) -> usize {
        let is_toned = |layer: &Layer| matches!(layer.content, Content::Field(_) | Content::Edges(_));
        self.layers.iter().rposition(is_toned).map_or(0, |last| last + 1)
    }

    /// Adds a layer of marks, unless there are none.
    pub fn add_marks(&mut self, name: &'static str, marks: Vec<Mark>) {
        if !marks.is_empty() {
            self.add_layer(name, Content::Marks(marks));
        }
    }

    /// Adds a layer of text, unless there is none.
    pub fn add_labels(&mut self, name: &'static str, labels: Vec<Label>) {
        let first = self.labels.len();
        self.labels.extend(labels);
        if self.labels.len() > first {
            self.add_layer(name, Content::Labels(first..self.labels.len()));
        }
    }
}

#[derive(Clone, Debug)]
pub struct Layer {
    /// Names the group in vector outputs. Several layers may share a name.
    pub name: &'static str,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// A coarse image, stretched smoothly: hillshade, spreads.
    Field(Image),
    Edges(EdgeLayer),
    /// These of the picture's nodes, bottom first.
    Nodes(Vec<u32>),
    /// These of the picture's labels.
    Labels(Range<usize>),
    Marks(Vec<Mark>),
    Inset(Box<Inset>),
}

/// Another picture, in the page's coordinates, cut to a frame that is first filled with the background.
#[derive(Clone, Debug)]
pub struct Inset {
    pub frame: Rect,
    pub background: Rgb,
    pub picture: Picture,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Hull,
    Bar,
    Cell,
    Box,
    Land,
    Arc,
    Ribbon,
}

#[derive(Clone, Debug)]
pub struct Shape {
    pub role: Role,
    pub members: Vec<String>,
    pub color: Rgb,
    pub points: Vec<Point>,
    /// A molecule's quality, a bar's count, or the weight of a cell, a ribbon or an arc.
    pub value: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct LegendEntry {
    pub name: String,
    pub count: usize,
    pub color: Rgb,
    /// The groups that this entry stands for.
    pub groups: Vec<u32>,
    /// Where the legend shows it, if it does.
    pub area: Option<Rect>,
}

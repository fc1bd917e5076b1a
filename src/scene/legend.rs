//! What the legend says, in a form that `--check` can compare with the marks.

use std::sync::Arc;

use super::{Face, Faces, Filling, HeadShape, Node, NodeShape, Paint, Pen};
use crate::base::color::Rgb;
use crate::base::vocabulary::Channel;

/// The least colour difference, and the least ratios of two radii and of two widths, that a reader sees.
pub const SEEN_COLOR: f32 = 2.3;
const SEEN_RADIUS: f32 = 1.06;
const SEEN_WIDTH: f32 = 1.12;

/// The legend of one field, in all the channels that show it.
#[derive(Clone, Debug)]
pub struct Legend {
    pub field: String,
    pub title: String,
    pub channels: Vec<Channel>,
    pub bar: Option<Bar>,
    pub entries: Vec<Entry>,
    pub shows_counts: bool,
    /// Whether the scene's `legend` lists its entries.
    pub is_listed: bool,
    pub rows: Expected,
}

impl Legend {
    /// A legend that explains some marks in words, and that no scale has made.
    pub fn of_examples<'a>(field: &str, title: &str, examples: impl IntoIterator<Item = (&'a str, Swatch)>) -> Self {
        let entry = |(twin, (text, swatch)): (u32, (&str, Swatch))| Entry {
            name: text.into(),
            text: text.into(),
            swatch,
            count: None,
            value: None,
            groups: Vec::new(),
            twin,
        };
        Self {
            field: field.into(),
            title: title.into(),
            channels: Vec::new(),
            bar: None,
            entries: (0..).zip(examples).map(entry).collect(),
            shows_counts: false,
            is_listed: false,
            rows: Expected::None,
        }
    }
}

/// What each row should read as. Nodes count as in the network, and edges and shapes as in the scene.
#[derive(Clone, Debug)]
pub enum Expected {
    /// Each row's entry, if it has one.
    Entries(Arc<Vec<Option<u32>>>),
    /// NaN is the entry that has no value.
    Numbers(Arc<Vec<f64>>),
    /// The same, where NaN is a row that the field does not apply to.
    NumbersOrPlain(Arc<Vec<f64>>),
    /// The legend is only an example, so `--check` compares no mark with it.
    None,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// As the scene's `legend` gives it.
    pub name: String,
    pub text: String,
    pub swatch: Swatch,
    /// The number of rows in a class. A sample of numbers has none.
    pub count: Option<usize>,
    /// A sample's number.
    pub value: Option<f64>,
    /// The groups that it stands for.
    pub groups: Vec<u32>,
    /// Entries that the user's own scale gives the same look share this number, and `--check` lets them be alike.
    pub twin: u32,
}

/// A continuous colour.
#[derive(Clone, Debug)]
pub struct Bar {
    pub channel: Channel,
    /// Values at even steps along the bar, rising, with their colours.
    pub stops: Vec<(f64, Rgb)>,
    pub ticks: Vec<Tick>,
    /// Whether any row lies before its start, and past its end.
    pub is_exceeded: [bool; 2],
    pub diverges: bool,
}

#[derive(Clone, Debug)]
pub struct Tick {
    pub value: f64,
    pub text: String,
    pub color: Rgb,
    /// How far along the bar it lies, from 0 to 1.
    pub share: f32,
}

#[derive(Clone, Debug)]
pub enum Swatch {
    Dot(Node),
    /// A dot, with its one face.
    Face(Node, Faces),
    Line(Pen),
    Arrow(Pen, HeadShape),
    /// A line that bows clockwise, from one dot to another.
    Bow(Pen),
    Patch {
        fill: Option<Paint>,
        pen: Option<Pen>,
    },
    None,
}

/// A mark's look in one channel.
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    Color(Rgb),
    Amount(f32),
    Shape(NodeShape),
    Dash(Vec<f32>),
    Flag(bool),
    Filling(Filling),
    Head(HeadShape),
}

impl Face {
    /// For each slice, its row in the legend's table and its look.
    pub fn read(&self, channel: Channel) -> impl Iterator<Item = (usize, Reading)> {
        self.slices.iter().filter_map(move |slice| match channel {
            Channel::NodeSlice => Some((slice.row as usize, Reading::Filling(slice.filling))),
            Channel::NodeRing => Some((slice.row as usize, Reading::Amount(slice.share))),
            _ => None,
        })
    }
}

impl Node {
    pub(crate) fn is_in(&self, groups: &[u32]) -> bool {
        self.group.is_some_and(|group| groups.contains(&group))
    }

    pub fn read(&self, channel: Channel) -> Option<Reading> {
        Some(match channel {
            Channel::NodeColor => Reading::Color(self.color),
            Channel::NodeDiameter => Reading::Amount(self.nominal_radius()),
            Channel::NodeShape => Reading::Shape(self.shape),
            Channel::NodeOpacity => Reading::Amount(self.opacity),
            Channel::NodeSaturation => Reading::Amount(self.saturation),
            Channel::BorderWidth => Reading::Amount(self.border.map_or(0.0, |border| border.width)),
            Channel::BorderColor => Reading::Color(self.border?.paint.color),
            Channel::BorderOpacity => Reading::Amount(self.border?.paint.opacity / self.opacity.max(1e-6)),
            Channel::BorderDouble => Reading::Flag(self.border.is_some_and(|border| border.double)),
            _ => return None,
        })
    }
}

impl Pen {
    pub fn read(&self, channel: Channel) -> Option<Reading> {
        Some(match channel {
            Channel::EdgeColor => Reading::Color(self.paint.color),
            Channel::EdgeWidth => Reading::Amount(self.width),
            Channel::EdgeOpacity => Reading::Amount(self.paint.opacity),
            Channel::EdgeDash => Reading::Dash(self.dash.clone()),
            _ => return None,
        })
    }

    fn differs_from(&self, other: &Self, background: Rgb) -> bool {
        let dashes_differ = self.dash.len() != other.dash.len()
            || self.dash.iter().zip(&other.dash).any(|(&a, &b)| ratio(a, b) >= SEEN_WIDTH);
        dashes_differ
            || ratio(self.width, other.width) >= SEEN_WIDTH
            || paints_differ(Some(self.paint), Some(other.paint), background)
    }
}

impl Swatch {
    pub fn read(&self, channel: Channel) -> Option<Reading> {
        match self {
            Self::Dot(node) => node.read(channel),
            Self::Face(_, faces) => Some(faces.of_rows[0].read(channel).next()?.1),
            Self::Arrow(_, head) if channel == Channel::EdgeHead => Some(Reading::Head(*head)),
            Self::Line(pen) | Self::Bow(pen) | Self::Arrow(pen, _) => pen.read(channel),
            Self::Patch { .. } if channel == Channel::ShapeColor => self.color().map(Reading::Color),
            Self::Patch { .. } | Self::None => None,
        }
    }

    pub fn color(&self) -> Option<Rgb> {
        match self {
            Self::Dot(node) => Some(node.color),
            Self::Face(_, faces) => Some(faces.of_rows[0].slices.first()?.filling.color),
            Self::Line(pen) | Self::Bow(pen) | Self::Arrow(pen, _) => Some(pen.paint.color),
            Self::Patch { fill, pen } => fill.or(pen.as_ref().map(|pen| pen.paint)).map(|paint| paint.color),
            Self::None => None,
        }
    }

    /// Whether a reader can tell the two apart on this background.
    pub fn differs_from(&self, other: &Self, background: Rgb) -> bool {
        let pens_differ = |a: Option<&Pen>, b: Option<&Pen>| {
            a.zip(b).map_or(a.is_some() != b.is_some(), |(a, b)| a.differs_from(b, background))
        };
        match (self, other) {
            (Self::Dot(a), Self::Dot(b)) => {
                let fill = |node: &Node| Some(Paint { color: node.fill, opacity: node.opacity });
                let border = |node: &Node| node.border.map(|border| Pen::solid(border.paint, border.width));
                a.shape != b.shape
                    || ratio(a.radius, b.radius) >= SEEN_RADIUS
                    || paints_differ(fill(a), fill(b), background)
                    || pens_differ(border(a).as_ref(), border(b).as_ref())
                    || a.read(Channel::BorderDouble) != b.read(Channel::BorderDouble)
            }
            (Self::Face(_, a), Self::Face(_, b)) => match [a, b].map(|faces| faces.of_rows[0].slices.first()) {
                [Some(a), Some(b)] => {
                    a.share != b.share
                        || a.filling.texture != b.filling.texture
                        || a.filling.color.distance(b.filling.color) >= SEEN_COLOR
                }
                [a, b] => a.is_some() != b.is_some(),
            },
            (Self::Line(a), Self::Line(b)) => a.differs_from(b, background),
            (Self::Arrow(a, head), Self::Arrow(b, other_head)) => head != other_head || a.differs_from(b, background),
            (Self::Patch { fill, pen }, Self::Patch { fill: other_fill, pen: other_pen }) => {
                paints_differ(*fill, *other_fill, background) || pens_differ(pen.as_ref(), other_pen.as_ref())
            }
            (Self::None, Self::None) => false,
            _ => true,
        }
    }
}

impl Bar {
    /// Whether a reader can tell the bar's start from any other part of it.
    pub fn varies(&self) -> bool {
        self.stops.iter().any(|stop| stop.1.distance(self.stops[0].1) >= SEEN_COLOR)
    }
}

fn ratio(a: f32, b: f32) -> f32 {
    a.max(b) / a.min(b).max(1e-6)
}

fn paints_differ(a: Option<Paint>, b: Option<Paint>, background: Rgb) -> bool {
    let seen = |paint: Option<Paint>| paint.map_or(background, |paint| background.mixed(paint.color, paint.opacity));
    seen(a).distance(seen(b)) >= SEEN_COLOR
}

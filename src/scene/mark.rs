//! Free marks: hulls, bars, swatches, rules, logos.

use std::sync::Arc;

use tiny_skia::{Path, PathBuilder};

use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub color: Rgb,
    pub opacity: f32,
}

impl From<Rgb> for Paint {
    fn from(color: Rgb) -> Self {
        Self { color, opacity: 1.0 }
    }
}

/// Draws a line with round joins and flat ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub paint: Paint,
    pub width: f32,
    /// Lengths on and off in turn; none for a solid line.
    pub dash: Vec<f32>,
}

impl Pen {
    pub fn solid(paint: impl Into<Paint>, width: f32) -> Self {
        Self { paint: paint.into(), width, dash: Vec::new() }
    }
}

/// What a mark or a text belongs to, and so fades or goes with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    None,
    /// An index among the picture's nodes.
    Node(u32),
    /// An index among the picture's edges.
    Edge(u32),
    /// An index among the scene's shapes.
    Shape(u32),
    /// An index among the scene's groups.
    Group(u32),
}

#[derive(Clone, Debug)]
pub enum Mark {
    /// Filled, then stroked.
    Path {
        path: Path,
        fill: Option<Paint>,
        /// Whether it is filled by the non-zero rule, rather than the even-odd one.
        winds: bool,
        pen: Option<Pen>,
        owner: Owner,
    },
    Image(Image),
}

impl Mark {
    /// A mark of the path, if there is a path: an empty one draws nothing.
    pub fn of(path: Option<Path>, fill: Option<Paint>, pen: Option<Pen>) -> Option<Self> {
        Some(Self::Path { path: path?, fill, winds: false, pen, owner: Owner::None })
    }

    /// The same, filled wherever its outline runs round, even twice.
    pub fn winding(mut self) -> Self {
        if let Self::Path { winds, .. } = &mut self {
            *winds = true;
        }
        self
    }

    pub fn owner(&self) -> Owner {
        if let Self::Path { owner, .. } = self { *owner } else { Owner::None }
    }

    pub fn owned_by(mut self, new: Owner) -> Self {
        if let Self::Path { owner, .. } = &mut self {
            *owner = new;
        }
        self
    }

    pub fn of_shape(self, shape: usize) -> Self {
        self.owned_by(Owner::Shape(shape as u32))
    }

    pub fn rectangle(area: Rect, fill: Option<Paint>, pen: Option<Pen>) -> Option<Self> {
        Self::of(polyline(&area.corners(), true), fill, pen)
    }

    pub fn line(points: &[Point], pen: Pen) -> Option<Self> {
        Self::of(polyline(points, false), None, Some(pen))
    }
}

/// The path through the points; none if they are under two.
pub fn polyline(points: &[Point], closed: bool) -> Option<Path> {
    let (first, rest) = points.split_first()?;
    let mut builder = PathBuilder::new();
    builder.move_to(first.x, first.y);
    for at in rest {
        builder.line_to(at.x, at.y);
    }
    if closed {
        builder.close();
    }
    builder.finish()
}

/// Pixels stretched over an area, with linear interpolation between their centres.
#[derive(Clone, Debug)]
pub struct Image {
    pub area: Rect,
    pub columns: u32,
    pub rows: u32,
    pub pixels: Pixels,
}

impl Image {
    /// The same, with so many pixels. A PNG file stays as it is.
    pub fn resized(&self, columns: u32, rows: u32) -> Self {
        let Pixels::Rgba(pixels) = &self.pixels else { return self.clone() };
        let Some(own) = image::RgbaImage::from_raw(self.columns, self.rows, pixels.concat()) else {
            return self.clone();
        };
        let resized = image::imageops::resize(&own, columns, rows, image::imageops::FilterType::Triangle);
        Self {
            area: self.area,
            columns,
            rows,
            pixels: Pixels::Rgba(Arc::new(resized.pixels().map(|pixel| pixel.0).collect())),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Pixels {
    /// sRGB with straight alpha, row by row.
    Rgba(Arc<Vec<[u8; 4]>>),
    /// A PNG file in the page's colour model, not interlaced: layers that were flattened for a vector output.
    Png(Arc<Vec<u8>>),
}

impl Pixels {
    /// Whether the two are one copy in memory.
    pub fn is_shared_with(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Rgba(own), Self::Rgba(other)) if Arc::ptr_eq(own, other))
    }
}

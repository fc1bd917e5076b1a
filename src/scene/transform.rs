//! Scaling and moving a picture.

use super::{Content, Image, Mark, Mixing, Picture};
use crate::base::geometry::{Point, Rect};

impl Picture {
    /// Scales everything about the page's corner, then moves it. The picture must hold no text and no inset yet.
    pub fn transform(&mut self, scale: f32, shift: Point) {
        let place = |at: &mut Point| *at = *at * scale + shift;
        let stretch = |image: &mut Image| {
            let corner = image.area.top_left() * scale + shift;
            image.area = Rect::sized(corner.x, corner.y, image.area.width() * scale, image.area.height() * scale);
        };
        for at in &mut self.points {
            place(at);
        }
        for node in &mut self.nodes {
            place(&mut node.center);
            node.radius *= scale;
            if let Some(border) = &mut node.border {
                border.width *= scale;
            }
        }
        for edge in &mut self.edges {
            edge.width *= scale;
            let Some(form) = &mut edge.form else { continue };
            let dash = form.dash.iter_mut().flat_map(|dash| [&mut dash.on, &mut dash.off]);
            for length in dash.chain([&mut form.arrow, &mut form.tail_arrow]) {
                *length *= scale;
            }
        }
        let matrix = tiny_skia::Transform::from_row(scale, 0.0, 0.0, scale, shift.x, shift.y);
        for layer in &mut self.layers {
            match &mut layer.content {
                Content::Field(image) => stretch(image),
                Content::Edges(edges) => {
                    if let Some(halo) = &mut edges.halo {
                        halo.width *= scale;
                    }
                    if let Mixing::Ordered(Some(casing)) = &mut edges.mixing {
                        casing.width *= scale;
                    }
                }
                Content::Marks(marks) => {
                    for mark in marks.iter_mut() {
                        match mark {
                            Mark::Image(image) => stretch(image),
                            Mark::Path { path, .. } => {
                                *path = path.clone().transform(matrix).unwrap_or_else(|| path.clone());
                            }
                        }
                    }
                }
                Content::Nodes(_) | Content::Labels(_) | Content::Inset(_) => {}
            }
        }
    }
}

//! Every rule for automatic sizes, ink and label counts.
//!
//! A [`Design`] holds the few quantities that are measured of a figure: its medium, how many nodes and edges it has,
//! and how far apart the nodes lie. Each rule is a number or a [`Ramp`] over one of them, with its reason beside it,
//! and `docs/defaults.md` is made from those comments. Charts ask the design, and count nothing themselves.
//!
//! What can vary smoothly does, so that one more node changes a figure by a few percent. What must be one thing or
//! another is in [`choices`].

pub mod choices;
pub mod dense;
pub mod diagrams;
pub mod dots;
pub mod edges;
pub mod labels;
#[cfg(test)]
mod manual;
pub mod molecules;
pub mod page;
mod ramp;
pub mod regions;
pub mod views;

pub use ramp::{Ramp, between};

use crate::analysis::Choices;
use crate::base::geometry::Point;

/// What a figure is shown on. Lengths are in millimetres.
#[derive(Clone, Copy, Debug)]
pub struct Medium {
    /// The width and the height that the drawing can use.
    pub used: Point,
    /// The length by which the page's details are scaled.
    pub side: f32,
    /// The size of the smallest label, and that of the largest.
    pub em: f32,
    pub largest_em: f32,
    /// The size of the legend's type.
    pub note: f32,
    pub pixel: f32,
    /// Whether it is part of a printed paper, where the page is white and all text is black.
    pub is_print: bool,
}

/// What the places of the nodes stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrangement {
    /// Nodes gather where the edges are dense.
    #[default]
    Landscape,
    /// The same, with gaps between communities that must stay open.
    Clusters,
    /// The drawing has the shape of a thing, such as a mesh.
    Object,
    Geography,
    /// Nodes stand in set rows or rings.
    Rows,
    /// A tree whose branches have lengths. Its root shows which way they run.
    Branches,
}

/// What is measured of one figure.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    pub medium: Medium,
    pub arrangement: Arrangement,
    /// Whether the edges are the picture, as in a mesh or a network of cables.
    pub is_wireframe: bool,
    /// Whether nodes show slices or images.
    pub has_faces: bool,
    /// The numbers of nodes and of edges in one panel.
    pub nodes: f32,
    pub edges: f32,
    /// The area that the drawing has, in square millimetres.
    pub frame_area: f32,
    /// The side of each node's share of that area.
    pub spacing: f32,
    /// What the figure that `--start-from` names chose.
    pub earlier: Choices,
}

impl Design {
    fn spacing_in_ems(&self) -> f32 {
        self.spacing / self.medium.em
    }

    /// Whether nodes gather on the page where the edges are dense.
    pub fn shows_density(&self) -> bool {
        matches!(self.arrangement, Arrangement::Landscape | Arrangement::Clusters)
    }
}

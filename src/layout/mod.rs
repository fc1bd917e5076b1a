//! Positions, from pure kernels on flat arrays, behind one dispatch.

pub mod arrange;
mod bipartite;
pub mod choice;
mod circle;
mod dispatch;
pub mod force;
pub mod geo;
pub mod grid;
mod kd_tree;
pub mod kept;
pub mod layered;
mod linked;
pub mod molecular;
mod near;
mod pivots;
mod points;
pub mod quality;
mod radial;
mod ring;
mod stress;

pub use dispatch::{Method, fit_molecules, molecule_neighbors, rings};
pub use linked::Grouping;

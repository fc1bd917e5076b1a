//! Shapes each molecule, places the molecules, and packs them into a frame.

mod bonds;
mod fit;
mod hull;
mod pack;
mod place;
mod shape;
mod skeleton;
mod sketch;
mod swaps;
#[cfg(test)]
mod tests;

pub use bonds::{Bond, BondKind, network_bonds, table_bonds};
pub use fit::Fitted;
pub use hull::Hull;
pub use sketch::Sketch;

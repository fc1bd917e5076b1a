//! Runs the stages in turn, and is the library's public face.

mod budget;
mod crop;
mod driver;
mod earlier;
mod figure;
pub mod files;
mod format;
pub mod hashes;
mod hide;
mod idle;
pub mod open;
mod opening;
mod positions;
mod profile;
pub mod recipe;
#[cfg(test)]
mod reference;
pub mod report;
pub mod surprise;

pub use figure::Figure;
pub(crate) use figure::{fonts_of, refuse_early};
pub use format::Format;
pub use positions::Layout;
pub(crate) use positions::network_format;
pub use report::Report;

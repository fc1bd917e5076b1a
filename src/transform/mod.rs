//! From one network to another: lists, time, projection, filters, collapse and backbones, in that order.
//!
//! Each step is a function of a network and the settings, with no fonts, page or chart. The first steps, in `raw`, belong
//! to reading. `steps` takes each version of the network through the others on its own, and `prepare` joins the results.

mod axes;
mod backbone;
mod codes;
mod collapse;
mod facets;
mod filter;
mod join;
mod link;
mod lists;
pub mod matching;
mod panels;
mod periods;
mod plain;
mod prepare;
mod project;
mod raw;
mod steps;
mod summaries;
mod synonyms;
mod thinning;
mod time;
mod timeline;

pub use facets::MAX_PANELS;
pub use join::Relation;
pub use prepare::{derive, prepare};
pub use raw::{SideFiles, load};

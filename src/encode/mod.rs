//! From data to looks. A name is looked up as a column, a scale turns the column into the values of a channel, and
//! the same scale gives the guide that explains them.

mod areas;
mod auto;

mod class_names;
mod color;
mod conditions;
mod edges;
mod encoded;
mod heads;
mod p_values;
mod slices;

mod field;
pub mod file_looks;

pub mod gray;
mod highlight;
mod molecule_hues;
mod nesting;
mod nodes;
mod numbers;

mod range;
mod ranking;
mod repeats;
mod scale;
mod search;
mod tables;

pub use areas::area_colors;
pub use auto::{categories, map_color, map_size};
pub use edges::{EdgeChannels, EdgeLook, EdgeScales, edge_texts};
pub use encoded::{Class, ClassRole, Classes, Datum, Domain, Encoded, Explained, Guide};
pub use ranking::ranking_on_a_map;

pub use field::{Field, Rows, computed, names};

pub use conditions::{Tested, matching, unmet_together};
pub use highlight::Highlight;
pub use molecule_hues::Closeness;
pub use nesting::{nesting, with_names};
pub use nodes::{NodeBody, NodeChannels, NodeLook, NodeScales};
pub use numbers::Numbers;
pub use range::{Plain, SPARSE_DOTS};
pub use repeats::{merge_repeats, one_for_each_pair};
pub use scale::encode;
pub use search::Searchable;
pub use slices::{NO_RING, Pies, Slices};
pub use tables::{EdgeTable, NodeTable, Tables};

//! Turns a network file into a finished figure: a poster, a journal column, a nightly picture.
//!
//! Choose a [`Style`], read a [`Network`], and make a [`Figure`] of the two; or a [`Layout`], for positions alone.
//!
//! ```
//! use netposter::{Figure, Format, Network, Style};
//!
//! let mut style = Style::preset("gray")?;
//! style.set("page.size", "89mm")?;
//! style.set("title", "A triangle")?;
//!
//! let network = Network::from_bytes(b"source,target\na,b\nb,c\nc,a\n", &style)?;
//! let figure = Figure::new(&network, &style)?;
//!
//! // Or `figure.save("triangle.pdf")`.
//! assert!(figure.to_bytes(Format::Pdf)?.starts_with(b"%PDF"));
//! # Ok::<(), netposter::Error>(())
//! ```
//!
//! A network can also come from a [`NetworkBuilder`] or from [`petgraph`], and a figure can be checked as `--check` does it.
//!
//! ```
//! use netposter::petgraph::graph::UnGraph;
//! use netposter::{Figure, Format, Network, Style};
//!
//! let mut graph = UnGraph::new_undirected();
//! let [ada, ben, cy, dee] = ["Ada", "Ben", "Cy", "Dee"].map(|name| graph.add_node(name));
//! graph.extend_with_edges([(ada, ben, 5.0), (ben, cy, 2.0), (cy, ada, 3.0), (cy, dee, 1.0)]);
//!
//! let mut style = Style::preset("atlas")?;
//! style.set("journal", "nature:1")?;
//! let figure = Figure::new(&Network::from(&graph), &style)?;
//! assert!(figure.to_bytes(Format::Pdf)?.starts_with(b"%PDF"));
//! assert_eq!(figure.check(), Ok(()));
//! assert!(figure.report().to_json().contains("\"status\": \"passed\""));
//! # Ok::<(), netposter::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
mod audit;
mod base;
mod chart;
mod cli;
mod design;
mod encode;
mod guide;
mod label;
mod layout;
mod mark;
mod network;
mod paint;
mod pipeline;
mod read;
mod scene;
mod style;
mod text;
mod transform;
mod write;

pub use base::error::{Error, ErrorKind, Result};
#[doc(hidden)]
pub use cli::run as run_command;
pub use network::{Attributes, Network, NetworkBuilder, Value};
pub use petgraph;
pub use pipeline::{Figure, Format, Layout, Report};
pub use style::Style;

/// The manual's examples are compiled with the others.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Manual;

//! A small module for each kind of figure: its tables, its default scales, its layout and its layers.

mod affinity;
mod areas;
mod details;
mod diagram;
mod ego;
mod histogram;
mod icicle;
mod kind;
mod map;
mod molecules;
mod node_link;
mod relationships;
mod view;

pub use kind::{Chart, Drawing, Positions, Summary};
pub use view::important_nodes;

use self::node_link::NodeLink;
use crate::Result;
use crate::analysis::Context;
use crate::layout::{Method, choice};
use crate::style::settings::figure::FigureKind;

/// The chart that the settings ask for. Whatever can be refused is refused here, before any layout.
pub fn new<'a>(context: &'a Context<'a>) -> Result<Box<dyn Chart + 'a>> {
    Ok(match context.settings.figure {
        FigureKind::Map => match Method::choose(&context.whole(), None)? {
            method if method.name().is_some_and(|name| choice::has_boxes(&context.whole(), name)) => {
                Box::new(NodeLink::new(context, diagram::Diagram::new(context, method)?)?)
            }
            method => Box::new(NodeLink::new(context, map::Map::new(context, method)?)?),
        },
        FigureKind::Molecules => Box::new(NodeLink::new(context, molecules::MoleculeChart::new(context)?)?),
        FigureKind::Relationships => Box::new(NodeLink::new(context, relationships::Relationships::new(context)?)?),
        FigureKind::Ego => Box::new(NodeLink::new(context, ego::Ego::new(context)?)?),
        FigureKind::Affinity => Box::new(NodeLink::new(context, affinity::Affinity::new(context)?)?),
        FigureKind::Histogram => Box::new(histogram::Histogram::new(context)?),
        FigureKind::Icicle => Box::new(icicle::Icicle::new(context)?),
    })
}

/// Whether the figure will be a diagram of boxes. Nothing is logged.
pub fn is_diagram(context: &Context) -> bool {
    let whole = &Context { log: &Default::default(), ..context.whole() };
    let is_in_reach = whole.network.node_count() + whole.network.edge_count() <= crate::layout::layered::MAX_ITEMS;
    context.settings.figure == FigureKind::Map && is_in_reach && choice::has_boxes(whole, choice::method(whole, None))
}

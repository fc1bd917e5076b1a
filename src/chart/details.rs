//! What the viewer can tell about any figure beyond what is drawn.

use std::sync::Arc;

use crate::analysis::{Context, Names};
use crate::encode::Searchable;
use crate::network::Table;
use crate::scene::Details;
use crate::scene::details::{Emphasis, Naming, Records};
use crate::style::Settings;
use crate::style::settings::figure::FigureKind;
use crate::style::settings::map::LabelSide;

/// How far the wash reaches beyond a selected node, in the highlight's units.
const WASH_REACH: f32 = 10.0;

/// The highlight's looks, at so many millimetres for each unit of its lengths and of its type.
pub fn emphasis(settings: &Settings, unit: f32, type_unit: f32) -> Emphasis {
    let settings = &settings.highlight;
    Emphasis {
        selected_color: settings.selected_color,
        selected_width: settings.selected_width.0 * unit,
        match_color: settings.match_color,
        match_width: settings.match_width.0 * unit,
        wash_color: settings.wash_color,
        wash_opacity: settings.wash_opacity.0,
        wash_reach: WASH_REACH * unit,
        unmatched_opacity: settings.unmatched_opacity.0,
        outside_opacity: settings.outside_opacity.0,
        outside_edge_color: settings.outside_edge_color,
        outside_edge_opacity: settings.outside_edge_opacity.0,
        edge_widening: settings.edge_widening.0 * unit,
        label_size: settings.label_size.0 * type_unit,
    }
}

/// A chart's own details, with the network's names and attributes.
pub fn described(own: Details, context: &Context, names: &Names, emphasis: Emphasis) -> Details {
    let Context { network, settings, .. } = context;
    let hides_edges = settings.figure == FigureKind::Map && !settings.edges.show;
    let nodes = 0..network.node_count();
    let searchable = Searchable::new(context, names);
    let columns = network.node_attributes.columns.iter().filter(|column| !names.are_in(column)).cloned().collect();
    let records = Records {
        ids: network.ids.clone(),
        names: nodes.clone().map(|node| searchable.name(node)).collect(),
        aliases: nodes.map(|node| searchable.other_names(node)).collect(),
        are_absent: network.derived.absent.clone(),
        node_attributes: Table { columns },
        edge_attributes: network.edge_attributes.clone(),
        are_directed: (0..network.edge_count()).map(|edge| network.is_directed_edge(edge)).collect(),
        undrawn_edges: if hides_edges { network.ends().collect() } else { Vec::new() },
    };
    let naming = Naming {
        is_shown: names.are_shown,
        is_below: settings.labels.side == LabelSide::Below,
        longest: settings.labels.longest,
        ..own.naming
    };
    Details { records: Arc::new(records), naming, emphasis, ..own }
}

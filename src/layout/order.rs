//! The order that a field gives the nodes: in a matrix, around a circle, down a column, or from ring to ring.

use crate::Result;
use crate::analysis::canonical::Renumbering;
use crate::analysis::{Context, Measure};
use crate::encode::{Field, NodeTable, Rows};

/// Every node, if `layout.order_by` is set.
pub fn by_field(context: &Context) -> Result<Option<Vec<u32>>> {
    let Some(name) = &context.settings.layout.order_by.0 else { return Ok(None) };
    Ok(Some(runs(context, name)?.concat()))
}

/// Each node's rank from 0, if `layout.rank_by` is set.
pub fn ranks(context: &Context) -> Result<Option<Vec<u32>>> {
    let Some(name) = &context.settings.layout.rank_by.0 else { return Ok(None) };
    let mut ranks = vec![0; context.network.node_count()];
    for (rank, run) in (0..).zip(runs(context, name)?) {
        for node in run {
            ranks[node as usize] = rank;
        }
    }
    Ok(Some(ranks))
}

/// The nodes of each value. Attributes and depth rise, and measures such as degree fall. Nodes with no value come last.
fn runs(context: &Context, name: &str) -> Result<Vec<Vec<u32>>> {
    let table = NodeTable::all(context.network);
    let series = Rows::of_nodes(context, &table).lookup(name)?;
    let sign = if matches!(series.field, Field::Measure(measure) if measure != Measure::Depth) { -1.0 } else { 1.0 };
    let column = &*series.column;
    let numbers: Vec<f64> =
        (0..column.row_count()).map(|node| column.number(node).map_or(f64::INFINITY, |own| sign * own)).collect();
    let mut order = Renumbering::by_id(context).nodes.clone();
    order.sort_by_cached_key(|&node| {
        (column.is_missing(node as usize), column.text(node as usize).map(|text| text.to_lowercase()))
    });
    order.sort_by(|&a, &b| numbers[a as usize].total_cmp(&numbers[b as usize]));
    Ok(order.chunk_by(|&a, &b| column.text(a as usize) == column.text(b as usize)).map(<[u32]>::to_vec).collect())
}

//! An undirected table that lists each pair twice, once from each end, as a melted matrix does.

use crate::network::{Column, Network, Values};
use crate::read::matrix::are_close;
use crate::read::names::plain;

/// One pair that is listed both ways says nothing about how the table was made.
const MIN_PAIRS: usize = 2;

/// For each edge, whether it stays; none unless every edge but a loop has an opposite that says the same.
pub fn first_of_each_pair(network: &Network) -> Option<Vec<bool>> {
    if !is_balanced(network) || network.has_directed_edges() {
        return None;
    }
    let key = |(edge, [source, target]): (usize, [u32; 2])| ([source.min(target), source.max(target)], source, edge);
    let mut keys: Vec<_> = network.ends().enumerate().filter(|(_, ends)| ends[0] != ends[1]).map(key).collect();
    keys.sort_unstable();
    let is_about_edge =
        |column: &&Column| !numbers_rows(column) && !network.origin.roles.about_ends.contains(&column.name);
    let columns: Vec<&Column> = network.edge_attributes.columns.iter().filter(is_about_edge).collect();
    let mut stays = vec![true; network.edge_count()];
    for pair in keys.chunk_by(|a, b| a.0 == b.0) {
        let (forth, back) = pair.split_at(pair.partition_point(|&(ends, source, _)| source == ends[0]));
        if forth.len() != back.len() {
            return None;
        }
        for (&(.., one), &(.., other)) in forth.iter().zip(back) {
            if !columns.iter().all(|column| agree(column, one, other)) {
                return None;
            }
            stays[one.max(other)] = false;
        }
    }
    (keys.len() >= 2 * MIN_PAIRS).then_some(stays)
}

/// Whether an undirected table has both directions of its pairs, as one of origins and destinations does.
pub fn looks_like_flows(network: &Network) -> bool {
    let between_two = network.ends().filter(|ends| ends[0] != ends[1]);
    is_balanced(network) && !network.has_directed_edges() && between_two.count() >= 2 * MIN_PAIRS
}

/// A test in one pass that nearly all other tables fail: each edge's term cancels that of its opposite.
fn is_balanced(network: &Network) -> bool {
    let term = |[source, target]: [u32; 2]| {
        let [source, target] = [source, target].map(|end| u64::from(end) + 1);
        source.wrapping_mul(target).wrapping_mul(source.wrapping_sub(target))
    };
    network.ends().map(term).fold(0, u64::wrapping_add) == 0
}

fn numbers_rows(column: &Column) -> bool {
    ["column1", "id", "index", "unnamed0"].contains(&plain(&column.name).as_str())
}

fn agree(column: &Column, one: usize, other: usize) -> bool {
    match &column.values {
        Values::Number(_) => match [one, other].map(|row| column.number(row)) {
            [Some(one), Some(other)] => are_close(one, other, one.abs().min(1.0)),
            [one, other] => one == other,
        },
        _ => column.text(one) == column.text(other),
    }
}

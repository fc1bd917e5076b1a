//! Edges that repeat between one pair of nodes, as one edge whose weight is their sum.

use rayon::prelude::*;

use super::EdgeTable;
use super::tables::RowEdges;
use crate::analysis::{Categories, Context};
use crate::base::hash::{mix, pair_hash};
use crate::base::wording::counted;
use crate::style::Auto;
use crate::style::scale::Scale;

/// So many edges between a pair can fan out and be told apart.
const MAX_FANNED: usize = 5;

/// The table of a map's edges, as `weight.merge` has it.
pub fn merge_repeats<'a>(context: &Context<'a>) -> EdgeTable<'a> {
    match context.settings.weight.merge {
        Auto::Set(false) => EdgeTable::all(context),
        setting => merged(context, EdgeTable::all(context), setting == Auto::Set(true)),
    }
}

/// For charts that have one place for each pair of nodes.
pub fn one_for_each_pair<'a>(context: &Context<'a>, ignores_direction: bool) -> EdgeTable<'a> {
    let mut all = EdgeTable::all(context);
    if ignores_direction {
        all.are_directed = vec![false; all.ends.len()].into();
    }
    merged(context, all, true)
}

fn merged<'a>(context: &Context<'a>, all: EdgeTable<'a>, is_forced: bool) -> EdgeTable<'a> {
    let Context { network, prepared, log, .. } = context;
    let max_apart = if is_forced { 1 } else { MAX_FANNED };
    if network.edge_count() < prepared.adjacency().link_count() + max_apart {
        return all;
    }
    let kinds = if is_forced { Vec::new() } else { shown_kinds(context) };
    let key = |edge: usize| {
        let [source, target] = all.ends[edge];
        let ends = if all.are_directed[edge] { [source, target] } else { [source.min(target), source.max(target)] };
        let sign = !is_forced && prepared.negatives.get(edge) == Some(&true);
        let change = network.changes.edges.get(edge).map(|&change| change as u8);
        (ends, all.are_directed[edge], sign, change, kinds.get(edge).copied().unwrap_or(0))
    };
    let mut keyed: Vec<_> =
        maybe_repeated(&all.ends, max_apart).into_iter().map(|edge| (key(edge as usize), edge)).collect();
    keyed.par_sort_unstable();
    let runs = keyed.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > max_apart);
    let mut merged: Vec<Vec<u32>> = runs.map(|run| run.iter().map(|(_, edge)| *edge).collect()).collect();
    if merged.is_empty() {
        return all;
    }
    let repeats = counted(merged.iter().map(Vec::len).sum(), "repeated edge");
    log.notice(format!(
        "merged {repeats} into {}, summing their weights; set `weight.merge` to control this",
        merged.len()
    ));
    merged.sort_unstable();
    let mut is_merged = vec![false; all.ends.len()];
    for &edge in merged.iter().flatten() {
        is_merged[edge as usize] = true;
    }
    // A merged row stands where its first edge did.
    let edges = Vec::from_iter(0..all.ends.len() as u32);
    let mut waiting = merged.iter().peekable();
    let members = RowEdges::of_groups(edges.iter().filter_map(|edge| {
        if is_merged[*edge as usize] {
            waiting.next_if(|run| run[0] == *edge).map(Vec::as_slice)
        } else {
            Some(std::slice::from_ref(edge))
        }
    }));
    let signed = |&edge: &u32| f64::from(prepared.signed_weight(edge as usize));
    let title = prepared.weight_name.as_ref().map_or("Edges".into(), |name| format!("Sum of {name}"));
    EdgeTable {
        ends: members.groups().map(|own| all.ends[own[0] as usize]).collect(),
        are_directed: members.groups().map(|own| all.are_directed[own[0] as usize]).collect(),
        weights: members.groups().map(|own| own.iter().map(signed).sum::<f64>().abs() as f32).collect(),
        merged: Some((title, members)),
        columns: Vec::new(),
    }
}

/// The edges whose pair has more than `max` of them, and a few others. This spares sorting them all.
fn maybe_repeated(ends: &[[u32; 2]], max: usize) -> Vec<u32> {
    let mut counts = vec![0u8; ends.len().next_power_of_two()];
    let mask = counts.len() - 1;
    let slot = |&pair: &[u32; 2]| pair_hash(pair) as usize & mask;
    for slot in ends.iter().map(slot) {
        counts[slot] = counts[slot].saturating_add(1);
    }
    let is_counted_often = |&edge: &u32| usize::from(counts[slot(&ends[edge as usize])]) > max;
    (0..ends.len() as u32).into_par_iter().filter(is_counted_often).collect()
}

/// For each edge, a number that differs where the attributes that the figure shows do; empty if it shows none.
fn shown_kinds(context: &Context) -> Vec<u64> {
    let settings = &context.settings.edges;
    let asked = [&settings.color_by, &settings.dash_by, &settings.head_by, &settings.label_by]
        .map(|by| by.given().map(String::as_str));
    let scaled = [
        settings.color.given().and_then(Scale::rule).and_then(|rule| rule.input()),
        settings.dash.rule().and_then(|rule| rule.input()),
        settings.head.given().and_then(Scale::rule).and_then(|rule| rule.input()),
    ];
    let columns = asked.into_iter().chain(scaled).filter_map(|name| context.network.edge_attributes.find(name?));
    let mut kinds = Vec::new();
    for column in columns.filter(|column| Some(&column.name) != context.prepared.weight_name.as_ref()) {
        kinds.resize(column.row_count(), 0);
        for (kind, category) in kinds.iter_mut().zip(Categories::of_column(column).of) {
            *kind = mix(*kind) ^ category.map_or(u64::MAX, u64::from);
        }
    }
    kinds
}

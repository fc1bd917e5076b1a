//! Which nodes are named, in which order, and how much each insists.

use std::collections::BTreeSet;

use super::placer::Priority;
use super::styler::Styler;
use crate::Result;
use crate::base::geometry::Rect;
use crate::base::vocabulary::State;
use crate::design::labels::{LABEL_AREA, are_few_names, numbered};
use crate::mark::density::Grid;
use crate::scene::Node;

/// Only so many of a search's matches take a leader.
const MAX_INSISTING: usize = 400;

#[derive(Clone, Copy)]
pub struct Candidate {
    pub dot: u32,
    pub priority: Priority,
    /// Whether the user must be warned if it finds no room.
    pub is_required: bool,
}

/// The dots to try in turn, those that insist most first.
pub fn candidates(styler: &Styler, dots: &[Node], frame: Rect) -> Result<Vec<Candidate>> {
    let Styler { context, scales, highlight, table, .. } = styler;
    let settings = &context.settings.labels;
    let has_text = |node: u32| {
        styler.names.are_shown
            && !styler.names.is_blank(node as usize)
            && styler.channels.may_be_labelled(node as usize)
            || scales.symbols.get(node as usize).is_some_and(|symbol| !symbol.is_empty())
    };
    let is_named = |node: &u32| {
        table.dots[*node as usize].is_some()
            && has_text(*node)
            && !highlight.hides(*node)
            && !context.is_hub(*node as usize)
            && !table.is_container(*node as usize)
            && !table.is_aside(*node as usize)
    };
    let largest = styler.channels.ranking.iter().copied().filter(is_named).take(settings.always_largest);
    let mut always = context.nodes_named(&settings.always)?;
    let named = || styler.channels.ranking.iter().copied().filter(is_named);
    if !settings.only_where.is_empty() {
        always.extend(named());
    }
    let room = (frame.area() / (styler.smallest * styler.smallest * LABEL_AREA)) as usize;
    let are_few =
        settings.max.given().is_none() && !highlight.is_active() && are_few_names(named().count(), dots.len(), room);
    let required: BTreeSet<u32> = always.iter().chain(&scales.bold_nodes).copied().chain(largest).collect();
    let must = |node: &u32| required.contains(node) || highlight.state(*node) > State::Plain;

    let order = if scales.order.is_empty() { &styler.channels.ranking } else { &scales.order };
    let is_kept =
        |node: &u32| styler.names_outsiders() || highlight.state(*node) != State::Outside || always.contains(node);
    let mut nodes: Vec<u32> = order.iter().copied().filter(is_named).filter(is_kept).collect();
    let prominent = if scales.names_all { BTreeSet::new() } else { prominent(styler, dots, frame, &nodes) };
    let mut first: Vec<u32> = nodes.extract_if(.., |node| must(node) || prominent.contains(node)).collect();
    first.sort_by_key(|node| (highlight.state(*node) != State::Selected, !must(node), !prominent.contains(node)));
    nodes.splice(..0, first);
    let insisting = nodes.iter().take_while(|node| must(node)).count();
    let leading = nodes.iter().take_while(|node| must(node) || prominent.contains(node)).count();

    let max = settings.max.resolve(|| {
        let numbered = numbered(nodes.len(), leading);
        let (max, reason) = match scales.max_tried {
            Some(max) => (max, "more labels would hide the drawing, or mislead"),
            None if !scales.names_all && styler.names.are_bare_numbers() && numbered < nodes.len() => {
                (numbered, "the labels are only numbers, so only the largest nodes are labelled")
            }
            None => (room.min(nodes.len()), "every label that fits is shown"),
        };
        (max as u32, reason)
    });
    // The key counts the labels that are tried, so it could not repeat a limit on those that are placed.
    if scales.max_placed.is_none() {
        max.tell(context.log, "labels.max");
    }
    nodes.truncate(insisting + max.value as usize);

    let candidate = |(rank, &node): (usize, &u32)| {
        let is_required = rank < insisting.min(MAX_INSISTING.max(always.len()));
        let priority = if is_required || are_few {
            Priority::Must
        } else if rank < leading && !scales.names_all {
            Priority::MayCross
        } else {
            Priority::IfClear
        };
        Some(Candidate { dot: table.dots[node as usize]?, priority, is_required })
    };
    Ok(nodes.iter().enumerate().filter_map(candidate).collect())
}

/// The largest of the ranked `nodes`. On a page too crowded for labels to find gaps, also the largest of each
/// neighbourhood, so that no region goes without a name.
fn prominent(styler: &Styler, dots: &[Node], frame: Rect, nodes: &[u32]) -> BTreeSet<u32> {
    let mut prominent: BTreeSet<u32> = nodes.iter().copied().take(styler.leading_count(frame)).collect();
    if styler.scales.is_crowded() {
        let grid = Grid::over(frame, (styler.smallest * 5.0).max(frame.width() / 18.0), 100);
        let mut cells = vec![(None, 0); grid.cell_count()];
        for &node in nodes {
            let (largest, count) = &mut cells[grid.index_of(dots[node as usize].center)];
            largest.get_or_insert(node);
            *count += 1;
        }
        let is_peopled = |count: usize| count * grid.cell_count() * 2 >= dots.len();
        prominent.extend(cells.into_iter().filter(|&(_, count)| is_peopled(count)).filter_map(|(largest, _)| largest));
    }
    prominent
}

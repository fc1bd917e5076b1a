//! A map's own title, and the sentence that says how to read it.

use super::{Map, edges};
use crate::analysis::Context;
use crate::base::wording::{counted, listed, nodes_and_edges, thousands};
use crate::chart::node_link::{Arrows, Stage};
use crate::guide::Wording;
use crate::layout::Method;
use crate::network::{Change, SECONDS_PER_DAY, date_text};

use crate::style::settings::layout::LayoutMethod;

/// Nodes, edges and hyperedges. A hyperedge is drawn as a hub with spokes, which are neither nodes nor edges.
fn counts(context: &Context) -> (usize, usize, usize) {
    let network = context.network;
    let hubs = network.looks.hubs.iter().filter(|&&is_hub| is_hub).count();
    if hubs == 0 {
        return (network.node_count(), network.edge_count(), 0);
    }
    let edges = network.ends().filter(|ends| !ends.iter().any(|&end| context.is_hub(end as usize))).count();
    (network.node_count() - hubs, edges, hubs)
}

/// Nodes without names give none.
fn title(Stage { context, names, nodes, .. }: &Stage) -> String {
    let count = counts(&context.whole()).0;
    if context.network.is_comparison() {
        return changes(context);
    }
    if names.are_bare_numbers() {
        return String::new();
    }
    let mut leaders = names.of_leaders(&nodes.ranking, 3, 30);
    match count.saturating_sub(leaders.len()) {
        0 => {}
        1 => leaders.push("one other".into()),
        others => leaders.push(format!("{} others", thousands(others))),
    }
    listed(&leaders)
}

pub fn changes(context: &Context) -> String {
    let changes = &context.network.changes;
    let sentence = |change: Change| {
        let count = |all: &[Change]| all.iter().filter(|&&own| own == change).count();
        let changed = nodes_and_edges(count(&changes.nodes), count(&changes.edges));
        (!changed.is_empty()).then(|| format!("{changed} {}", Change::NAMES[change as usize]))
    };
    let sentences: Vec<String> = [Change::Added, Change::Removed].into_iter().filter_map(sentence).collect();
    match (context.network.origin.changes_outside, sentences.is_empty()) {
        (0, true) => "No nodes or edges added or removed".into(),
        (0, false) => sentences.join("; "),
        (outside, true) => format!("{}, all outside the largest component", counted(outside, "change")),
        (outside, false) => {
            format!("{}; {} outside the largest component", sentences.join("; "), counted(outside, "change"))
        }
    }
}

/// How a layout has placed the nodes, in the words of a caption.
fn placing(method: LayoutMethod) -> &'static str {
    match method {
        LayoutMethod::Keep => "at the positions given with the data",
        LayoutMethod::ForceAtlas2 => "laid out by ForceAtlas2, so that connected nodes lie close",
        LayoutMethod::Tfdp => "laid out by t-FDP, so that connected nodes lie close",
        LayoutMethod::Tsne => "laid out by t-SNE, so that closely connected nodes form clusters",
        LayoutMethod::Stress => "laid out so that distances follow the shortest paths",
        LayoutMethod::Layered => "in layers",
        LayoutMethod::Radial => "in rings by their distance from the root",
        LayoutMethod::Bipartite => "in two columns",
        LayoutMethod::Circle => "on a circle, with connected nodes near each other",
        LayoutMethod::Geo => "at their longitudes and latitudes",
        LayoutMethod::Molecular => "gathered into molecules of their best-scored pairs",
        LayoutMethod::Grid => "laid out on a grid, with strong edges short",
    }
}

/// `more` is a sentence of the chart's own about the places.
pub fn of(map: &Map, stage: &Stage, more: &str) -> Wording {
    Wording { title: title(stage), method: method(map, stage, more) }
}

fn method(map: &Map, stage: &Stage, more: &str) -> String {
    let context = map.context;
    let (nodes, edges, hyperedges) = counts(&context.whole());
    let is_gathered = map.method.is_by_forces() && !map.grouping.nesting.is_empty();
    let placed = match (&map.method, &context.settings.layout.rank_by.0) {
        _ if is_gathered => "gathered by group".into(),
        (Method::Measured(measured), _) => format!("with each edge as long as its {}", measured.field),
        (Method::Radial, Some(field)) => format!("in rings by {field}"),
        (method, _) => method.name().map_or("", placing).into(),
    };
    let joins = if hyperedges > 0 { format!(" with {}", counted(hyperedges, "hyperedge")) } else { String::new() };
    let mut method = format!("{} and {}{joins}, {placed}.", counted(nodes, "node"), counted(edges, "edge"));
    if context.panel_count() > 1 {
        method += " Each node has the same place in every panel.";
    }
    if context.panel_count() > 1 && context.settings.panels.cumulative {
        method += " Each panel includes the ones before it.";
    }
    match context.network.origin.edges_between_panels {
        0 => {}
        between => method += &format!(" Not shown: {} between panels.", counted(between, "edge")),
    }
    method += more;
    if stage.tables.edges.merged.is_some() {
        let are_all_merged = context.settings.weight.merge.given().is_some();
        method += if are_all_merged {
            " Repeated edges are drawn as one."
        } else {
            " Edges that repeat often are drawn as one."
        };
    }
    if edges::hides_direction(stage) {
        let is_on_heavy = edges::arrows(stage) == Arrows::OnHeavy;
        method += if is_on_heavy {
            " Direction is shown only on edges that stand out by their weight."
        } else {
            " Direction is not shown."
        };
        if context.settings.caption.given().is_some() || stage.design.medium.is_print {
            let which = if is_on_heavy { ", except on heavy edges" } else { "" };
            context.log.notice(format!(
                "the figure does not show edge direction{which}; say so in its caption, or add --directed"
            ));
        }
    }
    if context.settings.hillshade.show.or(map.has_relief(stage)) && !stage.design.is_read_singly() {
        method += " Relief shows where nodes gather.";
    }
    if context.settings.shows_ages()
        && let Some(date) = context.as_of()
    {
        method += &format!(" As of {}.", date_text(date - date.rem_euclid(SECONDS_PER_DAY)));
    }
    method
}

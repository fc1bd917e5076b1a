//! What exists at the time of `--as-of`, or at some time in the span of `--during`.

use super::timeline::{Axis, Span, Spells, Timeline};
use crate::base::log::Log;
use crate::base::wording::counted;
use crate::network::Network;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub enum When<'a> {
    AsOf(&'a str),
    During(&'a str),
}

impl When<'_> {
    fn span(self, axis: Axis) -> Result<Span> {
        let parse = |text: &str| if text.trim().is_empty() { Some(Span::ALWAYS) } else { axis.parse(text) };
        let (flag, text, span) = match self {
            Self::AsOf(time) => ("--as-of", time, parse(time)),
            Self::During(text) => {
                let (from, to) = text.split_once("..").unwrap_or((text, text));
                let span = parse(from).zip(parse(to)).map(|(from, to)| Span { first: from.first, last: to.last });
                ("--during", text, span.filter(|span| span.first <= span.last))
            }
        };
        let hint = match axis {
            Axis::Calendar => "write a time as 2024, 2024-01 or 2024-01-31, and a span as FROM..TO",
            Axis::Steps => "this network's times are plain numbers; write a span as FROM..TO",
        };
        span.ok_or_else(|| Error::usage(format!("`{flag} {text}` is no time of this network")).with_hint(hint))
    }

    /// For each of so many rows, whether it exists then; none for a row that has no time.
    fn presence(self, spells: Option<&Spells>, count: usize) -> Result<Vec<Option<bool>>> {
        let mut presence = vec![None; count];
        let Some(spells) = spells else { return Ok(presence) };
        let mut wanted = self.span(spells.axis)?;
        if spells.are_events && matches!(self, Self::AsOf(_)) {
            // An event exists from its date on.
            wanted.first = f64::NEG_INFINITY;
        }
        for &(row, span) in &spells.spans {
            *presence[row as usize].get_or_insert(false) |= span.meets(wanted);
        }
        Ok(presence)
    }
}

/// What has no time always exists. A node without one goes when its last edge does.
pub fn present(network: &Network, timeline: &Timeline, when: When, log: &Log) -> Result<Network> {
    let of_nodes = when.presence(timeline.nodes.as_ref(), network.node_count())?;
    let of_edges = when.presence(timeline.edges.as_ref(), network.edge_count())?;
    let mut nodes: Vec<bool> = of_nodes.iter().map(|own| own.unwrap_or(true)).collect();
    let is_present =
        |(ends, own): ([u32; 2], &Option<bool>)| own.unwrap_or(true) && ends.iter().all(|&end| nodes[end as usize]);
    let edges: Vec<bool> = network.ends().zip(&of_edges).map(is_present).collect();
    let mut keeps_an_edge = vec![None; network.node_count()];
    for (ends, &is_present) in network.ends().zip(&edges) {
        for end in ends {
            *keeps_an_edge[end as usize].get_or_insert(false) |= is_present;
        }
    }
    for node in 0..nodes.len() {
        nodes[node] = of_nodes[node].or(keeps_an_edge[node]).unwrap_or(true);
    }

    let is_row = |node: &usize| network.is_row(*node);
    let untimed_rows = (0..nodes.len()).filter(is_row).filter(|&row| of_nodes[row].is_none()).count();
    let untimed_edges = if timeline.edges.is_some() { of_edges.iter().filter(|own| own.is_none()).count() } else { 0 };
    if untimed_rows + untimed_edges > 0 {
        log.notice(format!("kept {} with no time", counted(untimed_rows + untimed_edges, "row")));
    }
    Ok(network.keeping(&nodes, &edges))
}

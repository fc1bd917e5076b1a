//! The finished network.

use std::collections::HashMap;
use std::mem::take;

use rayon::prelude::*;

use super::cells::{Cells, RawColumn};
use super::looks::add_labels;
use super::typing::ColumnParser;
use super::{Builder, Kind, both_ways, excerpt, labels, positions, routes};
use crate::base::wording::{counted, thousands};
use crate::network::{Column, DISPLACED_PREFIX, Network, SPELLS, Table, Values, Verbatim};
use crate::read::names::weight_rank;
use crate::read::stream::over_limit;
use crate::style::settings::input::Direction;
use crate::{Error, Result};

const PER_TASK: usize = 1 << 16;

impl Builder<'_> {
    pub fn finish(mut self) -> Result<Network> {
        // Declared nodes come first and in their own order, wherever the file put its edges.
        let mut places = vec![u32::MAX; self.known.ids.count()];
        for (&node, place) in self.declared.iter().zip(0..) {
            places[node as usize] = place;
        }
        let blanks: Vec<_> =
            self.node_cells.columns.iter_mut().map(|own| (own.name.clone(), take(&mut own.blank_rows))).collect();
        let node_cells = take(&mut self.node_cells);
        let edge_cells = take(&mut self.edge_cells);
        let (node_attributes, node_verbatim) = self.table(node_cells, Some(&places))?;
        let (edge_attributes, edge_verbatim) = self.table(edge_cells, None)?;
        let ends = take(&mut self.known.ends);
        let directions = take(&mut self.directions);
        let interner = &self.known.ids;
        let forced = self.settings.direction.given().map(|&direction| direction == Direction::Directed);
        let declared = &self.declared;
        let is_directed = self.is_directed;
        if ends.len() / 2 >= u32::MAX as usize {
            return Err(Error::input("the network has more than 4 billion edges"));
        }
        let are_directed = directions.into_iter().map(|own| forced.or(own).unwrap_or(is_directed)).collect();
        let ids = declared.par_iter().with_min_len(PER_TASK).map(|&node| interner.text(node).into()).collect();
        let pairs = ends.as_chunks().0.par_iter().with_min_len(PER_TASK);
        let ends = pairs.map(|pair: &[u32; 2]| pair.map(|end| places[end as usize])).collect();
        let mut network = Network {
            node_attributes,
            edge_attributes,
            node_verbatim,
            edge_verbatim,
            ids,
            ends,
            are_directed,
            ..Network::default()
        };
        let is_spells = |column: &mut Column| column.name == SPELLS;
        network.derived.node_columns.columns.extend(network.node_attributes.columns.extract_if(.., is_spells));
        network.derived.edge_columns.columns.extend(network.edge_attributes.columns.extract_if(.., is_spells));
        if self.matrix_weights.iter().any(|weight| !weight.is_nan()) {
            self.matrix_weights.resize(network.edge_count(), f64::NAN);
            let values = Values::Number(take(&mut self.matrix_weights));
            network.edge_attributes.columns.push(Column { name: "weight".into(), values });
        }
        let own_labels: Vec<_> =
            self.looks.labels.drain(..).map(|(node, label)| (places[node as usize], label)).collect();
        let edge_labels = take(&mut self.looks.edge_labels);
        take(&mut self.looks).settle(&places, self.links_parents, &mut network, &mut self.notes);
        network.origin = take(&mut self.origin);
        routes::from_attribute(&mut network, self.settings, &mut self.notes);
        positions::from_file(&mut network, &mut self.axes);
        restore_displaced(&mut network.node_attributes);
        restore_displaced(&mut network.edge_attributes);
        positions::settle(&mut network, &self.axes, self.settings, &mut self.notes)?;
        let usual = labels::attribute(&network, self.label.as_deref(), self.spare_label.as_deref());
        if let Some((_, rows)) = blanks.iter().find(|(name, rows)| Some(name) == usual.as_ref() && !rows.is_empty()) {
            network.looks.blank_labels = vec![false; network.node_count()];
            let nodes = rows.iter().map(|&row| places[row as usize]).filter(|&place| place != u32::MAX);
            for node in nodes {
                network.looks.blank_labels[node as usize] = true;
            }
        }
        let mut shown_labels = match (&usual, &self.label) {
            (Some(usual), None) => labels::fallbacks(&network, usual),
            _ => Vec::new(),
        };
        for (node, _) in &shown_labels {
            if let Some(is_blank) = network.looks.blank_labels.get_mut(*node as usize) {
                *is_blank = false;
            }
        }
        shown_labels.extend(own_labels);
        network.label_attribute =
            add_labels(shown_labels, usual.as_deref(), network.node_count(), &mut network.node_attributes).or(usual);
        add_labels(edge_labels, Some("label"), network.edge_count(), &mut network.edge_attributes);
        network.weight_attribute = weight_attribute(&network.edge_attributes, self.weight.as_deref());
        self.warn_of_unread_weight(&network);
        if self.needs_every_weight {
            let is_partial = |column: &Column| (0..column.row_count()).any(|row| column.is_missing(row));
            network.weight_attribute.take_if(|name| network.edge_attributes.find(name).is_some_and(is_partial));
        }
        let network = self.without_absent(network, &places)?;
        let mut network = self.without_mirrored(network);
        // The only edges with a weight may have been absent.
        let has_no_number = |column: &Column| (0..column.row_count()).all(|row| column.number(row).is_none());
        network.weight_attribute.take_if(|name| network.edge_attributes.find(name).is_some_and(has_no_number));
        network.origin.notices = self.notes.notices();
        network.origin.warnings = self.notes.into_warnings();
        Ok(network)
    }

    /// The nodes' attributes, given their `places`, or else the edges'.
    fn table(&mut self, cells: Cells, places: Option<&[u32]>) -> Result<(Table, Vec<Verbatim>)> {
        let row_count = if places.is_some() { self.declared.len() } else { self.directions.len() };
        let raw: Vec<_> = cells.columns.into_iter().filter(|column| column.is_used()).collect();
        // A gap among lists takes the room of three numbers, and more with a copy of the default.
        let gaps = raw.iter().filter(|column| !column.is_nested).map(|column| {
            let default = column.default.as_ref().map_or(0, String::len) as u64;
            let is_list = column.declared.or(column.preferred) == Some(Kind::List)
                || column.declared.is_none() && column.starts_with('[');
            row_count.saturating_sub(column.len()) as u64 * if is_list { 3 + 4 * default } else { 1 }
        });
        if gaps.fold(0, u64::saturating_add) > self.settings.max_missing_values {
            let attributes = counted(raw.len(), "attribute");
            let limit = self.settings.max_missing_values as usize;
            let message = format!("the {attributes} have more missing values than the limit of {}", thousands(limit));
            return Err(over_limit(message, "max_missing_values"));
        }
        let mut parser = ColumnParser {
            settings: self.settings,
            notes: &mut self.notes,
            prefers_comma: self.prefers_decimal_comma,
            places,
            row_count,
            non_numbers: places.is_none().then_some(&mut self.origin.non_numbers),
        };
        let typed = |column: RawColumn| {
            let values = parser.values(&column);
            let verbatim = parser.verbatim(&column, &values);
            (Column { values, name: column.name }, verbatim)
        };
        let columns = raw.into_iter().map(typed).collect();
        Ok(self.with_distinct_names(columns))
    }

    /// Of two columns with one name, the later is dropped if it says the same, and numbered if not.
    fn with_distinct_names(&mut self, columns: Vec<(Column, Option<Verbatim>)>) -> (Table, Vec<Verbatim>) {
        let mut table = Table::default();
        let mut seen = HashMap::<String, (usize, usize)>::new();
        let mut all_verbatim = Vec::new();
        for (mut column, verbatim) in columns {
            if let Some((first, count)) = seen.get_mut(&column.name) {
                if (0..column.row_count()).all(|row| column.text(row) == table.columns[*first].text(row)) {
                    continue;
                }
                *count += 1;
                let name = excerpt(&column.name);
                self.notes.warn(format!("two attributes are named `{name}`; the later is now `{name}_{count}`"));
                column.name = format!("{}_{count}", column.name);
            }
            seen.entry(column.name.clone()).or_insert((table.columns.len(), 1));
            let name = column.name.strip_prefix(DISPLACED_PREFIX).unwrap_or(&column.name);
            all_verbatim.extend(verbatim.map(|verbatim| Verbatim { name: name.into(), ..verbatim }));
            table.columns.push(column);
        }
        (table, all_verbatim)
    }

    /// Warns where an attribute named `weight` has digits that could not be read as numbers.
    fn warn_of_unread_weight(&mut self, network: &Network) {
        if network.weight_attribute.is_none()
            && let Some(Column { name, values: Values::Text { words, .. } }) = network.edge_attributes.find("weight")
            && let Some(word) = words.iter().find(|word| word.contains(|letter: char| letter.is_ascii_digit()))
        {
            let word = excerpt(word);
            self.notes.warn(format!(
                "left the edges unweighted, because `{name}` has values such as `{word}`; use plain numbers"
            ));
        }
    }

    /// Makes one edge of each pair that an undirected table lists both ways.
    fn without_mirrored(&mut self, network: Network) -> Network {
        let is_table = ["edge-list", "adjacency-list", "json-pairs"].contains(&network.origin.format);
        if !is_table {
            return network;
        }
        let Some(stays) = both_ways::first_of_each_pair(&network) else {
            if both_ways::looks_like_flows(&network) && self.settings.direction.given().is_none() {
                let hint =
                    "each pair is listed in both directions, with other values; use `--directed` to keep the two apart";
                self.notes.notice(hint.into());
            }
            return network;
        };
        let merged = network.keeping(&vec![true; network.node_count()], &stays);
        let pairs = counted(network.edge_count() - merged.edge_count(), "pair");
        let merge = format!(
            "merged each of {pairs} listed in both directions with equal values into one edge; use `--directed` \
                 to keep both"
        );
        // A list of each node's neighbours is meant to hold every edge twice, and so is an export such as STRING's.
        let is_export =
            !network.origin.roles.about_ends.is_empty() || network.edge_attributes.find("combined_score").is_some();
        if network.origin.format == "adjacency-list" || is_export {
            self.notes.notice(merge);
        } else {
            self.notes.warn(merge);
        }
        merged
    }

    fn without_absent(&mut self, network: Network, places: &[u32]) -> Result<Network> {
        if self.absent_nodes.is_empty() && self.absent_edges.is_empty() {
            return Ok(network);
        }
        let mut nodes = vec![true; network.node_count()];
        let mut edges = vec![true; network.edge_count()];
        for &node in &self.absent_nodes {
            nodes[places[node as usize] as usize] = false;
        }
        for &edge in &self.absent_edges {
            edges[edge as usize] = false;
        }
        let present = network.keeping(&nodes, &edges);
        if present.node_count() == 0 {
            return Err(
                Error::input("no node exists at the time of `--as-of`").with_hint("choose a time that the file covers")
            );
        }
        let nodes = counted(network.node_count() - present.node_count(), "node");
        let edges = counted(network.edge_count() - present.edge_count(), "edge");
        self.notes.warn(format!("left out {nodes} and {edges} that do not exist at the time of `--as-of`"));
        Ok(present)
    }
}

/// Gives back the names that a saved file needed for itself.
fn restore_displaced(table: &mut Table) {
    let displaced = |column: &Column| column.name.strip_prefix(DISPLACED_PREFIX).map(String::from);
    let names: std::collections::HashSet<String> = table.columns.iter().filter_map(displaced).collect();
    table.columns.retain(|column| !names.contains(&column.name));
    for column in &mut table.columns {
        column.name = displaced(column).unwrap_or_else(|| take(&mut column.name));
    }
}

fn weight_attribute(table: &Table, unnamed: Option<&str>) -> Option<String> {
    let is_numeric = |column: &&Column| {
        matches!(column.values, Values::Number(_) | Values::Text { .. })
            && (0..column.row_count()).any(|row| column.number(row).is_some())
    };
    // `r` is a correlation, unless it is a radius or the red of a colour.
    let is_other_r = |column: &Column| {
        column.name.eq_ignore_ascii_case("r")
            && (table.find("g").is_some() || column.numbers().iter().any(|value| value.abs() > 1.0))
    };
    let ranked = table.columns.iter().filter_map(|column| Some((weight_rank(&column.name)?, column)));
    let named = ranked.filter(|(_, column)| is_numeric(column) && !is_other_r(column)).min_by_key(|(rank, _)| *rank);
    let column = named.map(|(_, column)| column).or_else(|| table.find(unnamed?).filter(is_numeric));
    column.map(|column| column.name.clone())
}

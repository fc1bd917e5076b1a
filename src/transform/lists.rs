//! Cells that hold lists, such as `Holt I.; Oyen R.`, as a node for each value.
//!
//! For `--co-occur`, each row stays a node that links its values. Time and panels can then go by the rows, and `project`
//! counts the rows that two values share. For `--split` alone, a row of edges gives an edge to each value.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::project::too_many_edges;
use crate::base::log::Log;
use crate::base::wording::{counted, listed};
use crate::network::spelling::{LIST_SEPARATORS, is_placeholder};
use crate::network::{Column, Interner, MODE, Network, Origin, Step, Table, Values, stacked_tables};
use crate::style::Settings;
use crate::{Error, Result};

/// The step's name. It is recorded here, and counted once the rows have been projected away.
pub const CO_OCCUR: &str = "co_occur";
pub const SPLIT: &str = "split";
/// A separator that is in under this share of the cells that the commonest is in, is part of a few values.
const STRAY_SHARE: f32 = 0.1;

pub fn split(network: Network, settings: &Settings, log: &Log) -> Result<Network> {
    match settings.input.split.given() {
        Some(separator) if separator.is_empty() => {
            Err(Error::usage("`--split` is empty").with_hint("give the separator within a cell, as in --split ';'"))
        }
        Some(separator) if settings.transform.co_occur.0.is_empty() => split_ends(&network, separator, settings),
        _ => rows_and_values(network, settings, log),
    }
}

fn values_in<'a>(cell: &'a str, separator: Option<&'a str>) -> impl Iterator<Item = &'a str> {
    let limit = if separator.is_some() { usize::MAX } else { 1 };
    cell.splitn(limit, separator.unwrap_or(" ")).map(str::trim).filter(|value| !value.is_empty())
}

/// The spellings met so far, and how often each was.
#[derive(Default)]
struct Vocabulary {
    spellings: Interner,
    counts: Vec<u32>,
}

impl Vocabulary {
    fn add(&mut self, spelling: &str) -> u32 {
        let number = self.spellings.intern(spelling);
        self.counts.resize(self.spellings.count(), 0);
        self.counts[number as usize] += 1;
        number
    }

    /// The ids in the order of the alphabet, and each spelling's place among them. Case makes no difference.
    fn finish(self, notices: &mut Vec<String>) -> (Vec<String>, Vec<u32>) {
        let mut alike: BTreeMap<String, Vec<u32>> = BTreeMap::new();
        for (number, spelling) in (0..).zip(self.spellings.texts()) {
            alike.entry(spelling.to_lowercase()).or_default().push(number);
        }
        let mut ids = Vec::new();
        let mut places = vec![0; self.counts.len()];
        let mut example = None;
        for mut numbers in alike.into_values() {
            numbers
                .sort_by_key(|&number| (std::cmp::Reverse(self.counts[number as usize]), self.spellings.text(number)));
            for &number in &numbers {
                places[number as usize] = ids.len() as u32;
            }
            if let [commonest, other, ..] = numbers[..] {
                example.get_or_insert([other, commonest].map(|number| self.spellings.text(number)));
            }
            ids.push(self.spellings.text(numbers[0]).to_string());
        }
        if let Some([other, commonest]) = example {
            let spellings = counted(places.len() - ids.len(), "spelling");
            notices.push(format!(
                "merged {spellings} into the commonest that differs only in case, such as `{other}` into `{commonest}`"
            ));
        }
        (ids, places)
    }
}

/// The first separator that the column uses.
fn separator_of(column: &Column) -> Option<&'static str> {
    let Values::Text { words, .. } = &column.values else { return None };
    let counts = LIST_SEPARATORS.map(|separator| words.iter().filter(|cell| cell.contains(separator)).count() as f32);
    let most = counts.into_iter().fold(0.0, f32::max);
    let place = counts.iter().position(|&count| count > most * STRAY_SHARE)?;
    Some(LIST_SEPARATORS[place])
}

fn holds_lists(column: &Column, separator: Option<&str>) -> bool {
    match (&column.values, separator) {
        (Values::List(_), _) => true,
        (Values::Text { words, .. }, Some(separator)) => words.iter().any(|cell| cell.contains(separator)),
        _ => false,
    }
}

fn no_lists(column: &Column, table: &Table) -> Error {
    let with_lists = table.columns.iter().filter(|other| holds_lists(other, separator_of(other)));
    let names: Vec<String> = with_lists.map(|other| format!("`{}`", other.name)).collect();
    let others = if names.is_empty() { String::new() } else { format!("; there are lists in {}", listed(&names)) };
    Error::usage(format!("`{}` holds no lists, so no two values share a row", column.name))
        .with_hint(format!("give the separator with --split, or name a second column with --co-occur{others}"))
}

/// A node for each row and for each value, and an edge from each row to its values.
fn rows_and_values(mut table: Network, settings: &Settings, log: &Log) -> Result<Network> {
    let row_count = table.node_count();
    let mut columns = Vec::new();
    for name in &settings.transform.co_occur.0 {
        let column = table.node_attributes.require(name, "rows", &[])?;
        let separator = settings.input.split.given().map(String::as_str).or_else(|| separator_of(column));
        columns.push((column, separator));
    }
    if let [(column, separator)] = columns[..]
        && !holds_lists(column, separator)
    {
        return Err(no_lists(column, &table.node_attributes));
    }
    if settings.input.split.given().is_none()
        && let Some(separator) = columns[0].1
        && columns.iter().all(|(_, own)| *own == Some(separator))
    {
        log.decide("input.split", separator, "it is the first of ; | / and , that the lists use");
    }

    let mut vocabulary = Vocabulary::default();
    let mut ends = Vec::new();
    // The first column that each spelling is in.
    let mut first_columns = Vec::new();
    let mut has_values = vec![false; row_count];
    for (place, &(column, separator)) in columns.iter().enumerate() {
        for row in 0..row_count {
            let start = ends.len();
            let mut add = |value: &str| ends.push([row as u32, vocabulary.add(value)]);
            if let Values::List(lists) = &column.values {
                for value in lists[row].iter().flatten().flat_map(|item| values_in(item, None)) {
                    add(value);
                }
            } else if let Some(cell) = column.text(row).filter(|cell| !is_placeholder(cell)) {
                for value in values_in(&cell, separator) {
                    add(value);
                }
            }
            has_values[row] |= ends.len() > start;
        }
        first_columns.resize(vocabulary.counts.len(), place);
    }

    let mut origin = table.origin.clone();
    let (values, places) = vocabulary.finish(&mut origin.notices);
    if values.is_empty() {
        return Err(no_lists(columns[0].0, &table.node_attributes));
    }
    tell_of_unused(&table, &has_values, &mut origin);
    let mut of_values = Table::default();
    if columns.len() > 1 {
        let mut modes = vec![usize::MAX; values.len()];
        for (&place, &column) in places.iter().zip(&first_columns) {
            modes[place as usize] = modes[place as usize].min(column);
        }
        of_values.set(MODE, Values::texts(modes.iter().map(|&column| Some(columns[column].0.name.as_str()))));
    }
    for ends in &mut ends {
        ends[1] = row_count as u32 + places[ends[1] as usize];
    }
    origin.steps.push(described(&columns));
    let used: Vec<String> = columns.iter().map(|(column, _)| column.name.clone()).collect();
    table.node_attributes.columns.retain(|column| !used.contains(&column.name));

    let mut network = Network { are_directed: vec![false; ends.len()], ends, origin, ..Network::default() };
    network.node_attributes =
        stacked_tables([(&table.node_attributes, row_count), (&of_values, values.len())].into_iter());
    network.derived.rows = (0..row_count + values.len()).map(|node| node < row_count).collect();
    network.ids = table.ids;
    network.ids.extend(values);
    Ok(network)
}

fn described(columns: &[(&Column, Option<&str>)]) -> Step {
    let names: Vec<String> = columns.iter().map(|(column, _)| column.name.clone()).collect();
    let split = |(column, separator): &(&Column, Option<&str>)| match separator {
        Some(separator) => format!("\"{}\", split at \"{separator}\",", column.name),
        None => format!("\"{}\"", column.name),
    };
    Step {
        name: CO_OCCUR,
        nodes: 0,
        edges: 0,
        phrase: format!("Edges join values of {} that share a row.", listed(&names)),
        sentence: format!(
            "Each value of {} became a node, trimmed and whatever its case, with the number of its rows as its occurrences.",
            listed(&columns.iter().map(split).collect::<Vec<_>>())
        ),
    }
}

fn tell_of_unused(table: &Network, has_values: &[bool], origin: &mut Origin) {
    let empty = has_values.iter().filter(|&&has_values| !has_values).count();
    if empty > 0 {
        origin.notices.push(format!("found no values for --co-occur in {}", counted(empty, "row")));
    }
    if table.edge_count() > 0 {
        let edges = counted(table.edge_count(), "edge");
        origin.warnings.push(format!("ignored the file's {edges}, because --co-occur builds new ones"));
    }
}

/// Whether the sources are lists, and whether the targets are. A name may hold the separator here and there.
fn ends_with_lists(network: &Network, separator: &str) -> [bool; 2] {
    let are_lists: Vec<bool> = network.ids.iter().map(|id| id.contains(separator)).collect();
    let counts = [0, 1].map(|end| network.ends().filter(|ends| are_lists[ends[end] as usize]).count());
    let is_mostly = |end: usize| 2 * counts[end] > network.edge_count();
    [is_mostly(0) || counts[0] > counts[1], is_mostly(1) || counts[1] >= counts[0].max(1)]
}

/// An edge from each source in a row to each target.
fn split_ends(network: &Network, separator: &str, settings: &Settings) -> Result<Network> {
    let names = network.origin.roles.ends.clone().unwrap_or(["source".into(), "target".into()]);
    let are_lists = ends_with_lists(network, separator);
    if are_lists == [false; 2] {
        return Err(Error::usage(format!("neither `{}` nor `{}` holds lists with `{separator}`", names[0], names[1]))
            .with_hint("name the columns with --source and --target, and their separator with --split"));
    }

    let mut vocabulary = Vocabulary::default();
    // The cell that each spelling was first met in, as a node of `network`.
    let mut cells = Vec::new();
    let mut spellings_of = |node: u32, is_list: bool| {
        let values = values_in(&network.ids[node as usize], is_list.then_some(separator));
        let mut spellings: Vec<u32> = values.map(|value| vocabulary.add(value)).collect();
        cells.resize(vocabulary.counts.len(), node);
        spellings.sort_unstable();
        spellings.dedup();
        spellings
    };
    let mut edges = Vec::new();
    let mut is_linked = vec![false; network.node_count()];
    for (edge, ends) in (0u32..).zip(network.ends()) {
        let [sources, targets] = [0, 1].map(|end| spellings_of(ends[end], are_lists[end]));
        if edges.len() + sources.len() * targets.len() > settings.transform.max_edges {
            return Err(too_many_edges(&format!("--split, at row {},", edge + 1), settings));
        }
        for &source in &sources {
            edges.extend(targets.iter().map(|&target| (edge, [source, target])));
        }
        for end in ends {
            is_linked[end as usize] = true;
        }
    }
    for node in (0..network.node_count()).filter(|&node| !is_linked[node]) {
        spellings_of(node as u32, are_lists[0]);
    }

    let mut notices = Vec::new();
    let (ids, places) = vocabulary.finish(&mut notices);
    let mut nodes = vec![0; ids.len()];
    for (&place, &cell) in places.iter().zip(&cells).rev() {
        nodes[place as usize] = cell;
    }
    for (_, ends) in &mut edges {
        *ends = ends.map(|end| places[end as usize]);
    }
    let mut split = network.picking(&nodes, &edges, |_, _| None);
    split.ids = ids;
    split.origin.notices.extend(notices);
    give_modes(&mut split, &names);
    let [source, target] = &names;
    split.origin.steps.push(Step {
        name: SPLIT,
        nodes: split.node_count(),
        edges: split.edge_count(),
        phrase: format!("Edges join each {source} to its {target}."),
        sentence: format!(
            "Lists were split at \"{separator}\", and each row's \"{source}\" was linked to each of its \"{target}\"."
        ),
    });
    Ok(split)
}

/// If no node is at both ends, the two columns are two modes, and a row's other cells describe its source.
fn give_modes(network: &mut Network, names: &[String; 2]) {
    let count = network.node_count();
    let is_target = network.are_targets();
    if network.ends().any(|[source, _]| is_target[source as usize]) {
        return;
    }
    // A node that is no source gets the row past the last, which has no values.
    let mut first_edges = vec![network.edge_count() as u32; count];
    for (edge, [source, _]) in network.ends.iter().enumerate().rev() {
        first_edges[*source as usize] = edge as u32;
    }
    let ends = &network.ends;
    let describes_source = |column: &mut Column| {
        let text = |edge: usize| -> Option<Cow<str>> { column.text(edge) };
        let agrees = |(edge, ends): (usize, &[u32; 2])| text(edge) == text(first_edges[ends[0] as usize] as usize);
        !column.name.eq_ignore_ascii_case("weight") && ends.iter().enumerate().all(agrees)
    };
    let moved = Table { columns: network.edge_attributes.columns.extract_if(.., describes_source).collect() };
    let padded = stacked_tables([(&moved, ends.len()), (&Table::default(), 1)].into_iter());
    for column in padded.picking(&first_edges).columns {
        network.weight_attribute.take_if(|name| *name == column.name);
        network.edge_verbatim.retain(|verbatim| verbatim.name != column.name);
        network.node_attributes.set(&column.name, column.values);
    }
    let modes = is_target.iter().map(|&is_target| Some(names[usize::from(is_target)].as_str()));
    network.node_attributes.set(MODE, Values::texts(modes));
}

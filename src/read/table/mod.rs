//! CSV and its kin: a list of edges, a matrix, or a list of nodes or of their neighbours.

mod edges;
mod evidence;
mod grid;
mod interactions;
mod items;
mod konect;
mod matrix;
mod neighbors;
mod neo4j;
mod nodes;
mod notation;
mod numbering;
mod plan;
mod quotes;
mod record;
mod records;
mod rows;
mod sample;
mod scores;
mod sets;
mod shape;

pub use nodes::join;
use plan::{HeaderPlace, Plan, TableShape};
use record::Record;
use rows::RowReader;
use sample::Sample;

use super::build::{Builder, Notes};
use super::names::are_ends_given;
use super::stream::Text;
use crate::{Error, Result};

pub fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let has_given_ends = are_ends_given(builder.settings);
    let konect =
        if has_given_ends || !builder.list_columns.is_empty() { None } else { konect::Header::of(text.rest()) };
    // In a table of one column, the separator of its lists would pass for the delimiter.
    let header = text.rest().lines().next().unwrap_or_default().trim().trim_matches('"');
    let is_one_column = builder.list_columns.iter().any(|name| name.eq_ignore_ascii_case(header));
    let given_delimiter =
        builder.settings.delimiter.given().map(|delimiter| delimiter.0).or(is_one_column.then_some(b'\t'));
    let mut sample = Sample::of(text, given_delimiter.or(konect.as_ref().and_then(|header| header.delimiter)))?;
    if sample.rows.is_empty() && sample.is_full {
        return Err(Error::input("the file starts with thousands of comments, and no table")
            .at_line(1)
            .with_hint("delete them, or put quotes around ids that start with `#` or `%`"));
    }
    if sample.rows.is_empty() {
        // Reading on tells a quote that never closes from a file of nothing but comments.
        return RowReader::new(text, &sample).next(&mut builder.notes).map(drop);
    }
    // `--source 2` counts the empty columns too.
    if !has_given_ends {
        sample.drop_margin();
    }
    add_corner(&mut sample);
    builder.prefers_decimal_comma = sample.delimiter == b';';
    // As in the files of the Stanford Large Network Dataset Collection.
    builder.is_directed = sample.remarks.iter().any(|remark| {
        let words = remark.cells().collect::<Vec<_>>().join(" ").to_lowercase();
        words.trim_start_matches(['#', ' ']).starts_with("directed graph")
    });
    let mut plan = match &konect {
        Some(header) => header.plan(&sample, builder),
        None => shape::plan(&sample, builder)?,
    };
    let is_list = matches!(plan.shape, TableShape::Edges(_) | TableShape::Nodes { .. } | TableShape::Items { .. });
    if is_list && plan.heading == HeaderPlace::Row {
        plan.names = numbering::with_last_name(&plan.names, &sample.rows[plan.title_rows + 1..], &mut builder.notes);
    }
    explain(&sample, &plan, builder);
    let mut rows = RowReader::new(text, &sample);
    rows.skip_heading(plan.title_rows, plan.heading, &mut builder.notes)?;
    match plan.shape {
        TableShape::Edges(ends) => edges::read(&mut rows, &plan.names, ends, builder),
        TableShape::Nodes { id, parent } => nodes::read(&mut rows, &plan.names, id, parent, builder),
        TableShape::Items { id } => nodes::read_items(&mut rows, &plan.names, id, builder),
        TableShape::Matrix(grid) => matrix::read(&mut rows, &plan.names, grid, builder),
        TableShape::Neighbors => neighbors::read(&mut rows, builder),
        TableShape::Sets => sets::read(&mut rows, builder),
        TableShape::TwoSides => konect::read_two_sides(&mut rows, &plan.names, builder),
        TableShape::BioGrid { symbols } => interactions::read_biogrid(&mut rows, &plan.names, symbols, builder),
        TableShape::Mitab => interactions::read_mitab(&mut rows, &plan.names, builder),
        TableShape::Neo4j { id, ends } => neo4j::read(&mut rows, &plan.names, id, ends, builder),
    }?;
    builder.reconcile_ids();
    if let Some(header) = konect {
        header.compare_counts(builder);
    }
    Ok(())
}

pub fn first_two_columns(text: &mut Text, notes: &mut Notes) -> Result<Vec<[String; 2]>> {
    let sample = Sample::of(text, None)?;
    if sample.width() < 2 && sample.rows.iter().all(|row| row.width() < 2) {
        return Err(Error::input("this table has fewer than two columns")
            .with_hint("give each name, and then the one that replaces it, with a comma or a tab between them"));
    }
    let mut rows = RowReader::new(text, &sample);
    let mut pairs = Vec::new();
    while let Some(row) = rows.next(notes)? {
        check_width(row, 2, notes);
        pairs.push([0, 1].map(|column| row.cell(column).trim().to_owned()));
    }
    Ok(pairs)
}

/// Reads a file that is known to be GMT.
pub fn read_sets(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let given = builder.settings.delimiter.given().map(|delimiter| delimiter.0);
    let tab = text.rest().contains('\t').then_some(b'\t');
    let sample = Sample::of(text, given.or(tab))?;
    sets::read(&mut RowReader::new(text, &sample), builder)
}

/// Gives the header a cell above the rows' names, where R has left that out.
fn add_corner(sample: &mut Sample) {
    let title_rows = sample::title_rows(sample);
    if let Some((header, body)) = sample.rows[title_rows..].split_first_mut()
        && numbering::has_row_names(header, body, sample.delimiter)
    {
        *header = header.with_corner();
    }
}

fn explain(sample: &Sample, plan: &Plan, builder: &Builder) {
    let settings = builder.settings;
    let log = builder.log;
    if settings.delimiter.given().is_none() {
        log.decide(
            "input.delimiter",
            char::from(sample.delimiter).to_string(),
            "it splits the first rows most consistently",
        );
    }
    let TableShape::Edges(ends) = plan.shape else { return };
    for ((key, setting), end) in
        [("input.source", &settings.source), ("input.target", &settings.target)].into_iter().zip(ends)
    {
        if setting.given().is_none() && plan.heading == HeaderPlace::Row && !plan.names.cell(end).is_empty() {
            log.decide(key, plan.names.cell(end), "inferred from the column's header");
        }
    }
}

/// Warns of a row with more in it than the header has names for.
fn check_width(row: &Record, width: usize, notes: &mut Notes) {
    if row.width() > width && row.cells().skip(width).any(|cell| !cell.is_empty()) {
        notes.count(
            "ignored the cells past the last column in {}; quote any cell that contains the delimiter",
            "row",
            row.line,
        );
    }
}

/// Whether a row's first word marks it as a spreadsheet's sums.
fn is_total(cell: &str) -> bool {
    const WORDS: [&str; 8] = ["total", "totals", "sum", "grand total", "subtotal", "summe", "gesamt", "totale"];
    // Each row of a list of edges is asked, so most are let go by their first letter.
    if !matches!(cell.as_bytes().first(), Some(b't' | b'T' | b's' | b'S' | b'g' | b'G')) {
        return false;
    }
    let cell = cell.strip_suffix(':').unwrap_or(cell);
    WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

fn end_names(names: &Record, ends: [usize; 2]) -> [String; 2] {
    ends.map(|end| column_name(names.cell(end), end))
}

/// The name of a column that has none in the header.
fn column_name(name: &str, column: usize) -> String {
    if name.is_empty() { format!("column{}", column + 1) } else { name.trim().into() }
}

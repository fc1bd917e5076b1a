//! A table with a score in each cell.

use super::items::Items;
use super::notation::Notation;
use super::plan::{MatrixPlan, Pairing};
use super::record::Record;
use super::scores::{EDGE_LIST_WIDTH, scored};
use super::{RowReader, check_width};
use crate::Result;
use crate::read::build::{Builder, Kind, Notes};
use crate::read::matrix::{FULL_TRIANGLE, Matrix};

/// Zeros are scores, rather than gaps, where under one cell in this many is zero.
const CELLS_PER_ZERO: usize = 10;

/// The scores off the diagonal.
#[derive(Default)]
struct Tally {
    above: usize,
    below: usize,
    zeros: usize,
}

pub fn read(rows: &mut RowReader, names: &Record, grid: MatrixPlan, builder: &mut Builder) -> Result<()> {
    builder.origin.format = "matrix";
    let mut items = Items::new(names, grid, rows.sample, &mut builder.notes);
    let size = items.columns().len();
    let pair_count = size * size.saturating_sub(1) / 2;
    let is_square = grid.pairing != Pairing::TwoMode;
    // Sparse matrices are mostly zeros, so those are let go as soon as they are known to be too many.
    let max_zeros = if is_square { (2 * pair_count).div_ceil(CELLS_PER_ZERO) } else { usize::MAX };
    let unnamed: Vec<usize> = (0..names.width())
        .filter(|&column| names.cell(column).is_empty() && Some(column) != grid.label_column)
        .collect();
    let notation = Notation::of(rows.sample, items.columns(), builder);
    let mut matrix = Matrix::default();
    let mut tally = Tally::default();
    let mut unit: Option<String> = None;
    while let Some(row) = rows.next(&mut builder.notes)? {
        // The header may be the last row.
        if items.row_count() >= size && row.cells().eq(names.cells()) {
            continue;
        }
        let Some(source) = items.of_row(row, &mut builder.notes) else {
            builder.notes.count("skipped {} not named after a node, such as totals or units", "row", row.line);
            continue;
        };
        check_width(row, names.width(), &mut builder.notes);
        check_unnamed(row, &unnamed, &mut builder.notes);
        for &target in items.columns().iter().take_while(|&&column| column < row.width()) {
            let ends = [source as u32, target as u32];
            let text = row.cell(target);
            // A score in a second unit cannot be compared with the others.
            let fits = |own: &str| own == unit.get_or_insert_with(|| own.to_string());
            let with_unit = || scored(text).and_then(|(score, own)| own.is_none_or(fits).then_some(score));
            let score = notation.number(text).or_else(with_unit);
            match score {
                None if text.is_empty() => {}
                None => Matrix::skip(ends, text, row.line, builder),
                Some(score) if source == target => matrix.set(ends, score),
                Some(score) => {
                    tally.above += usize::from(source < target);
                    tally.below += usize::from(source > target);
                    tally.zeros += usize::from(score == 0.0);
                    if score != 0.0 || tally.zeros < max_zeros {
                        matrix.set(ends, score);
                    }
                }
            }
        }
    }
    let score_count = tally.above + tally.below;
    if tally.zeros >= max_zeros || tally.zeros * CELLS_PER_ZERO >= score_count {
        matrix.drop_zeros();
    }
    let is_triangle = size >= EDGE_LIST_WIDTH
        && tally.above.min(tally.below) == 0
        && score_count as f64 >= FULL_TRIANGLE * pair_count as f64;
    if !is_square {
        let reading =
            "the rows and the columns name different nodes, so each cell is an edge from its row to its column";
        // With a name in its corner it could be a table of nodes, and a square one could abridge its column names.
        let has_blank_corner = grid.label_column.is_some_and(|column| names.cell(column).is_empty());
        if has_blank_corner && items.row_count() != size {
            builder.notes.notice(reading.into());
        } else {
            builder.notes.warn(reading.into());
        }
    } else if items.row_count() < size {
        let row_count = items.row_count();
        builder.notes.warn(format!("the matrix has {size} columns but only {row_count} rows; it may be truncated"));
    }
    let nodes = items.declare(builder);
    if !is_square {
        let modes = builder.node_cells.add("mode", Some(Kind::Text));
        for (item, node) in nodes.iter().enumerate().filter_map(|(item, node)| Some((item, (*node)?))) {
            builder.node_cells.set(
                modes,
                node,
                if items.columns().binary_search(&item).is_ok() { "column" } else { "row" },
                0,
            );
        }
    }
    matrix.renumber(&nodes);
    matrix.into_edges(!is_square || is_triangle, builder);
    Ok(())
}

fn check_unnamed(row: &Record, unnamed: &[usize], notes: &mut Notes) {
    let columns = unnamed.iter().take_while(|&&column| column < row.width());
    for _ in columns.filter(|&&column| !row.cell(column).is_empty()) {
        notes.count("skipped {} in a column without a name", "cell", row.line);
    }
}

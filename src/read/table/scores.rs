//! The cells of a matrix as scores, and the patterns that they make.

use std::collections::HashSet;

use super::record::Record;
use super::sample::Sample;
use crate::network::spelling::{parse_boolean, parse_number_marked};
use crate::read::build::{Quantity, lenient_number};
use crate::read::matrix::are_close;

/// A table of numbers this wide may as well be a list of weighted edges.
pub const EDGE_LIST_WIDTH: usize = 3;
/// No list of edges has this many columns of numbers.
const SURELY_WIDE: usize = 32;

/// A cell's number, without a unit or the stars that mark it as significant. A tick counts as 1.
pub fn score(cell: &str) -> Option<f64> {
    scored(cell).map(|(score, _)| score)
}

/// The score, and its unit if it has one.
pub fn scored(cell: &str) -> Option<(f64, Option<&str>)> {
    if let Ok(score) = cell.parse::<f64>() {
        return score.is_finite().then_some((score, None));
    }
    let ticked = || if ["x", "X", "✓", "✔"].contains(&cell) { Some(true) } else { parse_boolean(cell) };
    let grouped = || parse_number_marked(cell, '.').filter(|score| score.is_finite());
    if let Some(score) = lenient_number(cell).or_else(grouped).or_else(|| ticked().map(f64::from)) {
        return Some((score, None));
    }
    let quantity = Quantity::parse(cell).filter(Quantity::has_known_unit)?;
    Some((lenient_number(&quantity.number)?, Some(quantity.unit).filter(|unit| !unit.is_empty())))
}

/// Whether two cells have one score but for rounding, or neither has any.
fn are_alike(one: &str, other: &str) -> bool {
    match [score(one), score(other)] {
        [Some(one), Some(other)] => are_close(one, other, one.abs().max(1.0)),
        [one, other] => one == other,
    }
}

/// Whether a row under the header has a word or a dash in place of each score.
pub fn is_units(row: &Record) -> bool {
    let cells = || row.cells().take(row.used_width()).skip(1);
    let are_dashes = is_gap(row.cell(0)) && cells().all(|cell| cell != "NA");
    !has_score(row, None) && (are_dashes || cells().any(|cell| !is_gap(cell)))
}

/// Whether a cell says that there is nothing.
pub fn is_gap(cell: &str) -> bool {
    ["", "NA", "-", "--", "\u{2013}", "\u{2014}"].contains(&cell)
}

pub fn has_score(row: &Record, label_column: Option<usize>) -> bool {
    row.cells().enumerate().any(|(column, cell)| Some(column) != label_column && score(cell).is_some())
}

/// The cells of a table that would be its scores.
pub struct Scores<'a> {
    rows: Vec<&'a Record>,
    label_column: Option<usize>,
    pub columns: Vec<usize>,
}

impl<'a> Scores<'a> {
    pub fn new(rows: Vec<&'a Record>, label_column: Option<usize>, width: usize) -> Self {
        Self { rows, label_column, columns: (0..width).filter(|&column| Some(column) != label_column).collect() }
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        self.columns.get(column).map_or("", |&column| self.rows[row].cell(column))
    }

    /// The cells of the first `count` columns that hold anything.
    fn filled(&self, count: usize) -> impl Iterator<Item = &str> {
        let cells = self.rows.iter().flat_map(move |row| {
            let columns = self.columns.iter().take(count).take_while(|&&column| column < row.width());
            columns.map(|&column| row.cell(column))
        });
        cells.filter(|cell| !is_gap(cell))
    }

    /// Whether most cells are numbers, of those that hold anything.
    pub fn has_numbers(&self) -> bool {
        let numbers = self.filled(usize::MAX).filter(|cell| score(cell).is_some()).count();
        numbers > 0 && 4 * numbers >= 3 * self.filled(usize::MAX).count()
    }

    pub fn is_square(&self, sample: &Sample) -> bool {
        let size = self.columns.len();
        let fits =
            if sample.is_whole { self.rows.len() == size } else { self.rows.len() <= size && size >= SURELY_WIDE };
        fits && self.has_numbers()
    }

    pub fn has_even_diagonal(&self) -> bool {
        (0..self.rows.len()).all(|index| are_alike(self.cell(index, index), self.cell(0, 0)))
    }

    pub fn is_symmetric(&self) -> bool {
        let mirrors = |row, column| are_alike(self.cell(row, column), self.cell(column, row));
        (0..self.rows.len()).all(|row| (0..row).all(|column| mirrors(row, column)))
    }

    /// Whether a square is symmetric where a list of edges could hardly be so by chance.
    pub fn is_surely_matrix(&self) -> bool {
        let size = self.columns.len();
        let has_pattern = size > EDGE_LIST_WIDTH || size == EDGE_LIST_WIDTH && self.holds_no_ids();
        has_pattern && self.filled(usize::MAX).all(|cell| score(cell).is_some()) && self.is_symmetric()
    }

    /// Whether the first two columns would make a poor pair of ends: fractions, or nothing but 0 and 1.
    pub fn holds_no_ids(&self) -> bool {
        self.columns.len() >= SURELY_WIDE
            || self.filled(2).filter_map(score).any(|number| number.fract() != 0.0)
            || self.filled(2).all(|cell| matches!(score(cell), Some(0.0 | 1.0)))
    }

    /// Whether a square of numbers is more likely a matrix than a list that happens to be as long as it is wide.
    pub fn is_no_list(&self) -> bool {
        let has_pattern = if self.columns.len() > EDGE_LIST_WIDTH {
            self.has_even_diagonal() || self.is_symmetric()
        } else {
            self.has_even_diagonal() && (self.is_symmetric() || score(self.cell(0, 0)) == Some(0.0))
        };
        has_pattern || self.holds_no_ids()
    }

    /// Whether nearly every column has a zero or a gap, as counts of who met whom do.
    pub fn is_sparse(&self) -> bool {
        let is_empty = |cell: &str| cell.is_empty() || score(cell) == Some(0.0);
        let has_gap = |&&column: &&usize| self.rows.iter().any(|row| is_empty(row.cell(column)));
        self.filled(usize::MAX).all(|cell| score(cell).is_some_and(|number| number >= 0.0))
            && 4 * self.columns.iter().filter(has_gap).count() >= 3 * self.columns.len()
    }

    pub fn has_distinct_labels(&self) -> bool {
        let mut seen = HashSet::new();
        self.label_column.is_some_and(|column| self.rows.iter().all(|row| seen.insert(row.cell(column))))
    }
}

//! Whether a matrix's `31,049` is some thousands or a little over 31. All its cells decide together.

use super::sample::Sample;
use crate::network::spelling::parse_number_marked;
use crate::read::build::{Builder, Cell, excerpt, likelier_mark};
use crate::style::settings::input::DecimalMark;

pub struct Notation {
    /// The decimal mark.
    mark: char,
    /// Whether `1.234` can be 1234. Outside a table with semicolons, it is a number that a program wrote.
    may_group_by_points: bool,
}

impl Notation {
    /// Goes by the cells of these columns, and says so where they leave it open.
    pub fn of(sample: &Sample, columns: &[usize], builder: &mut Builder) -> Self {
        let may_group_by_points = builder.prefers_decimal_comma;
        if let Some(&given) = builder.settings.decimal.given() {
            return Self { mark: if given == DecimalMark::Comma { ',' } else { '.' }, may_group_by_points };
        }
        let cells = || {
            let rows = sample.rows.iter().skip(1);
            rows.flat_map(|row| columns.iter().map(|&column| Cell { row: 0, text: row.cell(column), line: row.line }))
        };
        let has_comma = cells().any(|cell| cell.text.contains(','));
        let (mark, ambiguous) = likelier_mark(cells(), has_comma, may_group_by_points, parse_number_marked);
        if let Some(Cell { text, .. }) = ambiguous {
            let [read, other] = if mark == '.' { ["point", "comma"] } else { ["comma", "point"] };
            builder.notes.notice(format!(
                "read the matrix with a decimal {read}, though `{}` is ambiguous; `--set \
                 input.decimal={other}` reads it the other way",
                excerpt(text)
            ));
        }
        Self { mark, may_group_by_points }
    }

    pub fn number(&self, cell: &str) -> Option<f64> {
        let is_plain = !self.may_group_by_points && !cell.contains(',');
        parse_number_marked(cell, if is_plain { '.' } else { self.mark }).filter(|number| number.is_finite())
    }
}

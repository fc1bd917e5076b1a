//! A sheet's cells as delimited text, so that the reader of tables takes it as it would the same sheet saved as CSV.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, DataRef, ExcelDateTime, Reader, Sheets};

use super::damaged;
use crate::Result;
use crate::network::{SECONDS_PER_DAY, Texts};
use crate::read::stream::{Allowance, with_line_feeds};
use crate::style::settings::input::{DecimalMark, InputSettings};

pub const DELIMITER: u8 = b'\t';
/// The reader of tables knows this line from Excel. It does not end in CR, so it is not counted as a row.
const HEADING: &str = "sep=\t\n";

/// The cells that hold something.
#[derive(Default)]
pub struct Sheet {
    /// The row and the column of each, from 0.
    places: Vec<(u32, u32)>,
    texts: Texts,
    /// The rows, from 1, of the formulas that were saved without their results.
    pub uncomputed: Vec<u64>,
}

impl Sheet {
    pub fn load(
        book: &mut Sheets<Cursor<&[u8]>>,
        name: &str,
        allowance: &mut Allowance,
        settings: &InputSettings,
    ) -> Result<Self> {
        let mut sheet = Self::default();
        let mut add = |place, value: &Data| {
            let text = text(value, settings);
            if !text.is_empty() {
                sheet.places.push(place);
                sheet.texts.push(&text);
            }
            allowance.spend(text.len() as u64 + 1)
        };
        if let Sheets::Xlsx(book) = book {
            // One at a time, since a range has room for every empty cell between two far ones.
            let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                if cell.formula.is_some() && cell.value == DataRef::Empty {
                    sheet.uncomputed.push(u64::from(cell.pos.0) + 1);
                }
                add(cell.pos, &cell.value.into())?;
            }
        } else {
            let range = book.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            range
                .used_cells()
                .try_for_each(|(row, column, value)| add((top + row as u32, left + column as u32), value))?;
        }
        Ok(sheet)
    }

    /// The cells of the first rows that have any.
    pub fn first_rows(&self, count: usize) -> Vec<Vec<&str>> {
        let mut texts = self.texts.iter();
        let rows = self.places.chunk_by(|a, b| a.0 == b.0).take(count);
        rows.map(|row| texts.by_ref().take(row.len()).collect()).collect()
    }

    /// The same cells as [`Self::first_rows`], by column.
    pub fn first_columns(&self, row_count: usize) -> Vec<Vec<&str>> {
        let places = self.places.chunk_by(|a, b| a.0 == b.0).take(row_count).flatten();
        let mut columns = BTreeMap::<u32, Vec<&str>>::new();
        places.zip(self.texts.iter()).for_each(|(&(_, column), text)| columns.entry(column).or_default().push(text));
        columns.into_values().collect()
    }

    /// Every row, ended by CR and as wide as the table. Empty columns at the left are left out.
    pub fn delimited(&self, allowance: &mut Allowance) -> Result<String> {
        let columns = || self.places.iter().map(|&(_, column)| column);
        let left = columns().min().unwrap_or(0);
        let right = columns().max().unwrap_or(0);
        let mut cells: Vec<_> = self.places.iter().copied().zip(self.texts.iter()).collect();
        cells.sort_by_key(|&(place, _)| place);
        let mut table = String::from(HEADING);
        let mut rows_written = 0;
        for row in cells.chunk_by(|a, b| a.0.0 == b.0.0) {
            let blank_rows = u64::from(row[0].0.0) - rows_written;
            allowance.spend(blank_rows + u64::from(right - left))?;
            table.extend((0..blank_rows).map(|_| '\r'));
            let mut reached = left;
            for &((_, column), text) in row {
                table.extend((reached..column).map(|_| char::from(DELIMITER)));
                table += &quoted(text);
                reached = column;
            }
            table.extend((reached..right).map(|_| char::from(DELIMITER)));
            table.push('\r');
            rows_written += blank_rows + 1;
        }
        Ok(table)
    }
}

/// With quotes only where a spreadsheet would put them in CSV.
fn quoted(text: &str) -> Cow<'_, str> {
    if !text.contains([char::from(DELIMITER), ',', '"', '\n', '\r']) {
        return text.into();
    }
    format!("\"{}\"", with_line_feeds(text).replace('"', "\"\"")).into()
}

fn text<'a>(value: &'a Data, settings: &InputSettings) -> Cow<'a, str> {
    let number = |number: f64| match settings.decimal.given() {
        Some(DecimalMark::Comma) => number.to_string().replace('.', ","),
        _ => number.to_string(),
    };
    match value {
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => text.into(),
        Data::Float(value) => number(*value).into(),
        Data::DateTime(moment) => date_text(moment).unwrap_or_else(|| number(moment.as_f64())).into(),
        Data::Int(_) | Data::Bool(_) | Data::Error(_) | Data::Empty => value.to_string().into(),
    }
}

/// A date as ISO 8601 has it, or a duration or a time of day as `h:mm:ss`.
fn date_text(moment: &ExcelDateTime) -> Option<String> {
    /// The days from 1900 to the year 10000, where a spreadsheet's dates end.
    const LAST_DAY: f64 = 2_958_466.0;
    let days = Some(moment.as_f64()).filter(|days| (0.0..LAST_DAY).contains(days))?;
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * SECONDS_PER_DAY as f64).round() as u64;
        return Some(format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60));
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    Some(if [hour, minute, second] == [0; 3] { date } else { format!("{date}T{hour:02}:{minute:02}:{second:02}") })
}

//! Tables of records, such as a bibliography, whose cells hold lists. They have no two columns of ends.

use std::collections::HashSet;

use super::record::Record;
use crate::Error;
use crate::base::wording::listed;
use crate::read::build::excerpt;

/// A title has at least so many words.
const TITLE_WORDS: usize = 4;

/// The separator of a column's lists. Lists differ in length, which a date or a DOI does not.
fn separator(rows: &[Record], column: usize, may_be_paths: bool) -> Option<char> {
    let holds_lists = |separator: &char| {
        let cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty() && !cell.contains("://"));
        let counts: Vec<usize> =
            cells.map(|cell| cell.trim_end_matches(*separator).matches(*separator).count()).collect();
        let fewest = if *separator == '/' { 2 } else { 1 };
        let lists = counts.iter().filter(|&&count| count >= fewest).count();
        3 * lists > rows.len() && (*separator == ';' || counts.iter().any(|&count| count != counts[0]))
    };
    [';', '|', '/'].into_iter().filter(|&separator| separator != '/' || !may_be_paths).find(holds_lists)
}

/// The error for a table whose first two columns would otherwise be taken for the ends.
pub fn refusal(names: &[&str], rows: &[Record]) -> Option<Error> {
    let distinct = |column: usize| -> HashSet<&str> {
        rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
    };
    if names.len() < 2 || rows.len() < 2 || !distinct(0).is_disjoint(&distinct(1)) {
        return None;
    }
    let lists: Vec<(usize, char)> =
        (0..names.len()).filter_map(|column| Some((column, separator(rows, column, column < 2)?))).collect();
    let &(first, separator) = lists.first()?;
    let is_key = |column: usize| distinct(column).len() * 10 >= rows.len() * 9;
    let holds_titles = |column: usize| {
        let titles = rows.iter().filter(|row| row.cell(column).split_whitespace().count() >= TITLE_WORDS);
        2 * titles.count() > rows.len() && is_key(column) && lists.iter().all(|(other, _)| *other != column)
    };
    if first >= 2 && !(is_key(0) && is_key(1)) && !(0..names.len()).any(holds_titles) {
        return None;
    }
    let columns: Vec<String> = lists.iter().map(|(column, _)| format!("`{}`", excerpt(names[*column]))).collect();
    let list = excerpt(names[first]);
    let is_plain = |column: &usize| lists.iter().all(|(other, _)| other != column);
    let other = excerpt(names[(0..names.len()).find(is_plain).unwrap_or(usize::from(first == 0))]);
    let message =
        format!("this table has one record in each row, and no edges; there are lists in {}", listed(&columns));
    Some(Error::input(message).with_hint(format!(
        "use `--co-occur '{list}'` to link the values that share a row, `--source '{other}' --target '{list}' --split \
         '{separator}'` to link each row to its values, or `--link-by '{list}'` to link rows that are alike"
    )))
}

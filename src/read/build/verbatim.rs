//! Keeping a column's values as they came, where its type would change them in a saved file.

use serde_json::value::RawValue;

use super::cells::{Kind, RawColumn};
use super::typing::{ColumnParser, is_integer};
use crate::network::spelling::parse_list;
use crate::network::{Form, Values, Verbatim};

/// Whether a date is saved just as it is spelled: `2024-01-31`, or `2024-01-31T23:30:00Z`.
fn is_saved_alike(text: &str) -> bool {
    let is_utc = text.len() == "2024-01-31T23:30:00Z".len() && text.ends_with('Z') && !text.ends_with("00:00:00Z");
    text.is_empty() || starts_with_year(text) && (text.len() == "2024-01-31".len() || is_utc)
}

fn starts_with_year(text: &str) -> bool {
    text.as_bytes().get(4) == Some(&b'-') && text.starts_with(|letter: char| letter.is_ascii_digit())
}

/// Whether an item of a list would be something other than a string in JSON.
fn is_bare(item: &str) -> bool {
    !item.starts_with('"') && serde_json::from_str::<&RawValue>(item).is_ok()
}

/// A list as JSON, with numbers as numbers unless the file has them in quotes.
fn list_as_json(text: &str) -> String {
    if text.trim_start().starts_with('[') && is_bare(text) {
        return text.trim().into();
    }
    let items = parse_list(text);
    if !text.contains(['"', '\'']) && items.iter().all(|item| is_bare(item)) {
        return format!("[{}]", items.join(","));
    }
    serde_json::Value::from(items).to_string()
}

impl ColumnParser<'_> {
    /// What `values` lack of the column that they were made from.
    pub fn verbatim(&self, column: &RawColumn, values: &Values) -> Option<Verbatim> {
        let stated = column.declared.or(column.preferred);
        let texts = || column.cells().map(|cell| cell.text).chain(column.default.as_deref());
        let (form, texts) = match values {
            Values::Text { words, .. } if stated == Some(Kind::Number) && words.iter().all(|word| is_integer(word)) => {
                (Form::Integers, values.clone())
            }
            // A table's `01/02/2024` is better saved as the date that it was taken for.
            Values::Date(_)
                if !texts().all(is_saved_alike)
                    && (stated == Some(Kind::Text)
                        || texts().all(|text| text.is_empty() || starts_with_year(text))) =>
            {
                (Form::Dates, Values::texts(self.spread(column, None, |cell| Some(cell.text)).into_iter()))
            }
            Values::List(lists) if !column.lists_text && lists.iter().flatten().flatten().any(|item| is_bare(item)) => {
                let arrays = self.spread(column, None, |cell| Some(list_as_json(cell.text)));
                (Form::Lists, Values::texts(arrays.iter().map(Option::as_deref)))
            }
            _ => return None,
        };
        Some(Verbatim { name: column.name.clone(), form, texts })
    }
}

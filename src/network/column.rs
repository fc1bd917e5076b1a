//! Attributes, stored by column.

use std::borrow::Cow;

use super::date::{date_text, numbered_date, parse_date};
use super::interner::Interner;
use super::spelling::{parse_list, parse_number};
use crate::base::color::Rgb;
use crate::base::wording::suggestion;
use crate::{Error, Result};

/// The attributes of every node, or of every edge.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub columns: Vec<Column>,
}

impl Table {
    /// The column of this name; case is ignored where only one fits.
    pub fn find(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.name == name).or_else(|| {
            let name = name.to_lowercase();
            let mut alike = self.columns.iter().filter(|column| column.name.to_lowercase() == name);
            let first = alike.next();
            if alike.next().is_none() { first } else { None }
        })
    }

    /// Adds a column, in place of any that has its name.
    pub fn set(&mut self, name: &str, values: Values) {
        self.columns.retain(|column| column.name != name);
        self.columns.push(Column { name: name.into(), values });
    }

    /// Like [`Self::find`], but an unknown name is an error that suggests a column or one of `keywords`.
    pub fn require(&self, name: &str, owner: &str, keywords: &[&str]) -> Result<&Column> {
        self.find(name).ok_or_else(|| {
            let known = self
                .columns
                .iter()
                .map(|column| column.name.as_str())
                .chain(keywords.iter().copied().filter(|word| self.find(word).is_none()));
            Error::usage(format!("the {owner} have no attribute `{name}`")).with_hint(suggestion(name, known))
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub name: String,
    pub values: Values,
}

/// One value for each row.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// NaN is missing.
    Number(Vec<f64>),
    /// Seconds since 1970, UTC.
    Date(Vec<Option<i64>>),
    Boolean(Vec<Option<bool>>),
    List(Vec<Option<Vec<String>>>),
    /// Each distinct text is stored once. A code past the end of `words` is missing.
    Text {
        codes: Vec<u32>,
        words: Vec<String>,
    },
}

impl Values {
    /// A text column. Its words are numbered in order of first sight.
    pub fn texts<'a>(rows: impl Iterator<Item = Option<&'a str>>) -> Self {
        let mut words = Interner::default();
        let codes = rows.map(|text| text.map_or(u32::MAX, |text| words.intern(text))).collect();
        Self::Text { codes, words: words.texts().map(String::from).collect() }
    }
}

impl Column {
    pub fn row_count(&self) -> usize {
        match &self.values {
            Values::Number(values) => values.len(),
            Values::Date(values) => values.len(),
            Values::Boolean(values) => values.len(),
            Values::List(values) => values.len(),
            Values::Text { codes, .. } => codes.len(),
        }
    }

    /// A finite number, also where the column is text that holds one. A date gives its seconds.
    pub fn number(&self, row: usize) -> Option<f64> {
        match &self.values {
            Values::Number(values) => Some(values[row]),
            Values::Date(values) => values[row].map(|seconds| seconds as f64),
            Values::Boolean(values) => values[row].map(f64::from),
            Values::List(_) => None,
            Values::Text { .. } => parse_number(&self.text(row)?),
        }
        .filter(|number: &f64| number.is_finite())
    }

    /// The value as a reader would write it.
    pub fn text(&self, row: usize) -> Option<Cow<'_, str>> {
        match &self.values {
            Values::Number(values) => (!values[row].is_nan()).then(|| values[row].to_string().into()),
            Values::Date(values) => values[row].map(|seconds| date_text(seconds).into()),
            Values::Boolean(values) => values[row].map(|value| if value { "true" } else { "false" }.into()),
            Values::List(values) => values[row].as_ref().map(|items| items.join(", ").into()),
            Values::Text { codes, words } => words.get(codes[row] as usize).map(Cow::from),
        }
    }

    /// [`Self::number`] of every row, with NaN for none.
    pub fn numbers(&self) -> Vec<f64> {
        if let Values::Number(values) = &self.values {
            return values.iter().map(|&value| if value.is_finite() { value } else { f64::NAN }).collect();
        }
        (0..self.row_count()).map(|row| self.number(row).unwrap_or(f64::NAN)).collect()
    }

    /// Seconds since 1970, also where the column is text that holds a date, or a number that stands for one.
    pub fn date(&self, row: usize) -> Option<i64> {
        match &self.values {
            Values::Date(values) => values[row],
            Values::Number(values) => numbered_date(values[row]),
            Values::Text { .. } => parse_date(&self.text(row)?),
            Values::Boolean(_) | Values::List(_) => None,
        }
    }

    /// The items of a list, also where the column is text such as `a|b`. Any other value is a list of one.
    pub fn list(&self, row: usize) -> Option<Cow<'_, [String]>> {
        match &self.values {
            Values::List(values) => values[row].as_deref().map(Cow::from),
            _ => Some(parse_list(&self.text(row)?).into()),
        }
    }

    pub fn is_missing(&self, row: usize) -> bool {
        match &self.values {
            Values::Number(values) => values[row].is_nan(),
            Values::Date(values) => values[row].is_none(),
            Values::Boolean(values) => values[row].is_none(),
            Values::List(values) => values[row].is_none(),
            Values::Text { codes, words } => codes[row] as usize >= words.len(),
        }
    }

    pub fn distinct(&self) -> usize {
        fn count<T: Ord>(values: impl Iterator<Item = T>) -> usize {
            let mut values: Vec<T> = values.collect();
            values.sort_unstable();
            values.dedup();
            values.len()
        }
        match &self.values {
            // Adding zero makes -0 and 0 one value.
            Values::Number(values) => count(values.iter().filter(|v| !v.is_nan()).map(|value| (value + 0.0).to_bits())),
            Values::Date(values) => count(values.iter().flatten()),
            Values::Boolean(values) => count(values.iter().flatten().copied()),
            Values::List(values) => count(values.iter().flatten()),
            Values::Text { codes, words } => count(codes.iter().copied().filter(|&code| (code as usize) < words.len())),
        }
    }

    /// Whether the values measure something, even where they are stored as text.
    pub fn is_quantity(&self) -> bool {
        const MAX_CODES: usize = 10;
        match &self.values {
            Values::Number(values) => {
                !self.is_category() && !values.iter().all(|&value| value.is_nan() || value == 0.0 || value == 1.0)
            }
            Values::Text { words, .. } => {
                let is_padded = |word: &str| {
                    word.strip_prefix('0').is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
                };
                let numbers: Option<Vec<f64>> =
                    words.iter().map(|word| if is_padded(word) { None } else { parse_number(word) }).collect();
                numbers.is_some_and(|numbers| {
                    let counts_up = numbers.iter().all(|number| (0.0..=numbers.len() as f64).contains(number));
                    let are_codes = (numbers.len() <= MAX_CODES || counts_up)
                        && numbers.iter().all(|number| number.fract() == 0.0)
                        && !words.iter().any(|word| word.contains('.'));
                    !are_codes && Self { name: self.name.clone(), values: Values::Number(numbers) }.is_quantity()
                })
            }
            Values::Date(_) => true,
            Values::Boolean(_) | Values::List(_) => false,
        }
    }

    /// Whether all values are like `#1f77b4` or `rgb(31,119,180)`, which names nothing to a reader.
    pub fn holds_color_codes(&self) -> bool {
        let is_hex = |word: &str| word.starts_with('#') && word.len() >= "#rrggbb".len() && Rgb::parse(word).is_some();
        let is_code = |word: &String| is_hex(word) || word.starts_with("rgb(") || word.starts_with("rgba(");
        matches!(&self.values, Values::Text { words, .. } if words.iter().all(is_code))
    }

    /// Whether the values name classes rather than measure something.
    pub fn is_category(&self) -> bool {
        const CLASS_WORDS: [&str; 9] =
            ["class", "group", "cluster", "community", "category", "partition", "component", "type", "molecule"];
        match &self.values {
            Values::Number(values) => {
                let name = self.name.to_lowercase();
                CLASS_WORDS.iter().any(|word| name.contains(word))
                    && !["size", "count", "clustering"].iter().any(|word| name.contains(word))
                    && values.iter().all(|value| value.is_nan() || value.fract() == 0.0)
            }
            Values::Date(_) => false,
            _ => true,
        }
    }
}

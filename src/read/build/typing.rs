//! Giving a column its type: by its declaration, or else by all of its values.

use super::cells::{Cell, Kind, RawColumn};
use super::ids::warn_of_similar_categories;
use super::notes::{Notes, excerpt};
use super::serial_dates;
use super::units::{is_bound, is_number, without_unit};
use crate::base::wording::counted;
use crate::network::spelling::{is_placeholder, parse_boolean, parse_declared_boolean, parse_list};
use crate::network::{NonNumber, Values, parse_date_ordered};
use crate::read::names::{LABEL_NAMES, plain, weight_rank};
use crate::style::settings::input::{DateOrder, DecimalMark, InputSettings};

/// A float holds every whole number of this many digits.
const EXACT_DIGITS: usize = 15;

/// Turns the raw columns of the nodes, or of the edges, into values.
pub struct ColumnParser<'a> {
    pub settings: &'a InputSettings,
    pub notes: &'a mut Notes,
    /// Where `1,234` is more likely to be a little over 1.
    pub prefers_comma: bool,
    /// The place of each raw row among the values, where they differ.
    pub places: Option<&'a [u32]>,
    pub row_count: usize,
    /// Gathered only for edges.
    pub non_numbers: Option<&'a mut Vec<NonNumber>>,
}

/// Digits that a number would change: `007`, `+4412`, or more than it can hold.
fn is_code(text: &str) -> bool {
    let digits = text.strip_prefix('+').unwrap_or(text);
    let is_phone = digits.len() < text.len() && digits.len() > 7;
    let digits = digits.strip_prefix('-').filter(|digits| digits.len() > EXACT_DIGITS).unwrap_or(digits);
    (is_phone || digits.len() > EXACT_DIGITS || digits.len() > 1 && digits.starts_with('0'))
        && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is a whole number as JSON and XML spell one.
pub fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty()
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && (digits == "0" || !digits.starts_with('0'))
}

/// Whether a column holds whole numbers of which a float would round some, such as the ids of posts.
fn has_long_integers(column: &RawColumn) -> bool {
    const EXACT_UP_TO: u64 = 1 << f64::MANTISSA_DIGITS;
    let texts = || column.cells().map(|cell| cell.text).filter(|text| !text.is_empty());
    let is_long = |text: &str| {
        text.len() > EXACT_DIGITS && !text.parse::<i64>().is_ok_and(|number| number.unsigned_abs() <= EXACT_UP_TO)
    };
    texts().any(is_long) && texts().all(is_integer)
}

/// The values that have a say in the column's type.
fn evidence(column: &RawColumn) -> impl Iterator<Item = &str> + Clone {
    let texts = column.cells().map(|cell| cell.text).chain(column.default.as_deref());
    texts.filter(|text| !text.trim().is_empty() && !is_placeholder(text))
}

fn is_bracketed(text: &str) -> bool {
    text.starts_with('[') && text.ends_with(']')
}

impl ColumnParser<'_> {
    pub fn values(&mut self, column: &RawColumn) -> Values {
        let respelled = serial_dates::as_dates(column, self.notes)
            .or_else(|| without_unit(column, self.is_weight(column), self.notes));
        let values = self.typed(respelled.as_ref().unwrap_or(column));
        if let Values::Text { words, .. } = &values {
            warn_of_similar_categories(&column.name, words, self.notes);
        }
        values
    }

    fn is_weight(&self, column: &RawColumn) -> bool {
        self.non_numbers.is_some() && weight_rank(&column.name).is_some()
    }

    fn typed(&mut self, column: &RawColumn) -> Values {
        let kind = self.kind(column);
        let mark = if kind == Kind::Number { self.decimal_mark(column) } else { '.' };
        if kind != Kind::Number {
            self.note_non_number(column, mark);
        }
        match kind {
            Kind::Number => {
                let has_others = std::cell::Cell::new(false);
                let number = |text| {
                    let number = column.number(text, mark).filter(|number| number.is_finite());
                    has_others.update(|has_others| has_others || number.is_none());
                    number
                };
                let numbers = self.parsed(column, "a finite number", f64::NAN, number);
                if has_others.get() {
                    self.note_non_number(column, mark);
                }
                Values::Number(numbers)
            }
            Kind::Boolean => Values::Boolean(
                self.parsed(column, "true or false", None, |text| parse_declared_boolean(text).map(Some)),
            ),
            Kind::Date => {
                let day_first = self.is_day_first(column);
                Values::Date(self.parsed(column, "a date", None, |text| parse_date_ordered(text, day_first).map(Some)))
            }
            Kind::List => Values::List(self.parsed(column, "a list", None, |text| Some(Some(parse_list(text))))),
            Kind::Text => Values::texts(self.spread(column, None, |cell| Some(cell.text)).into_iter()),
        }
    }

    fn kind(&self, column: &RawColumn) -> Kind {
        let name = plain(&column.name);
        let is_name = LABEL_NAMES.contains(&name.as_str());
        let has_values = evidence(column).next().is_some();
        let fits = |kind| has_values && self.fits(column, kind);
        match (column.declared, column.preferred) {
            // GraphML and JSON have no type for dates, and GEXF had none before 1.3.
            (Some(Kind::Text), _) | (None, Some(Kind::Text)) if !is_name && fits(Kind::Date) => Kind::Date,
            (Some(Kind::Number), _) if has_long_integers(column) => Kind::Text,
            (Some(kind), _) => kind,
            (None, Some(kind)) if kind == Kind::List || self.fits(column, kind) => kind,
            _ if is_name || name == "pos" && !fits(Kind::List) => Kind::Text,
            _ if self.is_weight(column) && is_mostly_numbers(column) => Kind::Number,
            _ => [Kind::Number, Kind::Boolean, Kind::Date, Kind::List]
                .into_iter()
                .find(|&kind| fits(kind))
                .or_else(|| are_numbers_and_bounds(column).then_some(Kind::Number))
                .unwrap_or(Kind::Text),
        }
    }

    fn fits(&self, column: &RawColumn, kind: Kind) -> bool {
        let all = |test: &dyn Fn(&str) -> bool| evidence(column).all(test);
        match kind {
            Kind::Number => {
                self.marks().iter().any(|&mark| all(&|text| !is_code(text) && column.number(text, mark).is_some()))
            }
            Kind::Boolean => all(&|text| parse_boolean(text).is_some()),
            Kind::Date => {
                self.orders().iter().any(|&day_first| all(&|text| parse_date_ordered(text, day_first).is_some()))
            }
            Kind::List => all(&is_bracketed),
            Kind::Text => true,
        }
    }

    /// The decimal marks to try, the likelier first.
    fn marks(&self) -> &'static [char] {
        match self.settings.decimal.given() {
            Some(DecimalMark::Point) => &['.'],
            Some(DecimalMark::Comma) => &[','],
            None if self.prefers_comma => &[',', '.'],
            None => &['.', ','],
        }
    }

    /// The values of `day_first` to try.
    fn orders(&self) -> &'static [bool] {
        match self.settings.date_order.given() {
            Some(DateOrder::DayFirst) => &[true],
            Some(DateOrder::MonthFirst) => &[false],
            None => &[true, false],
        }
    }

    fn decimal_mark(&mut self, column: &RawColumn) -> char {
        if let &[given] = self.marks() {
            return given;
        }
        let parse = |text: &str, mark| column.number(text, mark);
        let (mark, ambiguous) = likelier_mark(column.cells(), column.contains(','), self.prefers_comma, parse);
        if let Some(cell) = ambiguous {
            let (read, alternative) = if mark == '.' { ("point", "comma") } else { ("comma", "point") };
            self.warn_of_ambiguity(column, cell, &format!("with a decimal {read}"), &format!("decimal={alternative}"));
        }
        mark
    }

    fn is_day_first(&mut self, column: &RawColumn) -> bool {
        if let &[given] = self.orders() {
            return given;
        }
        let (day_first, ambiguous) = better_reading(column.cells(), [true, false], parse_date_ordered);
        // Nobody puts the month first between dots.
        if let Some(cell) =
            ambiguous.filter(|cell| cell.text.split([' ', 'T']).next().is_some_and(|day| !day.contains('.')))
        {
            self.warn_of_ambiguity(column, cell, "with the day first", "date_order=month-first");
        }
        day_first
    }

    fn warn_of_ambiguity(&mut self, column: &RawColumn, cell: Cell, reading: &str, setting: &str) {
        let name = excerpt(&column.name);
        let value = excerpt(cell.text);
        let line = cell.line;
        self.notes.warn(format!(
            "read `{name}` {reading}, though `{value}` (line {line}) is ambiguous; `--set input.{setting}` reads it the other way"
        ));
    }

    fn note_non_number(&mut self, column: &RawColumn, mark: char) {
        let is_number = |text| column.number(text, mark).is_some_and(f64::is_finite);
        if let Some(noted) = &mut self.non_numbers
            && let Some(cell) = column.cells().find(|cell| !cell.text.trim().is_empty() && !is_number(cell.text))
        {
            noted.push(NonNumber { attribute: column.name.clone(), value: cell.text.into(), line: cell.line });
        }
    }

    /// A value that `parse` refuses is missing, with one warning for the column.
    fn parsed<'c, T: Clone>(
        &mut self,
        column: &'c RawColumn,
        expected: &str,
        missing: T,
        parse: impl Fn(&'c str) -> Option<T>,
    ) -> Vec<T> {
        let mut broken = 0;
        let mut first = None;
        let values = self.spread(column, missing.clone(), |cell| {
            parse(cell.text).unwrap_or_else(|| {
                if !cell.text.trim().is_empty() {
                    broken += 1;
                    first.get_or_insert(cell);
                }
                missing.clone()
            })
        });
        if let Some(Cell { text, line, .. }) = first {
            let values = counted(broken, "value");
            let name = excerpt(&column.name);
            let text = excerpt(text);
            let place = if line == 0 { "the default".into() } else { format!("line {line}") };
            self.notes.warn(format!("left {values} of `{name}` missing: `{text}` ({place}) is not {expected}"));
        }
        values
    }

    /// One value for each row.
    pub fn spread<'c, T: Clone>(
        &self,
        column: &'c RawColumn,
        missing: T,
        mut value: impl FnMut(Cell<'c>) -> T,
    ) -> Vec<T> {
        let mut value = |cell: Cell<'c>| if cell.text.is_empty() { missing.clone() } else { value(cell) };
        let default = value(Cell { row: 0, text: column.default.as_deref().unwrap_or_default(), line: 0 });
        let mut values = vec![default; self.row_count];
        for cell in column.cells() {
            let place = self.places.map_or(cell.row, |places| places[cell.row as usize]);
            if let Some(slot) = values.get_mut(place as usize) {
                *slot = value(cell);
            }
        }
        values
    }
}

fn is_mostly_numbers(column: &RawColumn) -> bool {
    let half = evidence(column).count().div_ceil(2);
    half > 0 && evidence(column).filter(|text| is_number(text)).nth(half - 1).is_some()
}

/// Whether all that keeps a column from being numbers is a few values such as `<5`.
fn are_numbers_and_bounds(column: &RawColumn) -> bool {
    evidence(column).all(|text| is_bound(text) || is_number(text) && !is_code(text))
        && evidence(column).any(is_bound)
        && is_mostly_numbers(column)
}

/// The decimal mark where none is given; then also a value that the other mark would read otherwise.
pub fn likelier_mark<'a>(
    cells: impl Iterator<Item = Cell<'a>>,
    has_comma: bool,
    prefers_comma: bool,
    parse: impl Fn(&str, char) -> Option<f64>,
) -> (char, Option<Cell<'a>>) {
    // Without a comma, only a file that could group thousands with points is in doubt.
    if !has_comma && !prefers_comma {
        return ('.', None);
    }
    let readings = if has_comma && prefers_comma { [',', '.'] } else { ['.', ','] };
    better_reading(cells, readings, parse)
}

/// The reading that understands more values, or else the first; then also a value on which the two disagree.
fn better_reading<'a, R: Copy, T: PartialEq>(
    cells: impl Iterator<Item = Cell<'a>>,
    readings: [R; 2],
    parse: impl Fn(&str, R) -> Option<T>,
) -> (R, Option<Cell<'a>>) {
    let mut lead = 0i64;
    let mut ambiguous = None;
    for cell in cells.filter(|cell| !is_placeholder(cell.text)) {
        match readings.map(|reading| parse(cell.text, reading)) {
            [Some(first), Some(second)] if first != second => ambiguous = ambiguous.or(Some(cell)),
            [first, second] => lead += i64::from(first.is_some()) - i64::from(second.is_some()),
        }
    }
    (readings[usize::from(lead < 0)], if lead == 0 { ambiguous } else { None })
}

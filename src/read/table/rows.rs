//! The rows of a table, without blanks, comments, rules and repeats of the header.

use super::record::{Record, is_number};
use super::sample::Sample;
use crate::Result;
use crate::read::build::Notes;
use crate::read::stream::Text;

pub struct Rows<'a, 'b> {
    text: &'a mut Text<'b>,
    pub sample: &'a Sample,
    record: Record,
    /// Known once the header is passed.
    width: Option<usize>,
    header: Record,
    checksum: u32,
    /// Where each column is now, after a second header with the names in another order.
    order: Option<Vec<usize>>,
}

impl<'a, 'b> Rows<'a, 'b> {
    pub fn new(text: &'a mut Text<'b>, sample: &'a Sample) -> Self {
        Self {
            text,
            sample,
            record: Record::default(),
            width: None,
            header: Record::default(),
            checksum: 0,
            order: None,
        }
    }

    pub fn skip_heading(&mut self, title_rows: usize, has_header_row: bool, notes: &mut Notes) -> Result<()> {
        for _ in 0..title_rows {
            if let Some(line) = self.next(notes)?.map(|row| row.line) {
                notes.count("skipped {} of title above the table", "row", line);
            }
        }
        if has_header_row {
            self.header = self.next(notes)?.cloned().unwrap_or_default();
            self.checksum = self.header.checksum();
            self.record.quotes_text = self.has_quoted_header();
        }
        self.width = Some(self.sample.width());
        Ok(())
    }

    /// Whether the header's names are in quotes, as R writes all text.
    pub fn has_quoted_header(&self) -> bool {
        self.header.width() > 1 && self.header.is_quoted(0) && self.header.is_quoted(1)
    }

    pub fn next(&mut self, notes: &mut Notes) -> Result<Option<&Record>> {
        while self.record.read(self.text, self.sample.delimiter, self.width)? {
            let line = self.record.line;
            if self.sample.is_comment(&self.record) {
                let looks_like_id = self.record.cell(0).chars().nth(1).is_some_and(char::is_alphanumeric);
                if self.record.is_marked && Some(self.record.width()) == self.width && looks_like_id {
                    notes.count("skipped {} as a comment; quote the first cell to read it as data", "row", line);
                }
                continue;
            }
            if let Some(sentence) = self.record.warning {
                notes.count(sentence, "row", line);
            }
            if self.sample.margin > 0 && self.record.drop_margin(self.sample.margin) {
                notes.count("ignored the cells left of the first column in {}", "row", line);
            }
            if self.repeats_header() {
                notes.count("skipped {} of the header, as in concatenated files", "repeat", line);
                continue;
            }
            if let Some(order) = &self.order {
                self.record.rearrange(order);
            }
            return Ok(Some(&self.record));
        }
        Ok(None)
    }

    /// Whether this row has the header's names, in any order. Later rows then follow that order.
    fn repeats_header(&mut self) -> bool {
        /// Only so many names are sought in another order, since each is compared with each.
        const MAX_REORDERED: usize = 64;
        let row = &self.record;
        let header = &self.header;
        if row.text_length() != header.text_length() || row.width() != header.width() || row.checksum() != self.checksum
        {
            return false;
        }
        if row.cells().zip(header.cells()).all(|(cell, name)| cell.eq_ignore_ascii_case(name)) {
            self.order = None;
            return true;
        }
        if header.width() > MAX_REORDERED {
            return false;
        }
        let place = |name: &str| row.cells().position(|cell| cell.eq_ignore_ascii_case(name) && !is_number(name));
        let Some(order) = header.cells().map(place).collect::<Option<Vec<_>>>() else { return false };
        let is_reordering = (0..row.width()).all(|column| order.contains(&column));
        if is_reordering {
            self.order = Some(order);
        }
        is_reordering
    }
}

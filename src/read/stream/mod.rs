//! From bytes to a window of UTF-8 text that moves through the file.

mod bytes;
mod encoding;

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

pub use bytes::{Allowance, Meter};
use encoding::Decoder;

use crate::base::wording::thousands;
use crate::style::settings::input::InputSettings;
use crate::{Error, Result};

/// How much is decoded at once, and so how much can be looked at before anything is consumed.
const WINDOW_BYTES: usize = 1 << 20;

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
/// Microsoft's compound files, which xls workbooks are.
pub const COMPOUND_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

/// What a file holds, once any gzip is unpacked.
pub enum Content<'a> {
    Text(Box<Text<'a>>),
    /// A zip or compound file, whole, since its parts cannot be read in order.
    Archive(Vec<u8>),
}

impl<'a> Content<'a> {
    pub fn open(source: Box<dyn Read + 'a>, meter: &'a Meter, settings: &InputSettings) -> Result<Self> {
        let unpacked = bytes::unpacked(source, meter, settings).map_err(from_io)?;
        let (magic, whole) = bytes::peeked(unpacked, ZIP_MAGIC.len()).map_err(from_io)?;
        if magic != ZIP_MAGIC && magic != COMPOUND_MAGIC {
            return Ok(Self::Text(Box::new(Text::open(Box::new(whole), meter, settings)?)));
        }
        let mut archive = Vec::new();
        whole.take(settings.max_unpacked_bytes.saturating_add(1)).read_to_end(&mut archive).map_err(from_io)?;
        Allowance::for_unpacking(meter, settings).spend(archive.len() as u64)?;
        Ok(Self::Archive(archive))
    }
}

pub struct Text<'a> {
    decoder: Decoder<'a>,
    window: String,
    position: usize,
    is_complete: bool,
    lines: LineCount,
    max_value_bytes: usize,
    /// Bytes taken through `BufRead` since the last [`Self::end_value`].
    taken: usize,
    allowance: Allowance<'a>,
}

impl<'a> Text<'a> {
    /// Decodes bytes that are already unpacked. `meter` is that of the file which they come from.
    pub fn open(bytes: Box<dyn Read + 'a>, meter: &'a Meter, settings: &InputSettings) -> Result<Self> {
        Self::decoding(Decoder::new(bytes, settings)?, LineCount::default(), meter, settings)
    }

    /// The rows of a sheet, each ended by CR. An LF is inside a cell, so a line's number is its row's.
    pub fn of_sheet(rows: &'a str, meter: &'a Meter, settings: &InputSettings) -> Result<Self> {
        let lines = LineCount { ignores_line_feeds: true, ..LineCount::default() };
        Self::decoding(Decoder::utf8(Box::new(rows.as_bytes())), lines, meter, settings)
    }

    fn decoding(decoder: Decoder<'a>, lines: LineCount, meter: &'a Meter, settings: &InputSettings) -> Result<Self> {
        let mut text = Self {
            decoder,
            window: String::new(),
            position: 0,
            is_complete: false,
            lines,
            max_value_bytes: settings.max_value_bytes as usize,
            taken: 0,
            allowance: Allowance::for_expanding(meter, settings),
        };
        text.extend()?;
        Ok(text)
    }

    /// What is decoded and not yet consumed.
    #[inline]
    pub fn rest(&self) -> &str {
        &self.window[self.position..]
    }

    /// The same as bytes.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.window.as_bytes()[self.position..]
    }

    /// Whether [`Self::rest`] reaches the end of the file.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Makes [`Self::rest`] longer, or complete. It at least doubles, so parsing a value again stays linear.
    pub fn extend(&mut self) -> Result<()> {
        self.check_size(self.rest().len())?;
        let line = self.line();
        self.window.drain(..self.position);
        self.lines.searched -= std::mem::take(&mut self.position);
        let wanted = self.window.len() + self.window.len().max(WINDOW_BYTES / 2);
        while !self.is_complete && self.window.len() < wanted {
            self.is_complete = self
                .decoder
                .decode(&mut self.window)
                .map_err(|error| from_io(error).at_line(line + self.window.matches('\n').count() as u64))?;
        }
        Ok(())
    }

    #[inline]
    pub fn advance(&mut self, bytes: usize) {
        self.position += bytes;
    }

    /// The length of what starts here, extending until `length_of` finds its end. `None` if the file ends first.
    pub fn measure(&mut self, length_of: impl Fn(&str) -> Option<usize>) -> Result<Option<usize>> {
        loop {
            match length_of(self.rest()) {
                Some(length) => return self.check_size(length).map(|()| Some(length)),
                None if self.is_complete => return Ok(None),
                None => self.extend()?,
            }
        }
    }

    /// The length up to the first letter that `stops`, or to the end of the file.
    pub fn length_until(&mut self, stops: impl Fn(char) -> bool) -> Result<usize> {
        let length = self.measure(|rest| rest.find(&stops))?.unwrap_or(self.rest().len());
        self.check_size(length).map(|()| length)
    }

    /// Moves to the next letter that is no space, with at least one more in view unless the file ends.
    pub fn skip_spaces(&mut self) -> Result<()> {
        loop {
            self.advance(self.rest().len() - self.rest().trim_start().len());
            if self.is_complete || self.rest().len() > char::MAX.len_utf8() {
                return Ok(());
            }
            self.extend()?;
        }
    }

    pub fn skip_line(&mut self) -> Result<()> {
        let length = self.length_until(is_line_end)?;
        self.advance(length);
        Ok(())
    }

    /// Takes the next line that is not blank, without the spaces around it, and gives its number.
    pub fn read_line(&mut self, line: &mut String) -> Result<Option<u64>> {
        self.skip_spaces()?;
        let number = self.line();
        let length = self.length_until(is_line_end)?;
        self.rest()[..length].trim_end().clone_into(line);
        self.advance(length);
        Ok((length > 0).then_some(number))
    }

    /// Like [`Self::read_line`], past lines that start with `mark`.
    pub fn read_uncommented_line(&mut self, mark: char, line: &mut String) -> Result<Option<u64>> {
        loop {
            let number = self.read_line(line)?;
            if !line.starts_with(mark) {
                return Ok(number);
            }
        }
    }

    /// What the file's statements may expand to, with nothing yet spent.
    pub fn allowance(&self) -> Allowance<'a> {
        self.allowance.clone()
    }

    /// Refuses a value of this size that starts here, if it is over the limit.
    #[inline]
    pub fn check_size(&mut self, bytes: usize) -> Result<()> {
        if bytes <= self.max_value_bytes { Ok(()) } else { Err(self.too_large()) }
    }

    pub fn too_large(&mut self) -> Error {
        let message = format!("one value is larger than the limit of {} bytes", thousands(self.max_value_bytes));
        over_limit(message, "max_value_bytes").at_line(self.line())
    }

    /// Checks what was taken through `BufRead` as one value, and starts the next.
    #[inline]
    pub fn end_value(&mut self) -> Result<()> {
        let taken = std::mem::take(&mut self.taken);
        self.check_size(taken)
    }

    /// The line, from 1, on which [`Self::rest`] starts.
    #[inline]
    pub fn line(&mut self) -> u64 {
        self.lines.count_before(self.position, self.window.as_bytes()) + 1
    }

    pub fn encoding_warning(&self) -> Option<String> {
        self.decoder.warning()
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.position == self.window.len() && !self.is_complete {
            self.check_size(self.taken).and_then(|()| self.extend()).map_err(io::Error::other)?;
        }
        Ok(&self.window.as_bytes()[self.position..])
    }

    fn consume(&mut self, bytes: usize) {
        self.position += bytes;
        self.taken += bytes;
    }
}

pub fn is_line_end(letter: char) -> bool {
    letter == '\n' || letter == '\r'
}

/// The lines that are not blank, without the spaces around them, for telling a format.
pub fn lines(head: &str) -> impl Iterator<Item = &str> + Clone {
    head.split(is_line_end).map(str::trim).filter(|line| !line.is_empty())
}

/// The text after any spaces and comments at its start: `/* */`, `//` and `#`.
pub fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let block = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/"));
        let line = || rest.strip_prefix("//").or(rest.strip_prefix('#'))?.split_once(is_line_end);
        let Some((_, after)) = block.or_else(line) else { return rest };
        rest = after.trim_start();
    }
}

/// The text with each CRLF or CR as an LF.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// Counts LF, CRLF and CR alike.
#[derive(Default)]
struct LineCount {
    /// Every line's end before this place in the window is counted.
    searched: usize,
    ends: u64,
    /// Whether the byte before `searched` is a CR.
    follows_return: bool,
    ignores_line_feeds: bool,
}

impl LineCount {
    /// It is asked for every token, so it searches ahead to the next end, and mostly has nothing to do.
    #[inline]
    fn count_before(&mut self, position: usize, window: &[u8]) -> u64 {
        while self.searched < position {
            let byte = window[self.searched];
            self.ends += u64::from(byte == b'\r' || byte == b'\n' && !self.follows_return && !self.ignores_line_feeds);
            self.follows_return = byte == b'\r';
            self.searched += 1;
            let rest = &window[self.searched..];
            let plain = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            self.follows_return &= plain == 0;
            self.searched += plain;
        }
        self.ends
    }
}

pub fn over_limit(message: String, key: &str) -> Error {
    Error::input(message).with_hint(format!("if the file is valid, raise the limit with `--set input.{key}=N`"))
}

pub fn too_deep(settings: &InputSettings) -> Error {
    over_limit(format!("the nesting is deeper than the limit of {} levels", thousands(settings.max_depth)), "max_depth")
}

/// Our own error, if this one only carried it through a reader.
pub fn from_io(error: impl std::borrow::Borrow<io::Error>) -> Error {
    let error = error.borrow();
    let carried = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>());
    carried.cloned().unwrap_or_else(|| Error::input(format!("cannot read the file: {error}")))
}

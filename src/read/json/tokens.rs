//! JSON's tokens, with the bare `NaN` and `Infinity` that Python writes.

use crate::read::build::excerpt;
use crate::read::stream::Text;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Null,
    Boolean,
    Number,
    Text,
    Array,
    Object,
}

pub struct Tokens<'a, 'b> {
    pub text: &'a mut Text<'b>,
}

impl Tokens<'_, '_> {
    /// The next byte that is not white space.
    #[inline(always)]
    pub fn peek(&mut self) -> Result<Option<u8>> {
        match *self.text.bytes() {
            [next, ..] if !next.is_ascii_whitespace() => Ok(Some(next)),
            [b' ', next, ..] if !next.is_ascii_whitespace() => {
                self.text.advance(1);
                Ok(Some(next))
            }
            _ => self.peek_far(),
        }
    }

    fn peek_far(&mut self) -> Result<Option<u8>> {
        loop {
            let rest = self.text.bytes();
            let blank = rest.iter().take_while(|byte| byte.is_ascii_whitespace()).count();
            let next = rest.get(blank).copied();
            self.text.advance(blank);
            if next.is_some() || self.text.is_complete() {
                return Ok(next);
            }
            self.text.extend()?;
        }
    }

    /// Consumes `mark` if it comes next.
    #[inline(always)]
    pub fn take(&mut self, mark: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(mark);
        self.text.advance(is_next.into());
        Ok(is_next)
    }

    /// Moves past a comma to the next item of an array or object, or past its `closer`. A last comma is forgiven.
    #[inline(always)]
    pub fn has_item(&mut self, closer: u8, is_first: bool) -> Result<bool> {
        let is_parted = is_first || self.take(b',')?;
        match self.take(closer)? {
            false if !is_parted => Err(self.unexpected(&format!("`,` or `{}`", char::from(closer)))),
            is_closed => Ok(!is_closed),
        }
    }

    /// Appends a member's name, and moves past its colon.
    #[inline(always)]
    pub fn key(&mut self, out: &mut String) -> Result<()> {
        if self.peek()? != Some(b'"') {
            return Err(self.unexpected("a name in double quotes"));
        }
        self.string(out)?;
        if self.take(b':')? { Ok(()) } else { Err(self.unexpected("`:`")) }
    }

    /// Moves past an opening bracket, or past a whole simple value whose text it appends.
    #[inline(always)]
    pub fn value(&mut self, out: &mut String) -> Result<Type> {
        match self.peek()? {
            Some(b'"') => self.string(out).map(|()| Type::Text),
            Some(bracket @ (b'[' | b'{')) => {
                self.text.advance(1);
                Ok(if bracket == b'[' { Type::Array } else { Type::Object })
            }
            _ => self.word(out),
        }
    }

    fn word(&mut self, out: &mut String) -> Result<Type> {
        let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
        let length = self.measure(|rest| rest.iter().position(|byte| !is_part(byte)))?;
        let word = &self.text.rest()[..length.unwrap_or(self.text.rest().len())];
        let kind = match word {
            "null" => Type::Null,
            "true" | "false" => Type::Boolean,
            _ if is_plain_number(word) || word.parse::<f64>().is_ok() => Type::Number,
            _ if length.is_none() => return Err(self.cut_off()),
            _ => return Err(self.unexpected("a value")),
        };
        out.push_str(if kind == Type::Null { "" } else { word });
        self.text.advance(word.len());
        Ok(kind)
    }

    #[inline(always)]
    fn string(&mut self, out: &mut String) -> Result<()> {
        // Most strings are short, and have no escape.
        let start = self.text.bytes().get(1..).and_then(<[u8]>::first_chunk::<16>);
        if let Some(start) = start
            && let Some(end) = start.iter().position(|&byte| byte == b'"' || byte == b'\\')
            && start[end] == b'"'
        {
            self.text.check_size(end + 2)?;
            out.push_str(&self.text.rest()[1..=end]);
            self.text.advance(end + 2);
            return Ok(());
        }
        self.long_string(out)
    }

    fn long_string(&mut self, out: &mut String) -> Result<()> {
        let Some(length) = self.measure(quoted_length)? else { return Err(self.cut_off()) };
        if unescape(&self.text.rest()[1..length - 1], out).is_none() {
            return Err(self.malformed("a string has an unknown backslash escape".into()));
        }
        self.text.advance(length);
        Ok(())
    }

    /// The length of the token that starts here, unless the file ends first.
    fn measure(&mut self, length: impl Fn(&[u8]) -> Option<usize>) -> Result<Option<usize>> {
        loop {
            match length(self.text.bytes()) {
                Some(length) => return self.text.check_size(length).map(|()| Some(length)),
                None if self.text.is_complete() => return Ok(None),
                None => self.text.extend()?,
            }
        }
    }

    pub fn unexpected(&mut self, expected: &str) -> Error {
        match self.text.rest().split(['\n', '\r']).next().filter(|found| !found.is_empty()) {
            Some(found) => self.malformed(format!("expected {expected}, but found `{}`", excerpt(found))),
            None => self.cut_off(),
        }
    }

    fn malformed(&mut self, cause: String) -> Error {
        let error = Error::input(format!("the JSON is malformed: {cause}")).at_line(self.text.line());
        error.with_hint("correct that line, or export the file again")
    }

    fn cut_off(&mut self) -> Error {
        let error = Error::input("the JSON is truncated: it ends inside a value").at_line(self.text.line());
        error.with_hint("copy or export the file again")
    }
}

/// Whether it is digits with at most one point among them, which spares working out its value.
fn is_plain_number(word: &str) -> bool {
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    digits > 0 && digits + usize::from(word.as_bytes().contains(&b'.')) == word.len()
}

/// With both quotes.
fn quoted_length(rest: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += rest.get(at..)?.iter().position(|&byte| byte == b'"' || byte == b'\\')?;
        if rest[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// Half of a surrogate pair becomes the replacement character.
fn unescape(mut rest: &str, out: &mut String) -> Option<()> {
    while let Some(at) = rest.bytes().position(|byte| byte == b'\\') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let mut units = Vec::new();
        while let Some(after) = rest.strip_prefix("\\u") {
            units.push(u16::from_str_radix(after.get(..4)?, 16).ok()?);
            rest = &after[4..];
        }
        if units.is_empty() {
            let escape = b"\"\\/'bfnrt".iter().position(|known| rest.as_bytes().get(1) == Some(known))?;
            out.push(char::from(b"\"\\/'\x08\x0c\n\r\t"[escape]));
            rest = &rest[2..];
        }
        out.extend(char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
    out.push_str(rest);
    Some(())
}

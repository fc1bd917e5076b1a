//! GML as a stream of keys, each with a value or a record between brackets.

use html_escape::decode_html_entities;

use crate::read::build::excerpt;
use crate::read::stream::{Text, too_deep, with_line_feeds};
use crate::style::settings::input::InputSettings;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// A key with a number, or another bare word.
    Bare,
    Quoted,
    /// A key with `[`.
    Open,
    /// A `]`, or the end of the file outside all records.
    Close,
}

pub struct Pairs<'a, 'b> {
    text: &'a mut Text<'b>,
    settings: &'a InputSettings,
    depth: usize,
    pub key: String,
    pub value: String,
    pub line: u64,
}

pub fn ends_word(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '[' | ']' | '"')
}

pub fn starts_key(letter: char) -> bool {
    letter.is_alphabetic() || letter == '_'
}

impl<'a, 'b> Pairs<'a, 'b> {
    pub fn new(text: &'a mut Text<'b>, settings: &'a InputSettings) -> Self {
        Self { text, settings, depth: 0, key: String::new(), value: String::new(), line: 1 }
    }

    pub fn next(&mut self) -> Result<Step> {
        self.advance().map_err(|error| error.at_line(self.line))
    }

    /// Moves to the end of the record that was just opened.
    pub fn skip_record(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }

    fn advance(&mut self) -> Result<Step> {
        let first = self.first_letter()?;
        self.line = self.text.line();
        match first {
            None if self.depth == 0 => Ok(Step::Close),
            None => Err(cut_off("it ends inside a record")),
            Some(']') if self.depth == 0 => Err(malformed("there is an extra `]`")),
            Some(']') => {
                self.text.advance(1);
                self.depth -= 1;
                Ok(Step::Close)
            }
            Some(letter) if starts_key(letter) => {
                take_word(self.text, &mut self.key)?;
                self.value()
            }
            Some(_) => {
                let found = excerpt(self.text.rest().split(char::is_whitespace).next().unwrap_or_default());
                Err(malformed(&format!("expected a key, but found `{found}`")))
            }
        }
    }

    fn value(&mut self) -> Result<Step> {
        match self.first_letter()? {
            None => Err(cut_off("it ends after a key")),
            Some(']') => Err(malformed(&format!("`{}` has no value", excerpt(&self.key)))),
            Some('[') if self.depth >= self.settings.max_depth => Err(too_deep(self.settings)),
            Some('[') => {
                self.text.advance(1);
                self.depth += 1;
                Ok(Step::Open)
            }
            Some('"') => {
                let length = self.text.measure(|rest| rest[1..].find('"'))?;
                let length = length.ok_or_else(|| cut_off("a quote opens here and never closes"))?;
                self.value.clear();
                self.value += &decode_html_entities(&with_line_feeds(&self.text.rest()[1..=length]));
                self.text.advance(length + 2);
                Ok(Step::Quoted)
            }
            Some(_) => take_word(self.text, &mut self.value).map(|()| Step::Bare),
        }
    }

    /// Moves past spaces and comments.
    fn first_letter(&mut self) -> Result<Option<char>> {
        loop {
            self.text.skip_spaces()?;
            match self.text.rest().chars().next() {
                Some('#') => self.text.skip_line()?,
                first => return Ok(first),
            }
        }
    }
}

fn take_word(text: &mut Text, word: &mut String) -> Result<()> {
    let length = text.length_until(ends_word)?;
    text.rest()[..length].clone_into(word);
    text.advance(length);
    Ok(())
}

fn cut_off(cause: &str) -> Error {
    Error::input(format!("the GML is truncated or malformed: {cause}")).with_hint("copy or export the file again")
}

fn malformed(cause: &str) -> Error {
    Error::input(format!("the GML is malformed: {cause}"))
        .with_hint("give each key one value; text needs quotes around it, and `&quot;` for a quote inside it")
}

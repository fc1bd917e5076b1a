//! Typed settings from TOML values, with the key of whatever is wrong.
//!
//! toml's own deserializer, wrapped to track keys, makes several times as much code for each settings struct, and the
//! first build has to optimise all of it.

use std::fmt;

use serde::de::value::{SeqDeserializer, StrDeserializer};
use serde::de::{DeserializeOwned, DeserializeSeed, Error, IntoDeserializer, MapAccess, Unexpected, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};
use toml::Value;

pub fn typed<T: DeserializeOwned>(value: &Value) -> Result<T, Invalid> {
    T::deserialize(Source(value))
}

/// Displays its message alone.
#[derive(Debug)]
pub struct Invalid {
    /// Dotted, from the value that was given.
    pub key: String,
    message: String,
}

impl Invalid {
    fn under(self, table: &str) -> Self {
        Self { key: if self.key.is_empty() { table.into() } else { format!("{table}.{}", self.key) }, ..self }
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Invalid {}

impl Error for Invalid {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self { key: String::new(), message: message.to_string() }
    }
}

struct Source<'a>(&'a Value);

impl IntoDeserializer<'_, Invalid> for Source<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Source<'_> {
    type Error = Invalid;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Invalid> {
        match self.0 {
            Value::Boolean(value) => visitor.visit_bool(*value),
            Value::Integer(value) => visitor.visit_i64(*value),
            Value::Float(value) => visitor.visit_f64(*value),
            Value::String(value) => visitor.visit_str(value),
            Value::Datetime(value) => visitor.visit_str(&value.to_string()),
            Value::Array(values) => SeqDeserializer::new(sources(values)).deserialize_any(visitor),
            Value::Table(table) => visitor.visit_map(Entries { rest: table.iter(), current: None }),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Invalid> {
        match self.0 {
            Value::Table(table) => visitor.visit_map(Entries { rest: table.iter(), current: None }),
            other => Err(Invalid::invalid_type(Unexpected::Other(other.type_str()), &"a table")),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, words: &[&str], visitor: V) -> Result<V::Value, Invalid> {
        match self.0 {
            Value::String(word) => visitor.visit_enum(StrDeserializer::new(word)),
            other => Err(not_among(other, words)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Invalid> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Invalid> {
        visitor.visit_newtype_struct(self)
    }

    forward_to_deserialize_any! {
        bool u8 u16 u32 u64 i8 i16 i32 i64 f32 f64 char str string unit seq bytes byte_buf map unit_struct tuple_struct
        tuple ignored_any identifier
    }
}

fn sources(values: &[Value]) -> impl Iterator<Item = Source<'_>> {
    values.iter().map(Source)
}

fn not_among(value: &Value, words: &[&str]) -> Invalid {
    Invalid::custom(format!("expected one of `{}`, found `{value}`", words.join("`, `")))
}

struct Entries<'a> {
    rest: toml::map::Iter<'a, String, Value>,
    current: Option<(&'a String, &'a Value)>,
}

impl<'de> MapAccess<'de> for Entries<'_> {
    type Error = Invalid;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Invalid> {
        self.current = self.rest.next();
        let Some((key, _)) = self.current else { return Ok(None) };
        seed.deserialize(StrDeserializer::<Invalid>::new(key)).map(Some).map_err(|error| error.under(key))
    }

    // One copy for each type of value, rather than one for each key.
    #[inline(never)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Invalid> {
        let (key, value) = self.current.ok_or_else(|| Invalid::custom("a value has no key"))?;
        seed.deserialize(Source(value)).map_err(|error| error.under(key))
    }
}

#[cfg(test)]
mod tests {
    use crate::Style;

    #[test]
    fn an_invalid_value_is_named_by_its_whole_key() {
        for (key, value, problem) in [
            ("labels.wrong_name", "1", "labels.wrong_name"),
            ("halos.show", "3", "`halos.show`: invalid type: integer `3`, expected a boolean"),
            ("labels.side", "[1]", "`labels.side`: expected one of `beside`, `below`, `center`, found `[1]`"),
            ("notes", "[{ node = 'a', text = 'b', at = [1, 2, 3] }]", "`notes.at`: invalid length 3"),
            ("notes", "['a']", "`notes`: invalid type: string, expected a table"),
        ] {
            let message = Style::preset("atlas").unwrap().set(key, value).unwrap_err().to_string();
            assert!(message.contains(problem), "{message}");
        }
    }
}

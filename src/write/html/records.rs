//! What tooltips and the search box know: names, aliases, attributes and facts.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::Serialize;

use crate::network::Table;
use crate::scene::Fact;
use crate::scene::details::Records;

/// An attribute, with its value for each node or edge of the page.
#[derive(Serialize)]
pub struct Attribute<'a> {
    name: &'a str,
    values: Vec<Option<Cow<'a, str>>>,
}

/// The table's values in these rows.
pub fn attributes<'a>(table: &'a Table, rows: &[Option<u32>]) -> Vec<Attribute<'a>> {
    let all = table.columns.iter().map(|column| Attribute {
        name: &column.name,
        values: rows.iter().map(|row| column.text((*row)? as usize)).collect(),
    });
    all.filter(|attribute| attribute.values.iter().any(Option::is_some)).collect()
}

/// A node of the network, whether the figure draws it as a dot or only counts it in a bar, a cell or the listing.
#[derive(Serialize)]
pub struct Member<'a> {
    id: &'a str,
    pub name: &'a str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    aliases: &'a [String],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    facts: &'a [Fact],
    #[serde(rename = "isAbsent", skip_serializing_if = "std::ops::Not::not")]
    is_absent: bool,
}

/// The page's members, numbered as they are added.
pub struct MemberList<'a> {
    records: &'a Records,
    row_of: HashMap<&'a str, u32>,
    number_of: HashMap<&'a str, u32>,
    pub members: Vec<Member<'a>>,
    /// Each member's row in the records.
    pub rows: Vec<Option<u32>>,
}

impl<'a> MemberList<'a> {
    pub fn new(records: &'a Records) -> Self {
        let row_of = records.ids.iter().map(String::as_str).zip(0..).collect();
        Self { records, row_of, number_of: HashMap::new(), members: Vec::new(), rows: Vec::new() }
    }

    pub fn add(&mut self, id: &'a str, row: Option<u32>, facts: &'a [Fact]) -> u32 {
        let number = self.members.len() as u32;
        let name = row.and_then(|row| self.records.names.get(row as usize)).map_or(id, String::as_str);
        let aliases = row.and_then(|row| self.records.aliases.get(row as usize)).map_or(&[][..], Vec::as_slice);
        let is_absent = row.is_some_and(|row| self.records.are_absent.get(row as usize) == Some(&true));
        self.members.push(Member { id, name, aliases, facts, is_absent });
        self.rows.push(row);
        self.number_of.entry(id).or_insert(number);
        number
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.number_of.get(id).copied()
    }

    pub fn find_or_add(&mut self, id: &'a str) -> u32 {
        self.find(id).unwrap_or_else(|| self.add(id, self.row_of.get(id).copied(), &[]))
    }
}

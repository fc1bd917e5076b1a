//! The Python dictionary that NetworkX writes after an edge, in edge lists and adjacency lists.

use super::build::Builder;
use crate::network::spelling::quoted_items;

/// Stores each entry of `{'weight': 2, 'tags': ['a', 'b']}` as an attribute of the edge.
pub fn store(dictionary: &str, edge: u32, line: u64, builder: &mut Builder) {
    let inside = dictionary.strip_prefix('{').unwrap_or(dictionary);
    let inside = inside.strip_suffix('}').unwrap_or(inside);
    for entry in entries(inside) {
        match quoted_items(entry, &[':']).as_slice() {
            [name, value] => builder.edge_cells.set_named(name, None, edge, value, line),
            [name, ..] => {
                let value = entry.split_once(':').map_or("", |(_, value)| value.trim());
                builder.edge_cells.set_named(name, None, edge, value, line);
            }
            [] => {}
        }
    }
}

/// The parts between the commas that are outside all quotes and brackets.
fn entries(inside: &str) -> impl Iterator<Item = &str> {
    let mut quote = None;
    let mut is_escaped = false;
    let mut depth = 0i64;
    inside.split(move |letter| {
        match (quote, letter) {
            _ if is_escaped => {}
            (Some(open), _) if open == letter => quote = None,
            (None, '\'' | '"') => quote = Some(letter),
            (None, '[' | '(' | '{') => depth += 1,
            (None, ']' | ')' | '}') => depth -= 1,
            _ => {}
        }
        is_escaped = letter == '\\' && !is_escaped;
        letter == ',' && quote.is_none() && depth == 0
    })
}

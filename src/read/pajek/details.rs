//! What follows the numbers on the line of a vertex or an edge: a label, coordinates, and named parameters.

use super::words::Word;
use crate::base::color::Rgb;
use crate::read::build::{Builder, Kind, Notes, lenient_number};

const SHAPES: [&str; 9] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];
const VERTEX_PARAMETERS: [&str; 12] =
    ["ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "x_fact", "y_fact", "s_size"];

fn is_among(word: &Word, known: &[&str]) -> bool {
    known.iter().any(|known| word.text.eq_ignore_ascii_case(known))
}

/// `label x y z shape key value ...`, of which each part may be left out.
pub fn store_vertex(node: u32, words: &[Word], line: u64, builder: &mut Builder) {
    let Some(first) = words.first() else { return };
    let continues_label = |word: &&Word| {
        let is_keyword = is_among(word, &SHAPES) || is_among(word, &VERTEX_PARAMETERS);
        !first.is_quoted && !word.is_quoted && !is_keyword && !word.is_time() && word.number().is_none()
    };
    let (label, rest) = words.split_at(1 + words[1..].iter().take_while(continues_label).count());
    let label = label.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" ");
    builder.node_cells.set_named("label", Some(Kind::Text), node, &label, line);

    let coordinates: Vec<f64> = rest.iter().take(3).map_while(Word::number).collect();
    let mut rest = rest;
    if let [x, y, ..] = coordinates[..] {
        builder.looks.positions.push((node, [x, y]));
        rest = &rest[coordinates.len()..];
    }
    if let Some(shape) = rest.first().filter(|word| is_among(word, &SHAPES) || is_own_shape(rest)) {
        let shape = shape.text.to_lowercase();
        builder.looks.shapes.push((node, if shape == "box" { "rectangle".into() } else { shape }));
        rest = &rest[1..];
    }
    for (key, value) in parameters(rest, line, &mut builder.notes) {
        match key {
            "ic" => builder.looks.colors.extend(color(value, line, &mut builder.notes).map(|color| (node, color))),
            "s_size" | "x_fact" => builder.looks.sizes.extend(lenient_number(value).map(|size| (node, size))),
            _ => {}
        }
        builder.node_cells.set_named(if key == "ic" { "color" } else { key }, None, node, value, line);
    }
}

/// Whether the first word is a shape that Pajek does not come with, since it is left over from the pairs.
fn is_own_shape(words: &[Word]) -> bool {
    let count = words.iter().filter(|word| !word.is_time()).count();
    count % 2 == 1 && !words[0].is_time() && words[0].number().is_none() && !is_among(&words[0], &VERTEX_PARAMETERS)
}

/// `weight key value ...`, of which each part may be left out.
pub fn store_edge(edge: u32, words: &[Word], line: u64, builder: &mut Builder) {
    let weight = words.first().filter(|word| word.number().is_some());
    if let Some(weight) = weight {
        store_weight(edge, &weight.text, line, builder);
    }
    for (key, value) in parameters(&words[usize::from(weight.is_some())..], line, &mut builder.notes) {
        let name = match key {
            "c" => {
                builder.looks.edge_colors.extend(color(value, line, &mut builder.notes).map(|color| (edge, color)));
                "color"
            }
            "w" => {
                builder.looks.edge_widths.extend(lenient_number(value).map(|width| (edge, width)));
                "width"
            }
            "l" => "label",
            _ => key,
        };
        builder.edge_cells.set_named(name, None, edge, value, line);
    }
}

/// Once one edge has a weight, those without weigh 1.
pub fn store_weight(edge: u32, weight: &str, line: u64, builder: &mut Builder) {
    let cells = &mut builder.edge_cells;
    let column = cells.named("weight", Some(Kind::Number));
    cells.columns[column].default.get_or_insert_with(|| "1".into());
    cells.set(column, edge, weight, line);
}

fn parameters<'a>(words: &'a [Word], line: u64, notes: &mut Notes) -> Vec<(&'a str, &'a str)> {
    let mut pairs = Vec::new();
    let mut words = words.iter();
    while let Some(key) = words.next() {
        if key.is_time() {
            pairs.push(("time", key.text.trim_matches(['[', ']'])));
        } else if key.number().is_none()
            && let Some(value) = words.next()
        {
            pairs.push((&*key.text, &*value.text));
        } else {
            notes.count("ignored {} not belonging to any parameter; a label with spaces needs quotes", "word", line);
        }
    }
    pairs
}

/// A name that CSS has too, `RGBFF8000`, or `RGB(1,0.5,0)`.
fn color(text: &str, line: u64, notes: &mut Notes) -> Option<Rgb> {
    let from_shares = |list: &str| {
        let mut shares = list.trim_end_matches(')').split(',').map(|share| share.parse::<f32>().ok());
        Some(Rgb::from_shares([shares.next()??, shares.next()??, shares.next()??]))
    };
    let color = match text.strip_prefix("RGB") {
        Some(rest) => rest.strip_prefix('(').map_or_else(|| Rgb::parse(&format!("#{rest}")), from_shares),
        None => Rgb::parse(text),
    };
    if color.is_none() {
        notes.count("kept {} only as text, because the name is unknown", "colour", line);
    }
    color
}

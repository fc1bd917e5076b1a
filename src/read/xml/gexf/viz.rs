//! GEXF's `viz` elements, which may change over time.

use std::mem::discriminant;

use super::{Class, Element, Gexf, Timed};
use crate::Result;
use crate::base::color::Rgb;
use crate::read::build::color;
use crate::read::xml::document::Document;
use crate::read::xml::timeline::Spell;

/// What a `viz` element says.
pub enum Look {
    Position([f64; 2]),
    Size(f64),
    Shape(String),
    Color(Rgb),
}

impl Gexf<'_, '_> {
    pub(super) fn look(&mut self, tag: &mut Document) -> Result<()> {
        let Some(&Element { class, row, .. }) = self.open.last() else { return Ok(()) };
        let look = match (tag.name(), class) {
            ("position", Class::Node) => {
                tag.number("x").zip(tag.number("y")).map(|(x, y)| Look::Position([x, 0.0 - y]))
            }
            ("size", Class::Node) | ("thickness", Class::Edge) => tag.number("value").map(Look::Size),
            ("shape", Class::Node) => tag.get("value").map(|shape| Look::Shape(shape.to_lowercase())),
            ("color", _) => viz_color(tag).map(Look::Color),
            _ => return Ok(()),
        };
        let Some(look) = look else {
            self.builder.notes.count("skipped {} with a missing or bad value", "viz element", tag.line);
            return Ok(());
        };
        if self.is_dynamic || self.as_of.is_some() {
            let spells = self.spells_within(tag)?;
            if !self.is_current(Timed::Look(discriminant(&look)), &spells) {
                return Ok(());
            }
        }
        let looks = &mut self.builder.looks;
        match (look, class) {
            (Look::Position(position), _) => looks.positions.push((row, position)),
            (Look::Shape(shape), _) => looks.shapes.push((row, shape)),
            (Look::Size(size), Class::Node) => looks.sizes.push((row, size)),
            (Look::Size(width), Class::Edge) => looks.edge_widths.push((row, width)),
            (Look::Color(color), Class::Node) => looks.colors.push((row, color)),
            (Look::Color(color), Class::Edge) => looks.edge_colors.push((row, color)),
        }
        Ok(())
    }

    /// Reads to the end of a `viz` element, and gives the times at which it holds.
    fn spells_within(&self, tag: &mut Document) -> Result<Vec<Spell>> {
        let depth = tag.depth();
        let mut spells = Spell::all_of(tag, &self.zone);
        while tag.next_child(depth)? {
            while tag.next_child(depth + 1)? {
                spells.extend(Spell::all_of(tag, &self.zone));
            }
        }
        Ok(spells)
    }
}

fn viz_color(tag: &Document) -> Option<Rgb> {
    let channel = |name| tag.number(name).map(|value| value.round() as u8);
    let by_channel = || Some(Rgb([channel("r")?, channel("g")?, channel("b")?]));
    tag.get("hex").and_then(|hex| color(&format!("#{}", hex.trim().trim_start_matches('#')))).or_else(by_channel)
}

//! The bar that says how long things are: on the ground, or along edges whose lengths are data.

use super::kind::Drawing;
use super::node_link::{OwnMark, Stage};
use crate::base::geometry::{Rect, point};
use crate::base::rounding::round_numbers;
use crate::base::wording::short_number;
use crate::label::{Align, Block};
use crate::layout::measured::Measured;
use crate::scene::{Mark, Pen};
use crate::text::Weight;

/// The height of the bar with its text, in ems.
pub const HEIGHT: f32 = 1.8;

/// The bar's room, in the lower left corner of the frame.
pub fn area(stage: &Stage, frame: Rect) -> Rect {
    let height = stage.page.type_sizes.note * HEIGHT;
    Rect::sized(frame.left, frame.bottom - height, frame.width() / 5.0, height)
}

/// The longest round length that fits, where each unit takes `per_unit` millimetres. `text` puts a length into words.
pub fn draw(stage: &Stage, area: Rect, per_unit: f64, text: impl Fn(f64) -> String, drawing: &mut Drawing) {
    let page = stage.page;
    let longest = f64::from(area.width()) / per_unit;
    let length = round_numbers(longest / 10.0).take_while(|&length| length <= longest).last().unwrap_or(longest);
    let ends =
        [0.0, (length * per_unit) as f32].map(|along| point(area.left + along, area.bottom - area.height() * 0.1));
    let bar = Mark::line(&ends, Pen::solid(page.inks.quiet, page.line(area.height() / 10.0)));
    drawing.picture.add_marks("scale", bar.into_iter().collect());
    let text = Block::line(stage.context.fonts(), &text(length), page.type_sizes.note, Weight::Regular);
    drawing.picture.add_labels("scale-text", vec![text.at(area.top_left(), Align::Left, page.inks.quiet)]);
}

pub struct EdgeLengths<'a>(pub &'a Measured);

impl OwnMark for EdgeLengths<'_> {
    fn draw(&self, stage: &Stage, drawing: &mut Drawing) {
        let per_unit = f64::from(stage.placement.geometry.scale) / self.0.longest;
        let text = |length: f64| format!("{} = {}", self.0.field, short_number(length));
        draw(stage, area(stage, stage.frame), per_unit, text, drawing);
    }

    fn reserved(&self, stage: &Stage) -> Vec<Rect> {
        vec![area(stage, stage.frame)]
    }

    fn covers(&self, _: Rect) -> bool {
        true
    }
}

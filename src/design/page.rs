//! The page

use super::Ramp;
use crate::style::Settings;

/// The side of a map's page in mm, by the number of nodes. Each node then has room for a short label.
pub const SIDE: Ramp = Ramp::power(&[(16.0, 70.0), (160_000.0, 7000.0)]);
/// The least side of an automatic page in mm, which holds a title and a legend.
pub const SHORTEST_SIDE: f32 = 160.0;
/// The greatest side in mm, which is about what a poster printer takes.
pub const LONGEST_SIDE: f32 = 1000.0;
/// A side is rounded up to so many mm, so that most added nodes leave the page as it is.
pub const SIDE_STEP: f32 = 5.0;

/// The margin in mm, by the page's side. The rows are a column, a small figure, a small poster and a large one.
pub const MARGIN: Ramp = Ramp::straight(&[(89.0, 2.5), (160.0, 6.0), (300.0, 11.0), (1000.0, 26.0)]);
/// The margin in print, in mm. The paper's own margins lie around it.
pub const PRINTED_MARGIN: f32 = 1.5;
/// The margin in mm of a page that is cut to its drawing, which is meant to stand within a document.
pub const FITTED_MARGIN: f32 = 4.0;
/// The smallest label in points, by the page's side. A poster's is still read from close by.
pub const SMALLEST_LABEL: Ramp = Ramp::straight(&[(89.0, 5.0), (160.0, 6.0), (300.0, 7.0), (1000.0, 8.0)]);
/// The largest label in points, by the page's side. A poster's is read from a few steps away.
pub const LARGEST_LABEL: Ramp = Ramp::straight(&[(89.0, 7.0), (160.0, 11.0), (300.0, 14.0), (1000.0, 24.0)]);
/// The type of legends and captions in points, by the page's side. They are read from where the whole is seen.
pub const NOTE: Ramp = Ramp::straight(&[(89.0, 5.0), (160.0, 6.5), (300.0, 8.5), (1000.0, 20.0)]);
/// The title in points, by the page's side. A poster's is read from across the room.
pub const TITLE: Ramp = Ramp::straight(&[(89.0, 8.0), (160.0, 13.0), (300.0, 21.0), (1000.0, 62.0)]);
/// The side in mm under which those sizes stop shrinking on paper. On a page sized in pixels they go on.
pub const COLUMN: f32 = 89.0;
/// The smallest type in pixels, on a page sized in pixels. A screen blurs anything smaller.
pub const SMALLEST_TYPE_IN_PIXELS: f32 = 10.05;
/// The thinnest line in points, where a journal names none. A press drops thinner ones.
pub const THINNEST_IN_PRINT: f32 = 0.25;

/// The resolution in dpi, which is the usual one for print.
pub const USUAL_DPI: f32 = 300.0;
/// The resolution in dpi of a journal's figure whose nodes would run together at the journal's own.
pub const FINE_DPI: f32 = 600.0;
/// Nodes run together if they lie fewer than so many pixels apart.
pub const MIN_PIXELS_PER_NODE: f32 = 20.0;

/// Whether the figure is part of a printed paper.
pub fn is_print(settings: &Settings) -> bool {
    settings.journal.0.is_some()
}

/// What gives a figure more room on this medium.
pub fn way_to_widen(settings: &Settings) -> &'static str {
    if is_print(settings) { "use a wider column" } else { "choose a larger --size" }
}

/// The width of the paper's column, in millimetres.
pub fn column_width(settings: &Settings) -> Option<f32> {
    settings.journal.0.as_ref().map(|journal| journal.width)
}

/// Whether the page's height is ours to choose, so that a strip can be added to it.
pub fn may_grow(settings: &Settings) -> bool {
    !is_print(settings) && settings.page.size.given().is_none_or(|size| size.height.is_none())
}

/// Whether panels are lettered a, b, c, as the publisher's style has it.
pub fn has_small_panel_letters(settings: &Settings) -> bool {
    settings.journal.0.as_ref().is_some_and(|journal| journal.rules.small_panel_letters)
}

/// The margin of a page that is cut to its drawing.
pub fn fitted_margin(settings: &Settings) -> f32 {
    let usual = if is_print(settings) { PRINTED_MARGIN } else { FITTED_MARGIN };
    settings.page.margin.given().map_or(usual, |margin| margin.0)
}

/// A size from one of the tables above. Past a poster it grows with the page.
pub fn suited(ramp: Ramp, side: f32, is_in_pixels: bool) -> f32 {
    let shrinking = if is_in_pixels { (side / COLUMN).min(1.0) } else { 1.0 };
    ramp.at(side) * shrinking * (side / LONGEST_SIDE).max(1.0)
}

/// The height in mm of a row that holds one name, in a layout of columns or rings.
pub const NAME_ROW: f32 = 3.6;
/// The room in mm for the names on both sides of such a layout.
pub const ROOM_FOR_NAMES: f32 = 70.0;

/// The width and the height of a page on which two columns have a row for each name.
pub fn for_columns(rows: usize) -> [f32; 2] {
    let height = (rows as f32 * NAME_ROW * 1.15).max(90.0);
    [(height * 0.45 + ROOM_FOR_NAMES).max(SHORTEST_SIDE), height]
}

/// The page's side for each name on a circle, in rows. Names are level, so those at the top need more than a row.
pub const SIDE_PER_NAME_ON_CIRCLE: f32 = 0.62;
/// The page's side for each leaf of a radial tree, in rows. Its leaves lie less evenly than a circle's nodes.
pub const SIDE_PER_LEAF: f32 = 0.75;

/// The side of a page on which so many names fit around a ring.
pub fn for_ring(names: usize, side_per_name: f32) -> f32 {
    names as f32 * NAME_ROW * side_per_name + ROOM_FOR_NAMES
}

//! The page
//!
//! The page's *side* is its width, or less on a page that is much wider than high. Margins and font sizes follow the
//! side, and above 1 m they grow in proportion to it. A journal's limits on font sizes come first. To override these
//! rules, use `--size`, `--dpi`, `page.margin`, `labels.smallest`, `labels.largest`, `legend.size` and
//! `text.title_size`.

use super::Ramp;
use crate::style::Settings;

/// The side of a network map's page, in mm, depends on the number of nodes. Each node then has room for a short label.
pub const SIDE: Ramp = Ramp::power(&[(16.0, 70.0), (160_000.0, 7000.0)]);
/// An automatic page is at least this many mm wide. A narrower one would not hold a title and a legend.
pub const SHORTEST_SIDE: f32 = 160.0;
/// An automatic page is at most this many mm on a side. That is about what a poster printer takes.
pub const LONGEST_SIDE: f32 = 1000.0;
/// An automatic page's width is rounded up to a multiple of this many mm. Adding a node then seldom changes the page.
pub const SIDE_STEP: f32 = 5.0;

/// The margin, in mm, depends on the page's side in mm. The four sides are those of a journal's column, a small figure,
/// a small poster and a large poster.
pub const MARGIN: Ramp = Ramp::straight(&[(89.0, 2.5), (160.0, 6.0), (300.0, 11.0), (1000.0, 26.0)]);
/// A journal figure has a margin of this many mm. The journal's own margins lie around it.
pub const PRINTED_MARGIN: f32 = 1.5;
/// A page that is cut to fit its drawing, as a diagram's is, has a margin of this many mm. Such a figure is meant to
/// stand within a document.
pub const FITTED_MARGIN: f32 = 4.0;
/// The font size of the smallest label, in points, depends on the page's side in mm. It grows little, because even a
/// poster's small labels are read from close by.
pub const SMALLEST_LABEL: Ramp = Ramp::straight(&[(89.0, 5.0), (160.0, 6.0), (300.0, 7.0), (1000.0, 8.0)]);
/// The font size of the largest label, in points, depends on the page's side in mm. A poster's largest labels are read
/// from a few steps away.
pub const LARGEST_LABEL: Ramp = Ramp::straight(&[(89.0, 7.0), (160.0, 11.0), (300.0, 14.0), (1000.0, 24.0)]);
/// The font size of the legend and the caption, in points, depends on the page's side in mm. They are read from where
/// the whole page can be seen.
pub const NOTE: Ramp = Ramp::straight(&[(89.0, 5.0), (160.0, 6.5), (300.0, 8.5), (1000.0, 20.0)]);
/// The font size of the title, in points, depends on the page's side in mm. A poster's title is read from across the
/// room.
pub const TITLE: Ramp = Ramp::straight(&[(89.0, 8.0), (160.0, 13.0), (300.0, 21.0), (1000.0, 62.0)]);
/// On a page sized in pixels, margins and font sizes shrink in proportion to a side of under this many mm. On paper
/// they stop shrinking there, because smaller text would not print legibly.
pub const COLUMN: f32 = 89.0;
/// On a page sized in pixels, the font size is at least this many pixels. A screen blurs anything smaller.
pub const SMALLEST_TYPE_IN_PIXELS: f32 = 10.05;
/// A journal figure's lines are at least this many points wide, unless the journal has its own limit. A press drops
/// thinner lines.
pub const THINNEST_IN_PRINT: f32 = 0.25;

/// A figure has a resolution of this many dpi, unless it is for a journal or is a very large diagram. That is the usual
/// resolution for print.
pub const USUAL_DPI: f32 = 300.0;
/// A journal figure with closely packed nodes has a resolution of this many dpi, unless the journal limits the file's
/// size. At the journal's lowest resolution, the nodes would run together.
pub const FINE_DPI: f32 = 600.0;
/// A journal figure gets a finer resolution if the spacing of its nodes would be under this many pixels. Closer nodes
/// run together.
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

/// In the layouts `bipartite`, `circle` and `radial`, the page is sized to give each label a row this many mm high.
/// Every node can then be labelled.
pub const NAME_ROW: f32 = 3.6;
/// In the layouts `bipartite`, `circle` and `radial`, the page is this many mm wider than the drawing. The labels stand
/// on both sides of it.
pub const ROOM_FOR_NAMES: f32 = 70.0;

/// The width and the height of a page on which two columns have a row for each name.
pub fn for_columns(rows: usize) -> [f32; 2] {
    let height = (rows as f32 * NAME_ROW * 1.15).max(90.0);
    [(height * 0.45 + ROOM_FOR_NAMES).max(SHORTEST_SIDE), height]
}

/// In the layout `circle`, each node adds this share of a label's row height to the page's side. Labels are horizontal,
/// so those at the top and the bottom need more of the circle than one row.
pub const SIDE_PER_NAME_ON_CIRCLE: f32 = 0.62;
/// In the layout `radial`, each leaf adds this share of a label's row height to the page's side. Leaves lie less evenly
/// than the nodes of a circle, and so need more room.
pub const SIDE_PER_LEAF: f32 = 0.75;

/// The side of a page on which so many names fit around a ring.
pub fn for_ring(names: usize, side_per_name: f32) -> f32 {
    names as f32 * NAME_ROW * side_per_name + ROOM_FOR_NAMES
}

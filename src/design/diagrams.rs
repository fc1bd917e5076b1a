//! Diagrams
//!
//! A diagram draws each node as a box around its name. Here an *em* is the font size of those names, so the whole
//! drawing scales with them. To override these rules, use `labels.smallest` for the font size, `--size`,
//! `layout.direction`, `edges.width`, `edges.lightness`, `edges.arrow_scale`, `nodes.border_width` and
//! `nodes.size_ratio`.

use super::page::{PRINTED_MARGIN, column_width, is_print};
use super::{Design, Ramp};
use crate::base::arrowhead::Arrowhead;
use crate::base::geometry::{MM_PER_PT, Point, point};
use crate::style::Settings;

/// The names in a diagram have a font size of this many points, on a page that is sized to fit. That matches the text
/// of a document.
pub const TYPE: f32 = 10.0;
/// In a journal figure, the names in a diagram have a font size of this many points, as far as the journal's rules
/// allow. A column is narrow, and its text is small.
pub const PRINTED_TYPE: f32 = 8.0;
/// The greatest factor by which a diagram is enlarged to fill a given `--size` depends on the page's side in mm. Larger
/// names would look like a sign.
pub const MAX_GROWTH: Ramp = Ramp::straight(&[(300.0, 2.4), (30_000.0, 240.0)]);
/// An edge's label has a font size of this many ems. It must rank below the names in the boxes.
pub const SMALL_TYPE: f32 = 0.86;
/// A cluster's title has a font size of this many ems. It is bold, so it need not be larger than the names.
pub const TITLE_TYPE: f32 = 0.95;
/// A box's border is this many ems wide. That is about as heavy as the strokes of its letters.
pub const BORDER: f32 = 0.07;
/// A box's corners have a radius of this many ems. Round corners are not mistaken for the bends of edges.
pub const ROUNDING: f32 = 0.36;
/// The fold of a `note`, the tab of a `folder` and similar details measure this many ems. The box grows by as much on
/// each side, so that they keep clear of its name.
pub const ORNAMENT: f32 = 0.45;
/// A font size from the file is held between these two multiples of the file's usual size. All names then stay legible
/// on one page.
pub const TYPE_RANGE: [f32; 2] = [0.75, 3.0];
/// An image in a box is at most this many ems on a side. A photograph at its own size would dwarf every name.
pub const LARGEST_IMAGE: f32 = 16.0;
/// A diagram that sets its own page is scaled down to at most this many mm on a side. With its title and legend, it
/// then stays under the page limit of 20 m.
pub const LONGEST_DRAWING: f32 = 19_000.0;
/// An edge's width, in ems, depends on the diagram's longer side in ems. A large diagram is first seen from afar.
pub const LINE: Ramp = Ramp::straight(&[(150.0, 0.075), (225.0, 0.1125)]);
/// The contrast of a diagram's edges depends on their number. Many dark edges would outweigh the boxes.
pub const CONTRAST: Ramp = Ramp::straight(&[(200.0, 60.0), (400.0, 50.0)]);
/// An arrowhead's length is the first number times its edge's width, plus the second number in ems. It is then about as
/// large as a small letter.
pub const HEAD: [f32; 2] = [1.6, 0.43];
/// Each shape in a special arrowhead, such as a diamond, is this many times as long as a plain arrowhead. The reader
/// must be able to tell which shape it is.
pub const SHAPED_HEAD: f32 = 1.35;
/// Where size shows data, the highest box is at most this many times as high as the lowest. The lowest must already
/// hold a name, so a greater ratio would make huge boxes.
pub const SIZE_RATIO: f32 = 2.5;
/// A diagram with a title or a legend has a page at least this many mm wide. A narrower page would not hold them.
pub const MIN_WIDTH_FOR_GUIDES: f32 = 110.0;
/// Unless `--size` gives a height, the layout aims at a drawing this many times as wide as high, or in a journal figure
/// as high as wide. A screen is wide, and a column is tall.
pub const ASPECT: f32 = 1.4;

/// The size of the names, in millimetres, where the page does not limit it.
pub fn usual_em(settings: &Settings) -> f32 {
    let mut points = TYPE;
    if let Some(journal) = &settings.journal.0 {
        let lowest = journal.rules.lowest_type().unwrap_or(0.0);
        points = (lowest / SMALL_TYPE).max(PRINTED_TYPE).min(journal.rules.largest_type.unwrap_or(f32::MAX));
    }
    settings.labels.smallest.given().map_or(points, |size| size.0) * MM_PER_PT
}

/// The largest that the names may be on a page of this side.
pub fn max_em(settings: &Settings, side: f32) -> f32 {
    let may_grow = settings.page.size.given().is_some() && settings.labels.smallest.given().is_none();
    usual_em(settings) * if may_grow && !is_print(settings) { MAX_GROWTH.at(side) } else { 1.0 }
}

/// The width of the page for a drawing of this width, with its margins. A small one is not enlarged to fill a column.
pub fn page_width(settings: &Settings, needed: f32, has_guides: bool) -> f32 {
    match column_width(settings) {
        Some(column) => needed.max(column),
        None if has_guides => needed.max(MIN_WIDTH_FOR_GUIDES).ceil(),
        None => needed.ceil(),
    }
}

/// The width over the height that the layout should aim for.
pub fn aspect(settings: &Settings) -> f32 {
    let given = settings.page.size.given().and_then(|size| Some(size.width.in_mm(300.0) / size.height?.in_mm(300.0)));
    given.unwrap_or(if is_print(settings) { 1.0 / ASPECT } else { ASPECT })
}

/// The room on a page of a given width and height, in ems of the usual type.
pub fn page_in_ems(settings: &Settings) -> Option<Point> {
    let size = settings.page.size.given()?;
    Some(point(size.width.in_mm(300.0), size.height?.in_mm(300.0)) / usual_em(settings))
}

/// The width of the paper's column, in ems of the smallest type that it allows.
pub fn column_in_ems(settings: &Settings) -> Option<f32> {
    let journal = settings.journal.0.as_ref()?;
    Some((journal.width - 2.0 * PRINTED_MARGIN) / (journal.rules.lowest_type()? * MM_PER_PT))
}

/// The width of an edge in ems, in a diagram of this extent.
pub fn line_width(extent: Point) -> f32 {
    LINE.at(extent.x.max(extent.y))
}

/// The length of this arrowhead, over a plain one's.
pub fn head_scale(head: Arrowhead) -> f32 {
    if head == Arrowhead::default() { 1.0 } else { SHAPED_HEAD * head.pieces().count() as f32 }
}

impl Design {
    pub fn contrast_among_boxes(&self) -> f32 {
        CONTRAST.at(self.edges)
    }
}

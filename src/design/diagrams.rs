//! Diagrams

use super::page::{PRINTED_MARGIN, column_width, is_print};
use super::{Design, Ramp};
use crate::base::arrowhead::Arrowhead;
use crate::base::geometry::{MM_PER_PT, Point, point};
use crate::style::Settings;

/// The type of names in points, on a page that is as large as it needs to be. It matches a document's text.
pub const TYPE: f32 = 10.0;
/// The same in print, where the journal's rules allow it.
pub const PRINTED_TYPE: f32 = 8.0;
/// On a page of a set size the type grows by up to this factor, by the page's side in mm. More would look like a sign.
pub const MAX_GROWTH: Ramp = Ramp::straight(&[(300.0, 2.4), (30_000.0, 240.0)]);
/// The type of an edge's label in ems, which sets it under the names.
pub const SMALL_TYPE: f32 = 0.86;
/// The type of a cluster's title in ems. It is bold, so it need not be larger.
pub const TITLE_TYPE: f32 = 0.95;
/// A box's border in ems, about as heavy as the strokes of its letters.
pub const BORDER: f32 = 0.07;
/// The radius of a box's corners in ems, which parts them from the bends of edges.
pub const ROUNDING: f32 = 0.36;
/// The size in ems of the fold of a note, the tab of a folder and the like. A box grows by as much to hold one.
pub const ORNAMENT: f32 = 0.45;
/// The least and the most that a file's own type sizes make of the usual one, so that all stay legible.
pub const TYPE_RANGE: [f32; 2] = [0.75, 3.0];
/// The longest side in ems of an image in a box. A photograph at its own size would dwarf every name.
pub const LARGEST_IMAGE: f32 = 16.0;
/// The longest side in mm of a drawing that sets its own page, which with its guides stays under the limit of 20 m.
pub const LONGEST_DRAWING: f32 = 19_000.0;
/// An edge's width in ems, by the diagram's longer side in ems. A large diagram is first seen from afar.
pub const LINE: Ramp = Ramp::straight(&[(150.0, 0.075), (225.0, 0.1125)]);
/// How far edges lie from the background in lightness, by their number. Many would outweigh the boxes.
pub const CONTRAST: Ramp = Ramp::straight(&[(200.0, 60.0), (400.0, 50.0)]);
/// An arrowhead's length: so many widths of its edge, plus so many ems. It is about as high as a small letter.
pub const HEAD: [f32; 2] = [1.6, 0.43];
/// The length of each shape in a file's own arrowhead, over a plain one's. The reader must tell which shape it is.
pub const SHAPED_HEAD: f32 = 1.35;
/// The most that the highest box is of the lowest, where size shows a field. A name fills the lowest already.
pub const SIZE_RATIO: f32 = 2.5;
/// The narrowest page in mm that holds a title or a legend.
pub const MIN_WIDTH_FOR_GUIDES: f32 = 110.0;
/// A page of no set shape is taken to be this much wider than high, as a screen is. In print it is that much higher.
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

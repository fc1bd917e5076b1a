//! Panels: a grid of frames with headings.

use crate::analysis::Context;
use crate::base::geometry::{Rect, point};
use crate::base::wording::counted;

use crate::design;
use crate::guide::SizeHint;
use crate::label::{Align, Block};
use crate::scene::{Label, PageLayout, TextRole};
use crate::text::Weight;
use crate::{Error, Result};

/// Around each panel, as a share of its cell's shorter side.
const BORDER: f32 = 0.045;
/// A panel's shorter side is at least this many ems of its heading.
const MIN_EMS: f32 = 3.5;

fn heading_size(page: &PageLayout) -> f32 {
    page.type_sizes.allowed((page.type_sizes.note * 1.15).max(page.side / 90.0))
}

/// A page a little wider than high, for panels whose drawings have this width over height.
pub fn size_hint(context: &Context, aspect: Option<f32>) -> SizeHint {
    let count = context.panels_per_page();
    let aspect = aspect.unwrap_or(1.0).clamp(0.5, 2.0);
    let shape = |columns: usize| columns as f32 * aspect / (count.div_ceil(columns) as f32 * 1.08);
    let misfit = |columns: usize| {
        libm::logf(shape(columns) / 1.7).abs() + (count.next_multiple_of(columns) - count) as f32 * 2.4 / count as f32
    };
    let best = (1..=count).min_by(|&a, &b| misfit(a).total_cmp(&misfit(b))).unwrap_or(1);
    let columns = context.settings.panels.columns.given().map_or(best, |columns| usize::from(columns.get()).min(count));
    let side = SizeHint::for_nodes(context.whole().network.node_count(), None).side * (count as f32).sqrt();
    SizeHint::new(side, Some(shape(columns)))
}

/// The frames of so many panels within `whole`, each under room for its heading.
pub fn frames(context: &Context, page: &PageLayout, whole: Rect, count: usize, aspect: f32) -> Vec<Rect> {
    let cell_of =
        |columns: usize| point(whole.width() / columns as f32, whole.height() / count.div_ceil(columns) as f32);
    let shorter_side = |columns: &usize| (cell_of(*columns).x / aspect).min(cell_of(*columns).y);
    let best = (1..=count).max_by(|a, b| shorter_side(a).total_cmp(&shorter_side(b))).unwrap_or(1);
    let columns = context.settings.panels.columns.given().map_or(best, |columns| usize::from(columns.get()).min(count));
    let cell = cell_of(columns);
    let heading = (heading_size(page) * 1.3).min(cell.y / 3.0);
    let panel = |index: usize| {
        let corner =
            whole.top_left() + point(cell.x * (index % columns) as f32, cell.y * (index / columns) as f32 + heading);
        Rect::sized(corner.x, corner.y, cell.x, cell.y - heading).grown(-cell.x.min(cell.y) * BORDER)
    };
    (0..count).map(panel).collect()
}

/// Empty for a figure of one panel.
pub fn own_frames(context: &Context, page: &PageLayout, whole: Rect, aspect: Option<f32>) -> Vec<Rect> {
    let count = context.panel_count();
    let pages = context.page_count();
    if count == 1 {
        return Vec::new();
    }
    frames(context, page, whole, count / pages, aspect.unwrap_or(1.0).clamp(0.5, 2.0)).repeat(pages)
}

pub fn check_room(page: &PageLayout, frames: &[Rect]) -> Result<()> {
    if frames.first().is_some_and(|frame| frame.width().min(frame.height()) < heading_size(page) * MIN_EMS) {
        let message = format!("the page is too small for {}", counted(frames.len(), "panel"));
        return Err(
            Error::usage(message).with_hint("choose a larger --size, or keep fewer with --where or --edges-where")
        );
    }
    Ok(())
}

fn border(frame: Rect) -> f32 {
    frame.width().min(frame.height()) * BORDER
}

/// The letter and the title over each of these frames.
pub fn headings(context: &Context, page: &PageLayout, frames: &[Rect]) -> Vec<Label> {
    let Context { settings, network, .. } = context;
    let in_lower_case = design::page::has_small_panel_letters(settings);
    let mut labels = Vec::new();
    for (panel, &frame) in frames.iter().enumerate().filter(|(panel, _)| context.is_on_page(*panel)) {
        let title = settings.panels.titles.0.get(panel).unwrap_or(&network.panels.titles[panel]);
        let letters = letters(panel, in_lower_case);
        let texts: [&str; 2] = if context.only_panel().is_some() { [title, ""] } else { [&letters, title] };
        labels.extend(heading(context, page, texts, frame));
    }
    labels
}

/// A panel's heading, and the line to its neighbour. No label may cross these, so that each stays in its own panel.
pub fn borders(page: &PageLayout, frame: Rect) -> [Rect; 2] {
    let cell = frame.grown(border(frame));
    [Rect { top: cell.top - heading_size(page) * 1.3, bottom: cell.top, ..cell }, Rect { left: cell.right, ..cell }]
}

/// A to Z, and then AA.
fn letters(panel: usize, in_lower_case: bool) -> String {
    let letter = |place: usize| char::from(if in_lower_case { b'a' } else { b'A' } + (place % 26) as u8);
    (panel / 26).checked_sub(1).map(letter).into_iter().chain([letter(panel)]).collect()
}

/// Two texts over a panel: the first in bold, and the second as far as it fits.
pub fn heading(context: &Context, page: &PageLayout, [first, second]: [&str; 2], frame: Rect) -> Vec<Label> {
    let fonts = context.fonts();
    let size = heading_size(page);
    let first = Block::wrapped(fonts, first, size, Weight::Semibold, (frame.width() - size * 2.5).max(size * 1.6), 1);
    let indent = first.width() + size * 0.5;
    let second = Block::wrapped(fonts, second, size, Weight::Regular, frame.width() * 1.05 - indent, 1);
    let corner = point(frame.left, frame.top - border(frame) - first.height());
    let texts = [(first, 0.0), (second, indent)].into_iter().filter(|(block, _)| !block.is_empty());
    let label = |(block, indent): (Block, f32)| block.at(corner + point(indent, 0.0), Align::Left, page.inks.strong);
    texts.map(label).map(|label| Label { role: TextRole::Panel, ..label }).collect()
}

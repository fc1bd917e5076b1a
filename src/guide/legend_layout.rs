//! Sets legends on the page: in rows under the drawing, or in a column beside it.

use crate::analysis::Context;
use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect, point};
use crate::base::vocabulary::Channel;
use crate::base::wording::thousands;
use crate::label::{Align, Block};
use crate::scene::{
    Bar, Border, Head, HeadPart, Label, Legend, Mark, Node, NodeShape, PageLayout, Paint, Pen, Swatch, TextRole,
    polyline,
};
use crate::text::Weight;

/// All in ems.
const WORD_GAP: f32 = 0.45;
const ITEM_GAP: f32 = 1.3;
const ROW_HEIGHT: f32 = 1.5;
const DOT: f32 = 0.9;
const FACE: f32 = 1.15;
const LINE_LENGTH: f32 = 2.4;
const BAR_LENGTH: f32 = 11.0;
const BAR_HEIGHT: f32 = 0.8;
const TICK_LENGTH: f32 = 0.25;
const LONGEST_TEXT: f32 = 22.0;
const LONGEST_TITLE: f32 = 10.0;

#[derive(Default)]
pub struct DrawnLegend {
    pub marks: Vec<Mark>,
    pub labels: Vec<Label>,
    /// Where each entry lies, by its legend's number and its own.
    pub areas: Vec<([usize; 2], Rect)>,
}

pub struct LegendLayout<'a> {
    pub context: &'a Context<'a>,
    pub page: &'a PageLayout,
    pub legends: &'a [Legend],
}

/// A bar or an entry, with its text shaped.
struct LegendItem<'a> {
    kind: ItemKind<'a>,
    /// The width and height of the bar or the swatch.
    extent: Point,
    width: f32,
}

enum ItemKind<'a> {
    Bar(&'a Bar, Vec<Block>),
    Entry { numbers: [usize; 2], swatch: &'a Swatch, text: Block },
}

/// The legends that share a title.
struct Row<'a> {
    title: Block,
    items: Vec<LegendItem<'a>>,
}

impl<'a> LegendLayout<'a> {
    fn em(&self) -> f32 {
        self.page.type_sizes.note
    }

    fn titles(&self) -> Vec<&'a str> {
        let mut titles: Vec<&str> = Vec::new();
        for legend in self.legends {
            if !titles.contains(&legend.title.as_str()) {
                titles.push(&legend.title);
            }
        }
        titles
    }

    fn title(&self, title: &str, widest: f32) -> Block {
        Block::wrapped(self.context.fonts(), title, self.em(), Weight::Semibold, widest, 3)
    }

    fn items(&self, title: &str, widest: f32) -> Vec<LegendItem<'a>> {
        let em = self.em();
        let line = |text: &str, widest: f32| {
            Block::wrapped(self.context.fonts(), text, em, Weight::Regular, widest.max(em), 1)
        };
        let mut items = Vec::new();
        for (number, legend) in self.legends.iter().enumerate().filter(|(_, legend)| legend.title == title) {
            items.extend(legend.bar.iter().map(|bar| {
                let texts: Vec<Block> = bar.ticks.iter().map(|tick| line(&tick.text, em * LONGEST_TITLE)).collect();
                let needed = length_for_ticks(bar, &texts, em);
                let extent = point((em * BAR_LENGTH).max(needed).min(widest), em * BAR_HEIGHT);
                LegendItem { kind: ItemKind::Bar(bar, texts), extent, width: extent.x }
            }));
            let is_sized = legend.channels.contains(&Channel::NodeDiameter);
            let extents: Vec<Point> = legend.entries.iter().map(|entry| extent(&entry.swatch, is_sized, em)).collect();
            for (index, (entry, extent)) in legend.entries.iter().zip(extents).enumerate() {
                let count = match entry.count {
                    Some(count) if legend.shows_counts => format!(" ({})", thousands(count)),
                    _ => String::new(),
                };
                let lead = if extent.x > 0.0 { extent.x + em * WORD_GAP } else { 0.0 };
                let room = (widest - lead - line(&count, widest).width() - em * WORD_GAP).min(em * LONGEST_TEXT);
                let fitted = line(&entry.text, room);
                let shown = if fitted.is_cut() { fitted.text } else { entry.text.clone() };
                let text = Block::line(self.context.fonts(), &(shown + &count), em, Weight::Regular);
                items.push(LegendItem {
                    width: lead + text.width(),
                    extent,
                    kind: ItemKind::Entry { numbers: [number, index], swatch: &entry.swatch, text },
                });
            }
        }
        items
    }

    /// Draws the legends from the top of `room`, each title before its items, and gives the y under them.
    /// Short legends share a line.
    pub fn in_rows(&self, room: Rect, drawn: &mut DrawnLegend) -> f32 {
        let em = self.em();
        let widest_title = (room.width() * 0.25).min(em * LONGEST_TITLE);
        let titles: Vec<(&str, Block)> =
            self.titles().into_iter().map(|title| (title, self.title(title, widest_title))).collect();
        let left = room.left + titles.iter().map(|(_, block)| block.width()).fold(-em, f32::max) + em;
        let mut lines: Vec<Vec<(f32, f32, Row)>> = Vec::new();
        let mut end = f32::MAX;
        for (text, title) in titles {
            let row = Row { title, items: self.items(text, room.right - left) };
            let width: f32 = row.items.iter().map(|item| item.width + em * ITEM_GAP).sum();
            let title_x = end + em * 1.5;
            let items_x = title_x + row.title.width() + em;
            match lines.last_mut() {
                Some(line) if items_x + width <= room.right => {
                    line.push((title_x, items_x, row));
                    end = items_x + width;
                }
                _ => {
                    lines.push(vec![(room.left, left, row)]);
                    end = left + width;
                }
            }
        }
        // Only the titles that begin a line have to share a column.
        let indent = lines.iter().map(|line| line[0].2.title.width()).fold(-em, f32::max) + em;
        let spare = left - room.left - indent;
        for line in &mut lines {
            for (place, (title_x, items_x, _)) in line.iter_mut().enumerate() {
                *items_x -= spare;
                if place > 0 {
                    *title_x -= spare;
                }
            }
        }
        let mut top = room.top;
        for line in lines {
            let height = line.iter().flat_map(|(.., row)| &row.items).map(|item| item.height(em)).fold(0.0, f32::max);
            let mut bottom = top;
            for (title_x, left, Row { title, items }) in line {
                let title_top = top + ((height - title.height()) / 2.0).max(em * 0.22);
                bottom = bottom.max(title_top + title.height()).max(self.draw_items(
                    items,
                    Rect { left, top, ..room },
                    Some(height),
                    drawn,
                ));
                self.write(title, point(title_x, title_top), drawn);
            }
            top = bottom + em * 0.25;
        }
        top
    }

    /// Draws the legends down from `corner`, each title over its items, and gives the area that they take.
    pub fn in_column(&self, corner: Point, widest: f32, drawn: &mut DrawnLegend) -> Rect {
        let em = self.em();
        let mut area = Rect::around(corner, 0.0);
        for text in self.titles() {
            let title = self.title(text, widest);
            let items = self.items(text, widest);
            let width = items.iter().map(|item| item.width).fold(title.width(), f32::max);
            let top = area.bottom + if area.height() > 0.0 { em * 0.7 } else { 0.0 };
            let room = Rect::sized(corner.x, top + title.height() + em * 0.2, 0.0, 0.0);
            self.write(title, point(corner.x, top), drawn);
            area.bottom = self.draw_items(items, room, None, drawn);
            area.right = area.right.max(corner.x + width);
        }
        area
    }

    fn write(&self, block: Block, corner: Point, drawn: &mut DrawnLegend) {
        if !block.is_empty() {
            drawn.labels.push(Label { role: TextRole::Legend, ..block.at(corner, Align::Left, self.page.inks.strong) });
        }
    }

    /// Fills as many columns as `room` holds, and gives the y under them. Without a `height`, each line has its own.
    fn draw_items(&self, items: Vec<LegendItem>, room: Rect, height: Option<f32>, drawn: &mut DrawnLegend) -> f32 {
        let em = self.em();
        let columns = columns(&items.iter().map(|item| item.width).collect::<Vec<_>>(), em * ITEM_GAP, room.width());
        let mut top = room.top;
        let mut items = items.into_iter().peekable();
        while items.peek().is_some() {
            let line: Vec<LegendItem> = items.by_ref().take(columns.len()).collect();
            let height = height.unwrap_or(line[0].height(em));
            let mut x = room.left;
            let mut bottom = top + height;
            for (item, column) in line.into_iter().zip(&columns) {
                let start = point(x, top + height / 2.0);
                match item.kind {
                    ItemKind::Bar(bar, texts) => {
                        bottom = bottom.max(self.draw_bar(
                            bar,
                            texts,
                            Rect::sized(x, start.y - item.extent.y / 2.0, item.extent.x, item.extent.y),
                            drawn,
                        ));
                    }
                    ItemKind::Entry { numbers, swatch, text } => {
                        drawn.areas.push((
                            numbers,
                            Rect::sized(x, start.y - em * ROW_HEIGHT / 2.0, item.width, em * ROW_HEIGHT),
                        ));
                        drawn.marks.extend(swatch_marks(
                            swatch,
                            Rect::sized(x, start.y - item.extent.y / 2.0, item.extent.x, item.extent.y),
                            self.page,
                        ));
                        let corner = point(x + item.width - text.width(), start.y - text.height() / 2.0);
                        self.write(text, corner, drawn);
                    }
                }
                x += column;
            }
            top = bottom;
        }
        top
    }

    /// A pointed end says that some values lie beyond it. Gives the y under the ticks.
    fn draw_bar(&self, bar: &Bar, texts: Vec<Block>, whole: Rect, drawn: &mut DrawnLegend) -> f32 {
        let em = self.em();
        let tips = bar.is_exceeded.map(|is_exceeded| if is_exceeded { em * 0.6 } else { 0.0 });
        // The texts at the ends hang over by half their width.
        let overhang =
            |text: Option<&Block>, tip: f32| text.map_or(0.0, Block::width).min(em * 3.0).max(tip * 2.0) / 2.0;
        let area = Rect {
            left: whole.left + overhang(texts.first(), tips[0]),
            right: whole.right - overhang(texts.last(), tips[1]),
            ..whole
        };
        let x = |share: f32| area.left + area.width() * share;
        let ends = [point(area.left - tips[0], area.center().y), point(area.right + tips[1], area.center().y)];
        let [top_left, top_right, bottom_right, bottom_left] = area.corners();
        let fill = |color: Rgb, corners: &[Point]| Mark::of(polyline(corners, true), Some(color.into()), None);
        // Each step runs on under the next, so that no seam shows between them.
        let last = bar.stops.len() - 1;
        for (step, &(_, color)) in bar.stops.iter().enumerate() {
            let left = x(((step as f32 - 0.5) / last as f32).max(0.0));
            let start = if step == 0 { ends[0] } else { point(left, area.center().y) };
            drawn.marks.extend(fill(
                color,
                &[point(left, area.top), top_right, ends[1], bottom_right, point(left, area.bottom), start],
            ));
        }
        let pen = Pen::solid(self.page.inks.quiet, self.page.line(em / 22.0));
        drawn.marks.extend(Mark::of(
            polyline(&[top_left, top_right, ends[1], bottom_right, bottom_left, ends[0]], true),
            None,
            Some(pen.clone()),
        ));

        let text_top = area.bottom + em * TICK_LENGTH;
        let mut free_from = f32::MIN;
        for (tick, text) in bar.ticks.iter().zip(texts) {
            let from = if bar.diverges && tick.value == 0.0 { area.top } else { area.bottom };
            drawn.marks.extend(Mark::line(&[point(x(tick.share), from), point(x(tick.share), text_top)], pen.clone()));
            let left = (x(tick.share) - text.width() / 2.0).min(whole.right - text.width()).max(whole.left);
            if left >= free_from {
                free_from = left + text.width() + em * 0.25;
                self.write(text, point(left, text_top + em * 0.05), drawn);
            }
        }
        text_top + em * 1.3
    }
}

impl LegendItem<'_> {
    fn height(&self, em: f32) -> f32 {
        (self.extent.y + em * 0.3).max(em * ROW_HEIGHT)
    }
}

/// A dot has its true size only where size is what the legend shows.
fn extent(swatch: &Swatch, is_sized: bool, em: f32) -> Point {
    match swatch {
        Swatch::Dot(node) if is_sized => point(2.0, 2.0) * node.outer_radius(),
        Swatch::Dot(_) => point(DOT, DOT) * em,
        Swatch::Face(..) => point(FACE, FACE) * em,
        Swatch::Arrow(..) => point(LINE_LENGTH * 1.2, DOT) * em,
        // Long enough to show a dash twice.
        Swatch::Line(pen) => point(
            (pen.dash.iter().sum::<f32>() * 2.0 - pen.dash.last().unwrap_or(&0.0)).clamp(em * LINE_LENGTH, em * 5.0),
            pen.width,
        ),
        Swatch::Patch { .. } => point(1.5, DOT) * em,
        Swatch::Bow(_) => point(LINE_LENGTH, DOT) * em,
        Swatch::None => Point::default(),
    }
}

/// The swatch, filling `area`.
pub fn swatch_marks(swatch: &Swatch, area: Rect, page: &PageLayout) -> Vec<Mark> {
    match swatch {
        Swatch::Dot(node) => {
            // A border keeps its true width, unless it would swallow the dot.
            let border = node.border.map(|border| Border { width: border.width.min(area.width() / 5.0), ..border });
            let is_true_size = (node.outer_radius() * 2.0 - area.width()).abs() < 1e-4;
            let node = if is_true_size {
                node.clone()
            } else {
                Node {
                    radius: (area.width() - border.map_or(0.0, |border| border.width)) / 2.0,
                    border,
                    ..node.clone()
                }
            };
            let outline = |radius: f32| Node { center: area.center(), ..node.clone() }.outline(radius);
            let fill = Mark::of(outline(node.radius), Some(Paint { color: node.fill, opacity: node.opacity }), None);
            let line = |(radius, width): (f32, f32)| {
                Mark::of(outline(radius), None, node.border.map(|border| Pen::solid(border.paint, page.line(width))))
            };
            fill.into_iter().chain(node.border_lines().into_iter().filter_map(line)).collect()
        }
        Swatch::Line(pen) => {
            Mark::line(&[area.left, area.right].map(|x| point(x, area.center().y)), pen.clone()).into_iter().collect()
        }
        Swatch::Face(node, faces) => {
            faces.marks(&faces.of_rows[0], &Node { center: area.center(), radius: area.width() / 2.0, ..node.clone() })
        }
        Swatch::Arrow(pen, shape) => {
            let tip = point(area.right, area.center().y);
            let head = Head {
                shape: (*shape).into(),
                tip,
                base: tip - point(area.height(), 0.0),
                length: area.height(),
                shaft_width: pen.width,
            };
            let part = |part: HeadPart| match part {
                HeadPart::Wedge(corners) => Mark::of(polyline(&corners, true), Some(pen.paint), None),
                HeadPart::Line(points, width) => Mark::line(&points, Pen::solid(pen.paint, width)),
            };
            let shaft = Mark::line(&[point(area.left, tip.y), head.base], pen.clone());
            shaft.into_iter().chain(head.parts().into_iter().filter_map(part)).collect()
        }
        Swatch::Bow(pen) => {
            let at = |step: u8| {
                let share = f32::from(step) / 16.0;
                point(
                    area.left + area.width() * share,
                    area.bottom - area.height() * (0.2 + 2.6 * share * (1.0 - share)),
                )
            };
            let dot = |step: u8| {
                Mark::of(NodeShape::Disc.outline(at(step), area.height() / 5.0), Some(page.inks.quiet.into()), None)
            };
            [Mark::line(&(0..=16).map(at).collect::<Vec<_>>(), pen.clone()), dot(0), dot(16)]
                .into_iter()
                .flatten()
                .collect()
        }
        Swatch::Patch { fill, pen } => Mark::rectangle(area, *fill, pen.clone()).into_iter().collect(),
        Swatch::None => Vec::new(),
    }
}

/// The widths of the most columns that fit, when items fill the rows in turn.
fn columns(widths: &[f32], gap: f32, room: f32) -> Vec<f32> {
    let of_count = |count: usize| {
        let widest = |column: usize| widths.iter().skip(column).step_by(count).copied().fold(0.0, f32::max) + gap;
        (0..count).map(widest).collect::<Vec<_>>()
    };
    let fits = |count: &usize| of_count(*count).iter().sum::<f32>() - gap <= room;
    let max = (1..=widths.len()).rev().find(fits).unwrap_or(1);
    // As few rows, but more evenly filled, if that fits as well.
    let even = widths.len().div_ceil(widths.len().div_ceil(max).max(1)).max(1);
    of_count(if fits(&even) { even } else { max })
}

/// The length of a bar on which no tick's text meets the next. Ticks that lie very close lose theirs instead.
fn length_for_ticks(bar: &Bar, texts: &[Block], em: f32) -> f32 {
    let mut length = 0.0f32;
    for (ticks, pair) in bar.ticks.windows(2).zip(texts.windows(2)) {
        let apart = (pair[0].width() + pair[1].width()) / 2.0 + em * WORD_GAP;
        length = length.max(apart / (ticks[1].share - ticks[0].share).abs());
    }
    let overhang: f32 = texts.first().into_iter().chain(texts.last()).map(|text| text.width() / 2.0).sum();
    (length + overhang).min(em * BAR_LENGTH * 2.5)
}

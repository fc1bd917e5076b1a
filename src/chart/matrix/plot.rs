//! Draws a matrix: its cells, the names on the left and on top, and the bands of groups on the right and below.

use std::sync::Arc;

use tiny_skia::PathBuilder;

use super::Matrix;
use super::cells::Cell;
use crate::base::color::Rgb;
use crate::base::geometry::{Rect, point};
use crate::base::vocabulary::State;
use crate::base::wording::{counted, short_number};
use crate::chart::kind::Drawing;
use crate::chart::{filled, panels};
use crate::design::dense::{LONGEST_NAME, MAX_CELL_ASPECT, MIN_PARTED_CELL, SHORTEST_NAME};
use crate::design::page::way_to_widen;
use crate::label::{Align, Block, Obstacles, Placer};
use crate::layout::matrix::Axis;
use crate::scene::{Image, Label, Mark, Owner, PageLayout, Paint, Pen, Pixels, Role, Shape, ShapeDetails, TextRole};
use crate::text::{ASCENT, DESCENT, Weight};
use crate::{Error, Result};

/// In ems: a line of type, the gap beside a name, and a band's thickness.
const LINE: f32 = ASCENT + DESCENT;
const GAP: f32 = 0.4;
const BAND: f32 = 0.7;
/// The share of a cell that parts it from the next.
const PARTING: f32 = 0.07;
/// Images are stretched smoothly, so each cell is given so many pixels a side to keep its edges.
const PIXELS_PER_CELL: usize = 2;
const MARKING_OPACITY: f32 = 0.16;
/// The two grays that bands take in turn on a page without colour.
const BAND_GRAYS: [f32; 2] = [25.0, 68.0];

/// Rows come first in each pair, and then columns.
struct Plot<'a> {
    chart: &'a Matrix<'a>,
    page: &'a PageLayout,
    grid: Rect,
    /// The height of a row, and the width of a column.
    pitches: [f32; 2],
    /// The size of the names, and whether every node has room for its own.
    sizes: [f32; 2],
    are_named: [bool; 2],
    /// The room for the longest name.
    rooms: [f32; 2],
    group_size: f32,
}

impl<'a> Plot<'a> {
    /// With the largest names for which each has room, and with none where even the smallest have not.
    fn new(chart: &'a Matrix<'a>, page: &'a PageLayout, frame: Rect) -> Self {
        const TRIES: u8 = 8;
        let [smallest, largest] = filled::name_sizes(chart.context, page);
        let axes = [&chart.axes.rows, &chart.axes.columns];
        let fits = |plot: &Self, side: usize| plot.pitches[side] >= plot.sizes[side] * LINE;
        let could_name = |side: usize| {
            chart.names.are_shown
                && axes[side].nodes.len() as f32 * smallest * LINE <= [frame.height(), frame.width()][side]
        };
        let longest = |side: usize, is_named: bool| {
            let nodes = axes[side].nodes.iter().filter(|&&node| is_named || chart.highlight.state(node) > State::Plain);
            nodes.map(|&node| name(chart, node, 1.0, f32::MAX.sqrt()).width()).fold(0.0, f32::max)
        };
        let naming = |wanted: [bool; 2]| {
            let are_named = [0, 1].map(|side| wanted[side] && could_name(side));
            let longest = [0, 1].map(|side| longest(side, are_named[side]));
            (Self::with_names(chart, page, frame, [smallest; 2], longest, are_named), longest)
        };
        let mut choices = [[true, true], [true, false], [false, true]].into_iter().map(naming);
        let fitting = choices.find(|(plot, _)| (0..2).all(|side| !plot.are_named[side] || fits(plot, side)));
        let (mut plot, longest) = fitting.unwrap_or_else(|| naming([false, false]));
        let are_named = plot.are_named;
        for step in (1..=TRIES).rev() {
            let size = smallest + (largest - smallest) * f32::from(step) / f32::from(TRIES);
            let larger = Self::with_names(chart, page, frame, [size; 2], longest, are_named);
            if (0..2).all(|side| !are_named[side] || larger.pitches[side] >= size * LINE * 1.1) {
                plot = larger;
                break;
            }
        }
        plot
    }

    /// `longest` is in ems.
    fn with_names(
        chart: &'a Matrix<'a>,
        page: &'a PageLayout,
        frame: Rect,
        sizes: [f32; 2],
        longest: [f32; 2],
        are_named: [bool; 2],
    ) -> Self {
        let axes = &chart.axes;
        let [smallest, _] = filled::name_sizes(chart.context, page);
        let limit = frame.width().max(frame.height()) * LONGEST_NAME;
        let rooms = [0, 1]
            .map(|side| (longest[side] * sizes[side]).min(limit).min([frame.width(), frame.height()][side] * 0.4));
        let group_size = page.type_sizes.note.max(sizes[0]);
        let mut plot = Self { chart, page, grid: frame, pitches: [0.0; 2], sizes, are_named, rooms, group_size };
        let band = if plot.has_bands() { group_size * (GAP + BAND) } else { 0.0 };
        let block_names =
            axes.rows.blocks.iter().map(|(group, _)| plot.group_name(*group, limit * 0.7).width() + group_size * GAP);
        let right = band + block_names.fold(0.0, f32::max);
        let below = band + if axes.columns.blocks.is_empty() { 0.0 } else { group_size * (LINE + GAP / 2.0) };
        let counts = [&axes.rows, &axes.columns].map(|axis| axis.nodes.len().max(1) as f32);
        // It is better to cut the longest names of one side than to leave the other side without any.
        let lengths = [frame.width() - right, frame.height() - below];
        for side in (0..2).filter(|&side| are_named[1 - side] && sizes[side] <= smallest) {
            let spare = lengths[side] - sizes[side] * GAP - counts[1 - side] * sizes[1 - side] * LINE * 1.001;
            if spare >= SHORTEST_NAME * sizes[side] {
                plot.rooms[side] = plot.rooms[side].min(spare);
            }
        }
        let before = point(plot.rooms[0] + sizes[0] * GAP, plot.rooms[1] + sizes[1] * GAP);
        let free = point(lengths[0], lengths[1]) - before;
        let most = [free.y / counts[0], free.x / counts[1]].map(|pitch| pitch.min(page.side / 8.0));
        let slack = if axes.is_square { 1.0 } else { MAX_CELL_ASPECT };
        plot.pitches = [most[0].min(most[1] * slack), most[1].min(most[0] * slack)];
        let size = point(plot.pitches[1] * counts[1], plot.pitches[0] * counts[0]);
        let corner = frame.top_left() + before + (free - size) / 2.0;
        plot.grid = Rect::sized(corner.x, corner.y, size.x, size.y);
        plot
    }

    fn has_bands(&self) -> bool {
        self.chart.nodes.colors.is_some() || !self.chart.nodes.groups.names.is_empty()
    }

    fn axis(&self, side: usize) -> &'a Axis {
        [&self.chart.axes.rows, &self.chart.axes.columns][side]
    }

    fn group_name(&self, group: u32, widest: f32) -> Block {
        let text = &self.chart.nodes.groups.names[group as usize];
        Block::wrapped(self.chart.context.fonts(), text, self.group_size, Weight::Medium, widest, 1)
    }

    /// The rows, or the columns, from one place to another.
    fn strip(&self, side: usize, from: usize, to: usize) -> Rect {
        let [from, to] = [from, to].map(|place| place as f32 * self.pitches[side]);
        let Rect { left, top, .. } = self.grid;
        if side == 0 {
            Rect { top: top + from, bottom: top + to, ..self.grid }
        } else {
            Rect { left: left + from, right: left + to, ..self.grid }
        }
    }

    /// The band beside such a strip.
    fn band(&self, side: usize, strip: Rect) -> Rect {
        let [near, far] = [GAP, GAP + BAND].map(|ems| ems * self.group_size);
        if side == 0 {
            Rect { left: strip.right + near, right: strip.right + far, ..strip }
        } else {
            Rect { top: strip.bottom + near, bottom: strip.bottom + far, ..strip }
        }
    }

    fn area_of(&self, cell: &Cell) -> Rect {
        let [row, column] = cell.place.map(|along| along as f32);
        Rect::sized(
            self.grid.left + column * self.pitches[1],
            self.grid.top + row * self.pitches[0],
            self.pitches[1],
            self.pitches[0],
        )
    }

    fn draw_cells(&self, cells: &[Cell], drawing: &mut Drawing, marks: &mut Vec<Mark>, labels: &mut Vec<Label>) {
        let Matrix { context, axes, names, cells: all, .. } = self.chart;
        let pitch = self.pitches[0].min(self.pitches[1]);
        let parting = if pitch >= MIN_PARTED_CELL { pitch * PARTING / 2.0 } else { 0.0 };
        let [smallest, largest] = filled::name_sizes(context, self.page);
        let mut unwritten = 0;
        for cell in cells {
            let datum = cell.datum as usize;
            let color = all.colors.at(datum);
            let area = self.area_of(cell);
            let mark = if all.shows_sign_by_shape && all.values[datum] < 0.0 {
                Mark::of(
                    PathBuilder::from_circle(area.center().x, area.center().y, pitch / 2.0 - parting),
                    Some(color.into()),
                    None,
                )
            } else {
                Mark::rectangle(area.grown(-parting), Some(color.into()), None)
            };
            marks.extend(mark);
            if let Some(text) = all.texts.get(datum).filter(|text| !text.is_empty()) {
                let block = Block::line(context.fonts(), text, 1.0, Weight::Regular);
                let size = (area.width() * 0.86 / block.width())
                    .min(area.height() * 0.8 / LINE)
                    .min(largest.min(pitch * 0.36).max(smallest));
                if size >= smallest {
                    let label = Block { size, ..block }.around(area.center(), color.contrasting());
                    labels.push(Label {
                        role: TextRole::Edge,
                        owner: Owner::Shape(drawing.shapes.len() as u32),
                        ..label
                    });
                } else {
                    unwritten += 1;
                }
            }
            let ends = [axes.rows.nodes[cell.place[0] as usize], axes.columns.nodes[cell.place[1] as usize]];
            let members = ends.iter().map(|&node| names.network.ids[node as usize].clone()).collect();
            let value = Some(all.values[datum]).filter(|value| !value.is_nan());
            drawing.shapes.push(Shape { role: Role::Cell, members, color, points: area.corners().into(), value });
            if context.wants_details {
                let is_directed = axes.is_square && context.network.has_directed_edges();
                let weight = context.prepared.weight_name.as_deref().unwrap_or("edges");
                drawing.details.shapes.push(ShapeDetails::of_edge(
                    ends.map(|node| names.short(node)),
                    is_directed,
                    (weight, value.map(short_number)),
                ));
            }
        }
        if unwritten > 0 {
            context.log.notice(format!(
                "no room for the text of {}; {wider}",
                counted(unwritten, "cell"),
                wider = way_to_widen(self.chart.context.settings)
            ));
        }
    }

    fn image(&self, cells: &[Cell]) -> Mark {
        let all = &self.chart.cells;
        let [rows, columns] = [0, 1].map(|side| self.axis(side).nodes.len().div_ceil(all.bin).max(1) * PIXELS_PER_CELL);
        let [red, green, blue] = self.page.background().0;
        let mut pixels = vec![[red, green, blue, u8::MAX]; rows * columns];
        for cell in cells {
            let [red, green, blue] = all.colors.at(cell.datum as usize).0;
            let [row, column] = cell.place.map(|along| along as usize * PIXELS_PER_CELL);
            for row in row..row + PIXELS_PER_CELL {
                pixels[row * columns + column..][..PIXELS_PER_CELL].fill([red, green, blue, u8::MAX]);
            }
        }
        Mark::Image(Image {
            area: self.grid,
            columns: columns as u32,
            rows: rows as u32,
            pixels: Pixels::Rgba(Arc::new(pixels)),
        })
    }

    /// The frame, the lines between blocks, and the rows and columns that are selected or matched.
    fn draw_rules(&self, marks: &mut Vec<Mark>) {
        let Matrix { context, highlight, cells, .. } = self.chart;
        let width = self.page.line(self.sizes[0] / 14.0);
        let pen = Pen::solid(self.page.inks.rule, width);
        for side in 0..2 {
            // Half a matrix ends at its diagonal.
            let within = |strip: Rect, end: usize| match side {
                0 if cells.is_half => Rect { right: self.strip(1, 0, end).right, ..strip },
                1 if cells.is_half => Rect { top: self.strip(0, 0, end).bottom, ..strip },
                _ => strip,
            };
            let count = self.axis(side).nodes.len();
            let blocks = self
                .axis(side)
                .blocks
                .iter()
                .filter(|(_, places)| places.len() as f32 * self.pitches[side] > width * 4.0);
            for end in blocks.map(|(_, places)| places.end).filter(|&end| end < count) {
                let line = within(self.strip(side, end, end), end);
                marks.extend(Mark::line(&[line.top_left(), point(line.right, line.bottom)], pen.clone()));
            }
            for (place, &node) in self.axis(side).nodes.iter().enumerate() {
                let color = match highlight.state(node) {
                    State::Selected => context.settings.highlight.selected_color,
                    State::Marked => context.settings.highlight.match_color,
                    _ => continue,
                };
                let wash =
                    (!self.page.page.color_model.is_one_bit()).then_some(Paint { color, opacity: MARKING_OPACITY });
                // The wash lies under the cells, so that their colours stay those of the legend.
                marks.splice(..0, Mark::rectangle(self.strip(side, place, place + 1), wash, None));
                marks.extend(Mark::rectangle(
                    self.strip(side, place, place + 1),
                    None,
                    Some(Pen::solid(color, width * 1.5)),
                ));
            }
        }
        let [top_left, top_right, bottom_right, bottom_left] = self.grid.corners();
        let outline = if cells.is_half {
            vec![top_left, bottom_left, bottom_right]
        } else {
            vec![top_left, bottom_left, bottom_right, top_right, top_left]
        };
        marks.extend(Mark::line(&outline, pen));
    }

    fn band_color(&self, axis: &Axis, place: usize) -> Option<Rgb> {
        let Matrix { context, nodes, .. } = self.chart;
        let is_gray = !context.settings.page.color.has_hues();
        match &nodes.colors {
            Some(colors) if !(is_gray && nodes.are_groups_colored) => Some(colors.at(axis.nodes[place] as usize)),
            _ => {
                let block = axis.blocks.partition_point(|(_, places)| places.end <= place);
                (block < axis.blocks.len()).then(|| Rgb::gray(context.settings.ink(BAND_GRAYS[block % 2])))
            }
        }
    }

    fn draw_bands(&self, marks: &mut Vec<Mark>) {
        for side in 0..2 {
            let axis = self.axis(side);
            let colors: Vec<Option<Rgb>> =
                (0..axis.nodes.len()).step_by(self.chart.cells.bin).map(|place| self.band_color(axis, place)).collect();
            let mut start = 0;
            for run in colors.chunk_by(|a, b| a == b) {
                let end = (start + run.len() * self.chart.cells.bin).min(axis.nodes.len());
                marks.extend(run[0].and_then(|color| {
                    Mark::rectangle(self.band(side, self.strip(side, start, end)), Some(color.into()), None)
                }));
                start = end;
            }
        }
    }

    /// The names of one side's blocks, the largest first, as far as they have room.
    fn block_names(&self, side: usize, placer: &mut Placer) -> Vec<Label> {
        let mut labels = Vec::new();
        for (group, places) in &self.axis(side).blocks {
            let band = self.band(side, self.strip(side, places.start, places.end));
            let block =
                self.group_name(*group, self.page.frame.width().max(self.page.frame.height()) * LONGEST_NAME * 0.7);
            let (corner, is_beside) = if side == 0 {
                (
                    point(band.right + self.group_size * GAP, band.center().y - block.height() / 2.0),
                    band.height() * 2.0 >= block.height(),
                )
            } else {
                (
                    point(band.center().x - block.width() / 2.0, band.bottom + self.group_size * GAP / 2.0),
                    band.width() >= block.width(),
                )
            };
            let label = block.at(corner, Align::Left, self.page.inks.strong);
            if is_beside && placer.take_first([label.bounds], 0.0).is_some() {
                labels.push(Label { role: TextRole::Group, ..label });
            }
        }
        labels
    }

    /// Where there is no room for all, those that stand out are still named.
    fn write_names(&self, placer: &mut Placer, labels: &mut Vec<Label>) {
        let chart = self.chart;
        for side in 0..2 {
            let size = self.sizes[side];
            for (place, &node) in self.axis(side).nodes.iter().enumerate() {
                if !self.are_named[side] && (chart.highlight.state(node) <= State::Plain || !chart.names.are_shown) {
                    continue;
                }
                let block = name(chart, node, size, self.rooms[side] * 1.001);
                let strip = self.strip(side, place, place + 1);
                let ink = self.page.inks.strong;
                let label = if side == 0 {
                    let corner =
                        point(strip.left - size * GAP - block.width(), strip.center().y - block.height() / 2.0);
                    block.at(corner, Align::Right, ink)
                } else {
                    // Over half a matrix, each name stands on its column's first cell.
                    let top = if chart.cells.is_half { self.strip(0, place, place).top } else { strip.top };
                    let foot = point(strip.center().x, top - size * GAP);
                    let corner = foot - point(0.0, block.height() / 2.0);
                    block.at(corner, Align::Left, ink).turned(Label::UPWARD, foot)
                };
                if !label.lines.is_empty() && (self.are_named[side] || placer.take_first([label.bounds], 0.0).is_some())
                {
                    labels.push(Label { role: TextRole::Node, ..label });
                }
            }
        }
    }
}

fn name(chart: &Matrix, node: u32, size: f32, widest: f32) -> Block {
    let weight = if chart.highlight.state(node) > State::Plain { Weight::Semibold } else { Weight::Regular };
    Block::wrapped(chart.context.fonts(), &filled::name(chart.context, &chart.names, node), size, weight, widest, 1)
}

fn frames(chart: &Matrix, page: &PageLayout) -> Vec<Rect> {
    let aspect = chart.axes.columns.nodes.len().max(1) as f32 / chart.axes.rows.nodes.len().max(1) as f32;
    panels::own_frames(chart.context, page, page.frame, Some(aspect))
}

pub fn names_every_block(chart: &Matrix, page: &PageLayout) -> bool {
    let plot = Plot::new(chart, page, frames(chart, page).first().copied().unwrap_or(page.frame));
    let nothing = Obstacles::none();
    let named = plot.block_names(0, &mut Placer::new(&nothing, page.page.area())).len();
    named == chart.nodes.groups.names.len()
}

pub fn draw(chart: &Matrix, page: &PageLayout) -> Result<Drawing> {
    let context = chart.context;
    let panel_frames = frames(chart, page);
    panels::check_room(page, &panel_frames)?;
    let frames = if panel_frames.is_empty() { vec![page.frame] } else { panel_frames.clone() };
    let nothing = Obstacles::none();
    let mut placer = Placer::new(&nothing, page.page.area());
    let mut drawing = Drawing::default();
    let mut labels = panels::headings(context, page, &panel_frames);
    for (panel, &frame) in frames.iter().enumerate().filter(|(panel, _)| context.is_on_page(*panel)) {
        let plot = Plot::new(chart, page, frame);
        if plot.pitches.iter().any(|&pitch| pitch <= 0.0) {
            return Err(Error::usage("the page has no room for the matrix").with_hint("choose a larger --size"));
        }
        let cells: Vec<Cell> =
            chart.cells.list.iter().filter(|cell| usize::from(cell.panel) == panel).copied().collect();
        let mut marks = Vec::new();
        if chart.cells.are_image {
            marks.push(plot.image(&cells));
        } else {
            plot.draw_cells(&cells, &mut drawing, &mut marks, &mut labels);
        }
        plot.draw_rules(&mut marks);
        drawing.picture.add_marks("cells", marks);
        if plot.has_bands() {
            let mut bands = Vec::new();
            plot.draw_bands(&mut bands);
            drawing.picture.add_marks("bands", bands);
        }
        if plot.sizes[0] >= filled::name_sizes(context, page)[1] {
            drawing.idle_keys.push(("labels.smallest", "every name has room at the largest size"));
        }
        plot.write_names(&mut placer, &mut labels);
        for side in 0..2 {
            labels.extend(plot.block_names(side, &mut placer));
        }
        if chart.axes.is_square && plot.are_named == [true, false] {
            context.log.notice("only the rows have room for names; the columns are in the same order");
        } else if chart.names.are_shown && plot.are_named.contains(&false) {
            context
                .log
                .notice("the matrix has too many rows or columns to name; a larger --size, or --top, would name them");
        }
    }
    drawing.picture.add_labels("labels", labels);
    Ok(drawing)
}

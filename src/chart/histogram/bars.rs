//! Draws a histogram's bars, their numbers, and the names of the nodes that stand out.

use super::{Histogram, words};
use crate::analysis::Context;
use crate::analysis::bins::Bins;
use crate::base::geometry::{Rect, point};
use crate::base::vocabulary::State;
use crate::base::wording::{capitalized, counted, short_number, thousands};
use crate::chart::kind::Drawing;
use crate::guide::listing;
use crate::label::{Align, Block, Obstacles, Placer};
use crate::scene::{Label, Mark, PageLayout, Pen, Role, Shape, ShapeDetails, Swatch};
use crate::text::Weight;
use crate::{Error, Result};

/// A bar's share of its slot.
const BAR: f32 = 0.8;
/// In ems.
const WIDEST_SLOT: f32 = 9.0;
const LINE: f32 = 1.45;
const TICK_LINE: f32 = 1.15;
const MAX_NAMED_IN_A_BAR: usize = 2;

/// The largest type in which every count, and every number that the axis needs, fits its slot.
pub fn type_size(context: &Context, page: &PageLayout, width: f32, bins: &Bins) -> Option<f32> {
    let tallest = thousands(bins.tallest(0).max(bins.tallest(1))).replace(|digit: char| digit != ',', "0");
    let counts = Block::line(context.fonts(), &tallest, 1.0, Weight::Medium).width() + 0.1;
    let sizes = &page.type_sizes;
    let slot = width_of_bars(page, width) / bins.starts.len() as f32;
    if counts * sizes.smallest_label > slot {
        return None;
    }
    // The numbers may take two rows in turn.
    let ticks = if bins.are_even { 0.0 } else { (widest_tick(context, bins) + 0.5) / 2.0 };
    let in_one_row = Some(sizes.allowed(sizes.note * 1.1)).filter(|size| counts.max(ticks * 2.0) * size <= slot);
    in_one_row.or(Some(sizes.smallest_label).filter(|size| counts.max(ticks) * size <= slot))
}

/// What the title of the upright axis leaves of a frame's width.
fn width_of_bars(page: &PageLayout, width: f32) -> f32 {
    let sizes = &page.type_sizes;
    width - sizes.allowed(sizes.note * 1.1).max(sizes.smallest_label) * LINE
}

/// In ems.
fn widest_tick(context: &Context, bins: &Bins) -> f32 {
    (0..bins.starts.len())
        .map(|slot| Block::line(context.fonts(), &bins.tick(slot), 1.0, Weight::Regular).width())
        .fold(0.0, f32::max)
}

struct Plot<'a> {
    chart: &'a Histogram<'a>,
    page: &'a PageLayout,
    frame: Rect,
    em: f32,
    left: f32,
    slot_width: f32,
    placer: Placer<'a>,
    marks: Vec<Mark>,
    labels: Vec<Label>,
}

pub fn draw(chart: &Histogram, page: &PageLayout) -> Result<Drawing> {
    let context = chart.view.context;
    let bins = &chart.bins;
    let frame = listing::split(context, page).0;
    let count = bins.starts.len() as f32;
    let em = type_size(context, page, frame.width(), bins).unwrap_or(page.type_sizes.smallest_label);
    let slot_width =
        (width_of_bars(page, frame.width()) / count).min(em * WIDEST_SLOT.max(widest_tick(context, bins) + 1.0));
    let nothing = Obstacles::none();
    let placer = Placer::new(&nothing, frame.grown(page.margin.min(em)));
    let left = frame.right - (width_of_bars(page, frame.width()) + slot_width * count) / 2.0;
    let mut plot = Plot { chart, page, frame, em, left, slot_width, placer, marks: Vec::new(), labels: Vec::new() };

    let slots_per_tick = ((widest_tick(context, bins) + 0.5) * em / slot_width).ceil().max(1.0) as usize;
    let tick_rows = if bins.are_even { 1 } else { slots_per_tick.min(2) };
    let axis_height = em * (0.5 + TICK_LINE * tick_rows as f32);
    let for_text = axis_height + em * LINE * (2 + chart.quantities.len()) as f32;
    let unit = (frame.height() - for_text) / (bins.tallest(0) + bins.tallest(1)) as f32;
    if unit <= 0.0 {
        return Err(Error::usage("the page has no room for the histogram's bars").with_hint("choose a larger --size"));
    }
    let axis = frame.top + em * LINE * 2.0 + unit * bins.tallest(0) as f32;

    let mut drawing = Drawing::default();
    plot.write_ticks(axis + em * 0.25, slots_per_tick, tick_rows);
    plot.draw_bars([(axis, -unit), (axis + axis_height, unit)], &mut drawing);
    plot.write_titles();
    plot.name_bars(axis, unit);
    drawing.picture.add_marks("bars", plot.marks);
    drawing.picture.add_labels("labels", plot.labels);
    Ok(drawing)
}

impl Plot<'_> {
    fn middle(&self, slot: usize) -> f32 {
        self.left + self.slot_width * (slot as f32 + 0.5)
    }

    fn block(&self, text: &str, weight: Weight) -> Block {
        Block::wrapped(self.chart.view.context.fonts(), text, self.em, weight, self.frame.width(), 1)
    }

    /// Writes the text if it stays in the frame and meets nothing, and says whether it did.
    fn write(&mut self, label: Label) -> bool {
        self.placer.take_first([label.bounds], 0.0).map(|_| self.labels.push(label)).is_some()
    }

    fn write_ticks(&mut self, top: f32, slots_per_tick: usize, rows: usize) {
        let bins = &self.chart.bins;
        let round = [1, 2, 5, 10, 20, 50, 100].into_iter().find(|&every| every >= slots_per_tick);
        for slot in (0..bins.starts.len()).step_by(if bins.are_even { round.unwrap_or(slots_per_tick) } else { 1 }) {
            let at = point(self.middle(slot), top + self.em * TICK_LINE * ((slot % rows) as f32 + 0.5));
            self.write(self.block(&bins.tick(slot), Weight::Regular).around(at, self.page.inks.strong));
        }
    }

    /// Each series has its base line, and the step down the page for each node in a bar.
    fn draw_bars(&mut self, axes: [(f32, f32); 2], drawing: &mut Drawing) {
        let chart = self.chart;
        let ink = self.page.inks.strong;
        let classes = chart.classes(self.page);
        for (series, slot, nodes) in chart.bars() {
            let (base, rise) = axes[series];
            let height = rise * nodes.len() as f32;
            let bar =
                Rect::centered(point(self.middle(slot), base + height / 2.0), self.slot_width * BAR, height.abs());
            let look = &classes[chart.class_of(series, nodes)].1;
            if let Swatch::Patch { fill, pen } = look {
                self.marks.extend(Mark::rectangle(bar, *fill, pen.clone()));
            }
            let count = self
                .block(&thousands(nodes.len()), Weight::Medium)
                .around(point(self.middle(slot), base + height + self.em * 0.7 * rise.signum()), ink);
            self.placer.claim(bar);
            self.placer.claim(count.bounds);
            self.labels.push(count);

            let members = nodes.iter().map(|&node| chart.view.context.network.ids[node as usize].clone()).collect();
            let color = look.color().unwrap_or_default();
            drawing.shapes.push(Shape {
                role: Role::Bar,
                members,
                color,
                points: bar.corners().into(),
                value: Some(nodes.len() as f64),
            });
            let text = format!(
                "{} {}: {}",
                words(chart.quantities[series]).0,
                chart.bins.range(slot),
                counted(nodes.len(), "node")
            );
            drawing.details.shapes.push(ShapeDetails { text, ..ShapeDetails::default() });
        }
        for (base, _) in &axes[..chart.quantities.len()] {
            let ends =
                [self.left, self.left + self.slot_width * chart.bins.starts.len() as f32].map(|x| point(x, *base));
            self.marks.extend(Mark::line(&ends, Pen::solid(ink, self.page.line(self.em / 16.0))));
        }
    }

    fn write_titles(&mut self) {
        let bins = &self.chart.bins;
        let mut title = capitalized(&match self.chart.quantities[..] {
            [above, below] => format!("{} (above) and {} (below)", words(above).0, words(below).0),
            _ => words(self.chart.quantities[0]).1.into(),
        });
        if bins.bin > 0.0 {
            title += &format!(", in bins of {} labelled by their start", short_number(bins.bin));
        }
        if !bins.are_even {
            title += " (gaps closed)";
        }
        let ink = self.page.inks.quiet;
        self.write(
            self.block(&title, Weight::Regular)
                .around(point(self.frame.center().x, self.frame.bottom - self.em * 0.55), ink),
        );
        let middle = point(self.left - self.em * LINE / 2.0, self.frame.center().y);
        self.write(self.block("Number of nodes", Weight::Regular).around(middle, ink).turned(Label::UPWARD, middle));
    }

    /// Names the nodes of some bars above the axis, in steps that fall from the right, each on a leader.
    fn name_bars(&mut self, axis: f32, unit: f32) {
        let Histogram { view, names, highlight, bins, .. } = self.chart;
        let em = self.em;
        let symbols = view.symbols(names, highlight);
        let name = |&node: &u32| match symbols[node as usize].as_str() {
            "" => names.short(node),
            symbol => format!("{} ({symbol})", names.short(node)),
        };
        let bars = bins.members[0].iter().enumerate().rev().map(|(slot, members)| {
            let nodes = members
                .iter()
                .copied()
                .filter(|&node| highlight.state(node) >= State::Plain)
                .take(MAX_NAMED_IN_A_BAR + 1);
            (slot, nodes.collect::<Vec<_>>(), axis - unit * members.len() as f32 - em * LINE)
        });
        let max = if names.are_shown { view.context.settings.views.histogram.names.into() } else { 0 };
        let named = bars.filter(|(_, nodes, _)| !nodes.is_empty());
        let named: Vec<_> = named
            .take_while(|(_, nodes, _)| highlight.is_active() || nodes.len() <= MAX_NAMED_IN_A_BAR)
            .take(max)
            .collect();
        let highest =
            named.iter().zip((1..=named.len()).rev()).map(|((.., foot), rows)| foot - em * LINE * rows as f32);
        let mut top = highest.fold(axis, f32::min).max(self.frame.top);
        for (slot, nodes, foot) in named {
            let mut texts: Vec<String> = nodes.iter().take(MAX_NAMED_IN_A_BAR).map(name).collect();
            if nodes.len() > MAX_NAMED_IN_A_BAR {
                texts.push("\u{2026}".into());
            }
            let block = self.block(&texts.join(", "), Weight::Regular);
            let x = self.middle(slot);
            let mut corners = [x - em * 0.35 - block.width(), x + em * 0.35].into_iter().map(|left| point(left, top));
            if top + em < foot
                && corners.any(|corner| self.write(block.clone().at(corner, Align::Left, self.page.inks.strong)))
            {
                let leader = [point(x, top + em * 0.15), point(x, foot)];
                self.marks.extend(Mark::line(&leader, Pen::solid(self.page.inks.rule, self.page.line(em / 18.0))));
                if let Some(line) = Rect::bounding(leader) {
                    self.placer.claim(line.grown(em * 0.05));
                }
                top += em * LINE;
            }
        }
    }
}

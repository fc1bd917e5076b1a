//! Draws a chord diagram, from the middle out: ribbons, arcs, ticks with their numbers, and names.

use std::f64::consts::TAU;

use super::{Chord, Ribbon};
use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect, point};
use crate::base::rounding::round_numbers;
use crate::base::vocabulary::State;
use crate::base::wording::{counted, short_number};
use crate::chart::kind::Drawing;
use crate::chart::{filled, panels};
use crate::design::dense::{ARC_GAP, ARC_THICKNESS, LONGEST_NAME, NAMES_ALONG, RIBBON_OPACITY, RIBBON_POINT};
use crate::design::page::way_to_widen;
use crate::label::Block;
use crate::layout::chords::{Chords, Flow, Needs};
use crate::mark::ribbons::{Circle, outward};
use crate::scene::{Label, Mark, PageLayout, Paint, Pen, Role, Shape, ShapeDetails, TextRole, polyline};
use crate::text::Weight;
use crate::{Error, Result};

/// In ems of the numbers: a tick's length, and the room that ticks and numbers take together.
const TICK: f32 = 0.4;
const AXIS: f32 = 2.0;
/// Ticks lie at least so many ems apart.
const TICK_SPACING: f32 = 4.5;
/// What a selection or a search leaves out is this opaque.
const FADED: f32 = 0.15;

/// Each panel that is drawn, with its nodes in their order.
pub fn arcs_on_page(chart: &Chord) -> Vec<(usize, Vec<u32>)> {
    let panels = (0..chart.context.panel_count()).filter(|&panel| chart.context.is_on_page(panel));
    panels.map(|panel| (panel, nodes_in(chart, panel))).collect()
}

fn nodes_in(chart: &Chord, panel: usize) -> Vec<u32> {
    let context = chart.context;
    let mut is_present = vec![false; chart.order.len()];
    for node in (0..context.network.node_count()).filter(|&node| context.network.panels.of_node(node) == panel) {
        is_present[context.twin(node)] = true;
    }
    chart.order.iter().copied().filter(|&node| is_present[node as usize]).collect()
}

/// The sizes that all panels share.
struct Plot<'a> {
    chart: &'a Chord<'a>,
    page: &'a PageLayout,
    /// Inside the arcs.
    radius: f32,
    number_size: f32,
    /// For each node.
    names: Vec<Block>,
    /// Whether the names run along the circle, rather than point outward.
    are_along: bool,
}

impl<'a> Plot<'a> {
    fn new(chart: &'a Chord<'a>, page: &'a PageLayout, frame: Rect) -> Self {
        let context = chart.context;
        let half = frame.width().min(frame.height()) / 2.0;
        let [smallest, largest] = filled::name_sizes(context, page);
        let number_size = (largest * 0.72).max(smallest);
        let names_at = |size: f32, widest: f32| -> Vec<Block> {
            let name = |node: u32| {
                let weight = if chart.highlight.state(node) > State::Plain { Weight::Semibold } else { Weight::Medium };
                let text =
                    if chart.names.are_shown { filled::name(context, &chart.names, node) } else { String::new() };
                Block::wrapped(context.fonts(), &text, size, weight, widest, 1)
            };
            (0..chart.order.len() as u32).map(name).collect()
        };
        let circumference = TAU as f32 * half * 0.8;
        let mut names = names_at(largest, half * 0.7);
        let are_along = names.iter().map(|name| name.width() + largest).sum::<f32>() <= circumference * NAMES_ALONG;
        let mut room = largest * 1.5;
        if !are_along {
            let size = (circumference * NAMES_ALONG / names.len() as f32).clamp(smallest, largest);
            names = names_at(size, half * 2.0 * LONGEST_NAME * 0.8);
            room = names.iter().map(Block::width).fold(0.0, f32::max);
        }
        let radius = (half - room - number_size * AXIS) / (1.0 + ARC_THICKNESS);
        Self { chart, page, radius, number_size, names, are_along }
    }

    /// The radius at which names start.
    fn name_radius(&self) -> f32 {
        self.radius * (1.0 + ARC_THICKNESS) + self.number_size * AXIS
    }

    /// The angle that a name takes.
    fn angle_of(&self, node: u32) -> f64 {
        let name = &self.names[node as usize];
        f64::from(
            if self.are_along { name.width() + name.size * 0.7 } else { name.height() * 1.05 } / self.name_radius(),
        )
    }

    fn flows(&self, panel: usize, nodes: &[u32]) -> (Vec<&'a Ribbon>, Vec<Flow>, Needs) {
        let mut places = vec![0; self.chart.order.len()];
        for (place, &node) in nodes.iter().enumerate() {
            places[node as usize] = place;
        }
        let ribbons: Vec<&Ribbon> = self.chart.ribbons.iter().filter(|ribbon| ribbon.panel == panel).collect();
        let flows: Vec<Flow> = ribbons
            .iter()
            .map(|own| Flow { ends: own.ends.map(|end| places[end as usize]), weight: own.weight })
            .collect();
        let mut names: Vec<f64> = nodes.iter().map(|&node| self.angle_of(node)).collect();
        // Where the names would leave little of the circle to the flows, some go without.
        if names.iter().sum::<f64>() > TAU * 0.75 {
            names.fill(0.0);
        }
        let needs = Needs::new(&flows, names, ARC_GAP.at(nodes.len() as f32).into());
        (ribbons, flows, needs)
    }

    fn draw_ribbon(
        &self,
        circle: Circle,
        ribbon: &Ribbon,
        spans: [[f64; 2]; 2],
        color: Rgb,
        drawing: &mut Drawing,
    ) -> Option<Mark> {
        let chart = self.chart;
        let points = circle.ribbon(spans, ribbon.is_directed.then(|| RIBBON_POINT.map(|share| share * self.radius)));
        let is_faded =
            chart.highlight.is_active() && ribbon.ends.iter().all(|&end| chart.highlight.state(end) < State::Plain);
        let paint = Paint { color, opacity: if is_faded { FADED } else { RIBBON_OPACITY } };
        // A pale outline parts a ribbon from its neighbours of the same colour, if it is wide enough to bear one.
        let line = self.page.line(self.number_size / 22.0);
        let is_wide = (spans[0][1] - spans[0][0]) as f32 * self.radius > line * 6.0;
        let pen = (is_wide && !is_faded).then(|| Pen::solid(self.page.background(), line));
        let mark = Mark::of(polyline(&points, true), Some(paint), pen).map(Mark::winding);
        let members = ribbon.ends.iter().map(|&end| chart.names.network.ids[end as usize].clone()).collect();
        drawing.shapes.push(Shape { role: Role::Ribbon, members, color, points, value: Some(ribbon.weight) });
        let names = ribbon.ends.map(|end| chart.names.short(end));
        drawing.details.shapes.push(ShapeDetails::of_edge(
            names,
            ribbon.is_directed,
            (chart.weight_name(), Some(short_number(ribbon.weight))),
        ));
        mark
    }

    /// A tick at each round value of every arc, with its number where that has room.
    fn draw_axis(&self, circle: Circle, chords: &Chords, scale: f64, marks: &mut Vec<Mark>, labels: &mut Vec<Label>) {
        let outer = circle.grown(self.radius * ARC_THICKNESS);
        let least = f64::from(self.number_size * TICK_SPACING / outer.radius) / scale;
        let are_whole = self.chart.ribbons.iter().all(|ribbon| ribbon.weight.fract() == 0.0);
        let Some(step) = round_numbers(if are_whole { least.max(1.0) } else { least }).next() else { return };
        let pen = Pen::solid(self.page.inks.quiet, self.page.line(self.number_size / 14.0));
        let mut taken = Taken::default();
        for &[start, end] in &chords.arcs {
            let count = ((end - start) / scale / step * (1.0 + 1e-9)) as u32;
            for tick in (0..=count).filter(|_| end > start) {
                let angle = start + f64::from(tick) * step * scale;
                marks.extend(Mark::line(
                    &[outer.at(angle), outer.grown(self.number_size * TICK).at(angle)],
                    pen.clone(),
                ));
                let block = Block::line(
                    self.chart.context.fonts(),
                    &tick_text(f64::from(tick) * step, step),
                    self.number_size,
                    Weight::Regular,
                );
                // A lone zero says nothing.
                if count > 0 && taken.take(angle, f64::from((block.width() + self.number_size * 0.4) / outer.radius)) {
                    labels.push(along(
                        block,
                        outer.grown(self.number_size * (TICK + 0.65)),
                        angle,
                        self.page.inks.quiet,
                    ));
                }
            }
        }
    }

    /// Gives how many had no room.
    fn write_names(&self, circle: Circle, nodes: &[u32], chords: &Chords, labels: &mut Vec<Label>) -> usize {
        let start = Circle { radius: self.name_radius(), ..circle };
        let mut taken = Taken::default();
        let mut lost = 0;
        for (&node, arc) in nodes.iter().zip(&chords.arcs) {
            let name = self.names[node as usize].clone();
            let angle = f64::midpoint(arc[0], arc[1]);
            if name.is_empty() {
                continue;
            }
            if !taken.take(angle, self.angle_of(node) * 0.99) {
                lost += 1;
                continue;
            }
            let ink = self.page.inks.strong;
            let label = if self.are_along {
                let middle = start.grown(name.height() / 2.0);
                along(name, middle, angle, ink)
            } else {
                let center = start.grown(name.width() / 2.0).at(angle);
                name.around(center, ink).turned(upright(outward(angle)), center)
            };
            labels.push(Label { role: TextRole::Node, ..label });
        }
        lost
    }
}

/// The part of a circle that texts have taken so far, going clockwise.
#[derive(Default)]
struct Taken(Option<[f64; 2]>);

impl Taken {
    fn take(&mut self, middle: f64, width: f64) -> bool {
        let [from, to] = [middle - width / 2.0, middle + width / 2.0];
        let [first, last] = self.0.unwrap_or([from; 2]);
        let is_free = from >= last && to <= first + TAU;
        if is_free {
            self.0 = Some([first, to]);
        }
        is_free
    }
}

/// Of a line's two directions, the one in which text is not upside down.
fn upright(direction: Point) -> Point {
    if direction.x < 0.0 { direction * -1.0 } else { direction }
}

fn along(block: Block, circle: Circle, angle: f64, ink: Rgb) -> Label {
    let center = circle.at(angle);
    let way = outward(angle);
    block.around(center, ink).turned(upright(point(-way.y, way.x)), center)
}

/// Large round numbers are written short, as `40k`.
fn tick_text(value: f64, step: f64) -> String {
    let unit = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(unit, _)| step * 10.0 >= *unit && value >= *unit && step >= 1e3);
    unit.map_or_else(|| short_number(value), |(unit, letter)| format!("{}{letter}", short_number(value / unit)))
}

pub fn draw(chart: &Chord, page: &PageLayout) -> Result<Drawing> {
    let context = chart.context;
    let panel_frames = panels::own_frames(context, page, page.frame, Some(1.0));
    panels::check_room(page, &panel_frames)?;
    let frames = if panel_frames.is_empty() { vec![page.frame] } else { panel_frames.clone() };
    let plot = Plot::new(chart, page, frames[0]);
    if plot.radius < plot.number_size * 2.0 {
        return Err(Error::usage("the page has no room for the circle").with_hint("choose a larger --size"));
    }
    let scale = (0..frames.len())
        .map(|panel| plot.flows(panel, &nodes_in(chart, panel)).2.scale())
        .fold(f64::INFINITY, f64::min);
    let colors = chart.arc_colors();

    let mut drawing = Drawing::default();
    let mut ribbon_marks = Vec::new();
    let mut marks = Vec::new();
    let mut arcs = Vec::new();
    let mut labels = panels::headings(context, page, &panel_frames);
    let mut lost = 0;
    for (panel, nodes) in arcs_on_page(chart) {
        let circle = Circle { center: frames[panel].center(), radius: plot.radius };
        let (ribbons, flows, needs) = plot.flows(panel, &nodes);
        let chords = needs.place(&flows, scale);
        for (ribbon, &spans) in ribbons.into_iter().zip(&chords.ribbons) {
            let own = chart.edge_colors.as_ref().zip(ribbon.edge).map(|(colors, edge)| colors.at(edge));
            ribbon_marks.extend(plot.draw_ribbon(
                circle,
                ribbon,
                spans,
                own.unwrap_or(colors[ribbon.ends[0] as usize]),
                &mut drawing,
            ));
        }
        for ((&node, &span), &total) in nodes.iter().zip(&chords.arcs).zip(&needs.totals) {
            let points = circle.arc(span, plot.radius * ARC_THICKNESS);
            let color = colors[node as usize];
            marks.extend(Mark::of(polyline(&points, true), Some(color.into()), None));
            let members = vec![chart.names.network.ids[node as usize].clone()];
            let details = ShapeDetails {
                text: chart.names.short(node),
                facts: vec![(chart.weight_name().into(), short_number(total))],
                parent: None,
            };
            arcs.push((Shape { role: Role::Arc, members, color, points, value: Some(total) }, details));
        }
        plot.draw_axis(circle, &chords, scale, &mut marks, &mut labels);
        lost += plot.write_names(circle, &nodes, &chords, &mut labels);
    }
    if lost > 0 {
        context.log.notice(format!(
            "no room to name {}; {wider}",
            counted(lost, "arc"),
            wider = way_to_widen(context.settings)
        ));
    }
    for (shape, details) in arcs {
        drawing.shapes.push(shape);
        drawing.details.shapes.push(details);
    }
    drawing.picture.add_marks("ribbons", ribbon_marks);
    drawing.picture.add_marks("arcs", marks);
    drawing.picture.add_labels("labels", labels);
    Ok(drawing)
}

//! How a map turns the sizes of its dots into millimetres, and fits a layout of a set shape to its frame.

use std::f32::consts::PI;

use super::{Map, multiples, outlines};
use crate::analysis::Context;
use crate::base::geometry::{Point, point};
use crate::chart::node_link::Stage;
use crate::chart::scale_bar;
use crate::encode::NodeChannels;
use crate::layout::Method;
use crate::layout::arrange::Room;
use crate::layout::kept::{Fit, shrink};
use crate::mark::dots::Units;

/// Millimetres to a graph's unit: enough for type of 10 units to be read, and no more than a tiny graph can bear.
const GRAPH_UNIT: [f32; 2] = [0.2, 0.4];

pub fn units(map: &Map, stage: &Stage) -> Units {
    if map.in_graph_units() {
        let unit = graph_unit(map, stage);
        return stage.units_at(unit, unit, 0.0);
    }
    let mut units = stage.units_at(if stage.nodes.are_lengths { 1.0 } else { radius_for_area(stage) }, 1.0, 0.0);
    let Context { network, prepared, .. } = map.context;
    if map.method.is_by_forces() && network.has_directed_edges() && prepared.weights_vary() {
        units.gap = units.gap.max(stage.design.gap_for_heads());
    }
    units
}

/// Small multiples have up to so many times the usual share of dots, which would else be too small to see.
const MAX_COVER_OF_MULTIPLES: f32 = 2.5;
/// The room for a label beyond the outermost dots, in a graph's own units.
const LABEL_IN_GRAPH_UNITS: Point = point(90.0, 50.0);
/// The share of the frame that dots with a graph's own sizes cover.
const COVER_IN_GRAPH_UNITS: f32 = 0.06;

/// The scale at which the dots cover their share of the page.
fn radius_for_area(stage: &Stage) -> f32 {
    let Context { settings, log, .. } = stage.context;
    // Each of the small multiples is a small page of its own.
    let multiples = multiples::groups(stage.context, stage.nodes).len().max(1) as f32;
    let page_area = stage.page.used.x * stage.page.used.y * stage.context.page_count() as f32 / multiples;
    let area = stage.own_area();
    let wanted = (stage.design.dot_cover() * multiples.sqrt().min(MAX_COVER_OF_MULTIPLES) * page_area / area).sqrt();
    let max_radius = stage.design.max_radius(page_area / stage.context.panel_count() as f32);
    let scale = wanted.min(max_radius / stage.own_radii().fold(0.0, f32::max));
    let reason = "nodes cover about 2.2% of a poster, and more of a small page";
    let share = settings.nodes.area.or_number(log, "nodes.area", scale * scale * area / page_area, reason);
    (share.clamp(1e-6, 0.5) * page_area / area).sqrt()
}

fn graph_unit(map: &Map, stage: &Stage) -> f32 {
    let fitting = match map.method.kept() {
        Some(kept) => {
            // The margin holds the largest dot and a label beyond it.
            let radii: Vec<f32> = stage.own_radii().collect();
            let widest = 2.0 * radii.iter().copied().fold(0.0, f32::max);
            let extent = kept.extent * kept.span_for(&radii) + point(widest, widest) + LABEL_IN_GRAPH_UNITS;
            (stage.frame.width() / extent.x).min(stage.frame.height() / extent.y)
        }
        None => (COVER_IN_GRAPH_UNITS * stage.frame.area() / stage.own_area()).sqrt(),
    };
    fitting.min(GRAPH_UNIT[1] * (stage.page.side / 160.0))
}

/// The least side of a page on which a graph's own units can be read.
pub fn least_side(map: &Map, nodes: &NodeChannels) -> f32 {
    if !map.in_graph_units() {
        return 0.0;
    }
    let radii: Vec<f32> = (0..map.context.network.node_count()).map(|node| nodes.radius(node)).collect();
    let span = match map.method.kept() {
        Some(kept) => ((kept.extent.x + 0.04) * (kept.extent.y + 0.04)).sqrt() * kept.span_for(&radii) * 1.15,
        None => (radii.iter().map(|radius| radius * radius * PI).sum::<f32>() / 0.05).sqrt(),
    };
    span * GRAPH_UNIT[0]
}

pub fn fit(map: &Map, stage: &Stage, room: &Room) -> Fit {
    let largest = stage.largest_radius();
    if matches!(map.method, Method::Measured(_)) {
        let name = room.largest_name();
        return Fit::Border(point(
            largest * 2.0 + name.x,
            largest + name.y + stage.page.type_sizes.note * scale_bar::HEIGHT,
        ));
    }
    let Some(kept) = map.method.kept() else {
        let panel_width = stage.frame.width() / (map.context.panel_count() as f32).sqrt();
        return Fit::Border(point(largest, largest) + point(0.05, 0.02) * panel_width);
    };
    if map.in_graph_units() {
        return Fit::Span(kept.span_for(&Vec::from_iter(stage.own_radii())) * stage.units.length);
    }
    let nesting = &map.grouping.nesting;
    let depths = (0..nesting.groups.len() as u32).map(|group| nesting.outward(Some(group)).count());
    // A label may lie within the outlines at a node's side.
    let outlines = point(0.8, 2.0) * (depths.max().unwrap_or(0) as f32 * outlines::title_size(stage));
    let em = stage.design.medium.em;
    Fit::Border(point(largest + (em * 2.0).max(outlines.x + em * 0.3), largest + em * 1.2 + outlines.y))
}

/// What the radii are multiplied by, where the nodes cannot make way for their dots.
pub fn shrink_to_fit(map: &Map, stage: &Stage, centers: &[Point]) -> Option<f32> {
    if !map.method.has_set_places() || map.method.separates(map.context) || stage.nodes.are_lengths {
        return None;
    }
    // Panels that each have a page lie on top of each other here, so each is measured alone.
    let radii = stage.radii();
    let pages = map.context.page_count();
    let of_page = |page: usize| {
        let dots = stage
            .of_plain(0..centers.len())
            .filter(|&dot| pages == 1 || map.context.network.panels.of_node(dot) == page);
        let (centers, radii): (Vec<Point>, Vec<f32>) = dots.map(|dot| (centers[dot], radii[dot])).unzip();
        shrink(&centers, &radii, stage.units.smallest_radius)
    };
    (0..pages).map(of_page).reduce(f32::min)
}

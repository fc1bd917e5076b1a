//! Criteria 1, 4 and 7: whether dots stand out, and whether one can tell which edges end at them.

use std::collections::BTreeMap;
use std::f32::consts::TAU;
use std::ops::Range;

use super::criterion::{Criterion, Finding, Status, contrast, share};
use super::probes::Probes;
use super::renderings::{Renderings, Spot};
use super::{Audited, among_dense_edges, median, sampled};
use crate::base::color::Lab;
use crate::base::geometry::{Point, Rect, point};
use crate::scene::body::reach;
use crate::scene::head::HEAD_REACH;
use crate::scene::{Body, Face, Node, field_of};
use crate::style::settings::layout::LayoutMethod;

const MAX_DOTS: usize = 2000;
/// The halo is looked for this far outside a dot: in radii of the smallest dot, within these pixels and millimetres.
const HALO_IN_RADII: f32 = 0.4;
const MIN_HALO_PIXELS: f32 = 1.5;
const MAX_HALO_MM: f32 = 0.35;
/// A dot's surroundings are looked at this many times as far out.
const SURROUNDINGS_IN_HALOS: f32 = 4.0;
/// A mark in a halo that differs from the background by less than this lightness misleads nobody.
const NOTICED: f32 = 6.0;

struct Dot {
    node: u32,
    center: Point,
    inside: Range<usize>,
    border: Range<usize>,
    halo: Range<usize>,
    /// For each probe of the halo, whether the dot's own edge or label is there.
    is_own: Vec<bool>,
    surroundings: Range<usize>,
}

pub struct DotProbes<'a> {
    figure: Audited<'a>,
    dots: Vec<Dot>,
}

fn ring(center: Point, radius: f32, count: usize) -> impl Iterator<Item = Point> {
    (0..count).map(move |step| center + Point::at_angle(TAU * step as f32 / count as f32) * radius)
}

/// Points on the circle of this radius around a dot, or on the outline that a box would have with that radius.
fn around(node: &Node, radius: f32, count: usize) -> Vec<Point> {
    let Some(body) = node.body else { return ring(node.center, radius, count).collect() };
    let beyond = radius - node.radius;
    let half = body.half * node.radius + point(beyond, beyond);
    let corners = Body { half, rounding: (body.rounding * node.radius + beyond).max(0.0), ..body }.corners(node.shape);
    ring(Point::default(), 1.0, count).map(|way| node.center + way * reach(&corners, way).unwrap_or(radius)).collect()
}

impl Dot {
    fn new(index: u32, node: &Node, face: Option<&Face>, margin: f32, probes: &mut Probes) -> Self {
        let center = node.center;
        let rim = node.outer_radius().max(probes.pixel * 0.7);
        let steps = ((TAU * (rim + margin) / probes.pixel) as usize).clamp(8, 360);
        let reach = &node.rim();
        let face = face.filter(|_| node.body.is_none());
        let outline = node.border_lines().last().map(|&(radius, _)| radius).or(face.map(|_| node.radius));
        // A box has its name in its middle, so its fill is probed near its sides.
        let inner = node.radius * if node.body.is_some() { 0.7 } else { 0.3 };
        let mut inside = around(node, inner, 4);
        inside.push(center);
        // Lines part the slices in the middle of a pie, and an image may be white there.
        if face.is_some_and(|face| !face.is_ring) {
            inside = ring(Point::default(), 1.0, 7).map(|way| center + way * (reach(way) * 0.9)).collect();
        }
        let mut border = Vec::new();
        if let Some(radius) = outline {
            if node.body.is_some() {
                // It may be dashed, and a few probes could all fall in its gaps.
                border = around(node, radius, 60);
            } else {
                // It follows the dot's shape, which may lie well within its circle.
                let share = radius / node.outer_radius();
                border = ring(Point::default(), 1.0, 8).map(|way| center + way * (reach(way) * share)).collect();
            }
        }
        Self {
            node: index,
            center,
            inside: probes.add(inside),
            border: probes.add(border),
            halo: probes.add(around(node, rim + margin, steps)),
            is_own: vec![false; steps],
            surroundings: probes.add(around(node, rim + margin * SURROUNDINGS_IN_HALOS, 24)),
        }
    }

    fn claim(&mut self, probes: &Probes, is_there: impl Fn(Point) -> bool) {
        for (is_own, probe) in self.is_own.iter_mut().zip(self.halo.clone()) {
            *is_own = *is_own || is_there(probes.center(probe));
        }
    }

    /// By its fill or by its border, whichever differs more from `other`. None if letters cover it all.
    fn difference(&self, spots: &[Spot], other: impl Fn(&Spot) -> f32) -> Option<f32> {
        let of_part = |part: &Range<usize>| {
            let bare = spots[part.clone()].iter().filter(|spot| spot.is_off_letters());
            median(bare.map(|spot| (spot.seen - other(spot)).abs()))
        };
        [&self.inside, &self.border].into_iter().filter_map(of_part).reduce(f32::max)
    }
}

impl<'a> DotProbes<'a> {
    pub fn new(figure: Audited<'a>, probes: &mut Probes) -> Self {
        let picture = &figure.scene.picture;
        let mut drawn = figure.drawn_nodes();
        drawn.retain(|&node| !figure.is_dimmed(node) && !picture.nodes[node as usize].is_aside);
        let smallest = drawn.iter().map(|&node| picture.nodes[node as usize].radius).fold(f32::MAX, f32::min);
        let margin = (smallest * HALO_IN_RADII).min(MAX_HALO_MM).max(MIN_HALO_PIXELS * probes.pixel);
        let dot = |node: u32| {
            (
                node,
                Dot::new(
                    node,
                    &picture.nodes[node as usize],
                    picture.face_of(&picture.nodes[node as usize]),
                    margin,
                    probes,
                ),
            )
        };
        let mut dots: BTreeMap<u32, Dot> = sampled(drawn, MAX_DOTS).map(dot).collect();

        let mut route = Vec::new();
        for edge in figure.drawn_edges().into_iter().map(|edge| &picture.edges[edge as usize]) {
            let form = edge.form();
            for (end, head) in [(edge.source, form.tail_arrow), (edge.target, form.arrow)] {
                let Some(dot) = dots.get_mut(&end) else { continue };
                let center = dot.center;
                let reach = (edge.width / 2.0).max(head * HEAD_REACH) + probes.pixel;
                let own = &picture.nodes[end as usize];
                let near = own.body.map_or(own.outer_radius(), |_| own.bounds().top_left().distance(center))
                    + margin
                    + reach
                    + 2.0 * probes.pixel;
                picture.route(edge, &mut route);
                for step in route.windows(2).filter(|step| center.distance_to_segment(step[0], step[1]) < near) {
                    dot.claim(probes, |at| at.distance_to_segment(step[0], step[1]) < reach);
                }
            }
        }
        for (&node, dot) in &mut dots {
            let node = &picture.nodes[node as usize];
            if node.body.is_some() && picture.face_of(node).is_some() {
                let badge = field_of(node).bounds().grown(probes.pixel);
                dot.claim(probes, |at| badge.contains(at));
            }
        }
        for label in &picture.labels {
            let Some(dot) = label.node().and_then(|node| dots.get_mut(&node)) else { continue };
            let area: Rect = label.bounds.grown(label.casing.map_or(0.0, |casing| casing.width) + probes.pixel);
            dot.claim(probes, |at| area.contains(at));
        }
        Self { figure, dots: dots.into_values().collect() }
    }

    pub fn against_background(&self, renderings: &Renderings) -> Criterion {
        let differences =
            self.dots.iter().filter_map(|dot| dot.difference(&renderings.spots, |spot| spot.background.l));
        let measures =
            contrast(differences.collect(), "check.node_contrast", self.figure.settings.check.node_contrast.0);
        let help = "move `nodes.lightness` away from `background.lightness`, or raise `nodes.opacity` or `nodes.area`";
        Criterion::new(1, "nodes against the background", measures, help)
    }

    pub fn against_edges(&self, renderings: &Renderings) -> Criterion {
        let difference = |dot: &Dot| {
            let around = dot.halo.clone().step_by(dot.halo.len().div_ceil(24)).chain(dot.surroundings.clone());
            let open = around.map(|probe| &renderings.spots[probe]).filter(|spot| spot.is_open());
            let tone = median(open.map(|spot| spot.seen))?;
            dot.difference(&renderings.spots, |_| tone)
        };
        let crowded = among_dense_edges(&self.dots, renderings.edges.as_ref(), |dot| dot.center);
        let limit = self.figure.settings.check.node_edge_contrast.0;
        let measures =
            contrast(crowded.into_iter().filter_map(difference).collect(), "check.node_edge_contrast", limit);
        let help = "move `edges.lightness` away from `nodes.lightness`, raise `halos.width`, or lower `labels.max` if labels hide nodes";
        Criterion::new(4, "nodes against dense edges", measures, help)
    }

    pub fn clear_halos(&self, renderings: &Renderings) -> Criterion {
        let is_clear = |dot: &&Dot| {
            let mut halo = renderings.spots[dot.halo.clone()].iter().zip(&dot.is_own);
            halo.all(|(spot, &is_own)| spot.dot < 0.5 && (is_own || spot.contrast() < NOTICED))
        };
        let clear =
            renderings.edges.as_ref().and_then(|_| share(self.dots.iter().filter(is_clear).count(), self.dots.len()));
        let limit = self.figure.settings.check.clear_halos.0;
        let mut measure = Finding::new("clear_share", clear).at_least("check.clear_halos", limit);
        if self.figure.layout == Some(LayoutMethod::Geo) {
            measure = measure.exempt(Status::NotApplicable, "on a geographic map no node can be moved".into());
        }
        let measures = vec![measure];
        let help = "other edges pass too close to nodes: raise --dpi, --size or `halos.width`, or turn on `halos.show` or `layout.separate` if off";
        Criterion::new(7, "which edges end at a node", measures, help)
    }

    /// Each sampled node, with the colour of the background under it.
    pub fn backgrounds(&self, renderings: &Renderings) -> impl Iterator<Item = (u32, Lab)> {
        self.dots.iter().map(|dot| (dot.node, renderings.spots[dot.inside.end - 1].background))
    }
}

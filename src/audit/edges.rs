//! Criteria 2 and 9: whether edges show, and above all those between groups.

use std::ops::Range;

use rstar::primitives::Rectangle;
use rstar::{AABB, RTree};

use super::criterion::{Criterion, Finding, contrast};
use super::distribution::LEVELS;
use super::probes::Probes;
use super::renderings::{Renderings, Spot};
use super::{Audited, sampled};
use crate::analysis::communities::leiden;
use crate::base::geometry::{Point, point};
use crate::base::statistics::quantile;
use crate::network::Adjacency;
use crate::scene::State;

const MAX_EDGES: usize = 3000;
const PLACES_ON_EDGE: usize = 9;
/// Multiples of the golden ratio line up with no dash pattern.
const GOLDEN_STEP: f32 = 0.618_034;
/// A thin line may run through any of the four pixels around a point.
const AROUND: [Point; 4] = [point(-0.5, -0.5), point(0.5, -0.5), point(-0.5, 0.5), point(0.5, 0.5)];

struct ProbedLine {
    probes: Range<usize>,
    is_dashed: bool,
}

pub struct EdgeProbes<'a> {
    figure: Audited<'a>,
    edges: Vec<ProbedLine>,
    bridges: Vec<ProbedLine>,
}

impl ProbedLine {
    fn new(figure: Audited, edge: u32, probes: &mut Probes) -> Self {
        let picture = &figure.scene.picture;
        let mut route = Vec::new();
        let pixel = probes.pixel;
        let edge = &picture.edges[edge as usize];
        picture.route(edge, &mut route);
        let last = route.len() - 1;
        // Even steps could fall in each gap of a dashed line.
        let (count, stride) = if edge.form().dash.is_some() {
            (3 * PLACES_ON_EDGE, GOLDEN_STEP)
        } else {
            (PLACES_ON_EDGE, 1.0 / PLACES_ON_EDGE as f32)
        };
        let place = |step: usize| {
            let along = ((step as f32 + 0.5) * stride).fract() * last as f32;
            route[along as usize].lerp(route[(along as usize + 1).min(last)], along.fract())
        };
        let points = (0..count).map(place).flat_map(|at| AROUND.map(|offset| at + offset * pixel));
        Self { probes: probes.add(points), is_dashed: edge.form().dash.is_some() }
    }

    /// Its usual contrast, where it runs clear of dots and letters at a place that `counts`.
    fn contrast(&self, renderings: &Renderings, counts: impl Fn(Point) -> bool) -> Option<f32> {
        let places = renderings.spots[self.probes.clone()].chunks(AROUND.len());
        let open = places.filter(|spots| spots.iter().all(Spot::is_open) && counts(spots[0].at));
        let peaks: Vec<f32> = open.map(|spots| spots.iter().map(Spot::contrast).fold(0.0, f32::max)).collect();
        // Half of a dashed line is gaps, so a place or two say nothing of it.
        (peaks.len() > if self.is_dashed { 2 } else { 0 })
            .then(|| quantile(peaks, if self.is_dashed { 0.9 } else { 0.5 }))
    }
}

/// The figure's own groups; or communities, if it shows none.
fn groups(figure: Audited) -> Vec<Option<u32>> {
    let picture = &figure.scene.picture;
    if picture.nodes.iter().any(|node| node.group.is_some()) {
        return picture.nodes.iter().map(|node| node.group).collect();
    }
    let links = picture.edges.iter().map(|edge| ([edge.source, edge.target], 1.0));
    leiden(&Adjacency::new(picture.nodes.len(), links), 1.0, figure.settings.seed).into_iter().map(Some).collect()
}

impl<'a> EdgeProbes<'a> {
    pub fn new(figure: Audited<'a>, probes: &mut Probes) -> Self {
        let edge = |index: u32| &figure.scene.picture.edges[index as usize];
        let mut drawn = figure.drawn_edges();
        drawn.retain(|&index| {
            let edge = edge(index);
            !(edge.state < State::Plain || figure.is_dimmed(edge.source) || figure.is_dimmed(edge.target))
        });
        let mut bridges = if figure.is_map() { drawn.clone() } else { Vec::new() };
        if !bridges.is_empty() {
            let groups = groups(figure);
            bridges.retain(|&index| groups[edge(index).source as usize] != groups[edge(index).target as usize]);
        }
        let mut lines =
            |all: Vec<u32>| sampled(all, MAX_EDGES).map(|edge| ProbedLine::new(figure, edge, probes)).collect();
        Self { figure, edges: lines(drawn), bridges: lines(bridges) }
    }

    pub fn against_background(&self, renderings: &Renderings) -> Criterion {
        let differences = self.edges.iter().filter_map(|line| line.contrast(renderings, |_| true)).collect();
        let measures = contrast(differences, "check.edge_contrast", self.figure.settings.check.edge_contrast.0);
        let help =
            "move `edges.lightness` away from `background.lightness`, or raise `edges.boldness` or `edges.opacity`";
        Criterion::new(2, "edges against the background", measures, help)
    }

    /// Edges between groups are measured outside the hull: the area where the blurred dots exceed their lowest level.
    pub fn bridges(&self, renderings: &Renderings) -> Criterion {
        let hull = renderings.dots.values.iter().copied().fold(0.0, f32::max) / LEVELS;
        // Between a label's letters the edges are cleared on purpose.
        let areas = self.figure.scene.picture.labels.iter().map(|label| label.bounds.grown(label.clearing));
        let boxes = areas
            .filter(|area| area.contains(area.center()))
            .map(|area| Rectangle::from_corners([area.left, area.top], [area.right, area.bottom]));
        let labels = RTree::bulk_load(boxes.collect());
        let is_under_label =
            |at: Point| labels.locate_in_envelope_intersecting(AABB::from_point([at.x, at.y])).next().is_some();
        let is_outside = |at: Point| renderings.dots.at(at) < hull && !is_under_label(at);
        let differences: Vec<f32> =
            self.bridges.iter().filter_map(|line| line.contrast(renderings, is_outside)).collect();
        let at = |share: f32| (!differences.is_empty()).then(|| quantile(differences.clone(), share));
        let limit = self.figure.settings.check.bridge_contrast.0;
        let measures = vec![
            Finding::new("median", at(0.5)).at_least("check.bridge_contrast", limit),
            Finding::new("worst_twentieth", at(0.05)),
            Finding::new("sampled", Some(differences.len() as f32)),
        ];
        let help = "move `edges.lightness` away from `background.lightness`, or lower `edges.thinning`";
        Criterion::new(9, "bridges show", measures, help)
    }
}

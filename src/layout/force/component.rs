//! The layout of one connected component.
//!
//! Forces alone fold a large graph, so linked nodes are merged level by level until few are left. That small graph is
//! laid out from several starts, and the one of least energy is kept. Each finer level then starts from the places of
//! the one before. t-SNE starts from the finished LinLog layout.

use fearless_simd::Level;
use rayon::prelude::*;

use super::coarsen::{Bodies, jitter};
use super::forces::Forces;
use super::settle::settle;
use super::{Model, tfdp, tsne};
use crate::base::geometry::{Point, point};
use crate::base::hash;
use crate::design::Ramp;
use crate::layout::arrange::place_missing;
use crate::layout::kd_tree::MANY_POINTS;
use crate::layout::points::{Similarity, mean};
use crate::layout::stress;
use crate::network::Adjacency;
use crate::style::settings::layout::LayoutSettings;

/// The first level of at most this many nodes is laid out from several starts, and the best is kept.
const TRIAL_SIZE: usize = 200;
const TRIALS: usize = 6;
const TRIAL_STEPS: usize = 60;
/// A trial is coarsened in its own way down to this many nodes, which start at random.
const COARSEST: usize = 12;
/// A coarse graph with more links takes half the steps: it need only be roughly right.
const LARGE_LEVEL_LINKS: usize = 100_000;
/// The small coarse graphs of a very large graph give it its shape and cost next to nothing. They take steps until they
/// have seen this many links, or this many times the usual steps.
const SPARE_WORK: usize = 8_000_000;
const MAX_SPARE_FACTOR: usize = 8;
/// A coarse graph with more links is skipped. It has nearly all the finer graph's, and would cost nearly as much.
const SKIPPED_LEVEL_LINKS: usize = 1_000_000;
/// The share of t-SNE's time that goes to the LinLog layout that it starts from.
const START_SHARE: f32 = 0.5;
/// The share of the steps that this layout takes on its finest level, by the number of nodes. In a large network the
/// coarse levels give it the shape that t-SNE needs. With fewer steps still, some nodes never reach their cluster.
const LAST_STEPS_OF_START: Ramp = Ramp::power(&[(1000.0, 1.0), (3000.0, 0.4), (10_000.0, 0.34)]);
/// Places that an earlier layout must give, as a share of the nodes, to count as a map.
pub const MOSTLY_KNOWN: f32 = 0.5;

/// The model and the settings for one component.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub model: Model,
    pub settings: &'a LayoutSettings,
    pub lin_log: bool,
    /// The most steps on each level.
    pub steps: usize,
    pub seed: u64,
    pub level: Level,
    /// Is told the share of the work that is done.
    pub report: &'a (dyn Fn(f32) + Sync),
}

/// Ever coarser graphs, each with the parents it gives the nodes of the one before.
type Levels = Vec<(Bodies, Vec<u32>)>;

/// A layout, with the forces that hold it so.
struct Settled {
    points: Vec<Point>,
    bodies: Bodies,
    forces: Forces,
}

impl Options<'_> {
    fn prepare(&self, bodies: &Bodies) -> (Levels, Forces) {
        let mut levels = Levels::new();
        while let Some(finer) =
            Some(levels.last().map_or(bodies, |level| &level.0)).filter(|finer| finer.count() > TRIAL_SIZE)
        {
            let (mut coarse, mut parents) = finer.coarser(self.seed);
            if coarse.graph.link_count() > SKIPPED_LEVEL_LINKS && coarse.count() > MANY_POINTS {
                let (coarser, grandparents) = coarse.coarser(self.seed);
                for parent in &mut parents {
                    *parent = grandparents[*parent as usize];
                }
                coarse = coarser;
            }
            levels.push((coarse, parents));
        }
        let coarse = levels.iter().rev().nth(1).map(|level| &level.0);
        let forces = Forces::new(bodies, coarse, self.settings, self.lin_log, self.level);
        (levels, forces)
    }

    /// From nothing, coarse to fine.
    pub fn fresh(&self, bodies: Bodies) -> Vec<Point> {
        match bodies.count() {
            1 => vec![Point::default()],
            2 => vec![point(-1.0, 0.0), point(1.0, 0.0)],
            _ if matches!(self.model, Model::Tfdp | Model::Stress) => self.in_one_level(&bodies, None),
            _ => self.coarse_to_fine(bodies).points,
        }
    }

    fn coarse_to_fine(&self, bodies: Bodies) -> Settled {
        if self.model == Model::ForceAtlas {
            let (levels, forces) = self.prepare(&bodies);
            let points = self.refined(&bodies, levels, &forces, self.steps);
            return Settled { points, bodies, forces };
        }
        let report_start = |done: f32| (self.report)(done * START_SHARE);
        let start = Options { report: &report_start, ..*self };
        let (levels, lin_log) = start.prepare(&bodies);
        let last_steps = (self.steps as f32 * LAST_STEPS_OF_START.at(bodies.count() as f32)) as usize;
        let mut points = start.refined(&bodies, levels, &lin_log, last_steps);
        let (bodies, forces) = self.final_forces(bodies);
        let report = |done: f32| (self.report)(START_SHARE + done * (1.0 - START_SHARE));
        tsne::refine(&bodies, &mut points, &forces, self.steps, &report);
        Settled { points, bodies, forces }
    }

    /// The forces that the finished layout balances, and the bodies that they act on.
    fn final_forces(&self, bodies: Bodies) -> (Bodies, Forces) {
        if self.model == Model::Tsne {
            let forces = tsne::forces(bodies.count(), self.settings.theta.0, self.level);
            return (tsne::with_affinities(bodies.graph), forces);
        }
        let (_, forces) = self.prepare(&bodies);
        (bodies, forces)
    }

    fn in_one_level(&self, bodies: &Bodies, start: Option<Vec<Point>>) -> Vec<Point> {
        match self.model {
            Model::Stress => stress::lay_out(&bodies.graph, start, self.seed),
            _ => {
                let Self { steps, seed, level, report, .. } = *self;
                tfdp::lay_out(
                    &bodies.graph,
                    start,
                    &tfdp::Options { steps, theta: self.settings.theta.0, seed, level, report },
                )
            }
        }
    }

    /// The finest level takes `last_steps`.
    fn refined(&self, bodies: &Bodies, mut levels: Levels, forces: &Forces, last_steps: usize) -> Vec<Point> {
        let has_spare_steps = bodies.count() >= MANY_POINTS;
        let coarse_steps = |coarse: &Bodies| match coarse.graph.link_count() {
            links if links > LARGE_LEVEL_LINKS => self.steps / 2,
            links if has_spare_steps => (SPARE_WORK / links.max(1)).clamp(self.steps, self.steps * MAX_SPARE_FACTOR),
            _ => self.steps,
        };
        let work = |bodies: &Bodies, steps: usize| (steps * (bodies.count() + bodies.graph.link_count() / 8)) as f32;
        let total =
            levels.iter().map(|level| work(&level.0, coarse_steps(&level.0))).sum::<f32>() + work(bodies, last_steps);
        let mut done = 0.0;
        let mut settle_level = |level: &Bodies, points: &mut Vec<Point>, steps: usize| {
            let forces = forces.for_level(level.count() as f32 / bodies.count() as f32);
            settle(level, points, &[], &forces, steps, &|share| {
                (self.report)((done + share * work(level, steps)) / total);
            });
            done += work(level, steps);
        };
        let mut points = self.best_trial(levels.last().map_or(bodies, |level| &level.0), &forces.for_trials());
        while let Some((coarse, parents)) = levels.pop() {
            settle_level(&coarse, &mut points, coarse_steps(&coarse));
            points = coarse.scatter(&points, &parents, forces.link_length, self.seed);
        }
        settle_level(bodies, &mut points, last_steps);
        points
    }

    fn best_trial(&self, bodies: &Bodies, forces: &Forces) -> Vec<Point> {
        let trial = |trial: usize| {
            let points = trial_layout(bodies, forces, hash::mix(self.seed) ^ trial as u64);
            (forces.energy(bodies, &points), points)
        };
        let trials: Vec<_> = (0..(bodies.count() / 2).clamp(1, TRIALS)).into_par_iter().map(trial).collect();
        trials.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, points)| points).unwrap_or_default()
    }

    /// From earlier places, and in their units. At least one place must be known.
    pub fn resumed(&self, bodies: Bodies, known: &[Option<Point>], pinned: &[bool]) -> Vec<Point> {
        if let [Some(only)] = known {
            return vec![*only];
        }
        let onto_known = |points: &[Point], may_mirror| {
            let pairs: Vec<_> = points.iter().zip(known).filter_map(|(&at, known)| Some((at, (*known)?))).collect();
            Similarity::fitting(&pairs, may_mirror)
        };
        let earlier = EarlierMap::new(&bodies.graph, known, self.seed);
        if matches!(self.model, Model::Tfdp | Model::Stress) {
            let start = earlier.map(|earlier| earlier.scaled(1.0, self.seed).0);
            let points = self.in_one_level(&bodies, start);
            let to_known = onto_known(&points, true);
            let place = |node: usize| match known[node] {
                Some(at) if pinned[node] => at,
                _ => to_known.apply(points[node]),
            };
            return (0..points.len()).map(place).collect();
        }
        let (Settled { mut points, bodies, forces }, to_known) = match earlier {
            Some(earlier) => {
                let (bodies, forces) = self.final_forces(bodies);
                let (points, to_known) = earlier.scaled(forces.link_length, self.seed);
                (Settled { points, bodies, forces }, to_known)
            }
            None => {
                let settled = self.coarse_to_fine(bodies);
                let to_known = onto_known(&settled.points, true);
                (settled, to_known)
            }
        };
        let pins: Vec<(usize, Point)> =
            (0..known.len()).filter(|&node| pinned[node]).filter_map(|node| Some((node, known[node]?))).collect();
        for &(node, at) in &pins {
            points[node] = to_known.undo(at);
        }
        settle(&bodies, &mut points, pinned, &forces, self.steps, self.report);
        let to_known = if pins.is_empty() { onto_known(&points, false) } else { to_known };
        for at in &mut points {
            *at = to_known.apply(*at);
        }
        for &(node, at) in &pins {
            points[node] = at;
        }
        points
    }
}

/// An earlier layout, with the nodes that it lacks beside their neighbours.
struct EarlierMap {
    points: Vec<Point>,
    mean_link: f32,
}

impl EarlierMap {
    /// None if too few places are known, or all are one.
    fn new(graph: &Adjacency, known: &[Option<Point>], seed: u64) -> Option<Self> {
        if known.iter().flatten().count() as f32 <= MOSTLY_KNOWN * known.len() as f32 {
            return None;
        }
        let points = place_missing(known, graph, seed);
        let mean_link = mean_link(graph, &points);
        mean_link.is_normal().then_some(Self { points, mean_link })
    }

    /// The places with links of this mean length, and the way back.
    fn scaled(&self, link_length: f32, seed: u64) -> (Vec<Point>, Similarity) {
        /// Separates nodes that coincide, as a share of a link.
        const JITTER: f32 = 0.001;
        let to_known = Similarity::scaling((self.mean_link / link_length).max(f32::MIN_POSITIVE), mean(&self.points));
        let place = |(node, &at): (usize, &Point)| to_known.undo(at) + jitter(seed, node) * (JITTER * link_length);
        (self.points.iter().enumerate().map(place).collect(), to_known)
    }
}

/// Each level has at most half the nodes of the one before, which bounds the recursion.
fn trial_layout(bodies: &Bodies, forces: &Forces, seed: u64) -> Vec<Point> {
    let mut points = if bodies.count() <= COARSEST {
        (0..bodies.count()).map(|node| jitter(seed, node) * forces.link_length).collect()
    } else {
        let (coarse, parents) = bodies.coarser(seed);
        coarse.scatter(&trial_layout(&coarse, forces, seed), &parents, forces.link_length, seed)
    };
    settle(bodies, &mut points, &[], forces, TRIAL_STEPS, &|_| {});
    points
}

/// NaN if there are no links.
pub fn mean_link(graph: &Adjacency, points: &[Point]) -> f32 {
    let lengths_at =
        |node: usize| graph.neighbors_of(node).iter().map(move |&other| points[node].distance(points[other as usize]));
    ((0..points.len()).flat_map(lengths_at).map(f64::from).sum::<f64>() / graph.neighbors.len() as f64) as f32
}

//! Moves the nodes of one graph until its forces balance.
//!
//! Each node steps by its force over the stiffness of what holds it, with momentum that it loses when it swings.
//! That takes the place of the paper's global speed, and needs far fewer steps.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};
use fearless_simd_macros::simd;
use rayon::prelude::*;

use super::coarsen::Bodies;
use super::field::Repulsion;
use super::forces::{Forces, Law};
use crate::base::geometry::{Point, point};
use crate::layout::kd_tree::{LANES, MANY_POINTS};
use crate::layout::points::spread;

const NODES_PER_TASK: usize = 256;
/// No layout has settled before so many steps. In the first half of them nodes move so far that the tree is rebuilt for
/// each. Later, one in four will do.
const MIN_STEPS: usize = 16;
/// So many nodes start near their places, so after the first few steps their repulsion is summed only every few.
const MIN_FOR_LAZY_FIELD: usize = 100_000;
const LAZY_STEPS: usize = 4;
const MOMENTUM: f32 = 0.9;
/// The share of its speed that a node keeps when its force turns against it.
const SWING_MOMENTUM: f32 = 0.25;
const STRIDE: f32 = 0.9;
/// How much the nearness of other nodes counts as stiffness.
const CROWD_STIFFNESS: f32 = 0.2;
/// The radius within which gravity eases off, over the spread of the layout.
const CORE: f32 = 0.8;
/// The last share of the steps, in which the nodes slow down.
const COOLING: f32 = 0.15;
/// The layout has settled when the mean step is this share of the mean link.
const SETTLED: f32 = 0.0005;
/// Distances under this share of the mean link are blurred.
const BLUR: f32 = 0.00001;

/// Takes at most `steps` steps. `pinned` is empty or has an entry for each node.
pub fn settle(
    bodies: &Bodies,
    points: &mut Vec<Point>,
    pinned: &[bool],
    forces: &Forces,
    steps: usize,
    report: &dyn Fn(f32),
) {
    if points.len() < 2 {
        return;
    }
    let mut field = Repulsion::new(points, forces.theta, forces.level);
    let blur = BLUR * forces.link_length;
    let mut softness = blur * blur;
    if forces.law == Law::Cauchy {
        field = field.with_student_t();
        softness = 1.0;
    }
    let mut acting = *forces;
    field.is_rough = points.len() >= MANY_POINTS;
    let mut next = points.clone();
    let mut speeds = vec![Point::default(); points.len()];
    let mut travels = vec![0.0f32; points.len().div_ceil(NODES_PER_TASK)];

    let core = (CORE * spread(points)).max(forces.link_length);
    let is_lazy = points.len() >= MIN_FOR_LAZY_FIELD;
    for step in 0..steps {
        let is_due = |interval: usize, first: usize| step < first || step.is_multiple_of(interval);
        if step > 0 && if is_lazy { is_due(LAZY_STEPS, LAZY_STEPS) } else { is_due(4, MIN_STEPS / 2) } {
            field.regroup(points);
            report(step as f32 / steps as f32);
        }
        if !is_lazy || is_due(LAZY_STEPS, LAZY_STEPS) {
            field.solve(points, &bodies.masses, softness);
            if forces.law == Law::Cauchy {
                acting = forces.normalized(field.total_nearness);
            }
        }
        let heat = ((steps - step) as f32 / (COOLING * steps as f32)).min(1.0);
        let state = ForceStep { bodies, points, pinned, pushes: &field.pushes, forces: &acting, core, heat };
        let tasks = next.par_chunks_mut(NODES_PER_TASK).zip(speeds.par_chunks_mut(NODES_PER_TASK)).zip(&mut travels);
        tasks.enumerate().with_min_len(2).for_each_init(Vec::new, |pulls, (task, ((next, speeds), travel))| {
            *travel =
                dispatch!(forces.level, simd => advance(simd, &state, task * NODES_PER_TASK, next, speeds, pulls));
        });
        std::mem::swap(points, &mut next);
        let travel = travels.iter().sum::<f32>() / points.len() as f32;
        if step > MIN_STEPS && travel < SETTLED * forces.link_length {
            break;
        }
    }
}

struct ForceStep<'a> {
    bodies: &'a Bodies,
    points: &'a [Point],
    pinned: &'a [bool],
    /// See [`Repulsion::pushes`].
    pushes: &'a [(Point, f32)],
    forces: &'a Forces,
    /// Gravity eases off within this distance, or it would heap up a cluster in the middle that is not in the links.
    core: f32,
    /// Falls from 1 to 0 over the last steps.
    heat: f32,
}

/// Moves the nodes from `first` on, and gives how far they went in all. `scratch` is only room to work in.
#[simd]
fn advance<S: Simd>(
    simd: S,
    step: &ForceStep,
    first: usize,
    next: &mut [Point],
    speeds: &mut [Point],
    scratch: &mut Vec<f32>,
) -> f32 {
    let graph = &step.bodies.graph;
    let points = step.points;
    let forces = *step.forces;
    let starts = &graph.starts[first..=first + next.len()];
    let links = starts[0] as usize..starts[next.len()] as usize;
    // A node's last vector reaches past its own links.
    let padded = links.len() + LANES;
    scratch.resize(scratch.len().max(3 * padded), 0.0);
    let (xs, rest) = scratch.split_at_mut(padded);
    let (ys, weights) = rest.split_at_mut(padded);
    weights[..links.len()].copy_from_slice(&graph.weights[links.clone()]);
    // One plain loop over all links, so that its reads wait for memory together.
    for ((x, y), &neighbor) in xs.iter_mut().zip(&mut *ys).zip(&graph.neighbors[links.clone()]) {
        Point { x: *x, y: *y } = points[neighbor as usize];
    }

    let blur = BLUR * forces.link_length;
    let zero = f32x16::splat(simd, 0.0);
    let lane_numbers = f32x16::from_fn(simd, |lane| lane as f32);
    let mut travel = 0.0;
    for (index, (next, speed)) in next.iter_mut().zip(speeds).enumerate() {
        let at = points[first + index];
        let end = starts[index + 1] as usize - links.start;
        let mut link = starts[index] as usize - links.start;
        let mut pull = [zero; 2];
        let mut stiffness = zero;
        while link < end {
            let is_own = lane_numbers.simd_lt((end - link) as u32 as f32);
            let across = is_own.select(f32x16::from_slice(simd, &xs[link..][..LANES]) - at.x, zero);
            let down = is_own.select(f32x16::from_slice(simd, &ys[link..][..LANES]) - at.y, zero);
            let weight = f32x16::from_slice(simd, &weights[link..][..LANES]);
            let tension = is_own.select(forces.tension(weight, across * across + down * down, blur), zero);
            pull = [pull[0] + across * tension, pull[1] + down * tension];
            stiffness += tension;
            link += LANES;
        }
        *speed = step.speed(
            first + index,
            *speed,
            point(pull[0].reduce_sum(), pull[1].reduce_sum()),
            stiffness.reduce_sum(),
        );
        *next = points[first + index] + *speed;
        travel += speed.length();
    }
    travel
}

impl ForceStep<'_> {
    #[inline(always)]
    fn speed(&self, node: usize, before: Point, pull: Point, link_stiffness: f32) -> Point {
        if self.pinned.get(node) == Some(&true) {
            return Point::default();
        }
        let at = self.points[node];
        let mass = self.bodies.masses[node];
        let forces = self.forces;
        let (push, steepness) = self.pushes[node];
        let reach = if forces.strong_gravity { 1.0 } else { (at.dot(at) + self.core * self.core).sqrt() };
        let gravity = forces.gravity * mass / reach;
        let repulsion = forces.repulsion * mass;
        let force = pull + push * repulsion - at * gravity;
        let stiffness = link_stiffness + gravity + CROWD_STIFFNESS * repulsion * steepness;
        let momentum = if force.dot(before) < 0.0 { SWING_MOMENTUM } else { MOMENTUM };
        before * (momentum * self.heat) + force * (STRIDE * (0.5 + 0.5 * self.heat) / stiffness)
    }
}

//! t-FDP (Zhong and others, 2023): forces shaped like Student's t, which are bounded at short range.
//!
//! Two nodes repel by d / (1 + d²)². A link pulls by α (d + β d / (1 + d²)), so linked nodes end closer than any others.

use rayon::prelude::*;

use fearless_simd::Level;

use super::field::Repulsion;
use crate::base::geometry::Point;
use crate::layout::pivots::Pivots;
use crate::network::Adjacency;

const PIVOTS: usize = 50;
/// The paper has 0.1 and 8. More of the pull at short range leaves long links freer, and neighbours closer.
const ALPHA: f32 = 0.04;
const BETA: f32 = 20.0;
/// Links pull this many times as hard at first, which untangles them.
const EARLY_PULL: f32 = 4.0;
/// The share of its speed that a node keeps: on its way, and once it has overshot.
const MOMENTUM: [f32; 2] = [0.9, 0.4];
/// Over this last share of the steps, the nodes come to rest.
const COOLING: f32 = 0.2;

pub struct Options<'a> {
    pub steps: usize,
    pub theta: f32,
    pub seed: u64,
    pub level: Level,
    /// Is told the share of the work that is done.
    pub report: &'a (dyn Fn(f32) + Sync),
}

/// The network is connected. `start` is an earlier layout whose links are about 1 long.
pub fn lay_out(links: &Adjacency, start: Option<Vec<Point>>, options: &Options) -> Vec<Point> {
    let mut points = start.unwrap_or_else(|| Pivots::new(links, PIVOTS, options.seed).scaling(links, options.seed));
    let masses = vec![1.0; points.len()];
    // These forces fall off faster than ForceAtlas2's, so they are approximated less, and take more steps.
    let mut field = Repulsion::new(&points, options.theta * 0.7, options.level).with_student_t();
    let steps = options.steps * 2;
    let mut speeds = vec![Point::default(); points.len()];
    for done in (0..steps).map(|step| step as f32 / steps as f32) {
        (options.report)(done);
        field.regroup(&points);
        field.solve(&points, &masses, 1.0);
        let heat = ((1.0 - done) / COOLING).min(1.0);
        let alpha = ALPHA * (1.0 + (EARLY_PULL - 1.0) * (1.0 - done * 2.0).max(0.0));
        speeds.par_iter_mut().enumerate().with_min_len(256).for_each(|(node, speed)| {
            let (mut force, crowding) = field.pushes[node];
            let mut stiffness = 0.3 * crowding + 0.02;
            for (other, weight) in links.links_of(node) {
                let way = points[other] - points[node];
                let tension = weight * alpha * (1.0 + BETA / (1.0 + way.dot(way)));
                force += way * tension;
                stiffness += tension;
            }
            let kept = MOMENTUM[usize::from(force.dot(*speed) < 0.0)];
            *speed = *speed * (kept * heat) + force * ((0.3 + 0.7 * heat) / stiffness);
        });
        for (at, &speed) in points.iter_mut().zip(&speeds) {
            *at += speed;
        }
    }
    points
}

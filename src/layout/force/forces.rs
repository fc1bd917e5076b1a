//! The forces of ForceAtlas2 and of t-SNE, with strengths that suit one connected component.

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x16};

use super::coarsen::Bodies;
use crate::base::geometry::{Point, smoothstep};
use crate::style::settings::layout::LayoutSettings;

/// The mean length of a link at `scaling` 1, in a sparse network and in a dense one. LinLog's pull is linear below a
/// length of 1 and flattens above it, so longer links make tighter clusters.
const SPARSE_LINK_LENGTH: f32 = 15.0;
const DENSE_LINK_LENGTH: f32 = 100_000.0;
/// The pull of `gravity` 1 on a unit of mass, over that of a mean link.
const SPARSE_GRAVITY: f32 = 0.14;
const DENSE_GRAVITY: f32 = 0.19;
/// The mean degrees between which a network goes from sparse to dense.
const DEGREES: [f32; 2] = [2.5, 7.0];
/// The same for a coarse graph. Whatever can be drawn flat, as a mesh can, has a mean degree under 6 at any scale.
const COARSE_DEGREES: [f32; 2] = [6.0, 10.0];
/// The distance, in mean links, at which strong gravity equals the plain kind.
const STRONG_GRAVITY_REACH: f32 = 3.0;
/// The share of gravity on the coarsest levels, since under its full weight a tangle cannot open.
const MIN_GRAVITY: f32 = 0.1;

/// How a link's pull grows with its length d.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Law {
    /// As d.
    Linear,
    /// As ln(1 + d).
    LinLog,
    /// As d / (1 + d²), which is t-SNE's. Nodes then repel as d / (1 + d²)², and not as 1 / d.
    Cauchy,
}

#[derive(Clone, Copy)]
pub struct Forces {
    pub law: Law,
    /// The length that links would have on average without gravity.
    pub link_length: f32,
    pub repulsion: f32,
    /// The pull to the origin on a unit of mass; with `strong_gravity`, at a distance of one.
    pub gravity: f32,
    pub strong_gravity: bool,
    pub theta: f32,
    pub level: Level,
    /// 0 for trees, grids and roads, which have no clusters to draw tight and fold easily; 1 for most others.
    density: f32,
}

impl Forces {
    /// `coarse` is a coarse graph for `bodies` of a few hundred nodes, if they are more than that.
    pub fn new(
        bodies: &Bodies,
        coarse: Option<&Bodies>,
        settings: &LayoutSettings,
        lin_log: bool,
        level: Level,
    ) -> Self {
        let density_of = |bodies: &Bodies, [sparse, dense]: [f32; 2]| {
            smoothstep((bodies.graph.neighbors.len() as f32 / bodies.count() as f32 - sparse) / (dense - sparse))
        };
        let density = density_of(bodies, DEGREES).min(coarse.map_or(1.0, |coarse| density_of(coarse, COARSE_DEGREES)));
        let link_length =
            settings.scaling.0 * SPARSE_LINK_LENGTH * libm::powf(DENSE_LINK_LENGTH / SPARSE_LINK_LENGTH, density);
        let pull = if lin_log { libm::log1pf(link_length) } else { link_length };

        // At rest, the sum over links of length × pull equals the repulsion times the sum over pairs of mass × mass.
        let weight: f64 = bodies.graph.weights.iter().copied().map(f64::from).sum();
        let masses = || bodies.masses.iter().copied().map(f64::from);
        let mass: f64 = masses().sum();
        let pairs: f64 = masses().map(|own| own * (mass - own)).sum();
        let repulsion = pull * link_length * (weight / pairs) as f32;

        let strong_gravity = settings.strong_gravity;
        let reach = if strong_gravity { STRONG_GRAVITY_REACH * link_length } else { 1.0 };
        let gravity = settings.gravity.0 * (SPARSE_GRAVITY + (DENSE_GRAVITY - SPARSE_GRAVITY) * density) * pull / reach;
        let law = if lin_log { Law::LinLog } else { Law::Linear };
        Self { law, link_length, repulsion, gravity, strong_gravity, theta: settings.theta.0, level, density }
    }

    /// t-SNE's forces, before they are [normalised](Self::normalized).
    pub fn cauchy(repulsion: f32, theta: f32, level: Level) -> Self {
        Self {
            law: Law::Cauchy,
            link_length: 1.0,
            repulsion,
            gravity: 0.0,
            strong_gravity: false,
            theta,
            level,
            density: 1.0,
        }
    }

    /// t-SNE shares a fixed repulsion out among all pairs by their nearness.
    pub fn normalized(&self, total_nearness: f64) -> Self {
        let repulsion = (f64::from(self.repulsion) / total_nearness.max(1e-20)) as f32;
        Self { repulsion, ..*self }
    }

    /// The forces for trials from a random start.
    pub fn for_trials(&self) -> Self {
        Self { gravity: MIN_GRAVITY * self.gravity, ..*self }
    }

    /// The forces for a coarse graph with this share of the nodes. A sparse network takes on its gravity by degrees.
    pub fn for_level(&self, share: f32) -> Self {
        let eased = share.sqrt().max(MIN_GRAVITY);
        Self { gravity: self.gravity * (eased + (1.0 - eased) * self.density), ..*self }
    }

    /// The pull of links over their lengths, from the squares of those. `blur` keeps a length from zero.
    #[inline(always)]
    pub fn tension<S: Simd>(&self, weight: f32x16<S>, squared: f32x16<S>, blur: f32) -> f32x16<S> {
        match self.law {
            Law::Linear => weight,
            Law::LinLog => {
                let length = squared.sqrt() + blur;
                weight * ln_1p(length) / length
            }
            Law::Cauchy => weight / (squared + 1.0),
        }
    }

    /// What ForceAtlas2's forces minimise, gravity aside. Compares all pairs, so it is only for the coarsest graphs.
    pub fn energy(&self, bodies: &Bodies, points: &[Point]) -> f64 {
        let work = |length: f32| {
            if self.law == Law::LinLog { (1.0 + length) * libm::log1pf(length) - length } else { length * length / 2.0 }
        };
        let energy_of = |(node, &at): (usize, &Point)| {
            let links = bodies.graph.links_of(node).filter(|&(neighbor, _)| neighbor < node);
            let stretch: f32 = links.map(|(neighbor, weight)| weight * work(at.distance(points[neighbor]))).sum();
            let others = points[..node].iter().zip(&bodies.masses);
            let room: f32 = others.map(|(&other, mass)| mass * libm::logf(at.distance(other))).sum();
            f64::from(stretch) - f64::from(self.repulsion * bodies.masses[node] * room)
        };
        points.iter().enumerate().map(energy_of).sum()
    }
}

/// `ln(1 + value)` to within 0.2%, in plain arithmetic that is the same everywhere.
#[inline(always)]
fn ln_1p<S: Simd>(value: f32x16<S>) -> f32x16<S> {
    const FRACTION_BITS: u32 = 23;
    const EXPONENT_BIAS: f32 = 127.0;
    let bits = (value + 1.0).to_bits();
    let octaves = (bits >> FRACTION_BITS).cast_signed().to_float::<f32x16<S>>() - EXPONENT_BIAS;
    let fraction = f32x16::from_bits(bits & ((1 << FRACTION_BITS) - 1) | 1f32.to_bits()) - 1.0;
    // Adding one would cost a small value its digits.
    let is_small = value.simd_lt(1.0);
    let octaves = is_small.select(value * 0.0, octaves);
    let rest = is_small.select(value, fraction);
    octaves * std::f32::consts::LN_2 + rest * (rest * (rest * (rest * -0.063_753 + 0.2370) - 0.4793) + 0.9992)
}

#[cfg(test)]
mod tests {
    use super::*;
    #[test]
    fn the_quick_logarithm_is_close_to_the_true_one() {
        for value in (-400..400).map(|step| libm::exp2f(step as f32 / 17.0)) {
            let quick =
                fearless_simd::dispatch!(crate::base::simd::level(), simd => ln_1p(f32x16::splat(simd, value))[0]);
            assert!((quick / libm::log1pf(value) - 1.0).abs() < 0.002, "{value}");
        }
    }
}

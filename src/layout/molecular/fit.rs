//! From a sketch to atoms on a page.

use rayon::prelude::*;

use super::pack::{Tether, gather, pack, scale_to_cover, settle};
use super::sketch::{Body, Sketch};
use crate::analysis::molecules::all_pairs;
use crate::base::geometry::{GOLDEN_ANGLE, Point, Rect, point};
use crate::style::settings::molecules::FitSettings;

/// About the share of a frame that packed circles cover.
const PACKED: f32 = 0.76;
/// Room for dots and labels enlarges the molecules, which lowers the scale, which asks for more room. This settles it.
const SCALE_ROUNDS: usize = 5;
/// No atom claims more than this radius, in the sketch's units: beyond it every molecule is equally loose.
const WIDEST_CLAIM: f32 = 0.8;
/// The frame is at least this many units across, so that a lone tight molecule still looks tight.
const MIN_UNITS: f32 = 1.2;
const SPACING_SWEEPS: usize = 24;
/// Single atoms around a molecule take this many times their own area.
const LOOSENESS: f32 = 1.3;
/// Single atoms surround their molecule once they need a disc of this many times its radius.
const SURROUNDING: f32 = 1.6;
/// Molecules that bonds join stand this many times further apart, for the bonds to show.
const NETWORK_GAP: f32 = 1.6;

/// So many molecules of a network shrink by this, so that those with many links between them can lie closer than others.
const GATHERED: std::ops::RangeInclusive<usize> = 4..=20;
const LOOSENED: f32 = 0.82;

/// All lengths are in the frame's units.
#[derive(Clone, Debug)]
pub struct Fitted {
    pub atoms: Vec<Point>,
    /// The length of the sketch's unit.
    pub scale: f32,
    /// Hulls that reach this far around their atoms meet no other hull, and no single atom of this radius.
    pub padding: f32,
    /// No two atoms are closer.
    pub closest: f32,
}

/// A body with its atoms spaced, around the middle of its circle.
struct Spaced {
    offsets: Vec<Point>,
    radius: f32,
}

impl Sketch {
    /// `claims` is the radius that each item would like to have to itself.
    pub fn fit(&self, frame: Rect, claims: &[f32], settings: &FitSettings) -> Fitted {
        let largest_scale = frame.width().min(frame.height()) / MIN_UNITS;
        let gap = settings.gap.0 * if self.is_network { NETWORK_GAP } else { 1.0 };
        let mut scale = f32::MAX;
        let mut spaced: Vec<Spaced> = Vec::new();
        let mut padding = 0.0;
        let mut own_radii = Vec::new();
        let mut radii = Vec::new();
        for _ in 0..SCALE_ROUNDS {
            let in_units = |claim: &f32| (claim / scale).min(WIDEST_CLAIM).max(settings.spacing.0 / 2.0);
            let claims: Vec<f32> = claims.iter().map(in_units).collect();
            padding = claims.iter().copied().reduce(f32::min).unwrap_or(0.0).max(settings.padding.0);
            spaced = self.bodies.par_iter().map(|body| Spaced::of(body, &claims, padding)).collect();
            own_radii = claims.iter().map(|claim| claim.max(padding)).collect();
            let with_singles = |(body, spaced): (&Body, &Spaced)| {
                let singles = body.singles.iter().map(|&[single, _]| (own_radii[single as usize] + gap / 2.0).powi(2));
                ((spaced.radius + gap / 2.0).powi(2) + LOOSENESS * singles.sum::<f32>()).sqrt() - gap / 2.0
            };
            radii = self.bodies.iter().zip(&spaced).map(with_singles).collect();
            scale = scale_to_cover(radii.iter().map(|radius| radius + gap / 2.0), frame, PACKED).min(largest_scale);
        }
        let places: Vec<Point> = self.bodies.iter().map(|body| body.center).collect();
        let (mut centers, mut scale) =
            if self.is_network && GATHERED.contains(&places.len()) && self.pulls.link_count() > 0 {
                let bare: Vec<f32> = spaced.iter().map(|body| body.radius).collect();
                let widest = frame.width().min(frame.height()) / 2.0 / (bare.iter().copied().fold(0.0, f32::max) + gap);
                gather(&bare, &self.pulls, gap, frame, (scale * LOOSENED).min(widest))
            } else {
                pack(&places, &radii, &self.pulls, gap, frame, largest_scale)
            };
        spaced.par_iter_mut().enumerate().for_each(|(body, own)| self.turn(body, &mut own.offsets, &centers));

        // Each atom as a circle and its place in that; the single atoms' circles follow the bodies'.
        let mut seats = vec![(0, Point::default()); claims.len()];
        let mut radii: Vec<f32> = spaced.iter().map(|body| body.radius).collect();
        let mut tethers = Vec::new();
        for (circle, (body, own)) in self.bodies.iter().zip(&spaced).enumerate() {
            for (&item, &at) in body.members.iter().zip(&own.offsets) {
                seats[item as usize] = (circle, at);
            }
            let area_of = |&[single, _]: &[u32; 2]| LOOSENESS * (own_radii[single as usize] + gap / 2.0).powi(2);
            // Single atoms that outnumber a molecule so far cannot keep to the side of their anchor.
            let is_surrounded = body.singles.iter().map(area_of).sum::<f32>().sqrt() > SURROUNDING * own.radius;
            let mut taken = (own.radius + gap).powi(2);
            for (rank, hung @ &[single, anchor]) in body.singles.iter().enumerate() {
                let (host, offset) = seats[anchor as usize];
                let radius = own_radii[single as usize];
                let turn = Point::at_angle(GOLDEN_ANGLE * rank as f32);
                seats[single as usize] = (centers.len(), Point::default());
                if is_surrounded {
                    taken += area_of(hung);
                    centers.push(centers[circle] + turn * (taken.sqrt() * scale));
                } else {
                    let outward = (centers[host] + offset * scale - centers[circle]).unit();
                    let aside = turn * (radius * (rank as f32).sqrt());
                    tethers.push(Tether { circle: centers.len(), host, offset, length: 2.0 * radius + gap });
                    centers.push(centers[host] + (outward * (radii[host] + radius + gap) + aside) * scale);
                }
                radii.push(radius);
            }
        }
        if centers.len() > self.bodies.len() {
            scale = settle(&mut centers, &radii, &tethers, gap, frame, scale.min(largest_scale));
        }
        let atoms = seats.iter().map(|&(circle, offset)| centers[circle] + offset * scale).collect();
        let distances = spaced
            .iter()
            .flat_map(|own| all_pairs(own.offsets.len()).map(|[a, b]| own.offsets[a].distance(own.offsets[b])));
        Fitted { atoms, scale, padding: padding * scale, closest: distances.fold(2.0 * padding, f32::min) * scale }
    }

    /// Turns a body, or its mirror image, so that its atoms face their partners.
    fn turn(&self, body: usize, offsets: &mut [Point], centers: &[Point]) {
        let facing = |(&member, &offset): (&u32, &Point)| {
            let toward = |&partner: &u32| (centers[self.body_of[partner as usize] as usize] - centers[body]).unit();
            (offset, self.partners[member as usize].iter().map(toward).fold(Point::default(), |sum, next| sum + next))
        };
        let pairs: Vec<(Point, Point)> = self.bodies[body].members.iter().zip(&*offsets).map(facing).collect();
        let mirrored = |at: Point, side: f32| point(at.x, at.y * side);
        let axis = |side: f32| {
            let part = |&(offset, toward): &(Point, Point)| {
                point(mirrored(offset, side).dot(toward), mirrored(offset, side).cross(toward))
            };
            pairs.iter().map(part).fold(Point::default(), |sum, next| sum + next)
        };
        let side = if axis(-1.0).length() > axis(1.0).length() { -1.0 } else { 1.0 };
        let axis = axis(side).unit();
        for at in offsets.iter_mut() {
            *at = axis * at.x + axis.perpendicular() * (at.y * side);
        }
    }
}

impl Spaced {
    fn of(body: &Body, claims: &[f32], padding: f32) -> Self {
        let mut offsets = body.offsets.clone();
        let claim = |place: usize| claims[body.members[place] as usize];
        for [a, b] in (0..SPACING_SWEEPS).flat_map(|_| all_pairs(body.members.len())) {
            let apart = offsets[b] - offsets[a];
            let lacking = claim(a) + claim(b) - apart.length();
            if lacking > 0.0 {
                offsets[a] -= apart.unit() * (lacking / 2.0);
                offsets[b] += apart.unit() * (lacking / 2.0);
            }
        }
        let middle = middle_of(&offsets);
        for at in &mut offsets {
            *at -= middle;
        }
        let reaches = offsets.iter().enumerate().map(|(place, at)| at.length() + claim(place).max(padding));
        Self { radius: reaches.fold(0.0, f32::max), offsets }
    }
}

/// Close to the centre of the smallest circle around the points: ever shorter steps toward the farthest.
fn middle_of(points: &[Point]) -> Point {
    const STEPS: u8 = 40;
    (1..=STEPS).fold(Point::default(), |middle, step| {
        let farthest = points.iter().max_by(|a, b| a.distance(middle).total_cmp(&b.distance(middle)));
        farthest.map_or(middle, |&farthest| middle.lerp(farthest, 1.0 / f32::from(step)))
    })
}

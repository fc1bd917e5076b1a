//! Repulsion that falls as one over the distance, summed by Barnes-Hut for a leaf of points at a time.
//!
//! The tree is walked once for each group of a few leaves, which share a list of the cells that are far from them all.
//! Each lane sums for one point in the tree's order, so the width of the CPU's vectors cannot change a bit.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use fearless_simd_macros::simd;
use rayon::prelude::*;

use crate::base::geometry::{Point, Rect, point};
use crate::layout::kd_tree::{KdTree, LANES, MIN_TO_SHARE, Subtree, TreePoint, bounds_of, larger, squared_gap};

/// The most points in a group.
const GROUP: u32 = 128;
const GROUPS_PER_TASK: usize = 3;
/// The squared radius of a disc, over that of the corners of a square of the same area.
const DISC_IN_CORNERS: f32 = std::f32::consts::FRAC_2_PI;

/// A mass at a place: one point, or a whole cell seen from afar.
#[derive(Clone, Copy, Default)]
struct PointMass {
    at: Point,
    mass: f32,
}

/// The field at one point.
#[derive(Clone, Copy, Default)]
struct PointSums {
    push: Point,
    steepness: f32,
    nearness: f32,
}

pub struct Repulsion {
    tree: KdTree,
    /// One for each of the tree's items.
    sources: Vec<PointMass>,
    /// For each cell: its mass, and the squared distance from which it may be taken as one.
    aggregates: Vec<(PointMass, f32)>,
    /// The cells that are groups, in the tree's order.
    groups: Vec<usize>,
    /// One for each of the tree's items.
    sums: Vec<PointSums>,
    /// For each node, the sum of mass over distance, away from each other point; and the sum of mass over squared distance.
    pub pushes: Vec<(Point, f32)>,
    /// With Student's t, the sum over all points of mass / (softness + d²) from every other. t-SNE divides by it.
    pub total_nearness: f64,
    theta: f32,
    level: Level,
    is_student_t: bool,
    /// Whether the points of another leaf count as an even disc, however near it is. That is quicker, but leaves clumps.
    pub is_rough: bool,
}

impl Repulsion {
    /// A cell is taken as one mass when its radius is under `theta` times its distance.
    pub fn new(points: &[Point], theta: f32, level: Level) -> Self {
        let sources = vec![PointMass::default(); points.len()];

        let mut field = Self {
            tree: KdTree::new(points),
            sources,
            aggregates: vec![],
            groups: vec![],
            sums: vec![PointSums::default(); points.len()],
            pushes: vec![Default::default(); points.len()],
            total_nearness: 0.0,
            theta,
            level,
            is_student_t: false,
            is_rough: false,
        };
        field.index();
        field
    }

    /// Makes the repulsion fall as d / (softness + d²)².
    pub fn with_student_t(self) -> Self {
        Self { is_student_t: true, ..self }
    }

    /// Sorts the points into cells again. Between calls the sums stay right, but grow slower as points stray.
    pub fn regroup(&mut self, points: &[Point]) {
        self.tree.rebuild(points);
        self.index();
    }

    fn index(&mut self) {
        self.groups.clear();
        self.tree.walk(|index, cell| {
            if cell.count <= GROUP {
                self.groups.push(index);
            }
            cell.count > GROUP
        });
        self.aggregates.resize(self.tree.cells.len(), Default::default());
    }

    /// Sums the field at every point. `softness` is added to each squared distance, and must be positive.
    pub fn solve(&mut self, points: &[Point], masses: &[f32], softness: f32) {
        if points.is_empty() {
            return;
        }
        let gather = Gather { items: &self.tree.items, points, masses, theta: self.theta };
        gather.refit(&mut self.tree.cells, &mut self.aggregates, &mut self.sources);
        let mut sums = std::mem::take(&mut self.sums);
        let mut rest = &mut sums[..];
        let mut tasks = Vec::with_capacity(self.groups.len());
        for &group in &self.groups {
            tasks.push((group, rest.split_off_mut(..self.tree.cells[group].count as usize).unwrap_or_default()));
        }
        tasks.into_par_iter().with_min_len(GROUPS_PER_TASK).for_each_init(
            Surroundings::default,
            |surroundings, (group, out)| {
                dispatch!(self.level, simd => sum_group(simd, self, group, softness, surroundings, out));
            },
        );
        self.total_nearness = 0.0;
        for (item, own) in self.tree.items.iter().zip(&sums) {
            self.pushes[item.node as usize] = (own.push, own.steepness);
            self.total_nearness += f64::from(own.nearness);
        }
        self.sums = sums;
    }

    /// The squared radius of the disc that stands for a leaf with this reach.
    #[inline(always)]
    fn disc(&self, reach: f32) -> f32 {
        reach * (self.theta * self.theta * DISC_IN_CORNERS)
    }
}

struct Gather<'a> {
    items: &'a [TreePoint],
    points: &'a [Point],
    masses: &'a [f32],
    theta: f32,
}

impl Gather<'_> {
    /// Brings one subtree up to date with the points. The three slices are that subtree's.
    fn refit(&self, cells: &mut [Subtree], aggregates: &mut [(PointMass, f32)], sources: &mut [PointMass]) {
        let ([cell, cells @ ..], [aggregate, aggregates @ ..]) = (cells, aggregates) else { return };
        let body = if cell.is_leaf() {
            for (source, item) in sources.iter_mut().zip(&self.items[cell.range()]) {
                *source = PointMass { at: self.points[item.node as usize], mass: self.masses[item.node as usize] };
            }
            cell.bounds = bounds_of(sources.iter().map(|source| source.at));
            combined(sources)
        } else {
            let span = cells[0].span as usize;
            let count = cells[0].count as usize;
            let (low_cells, high_cells) = cells.split_at_mut(span);
            let (low_aggregates, high_aggregates) = aggregates.split_at_mut(span);
            let (low, high) = sources.split_at_mut(count);
            if low.len().min(high.len()) < MIN_TO_SHARE {
                self.refit(low_cells, low_aggregates, low);
                self.refit(high_cells, high_aggregates, high);
            } else {
                rayon::join(
                    || self.refit(low_cells, low_aggregates, low),
                    || self.refit(high_cells, high_aggregates, high),
                );
            }
            cell.bounds = cells[0].bounds.union(cells[span].bounds);
            combined(&[aggregates[0].0, aggregates[span].0])
        };
        let Rect { left, top, right, bottom } = cell.bounds;
        let corner = point(larger(body.at.x - left, right - body.at.x), larger(body.at.y - top, bottom - body.at.y));
        *aggregate = (body, corner.dot(corner) / (self.theta * self.theta));
    }
}

fn combined(bodies: &[PointMass]) -> PointMass {
    let origin = bodies[0].at;
    let (moment, mass) = bodies.iter().fold((Point::default(), 0.0), |(moment, mass), body| {
        (moment + (body.at - origin) * body.mass, mass + body.mass)
    });
    PointMass { at: origin + moment / larger(mass, f32::MIN_POSITIVE), mass }
}

/// The running sums for a vector's worth of points.
struct Sums<S: Simd> {
    at: [f32x16<S>; 2],
    push: [f32x16<S>; 2],
    steepness: f32x16<S>,
    nearness: f32x16<S>,
    softness: f32,
    is_student_t: bool,
}

impl<S: Simd> Sums<S> {
    #[inline(always)]
    fn new(simd: S, own: &[PointMass], softness: f32, is_student_t: bool) -> Self {
        let place = |lane: usize| own[lane.min(own.len() - 1)].at;
        let at = [f32x16::from_fn(simd, |lane| place(lane).x), f32x16::from_fn(simd, |lane| place(lane).y)];
        let zero = f32x16::splat(simd, 0.0);
        Self { at, push: [zero; 2], steepness: zero, nearness: zero, softness, is_student_t }
    }

    #[inline(always)]
    fn add_to(&self, out: &mut [PointSums]) {
        let [xs, ys, steepness, nearness] =
            [self.push[0], self.push[1], self.steepness, self.nearness].map(f32x16::to_array);
        for (lane, own) in out.iter_mut().enumerate().take(LANES) {
            own.push += point(xs[lane], ys[lane]);
            own.steepness += steepness[lane];
            own.nearness += nearness[lane];
        }
    }
    /// The way from a place to each lane's point, and its softened square.
    #[inline(always)]
    fn offsets(&self, from: Point) -> [f32x16<S>; 3] {
        let across = self.at[0] - from.x;
        let down = self.at[1] - from.y;
        [across, down, across * across + down * down + self.softness]
    }

    #[inline(always)]
    fn add(&mut self, [across, down, squared]: [f32x16<S>; 3], mass: f32x16<S>) {
        let strength = mass / if self.is_student_t { squared * squared } else { squared };
        self.push = [self.push[0] + across * strength, self.push[1] + down * strength];
        self.steepness += strength;
        if self.is_student_t {
            self.nearness += strength * squared;
        }
    }
}

/// The cells that act on a group of points.
#[derive(Default)]
struct Surroundings {
    /// Those that every point may take as one mass, each with the squared radius of the disc that it stands for.
    far: Vec<(PointMass, f32)>,
    /// Those that each leaf must look into by itself.
    near: Vec<usize>,
}

impl Surroundings {
    #[inline(always)]
    fn find(&mut self, field: &Repulsion, group: &Subtree, softness: f32) {
        self.far.clear();
        self.near.clear();
        field.tree.walk(|index, cell| {
            let (aggregate, reach) = field.aggregates[index];
            if cell.range().contains(&group.range().start) {
                if cell.count == group.count {
                    self.near.push(index);
                }
                return cell.count > group.count;
            }
            if squared_gap(group.bounds, Rect::around(aggregate.at, 0.0)) + softness > reach {
                self.far.push((aggregate, 0.0));
            } else if field.is_rough && cell.is_leaf() {
                self.far.push((aggregate, field.disc(reach)));
            } else if !field.is_rough && cell.count <= GROUP / 4 {
                self.near.push(index);
            } else {
                return true;
            }
            false
        });
    }
}

#[simd]
fn sum_group<S: Simd>(
    simd: S,
    field: &Repulsion,
    group: usize,
    softness: f32,
    surroundings: &mut Surroundings,
    out: &mut [PointSums],
) {
    let cells = &field.tree.cells[group..][..field.tree.cells[group].span as usize];
    surroundings.find(field, &cells[0], softness);
    out.fill(PointSums::default());
    for (own, out) in field.sources[cells[0].range()].chunks(LANES).zip(out.chunks_mut(LANES)) {
        let mut sums = Sums::new(simd, own, softness, field.is_student_t);
        for &(aggregate, disc) in &surroundings.far {
            let [across, down, squared] = sums.offsets(aggregate.at);
            sums.add([across, down, squared.max(disc)], f32x16::splat(simd, aggregate.mass));
        }
        sums.add_to(out);
    }

    let zero = f32x16::splat(simd, 0.0);
    let lane_numbers = f32x16::from_fn(simd, |lane| lane as f32);
    for leaf in cells.iter().filter(|cell| cell.is_leaf()) {
        let own = &field.sources[leaf.range()];
        let mut sums = Sums::new(simd, own, softness, field.is_student_t);
        for (lane, source) in own.iter().enumerate() {
            let mass = lane_numbers.simd_eq(lane as f32).select(zero, f32x16::splat(simd, source.mass));
            sums.add(sums.offsets(source.at), mass);
        }
        for &root in &surroundings.near {
            add_subtree(simd, field, root, leaf.range().start, &mut sums);
        }
        sums.add_to(&mut out[leaf.range().start - cells[0].range().start..][..own.len()]);
    }
}

/// Adds all of a subtree but the leaf whose points begin at `own`.
#[inline(always)]
fn add_subtree<S: Simd>(simd: S, field: &Repulsion, root: usize, own: usize, sums: &mut Sums<S>) {
    let cells = &field.tree.cells;
    let mut index = root;
    while index < root + cells[root].span as usize {
        let cell = &cells[index];
        let (aggregate, reach) = field.aggregates[index];
        let is_other = !cell.range().contains(&own);
        let [across, down, squared] = sums.offsets(aggregate.at);
        let mass = f32x16::splat(simd, aggregate.mass);
        if field.is_rough {
            if is_other && cell.is_leaf() {
                sums.add([across, down, squared.max(field.disc(reach))], mass);
            }
        } else if is_other && squared.simd_gt(reach).all_true() {
            sums.add([across, down, squared], mass);
            index += cell.span as usize;
            continue;
        } else if is_other && cell.is_leaf() {
            for source in &field.sources[cell.range()] {
                sums.add(sums.offsets(source.at), f32x16::splat(simd, source.mass));
            }
        }
        index += 1;
    }
}

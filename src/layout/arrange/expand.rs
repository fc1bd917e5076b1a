//! Makes room in crowded places without scrambling neighbours.
//!
//! The page is treated as an incompressible fluid, and each node as a source that adds a set area to it. The flow from
//! a source falls as one over the distance, as repulsion does, so the same Barnes-Hut sums serve. Every node ends with
//! the area it had plus the area it added: what was denser stays denser.

use std::f32::consts::{PI, TAU};

use rayon::prelude::*;

use super::dots::{in_spatial_order, total};
use crate::base::geometry::{GOLDEN_ANGLE, Point, Rect, point};
use crate::design::dots::{NEAR, ROOM_FOR_KNOTS};
use crate::layout::force::field::Repulsion;
use crate::layout::force::jitter;
use crate::layout::kd_tree::{KdTree, MANY_POINTS};
use crate::layout::points::aligned;
use crate::network::Adjacency;

const THETA: f32 = 0.7;
/// The share of the area that the first step adds. Each later step adds a fixed multiple of the one before.
const FIRST_STEP: f32 = 0.001;
const STEPS: usize = 24;
const STEPS_WHEN_HUGE: usize = 8;
/// The last steps add most of the area, and so must be exact.
const EXACT_STEPS: usize = 2;
/// The share of its plot that a framed layout covers.
const COVERED: f32 = 0.8;
/// A node's share of the spread goes by the crowding of its region, to the minus this power.
const CROWDING_POWER: f32 = 1.3;
/// How far a bend in a path is straightened in the last step.
const STRAIGHTENING: f32 = 0.7;
const REGIONS: usize = 48;
const REGION_BLURS: usize = 6;

/// A node in a path, between its two neighbours.
pub type Chain = [usize; 3];

/// The nodes with two links that lead on to another such node, numbered by their place in `nodes`, which rise.
pub fn chains(adjacency: &Adjacency, nodes: &[u32]) -> Vec<Chain> {
    let is_thin = |node: u32| adjacency.neighbors_of(node as usize).len() <= 2;
    let chain = |(index, &node): (usize, &u32)| {
        let &[before, after] = adjacency.neighbors_of(node as usize) else { return None };
        let is_triangle = adjacency.neighbors_of(before as usize).binary_search(&after).is_ok();
        if is_triangle || !is_thin(before) && !is_thin(after) {
            return None;
        }
        Some([nodes.binary_search(&before).ok()?, index, nodes.binary_search(&after).ok()?])
    };
    nodes.iter().enumerate().filter_map(chain).collect()
}

/// Gives each node the area it `needs`, and more until `spread` of the plot is handed out, and shrinks the rest to match.
pub fn spread_out(points: &mut [Point], needs: &[f32], chains: &[Chain], plot: Rect, spread: f32) {
    if spread == 0.0 {
        return;
    }
    let needed = total(needs.iter().copied());
    let extra = (spread * plot.area() - needed).max(0.0);
    let shares = area_shares(points, plot);
    let per_share = extra / total(shares.iter().copied());
    let areas: Vec<f32> = needs.iter().zip(&shares).map(|(need, share)| need + share * per_share).collect();
    let shrink = (1.0 - (needed + extra) / (COVERED * plot.area())).max(0.05).sqrt();
    for at in points.iter_mut() {
        *at = plot.center().lerp(*at, shrink);
    }
    by_areas(points, &areas, chains);
}

/// Gives each node only the area that it lacks, and shrinks the rest to match. Sparse parts and gaps keep their shape.
pub fn as_needed(points: &mut [Point], needs: &[f32], chains: &[Chain], plot: Rect) {
    /// Shrinking makes more nodes lack room, so the two are worked out in turns.
    const TURNS: usize = 4;
    /// The share of its need that a node gets here. Parting the dots gives it the rest, and keeps clusters tighter.
    const PROVIDED: f32 = 0.6;
    /// Among very many points, parting them from further in would take longer than all the rest.
    const PROVIDED_WHEN_HUGE: f32 = 0.9;
    let provided = if points.len() < MANY_POINTS { PROVIDED } else { PROVIDED_WHEN_HUGE };
    let tree = KdTree::new(points);
    let own = own_areas(points, &tree);
    let for_all = ROOM_FOR_KNOTS.at(used_share(points, &tree, plot)) * plot.area() / points.len() as f32;
    drop(tree);
    let mut lacking = Vec::new();
    let mut kept_area = 1.0;
    for _ in 0..TURNS {
        lacking = needs.iter().zip(&own).map(|(need, own)| (need * provided - own * kept_area).max(for_all)).collect();
        kept_area = (1.0 - total(lacking.iter().copied()) / (COVERED * plot.area())).max(0.05);
    }
    for at in points.iter_mut() {
        *at = plot.center().lerp(*at, kept_area.sqrt());
    }
    by_areas(points, &lacking, chains);
}

/// The share of the plot that is near any point.
fn used_share(points: &[Point], tree: &KdTree, plot: Rect) -> f32 {
    const SAMPLES_A_SIDE: u16 = 20;
    let reach = NEAR * plot.area().sqrt();
    let mut near = 0u16;
    for row in 0..SAMPLES_A_SIDE {
        for column in 0..SAMPLES_A_SIDE {
            let [across, down] = [column, row].map(|step| (f32::from(step) + 0.5) / f32::from(SAMPLES_A_SIDE));
            let at = plot.top_left() + point(plot.width() * across, plot.height() * down);
            if tree.nearest(at, 1).iter().any(|&node| points[node as usize].distance(at) < reach) {
                near += 1;
            }
        }
    }

    f32::from(near) / f32::from(SAMPLES_A_SIDE * SAMPLES_A_SIDE)
}

/// The area that each point has to itself, judged by the circle that holds its nearest few.
fn own_areas(points: &[Point], tree: &KdTree) -> Vec<f32> {
    const NEAREST: usize = 2;
    /// Among very many points, so many that lie side by side in the tree share one estimate.
    const SHARED: usize = 8;
    let area_at = |at: Point| {
        let found = tree.nearest(at, NEAREST + 1);
        let reach = found.last().map_or(0.0, |&farthest| at.distance(points[farthest as usize]));
        PI * reach * reach / found.len() as f32
    };
    let run = if points.len() < MANY_POINTS { 1 } else { SHARED };
    let estimates: Vec<f32> = tree.items.par_chunks(run).with_min_len(256).map(|items| area_at(items[0].at)).collect();
    let mut areas = vec![0.0; points.len()];
    for (place, item) in tree.items.iter().enumerate() {
        areas[item.node as usize] = estimates[place / run];
    }
    areas
}

/// Moves the points as each gains its area.
pub fn by_areas(points: &mut [Point], areas: &[f32], chains: &[Chain]) {
    if points.len() < MANY_POINTS {
        return expand(points, areas, chains);
    }
    in_spatial_order(points, |points, order| {
        let chains: Vec<Chain> = chains.iter().map(|chain| chain.map(|node| order.numbers[node] as usize)).collect();
        expand(points, &order.gathered(areas), &chains);
    });
}

fn expand(points: &mut [Point], areas: &[f32], chains: &[Chain]) {
    let sources = areas.iter().filter(|&&area| area > 0.0).count();
    let typical = total(areas.iter().copied()) / sources as f32;
    if !typical.is_normal() {
        return;
    }
    // Points that coincide would feel nothing of each other.
    let blur = 0.01 * typical.sqrt();
    for (node, at) in points.iter_mut().enumerate().filter(|(node, _)| areas[*node] > 0.0) {
        *at += jitter(0, node) * blur;
    }
    let steps = if points.len() < MANY_POINTS { STEPS } else { STEPS_WHEN_HUGE };
    let growth = libm::powf(FIRST_STEP, -1.0 / (steps - 1) as f32);
    let mut field = Repulsion::new(points, THETA, crate::base::simd::level());
    let mut turned = points.to_vec();
    let mut added = 0.0;
    let mut goal = FIRST_STEP;
    for step in 0..steps {
        // The sums err along the borders of the tree's cells, which would open cracks if the borders stayed put.
        let axis = Point::at_angle(GOLDEN_ANGLE * step as f32);
        if step > 0 {
            for (turned, &at) in turned.iter_mut().zip(&*points) {
                *turned = aligned(at, axis);
            }
            field.regroup(&turned);
        }
        let share = goal - added;
        field.is_rough = points.len() >= MANY_POINTS && step + EXACT_STEPS < steps;
        field.solve(&turned, areas, share * typical / PI);
        points.par_iter_mut().enumerate().with_min_len(4096).for_each(|(node, at)| {
            let (flow, steepness) = field.pushes[node];
            // A plain step would overshoot where the points are still very close.
            let stride = share / TAU / (1.0 + share * steepness / (8.0 * TAU)).sqrt();
            *at += (axis * flow.x + axis.perpendicular() * flow.y) * stride;
        });
        straighten(points, chains, STRAIGHTENING * goal.sqrt());
        added = goal;
        goal *= growth;
    }
}

/// Crowded along its length, a path would buckle into a zigzag. This eases its nodes back into line.
fn straighten(points: &mut [Point], chains: &[Chain], share: f32) {
    for &[before, node, after] in chains {
        let back = points[before] - points[node];
        let forth = points[after] - points[node];
        let shorter = back.length().min(forth.length());
        points[node] += (back.unit() + forth.unit()) * (shorter * share / 2.0);
    }
}

/// Each node's relative share of the extra area. It is larger in sparse regions, so that small clusters open up.
fn area_shares(points: &[Point], plot: Rect) -> Vec<f32> {
    if points.len() < REGIONS {
        return vec![1.0; points.len()];
    }
    let side = plot.area().sqrt() / REGIONS as f32;
    let [columns, rows] =
        [plot.width(), plot.height()].map(|length| ((length / side) as usize).min(REGIONS * REGIONS) + 2);
    let corners = |at: Point| {
        let place = (at - plot.top_left()) / side;
        let column = (place.x as usize).min(columns - 2);
        let row = (place.y as usize).min(rows - 2);
        let rest = point((place.x - column as f32).clamp(0.0, 1.0), (place.y - row as f32).clamp(0.0, 1.0));
        let first = row * columns + column;
        [(first, 1.0 - rest.y), (first + columns, rest.y)]
            .map(|(cell, share)| [(cell, share * (1.0 - rest.x)), (cell + 1, share * rest.x)])
    };
    let mut counts = vec![0.0f32; columns * rows];
    for (cell, share) in points.iter().flat_map(|&at| corners(at)).flatten() {
        counts[cell] += share;
    }
    for _ in 0..REGION_BLURS {
        for (stride, length) in [(1, columns), (columns, rows)] {
            let blurred = |cell: usize| {
                let place = cell / stride % length;
                let before = cell - stride * usize::from(place > 0);
                let after = cell + stride * usize::from(place + 1 < length);
                (counts[before] + 2.0 * counts[cell] + counts[after]) / 4.0
            };
            counts = (0..counts.len()).map(blurred).collect();
        }
    }
    let even = points.len() as f32 / counts.len() as f32;
    let shares: Vec<f32> = counts.iter().map(|count| libm::powf(1.0 + count / even, -CROWDING_POWER)).collect();
    points.iter().map(|&at| corners(at).iter().flatten().map(|&(cell, share)| shares[cell] * share).sum()).collect()
}

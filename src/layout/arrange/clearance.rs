//! In a small network, a dot that lies on another pair's link seems to be part of it. This steps such dots aside.

use std::f32::consts::TAU;

use super::Nameplate;
use super::dots::Dots;
use super::plates::Plates;
use crate::base::geometry::{Point, Rect};
use crate::layout::kd_tree::KdTree;
use crate::network::Adjacency;

/// Beyond these, nobody follows single links, and each dot is no longer compared with every one.
const MAX_NODES: usize = 300;
const MAX_LINKS: usize = 600;
const PASSES: usize = 2;
const DIRECTIONS: usize = 8;
/// The lengths of the steps that are tried, as shares of the side of the square that each node has.
const STEPS: [f32; 3] = [0.06, 0.14, 0.26];
/// What a step as long as that side costs, where a link through a dot's centre costs 1.
const STEP_COST: f32 = 1.0;
/// The room wanted between a dot and a link, as a share of the gap.
const CLEARANCE: f32 = 0.5;

pub fn is_worthwhile(adjacency: &Adjacency) -> bool {
    adjacency.node_count() <= MAX_NODES && adjacency.link_count() <= MAX_LINKS
}

pub fn step_off_links(dots: &Dots, nameplates: &[Nameplate], adjacency: &Adjacency, points: &mut [Point]) {
    let plates = Plates::new(nameplates, dots, points, &KdTree::new(points));
    let pitch = (dots.frame.area() / points.len() as f32).sqrt();
    let directions: [Point; DIRECTIONS] =
        std::array::from_fn(|index| Point::at_angle(TAU * index as f32 / DIRECTIONS as f32));
    for node in (0..PASSES).flat_map(|_| 0..dots.radii.len()).filter(|&node| !dots.is_pinned(node)) {
        let home = points[node];
        let hazards = Hazards::near(node, STEPS[2] * pitch, dots, adjacency, points);
        let mut best = (hazards.cost(home), home);
        for (step, direction) in STEPS.into_iter().flat_map(|step| directions.map(|direction| (step, direction))) {
            if STEP_COST * step >= best.0 {
                break;
            }
            let spot = home + direction * (step * pitch);
            let cost = hazards.cost(spot) + STEP_COST * step;
            if cost < best.0 && is_vacant(dots, points, node, spot) && plates.allow(points, node, spot) {
                best = (cost, spot);
            }
        }
        points[node] = best.1;
    }
}

fn is_vacant(dots: &Dots, points: &[Point], node: usize, spot: Point) -> bool {
    let min = dots.radii[node] + dots.gap + dots.slack();
    let is_clear = |other: usize| other == node || spot.distance(points[other]) >= min + dots.radii[other];
    dots.range(node).contains(spot) && (0..points.len()).all(is_clear)
}

/// What one node might run into, with the distance to keep from each.
struct Hazards {
    /// Links that are not its own.
    links: Vec<([Point; 2], f32)>,
    /// The far end of one of its links, and a dot that this link might cross.
    dots: Vec<([Point; 2], f32)>,
}

impl Hazards {
    fn near(node: usize, reach: f32, dots: &Dots, adjacency: &Adjacency, points: &[Point]) -> Self {
        let room = |dot: usize| dots.radii[dot] + CLEARANCE * dots.gap;
        let is_near = |dot: usize, from: Point, to: Point| {
            let around = Rect::around(from, 0.0).union(Rect::around(to, 0.0)).grown(reach + room(dot));
            around.contains(points[dot]) && points[dot].distance_to_segment(from, to) < reach + room(dot)
        };
        let mut hazards = Self { links: Vec::new(), dots: Vec::new() };
        for other in (0..points.len()).filter(|&other| other != node) {
            for end in adjacency.neighbors_of(other).iter().map(|&end| end as usize) {
                if end < other && end != node && is_near(node, points[other], points[end]) {
                    hazards.links.push(([points[other], points[end]], room(node)));
                }
            }
            for end in adjacency.neighbors_of(node).iter().map(|&end| end as usize) {
                if end != other && is_near(other, points[node], points[end]) {
                    hazards.dots.push(([points[end], points[other]], room(other)));
                }
            }
        }
        hazards
    }

    fn cost(&self, spot: Point) -> f32 {
        let depth = |distance: f32, room: f32| (1.0 - distance / room).max(0.0);
        let on_links = self.links.iter().map(|&([from, to], room)| depth(spot.distance_to_segment(from, to), room));
        let over_dots = self.dots.iter().map(|&([end, dot], room)| depth(dot.distance_to_segment(spot, end), room));
        on_links.chain(over_dots).sum()
    }
}

//! The route each edge takes: straight, bowed, fanned, looped or bundled.

use std::f32::consts::TAU;

use rayon::prelude::*;

use super::bundle::{self, Bundling};
use super::heads;
use crate::base::geometry::{Point, Rect, along, cut_start, length_of, point};
use crate::base::vocabulary::State;
use crate::layout::geometry::Routes;
use crate::network::Adjacency;
use crate::scene::{Edge, EdgeForm, Node, Picture};

const CURVE_STEPS: usize = 20;
/// Arrowheads take at most this share of their edge.
const MAX_HEAD_SHARE: f32 = 0.8;
/// Past so many edges a bow is drawn in fewer pieces, since no single one can be followed.
const MANY_EDGES: usize = 20_000;
const FEW_STEPS: usize = 6;
/// An edge between dots that nearly touch bows until it is this many arrowheads long.
const SHORTEST_IN_HEADS: f32 = 1.7;
/// Only an edge of up to this width, in radii of its smaller dot, bows to clear other dots or to hold its heads.
const MAX_BENT_WIDTH: f32 = 0.7;
/// A fan takes at most this share of the way from its middle to the border of the page.
const FAN_ROOM: f32 = 0.7;
/// So many loops stand side by side around a dot, this many radians apart.
const LOOP_SEATS: [f32; 3] = [0.0, 1.45, -1.45];
/// So many loops nest around the first; any more lie on the last.
const MAX_NESTED_LOOPS: usize = 8;

pub struct Routing<'a> {
    pub routes: &'a Routes,
    /// Whether parallel edges fan out. Those with arrowheads may even if the rest do not.
    pub fans: bool,
    pub heads_fan: bool,
    /// Whether a straight edge bows around the dots that it would cross.
    pub avoids_dots: bool,
    /// For each edge, whether it has an arrowhead at its source, and at its target; empty if none has.
    pub arrows: &'a [[bool; 2]],
    /// An arrowhead is so many widths of its edge long, plus so many millimetres.
    pub head: [f32; 2],
    /// How far an edge bows clockwise, as a share of its length.
    pub curve: f32,
    /// Whether edges stop at the dots' borders, as they must where a dot is see-through.
    pub trims: bool,
    /// For each edge, the share of the way that it goes; empty if all arrive.
    pub reaches: &'a [f32],
    pub bundling: Option<Bundling>,
    /// A loop lies away from its dot's neighbours.
    pub neighbors: &'a Adjacency,
    /// The part of the page that loops and fans keep within, clear of the legend.
    pub page: Rect,
    pub smallest_loop: f32,
    /// The height of the edges' labels, for which fans and loops leave room; 0 if there are none.
    pub label_height: f32,
}

/// An edge's place among those that join one pair of nodes and fan out.
#[derive(Clone, Copy)]
struct Seat<'a> {
    spine: &'a [Point],
    place: usize,
    count: usize,
    widest: f32,
    /// The pieces that a bow is drawn in.
    steps: usize,
}

fn pair_of(edge: &Edge) -> [u32; 2] {
    [edge.source.min(edge.target), edge.source.max(edge.target)]
}

/// A selected node's edges leave their bundles.
fn is_bundleable(edge: &Edge) -> bool {
    edge.source != edge.target && edge.state != State::Selected
}

impl Routing<'_> {
    /// `order` must have the edges of each pair of nodes side by side.
    pub fn route(&self, order: &[u32], picture: &mut Picture, progress: &(dyn Fn(f32) + Sync)) {
        let Picture { nodes, edges, points, .. } = picture;
        let needs_route = |edge: usize| {
            !self.leaves_edges_straight()
                || edges[edge].source == edges[edge].target
                || self.heads_of(edge) != [false; 2]
        };
        if !(0..edges.len()).into_par_iter().any(needs_route) {
            return;
        }
        let order: Vec<u32> = order.par_iter().copied().filter(|&edge| needs_route(edge as usize)).collect();
        let runs: Vec<&[u32]> =
            order.chunk_by(|&a, &b| pair_of(&edges[a as usize]) == pair_of(&edges[b as usize])).collect();
        let mut bundled = self.bundled(&runs, nodes, edges, progress).into_iter();
        let steps = if order.len() > MANY_EDGES { FEW_STEPS } else { CURVE_STEPS };
        for run in runs {
            let first = &edges[run[0] as usize];
            let in_bundle = if is_bundleable(first) { bundled.next() } else { None };
            let spine = in_bundle.unwrap_or_else(|| self.spine(run[0] as usize, first, nodes));
            let widest = run.iter().map(|&edge| edges[edge as usize].width).fold(0.0, f32::max);
            let fanning: Vec<u32> = run.iter().copied().filter(|&edge| self.fans_out(edge as usize)).collect();
            let mut place = 0;
            for &index in run {
                let index = index as usize;
                let mut seat = Seat { spine: &spine, place: 0, count: 1, widest, steps };
                if self.fans_out(index) {
                    seat = Seat { place, count: fanning.len(), ..seat };
                    place += 1;
                }
                let way = self.way(index, &mut edges[index], seat, nodes);
                edges[index].form_mut().route = points.len() as u32..(points.len() + way.len()) as u32;
                points.extend(way);
            }
        }
        self.add_far_parts(picture);
        if !self.arrows.is_empty() && self.reaches.is_empty() && !self.routes.are_final {
            heads::keep_apart(picture);
        }
    }

    /// Whether an edge without a head, that is no loop, simply runs from centre to centre.
    fn leaves_edges_straight(&self) -> bool {
        self.routes.lines.is_empty()
            && !self.avoids_dots
            && !self.fans
            && !self.trims
            && self.curve == 0.0
            && self.reaches.is_empty()
            && self.bundling.is_none()
    }

    fn heads_of(&self, edge: usize) -> [bool; 2] {
        self.arrows.get(edge).copied().unwrap_or_default()
    }

    fn fans_out(&self, edge: usize) -> bool {
        self.fans || self.heads_fan && self.heads_of(edge) != [false; 2]
    }

    fn given(&self, edge: usize) -> Option<Vec<Point>> {
        self.routes.lines.get(edge).filter(|line| line.len() > 1).cloned()
    }

    /// The spine of each run that can be bundled, in turn.
    fn bundled(
        &self,
        runs: &[&[u32]],
        nodes: &[Node],
        edges: &[Edge],
        progress: &(dyn Fn(f32) + Sync),
    ) -> Vec<Vec<Point>> {
        let Some(bundling) = &self.bundling else { return Vec::new() };
        let firsts = runs.iter().map(|run| &edges[run[0] as usize]);
        let pairs: Vec<_> = firsts.filter(|edge| is_bundleable(edge)).map(pair_of).collect();
        let centers: Vec<Point> = nodes.iter().map(|node| node.center).collect();
        bundle::routes(&centers, &pairs, bundling, progress)
    }

    /// The line that the edges of a pair share, from its lower node to its higher.
    fn spine(&self, index: usize, edge: &Edge, nodes: &[Node]) -> Vec<Point> {
        let Some(mut line) = self.given(index) else {
            return pair_of(edge).map(|node| nodes[node as usize].center).into();
        };
        if edge.source > edge.target {
            line.reverse();
        }
        line
    }

    /// Gives the edge its heads, and returns its route from source to target.
    fn way(&self, index: usize, edge: &mut Edge, seat: Seat, nodes: &[Node]) -> Vec<Point> {
        let heads = self.heads_of(index);
        let [tail_arrow, arrow] = heads.map(|has_head| if has_head { self.head_length(edge.width) } else { 0.0 });
        edge.form_mut().tail_arrow = tail_arrow;
        edge.form_mut().arrow = arrow;
        let is_loop = edge.source == edge.target;
        let mut way = match self.given(index) {
            Some(line) if self.routes.are_final => line,
            _ if is_loop => {
                let place = seat.place + usize::from(self.routes.has_loops_aside);
                self.self_loop(nodes, edge.source, place, seat.widest.max(arrow.max(tail_arrow) / 2.5))
            }
            _ => self.between_two(edge, seat, nodes),
        };
        if let Some(&reach) = self.reaches.get(index) {
            let (passed, end) = along(&way, length_of(&way) * reach);
            way.splice(passed.., [end]);
        }
        let [source, target] = [edge.source, edge.target].map(|end| &nodes[end as usize]);
        if self.trims || edge.has_head() || is_loop || source.body.is_some() || target.body.is_some() {
            trim(&mut way, source, target);
            let room = length_of(&way) * MAX_HEAD_SHARE / if heads == [true; 2] { 2.0 } else { 1.0 };
            edge.form_mut().arrow = arrow.min(room);
            edge.form_mut().tail_arrow = tail_arrow.min(room);
        }
        way
    }

    fn between_two(&self, edge: &Edge, seat: Seat, nodes: &[Node]) -> Vec<Point> {
        let spine = seat.spine;
        let pair = pair_of(edge);
        let ends = pair.map(|node| &nodes[node as usize]);
        let is_reversed = edge.source != pair[0];
        let mut bow = self.bow(seat, is_reversed);
        // A line that is about as wide as its dots would look like a hook if it bent. It does so only where it would
        // else not be seen at all.
        let is_thick = edge.width > ends[0].radius.min(ends[1].radius) * MAX_BENT_WIDTH;
        let gap = ends[0].center.distance(ends[1].center) - ends[0].radius - ends[1].radius;
        if !is_thick || gap < edge.width {
            if bow == 0.0 && self.avoids_dots && spine.len() == 2 {
                bow = clear_bow(nodes, pair, edge.width);
            }
            if bow == 0.0 {
                // An edge that needs room bows toward the page's middle, where it has it.
                let inward = (spine[spine.len() - 1] - spine[0]).perpendicular().dot(self.page.center() - spine[0]);
                bow = 0f32.copysign(inward);
            }
            if self.reaches.is_empty() && !self.heads_fan {
                bow = roomy_bow(spine, bow, ends, (edge.form().arrow + edge.form().tail_arrow) * SHORTEST_IN_HEADS);
            }
        }
        let mut way = bowed(spine, bow, seat.steps);
        if is_reversed {
            way.reverse();
        }
        way
    }

    /// An edge that leaves the map at its side comes back as another, which takes over its head.
    fn add_far_parts(&self, picture: &mut Picture) {
        let Picture { nodes, edges, points, continued, .. } = picture;
        for (index, line) in &self.routes.far_parts {
            let mut line = line.clone();
            let near = &mut edges[*index as usize];
            if near.has_head() {
                trim(&mut line, &nodes[near.source as usize], &nodes[near.target as usize]);
            }
            let route = points.len() as u32..(points.len() + line.len()) as u32;
            let arrow = std::mem::take(&mut near.form_mut().arrow).min(length_of(&line));
            let form = EdgeForm { route, tail_arrow: 0.0, arrow, ..near.form() };
            let far = Edge { form: Some(Box::new(form)), ..near.clone() };
            edges.push(far);
            points.extend(line);
            continued.push(*index);
        }
    }

    fn head_length(&self, width: f32) -> f32 {
        width * self.head[0] + self.head[1]
    }

    /// How far an edge bows out from the spine that it shares.
    fn bow(&self, Seat { spine, place, count, widest, .. }: Seat, is_reversed: bool) -> f32 {
        let length = spine[0].distance(spine[spine.len() - 1]);
        let step = (widest * 1.6).max(self.head_length(widest) * 0.9).max(length * 0.08).max(self.label_height * 1.3);
        let mut step = step.min(length * 0.6 / count as f32);
        let outermost = (count - 1) as f32 / 2.0;
        if count > 1 {
            // A fan beside the border of the page narrows, down to where its edges would touch.
            let middle = spine[0].lerp(spine[spine.len() - 1], 0.5);
            let Rect { left, top, right, bottom } = self.page;
            let room = (middle.x - left).min(right - middle.x).min(middle.y - top).min(bottom - middle.y);
            step = step.min((room * FAN_ROOM / outermost).max(widest * 1.6));
        }
        let fanned = (place as f32 - outermost) * step;
        fanned + self.curve * length * if is_reversed { 1.0 } else { -1.0 }
    }

    /// A circle through the dot, in the widest gap between its edges. Further loops stand beside it, and then nest.
    fn self_loop(&self, nodes: &[Node], index: u32, place: usize, width: f32) -> Vec<Point> {
        let node = &nodes[index as usize];
        let neighbors = self.neighbors.neighbors_of(index as usize);
        let away = widest_gap(neighbors.iter().map(|&other| nodes[other as usize].center - node.center));
        let nesting =
            (width * 1.6).max(self.label_height * 0.6) * (place / LOOP_SEATS.len()).min(MAX_NESTED_LOOPS) as f32;
        let radius = (node.outer_radius() * 0.65).max(self.smallest_loop).max(width * 2.2) + nesting;
        let reach = (node.outer_radius() + radius) * 0.75;
        let room = self.page.grown(-(radius + width));
        let outward =
            if room.contains(node.center + away * reach) { away } else { (room.center() - node.center).unit() };
        let seat = Point::at_angle(LOOP_SEATS[place % LOOP_SEATS.len()]);
        let outward = outward * seat.x + outward.perpendicular() * seat.y;
        let center = node.center + outward * reach;
        let around = (1..CURVE_STEPS * 2).map(|step| {
            let turn = Point::at_angle(TAU * step as f32 / (CURVE_STEPS * 2) as f32);
            center - (outward * turn.x + outward.perpendicular() * turn.y) * radius
        });
        let inside = center - outward * radius;
        let start = if inside.distance(node.center) < node.outer_radius() { inside } else { node.center };
        std::iter::once(start).chain(around).chain([start]).collect()
    }
}

/// The direction that lies farthest from all of these; to the upper right if there are none.
fn widest_gap(directions: impl Iterator<Item = Point>) -> Point {
    let mut angles: Vec<f32> = directions.map(|direction| libm::atan2f(direction.y, direction.x)).collect();
    angles.sort_by(f32::total_cmp);
    let Some(&last) = angles.last() else { return point(1.0, -1.0).unit() };
    let mut before = last - TAU;
    let mut widest = 0.0;
    let mut middle = 0.0;
    for angle in angles {
        if angle - before > widest {
            widest = angle - before;
            middle = before + widest / 2.0;
        }
        before = angle;
    }
    Point::at_angle(middle)
}

/// The spine pushed aside by a parabola that is `bow` high at its middle: for a straight spine, a quadratic Bézier curve.
fn bowed(spine: &[Point], bow: f32, steps: usize) -> Vec<Point> {
    if bow == 0.0 {
        return spine.to_vec();
    }
    let from = spine[0];
    let to = spine[spine.len() - 1];
    let aside = (to - from).unit().perpendicular() * (bow * 4.0);
    let steps = if spine.len() == 2 { steps } else { spine.len() - 1 };
    let at = |step: usize| {
        let share = step as f32 / steps as f32;
        (if spine.len() == 2 { from.lerp(to, share) } else { spine[step] }) + aside * (share * (1.0 - share))
    };
    (0..=steps).map(at).collect()
}

/// The bow, widened until `length` of the edge lies outside its dots.
fn roomy_bow(spine: &[Point], bow: f32, [source, target]: [&Node; 2], length: f32) -> f32 {
    let apart = source.center.distance(target.center);
    if apart - source.outer_radius() - target.outer_radius() >= length * 0.7 || length == 0.0 || apart == 0.0 {
        return bow;
    }
    let wider = (0..24u8).map(|step| bow + (length * 0.2 * f32::from(step)).copysign(bow));
    let is_long = |bow: &f32| {
        let mut way = bowed(spine, *bow, CURVE_STEPS);
        let source = is_outside(source);
        let target = is_outside(target);
        way.retain(|&at| source(at) && target(at));
        length_of(&way) >= length
    };
    wider.clone().find(is_long).or(wider.clone().next_back()).unwrap_or(bow)
}

/// Cuts off what lies inside the two dots, unless nothing would be left.
fn trim(way: &mut Vec<Point>, source: &Node, target: &Node) {
    let whole = way.clone();
    for node in [source, target] {
        if !cut_start(way, is_outside(node)) {
            *way = whole;
            return;
        }
        way.reverse();
    }
}

fn is_outside(node: &Node) -> impl Fn(Point) -> bool {
    let center = node.center;
    let rim = node.rim();
    move |at| at.distance(center) > rim(at - center)
}

/// The least bow that takes an edge clear of the other dots; none if no gentle one does.
fn clear_bow(nodes: &[Node], pair: [u32; 2], width: f32) -> f32 {
    const STEPS: u8 = 6;
    const MAX_SHARE: f32 = 0.18;
    let [from, to] = pair.map(|end| nodes[end as usize].center);
    let length = from.distance(to);
    let along = (to - from).unit();
    let others = (0..).zip(nodes).filter(|(index, node)| !pair.contains(index) && node.body.is_none());
    // Each dot's share of the way along, how far it lies to the side, and the room that it needs.
    let places = others.map(|(_, node)| {
        ((node.center - from).dot(along) / length, along.cross(node.center - from), node.outer_radius() * 1.15 + width)
    });
    let near: Vec<_> = places
        .filter(|&(share, side, room)| share > 0.0 && share < 1.0 && side.abs() < length * MAX_SHARE + room)
        .collect();
    let is_clear =
        |bow: &f32| near.iter().all(|&(share, side, room)| (side - 4.0 * bow * share * (1.0 - share)).abs() >= room);
    let mut bows = (0..=STEPS * 2).map(|step| {
        length * MAX_SHARE * f32::from(step.div_ceil(2)) / f32::from(STEPS) * if step % 2 == 0 { 1.0 } else { -1.0 }
    });
    bows.find(is_clear).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_takes_the_middle_of_the_widest_gap() {
        // The gaps are of 90, 120 and 150 degrees, and the last runs from 210 to 360.
        let directions = [0.0f32, 90.0, 210.0].map(|degrees| Point::at_angle(degrees.to_radians()));
        assert!(widest_gap(directions.into_iter()).distance(Point::at_angle(285f32.to_radians())) < 1e-4);
        assert!(widest_gap([point(0.0, 2.0)].into_iter()).distance(point(0.0, -1.0)) < 1e-4);
    }
}

//! The route each edge takes: straight, bowed, fanned, looped or bundled.

use std::f32::consts::TAU;

use super::bundle::{self, Bundling};
use super::heads;
use crate::base::geometry::{Point, Rect, along, length_of, point};
use crate::base::vocabulary::State;
use crate::network::Adjacency;
use crate::scene::{Edge, Node, Picture};

const CURVE_STEPS: usize = 20;
/// Arrowheads take at most this share of their edge.
const MAX_HEAD_SHARE: f32 = 0.8;
/// Past so many edges a bow is drawn in fewer pieces, since no single one can be followed.
const MANY_EDGES: usize = 20_000;
const FEW_STEPS: usize = 6;
/// An edge between dots that nearly touch bows until it is this many arrowheads long.
const SHORTEST_IN_HEADS: f32 = 1.7;
/// So many loops stand side by side around a dot, this many radians apart.
const LOOP_SEATS: [f32; 3] = [0.0, 1.45, -1.45];
/// So many loops nest around the first; any more lie on the last.
const MAX_NESTED_LOOPS: usize = 8;

/// The routes that a chart gives its edges, from source to target.
#[derive(Default)]
pub struct Routes {
    /// For each edge, or for none. An empty one leaves the edge to find its own.
    pub lines: Vec<Vec<Point>>,
    /// Whether they are drawn as they are, rather than fanned out and bowed.
    pub are_final: bool,
    /// The far parts of the edges that leave the map at its side, in the order of the edges.
    pub far_parts: Vec<(u32, Vec<Point>)>,
    /// Whether a straight edge bows around the dots that it would cross.
    pub avoids_dots: bool,
    /// Whether loops leave the outer side of their dot to its name.
    pub has_loops_aside: bool,
}

pub struct Routing<'a> {
    pub routes: &'a Routes,
    pub fans: bool,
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
    /// A loop lies away from its dot's neighbours, and on the page.
    pub neighbors: &'a Adjacency,
    pub page: Rect,
    pub smallest_loop: f32,
    /// The height of the edges' labels, for which fans and loops leave room; 0 if there are none.
    pub label_height: f32,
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
        let is_plain = self.routes.lines.is_empty()
            && !self.routes.avoids_dots
            && !self.fans
            && self.arrows.is_empty()
            && !self.trims
            && self.curve == 0.0
            && self.reaches.is_empty()
            && self.bundling.is_none();
        let needs_route = |&edge: &u32| !is_plain || edges[edge as usize].source == edges[edge as usize].target;
        if is_plain && edges.iter().all(|edge| edge.source != edge.target) {
            return;
        }
        let order: Vec<u32> = order.iter().copied().filter(needs_route).collect();
        let runs: Vec<&[u32]> =
            order.chunk_by(|&a, &b| pair_of(&edges[a as usize]) == pair_of(&edges[b as usize])).collect();
        let mut bundled = self
            .bundling
            .iter()
            .flat_map(|bundling| {
                let pairs: Vec<_> = runs
                    .iter()
                    .map(|run| &edges[run[0] as usize])
                    .filter(|edge| is_bundleable(edge))
                    .map(pair_of)
                    .collect();
                bundle::routes(&nodes.iter().map(|node| node.center).collect::<Vec<_>>(), &pairs, bundling, progress)
            })
            .collect::<Vec<_>>()
            .into_iter();

        let steps = if order.len() > MANY_EDGES { FEW_STEPS } else { CURVE_STEPS };
        for run in &runs {
            let first = &edges[run[0] as usize];
            let pair = pair_of(first);
            let spine = is_bundleable(first).then(|| bundled.next()).flatten();
            let given = |edge: usize| self.routes.lines.get(edge).filter(|line| line.len() > 1).cloned();
            let spine = spine.or_else(|| {
                given(run[0] as usize)
                    .map(|line| if first.source == pair[0] { line } else { line.into_iter().rev().collect() })
            });
            let spine = spine.unwrap_or_else(|| pair.map(|node| nodes[node as usize].center).into());
            let widest = run.iter().map(|&edge| edges[edge as usize].width).fold(0.0, f32::max);
            for (place, index) in run.iter().map(|&index| index as usize).enumerate() {
                let edge = &mut edges[index];
                let heads = self.arrows.get(index).copied().unwrap_or_default();
                [edge.tail_arrow, edge.arrow] =
                    heads.map(|has_head| if has_head { self.head_length(edge.width) } else { 0.0 });
                let is_reversed = edge.source != pair[0];
                let mut way = if let Some(line) = given(index).filter(|_| self.routes.are_final) {
                    line
                } else if pair[0] == pair[1] {
                    self.self_loop(
                        nodes,
                        pair[0],
                        usize::from(self.fans) * place + usize::from(self.routes.has_loops_aside),
                        widest.max(edge.arrow.max(edge.tail_arrow) / 2.5),
                    )
                } else {
                    let bow = self.bow(&spine, is_reversed, [place, run.len()], widest);
                    let ends = pair.map(|node| &nodes[node as usize]);
                    let heads = (edge.arrow + edge.tail_arrow) * f32::from(self.reaches.is_empty());
                    let bow = if bow == 0.0 && self.routes.avoids_dots && spine.len() == 2 {
                        clear_bow(nodes, pair, edge.width)
                    } else {
                        bow
                    };
                    // An edge that needs room bows toward the page's middle, where it has it.
                    let inward = (spine[spine.len() - 1] - spine[0]).perpendicular().dot(self.page.center() - spine[0]);
                    let bow = if bow == 0.0 { 0f32.copysign(inward) } else { bow };
                    let mut way = bowed(&spine, roomy_bow(&spine, bow, ends, heads * SHORTEST_IN_HEADS), steps);
                    if is_reversed {
                        way.reverse();
                    }
                    way
                };
                if let Some(&reach) = self.reaches.get(index) {
                    let (passed, end) = along(&way, length_of(&way) * reach);
                    way.splice(passed.., [end]);
                }
                if self.trims
                    || edge.has_head()
                    || pair.iter().any(|&end| nodes[end as usize].body.is_some())
                    || pair[0] == pair[1]
                {
                    trim(&mut way, &nodes[edge.source as usize], &nodes[edge.target as usize]);
                    let room = length_of(&way) * MAX_HEAD_SHARE / if heads == [true; 2] { 2.0 } else { 1.0 };
                    edge.arrow = edge.arrow.min(room);
                    edge.tail_arrow = edge.tail_arrow.min(room);
                }
                edge.route = points.len() as u32..(points.len() + way.len()) as u32;
                points.extend(way);
            }
        }
        for (index, line) in &self.routes.far_parts {
            let (mut line, near) = (line.clone(), &mut edges[*index as usize]);
            if near.has_head() {
                trim(&mut line, &nodes[near.source as usize], &nodes[near.target as usize]);
            }
            let route = points.len() as u32..(points.len() + line.len()) as u32;
            let far = Edge {
                route,
                tail_arrow: 0.0,
                arrow: std::mem::take(&mut near.arrow).min(length_of(&line)),
                ..near.clone()
            };
            edges.push(far);
            points.extend(line);
        }
        picture.continued = self.routes.far_parts.iter().map(|(edge, _)| *edge).collect();
        if !self.arrows.is_empty() && self.reaches.is_empty() && !self.routes.are_final {
            heads::keep_apart(picture);
        }
    }

    fn head_length(&self, width: f32) -> f32 {
        width * self.head[0] + self.head[1]
    }

    /// How far one of `count` edges that share a spine bows out from it.
    fn bow(&self, spine: &[Point], is_reversed: bool, [place, count]: [usize; 2], widest: f32) -> f32 {
        let length = spine[0].distance(spine[spine.len() - 1]);
        let step = (widest * 1.6).max(self.head_length(widest) * 0.9).max(length * 0.08).max(self.label_height * 1.3);
        let fanned = if self.fans {
            (place as f32 - (count - 1) as f32 / 2.0) * step.min(length * 0.6 / count as f32)
        } else {
            0.0
        };
        fanned + self.curve * length * if is_reversed { 1.0 } else { -1.0 }
    }

    /// A circle through the dot, on the side away from its neighbours. Further loops stand beside it, and then nest.
    fn self_loop(&self, nodes: &[Node], index: u32, place: usize, width: f32) -> Vec<Point> {
        let node = &nodes[index as usize];
        let toward = self
            .neighbors
            .neighbors_of(index as usize)
            .iter()
            .map(|&other| (nodes[other as usize].center - node.center).unit());
        let away = -toward.fold(point(-0.01, 0.01), |sum, next| sum + next).unit();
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

/// The spine pushed aside by a parabola that is `bow` high at its middle: for a straight spine, a quadratic Bézier curve.
fn bowed(spine: &[Point], bow: f32, steps: usize) -> Vec<Point> {
    if bow == 0.0 {
        return spine.to_vec();
    }
    let (from, to) = (spine[0], spine[spine.len() - 1]);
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
        let (source, target) = (is_outside(source), is_outside(target));
        way.retain(|&at| source(at) && target(at));
        length_of(&way) >= length
    };
    wider.clone().find(is_long).or(wider.clone().next_back()).unwrap_or(bow)
}

/// Cuts off what lies inside the two dots, unless nothing would be left.
fn trim(way: &mut Vec<Point>, source: &Node, target: &Node) {
    const HALVINGS: usize = 20;
    let whole = way.clone();
    for node in [source, target] {
        let is_outside = is_outside(node);
        let Some(outside) = way.iter().position(|&at| is_outside(at)) else {
            *way = whole;
            return;
        };
        if outside > 0 {
            let mut within = way[outside - 1];
            let mut beyond = way[outside];
            for _ in 0..HALVINGS {
                let middle = within.lerp(beyond, 0.5);
                if is_outside(middle) { beyond = middle } else { within = middle }
            }
            way.splice(..outside, [within]);
        }
        way.reverse();
    }
}

fn is_outside(node: &Node) -> impl Fn(Point) -> bool {
    let (center, rim) = (node.center, node.rim());
    move |at| at.distance(center) > rim(at - center)
}

/// The least bow that takes an edge clear of the other dots; none if no gentle one does.
fn clear_bow(nodes: &[Node], pair: [u32; 2], width: f32) -> f32 {
    const STEPS: u8 = 6;
    const MAX_SHARE: f32 = 0.18;
    let [from, to] = pair.map(|end| nodes[end as usize].center);
    let (length, along) = (from.distance(to), (to - from).unit());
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

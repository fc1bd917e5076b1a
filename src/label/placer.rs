//! Finds each text a place where it meets no other and cannot be taken for another node's.
//!
//! The search is greedy: texts come by falling importance, and a placed text never moves. Each tries a fixed set of
//! spots around its dot, and takes the free one that costs least. Costs grow for lying on edges or dots, for smaller
//! type, and for being as near to another dot. If no spot will do, it tries ever wider rings, with a leader line.

use std::f32::consts::TAU;

use rstar::primitives::Rectangle;
use rstar::{AABB, RTree};

use super::block::{Align, Block};
use super::obstacles::Obstacles;
use crate::base::geometry::{Point, Rect, point};
use crate::scene::Node;
use crate::style::settings::map::LabelSide;

/// A label may cross a dot that is at most this share of its own dot's radius.
const MINOR: f32 = 0.62;
/// Dots under this many ems across are texture: no reader would take a label for theirs.
const DUST: f32 = 0.22;
/// A line this many ems wide counts as one. Others count by their width, within these limits.
const USUAL_LINE: f32 = 0.12;
const LINE_COUNTS: [f32; 2] = [0.3, 4.0];
const LEADER_DIRECTIONS: u32 = 24;
/// In rings: how far a large node's label goes rather than lie on small dots, and rather than be left out.
const SHORT_LEADER: u32 = 4;
const LONG_LEADER: u32 = 9;
const LONGEST_FAN: usize = 16;

/// The cost of a place that could be misread. Only a label that must show takes one.
const MISLEADING: f32 = 100.0;
/// The costs of lying on an edge, and of each step down to a smaller or narrower setting.
const ON_A_LINE: f32 = 0.9;
const SMALLER: f32 = 1.2;
const ON_A_DOT: f32 = 20.0;
/// The cost of a leader, beside 1 for each em of it; and of one that crosses a dot or a text, or ends near another dot.
const LEADER: f32 = 2.0;
const THROUGH_DOT: f32 = 6.0;
const THROUGH_TEXT: f32 = 30.0;
const NEAR_RIVAL: f32 = 2.4;

/// Directions from a dot, with what each costs under `beside`, `below` and `center`.
const SPOTS: [((f32, f32), [f32; 3]); 17] = [
    ((1.0, 0.0), [0.0, 2.0, 11.0]),
    ((-1.0, 0.0), [0.15, 2.1, 11.1]),
    ((0.0, -1.0), [0.35, 1.0, 11.3]),
    ((0.0, 1.0), [0.4, 0.0, 11.4]),
    ((1.0, -1.0), [0.7, 3.0, 12.0]),
    ((1.0, 1.0), [0.75, 3.0, 12.0]),
    ((-1.0, -1.0), [0.8, 3.0, 12.0]),
    ((-1.0, 1.0), [0.85, 3.0, 12.0]),
    ((1.0, -0.5), [0.5, 2.5, 11.5]),
    ((1.0, 0.5), [0.5, 2.5, 11.5]),
    ((-1.0, -0.5), [0.6, 2.6, 11.6]),
    ((-1.0, 0.5), [0.6, 2.6, 11.6]),
    ((0.5, -1.0), [0.9, 3.0, 12.0]),
    ((-0.5, -1.0), [0.9, 3.0, 12.0]),
    ((0.5, 1.0), [0.95, 3.0, 12.0]),
    ((-0.5, 1.0), [0.95, 3.0, 12.0]),
    ((0.0, 0.0), [5.0, 40.0, 0.0]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Priority {
    /// Only where it crosses no dot.
    IfClear,
    /// One of the largest: on a leader, or if that fails across much smaller dots.
    MayCross,
    /// On a leader line, if need be.
    Must,
}

#[derive(Clone, Copy, Debug)]
pub struct LabelRequest {
    pub dot: u32,
    /// From the dot's border.
    pub offset: f32,
    /// Kept free of other text, in ems.
    pub padding: f32,
    pub side: LabelSide,
    pub priority: Priority,
    /// Whether the dots are texture, with no gap that a leader could lead to.
    pub is_among_dust: bool,
}

pub struct PlacedLabel {
    pub dot: u32,
    pub block: Block,
    pub corner: Point,
    pub align: Align,
    pub leader: Option<[Point; 2]>,
}

#[derive(Clone)]
pub struct Placer<'a> {
    pub obstacles: &'a Obstacles<'a>,
    /// No text leaves this.
    pub bounds: Rect,
    /// Labels lean away from this point. A place a quarter turn from straight outward costs this much.
    pub lean: Option<(Point, f32)>,
    pub leans_sideways: bool,
    /// The summed cost of all the places taken so far.
    pub cost: f32,
    /// How many more dots text may lie on, if there is a limit.
    pub coverable: Option<usize>,
    /// So many more labels of large nodes may lie on dots even past that limit.
    pub exempt: usize,
    claimed: RTree<Rectangle<[f32; 2]>>,
}

#[derive(Clone, Copy)]
struct Spot {
    area: Rect,
    direction: Point,
    cost: f32,
    /// Whether it lies on any dot.
    crosses: bool,
}

impl<'a> Placer<'a> {
    pub fn new(obstacles: &'a Obstacles<'a>, bounds: Rect) -> Self {
        Self {
            obstacles,
            bounds,
            lean: None,
            leans_sideways: false,
            cost: 0.0,
            coverable: None,
            exempt: 0,
            claimed: RTree::new(),
        }
    }

    /// Keeps later text out of this area.
    pub fn claim(&mut self, area: Rect) {
        self.claimed.insert(Rectangle::from_aabb(envelope(area)));
    }

    /// Counts the dots under a text against the limit.
    pub fn cover(&mut self, area: Rect) {
        self.coverable = self.coverable.map(|left| left.saturating_sub(self.obstacles.dots_near(area, 0.0).count()));
    }

    /// Keeps later text off a straight line of this width.
    pub fn claim_line(&mut self, [from, to]: [Point; 2], width: f32) {
        const MAX_SQUARES: u32 = 200;
        let count = ((from.distance(to) / width) as u32).clamp(1, MAX_SQUARES);
        for step in 0..=count {
            self.claim(Rect::around(from.lerp(to, step as f32 / count as f32), width / 2.0));
        }
    }

    pub fn is_claimed(&self, area: Rect) -> bool {
        self.claimed.locate_in_envelope_intersecting(envelope(area)).next().is_some()
    }

    /// Whether the area keeps `gap` away from every text and dot.
    pub fn is_clear(&self, area: Rect, gap: f32) -> bool {
        let room = area.grown(gap);
        self.bounds.encloses(area) && !self.is_claimed(room) && self.obstacles.dots_near(room, 0.0).next().is_none()
    }

    /// Takes the first of these areas that is clear.
    pub fn take_first(&mut self, areas: impl IntoIterator<Item = Rect>, gap: f32) -> Option<Rect> {
        let area = areas.into_iter().find(|&area| self.is_clear(area, gap))?;
        self.claim(area.grown(gap));
        Some(area)
    }

    /// Places the first of `blocks` that finds a good place beside its dot.
    pub fn beside(&mut self, request: &LabelRequest, blocks: impl IntoIterator<Item = Block>) -> Option<PlacedLabel> {
        let is_spent = self.coverable == Some(0) && request.priority == Priority::MayCross && self.exempt == 0;
        let request =
            &LabelRequest { priority: if is_spent { Priority::IfClear } else { request.priority }, ..*request };
        let mut chosen: Option<(Block, Spot)> = None;
        let mut last_resort = None;
        let mut smallest = None;
        for (step, block) in blocks.into_iter().filter(|block| !block.is_empty()).enumerate() {
            smallest = (request.priority > Priority::IfClear).then(|| block.clone());
            match self.best_beside(request, &block) {
                Some(spot) if spot.cost < MISLEADING => {
                    let spot = Spot { cost: spot.cost + SMALLER * step as f32, ..spot };
                    chosen = chosen
                        .filter(|(_, best)| best.cost <= spot.cost && (spot.crosses || request.is_among_dust))
                        .or(Some((block, spot)));
                    if !spot.crosses {
                        break;
                    }
                }
                spot => last_resort = Some((block, spot)),
            }
        }
        let lies_on_dots = chosen.as_ref().is_none_or(|(_, spot)| spot.crosses) && request.side != LabelSide::Center;
        if let Some(block) = smallest
            && lies_on_dots
            && request.priority > Priority::IfClear
            && !request.is_among_dust
        {
            let rings = if chosen.is_some() { SHORT_LEADER } else { LONG_LEADER };
            let spot = self.best_on_leader(request, block.extent(), block.size, rings, false);
            if let Some(spot) = spot.filter(|spot| !spot.crosses || chosen.is_none()) {
                return Some(self.take(request, block, spot, true));
            }
        }
        if let Some((block, spot)) = chosen {
            return Some(self.take(request, block, spot, false));
        }
        if request.priority != Priority::Must {
            return None;
        }
        let (block, misleading) = last_resort?;
        let on_leader = |rings, may_cover| self.best_on_leader(request, block.extent(), block.size, rings, may_cover);
        match on_leader(10, false).or_else(|| on_leader(80, true)) {
            Some(spot) => Some(self.take(request, block, spot, true)),
            None => misleading.map(|spot| self.take(request, block, spot, false)),
        }
    }

    /// Places a label that found no room beside its dot on a leader line, at most so many `rings` off.
    /// Unless it `insists`, the line crosses nothing.
    pub fn on_leader(
        &mut self,
        request: &LabelRequest,
        block: Block,
        rings: u32,
        insists: bool,
    ) -> Option<PlacedLabel> {
        let spot = self.best_on_leader(request, block.extent(), block.size, rings, false)?;
        (!block.is_empty() && (insists || !spot.crosses)).then(|| self.take(request, block, spot, true))
    }

    /// The labels of dots that coincide, in a column, each on a leader. The last are left out if need be.
    pub fn fan(&mut self, request: &LabelRequest, mut blocks: Vec<(u32, Block)>, rings: u32) -> Vec<PlacedLabel> {
        blocks.truncate(LONGEST_FAN);
        let em = blocks[0].1.size;
        let pitch = |block: &Block| block.height() + em * 0.12;
        let spot = loop {
            let width = blocks.iter().map(|(_, block)| block.width()).fold(0.0, f32::max);
            let extent = point(width, blocks.iter().map(|(_, block)| pitch(block)).sum());
            let first_ring = (1 + blocks.len() as u32 / 3).min(rings);
            let spots = (first_ring..=rings).flat_map(|ring| self.ring(request, extent, em, ring));
            // A column goes wholly to one side of its dots.
            let spots =
                spots.filter(|spot| spot.direction.x.abs() == 1.0).filter_map(|spot| self.rated(request, em, spot));
            match spots.min_by(|a, b| a.cost.total_cmp(&b.cost)) {
                Some(spot) => break spot,
                None if blocks.len() > 1 => blocks.truncate(blocks.len() * 3 / 4),
                None => return Vec::new(),
            }
        };
        self.cost += spot.cost;
        self.claim(padded(spot.area, request, em));
        let is_right = spot.direction.x > 0.0;
        let near_side = if is_right { spot.area.left - em * 0.2 } else { spot.area.right + em * 0.2 };
        let mut top = spot.area.top;
        let place = |(dot, block): (u32, Block)| {
            let corner = point(if is_right { spot.area.left } else { spot.area.right - block.width() }, top);
            let leader = self.lead(dot, point(near_side, top + block.height() / 2.0), em);
            top += pitch(&block);
            PlacedLabel { dot, block, corner, align: Align::Left, leader: Some(leader) }
        };
        blocks.into_iter().map(place).collect()
    }

    fn node(&self, dot: u32) -> &'a Node {
        &self.obstacles.nodes[dot as usize]
    }

    fn is_free(&self, area: Rect, request: &LabelRequest, em: f32) -> bool {
        self.bounds.encloses(area) && !self.is_claimed(padded(area, request, em))
    }

    fn cost_of_leaning(&self, node: &Node, direction: Point) -> f32 {
        // A dot in the very middle leans to the upper right, where the weakest spokes of an ego view are.
        let outward = |middle: Point| {
            if self.leans_sideways {
                point((node.center.x - middle.x).signum(), 0.0)
            } else {
                (node.center - middle + point(0.01, -0.008)).unit()
            }
        };
        self.lean.map_or(0.0, |(middle, cost)| cost * (1.0 - direction.unit().dot(outward(middle))))
    }

    fn cost_of_lines(&self, area: Rect, em: f32) -> f32 {
        const MOST: f32 = 12.0;
        let mut count = 0.0;
        for width in self.obstacles.lines_through(area) {
            count += (width / (em * USUAL_LINE)).clamp(LINE_COUNTS[0], LINE_COUNTS[1]);
            if count >= MOST {
                break;
            }
        }
        ON_A_LINE * count.min(MOST).sqrt()
    }

    fn best_beside(&self, request: &LabelRequest, block: &Block) -> Option<Spot> {
        let node = self.node(request.dot);
        let may_center = request.side == LabelSide::Center
            || request.priority > Priority::IfClear && self.lean.is_none() && request.is_among_dust;
        let mut best: Option<Spot> = None;
        for ((x, y), costs) in SPOTS {
            let direction = point(x, y);
            let base = costs[request.side as usize] + self.cost_of_leaning(node, direction);
            let is_centered = direction == Point::default();
            if best.is_some_and(|best| best.cost <= base) || (is_centered && !may_center) {
                continue;
            }
            // At a corner the letters stand further off than the box does.
            let offset = if (x * y).abs() == 1.0 { request.offset * 0.3 } else { request.offset };
            let area =
                next_to(node, block.extent(), direction, if is_centered { 0.0 } else { node.outer_radius() + offset });
            if !self.is_free(area, request, block.size) {
                continue;
            }
            let (of_dots, crosses) = self.cost_of_neighbors(request, block.size, area);
            // Any clear place is better than one on another dot.
            let of_crossing = if crosses && !request.is_among_dust { ON_A_DOT } else { 0.0 };
            let cost = base + of_dots + of_crossing + self.cost_of_lines(area, block.size);
            if best.is_none_or(|best| cost < best.cost) {
                best = Some(Spot { area, direction, cost, crosses: crosses || is_centered });
            }
        }
        best
    }

    /// What the dots around a place add to its cost, and whether it lies on one.
    fn cost_of_neighbors(&self, request: &LabelRequest, em: f32, area: Rect) -> (f32, bool) {
        let own = self.node(request.dot);
        let clear = request.offset * 1.25 + em * 0.08;
        // Where even this dot is small beside its letters, the page is crowded, and more counts as texture.
        let dust = em * if own.radius < em * 0.55 { DUST * 2.0 } else { DUST };
        let mut crossed = 0.0;
        let mut crowding = 0u32;
        for (other, distance) in self.obstacles.dots_near(area, clear).filter(|&(other, _)| other != request.dot) {
            let radius = self.node(other).radius;
            let is_dust = radius * 2.0 < dust && radius <= own.radius;
            let is_minor = is_dust || radius <= MINOR * own.radius;
            let touches = distance < em * 0.04;
            match (touches, is_minor) {
                (true, true) if request.priority > Priority::IfClear => crossed += if is_dust { 0.0625 } else { 1.0 },
                (true, _) => return (MISLEADING * 2.0, true),
                (false, true) => crowding += 1,
                // As near as its own dot, and as large, so the label could be its name. One that must show stays put.
                (false, false) if request.priority < Priority::Must => return (MISLEADING, false),
                (false, false) => crowding += 4,
            }
        }
        (f32::min(crossed * 2.5, 8.0) + crowding.min(8) as f32 * 0.15, crossed > 0.0)
    }

    /// The places on one of the ever wider rings around a dot, with the cost of their leaders.
    fn ring(&self, request: &LabelRequest, extent: Point, em: f32, ring: u32) -> impl Iterator<Item = Spot> {
        let node = self.node(request.dot);
        let ems = ring as f32 * (1.0 + ring as f32 / 16.0);
        (0..LEADER_DIRECTIONS).map(move |step| {
            let heading = Point::at_angle(TAU * (step as f32 + 0.5) / LEADER_DIRECTIONS as f32);
            let direction = heading / heading.x.abs().max(heading.y.abs());
            let anchor = node.center + heading * (node.outer_radius() + request.offset + em * ems);
            let area = Rect::centered(
                anchor + point(direction.x * extent.x, direction.y * extent.y) / 2.0,
                extent.x,
                extent.y,
            );
            Spot { area, direction, cost: LEADER + ems + self.cost_of_leaning(node, direction), crosses: false }
        })
    }

    /// The spot with its whole cost, if it is clear. It `crosses` if its leader does.
    fn rated(&self, request: &LabelRequest, em: f32, spot: Spot) -> Option<Spot> {
        if !self.is_free(spot.area, request, em) || self.obstacles.dots_near(spot.area, em * 0.25).next().is_some() {
            return None;
        }
        let node = self.node(request.dot);
        // A leader has to cross the dots that its own lies on.
        let is_apart = |other: &Node| other.center.distance(node.center) > node.radius.max(other.radius);
        let has_rival =
            |area: Rect, reach: f32| self.obstacles.dots_near(area, reach).any(|(other, _)| is_apart(self.node(other)));
        let mut way = steps(leader(node, spot.area.nearest_to(node.center)), em);
        let of_way = THROUGH_TEXT * f32::from(self.leads_through_text(request.dot, spot.area, em))
            + THROUGH_DOT * f32::from(way.any(|step| has_rival(step, 0.0)));
        let of_place = NEAR_RIVAL * f32::from(has_rival(spot.area, em * 0.7)) + self.cost_of_lines(spot.area, em);
        Some(Spot { cost: spot.cost + of_way + of_place, crosses: of_way > 0.0, ..spot })
    }

    fn best_on_leader(
        &self,
        request: &LabelRequest,
        extent: Point,
        em: f32,
        rings: u32,
        may_cover: bool,
    ) -> Option<Spot> {
        let mut spots = (1..=rings).flat_map(|ring| self.ring(request, extent, em, ring));
        if may_cover {
            return spots.find(|spot| self.is_free(spot.area, request, em));
        }
        let cheaper = |best: Option<Spot>, spot: Spot| {
            let rated =
                if best.is_none_or(|best| spot.cost < best.cost) { self.rated(request, em, spot) } else { None };
            rated.filter(|spot| best.is_none_or(|best| spot.cost < best.cost)).or(best)
        };
        spots.fold(None, cheaper)
    }

    /// Whether a leader from a dot to this area would run through a text.
    pub fn leads_through_text(&self, dot: u32, area: Rect, em: f32) -> bool {
        let node = self.node(dot);
        steps(leader(node, area.nearest_to(node.center)), em).any(|step| self.is_claimed(step))
    }

    /// The leader from a dot, which later text keeps off.
    pub fn lead(&mut self, dot: u32, end: Point, em: f32) -> [Point; 2] {
        let line = leader(self.node(dot), end);
        for step in steps(line, em) {
            self.claim(step);
        }
        line
    }

    fn take(&mut self, request: &LabelRequest, block: Block, spot: Spot, has_leader: bool) -> PlacedLabel {
        let end = spot.area.grown(block.size * 0.1).nearest_to(self.node(request.dot).center);
        let leader = has_leader.then(|| self.lead(request.dot, end, block.size));
        self.cover(spot.area);
        self.exempt = self.exempt.saturating_sub(1);
        self.cost += spot.cost;
        self.claim(padded(spot.area, request, block.size));
        let align = match spot.direction.x {
            0.5.. => Align::Left,
            ..-0.5 => Align::Right,
            _ => Align::Center,
        };
        PlacedLabel { dot: request.dot, block, corner: spot.area.top_left(), align, leader }
    }
}

fn envelope(area: Rect) -> AABB<[f32; 2]> {
    AABB::from_corners([area.left, area.top], [area.right, area.bottom])
}

/// From the node's border to `end`.
pub fn leader(node: &Node, end: Point) -> [Point; 2] {
    [node.center + (end - node.center).unit() * node.outer_radius(), end]
}

/// Small squares along a leader, which stand for it among the obstacles.
fn steps([from, to]: [Point; 2], em: f32) -> impl Iterator<Item = Rect> {
    let count = ((from.distance(to) / (em * 0.36)) as u32).min(64);
    (1..count).map(move |step| Rect::around(from.lerp(to, step as f32 / count as f32), em * 0.06))
}

/// Words side by side need more room between them than lines do.
fn padded(area: Rect, request: &LabelRequest, em: f32) -> Rect {
    let area = area.grown(request.padding * em);
    Rect { left: area.left - em * 0.15, right: area.right + em * 0.15, ..area }
}

/// A box of this extent, `distance` from the dot's centre. Each part of `direction` runs from −1 to 1.
fn next_to(node: &Node, extent: Point, direction: Point, distance: f32) -> Rect {
    let reach = point(direction.x * extent.x, direction.y * extent.y) / 2.0;
    // Only along an axis where the box lies wholly to one side does it have to clear the dot.
    let outward = point(direction.x.trunc(), direction.y.trunc()).unit();
    Rect::centered(node.center + outward * distance + reach, extent.x, extent.y)
}

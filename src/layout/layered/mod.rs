//! Layered drawing (Sugiyama, Tagawa and Toda, 1981). Lengths are in ems of the nodes' type.
//!
//! There are four steps. `ranks` breaks cycles and gives each node a rank. `order` orders each rank so that few edges
//! cross. `across` places the nodes within their ranks, and `down` places the ranks and routes the edges. The paper
//! orders each rank by itself, with a dummy node wherever an edge passes. Here a long edge is one block with one place
//! in all of its ranks, so it runs straight.

mod across;
mod blocks;
mod crossings;
mod down;
mod order;
mod parts;
mod ports;
mod ranks;
mod sifting;
mod simplex;
#[cfg(test)]
mod tests;
pub mod titles;

use rayon::prelude::*;

use self::across::{Ordered, Room};
use self::blocks::Blocks;
use crate::analysis::LayerOrder;
use crate::analysis::flow::places_in;
use crate::base::geometry::{Point, Rect, point};
use crate::base::hash::of_bytes;
use crate::style::settings::layout::Heading;

/// Between a cluster's sides and what it holds.
pub const CLUSTER_PADDING: f32 = 0.7;
const PLACE_BUDGET: usize = 8_000_000;
/// Past so many blocks, the order is not tidied.
const MAX_TIDIED: usize = 1200;
/// A drawing is a ribbon if it is this long across its ranks, and so many times its length along them.
const RIBBON: [f32; 2] = [70.0, 3.2];
/// Running right is chosen where it needs under this share of the page that running down does.
const CLEARLY_SMALLER: f32 = 0.8;
/// For a page that is too small, ranks are folded to these multiples of the width that would give the page's shape.
const FOLDS: [f32; 4] = [1.4, 1.0, 0.7, 0.45];
/// Folding is chosen where it makes the type so many times as large.
const CLEARLY_LARGER: f32 = 1.05;
/// The most nodes and edges together, and the most ranks that edges may pass in all.
pub const MAX_ITEMS: usize = 120_000;
const MAX_PASSED: u64 = 40_000_000;

/// What fixes a node's rank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    #[default]
    Free,
    /// Shared with others of this number.
    Same(u32),
    First,
    Last,
    /// Shared likewise, and after all of lower numbers.
    Given(u32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Node {
    pub size: Point,
    /// Whether its box may grow to hold its arrowheads.
    pub may_grow: bool,
    /// How far its loops reach out, and the text beyond them: to the right where ranks are rows, and else below.
    pub reach: f32,
    pub beside: Point,
    pub cluster: u32,
    pub level: Level,
    pub earlier: Option<Point>,
    /// Whether its links leave it in their own order.
    pub keeps_order: bool,
    /// A hash of its id and its name.
    pub identity: u64,
}

/// How much it counts that a link is short, and the least number of ranks that it spans.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hints {
    pub weight: u8,
    pub length: u8,
}

impl Default for Hints {
    fn default() -> Self {
        Self { weight: 1, length: 1 }
    }
}

/// Its two ends differ.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Link {
    pub ends: [u32; 2],
    pub label: Point,
    /// Whether it holds its target below its source.
    pub constrains: bool,
    /// Links of one kind share their way to a target.
    pub kind: Option<u32>,
    /// The part of its source and of its target that it ends at, from the node's middle.
    pub ports: [Option<Rect>; 2],
    pub hints: Hints,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cluster {
    pub parent: u32,
    pub title: Point,
    /// Whether it is widened for its title, which edges would otherwise cross.
    pub has_title_beside: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// The first is the whole. Each other comes after its parent, and holds a node.
    pub clusters: Vec<Cluster>,
    pub seed: u64,
    /// Whether the drawing will be flipped, so that titles need their room below.
    pub is_upside_down: bool,
    /// The longest arrowhead at any link's source, and at any target, in plain ones.
    pub head_scales: [f32; 2],
    pub earlier_order: Option<LayerOrder>,
}

/// The page that a drawing is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    /// The width over the height.
    pub aspect: f32,
    /// Its size, if that is set.
    pub room: Option<Point>,
}

impl Paper {
    /// The share of its size that a drawing can keep here.
    fn fit(&self, plan: &Plan) -> f32 {
        self.room.map_or(1.0, |room| (room.x / plan.extent.x).min(room.y / plan.extent.y).min(1.0))
    }
}

/// A drawing, from the top left corner.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub boxes: Vec<Rect>,
    /// From within each link's source to within its target.
    pub ways: Vec<Vec<Point>>,
    /// Where room has been made for one.
    pub labels: Vec<Option<Rect>>,
    /// All but the whole.
    pub clusters: Vec<Rect>,
    pub extent: Point,
}

pub struct Layered {
    pub plan: Plan,
    pub order: LayerOrder,
    pub crossings: usize,
}

fn turned(at: Point) -> Point {
    point(at.y, at.x)
}

impl Heading {
    /// Whether ranks are columns.
    pub fn is_sideways(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    /// Where a point of a drawing that runs down lies in one that runs this way.
    fn applied(self, at: Point) -> Point {
        match self {
            Self::Down => at,
            Self::Up => point(at.x, -at.y),
            Self::Right => turned(at),
            Self::Left => point(-at.y, at.x),
        }
    }

    fn undone(self, at: Point) -> Point {
        if self == Self::Left { point(at.y, -at.x) } else { self.applied(at) }
    }
}

impl Plan {
    pub fn mapped(mut self, change: impl Fn(Point) -> Point) -> Self {
        for area in self.boxes.iter_mut().chain(self.labels.iter_mut().flatten()).chain(&mut self.clusters) {
            *area = Rect::bounding(area.corners().map(&change)).unwrap_or(*area);
        }
        for at in self.ways.iter_mut().flatten() {
            *at = change(*at);
        }
        self
    }

    /// Moved to the corner, with the extent of all that it has and of these `others`.
    pub fn cornered(self, others: impl Iterator<Item = Rect>) -> Self {
        let areas = self.boxes.iter().chain(self.labels.iter().flatten()).chain(&self.clusters).copied();
        let all = areas
            .chain(others)
            .chain(Rect::bounding(self.ways.iter().flatten().copied()))
            .reduce(Rect::union)
            .unwrap_or_default();
        Self { extent: point(all.width(), all.height()), ..self.mapped(|at| at - all.top_left()) }
    }
}

impl Node {
    /// The area of the text beside a node that lies in `own`.
    pub fn area_beside(&self, own: Rect, heading: Heading) -> Rect {
        let Point { x: width, y: height } = self.beside;
        let center = if heading.is_sideways() {
            point(own.center().x, own.bottom + self.reach + height / 2.0)
        } else {
            point(own.right + self.reach + width / 2.0, own.center().y)
        };
        Rect::centered(center, width, height)
    }
}

impl Graph {
    /// The cluster and those around it, ending with the whole.
    fn outward(&self, cluster: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(cluster), |&own| (own > 0).then(|| self.clusters[own as usize].parent))
    }

    fn common_cluster(&self, [mut a, mut b]: [u32; 2]) -> u32 {
        while a != b {
            let inner = a.max(b);
            a = a.min(b);
            b = self.clusters[inner as usize].parent;
        }
        a
    }

    /// As it is drawn running down, before it is turned to `heading`.
    fn upright(&self, heading: Heading) -> Self {
        let mut graph = Self { is_upside_down: heading == Heading::Up, ..self.clone() };
        for port in graph.links.iter_mut().flat_map(|link| &mut link.ports).flatten() {
            *port = Rect::bounding(port.corners().map(|at| heading.undone(at))).unwrap_or(*port);
        }
        if heading.is_sideways() {
            let of_nodes = graph.nodes.iter_mut().flat_map(|node| [&mut node.size, &mut node.beside]);
            let others = graph
                .links
                .iter_mut()
                .map(|link| &mut link.label)
                .chain(graph.clusters.iter_mut().map(|cluster| &mut cluster.title));
            for size in of_nodes.chain(others) {
                *size = turned(*size);
            }
        }
        graph
    }

    /// It changes with anything that the ranks and the blocks depend on.
    fn fingerprint(&self) -> u32 {
        let nodes: Vec<_> =
            self.nodes.iter().map(|node| (node.identity, node.cluster, node.level, node.keeps_order)).collect();
        let links: Vec<_> = self.links.iter().map(|link| (link.ends, link.constrains, link.kind, link.hints)).collect();
        let parents: Vec<u32> = self.clusters.iter().map(|cluster| cluster.parent).collect();
        of_bytes(format!("{nodes:?}{links:?}{parents:?}").bytes()) as u32
    }

    /// The way that most links ran in the earlier figure.
    fn earlier_heading(&self) -> Option<Heading> {
        let moves = || {
            self.links.iter().filter_map(|link| {
                Some(self.nodes[link.ends[1] as usize].earlier? - self.nodes[link.ends[0] as usize].earlier?)
            })
        };
        let count = |heading: &Heading| moves().filter(|way| way.dot(heading.applied(point(0.0, 1.0))) > 0.01).count();
        [Heading::Left, Heading::Up, Heading::Right, Heading::Down]
            .into_iter()
            .max_by_key(count)
            .filter(|heading| count(heading) > 0)
    }
}

/// Whether a graph can be layered in seconds.
pub fn is_feasible(count: usize, edges: &[[u32; 2]]) -> bool {
    if count + edges.len() > MAX_ITEMS {
        return false;
    }
    let places = crate::analysis::flow::order(count, edges);
    let mut downward: Vec<[u32; 2]> =
        edges.iter().map(|ends| ends.map(|end| places[end as usize])).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    downward.sort_unstable();
    let mut ranks = vec![0u64; count];
    for &[a, b] in downward.iter().filter(|[a, b]| a != b) {
        ranks[b as usize] = ranks[b as usize].max(ranks[a as usize] + 1);
    }
    downward.iter().map(|&[a, b]| ranks[b as usize] - ranks[a as usize]).sum::<u64>() <= MAX_PASSED
}

/// A part with its blocks in order. `share` is its share of the whole graph's work.
struct Sorted<'a> {
    graph: &'a Graph,
    blocks: Blocks,
    order: Vec<u32>,
    /// The order before labels got blocks of their own.
    found: Vec<u32>,
    crossings: usize,
    share: f32,
}

impl<'a> Sorted<'a> {
    /// `known` is the order that an earlier figure of the same graph had.
    fn new(
        graph: &'a Graph,
        heading: Option<Heading>,
        earlier_heading: Option<Heading>,
        known: Option<&Vec<u32>>,
        share: f32,
    ) -> Self {
        let mut blocks = Blocks::new(graph, &ranks::ranks(graph));
        blocks.keep_order_at_nodes(&graph.upright(heading.unwrap_or(Heading::Down)));
        let budget = order::budget(blocks.all.len(), share);
        let across = |node: &Node| Some(node.earlier?.dot(earlier_heading?.applied(point(1.0, 0.0))));
        let earlier: Vec<Option<f32>> = graph.nodes.iter().map(across).collect();
        let mut order = order::searched(graph, &blocks, 0);
        if let Some(known) = known.filter(|known| is_order_of(known, blocks.all.len())) {
            // Sorting again keeps clusters whole, whatever has been done to the file.
            let keys: Vec<f32> = places_in(known).into_iter().map(|place| place as f32).collect();
            order = blocks.sorted(graph, &keys);
        } else if earlier.iter().flatten().count() * 2 > earlier.len() {
            order = order::resumed(graph, &blocks, &earlier, budget);
        } else if crossings::crossings(&blocks, &order) > 0 {
            order = order::best(graph, &blocks, budget);
            if blocks.all.len() <= MAX_TIDIED {
                let xs = Ordered { graph, blocks: &blocks, order: &order, is_turned: false }.across(Room::ANY, 0).xs;
                order = order::tidied(graph, &blocks, &xs, budget);
            }
        }
        let crossings = crossings::crossings(&blocks, &order) as usize;
        let found = order;
        let (blocks, order) = blocks.with_labels(graph, &found);
        Self { graph, blocks, order, found, crossings, share }
    }

    fn plan(&self, heading: Heading, paper: Paper) -> Plan {
        let upright = self.graph.upright(heading);
        let downward = |graph: &Graph, room: Room| {
            let ordered = Ordered { graph, blocks: &self.blocks, order: &self.order, is_turned: heading.is_sideways() };
            ordered.down(&ordered.across(room, (PLACE_BUDGET as f32 * self.share) as usize))
        };
        let within = |room: Room| {
            let mut plan = downward(&upright, room);
            // In a drawing that is turned, every title has room of its own already.
            let are_crossed = if heading.is_sideways() { Vec::new() } else { titles::are_crossed(&upright, &plan) };
            if are_crossed.contains(&true) {
                let mut widened = upright.clone();
                for (cluster, is_crossed) in widened.clusters.iter_mut().zip(are_crossed) {
                    cluster.has_title_beside = is_crossed;
                }
                plan = downward(&widened, room);
            }
            let plan = plan.mapped(|at| heading.applied(at));
            let beside: Vec<Rect> =
                self.graph.nodes.iter().zip(&plan.boxes).map(|(node, &own)| node.area_beside(own, heading)).collect();
            plan.cornered(beside.into_iter())
        };
        let sides = |plan: &Plan| if heading.is_sideways() { turned(plan.extent) } else { plan.extent };
        let plain = within(Room::ANY);
        let Point { x: width, y: length } = sides(&plain);
        let may_fold =
            upright.nodes.iter().all(|node| node.level == Level::Free) && self.blocks.all.len() <= MAX_TIDIED;
        let folded = (may_fold && width > RIBBON[0].max(length * RIBBON[1]))
            .then(|| within(Room { widest: (width * length * 1.8).sqrt(), is_tight: false }));
        let mut best = folded.filter(|folded| sides(folded).x < width * 0.75).unwrap_or(plain);
        if may_fold && paper.fit(&best) < 1.0 {
            let shape = if heading.is_sideways() { 1.0 / paper.aspect } else { paper.aspect };
            for factor in FOLDS {
                let folded = within(Room { widest: (width * length * shape).sqrt() * factor, is_tight: true });
                if paper.fit(&folded) > paper.fit(&best) * CLEARLY_LARGER {
                    best = folded;
                }
            }
        }
        best
    }
}

fn is_order_of(order: &[u32], count: usize) -> bool {
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..count as u32)
}

/// Without a `heading`, takes the one that suits the paper.
pub fn lay_out(graph: &Graph, heading: Option<Heading>, paper: Paper) -> Layered {
    let parts = parts::split(graph);
    let fingerprint = graph.fingerprint();
    let known = graph.earlier_order.as_ref().filter(|earlier| earlier.graph == fingerprint);
    let earlier_heading = known.map(|known| known.heading).or_else(|| graph.earlier_heading());
    // Cells are set for a drawing that runs down, unless the file says otherwise.
    let has_ports = graph.links.iter().any(|link| link.ports != [None; 2]);
    let heading = heading.or(earlier_heading).or(has_ports.then_some(Heading::Down));
    let sort = |number: usize| {
        let part = &parts[number].graph;
        let share = part.links.len() as f32 / graph.links.len().max(1) as f32;
        Sorted::new(part, heading, earlier_heading, known.and_then(|known| known.parts.get(number)), share)
    };
    let sorted: Vec<Sorted> = (0..parts.len()).into_par_iter().map(sort).collect();
    let plan = |heading: Heading| {
        let plans = sorted.par_iter().map(|part| part.plan(heading, paper)).collect();
        (parts::joined(graph, &parts, plans, paper.aspect), heading)
    };
    let (plan, heading) = heading.map(plan).unwrap_or_else(|| {
        let (down, right) = rayon::join(|| plan(Heading::Down), || plan(Heading::Right));
        let page = |plan: &Plan| (plan.extent.x / paper.aspect).max(plan.extent.y);
        // What fits a small page either way reads best downward.
        let is_small = if paper.room.is_some() { paper.fit(&down.0) == 1.0 } else { page(&down.0) <= RIBBON[0] / 2.0 };
        if page(&right.0) < page(&down.0) * CLEARLY_SMALLER && !is_small { right } else { down }
    });
    let crossings = sorted.iter().map(|part| part.crossings).sum();
    let parts = sorted.into_iter().map(|part| part.found).collect();
    Layered { plan, order: LayerOrder { graph: fingerprint, heading, parts }, crossings }
}

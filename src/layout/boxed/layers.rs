//! Boxes in layers: from the network to the graph that [`layered`] lays out, and back.
//!
//! That graph has each node once, however many panels show it. It has no loops, which get room beside their node, and no
//! containers, whose edges go to a node within them.

use std::collections::BTreeMap;

use super::{BoxLayout, Boxes, LOOP, OUTSIDE_GAP};
use crate::Result;
use crate::analysis::canonical::Renumbering;
use crate::analysis::{Context, Names, rank};
use crate::base::geometry::{Point, Rect, bezier, point};
use crate::base::hash::of_bytes;
use crate::base::vocabulary::Heading;
use crate::base::wording::counted;
use crate::design;
use crate::encode::{NodeTable, Rows};
use crate::layout::layered::{self, Cluster, Graph, Hints, Layered, Level, Link, Node, Paper, Plan};
use crate::network::{Column, Row};

const LABEL_GAP: f32 = 0.35;
/// A round node grows for its edges, by at most this factor.
const MAX_SWELLING: f32 = 1.9;
/// So many loops nest around a node's first. Any more lie on the last.
const MAX_NESTED: usize = 3;
/// With more crossings than this for each edge, the run says what would help.
const TANGLED: usize = 2;

/// What an edge of the figure has become.
#[derive(Clone, Copy)]
enum Way {
    Link(usize),
    /// A loop around so many others, whose label lies this far down in the room beside its node.
    Loop {
        inner: usize,
        label_top: f32,
    },
}

/// What fixes each node's row: `layout.rank_by`, or else the file.
pub fn levels(context: &Context) -> Result<Vec<Level>> {
    let network = context.network;
    if let Some(name) = &context.settings.layout.rank_by.0 {
        let table = NodeTable::all(network);
        return Ok(by_value(&Rows::of_nodes(context, &table).lookup(name)?.column));
    }
    let rows: Vec<Row> = (0..network.node_count()).map(|node| network.looks.box_of(node).row.clone()).collect();
    let (numbers, _) = rank(rows.iter().map(|row| if let Row::Shared(name) = row { Some(name) } else { None }));
    let level = |(row, number): (&Row, Option<u32>)| match row {
        Row::First => Level::First,
        Row::Last => Level::Last,
        Row::Any | Row::Shared(_) => number.map_or(Level::Free, Level::Same),
    };
    Ok(rows.iter().zip(numbers).map(level).collect())
}

/// Rows by rising value. Texts come before numbers.
fn by_value(column: &Column) -> Vec<Level> {
    let order = |&a: &usize, &b: &usize| {
        let number = |node: usize| column.number(node).unwrap_or(f64::NEG_INFINITY);
        number(a).total_cmp(&number(b)).then_with(|| column.text(a).cmp(&column.text(b)))
    };
    let mut nodes: Vec<usize> = (0..column.row_count()).filter(|&node| column.text(node).is_some()).collect();
    nodes.sort_by(order);
    let mut levels = vec![Level::Free; column.row_count()];
    for (place, alike) in (0..).zip(nodes.chunk_by(|a, b| order(a, b).is_eq())) {
        for &node in alike {
            levels[node] = Level::Given(place);
        }
    }
    levels
}

pub fn in_layers(context: &Context, levels: &[Level], boxes: &Boxes) -> BoxLayout {
    let Context { settings, network, log, .. } = context;
    let (mut graph, numbers) = graph_of_nodes(context, levels, boxes);
    let ways = add_edges(&mut graph, &numbers, context, boxes);
    if boxes.may_grow && !settings.bundle.applies_to(ways.len()) {
        swell_round_nodes(&mut graph);
    }
    graph.earlier_order = context.earlier.and_then(|earlier| earlier.layer_order.clone());
    let paper = Paper { aspect: design::diagrams::aspect(settings), room: design::diagrams::page_in_ems(settings) };
    let in_file = network.origin.diagram.heading;
    // Down is what a file has when its author had no page in mind.
    let may_turn = paper.room.is_some() && in_file == Some(Heading::Down);
    let given = settings.layout.direction.given().copied().or(if may_turn { None } else { in_file });
    let layered = context.prepared.cached((graph.clone(), given, paper), log, |log| {
        let _timer = log.stage("layout");
        layered::lay_out(&graph, given, paper)
    });
    let reason = if in_file == Some(layered.order.heading) { "the file specifies it" } else { "fits the page best" };
    settings.layout.direction.or_decide(log, "layout.direction", layered.order.heading, reason);
    tell_of_tangles(context, layered.crossings, ways.len());
    sheet(&graph, &layered, &numbers, &ways, boxes)
}

/// The graph without links, and the number there of each node of the figure.
fn graph_of_nodes(context: &Context, levels: &[Level], boxes: &Boxes) -> (Graph, Vec<usize>) {
    let nesting = boxes.nesting;
    let by_id = Renumbering::by_id(&context.whole());
    let containers = nesting.containers();
    let count = by_id.nodes.len();
    // The order of a drawing's file means something, and that of a table's rows does not.
    let mut listed =
        if context.network.origin.diagram.is_drawing { (0..count as u32).collect() } else { by_id.nodes.clone() };
    listed.retain(|&node| containers.get(node as usize).is_none_or(Option::is_none));
    let order = Renumbering::new(listed, count);

    let mut graph = Graph { clusters: vec![Cluster::default()], seed: context.settings.seed, ..Graph::default() };
    let whole = context.whole().network;
    let names = Names::of_file(whole);
    for &node in &order.nodes {
        graph.nodes.push(Node {
            identity: of_bytes(whole.ids[node as usize].bytes().chain(names.of(node as usize).bytes())),
            cluster: nesting.group_of(node as usize).map_or(0, |group| group + 1),
            level: levels[node as usize],
            keeps_order: whole.looks.box_of(node as usize).keeps_order,
            earlier: context.earlier.and_then(|earlier| earlier.positions[node as usize]),
            ..Node::default()
        });
    }
    for (group, &title) in nesting.groups.iter().zip(&boxes.titles) {
        graph.clusters.push(Cluster {
            parent: group.parent.map_or(0, |parent| parent + 1),
            title,
            has_title_beside: false,
        });
    }
    for (copy, own) in boxes.nodes.iter().enumerate() {
        let Some(number) = order.number_of(context.twin(copy) as u32) else { continue };
        let node = &mut graph.nodes[number as usize];
        node.size = larger(node.size, own.size);
        node.may_grow = boxes.may_grow && own.is_rectangle;
        node.beside = own.outside_label;
        node.reach = if own.outside_label.y > 0.0 { OUTSIDE_GAP } else { 0.0 };
    }
    let stand_ins = nesting.stand_ins(&by_id);
    let number = |copy: usize| order.numbers[stand_ins[context.twin(copy)] as usize] as usize;
    (graph, (0..boxes.nodes.len()).map(number).collect())
}

fn larger(a: Point, b: Point) -> Point {
    point(a.x.max(b.x), a.y.max(b.y))
}

fn add_edges(graph: &mut Graph, numbers: &[usize], context: &Context, boxes: &Boxes) -> Vec<Way> {
    let Context { network, settings, .. } = context;
    let edges = boxes.edges;
    let ends_of = |edge: usize| edges.ends[edge].map(|end| numbers[end as usize] as u32);
    let mut order: Vec<usize> = (0..edges.ends.len()).collect();
    if !network.origin.diagram.is_drawing {
        order.sort_by_key(|&edge| (ends_of(edge), boxes.edge_labels[edge].0));
    }
    let is_bundled = settings.bundle.applies_to(order.len());
    let mut ways = vec![Way::Link(0); order.len()];
    let has_heads = edges.heads(network);
    let mut counts_in_panel = BTreeMap::new();
    // The panels' copies of an edge share one link.
    let mut shared_links = BTreeMap::new();
    for edge in order {
        let ends = ends_of(edge);
        let label = boxes.edge_labels[edge].1;
        let count = counts_in_panel.entry((network.panels.of_node(edges.ends[edge][0] as usize), ends)).or_insert(0);
        let repeat: usize = *count;
        *count += 1;
        if ends[0] == ends[1] {
            ways[edge] = add_loop(&mut graph.nodes[ends[0] as usize], repeat.min(MAX_NESTED), label);
            continue;
        }
        let link = *shared_links.entry((ends, repeat)).or_insert(graph.links.len());
        for (end, head) in edges.head_shapes(network, edge).into_iter().enumerate() {
            if has_heads[edge][end] {
                graph.head_scales[end] = graph.head_scales[end].max(design::diagrams::head_scale(head));
            }
        }
        if link == graph.links.len() {
            let row = edges.first(edge).unwrap_or(0) as usize;
            let look = network.looks.line_of(row);
            let ports = boxes.ports[edge];
            let weight = if network.origin.diagram.is_drawing { edges.weights[edge].round() as u8 } else { 1 };
            graph.links.push(Link {
                ends,
                label,
                constrains: !look.is_loose,
                kind: (is_bundled && ports == [None; 2]).then(|| kind(context, row)),
                ports,
                hints: Hints { weight, length: look.min_length.unwrap_or(1) },
            });
        }
        graph.links[link].label = larger(graph.links[link].label, label);
        ways[edge] = Way::Link(link);
    }
    ways
}

fn add_loop(node: &mut Node, inner: usize, label: Point) -> Way {
    let label_top = node.beside.y;
    let gap = if label.y > 0.0 { LABEL_GAP } else { 0.0 };
    node.beside = point(node.beside.x.max(label.x), label_top + label.y + gap);
    node.reach = node.reach.max(LOOP[0] + LOOP[1] * inner as f32);
    Way::Loop { inner, label_top }
}

/// A number that edges share only if they look alike, so that only those are bundled.
fn kind(Context { network, settings, prepared, .. }: &Context, edge: usize) -> u32 {
    let looks = &network.looks;
    let mut bytes = vec![
        network.changes.edges.get(edge).map_or(0, |&change| change as u8),
        u8::from(prepared.negatives.get(edge) == Some(&true)),
        looks.line_of(edge).stroke as u8,
        u8::from(looks.line_of(edge).is_bold),
    ];
    bytes.extend(looks.line_of(edge).head_shapes[1].bytes());
    if let Some(Some(color)) = looks.edge_colors.get(edge) {
        bytes.extend(color.0);
    }
    for by in [&settings.edges.color_by, &settings.edges.dash_by, &settings.edges.head_by] {
        let value = by.given().and_then(|name| network.edge_attributes.find(name)?.text(edge));
        bytes.extend(value.unwrap_or_default().bytes());
    }
    (of_bytes(bytes) >> 34) as u32
}

/// A circle is too narrow for many arrowheads, so it grows for them.
fn swell_round_nodes(graph: &mut Graph) {
    let mut degrees = vec![[0.0f32; 2]; graph.nodes.len()];
    for link in &graph.links {
        degrees[link.ends[0] as usize][0] += 1.0;
        degrees[link.ends[1] as usize][1] += 1.0;
    }
    for (node, [sent, received]) in graph.nodes.iter_mut().zip(degrees) {
        if node.size.x == node.size.y && node.size.x > 1.0 {
            node.size = node.size * (sent.max(received) * 0.6 / node.size.x).clamp(1.0, MAX_SWELLING);
        }
    }
}

fn sheet(graph: &Graph, layered: &Layered, numbers: &[usize], ways: &[Way], boxes: &Boxes) -> BoxLayout {
    let found = &layered.plan;
    let heading = layered.order.heading;
    let text_beside = |node: usize, top: f32, extent: Point| {
        let room = graph.nodes[numbers[node]].area_beside(found.boxes[numbers[node]], heading);
        let indent = if heading.is_sideways() { (room.width() - extent.x) / 2.0 } else { 0.0 };
        (extent.y > 0.0).then(|| Rect::sized(room.left + indent, room.top + top, extent.x, extent.y))
    };
    let mut plan = Plan {
        boxes: numbers.iter().map(|&number| found.boxes[number]).collect(),
        clusters: found.clusters.clone(),
        extent: found.extent,
        ..Plan::default()
    };
    for (edge, &way) in ways.iter().enumerate() {
        match way {
            Way::Link(link) => {
                plan.ways.push(found.ways[link].clone());
                plan.labels.push(found.labels[link]);
            }
            Way::Loop { inner, label_top } => {
                let node = boxes.edges.ends[edge][0] as usize;
                plan.ways.push(self_loop(plan.boxes[node], inner as f32, heading));
                plan.labels.push(text_beside(node, label_top, boxes.edge_labels[edge].1));
            }
        }
    }
    let outside_labels = boxes.nodes.iter().enumerate().map(|(node, own)| text_beside(node, 0.0, own.outside_label));
    BoxLayout { plan, outside_labels: outside_labels.collect(), layer_order: Some(layered.order.clone()) }
}

/// Out of the box's side and back, around so many others.
fn self_loop(area: Rect, inner: f32, heading: Heading) -> Vec<Point> {
    let outward = if heading.is_sideways() { point(0.0, 1.0) } else { point(1.0, 0.0) };
    let depth = if heading.is_sideways() { area.height() } else { area.width() };
    let side = if heading.is_sideways() { area.width() } else { area.height() };
    let along = outward.perpendicular() * (0.3 + inner * 0.14).min(side * 0.4);
    let foot = area.center() + outward * (depth / 2.0);
    // A cubic curve reaches three quarters of the way to its controls.
    let reach = outward * ((LOOP[0] - 0.3 + LOOP[1] * inner) / 0.75);
    let curve = bezier([foot - along, foot - along * 2.6 + reach, foot + along * 2.6 + reach, foot + along], 24);
    [area.center() - along].into_iter().chain(curve).chain([area.center() + along]).collect()
}

fn tell_of_tangles(Context { settings, log, .. }: &Context, crossings: usize, edges: usize) {
    let mut remedies = Vec::new();
    if !settings.filter.reduce {
        remedies.push("--reduce leaves out those that longer paths imply");
    }
    if !settings.bundle.applies_to(edges) {
        remedies.push("--bundle merges those that share a target");
    }
    if crossings > edges * TANGLED && !remedies.is_empty() {
        log.notice(format!("the edges have {}; {}", counted(crossings, "crossing"), remedies.join(", and ")));
    }
}

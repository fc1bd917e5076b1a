//! What a file says of an edge's two ends: the cell or the side that each lies at, the cluster that it stops at, and its label.

use crate::analysis::{Context, Nesting};
use crate::base::geometry::{Point, Rect, along, cut_start, length_of, point};
use crate::base::vocabulary::State;
use crate::chart::node_link::Stage;
use crate::design::diagrams::SMALL_TYPE;
use crate::encode::EdgeTable;
use crate::label::{Align, Block, BoxText, Placer};
use crate::layout::geometry::Geometry;
use crate::network::LineEnd;
use crate::scene::{Label, Owner, Picture, TextRole};
use crate::text::Weight;

/// A label is tried at so many distances from its end, which lie this many ems apart.
const LABEL_PLACES: u8 = 5;
const LABEL_STEP: f32 = 0.6;

/// At the source and at the target of a row of the table.
fn ends_of(context: &Context, edges: &EdgeTable, row: usize) -> [LineEnd; 2] {
    let Some(edge) = edges.first(row).map(|edge| edge as usize) else { return Default::default() };
    let mut ends = context.network.looks.line_of(edge).ends.as_deref().cloned().unwrap_or_default();
    if context.network.ends_of(edge) != edges.ends[row] {
        ends.reverse();
    }
    ends
}

/// For each edge, the part of each of its boxes that it ends at, from the box's middle.
pub fn ports(context: &Context, edges: &EdgeTable, boxes: &[BoxText]) -> Vec<[Option<Rect>; 2]> {
    let of_edge = |(row, nodes): (usize, &[u32; 2])| {
        let ends = ends_of(context, edges, row);
        [0, 1].map(|end| port(&boxes[nodes[end] as usize], &ends[end].port))
    };
    edges.ends.iter().enumerate().map(of_edge).collect()
}

/// `name` is a cell's, a compass point, or both with a colon between them.
fn port(own: &BoxText, name: &str) -> Option<Rect> {
    let cell = |name: &str| {
        own.content.as_ref()?.cells.iter().find(|cell| cell.port.as_deref() == Some(name)).map(|cell| cell.area)
    };
    if name.is_empty() || cell(name).is_some() {
        return cell(name);
    }
    let (cell_name, compass) = name.rsplit_once(':').unwrap_or(("", name));
    if !["n", "ne", "e", "se", "s", "sw", "w", "nw"].contains(&compass) {
        return cell(cell_name);
    }
    let area = cell(cell_name).unwrap_or(Rect::centered(Point::default(), own.size.x, own.size.y));
    let toward = |more: char, less: char| f32::from(compass.contains(more)) - f32::from(compass.contains(less));
    let at = area.center() + point(toward('e', 'w') * area.width(), toward('s', 'n') * area.height()) / 2.0;
    Some(Rect::around(at, 0.0))
}

/// Cuts each edge where it meets the cluster that it names. An edge whose other end lies in there too stays whole.
pub fn stop_at_clusters(context: &Context, edges: &EdgeTable, nesting: &Nesting, geometry: &mut Geometry) {
    let clusters = &nesting.groups;
    for (row, line) in geometry.routes.lines.iter_mut().enumerate() {
        let first_group = context.network.panels.of_node(edges.ends[row][0] as usize) * clusters.len();
        for end in ends_of(context, edges, row) {
            let group = clusters.iter().position(|cluster| !end.cluster.is_empty() && cluster.look.id == end.cluster);
            if let Some(area) = group.and_then(|group| geometry.groups.get(first_group + group))
                && line.last().is_some_and(|&at| !area.contains(at))
            {
                cut_start(line, |at| !area.contains(at));
            }
            line.reverse();
        }
    }
}

/// Each stands beside its end of the edge. It is drawn even where it finds no free place.
pub fn labels(stage: &Stage, picture: &Picture, em: f32, placer: &mut Placer) -> Vec<Label> {
    let mut labels = Vec::new();
    let mut way = Vec::new();
    for (row, edge) in picture.edges.iter().enumerate().filter(|(_, edge)| edge.state >= State::Plain) {
        let ends = ends_of(stage.context, &stage.tables.edges, row);
        if ends.iter().all(|end| end.label.is_empty()) {
            continue;
        }
        picture.route(edge, &mut way);
        for end in ends {
            let text =
                Block::paragraphs(stage.context.fonts(), &end.label, em * SMALL_TYPE, Weight::Regular, (em * 15.0, 12));
            let places = places_beside(&way, text.extent(), em);
            let cost = |place: &&Rect| {
                let on_boxes = picture.nodes.iter().any(|node| node.bounds().overlaps(**place));
                (
                    !stage.page.page.area().contains(place.top_left()),
                    on_boxes || placer.is_claimed(**place),
                    placer.obstacles.lines_through(**place).count(),
                )
            };
            if let Some(&place) = places.iter().min_by_key(cost).filter(|_| !text.is_empty()) {
                placer.claim(place);
                let label = text.at(place.top_left(), Align::Left, edge.color.mixed(stage.page.inks.strong, 0.6));
                labels.push(Label { role: TextRole::Edge, owner: Owner::Edge(row as u32), ..label });
            }
            way.reverse();
        }
    }
    labels
}

/// On either side of the way, the nearest to its start first.
fn places_beside(way: &[Point], extent: Point, em: f32) -> Vec<Rect> {
    let mut places = Vec::new();
    let direction = (along(way, em.min(length_of(way))).1 - way[0]).unit();
    let reach = |toward: Point| (toward.x.abs() * extent.x + toward.y.abs() * extent.y) / 2.0;
    for step in 0..LABEL_PLACES {
        let at = way[0] + direction * (reach(direction) + em * (0.15 + LABEL_STEP * f32::from(step)));
        for side in [-direction.perpendicular(), direction.perpendicular()] {
            places.push(Rect::centered(at + side * (reach(side) + em * 0.35), extent.x, extent.y));
        }
    }
    places
}

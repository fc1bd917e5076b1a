//! Layouts in which each edge is as long as `layout.length_by` says: by stress, or as the branches of a tree.

use std::f32::consts::{FRAC_PI_2, TAU};

use petgraph::algo::dijkstra;
use petgraph::graph::UnGraph;
use rayon::prelude::*;

use super::geometry::Routes;
use super::kept::Kept;
use super::radial::SpanningTree;
use super::stress::{self, Term};
use crate::analysis::Context;
use crate::base::geometry::{Point, point};
use crate::base::vocabulary::Heading;
use crate::base::wording::{counted, thousands};
use crate::encode::{EdgeTable, Rows};
use crate::style::settings::layout::LayoutMethod;
use crate::{Error, Result};

/// Stress has a term for each pair of nodes.
const MAX_STRESSED: usize = 3000;
/// Parts that no edge joins lie this far apart, in lengths of the longest path.
const BETWEEN_PARTS: f32 = 0.7;
/// A length of zero would be infinitely stiff, so it counts as this share of the longest edge.
const SHORTEST: f32 = 1e-4;
/// A tree's leaves lie this far apart, as a share of its depth, while it stays within these heights.
const LEAF_PITCH: f32 = 0.07;
const TREE_HEIGHTS: [f32; 2] = [0.5, 2.5];

pub struct Measured {
    pub method: LayoutMethod,
    /// The places, where the longest edge has a length of 1.
    pub places: Kept,
    /// That edge's length in the data, and the name of its field.
    pub longest: f64,
    pub field: String,
    /// Whether a tree's branches run to the side.
    is_sideways: bool,
    /// Each node's distance from the root, in a tree.
    depths: Vec<f32>,
}

pub fn is_tree(context: &Context) -> bool {
    context.network.edge_count() + 1 == context.network.node_count() && context.prepared.adjacency().components().1 == 1
}

impl Measured {
    pub fn new(context: &Context, method: LayoutMethod, field: &str) -> Result<Self> {
        let table = EdgeTable::all(context);
        let series = Rows::of_edges(context, &table).lookup(field)?;
        let lengths = series.column.numbers();
        let unusable = lengths.iter().filter(|length| !(0.0..f64::INFINITY).contains(*length)).count();
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        if unusable > 0 || longest == 0.0 {
            let count = counted(if unusable > 0 { unusable } else { lengths.len() }, "edge");
            return Err(Error::usage(format!("`{field}` gives no length for {count}"))
                .with_hint("`layout.length_by` needs a number of zero or more on every edge"));
        }
        let mut graph: UnGraph<(), f32> = UnGraph::default();
        for _ in 0..context.network.node_count() {
            graph.add_node(());
        }
        for ([source, target], length) in context.network.ends().zip(lengths) {
            graph.add_edge(source.into(), target.into(), (length / longest) as f32);
        }
        let heading = context.settings.layout.direction.or(Heading::Right);
        let (points, depths) = if method == LayoutMethod::Stress {
            (by_stress(context, &graph)?, Vec::new())
        } else {
            as_tree(context, &graph, method, heading)?
        };
        let is_sideways = matches!(heading, Heading::Right | Heading::Left);
        Ok(Self { method, places: Kept::around(&points, None), longest, field: series.title, is_sideways, depths })
    }

    /// A branch first goes across, which says nothing, and then along, as far as it is long.
    pub fn routes(&self, context: &Context, ends: &[[u32; 2]], centers: &[Point]) -> Routes {
        const STEPS: u8 = 24;
        let root = self.depths.iter().position(|&depth| depth == 0.0).unwrap_or(0);
        let line =
            |&[source, target]: &[u32; 2]| {
                let [source_twin, target_twin] = [source, target].map(|end| context.twin(end as usize));
                let is_outward = self.depths[source_twin] <= self.depths[target_twin];
                let [parent, child] =
                    if is_outward { [source, target] } else { [target, source] }.map(|end| centers[end as usize]);
                let mut line = vec![parent];
                if self.method == LayoutMethod::Radial {
                    let scale = parent.distance(child)
                        / self.places.points[source_twin].distance(self.places.points[target_twin]).max(1e-9);
                    let middle =
                        centers[source as usize] + (self.places.points[root] - self.places.points[source_twin]) * scale;
                    let [from, to] = [parent - middle, child - middle];
                    let turn = libm::atan2f(from.cross(to), from.dot(to));
                    line.extend((1..=STEPS).map(|step| {
                        middle + from.turned_to(Point::at_angle(turn * f32::from(step) / f32::from(STEPS)))
                    }));
                } else {
                    line.push(if self.is_sideways { point(parent.x, child.y) } else { point(child.x, parent.y) });
                }
                line.push(child);
                line.dedup_by(|a, b| a.distance(*b) < 1e-3);
                if !is_outward {
                    line.reverse();
                }
                if line.len() > 2 { line } else { Vec::new() }
            };
        if self.depths.is_empty() {
            Routes::default()
        } else {
            Routes { lines: ends.iter().map(line).collect(), ..Routes::default() }
        }
    }
}

/// Infinite where there is no path.
fn distances_from(graph: &UnGraph<(), f32>, node: u32) -> Vec<f32> {
    let mut distances = vec![f32::INFINITY; graph.node_count()];
    for (other, distance) in dijkstra(graph, node.into(), None, |edge| *edge.weight()) {
        distances[other.index()] = distance;
    }
    distances
}

fn by_stress(context: &Context, graph: &UnGraph<(), f32>) -> Result<Vec<Point>> {
    let count = graph.node_count();
    if count > MAX_STRESSED {
        return Err(Error::usage(format!(
            "stress with `layout.length_by` takes at most {} nodes",
            thousands(MAX_STRESSED)
        ))
        .with_hint("keep fewer with --where, or draw a tree with --layout radial"));
    }
    let distances: Vec<Vec<f32>> = (0..count as u32).into_par_iter().map(|node| distances_from(graph, node)).collect();
    let longest = distances.iter().flatten().copied().filter(|distance| distance.is_finite()).fold(1.0, f32::max);
    let mut terms = Vec::new();
    for (node, own) in (0..).zip(&distances) {
        for (other, &distance) in (0..node).zip(own) {
            terms.push(Term::new(
                [node, other],
                if distance.is_finite() { distance.max(SHORTEST) } else { longest * BETWEEN_PARTS },
            ));
        }
    }
    // A tree that starts without crossings mostly stays so.
    let tree = SpanningTree::new(context.prepared.adjacency(), &[], &[]);
    let (places, total) = tree.places();
    let first = |(&place, &depth): (&f32, &u32)| {
        Point::at_angle(TAU * place / total) * (depth as f32 * longest / count as f32).sqrt()
    };
    let mut points: Vec<Point> = places.iter().zip(&tree.depths).map(first).collect();
    stress::descend(&mut points, &mut terms, 1.0, context.settings.seed);
    // Paths that cannot lie straight stretch their edges, so the edges have the last word.
    let mut edges: Vec<Term> = graph
        .raw_edges()
        .iter()
        .filter(|edge| edge.source() != edge.target())
        .map(|edge| Term::new([edge.source(), edge.target()].map(|end| end.index() as u32), edge.weight.max(SHORTEST)))
        .collect();
    stress::descend(&mut points, &mut edges, 1.0, context.settings.seed);
    // The longest way across lies along the page's width.
    let farthest = |from: Point| {
        points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from))).unwrap_or(from)
    };
    let end = farthest(points[0]);
    let across = (farthest(end) - end).unit();
    Ok(points.iter().map(|at| at.turned_to(point(across.x, -across.y))).collect())
}

/// The places, and each node's distance from the root.
fn as_tree(
    context: &Context,
    graph: &UnGraph<(), f32>,
    method: LayoutMethod,
    heading: Heading,
) -> Result<(Vec<Point>, Vec<f32>)> {
    if !is_tree(context) {
        return Err(
            Error::usage("only a tree has branches for `layout.length_by` to measure").with_hint("use --layout stress")
        );
    }
    let is_target = context.network.are_targets();
    let mut roots: Vec<u32> = (0..).zip(is_target).filter(|(_, is_target)| !is_target).map(|(node, _)| node).collect();
    if roots.len() > 1 {
        roots.clear();
    }
    let tree = SpanningTree::new(context.prepared.adjacency(), &roots, &[]);
    let depths = distances_from(graph, tree.depths.iter().position(|&depth| depth == 0).unwrap_or(0) as u32);
    let deepest = depths.iter().copied().fold(0.0, f32::max);
    let (places, total) = tree.places();
    let height = deepest * (total * LEAF_PITCH).clamp(TREE_HEIGHTS[0], TREE_HEIGHTS[1]);
    let at = |(&place, &depth): (&f32, &f32)| {
        let across = place / total * height;
        match heading {
            _ if method == LayoutMethod::Radial => Point::at_angle(TAU * place / total - FRAC_PI_2) * depth,
            Heading::Right => point(depth, across),
            Heading::Left => point(-depth, across),
            Heading::Down => point(across, depth),
            Heading::Up => point(across, -depth),
        }
    };
    Ok((places.iter().zip(&depths).map(at).collect(), depths))
}

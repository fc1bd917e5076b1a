//! The curves that a layout gives its edges.

use rayon::prelude::*;

use super::Map;
use crate::base::geometry::{Point, bezier, point};
use crate::chart::node_link::Stage;
use crate::layout::Method;
use crate::layout::geo::{Geo, great_circle};
use crate::mark::routes::Routes;

const STEPS: usize = 24;
/// A great circle has a point every so many degrees; or fewer, among so many edges.
const DEGREES: f64 = 2.0;
const MANY_EDGES: usize = 20_000;

pub fn routes(map: &Map, stage: &Stage, can_be_followed: bool) -> Routes {
    let frames = map.frames(stage);
    let frame_of = |node: u32| frames[stage.context.network.panels.of_node(node as usize)];
    let curved = |controls: &dyn Fn([Point; 2], Point) -> [Point; 2]| {
        let line = |ends: &[u32; 2]| {
            let [from, to] = ends.map(|end| stage.centers[end as usize]);
            let [first, second] = controls([from, to], frame_of(ends[0]).center());
            bezier([from, first, second, to], STEPS).filter(|_| from != to).collect()
        };
        Routes { lines: stage.tables.edges.ends.iter().map(line).collect(), ..Routes::default() }
    };
    match &*map.method {
        Method::Bipartite(_) => curved(&|[from, to], _| {
            [point(from.x + (to.x - from.x) * 0.42, from.y), point(to.x - (to.x - from.x) * 0.42, to.y)]
        }),
        // The further apart its ends, the deeper an edge dips toward the middle.
        Method::Circle => Routes {
            has_loops_aside: true,
            ..curved(&|ends, middle| ends.map(|end| end + (middle - end).unit() * ends[0].distance(ends[1]) * 0.3))
        },
        Method::Radial => curved(&|[from, to], middle| {
            let radius = from.distance(middle).midpoint(to.distance(middle));
            let is_from_root = from.distance(middle).min(to.distance(middle)) < radius * 0.01;
            if is_from_root {
                [from.lerp(to, 0.3), to.lerp(from, 0.3)]
            } else {
                [from, to].map(|end| middle + (end - middle).unit() * radius)
            }
        }),
        Method::Geo(geo) => Routes { avoids_dots: can_be_followed, ..great_circles(stage, geo, geo.view(frames[0])) },
        _ => Routes { avoids_dots: can_be_followed, ..Routes::default() },
    }
}

fn great_circles(stage: &Stage, geo: &Geo, view: crate::layout::geo::View) -> Routes {
    let ends = &stage.tables.edges.ends;
    let step = if ends.len() > MANY_EDGES { DEGREES * 2.5 } else { DEGREES };
    let parts_of = |ends: &[u32; 2]| -> Vec<Vec<Point>> {
        let places = ends.map(|end| geo.places[stage.context.twin(end as usize)]);
        let mut parts = great_circle(places[0], places[1], step);
        // Over a pole, a way may leave the map twice. Its ends count most.
        parts.drain(1..parts.len().max(2) - 1);
        // A panel shifts both ends alike; parting the dots shifts each its own way.
        let shifts = [0, 1].map(|end| stage.centers[ends[end] as usize] - view.on_page(places[end]));
        let (last, mut index) = (parts.iter().map(Vec::len).sum::<usize>() as f32 - 1.0, -1.0);
        let mut on_page = |place| {
            index += 1.0;
            view.on_page(place) + shifts[0].lerp(shifts[1], index / last)
        };
        parts.into_iter().filter(|_| last > 2.0).map(|part| part.into_iter().map(&mut on_page).collect()).collect()
    };
    let mut routes = Routes::default();
    for (edge, parts) in (0..).zip(ends.par_iter().map(parts_of).collect::<Vec<_>>()) {
        let mut parts = parts.into_iter();
        routes.lines.push(parts.next().unwrap_or_default());
        routes.far_parts.extend(parts.map(|part| (edge, part)));
    }
    if routes.lines.iter().all(Vec::is_empty) { Routes::default() } else { routes }
}

//! Keeps the arrowheads around a dot from merging into a blob.

use std::f32::consts::TAU;

use crate::scene::{ARROW_SPREAD, EdgeForm, Picture};

/// A head shrinks to no less than this share of its length, and this many widths of its edge.
const MIN_SHARE: f32 = 0.55;
const MIN_WIDTHS: f32 = 2.6;

/// Shrinks each head until it clears its neighbours on both sides.
pub fn keep_apart(picture: &mut Picture) {
    let Picture { nodes, edges, points, .. } = picture;
    // Each head's dot, its angle there, its edge, and whether it is at the target.
    let mut heads = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        let EdgeForm { arrow, tail_arrow, route, .. } = edge.form();
        if route.is_empty() {
            continue;
        }
        let ends = [(tail_arrow, edge.source, route.start), (arrow, edge.target, route.end - 1)];
        for (end, (_, node, tip)) in ends.into_iter().enumerate().filter(|(_, (length, ..))| *length > 0.0) {
            let offset = points[tip as usize] - nodes[node as usize].center;
            heads.push((node, libm::atan2f(offset.y, offset.x), index, end == 1));
        }
    }
    heads.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for around in heads.chunk_by(|a, b| a.0 == b.0).filter(|around| around.len() > 1) {
        let gap_after = |place: usize| (around[(place + 1) % around.len()].1 - around[place].1).rem_euclid(TAU);
        for (place, &(node, _, index, is_at_target)) in around.iter().enumerate() {
            let gap = gap_after(place).min(gap_after((place + around.len() - 1) % around.len()));
            // Its base lies at the radius plus its length, where the gap has widened by as much.
            let fitting = if gap < ARROW_SPREAD {
                gap * nodes[node as usize].outer_radius() / (ARROW_SPREAD - gap)
            } else {
                f32::MAX
            };
            let width = edges[index].width;
            let form = edges[index].form_mut();
            let length = if is_at_target { &mut form.arrow } else { &mut form.tail_arrow };
            *length = fitting.max(*length * MIN_SHARE).max(width * MIN_WIDTHS).min(*length);
        }
    }
}

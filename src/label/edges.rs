//! Texts on edges.

use super::block::Block;
use super::placer::Placer;
use super::styler::Styler;
use crate::base::geometry::{Rect, along, length_of, point};
use crate::scene::{Label, Owner, Picture, TextRole};
use crate::text::Weight;

/// Where a text is tried, in steps along its edge from its best place.
const SHIFTS: [f32; 15] = [0.0, -0.5, 0.5, -1.0, 1.0, -1.5, 1.5, -2.0, 2.0, -2.5, 2.5, -3.0, 3.0, -4.0, -5.0];
/// A step is an em, or this share of a long edge.
const STEP_SHARE: f32 = 0.08;
/// From other texts and from dots, in ems.
const GAP: f32 = 0.06;
/// A text wraps past so many ems, on at most so many lines. In a diagram every word counts.
const WRAP: f32 = 12.0;
const LINES: usize = 3;
const LINES_IN_DIAGRAM: usize = 12;
/// The costs of each step from the best place, of the less liked of on and beside the edge, and of each line crossed.
const SHIFTED: f32 = 0.15;
const SECOND_CHOICE: f32 = 0.5;
const ON_A_LINE: f32 = 1.0;

pub struct EdgeLabel {
    pub edge: u32,
    pub text: String,
    /// Its best place, as a share of the edge's length. It keeps off the arrowhead.
    pub share: f32,
    /// Whether it would rather stand beside its edge, which then stays whole.
    pub stands_beside: bool,
}

impl EdgeLabel {
    pub fn block(styler: &Styler, text: &str) -> Block {
        let sizes = &styler.page.type_sizes;
        let em = sizes.allowed((styler.smallest * 0.92).max(styler.smallest.min(sizes.smallest_label)));
        let lines = if styler.channels.has_boxes { LINES_IN_DIAGRAM } else { LINES };
        Block::wrapped(styler.context.fonts(), text, em, Weight::Regular, em * WRAP, lines)
    }

    pub fn place(&self, styler: &Styler, picture: &Picture, placer: &mut Placer) -> Option<Label> {
        let block = Some(Self::block(styler, &self.text)).filter(|block| !block.is_empty())?;
        let em = block.size;
        let edge = &picture.edges[self.edge as usize];
        let mut route = Vec::new();
        picture.route(edge, &mut route);
        let length = length_of(&route);
        let best = (length * self.share).min(length - edge.form().arrow - em);
        let step = if self.stands_beside { em.max(length * STEP_SHARE) } else { em };
        let at = |distance: f32| along(&route, distance.clamp(0.0, length)).1;
        let mut spots = Vec::new();
        for distance in SHIFTS.map(|shift| best + shift * step) {
            let across = (at(distance + em / 4.0) - at(distance - em / 4.0)).unit().perpendicular();
            let reach = point(across.x.abs(), across.y.abs()).dot(block.extent()) / 2.0 + edge.width / 2.0 + em * 0.18;
            // The outer side of a bow comes first, since the inner one faces the edge's twin.
            let bulge = at(length / 2.0) - route[0].lerp(route[route.len() - 1], 0.5);
            let outer = if bulge.dot(across) < 0.0 { -1.0 } else { 1.0 };
            for side in [0.0, outer, -outer] {
                let area = Rect::centered(at(distance) + across * (side * reach), block.width(), block.height());
                if !placer.is_clear(area, em * GAP) {
                    continue;
                }
                let crossed = placer.obstacles.lines_through(area).count().saturating_sub(usize::from(side == 0.0));
                let choice =
                    f32::from((side != 0.0) != self.stands_beside) + f32::from(side == -outer && route.len() > 2);
                let shift = (distance - best).abs() / step;
                spots.push((
                    SHIFTED * shift
                        + SECOND_CHOICE * choice
                        + ON_A_LINE * (crossed as f32).sqrt() * f32::from(self.stands_beside),
                    area,
                ));
            }
        }
        let (_, area) = spots.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        placer.claim(area.grown(em * GAP));
        let is_on_line = placer.obstacles.lines_through(area).next().is_some();
        Some(Label {
            role: TextRole::Edge,
            owner: Owner::Edge(self.edge),
            clearing: em * if is_on_line { 0.26 } else { 0.1 },
            ..block.around(area.center(), edge.color.mixed(styler.page.inks.strong, 0.75))
        })
    }
}

//! An author's notes: each is set whole in open space near its subject, with a leader.

use std::f32::consts::TAU;

use super::block::{Align, Block};
use super::placer::Placer;
use super::styler::Styler;
use crate::base::geometry::{Point, Rect, point};
use crate::base::statistics::quantile;
use crate::design::page::way_to_widen;
use crate::scene::{Label, Mark, Node, NodeShape, Pen};
use crate::style::settings::poster::Note;
use crate::text::{Weight, shorten};

/// A note is tried so many ems wide, each at its cost in ems of leader.
pub const WIDTHS: [(f32, f32); 3] = [(15.0, 0.0), (10.0, 2.0), (24.0, 2.0)];
/// A message quotes so many of its characters.
const QUOTED: usize = 30;
const DIRECTIONS: u32 = 48;
/// In ems: the room around a note, and the step from one ring of places to the next.
const MARGIN: f32 = 0.6;
const STEP: f32 = 0.8;
const MAX_RINGS: u32 = 150;
/// What it costs a leader to cross a dot, and a text; and a note to lie on each edge that can be followed.
const THROUGH_DOT: f32 = 0.35;
const THROUGH_TEXT: f32 = 6.0;
const ON_A_LINE: f32 = 3.0;

/// The node's dot, or the one in the middle of the group.
fn subject<'a>(note: &Note, styler: &Styler, dots: &'a [Node]) -> Option<&'a Node> {
    if let Some(id) = &note.node {
        return dots.iter().find(|dot| dot.id == *id);
    }
    let group = styler.channels.group_named(styler.context, note.group.as_ref()?)?;
    let members = || dots.iter().filter(move |dot| dot.group == Some(group));
    let middle = point(
        quantile(members().map(|dot| dot.center.x).collect(), 0.5),
        quantile(members().map(|dot| dot.center.y).collect(), 0.5),
    );
    members().min_by(|a, b| a.center.distance(middle).total_cmp(&b.center.distance(middle)))
}

/// Small squares along a leader.
fn steps([from, to]: [Point; 2], em: f32) -> impl Iterator<Item = Rect> {
    let count = ((from.distance(to) / (em * 0.25)) as u32).min(600);
    (1..count).map(move |step| Rect::around(from.lerp(to, step as f32 / count as f32), em * 0.1))
}

/// The cheapest place for a text of this extent, with its cost.
fn best_place(placer: &Placer, subject: &Node, extent: Point, em: f32) -> Option<(f32, Rect)> {
    let mut best: Option<(f32, Rect)> = None;
    for (ring, step) in (2..MAX_RINGS).flat_map(|ring| (0..DIRECTIONS).map(move |step| (ring, step))) {
        let ems = ring as f32 * STEP;
        let heading = Point::at_angle(TAU * step as f32 / DIRECTIONS as f32);
        if best.is_some_and(|(cost, _)| cost <= ems) {
            break;
        }
        let start = subject.center + heading * subject.rim()(heading);
        let side = heading / heading.x.abs().max(heading.y.abs());
        let area = Rect::centered(
            start + heading * (ems * em) + point(side.x * extent.x, side.y * extent.y) / 2.0,
            extent.x,
            extent.y,
        );
        let room = area.grown(em * MARGIN);
        if !placer.bounds.encloses(area)
            || placer.is_claimed(room)
            || placer.obstacles.dots_near(room, 0.0).next().is_some()
        {
            continue;
        }
        let way = || steps([start, room.nearest_to(start)], em);
        let on_dots = way().filter(|&step| placer.obstacles.dots_near(step, 0.0).next().is_some()).count() as f32;
        let cost = ems
            + THROUGH_DOT * on_dots
            + THROUGH_TEXT * (way().filter(|&step| placer.is_claimed(step)).count() as f32).sqrt()
            + ON_A_LINE * placer.obstacles.lines_through(area).count() as f32;
        best = best.filter(|(least, _)| *least <= cost).or(Some((cost, area)));
    }
    best
}

/// The notes and their leaders. Later text keeps off both.
pub fn write(styler: &Styler, placer: &mut Placer) -> (Vec<Label>, Vec<Mark>) {
    let Styler { context, page, .. } = styler;
    let em = page.type_sizes.allowed(page.type_sizes.note.max(styler.smallest) * 1.15);
    let pen = Pen::solid(page.inks.strong, page.line(em / 16.0));
    let mut labels = Vec::new();
    let mut marks = Vec::new();
    for note in context.settings.notes.iter().filter(|note| !note.text.trim().is_empty()) {
        let subject = subject(note, styler, placer.obstacles.nodes);
        let set = |ems: f32| Block::paragraphs(context.fonts(), &note.text, em, Weight::Medium, (em * ems, 200));
        let near = |(ems, cost): (f32, f32)| {
            let block = set(ems);
            best_place(placer, subject?, block.extent(), em).map(|(own, area)| (own + cost, area, block))
        };
        let found = match note.at {
            Some(at) => Some(set(WIDTHS[0].0)).map(|block| {
                (0.0, Rect::sized(at.0.x + page.trim, at.0.y + page.trim, block.width(), block.height()), block)
            }),
            None => WIDTHS.into_iter().filter_map(near).min_by(|a, b| a.0.total_cmp(&b.0)),
        };
        let Some((_, area, block)) = found.filter(|(_, area, _)| page.page.area().encloses(*area)) else {
            // A note on something that the network lacks has been warned of.
            if subject.is_some()
                || note.at.is_some()
                || note.node.as_ref().is_some_and(|id| context.network.ids.contains(id))
            {
                context.log.warn(format!(
                    "no room for the note `{}`; {wider}, or position it with `at`",
                    shorten(&note.text, QUOTED),
                    wider = way_to_widen(styler.context.settings)
                ));
            }
            continue;
        };
        // With `text.markup`, a note may be nothing but tags.
        if block.is_empty() {
            continue;
        }
        if note.at.is_some() && placer.obstacles.dots_near(area, 0.0).next().is_some() {
            context
                .log
                .notice(format!("the note `{}` covers nodes at the given position", shorten(&note.text, QUOTED)));
        }
        placer.claim(area.grown(em * MARGIN / 2.0));
        if let Some(subject) = subject {
            let end = area.grown(em * 0.3).nearest_to(subject.center);
            let has_ring = note.node.is_some() && subject.body.is_none();
            let radius = subject.rim()(end - subject.center) + if has_ring { em * 0.14 } else { 0.0 };
            let leader = [subject.center + (end - subject.center).unit() * radius, end];
            for step in steps(leader, em) {
                placer.claim(step);
            }
            marks.extend(Mark::line(&leader, pen.clone()));
            if has_ring {
                marks.extend(Mark::of(NodeShape::Disc.outline(subject.center, radius), None, Some(pen.clone())));
            }
        }
        let is_left_of_it = subject.is_some_and(|subject| area.right < subject.center.x) && note.at.is_none();
        let align = if is_left_of_it || block.lines[0].right_to_left { Align::Right } else { Align::Left };
        labels.push(Label { clearing: em * 0.25, ..block.at(area.top_left(), align, page.inks.strong) });
    }
    (labels, marks)
}

//! An author's corrections to labels. They come last, so that all else stays where it was unless it is in their way.

use super::block::{Align, Block};
use super::nodes::Written;
use super::placer::{PlacedLabel, Placer, Priority, leader};
use super::styler::Styler;
use crate::base::geometry::{Rect, point};
use crate::base::log::Log;
use crate::base::wording::{counted, nearest};
use crate::design::page::way_to_widen;
use crate::network::Network;
use crate::scene::{Label, Owner, TextRole};
use crate::style::Settings;

/// A label that ends further than so many ems from its dot gets a leader.
const MAX_UNLED: f32 = 0.9;

/// Warns of each note and correction that names no node.
pub fn check(network: &Network, settings: &Settings, log: &Log) {
    let unsplit = settings.notes.iter().filter(|note| note.split_at_id(&network.ids).is_none());
    let of_notes = unsplit.filter_map(|note| note.node.as_ref()).map(|id| ("a note", id));
    let labels = &settings.labels;
    let named = of_notes
        .chain(labels.text.keys().map(|id| ("`labels.text`", id)))
        .chain(labels.nudge.keys().map(|id| ("`labels.nudge`", id)));
    for (what, id) in named.filter(|(_, id)| !network.ids.contains(id)) {
        let near = nearest(id, network.ids.iter().map(String::as_str), 3).join("`, `");
        log.warn(format!("{what} names `{id}`, but no node has that id; the nearest are `{near}`"));
    }
}

/// `placer` has claimed all but the nodes' labels.
pub fn apply(styler: &Styler, written: &mut Written, mut placer: Placer) {
    let settings = &styler.context.settings.labels;
    let obstacles = placer.obstacles;
    let mut corrected: Vec<Label> = Vec::new();
    for (dot, node) in (0..)
        .zip(obstacles.nodes)
        .filter(|(_, node)| settings.text.contains_key(&node.id) || settings.nudge.contains_key(&node.id))
    {
        let old = written
            .labels
            .iter()
            .position(|label| label.node() == Some(dot) && label.role == TextRole::Node)
            .map(|place| written.labels.remove(place));
        written.leaders.retain(|leader| leader.owner() != Owner::Node(dot));
        let size = old.as_ref().map_or(styler.size(node.row), |label| label.size);
        let weight = styler.weight(node.row, size);
        let reworded = |text: &String| {
            Block::paragraphs(styler.context.fonts(), text, size, weight, (size * styler.scales.wrap.0 * 1.5, 12))
        };
        let block = settings.text.get(&node.id).map_or_else(|| styler.block(node.row, "", size), reworded);
        if block.is_empty() {
            continue;
        }
        let beside = || {
            placer
                .clone()
                .beside(&styler.request(dot, size, Priority::Must), [block.clone()])
                .map(|placed| Rect::sized(placed.corner.x, placed.corner.y, block.width(), block.height()))
        };
        let Some(was) = old.map(|label| label.bounds).or_else(beside) else {
            styler.context.log.warn(format!(
                "no room for the edited label of `{}`; {wider}",
                node.id,
                wider = way_to_widen(styler.context.settings)
            ));
            continue;
        };
        // The side that faces the dot stays where it was.
        let share = |low: f32, high: f32, own: f32| {
            if low > own {
                0.0
            } else if high < own {
                1.0
            } else {
                0.5
            }
        };
        let across = share(was.left, was.right, node.center.x);
        let down = share(was.top, was.bottom, node.center.y);
        let corner = was.top_left()
            + point((was.width() - block.width()) * across, (was.height() - block.height()) * down)
            + settings.nudge.get(&node.id).map(|by| by.0).unwrap_or_default();
        let page = styler.page.page.area();
        let corner =
            Rect { right: page.right - block.width(), bottom: page.bottom - block.height(), ..page }.nearest_to(corner);
        let align = match across {
            ..0.5 => Align::Left,
            ..1.0 => Align::Center,
            _ => Align::Right,
        };
        let label = styler.finish(PlacedLabel { dot, block, corner, align, leader: None }, obstacles);
        if node.distance_to(label.bounds) > size * MAX_UNLED {
            let end = label.bounds.grown(size * 0.1).nearest_to(node.center);
            written.leaders.extend(styler.leader(&label, leader(node, end)));
        }
        placer.claim(label.bounds);
        corrected.push(label);
    }
    let is_in_the_way = |label: &mut Label| {
        label.role == TextRole::Node
            && corrected.iter().any(|own| own.bounds.grown(own.size * 0.08).overlaps(label.bounds))
    };
    let displaced: Vec<Label> = written.labels.extract_if(.., is_in_the_way).collect();
    if !displaced.is_empty() {
        for label in &written.labels {
            placer.claim(label.bounds);
        }
    }
    let mut lost = 0;
    for (dot, size) in displaced.iter().filter_map(|label| Some((label.node()?, label.size))) {
        written.leaders.retain(|leader| leader.owner() != Owner::Node(dot));
        match placer.beside(
            &styler.request(dot, size, Priority::IfClear),
            [styler.block(obstacles.nodes[dot as usize].row, "", size)],
        ) {
            Some(placed) => written.labels.push(styler.finish(placed, obstacles)),
            None => lost += 1,
        }
    }
    if lost > 0 {
        styler.context.log.notice(format!("dropped {} to make room for edited labels", counted(lost, "label")));
    }
    written.labels.extend(corrected);
}

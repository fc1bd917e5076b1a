//! Criterion 12: a reader who holds a mark against the legend gets its value.

use super::Criterion;
use super::criterion::Finding;
use crate::base::geometry::{Point, length_of};
use crate::base::vocabulary::Channel;
use crate::scene::{Bar, Edge, Entry, Expected, Legend, Node, Reading, Role, SEEN_COLOR, Scene, State, Swatch};

/// A colour is read from a bar within this difference: the bar's steps, and what a reader cannot see.
const BAR_SLACK: f32 = 6.0;
const AMOUNT_SLACK: f32 = 1e-3;
/// No more marks of a kind are held against a legend.
const MAX_MARKS: usize = 20_000;

pub fn criterion(scene: &Scene, limit: usize) -> Criterion {
    let mut read = 0;
    let mut misread = 0;
    let mut alike = 0;
    for legend in &scene.guides {
        for &channel in &legend.channels {
            for (row, reading) in readings(scene, channel) {
                read += 1;
                misread += usize::from(!reads_true(legend, channel, row, &reading));
            }
        }
        misread += misread_as_painted(scene, legend);
        alike += alike_pairs(legend, scene)
            + usize::from(
                legend
                    .bar
                    .as_ref()
                    .is_some_and(|bar| bar.stops[0].0 < bar.stops[bar.stops.len() - 1].0 && !bar.varies()),
            );
    }
    let (lengths, mismeasured) = mismeasured(scene);
    read += lengths;
    misread += mismeasured;
    let measures = vec![
        Finding::new("misread_marks", Some(misread as f32)).at_most("check.legend_faults", limit as f32),
        Finding::new("entries_drawn_alike", Some(alike as f32)).at_most("check.legend_faults", limit as f32),
        Finding::new("sampled", Some(read as f32)),
    ];
    Criterion::new(
        12,
        "the legend is true",
        measures,
        "give each value a look that this page can show, or choose a larger --size",
    )
}

/// How many arcs and ribbons there are, and how many of them the axis would give a wrong value.
fn mismeasured(scene: &Scene) -> (usize, usize) {
    /// The error that is allowed, as a share and in millimetres.
    const SLACK: [f64; 2] = [0.005, 0.02];
    let on_axis = scene.shapes.iter().filter(|shape| matches!(shape.role, Role::Arc | Role::Ribbon));
    let measured: Vec<[f64; 2]> =
        on_axis.map(|shape| [length_to_corner(&shape.points).into(), shape.value.unwrap_or(0.0)]).collect();
    let scale = measured.iter().max_by(|a, b| a[1].total_cmp(&b[1])).map_or(0.0, |[length, value]| length / value);
    let is_wrong = |[length, value]: &&[f64; 2]| (length - value * scale).abs() > length * SLACK[0] + SLACK[1];
    (measured.len(), measured.iter().filter(is_wrong).count())
}

/// The length of an outline's first side. Its steps are equal, and it turns by only a little at each.
fn length_to_corner(outline: &[Point]) -> f32 {
    let step = |index: usize| outline[index + 1] - outline[index];
    let goes_on = |&index: &usize| {
        step(index).unit().dot(step(index - 1).unit()) > 0.9 && step(index).length() < step(0).length() * 1.1
    };
    if outline.len() < 2 { 0.0 } else { length_of(&outline[..(1..outline.len() - 1).take_while(goes_on).count() + 2]) }
}

/// The nodes whose paint, under relief or a tint, lies nearer to another entry's swatch than to that of their own.
fn misread_as_painted(scene: &Scene, legend: &Legend) -> usize {
    let Expected::Entries(entries) = &legend.rows else { return 0 };
    if !legend.channels.contains(&Channel::NodeColor) {
        return 0;
    }
    let swatch = |entry: &Entry| if let Swatch::Dot(swatch) = &entry.swatch { Some(swatch.clone()) } else { None };
    let swatches: Vec<Option<Node>> = legend.entries.iter().map(swatch).collect();
    let has_shapes = legend.channels.contains(&Channel::NodeShape);
    let nodes = &scene.picture.nodes;
    let mut misread = 0;
    for node in nodes.iter().step_by(nodes.len().div_ceil(MAX_MARKS).max(1)) {
        let entry = entries.get(node.row as usize).copied().flatten();
        let Some(own) = entry.and_then(|entry| swatches[entry as usize].as_ref()) else { continue };
        if node.is_hub || node.is_aside || node.is_hollow || node.saturation < 1.0 || node.state != State::Plain {
            continue;
        }
        let is_nearer = |other: &Node| {
            (!has_shapes || other.shape == own.shape)
                && other.fill.distance(node.fill) + SEEN_COLOR < own.fill.distance(node.fill)
        };
        misread += usize::from(swatches.iter().flatten().any(is_nearer));
    }
    misread
}

/// Each mark's row and look in this channel, but for the marks that something else restyles on purpose.
fn readings(scene: &Scene, channel: Channel) -> Vec<(usize, Reading)> {
    let is_border =
        matches!(channel, Channel::BorderColor | Channel::BorderWidth | Channel::BorderOpacity | Channel::BorderDouble);
    let of_node = |node: &Node| {
        let is_restyled = node.is_hub
            || node.is_aside && channel != Channel::NodeColor
            || node.state != State::Plain && (is_border || channel == Channel::NodeOpacity)
            || node.is_hollow && is_border
            || node.saturation < 1.0 && channel == Channel::NodeColor;
        if is_restyled {
            return None;
        }
        Some((node.row as usize, node.read(channel)?))
    };
    let of_edge = |(row, edge): (usize, &Edge)| {
        if edge.state != State::Plain {
            return None;
        }
        Some((
            row,
            if channel == Channel::EdgeHead {
                Reading::Head(edge.form().head_shapes[1].shape())
            } else {
                edge.pen().read(channel)?
            },
        ))
    };
    let step = |count: usize| count.div_ceil(MAX_MARKS).max(1);
    let nodes = &scene.picture.nodes;
    let edges = &scene.picture.edges;
    let shapes = if channel == Channel::ShapeColor { &scene.shapes[..] } else { &[] };
    let of_shapes = shapes.iter().enumerate().map(|(row, shape)| (row, Reading::Color(shape.color)));
    let of_nodes = nodes
        .iter()
        .step_by(step(nodes.len()))
        .filter(|node| !(node.is_aside && node.body.is_some()))
        .filter_map(of_node);
    let faces = nodes.iter().step_by(step(nodes.len())).filter_map(|node| scene.picture.face_of(node));
    of_nodes
        .chain(faces.flat_map(|face| face.read(channel)))
        .chain(edges.iter().enumerate().step_by(step(edges.len())).filter_map(of_edge))
        .chain(of_shapes)
        .collect()
}

fn reads_true(legend: &Legend, channel: Channel, row: usize, reading: &Reading) -> bool {
    let shows = |entry: &Entry| entry.swatch.read(channel).is_none_or(|own| is_same(&own, reading));
    match &legend.rows {
        Expected::Entries(rows) => {
            rows.get(row).copied().flatten().is_none_or(|entry| shows(&legend.entries[entry as usize]))
        }
        Expected::NumbersOrPlain(values) if values.get(row).is_some_and(|value| value.is_nan()) => true,
        Expected::Numbers(values) | Expected::NumbersOrPlain(values) => match (values.get(row), reading) {
            (None, _) => true,
            (Some(value), _) if value.is_nan() => {
                legend.entries.iter().any(|entry| entry.value.is_none() && shows(entry))
            }
            (Some(&value), Reading::Color(color)) => {
                let bar = legend.bar.as_ref().filter(|bar| bar.channel == channel);
                bar.is_none_or(|bar| stops_around(bar, value).any(|own| own.distance(*color) <= BAR_SLACK))
            }
            (Some(&value), Reading::Amount(amount)) => lies_between_samples(legend, channel, value, *amount),
            _ => true,
        },
        Expected::None => true,
    }
}

fn is_same(a: &Reading, b: &Reading) -> bool {
    let is_near = |a: f32, b: f32| (a - b).abs() <= AMOUNT_SLACK * a.max(b);
    match (a, b) {
        (Reading::Amount(a), Reading::Amount(b)) => is_near(*a, *b),
        (Reading::Dash(a), Reading::Dash(b)) => a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| is_near(a, b)),
        _ => a == b,
    }
}

fn stops_around(bar: &Bar, value: f64) -> impl Iterator<Item = crate::base::color::Rgb> {
    let next = bar.stops.partition_point(|stop| stop.0 < value);
    [next.saturating_sub(1), next.min(bar.stops.len() - 1)].into_iter().map(|stop| bar.stops[stop].1)
}

/// Whether a value between two samples has a look between theirs.
fn lies_between_samples(legend: &Legend, channel: Channel, value: f64, amount: f32) -> bool {
    let sample = |entry: &Entry| {
        if let Reading::Amount(amount) = entry.swatch.read(channel)? { Some((entry.value?, amount)) } else { None }
    };
    let samples = || legend.entries.iter().filter_map(sample);
    let below = samples().filter(|sample| sample.0 <= value).max_by(|a, b| a.0.total_cmp(&b.0));
    let above = samples().filter(|sample| sample.0 >= value).min_by(|a, b| a.0.total_cmp(&b.0));
    below.zip(above).is_none_or(|((_, a), (_, b))| {
        (a.min(b) * (1.0 - AMOUNT_SLACK)..=a.max(b) * (1.0 + AMOUNT_SLACK)).contains(&amount)
    })
}

/// Entries that the user's own scale gives one look do not count.
fn alike_pairs(legend: &Legend, scene: &Scene) -> usize {
    let is_alike = |a: &Entry, b: &Entry| {
        a.twin != b.twin && a.swatch.color().is_some() && !a.swatch.differs_from(&b.swatch, scene.page.paper)
    };
    let entries = &legend.entries;
    (0..entries.len())
        .map(|index| entries[..index].iter().filter(|other| is_alike(other, &entries[index])).count())
        .sum()
}

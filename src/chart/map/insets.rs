//! The minimap and enlarged insets, in a strip under the map.

use super::Map;
use crate::analysis::Context;
use crate::base::geometry::{Point, Rect, point};
use crate::base::statistics::quantile;
use crate::chart::kind::Drawing;
use crate::chart::node_link::{OwnMark, Stage};
use crate::design::page::may_grow;
use crate::label::{Block, LabelScales, NodeLabels, Obstacles, Placer};
use crate::scene::{Casing, Content, Inset, Label, Mark, Node, PageLayout, Pen, Picture, TextRole};
use crate::text::Weight;

/// The strip's share of the frame's height, for the minimap alone and with insets.
const MINIMAP_SHARE: f32 = 0.14;
const INSET_SHARE: f32 = 0.24;
const MAX_LABELS_TRIED: usize = 3000;
/// The least and the most that `insets.zoom` comes to, and the nodes that an inset should hold.
const ZOOMS: [f32; 2] = [1.4, 3.0];
const MIN_SHOWN: f32 = 8.0;

pub struct Strip {
    /// What the strip leaves of the page's frame.
    pub map_frame: Rect,
    minimap: Option<Rect>,
    insets: Vec<Rect>,
}

/// The height of the strip's frames, and the gap between them.
fn measures(map: &Map, page: &PageLayout) -> [f32; 2] {
    let count = (map.insets.len() + usize::from(map.context.settings.minimap.show)) as f32;
    let width = page.frame.width();
    let usable = page.used.y - 2.0 * (page.margin - page.trim);
    let gap = (width * 0.015_f32.min(0.2 / count)).min(usable * 0.03);
    let share = if map.insets.is_empty() { MINIMAP_SHARE } else { INSET_SHARE };
    if count == 0.0 { [0.0; 2] } else { [(usable * share).min((width - gap * (count - 1.0)) / count), gap] }
}

pub fn grown(map: &Map, mut page: PageLayout) -> PageLayout {
    let more: f32 = if may_grow(map.context.settings) { measures(map, &page).iter().sum() } else { 0.0 };
    [page.page.height, page.max_height, page.frame.bottom] =
        [page.page.height, page.max_height, page.frame.bottom].map(|length| length + more);
    page
}

/// On a page of a set size: a square for each frame where the map is empty, if it has enough such room.
pub fn free_squares(map: &Map, stage: &Stage, centers: &[Point]) -> Option<Vec<Rect>> {
    const CELLS: usize = 48;
    const SIDES: std::ops::RangeInclusive<usize> = 7..=12;
    let count = map.insets.len() + usize::from(map.context.settings.minimap.show);
    let frame = stage.frame;
    let cell = stage.frame.width().min(stage.frame.height()) / CELLS as f32;
    let places = |side: usize| {
        let [across, down] = [frame.width(), frame.height()].map(|length| (length / cell + 0.01) as usize - side);
        let at = move |index: usize| {
            point((index % (across + 1)) as f32 / across as f32, (index / (across + 1)) as f32 / down as f32)
        };
        (0..(across + 1) * (down + 1)).rev().map(at).map(move |share| {
            let side = side as f32 * cell;
            Rect::sized(
                frame.left + (frame.width() - side) * share.x,
                frame.top + (frame.height() - side) * share.y,
                side,
                side,
            )
        })
    };
    let reach = stage.largest_radius() + cell / 3.0;
    let of_side = |side: usize| {
        let mut taken: Vec<Rect> = Vec::new();
        for area in places(side) {
            if taken.len() < count
                && taken.iter().all(|other| !other.grown(cell / 2.0).overlaps(area))
                && !centers.iter().any(|&at| area.grown(reach).contains(at))
            {
                taken.push(area);
            }
        }
        (taken.len() == count).then_some(taken)
    };
    SIDES.rev().find_map(of_side)
}

impl Strip {
    pub fn new(map: &Map, page: &PageLayout) -> Self {
        let frame = page.frame;
        let has_minimap = map.context.settings.minimap.show;
        let [height, gap] = measures(map, page);
        if let Some(squares) = &map.inset_squares {
            let mut insets = squares.clone();
            return Self { map_frame: frame, minimap: insets.pop_if(|_| has_minimap), insets };
        }
        if height == 0.0 {
            return Self { map_frame: frame, minimap: None, insets: Vec::new() };
        }
        let count = (map.insets.len() + usize::from(has_minimap)) as f32;
        let top = frame.bottom - height;
        let map_frame = Rect { bottom: frame.bottom - (height + gap), ..frame };
        let aspect = (map_frame.width() / map_frame.height()).min(frame.width() / count / height);
        let minimap = has_minimap.then(|| Rect::sized(frame.left, top, height * aspect, height));
        let left = minimap.map_or(frame.left, |minimap| minimap.right + gap);
        let step = (frame.right - left + gap) / map.insets.len().max(1) as f32;
        let insets = (0..map.insets.len())
            .map(|place| Rect::sized(left + step * place as f32, top, step - gap, height))
            .collect();
        Self { map_frame, minimap, insets }
    }
}

pub struct Insets<'a> {
    pub map: &'a Map<'a>,
    pub label_scales: Box<dyn Fn(&Stage) -> LabelScales + 'a>,
}

impl OwnMark for Insets<'_> {
    fn draw(&self, stage: &Stage, drawing: &mut Drawing) {
        draw(self, stage, drawing);
    }

    fn reserved(&self, _: &Stage) -> Vec<Rect> {
        self.map.inset_squares.clone().unwrap_or_default()
    }

    fn covers(&self, _: Rect) -> bool {
        self.map.context.settings.minimap.show || !self.map.insets.is_empty()
    }
}

fn draw(Insets { map, label_scales }: &Insets, stage: &Stage, drawing: &mut Drawing) {
    let Strip { map_frame: whole, minimap, insets } = Strip::new(map, stage.page);
    if minimap.is_none() && insets.is_empty() {
        return;
    }
    let picture = &mut drawing.picture;
    let zoom = zoom(map, picture, &insets);
    let bare = without_text(picture);
    let inset = |frame: Rect, picture: Picture| {
        Content::Inset(Box::new(Inset { frame, background: stage.page.background(), picture }))
    };
    let mut letters = Vec::new();
    let mut sources = Vec::new();
    for (place, (&node, &frame)) in map.insets.iter().zip(&insets).enumerate() {
        let extent = point(frame.width(), frame.height()) / zoom;
        let room = Rect::centered(whole.center(), whole.width() - extent.x, whole.height() - extent.y);
        let source = Rect::centered(room.nearest_to(picture.nodes[node as usize].center), extent.x, extent.y);
        let mut enlarged = view(&bare, source, frame);
        let letter = letter(stage, place, frame);
        label(stage, label_scales(stage), &mut enlarged, frame, letter.bounds);
        picture.add_layer("inset", inset(frame, enlarged));
        letters.extend(beside_source(stage.page, &picture.labels, &letter, source));
        letters.push(letter);
        sources.push(source);
    }
    let mut frames: Vec<Rect> = sources.iter().chain(&insets).copied().collect();
    if let Some(frame) = minimap {
        let scale = (frame.width() / whole.width()).min(frame.height() / whole.height()) * 0.94;
        let mut small =
            view(&bare, Rect::centered(whole.center(), frame.width() / scale, frame.height() / scale), frame);
        small.layers.retain(|layer| !matches!(layer.content, Content::Edges(_)));
        for node in &mut small.nodes {
            node.radius *= 1.3;
        }
        picture.add_layer("minimap", inset(frame, small));
        let center = |source: &Rect| frame.center() + (source.center() - whole.center()) * scale;
        frames.extend(
            sources
                .iter()
                .map(|source| Rect::centered(center(source), source.width() * scale, source.height() * scale)),
        );
        frames.push(frame);
    }
    let pen = Pen::solid(
        stage.page.inks.strong,
        stage.page.line((stage.page.type_sizes.note / 16.0).max(stage.page.side / 1200.0)),
    );
    picture.add_marks(
        "frames",
        frames.into_iter().filter_map(|frame| Mark::rectangle(frame, None, Some(pen.clone()))).collect(),
    );
    picture.add_labels("inset-letters", letters);
}

/// As much as leaves a few nodes in every inset.
fn zoom(map: &Map, picture: &Picture, frames: &[Rect]) -> f32 {
    let fitting = |(&node, frame): (&u32, &Rect)| {
        let away = |other: &Node| {
            let offset = other.center - picture.nodes[node as usize].center;
            (offset.x.abs() / frame.width()).max(offset.y.abs() / frame.height())
        };
        let share = (MIN_SHOWN / picture.nodes.len() as f32).min(1.0);
        0.45 / quantile(picture.nodes.iter().map(away).collect(), share)
    };
    let usual = map.insets.iter().zip(frames).map(fitting).fold(ZOOMS[1], f32::min).max(ZOOMS[0]);
    let Context { settings, log, .. } = map.context;
    settings.insets.zoom.or_number(log, "insets.zoom", usual, "each inset shows several nodes").clamp(1.0, 100.0)
}

fn without_text(picture: &Picture) -> Picture {
    let mut bare = Picture { labels: Vec::new(), ..picture.clone() };
    bare.layers
        .retain(|layer| !matches!(layer.content, Content::Labels(_) | Content::Inset(_)) && layer.name != "leaders");
    bare
}

/// What lies in `source`, scaled to fill `frame`. Edges get thinner, so that a crowd of them opens up.
fn view(bare: &Picture, source: Rect, frame: Rect) -> Picture {
    let mut picture = bare.clone();
    let scale = frame.width() / source.width();
    let mut points = Vec::new();
    for layer in &mut picture.layers {
        match &mut layer.content {
            Content::Nodes(order) => order.retain(|&node| bare.nodes[node as usize].bounds().overlaps(source)),
            Content::Edges(edges) => edges.order.retain(|&edge| {
                bare.route(&bare.edges[edge as usize], &mut points);
                Rect::bounding(points.iter().copied()).is_some_and(|bounds| bounds.grown(1.0).overlaps(source))
            }),
            _ => {}
        }
    }
    picture.transform(scale, frame.top_left() - source.top_left() * scale);
    // Dots grow less than distances do, which frees room for names.
    if scale > 1.0 && bare.points.is_empty() {
        for node in &mut picture.nodes {
            node.radius /= scale.sqrt();
        }
    }
    for edge in &mut picture.edges {
        edge.width /= scale.max(1.0).powi(3).sqrt().sqrt();
    }
    picture
}

fn label(stage: &Stage, scales: LabelScales, picture: &mut Picture, frame: Rect, taken: Rect) {
    let shown: Vec<u32> = stage
        .nodes
        .ranking
        .iter()
        .copied()
        .filter(|&node| frame.contains(picture.nodes[node as usize].center))
        .collect();
    let styler = stage.styler(LabelScales { leader_rings: 0, ..scales });
    let obstacles = Obstacles::new(&picture.nodes, shown.iter().copied(), &[]);
    let mut placer = Placer::new(&obstacles, frame.grown(-styler.scales.clearing * 2.0));
    placer.claim(taken);
    let mut labels = NodeLabels::new(&styler, &mut placer);
    labels.write_ranked(&shown[..shown.len().min(MAX_LABELS_TRIED)], &mut placer);
    let written = labels.written;
    picture.add_labels("labels", written.labels);
}

/// A, B, C in the frame's top left corner.
fn letter(stage: &Stage, place: usize, frame: Rect) -> Label {
    let size = stage.page.type_sizes.allowed((stage.page.type_sizes.note * 1.3).max(frame.height() / 14.0));
    let text = ('A'..='Z').nth(place).map_or((place + 1).to_string(), String::from);
    let label = Block::line(stage.context.fonts(), &text, size, Weight::Semibold)
        .around(frame.top_left() + point(size, size) * 0.8, stage.page.inks.strong);
    Label {
        role: TextRole::Panel,
        casing: Some(Casing { paint: stage.page.background().into(), width: size * 0.12 }),
        ..label
    }
}

/// The letter again, at the first place along the source's frame where it meets no label.
fn beside_source(page: &PageLayout, labels: &[Label], letter: &Label, source: Rect) -> Option<Label> {
    let nothing = Obstacles::none();
    let mut placer = Placer::new(&nothing, page.page.area());
    for label in labels {
        placer.claim(label.bounds);
    }
    let corners = source.grown(letter.size * 0.7).corners();
    let along = |step: usize| (0..4).map(move |side| corners[side].lerp(corners[(side + 1) % 4], step as f32 / 12.0));
    let area = placer
        .take_first((0..12).flat_map(along).map(|center| letter.bounds.moved(center - letter.bounds.center())), 0.0)?;
    Some(letter.clone().moved(area.center() - letter.bounds.center()))
}

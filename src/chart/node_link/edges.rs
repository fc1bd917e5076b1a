//! From a chart's table of edges to its layers of lines. Ink depends on crowding, so this follows the layout.

use rayon::prelude::*;

use super::chart::{Arrows, EdgeStyle, NodeLinkChart};
use super::halos::halo;
use super::stage::Stage;
use crate::Result;
use crate::base::color::Rgb;
use crate::base::gather::update_each;
use crate::base::geometry::Point;
use crate::base::statistics::quantile;
use crate::base::vocabulary::State;
use crate::base::wording::counted;
use crate::design::diagrams::head_scale;
use crate::design::edges::{DARKEST, DEPTH};
use crate::design::page::way_to_widen;
use crate::encode::EdgeChannels;
use crate::label::{EdgeLabel, Placer, Styler};
use crate::mark::bundle::Bundling;
use crate::mark::density::Grid;
use crate::mark::edges::{Ink, Lines, OnTop};
use crate::mark::heavy::HeavyEdges;
use crate::mark::highlight::Marking;
use crate::mark::routes::Routing;
use crate::mark::{self, crowding};
use crate::scene::details::Emphasis;
use crate::scene::{Blend, Casing, Content, EdgeLayer, Halo, Label, Layer, Mixing, Owner, Picture};
use crate::style::settings::figure::FigureKind;
use crate::style::settings::map::{EdgeBlend, Tint};

/// The crowding of a page with next to no edges.
const MIN_CROWDING: f32 = 0.01;
/// An edge has a casing only where casings would cover less than this share of the page.
const MAX_CASED_COVER: f32 = 0.15;
/// A file's colour that is nearer than this to the background in lightness would not be seen.
const MIN_PEN_CONTRAST: f32 = 8.0;
/// The same on a dark page, where a thin line needs much more.
const MIN_PEN_CONTRAST_ON_DARK: f32 = 30.0;
const USUAL_CHROMA: f32 = 24.0;
const MAX_LABELS_TRIED: usize = 6000;

pub struct EdgeMarks {
    pub channels: EdgeChannels,
    pub style: EdgeStyle,
    ink: Ink,
    blend: Blend,
    /// Whether a line that no channel colours has the file's colour.
    keeps_pens: bool,
    halo: Option<Halo>,
}

impl EdgeMarks {
    /// Enough for a legend, before the dots are placed. None if no edges are drawn.
    pub fn estimate(chart: &dyn NodeLinkChart, stage: &Stage) -> Result<Option<Self>> {
        Self::at(chart, stage, Vec::new())
    }

    pub fn new(chart: &dyn NodeLinkChart, stage: &Stage) -> Result<Option<Self>> {
        let settings = &stage.context.settings.edges;
        let _timer = stage.context.log.stage("figure");
        let mut crowding = Vec::new();
        if settings.show && (is_map(stage) || settings.thinning.given().is_some()) {
            let cell = if is_map(stage) { stage.design.grain() * 0.6 } else { stage.design.spacing / 2.0 };
            let dots = &stage.tables.nodes.dots;
            let centers: Vec<_> = dots.iter().map(|dot| stage.centers[dot.unwrap_or(0) as usize]).collect();
            let grid = Grid::over(stage.page.page.area(), cell, 256);
            crowding = crowding::along_edges(grid, &centers, &stage.tables.edges.ends);
            let pages = stage.context.page_count() as f32;
            for own in &mut crowding {
                *own /= pages;
            }
        }
        let Some(mut marks) = Self::at(chart, stage, crowding)? else { return Ok(None) };
        if marks.channels.color.is_none() {
            marks.ink.tints = marks.tints(stage);
        }
        if is_map(stage) {
            marks.halo = halo(stage, &marks.channels, marks.style.is_ordered);
        }
        Ok(Some(marks))
    }

    fn at(chart: &dyn NodeLinkChart, stage: &Stage, crowding: Vec<f32>) -> Result<Option<Self>> {
        let context = stage.context;
        let settings = &context.settings.edges;
        if !settings.show || stage.tables.edges.ends.is_empty() {
            // A scale that names no field is refused all the same.
            return EdgeChannels::new(context, &stage.tables.edges, Default::default()).map(|_| None);
        }
        let typical_crowding = quantile(crowding.clone(), 0.5).max(MIN_CROWDING);
        let mut style = chart.edge_style(stage, typical_crowding);
        let dash_unit = style.scales.dash_unit;
        let keeps_pens = style.scales.keeps_pens;
        let channels = EdgeChannels::new(context, &stage.tables.edges, std::mem::take(&mut style.scales))?;
        if channels.head.is_some() {
            style.arrows = Arrows::All;
            style.bows_show_direction = false;
        }
        // A colour that shows a field must reach the page as the legend has it.
        let is_plain_map = context.settings.figure == FigureKind::Map
            && !context.settings.is_on_dark()
            && channels.color.as_ref().is_none_or(|color| color.guide.is_none());
        let blend = match settings.blend.or(if is_plain_map { EdgeBlend::Multiply } else { EdgeBlend::Normal }) {
            EdgeBlend::Multiply => Blend::Multiply,
            EdgeBlend::Normal => Blend::Normal,
        };
        let ink = Ink {
            crowding,
            typical_crowding,
            thinning: settings.thinning.given().map_or(style.thinning, |thinning| thinning.0),
            traceability: style.traceability,
            depth: DEPTH.at(style.traceability),
            mean_width: mean(channels.width.values()),
            tints: Vec::new(),
            gray: Rgb::BLACK,
            heavy: if is_map(stage) && channels.width.guide.is_some() {
                HeavyEdges::among(channels.width.values(), stage.design.max_heavy_edges())
            } else {
                None
            },
            dash_unit,
        };
        let mut marks = Self { channels, style, ink, blend, keeps_pens, halo: None };
        if marks.channels.color.is_none() {
            marks.ink.gray = marks.as_painted(stage, Rgb::gray(marks.lightness(stage)));
        }
        Ok(Some(marks))
    }

    /// Where the ink levels off on the bare background.
    fn lightness(&self, stage: &Stage) -> f32 {
        let contrast = self.style.contrast * if stage.context.settings.is_on_dark() { -1.2 } else { 1.0 };
        let usual = (stage.page.background().lightness() - contrast).clamp(0.0, 100.0);
        stage.context.settings.edges.lightness.or_number(
            stage.context.log,
            "edges.lightness",
            usual,
            "edges are drawn darker when there are few",
        )
    }

    /// The colour that gives this one when it is blended with the background.
    fn as_painted(&self, stage: &Stage, color: Rgb) -> Rgb {
        let background = stage.page.background().shares();
        let divided = |channel: usize| (color.shares()[channel] / background[channel].max(0.01)).min(1.0);
        if self.blend == Blend::Multiply { Rgb::from_shares([0, 1, 2].map(divided)) } else { color }
    }

    fn tints(&self, stage: &Stage) -> Vec<Rgb> {
        let settings = stage.context.settings;
        let table = &stage.tables.edges;
        let lightness = self.lightness(stage);
        let chroma = settings.edges.chroma.given().map_or(USUAL_CHROMA, |chroma| chroma.0);
        let of_fill = |fill: Rgb| {
            let staged = || self.as_painted(stage, fill.to_lab().staged(lightness, chroma).to_rgb());
            if settings.page.color.has_hues() { staged() } else { self.ink.gray }
        };
        let of_nodes = stage.nodes.converted_fills(stage.tables.nodes.dots.len(), of_fill);
        let in_file = |row: usize| *stage.context.network.looks.edge_colors.get(table.origin(row)? as usize)?;
        let tint = settings.edges.tint.or(self.style.tint);
        let mut tints = vec![self.ink.gray; table.ends.len()];
        let of_ends = |&[source, target]: &[u32; 2]| match tint {
            Tint::Mix => [source.min(target), source.max(target)],
            Tint::Target => [target; 2],
            _ => [source; 2],
        };
        let colors = |ends: &[u32; 2]| of_ends(ends).map(|end| of_nodes[end as usize]);
        match tint {
            Tint::Mix => update_each(&mut tints, &table.ends, colors, |own, [a, b]| *own = a.mixed(b, 0.5)),
            Tint::Source | Tint::Target => update_each(&mut tints, &table.ends, colors, |own, [a, _]| *own = a),
            Tint::File => {
                for (row, own) in tints.iter_mut().enumerate() {
                    *own = in_file(row).unwrap_or(*own);
                }
            }
            Tint::None => {}
        }
        if self.keeps_pens && settings.edges.tint.given().is_none() && !settings.page.color.is_one_bit() {
            for (row, own) in tints.iter_mut().enumerate() {
                let colors = &stage.context.network.looks.edge_colors;
                let Some(color) = table.first(row).and_then(|edge| *colors.get(edge as usize)?) else { continue };
                let background = stage.page.background();
                let needed = if background.is_dark() { MIN_PEN_CONTRAST_ON_DARK } else { MIN_PEN_CONTRAST };
                if (color.lightness() - background.lightness()).abs() > needed {
                    // Black gives way to the usual gray, but a paler gray was chosen to recede.
                    let recedes = color.lightness() > own.lightness() && !background.is_dark();
                    *own = if color.is_gray() { color.mixed(*own, if recedes { 0.15 } else { 0.6 }) } else { color };
                } else if background.is_dark() && !color.is_gray() {
                    // The file chose it for white paper. Lightened, it still tells its edges from the others.
                    *own = color.mixed(background.contrasting(), 0.45);
                }
            }
        }
        tints
    }

    pub fn lines<'a>(&'a self, stage: &Stage<'a>) -> Lines<'a> {
        Lines { channels: &self.channels, ink: &self.ink, page: stage.page }
    }

    /// The edges that labels should keep off, as a few straight pieces each, with their widths.
    pub fn obstacles(&self, stage: &Stage, picture: &Picture) -> Vec<([Point; 2], f32)> {
        let rows = 0..stage.tables.edges.ends.len();
        if self.style.can_be_followed || (1..=MAX_LABELS_TRIED).contains(&stage.edge_texts.len()) {
            mark::edges::stretches(picture, 0..picture.edges.len())
        } else if self.ink.heavy.is_some() {
            mark::edges::stretches(picture, rows.filter(|&edge| self.is_heavy(edge)))
        } else {
            Vec::new()
        }
    }

    /// The pieces of the edges that no text may cover. Among lines, those are the loops, which a label would hide whole.
    /// In a tone they are the few heaviest, which are what the edges have to say.
    pub fn uncovered(&self, stage: &Stage, picture: &Picture) -> Vec<([Point; 2], f32)> {
        if self.style.can_be_followed && is_map(stage) {
            let is_loop = |&edge: &usize| picture.edges[edge].source == picture.edges[edge].target;
            return mark::edges::stretches(picture, (0..picture.edges.len()).filter(is_loop));
        }
        if self.ink.heavy.is_none() {
            return Vec::new();
        }
        let width = |edge: usize| self.channels.width.at(edge);
        let mut edges: Vec<usize> = (0..stage.tables.edges.ends.len()).filter(|&edge| self.is_heavy(edge)).collect();
        edges.sort_by(|&a, &b| width(b).total_cmp(&width(a)));
        // Of edges that are equally wide, the order of the file must not pick some.
        let next_width = edges.get(DARKEST).map_or(0.0, |&edge| width(edge));
        mark::edges::stretches(picture, edges.into_iter().filter(|&edge| width(edge) > next_width))
    }

    fn is_heavy(&self, edge: usize) -> bool {
        self.ink.heavy.is_some_and(|heavy| heavy.includes(self.channels.width.at(edge)))
    }

    /// Adds the edges to the picture, and gives the layers that draw them.
    pub fn add(&mut self, stage: &Stage, emphasis: &Emphasis, picture: &mut Picture) -> Vec<Layer> {
        let log = stage.context.log;
        let table = &stage.tables.edges;
        let timing = log.stage("figure");
        picture.edges = self.lines(stage).all(stage.tables);
        // These are in the edges now, and a large network needs the room.
        self.ink.tints = Vec::new();
        if !self.style.is_ordered {
            self.ink.crowding = Vec::new();
        }
        if !stage.context.network.looks.lines.is_empty() {
            for (row, edge) in picture.edges.iter_mut().enumerate() {
                edge.form_mut().head_shapes = table.head_shapes(stage.context.network, row);
            }
        }
        if let Some(heads) = &self.channels.head {
            for (row, edge) in picture.edges.iter_mut().enumerate() {
                edge.form_mut().head_shapes[1] = heads.at(row).into();
            }
        }
        let marking = if !self.style.marks_selection {
            Marking::None
        } else if self.has_telling_colors() {
            Marking::Width
        } else {
            Marking::WidthAndColor
        };
        mark::highlight::edges(&mut picture.edges, &table.ends, stage.highlight, marking, emphasis, stage.page);
        let looks = &stage.context.network.looks;
        if looks.hidden_edges.contains(&true) {
            for (row, edge) in picture.edges.iter_mut().enumerate() {
                let is_hidden = table.origin(row).is_some_and(|edge| looks.hides_edge(edge as usize));
                if is_hidden
                    || [edge.source, edge.target].iter().any(|&end| picture.nodes[end as usize].state == State::Hidden)
                {
                    edge.state = State::Hidden;
                }
            }
        }
        let mut order = mark::edges::shuffled(&picture.edges, &table.are_directed);
        drop(timing);
        self.route(stage, &order, picture);
        if !looks.lines.is_empty() {
            for form in picture.edges.iter_mut().filter_map(|edge| edge.form.as_mut()) {
                form.tail_arrow *= head_scale(form.head_shapes[0]);
                form.arrow *= head_scale(form.head_shapes[1]);
            }
        }
        order.extend(order.len() as u32..picture.edges.len() as u32);
        let _timer = log.stage("figure");
        self.layers(stage, order, picture)
    }

    /// Whether the edges' colours show a field that a selection must not paint over.
    pub fn has_telling_colors(&self) -> bool {
        let guide = self.channels.color.as_ref().and_then(|color| color.guide.as_ref());
        guide.is_some_and(|guide| !guide.is_default || guide.classes().is_some())
    }

    /// From the bottom up: edges too crowded for a casing, the usual ones, the heavy ones, and those of a selection.
    fn layers(&self, stage: &Stage, mut order: Vec<u32>, picture: &Picture) -> Vec<Layer> {
        if self.style.is_ordered {
            mark::edges::sort(&mut order, picture, self.style.on_top);
        }
        let mut selected = Vec::new();
        if stage.highlight.is_active() {
            selected = order.extract_if(.., |edge| picture.edges[*edge as usize].state == State::Selected).collect();
        }
        let mut heavy = Vec::new();
        if self.ink.heavy.is_some() {
            // The far part of an edge that leaves the map goes with its near part.
            let rows = stage.tables.edges.ends.len();
            let row = |edge: usize| edge.checked_sub(rows).map_or(edge, |far| picture.continued[far] as usize);
            heavy = order.extract_if(.., |edge| self.is_heavy(row(*edge as usize))).collect();
            mark::edges::sort(&mut heavy, picture, OnTop::Wide);
        }
        let casing = stage.context.settings.edges.casing.0;
        let casing = (casing > 0.0 && self.style.is_ordered).then(|| Casing {
            paint: stage.page.background().into(),
            width: quantile(picture.edges.iter().map(|edge| edge.width).collect(), 0.9) * casing,
        });
        // Where edges crowd, their casings would cut each other into fragments.
        let mut bare = Vec::new();
        if !self.style.can_be_followed
            && let Some(casing) = casing
        {
            let cover = |edge: u32| self.ink.crowding.get(edge as usize).map_or(0.0, |own| own * casing.width * 2.0);
            bare = order.extract_if(.., |edge| cover(*edge) > MAX_CASED_COVER).collect();
        }
        let usual = if self.style.is_ordered { Mixing::Ordered(casing) } else { Mixing::Ink };
        let layers = [
            ("edges", EdgeLayer { order: bare, mixing: Mixing::Ordered(None), blend: self.blend, halo: self.halo }),
            ("edges", EdgeLayer { order, mixing: usual, blend: self.blend, halo: self.halo }),
            // A halo would cut a thick edge in two.
            ("heavy-edges", EdgeLayer { order: heavy, mixing: Mixing::Ordered(casing), blend: self.blend, halo: None }),
            (
                "selected-edges",
                EdgeLayer { order: selected, mixing: Mixing::Ordered(None), blend: Blend::Normal, halo: None },
            ),
        ];
        let filled = layers.into_iter().filter(|(_, layer)| !layer.order.is_empty());
        filled.map(|(name, layer)| Layer { name, content: Content::Edges(layer) }).collect()
    }

    /// For each edge, whether it has a head at its source, and at its target; empty if none has.
    fn heads(&self, stage: &Stage) -> Vec<[bool; 2]> {
        if self.style.arrows == Arrows::None || self.style.arrows == Arrows::OnHeavy && self.ink.heavy.is_none() {
            return Vec::new();
        }
        let mut heads = stage.tables.edges.heads(stage.context.network);
        for (edge, heads) in heads.iter_mut().enumerate() {
            if self.channels.head.is_some() {
                heads[1] = true;
            } else if self.style.arrows == Arrows::OnHeavy && !self.is_heavy(edge) {
                *heads = [false; 2];
            }
        }
        heads
    }

    fn route(&self, stage: &Stage, order: &[u32], picture: &mut Picture) {
        let routes = &stage.placement.geometry.routes;
        let settings = stage.context.settings;
        let bundle = &settings.bundle;
        let bundling =
            (bundle.applies_to(order.len()) && !routes.are_final && routes.far_parts.is_empty()).then(|| Bundling {
                compatibility: bundle.compatibility.0,
                stiffness: bundle.stiffness.0,
                partners: bundle.partners.into(),
            });
        let timing = stage.context.log.stage(if bundling.is_some() { "bundle" } else { "figure" });
        let is_see_through = picture.nodes.iter().any(|node| node.opacity < 1.0);
        let heads = self.heads(stage);
        let routing = Routing {
            routes,
            fans: self.style.fans,
            heads_fan: self.style.arrows == Arrows::OnHeavy,
            avoids_dots: is_map(stage) && self.style.can_be_followed,
            arrows: &heads,
            head: self.style.head.map(|part| part * settings.edges.arrow_scale.0),
            curve: self.style.curve,
            label_height: if stage.edge_texts.is_empty() { 0.0 } else { stage.page.type_sizes.smallest_label * 1.3 },
            trims: is_see_through && (self.style.is_ordered || !stage.highlight.is_active()),
            reaches: &self.style.reaches,
            bundling,
            neighbors: stage.context.prepared.adjacency(),
            page: stage.page.label_bounds(stage.page.frame),
            smallest_loop: stage.units.smallest_radius * 0.9,
        };
        routing.route(order, picture, &|done| timing.progress(done));
    }
}

/// The labels of the edges that have none among `set`, the heaviest first.
pub fn labels(stage: &Stage, styler: &Styler, picture: &Picture, set: &[Label], placer: &mut Placer) -> Vec<Label> {
    let done: std::collections::BTreeSet<u32> =
        set.iter().filter_map(|label| if let Owner::Edge(edge) = label.owner { Some(edge) } else { None }).collect();
    let has_text = |&edge: &usize| {
        !done.contains(&(edge as u32)) && stage.edge_texts.get(edge).is_some_and(|text| !text.trim().is_empty())
    };
    let mut order: Vec<usize> =
        (0..picture.edges.len()).filter(has_text).filter(|&edge| picture.edges[edge].state >= State::Plain).collect();
    let weights = &stage.tables.edges.weights;
    order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    let label = |&edge: &usize| {
        let text = stage.edge_texts[edge].clone();
        EdgeLabel { edge: edge as u32, text, share: 0.5, stands_beside: true }.place(styler, picture, placer)
    };
    let labels: Vec<Label> = order.iter().take(MAX_LABELS_TRIED).filter_map(label).collect();
    if labels.len() < order.len() {
        let lost = counted(order.len() - labels.len(), "edge label");
        stage.context.log.notice(format!(
            "no room for {lost}; {wider}, or keep fewer edges with --edges-where",
            wider = way_to_widen(stage.context.settings)
        ));
    }
    labels
}

/// Whether the edges give way to their crowd and to halos, as they do among a map's dots.
fn is_map(stage: &Stage) -> bool {
    stage.context.settings.figure == FigureKind::Map && !stage.nodes.has_boxes
}

/// Whole numbers are summed, so that the order of the edges plays no part.
fn mean(widths: &[f32]) -> f32 {
    const STEPS_IN_A_MILLIMETRE: f32 = 4096.0;
    if let [only] = widths {
        return *only;
    }
    let steps: u128 = widths.par_iter().map(|width| u128::from((width * STEPS_IN_A_MILLIMETRE + 0.5) as u32)).sum();
    steps as f32 / STEPS_IN_A_MILLIMETRE / widths.len() as f32
}

//! From a chart's table of edges to its layers of lines. Ink depends on crowding, so this follows the layout.

use super::chart::{EdgeStyle, NodeLinkChart, Stage};
use crate::Result;
use crate::analysis::backbone::{self, Links};
use crate::base::color::Rgb;
use crate::base::gather::update_each;
use crate::base::statistics::quantile;
use crate::base::vocabulary::State;
use crate::base::wording::counted;
use crate::encode::EdgeChannels;
use crate::label::{EdgeLabel, Placer, Styler};
use crate::mark::bundle::Bundling;
use crate::mark::density::Grid;
use crate::mark::edges::{Heaviness, Ink, Lines};
use crate::mark::highlight::Marking;
use crate::mark::routes::{Routes, Routing};
use crate::mark::{self, crowding};
use crate::scene::details::Emphasis;
use crate::scene::{Blend, Casing, Content, EdgeLayer, Halo, Label, Layer, Mixing, Owner, Picture};
use crate::style::settings::figure::FigureKind;
use crate::style::settings::map::{EdgeBlend, Tint};

/// The crowding of a page with next to no edges.
const MIN_CROWDING: f32 = 0.01;
/// An edge has a casing only where casings would cover less than this share of the page.
const MAX_CASED_COVER: f32 = 0.15;
const USUAL_CHROMA: f32 = 24.0;
const MAX_LABELS_TRIED: usize = 6000;

pub struct EdgeMarks {
    pub channels: EdgeChannels,
    pub style: EdgeStyle,
    ink: Ink,
    blend: Blend,
    halo: Option<Halo>,
}

impl EdgeMarks {
    /// Enough for a legend, before the dots are placed. None if no edges are drawn.
    pub fn estimate<'a>(chart: &impl NodeLinkChart<'a>, stage: &Stage) -> Result<Option<Self>> {
        Self::at(chart, stage, Vec::new())
    }

    pub fn new<'a>(chart: &impl NodeLinkChart<'a>, stage: &Stage) -> Result<Option<Self>> {
        let settings = &stage.context.settings.edges;
        let _timing = stage.context.log.stage("figure");
        let cell = chart.crowding_cell(stage).or(settings.thinning.given().map(|_| stage.spacing() / 2.0));
        let crowding = cell.filter(|_| settings.show).map(|cell| {
            let dots = &stage.tables.nodes.dots;
            let centers: Vec<_> = dots.iter().map(|dot| stage.centers[dot.unwrap_or(0) as usize]).collect();
            crowding::along_edges(Grid::over(stage.page.page.area(), cell, 256), &centers, &stage.tables.edges.ends)
        });
        let Some(mut marks) = Self::at(chart, stage, crowding.unwrap_or_default())? else { return Ok(None) };
        if marks.channels.color.is_none() {
            marks.ink.tints = marks.tints(stage);
        }
        if marks.channels.width.guide.is_none() && marks.channels.opacity.is_none() {
            marks.ink.heaviness = heaviness(stage);
        }
        marks.halo = chart.halo(stage, &marks.style, &marks.channels);
        Ok(Some(marks))
    }

    fn at<'a>(chart: &impl NodeLinkChart<'a>, stage: &Stage, crowding: Vec<f32>) -> Result<Option<Self>> {
        let context = stage.context;
        let settings = &context.settings.edges;
        if !settings.show || stage.tables.edges.ends.is_empty() {
            // A scale that names no field is refused all the same.
            return EdgeChannels::new(context, &stage.tables.edges, Default::default()).map(|_| None);
        }
        let typical_crowding = quantile(crowding.clone(), 0.5).max(MIN_CROWDING);
        let mut style = chart.edge_style(stage, typical_crowding);
        let dash_unit = style.scales.dash_unit;
        let channels = EdgeChannels::new(context, &stage.tables.edges, std::mem::take(&mut style.scales))?;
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
            is_diagram: style.is_diagram,
            tints: Vec::new(),
            gray: Rgb::BLACK,
            heaviness: None,
            dash_unit,
        };
        let mut marks = Self { channels, style, ink, blend, halo: None };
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
            Tint::File => tints.iter_mut().enumerate().for_each(|(row, own)| *own = in_file(row).unwrap_or(*own)),
            Tint::None => {}
        }
        tints
    }

    pub fn lines<'a>(&'a self, stage: &Stage<'a>) -> Lines<'a> {
        Lines { channels: &self.channels, ink: &self.ink, page: stage.page }
    }

    pub fn can_be_followed(&self, stage: &Stage) -> bool {
        self.style.is_diagram || (1..=MAX_LABELS_TRIED).contains(&stage.edge_texts.len())
    }

    /// Adds the edges to the picture, and gives the layers that draw them.
    pub fn add<'a>(
        &mut self,
        chart: &impl NodeLinkChart<'a>,
        stage: &Stage,
        emphasis: &Emphasis,
        picture: &mut Picture,
    ) -> Vec<Layer> {
        let log = stage.context.log;
        let table = &stage.tables.edges;
        let timing = log.stage("figure");
        picture.edges = self.lines(stage).all(stage.tables);
        // These are in the edges now, and a large network needs the room.
        self.ink.tints = Vec::new();
        if !self.style.is_ordered {
            self.ink.crowding = Vec::new();
        }
        chart.restyle_edges(stage, &self.channels, &mut picture.edges);
        let marking = match &self.channels.color {
            _ if !self.style.marks_selection => Marking::None,
            Some(color) if color.guide.as_ref().is_some_and(|guide| !guide.is_default || guide.classes().is_some()) => {
                Marking::Width
            }
            _ => Marking::WidthAndColor,
        };
        mark::highlight::edges(&mut picture.edges, &table.ends, stage.highlight, marking, emphasis, stage.page);
        let mut order = mark::edges::shuffled(&picture.edges, &table.are_directed);
        drop(timing);
        self.route(stage, &chart.routes(stage, &self.style), &order, picture);
        order.extend(order.len() as u32..picture.edges.len() as u32);

        let _timing = log.stage("figure");
        if self.style.is_ordered {
            mark::edges::sort(&mut order, picture, self.style.on_top);
        }
        let (selected, order): (Vec<u32>, Vec<u32>) = if stage.highlight.is_active() {
            order.iter().partition(|&&edge| picture.edges[edge as usize].state == State::Selected)
        } else {
            (Vec::new(), order)
        };
        let casing = stage.context.settings.edges.casing.0;
        let casing = (casing > 0.0).then(|| Casing {
            paint: stage.page.background().into(),
            width: quantile(picture.edges.iter().map(|edge| edge.width).collect(), 0.9) * casing,
        });
        let mixing = if self.style.is_ordered { Mixing::Ordered(casing) } else { Mixing::Ink };
        let layer = |order, mixing| Layer {
            name: "edges",
            content: Content::Edges(EdgeLayer { order, mixing, blend: self.blend, halo: self.halo }),
        };
        // Where edges crowd, their casings would cut each other into fragments. Those go beneath, with no casing.
        let is_bare = |edge: &u32| {
            let crowding =
                self.ink.crowding.get(*edge as usize).filter(|_| self.style.is_ordered && !self.style.is_diagram);
            crowding.zip(casing).is_some_and(|(crowding, casing)| crowding * casing.width * 2.0 > MAX_CASED_COVER)
        };
        let (bare, order): (Vec<u32>, Vec<u32>) =
            if casing.is_some() { order.into_iter().partition(is_bare) } else { (Vec::new(), order) };
        let mut layers = Vec::from_iter((!bare.is_empty()).then(|| layer(bare, Mixing::Ordered(None))));
        layers.push(layer(order, mixing));
        if !selected.is_empty() {
            let layer = EdgeLayer { order: selected, mixing: Mixing::Ordered(None), blend: Blend::Normal, halo: None };
            layers.push(Layer { name: "selected-edges", content: Content::Edges(layer) });
        }
        layers
    }

    fn route(&self, stage: &Stage, routes: &Routes, order: &[u32], picture: &mut Picture) {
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
        let heads = if self.style.has_arrows { stage.tables.edges.heads(stage.context.network) } else { Vec::new() };
        let routing = Routing {
            routes,
            fans: self.style.fans,
            arrows: &heads,
            head: self.style.head.map(|part| part * settings.edges.arrow_scale.0),
            curve: self.style.curve,
            label_height: if stage.edge_texts.is_empty() { 0.0 } else { stage.page.type_sizes.smallest_label * 1.3 },
            trims: is_see_through && (self.style.is_ordered || !stage.highlight.is_active()),
            reaches: &self.style.reaches,
            bundling,
            neighbors: stage.context.prepared.adjacency(),
            page: stage.page.page.area(),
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
        stage
            .context
            .log
            .notice(format!("no room for {lost}; choose a larger --size, or keep fewer edges with --edges-where"));
    }
    labels
}

fn heaviness(stage: &Stage) -> Option<Heaviness> {
    let weights = &stage.tables.edges.weights;
    if weights.windows(2).all(|pair| pair[0] == pair[1]) {
        return None;
    }
    let is_steep = matches!(backbone::links(stage.context), Links::Strongest(_));
    let at = |share: f32| quantile(weights.to_vec(), share);
    let usual_weight = if is_steep { at(0.97) } else { at(0.5).max(at(0.98) / 8.0) };
    (usual_weight > 0.0).then_some(Heaviness { usual_weight, is_steep })
}

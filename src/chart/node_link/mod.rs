//! The steps that every chart of nodes and edges shares. Each channel, label rule and highlight is applied here, once.

mod chart;
mod edges;
mod faces;
pub mod groups;
mod halos;
mod idle;
mod legends;
mod nodes;
mod panels;
mod placement;
mod portraits;
mod saved;
mod stage;
mod texts;

use std::borrow::Cow;
use std::mem::take;

pub use chart::{Arrows, ChartMark, EdgeStyle, NodeLinkChart, OwnMark, Spec};
pub use panels::{Headings, panel_frames};
pub use placement::{GroupOutline, Placement, Revision};
pub use stage::Stage;

use self::edges::EdgeMarks;
use self::texts::Writing;
use super::details::{described, emphasis};
use super::kind::{Chart, Drawing, Positions, Summary};
use crate::Result;
use crate::analysis::communities::Communities;
use crate::analysis::listing::Listing;
use crate::analysis::{Choices, Context, Names};
use crate::base::geometry::Rect;
use crate::base::statistics::quantile;
use crate::base::wording::counted;
use crate::design::{self, Arrangement, Design, Medium};
use crate::encode::{self, EdgeTable, Field, Highlight, NodeChannels, Tables};
use crate::guide::{self, Wording};
use crate::label::corrections;
use crate::layout::arrange::{Room, count_overlaps};
use crate::mark::{self, dots::Units};
use crate::network::Network;
use crate::scene::details::Emphasis;
use crate::scene::{Content, Layer, Legend, Mark, PageLayout, Picture, State, Swatch};
use crate::style::Auto;
use crate::style::settings::figure::{FigureKind, Units as LengthUnits};
use crate::style::settings::layout::LayoutMethod;

/// The keys that act on all of these charts, by their beginnings.
const KEYS: [&str; 18] = [
    "notes",
    "images",
    "groups.rename",
    "nodes.",
    "edges.",
    "labels.",
    "bundle.",
    "highlight.",
    "palette.",
    "communities.",
    "topics.",
    "groups.marks",
    "start_from",
    "views.tier_colors",
    "molecules.scores",
    "molecules.smallest",
    "molecules.largest",
    "molecules.floor",
];
/// Without graph units, the highlight's lengths count this share of the median radius.
const HIGHLIGHT_UNIT: f32 = 0.1;

pub struct NodeLink<'a> {
    chart: Box<dyn NodeLinkChart<'a> + 'a>,
    settled: Settled<'a>,
}

/// What has been made of the chart so far.
struct Settled<'a> {
    context: &'a Context<'a>,
    names: Names<'a>,
    /// The selected nodes and the matches, without their neighbours.
    chosen: Highlight,
    highlight: Highlight,
    tables: Tables<'a>,
    nodes: NodeChannels,
    edge_texts: Vec<String>,
    /// Empty until the chart is placed.
    placement: Placement,
}

impl<'a> Settled<'a> {
    fn new(
        context: &'a Context<'a>,
        chart: &dyn NodeLinkChart<'a>,
        names: Names<'a>,
        chosen: Highlight,
    ) -> Result<Self> {
        let spec = chart.spec();
        let tables = chart.tables(&names, &chosen);
        let ends = &visible_ends(context.network, &tables.edges);
        Ok(Self {
            context,
            nodes: NodeChannels::new(context, &tables.nodes, &names, &spec.nodes)?,
            highlight: if spec.selects_paths { chosen.with_paths(ends) } else { chosen.with_neighbors(ends) },
            edge_texts: encode::edge_texts(context, &tables.edges, spec.edge_label)?,
            names,
            chosen,
            tables,
            placement: Placement::default(),
        })
    }

    fn stage<'s>(&'s self, chart: &dyn NodeLinkChart<'a>, page: &'s PageLayout) -> Stage<'s> {
        let spec = chart.spec();
        let frame = chart.frame(page, &self.nodes);
        let mut stage = Stage {
            context: self.context,
            page,
            frame,
            design: self.design(&spec, page, frame),
            names: &self.names,
            tables: &self.tables,
            nodes: &self.nodes,
            highlight: &self.highlight,
            edge_texts: &self.edge_texts,
            placement: &self.placement,
            centers: &self.placement.geometry.centers,
            units: Units { radius: 1.0, length: 1.0, smallest_radius: 1.0, rim: 0.0, gap: 1.0 },
            background: spec.background.unwrap_or(page.background()),
        };
        stage.units = chart.units(&stage).shrunk(self.placement.shrink.unwrap_or(1.0));
        stage
    }

    fn design(&self, spec: &Spec, page: &PageLayout, frame: Rect) -> Design {
        let table = &self.tables.nodes;
        let nodes = (table.rows.len() - table.aside.iter().filter(|&&is_aside| is_aside).count()).max(1) as f32;
        let panels = self.context.panel_count() as f32;
        Design {
            medium: Medium {
                used: page.used,
                side: page.side,
                em: page.type_sizes.smallest_label,
                largest_em: page.type_sizes.largest_label,
                note: page.type_sizes.note,
                pixel: 1.0 / page.page.pixels_per_mm(),
                is_print: design::page::is_print(self.context.settings),
            },
            arrangement: spec.method.arrangement(),
            is_wireframe: spec.is_wireframe,
            has_faces: self.nodes.has_faces,
            nodes: nodes / panels,
            edges: self.tables.edges.ends.len() as f32 / panels,
            frame_area: frame.area(),
            spacing: (frame.area() * self.context.page_count() as f32 / nodes).sqrt(),
            earlier: self.context.earlier_choices(),
        }
    }
}

impl<'a> NodeLink<'a> {
    pub fn new(context: &'a Context<'a>, chart: Box<dyn NodeLinkChart<'a> + 'a>) -> Result<Self> {
        let names = encode::names(context, || Names::usual_field(context.network))?;
        let chosen = Highlight::new(context, &names)?;
        context.nodes_named(&context.settings.labels.always)?;
        corrections::check(context.network, context.settings, context.log);
        Ok(Self { settled: Settled::new(context, chart.as_ref(), names, chosen)?, chart })
    }

    fn stage<'s>(&'s self, page: &'s PageLayout) -> Stage<'s> {
        self.settled.stage(self.chart.as_ref(), page)
    }

    fn tell_of_overlaps(&self, stage: &Stage) {
        let Context { settings, log, .. } = stage.context;
        let method = self.chart.spec().method;
        let is_wanted = method.kept().is_none() && settings.layout.separate == Auto::Set(false);
        let are_data = method.name().is_none() || stage.design.arrangement == Arrangement::Geography;
        if is_wanted || are_data || stage.nodes.has_boxes {
            return;
        }
        let radii = stage.radii();
        let (centers, radii): (Vec<_>, Vec<_>) =
            stage.visible_dots().map(|dot| (stage.centers[dot as usize], radii[dot as usize])).unzip();
        let overlaps = count_overlaps(&centers, &radii);
        if overlaps == 0 {
            return;
        }
        let remedy = if method.separates(stage.context) {
            design::page::way_to_widen(settings)
        } else {
            "use --set layout.separate=true to move them apart"
        };
        let text = format!("nodes overlap in {}; {remedy}", counted(overlaps, "place"));
        if settings.figure == FigureKind::Map { log.warn(text) } else { log.notice(text) }
    }

    fn summary(&self) -> Summary {
        let Settled { context, nodes, .. } = &self.settled;
        let method = self.chart.spec().method;
        let chose_lin_log = context.log.decided("layout.lin_log") == Some(true.into());
        Summary {
            layout: method.name(),
            is_lin_log: method.name() == Some(LayoutMethod::ForceAtlas2)
                && context.settings.layout.lin_log.or(chose_lin_log),
            separates: context.settings.figure == FigureKind::Map && method.separates(context),
            resolution: (nodes.color_field == Some(Field::Community)).then(|| Communities::of(context).resolution),
            color: nodes.color_field.clone().map(|field| (field, nodes.group_marks)),
            size: nodes.diameter.guide.as_ref().map(|guide| guide.field.clone()),
            color_orders: nodes.color_order.iter().cloned().collect(),
        }
    }

    /// Adds what tells a reader about the marks: legends, the listing, and the details for the viewer.
    fn explain(
        &self,
        stage: &Stage,
        edges: Option<EdgeMarks>,
        emphasis: Emphasis,
        drawing: &mut Drawing,
    ) -> Result<()> {
        let context = stage.context;
        let nodes = stage.nodes;
        if context.settings.views.listing.show && context.settings.figure.is_view() {
            let swatch = |node: u32| Swatch::Dot(stage.swatch(&nodes.look(node as usize)));
            let listing = self.listing().arranged(context);
            guide::listing::draw(context, stage.page, (&listing, stage.highlight), &swatch, &mut drawing.picture);
        }
        drawing.legends = legends::all(self.chart.as_ref(), stage, edges.as_ref())?;
        drawing.choices = Choices {
            layout: drawing.summary.layout,
            arrowheads: edges.as_ref().map(|edges| edges.style.arrows == Arrows::All),
            relief: Some(drawing.picture.layers.iter().any(|layer| layer.name == "hillshade")),
        };
        let keeps_edge_colors = edges.as_ref().is_some_and(EdgeMarks::has_telling_colors);
        drawing.summary.color_orders.extend(edges.and_then(|edges| edges.channels.color_order));
        for (group, class) in (0..).zip(nodes.classes().map_or(&[][..], |classes| classes.present())) {
            drawing.groups.push(nodes.new_name(group).unwrap_or(&class.name).to_owned());
            drawing.group_colors.push(nodes.group_color(group));
        }
        if context.wants_details {
            let mut details = self.chart.details(stage);
            details.is_bundled = context.settings.bundle.applies_to(drawing.picture.edges.len()) && !nodes.has_boxes;
            details.selects_paths = self.chart.spec().selects_paths;
            details.keeps_edge_colors = keeps_edge_colors;
            let styler = stage.styler(self.chart.label_scales(stage));
            details.naming.unmatched_opacity = styler.opacity(State::Unmatched);
            if styler.names_outsiders() {
                details.naming.outside_opacity = styler.opacity(State::Outside);
            }
            drawing.details = described(details, context, stage.names, emphasis);
        }
        Ok(())
    }
}

/// An edge that the file hides only shapes the layout, so a selection does not follow it.
fn visible_ends<'t>(network: &Network, table: &'t EdgeTable) -> Cow<'t, [[u32; 2]]> {
    if !network.looks.hidden_edges.contains(&true) {
        return Cow::Borrowed(&table.ends);
    }
    let is_hidden = |row: usize| table.origin(row).is_some_and(|edge| network.looks.hides_edge(edge as usize));
    (0..table.ends.len()).filter(|&row| !is_hidden(row)).map(|row| table.ends[row]).collect()
}

fn emphasis_on(stage: &Stage) -> Emphasis {
    let settings = stage.context.settings;
    if settings.units == LengthUnits::Graph && !stage.nodes.has_boxes && settings.figure == FigureKind::Map {
        return emphasis(settings, stage.units.length, stage.units.length);
    }
    let radius = quantile(stage.radii(), 0.5) * if stage.nodes.has_boxes { 0.5 } else { 1.0 };
    let mut emphasis = emphasis(settings, radius * HIGHLIGHT_UNIT, 0.0);
    if !settings.highlight.path.0.is_empty() {
        emphasis.edge_widening = emphasis.edge_widening.max(stage.page.side * design::edges::PATH_WIDTH);
        // A route means little without the network around it.
        emphasis.unmatched_opacity = emphasis.unmatched_opacity.sqrt();
    }
    emphasis
}

/// Adds each mark's layers to the drawing.
fn stack(
    stage: &Stage,
    marks: &[ChartMark],
    mut washes: Vec<Mark>,
    mut edge_layers: Vec<Layer>,
    mut writing: Writing,
    drawing: &mut Drawing,
) {
    let mut own_texts = writing.own.into_iter();
    for mark in marks {
        let picture = &mut drawing.picture;
        match mark {
            ChartMark::Edges => {
                picture.add_marks("selection", take(&mut washes));
                picture.layers.append(&mut edge_layers);
                picture.add_marks("leaders", take(&mut writing.labels.leaders));
            }
            ChartMark::Dots | ChartMark::Boxes(..) => picture.add_layer("nodes", Content::Nodes(stage.dot_order())),
            ChartMark::Labels => picture.add_labels("labels", take(&mut writing.labels.labels)),
            ChartMark::Texts(layer, _) => {
                let written = own_texts.next().unwrap_or_default();
                picture.add_marks("name-leaders", written.leaders);
                picture.add_labels(layer, written.labels);
            }
            ChartMark::Own(mark) => mark.draw(stage, drawing),
        }
    }
    drawing.picture.add_marks("note-leaders", writing.notes.leaders);
    drawing.picture.add_labels("notes", writing.notes.labels);
}

impl Chart for NodeLink<'_> {
    fn uses(&self, key: &str) -> bool {
        KEYS.iter().chain(self.chart.spec().keys).any(|start| key.starts_with(start))
    }

    fn page(&self) -> Result<PageLayout> {
        self.chart.page(&self.settled.nodes)
    }

    fn wording(&self, page: &PageLayout) -> Wording {
        self.chart.wording(&self.stage(page))
    }

    fn legends(&self, page: &PageLayout) -> Result<Vec<Legend>> {
        let stage = self.stage(page);
        let edges = EdgeMarks::estimate(self.chart.as_ref(), &stage)?;
        legends::all(self.chart.as_ref(), &stage, edges.as_ref())
    }

    fn place(&mut self, page: &PageLayout) -> Result<()> {
        self.settled.placement = Placement::default();
        let stage = self.settled.stage(self.chart.as_ref(), page);
        let mut nameplates = Vec::new();
        if self.chart.spec().method.takes_nameplates() {
            nameplates = stage.styler(self.chart.label_scales(&stage)).nameplates(stage.frame);
        }
        let mut groups = Vec::new();
        if self.chart.spec().method.is_ordered() {
            groups = stage.tables.nodes.rows.iter().map(|&node| stage.nodes.group_of(node as usize)).collect();
        }
        let gap = stage.units.gap * stage.context.settings.nodes.gap.0;
        let room = Room { groups: &groups, frame: stage.frame, radii: &stage.radii(), gap, nameplates: &nameplates };
        let placement = self.chart.place(&stage, &room)?;
        if placement.revision != Revision::None {
            let Settled { context, names, chosen, .. } = &self.settled;
            self.settled = Settled::new(context, self.chart.as_ref(), names.clone(), chosen.clone())?;
        }
        if placement.revision == Revision::All {
            return self.place(page);
        }
        self.settled.placement = placement;
        Ok(())
    }

    fn covers(&self, page: &PageLayout, area: Rect) -> bool {
        let stage = self.stage(page);
        // A dot has its label beside it.
        let reach = stage.largest_radius() + page.type_sizes.smallest_label * 1.5;
        let center = |node: u32| stage.tables.nodes.dots[node as usize].map(|dot| stage.centers[dot as usize]);
        let crosses =
            |ends: &[u32; 2]| center(ends[0]).zip(center(ends[1])).is_some_and(|line| area.is_crossed_by(line.into()));
        stage.nodes.has_boxes
            || !stage.placement.outlines.is_empty()
            || self.chart.marks(&stage).iter().filter_map(ChartMark::as_own).any(|mark| mark.covers(area))
            || stage.centers.iter().any(|&at| area.distance_to(at) < reach)
            || stage.tables.edges.ends.iter().any(crosses)
    }

    fn draw(&self, page: &PageLayout) -> Result<Drawing> {
        let stage = self.stage(page);
        let Context { settings, log, .. } = stage.context;
        self.tell_of_overlaps(&stage);
        let mut marks = self.chart.marks(&stage);

        let timer = log.stage("figure");
        let mut picture = Picture { nodes: nodes::all(&stage, &marks), ..Picture::default() };
        let emphasis = emphasis_on(&stage);
        let washes = mark::highlight::nodes(&mut picture.nodes, stage.highlight, &emphasis, page);
        nodes::hide_invisible(&stage, &mut picture.nodes);
        picture.faces = faces::all(&stage, &picture.nodes)?;
        drop(timer);

        let mut edges = EdgeMarks::new(self.chart.as_ref(), &stage)?;
        let edge_layers = edges.as_mut().map(|edges| edges.add(&stage, &emphasis, &mut picture)).unwrap_or_default();
        let mut writing = Writing::default();
        if let Some(labels) = marks.iter().position(|mark| matches!(mark, ChartMark::Labels)) {
            writing = Writing::new(&stage, self.chart.label_scales(&stage), &marks, &picture, edges.as_ref())?;
            if settings.labels.under_nodes
                && let Some(nodes) =
                    marks.iter().position(|mark| matches!(mark, ChartMark::Dots | ChartMark::Boxes(..)))
            {
                marks[nodes..=labels].rotate_left(1);
            }
        }

        let _timer = log.stage("figure");
        let spec = self.chart.spec();
        let mut idle_keys = idle::keys(&stage, edges.as_ref(), &picture, &writing.labels.labels);
        idle_keys.extend(spec.idle_keys);
        idle_keys.extend(spec.method.idle_keys(stage.context));
        let mut drawing = Drawing {
            picture,
            kind: spec.kind,
            summary: self.summary(),
            idle_keys,
            text_areas: writing.areas(),
            ..Drawing::default()
        };
        stack(&stage, &marks, washes, edge_layers, writing, &mut drawing);
        self.explain(&stage, edges, emphasis, &mut drawing)?;
        drawing.picture.drop_hidden(&mut drawing.legends);
        Ok(drawing)
    }

    fn listing(&self) -> Listing<'_> {
        let Settled { context, names, chosen, nodes, .. } = &self.settled;
        let mut listing = Listing::new(context, nodes.classes().map(|classes| classes.categories()));
        self.chart.order_listing(names, chosen, &mut listing);
        listing
    }

    fn positions(&self) -> Result<Option<Positions>> {
        let Settled { context, tables, nodes, placement, .. } = &self.settled;
        saved::positions(context, self.chart.spec().method, &tables.nodes, nodes, &placement.geometry.centers)
    }
}

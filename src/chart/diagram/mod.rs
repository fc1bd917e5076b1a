//! Diagrams: names in boxes, in layers or where the file has drawn them.

mod ends;
mod links;
mod trimmings;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::map::wording;
use super::node_link::groups;
use super::node_link::{
    Arrows, ChartMark, EdgeStyle, GroupOutline, Headings, NodeLinkChart, Placement, Spec, Stage, panel_frames,
};
use crate::Result;
use crate::analysis::{Context, Names, Nesting};
use crate::base::geometry::{MM_PER_PT, Point, Rect, point};
use crate::base::vocabulary::NodeShape;
use crate::base::wording::counted;
use crate::chart::{images, panels};
use crate::design::diagrams::{self, BORDER, HEAD, LONGEST_DRAWING, SIZE_RATIO, SMALL_TYPE, TITLE_TYPE};
use crate::design::page::fitted_margin;
use crate::encode::{self, EdgeScales, EdgeTable, Highlight, NodeBody, NodeChannels, NodeScales, NodeTable, Tables};
use crate::guide::{SizeHint, Wording, page_layout};
use crate::label::{Block, BoxTexts, LabelScales, notes};
use crate::layout::Method;
use crate::layout::arrange::Room;
use crate::layout::boxed::{BoxLayout, BoxSize, Boxes};
use crate::mark::artwork::Artwork;
use crate::mark::dots::Units;
use crate::scene::{Link, PageLayout};
use crate::style::Auto;
use crate::style::scale::{Rule, Scale};
use crate::text::Weight;

/// An image's pixel is taken to be a screen's.
const POINTS_PER_PIXEL: f32 = 0.75;
const KEYS: [&str; 5] = ["groups.by", "panels.", "layout.method", "layout.direction", "layout.rank_by"];
const KEYS_OF_FREE_EDGES: [&str; 2] = ["edges.curve", "edges.fan"];
const KEYS_OF_DOTS: [&str; 17] = [
    "labels.chroma",
    "labels.split",
    "nodes.area",
    "nodes.gap",
    "labels.always",
    "labels.always_largest",
    "labels.size",
    "labels.largest",
    "labels.side",
    "labels.offset",
    "labels.nudge",
    "labels.padding",
    "labels.max",
    "labels.casing",
    "labels.casing_color",
    "labels.casing_opacity",
    "labels.clearing",
];

pub struct Diagram<'a> {
    context: &'a Context<'a>,
    method: Method,
    nesting: Nesting,
    /// It waits for the nodes' channels, and comes before the page.
    draft: OnceLock<Draft>,
}

/// The diagram in ems of its names.
struct Draft {
    texts: BoxTexts,
    titles: Vec<Block>,
    images: BTreeMap<String, Artwork>,
    sheet: BoxLayout,
}

impl<'a> Diagram<'a> {
    pub fn new(context: &'a Context<'a>, method: Method) -> Result<Self> {
        let diagram = &context.network.origin.diagram;
        let ignored = |names: &[&str]| {
            format!("ignored {} of the DOT file: {}", counted(names.len(), "attribute"), names.join(", "))
        };
        if !diagram.undrawn_content.is_empty() {
            context.log.warn(ignored(&diagram.undrawn_content));
        }
        if !diagram.undrawn_looks.is_empty() {
            context.log.notice(ignored(&diagram.undrawn_looks));
        }
        Ok(Self { context, method, nesting: encode::nesting(context)?, draft: OnceLock::new() })
    }

    fn edge_label(&self) -> Option<&'static str> {
        ["label", "xlabel"].into_iter().find(|name| self.context.network.edge_attributes.find(name).is_some())
    }

    /// Whether the edges are still those that a file drew, and no transform has summed them.
    fn has_drawn_edges(&self) -> bool {
        let origin = &self.context.network.origin;
        origin.diagram.is_drawing && origin.size_attribute.is_none()
    }

    /// Repeated edges stay apart where each has a label of its own, or the file has drawn each.
    fn edge_table(&self) -> EdgeTable<'a> {
        let settings = self.context.settings;
        let has_labels = self.edge_label().is_some() && settings.edges.label_by.given().is_none();
        if (has_labels || self.has_drawn_edges()) && settings.weight.merge != Auto::Set(true) {
            EdgeTable::all(self.context)
        } else {
            encode::merge_repeats(self.context)
        }
    }

    fn color(&self, names: &Names) -> (String, String) {
        let network = self.context.network;
        let has_own = network.origin.diagram.is_drawing || network.looks.colors.iter().any(Option::is_some);
        if network.is_comparison() || !has_own && encode::categories(self.context, names).next().is_some() {
            let (field, reason) = encode::map_color(self.context, names);
            if field != encode::computed(&network.node_attributes, "community") {
                return (field, reason);
            }
        }
        ("none".into(), "a diagram is coloured only by the file's own colours or by a category".into())
    }

    /// The images that the file's boxes show, by their names.
    fn images(&self) -> Result<BTreeMap<String, Artwork>> {
        let Context { network, settings, log, .. } = self.context;
        let mut users = images::Users::new();
        for (node, look) in network.looks.boxes.iter().enumerate() {
            for name in look.image_names() {
                users.entry(name.into()).or_default().push(node);
            }
        }
        match &settings.images.0 {
            _ if users.is_empty() => {}
            Some(folder) => return images::load(folder, &users, log, |_, artwork| artwork),
            None => log.notice(format!("left out {}; name their folder with --images", counted(users.len(), "image"))),
        }
        Ok(BTreeMap::new())
    }

    fn cluster_links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for group in &self.nesting.groups {
            let name = if group.look.id.is_empty() { &group.name } else { &group.look.id };
            links.push(Link { name: name.clone(), anchor: group.look.anchor.clone() });
        }
        links
    }

    /// Whether the edges' widths show their weights. A drawing's weights are hints to its layout.
    fn is_weighted(&self) -> bool {
        self.context.prepared.weights_vary() && !self.has_drawn_edges()
    }

    fn lay_out(&self, nodes: &NodeChannels) -> Result<Draft> {
        let context = self.context;
        let names = encode::names(context, || Names::usual_field(context.network))?;
        let edges = self.edge_table();
        let labels = encode::edge_texts(context, &edges, self.edge_label())?;
        let labels: Vec<&str> = (0..edges.ends.len()).map(|edge| labels.get(edge).map_or("", String::as_str)).collect();
        let images = self.images()?;
        let image_sizes = images.iter().map(|(name, image)| (name.as_str(), image.size() * POINTS_PER_PIXEL)).collect();
        let texts = BoxTexts::new(context, &names, nodes, &labels, &image_sizes);
        let title = |name: &str| Block::paragraphs(context.fonts(), name, TITLE_TYPE, Weight::Semibold, (32.0, 12));
        let titles: Vec<Block> = self.nesting.groups.iter().map(|group| title(&group.name)).collect();
        let sizes = texts.nodes.iter().map(|own| BoxSize {
            size: own.size,
            outside_label: own.outside.extent(),
            is_rectangle: own.outline.shape == NodeShape::Square && !own.has_cells(),
        });
        let boxes = Boxes {
            nodes: sizes.collect(),
            edges: &edges,
            ports: ends::ports(context, &edges, &texts.nodes),
            edge_labels: texts.edges.iter().map(|text| (text.text.as_str(), text.extent())).collect(),
            nesting: &self.nesting,
            titles: titles.iter().map(Block::extent).collect(),
            may_grow: nodes.diameter.is_constant(),
        };
        let sheet = self.method.place_boxes(context, &boxes)?;
        Ok(Draft { texts, titles, images, sheet })
    }

    /// The width and the height in ems, with the outermost borders.
    fn extent(&self) -> Point {
        self.draft.get().map_or(Point::default(), |draft| draft.sheet.extent()) + point(BORDER, BORDER) * 2.0
    }

    fn panel_frames(&self, stage: &Stage) -> Vec<Rect> {
        panel_frames(stage, Some(self.extent().x / self.extent().y))
    }

    /// The size of the names on this page.
    fn em(&self, stage: &Stage) -> f32 {
        let frame = self.panel_frames(stage).first().copied().unwrap_or(stage.frame);
        let fitting = (frame.width() / self.extent().x).min(frame.height() / self.extent().y);
        fitting.min(diagrams::max_em(self.context.settings, stage.page.side))
    }

    /// Whether anything will stand beside the drawing that needs a page of some width.
    fn has_guides(&self, nodes: &NodeChannels) -> bool {
        let Context { settings, network, .. } = self.context;
        let heading = settings.title.given().or(settings.caption.given()).or(network.origin.title.as_ref());
        heading.is_some_and(|text| !text.is_empty())
            || !settings.subtitle.is_empty()
            || !settings.byline.is_empty()
            || !settings.logo.0.is_empty()
            || settings.legend.show && !nodes.explained().is_empty()
            || network.origin.steps.iter().any(|step| !step.phrase.is_empty())
            || self.is_weighted()
            || nodes.slices.is_some()
            || [&settings.edges.color_by, &settings.edges.dash_by, &settings.edges.head_by]
                .iter()
                .any(|by| by.given().is_some_and(|by| by != "none"))
    }
}

impl<'a> NodeLinkChart<'a> for Diagram<'a> {
    fn spec(&self) -> Spec<'_> {
        let nodes = NodeScales {
            body: NodeBody::Box,
            size: Box::new(|| Rule::of(self.context.network.origin.size_attribute.unwrap_or("none"))),
            size_ratio: SIZE_RATIO,
            color: Box::new(|names| self.color(names)),
            palette: Vec::new(),
            molecule_neighbors: None,
            has_regions: false,
        };
        let mut idle_keys = Vec::from(KEYS_OF_DOTS.map(|key| (key, "each label is drawn inside its node's box")));
        if matches!(self.method, Method::Layered(_)) {
            idle_keys.extend(KEYS_OF_FREE_EDGES.map(|key| (key, "the layout gives each edge its route")));
        }
        if let Auto::Set(Scale::Constant(_)) = self.context.settings.nodes.diameter {
            idle_keys.push(("nodes.diameter", "each box is cut to its label"));
        }
        Spec {
            kind: "A diagram of named boxes and the edges between them.",
            idle_keys,
            edge_label: self.edge_label(),
            selects_paths: true,
            ..Spec::new(&KEYS, &self.method, nodes)
        }
    }

    fn tables(&self, _: &Names, _: &Highlight) -> Tables<'a> {
        Tables { nodes: NodeTable::nested(self.context, &self.nesting), edges: self.edge_table() }
    }

    fn page(&self, nodes: &NodeChannels) -> Result<PageLayout> {
        if self.draft.get().is_none() {
            _ = self.draft.set(self.lay_out(nodes)?);
        }
        let settings = self.context.settings;
        let em = diagrams::usual_em(settings).min(LONGEST_DRAWING / self.extent().x.max(self.extent().y));
        let mut size = self.extent() * em;
        let panel_count = self.context.panels_per_page();
        if panel_count > 1 {
            // No panel is more than twice as long as wide, and each has a border and a heading.
            let panel_area = size.x.max(size.y / 2.0) * size.y.max(size.x / 2.0) * 1.5;
            let aspect = panels::size_hint(self.context, Some(size.x / size.y)).aspect.unwrap_or(1.0);
            let height = (panel_area * panel_count as f32 / aspect).sqrt() + 20.0;
            size = point(height * aspect, height);
        }
        if !settings.notes.is_empty() {
            size.x += 2.0 * (notes::WIDTHS[0].0 + 4.0) * em;
        }
        let margins = 2.0 * fitted_margin(settings);
        let width = diagrams::page_width(settings, size.x + margins, self.has_guides(nodes));
        page_layout(self.context, SizeHint::fitting(width, size.y + margins))
    }

    fn units(&self, stage: &Stage) -> Units {
        let unit = self.draft.get().map_or(1.0, |draft| draft.texts.unit);
        stage.units_at(unit * self.em(stage), 1.0, self.em(stage) * BORDER)
    }

    fn wording(&self, _: &Stage) -> Wording {
        let network = self.context.network;
        let title = if network.is_comparison() { wording::changes(self.context) } else { String::new() };
        Wording { title, method: String::new() }
    }

    fn place(&mut self, stage: &Stage, _: &Room) -> Result<Placement> {
        let Some(Draft { sheet, titles, .. }) = self.draft.get() else { return Ok(Placement::default()) };
        let em = self.em(stage);
        let mut frames = self.panel_frames(stage);
        if frames.is_empty() {
            frames.push(stage.frame);
        }
        let mut geometry = sheet.on_page(self.context, &stage.tables.edges.ends, &frames, em);
        if self.nesting.is_own {
            ends::stop_at_clusters(self.context, &stage.tables.edges, &self.nesting, &mut geometry);
        }
        let mut outlines = Vec::new();
        for (index, &area) in geometry.groups.iter().enumerate() {
            let group = index % titles.len();
            outlines.push(GroupOutline {
                group: group as u32,
                node: self.nesting.groups[group].node,
                panel: index / titles.len(),
                area,
                hull: Vec::new(),
                title: Block { size: titles[group].size * em, ..titles[group].clone() },
            });
        }
        Ok(Placement { geometry, outlines, ..Placement::default() })
    }

    fn edge_style(&self, stage: &Stage, _: f32) -> EdgeStyle {
        let settings = self.context.settings;
        let em = self.em(stage);
        let scales = EdgeScales {
            width: self.is_weighted().then(|| EdgeScales::by_weight(self.context)),
            usual_width: em * diagrams::line_width(self.extent()),
            keeps_pens: true,
            dash_unit: em * 0.11,
            length_unit: 1.0,
            ..EdgeScales::default()
        };
        EdgeStyle {
            contrast: stage.design.contrast_among_boxes(),
            arrows: Arrows::all_or_none(settings.edges.arrows.or(true)),
            head: [HEAD[0], HEAD[1] * em],
            ..EdgeStyle::lines(stage, scales)
        }
    }

    fn label_scales(&self, stage: &Stage) -> LabelScales {
        LabelScales {
            sizes: [self.em(stage) * SMALL_TYPE, self.em(stage)],
            wrap: (24.0, 6),
            length_unit: 1.0,
            type_unit: MM_PER_PT,
            names_all: true,
            ..LabelScales::default()
        }
    }

    fn marks(&self, stage: &Stage) -> Vec<ChartMark<'_>> {
        let Some(draft) = self.draft.get() else { return Vec::new() };
        vec![
            ChartMark::drawn(|stage, drawing| groups::draw(stage, &self.nesting, drawing)),
            ChartMark::Edges,
            ChartMark::Boxes(&draft.texts, self.em(stage)),
            ChartMark::drawn(|stage, drawing| {
                trimmings::draw(stage, &draft.texts, &draft.images, self.em(stage), drawing);
            }),
            ChartMark::Labels,
            ChartMark::texts("end-labels", |stage, _, picture, placer| {
                ends::labels(stage, picture, self.em(stage), placer).into()
            }),
            ChartMark::texts("cluster-names", |stage, _, _, placer| groups::titles(stage, Some(placer)).into()),
            ChartMark::own(Headings(self.panel_frames(stage))),
            ChartMark::drawn(|stage, drawing| links::add(stage, &self.cluster_links(), &mut drawing.picture)),
            ChartMark::drawn(|_, drawing| drawing.picture.layer_order.clone_from(&draft.sheet.layer_order)),
        ]
    }
}

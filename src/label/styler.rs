//! How a node's label is set: its size, weight, lines and ink.

use super::block::Block;
use super::obstacles::Obstacles;
use super::placer::{LabelRequest, PlacedLabel, Priority};
use super::texts::{MAX_LINES, Texts};
use crate::analysis::{Context, Names};
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point, Rect};
use crate::base::vocabulary::State;
use crate::design::{self, between};
use crate::encode::{Highlight, NodeChannels, NodeTable};
use crate::layout::arrange::Nameplate;
use crate::scene::{Casing, Label, Mark, NodeShape, OverDots, Owner, PageLayout, Paint, Pen, TextRole};
use crate::style::Auto;
use crate::style::settings::Amount;
use crate::style::settings::map::LabelSide;
use crate::text::Weight;

/// The opacity of a border that lies on dots: enough for the letters, while the dots still show through.
const VEIL: f32 = 0.62;

/// Type in a graph's units is never scaled under this, in points.
const MIN_POINTS: f32 = 3.0;
/// Sizes come in a few steps, so that glyphs are shared.
const SIZE_STEPS: f32 = 12.0;
/// A narrower name, in ems, is not worth wrapping to fit.
const NARROW: f32 = 4.5;
/// Where every node is named, a name that a selection leaves out stays this legible.
const FADED_NAME: f32 = 0.4;

/// What a chart would do with its labels, where the settings leave it open. Lengths are in millimetres.
#[derive(Clone, Default)]
pub struct LabelScales {
    /// The smallest and the largest type.
    pub sizes: [f32; 2],
    /// Whether every label tries the largest first, rather than a size that follows its dot.
    pub are_alike: bool,
    /// A label wraps past so many ems, on at most so many lines.
    pub wrap: (f32, usize),
    /// For each node; empty for one pen, which is lighter the larger the letters.
    pub weights: Vec<Weight>,
    /// How strongly the letters show their node's hue.
    pub chroma: f32,
    pub clearing: f32,
    /// Millimetres for each unit of the preset's lengths, and of its type sizes.
    pub length_unit: f32,
    pub type_unit: f32,
    /// Whether the chart is read name by name, so that none lies on a dot or is left out while a leader would do.
    pub names_all: bool,
    /// Whether the names that a selection leaves out stay, faded.
    pub keeps_context: bool,
    /// From 0 to 1, where the dots are texture, with no gaps for most labels.
    pub crowdedness: f32,

    /// How far off a label may go on a leader, in rings of about an em; 0 for not at all.
    pub leader_rings: u32,
    /// The share of the labels that may take a leader.
    pub leader_share: f32,
    /// Whether a name that finds no room is a warning, rather than a notice.
    pub expects_every_name: bool,
    /// No label leaves this, if not the usual bounds.
    pub bounds: Option<Rect>,
    /// The nodes in the order that they choose their places; empty for the largest first.
    pub order: Vec<u32>,
    /// Nodes that must be named, in bold.
    pub bold_nodes: Vec<u32>,
    /// How many to try beyond those that must show, if not every one that may fit.
    pub max_tried: Option<usize>,
    /// Once so many have a place, only those that must show are tried.
    pub max_placed: Option<usize>,
    /// A letter or two for each node that has any, to write in its dot.
    pub symbols: Vec<String>,
    pub lean: Option<(Point, f32)>,
    /// Whether they lean straight to the left or the right.
    pub leans_sideways: bool,
    /// The share of the frame that a layout makes room for labels on, if not the usual one.
    pub nameplate_share: Option<f32>,
}

impl LabelScales {
    pub fn is_crowded(&self) -> bool {
        self.crowdedness > 0.5
    }
}

/// The smallest and the largest type, as set or as the chart would have them.
pub fn size_range(context: &Context, page: &PageLayout, usual: [f32; 2], unit: f32) -> [f32; 2] {
    let settings = &context.settings.labels;
    let reason = "scaled to the page and the space per node";
    let smallest = settings.smallest.or_number(context.log, "labels.smallest", usual[0] / unit, reason) * unit;
    let largest = settings.largest.or_number(context.log, "labels.largest", usual[1] / unit, reason) * unit;
    let smallest = if settings.smallest.given().is_none() && settings.largest.given().is_some() {
        smallest.min(largest)
    } else {
        smallest
    };
    [smallest, largest.max(smallest)].map(|size| page.type_sizes.allowed(size))
}

pub struct Styler<'a> {
    pub context: &'a Context<'a>,
    pub page: &'a PageLayout,
    pub names: &'a Names<'a>,
    pub channels: &'a NodeChannels,
    pub highlight: &'a Highlight,
    pub table: &'a NodeTable,
    pub scales: LabelScales,
    /// What the dots lie on.
    pub background: Rgb,
    pub smallest: f32,
    pub largest: f32,
    /// The smallest and the largest radius of the dots, in their channel's units.
    radii: [f32; 2],
    lightness: f32,
    texts: Texts<'a>,
}

impl<'a> Styler<'a> {
    pub fn new(
        context: &'a Context,
        page: &'a PageLayout,
        (names, table): (&'a Names, &'a NodeTable),
        (channels, highlight): (&'a NodeChannels, &'a Highlight),
        scales: LabelScales,
        background: Rgb,
    ) -> Self {
        // The type in boxes follows from the page, so no key would set it alike.
        let log = if channels.has_boxes { &Default::default() } else { context.log };
        let [smallest, largest] = size_range(&Context { log, ..*context }, page, scales.sizes, scales.type_unit);
        let radii = || table.rows.iter().map(|&node| channels.radius(node as usize));
        let radii = [radii().fold(f32::MAX, f32::min), radii().fold(0.0, f32::max)];
        let crowdedness = if page.page.color_model.is_one_bit() { 1.0 } else { scales.crowdedness };
        let usual = context.settings.ink(design::labels::lightness(page.side, crowdedness));
        let reason = "labels are lighter on larger pages, where dark ones would obscure the node density";
        let lightness = context.settings.labels.lightness.or_number(context.log, "labels.lightness", usual, reason);
        let texts = Texts::new(context, names, &channels.ranking, scales.wrap);
        Self {
            context,
            page,
            names,
            channels,
            highlight,
            table,
            scales,
            background,
            smallest,
            largest,
            radii,
            lightness,
            texts,
        }
    }

    fn plain_size(&self, node: u32) -> f32 {
        if let Some(sizes) = &self.channels.label_size {
            return self
                .page
                .type_sizes
                .allowed((sizes.at(node as usize).0 * self.scales.type_unit).max(MIN_POINTS * MM_PER_PT));
        }
        // Dots that differ little get labels that differ little.
        let [min, max] = self.radii;
        let mut share = if self.scales.are_alike {
            1.0
        } else {
            (self.channels.radius(node as usize) - min) / (max - min).max(min * 2.0)
        };
        // Where only large nodes are named, the range of sizes is spent on those.
        if self.largest < self.smallest * 2.0 {
            share = between(share, share * share * share * 0.7, self.scales.crowdedness);
        }
        self.smallest + (self.largest - self.smallest) * (share * SIZE_STEPS).round() / SIZE_STEPS
    }

    pub fn size(&self, node: u32) -> f32 {
        let min = if self.highlight.state(node) != State::Selected {
            0.0
        } else if self.scales.type_unit == MM_PER_PT {
            if self.channels.label_size.is_some() { 0.0 } else { self.largest }
        } else {
            self.page.type_sizes.allowed(self.context.settings.highlight.label_size.0 * self.scales.type_unit)
        };
        self.plain_size(node).max(min)
    }

    pub fn weight(&self, node: u32, size: f32) -> Weight {
        let one_pen = match size / self.smallest {
            // Thin letters would be lost among crowded dots.
            _ if self.scales.is_crowded() || self.scales.are_alike => Weight::Medium,
            2.4.. => Weight::Light,
            1.3.. => Weight::Regular,
            _ => Weight::Medium,
        };
        let usual = if self.scales.bold_nodes.contains(&node) {
            Weight::Semibold
        } else {
            self.scales.weights.get(node as usize).copied().unwrap_or(one_pen)
        };
        self.context.settings.labels.weight.or(usual)
    }

    /// `symbol` follows the name, where it found no room in the dot.
    pub fn block(&self, node: u32, symbol: &str, size: f32) -> Block {
        if self.highlight.state(node) != State::Selected {
            return self.wrapped(node, symbol, size, self.scales.wrap);
        }
        let text = with_symbol(self.texts.of(node, true).0, symbol);
        Block::wrapped(
            self.context.fonts(),
            &text,
            size,
            Weight::Semibold,
            (size * 40.0).min(self.page.frame.width() * 0.9),
            12,
        )
    }

    fn wrapped(&self, node: u32, symbol: &str, size: f32, (ems, lines): (f32, usize)) -> Block {
        let (name, is_settled) = self.texts.of(node, false);
        let (ems, lines) = match is_settled {
            _ if self.context.settings.labels.longest > 0 => (1e4, 1),
            true => (ems.max(self.scales.wrap.0) * 1.25, MAX_LINES + 2),
            false => (ems, lines),
        };
        Block::wrapped(
            self.context.fonts(),
            &with_symbol(name, symbol),
            size,
            self.weight(node, size),
            size * ems,
            lines,
        )
    }

    /// Other ways to set a label that finds no place: narrower, then smaller.
    pub fn fallbacks(&self, node: u32, symbol: &str, first: &Block) -> impl Iterator<Item = Block> {
        let size = first.size;
        let may_wrap = (self.scales.names_all || self.scales.leader_rings > 0)
            && first.lines.len() == 1
            && first.width() > size * NARROW
            && first.text.contains(' ');
        let text = first.text.clone();
        let width = first.width();
        let narrower = std::iter::once_with(move || {
            if !may_wrap {
                return None;
            }
            let block = self.wrapped(node, symbol, size, (width * 0.85 / size, 2));
            let keeps_words = block.lines.iter().flat_map(|line| line.text.split(' ')).eq(text.split(' '));
            keeps_words.then_some(block)
        });
        let is_fixed = self.channels.label_size.is_some() || size <= self.smallest;
        let skipped = if is_fixed { 2 } else { usize::from(size < self.smallest * 1.3) };
        let smaller = [self.smallest + (size - self.smallest) / 2.0, self.smallest].into_iter().skip(skipped);
        narrower.flatten().chain(smaller.map(move |size| self.block(node, symbol, size)))
    }

    pub fn request(&self, dot: u32, size: f32, priority: Priority) -> LabelRequest {
        let settings = &self.context.settings.labels;
        let offset =
            settings.offset.given().map_or((size + self.smallest) * 0.1, |offset| offset.0 * self.scales.length_unit);
        let mut padding = settings.padding.0;
        if priority < Priority::Must {
            padding = padding.max(design::labels::PADDING.at(self.scales.crowdedness));
        }
        // Wide gaps are for the lesser names, so that they crowd out none of the largest.
        if priority > Priority::IfClear && self.scales.is_crowded() {
            padding = padding.min(design::labels::PADDING.at(1.0));
        }
        LabelRequest { dot, offset, padding, side: settings.side, priority, is_among_dust: self.scales.is_crowded() }
    }

    /// Held to what still reads as a border around letters.
    fn border_width(&self, setting: &Auto<Amount>) -> f32 {
        setting
            .given()
            .map_or(self.scales.clearing, |width| width.0 * self.scales.length_unit)
            .min(self.page.type_sizes.largest_label)
    }

    pub fn casing(&self) -> Option<Casing> {
        let settings = &self.context.settings.labels;
        let width = self.border_width(&settings.casing);
        let paint = Paint { color: settings.casing_color.or(self.background), opacity: settings.casing_opacity.0 };
        (width > 0.0).then_some(Casing { paint, width })
    }

    pub fn clearing(&self) -> f32 {
        self.border_width(&self.context.settings.labels.clearing)
    }

    pub fn paint(&self, node: u32) -> Paint {
        let settings = self.context.settings;
        let in_own_hue = || {
            let lightness = self.lightness;
            // The dark letters of a chart for white paper turn over on a dark background.
            let is_lost = self.scales.names_all && self.background.lightness() < 50.0 && lightness < 50.0;
            let chroma = settings.labels.chroma.given().map_or(self.scales.chroma, |chroma| chroma.0);
            let lightness = if is_lost { 100.0 - lightness } else { lightness };
            if chroma > 0.0 {
                self.channels.fill(node as usize).to_lab().staged(lightness, chroma).to_rgb()
            } else {
                Rgb::gray(lightness)
            }
        };
        let color = self.channels.label_color.as_ref().map_or_else(in_own_hue, |colors| colors.at(node as usize));
        Paint { color, opacity: self.opacity(self.highlight.state(node)) }
    }

    /// The opacity of the label of a node in this state.
    pub fn opacity(&self, state: State) -> f32 {
        match state {
            _ if self.page.page.color_model.is_one_bit() => 1.0,
            State::Unmatched | State::Outside if self.scales.names_all => FADED_NAME,
            State::Outside if self.scales.keeps_context => FADED_NAME,
            State::Unmatched => self.context.settings.highlight.unmatched_opacity.0,
            _ => 1.0,
        }
    }

    /// Whether the nodes outside a selection's neighbourhood keep their labels.
    pub fn names_outsiders(&self) -> bool {
        self.scales.names_all || self.scales.keeps_context
    }

    /// The label in its inks, with a light border wherever it crosses a dot.
    pub fn finish(&self, placed: PlacedLabel, obstacles: &Obstacles) -> Label {
        let settings = &self.context.settings.labels;
        let own = &obstacles.nodes[placed.dot as usize];
        let label = placed.block.at(placed.corner, placed.align, self.paint(own.row));
        let label = Label {
            role: TextRole::Node,
            owner: Owner::Node(placed.dot),
            casing: self.casing(),
            clearing: self.clearing(),
            ..label
        };
        let mut crossed: Vec<u32> = obstacles.dots_near(label.bounds, label.size * 0.04).map(|(dot, _)| dot).collect();
        crossed.sort_unstable();
        // Light letters need no help to stand out from a dark dot.
        if crossed.is_empty()
            || !settings.split
            || settings.under_nodes
            || label.casing.is_some()
            || label.paint.color.lightness() > 60.0
        {
            return label;
        }
        // Where each dot counts, the border must leave most of it to be seen.
        let smallest_radius = own.radius * self.radii[0] / self.channels.radius(own.row as usize);
        let width = if self.scales.is_crowded() {
            let [usual, printed] = design::labels::VEIL_WIDTH.map(|ems| ems * label.size);
            if design::page::is_print(self.context.settings) { printed } else { usual.max(self.scales.clearing) }
        } else {
            (label.size * 0.05).min(smallest_radius * 0.3)
        };
        let casing = self.veil(width);
        if crossed.iter().any(|&dot| obstacles.nodes[dot as usize].shape != NodeShape::Disc) {
            return Label { casing: Some(casing), ..label };
        }
        let color = label.paint.color.mixed(Rgb::BLACK, 0.35);
        Label { over_dots: Some(OverDots { nodes: crossed, color, casing }), ..label }
    }

    /// A pale border under letters that lie on dots. The dots show through it.
    fn veil(&self, width: f32) -> Casing {
        Casing { paint: Paint { color: self.background.mixed(Rgb::WHITE, 0.4), opacity: VEIL }, width }
    }

    /// Widens the veils of these labels in turn, for as long as they take in no more than `max_dots` together.
    pub fn widen_veils<'l>(&self, labels: impl Iterator<Item = &'l mut Label>, obstacles: &Obstacles, max_dots: usize) {
        // Black letters stand out from coloured dots as they are.
        if self.casing().is_some() || self.page.page.color_model.has_hues() {
            return;
        }
        let mut left = max_dots;
        for label in labels {
            let veil = self.veil(label.size * design::labels::WIDE_VEIL);
            let over_dots = label.over_dots.as_mut().map(|over_dots| &mut over_dots.casing);
            let Some(casing) = over_dots.or(label.casing.as_mut()) else { continue };
            if let Some(rest) = left.checked_sub(obstacles.dots_near(label.bounds, 0.0).count()) {
                *casing = veil;
                left = rest;
            }
        }
    }

    /// The line from a node to its label.
    pub fn leader(&self, label: &Label, ends: [Point; 2]) -> Option<Mark> {
        let mut pen = Pen::solid(label.paint, self.page.line(label.size / 22.0));
        // Among gray lines, a solid leader would pass for an edge.
        if self.scales.names_all || !self.page.page.color_model.has_hues() || label.paint.color.is_gray() {
            pen.dash = vec![pen.width * 2.5, pen.width * 1.5];
        }
        Some(Mark::line(&ends, pen)?.owned_by(label.owner))
    }

    /// How many of the largest nodes matter enough to have room made for their labels, or to cross small dots.
    pub fn leading_count(&self, frame: Rect) -> usize {
        let ems = design::labels::LEADING_AREA.at(self.scales.crowdedness);
        ((frame.area() / (self.largest * self.largest * ems)) as usize).max(design::labels::MIN_LEADING)
    }

    /// The boxes that a layout should leave room for. The highlight plays no part, so that selecting a node moves none.
    pub fn nameplates(&self, frame: Rect) -> Vec<Nameplate> {
        let settings = &self.context.settings.labels;
        if !self.names.are_shown || settings.side != LabelSide::Beside || settings.max == Auto::Set(0) {
            return Vec::new();
        }
        let ranking = &self.channels.ranking;
        let count = self.leading_count(frame).max((ranking.len() as f32 * self.scales.leader_share) as usize);
        let mut room = frame.area() * self.scales.nameplate_share.unwrap_or(design::labels::NAMEPLATES);
        let is_named = |&node: &u32| {
            !self.names.is_blank(node as usize)
                && self.channels.may_be_labelled(node as usize)
                && !self.table.is_aside(node as usize)
        };
        let mut plates = Vec::new();
        for node in ranking.iter().copied().filter(is_named).take(count) {
            let block = self.wrapped(node, "", self.plain_size(node), self.scales.wrap);
            room -= block.width() * block.height();
            if room <= 0.0 {
                break;
            }
            plates.push(Nameplate { node, width: block.width(), height: block.height() });
        }
        plates
    }
}

fn with_symbol(name: String, symbol: &str) -> String {
    if name.is_empty() || symbol.is_empty() { name + symbol } else { format!("{name} ({symbol})") }
}

//! What charts of filled areas share: the nodes' groups and colours, legends for shapes, and the size of names.

use std::sync::Arc;

use super::details::{described, emphasis};
use super::kind::Drawing;
use crate::Result;
use crate::analysis::listing::Listing;
use crate::analysis::{Categories, Context, Names};
use crate::base::color::Rgb;
use crate::base::geometry::MM_PER_PT;
use crate::base::vocabulary::Channel;
use crate::encode::{self, Encoded, NodeTable, Rows};
use crate::guide::LegendBuilder;
use crate::scene::{Expected, Legend, PageLayout, Swatch};
use crate::style::scale::Rule;

/// The keys that act on all of these charts, by their beginnings.
pub const KEYS: [&str; 15] = [
    "panels.",
    "groups.by",
    "layout.order_by",
    "nodes.color",
    "nodes.lightness",
    "nodes.chroma",
    "nodes.size_by",
    "edges.color",
    "labels.by",
    "labels.text",
    "labels.smallest",
    "labels.largest",
    "palette.",
    "communities.",
    "topics.",
];

pub struct GroupedNodes {
    /// For the nodes of the whole network. Without groups, none has one.
    pub groups: Categories,
    /// None where colour shows nothing.
    pub colors: Option<Encoded<Rgb>>,
    /// Whether colour shows the groups.
    pub are_groups_colored: bool,
}

impl GroupedNodes {
    /// `context` is of the whole network. `usual` is the value that `groups.by` takes if it is `auto`, and the reason.
    pub fn new(context: &Context, usual: impl FnOnce() -> (String, &'static str)) -> Result<Self> {
        let network = context.network;
        let by = context.settings.groups.by.or_decide_with(context.log, "groups.by", usual);
        let names = encode::names(context, || Names::usual_field(network))?;
        let table = NodeTable::all(network);
        let rows = Rows::of_nodes(context, &table);
        let mut groups = Categories { of: vec![None; network.node_count()], ..Categories::default() };
        if by != "none" {
            groups = encode::with_names(&rows, rows.lookup(&by)?.categories())?;
        }
        let ranking = encode::ranking_on_a_map(&rows)?;
        let rows = Rows { naming: Some((&names, &ranking)), ..rows };
        let colors = encode::area_colors(&rows, (by != "none").then(|| Rule::of(by.as_str())))?;
        let guide = colors.as_ref().and_then(|colors| colors.guide.as_ref());
        let are_groups_colored =
            guide.is_some_and(|guide| guide.classes().is_some() && rows.field(&by).as_ref() == Some(&guide.field));
        Ok(Self { groups, colors, are_groups_colored })
    }

    /// The nodes of the whole network, in no order yet.
    pub fn listing<'a>(&self, context: &Context<'a>) -> Listing<'a> {
        let groups = Some(self.groups.clone()).filter(|groups| !groups.names.is_empty());
        Listing::new(&context.whole(), groups)
    }

    pub fn idle_keys(&self) -> Vec<(&'static str, &'static str)> {
        let keys = if self.colors.is_none() { &["nodes.lightness", "nodes.chroma", "nodes.size_by"][..] } else { &[] };
        keys.iter().map(|&key| (key, "the nodes have no groups")).collect()
    }
}

/// The legend of colours for so many rows. `of_shapes` gives the row of each of the scene's shapes in turn, if it has one.
pub fn legend(context: &Context, colors: &Encoded<Rgb>, count: usize, of_shapes: &[Option<usize>]) -> Option<Legend> {
    let builder = LegendBuilder {
        context,
        rows: &Vec::from_iter(0..count),
        look: &|_, _| Rgb::BLACK,
        flag: |_| (),
        swatch: &|&fill: &Rgb, _| Swatch::Patch { fill: Some(fill.into()), pen: None },
        groups: None,
    };
    let legend = builder
        .build(colors.explained(Channel::ShapeColor, |look, color| *look = color).into_iter().collect())
        .pop()?;
    let picked =
        |values: &[f64]| Arc::new(of_shapes.iter().map(|row| row.map_or(f64::NAN, |row| values[row])).collect());
    let rows = match &legend.rows {
        Expected::Entries(entries) => Expected::Entries(Arc::new(of_shapes.iter().map(|&row| entries[row?]).collect())),
        Expected::Numbers(values) if !of_shapes.contains(&None) => Expected::Numbers(picked(values)),
        Expected::Numbers(values) | Expected::NumbersOrPlain(values) => Expected::NumbersOrPlain(picked(values)),
        Expected::None => Expected::None,
    };
    Some(Legend { rows, ..legend })
}

/// Adds the names and attributes that the viewer shows, if there is to be one.
pub fn describe(context: &Context, names: &Names, drawing: &mut Drawing) {
    if context.wants_details {
        let own = std::mem::take(&mut drawing.details);
        drawing.details = described(own, &context.whole(), names, emphasis(context.settings, 0.0, 0.0));
    }
}

/// A node's label, or what `labels.text` puts in its place.
pub fn name(context: &Context, names: &Names, node: u32) -> String {
    let given = context.settings.labels.text.get(&names.network.ids[node as usize]);
    given.cloned().unwrap_or_else(|| names.label(node as usize))
}

/// The smallest type that can be read on this page, and the largest that a name should have.
pub fn name_sizes(context: &Context, page: &PageLayout) -> [f32; 2] {
    let settings = context.settings;
    let for_pixels = settings.check.smallest_type_pixels.0 / page.page.pixels_per_mm();
    let smallest = (settings.check.smallest_type.0 * MM_PER_PT).max(for_pixels.min(page.type_sizes.smallest_label));
    let smallest = settings.labels.smallest.given().map_or(smallest, |points| points.0 * MM_PER_PT);
    let largest = settings.labels.largest.given().map_or(page.type_sizes.note * 1.15, |points| points.0 * MM_PER_PT);
    [smallest.min(largest), largest].map(|size| page.type_sizes.allowed(size))
}

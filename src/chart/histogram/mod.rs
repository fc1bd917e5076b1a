//! How many nodes have each value of a measure.

mod bars;

use super::areas;
use super::filled;
use super::kind::{Chart, Drawing};
use super::view::View;
use crate::analysis::bins::Bins;
use crate::analysis::listing::Listing;
use crate::analysis::{Context, Names};
use crate::base::color::Rgb;
use crate::base::rounding::round_numbers;
use crate::base::vocabulary::State;
use crate::base::wording::{counted, short_number};
use crate::encode::gray::tone;
use crate::encode::{self, Highlight, NodeChannels, NodeTable};
use crate::guide::{Wording, listing};
use crate::mark::dots::{Dots, Units};
use crate::scene::{Legend, PageLayout, Pen, Swatch};
use crate::style::settings::Lightness;
use crate::style::settings::views::Quantity;
use crate::{Error, Result};

/// The sides of the pages that are tried before values are binned. Collapsed slots get only the first two.
const SIDES: [f32; 5] = [125.0, 200.0, 300.0, 450.0, 700.0];
const MAX_SLOTS: usize = 2000;
/// Fractions go into no more bins than this.
const BINS_FOR_FRACTIONS: f64 = 40.0;
/// On a gray page: the bars above the axis and below it, and those that hold a selected node and a match.
const GRAYS: [f32; 4] = [48.0, 72.0, 14.0, 92.0];
const KEYS: [&str; 7] = [
    "views.histogram.",
    "views.symbols",
    "views.important_only",
    "views.listing.",
    "labels.by",
    "highlight.selected_color",
    "highlight.match_color",
];
/// These act on the dots of the listing.
const LISTING_KEYS: [&str; 5] = ["nodes.color", "nodes.shape", "palette.", "communities.", "views.tier_colors"];

pub struct Histogram<'a> {
    view: View<'a>,
    names: Names<'a>,
    highlight: Highlight,
    nodes: NodeChannels,
    /// Above the axis, and perhaps below it.
    quantities: Vec<Quantity>,
    bins: Bins,
    page: PageLayout,
}

/// A quantity's name, and what it means.
fn words(quantity: Quantity) -> (&'static str, &'static str) {
    match quantity {
        Quantity::Out => ("out", "weight sent"),
        Quantity::In => ("in", "weight received"),
        Quantity::Total => ("total", "weight sent and received"),
        Quantity::Neighbours => ("neighbours", "number of neighbours"),
    }
}

impl<'a> Histogram<'a> {
    pub fn new(context: &'a Context<'a>) -> Result<Self> {
        let view = View::new(context);
        let names = encode::names(context, || Names::usual_field(context.network))?;
        let highlight = Highlight::new(context, &names)?;
        let nodes = NodeChannels::new(context, &NodeTable::all(context.network), &names, &view.node_scales())?;
        let settings = &context.settings.views.histogram;
        let quantities: Vec<Quantity> = [settings.measure].into_iter().chain(settings.second.0).collect();
        let (page, bins) = page_and_bins(
            context,
            &quantities.iter().map(|&quantity| view.stats.amounts(quantity)).collect::<Vec<_>>(),
        )?;
        Ok(Self { view, names, highlight, nodes, quantities, bins, page })
    }

    /// Each bar's series, its slot and its nodes.
    fn bars(&self) -> impl Iterator<Item = (usize, usize, &[u32])> {
        let slots =
            self.bins.members.iter().enumerate().flat_map(|(series, slots)| {
                slots.iter().enumerate().map(move |(slot, nodes)| (series, slot, &nodes[..]))
            });
        slots.filter(|(.., nodes)| !nodes.is_empty())
    }

    /// The two series, then the bars that hold a selected node, and a match.
    fn classes(&self, page: &PageLayout) -> Vec<(String, Swatch)> {
        let context = self.view.context;
        let series = [0, 1].map(|series| self.quantities[series.min(self.quantities.len() - 1)]);
        let series =
            series.map(|quantity| (words(quantity).0, context.settings.views.histogram.colors[quantity as usize]));
        let marked = [
            ("selected", context.settings.highlight.selected_color),
            ("match", context.settings.highlight.match_color),
        ];
        let class = |(number, (name, color)): (usize, (&str, Rgb))| {
            let in_one_bit = if number < series.len() { page.inks.strong } else { page.background() };
            let fill = if page.page.color_model.is_one_bit() {
                in_one_bit
            } else {
                tone(context, color, Lightness(GRAYS[number]))
            };
            let is_faint = (fill.lightness() - page.background().lightness()).abs() < 20.0;
            let pen = is_faint.then(|| Pen::solid(page.inks.strong, page.line(page.type_sizes.smallest_label / 10.0)));
            (name.into(), Swatch::Patch { fill: Some(fill.into()), pen })
        };
        series.into_iter().chain(marked).enumerate().map(class).collect()
    }

    fn class_of(&self, series: usize, nodes: &[u32]) -> usize {
        match nodes.iter().map(|&node| self.highlight.state(node)).max() {
            Some(State::Selected) => 2,
            Some(State::Marked) => 3,
            _ => series,
        }
    }
}

/// The smallest page on which every value can be read; or else the narrowest bins that can.
fn page_and_bins(context: &Context, measures: &[Vec<f64>]) -> Result<(PageLayout, Bins)> {
    let settings = &context.settings.views.histogram;
    let aspect = if measures.len() > 1 { 1.45 } else { 1.9 };
    let are_whole = measures.iter().flatten().all(|value| value.fract() == 0.0);
    let given = settings.bin.given().map(|bin| bin.0);
    let fitting = |page: &PageLayout, bin: f64| {
        let width = listing::split(context, page).0.width();
        Bins::new(measures, bin, settings.collapse, MAX_SLOTS)
            .filter(|bins| bars::type_size(context, page, width, bins).is_some())
    };
    let sides = &SIDES[..if settings.collapse && given.is_none() { 2 } else { SIDES.len() }];
    if are_whole || given.is_some() {
        for &side in sides {
            let page = listing::page_for(context, side, if side > SIDES[1] { 2.6 } else { aspect })?;
            if let Some(bins) = fitting(&page, given.unwrap_or(0.0)) {
                return Ok((page, bins));
            }
        }
    }
    let page = listing::page_for(context, SIDES[usize::from(are_whole)], aspect)?;
    let largest = measures.iter().flatten().copied().fold(0.0, f64::max);
    let mut widths = round_numbers(if are_whole { 2.0 } else { largest / BINS_FOR_FRACTIONS })
        .take_while(|&width| given.is_none() && width < 1e45);
    let bins = widths.find_map(|bin| fitting(&page, bin)).ok_or_else(|| {
        Error::usage("the histogram has too many bars to read on this page")
            .with_hint("choose a larger --size, or a wider `views.histogram.bin`")
    })?;
    let reason =
        if are_whole { "there are too many distinct values for the page" } else { "the values are not whole numbers" };
    context.log.decide("views.histogram.bin", bins.bin, reason);
    context.log.warn(format!(
        "put the values into bins of {}, because {reason}; `views.histogram.bin` sets the width",
        short_number(bins.bin)
    ));
    Ok((page, bins))
}

impl Chart for Histogram<'_> {
    fn uses(&self, key: &str) -> bool {
        let of_listing = if self.view.context.settings.views.listing.show { &LISTING_KEYS[..] } else { &[] };
        KEYS.iter().chain(of_listing).any(|start| key.starts_with(start))
    }

    fn page(&self) -> Result<PageLayout> {
        Ok(self.page.clone())
    }

    fn wording(&self, _: &PageLayout) -> Wording {
        let meanings: Vec<&str> = self.quantities.iter().map(|&quantity| words(quantity).1).collect();
        let bins = if self.bins.bin > 0.0 {
            format!(" Values are in bins of {}.", short_number(self.bins.bin))
        } else {
            String::new()
        };
        let skips = if self.bins.are_even { "" } else { " Values that no node has are skipped." };
        let nodes = counted(self.view.stats.tiers.len(), "node");
        Wording {
            title: format!("Nodes by {}", meanings.join(" and by ")),
            method: format!("{nodes}. A bar is as tall as the number of nodes with its value.{bins}{skips}"),
        }
    }

    fn legends(&self, page: &PageLayout) -> Result<Vec<Legend>> {
        let of: Vec<_> = self.bars().map(|(series, _, nodes)| Some(self.class_of(series, nodes))).collect();
        let mut legend = areas::legend(self.view.context, ("measure", "Measure"), &self.classes(page), &of)?;
        let nodes = 0..self.view.stats.tiers.len() as u32;
        let in_state = |state: State| nodes.clone().filter(|&node| self.highlight.state(node) == state).count();
        // The scene counts nodes, where the legend's rows are bars.
        for entry in legend.iter_mut().flat_map(|legend| &mut legend.entries) {
            let quantity =
                self.quantities.iter().map(|&quantity| words(quantity)).find(|(name, _)| *name == entry.name);
            let (text, count) = match (entry.name.as_str(), quantity) {
                ("selected", _) => ("holds a selected node".into(), in_state(State::Selected)),
                ("match", _) => ("holds a match".into(), in_state(State::Marked)),
                (_, Some((name, meaning))) => (format!("{name}: {meaning}"), nodes.len()),
                (name, None) => (name.into(), nodes.len()),
            };
            entry.text = text;
            entry.count = Some(count);
        }
        Ok(legend.into_iter().map(|legend| Legend { is_listed: true, shows_counts: false, ..legend }).collect())
    }

    fn place(&mut self, _: &PageLayout) -> Result<()> {
        Ok(())
    }

    fn draw(&self, page: &PageLayout) -> Result<Drawing> {
        let context = self.view.context;
        let mut drawing = bars::draw(self, page)?;
        drawing.legends = self.legends(page)?;
        if context.settings.views.listing.show {
            let units = Units { radius: 1.0, length: 1.0, smallest_radius: 1.0, rim: 0.1, gap: 1.0 };
            let dots = Dots { channels: &self.nodes, page, units, background: page.background(), fades_border: true };
            let swatch = |node: u32| Swatch::Dot(dots.dot(&self.nodes.look(node as usize)));
            listing::draw(
                context,
                page,
                (&self.listing().arranged(context), &self.highlight),
                &swatch,
                &mut drawing.picture,
            );
        }
        filled::describe(context, &self.names, &mut drawing);
        Ok(drawing)
    }

    fn listing(&self) -> Listing<'_> {
        let mut listing = Listing::new(self.view.context, self.nodes.classes().map(|classes| classes.categories()));
        listing.symbols = self.view.symbols(&self.names, &self.highlight);
        listing.sort_by_amount(self.quantities[0]);
        listing
    }
}

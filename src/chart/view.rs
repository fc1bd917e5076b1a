//! What the views of a weighted network share: their scales, their ties, and the symbols of their nodes.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::node_link::{EdgeStyle, Stage};
use crate::analysis::tiers::{Tie, Tier};
use crate::analysis::{Context, Names, NodeStats};
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point};
use crate::base::vocabulary::State;
use crate::base::wording::{counted, plain_number, short_number};
use crate::encode::{EdgeScales, EdgeTable, Highlight, NodeScales, computed};
use crate::label::{EdgeLabel, LabelScales, Placer, Styler, Written};
use crate::mark::dots::Units;
use crate::scene::{Details, Fact, Label, Picture};
use crate::style::Auto;
use crate::style::scale::Rule;
use crate::style::settings::Amount;
use crate::style::settings::views::Symbols;
use crate::text::Weight;
use crate::{Error, Result};

/// How far the weakest and the strongest line are from the background, in lightness.
const CONTRASTS: [f32; 2] = [21.0, 72.0];
/// Past this many lines, the weak ones are paler, or they would merge into one gray.
const CROWD: usize = 1000;
/// So are they where each has under so many square millimetres of the frame.
const MIN_AREA_OF_LINE: f32 = 70.0;
/// Where nodes lie under so many ems apart, all names have the smallest type.
const MIN_ROOMY_SPACING: f32 = 9.0;
/// Up to so many nodes, each that has no label is a warning.
const MAX_ALL_NAMED: usize = 200;
const MAX_WEIGHTS_TRIED: usize = 6000;

#[derive(Clone)]
pub struct View<'a> {
    pub context: &'a Context<'a>,
    pub stats: Arc<NodeStats>,
}

/// The nodes that `views.important_only` keeps.
pub fn important_nodes(context: &Context) -> Result<Vec<bool>> {
    const HINT: &str = "set `views.important_only` to false";
    let kept: Vec<bool> = NodeStats::of(context).tiers.iter().map(|tier| tier.is_important()).collect();
    if !kept.contains(&true) {
        return Err(Error::usage("no node has outgoing weight, so none counts as important").with_hint(HINT));
    }
    let views = &context.settings.views;
    for id in
        views.focus.given().into_iter().chain(&views.outer.0).chain(&views.inner.0).chain(&context.settings.select.0)
    {
        if !kept[context.network.node_named(id)? as usize] {
            return Err(Error::usage(format!("`{id}` is not among the important nodes")).with_hint(HINT));
        }
    }
    Ok(kept)
}

impl NodeScales for View<'_> {
    fn size(&self) -> Rule<Amount> {
        Rule::of(computed(&self.context.network.node_attributes, "total"))
    }

    fn size_ratio(&self) -> f32 {
        3.4
    }

    fn color(&self, _: &Names) -> (String, String) {
        let attributes = &self.context.network.node_attributes;
        match attributes.find("group") {
            Some(column) => (column.name.clone(), "the nodes have groups".into()),
            None => (computed(attributes, "tier"), "the nodes have no `group`".into()),
        }
    }
}

impl<'a> View<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, stats: NodeStats::of(context) }
    }

    /// Whether a tie is two edges, one for each direction, so that each can have an arrowhead and a curve of its own.
    fn splits_ties(&self) -> bool {
        let edges = &self.context.settings.edges;
        (edges.arrows == Auto::Set(true) || edges.fan == Auto::Set(true)) && self.context.network.has_directed_edges()
    }

    /// The ties that the selection, if there is one, keeps.
    pub fn kept<'t>(&self, ties: impl Iterator<Item = &'t Tie>, chosen: &Highlight) -> impl Iterator<Item = Tie> {
        let Context { network, prepared, log, .. } = self.context;
        let loops = network.ends().filter(|[source, target]| source == target).count();
        if loops > 0 {
            log.warn(format!("counted {} in the out and in totals; loops are not drawn", counted(loops, "loop")));
        }
        let weightless = prepared.weights.iter().filter(|&&weight| weight == 0.0).count();
        if weightless > 0 {
            log.warn(format!(
                "did not draw {} of weight 0; use `--weight none` to weight all edges equally",
                counted(weightless, "edge")
            ));
        }
        ties.copied().filter(|tie| !chosen.has_selection || chosen.is_selected_edge(tie.ends))
    }

    pub fn tie_table(&self, ties: impl Iterator<Item = Tie>) -> EdgeTable<'a> {
        if self.splits_ties() {
            return self.stroke_table(ties);
        }
        EdgeTable::merged(self.context.network, "Weight", ties.map(|tie| (tie.ends, tie.strength() as f32, false)))
    }

    /// A row for each direction in which something is sent.
    pub fn stroke_table(&self, ties: impl Iterator<Item = Tie>) -> EdgeTable<'a> {
        let strokes = ties.flat_map(|tie| [tie, tie.reversed()]).filter(|half| half.sent[0] > 0.0);
        EdgeTable::merged(
            self.context.network,
            "Weight sent",
            strokes.map(|half| (half.ends, half.sent[0] as f32, true)),
        )
    }

    /// The tie between two nodes, from the first.
    pub fn tie(&self, [source, target]: [u32; 2]) -> Tie {
        let ties = &self.stats.flows.ties;
        let found = ties.binary_search_by_key(&[source.min(target), source.max(target)], |tie| tie.ends);
        let tie = found.map_or(Tie { ends: [source, target], sent: [0.0; 2] }, |place| ties[place]);
        if tie.ends[0] == source { tie } else { tie.reversed() }
    }

    /// `suited` is the radius of the largest dot that suits the room.
    pub fn units(&self, stage: &Stage, suited: f32) -> Units {
        let Context { settings, log, .. } = self.context;
        let largest = |share: f32| {
            settings.views.radius.or_number(
                log,
                "views.radius",
                (suited * share).max(0.001),
                "scaled to the space between nodes",
            )
        };
        stage.units_for_largest(largest, stage.page.side / 900.0)
    }

    /// Wider and darker for more weight, up to `widest` across.
    pub fn edge_style(&self, stage: &Stage, widest: f32) -> EdgeStyle {
        let weights = &stage.tables.edges.weights;
        let heaviest = f64::from(weights.iter().copied().fold(f32::MIN_POSITIVE, f32::max));
        let lightest = f64::from(weights.iter().copied().fold(f32::MAX, f32::min));
        let thinnest = stage.page.line((stage.page.side / 1200.0).clamp(0.09, 0.2).min(widest / 2.0));
        // Where weights differ little, no line needs to be heavy.
        let widest = widest.min(thinnest * 2.0 * (heaviest / lightest) as f32).max(thinnest * 1.5);

        let is_crowded = weights.len() > CROWD || weights.len() as f32 * MIN_AREA_OF_LINE > stage.frame.area();
        let [weakest, strongest] = match (heaviest > lightest, is_crowded) {
            (true, false) => CONTRASTS,
            (true, true) => [CONTRASTS[0] / 2.0, CONTRASTS[1]],
            (false, false) => [CONTRASTS[0] * 2.0; 2],
            (false, true) => [CONTRASTS[0]; 2],
        };
        let background = stage.page.background().lightness();
        let gray = |step: u8| {
            let share = f32::from(step) / 16.0;
            let contrast = weakest + (strongest - weakest) * share;
            let weight = heaviest * f64::from(if is_crowded { share } else { share * share });
            (weight, Rgb::gray(if background > 50.0 { background - contrast } else { background + contrast }))
        };
        let weight = computed(&self.context.network.edge_attributes, "weight");
        let usual_width = (widest / 4.0).max(thinnest * 1.5);
        let scales = EdgeScales {
            color: Some(Rule::line(&weight, (0..=16).map(gray))),
            width: Some(Rule::line(&weight, [(0.0, Amount(thinnest)), (heaviest, Amount(widest))])),
            dash: None,
            opacities: vec![1.0; weights.len()],
            usual_width,
            dash_unit: usual_width.max(stage.page.type_sizes.note / 7.0),
            length_unit: 1.0,
        };
        EdgeStyle { marks_selection: false, ..EdgeStyle::diagram(stage, scales) }
    }

    /// Every node is named. Names lean away from a point, at a cost; those of `bold_nodes` come first and in bold.
    pub fn label_scales(&self, stage: &Stage, lean: (Point, f32), bold_nodes: &[u32]) -> LabelScales {
        let sizes = &stage.page.type_sizes;
        let is_roomy = stage.spacing() >= sizes.smallest_label * MIN_ROOMY_SPACING;
        let smallest = sizes.smallest_label * if is_roomy { 1.06 } else { 1.0 };
        LabelScales {
            sizes: [smallest, sizes.largest_label.min(smallest * if is_roomy { 1.55 } else { 1.15 })],
            wrap: (14.0, 3),
            weights: self
                .stats
                .tiers
                .iter()
                .map(|tier| if tier.is_important() { Weight::Medium } else { Weight::Regular })
                .collect(),
            clearing: smallest * 0.22,
            length_unit: 1.0,
            type_unit: MM_PER_PT,
            names_all: true,
            leader_rings: 8,
            bold_nodes: bold_nodes.into(),
            symbols: self.symbols(stage.names, stage.highlight),
            lean: Some(lean),
            ..LabelScales::default()
        }
    }

    pub fn tell_of_unnamed(&self, stage: &Stage, written: &Written) {
        if written.lost > 0 {
            let text = format!("no room for {}; choose a larger --size", counted(written.lost, "label"));
            if stage.centers.len() <= MAX_ALL_NAMED {
                self.context.log.warn(text)
            } else {
                self.context.log.notice(text)
            }
        }
    }

    /// Writes each edge's weight on it, the heaviest first. `share` gives the best place along the edge.
    pub fn write_weights(
        &self,
        stage: &Stage,
        styler: &Styler,
        (picture, placer): (&Picture, &mut Placer),
        share: impl Fn([u32; 2]) -> f32,
    ) -> Vec<Label> {
        if self.context.settings.edges.label_by.given().is_some() {
            return Vec::new();
        }
        let table = &stage.tables.edges;
        let mut order: Vec<usize> = (0..picture.edges.len()).collect();
        order.sort_by(|&a, &b| table.weights[b].total_cmp(&table.weights[a]));
        let label = |&edge: &usize| {
            let text = short_number(table.weights[edge].into());
            EdgeLabel { edge: edge as u32, text, share: share(table.ends[edge]), stands_beside: false }
                .place(styler, picture, placer)
        };
        let labels: Vec<Label> = order.iter().take(MAX_WEIGHTS_TRIED).filter_map(label).collect();
        if labels.len() < order.len() {
            let lost = counted(order.len() - labels.len(), "weight");
            self.context.log.warn(format!("no room to write {lost}; choose a larger --size, or draw fewer edges"));
        }
        labels
    }

    pub fn details(&self, stage: &Stage) -> Details {
        let of_node = |&node: &u32| {
            let tally = self.stats.flows.tally(node);
            let facts = [
                ("tier", Tier::NAMES[self.stats.tiers[node as usize] as usize].into()),
                ("out", plain_number(tally.sent)),
                ("in", plain_number(tally.received)),
                ("total", plain_number(tally.total())),
                ("neighbours", tally.neighbors.to_string()),
            ];
            facts.map(|(name, value)| (name.into(), value)).into()
        };
        let one_way = |tie: Tie| -> Fact {
            let [from, to] = tie.ends.map(|end| stage.names.of(end as usize));
            (format!("{from} \u{2192} {to}"), plain_number(tie.sent[0]))
        };
        let of_tie =
            |tie: Tie| vec![one_way(tie), one_way(tie.reversed()), ("total".into(), plain_number(tie.strength()))];
        Details {
            node_facts: stage.tables.nodes.rows.iter().map(of_node).collect(),
            edge_facts: stage.tables.edges.ends.iter().map(|&ends| of_tie(self.tie(ends))).collect(),
            isolates_on_hover: true,
            ..Details::default()
        }
    }

    /// Each node's letter or two, or an empty text. The largest totals choose first, so every view gives the same ones.
    pub fn symbols(&self, names: &Names, highlight: &Highlight) -> Vec<String> {
        let carries = |node: &u32| match self.context.settings.views.symbols {
            Symbols::None => false,
            Symbols::Important => self.stats.tiers[*node as usize].is_important(),
            Symbols::Selected => highlight.state(*node) == State::Selected,
            Symbols::All => true,
        };
        let mut symbols = vec![String::new(); self.stats.tiers.len()];
        let mut taken = BTreeSet::new();
        let mut numbers = (1u32..).map(|number| number.to_string());
        for node in self.stats.ranking.iter().copied().filter(carries) {
            let own = initials(&names.of(node as usize)).into_iter().find(|own| taken.insert(own.clone()));
            symbols[node as usize] = own.or_else(|| numbers.next()).unwrap_or_default();
        }
        symbols
    }
}

/// The symbols that a name suggests, best first: `Mr. Darcy` gives `D`, `MD`, `Da`, `Dr` and so on.
fn initials(name: &str) -> Vec<String> {
    let words: Vec<&str> = name.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let initial = |word: &str| word.chars().take(1).flat_map(char::to_uppercase).collect::<String>();
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return Vec::new() };
    let both = (words.len() > 1).then(|| initial(first) + &initial(last));
    let with_later_letter = last.chars().skip(1).take(8).map(|letter| format!("{}{letter}", initial(last)));
    [initial(last)].into_iter().chain(both).chain(with_later_letter).collect()
}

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
use crate::design::between;
use crate::design::page::way_to_widen;
use crate::design::views::{CONTRASTS, SIZE_RATIO, THINNEST};
use crate::encode::{EdgeScales, EdgeTable, Highlight, NodeBody, NodeScales, computed};
use crate::label::{EdgeLabel, LabelScales, Placer, Styler};
use crate::mark::dots::Units;
use crate::scene::{Details, Fact, Label, Picture};
use crate::style::Auto;
use crate::style::scale::Rule;
use crate::style::settings::Amount;
use crate::style::settings::views::Symbols;
use crate::text::Weight;
use crate::{Error, Result};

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

impl<'a> View<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, stats: NodeStats::of(context) }
    }

    pub fn node_scales(&self) -> NodeScales<'a> {
        let attributes = &self.context.network.node_attributes;
        let color = |_: &Names| match attributes.find("group") {
            Some(column) => (column.name.clone(), "the nodes have groups".into()),
            None => (computed(attributes, "tier"), "the nodes have no `group`".into()),
        };
        NodeScales {
            body: NodeBody::RimmedDot,
            size: Box::new(|| Rule::of(computed(attributes, "total"))),
            size_ratio: SIZE_RATIO,
            color: Box::new(color),
            palette: Vec::new(),
            molecule_neighbors: None,
            has_regions: false,
        }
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
        let thinnest = stage.page.line(THINNEST.at(stage.page.side).min(widest / 2.0));
        // Where weights differ little, no line needs to be heavy.
        let widest = widest.min(thinnest * 2.0 * (heaviest / lightest) as f32).max(thinnest * 1.5);

        let fading = stage.design.fading_of_weak_lines();
        let varies = heaviest > lightest;
        let weakest = CONTRASTS[0] * between(1.0, 0.5, fading) * if varies { 1.0 } else { 2.0 };
        let strongest = if varies { CONTRASTS[1] } else { weakest };
        let background = stage.page.background().lightness();
        let gray = |step: u8| {
            let share = f32::from(step) / 16.0;
            let contrast = weakest + (strongest - weakest) * share;
            let weight = heaviest * f64::from(between(share * share, share, fading));
            (weight, Rgb::gray(if background > 50.0 { background - contrast } else { background + contrast }))
        };
        let weight = computed(&self.context.network.edge_attributes, "weight");
        let usual_width = (widest / 4.0).max(thinnest * 1.5);
        let scales = EdgeScales {
            color: Some(Rule::line(&weight, (0..=16).map(gray))),
            width: Some(Rule::line(&weight, [(0.0, Amount(thinnest)), (heaviest, Amount(widest))])),
            opacities: vec![1.0; weights.len()],
            usual_width,
            dash_unit: usual_width.max(stage.page.type_sizes.note / 7.0),
            length_unit: 1.0,
            ..EdgeScales::default()
        };
        EdgeStyle { marks_selection: false, ..EdgeStyle::lines(stage, scales) }
    }

    /// Every node is named. Names lean away from a point, at a cost; those of `bold_nodes` come first and in bold.
    pub fn label_scales(&self, stage: &Stage, lean: (Point, f32), bold_nodes: &[u32]) -> LabelScales {
        let sizes = stage.design.name_sizes();
        LabelScales {
            sizes,
            wrap: (14.0, 3),
            weights: self
                .stats
                .tiers
                .iter()
                .map(|tier| if tier.is_important() { Weight::Medium } else { Weight::Regular })
                .collect(),
            clearing: sizes[0] * 0.22,
            length_unit: 1.0,
            type_unit: MM_PER_PT,
            names_all: true,
            leader_rings: 8,
            leader_share: stage.design.leader_share_of_all_named(),
            expects_every_name: stage.design.expects_every_name(),
            bold_nodes: bold_nodes.into(),
            symbols: self.symbols(stage.names, stage.highlight),
            lean: Some(lean),
            ..LabelScales::default()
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
            self.context.log.warn(format!(
                "no room to write {lost}; {wider}, or draw fewer edges",
                wider = way_to_widen(self.context.settings)
            ));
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

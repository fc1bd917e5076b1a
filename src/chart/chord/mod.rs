//! A chord diagram: an arc for each node, as long as its flow, and a ribbon for each edge, as wide as its weight.

mod plot;

use super::filled::{self, GroupedNodes};
use super::kind::{Chart, Drawing};
use super::map::wording;
use super::panels;
use crate::analysis::listing::Listing;
use crate::analysis::{Context, Names};
use crate::base::color::Rgb;
use crate::base::wording::{counted, thousands};
use crate::design::choices::has_own_hues;
use crate::design::dense::{ARC_GRAYS, CHORD_SIDE, MAX_ARCS, USUAL_ARCS};
use crate::encode::{self, Encoded, Highlight, Rows};
use crate::guide::{SizeHint, Wording, page_layout};
use crate::layout::around_circle;
use crate::scene::{Legend, PageLayout, Swatch};
use crate::style::palette::{MANY_COLORS, hues};
use crate::style::scale::Rule;
use crate::{Error, Result};

#[derive(Clone, Copy)]
struct Ribbon {
    /// As nodes of the whole network.
    ends: [u32; 2],
    panel: usize,
    weight: f64,
    is_directed: bool,
    /// Its row of `edge_colors`; none for a collapsed group's `internal`.
    edge: Option<usize>,
}

pub struct Chord<'a> {
    context: &'a Context<'a>,
    /// These three, and the order, are of the whole network.
    names: Names<'a>,
    highlight: Highlight,
    nodes: GroupedNodes,
    /// Clockwise from the top.
    order: Vec<u32>,
    /// The heaviest first, which is the order that they are drawn in.
    ribbons: Vec<Ribbon>,
    /// None where each has its source's colour.
    edge_colors: Option<Encoded<Rgb>>,
    edge_count: usize,
}

fn refuse_or_advise(context: &Context) -> Result<()> {
    let Context { network, prepared, settings, log, .. } = context;
    let weights = prepared.weight_column();
    if !settings.weight.invert && weights.is_some_and(|column| column.numbers().iter().any(|&weight| weight < 0.0)) {
        return Err(
            Error::usage("a ribbon cannot have a negative width").with_hint("use `--preset matrix`, which shows signs")
        );
    }
    let count = network.node_count();
    if count > MAX_ARCS {
        return Err(Error::usage(format!(
            "a chord diagram holds at most {MAX_ARCS} nodes, and this has {}",
            thousands(count)
        ))
        .with_hint("group them with --collapse, keep fewer with --top, or use `--preset matrix`"));
    }
    if count > USUAL_ARCS {
        log.notice(format!(
            "ribbons among {count} nodes are hard to follow; --collapse can group them, and --top keeps fewer"
        ));
    }
    Ok(())
}

impl<'a> Chord<'a> {
    /// `whole` is the context of the whole network.
    pub fn new(context: &'a Context<'a>, whole: &'a Context<'a>) -> Result<Self> {
        let network = context.network;
        refuse_or_advise(whole)?;
        let names = encode::names(whole, || Names::usual_field(whole.network))?;
        let nodes = GroupedNodes::new(whole, || ("none".into(), "each arc has a colour of its own"))?;
        let order = around_circle(whole, &nodes.groups.of)?;
        let table = encode::one_for_each_pair(context, false);
        let rows = Rows::of_edges(context, &table);
        let changes = network.is_comparison().then(|| Rule::of(encode::computed(&network.edge_attributes, "change")));

        let weights = rows.lookup(&encode::computed(&network.edge_attributes, "weight"))?.column.numbers();
        let ribbon = |ends: [u32; 2], weight: f64, is_directed: bool, edge: Option<usize>| {
            let panel = network.panels.of_node(ends[0] as usize);
            Ribbon { ends: ends.map(|end| context.twin(end as usize) as u32), panel, weight, is_directed, edge }
        };
        let mut ribbons: Vec<Ribbon> = (0..weights.len())
            .map(|edge| ribbon(table.ends[edge], weights[edge], table.are_directed[edge], Some(edge)))
            .collect();
        ribbons.retain(|ribbon| ribbon.weight > 0.0);
        if ribbons.len() < weights.len() {
            context.log.notice(format!(
                "no ribbon for {} with a weight of zero, or none",
                counted(weights.len() - ribbons.len(), "edge")
            ));
        }
        let settings = &context.settings.transform;
        if settings.collapse.0.is_some()
            && !settings.keep_loops
            && let Some(internal) = network.node_attributes.find("internal")
        {
            for (node, weight) in (0..).zip(internal.numbers()).filter(|(_, weight)| *weight > 0.0) {
                ribbons.push(ribbon([node; 2], weight, network.has_directed_edges(), None));
            }
        }
        if ribbons.is_empty() {
            return Err(Error::usage("a chord diagram needs an edge with a weight over zero")
                .with_hint("use a map, which shows nodes without edges"));
        }
        put_in_order(&mut ribbons, &order);
        let edge_colors = encode::area_colors(&rows, changes)?;
        Ok(Self {
            context,
            highlight: Highlight::new(whole, &names)?,
            names,
            nodes,
            order,
            ribbons,
            edge_colors,
            edge_count: weights.len(),
        })
    }

    /// Where colour shows no field, it tells each arc from its neighbours.
    fn arc_colors(&self) -> Vec<Rgb> {
        let settings = self.context.settings;
        if let Some(colors) = &self.nodes.colors {
            return (0..self.order.len()).map(|node| colors.at(node)).collect();
        }
        let palette = if self.edge_colors.is_some() {
            vec![Rgb::gray(settings.ink(ARC_GRAYS[0]))]
        } else if !settings.page.color.has_hues() {
            ARC_GRAYS.map(|lightness| Rgb::gray(settings.ink(lightness))).into()
        } else if !settings.palette.colors.is_empty() {
            settings.palette.colors.clone()
        } else if has_own_hues(settings, self.order.len()) {
            hues(settings.nodes.lightness.0, settings.nodes.chroma.0, false)
        } else {
            MANY_COLORS.into()
        };
        let mut colors = vec![Rgb::BLACK; self.order.len()];
        for (place, &node) in self.order.iter().enumerate() {
            // The last arc lies beside the first.
            let meets_first = place + 1 == self.order.len() && place > 0 && place % palette.len() == 0;
            colors[node as usize] = palette[(place + usize::from(meets_first)) % palette.len()];
        }
        colors
    }

    fn weight_name(&self) -> &str {
        self.context.prepared.weight_name.as_deref().unwrap_or("edges")
    }

    fn ribbons_on_page(&self) -> impl Iterator<Item = &Ribbon> {
        self.ribbons.iter().filter(|ribbon| self.context.is_on_page(ribbon.panel))
    }
}

/// Large ribbons go under small ones. An undirected one takes the colour of its larger end.
fn put_in_order(ribbons: &mut [Ribbon], order: &[u32]) {
    let places = crate::analysis::flow::places_in(order);
    let place = |ribbon: &Ribbon| ribbon.ends.map(|end| places[end as usize]);
    let by_size = |a: &Ribbon, b: &Ribbon| {
        a.panel.cmp(&b.panel).then(b.weight.total_cmp(&a.weight)).then(place(a).cmp(&place(b)))
    };
    ribbons.sort_by(by_size);
    let mut totals = vec![0.0; order.len()];
    for ribbon in ribbons.iter() {
        for end in ribbon.ends {
            totals[end as usize] += ribbon.weight;
        }
    }
    for ribbon in ribbons.iter_mut().filter(|ribbon| !ribbon.is_directed) {
        ribbon.ends.sort_by(|&a, &b| {
            totals[b as usize].total_cmp(&totals[a as usize]).then(places[a as usize].cmp(&places[b as usize]))
        });
    }
    ribbons.sort_by(by_size);
}

impl Chart for Chord<'_> {
    fn uses(&self, key: &str) -> bool {
        filled::KEYS.iter().any(|start| key.starts_with(start))
    }

    fn page(&self) -> Result<PageLayout> {
        let pages = self.context.panels_per_page() as f32;
        let aspect = if pages > 1.0 { panels::size_hint(self.context, Some(1.0)).aspect } else { Some(1.0) };
        page_layout(self.context, SizeHint::new(CHORD_SIDE.at(self.order.len() as f32) * pages.sqrt(), aspect))
    }

    fn wording(&self, _: &PageLayout) -> Wording {
        let network = self.context.whole().network;
        let mut method =
            format!("Each arc is as long as its node's {}, and each ribbon as wide as its edge's.", self.weight_name());
        if self.context.prepared.weight_name.is_none() {
            method = "Arcs and ribbons count edges.".into();
        }
        if self.ribbons.iter().any(|ribbon| ribbon.is_directed) {
            method += " An arc counts what goes out and what comes in, and a ribbon points to its target.";
        }
        let title = if network.is_comparison() {
            wording::changes(self.context)
        } else {
            format!("Flows among {}", counted(network.node_count(), "node"))
        };
        Wording { title, method }
    }

    /// The scene's shapes are the ribbons, and then the arcs.
    fn legends(&self, _: &PageLayout) -> Result<Vec<Legend>> {
        let context = self.context;
        let mut legends = Vec::new();
        if let Some(colors) = &self.nodes.colors {
            let sources =
                self.ribbons_on_page().map(|ribbon| self.edge_colors.is_none().then_some(ribbon.ends[0] as usize));
            let arcs =
                plot::arcs_on_page(self).into_iter().flat_map(|(_, nodes)| nodes).map(|node| Some(node as usize));
            legends.extend(filled::legend(context, colors, self.order.len(), &sources.chain(arcs).collect::<Vec<_>>()));
        }
        if let Some(colors) = &self.edge_colors {
            let edges: Vec<Option<usize>> = self.ribbons_on_page().map(|ribbon| ribbon.edge).collect();
            legends.extend(filled::legend(context, colors, self.edge_count, &edges));
        }
        let is_directed = self.ribbons.iter().any(|ribbon| ribbon.is_directed);
        let text = if is_directed { "on the axis, out and in" } else { "on the axis" };
        legends.push(Legend::of_examples(self.weight_name(), self.weight_name(), [(text, Swatch::None)]));
        Ok(legends)
    }

    fn place(&mut self, _: &PageLayout) -> Result<()> {
        Ok(())
    }

    fn draw(&self, page: &PageLayout) -> Result<Drawing> {
        let _timer = self.context.log.stage("figure");
        let mut drawing = plot::draw(self, page)?;
        drawing.kind = "A chord diagram.";
        drawing.idle_keys.extend(self.nodes.idle_keys());
        drawing.legends = self.legends(page)?;
        filled::describe(self.context, &self.names, &mut drawing);
        Ok(drawing)
    }

    fn listing(&self) -> Listing<'_> {
        let mut listing = self.nodes.listing(self.context);
        let places = crate::analysis::flow::places_in(&self.order);
        listing.sort_by(|_, row| places[row.node as usize]);
        listing
    }
}

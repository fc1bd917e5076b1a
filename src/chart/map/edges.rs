//! How a map draws its edges: one by one where they can be followed, and else as ink.

use super::{Map, is_crowded};
use crate::analysis::Context;
use crate::analysis::backbone::{self, Links};
use crate::base::statistics::quantile;
use crate::base::wording::three_digits;
use crate::chart::node_link::{EdgeStyle, Stage};
use crate::encode::{EdgeChannels, EdgeScales};
use crate::layout::Method;
use crate::mark::edges::{OnTop, usual_width};
use crate::scene::Halo;
use crate::style::Auto;
use crate::style::settings::input::Direction;
use crate::style::settings::map::{EdgeMixing, Tint};

/// Up to so many nodes and edges, at least so many millimetres apart, are read by their paths.
const MAX_PATH_NODES: usize = 400;
const MAX_PATH_EDGES: usize = 1000;
const MIN_PATH_SPACING: f32 = 6.0;
/// More edges than this cannot be followed, even where they are painted in order.
const MAX_FOLLOWED_EDGES: usize = 1500;
/// In a larger network, arrowheads can be read while there are no more edges than this for each node, and in all.
const MAX_HEADS_PER_NODE: usize = 2;
const MAX_HEADS: usize = 5000;
/// The bow that shows direction where arrowheads cannot.
const TELLING_CURVE: f32 = 0.14;

/// The nodes and the edges of a panel.
fn counts(stage: &Stage) -> [usize; 2] {
    [stage.plain_count(), stage.tables.edges.ends.len()].map(|count| count / stage.context.panel_count())
}

fn mixing(stage: &Stage) -> EdgeMixing {
    let [nodes, edges] = counts(stage);
    stage.context.settings.edges.mixing.or_decide_with(stage.context.log, "edges.mixing", || {
        if nodes <= MAX_PATH_NODES && edges <= MAX_PATH_EDGES && stage.spacing() >= MIN_PATH_SPACING {
            (EdgeMixing::Ordered, "the network is small enough to follow individual edges")
        } else {
            (EdgeMixing::Ink, "there are too many edges to follow one by one")
        }
    })
}

fn is_diagram(stage: &Stage) -> bool {
    mixing(stage) == EdgeMixing::Ordered
        && counts(stage)[1] <= MAX_FOLLOWED_EDGES
        && stage.spacing() >= MIN_PATH_SPACING
}

fn has_arrows(stage: &Stage) -> bool {
    let [nodes, edges] = counts(stage);
    let is_sparse = edges <= MAX_HEADS.min(nodes * MAX_HEADS_PER_NODE) && stage.spacing() >= MIN_PATH_SPACING * 0.6;
    let Context { settings, log, .. } = stage.context;
    settings.edges.arrows.or_decide(
        log,
        "edges.arrows",
        is_diagram(stage) || is_sparse,
        "arrowheads are drawn only if they are legible",
    )
}

/// How far edges bow, and whether that is what shows their direction.
fn curve(stage: &Stage) -> (f32, bool) {
    let settings = stage.context.settings;
    let lacks_heads = stage.tables.edges.are_directed.contains(&true) && !has_arrows(stage);
    let is_asked =
        settings.input.direction == Auto::Set(Direction::Directed) && settings.edges.arrows.given().is_none();
    let curve = match lacks_heads && is_asked {
        true => settings.edges.curve.or_number(
            stage.context.log,
            "edges.curve",
            TELLING_CURVE,
            "arrowheads would not be legible",
        ),
        false => settings.edges.curve.given().map_or(0.0, |curve| curve.0),
    };
    (curve, lacks_heads && curve > 0.0 && !settings.bundle.applies_to(stage.tables.edges.ends.len()))
}

/// Whether the figure draws directed edges with nothing to show which way they run.
pub fn hides_direction(stage: &Stage) -> bool {
    let is_directed = stage.context.settings.edges.show && stage.tables.edges.are_directed.contains(&true);
    is_directed && !has_arrows(stage) && !curve(stage).1
}

pub fn style(stage: &Stage, crowding: f32) -> EdgeStyle {
    let (context, spacing, is_diagram) = (stage.context, stage.spacing(), is_diagram(stage));
    let (settings, log) = (&context.settings.edges, context.log);
    if settings.width.given().is_none() && settings.width_by.given().is_none() {
        settings.weighted.or_decide(
            log,
            "edges.weighted",
            is_diagram,
            "width shows weight only if individual edges can be followed",
        );
    }
    let contrast = if is_diagram {
        34.0
    } else if backbone::is_dense(context) && matches!(backbone::links(context), Links::All(_)) {
        // Every pair is linked and none stands out, so the edges have little to say.
        17.0
    } else {
        27.0 + 18.0 * (libm::log2f(3.0 / crowding) / 3.0).clamp(0.0, 1.0)
    };
    let usual_width = usual_width(stage.page.side, spacing, stage.units.smallest_radius, crowding, is_diagram);
    let (curve, bows_show_direction) = curve(stage);
    EdgeStyle {
        scales: EdgeScales {
            width: is_diagram.then(|| EdgeScales::by_weight(context)),
            usual_width,
            dash_unit: usual_width.max(stage.page.type_sizes.note / 7.0),
            length_unit: stage.units.length,
            ..EdgeScales::default()
        },
        is_ordered: mixing(stage) == EdgeMixing::Ordered,
        is_diagram,
        on_top: OnTop::Short,
        thinning: 0.6,
        tint: Tint::Mix,
        contrast,
        fans: settings.fan.or_decide(
            log,
            "edges.fan",
            is_diagram,
            "parallel edges fan out only if individual edges can be followed",
        ),
        has_arrows: has_arrows(stage),
        curve,
        bows_show_direction,
        head: [2.6, (stage.units.smallest_radius * 1.1).max(0.6).min(spacing / 9.0)],
        reaches: Vec::new(),
        marks_selection: true,
    }
}

pub fn halo(map: &Map, stage: &Stage, style: &EdgeStyle, edges: &EdgeChannels) -> Option<Halo> {
    let settings =
        Some(&map.context.settings.halos).filter(|halos| halos.show && stage.tables.nodes.containers.is_empty())?;
    let gap = stage.units.smallest_radius * map.context.settings.nodes.gap.0;
    let is_crowded_in_print = map.context.settings.journal.0.is_some() && is_crowded(stage);
    let usual = if style.is_diagram {
        (gap * 0.5).min(stage.spacing() / 16.0)
    } else if matches!(*map.method, Method::Geo(_)) && map.is_wireframe() {
        // Stations lie so close that rings would cut the lines between them.
        0.0
    } else if is_crowded_in_print {
        // Rings as wide as the gaps would leave nothing of the edges between close nodes.
        (gap * 0.5).max(2.2 / stage.page.page.pixels_per_mm())
    } else {
        // A ring thinner than a line would only cost time.
        Some(gap * if settings.softness.0 > 0.0 { 1.0 } else { 0.6 })
            .filter(|&width| width >= edges.usual_width * 1.5)
            .unwrap_or(0.0)
    };
    let reason = "about the gap between nodes, if that is wider than an edge";
    let width = settings.width.or_number(map.context.log, "halos.width", usual, reason).min(stage.spacing() * 2.0);
    // An edge that can be followed keeps its look up to its dot.
    let mut halo = Halo { width, softness: 0.0, stub_opacity: 0.0, stub_tint: 0.0 };
    if !style.is_diagram {
        // A ring of a pixel or two has no room to fade in.
        halo.softness = if is_crowded_in_print || is_crowded(stage) && width < edges.usual_width * 4.0 {
            0.0
        } else {
            settings.softness.0
        };
        // Where nearly every pair is linked, full stubs would give every dot the same fringe.
        halo.stub_opacity = if backbone::is_dense(map.context) { 0.0 } else { settings.opacity.0 };
        halo.stub_tint =
            if edges.color.as_ref().is_some_and(|color| color.guide.is_some()) { 0.0 } else { settings.tint.0 };
    }
    (width > 0.0).then_some(halo)
}

/// A table of all pairs, such as correlations, is a hairball until it is thresholded.
pub fn suggest_threshold(context: &Context) {
    const EDGES_PER_NODE: usize = 4;
    let Context { settings, prepared, network, log, .. } = context;
    let is_whole = settings.edges.show && settings.filter.edges.is_empty() && !settings.weight.invert;
    let Some(name) = prepared.weight_name.as_ref().filter(|_| is_whole && backbone::is_dense(context)) else { return };
    if matches!(backbone::links(context), Links::Strongest(_)) {
        let share = (network.node_count() * EDGES_PER_NODE) as f32 / network.edge_count() as f32;
        let threshold = three_digits(quantile(prepared.weights.to_vec(), 1.0 - share).into());
        let value = if prepared.is_signed() { format!("abs({name})") } else { name.clone() };
        log.notice(format!(
            "most pairs of nodes have an edge; to draw only the strongest, add --edges-where '{value}>={threshold}'"
        ));
    }
}

pub fn tell_of_ignored_styles(Context { network, settings, log, .. }: &Context) {
    let edges = &settings.edges;
    let is_colored = edges.color_by.given().is_some() || edges.tint.given().is_some();
    let lost = [("color", is_colored), ("style", edges.dash_by.given().is_some())];
    let lost = lost.iter().filter(|(name, is_replaced)| !is_replaced && network.edge_attributes.find(name).is_some());
    let names: Vec<&str> = lost.map(|(name, _)| *name).collect();
    if network.origin.is_dot() && !names.is_empty() {
        let names = names.join("` and `");
        log.notice(format!(
            "a network map ignores the `{names}` of DOT edges; use --layout layered to draw them as given"
        ));
    }
}

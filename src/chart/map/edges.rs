//! How a map draws its edges: one by one where they can be followed, and else as ink.

use super::Map;
use crate::analysis::Context;
use crate::analysis::backbone::{self, Links};
use crate::base::statistics::quantile;
use crate::base::wording::three_digits;
use crate::chart::node_link::{Arrows, EdgeStyle, Stage};
use crate::design::Arrangement;
use crate::design::edges::TELLING_CURVE;
use crate::encode::EdgeScales;
use crate::mark::edges::OnTop;
use crate::mark::heavy::HeavyEdges;
use crate::network::LineStroke;
use crate::style::Auto;
use crate::style::settings::input::Direction;
use crate::style::settings::map::{EdgeMixing, Tint};

/// Whether width may show a number, so that some edges may be heavy.
fn has_widths(stage: &Stage) -> bool {
    let Context { settings, prepared, .. } = stage.context;
    prepared.weights_vary() || stage.tables.edges.merged.is_some() || settings.edges.width_by.given().is_some()
}

/// The radius that each dot claims in the layout. Those at the heaviest edges claim more, or the dots would hide the edges.
pub fn claims(map: &Map, stage: &Stage, radii: &[f32]) -> Vec<f32> {
    let mut claims = radii.to_vec();
    let settings = &stage.context.settings.edges;
    let table = &stage.tables.edges;
    let shows_weights = settings.show && settings.weighted.or(true) && stage.context.prepared.weights_vary();
    if !shows_weights || !map.method.is_by_forces() {
        return claims;
    }
    let Some(heavy) = HeavyEdges::among(&table.weights, stage.design.max_heavy_edges()) else { return claims };
    for (ends, &weight) in table.ends.iter().zip(table.weights.iter()) {
        let room = stage.design.room_for_heavy_edges() * heavy.prominence(weight);
        for end in ends.map(|end| end as usize) {
            claims[end] = claims[end].max(radii[end] + room);
        }
    }
    claims
}

pub fn arrows(stage: &Stage) -> Arrows {
    let Context { settings, log, .. } = stage.context;
    if stage.design.arrangement == Arrangement::Branches && settings.edges.arrows.given().is_none() {
        return Arrows::None;
    }
    let are_legible = stage.design.has_arrowheads();
    let is_directed = stage.tables.edges.has_directed();
    if !are_legible && is_directed && has_widths(stage) && settings.edges.arrows.given().is_none() {
        // Neither value of the key would repeat this, so no choice is logged.
        return Arrows::OnHeavy;
    }
    let reason = "arrowheads are drawn only if they are legible";
    Arrows::all_or_none(settings.edges.arrows.or_decide(log, "edges.arrows", are_legible, reason))
}

/// How far edges bow, and whether that is what shows their direction.
fn curve(stage: &Stage) -> (f32, bool) {
    let Context { settings, log, .. } = stage.context;
    let lacks_heads = stage.tables.edges.has_directed()
        && arrows(stage) != Arrows::All
        && stage.design.arrangement != Arrangement::Branches;
    let is_asked =
        settings.input.direction == Auto::Set(Direction::Directed) && settings.edges.arrows.given().is_none();
    let curve = if lacks_heads && is_asked {
        settings.edges.curve.or_number(log, "edges.curve", TELLING_CURVE, "arrowheads would not be legible")
    } else {
        settings.edges.curve.given().map_or(0.0, |curve| curve.0)
    };
    (curve, lacks_heads && curve > 0.0 && !settings.bundle.applies_to(stage.tables.edges.ends.len()))
}

/// Whether the figure draws directed edges with nothing to show which way most of them run.
pub fn hides_direction(stage: &Stage) -> bool {
    let is_directed = stage.context.settings.edges.show && stage.tables.edges.has_directed();
    is_directed && stage.design.arrangement != Arrangement::Branches && arrows(stage) != Arrows::All && !curve(stage).1
}

pub fn style(stage: &Stage, crowding: f32) -> EdgeStyle {
    let Stage { context, design, units, .. } = stage;
    let settings = &context.settings.edges;
    let mixing = settings.mixing.or_decide_with(context.log, "edges.mixing", || {
        if design.can_follow_edges() {
            (EdgeMixing::Ordered, "the network is small enough to follow individual edges")
        } else {
            (EdgeMixing::Ink, "there are too many edges to follow one by one")
        }
    });
    let can_be_followed = mixing == EdgeMixing::Ordered && design.traceability() > 0.0;
    let are_untelling = backbone::is_dense(context) && matches!(backbone::links(context), Links::All(_));
    let usual_width = design.edge_width(crowding, design.plain_radius(units.smallest_radius));
    let has_widths = has_widths(stage) || !context.network.looks.edge_widths.is_empty();
    let (curve, bows_show_direction) = curve(stage);
    let reason = "parallel edges fan out only if individual edges can be followed";
    EdgeStyle {
        scales: EdgeScales {
            width: has_widths.then(|| EdgeScales::by_weight(context)),
            usual_width,
            widening: design.widening(usual_width, stage.largest_radius()),
            dash_unit: usual_width.max(stage.page.type_sizes.note / 7.0),
            length_unit: units.length,
            ..EdgeScales::default()
        },
        is_ordered: mixing == EdgeMixing::Ordered,
        traceability: design.traceability(),
        can_be_followed,
        on_top: OnTop::Short,
        thinning: design.edge_thinning(),
        tint: Tint::Mix,
        contrast: design.edge_contrast(crowding, are_untelling),
        fans: settings.fan.or_decide(context.log, "edges.fan", can_be_followed, reason),
        arrows: arrows(stage),
        curve,
        bows_show_direction,
        head: design.head(design.plain_radius(units.smallest_radius)),
        reaches: Vec::new(),
        marks_selection: true,
    }
}

/// A table of all pairs, such as correlations, is a hairball until it is thresholded.
pub fn suggest_threshold(context: &Context) {
    const EDGES_PER_NODE: usize = 4;
    let Context { settings, prepared, network, log, .. } = context;
    let is_whole = settings.edges.show && settings.filter.edges.is_empty() && !settings.weight.invert;
    let Some(name) = &prepared.weight_name else { return };
    if !is_whole || !backbone::is_dense(context) {
        return;
    }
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
    let mut names = Vec::new();
    if !is_colored && !network.looks.edge_colors.is_empty() {
        names.push("color");
    }
    if edges.dash_by.given().is_none()
        && network.looks.lines.iter().any(|line| line.is_bold || line.stroke != LineStroke::Solid)
    {
        names.push("style");
    }
    if network.origin.diagram.is_drawing && !names.is_empty() {
        let names = names.join("` and `");
        log.notice(format!(
            "a network map ignores the `{names}` of DOT edges; use --layout layered to draw them as given"
        ));
    }
}

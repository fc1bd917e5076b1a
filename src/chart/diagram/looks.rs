//! The looks that a drawing's file gives its boxes and edges, where no channel has a say.

use std::borrow::Cow;

use crate::analysis::Context;
use crate::base::color::Rgb;
use crate::base::vocabulary::{Dash, NodeShape};
use crate::base::wording::counted;
use crate::chart::node_link::Stage;
use crate::encode::EdgeChannels;
use crate::network::{Column, Table};
use crate::read::dot_colors;
use crate::scene::{Edge, Link, Node};

/// Graphviz's attributes that we do not draw: those that tell the reader something, and those of its own looks and layout.
const IGNORED_CONTENT: &str = "arrowhead arrowtail headlabel image layer lhead ltail taillabel";
const IGNORED_LOOKS: &str = "area arrowsize bgcolor compound concentrate decorate distortion fixedsize fontname fontsize \
    gradientangle group headclip headport height labelangle labeldistance labelfloat labeljust labelloc len margin minlen \
    nodesep ordering orientation ranksep ratio regular rotate samehead sametail sides size skew splines tailclip tailport \
    weight width";

/// Of boxes whose colour says nothing.
const SLATE: Rgb = Rgb([74, 112, 156]);

/// The outline that a file asks for.
#[derive(Clone, Copy)]
pub struct Form {
    pub shape: NodeShape,
    pub sides: u8,
    pub is_round: bool,
    pub is_doubled: bool,
    pub is_bare: bool,
}

pub fn is_dot(context: &Context) -> bool {
    context.network.origin.is_dot()
}

pub fn node_attribute<'a>(context: &Context<'a>, name: &str, node: usize) -> Option<Cow<'a, str>> {
    attribute(context, &context.network.node_attributes, name, node)
}

/// Only DOT's attributes are known to be about the drawing.
pub fn attribute<'a>(context: &Context, table: &'a Table, name: &str, row: usize) -> Option<Cow<'a, str>> {
    table.columns.iter().find(|column| column.name == name).filter(|_| is_dot(context))?.text(row)
}

pub fn color(context: &Context, table: &Table, name: &str, row: usize) -> Option<Rgb> {
    let scheme = attribute(context, table, "colorscheme", row).unwrap_or_default();
    dot_colors::parse(dot_colors::first_paint(&attribute(context, table, name, row)?)?, &scheme)
}

impl Form {
    /// `encoded` is the channel's shape, where it has a say.
    pub fn of(context: &Context, node: usize, encoded: Option<NodeShape>) -> Self {
        let name = context
            .network
            .looks
            .shapes
            .get(node)
            .and_then(Option::as_deref)
            .filter(|_| encoded.is_none())
            .unwrap_or_default();
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let (shape, sides) = match name {
            _ if has(&["ellipse", "oval", "circle", "egg", "point", "disc"]) => (NodeShape::Disc, 0),
            _ if has(&["diamond", "rhomb"]) => (NodeShape::Diamond, 0),
            _ if has(&["octagon"]) => (NodeShape::Hexagon, 8),
            _ if has(&["septagon", "heptagon"]) => (NodeShape::Hexagon, 7),
            _ if has(&["hexagon"]) => (NodeShape::Hexagon, 0),
            "pentagon" | "house" => (NodeShape::Pentagon, 0),
            "triangle" => (NodeShape::Triangle, 0),
            "triangle-down" => (NodeShape::TriangleDown, 0),
            _ => (encoded.unwrap_or(NodeShape::Square), 0),
        };
        let is_doubled = has(&["double", "triple"])
            || node_attribute(context, "peripheries", node)
                .is_some_and(|count| count.parse().is_ok_and(|count: u8| count > 1));
        Self {
            shape,
            sides,
            is_round: has(&["circle", "point"]),
            is_doubled,
            is_bare: matches!(name, "plaintext" | "plain" | "none"),
        }
    }
}

/// Whether the page shows the colours that the file gives its nodes.
pub fn shows_file_colors(stage: &Stage) -> bool {
    let settings = stage.context.settings;
    stage.nodes.color_field.is_none()
        && settings.nodes.color.given().is_none()
        && settings.nodes.color_by.given().is_none()
        && !settings.page.color.is_one_bit()
}

pub fn restyle_node(stage: &Stage, em: f32, form: Form, node: &mut Node) {
    let (context, row, background) = (stage.context, node.row as usize, stage.page.background());
    let style = node_attribute(context, "style", row).unwrap_or_default();
    let own = context.network.looks.colors.get(row).copied().flatten().filter(|_| shows_file_colors(stage));
    let is_filled = !is_dot(context) || style.contains("filled");
    let Some(border) = node.border.as_mut().filter(|_| stage.nodes.may_outline()) else { return };
    if let Some(own) = own {
        let line = color(context, &context.network.node_attributes, "color", row)
            .unwrap_or(own.mixed(stage.page.inks.strong, 0.5));
        (node.color, node.fill, border.paint.color) =
            (own, if is_filled { own } else { background.mixed(own, if own.is_gray() { 0.04 } else { 0.16 }) }, line);
        if (line.lightness() - background.lightness()).abs() < 35.0 {
            border.paint.color = line.mixed(stage.page.inks.strong, 0.35);
        }
    } else if is_dot(context) && is_filled && shows_file_colors(stage) {
        node.fill = background.mixed(stage.page.inks.quiet, 0.2);
    } else if shows_file_colors(stage) && context.settings.page.color.has_hues() {
        let line = context.settings.inked(SLATE);
        (node.fill, border.paint.color) = (background.mixed(line, 0.12), line);
    }
    let weight = node_attribute(context, "penwidth", row)
        .and_then(|width| width.parse().ok())
        .unwrap_or(if style.contains("bold") { 2.0 } else { 1.0 });
    border.width = stage.page.line(border.width * boldness(weight));
    if form.is_doubled {
        (border.double, border.width) = (true, (em * 0.24).max(stage.page.thinnest_line * 3.0));
    }
    // A broken border is drawn as a faint one.
    if style.contains("dashed") || style.contains("dotted") {
        border.paint.opacity = 0.45;
    }
}

/// What a pen's width in points multiplies the usual line by.
fn boldness(points: f32) -> f32 {
    if points.is_finite() { libm::powf(points.clamp(0.3, 12.0), 0.65) } else { 1.0 }
}

pub fn restyle_edges(stage: &Stage, em: f32, channels: &EdgeChannels, edges: &mut [Edge]) {
    let Context { network, settings, .. } = stage.context;
    let has_colors =
        channels.color.is_none() && settings.edges.tint.given().is_none() && !settings.page.color.is_one_bit();
    let has_widths = channels.width.is_constant() && !channels.is_width_given;
    for (index, edge) in edges.iter_mut().enumerate() {
        let Some(row) = stage.tables.edges.first(index).map(|row| row as usize) else { continue };
        let style = attribute(stage.context, &network.edge_attributes, "style", row).unwrap_or_default();
        let is_seen = |color: &Rgb| has_colors && (color.lightness() - stage.page.background().lightness()).abs() > 8.0;
        if let Some(color) = network.looks.edge_colors.get(row).copied().flatten().filter(is_seen) {
            edge.color = if color.is_gray() { color.mixed(edge.color, 0.6) } else { color };
        }
        let weight = network.looks.edge_widths.get(row).copied().flatten().or(style.contains("bold").then_some(2.0));
        edge.width = stage.page.line(edge.width * weight.filter(|_| has_widths).map_or(1.0, boldness));
        let dash = [("dashed", 0.45, 0.28), ("dotted", 0.1, 0.2)]
            .into_iter()
            .find(|(name, ..)| style.contains(name) && channels.is_dash_free());
        edge.dash = dash.map(|(_, on, off)| Dash { on, off }.scaled(em)).or(edge.dash);
    }
}

/// Whether an address is http, https or relative. Browsers skip blanks and control characters in a scheme.
fn is_safe(address: &str) -> bool {
    let start = address.split(['/', '?', '#']).next().unwrap_or_default();
    let is_relative = !start.contains(':') && !address.starts_with("//") && !address.contains('\\');
    !address.contains(char::is_control)
        && (is_relative || ["http:", "https:"].iter().any(|scheme| start.eq_ignore_ascii_case(scheme)))
}

pub fn links(context: &Context) -> Vec<Link> {
    let mut refused = 0;
    let link = |node: usize| {
        let text = |name: &str| node_attribute(context, name, node).map(|text| text.trim().to_owned());
        let address = text("URL").or_else(|| text("href")).filter(|address| {
            refused += usize::from(!is_safe(address));
            is_safe(address)
        });
        let tooltip = text("tooltip");
        (address.is_some() || tooltip.is_some()).then(|| Link {
            node: node as u32,
            address: address.unwrap_or_default(),
            tooltip: tooltip.unwrap_or_default(),
        })
    };
    let links = (0..context.network.node_count()).filter_map(link).collect();
    if refused > 0 {
        context.log.warn(
            format!("left out {} that is not http, https or relative", counted(refused, "URL"))
                .replace("URLs that is", "URLs that are"),
        );
    }
    links
}

pub fn tell_of_ignored(context: &Context) {
    let network = context.network;
    // An arrowhead that is plain or absent is drawn as asked.
    let is_drawn = |column: &&Column| {
        let is_plain = |row: usize| column.text(row).is_none_or(|shape| shape == "none" || shape == "normal");
        ["arrowhead", "arrowtail"].contains(&column.name.as_str()) && (0..column.row_count()).all(is_plain)
    };
    let of_rows = network.node_attributes.columns.iter().chain(&network.edge_attributes.columns);
    let of_rows = of_rows.filter(|column| !is_drawn(column)).map(|column| &column.name);
    let given: Vec<&String> = of_rows.chain(network.origin.diagram.attributes.iter().map(|(name, _)| name)).collect();
    let sentence = |names: &str| {
        let ignored: Vec<&str> =
            names.split(' ').filter(|name| is_dot(context) && given.iter().any(|own| own == name)).collect();
        let count = counted(ignored.len(), "attribute");
        (!ignored.is_empty()).then(|| format!("ignored {count} of the DOT file: {}", ignored.join(", ")))
    };
    sentence(IGNORED_CONTENT).into_iter().for_each(|text| context.log.warn(text));
    sentence(IGNORED_LOOKS).into_iter().for_each(|text| context.log.notice(text));
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_web_and_relative_addresses_are_safe() {
        for address in ["https://example.org/a?b=c:d", "HTTP://example.org", "src/a.rs#L1", "../a:b", "#top"] {
            assert!(super::is_safe(address), "{address}");
        }
        for address in [
            "javascript:alert(1)",
            "java\tscript:alert(1)",
            "data:text/html,x",
            "file:///a",
            "//example.org",
            "\\\\host\\a",
        ] {
            assert!(!super::is_safe(address), "{address}");
        }
    }
}

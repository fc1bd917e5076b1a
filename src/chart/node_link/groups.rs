//! Titled outlines around groups: boxes for those that a file nests, and hulls for the values of an attribute.

use super::placement::GroupOutline;
use super::stage::Stage;
use crate::analysis::Nesting;
use crate::base::geometry::{Rect, point};
use crate::chart::kind::Drawing;
use crate::label::{Align, Placer};
use crate::layout::layered::titles::{INSET, PLACES};
use crate::network::LineStroke;
use crate::scene::{Label, Mark, Node, NodeShape, Owner, Pen, Role, Shape, TextRole, body, polyline};

/// The nodes of the outline's panel that lie in its group, or in one within it.
fn members(stage: &Stage, nesting: &Nesting, outline: &GroupOutline) -> Vec<usize> {
    let is_member = |&node: &usize| {
        stage.context.network.panels.of_node(node) == outline.panel
            && nesting.outward(nesting.group_of(stage.context.twin(node))).any(|own| own == outline.group)
    };
    (0..stage.context.network.node_count()).filter(is_member).collect()
}

/// A node that others are nested in takes the place of its box, so that its edges end there.
pub fn as_outline(stage: &Stage, node: Node) -> Node {
    let twin = Some(stage.context.twin(node.row as usize) as u32);
    let panel = stage.context.network.panels.of_node(node.row as usize);
    let Some(outline) = stage.placement.outlines.iter().find(|own| own.node == twin && own.panel == panel) else {
        return node;
    };
    let radius = outline.area.width().min(outline.area.height()) / 2.0;
    let mut node = Node { radius, stretch: 1.0, shape: NodeShape::Square, border: None, is_aside: true, ..node };
    node.stretch_to(outline.area, outline.title.size * 0.5, None);
    node
}

/// The outlines that are drawn, each with its number among the drawing's shapes. They come first there.
fn on_page<'a>(stage: &'a Stage) -> impl Iterator<Item = (usize, &'a GroupOutline)> {
    stage.placement.outlines.iter().filter(|outline| stage.context.is_on_page(outline.panel)).enumerate()
}

/// Draws the placement's outlines.
pub fn draw(stage: &Stage, nesting: &Nesting, drawing: &mut Drawing) {
    let page = stage.page;
    let background = page.background();
    let is_one_bit = page.page.color_model.is_one_bit();
    let mut marks = Vec::new();
    for (number, outline) in on_page(stage) {
        let GroupOutline { group, area, hull, title, .. } = outline;
        let look = &nesting.groups[*group as usize].look;
        let members = members(stage, nesting, outline);
        // A group whose nodes all have one colour takes it, unless the file has designed the group.
        let class = members.first().and_then(|&node| stage.nodes.group_of(node));
        let is_uniform = !nesting.is_own && members.iter().all(|&node| stage.nodes.group_of(node) == class);
        let hue = if is_uniform { class.map(|class| stage.nodes.group_color(class)) } else { None };
        let depth = nesting.outward(Some(*group)).count().min(3) as f32;
        let fill = match (look.fill, hue) {
            // Half of a fill that was chosen for white paper would make a dark page as gray as its edges.
            (Some(color), _) => background.mixed(color, if background.is_dark() { 0.14 } else { 0.5 }),
            (None, Some(hue)) => background.mixed(hue, 0.07),
            (None, None) => background.mixed(page.inks.quiet, 0.03 * depth),
        };
        let line = look.line_color.or(hue).map_or(page.inks.rule, |color| color.mixed(background, 0.3));
        let mut pen = Pen::solid(if is_one_bit { page.inks.strong } else { line }, page.line(title.size / 14.0));
        if look.stroke != LineStroke::Solid {
            pen.dash = vec![title.size * 0.4, title.size * 0.25];
        }
        if !look.is_hidden {
            let path = if hull.is_empty() { body::rounded(*area, title.size * 0.5) } else { polyline(hull, true) };
            let mark = Mark::of(path, (!is_one_bit).then_some(fill.into()), Some(pen));
            marks.extend(mark.map(|mark| mark.of_shape(number)));
        }
        drawing.shapes.insert(
            number,
            Shape {
                role: if hull.is_empty() { Role::Box } else { Role::Hull },
                members: members.into_iter().map(|node| stage.context.network.ids[node].clone()).collect(),
                color: fill,
                points: if hull.is_empty() { area.corners().into() } else { hull.clone() },
                value: None,
            },
        );
    }
    drawing.picture.add_marks("groups", marks);
}

/// Where a title stands if nothing is in its way: within the top of a box, or over a hull.
pub fn title_area(outline: &GroupOutline) -> Rect {
    let title = outline.title.extent();
    let em = outline.title.size;
    let corner = if outline.hull.is_empty() {
        outline.area.top_left() + INSET * em
    } else {
        point(outline.area.center().x - title.x / 2.0, outline.area.top - title.y - em * 0.1)
    };
    Rect::sized(corner.x, corner.y, title.x, title.y)
}

/// With a placer, each title slides along its box to where the fewest edges cross.
pub fn titles(stage: &Stage, mut placer: Option<&mut Placer>) -> Vec<Label> {
    let ink = stage.page.inks.quiet.mixed(stage.page.inks.strong, 0.35);
    let mut labels = Vec::new();
    for (number, outline) in on_page(stage).filter(|(_, outline)| !outline.title.is_empty()) {
        let em = outline.title.size;
        let mut area = title_area(outline);
        if let Some(placer) = &mut placer {
            let spare = (outline.area.right - area.right - em * INSET.x).max(0.0);
            let place = |step: u8| area.moved(point(spare * f32::from(step) / f32::from(PLACES), 0.0));
            let cost = |place: &Rect| {
                (placer.is_claimed(*place), placer.obstacles.lines_through(place.grown(em * 0.1)).count())
            };
            area = (0..=PLACES).map(place).min_by_key(cost).unwrap_or(area);
            placer.claim(area);
        }
        let label = outline.title.clone().at(area.top_left(), Align::Left, ink);
        labels.push(Label { role: TextRole::Group, owner: Owner::Shape(number as u32), clearing: em * 0.2, ..label });
    }
    labels
}

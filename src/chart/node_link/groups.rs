//! Titled outlines around groups: boxes for those that a file nests, and hulls for the values of an attribute.

use super::Stage;
use crate::analysis::Nesting;
use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect, point};
use crate::chart::kind::Drawing;
use crate::label::{Align, Block, Placer};
use crate::read::dot_colors;
use crate::scene::{Label, Mark, Node, Pen, Role, Shape, TextRole, body, polyline};

/// A title is tried at so many places along its box's top.
const TITLE_PLACES: u8 = 16;

pub struct Outline {
    pub group: u32,
    pub panel: usize,
    pub area: Rect,
    /// Empty for a box.
    pub hull: Vec<Point>,
    /// Its size is the length that all else goes by.
    pub title: Block,
}

/// The box of each group around its members' areas, with room for a title of each of these extents.
pub fn enclosing(
    nesting: &Nesting,
    members: impl Iterator<Item = (Option<u32>, Rect)>,
    padding: f32,
    titles: &[Point],
) -> Vec<Option<Rect>> {
    let mut areas: Vec<Option<Rect>> = vec![None; nesting.groups.len()];
    let add = |areas: &mut [Option<Rect>], group: Option<u32>, area: Rect| {
        group
            .into_iter()
            .for_each(|group| areas[group as usize] = Some(areas[group as usize].map_or(area, |own| own.union(area))));
    };
    members.for_each(|(group, area)| add(&mut areas, group, area));
    for (group, title) in titles.iter().enumerate().rev() {
        let Some(inner) = areas[group] else { continue };
        let area = Rect {
            top: inner.top - title.y,
            ..Rect::centered(inner.center(), inner.width().max(title.x), inner.height())
        }
        .grown(padding);
        areas[group] = Some(area);
        add(&mut areas, nesting.groups[group].parent, area);
    }
    areas
}

/// The nodes of the outline's panel that lie in its group, or in one within it.
fn members(stage: &Stage, nesting: &Nesting, group: u32, panel: usize) -> Vec<usize> {
    let is_member = |&node: &usize| {
        stage.context.network.panels.of_node(node) == panel
            && nesting.outward(nesting.group_of(stage.context.twin(node))).any(|own| own == group)
    };
    (0..stage.context.network.node_count()).filter(is_member).collect()
}

/// Gives each node that others are nested in the place of its box, so that its edges end there.
pub fn restyle_containers(stage: &Stage, nesting: &Nesting, outlines: &[Outline], nodes: &mut [Node]) {
    for (index, node) in nodes.iter_mut().enumerate().filter(|(node, _)| stage.tables.nodes.is_container(*node)) {
        let twin = Some(stage.context.twin(index) as u32);
        let Some(outline) = outlines.iter().find(|own| {
            nesting.groups[own.group as usize].node == twin && own.panel == stage.context.network.panels.of_node(index)
        }) else {
            continue;
        };
        let radius = outline.area.width().min(outline.area.height()) / 2.0;
        *node = Node {
            radius,
            stretch: 1.0,
            shape: crate::scene::NodeShape::Square,
            border: None,
            is_aside: true,
            ..node.clone()
        };
        node.stretch_to(outline.area, outline.title.size * 0.5, 0);
    }
}

pub fn draw(stage: &Stage, nesting: &Nesting, outlines: &[Outline], drawing: &mut Drawing) {
    let (page, background) = (stage.page, stage.page.background());
    let mut marks = Vec::new();
    for Outline { group, panel, area, hull, title } in outlines {
        let own = &nesting.groups[*group as usize];
        let attribute =
            |name: &str| own.attributes.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str());
        let has_style = |style: &str| attribute("style").is_some_and(|styles| styles.contains(style));
        let given = |name: &str| {
            dot_colors::parse(dot_colors::first_paint(attribute(name)?)?, attribute("colorscheme").unwrap_or_default())
        };
        let members = members(stage, nesting, *group, *panel);
        let is_uniform =
            |class: &u32| members.iter().all(|&node| stage.nodes.group_of(node) == Some(*class)) && !nesting.is_own;
        let hue = members
            .first()
            .and_then(|&node| stage.nodes.group_of(node))
            .filter(is_uniform)
            .map(|class| stage.nodes.group_color(class));
        let depth = nesting.outward(Some(*group)).count().min(3) as f32;
        let filling = given("fillcolor").or(given("color")).filter(|_| has_style("filled")).or(given("bgcolor"));
        let usual: Rgb = hue.map_or(background.mixed(page.inks.quiet, 0.03 * depth), |hue| background.mixed(hue, 0.07));
        let fill = filling.map_or(usual, |color| background.mixed(color, 0.5));
        let line =
            given("pencolor").or(given("color")).or(hue).map_or(page.inks.rule, |color| color.mixed(background, 0.3));
        let mut pen = Pen::solid(
            if page.page.color_model.is_one_bit() { page.inks.strong } else { line },
            page.line(title.size / 14.0),
        );
        pen.dash.extend(
            [title.size * 0.4, title.size * 0.25].into_iter().filter(|_| has_style("dashed") || has_style("dotted")),
        );
        let path = if hull.is_empty() { body::rounded(*area, title.size * 0.5) } else { polyline(hull, true) };
        let is_filled = !page.page.color_model.is_one_bit();
        marks.extend(
            Mark::of(path, is_filled.then_some(fill.into()), Some(pen))
                .filter(|_| !has_style("invis"))
                .map(|mark| mark.of_shape(drawing.shapes.len())),
        );
        let (role, points) =
            if hull.is_empty() { (Role::Box, area.corners().into()) } else { (Role::Hull, hull.clone()) };
        let members = members.into_iter().map(|node| stage.context.network.ids[node].clone()).collect();
        drawing.shapes.push(Shape { role, members, color: fill, points, value: None });
    }
    drawing.picture.add_marks("groups", marks);
}

/// Where a title stands if nothing is in its way: within the top of a box, or over a hull.
pub fn title_area(outline: &Outline) -> Rect {
    let (title, em) = (outline.title.extent(), outline.title.size);
    let corner = if outline.hull.is_empty() {
        outline.area.top_left() + point(0.6, 0.35) * em
    } else {
        point(outline.area.center().x - title.x / 2.0, outline.area.top - title.y - em * 0.1)
    };
    Rect::sized(corner.x, corner.y, title.x, title.y)
}

/// With a placer, each title slides along its box to where the fewest edges cross.
pub fn titles(stage: &Stage, outlines: &[Outline], mut placer: Option<&mut Placer>) -> Vec<Label> {
    let label = |outline: &Outline| {
        let (mut area, em) = (title_area(outline), outline.title.size);
        if let Some(placer) = &mut placer {
            let spare = (outline.area.right - area.right - em * 0.6).max(0.0);
            let places = (0..=TITLE_PLACES)
                .map(|step| area.moved(point(spare * f32::from(step) / f32::from(TITLE_PLACES), 0.0)));
            area = places
                .min_by_key(|place| {
                    (placer.is_claimed(*place), placer.obstacles.lines_through(place.grown(em * 0.1)).count())
                })
                .unwrap_or(area);
            placer.claim(area);
        }
        let ink = stage.page.inks.quiet.mixed(stage.page.inks.strong, 0.35);
        Label {
            role: TextRole::Group,
            clearing: em * 0.2,
            ..outline.title.clone().at(area.top_left(), Align::Left, ink)
        }
    };
    outlines.iter().filter(|outline| !outline.title.is_empty()).map(label).collect()
}

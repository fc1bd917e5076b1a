//! What is drawn on a box beyond its outline: its cells and images, a dashed border, and the sign of its kind.

use std::collections::BTreeMap;

use crate::base::geometry::{Point, Rect, bezier, point};
use crate::base::vocabulary::State;
use crate::chart::kind::Drawing;
use crate::chart::node_link::Stage;
use crate::design::diagrams::{BORDER, ORNAMENT};
use crate::label::{BoxTexts, SetCell};
use crate::mark::artwork::Artwork;
use crate::network::{LineStroke, Ornament};
use crate::scene::{BoxCell, Image, Mark, Node, Owner, Paint, Pen};

/// In ems, on and off.
const DASHED: [f32; 2] = [0.45, 0.2];
const DOTTED: [f32; 2] = [0.15, 0.09];

pub fn draw(stage: &Stage, texts: &BoxTexts, images: &BTreeMap<String, Artwork>, em: f32, drawing: &mut Drawing) {
    // Boxes that show one file at one size share its pixels.
    let mut sampled: BTreeMap<(&str, u32), Image> = BTreeMap::new();
    let mut all_marks = Vec::new();
    let mut cells = Vec::new();
    for (dot, (node, own)) in (0..).zip(drawing.picture.nodes.iter().zip(&texts.nodes)) {
        if stage.tables.nodes.is_container(node.row as usize) || node.state == State::Hidden || own.is_invisible {
            continue;
        }
        let color = node
            .border
            .filter(|_| node.state == State::Plain)
            .map_or(stage.page.inks.quiet, |border| border.paint.color);
        let opacity = if node.state < State::Plain { node.opacity } else { 1.0 };
        let pen = Pen::solid(Paint { color, opacity }, stage.page.line(em * BORDER));
        let on_page =
            |area: Rect| Rect::centered(node.center + area.center() * em, area.width() * em, area.height() * em);
        let set: Vec<SetCell> = own
            .content
            .iter()
            .flat_map(|content| &content.cells)
            .map(|cell| SetCell { area: on_page(cell.area), ..cell.clone() })
            .collect();
        let mut marks = fills(stage, node, &set, opacity);
        marks.extend(rules(node, &set, &pen, own.outline.is_bare));
        marks.extend(ornament(node, own.outline.ornament, em).iter().filter_map(|line| Mark::line(line, pen.clone())));
        if let Some(content) = &own.content {
            let ink = Pen::solid(Paint { color: stage.page.inks.strong, opacity }, pen.width);
            for rule in &content.rules {
                marks.extend(Mark::line(&rule.map(|at| node.center + at * em), ink.clone()));
            }
            for (name, area) in &content.images {
                let area = on_page(*area);
                let sample = || images[name].image(area, stage.page.page.pixels_per_mm());
                let image = sampled.entry((name, area.width() as u32)).or_insert_with(sample);
                marks.push(Mark::Image(Image { area, ..image.clone() }));
            }
        }
        let stroke = stage.context.network.looks.box_of(node.row as usize).stroke;
        if let Some(border) =
            node.border.filter(|_| stroke != LineStroke::Solid && !own.outline.is_bare && node.state <= State::Plain)
        {
            let dash = if stroke == LineStroke::Dashed { DASHED } else { DOTTED }.map(|ems| ems * em).into();
            marks.extend(Mark::of(node.outline(node.radius), None, Some(Pen { width: border.width, dash, ..pen })));
        }
        all_marks.extend(marks.into_iter().map(|mark| mark.owned_by(Owner::Node(dot))));
        for SetCell { area, text, port, anchor, .. } in set {
            cells.extend(text.map(|text| BoxCell { row: node.row, text, port, area, anchor }));
        }
    }
    drawing.picture.cells = cells;
    drawing.picture.add_marks("cells", all_marks);
}

/// They stop short of the box's border.
fn fills(stage: &Stage, node: &Node, cells: &[SetCell], opacity: f32) -> Vec<Mark> {
    if stage.page.page.color_model.is_one_bit() {
        return Vec::new();
    }
    let within = node.bounds().grown(-node.border.map_or(0.0, |border| border.width));
    let fill = |cell: &SetCell| {
        let area = Rect {
            left: cell.area.left.max(within.left),
            top: cell.area.top.max(within.top),
            right: cell.area.right.min(within.right),
            bottom: cell.area.bottom.min(within.bottom),
        };
        Mark::rectangle(area, Some(Paint { color: cell.fill?, opacity }), None)
    };
    cells.iter().filter_map(fill).collect()
}

/// The sides of the cells that have borders. Where the box's own border lies on one, that is left out.
fn rules(node: &Node, cells: &[SetCell], pen: &Pen, is_bare: bool) -> Vec<Mark> {
    let within = node.bounds().grown(-pen.width - node.border.map_or(0.0, |border| border.width));
    let mut sides: Vec<[Point; 2]> = Vec::new();
    for SetCell { area, border, .. } in cells {
        let [top_left, top_right, bottom_right, bottom_left] = area.corners();
        let all = [
            (border.top, [top_left, top_right]),
            (border.bottom, [bottom_left, bottom_right]),
            (border.left, [top_left, bottom_left]),
            (border.right, [top_right, bottom_right]),
        ];
        sides.extend(all.into_iter().filter(|(has_rule, _)| *has_rule).map(|(_, side)| side));
    }
    sides.retain(|[from, to]| is_bare || within.contains(from.lerp(*to, 0.5)));
    let key = |side: &[Point; 2]| side.map(|at| [at.x, at.y].map(|mm| (mm * 100.0).round() as i64));
    sides.sort_by_key(key);
    sides.dedup_by_key(|side| key(side));
    sides.iter().filter_map(|side| Mark::line(side, pen.clone())).collect()
}

/// Lines within a rectangle that say what kind of thing it is.
fn ornament(node: &Node, kind: Ornament, em: f32) -> Vec<Vec<Point>> {
    let area = node.bounds().grown(-node.border.map_or(0.0, |border| border.width / 2.0));
    let Rect { left, top, right, bottom } = area;
    let unit = ORNAMENT * em;
    let tab = left + (unit * 3.0).min(area.width() / 2.0);
    let plug = |y: f32| {
        vec![
            point(left, y - unit / 4.0),
            point(left + unit, y - unit / 4.0),
            point(left + unit, y + unit / 4.0),
            point(left, y + unit / 4.0),
        ]
    };
    match kind {
        Ornament::None => Vec::new(),
        Ornament::Cylinder => {
            let [rim, dip] = [top + unit * 0.6, top + unit * 1.5];
            vec![bezier([point(left, rim), point(left, dip), point(right, dip), point(right, rim)], 16).collect()]
        }
        Ornament::Note => vec![vec![
            point(right - unit * 1.3, top),
            point(right - unit * 1.3, top + unit * 1.3),
            point(right, top + unit * 1.3),
        ]],
        Ornament::Tab => vec![vec![point(left, top + unit), point(tab, top + unit), point(tab, top)]],
        Ornament::Folder => vec![vec![
            point(left, top + unit),
            point(right - (tab - left), top + unit),
            point(right - (tab - left) + unit * 0.6, top),
        ]],
        Ornament::Component => vec![plug(area.center().y - unit * 0.7), plug(area.center().y + unit * 0.7)],
        Ornament::Solid => {
            let corner = point(right - unit, top + unit);
            vec![
                vec![point(left, top + unit), corner, point(corner.x, bottom)],
                vec![corner, point(right - unit * 0.2, top + unit * 0.2)],
            ]
        }
        Ornament::ThirdBorder => {
            let corners = node.body.iter().flat_map(|body| body.corners(node.shape));
            let inward = |corner: Point| node.center + corner * node.radius - corner.unit() * unit;
            let mut line: Vec<Point> = corners.map(inward).collect();
            line.extend(line.first().copied());
            vec![line]
        }
    }
}

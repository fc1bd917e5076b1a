//! A small scene that holds everything a scene can, for tests.

use std::sync::Arc;

use crate::base::color::Rgb;
use crate::base::geometry::{Point, Rect, point};
use crate::scene::*;
use crate::text::{ASCENT, Fonts, Weight};

const RED: Rgb = Rgb([200, 60, 50]);
const BLUE: Rgb = Rgb([40, 90, 190]);
const GREEN: Rgb = Rgb([30, 130, 80]);

const HEAD_SHAPES: [HeadShape; 6] = [
    HeadShape::Triangle,
    HeadShape::OpenTriangle,
    HeadShape::Bar,
    HeadShape::OpenCircle,
    HeadShape::Diamond,
    HeadShape::Crow,
];

pub fn sampler() -> Scene {
    let fonts = Arc::new(Fonts::new(None, false).unwrap());
    let background = Rgb::gray(92.0);
    let mut picture = network(&fonts, point(38.0, 38.0), 28.0);
    picture
        .layers
        .insert(0, Layer { name: "spreads", content: Content::Field(wash(Rect::sized(0.0, 0.0, 127.0, 76.2))) });
    picture.add_marks("marks", marks());
    let pivot = point(72.0, 70.0);
    let turned = |direction| label(&fonts, &["Turned", "text"], pivot, Weight::Regular).turned(direction, pivot);
    picture.add_labels("turned", vec![turned(Label::UPWARD), turned(point(-0.8, -0.6))]);
    let inset = network(&fonts, point(106.0, 60.0), 20.0);
    let inset = Inset { frame: Rect::sized(80.0, 40.0, 40.0, 30.0), background: Rgb::gray(75.0), picture: inset };
    picture.add_layer("inset", Content::Inset(Box::new(inset)));
    let paper = background;
    let background = Some(background);
    let color_model = ColorModel::Color;
    Scene {
        guides: Vec::new(),
        choices: Default::default(),
        page: Page {
            trim: 0.0,
            bleed: 0.0,
            width: 127.0,
            height: 76.2,
            dpi: 300.0,
            color_model,
            background,
            paper,
            crop: None,
        },
        picture,
        groups: Vec::new(),
        shapes: Vec::new(),
        legend: Vec::new(),
        about: About::default(),
        details: Details::default(),
        fonts,
        outline_text: false,
        max_vector_items: usize::MAX,
        min_image_dpi: 0.0,
        cmyk: None,
        has_whole_bytes: false,
    }
}

fn translucent(color: Rgb) -> Paint {
    Paint { color, opacity: 0.6 }
}

/// A ring of dots of every shape, joined by edges of every kind.
fn network(fonts: &Fonts, center: Point, radius: f32) -> Picture {
    let mut picture = Picture::default();
    for (index, shape) in NodeShape::ALL.into_iter().chain([NodeShape::Disc; 2]).enumerate() {
        let at = center + Point::at_angle(index as f32 * std::f32::consts::TAU / 12.0) * radius;
        let border =
            (index % 3 > 0).then_some(Border { paint: translucent(Rgb::BLACK), width: 0.9, double: index % 3 == 2 });
        let plain = Node::plain(index.to_string(), at, 3.0, [RED, BLUE, GREEN][index % 3]);
        picture.nodes.push(Node { shape, border, opacity: if index % 4 == 3 { 0.5 } else { 1.0 }, ..plain });
    }
    let soft = Halo { width: 4.0, softness: 0.6, stub_opacity: 0.8, stub_tint: 0.5 };
    let casing = Casing { paint: Rgb::WHITE.into(), width: 0.4 };
    add_edges(&mut picture, 2, Mixing::Ink, Blend::Multiply, Some(soft));
    add_edges(&mut picture, 5, Mixing::Ordered(Some(casing)), Blend::Normal, Some(Halo { softness: 0.0, ..soft }));
    add_edges(&mut picture, 4, Mixing::Ordered(None), Blend::Screen, None);
    picture.add_layer("nodes", Content::Nodes((0..12).collect()));
    let over_dots = Some(OverDots { nodes: vec![0], color: Rgb::BLACK, casing });
    let labels = vec![
        Label {
            clearing: 0.8,
            over_dots,
            ..label(fonts, &["Split AVATAR"], center + point(radius - 17.0, 1.0), Weight::Semibold)
        },
        Label {
            casing: Some(Casing { paint: translucent(GREEN), ..casing }),
            ..label(fonts, &["Łódź <&>", "Київ q\u{301}"], center - point(14.0, 8.0), Weight::Regular)
        },
        Label {
            paint: translucent(RED),
            clearing: 0.8,
            ..label(fonts, &["SPACED"], center + point(-14.0, 10.0), Weight::Light)
        },
    ];
    picture.add_labels("labels", labels);
    picture
}

fn add_edges(picture: &mut Picture, stride: u32, mixing: Mixing, blend: Blend, halo: Option<Halo>) {
    let first = picture.edges.len() as u32;
    for source in 0..12 {
        let target = (source + stride) % 12;
        let [from, to] = [source, target].map(|end| picture.nodes[end as usize].center);
        let start = picture.points.len() as u32;
        if source % 2 == 0 {
            let bent =
                |share: f32| from.lerp(to, share * 0.9) + (to - from).perpendicular() * (share * (1.0 - share) * 0.3);
            picture.points.extend((0..=16).map(|step| bent(step as f32 / 16.0)));
        }
        picture.edges.push(Edge {
            row: Edge::NO_ROW,
            state: State::Plain,
            source,
            target,
            width: 0.4 + 0.2 * (source % 3) as f32,
            color: if source < 6 { BLUE } else { RED },
            opacity: if source % 3 == 0 { 0.95 } else { 0.5 },
            form: Some(Box::new(EdgeForm {
                dash: (source % 4 == 1).then_some(Dash { on: 2.0, off: 1.2 }),
                arrow: if source % 2 == 0 { 3.0 } else { 0.0 },
                tail_arrow: 0.0,
                head_shapes: [HEAD_SHAPES[(source / 2 + stride) as usize % HEAD_SHAPES.len()].into(); 2],
                route: start..picture.points.len() as u32,
            })),
        });
    }
    picture.add_layer("edges", Content::Edges(EdgeLayer { order: (first..first + 12).collect(), mixing, blend, halo }));
}

fn label(fonts: &Fonts, texts: &[&str], origin: Point, weight: Weight) -> Label {
    let size = 4.0;
    let tracking = if weight == Weight::Light { 0.2 } else { 0.0 };
    let place = |(row, text): (usize, &&str)| PlacedLine {
        origin: origin + point(0.0, 5.0 * row as f32),
        line: fonts.shape(text, weight, tracking),
    };
    let lines: Vec<PlacedLine> = texts.iter().enumerate().map(place).collect();
    let bounds = Rect::sized(origin.x, origin.y - ASCENT * size, lines[0].line.width * size, 5.0 * texts.len() as f32);
    Label {
        role: TextRole::Other,
        owner: Owner::None,
        text: texts.join(" "),
        bounds,
        direction: Label::LEVEL,
        size,
        lines,
        paint: BLUE.into(),
        casing: None,
        clearing: 0.0,
        over_dots: None,
    }
}

fn wash(area: Rect) -> Image {
    let pixel = |index: u32| [250, 100 + (index % 64 * 2) as u8, 60, (index / 64 * 3) as u8];
    Image { area, columns: 64, rows: 40, pixels: Pixels::Rgba(Arc::new((0..64 * 40).map(pixel).collect())) }
}

fn marks() -> Vec<Mark> {
    let star: Vec<Point> = (0..5).map(|tip| point(90.0, 20.0) + Point::at_angle(tip as f32 * 2.513) * 12.0).collect();
    let dashed = Pen { dash: vec![2.0, 1.0], ..Pen::solid(translucent(BLUE), 1.0) };
    let marks = [
        Mark::of(polyline(&star, true), Some(translucent(GREEN)), Some(dashed)),
        Mark::rectangle(Rect::sized(106.0, 6.0, 14.0, 8.0), None, Some(Pen::solid(RED, 1.5))),
        Some(Mark::Image(wash(Rect::sized(106.0, 20.0, 16.0, 10.0)))),
    ];
    marks.into_iter().flatten().collect()
}

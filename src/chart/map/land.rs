//! What lies under a geographic map: land, lakes and borders, or a scale bar where those would be too coarse.

use tiny_skia::{Path, PathBuilder};

use super::Map;
use crate::analysis::Context;
use crate::base::color::{Lab, Rgb};
use crate::base::geometry::{Point, Rect, point};
use crate::base::wording::plain_number;
use crate::chart::kind::Drawing;
use crate::chart::node_link::Stage;
use crate::label::{Align, Block};
use crate::layout::Method;
use crate::layout::geo::{EARTH_RADIUS_KM, Geo, Land};
use crate::scene::{Mark, Pen, Role, Shape, polyline};
use crate::style::settings::layout::ProjectionKind;
use crate::text::Weight;

/// Under so many kilometres across, the built-in coasts are too coarse.
const MIN_KILOMETRES: f64 = 150.0;

fn is_local(geo: &Geo) -> bool {
    geo.extent[0].max(geo.extent[1]) * EARTH_RADIUS_KM < MIN_KILOMETRES
}

/// Whether land and sea fill the frame, whose border then shows.
pub fn is_shown(map: &Map) -> bool {
    matches!(&*map.method, Method::Geo(geo) if !is_local(geo)) && map.context.settings.layout.land
}

/// For the caption.
pub fn sentence(context: &Context, geo: &Geo) -> String {
    let projection = match geo.projection.kind {
        _ if is_local(geo) => return String::new(),
        ProjectionKind::EqualEarth => "Equal Earth",
        ProjectionKind::Azimuthal => "Lambert azimuthal",
        ProjectionKind::Conic => "Albers conic",
        ProjectionKind::Mercator => "Mercator",
        ProjectionKind::Equirectangular => "Equirectangular",
    };
    format!(" {projection} projection{}.", if context.settings.layout.land { "; land from Natural Earth" } else { "" })
}

fn joined(lines: &[Vec<Point>], are_closed: bool) -> Option<Path> {
    let mut path = PathBuilder::new();
    lines.iter().filter_map(|line| polyline(line, are_closed)).for_each(|line| path.push_path(&line));
    path.finish()
}

/// The room of the scale bar, if the map has one.
pub fn bar_area(map: &Map, stage: &Stage) -> Option<Rect> {
    let (frame, em) = (*map.frames(stage).first()?, stage.page.type_sizes.note);
    matches!(&*map.method, Method::Geo(geo) if is_local(geo))
        .then(|| Rect::sized(frame.left, frame.bottom - em * 1.8, frame.width() / 5.0, em * 1.8))
}

pub fn draw(map: &Map, stage: &Stage, _: &[Rect], drawing: &mut Drawing) {
    let Method::Geo(geo) = &*map.method else { return };
    let (page, background) = (stage.page, stage.page.background());
    if let Some(area) = bar_area(map, stage) {
        let per_metre = geo.view(map.frames(stage)[0]).scale / EARTH_RADIUS_KM / 1000.0;
        let longest = f64::from(area.width()) / per_metre;
        let power = libm::pow(10.0, libm::log10(longest).floor());
        let metres =
            [5.0, 2.0].map(|digit| digit * power).into_iter().find(|&metres| metres <= longest).unwrap_or(power);
        let text = if metres >= 1000.0 {
            format!("{} km", plain_number(metres / 1000.0))
        } else {
            format!("{} m", plain_number(metres))
        };
        let ends =
            [0.0, (metres * per_metre) as f32].map(|along| point(area.left + along, area.bottom - area.height() * 0.1));
        drawing.picture.add_marks(
            "scale",
            Vec::from_iter(Mark::line(&ends, Pen::solid(page.inks.quiet, page.line(area.height() / 10.0)))),
        );
        let text = Block::line(map.context.fonts, &text, page.type_sizes.note, Weight::Regular);
        return drawing.picture.add_labels("scale-text", vec![text.at(area.top_left(), Align::Left, page.inks.quiet)]);
    }
    let [land, sea, line]: [Rgb; 3] = match background.lightness() {
        _ if page.page.color_model.is_one_bit() => [background, background, page.inks.strong],
        lightness @ ..50.0 => [background.mixed(Rgb::WHITE, 0.09), background, Rgb::gray(lightness + 20.0)],
        lightness => [
            Rgb::gray((lightness + 4.0).min(100.0)),
            Lab::polar(lightness.min(97.0) - 3.0, 5.0, 245.0).to_rgb(),
            Rgb::gray(lightness - 15.0),
        ],
    };
    let pen = Pen::solid(line, page.line((page.side / 1800.0).max(0.08)));
    for frame in map.frames(stage).into_iter().filter(|_| map.context.settings.layout.land) {
        let shown = Land::in_view(&geo.view(frame), geo.meridian, geo.reach(), frame, frame.width() / 1600.0);
        let mut marks = Vec::from_iter(Mark::rectangle(frame, Some(sea.into()), None));
        let coast = page.page.color_model.is_one_bit().then(|| pen.clone());
        marks.extend(Mark::of(joined(&shown.land, true), Some(land.into()), coast.clone()));
        marks.extend(Mark::of(joined(&shown.lakes, true), Some(sea.into()), coast));
        marks.extend(Mark::of(joined(&shown.borders, false), None, Some(pen.clone())));
        drawing.picture.add_marks("land", marks);
        // The viewer has nothing to tell of land.
        let rings = shown.land.into_iter().filter(|_| !map.context.wants_details);
        drawing.shapes.extend(rings.map(|points| Shape {
            role: Role::Land,
            members: Vec::new(),
            color: land,
            points,
            value: None,
        }));
    }
}

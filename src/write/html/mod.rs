//! The viewer: one HTML file that holds the scene as data, and the script in `viewer/` that paints it.

mod document;
mod figure;
mod fonts;
mod marks;
mod picture;
mod records;
mod values;

use std::io::{self, BufWriter, Write};
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde::Serialize;

use crate::scene::Scene;
use crate::scene::details::Opening;
pub use document::recipe_in;
use figure::FigureRecord;
use fonts::{FontFile, Typefaces};

const COMPRESSION_LEVEL: u32 = 4;

/// What the script reads. `viewer/types.js` declares the same fields.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    figure: FigureRecord<'a>,
    plain_figure: Option<FigureRecord<'a>>,
    opening: &'a Opening,
    fonts: Vec<FontFile>,
    /// The length in bytes of each PNG file, in the order that the figures count them.
    image_sizes: Vec<usize>,
}

/// What the figures share.
struct Assets<'a> {
    typefaces: Typefaces<'a>,
    images: Vec<Arc<Vec<u8>>>,
    /// The pixels that have been encoded, each with its place among the images.
    encoded: Vec<(crate::scene::Pixels, usize)>,
}

pub fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let opening = &scene.details.opening;
    let mut assets = Assets { typefaces: Typefaces::new(&scene.fonts), images: Vec::new(), encoded: Vec::new() };
    let data = Data {
        figure: FigureRecord::of(opening.unhidden.as_deref().unwrap_or(scene), &mut assets)?,
        plain_figure: opening.plain.as_deref().map(|plain| FigureRecord::of(plain, &mut assets)).transpose()?,
        opening,
        fonts: assets.typefaces.files(),
        image_sizes: assets.images.iter().map(|file| file.len()).collect(),
    };
    let images: Vec<&[u8]> = assets.images.iter().map(|file| file.as_slice()).collect();
    document::write(scene, &packed(&data)?, &STANDARD.encode(images.concat()), out)
}

/// JSON, deflated, in Base64. No text of the user's can end the element that holds this.
fn packed(data: &Data) -> io::Result<String> {
    let mut json = BufWriter::new(ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL)));
    serde_json::to_writer(&mut json, data)?;
    Ok(STANDARD.encode(json.into_inner().map_err(io::IntoInnerError::into_error)?.finish()?))
}

//! Edges, with their halos and the clearings around letters.

mod fringes;
mod halos;
mod piece;
mod pieces;
#[cfg(test)]
mod tests;
mod tile;
mod wash;

use fearless_simd::{Simd, dispatch};
use fearless_simd_macros::simd;
use halos::{Halos, Nearest};
use piece::Piece;
use pieces::CASING;
use rayon::prelude::*;
use tile::{Ink, TILE_COLUMNS, Tile, depth_of};
use wash::Wash;

use super::bins::Bins;
use super::canvas::{Area, BAND_ROWS, Canvas};
use super::labels::Lettering;
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::base::simd::level;
use crate::scene::{EdgeLayer, Mixing, Page, Picture, Stroke};
use crate::text::Fonts;

pub struct Edges<'a> {
    picture: &'a Picture,
    layer: &'a EdgeLayer,
    wash: Option<Wash>,
    /// The strokes of the edges that are not in the wash.
    strokes: Vec<Stroke>,
    pieces: Vec<Piece>,
    bins: Bins,
    halos: Option<Halos>,
    /// For each stroke, the areas of its two dots' halos, which spares a random read for each piece in each tile.
    halo_areas: Vec<[Area; 2]>,
    clearings: Lettering,
    clearing_bins: Bins,
    page_width: usize,
}

#[derive(Default)]
pub struct EdgeScratch {
    tile: Tile,
    nearest: Nearest,
    cover: Vec<u8>,
    wash_rows: [[Vec<f32>; 4]; 2],
    /// For each layer painted so far, told apart by its address: a band, and the pieces of each of its tiles.
    sorted: Vec<(usize, Option<usize>, Vec<Vec<u32>>)>,
}

fn premultiplied(color: Rgb, weight: f32) -> Ink {
    let [red, green, blue] = color.0.map(|channel| f32::from(channel) * (weight / 255.0));
    [red, green, blue, weight]
}

impl<'a> Edges<'a> {
    pub fn new(picture: &'a Picture, layer: &'a EdgeLayer, page: &Page, fonts: &Fonts) -> Self {
        Self::with_wash(picture, layer, Wash::of(picture, layer, page), page, fonts)
    }

    fn with_wash(
        picture: &'a Picture,
        layer: &'a EdgeLayer,
        wash: Option<(Wash, EdgeLayer)>,
        page: &Page,
        fonts: &Fonts,
    ) -> Self {
        let scale = page.pixels_per_mm();
        let whole = page.whole();
        let (wash, rest) = wash.unzip();
        let lines = || {
            let mut strokes = picture.strokes(rest.as_ref().unwrap_or(layer));
            if layer.mixing == Mixing::Ink {
                // Ink may be laid in any fixed order. In this one, what a tile needs lies close together in memory.
                let tile_of =
                    |at: Point| [(at.y * scale) as u16 / BAND_ROWS as u16, (at.x * scale) as u16 / TILE_COLUMNS as u16];
                strokes.par_sort_by_cached_key(|stroke| {
                    let edge = &picture.edges[stroke.edge as usize];
                    tile_of(picture.nodes[edge.source as usize].center)
                        .min(tile_of(picture.nodes[edge.target as usize].center))
                });
            }
            let casing = if let Mixing::Ordered(casing) = layer.mixing { casing } else { None };
            let pieces = pieces::cut(picture, &strokes, casing.map(|casing| casing.width), scale);
            (Bins::new(whole.height, pieces.iter().map(Piece::area)), strokes, pieces)
        };
        let clearing = |label: &crate::scene::Label| (label.clearing > 0.0).then_some(label.clearing);
        let ((bins, strokes, pieces), clearings) =
            rayon::join(lines, || Lettering::new(&picture.labels, clearing, scale, fonts));
        let halos = layer.halo.map(|halo| Halos::new(&picture.nodes, &halo, page));
        let areas = |halos: &Halos| {
            let edges = strokes.par_iter().map(|stroke| &picture.edges[stroke.edge as usize]);
            edges.map(|edge| [edge.source, edge.target].map(|end| halos.whole_area(end as usize))).collect()
        };
        Self {
            halo_areas: halos.as_ref().map_or_else(Vec::new, areas),
            picture,
            layer,
            wash,
            strokes,
            pieces,
            bins,
            halos,
            clearing_bins: Bins::new(whole.height, (0..picture.labels.len()).map(|label| clearings.area(label))),
            clearings,
            page_width: whole.width as usize,
        }
    }

    pub fn paint(&self, canvas: &mut Canvas, scratch: &mut EdgeScratch) {
        dispatch!(level(), simd => paint_chunk(simd, self, canvas, scratch));
    }

    #[inline(always)]
    fn sort_into_tiles(&self, band: usize, tiles: &mut Vec<Vec<u32>>) {
        tiles.resize(self.page_width.div_ceil(TILE_COLUMNS), Vec::new());
        for tile in tiles.iter_mut() {
            tile.clear();
        }
        let top = (band as u32 * BAND_ROWS) as i32;
        let rows = Area { left: 0, top, right: self.page_width as i32, bottom: top + BAND_ROWS as i32 };
        for piece in self.bins.at(rows) {
            let Some(part) = self.pieces[piece].area_within(rows) else { continue };
            let touched = part.left as usize / TILE_COLUMNS..(part.right as usize).div_ceil(TILE_COLUMNS);
            for tile in &mut tiles[touched] {
                tile.push(piece as u32);
            }
        }
    }

    #[inline(always)]
    fn draw<S: Simd>(&self, simd: S, piece: &Piece, tile: &mut Tile) {
        let Some(part) = piece.area_within(tile.area) else { return };
        let (color, opacity) = match self.layer.mixing {
            Mixing::Ordered(Some(casing)) if piece.ink == CASING => (casing.paint.color, casing.paint.opacity),
            _ => (self.strokes[piece.ink as usize].color, self.strokes[piece.ink as usize].opacity),
        };
        if self.layer.mixing == Mixing::Ink {
            let ink = premultiplied(color, depth_of(opacity));
            piece.scan(
                simd,
                part,
                #[inline(always)]
                |x, y, cover| tile.add(simd, tile.index(x, y), cover, ink),
            );
        } else {
            let ink = premultiplied(color, opacity);
            piece.scan(
                simd,
                part,
                #[inline(always)]
                |x, y, cover| tile.paint_over(simd, tile.index(x, y), cover, ink),
            );
        }
    }

    #[inline(always)]
    fn draw_halos<S: Simd>(&self, simd: S, pieces: &[u32], tile: &mut Tile, nearest: &mut Nearest) {
        let (Some(halos), Some(halo)) = (&self.halos, &self.layer.halo) else { return };
        if !halos.clear(simd, tile, nearest) {
            return;
        }
        if let Some(fringes) = self.wash.as_ref().and_then(|wash| wash.fringes.as_ref()) {
            halos.draw_fringes(simd, fringes, tile, nearest);
        }
        for piece in pieces.iter().map(|&piece| &self.pieces[piece as usize]).filter(|piece| piece.ink != CASING) {
            let is_met = self.halo_areas[piece.ink as usize].map(|area| area.cut_to(tile.area).is_some());
            if is_met == [false; 2] {
                continue;
            }
            let stroke = &self.strokes[piece.ink as usize];
            let edge = &self.picture.edges[stroke.edge as usize];
            let ends = if edge.source == edge.target { 1 } else { 2 };
            for (node, _) in [edge.source, edge.target].into_iter().zip(is_met).take(ends).filter(|(_, is_met)| *is_met)
            {
                let stub = self.picture.stub(stroke, node, halo);
                halos.draw_stub(simd, node as usize, piece, premultiplied(stub.color, stub.opacity), tile, nearest);
            }
        }
    }
}

#[simd]
fn paint_chunk<S: Simd>(simd: S, edges: &Edges, canvas: &mut Canvas, scratch: &mut EdgeScratch) {
    let EdgeScratch { tile, nearest, cover, wash_rows, sorted } = scratch;
    let band = canvas.band();
    let address = std::ptr::from_ref(edges).addr();
    let slot = sorted.iter().position(|(layer, ..)| *layer == address).unwrap_or_else(|| {
        sorted.push((address, None, Vec::new()));
        sorted.len() - 1
    });
    let (_, sorted_band, tiles) = &mut sorted[slot];
    if sorted_band.replace(band) != Some(band) {
        edges.sort_into_tiles(band, tiles);
    }

    for left in canvas.area.columns().step_by(TILE_COLUMNS) {
        let pieces = &tiles[left as usize / TILE_COLUMNS];
        let area = Area { left, right: canvas.area.right.min(left + TILE_COLUMNS as i32), ..canvas.area };
        let wash = edges.wash.as_ref().filter(|wash| wash.touches(area));
        if pieces.is_empty() && wash.is_none() {
            continue;
        }
        tile.start(area);
        if let Some(wash) = wash {
            wash.fill(tile, wash_rows);
        }
        for &piece in pieces {
            edges.draw(simd, &edges.pieces[piece as usize], tile);
        }
        if edges.layer.mixing == Mixing::Ink {
            tile.level_off();
        }
        edges.draw_halos(simd, pieces, tile, nearest);
        for label in edges.clearing_bins.at(area) {
            if let Some(part) = edges.clearings.cover(label, tile.area, cover) {
                tile.clear(part, cover);
            }
        }
        tile.blend_onto(canvas, edges.layer.blend);
    }
}

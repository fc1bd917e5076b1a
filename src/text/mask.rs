//! Glyphs as pixels.

use std::sync::Arc;

use tiny_skia::{FillRule, LineCap, LineJoin, Mask, Stroke, Transform};

use super::fonts::BUILT_IN_FILES;
use super::{FaceId, Fonts};
use crate::base::geometry::{Point, point};

/// fontdue cuts all curves into lines once, when it loads a face. In larger letters the corners would show. Few smaller
/// ones stand on whole pixels, and loading a face for them would take longer than a small figure does.
const FONTDUE_EMS: std::ops::RangeInclusive<f32> = 24.0..=200.0;
/// Guards against an outline that reaches absurdly far.
const MAX_PIXELS: u64 = 1 << 28;

/// How much of each pixel a glyph covers, row by row.
#[derive(Clone, Debug, PartialEq)]
pub struct GlyphMask {
    /// The place of the first column and row, counted from the pixel that holds the glyph's origin.
    pub left: i32,
    pub top: i32,
    pub width: u32,
    pub height: u32,
    pub coverage: Vec<u8>,
}

/// How a glyph lies on the pixels.
#[derive(Clone, Copy)]
pub struct GlyphPlacing {
    pub em_px: f32,
    /// Where the glyph's origin lies inside a pixel.
    pub offset: [f32; 2],
    /// The unit vector along its baseline.
    pub direction: Point,
}

impl Fonts {
    /// The glyph, expanded by `grow_px` all round. A blank one has none.
    pub fn mask(&self, face: FaceId, glyph: u16, placing: GlyphPlacing, grow_px: f32) -> Option<GlyphMask> {
        let GlyphPlacing { em_px, offset, direction } = placing;
        let is_plain =
            offset == [0.0; 2] && direction == point(1.0, 0.0) && grow_px <= 0.0 && FONTDUE_EMS.contains(&em_px);
        match self.built_in.iter().position(|id| *id == face) {
            Some(weight) if is_plain => self.built_in_mask(weight, glyph, em_px),
            _ => self.outline_mask(face, glyph, placing, grow_px),
        }
    }

    fn rasteriser(&self, weight: usize) -> Option<&fontdue::Font> {
        let load = || fontdue::Font::from_bytes(BUILT_IN_FILES[weight], fontdue::FontSettings::default()).ok();
        self.rasterisers[weight].get_or_init(load).as_ref()
    }

    /// Loads the built-in faces ahead of painting, on a thread that the start of a layout leaves idle.
    pub fn load_ahead(self: &Arc<Self>) {
        if rayon::current_num_threads() > 1 {
            let fonts = Arc::clone(self);
            // Without the thread, each is loaded when it is first needed.
            _ = std::thread::Builder::new().spawn(move || {
                for weight in 0..BUILT_IN_FILES.len() {
                    fonts.rasteriser(weight);
                }
            });
        }
    }

    fn built_in_mask(&self, weight: usize, glyph: u16, em_px: f32) -> Option<GlyphMask> {
        let font = self.rasteriser(weight).filter(|font| glyph < font.glyph_count())?;
        let (metrics, coverage) = font.rasterize_indexed(glyph, em_px);
        let width = metrics.width as u32;
        let height = metrics.height as u32;
        let top = -metrics.ymin - height as i32;
        (!coverage.is_empty()).then_some(GlyphMask { left: metrics.xmin, top, width, height, coverage })
    }

    fn outline_mask(&self, face: FaceId, glyph: u16, placing: GlyphPlacing, grow_px: f32) -> Option<GlyphMask> {
        let along = placing.direction * placing.em_px;
        let placing = Transform::from_row(along.x, along.y, -along.y, along.x, placing.offset[0], placing.offset[1]);
        let path = self.outline(face, glyph)?.transform(placing)?;
        let bounds = path.bounds().outset(grow_px.max(0.0), grow_px.max(0.0))?;
        let left = bounds.left().floor();
        let top = bounds.top().floor();
        let width = (bounds.right().ceil() - left) as u32;
        let height = (bounds.bottom().ceil() - top) as u32;
        let mut mask = (u64::from(width) * u64::from(height) <= MAX_PIXELS).then(|| Mask::new(width, height))??;
        let pen =
            Stroke { width: 2.0 * grow_px, line_join: LineJoin::Round, line_cap: LineCap::Round, ..Stroke::default() };
        let border = if grow_px > 0.0 { path.stroke(&pen, 1.0) } else { None };
        for part in [Some(path), border].iter().flatten() {
            mask.fill_path(part, FillRule::Winding, true, Transform::from_translate(-left, -top));
        }
        Some(GlyphMask { left: left as i32, top: top as i32, width, height, coverage: mask.take() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Weight;

    fn level(em_px: f32, offset: [f32; 2]) -> GlyphPlacing {
        GlyphPlacing { em_px, offset, direction: point(1.0, 0.0) }
    }

    /// The covered area, and its centre.
    fn moments(mask: &GlyphMask) -> [f32; 3] {
        let mut sums = [0.0; 3];
        for (index, coverage) in (0..).zip(&mask.coverage) {
            let x = mask.left + index % mask.width as i32;
            let y = mask.top + index / mask.width as i32;
            let area = f32::from(*coverage) / 255.0;
            sums = [sums[0] + area, sums[1] + area * x as f32, sums[2] + area * y as f32];
        }
        [sums[0], sums[1] / sums[0], sums[2] / sums[0]]
    }

    #[test]
    fn both_rasterisers_put_the_same_ink_in_the_same_place() {
        let fonts = Fonts::new(None, false).unwrap();
        for glyph in fonts.shape("gQ@jЖ'", Weight::Medium, 0.0).glyphs {
            let plain = moments(&fonts.mask(glyph.face, glyph.id, level(61.3, [0.0; 2]), 0.0).unwrap());
            let moved = moments(&fonts.mask(glyph.face, glyph.id, level(61.3, [0.5, 0.25]), 0.0).unwrap());
            assert!((moved[0] / plain[0] - 1.0).abs() < 0.04, "{plain:?} {moved:?}");
            assert!(
                (moved[1] - plain[1] - 0.5).abs() < 0.2 && (moved[2] - plain[2] - 0.25).abs() < 0.2,
                "{plain:?} {moved:?}"
            );
        }
    }

    #[test]
    fn a_grown_bar_gains_a_rounded_border() {
        let fonts = Fonts::new(None, false).unwrap();
        let bar = &fonts.shape("I", Weight::Regular, 0.0).glyphs[0];
        let bounds = fonts.outline(bar.face, bar.id).unwrap().bounds();
        let width = bounds.width() * 100.0;
        let height = bounds.height() * 100.0;
        let grow = 12.0;
        let expected = width * height + 2.0 * (width + height) * grow + std::f32::consts::PI * grow * grow;
        let area = moments(&fonts.mask(bar.face, bar.id, level(100.0, [0.0; 2]), grow).unwrap())[0];
        assert!((area / expected - 1.0).abs() < 0.015, "{area} against {expected}");
    }
}

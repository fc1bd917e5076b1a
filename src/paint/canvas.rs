//! One chunk of a band, small enough to stay in the processor's cache while every layer is painted on it.

use std::ops::Range;

use tiny_skia::PixmapMut;

use crate::base::color::Rgb;
use crate::base::geometry::Rect;

pub const BAND_ROWS: u32 = 64;
pub const CHUNK_COLUMNS: u32 = 1024;

/// Premultiplied sRGB.
pub type Pixel = [u8; 4];

/// A box of whole pixels of the page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    /// Far beyond any page, and far from overflow.
    const FARTHEST: f32 = 1e8;

    /// Every pixel that a rectangle, given in pixels, touches.
    #[inline(always)]
    pub fn covering(rect: Rect) -> Self {
        let floor = |value: f32| {
            let value = value.clamp(-Self::FARTHEST, Self::FARTHEST);
            value as i32 - i32::from(value < (value as i32) as f32)
        };
        Self { left: floor(rect.left), top: floor(rect.top), right: -floor(-rect.right), bottom: -floor(-rect.bottom) }
    }

    /// The pixels of this area that a rectangle touches. The area lies on the page, so no rounding has a sign to mind.
    #[inline(always)]
    pub fn part_under(self, rect: Rect) -> Option<Self> {
        let start = |value: f32, least: i32| (value as i32).max(least);
        let end = |value: f32, most: i32| if value < most as f32 { value as i32 + 1 } else { most };
        let part = Self {
            left: start(rect.left, self.left),
            top: start(rect.top, self.top),
            right: end(rect.right, self.right),
            bottom: end(rect.bottom, self.bottom),
        };
        (part.left < part.right && part.top < part.bottom).then_some(part)
    }

    /// The pixels whose centres lie in a rectangle given in millimetres.
    pub fn within(rect: Rect, scale: f32) -> Self {
        let nearest = |mm: f32| (mm * scale).round().clamp(-Self::FARTHEST, Self::FARTHEST) as i32;
        Self {
            left: nearest(rect.left),
            top: nearest(rect.top),
            right: nearest(rect.right),
            bottom: nearest(rect.bottom),
        }
    }

    #[inline(always)]
    pub fn cut_to(self, other: Self) -> Option<Self> {
        let cut = Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        };
        (cut.left < cut.right && cut.top < cut.bottom).then_some(cut)
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn width(self) -> usize {
        (self.right - self.left) as usize
    }

    pub fn rows(self) -> Range<i32> {
        self.top..self.bottom
    }

    pub fn columns(self) -> Range<i32> {
        self.left..self.right
    }

    /// Where row `y` of `part` lies in a buffer that holds this area with rows `stride` apart.
    #[inline(always)]
    pub fn span(self, part: Self, y: i32, stride: usize) -> Range<usize> {
        let start = (y - self.top) as usize * stride + (part.left - self.left) as usize;
        start..start + part.width()
    }
}

#[derive(Default)]
pub struct Canvas {
    pub area: Area,
    pub pixels: Vec<Pixel>,
}

impl Canvas {
    pub fn move_to(&mut self, left: u32, top: u32, width: u32) {
        let left = left as i32;
        let top = top as i32;
        self.area = Area { left, top, right: left + width as i32, bottom: top + BAND_ROWS as i32 };
        self.pixels.resize((width * BAND_ROWS) as usize, [0; 4]);
    }

    /// The band of the page that this chunk is part of.
    pub fn band(&self) -> usize {
        self.area.top as usize / BAND_ROWS as usize
    }

    pub fn row(&self, y: i32) -> &[Pixel] {
        self.span(self.area, y)
    }

    pub fn span(&self, part: Area, y: i32) -> &[Pixel] {
        &self.pixels[self.area.span(part, y, self.area.width())]
    }

    #[inline(always)]
    pub fn span_mut(&mut self, part: Area, y: i32) -> &mut [Pixel] {
        &mut self.pixels[self.area.span(part, y, self.area.width())]
    }

    pub fn pixmap(&mut self) -> Option<PixmapMut<'_>> {
        PixmapMut::from_bytes(self.pixels.as_flattened_mut(), self.area.width() as u32, BAND_ROWS)
    }
}

pub fn opaque(Rgb([red, green, blue]): Rgb) -> Pixel {
    [red, green, blue, 255]
}

/// The product of two shares of 255, rounded.
#[inline(always)]
pub fn times(a: u8, b: u8) -> u8 {
    divided_by_255(u16::from(a) * u16::from(b))
}

#[inline(always)]
fn divided_by_255(value: u16) -> u8 {
    let value = value + 128;
    ((value + (value >> 8)) >> 8) as u8
}

/// Paints an opaque colour over a pixel at `cover` out of 255.
#[inline(always)]
pub fn cover_with(pixel: &mut Pixel, color: Pixel, cover: u8) {
    for (below, above) in pixel.iter_mut().zip(color) {
        *below = divided_by_255(u16::from(*below) * u16::from(255 - cover) + u16::from(above) * u16::from(cover));
    }
}

/// A share from 0 to 1 as one out of 255.
#[inline(always)]
pub fn to_byte(share: f32) -> u8 {
    round_small(share * 255.0) as u8
}

/// Rounds a number from 0 to 2²² by adding a power of two, which vector units do far faster than a checked cast.
#[inline(always)]
pub fn round_small(value: f32) -> u32 {
    (value + 8_388_608.0).to_bits() & 0x3f_ffff
}

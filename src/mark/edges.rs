//! Edges as lines: their ink, and the order they are painted in.

use rayon::prelude::*;

use super::heavy::HeavyEdges;
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::base::hash::pair_hash;
use crate::base::vocabulary::State;
use crate::design::between;
use crate::design::edges::{CROWDED_COVER, DARKENING};
use crate::encode::{EdgeChannels, EdgeLook, SPARSE_DOTS, Tables};
use crate::scene::{ARROW_SPREAD, ColorModel, Dash, Edge, EdgeForm, PageLayout, Paint, Pen, Picture};

/// In one bit, edges get thinner than a pixel only where pixel-wide ones would cover this share of the page.
const SOLID_COVER: f32 = 0.6;

/// What an edge looks like where no channel says.
pub struct Ink {
    /// For each edge, the length of edges in a square millimetre along its way; empty if it plays no part.
    pub crowding: Vec<f32>,
    pub typical_crowding: f32,
    pub thinning: f32,
    /// A lone edge's ink, as an optical depth.
    pub depth: f32,
    /// From 0 where the edges are a tone, to 1 where each can be followed.
    pub traceability: f32,
    /// The mean width, which with the crowding says how much of the page they cover.
    pub mean_width: f32,
    /// For each edge, where no channel gives its colour.
    pub tints: Vec<Rgb>,
    /// The colour of an edge with no tint.
    pub gray: Rgb,
    pub heavy: Option<HeavyEdges>,
    pub dash_unit: f32,
}

pub struct Lines<'a> {
    pub channels: &'a EdgeChannels,
    pub ink: &'a Ink,
    pub page: &'a PageLayout,
}

impl Lines<'_> {
    /// Straight edges, in the table's order.
    pub fn all(&self, tables: &Tables) -> Vec<Edge> {
        let Self { channels, ink, page } = self;
        // With one bit there is no fainter ink, so an edge gives way by its width, unless that shows something.
        let is_one_bit = page.page.color_model == ColorModel::BlackAndWhite && !channels.is_width_given;
        let thins_width = is_one_bit && channels.width.is_constant();
        // Usually each node is its own dot, which spares two random reads for each edge.
        let dots = &tables.nodes.dots;
        let is_in_order = (0..).zip(dots).all(|(node, &dot)| dot == Some(node));
        let edge = |(row, ends): (usize, &[u32; 2])| {
            let look = channels.look(row);
            let [source, target] = if is_in_order { *ends } else { ends.map(|end| dots[end as usize].unwrap_or(0)) };
            let thinned = self.thinned(ink.crowding.get(row).copied().unwrap_or(0.0));
            let mut width = look.width;
            if thins_width {
                width = page.line(width) * between(libm::powf(thinned, 1.25), 1.0, ink.traceability);
            }
            let opacity = match look.opacity {
                Some(opacity) if channels.is_opacity_given => opacity,
                Some(opacity) => opacity * thinned,
                None => self.emphasised(self.even_opacity().unwrap_or_else(|| self.opacity(thinned)), look.width),
            };
            Edge {
                source,
                target,
                row: tables.edges.origin(row).unwrap_or(Edge::NO_ROW),
                state: State::Plain,
                width: width.max(self.thinnest()),
                color: look.color.unwrap_or_else(|| self.darkened(ink.tints[row], look.width)),
                opacity,
                form: self.dash(&look).map(|dash| Box::new(EdgeForm { dash: Some(dash), ..EdgeForm::default() })),
            }
        };
        tables.edges.ends.par_iter().enumerate().map(edge).collect()
    }

    /// The line of a swatch.
    pub fn pen(&self, look: &EdgeLook) -> Pen {
        let is_tinted = self.channels.color.is_none() && self.page.page.color_model != ColorModel::Dither;
        let plain = if is_tinted { self.ink.gray } else { self.page.inks.quiet };
        let color = look.color.unwrap_or(self.darkened(plain, look.width));
        let even_opacity = self.even_opacity().map(|opacity| self.emphasised(opacity, look.width));
        Pen {
            paint: Paint { color, opacity: look.opacity.or(even_opacity).unwrap_or(1.0) },
            width: look.width.max(self.thinnest()),
            dash: self.dash(look).iter().flat_map(|dash| [dash.on, dash.off]).collect(),
        }
    }

    fn dash(&self, look: &EdgeLook) -> Option<Dash> {
        look.dash.or((look.is_dotted && self.channels.is_dash_free()).then(|| SPARSE_DOTS.scaled(self.ink.dash_unit)))
    }

    fn thinnest(&self) -> f32 {
        let pixel = 1.0 / self.page.page.pixels_per_mm();
        let is_solid = self.page.page.color_model == ColorModel::BlackAndWhite
            && !self.channels.is_width_given
            && self.ink.typical_crowding * pixel <= SOLID_COVER;
        self.page.line(if is_solid { pixel } else { 0.0 })
    }

    /// The share of its ink that an edge keeps among so many others. Lines to follow give up next to none.
    fn thinned(&self, crowding: f32) -> f32 {
        let width = self.page.line(self.ink.mean_width);
        let cover = crowding * between(width, width.min(0.2) * 0.2, self.ink.traceability);
        libm::powf(1.0 + cover / CROWDED_COVER, -self.ink.thinning)
    }

    fn opacity(&self, share_of_ink: f32) -> f32 {
        1.0 - libm::expf(-self.ink.depth * share_of_ink)
    }

    /// Where colour shows a field, all edges have one opacity, or a faint one would pass for another value.
    fn even_opacity(&self) -> Option<f32> {
        self.channels.color.as_ref()?.guide.as_ref()?;
        let in_a_crowd = self.opacity(self.thinned(self.ink.typical_crowding)).max(0.5);
        Some(between(in_a_crowd, 1.0, self.ink.traceability))
    }

    fn prominence(&self, width: f32) -> f32 {
        self.ink.heavy.map_or(0.0, |heavy| heavy.prominence(width))
    }

    /// A heavy edge does not give way to the crowd.
    fn emphasised(&self, opacity: f32, width: f32) -> f32 {
        between(opacity, 1.0, self.prominence(width).sqrt())
    }

    fn darkened(&self, color: Rgb, width: f32) -> Rgb {
        let prominence = self.prominence(width);
        if prominence == 0.0 {
            return color;
        }
        color.mixed(self.page.inks.strong, prominence * DARKENING.at(self.ink.traceability))
    }
}

/// An order that the file's own plays no part in, with the edges of each pair side by side.
pub fn shuffled(edges: &[Edge], are_directed: &[bool]) -> Vec<u32> {
    let hash = |index: u32| pair_hash([edges[index as usize].source, edges[index as usize].target]);
    // The top of the hash nearly always decides, and leaves room for the edge's number in one word.
    let mut keyed: Vec<u64> =
        (0..edges.len() as u32).into_par_iter().map(|index| hash(index) >> 32 << 32 | u64::from(index)).collect();
    let looks = |index: u32| {
        let edge = &edges[index as usize];
        let dash = edge.form().dash.map(|dash| [dash.on, dash.off].map(f32::to_bits));
        (
            edge.source,
            are_directed[index as usize],
            edge.width.to_bits(),
            edge.color,
            edge.opacity.to_bits(),
            dash,
            index,
        )
    };
    keyed.par_sort_unstable();
    for run in keyed.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1) {
        run.sort_by_cached_key(|&key| (hash(key as u32), looks(key as u32)));
    }
    // Collected in place, the order would keep the room of the keys.
    keyed.iter().map(|&key| key as u32).collect()
}

/// Which edges are painted over the others, where order counts.
#[derive(Clone, Copy)]
pub enum OnTop {
    Short,
    Wide,
}

pub fn sort(order: &mut [u32], picture: &Picture, on_top: OnTop) {
    order.par_sort_by_cached_key(|&edge| {
        let edge = &picture.edges[edge as usize];
        match on_top {
            OnTop::Short => !picture.nodes[edge.source as usize]
                .center
                .distance(picture.nodes[edge.target as usize].center)
                .to_bits(),
            OnTop::Wide => edge.width.to_bits(),
        }
    });
}

/// The edges as a few straight pieces each, and their arrowheads, with their widths.
pub fn stretches(picture: &Picture, edges: impl Iterator<Item = usize>) -> Vec<([Point; 2], f32)> {
    const MAX_PIECES: usize = 6;
    let mut lines = Vec::new();
    let mut points = Vec::new();
    for edge in edges.map(|edge| &picture.edges[edge]).filter(|edge| edge.state != State::Hidden) {
        picture.route(edge, &mut points);
        let corners: Vec<Point> =
            points.iter().step_by(points.len().div_ceil(MAX_PIECES)).chain(points.last()).copied().collect();
        lines.extend(corners.windows(2).filter(|step| step[0] != step[1]).map(|step| ([step[0], step[1]], edge.width)));
        // A text on an arrowhead would hide the edge's direction.
        for head in picture.shaft(edge, &mut points).into_iter().flatten() {
            lines.push(([head.base, head.tip], head.length * ARROW_SPREAD));
        }
    }
    lines
}

//! Edges on a network map
//!
//! A few edges are drawn as *lines* that a reader can follow, and many as a *tone*, which shows only where they are
//! dense. The *load* says which look suits: it is the largest of three ratios, for the nodes, the edges and the
//! spacing, and edges can be followed up to a load of 1. *Traceability* blends the two looks, from 0 (a tone) to 1
//! (lines). *Edge density* is the mm of edge in a square mm of page. A *wireframe* is a network whose edges show its
//! shape, such as a mesh or a railway. *Heavy* edges are the widest, which together have half of all width, and are
//! drawn dark and on top. To override these rules, use `edges.lightness`, `edges.opacity`, `edges.thinning`,
//! `edges.width`, `edges.boldness`, `edges.weighted`, `edges.arrow_scale`, `edges.curve`, `halos.width` and
//! `--backbone=RULE`.

use super::{Arrangement, Design, Ramp, between};

/// Single edges can be followed among up to this many nodes. The number of nodes divided by this limit is one of the
/// three ratios of the load.
pub const FOLLOWED_NODES: f32 = 400.0;
/// Single edges can be followed while there are up to this many. The number of edges divided by this limit is one of
/// the three ratios of the load.
pub const FOLLOWED_EDGES: f32 = 1000.0;
/// Single edges can be followed while the node spacing is at least this many mm. This limit divided by the spacing is
/// one of the three ratios of the load.
pub const FOLLOWED_SPACING: f32 = 6.0;
/// Traceability, from 0 (edges are a tone) to 1 (each is a line to follow), depends on the load. Ink, widths and halos
/// all change with it, so that a growing network passes gradually from one look to the other.
pub const TRACEABILITY: Ramp = Ramp::straight(&[(0.7, 1.0), (1.5, 0.0)]);

/// The contrast of edges that are drawn as a tone depends on the mm of edge in a square mm. Sparse edges need more
/// contrast to be seen.
pub const TONE_CONTRAST: Ramp = Ramp::power(&[(0.375, 45.0), (3.0, 27.0)]);
/// In a journal figure, the contrast of a tone of edges is multiplied by a factor that depends on how crowded the nodes
/// are, from 0 to 1. Dots of a few pixels are lost in a tone as dark as a poster's.
pub const PRINTED_TONE: Ramp = Ramp::straight(&[(0.0, 1.0), (1.0, 0.82)]);
/// Edges that are drawn as lines to follow have this contrast. Such lines are nearly opaque, so each shows by itself.
pub const LINE_CONTRAST: f32 = 34.0;
/// A tone of edges has this contrast if most pairs of nodes are linked and no edges stand out by their weight. Such
/// edges say little.
pub const UNTELLING_CONTRAST: f32 = 17.0;
/// A tone of edges in a wireframe, such as a mesh or a railway, has at least this contrast. There the edges show the
/// shape.
pub const WIREFRAME_CONTRAST: f32 = 48.0;
/// On a geographic map, edges gain this much contrast. They compete with coasts and borders.
pub const CONTRAST_ON_LAND: f32 = 10.0;
/// The optical depth d of a lone edge, which gives it an opacity of 1 − exp(−d), depends on traceability. In a tone,
/// one edge must be faint enough for overlaps to darken it.
pub const DEPTH: Ramp = Ramp::straight(&[(0.0, 0.95), (1.0, 2.09)]);
/// Edges become markedly fainter where they cover more than this share of the background. Dense cores then stay
/// legible.
pub const CROWDED_COVER: f32 = 0.14;
/// Where edges are dense, each one's ink falls with their density raised to this power. At a power of 1, the page would
/// be an even gray.
pub const THINNING: f32 = 0.6;
/// In a wireframe, such as a mesh or a railway, each edge's ink falls with the edge density raised to this power. The
/// power is low because the dense parts belong to the shape.
pub const WIREFRAME_THINNING: f32 = 0.25;

/// The least width of an ordinary edge, in mm, depends on the page's side in mm. A larger page is seen from further
/// off, where finer lines would vanish.
pub const FINEST: Ramp = Ramp::power(&[(0.1, 0.01), (1000.0, 0.1), (100_000.0, 10.0)]);
/// The width of an ordinary edge, in mm, at a density of one mm of edge in a square mm, depends on traceability. The
/// width is then divided by the square root of the density, so that dense edges do not fill the page.
pub const WIDTH: Ramp = Ramp::straight(&[(0.0, 0.17), (1.0, 0.2)]);
/// How far edge widths go by the expected density of edges (1) instead of the measured one (0) depends on traceability.
/// In a small network, the measured density changes much from one layout to the next.
pub const STEADINESS: Ramp = Ramp::straight(&[(0.0, 0.0), (1.0, 0.6)]);
/// The expected density of edges is that of evenly spread edges, each this many node spacings long. Real edges are
/// shorter, but bunch together.
pub const EDGE_IN_SPACINGS: f32 = 3.0;
/// The width of edges is multiplied by a factor that depends on the node spacing in mm. A roomy figure is seen from
/// further off.
pub const ROOMY_WIDTH: Ramp = Ramp::power(&[(16.0, 1.0), (1600.0, 10.0)]);
/// In the layout `circle`, the width of edges is multiplied by this factor. All edges there share the middle of the
/// circle.
pub const WIDTH_IN_CIRCLE: f32 = 0.6;
/// An ordinary edge's width is at most this share of the smallest dot's radius. The dot must not look like the mere end
/// of a line.
pub const MAX_WIDTH_IN_RADII: f32 = 0.42;

/// Where width shows a number, the thinnest edge has at least this share of an ordinary edge's width. It must still be
/// visible.
pub const THINNEST: f32 = 0.55;
/// Where width shows a number and edges are lines to follow, the widest is at most this many times as wide as an
/// ordinary edge. That leaves room for the lines beside it.
pub const WIDEST_LINE: f32 = 4.0;
/// In a tone of edges, the greatest width, as a share of the page's side, depends on how many edges of that width all
/// the weight would make. The more edges are nearly the heaviest, the less ink each can have.
pub const WIDEST_IN_TONE: Ramp = Ramp::power(&[(30.0, 0.008), (300.0, 0.005), (3000.0, 0.002), (30_000.0, 0.0003)]);
/// An edge's width grows with its weight raised to this power. The power is under 1, so that the light edges, which are
/// the majority, differ more.
pub const WIDTH_POWER: f64 = 0.75;
/// The legend shows a fourth sample of width if the widest edge is over this many times as wide as the thinnest. Each
/// heavy edge is then close to a sample.
pub const RATIO_FOR_FOUR_SAMPLES: f64 = 8.0;
/// The greatest number of edges that are drawn as heavy depends on the drawing's area in square ems. More would bury
/// the dots of a small page.
pub const MAX_HEAVY: Ramp = Ramp::power(&[(900.0, 20.0), (6000.0, 150.0)]);
/// Up to this many of the heaviest edges get the darkest ink. They are few enough for a reader to point at each.
pub const DARKEST: usize = 10;
/// How far heavy edges stand out, from 0 (not at all) to 1 (in full), depends on their width divided by the median
/// width. Where weights differ little, no edge deserves emphasis.
pub const STANDING_OUT: Ramp = Ramp::straight(&[(1.2, 0.0), (2.0, 1.0)]);
/// The share of the darkest ink that is mixed into the heaviest edges' colour depends on traceability. Among lines to
/// follow, width alone says nearly enough.
pub const DARKENING: Ramp = Ramp::straight(&[(0.0, 0.8), (1.0, 0.3)]);

/// The extra room around the ends of heavy edges, in node spacings, depends on the load. The heaviest edges are the
/// shortest, and in a crowded drawing their own nodes would hide them.
pub const ROOM_FOR_HEAVY: Ramp = Ramp::straight(&[(0.7, 0.0), (1.5, 0.3)]);

/// A bare `--backbone` aims at between the first and the second number of edges per node. With fewer the network falls
/// apart, and more cannot be followed.
pub const BACKBONE_EDGES: [f32; 2] = [1.2, 2.5];
/// If edges have no weights, or no level of the disparity filter leaves a suitable number, a bare `--backbone` keeps
/// this many of each node's best edges. That keeps the structure with few enough edges to follow.
pub const BACKBONE_RANKS: usize = 2;

/// An arrowhead's length, in widths of its edge and before a small fixed part is added, depends on traceability. In a
/// tone, arrowheads are on heavy edges, which are wide already.
pub const HEAD_IN_WIDTHS: Ramp = Ramp::straight(&[(0.0, 2.0), (1.0, 2.6)]);
/// Where `--directed` is given but arrowheads would not be legible, each edge bows by this share of its length. The
/// clockwise bow shows its direction.
pub const TELLING_CURVE: f32 = 0.14;
/// In a tone of edges, halos are left out if they would be narrower than this many edge widths. They would cost time
/// and hardly show.
pub const MIN_HALO_IN_WIDTHS: f32 = 1.5;
/// In a crowded journal figure, a halo is at least this many pixels wide. A narrower one would not part a dot from the
/// edges that pass it.
pub const MIN_PRINTED_HALO: f32 = 2.2;

/// How widths grow with a number.
#[derive(Clone, Copy, Debug)]
pub struct Widening {
    traceability: f32,
    /// The page's side, and the width that no edge exceeds, in widths of the thinnest edge.
    side: f32,
    widest: f32,
}

impl Default for Widening {
    fn default() -> Self {
        Self { traceability: 1.0, side: 0.0, widest: 0.0 }
    }
}

impl Widening {
    /// The most that the widest edge is of the thinnest. `bulk` is the sum of all widths, in units of the widest.
    pub fn max_ratio(self, bulk: f32) -> f32 {
        let in_tone = (self.side * WIDEST_IN_TONE.at(bulk)).min(self.widest).max(2.0);
        between(in_tone, WIDEST_LINE / THINNEST, self.traceability)
    }
}

/// The edges that `--path` marks are widened by at least this share of the page's side. The path must show even where
/// edges are hairlines.
pub const PATH_WIDTH: f32 = 0.0025;

impl Design {
    pub fn max_heavy_edges(&self) -> usize {
        MAX_HEAVY.at(self.frame_area / (self.medium.em * self.medium.em)) as usize
    }

    /// Edges can be followed up to a load of 1.
    pub(super) fn edge_load(&self) -> f32 {
        (self.nodes / FOLLOWED_NODES).max(self.edges / FOLLOWED_EDGES).max(FOLLOWED_SPACING / self.spacing)
    }

    pub fn traceability(&self) -> f32 {
        TRACEABILITY.at(self.edge_load())
    }

    /// `crowding` is the usual length of edges in a square millimetre along an edge's way.
    pub fn edge_contrast(&self, crowding: f32, are_untelling: bool) -> f32 {
        let mut of_tone = if are_untelling { UNTELLING_CONTRAST } else { TONE_CONTRAST.at(crowding) };
        if self.medium.is_print {
            of_tone *= PRINTED_TONE.at(self.crowdedness());
        }
        let on_land = if self.arrangement == Arrangement::Geography { CONTRAST_ON_LAND } else { 0.0 };
        of_tone = if self.is_wireframe { of_tone.max(WIREFRAME_CONTRAST) } else { of_tone + on_land };
        between(of_tone, LINE_CONTRAST + on_land, self.traceability())
    }

    pub fn room_for_heavy_edges(&self) -> f32 {
        self.spacing * ROOM_FOR_HEAVY.at(self.edge_load())
    }

    pub fn edge_thinning(&self) -> f32 {
        if self.is_wireframe { between(WIREFRAME_THINNING, THINNING, self.traceability()) } else { THINNING }
    }

    pub fn edge_width(&self, crowding: f32, smallest_radius: f32) -> f32 {
        let expected = self.edges * EDGE_IN_SPACINGS * self.spacing / self.frame_area;
        let crowding = crowding * libm::powf(expected.max(f32::EPSILON) / crowding, STEADINESS.at(self.traceability()));
        let roomy = WIDTH.at(self.traceability()) * ROOMY_WIDTH.at(self.spacing) / crowding.sqrt();
        let width = roomy.min(smallest_radius * MAX_WIDTH_IN_RADII).max(FINEST.at(self.medium.side));
        if !self.is_wireframe {
            return width;
        }
        let of_wire = (self.spacing / 55.0).min(smallest_radius * 0.6);
        between(width.max(of_wire), width, self.traceability())
    }

    pub fn widening(&self, usual_width: f32, largest_radius: f32) -> Widening {
        let thinnest = usual_width * THINNEST;
        Widening {
            traceability: self.traceability(),
            side: self.medium.side / thinnest,
            widest: largest_radius / thinnest,
        }
    }

    /// An arrowhead is so many widths of its edge long, plus so many millimetres.
    pub fn head(&self, smallest_radius: f32) -> [f32; 2] {
        [HEAD_IN_WIDTHS.at(self.traceability()), (smallest_radius * 1.1).max(0.6).min(self.spacing / 9.0)]
    }

    /// About the gap between dots, and half of that around lines to follow.
    pub fn halo_width(&self, gap: f32, edge_width: f32, is_soft: bool) -> f32 {
        let mut in_tone = if is_soft { gap } else { gap * 0.6 };
        if in_tone < edge_width * MIN_HALO_IN_WIDTHS {
            in_tone = 0.0;
        }
        if self.medium.is_print {
            // Rings as wide as the gaps would leave nothing of the edges between close nodes.
            let narrow = (gap * 0.5).max(MIN_PRINTED_HALO * self.medium.pixel);
            in_tone = between(in_tone, narrow, self.crowdedness());
        }
        if self.is_wireframe && self.arrangement == Arrangement::Geography {
            // Stations lie so close that rings would cut the lines between them.
            in_tone = 0.0;
        }
        between(in_tone, (gap * 0.5).min(self.spacing / 16.0), self.traceability())
    }

    /// How far a halo has the look that suits a tone of edges. An edge that can be followed keeps its own look up to
    /// its dot, unless the user has asked for ink.
    pub fn halo_tone(&self, is_ordered: bool) -> f32 {
        if self.can_follow_edges() && !is_ordered { 1.0 } else { 1.0 - self.traceability() }
    }

    /// The share of its softness that a halo keeps. A ring of a pixel or two has no room to fade in.
    pub fn halo_softness(&self, width: f32, edge_width: f32) -> f32 {
        let is_narrow = self.medium.is_print || width < edge_width * 4.0;
        if is_narrow { 1.0 - self.crowdedness() } else { 1.0 }
    }
}

//! Nodes on a network map
//!
//! A node is drawn as a *dot*. The dots are scaled together until they cover a set share of the page, which is their
//! *cover*, or until the largest reaches its limit. The factors below multiply the cover. To override these rules, use
//! `nodes.area` for the cover, `nodes.diameter`, `nodes.size_ratio`, `nodes.gap`, `nodes.color` and `layout.spread`.

use super::{Arrangement, Design, Ramp, between};

/// The share of the page that all dots cover together depends on the page's side in mm. On a small page, dots need a
/// larger share to be seen.
pub const COVER: Ramp = Ramp::straight(&[(72.0, 0.0364), (600.0, 0.022)]);
/// The area of the dots is multiplied by a factor that depends on the number of nodes. Very many dots need more ink to
/// show as a mass.
pub const MASS: Ramp = Ramp::power(&[(20_000.0, 1.0), (320_000.0, 2.0)]);
/// On a geographic map, and where nodes stand in rows, rings or branches, the area of the dots is multiplied by this
/// factor. These layouts cannot move nodes to make room.
pub const UNMOVED: f32 = 0.4;
/// In the layout `stress`, the area of the dots is multiplied by this factor. It draws meshes, whose edges show the
/// shape.
pub const IN_OBJECT: f32 = 0.55;
/// In a journal figure, the area of the dots is multiplied by a factor that depends on the page's width, in ems of the
/// legend's text. With no hillshade behind them, the dots must outweigh the black text.
pub const IN_PRINT: Ramp = Ramp::straight(&[(30.0, 2.5), (100.0, 1.5)]);
/// How far a journal figure's dots are enlarged, from 0 (not at all) to 1 (in full), depends on the number of nodes. A
/// few nodes are read by their labels, and very many get hillshade instead.
pub const FLAT_IN_PRINT: Ramp = Ramp::straight(&[(100.0, 0.0), (300.0, 1.0), (700.0, 1.0), (1500.0, 0.0)]);
/// The limit on a dot's radius, as a share of the page's side, depends on the number of nodes. Without a limit, a
/// handful of nodes would be drawn as huge discs.
pub const MAX_RADIUS: Ramp = Ramp::power(&[(4.0, 0.027), (16.0, 0.0238)]);
/// The largest dot's radius is at most this many times the smallest dot's. Small nodes then stay visible beside hubs.
pub const SIZE_RATIO: f32 = 5.0;
/// Where nodes are pies or images, the largest radius is at most this many times the smallest. Even the smallest pie or
/// image must be legible.
pub const RATIO_OF_FACES: f32 = 2.5;
/// Where nodes are pies or images, their total area is multiplied by the first factor, and the limit on their radius by
/// the second. Slices and pictures need more room than a plain colour.
pub const FACES: [f32; 2] = [2.4, 1.6];
/// A pie shows only its largest slice if its radius is under the first number in ems, or under the second in pixels.
/// Smaller slices could not be told apart.
pub const SMALLEST_PIE: [f32; 2] = [0.4, 4.0];
/// Dots that overlap at the file's positions shrink, but keep at least this share of their radius. Smaller dots would
/// be lost.
pub const MIN_SHRINK: f32 = 0.42;
/// Dots that overlap on a geographic map shrink, but keep at least this share of their radius. Some towns lie too close
/// for any size of dot, so shrinking further gains little.
pub const MIN_SHRINK_ON_LAND: f32 = 0.65;
/// In a directed, weighted network, the least gap between dots, as a share of the node spacing, depends on the number
/// of nodes. The heaviest edges are both the shortest and the widest, and their arrowheads need room.
pub const GAP_FOR_HEADS: Ramp = Ramp::straight(&[(25.0, 0.25), (80.0, 0.0)]);
/// In the layout `tsne`, the share of the drawing that is given to the nodes as extra room depends on the share that is
/// already near a node. Clusters that hardly touch would otherwise shrink to knots in the corners of an empty page.
pub const ROOM_FOR_KNOTS: Ramp = Ramp::straight(&[(0.2, 0.42), (0.55, 0.0)]);
/// When `tsne` measures how empty a drawing is, a place counts as near a node within this share of the drawing's side.
/// The gaps within a cluster then count as used, and only wide ones as empty.
pub const NEAR: f32 = 0.12;
/// In a journal figure, dots whose colour shows no data have this lightness. They must stand out from gray edges.
pub const PRINTED_LIGHTNESS: f32 = 24.0;

impl Design {
    fn flatness_in_print(&self) -> f32 {
        if self.medium.is_print && matches!(self.arrangement, Arrangement::Landscape | Arrangement::Clusters) {
            FLAT_IN_PRINT.at(self.nodes)
        } else {
            0.0
        }
    }

    /// The share of the page that all dots cover together.
    pub fn dot_cover(&self) -> f32 {
        let factor = match self.arrangement {
            Arrangement::Geography | Arrangement::Rows | Arrangement::Branches => UNMOVED,
            Arrangement::Object => IN_OBJECT,
            Arrangement::Landscape | Arrangement::Clusters => {
                between(1.0, IN_PRINT.at(self.medium.used.x / self.medium.note), self.flatness_in_print())
            }
        };
        COVER.at(self.medium.side) * MASS.at(self.nodes) * factor * if self.has_faces { FACES[0] } else { 1.0 }
    }

    /// The radius that the smallest dot would have without a face. Edges and their heads go by that.
    pub fn plain_radius(&self, smallest: f32) -> f32 {
        if self.has_faces { smallest / FACES[1] } else { smallest }
    }

    pub fn smallest_pie(&self) -> f32 {
        (self.medium.em * SMALLEST_PIE[0]).max(self.medium.pixel * SMALLEST_PIE[1])
    }

    /// The radius that no dot exceeds, in a panel of this area.
    pub fn max_radius(&self, panel_area: f32) -> f32 {
        let side = panel_area.sqrt().min(self.medium.used.y * 2.0);
        side * MAX_RADIUS.at(self.nodes)
            * between(1.0, 1.25, self.flatness_in_print())
            * if self.has_faces { FACES[1] } else { 1.0 }
    }

    /// The least gap between dots that leaves room for wide arrowheads.
    pub fn gap_for_heads(&self) -> f32 {
        self.spacing * GAP_FOR_HEADS.at(self.nodes)
    }
}

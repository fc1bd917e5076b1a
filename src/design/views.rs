//! Weighted views
//!
//! These rules apply to the presets `relationships`, `ego` and `affinity`, which label every node and show an edge's
//! weight by both width and darkness. To override them, use `--size`, `views.radius`, `nodes.size_ratio`,
//! `edges.boldness`, `edges.width`, `edges.color`, `labels.smallest` and `labels.largest`.

use super::{Design, Ramp, between};

/// In `relationships`, the page's side, in mm, depends on the number of nodes. Every node needs a cell of the grid with
/// room for its label.
pub const RELATIONSHIPS_SIDE: Ramp = Ramp::power(&[(1.0, 27.0), (216.0, 397.0), (900.0, 550.0), (5625.0, 1000.0)]);
/// In `relationships`, the largest node's radius and the widest edge's width are these two shares of a grid cell's
/// side. That leaves most of the cell to the label.
pub const RELATIONSHIPS_MARKS: [f32; 2] = [0.145, 0.085];
/// In `ego`, the page's side, in mm, depends on the number of neighbours. Each neighbour needs room for its label
/// around the circle.
pub const EGO_SIDE: Ramp = Ramp::straight(&[(0.0, 50.0), (1000.0, 4250.0)]);
/// In `ego`, the largest node's radius and the widest edge's width are at most these two shares of the circle's radius.
/// They are smaller where close neighbours would touch.
pub const EGO_MARKS: [f32; 2] = [0.05, 0.026];
/// In `affinity`, the page's side, in mm, depends on the number of nodes. Nodes crowd toward the middle, so each needs
/// more room than on a map.
pub const AFFINITY_SIDE: Ramp = Ramp::power(&[(1.0, 30.0), (10_000.0, 3000.0)]);
/// In `affinity`, the largest node's radius and the widest edge's width are these two shares of the drawing's side.
/// Larger marks would clog the middle.
pub const AFFINITY_MARKS: [f32; 2] = [1.0 / 48.0, 1.0 / 150.0];
/// In `affinity`, node radii and edge widths are multiplied by a factor that depends on the number of nodes. More nodes
/// then cover no more of the page.
pub const AFFINITY_SHRINK: Ramp = Ramp::power(&[(49.0, 1.0), (490_000.0, 0.01)]);
/// In a weighted view, the largest node's radius is at most this many times the smallest node's. The smallest must
/// still hold a letter.
pub const SIZE_RATIO: f32 = 3.4;

/// In a weighted view, the contrast of edges runs from the first number for the least weight to the second for the
/// greatest. Darkness repeats what width shows.
pub const CONTRASTS: [f32; 2] = [21.0, 72.0];
/// How far weak edges fade for lack of room, from 0 (not at all) to 1 (to half their contrast), depends on the square
/// mm of drawing per edge. Close edges would merge into one gray.
pub const FADING_BY_ROOM: Ramp = Ramp::straight(&[(45.0, 1.0), (100.0, 0.0)]);
/// How far weak edges fade on any page, from 0 (not at all) to 1 (to half their contrast), depends on the number of
/// edges. A reader can follow only a limited number, however large the page.
pub const FADING_BY_COUNT: Ramp = Ramp::straight(&[(700.0, 0.0), (1400.0, 1.0)]);
/// In a weighted view, the thinnest edge's width, in mm, depends on the page's side in mm. The edge must be wide enough
/// to show its gray.
pub const THINNEST: Ramp = Ramp::straight(&[(108.0, 0.09), (240.0, 0.2)]);
/// How far labels grow beyond the smallest font size, from 0 (least) to 1 (most), depends on the node spacing in ems.
/// Labels stay small until every one can find a place.
pub const ROOMINESS: Ramp = Ramp::straight(&[(7.5, 0.0), (10.5, 1.0)]);
/// In a chart that labels every node, the share of labels that may have a leader line depends on the number of nodes.
/// More leaders would be a thicket.
pub const LEADERS: Ramp = Ramp::power(&[(200.0, 1.0), (400.0, 1.0 / 6.0)]);
/// In a weighted view of up to this many nodes, a label that finds no room gives a warning instead of a notice. The
/// reader of so small a figure expects every name.
pub const MAX_ALL_NAMED: f32 = 200.0;

impl Design {
    /// From 0 where each line can be followed, to 1 where the weak ones must recede.
    pub fn fading_of_weak_lines(&self) -> f32 {
        FADING_BY_COUNT.at(self.edges).max(FADING_BY_ROOM.at(self.frame_area / self.edges.max(1.0)))
    }

    /// The smallest and the largest type, in a chart that names every node.
    pub fn name_sizes(&self) -> [f32; 2] {
        let roominess = ROOMINESS.at(self.spacing_in_ems());
        let smallest = self.medium.em * between(1.0, 1.06, roominess);
        [smallest, self.medium.largest_em.min(smallest * between(1.15, 1.55, roominess))]
    }

    pub fn leader_share_of_all_named(&self) -> f32 {
        LEADERS.at(self.nodes)
    }

    pub fn expects_every_name(&self) -> bool {
        self.nodes <= MAX_ALL_NAMED
    }
}

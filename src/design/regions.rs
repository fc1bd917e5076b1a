//! Hillshade, background tints and groups
//!
//! *Hillshade* shades the background where nodes are dense, and *spreads* tint it with the colour of the nearest node.
//! A *hull* is a filled shape around nodes, and a *contour* is a line around a group. The *grain* is the length over
//! which all of these are smoothed. To override these rules, use `hillshade.darker`, `hillshade.radius`,
//! `spreads.reach`, `hulls.reach`, `hulls.line_width`, `groups.marks` and `groups.name_size`.

use super::{Design, Ramp};

/// The most lightness that hillshade takes from the background depends on the number of nodes. A small network is read
/// by its paths, and needs little shading.
pub const RELIEF_DEPTH: Ramp = Ramp::straight(&[(0.0, 0.0), (70.0, 7.0), (235.0, 7.0), (1000.0, 16.0)]);
/// The grain of hillshade, tints and hulls depends on the node spacing, both as shares of the drawing's side. It is 9
/// mm on a poster, and never far under the spacing, or each node would have a hill of its own.
pub const GRAIN: Ramp = Ramp::straight(&[(0.003_85, 0.005), (0.007_46, 0.0097), (0.0231, 0.0097), (0.119, 0.05)]);
/// The background tint around a node fades over this many grains. That joins the nodes of a cluster, and leaves the
/// gaps between clusters bare.
pub const SPREAD_REACH: f32 = 2.67;
/// The distance that a hull reaches around a lone node, in grains, depends on the number of nodes. Around a few nodes,
/// a hull must be tight to show which are in it.
pub const HULL_REACH: Ramp = Ramp::straight(&[(100.0, 0.8), (250.0, 1.5)]);
/// The line width of a group's contour, in mm, depends on the page's side in mm. A contour must be heavier than any
/// ordinary edge.
pub const CONTOUR_WIDTH: Ramp = Ramp::straight(&[(0.0, 0.075), (14_000.0, 10.075)]);
/// The share of nodes that must lie among their own group, for groups to get contours on a gray page, depends on the
/// number of nodes. Among few nodes, each stray one bends a contour.
pub const MIN_COHESION: Ramp = Ramp::straight(&[(300.0, 0.9), (900.0, 0.8)]);
/// The font size of the largest cluster's name is at least this share of the page's side. It is read from across the
/// room.
pub const CLUSTER_NAME: f32 = 0.0165;
/// The title of an outlined group is this many times as large as the legend's text or the smallest label, whichever is
/// larger. It must rank above the labels within the group.
pub const GROUP_TITLE: f32 = 1.15;

impl Design {
    pub fn grain(&self) -> f32 {
        let side = self.frame_area.sqrt();
        side * GRAIN.at(self.spacing / side)
    }

    pub fn relief_depth(&self) -> f32 {
        RELIEF_DEPTH.at(self.nodes)
    }

    pub fn spread_reach(&self) -> f32 {
        (self.grain() * SPREAD_REACH).min(self.spacing * 6.0).max(self.grain())
    }

    pub fn hull_reach(&self) -> f32 {
        self.grain() * HULL_REACH.at(self.nodes)
    }

    pub fn min_cohesion(&self) -> f32 {
        MIN_COHESION.at(self.nodes)
    }

    pub fn cluster_name_size(&self) -> f32 {
        (self.medium.largest_em * 0.95).max(self.medium.side * CLUSTER_NAME)
    }

    pub fn group_title_size(&self) -> f32 {
        self.medium.note.max(self.medium.em) * GROUP_TITLE
    }
}

//! Molecules
//!
//! These rules apply to the preset `molecular`, which gathers nodes into small groups called *molecules*. Its input is
//! either a *score table*, which scores most pairs of nodes, or an ordinary network. The layout works in a unit of its
//! own, which is then scaled to the page. To override the rules, use `--size`, `nodes.area`, `labels.smallest`,
//! `labels.largest`, and the keys under `molecules.atoms` and `molecules.fit`.

use super::Ramp;

/// The molecules of a score table get a page of this many mm a side, which is 36 inches. The `molecules` keys give
/// their sizes in points on that page.
pub const SIDE: f32 = 914.4;
/// For the molecules of an ordinary network, the page's side, in mm, depends on the number of nodes. Each node needs
/// room for its label and its part of a hull.
pub const NETWORK_SIDE: Ramp = Ramp::power(&[(1.0, 30.0), (10_000.0, 3000.0)]);
/// For a score table, dots and lines grow in proportion once the layout's unit is longer than this many mm. That is the
/// unit's length for 600 nodes on the usual page, and fewer nodes have room for larger marks.
pub const USUAL_SCALE: f32 = 75.0;
/// For an ordinary network, dots and lines have the sizes that the keys give when the layout's unit is this many mm,
/// and scale with it. Its edges are shorter than those of a score table.
pub const NETWORK_SCALE: f32 = 46.0;
/// A dot with its border reaches at most this share of the way to the nearest dot's centre. The edge between the two
/// must show.
pub const MAX_OF_SPACING: f32 = 0.42;
/// If the shape or the size of nodes shows data, their radius is multiplied by this factor. The differences need room
/// to show.
pub const VARIED_GROWTH: f32 = 1.3;
/// In the molecules of an ordinary network, the font size of labels is multiplied by up to this factor. These molecules
/// are mostly rings, whose labels have all the room outside.
pub const RING_GROWTH: f32 = 1.3;
/// A label in a molecule may shrink to this share of the smallest font size on a network map. Every node of a molecule
/// should be named.
pub const MIN_NAME_SHARE: f32 = 0.75;
/// A label in a molecule shrinks to no less than this many points. That is the least that prints legibly.
pub const MIN_NAME_POINTS: f32 = 5.0;
/// The layout reserves this many times a usual label's area for each node. A label needs a choice of places.
pub const ROOM_FOR_NAME: f32 = 3.5;
/// The layout reserves this many times the area of the square around a dot for each node, besides the room for its
/// label. Dots must not touch.
pub const ROOM_FOR_DOT: f32 = 1.4;
/// Labels are left out if each would need this many times the area that the drawing has per node. The few labels that
/// fit would mislead.
pub const HOPELESS: f32 = 1.6;
/// The room that the layout reserves for a node is no wider than this share of the node spacing. Some room must stay
/// free, so that better molecules can still be tighter.
pub const MAX_CLAIM: f32 = 0.74;

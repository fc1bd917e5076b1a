//! Matrices and chord diagrams
//!
//! These rules apply to the presets `matrix` and `chord`. In a chord diagram, each node is an *arc* of the circle, and
//! each edge a *ribbon* between two arcs. To override the rules, use `--size`, `--dpi`, `labels.smallest`,
//! `labels.largest`, `edges.color` and `palette.colors`. `--collapse` and `--top` give fewer rows or arcs.

use super::Ramp;

/// The longer side of a matrix, in mm, depends on the number of rows or columns along it. Each row has room for its
/// name until there are too many names to read, and then the matrix is smaller again.
pub const MATRIX_SIDE: Ramp = Ramp::power(&[(1.0, 12.0), (25.0, 130.0), (80.0, 260.0), (300.0, 860.0), (400.0, 400.0)]);
/// The page is this many mm wider and higher than the matrix. That holds the names and the bands that mark groups.
pub const AROUND_MATRIX: f32 = 45.0;
/// A name in a matrix is cut if it is longer than this share of the drawing's longer side, and in a chord diagram a
/// little sooner. One long name must not take the room of the data.
pub const LONGEST_NAME: f32 = 0.24;
/// To make room for a matrix's rows or columns, names are cut to no less than this many times their font size. A
/// shorter stub would not identify its node.
pub const SHORTEST_NAME: f32 = 5.0;
/// A cell of a rectangular matrix is at most this many times as long as it is wide. Longer cells would read as bars.
pub const MAX_CELL_ASPECT: f32 = 2.0;
/// A matrix with more cells on a side than the first number has them summed into at most the second number. Nobody
/// could tell more cells apart.
pub const MAX_CELLS: [usize; 2] = [2500, 1000];
/// A matrix's cells are summed until each is about this many pixels wide or more. Narrower cells would blur together.
pub const MIN_CELL_PIXELS: f32 = 2.0;
/// A matrix's cells have gaps between them if they are at least this many mm wide. Each cell can then be counted.
pub const MIN_PARTED_CELL: f32 = 1.4;
/// On a gray page, cells and ribbons run from the first lightness for the least value to the second for the greatest.
/// The least value must still differ from an empty cell.
pub const GRAY_RAMP: [f32; 2] = [86.0, 8.0];
/// On a gray page, a category of cells or ribbons has at most this lightness. The palest category must still differ
/// from an empty cell.
pub const PALEST_CLASS: f32 = 82.0;

/// The side of a chord diagram's page, in mm, depends on the number of arcs. Each arc needs room for its name.
pub const CHORD_SIDE: Ramp = Ramp::power(&[(1.0, 150.0), (20.0, 160.0), (400.0, 640.0)]);
/// A chord diagram of more than this many arcs gives a notice that suggests `--collapse`. Ribbons among more arcs are
/// hard to follow.
pub const USUAL_ARCS: usize = 40;
/// A chord diagram of more than this many arcs is an error. Its arcs would be too short to see.
pub const MAX_ARCS: usize = 400;
/// An arc's thickness is this share of the circle's radius. That shows its colour, and leaves the circle to the
/// ribbons.
pub const ARC_THICKNESS: f32 = 0.045;
/// The gap between two arcs, in radians, depends on the number of arcs. All the gaps together must leave most of the
/// circle to the data.
pub const ARC_GAP: Ramp = Ramp::power(&[(1.0, 0.05), (10.0, 0.05), (400.0, 0.002)]);
/// The names of arcs run along the circle if together they take at most this share of it. Longer names would collide,
/// so they point outward instead.
pub const NAMES_ALONG: f32 = 0.5;
/// A directed ribbon stops short of its target by the first share of the circle's radius, and ends in a point as long
/// as the second share. The gap and the point show its direction.
pub const RIBBON_POINT: [f32; 2] = [0.025, 0.06];
/// Ribbons have this opacity, from 0 to 1. The ribbons beneath can then be followed.
pub const RIBBON_OPACITY: f32 = 0.8;
/// On a gray page, arcs take these lightnesses in turn. In this order, each arc differs clearly from its neighbours.
pub const ARC_GRAYS: [f32; 5] = [22.0, 66.0, 38.0, 80.0, 52.0];

//! Labels on a map

use super::{Arrangement, Design, Ramp, between};

/// *Crowdedness*, by the spacing of nodes in ems. At 1 the dots are texture, with no gaps for most labels.
pub const CROWDEDNESS: Ramp = Ramp::straight(&[(2.4, 1.0), (3.6, 0.0)]);
/// A factor on the smallest label, by the spacing of nodes in mm. A roomy figure is read from further off.
pub const ROOMY_SMALLEST: Ramp = Ramp::power(&[(16.5, 1.0), (1650.0, 15.85)]);
/// The same for the largest label, which needs it less.
pub const ROOMY_LARGEST: Ramp = Ramp::power(&[(16.5, 1.0), (1650.0, 5.012)]);
/// The lightness of labels, by the page's side in mm. On a poster, dark ones would hide where the nodes gather.
pub const LIGHTNESS: Ramp = Ramp::straight(&[(300.0, 22.0), (800.0, 46.0)]);
/// The chroma of a node's hue in its label. It ties the two together, and still reads as dark text.
pub const CHROMA: f32 = 28.0;
/// A label wraps past so many ems, which holds a first and a last name.
pub const WRAP: f32 = 11.5;
/// The most lines of a label, by the number of nodes. In a small network every name counts in full.
pub const LINES: Ramp = Ramp::straight(&[(100.0, 4.0), (300.0, 2.0)]);
/// Edges are cleared within so many ems of each letter, which keeps thin strokes legible.
pub const CLEARING: f32 = 0.142;
/// The same in print, by the spacing of nodes in ems. A wide clearing would erase whole edges and dots.
pub const PRINTED_CLEARING: Ramp = Ramp::straight(&[(1.2, 0.04), (3.0, 0.085)]);
/// The space around a label in ems, by crowdedness. Close labels would hide the map, and be taken for each other's.
pub const PADDING: Ramp = Ramp::straight(&[(0.0, 0.0), (1.0, 0.5)]);

/// No more labels are tried than one for so many square ems of the frame, since no more could fit.
pub const LABEL_AREA: f32 = 10.0;
/// One *leading* node for so many square ems of the largest label, by crowdedness. Their labels may cross small dots.
pub const LEADING_AREA: Ramp = Ramp::straight(&[(0.0, 45.0), (1.0, 110.0)]);
/// The share of labels that may take a leader line, by the number of nodes. Among many edges a leader is lost.
pub const LEADERS: Ramp = Ramp::straight(&[(100.0, 1.0), (150.0, 0.2), (300.0, 0.0)]);
/// The longest leader in ems, by the number of nodes. In a small network every node is worth one.
pub const LEADER_LENGTH: Ramp = Ramp::straight(&[(60.0, 9.0), (150.0, 4.0)]);
/// The share of the other nodes that are labelled, by their number, if the names are bare numbers. Those say little.
pub const NUMBERS: Ramp = Ramp::straight(&[(400.0, 1.0), (700.0, 0.15), (1200.0, 0.0)]);
/// How many bare numbers a mesh or a geographic map shows, by the number of nodes. More would hide the shape.
pub const NUMBERS_ON_SHAPES: Ramp = Ramp::power(&[(100.0, 100.0), (400.0, 4.0)]);
/// How many places are named, by the number of nodes. The land must show between the names.
pub const PLACE_NAMES: Ramp = Ramp::straight(&[(250.0, 250.0), (25_000.0, 5200.0)]);
/// How many labels there are in print for 100 square ems of the frame, by the number of nodes. Black text must leave the
/// clusters to be seen.
pub const PRINTED_DENSITY: Ramp =
    Ramp::power(&[(100.0, 10.0), (200.0, 2.4), (400.0, 1.2), (1000.0, 0.6), (3000.0, 0.3)]);
/// In print, text may lie on this share of the dots, by crowdedness. On so small a page, more would hide the network.
pub const COVERED_IN_PRINT: Ramp = Ramp::straight(&[(0.0, 0.03), (1.0, 0.07)]);
/// The fewest leading nodes. As many labels as there are of those may pass that share.
pub const MIN_LEADING: usize = 3;
/// The pale veil around letters on crowded dots, in ems: on a screen or a poster, and in print, where it would erase whole dots.
pub const VEIL_WIDTH: [f32; 2] = [0.06, 0.025];
/// The veil of the most important labels in gray print, in ems. Dots as black as the letters must pale between them too.
pub const WIDE_VEIL: f32 = 0.16;
/// The share of the dots that such veils may take in. With those under thin ones, under a twentieth are then faint.
pub const VEILED_IN_PRINT: f32 = 0.03;
/// However narrow the column, so many nodes are named, so that a reader has somewhere to start.
pub const MIN_PRINTED: usize = 12;
/// Up to so many nodes that `--diff` finds changed are named first and in bold. More would stand out no longer.
pub const MAX_NAMED_CHANGES: usize = 40;

/// A layout makes room for labels on this share of the frame, beyond which it would be bent out of shape.
pub const NAMEPLATES: f32 = 0.14;
/// The same on a map of clusters, where more would close the gaps.
pub const NAMEPLATES_AMONG_CLUSTERS: f32 = 0.04;
/// The height in ems that a row of a column needs for its label.
pub const ROW_IN_EMS: f32 = 1.5;
/// The smallest type in a column, in points. It reads better than labels that spill over to the edges' side.
pub const MIN_IN_COLUMN: f32 = 5.0;

/// Names are few if they are at most these shares of the nodes, and of the labels that the page has room for. They were
/// picked to be read, so each is shown, even over dots.
pub const FEW_NAMES: [f32; 2] = [0.1, 0.25];

pub fn are_few_names(names: usize, nodes: usize, room: usize) -> bool {
    names as f32 <= (nodes as f32 * FEW_NAMES[0]).min(room as f32 * FEW_NAMES[1])
}

impl Design {
    pub fn crowdedness(&self) -> f32 {
        CROWDEDNESS.at(self.spacing_in_ems())
    }

    /// The smallest and the largest type.
    pub fn label_sizes(&self) -> [f32; 2] {
        let grown = |size: f32, ramp: Ramp| (size * ramp.at(self.spacing)).min(size.max(self.medium.side / 42.0));
        [grown(self.medium.em, ROOMY_SMALLEST), grown(self.medium.largest_em, ROOMY_LARGEST)]
    }

    /// The one size of the labels in rows or rings, where each has this share of the frame's height.
    pub fn label_size_in_line(&self, height: f32) -> f32 {
        height.clamp(self.medium.em, self.label_sizes()[0] * 1.15)
    }

    /// A label wraps past so many ems, on at most so many lines.
    pub fn label_wrap(&self) -> (f32, usize) {
        (WRAP, LINES.at(self.nodes).round() as usize)
    }

    pub fn label_clearing(&self) -> f32 {
        self.medium.em * if self.medium.is_print { PRINTED_CLEARING.at(self.spacing_in_ems()) } else { CLEARING }
    }

    pub fn leader_share(&self) -> f32 {
        LEADERS.at(self.nodes)
    }

    pub fn leader_rings(&self) -> u32 {
        if self.leader_share() > 0.0 { LEADER_LENGTH.at(self.nodes) as u32 } else { 0 }
    }

    pub fn nameplate_share(&self) -> f32 {
        match self.arrangement {
            Arrangement::Rows => f32::MAX,
            Arrangement::Clusters => NAMEPLATES_AMONG_CLUSTERS,
            _ => NAMEPLATES,
        }
    }

    /// How many dots text may lie on, if there is a limit.
    pub fn max_covered_dots(&self) -> Option<usize> {
        self.medium.is_print.then_some((self.nodes * COVERED_IN_PRINT.at(self.crowdedness())) as usize)
    }

    /// How many dots may lie under wide veils.
    pub fn max_veiled_dots(&self) -> usize {
        if self.medium.is_print { (self.nodes * VEILED_IN_PRINT) as usize } else { 0 }
    }

    /// How many labels are enough, if not all that fit.
    pub fn max_labels(&self) -> Option<usize> {
        let square_ems = self.frame_area / (self.medium.em * self.medium.em);
        let count = (PRINTED_DENSITY.at(self.nodes) * square_ems / 100.0) as usize;
        self.medium.is_print.then_some(count.max(MIN_PRINTED))
    }

    /// How many labels a mesh or a geographic map tries, if it has so many names that are not bare numbers.
    pub fn labels_on_shape(&self, names: usize) -> usize {
        let count = names as f32 + NUMBERS_ON_SHAPES.at(self.nodes);
        let has_land = self.arrangement == Arrangement::Geography && !self.is_wireframe;
        (if has_land { count.min(PLACE_NAMES.at(self.nodes)) } else { count }) as usize
    }
}

/// The lightness of labels on a page of this side. Among crowded dots they must stay dark.
pub fn lightness(side: f32, crowdedness: f32) -> f32 {
    between(LIGHTNESS.at(side), LIGHTNESS.at(0.0), crowdedness)
}

/// How many of these nodes are labelled, if their names are bare numbers.
pub fn numbered(nodes: usize, leading: usize) -> usize {
    leading + (nodes.saturating_sub(leading) as f32 * NUMBERS.at(nodes as f32)) as usize
}

pub fn are_few_changes(changed_nodes: usize) -> bool {
    changed_nodes <= MAX_NAMED_CHANGES
}

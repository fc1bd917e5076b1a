//! Labels on a network map
//!
//! Larger nodes are labelled first, and a label that finds no room is left out. *Crowdedness* runs from 0, where labels
//! fit between the dots, to 1, where few do. *Leading* nodes are the largest, whose labels may cross small dots. A
//! *leader* is a line from a node to a label that stands away from it. A *veil* is a pale outline around letters that
//! lie on dots. To override these rules, use `labels.max`, `labels.always`, `--label-where`, `labels.smallest`,
//! `labels.largest`, `labels.lightness`, `labels.chroma`, `labels.longest`, `labels.clearing` and `labels.casing`.

use super::{Arrangement, Design, Ramp, between};

/// Crowdedness, from 0 to 1, depends on the node spacing in ems. At 1 the dots are a texture, with no gaps for most
/// labels.
pub const CROWDEDNESS: Ramp = Ramp::straight(&[(2.4, 1.0), (3.6, 0.0)]);
/// The font size of the smallest label is multiplied by a factor that depends on the node spacing in mm. A roomy figure
/// is read from further off.
pub const ROOMY_SMALLEST: Ramp = Ramp::power(&[(16.5, 1.0), (1650.0, 15.85)]);
/// The font size of the largest label is multiplied by a factor that depends on the node spacing in mm. It grows less
/// than the smallest label does, because it is legible from afar already.
pub const ROOMY_LARGEST: Ramp = Ramp::power(&[(16.5, 1.0), (1650.0, 5.012)]);
/// Where `labels.lightness` is `auto` and nodes are not crowded, the lightness of labels depends on the page's side in
/// mm. On a poster, dark labels would hide where the nodes gather.
pub const LIGHTNESS: Ramp = Ramp::straight(&[(300.0, 22.0), (800.0, 46.0)]);
/// A label takes its node's hue at this chroma (CIE C*, where 0 is gray). The hue ties the two together, and the label
/// still reads as dark text.
pub const CHROMA: f32 = 28.0;
/// A label wraps if it is wider than this many times its font size. That width holds a first and a last name.
pub const WRAP: f32 = 11.5;
/// The number of lines that a label may take, before it is cut, depends on the number of nodes. In a small network,
/// every name is worth reading in full.
pub const LINES: Ramp = Ramp::straight(&[(100.0, 4.0), (300.0, 2.0)]);
/// Edges are erased within this many ems of each letter. That keeps the thin strokes of letters legible.
pub const CLEARING: f32 = 0.142;
/// In a journal figure, the distance from each letter within which edges are erased, in ems, depends on the node
/// spacing in ems. On a crowded page, a wide clearing would erase whole edges and dots.
pub const PRINTED_CLEARING: Ramp = Ramp::straight(&[(1.2, 0.04), (3.0, 0.085)]);
/// The least empty space around a label, as a share of its font size, depends on crowdedness. Close labels would hide
/// the map, and readers would match them to the wrong nodes.
pub const PADDING: Ramp = Ramp::straight(&[(0.0, 0.0), (1.0, 0.5)]);

/// At most one label is tried for each area of this many square ems in the drawing. No more could fit.
pub const LABEL_AREA: f32 = 10.0;
/// The area of the drawing for each leading node, in square ems of the largest label, depends on crowdedness. The
/// labels of leading nodes may cross small dots, so a crowded page can bear fewer of them.
pub const LEADING_AREA: Ramp = Ramp::straight(&[(0.0, 45.0), (1.0, 110.0)]);
/// The share of labels that may have a leader line depends on the number of nodes. Among many edges, a leader is lost.
pub const LEADERS: Ramp = Ramp::straight(&[(100.0, 1.0), (150.0, 0.2), (300.0, 0.0)]);
/// The number of distances, each a little over an em further out, at which a label on a leader line is tried depends on
/// the number of nodes. In a small network, every node is worth a long leader.
pub const LEADER_LENGTH: Ramp = Ramp::straight(&[(60.0, 9.0), (150.0, 4.0)]);
/// If labels are only numbers, the share of nodes that are labelled, besides the leading ones, depends on the number of
/// nodes. Bare numbers tell a reader little.
pub const NUMBERS: Ramp = Ramp::straight(&[(400.0, 1.0), (700.0, 0.15), (1200.0, 0.0)]);
/// On a mesh or a geographic map, the greatest count of labels that are only numbers depends on the number of nodes.
/// More would hide the shape.
pub const NUMBERS_ON_SHAPES: Ramp = Ramp::power(&[(100.0, 100.0), (400.0, 4.0)]);
/// On a geographic map that is no wireframe, the greatest number of labels depends on the number of nodes. The land
/// must show between the names.
pub const PLACE_NAMES: Ramp = Ramp::straight(&[(250.0, 250.0), (25_000.0, 5200.0)]);
/// In a journal figure, the greatest number of labels per 100 square ems of the drawing depends on the number of nodes.
/// Black text must leave the clusters visible.
pub const PRINTED_DENSITY: Ramp =
    Ramp::power(&[(100.0, 10.0), (200.0, 2.4), (400.0, 1.2), (1000.0, 0.6), (3000.0, 0.3)]);
/// In a journal figure, the share of the dots that text may lie on depends on crowdedness. On so small a page, more
/// text would hide the network.
pub const COVERED_IN_PRINT: Ramp = Ramp::straight(&[(0.0, 0.03), (1.0, 0.07)]);
/// At least this many of the largest nodes are leading nodes, whose labels may cross small dots. The main hubs are then
/// labelled on any page, even past a journal figure's limit on covered dots.
pub const MIN_LEADING: usize = 3;
/// The pale veil around letters on crowded dots is this wide, as a share of the font size: first on a screen or a
/// poster, then in a journal figure. In a journal figure, a wider veil would erase whole dots.
pub const VEIL_WIDTH: [f32; 2] = [0.06, 0.025];
/// In a gray journal figure, the veil around the most important labels is this wide, as a share of the font size. Dots
/// as black as the letters must be paled between the letters too.
pub const WIDE_VEIL: f32 = 0.16;
/// In a gray journal figure, wide veils around labels may lie on at most this share of the dots. Together with those
/// under thin veils, under a twentieth of the dots are then faint.
pub const VEILED_IN_PRINT: f32 = 0.03;
/// A journal figure may have at least this many labels, however narrow its column. A reader needs somewhere to start.
pub const MIN_PRINTED: usize = 12;
/// If `--diff` finds up to this many nodes added or removed, they are labelled first and in bold. More would no longer
/// stand out.
pub const MAX_NAMED_CHANGES: usize = 40;

/// A layout moves nodes aside for labels on at most this share of the drawing's area. More would bend the layout out of
/// shape.
pub const NAMEPLATES: f32 = 0.14;
/// The layout `tsne` moves nodes aside for labels on at most this share of the drawing's area. More would close the
/// gaps between clusters.
pub const NAMEPLATES_AMONG_CLUSTERS: f32 = 0.04;
/// In the layout `bipartite`, labels shrink until each row is this many times as high as their font size. Each label
/// then fits beside its node.
pub const ROW_IN_EMS: f32 = 1.5;
/// In the layout `bipartite`, labels shrink to fit their rows down to this many points. Such small text still reads
/// better than labels that spill over among the edges.
pub const MIN_IN_COLUMN: f32 = 5.0;

/// Every label is shown, even over dots, if the labels number at most the first share of the nodes and the second share
/// of what the page has room for. So few names were picked to be read.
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

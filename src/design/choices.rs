//! Either-or choices
//!
//! Some features cannot fade in, so they switch at a limit. To override these rules, use `edges.arrows`,
//! `hillshade.show`, `groups.names`, `groups.marks`, `palette.colors`, `palette.max`, `layout.separate` and `--layout`.

use super::Design;
use crate::style::Settings;
use crate::style::palette::MAX_HUES;

/// With `--start-from`, the limits for arrowheads and hillshade move by this factor in favour of the earlier figure's
/// choice. A nightly figure near a limit then does not flip back and forth.
pub const LEEWAY: f32 = 1.5;
/// Where edges are too many to follow, they all keep their arrowheads only up to this many edges. More arrowheads are
/// not legible.
pub const MAX_HEADS: f32 = 5000.0;
/// Where edges are too many to follow, they all keep their arrowheads only up to this many edges per node. More
/// arrowheads merge around the dots.
pub const MAX_HEADS_PER_NODE: f32 = 2.0;
/// Where edges are too many to follow, they all keep their arrowheads only if the node spacing is at least this many
/// mm. Closer nodes leave no room for them.
pub const MIN_SPACING_FOR_HEADS: f32 = 3.6;
/// A journal figure has hillshade from this many nodes. On white paper, fewer nodes show by themselves where they
/// gather.
pub const MIN_FOR_PRINTED_RELIEF: f32 = 1000.0;
/// From this many nodes, group colours keep to two close lightnesses, except in a journal figure. The hillshade needs
/// the rest of the range of lightness.
pub const MIN_FOR_LEVEL_HUES: usize = 1000;
/// Clusters get names or contours on the map only in a network of more than this many nodes. A smaller network is read
/// node by node.
pub const MAX_READ_SINGLY: usize = 150;
/// Clusters that are named after their largest nodes show those names on the map only from this many nodes. In a
/// smaller network every label can be read, so the name would appear twice.
pub const MIN_TO_BORROW_NAMES: f32 = 600.0;
/// With up to this many nodes, a gray scale on the dots starts from a paler gray. The dots are then large enough for a
/// pale one to show by its rim.
pub const MAX_RIMMED: usize = 400;
/// In a journal figure of more than this many nodes, the file's positions are moved apart. On so small a page, the
/// nodes would overlap.
pub const MAX_UNMOVED_IN_PRINT: usize = 400;
/// In a journal's column of up to this many mm, groups get more than seven colours only if a third of the nodes would
/// be gray, instead of a tenth. A long legend would outweigh so small a figure.
pub const ONE_COLUMN: f32 = 90.0;
/// A geographic map with up to this many edges per node is drawn as a wireframe, with darker edges. So sparse a network
/// is likely a railway or a grid, whose edges show its shape.
pub const MAX_WIREFRAME_LINKS: usize = 3;
/// Nodes without edges go unlabelled in a strip of their own if they are over this share of all nodes. They would
/// otherwise take over the page.
pub const MAX_ISOLATED_SHARE: f32 = 1.0 / 6.0;
/// Nodes without edges go in a strip of their own only if there are at least this many. Fewer have room to be labelled
/// like the rest.
pub const MIN_SET_ASIDE: usize = 6;

/// A two-mode network is drawn in two columns if the longer has at most this many nodes: first on an ordinary page,
/// then in a journal figure. The labels of a longer column could not be read.
pub const MAX_IN_COLUMN: [usize; 2] = [120, 64];

/// Whether a load is within its limit of 1. `earlier` says whether it was in the earlier figure.
fn is_within(load: f32, earlier: Option<bool>) -> bool {
    match earlier {
        Some(true) => load <= LEEWAY,
        Some(false) => load <= 1.0 / LEEWAY,
        None => load <= 1.0,
    }
}

impl Design {
    /// Whether a reader can follow each edge, so that edges are painted in order, fan out and bow around dots.
    pub fn can_follow_edges(&self) -> bool {
        self.edge_load() <= 1.0
    }

    pub fn has_arrowheads(&self) -> bool {
        let by_count = self.edges / MAX_HEADS.min(self.nodes * MAX_HEADS_PER_NODE);
        let load = by_count.max(MIN_SPACING_FOR_HEADS / self.spacing).min(self.edge_load());
        is_within(load, self.earlier.arrowheads)
    }

    pub fn has_relief(&self) -> bool {
        self.shows_density()
            && (!self.medium.is_print || is_within(MIN_FOR_PRINTED_RELIEF / self.nodes, self.earlier.relief))
    }

    pub fn is_read_singly(&self) -> bool {
        is_read_singly(self.nodes as usize)
    }

    pub fn may_name_clusters_after_nodes(&self) -> bool {
        self.nodes >= MIN_TO_BORROW_NAMES
    }
}

pub fn is_read_singly(nodes: usize) -> bool {
    nodes <= MAX_READ_SINGLY
}

pub fn has_level_hues(settings: &Settings, nodes: usize) -> bool {
    nodes >= MIN_FOR_LEVEL_HUES && !super::page::is_print(settings)
}

/// Whether each node on a circle may have a hue of its own, which then identifies its edges.
pub fn has_own_hues(settings: &Settings, nodes: usize) -> bool {
    nodes <= MAX_HUES && settings.page.color.has_hues()
}

/// The lightness of the smallest value in a gray scale of dots, and that of the largest.
pub fn gray_range(nodes: usize) -> [f32; 2] {
    if nodes <= MAX_RIMMED { [84.0, 4.0] } else { [64.0, 4.0] }
}

pub fn is_tight_in_print(settings: &Settings, nodes: usize) -> bool {
    super::page::is_print(settings) && nodes > MAX_UNMOVED_IN_PRINT
}

pub fn fits_in_a_column(settings: &Settings, nodes: usize) -> bool {
    nodes <= MAX_IN_COLUMN[usize::from(super::page::is_print(settings))]
}

pub fn is_in_one_column(settings: &Settings) -> bool {
    super::page::column_width(settings).is_some_and(|width| width <= ONE_COLUMN)
}

pub fn is_wireframe_on_land(nodes: usize, links: usize) -> bool {
    links <= nodes * MAX_WIREFRAME_LINKS
}

pub fn sets_isolates_aside(isolates: usize, nodes: usize) -> bool {
    isolates >= MIN_SET_ASIDE && isolates as f32 > MAX_ISOLATED_SHARE * nodes as f32 && isolates < nodes
}

//! What a reader can ask of a figure beyond what is drawn. Only the viewer uses it.

use std::sync::Arc;

use super::Scene;
use crate::base::color::Rgb;
use crate::network::Table;

/// A name and its value, as text.
pub type Fact = (String, String);

/// Each list is empty, or runs beside the scene's own.
#[derive(Clone, Debug, Default)]
pub struct Details {
    /// For each of the picture's nodes, what the figure knows beyond the file's attributes.
    pub node_facts: Vec<Vec<Fact>>,
    /// For each of the picture's edges, likewise.
    pub edge_facts: Vec<Vec<Fact>>,
    /// For each of the scene's shapes.
    pub shapes: Vec<ShapeDetails>,
    /// The listing, as rows under a header row, with the id first; shown as a panel.
    pub listing: Vec<Vec<String>>,
    /// Whether hovering a node hides every edge but its own.
    pub isolates_on_hover: bool,
    pub records: Arc<Records>,
    pub emphasis: Emphasis,
    pub naming: Naming,
    /// Whether the edges run in bundles, which those of a selected or hovered node leave.
    pub is_bundled: bool,
    /// Whether a selection marks all that is upstream and downstream, and not only the neighbours.
    pub selects_paths: bool,
    /// Whether the edges' colour shows a field, so that a selection must leave it.
    pub keeps_edge_colors: bool,
    /// What `--select`, `--search` and `--hide` have done to the picture.
    pub opening: Opening,
}

/// What the network says of its nodes and edges, in its own order.
#[derive(Debug, Default)]
pub struct Records {
    pub ids: Vec<String>,
    /// Whole, where a label may be cut short.
    pub names: Vec<String>,
    pub aliases: Vec<Vec<String>>,
    /// Whether the node only holds its place in a panel; empty where none does.
    pub are_absent: Vec<bool>,
    /// All but the one that gives the names.
    pub node_attributes: Table,
    pub edge_attributes: Table,
    /// For each edge.
    pub are_directed: Vec<bool>,
    /// The ends of each edge of a map that draws none, so that a selected node still has neighbours.
    pub undrawn_edges: Vec<[u32; 2]>,
}

/// How selected, matched and hovered things look. Lengths are in millimetres.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Emphasis {
    pub selected_color: Rgb,
    pub selected_width: f32,
    pub match_color: Rgb,
    /// The width of a match's border, and of a hovered node's.
    pub match_width: f32,
    /// The colour of the wash under a match, and under whatever is hovered.
    pub wash_color: Rgb,
    pub wash_opacity: f32,
    pub wash_reach: f32,
    pub unmatched_opacity: f32,
    pub outside_opacity: f32,
    pub outside_edge_color: Rgb,
    pub outside_edge_opacity: f32,
    pub edge_widening: f32,
    /// The least size of a selected or hovered node's label.
    pub label_size: f32,
}

impl Emphasis {
    pub fn colors_mut(&mut self) -> [&mut Rgb; 4] {
        [&mut self.selected_color, &mut self.match_color, &mut self.wash_color, &mut self.outside_edge_color]
    }
}

/// How to write the labels that the picture has left out.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Naming {
    /// Whether zooming in adds any.
    pub is_shown: bool,
    /// Whether a label goes under its node first, rather than beside it.
    pub is_below: bool,
    /// In grapheme clusters; 0 where the figure sets no limit.
    pub longest: usize,
    /// The opacity of the label of a node that a search does not match.
    pub unmatched_opacity: f32,
    /// The same for a node outside the selection's neighbourhood; 0 where its label goes.
    pub outside_opacity: f32,
}

#[derive(Clone, Default, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Opening {
    pub selected: Vec<String>,
    pub search: String,
    pub searches_all: bool,
    pub hidden: Vec<String>,
    pub has_path: bool,
    pub is_cropped: bool,
    /// The same figure with its hidden categories, which the viewer hides by itself.
    #[serde(skip)]
    pub unhidden: Option<Arc<Scene>>,
    /// The same figure with nothing highlighted or hidden, to show once the reader changes the highlight.
    #[serde(skip)]
    pub plain: Option<Arc<Scene>>,
}

impl std::fmt::Debug for Opening {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Opening")
            .field("selected", &self.selected)
            .field("search", &self.search)
            .finish_non_exhaustive()
    }
}

#[derive(Clone, Debug, Default)]
pub struct ShapeDetails {
    /// A heading, or a cell's whole text.
    pub text: String,
    pub facts: Vec<Fact>,
    /// The cell above this one.
    pub parent: Option<u32>,
}

impl ShapeDetails {
    /// For a cell or a ribbon: the names of its ends, and what its weight is called with its value.
    pub fn of_edge([source, target]: [String; 2], is_directed: bool, (name, value): (&str, Option<String>)) -> Self {
        // Each name is isolated, so that one which runs from right to left cannot turn the arrow round.
        let text = format!(
            "\u{2068}{source}\u{2069} {} \u{2068}{target}\u{2069}",
            if is_directed { '\u{2192}' } else { '\u{2013}' }
        );
        Self { text, facts: vec![(name.into(), value.unwrap_or_else(|| "no value".into()))], parent: None }
    }
}

//! The network: a graph, with attributes in typed columns.

mod adjacency;
mod builder;
mod changes;
mod column;
mod condition;
mod content;
mod date;
mod derived;
mod diagram;
mod interner;
mod routes;
mod saving;
pub mod spelling;
mod stack;
mod subset;
mod weights;

pub use adjacency::{Adjacency, NODES_PER_PART};
pub use builder::{Attributes, NetworkBuilder, Value};
pub use changes::{Change, Changes};
pub use column::{Column, Table, Values};
pub use condition::Condition;
pub use content::{BoxContent, CellGrid, ContentCell, ContentImage, Justify, Level, RunFont, Sides, TextLine, TextRun};
pub use date::{
    SECONDS_PER_DAY, SECONDS_PER_YEAR, date_text, numbered_date, parse_date, parse_date_in, parse_date_ordered,
    time_zone,
};
pub use derived::{Derived, MEMBERS, MODE, OCCURRENCES, SPELLS, Step, Thinning};
pub use diagram::{
    BoxLook, BoxShape, CLUSTER_ATTRIBUTE, Cluster, ClusterLook, Diagram, LineEnd, LineLook, LineStroke, Ornament, Row,
};
pub use interner::{Interner, Texts};
pub use saving::{
    Form, HEAD_NAMES, HEADS_ATTRIBUTE, HIDDEN_ATTRIBUTE, LIST_DESCRIPTION, SHAPE_ATTRIBUTE, TITLE_KEYWORD, Verbatim,
};
pub use stack::{Panels, stacked_tables};

use crate::base::color::Rgb;

/// Goes before an attribute's name in a saved file that needs that name itself. Reading takes it off again.
pub const DISPLACED_PREFIX: &str = "original:";
/// The boolean attribute that marks [`FileLooks::hubs`] in a saved file.
pub const HUB_ATTRIBUTE: &str = "netposter:hub";
/// The XML processing instruction which says that `_x0001_` stands for a character that XML cannot hold.
pub const ESCAPES_INSTRUCTION: &str = "netposter-escapes";

/// Nodes, edges and their attributes, as read from a file.
///
/// Nodes and edges are numbered in the order of the file. Parallel edges, opposite pairs and loops are kept.
#[derive(Clone, Debug, Default)]
pub struct Network {
    /// The source and the target of each edge.
    pub(crate) ends: Vec<[u32; 2]>,
    /// One for each edge.
    pub(crate) are_directed: Vec<bool>,
    pub(crate) ids: Vec<String>,
    pub(crate) node_attributes: Table,
    pub(crate) edge_attributes: Table,
    /// For saving: the values that their columns do not hold exactly. Each has an entry for every node or edge.
    pub(crate) node_verbatim: Vec<Verbatim>,
    pub(crate) edge_verbatim: Vec<Verbatim>,
    /// The node attribute that the file means as the name to show.
    pub(crate) label_attribute: Option<String>,
    /// The edge attribute that the file means as the weight.
    pub(crate) weight_attribute: Option<String>,
    pub(crate) looks: FileLooks,
    pub(crate) panels: Panels,
    pub(crate) changes: Changes,
    pub(crate) derived: Derived,
    pub(crate) origin: Origin,
}

/// How the file draws its network. Each list is empty, or has an entry for every node or edge.
#[derive(Clone, Debug, Default)]
pub struct FileLooks {
    /// With y running down, whichever way the file has it. Empty unless nearly every node has one.
    pub positions: Vec<Option<[f64; 2]>>,
    /// In proportion to the diameter.
    pub sizes: Vec<Option<f32>>,
    pub colors: Vec<Option<Rgb>>,
    /// In lower case, as the file names them: `disc`, `square`, `roundrectangle`.
    pub shapes: Vec<Option<String>>,
    pub boxes: Vec<BoxLook>,
    pub lines: Vec<LineLook>,
    /// The node that each node is nested in.
    pub parents: Vec<Option<u32>>,
    /// Nodes that stand for a hyperedge, and are drawn small and without a label.
    pub hubs: Vec<bool>,
    /// Nodes whose label the file leaves empty, rather than leaves out.
    pub blank_labels: Vec<bool>,
    pub edge_colors: Vec<Option<Rgb>>,
    pub edge_widths: Vec<Option<f32>>,
    /// The points that each edge passes, in the units of `positions`.
    pub edge_bends: Vec<Option<Vec<[f64; 2]>>>,
    /// The line on the ground that each edge follows, in the file's own coordinates, from either end.
    pub edge_routes: Vec<Option<Vec<[f64; 2]>>>,
    /// What the attributes of x and y were multiplied by to give `positions`, where those came from attributes.
    pub position_scale: Option<[f64; 2]>,
    /// Whether the file draws an arrowhead at the source, and at the target. None leaves it to the edge's direction.
    pub edge_heads: Vec<Option<[bool; 2]>>,
    /// What the file holds but does not draw.
    pub hidden_nodes: Vec<bool>,
    pub hidden_edges: Vec<bool>,
}

/// What the file says about itself.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// The format's name, as `inspect` gives it.
    pub format: &'static str,
    /// A name that a person gave the network; not a writer's default such as `G`.
    pub title: Option<String>,
    pub description: Option<String>,
    pub diagram: Diagram,
    pub roles: Roles,
    /// SHA-256 of the bytes read, in hexadecimal, by role: `input`, `nodes`, `synonyms`, `diff`.
    pub hashes: Vec<(&'static str, String)>,
    /// Where several networks were made one, the hash of each in turn.
    pub input_hashes: Vec<String>,
    /// What the reader skipped, repaired or guessed.
    pub warnings: Vec<String>,
    /// How the reader took what it did not misread. These are no reason to fail.
    pub notices: Vec<String>,
    /// The file's name, for messages only.
    pub file: Option<String>,
    pub non_numbers: Vec<NonNumber>,
    /// The steps that have made this network from the file's.
    pub steps: Vec<Step>,
    /// The attribute that counts what each derived node stands for.
    pub size_attribute: Option<&'static str>,
    /// How many edges lie in no panel.
    pub edges_between_panels: usize,
    /// How many changes `--diff` has found in components that are not drawn.
    pub changes_outside: usize,
}

/// The columns or fields that the reader gave a job, by name.
#[derive(Clone, Debug, Default)]
pub struct Roles {
    /// The columns of the source and of the target.
    pub ends: Option<[String; 2]>,
    /// The edge attributes that describe one of the ends, such as `origin_lat`, and so say nothing of the edge.
    pub about_ends: Vec<String>,
    /// The edge attribute that the format means as the time, whatever its name.
    pub time: Option<String>,
    /// The node attributes that gave the positions.
    pub positions: Option<[String; 2]>,
    /// The edge attribute that gave the routes.
    pub routes: Option<String>,
}

/// The first value of an edge attribute that is not a finite number.
#[derive(Clone, Debug)]
pub struct NonNumber {
    pub attribute: String,
    pub value: String,
    pub line: u64,
}

impl FileLooks {
    pub fn has_images(&self) -> bool {
        self.boxes.iter().any(|look| !look.image_names().is_empty())
    }
    pub fn box_of(&self, node: usize) -> std::borrow::Cow<'_, BoxLook> {
        self.boxes.get(node).map(std::borrow::Cow::Borrowed).unwrap_or_default()
    }

    pub fn hides_node(&self, node: usize) -> bool {
        self.hidden_nodes.get(node) == Some(&true)
    }

    pub fn hides_edge(&self, edge: usize) -> bool {
        self.hidden_edges.get(edge) == Some(&true)
    }

    pub fn line_of(&self, edge: usize) -> LineLook {
        self.lines.get(edge).cloned().unwrap_or_default()
    }
}

impl Origin {
    /// A message, with the name of the file before it.
    pub fn about_file(&self, text: &str) -> String {
        self.file.as_ref().map_or(text.into(), |file| format!("{file}: {text}"))
    }

    pub fn is_dot(&self) -> bool {
        self.format == "dot"
    }
}

impl Network {
    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The number of edges, with loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// The source and target of every edge.
    pub(crate) fn ends(&self) -> impl ExactSizeIterator<Item = [u32; 2]> + Clone + '_ {
        self.ends.iter().copied()
    }

    pub(crate) fn ends_of(&self, edge: usize) -> [u32; 2] {
        self.ends[edge]
    }

    pub(crate) fn is_directed_edge(&self, edge: usize) -> bool {
        self.are_directed[edge]
    }

    /// For each node, whether an edge ends there.
    pub(crate) fn are_targets(&self) -> Vec<bool> {
        let mut is_target = vec![false; self.node_count()];
        for [_, target] in self.ends() {
            is_target[target as usize] = true;
        }
        is_target
    }

    /// Whether the node stands for a row of a table with lists.
    pub(crate) fn is_row(&self, node: usize) -> bool {
        self.derived.rows.get(node) == Some(&true)
    }

    pub(crate) fn nodes_by_id(&self) -> std::collections::HashMap<&str, u32> {
        self.ids.iter().map(String::as_str).zip(0..).collect()
    }

    pub(crate) fn has_directed_edges(&self) -> bool {
        self.are_directed.contains(&true)
    }

    /// The node with this id, or an error that offers the nearest ids.
    pub(crate) fn node_named(&self, id: &str) -> crate::Result<u32> {
        self.ids.iter().position(|known| known == id).map(|node| node as u32).ok_or_else(|| {
            let nearest = crate::base::wording::nearest(id, self.ids.iter().map(String::as_str), 3);
            let labels = self.label_attribute.as_ref().and_then(|name| self.node_attributes.find(name));
            let has_label = |node: &usize| labels.and_then(|labels| labels.text(*node)).is_some_and(|own| own == id);
            let hint = match (0..self.node_count()).find(has_label) {
                Some(node) => format!("that is the label of the node with the id `{}`", self.ids[node]),
                None => format!("the nearest ids are `{}`", nearest.join("`, `")),
            };
            crate::Error::usage(format!("no node has the id `{id}`")).with_hint(hint)
        })
    }
}

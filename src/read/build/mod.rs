//! The builder that every reader feeds, and that owns the rules which all formats share.

mod assemble;
mod both_ways;
mod cells;
mod direction;
mod end_columns;
mod ids;
mod labels;
mod looks;
mod markup;
mod notes;
mod positions;
mod routes;
mod serial_dates;
mod typing;
mod units;
mod verbatim;

pub use cells::{Cell, Cells, Kind};
pub use direction::{UNKNOWN_DIRECTION, are_directions, direction_word, names_direction};
pub use looks::{RawLooks, Sparse, color, lenient_number};
pub use markup::plain_text;
pub use notes::{Notes, excerpt};
pub use positions::Axes;
pub use typing::likelier_mark;
pub use units::Quantity;

use super::background::Background;
use crate::base::log::Log;
use crate::network::spelling::parse_number;
use crate::network::{Interner, Origin, Texts, parse_date};
use crate::style::settings::input::{InputSettings, Typed};
use crate::{Error, Result};

/// How many ends are looked up together.
const BATCH: usize = 8192;

#[derive(Clone, Copy, PartialEq)]
enum NodeStatus {
    /// Only named, by an edge or as a parent.
    Mentioned,
    Declared,
    /// Turned out to be another name for a declared node.
    Alias,
}

#[derive(Default)]
struct Known {
    ids: Interner,
    /// The source and the target of each edge, but for those that are still waiting.
    ends: Vec<u32>,
}

/// A network in the making. Nodes are numbered here in order of first sight.
pub struct Builder<'a> {
    pub settings: &'a InputSettings,
    /// The columns that `--co-occur` names. With any, a table's rows are items rather than edges.
    pub list_columns: &'a [String],
    pub log: &'a Log,
    pub notes: Notes,
    pub origin: Origin,
    pub node_cells: Cells,
    pub edge_cells: Cells,
    /// The weight of every edge, where they came from a matrix.
    pub matrix_weights: Vec<f64>,
    pub looks: RawLooks,
    pub axes: Axes,
    /// For edges that do not say.
    pub is_directed: bool,
    /// Whether each parent also has an edge to its child.
    pub links_parents: bool,
    /// Whether the file comes from where `1,234` is a little over 1.
    pub prefers_decimal_comma: bool,
    /// The attribute that the file itself names as the label.
    pub label: Option<String>,
    /// The attribute to take as the weight, where none is named like one.
    pub weight: Option<String>,
    /// The attribute to show as the label, where none is named like one.
    pub spare_label: Option<String>,
    /// Whether scores that only some edges have are on several scales, and so are no weights.
    pub needs_every_weight: bool,
    /// Nodes and edges that do not exist at the time asked for.
    pub absent_nodes: Vec<u32>,
    pub absent_edges: Vec<u32>,
    known: Background<Known, Texts>,
    statuses: Vec<NodeStatus>,
    declared: Vec<u32>,
    waiting: Texts,
    directions: Vec<Option<bool>>,
}

impl<'a> Builder<'a> {
    pub fn new(settings: &'a InputSettings, log: &'a Log) -> Result<Self> {
        if let Some(Typed(as_of)) = settings.as_of.given()
            && parse_date(as_of).is_none()
            && parse_number(as_of).is_none_or(|time| !time.is_finite())
        {
            return Err(Error::usage(format!("`--as-of {as_of}` is not a date")).with_hint("write it as 2024-01-31"));
        }
        Ok(Self {
            settings,
            list_columns: &[],
            log,
            notes: Notes::default(),
            origin: Origin::default(),
            node_cells: Cells::default(),
            edge_cells: Cells::default(),
            matrix_weights: Vec::new(),
            looks: RawLooks::default(),
            axes: Axes::default(),
            is_directed: false,
            links_parents: false,
            prefers_decimal_comma: false,
            label: None,
            weight: None,
            spare_label: None,
            needs_every_weight: false,
            absent_nodes: Vec::new(),
            absent_edges: Vec::new(),
            known: Background::new(|known, waiting| known.ids.intern_all(&waiting, &mut known.ends)),
            statuses: Vec::new(),
            declared: Vec::new(),
            waiting: Texts::default(),
            directions: Vec::new(),
        })
    }

    /// The node that an edge or a child names. It exists even if it is never declared.
    pub fn mention(&mut self, id: &str) -> u32 {
        self.resolve_waiting();
        let node = self.known.ids.intern(id);
        if node as usize == self.statuses.len() {
            self.statuses.push(NodeStatus::Mentioned);
        }
        node
    }

    /// The node that the file declares here. A repeated id merges.
    pub fn declare(&mut self, id: &str, line: u64) -> u32 {
        let node = self.mention(id);
        if self.is_declared(node) {
            self.notes.count("merged {} into an earlier one with the same id", "node", line);
        }
        self.accept(node);
        node
    }

    /// Counts a node as declared.
    pub fn accept(&mut self, node: u32) {
        if std::mem::replace(&mut self.statuses[node as usize], NodeStatus::Declared) != NodeStatus::Declared {
            self.declared.push(node);
        }
    }

    /// Declares a node whose id is `wanted`, or is made from it if a declared node has that.
    pub fn declare_distinct(&mut self, wanted: &str) -> u32 {
        let mut node = self.mention(wanted);
        let mut number = self.declared.len();
        while self.is_declared(node) {
            node = self.mention(&format!("{wanted} ({number})"));
            number += 1;
        }
        self.accept(node);
        node
    }

    /// Declares the node that stands for a hyperedge.
    pub fn hyperedge(&mut self) -> u32 {
        let hub = self.declare_distinct(&format!("hyperedge:{}", self.looks.hubs.len() + 1));
        self.looks.hubs.push((hub, true));
        hub
    }

    pub fn is_declared(&self, node: u32) -> bool {
        self.statuses.get(node as usize) == Some(&NodeStatus::Declared)
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.known.ids.find(id).filter(|&node| self.statuses.get(node as usize) != Some(&NodeStatus::Alias))
    }

    /// The node that an id of `--nodes` means. One that the network lacks is added, or counted in a warning.
    pub fn node_to_join(&mut self, id: &str, line: u64) -> Option<u32> {
        let known = self.find(id).or_else(|| self.find_respelled(id.trim()));
        if known.is_none() && self.settings.add_nodes && !id.is_empty() {
            return Some(self.declare(id, line));
        }
        if known.is_none() {
            let sentence = "skipped {} of the node table whose id is not in the network; use `--set \
                 input.add_nodes=true` to add such nodes";
            self.notes.count(sentence, "row", line);
        }
        known
    }

    pub fn id(&self, node: u32) -> &str {
        self.known.ids.text(node)
    }

    pub fn node_count(&self) -> usize {
        self.known.ids.count()
    }

    /// The source and the target of each edge in turn.
    pub fn ends(&self) -> &[u32] {
        &self.known.ends
    }

    pub fn edge(&mut self, ends: [u32; 2], is_directed: Option<bool>) -> u32 {
        self.resolve_waiting();
        self.known.ends.extend(ends);
        self.directions.push(is_directed);
        self.directions.len() as u32 - 1
    }

    /// An edge between two ids. Without both it is skipped, with a warning.
    pub fn edge_between(&mut self, ends: [Option<&str>; 2], is_directed: Option<bool>, line: u64) -> Option<u32> {
        let [Some(source), Some(target)] = ends.map(|end| end.filter(|id| !id.is_empty())) else {
            self.notes.count("skipped {} without a source or a target", "edge", line);
            return None;
        };
        self.waiting.push(source);
        self.waiting.push(target);
        self.directions.push(is_directed);
        if self.waiting.count() >= BATCH {
            let next = self.waiting.emptied();
            self.known.add(std::mem::replace(&mut self.waiting, next));
        }
        Some(self.directions.len() as u32 - 1)
    }

    /// Looks up the ends of the latest edges. Until then, nodes that only they name may be unknown.
    pub fn resolve_waiting(&mut self) {
        let Known { ids, ends } = &mut *self.known;
        if self.waiting.count() > 0 {
            ids.intern_all(&self.waiting, ends);
            self.waiting.clear();
        }
        self.statuses.resize(ids.count(), NodeStatus::Mentioned);
    }

    pub fn direct(&mut self, edge: u32, is_directed: bool) {
        self.directions[edge as usize] = Some(is_directed);
    }

    /// Moves each edge's ends to the nodes that `meant` gives. Undeclared nodes that they leave are dropped.
    pub fn redirect_ends(&mut self, meant: &[Option<u32>]) {
        for end in &mut self.known.ends {
            let Some(node) = meant[*end as usize] else { continue };
            if self.statuses[*end as usize] == NodeStatus::Mentioned {
                self.statuses[*end as usize] = NodeStatus::Alias;
            }
            *end = node;
        }
    }

    /// Puts `child` inside or under `parent`.
    pub fn nest(&mut self, child: u32, parent: u32) {
        self.looks.parents.push((child, parent));
        if self.links_parents {
            self.edge([parent, child], Some(true));
        }
    }

    /// Records `name` or `title`, and `description`, of the network itself.
    pub fn describe(&mut self, key: &str, text: &str) {
        const STOCK_NAMES: [&str; 7] = ["g", "graph", "network", "unnamed", "untitled", "none", "sheet1"];
        const EXTENSIONS: [&str; 9] = ["gexf", "graphml", "csv", "tsv", "txt", "json", "sif", "xml", "xlsx"];
        let lower = text.trim().to_lowercase();
        let text = text.trim();
        let is_file_name = lower.rsplit_once('.').is_some_and(|(_, extension)| EXTENSIONS.contains(&extension));
        let is_identifier = text.contains('_') && !text.contains(' ');
        match key.to_lowercase().as_str() {
            _ if text.is_empty() => {}
            "name" | "title" if !STOCK_NAMES.contains(&lower.as_str()) && !is_file_name && !is_identifier => {
                self.origin.title = Some(text.into());
            }
            "description" if markup::has_tags(text) => self.origin.description = Some(plain_text(text)),
            "description" => self.origin.description = Some(text.into()),
            _ => {}
        }
    }

    /// Whether the file is one table with an edge in each row, and so has no other place for what it says of the nodes.
    fn is_edge_table(&self) -> bool {
        ["edge-list", "json-pairs"].contains(&self.origin.format)
    }

    /// Ends the network's own file: nodes that were only named now exist, and there must be some.
    pub fn require_nodes(&mut self) -> Result<()> {
        self.resolve_waiting();
        if self.is_edge_table() {
            self.describe_ends();
        }
        let named =
            (0..self.known.ids.count() as u32).filter(|&node| self.statuses[node as usize] == NodeStatus::Mentioned);
        let named: Vec<u32> = named.collect();
        if let Some(&first) = named.first()
            && !self.declared.is_empty()
        {
            let nodes = crate::base::wording::counted(named.len(), "node");
            let example = excerpt(self.id(first));
            self.notes.warn(format!("added {nodes} that the file refers to but does not declare, such as `{example}`"));
        }
        for node in named {
            self.accept(node);
        }
        if self.declared.is_empty() {
            return Err(
                Error::input("the network has no nodes").with_hint("check what was selected when it was exported")
            );
        }
        Ok(())
    }
}

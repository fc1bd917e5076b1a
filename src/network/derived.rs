//! What a network carries from the steps that made it, beside its attributes.

use super::Table;

/// The attribute that counts the rows, or the neighbours in the other mode, that a node had before projection.
pub const OCCURRENCES: &str = "occurrences";
/// The attribute that counts the nodes that were collapsed into one.
pub const MEMBERS: &str = "members";
/// The attribute that says which of two kinds a node is.
pub const MODE: &str = "mode";
/// The name of the hidden columns that hold a GEXF file's spells, in the syntax of Gephi's `timeset`.
pub const SPELLS: &str = "netposter:spells";

/// Each list is empty, or has an entry for every node or edge.
#[derive(Clone, Debug, Default)]
pub struct Derived {
    /// Nodes that stand for a row of a table, and that link the values of its lists until those are projected.
    pub rows: Vec<bool>,
    /// Nodes that are drawn faint, because they are absent from their panel.
    pub absent: Vec<bool>,
    pub thinning: Vec<Thinning>,
    /// Columns that are no attributes, and so are neither listed nor saved: spells, and summaries such as `mean:Year`.
    pub node_columns: Table,
    pub edge_columns: Table,
}

/// Why an edge is to be left out, once versions have been compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Thinning {
    #[default]
    Kept,
    /// It is not in the backbone.
    Weak,
    /// A longer path implies it.
    Implied,
}

/// One step from a network to another.
#[derive(Clone, Debug)]
pub struct Step {
    pub name: &'static str,
    /// What was left after it.
    pub nodes: usize,
    pub edges: usize,
    /// A short sentence for the caption.
    pub phrase: String,
    /// One for a paper's methods, from which the step can be repeated.
    pub sentence: String,
}

//! The rows that a chart draws: some of the network's nodes, and edges, ties or bonds between them.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::analysis::{Context, Nesting};
use crate::base::arrowhead::Arrowhead;
use crate::network::{Column, Network, Values};

/// What an attribute is for a row whose edges disagree on it.
const MIXED: &str = "Mixed";

pub struct Tables<'a> {
    pub nodes: NodeTable,
    pub edges: EdgeTable<'a>,
}

pub struct NodeTable {
    /// The network's node behind each dot.
    pub rows: Vec<u32>,
    /// For each of the network's nodes, its dot.
    pub dots: Vec<Option<u32>>,
    /// For each of the network's nodes, whether it is drawn as a box around others, rather than as data; or empty.
    pub containers: Vec<bool>,
    /// For each of the network's nodes, whether it is set apart from the drawing; or empty.
    pub aside: Vec<bool>,
    /// What the chart knows of each of the network's nodes.
    pub columns: Vec<Column>,
}

impl NodeTable {
    pub fn all(network: &Network) -> Self {
        Self::of(network, (0..network.node_count() as u32).collect())
    }

    pub fn of(network: &Network, rows: Vec<u32>) -> Self {
        let mut dots = vec![None; network.node_count()];
        for (dot, &node) in (0..).zip(&rows) {
            dots[node as usize] = Some(dot);
        }
        Self { rows, dots, containers: Vec::new(), aside: Vec::new(), columns: Vec::new() }
    }

    /// Every node, with those that others are nested in marked.
    pub fn nested(context: &Context, nesting: &Nesting) -> Self {
        let groups = nesting.containers();
        if groups.is_empty() {
            return Self::all(context.network);
        }
        let nodes = 0..context.network.node_count();
        Self {
            containers: nodes.map(|node| groups[context.twin(node)].is_some()).collect(),
            ..Self::all(context.network)
        }
    }

    pub fn is_aside(&self, node: usize) -> bool {
        self.aside.get(node) == Some(&true)
    }

    pub fn is_container(&self, node: usize) -> bool {
        self.containers.get(node) == Some(&true)
    }
}

/// The network's edges behind each row of a table. Most rows have just one.
#[derive(Default)]
pub struct RowEdges {
    /// [`Self::OTHER`] for a row that has several, or none.
    only: Vec<u32>,
    others: HashMap<usize, Vec<u32>>,
}

impl RowEdges {
    const OTHER: u32 = u32::MAX;

    pub fn of_groups<'a>(groups: impl Iterator<Item = &'a [u32]>) -> Self {
        let mut all = Self::default();
        for (row, group) in groups.enumerate() {
            all.only.push(if let &[only] = group { only } else { Self::OTHER });
            if group.len() != 1 {
                all.others.insert(row, group.to_vec());
            }
        }
        all
    }

    fn of(&self, row: usize) -> &[u32] {
        if self.only[row] == Self::OTHER { &self.others[&row] } else { &self.only[row..=row] }
    }

    pub fn groups(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.only.len()).map(|row| self.of(row))
    }
}

/// The default has no rows.
#[derive(Default)]
pub struct EdgeTable<'a> {
    /// As nodes of the network.
    pub ends: Cow<'a, [[u32; 2]]>,
    pub are_directed: Cow<'a, [bool]>,
    pub weights: Cow<'a, [f32]>,
    /// Where the rows are not the network's own edges: what their weights are called, and the edges behind each.
    pub merged: Option<(String, RowEdges)>,
    /// What the chart knows of each row.
    pub columns: Vec<Column>,
}

impl<'a> EdgeTable<'a> {
    pub fn all(context: &Context<'a>) -> Self {
        let network = context.network;
        Self {
            ends: Cow::Borrowed(&network.ends),
            are_directed: Cow::Borrowed(&network.are_directed),
            weights: Cow::Borrowed(&context.prepared.weights),
            ..Self::default()
        }
    }

    pub fn has_directed(&self) -> bool {
        self.are_directed.contains(&true)
    }

    /// Each row is its ends, its weight and whether it is directed. It stands for every edge that can run its way.
    pub fn merged(
        network: &Network,
        weight_title: &'static str,
        rows: impl Iterator<Item = ([u32; 2], f32, bool)>,
    ) -> Self {
        let mut table = Self::default();
        let mut row_of = HashMap::new();
        for (row, ([source, target], weight, is_directed)) in rows.enumerate() {
            row_of.insert([source, target], row);
            if !is_directed {
                row_of.insert([target, source], row);
            }
            table.ends.to_mut().push([source, target]);
            table.weights.to_mut().push(weight);
            table.are_directed.to_mut().push(is_directed);
        }
        let mut members = vec![Vec::new(); table.ends.len()];
        for (edge, [source, target]) in (0..).zip(network.ends()) {
            let forward = row_of.get(&[source, target]);
            let backward = row_of
                .get(&[target, source])
                .filter(|&row| !network.is_directed_edge(edge as usize) && Some(row) != forward);
            for &row in forward.into_iter().chain(backward) {
                members[row].push(edge);
            }
        }
        Self { merged: Some((weight_title.into(), RowEdges::of_groups(members.iter().map(Vec::as_slice)))), ..table }
    }

    /// A row for each of the network's edges behind these, with this row's weight; and the row that each comes from.
    pub fn unmerged(&self, network: &Network) -> (Self, Vec<usize>) {
        let Some((title, members)) = &self.merged else { return (Self::default(), Vec::new()) };
        let edges: Vec<(usize, u32)> =
            members.groups().enumerate().flat_map(|(row, own)| own.iter().map(move |&edge| (row, edge))).collect();
        let table = Self {
            ends: edges.iter().map(|&(_, edge)| network.ends[edge as usize]).collect(),
            are_directed: edges.iter().map(|&(_, edge)| network.is_directed_edge(edge as usize)).collect(),
            weights: edges.iter().map(|&(row, _)| self.weights[row]).collect(),
            merged: Some((
                title.clone(),
                RowEdges::of_groups(edges.iter().map(|(_, edge)| std::slice::from_ref(edge))),
            )),
            columns: Vec::new(),
        };
        (table, edges.into_iter().map(|(row, _)| row).collect())
    }

    /// The one edge of the network that the row stands for.
    pub fn origin(&self, row: usize) -> Option<u32> {
        match &self.merged {
            None => Some(row as u32),
            Some((_, members)) => (members.of(row).len() == 1).then(|| members.of(row)[0]),
        }
    }

    /// The first of the network's edges that the row stands for.
    pub fn first(&self, row: usize) -> Option<u32> {
        self.merged.as_ref().map_or(Some(row as u32), |(_, members)| members.of(row).first().copied())
    }

    /// Whether each row has an arrowhead at its source, and at its target: as the file draws it, or else by its direction.
    pub fn heads(&self, network: &Network) -> Vec<[bool; 2]> {
        let in_file = |row: usize| {
            let edge = self.first(row)? as usize;
            let heads = (*network.looks.edge_heads.get(edge)?)?;
            (network.ends_of(edge) == self.ends[row]).then_some(heads)
        };
        self.are_directed
            .iter()
            .enumerate()
            .map(|(row, &is_directed)| in_file(row).unwrap_or([false, is_directed]))
            .collect()
    }

    /// The shapes of a row's heads, at its source and at its target.
    pub fn head_shapes(&self, network: &Network, row: usize) -> [Arrowhead; 2] {
        match self.first(row) {
            Some(edge) if network.ends_of(edge as usize) == self.ends[row] => {
                network.looks.line_of(edge as usize).head_shapes
            }
            _ => Default::default(),
        }
    }

    /// An attribute of the network's edges, for these rows. A row of several edges has the mean of their numbers.
    pub fn attribute<'c>(&self, column: &'c Column) -> Cow<'c, Column> {
        let Some((_, members)) = &self.merged else { return Cow::Borrowed(column) };
        let mean = |edges: &[u32]| {
            let numbers: Vec<f64> = edges.iter().filter_map(|&edge| column.number(edge as usize)).collect();
            numbers.iter().sum::<f64>() / numbers.len() as f64
        };
        let common = |edges: &[u32]| {
            let texts = edges.iter().filter_map(|&edge| column.text(edge as usize));
            texts.reduce(|first, next| if first == next { first } else { MIXED.into() })
        };
        let values = match column.values {
            Values::Date(_) => {
                Values::Date(members.groups().map(mean).map(|mean| mean.is_finite().then_some(mean as i64)).collect())
            }
            _ if column.is_quantity() => Values::Number(members.groups().map(mean).collect()),
            _ => Values::texts(members.groups().map(common).collect::<Vec<_>>().iter().map(Option::as_deref)),
        };
        Cow::Owned(Column { name: column.name.clone(), values })
    }
}

//! Takes hidden nodes and edges out of a picture, so that no output needs to know of them.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Content, Expected, Legend, Mark, Owner, Picture, Scene, State};

/// For each item its number among those that stay.
fn renumbering(states: impl Iterator<Item = State>) -> Vec<Option<u32>> {
    let mut numbers = Vec::new();
    let mut next = 0;
    for state in states {
        numbers.push((state != State::Hidden).then_some(next));
        next += u32::from(state != State::Hidden);
    }
    numbers
}

fn renumber(items: &mut Vec<u32>, numbers: &[Option<u32>]) {
    *items = items.iter().filter_map(|&item| numbers[item as usize]).collect();
}

fn staying<T: Clone>(values: &[T], numbers: &[Option<u32>]) -> Vec<T> {
    values.iter().zip(numbers).filter(|(_, number)| number.is_some()).map(|(value, _)| value.clone()).collect()
}

impl Scene {
    /// Takes out the nodes of these groups, with their edges, the groups' names, and the outlines that are left empty.
    pub fn hide_groups(&mut self, groups: &[u32]) {
        let staying = self.picture.nodes.iter().filter(|node| !node.is_in(groups));
        let staying: HashSet<&String> = staying.map(|node| &node.id).collect();
        let mut gone: Vec<Owner> = groups.iter().copied().map(Owner::Group).collect();
        for (number, shape) in (0..).zip(&self.shapes) {
            if !shape.members.is_empty() && !shape.members.iter().any(|id| staying.contains(id)) {
                gone.push(Owner::Shape(number));
            }
        }
        self.picture.change_owners(|owner| (!gone.contains(&owner)).then_some(owner));
        self.picture.mark_as_hidden(groups);
        self.picture.drop_hidden(&mut self.guides);
    }
}

impl Picture {
    fn mark_as_hidden(&mut self, groups: &[u32]) {
        for node in &mut self.nodes {
            if node.is_in(groups) {
                node.state = State::Hidden;
            }
        }
        for edge in &mut self.edges {
            if [edge.source, edge.target].iter().any(|&end| self.nodes[end as usize].state == State::Hidden) {
                edge.state = State::Hidden;
            }
        }
        for layer in &mut self.layers {
            if let Content::Inset(inset) = &mut layer.content {
                inset.picture.mark_as_hidden(groups);
            }
        }
    }

    /// Gives each label and mark its new owner, and takes out those that are given none.
    fn change_owners(&mut self, changed: impl Fn(Owner) -> Option<Owner>) {
        // Each label's new place is the number of those before it that stay.
        let mut places = Vec::new();
        for mut label in std::mem::take(&mut self.labels) {
            places.push(self.labels.len());
            if let Some(owner) = changed(label.owner) {
                label.owner = owner;
                self.labels.push(label);
            }
        }
        places.push(self.labels.len());
        for layer in &mut self.layers {
            match &mut layer.content {
                Content::Labels(range) => *range = places[range.start]..places[range.end],
                Content::Marks(marks) => {
                    let kept = |mark: Mark| changed(mark.owner()).map(|owner| mark.owned_by(owner));
                    *marks = std::mem::take(marks).into_iter().filter_map(kept).collect();
                }
                _ => {}
            }
        }
    }

    /// No edge that stays may end at a hidden node.
    pub fn drop_hidden(&mut self, legends: &mut [Legend]) {
        if self.nodes.iter().all(|node| node.state != State::Hidden)
            && self.edges.iter().all(|edge| edge.state != State::Hidden)
        {
            return;
        }
        let nodes = renumbering(self.nodes.iter().map(|node| node.state));
        let edges = renumbering(self.edges.iter().map(|edge| edge.state));
        self.unpainted.extend(self.nodes.extract_if(.., |node| node.state == State::Hidden));
        self.edges.retain(|edge| edge.state != State::Hidden);
        for edge in &mut self.edges {
            edge.source = nodes[edge.source as usize].unwrap_or(0);
            edge.target = nodes[edge.target as usize].unwrap_or(0);
        }
        renumber(&mut self.continued, &edges);
        self.links.of_nodes = staying(&self.links.of_nodes, &nodes);
        self.links.of_edges = staying(&self.links.of_edges, &edges);
        self.change_owners(|owner| match owner {
            Owner::Node(node) => nodes[node as usize].map(Owner::Node),
            Owner::Edge(edge) => edges[edge as usize].map(Owner::Edge),
            other => Some(other),
        });
        for label in &mut self.labels {
            if let Some(over_dots) = &mut label.over_dots {
                renumber(&mut over_dots.nodes, &nodes);
            }
        }
        for layer in &mut self.layers {
            match &mut layer.content {
                Content::Nodes(order) => renumber(order, &nodes),
                Content::Edges(layer) => renumber(&mut layer.order, &edges),
                Content::Inset(inset) => inset.picture.drop_hidden(&mut []),
                Content::Field(_) | Content::Labels(_) | Content::Marks(_) => {}
            }
        }
        // A node knows its row, but an edge's row is its place in the picture.
        for legend in legends.iter_mut().filter(|legend| legend.channels.iter().any(|channel| channel.is_of_edges())) {
            match &mut legend.rows {
                Expected::Entries(rows) => *rows = Arc::new(staying(rows, &edges)),
                Expected::Numbers(values) | Expected::NumbersOrPlain(values) => {
                    *values = Arc::new(staying(values, &edges));
                }
                Expected::None => {}
            }
        }
    }
}

//! `--select`, `--search` and `--path`: some nodes stand out, and the rest step back.
//!
//! `viewer/look.js` has the same rules, and `fixtures/highlights.json` holds both to them.

use std::collections::BTreeSet;

use super::Searchable;
use crate::analysis::paths::Paths;
use crate::analysis::{Context, Names, flow};
use crate::base::vocabulary::State;
use crate::style::settings::transform::MeasureSettings;
use crate::{Error, Result};

#[derive(Clone)]
pub struct Highlight {
    /// For each of the network's nodes; empty where nothing is selected or searched for.
    states: Vec<State>,
    pub has_selection: bool,
    /// The ends of the edges that `highlight.path` runs along.
    path: BTreeSet<[u32; 2]>,
}

/// The edges of the shortest path through the nodes of `highlight.path`, in every panel.
fn path(context: &Context) -> Result<BTreeSet<[u32; 2]>> {
    let whole = context.whole();
    let ids = &context.settings.highlight.path.0;
    if ids.is_empty() {
        return Ok(BTreeSet::new());
    }
    if ids.len() == 1 {
        return Err(Error::usage("a path needs at least two nodes").with_hint("write it as --path FROM,TO"));
    }
    let paths = Paths::new(&whole, MeasureSettings { directed: true, ..context.settings.measures });
    let mut steps = BTreeSet::new();
    for leg in ids.windows(2) {
        let nodes =
            paths.between(whole.network.node_named(&leg[0])?, whole.network.node_named(&leg[1])?).ok_or_else(|| {
                let hint = if whole.network.has_directed_edges() {
                    "a path follows the edges' direction, unless you add --undirected"
                } else {
                    "they lie in different components"
                };
                Error::usage(format!("there is no path from `{}` to `{}`", leg[0], leg[1])).with_hint(hint)
            })?;
        steps.extend(nodes.windows(2).map(|step| [step[0], step[1]]));
    }
    let mut edges = BTreeSet::new();
    for (edge, [source, target]) in context.network.ends().enumerate() {
        let [from, to] = [source, target].map(|end| context.twin(end as usize) as u32);
        if steps.contains(&[from, to]) || !context.network.is_directed_edge(edge) && steps.contains(&[to, from]) {
            edges.insert([source, target]);
        }
    }
    Ok(edges)
}

impl Highlight {
    /// The selected nodes and the matches, and the nodes that are absent from their panel or from the page.
    pub fn new(context: &Context, names: &Names) -> Result<Self> {
        let network = context.network;
        let mut highlight = Self::of_choices(context, names)?;
        let only_panel = context.only_panel();
        if only_panel.is_none() && network.derived.absent.is_empty() {
            return Ok(highlight);
        }
        highlight.states.resize(network.node_count(), State::Plain);
        for (node, state) in highlight.states.iter_mut().enumerate() {
            if only_panel.is_some_and(|only| only != network.panels.of_node(node)) {
                *state = State::Hidden;
            } else if network.derived.absent.get(node) == Some(&true) {
                *state = State::Outside;
            }
        }
        Ok(highlight)
    }

    fn of_choices(context: &Context, names: &Names) -> Result<Self> {
        let settings = context.settings;
        let selected = context.nodes_named(&settings.select)?;
        let has_selection = !selected.is_empty();
        let path = path(context)?;
        if !has_selection && settings.search.trim().is_empty() && path.is_empty() {
            return Ok(Self { states: Vec::new(), has_selection, path });
        }
        let rest = if has_selection { State::Outside } else { State::Unmatched };
        let matches = Searchable::new(context, names).matches();
        let mut states: Vec<State> =
            matches.into_iter().map(|is_match| if is_match { State::Marked } else { rest }).collect();
        for &node in path.iter().flatten() {
            states[node as usize] = State::Marked;
        }
        for &node in &selected {
            states[node as usize] = State::Selected;
        }
        Ok(Self { states, has_selection, path })
    }

    /// The same, with the selected nodes' neighbours along these edges marked too.
    pub fn with_neighbors(&self, ends: &[[u32; 2]]) -> Self {
        let mut states = self.states.clone();
        for &end in ends.iter().filter(|&&ends| self.is_selected_edge(ends)).flatten().filter(|&&end| !self.hides(end))
        {
            states[end as usize] = states[end as usize].max(State::Marked);
        }
        Self { states, path: self.path.clone(), ..*self }
    }

    /// The same, with all that lies upstream and downstream of the selected nodes marked too.
    pub fn with_paths(&self, ends: &[[u32; 2]]) -> Self {
        let mut states = self.states.clone();
        if !self.has_selection {
            return Self { states, path: self.path.clone(), ..*self };
        }
        for end in 0..2 {
            let lists = flow::edges_at(states.len(), ends, end);
            let mut is_reached: Vec<bool> = self.states.iter().map(|&state| state == State::Selected).collect();
            let mut waiting: Vec<usize> = (0..states.len()).filter(|&node| is_reached[node]).collect();
            while let Some(node) = waiting.pop() {
                if !self.hides(node as u32) {
                    states[node] = states[node].max(State::Marked);
                }
                let next = lists[node].iter().map(|&edge| ends[edge as usize][1 - end] as usize);
                waiting.extend(next.filter(|&next| !std::mem::replace(&mut is_reached[next], true)));
            }
        }
        Self { states, path: self.path.clone(), ..*self }
    }

    pub fn nodes_on_path(&self) -> BTreeSet<u32> {
        self.path.iter().flatten().copied().collect()
    }

    pub fn is_active(&self) -> bool {
        !self.states.is_empty()
    }

    pub fn state(&self, node: u32) -> State {
        self.states.get(node as usize).copied().unwrap_or_default()
    }

    pub fn hides(&self, node: u32) -> bool {
        self.state(node) == State::Hidden
    }

    pub fn is_selected_edge(&self, ends: [u32; 2]) -> bool {
        self.has_selection && ends.iter().any(|&end| self.state(end) == State::Selected)
    }

    /// An edge steps back if a selection leaves out either of its nodes, or a search both.
    pub fn edge_state(&self, ends: [u32; 2]) -> State {
        let [first, second] = ends.map(|end| self.state(end));
        match (first.min(second), first.max(second)) {
            (State::Hidden, _) => State::Hidden,
            (_, State::Selected) => State::Selected,
            (State::Marked, _) if self.path.contains(&ends) => State::Selected,
            _ if !self.path.is_empty() && !self.has_selection => State::Unmatched,
            (State::Outside, _) => State::Outside,
            (_, State::Unmatched) => State::Unmatched,
            _ => State::Plain,
        }
    }
}

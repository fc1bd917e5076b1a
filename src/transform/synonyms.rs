//! Renaming nodes by a table of two columns. Nodes that get one name become one.

use std::collections::{HashMap, HashSet};

use crate::base::wording::counted;
use crate::network::{Network, Step};
use crate::read::Pairs;
use crate::{Error, Result};

/// What a name comes to at the end of its chain of renamings. It is empty if the node is dropped.
fn final_name<'a>(name: &'a str, renamings: &HashMap<String, &'a str>) -> Result<&'a str> {
    let mut name = name;
    for _ in 0..=renamings.len() {
        match renamings.get(&name.to_lowercase()) {
            Some(&next) if next != name => name = next,
            _ => return Ok(name),
        }
    }
    Err(Error::input(format!("the synonyms rename `{name}` in a circle"))
        .with_hint("delete one of the rows of that circle"))
}

pub fn merged(network: &Network, pairs: Pairs) -> Result<Network> {
    let renamings: HashMap<String, &str> =
        pairs.rows.iter().map(|[old, new]| (old.to_lowercase(), new.as_str())).collect();
    // A new name takes the spelling that a node has already, so that the two merge.
    let mut spellings: HashMap<String, &str> = HashMap::new();
    for node in (0..network.node_count()).filter(|&node| !network.is_row(node)) {
        let id = network.ids[node].as_str();
        spellings.entry(id.to_lowercase()).and_modify(|known| *known = id.min(known)).or_insert(id);
    }

    let mut places: HashMap<&str, u32> = HashMap::new();
    let mut numbers = Vec::new();
    let mut nodes: Vec<u32> = Vec::new();
    let mut ids = Vec::new();
    let mut renamed = 0;
    for (node, id) in network.ids.iter().enumerate() {
        let mut name = if network.is_row(node) { id.as_str() } else { final_name(id, &renamings)? };
        if name.is_empty() && !id.is_empty() {
            numbers.push(None);
            continue;
        }
        if name != id {
            renamed += 1;
            if !renamings.contains_key(&name.to_lowercase()) {
                name = spellings.get(&name.to_lowercase()).copied().unwrap_or(name);
            }
        }
        let next = nodes.len() as u32;
        let number = if network.is_row(node) { next } else { *places.entry(name).or_insert(next) };
        if number == next {
            nodes.push(node as u32);
            ids.push(name.to_string());
        }
        // The merged node has the attributes of the one whose name it keeps, or else of the first by id.
        let holder = &network.ids[nodes[number as usize] as usize];
        if holder != name && (id == name || id < holder) {
            nodes[number as usize] = node as u32;
        }
        numbers.push(Some(number));
    }
    let renumbered = |(edge, [source, target]): (u32, [u32; 2])| {
        Some((edge, [numbers[source as usize]?, numbers[target as usize]?]))
    };
    let edges: Vec<_> = (0..).zip(network.ends()).filter_map(renumbered).collect();
    let mut merged =
        network.picking(&nodes, &edges, |node, parent| numbers[parent as usize].filter(|&own| own as usize != node));
    merged.ids = ids;

    let dropped = numbers.iter().filter(|number| number.is_none()).count();
    let done = format!("renamed {} and dropped {dropped}", counted(renamed, "node"));
    // The first row may be a header.
    let known: HashSet<&String> = spellings.keys().collect();
    let unused = pairs.rows.iter().skip(1).filter(|[old, _]| !known.contains(&old.to_lowercase())).count();
    let idle = if unused > 0 { format!("; no node has the name in {}", counted(unused, "row")) } else { String::new() };
    merged.origin.notices.push(format!("--synonyms {done}{idle}"));
    merged.origin.warnings.extend(pairs.origin.warnings);
    merged.origin.hashes.extend(pairs.origin.hashes);
    let is_value = |node: &usize| !merged.is_row(*node);
    let step = Step {
        name: "synonyms",
        nodes: (0..merged.node_count()).filter(is_value).count(),
        edges: merged.edge_count(),
        phrase: "Synonyms are merged.".into(),
        sentence: format!("A table of synonyms {done}, and nodes of one name were merged."),
    };
    merged.origin.steps.push(step);
    Ok(merged)
}

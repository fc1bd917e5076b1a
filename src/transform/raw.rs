//! From a file to a network that the other steps can take: lists are split, names merged, and a node table joined.

use std::path::Path;

use super::{link, lists, synonyms};
use crate::Result;
use crate::base::log::Log;
use crate::network::{Network, Table, stacked_tables};
use crate::read::{self, Source};
use crate::style::Settings;

#[derive(Clone, Copy, Default)]
pub struct SideFiles<'a> {
    pub nodes: Option<&'a Path>,
    pub synonyms: Option<&'a Path>,
}

pub fn load(source: Source, side_files: SideFiles, settings: &Settings, log: &Log) -> Result<Network> {
    let has_lists = !settings.transform.co_occur.0.is_empty() || settings.input.split.given().is_some();
    // The values of lists are no nodes yet, so their table must wait.
    let mut network = read::read(source, if has_lists { None } else { side_files.nodes }, settings, log)?;
    if has_lists {
        let _timer = log.stage("transform");
        network = lists::split(network, settings, log)?;
    }
    if let Some(path) = side_files.synonyms {
        network = synonyms::merged(&network, read::synonyms(path, settings)?)?;
    }
    if has_lists && let Some(path) = side_files.nodes {
        join(&mut network, path, settings, log)?;
    }
    link::add_edges(&mut network, settings, log)?;
    Ok(network)
}

/// Gives the nodes the attributes in a table. Its values take the place of any that they have.
fn join(network: &mut Network, path: &Path, settings: &Settings, log: &Log) -> Result<()> {
    let count = network.node_count();
    let nodes: Vec<usize> = (0..count).filter(|&node| !network.is_row(node)).collect();
    let joined = read::node_table(nodes.iter().map(|&node| network.ids[node].as_str()), path, settings, log)?;
    for column in &joined.node_attributes.columns {
        let own = Table { columns: network.node_attributes.find(&column.name).into_iter().cloned().collect() };
        let new = Table { columns: vec![column.clone()] };
        let both = stacked_tables([(&own, count), (&new, joined.node_count())].into_iter());
        let mut rows: Vec<u32> = (0..count as u32).collect();
        for (row, &node) in nodes.iter().enumerate() {
            if !column.is_missing(row) {
                rows[node] = (count + row) as u32;
            }
        }
        for column in both.picking(&rows).columns {
            network.node_attributes.set(&column.name, column.values);
        }
    }
    network.label_attribute = joined.label_attribute.or(network.label_attribute.take());
    network.origin.hashes.extend(joined.origin.hashes);
    network.origin.warnings.extend(joined.origin.warnings);
    network.origin.notices.extend(joined.origin.notices);
    Ok(())
}

//! Each version of a network, cut into the panels that `--facet-by` asks for.

use std::collections::HashSet;

use super::facets::{self, Facet, Facets, MAX_PANELS, NO_VALUE};
use super::project;
use super::steps::{TwoMode, Version};
use crate::base::log::Log;
use crate::base::wording::counted;
use crate::network::{Network, OCCURRENCES};
use crate::style::Settings;
use crate::style::settings::figure::Absent;
use crate::{Error, Result};

/// Gives each version its panels, and gives their titles.
pub fn divide(versions: &mut [Version], by: &str, settings: &Settings, log: &Log) -> Result<Vec<String>> {
    let mut period = None;
    let mut all = Vec::new();
    for version in versions.iter_mut() {
        version.two_mode.take_if(|own| !facets::is_before_projection(by, &own.network, &version.whole));
        all.push(match &version.two_mode {
            Some(TwoMode { network, is_kept }) => Facets::new(network, by, is_kept, &mut period, settings)?,
            None => Facets::new(&version.whole, by, &[], &mut period, settings)?,
        });
    }
    let titles = facets::titles_in_order(&all);
    if titles.len() > MAX_PANELS {
        return Err(facets::too_many_panels(by, titles.len()));
    }
    if titles.iter().all(|title| title == NO_VALUE) {
        return Err(nothing_to_divide(versions, &all[0], by));
    }
    for (version, facets) in versions.iter_mut().zip(all) {
        let has_every_node = !facets.is_of_time && !facets.is_of_nodes && version.two_mode.is_none();
        let absent = settings.panels.absent.or(if has_every_node { Absent::Show } else { Absent::Hide });
        let list = facets.titled(&titles, settings.panels.cumulative);
        version.panels = match version.two_mode.take() {
            Some(two_mode) => projected(&version.whole, &two_mode, &list, absent, settings)?,
            None => cut(version, &list, absent, by, log),
        };
    }
    Ok(titles)
}

fn nothing_to_divide(versions: &[Version], facets: &Facets, by: &str) -> Error {
    if !facets.is_of_nodes && versions.iter().all(|version| version.whole.edge_count() == 0) {
        return Error::usage(format!("the filters left no edges to split into panels by `{by}`"))
            .with_hint("loosen --where or --edges-where, which act on the whole network before it is split");
    }
    let (name, what) = by.rsplit_once(':').map_or((by, "values"), |(name, _)| (name, "dates"));
    Error::usage(format!("`{name}` has no {what} to split into panels"))
        .with_hint("`netposter inspect` lists the attributes")
}

fn panel(network: &Network, nodes: &[bool], edges: &[bool], absent: Absent) -> Network {
    if absent == Absent::Hide {
        return network.keeping(nodes, edges);
    }
    let mut panel = network.keeping_edges(edges);
    if absent == Absent::Faint {
        panel.derived.absent = nodes.iter().map(|is_present| !is_present).collect();
    }
    panel
}

fn cut(version: &mut Version, list: &[Facet], absent: Absent, by: &str, log: &Log) -> Vec<Network> {
    let whole = &*version.whole;
    let mut are_shown = [vec![absent != Absent::Hide; whole.node_count()], vec![false; whole.edge_count()]];
    let mut panels = Vec::new();
    for facet in list {
        let presence = facet.presence(whole, &[]);
        panels.push(panel(whole, &presence[0], &presence[1], absent));
        for (is_shown, is_present) in are_shown.iter_mut().flatten().zip(presence.iter().flatten()) {
            *is_shown |= is_present;
        }
    }
    let [nodes, edges] = are_shown.map(|marks| marks.iter().filter(|is_shown| !**is_shown).count());
    if nodes > 0 {
        let nodes = counted(nodes, "node");
        log.notice(format!("the panels leave out {nodes} with no edge in any; `panels.absent` can show them"));
    }
    if edges > 0 {
        log.notice(format!("the panels leave out {} between nodes that differ in `{by}`", counted(edges, "edge")));
        version.whole.to_mut().origin.edges_between_panels = edges;
    }
    panels
}

/// Each panel is projected on its own, and keeps what the filters have kept of the whole.
fn projected(
    whole: &Network,
    two_mode: &TwoMode,
    list: &[Facet],
    absent: Absent,
    settings: &Settings,
) -> Result<Vec<Network>> {
    let places = whole.nodes_by_id();
    let pairs: HashSet<[u32; 2]> = whole.ends().collect();
    let mut panels = Vec::new();
    for facet in list {
        let [_, edges] = facet.presence(&two_mode.network, &two_mode.is_kept);
        let part = project::onto(&two_mode.network.keeping_edges(&edges), &two_mode.is_kept, settings)?;
        let in_whole: Vec<Option<u32>> = part.ids.iter().map(|id| places.get(id.as_str()).copied()).collect();
        let is_kept = |ends: [u32; 2]| match ends.map(|end| in_whole[end as usize]) {
            [Some(source), Some(target)] => pairs.contains(&[source, target]),
            _ => false,
        };
        let nodes: Vec<bool> = in_whole.iter().map(Option::is_some).collect();
        let part = part.keeping(&nodes, &part.ends().map(is_kept).collect::<Vec<_>>());
        let occurrences = part.node_attributes.require(OCCURRENCES, "nodes", &[])?.numbers();
        let are_present: Vec<bool> = occurrences.iter().map(|&count| count > 0.0).collect();
        panels.push(panel(&part, &are_present, &vec![true; part.edge_count()], absent));
    }
    Ok(panels)
}

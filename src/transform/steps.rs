//! Takes each version of a network through time, projection, the filters and collapse, and keeps a record of the steps.

use std::borrow::Cow;

use super::codes::Shortened;
use super::collapse::Groups;
use super::filter::{self, Left};
use super::time::{self, When};
use super::timeline::Timeline;
use super::{lists, project};
use crate::base::log::Log;
use crate::base::wording::{counted, thousands};
use crate::network::{Network, Step};
use crate::style::Settings;
use crate::style::settings::transform::Counting;
use crate::{Error, Result};

pub struct Version<'a> {
    pub whole: Cow<'a, Network>,
    /// What was projected, while panels may still need it.
    pub two_mode: Option<TwoMode>,
    /// Empty unless it has been divided.
    pub panels: Vec<Network>,
}

pub struct TwoMode {
    pub network: Network,
    pub is_kept: Vec<bool>,
}

impl<'a> From<Cow<'a, Network>> for Version<'a> {
    fn from(whole: Cow<'a, Network>) -> Self {
        Self { whole, two_mode: None, panels: Vec::new() }
    }
}

pub struct Steps<'a, 's> {
    /// The last is the newest, whose counts are recorded.
    pub versions: Vec<Version<'a>>,
    pub done: Vec<Step>,
    pub settings: &'s Settings,
    pub log: &'s Log,
}

impl Steps<'_, '_> {
    pub fn record(&mut self, name: &'static str, phrase: String, sentence: String) {
        let Some(Version { whole, .. }) = self.versions.last() else { return };
        self.done.push(Step { name, nodes: whole.node_count(), edges: whole.edge_count(), phrase, sentence });
    }

    /// Fails only if the step leaves nothing of any version.
    fn apply(&mut self, step: impl Fn(&Network) -> Result<Left>) -> Result<()> {
        let _timer = self.log.stage("transform");
        let mut complaints = Vec::new();
        for version in &mut self.versions {
            let left = step(&version.whole)?;
            version.whole = Cow::Owned(left.network);
            complaints.push(left.complaint);
        }
        match complaints.into_iter().collect::<Option<Vec<Error>>>().and_then(|mut all| all.pop()) {
            Some(complaint) => Err(complaint),
            None => Ok(()),
        }
    }

    pub fn as_of(&mut self) -> Result<()> {
        let Self { settings, log, .. } = *self;
        let Some(time) = settings.input.as_of.given().map(|time| time.0.as_str()) else { return Ok(()) };
        if settings.shows_ages() {
            return Ok(());
        }
        let mut present = Vec::new();
        let mut name = None;
        for Version { whole, .. } in &self.versions {
            // The reader has applied a GEXF file's spells, since they time its values too.
            let timeline = if whole.origin.format == "gexf" { None } else { Timeline::of(whole, settings)? };
            present.push(timeline.as_ref().map(|own| time::present(whole, own, When::AsOf(time), log)).transpose()?);
            name = timeline.map(|timeline| timeline.name()).or(name);
        }
        let Some(name) = name else {
            if self.versions.iter().all(|version| version.whole.origin.format != "gexf") {
                log.notice(
                    "--as-of filters nothing, because the network has no time; `input.time` can name its column",
                );
            }
            return Ok(());
        };
        if present.iter().flatten().all(|network| network.node_count() == 0) {
            log.notice(format!("--as-of filters nothing, because nothing exists yet at {time}"));
            return Ok(());
        }
        for (version, present) in self.versions.iter_mut().zip(present) {
            if let Some(present) = present {
                version.whole = Cow::Owned(present);
            }
        }
        let sentence = format!("By {name}, what exists at {time} was kept; an event exists from its date on.");
        self.record("as_of", format!("As of {time}."), sentence);
        Ok(())
    }

    pub fn during(&mut self) -> Result<()> {
        let Self { settings, log, .. } = *self;
        let Some(span) = settings.filter.during.0.as_deref() else { return Ok(()) };
        let timeline_of = |network: &Network| {
            Timeline::of(network, settings)?.ok_or_else(|| {
                Error::usage("--during needs a time, and the network has none")
                    .with_hint("name its attribute with --set input.time=NAME; `netposter inspect` lists them")
            })
        };
        let name = timeline_of(&self.versions[0].whole)?.name();
        self.apply(|network| {
            let timeline = timeline_of(network)?;
            let present = time::present(network, &timeline, When::During(span), log)?;
            let is_empty = present.edge_count() == 0 && network.edge_count() > 0 && timeline.nodes.is_none()
                || present.node_count() == 0;
            let complaint = is_empty.then(|| {
                Error::usage(format!("`--during {span}` leaves nothing"))
                    .with_hint(format!("the times run {}", timeline.extent()))
            });
            Ok(Left { network: present, complaint })
        })?;
        let words = match span.split_once("..") {
            Some((from, "")) => format!("from {from} on"),
            Some(("", to)) => format!("up to {to}"),
            Some((from, to)) => format!("from {from} to {to}"),
            None => format!("in {span}"),
        };
        self.record(
            "during",
            format!("Only what exists {words}."),
            format!("By {name}, what exists at some time {words} was kept."),
        );
        Ok(())
    }

    /// Links the values of lists by their rows, and then one mode by the other.
    pub fn project(&mut self) -> Result<()> {
        let settings = self.settings;
        let counting = |what: &str| {
            let share = match settings.transform.counting {
                Counting::Full => String::new(),
                Counting::Fractional => {
                    format!(", where a {what} of k adds 1/(k - 1) (Perianes-Rodriguez et al., 2016)")
                }
            };
            format!(
                "An edge's weight is the number of {what}s that its ends share{share}. Layout and communities go by \
                 association strength, the weight over the product of the two nodes' occurrences (van Eck and Waltman, 2009)."
            )
        };
        if let Some(place) = self.done.iter().position(|step| step.name == lists::CO_OCCUR) {
            self.project_onto(|network| Ok(network.derived.rows.iter().map(|is_row| !is_row).collect()))?;
            let Step { name, phrase, sentence, .. } = self.done.remove(place);
            self.record(name, phrase, format!("{sentence} {}", counting("row")));
        }
        if let Some(mode) = &settings.transform.project.0 {
            self.project_onto(|network| project::of_mode(network, mode))?;
            let sentence = format!("The two-mode network was projected onto \"{mode}\". {}", counting("neighbour"));
            self.record(
                "project",
                format!("Edges join nodes of the mode \u{201c}{mode}\u{201d} that share neighbours."),
                sentence,
            );
        }
        Ok(())
    }

    fn project_onto(&mut self, kept_nodes: impl Fn(&Network) -> Result<Vec<bool>>) -> Result<()> {
        let _timer = self.log.stage("transform");
        for version in &mut self.versions {
            let is_kept = kept_nodes(&version.whole)?;
            let projected = project::onto(&version.whole, &is_kept, self.settings)?;
            let network = std::mem::replace(&mut version.whole, Cow::Owned(projected));
            if self.settings.panels.by.0.is_some() {
                version.two_mode = Some(TwoMode { network: network.into_owned(), is_kept });
            }
        }
        Ok(())
    }

    /// Edges go first, so a node's measures count the edges that are left.
    pub fn filter(&mut self, on_edges: &[String], on_nodes: &[String]) -> Result<()> {
        let settings = self.settings;
        if !on_edges.is_empty() {
            self.apply(|network| filter::edges_where(network, on_edges, settings))?;
            let kept = format!("edges with {}", on_edges.join(" and "));
            self.record("edges_where", format!("Only {kept}."), format!("The network was filtered to {kept}."));
        }
        if !on_nodes.is_empty() {
            self.apply(|network| filter::nodes_where(network, on_nodes, settings))?;
            let kept = format!("nodes with {}", on_nodes.join(" and "));
            self.record("where", format!("Only {kept}."), format!("The network was filtered to {kept}."));
        }
        Ok(())
    }

    /// For conditions that could not act before the network was divided.
    pub fn filter_panels(&mut self, on_edges: &[String], on_nodes: &[String]) -> Result<()> {
        for panel in
            self.versions.iter_mut().flat_map(|version| &mut version.panels).filter(|panel| panel.node_count() > 0)
        {
            if !on_edges.is_empty() {
                *panel = filter::edges_where(panel, on_edges, self.settings)?.network;
            }
            if !on_nodes.is_empty() {
                *panel = filter::nodes_where(panel, on_nodes, self.settings)?.network;
            }
        }
        Ok(())
    }

    pub fn top(&mut self) -> Result<()> {
        let settings = self.settings;
        if settings.filter.top == 0 {
            return Ok(());
        }
        let kept =
            format!("the top {} by {}", thousands(settings.filter.top), filter::top_field(&self.versions[0].whole));
        let log = self.log;
        self.apply(|network| Ok(filter::top(network, settings, log)?.into()))?;
        self.record("top", format!("Only {kept}."), format!("The nodes were cut to {kept}, with ties broken by id."));
        Ok(())
    }

    /// Only values from lists lose their codes. The names in a network file are as its author wants them.
    pub fn hide_codes(&mut self) {
        if !self.done.iter().any(|step| [lists::CO_OCCUR, lists::SPLIT].contains(&step.name)) {
            return;
        }
        for Version { whole, panels, .. } in &mut self.versions {
            if let Some(shortened) = Shortened::of(whole) {
                let labels = counted(shortened.count, "label");
                self.log.notice(format!("left the database's code out of {labels}; --label-by id shows it"));
                shortened.give_to(whole.to_mut());
            }
            for panel in panels {
                if let Some(shortened) = Shortened::of(panel) {
                    shortened.give_to(panel);
                }
            }
        }
    }

    pub fn largest_component(&mut self) -> Result<()> {
        self.apply(|network| Ok(filter::largest_component(network).into()))?;
        let sentence = "The network was filtered to the largest connected component.";
        self.record("largest_component", "Only the largest component.".into(), sentence.into());
        Ok(())
    }

    /// A node is in the same group in every panel.
    pub fn collapse(&mut self) -> Result<()> {
        let Self { settings, log, .. } = *self;
        let Some(field) = settings.transform.collapse.0.as_deref() else { return Ok(()) };
        let _timer = log.stage("transform");
        for Version { whole, panels, .. } in &mut self.versions {
            let groups = Groups::new(whole, field, settings, log)?;
            if !panels.is_empty() {
                let places = whole.nodes_by_id();
                for panel in panels {
                    let nodes: Vec<u32> = panel.ids.iter().map(|id| places[id.as_str()]).collect();
                    *panel = groups.of_part(&nodes).collapsed(panel, settings)?;
                }
            }
            *whole = Cow::Owned(groups.collapsed(whole, settings)?);
        }
        let group = match field.strip_prefix("prefix:") {
            Some(depth) => format!("folder at depth {depth}"),
            None => format!("value of \"{field}\""),
        };
        let inside = if settings.transform.keep_loops { "drawn as loops" } else { "left out" };
        let sentence = format!(
            "The nodes of each {group} were collapsed into one, and the weights of the edges between two such nodes were \
             summed; edges within one were {inside}."
        );
        self.record("collapse", format!("Each node stands for one {group}."), sentence);
        Ok(())
    }
}

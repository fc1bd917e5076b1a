//! Everything that a figure is built from.

use std::sync::Arc;

use super::{Choices, Earlier, PreparedNetwork};
use crate::Result;
use crate::base::color::Rgb;
use crate::base::log::Log;
use crate::network::{Column, Network, Values, date_text, parse_date};
use crate::style::Settings;
use crate::style::settings::Ids;
use crate::text::Fonts;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub prepared: &'a PreparedNetwork<'a>,
    pub network: &'a Network,
    pub settings: &'a Settings,
    /// The fonts that the settings ask for, where a figure is drawn.
    pub typefaces: Option<&'a Arc<Fonts>>,
    /// The figure that `--start-from` names, for the nodes of [`Self::whole`].
    pub earlier: Option<&'a Earlier>,
    /// Whether an output needs the scene's details.
    pub wants_details: bool,
    /// Whether an output is bound by the page's pixels.
    pub wants_pixels: bool,
    pub log: &'a Log,
}

#[derive(PartialEq)]
struct LatestDate;

impl<'a> Context<'a> {
    /// A context in which fields can be looked up. No figure is drawn in it, so no font is loaded for it.
    pub fn of_data(prepared: &'a PreparedNetwork<'a>, settings: &'a Settings, log: &'a Log) -> Self {
        Self {
            prepared,
            network: &prepared.network,
            settings,
            typefaces: None,
            earlier: None,
            wants_details: false,
            wants_pixels: false,
            log,
        }
    }

    pub fn fonts(&self) -> &'a Arc<Fonts> {
        self.typefaces.unwrap_or_else(|| Fonts::built_in())
    }

    /// What the figure that `--start-from` names chose.
    pub fn earlier_choices(&self) -> Choices {
        self.earlier.map(|earlier| earlier.choices).unwrap_or_default()
    }

    /// The background that the figure is designed on, before any inversion.
    pub fn background(&self) -> Rgb {
        self.settings.background()
    }

    /// The context in which panels are laid out and grouped: this one, where there are none.
    pub fn whole(&self) -> Context<'a> {
        let prepared = self.prepared.whole();
        Context { prepared, network: &prepared.network, ..*self }
    }

    /// The context in which measures and communities are worked out: with the edges that a backbone leaves out.
    pub fn unthinned(&self) -> Context<'a> {
        match &self.prepared.unthinned {
            Some(prepared) => Context { prepared, network: &prepared.network, ..*self },
            None => *self,
        }
    }

    /// The one panel that is drawn, where each has a page of its own.
    pub fn only_panel(&self) -> Option<usize> {
        let title = self.settings.panels.only.0.as_ref()?;
        self.network.panels.titles.iter().position(|own| own == title)
    }

    /// How many pages the panels take.
    pub fn page_count(&self) -> usize {
        if self.only_panel().is_some() { self.panel_count() } else { 1 }
    }

    pub fn panels_per_page(&self) -> usize {
        self.panel_count() / self.page_count()
    }

    pub fn is_on_page(&self, panel: usize) -> bool {
        self.only_panel().is_none_or(|only| only == panel)
    }

    pub fn panel_count(&self) -> usize {
        self.network.panels.titles.len().max(1)
    }

    /// The node of [`Self::whole`] that this one is a copy of.
    pub fn twin(&self, node: usize) -> usize {
        self.prepared.union.as_ref().map_or(node, |union| union.twins[node] as usize)
    }

    /// The nodes with these ids, in every panel. An unknown id is an error that offers the nearest.
    pub fn nodes_named(&self, ids: &Ids) -> Result<Vec<u32>> {
        let nodes: Vec<u32> = ids.0.iter().map(|id| self.whole().network.node_named(id)).collect::<Result<_>>()?;
        let Some(union) = &self.prepared.union else { return Ok(nodes) };
        Ok((0..).zip(&union.twins).filter(|(_, twin)| nodes.contains(twin)).map(|(copy, _)| copy).collect())
    }

    /// Whether the node stands for a hyperedge, and so is no node of the data.
    pub fn is_hub(&self, node: usize) -> bool {
        self.network.looks.hubs.get(node) == Some(&true)
    }

    /// The moment that ages are counted to, in seconds: the setting, or else the latest date in the data.
    pub fn as_of(&self) -> Option<i64> {
        self.settings.input.as_of.given().and_then(|date| parse_date(&date.0)).or_else(|| {
            let latest = *self.prepared.cached(LatestDate, self.log, |_| latest_date(self.network));
            latest.inspect(|&date| self.log.decide("input.as_of", date_text(date), "it is the latest date in the data"))
        })
    }
}

/// Text columns count too, since one bad value turns a column of dates into text.
fn latest_date(network: &Network) -> Option<i64> {
    let latest_of = |column: &Column| {
        let dates: Vec<i64> = (0..column.row_count()).filter_map(|row| column.date(row)).collect();
        let filled = (0..column.row_count()).filter(|&row| !column.is_missing(row)).count();
        if dates.len() * 4 >= filled { dates.iter().copied().max() } else { None }
    };
    let columns = network.node_attributes.columns.iter().chain(&network.edge_attributes.columns);
    columns.filter(|column| matches!(column.values, Values::Date(_) | Values::Text { .. })).filter_map(latest_of).max()
}

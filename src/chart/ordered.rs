//! Maps whose nodes stand in two columns, on a circle or in rings, with their names outside.

use super::map::Map;
use super::node_link::{ChartMark, EdgeStyle, NodeLinkChart, Placement, Spec, Stage};
use crate::Result;
use crate::analysis::{Context, Names};
use crate::base::geometry::{MM_PER_PT, Rect};
use crate::design::choices;
use crate::design::labels::{MIN_IN_COLUMN, ROW_IN_EMS};
use crate::design::page::{SIDE_PER_LEAF, SIDE_PER_NAME_ON_CIRCLE, for_columns, for_ring};
use crate::encode::{self, Highlight, NodeChannels, Tables};
use crate::guide::{SizeHint, Wording};
use crate::label::LabelScales;
use crate::layout::Method;
use crate::layout::arrange::Room;
use crate::mark::dots::Units;
use crate::scene::PageLayout;
use crate::style::settings::map::Tint;

/// How much a name minds being on the inner side of its dot, where the edges are.
const LEAN: f32 = 4.0;

pub struct Ordered<'a>(pub Map<'a>);

impl Ordered<'_> {
    fn is_circle(&self) -> bool {
        matches!(self.0.method, Method::Circle)
    }

    /// The number of nodes in the fuller of two columns; none for rings.
    fn rows(&self) -> Option<usize> {
        let Method::Bipartite(sides) = &self.0.method else { return None };
        let right = sides.iter().filter(|&&side| side).count();
        Some(right.max(sides.len() - right))
    }
}

impl<'a> NodeLinkChart<'a> for Ordered<'a> {
    fn spec(&self) -> Spec<'_> {
        let mut spec = self.0.spec();
        let Context { settings, prepared, .. } = self.0.context;
        if self.is_circle() && choices::has_own_hues(settings, self.0.count()) && !prepared.is_signed() {
            spec.self_explained = Some("id");
            spec.nodes.color = Box::new(|names| match encode::map_color(self.0.context, names) {
                (field, _) if field == "none" => {
                    ("id".into(), "in a small circular layout, each node's colour identifies its edges".into())
                }
                usual => usual,
            });
        }
        spec
    }

    fn tables(&self, names: &Names, chosen: &Highlight) -> Tables<'a> {
        self.0.tables(names, chosen)
    }

    /// Every name has room.
    fn page(&self, nodes: &NodeChannels) -> Result<PageLayout> {
        let hint = if let Some(rows) = self.rows() {
            let [width, height] = for_columns(rows);
            SizeHint::new((width * height).sqrt(), Some(width / height))
        } else if self.is_circle() {
            SizeHint::new(for_ring(self.0.count(), SIDE_PER_NAME_ON_CIRCLE), None)
        } else {
            let links = self.0.context.whole().prepared.adjacency();
            let leaves = (0..links.node_count()).filter(|&node| links.neighbors_of(node).len() <= 1).count();
            SizeHint::new(for_ring(leaves, SIDE_PER_LEAF), None)
        };
        self.0.page_for(hint, nodes)
    }

    fn frame(&self, page: &PageLayout, nodes: &NodeChannels) -> Rect {
        self.0.frame(page, nodes)
    }

    fn units(&self, stage: &Stage) -> Units {
        self.0.units(stage)
    }

    fn wording(&self, stage: &Stage) -> Wording {
        self.0.wording(stage)
    }

    fn place(&mut self, stage: &Stage, room: &Room) -> Result<Placement> {
        self.0.place(stage, room)
    }

    fn edge_style(&self, stage: &Stage, crowding: f32) -> EdgeStyle {
        let mut style = self.0.edge_style(stage, crowding);
        if self.is_circle() {
            style.tint = if stage.tables.edges.has_directed() { Tint::Source } else { Tint::Mix };
            style.scales.usual_width *= crate::design::edges::WIDTH_IN_CIRCLE;
        }
        style
    }

    fn label_scales(&self, stage: &Stage) -> LabelScales {
        let height = stage.frame.height();
        let per_node = height / self.0.count() as f32;
        let size = match self.rows() {
            Some(rows) => {
                let fitting = (height / rows as f32 / ROW_IN_EMS).max(MIN_IN_COLUMN * MM_PER_PT);
                stage.design.label_size_in_line(per_node * 1.1).min(stage.page.type_sizes.allowed(fitting))
            }
            None => stage.design.label_size_in_line(per_node * 1.6),
        };
        LabelScales {
            sizes: [size; 2],
            wrap: (22.0, 1),
            lean: (stage.context.panel_count() == 1).then_some((stage.frame.center(), LEAN)),
            leans_sideways: self.rows().is_some(),
            leader_rings: 3,
            leader_share: stage.design.leader_share_of_all_named(),
            crowdedness: 0.0,
            max_placed: None,
            ..self.0.label_scales(stage)
        }
    }

    fn marks(&self, stage: &Stage) -> Vec<ChartMark<'_>> {
        self.0.marks_with_labels(stage, |stage| self.label_scales(stage))
    }
}

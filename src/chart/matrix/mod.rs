//! A matrix: a row for each source, a column for each target, and a coloured cell for each edge.

mod cells;
mod plot;

use self::cells::Cells;
use super::filled::{self, GroupedNodes};
use super::kind::{Chart, Drawing};
use super::map::wording;
use super::panels;
use crate::Result;
use crate::analysis::communities::Communities;
use crate::analysis::listing::Listing;
use crate::analysis::{Context, Names, backbone, modes};
use crate::base::wording::{counted, thousands};
use crate::design::dense::{AROUND_MATRIX, MATRIX_SIDE};
use crate::design::page::is_print;
use crate::encode::{self, Highlight};
use crate::guide::{SizeHint, Wording, page_layout};
use crate::layout::matrix::Axes;
use crate::scene::{Legend, PageLayout};

const KEYS: [&str; 4] = ["matrix.", "edges.label_by", "highlight.selected_color", "highlight.match_color"];

pub struct Matrix<'a> {
    context: &'a Context<'a>,
    /// These three, and the axes, are of the whole network. Only the cells differ from panel to panel.
    names: Names<'a>,
    highlight: Highlight,
    nodes: GroupedNodes,
    axes: Axes,
    cells: Cells,
    page: PageLayout,
}

fn usual_groups(context: &Context) -> (String, &'static str) {
    if context.settings.layout.order_by.0.is_some() {
        ("none".into(), "`layout.order_by` gives the order")
    } else if modes::attribute(context.network).is_some() || backbone::is_dense(context) {
        ("none".into(), "the order of the rows shows the blocks")
    } else if Communities::are_real(context) {
        (encode::computed(&context.network.node_attributes, "community"), "the network has communities")
    } else {
        ("none".into(), "the network has no communities")
    }
}

impl<'a> Matrix<'a> {
    /// `whole` is the context of the whole network.
    pub fn new(context: &'a Context<'a>, whole: &'a Context<'a>) -> Result<Self> {
        let names = encode::names(whole, || Names::usual_field(whole.network))?;
        let nodes = GroupedNodes::new(whole, || usual_groups(whole))?;
        let axes = Axes::new(whole, &nodes.groups.of)?;
        let [width, height] = [&axes.columns, &axes.rows].map(|axis| axis.nodes.len().max(1) as f32);
        let pitch = MATRIX_SIDE.at(width.max(height)) / width.max(height);
        let [width, height] = [width, height].map(|count| count * pitch + AROUND_MATRIX);
        let pages = context.panels_per_page() as f32;
        let aspect =
            if pages > 1.0 { panels::size_hint(context, Some(width / height)).aspect } else { Some(width / height) };
        let page = page_layout(context, SizeHint::new((width * height * pages).sqrt(), aspect))?;
        let cells = Cells::new(context, &axes, &page)?;
        Ok(Self { context, highlight: Highlight::new(whole, &names)?, names, nodes, axes, cells, page })
    }
}

impl Chart for Matrix<'_> {
    fn uses(&self, key: &str) -> bool {
        KEYS.iter().chain(&filled::KEYS).any(|start| key.starts_with(start))
    }

    fn page(&self) -> Result<PageLayout> {
        Ok(self.page.clone())
    }

    fn wording(&self, _: &PageLayout) -> Wording {
        let Context { network, settings, .. } = self.context.whole();
        let [rows, columns] = [&self.axes.rows, &self.axes.columns].map(|axis| thousands(axis.nodes.len()));
        let mut method =
            format!("{} and {}.", counted(network.node_count(), "node"), counted(network.edge_count(), "edge"));
        if self.axes.is_square && network.has_directed_edges() {
            method += " Each edge runs from its row to its column.";
            if settings.caption.given().is_some() || is_print(settings) {
                self.context.log.notice("each edge runs from its row to its column; say so in the figure's caption");
            }
        }
        method += &match &settings.layout.order_by.0 {
            Some(field) => format!(" Rows and columns are in the order of {field}."),
            None => " Rows that are alike lie together.".into(),
        };
        if self.cells.bin > 1 {
            method += &format!(" Each square sums {0} by {0} cells.", thousands(self.cells.bin));
        }
        let title = if network.is_comparison() {
            wording::changes(self.context)
        } else {
            format!("A matrix of {rows} by {columns}")
        };
        Wording { title, method: method + " An empty cell has no edge." }
    }

    fn legends(&self, page: &PageLayout) -> Result<Vec<Legend>> {
        let mut legends = self.cells.legends(self.context, page);
        // Bands that are all named need no legend.
        let is_explained = self.nodes.are_groups_colored && plot::names_every_block(self, page);
        if let Some(colors) =
            self.nodes.colors.as_ref().filter(|_| {
                !is_explained && self.context.settings.page.color.has_hues() || !self.nodes.are_groups_colored
            })
        {
            legends.extend(filled::legend(self.context, colors, self.nodes.groups.of.len(), &[]));
        }
        Ok(legends)
    }

    fn place(&mut self, _: &PageLayout) -> Result<()> {
        Ok(())
    }

    fn draw(&self, page: &PageLayout) -> Result<Drawing> {
        let _timer = self.context.log.stage("figure");
        let mut drawing = plot::draw(self, page)?;
        drawing.kind = "An adjacency matrix.";
        drawing.legends = self.legends(page)?;
        if self.cells.bin > 1 {
            let keys = ["edges.color_by", "edges.color", "edges.label_by"];
            drawing.idle_keys.extend(keys.map(|key| (key, "there are so many cells that they are summed")));
        }
        drawing.idle_keys.extend(self.nodes.idle_keys());
        if !self.cells.is_half {
            drawing.idle_keys.push(("matrix.half", "the matrix is not symmetric"));
        }
        filled::describe(self.context, &self.names, &mut drawing);
        Ok(drawing)
    }

    fn listing(&self) -> Listing<'_> {
        let mut listing = self.nodes.listing(self.context);
        let Axes { rows, columns, .. } = &self.axes;
        listing
            .sort_by(|_, row| (rows.places[row.node as usize].unwrap_or(u32::MAX), columns.places[row.node as usize]));
        listing
    }
}

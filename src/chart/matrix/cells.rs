//! What each cell of a matrix holds: one edge, several between one pair, or the sum of a square of cells.

use crate::Result;
use crate::analysis::Context;
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::base::wording::thousands;
use crate::chart::filled;
use crate::design::dense::{GRAY_RAMP, MAX_CELLS, MIN_CELL_PIXELS};
use crate::encode::{self, Encoded, Rows};
use crate::layout::matrix::Axes;
use crate::network::{Change, Column, Values};
use crate::scene::{Legend, Node, NodeShape, PageLayout, Swatch};
use crate::style::scale::Rule;

#[derive(Clone, Copy)]
pub struct Cell {
    /// Its row and its column, counted in bins.
    pub place: [u32; 2],
    pub panel: u8,
    /// Its row of `colors`, `values` and `texts`. Mirror images share one.
    pub datum: u32,
}

pub struct Cells {
    /// Those on this page, panel by panel and row by row.
    pub list: Vec<Cell>,
    /// So many rows and columns are summed into one.
    pub bin: usize,
    /// Whether only the lower triangle is drawn.
    pub is_half: bool,
    /// Whether the cells are too many to be shapes, and so are drawn as an image.
    pub are_image: bool,
    pub colors: Encoded<Rgb>,
    pub values: Vec<f64>,
    /// Empty if none is written.
    pub texts: Vec<String>,
    /// Whether colour shows only a weight's size, so that negative cells are drawn as discs.
    pub shows_sign_by_shape: bool,
}

impl Cells {
    pub fn new(context: &Context, axes: &Axes, page: &PageLayout) -> Result<Self> {
        let panels_a_side = (context.panel_count() as f32).sqrt();
        let room = page.frame.width() * page.page.pixels_per_mm() / MIN_CELL_PIXELS;
        let [apart, summed] = MAX_CELLS.map(|most| (room.min(most as f32) / panels_a_side).max(1.0) as usize);
        let longest = axes.rows.nodes.len().max(axes.columns.nodes.len());
        let bin = if longest <= apart { 1 } else { longest.div_ceil(summed) };
        let mut cells = if bin > 1 { Self::summed(context, axes, bin)? } else { Self::of_edges(context, axes)? };
        cells.is_half = context.settings.matrix.half && axes.is_square && !context.network.has_directed_edges();
        cells
            .list
            .retain(|cell| context.is_on_page(cell.panel.into()) && (!cells.is_half || cell.place[1] <= cell.place[0]));
        cells.list.sort_unstable_by_key(|cell| (cell.panel, cell.place, cell.datum));
        cells.are_image = bin > 1 || cells.list.len() > context.settings.page.max_vector_items;
        Ok(cells)
    }

    fn of_edges(context: &Context, axes: &Axes) -> Result<Self> {
        let Context { network, prepared, settings, .. } = context;
        let table = encode::one_for_each_pair(context, !axes.is_square);
        let rows = Rows::of_edges(context, &table);
        let mut list = Vec::new();
        for (datum, (ends, &is_directed)) in (0..).zip(table.ends.iter().zip(table.are_directed.iter())) {
            let panel = network.panels.of_node(ends[0] as usize) as u8;
            let places = axes.cells_of(ends.map(|end| context.twin(end as usize) as u32), is_directed);
            list.extend(places.map(|place| Cell { place, panel, datum }));
        }

        let field = |name: &str| encode::computed(&network.edge_attributes, name);
        let values = rows.lookup(&field("weight"))?.column.numbers();
        let is_asked = settings.edges.color_by.given().is_some() || settings.edges.color.given().is_some();
        let shows_sign_by_shape =
            prepared.is_signed() && !settings.page.color.has_hues() && !is_asked && !network.is_comparison();
        let usual = if network.is_comparison() {
            Some(Rule::of(field("change")))
        } else {
            let do_vary = values.windows(2).any(|pair| pair[0] != pair[1]);
            do_vary.then(|| Rule { abs: shows_sign_by_shape, ..Rule::of(field("weight")) })
        };
        let colors = encode::area_colors(&rows, usual)?.unwrap_or_else(|| plain(context));
        let texts = encode::edge_texts(context, &table, None)?;
        Ok(Self { list, bin: 1, is_half: false, are_image: false, colors, values, texts, shows_sign_by_shape })
    }

    /// A comparison counts its changed edges.
    fn summed(context: &Context, axes: &Axes, bin: usize) -> Result<Self> {
        let Context { network, prepared, .. } = context;
        let [height, width] = [&axes.rows, &axes.columns].map(|axis| axis.nodes.len().div_ceil(bin));
        let mut sums = vec![f64::NAN; context.panel_count() * height * width];
        for (edge, ends) in network.ends().enumerate() {
            let weight = match network.changes.edges.get(edge) {
                Some(Change::Kept) => continue,
                Some(_) => 1.0,
                None => f64::from(prepared.signed_weight(edge)),
            };
            let first_row = network.panels.of_node(ends[0] as usize) * height;
            for [row, column] in
                axes.cells_of(ends.map(|end| context.twin(end as usize) as u32), network.is_directed_edge(edge))
            {
                let sum = &mut sums[(first_row + row as usize / bin) * width + column as usize / bin];
                *sum = if sum.is_nan() { weight } else { *sum + weight };
            }
        }
        let mut list = Vec::new();
        let mut values = Vec::new();
        for (index, sum) in sums.into_iter().enumerate().filter(|(_, sum)| !sum.is_nan()) {
            let place = [index / width % height, index % width].map(|along| along as u32);
            list.push(Cell { place, panel: (index / width / height) as u8, datum: values.len() as u32 });
            values.push(sum);
        }
        let what = match &prepared.weight_name {
            _ if network.is_comparison() => "Changed edges".into(),
            Some(name) => format!("Sum of {name}"),
            None => "Edges".into(),
        };
        let columns = [Column { name: "weight".into(), values: Values::Number(values.clone()) }];
        let rule =
            Rule { title: Some(format!("{what} in {0} \u{d7} {0} cells", thousands(bin))), ..Rule::of("weight") };
        let colors = encode::area_colors(&Rows::of_columns(context, values.len(), &columns), Some(rule))?;
        let colors = colors.unwrap_or_else(|| plain(context));
        Ok(Self {
            list,
            bin,
            is_half: false,
            are_image: true,
            colors,
            values,
            texts: Vec::new(),
            shows_sign_by_shape: false,
        })
    }

    pub fn legends(&self, context: &Context, page: &PageLayout) -> Vec<Legend> {
        let of_shapes: Vec<Option<usize>> =
            if self.are_image { Vec::new() } else { self.list.iter().map(|cell| Some(cell.datum as usize)).collect() };
        let mut legends = Vec::from_iter(filled::legend(context, &self.colors, self.values.len(), &of_shapes));
        if self.shows_sign_by_shape {
            let dot = |shape, radius: f32| {
                Swatch::Dot(Node {
                    shape,
                    ..Node::plain(String::new(), Point::default(), radius * page.type_sizes.note, page.inks.quiet)
                })
            };
            legends.push(Legend::of_examples(
                "sign",
                "Sign",
                [("positive", dot(NodeShape::Square, 0.6)), ("negative", dot(NodeShape::Disc, 0.45))],
            ));
        }
        legends
    }
}

fn plain(context: &Context) -> Encoded<Rgb> {
    Encoded::constant(Rgb::gray(context.settings.ink(GRAY_RAMP[1] + 14.0)))
}

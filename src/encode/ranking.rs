//! The nodes in the order of their importance.

use rayon::prelude::*;

use super::encoded::Encoded;
use super::field::Rows;
use super::range::Magnitude;
use super::scale::{encode, source};
use crate::Result;
use crate::analysis::canonical::Renumbering;
use crate::analysis::{Context, Measure};
use crate::design;
use crate::style::scale::Rule;
use crate::style::settings::Amount;

/// The nodes from the largest down, by the sizes that the user asks for or else by degree.
pub fn ranking_on_a_map(rows: &Rows) -> Result<Vec<u32>> {
    let settings = &rows.context.settings.nodes;
    let range = Magnitude::Area { smallest: 1.0, max_ratio: design::dots::SIZE_RATIO.into() };
    let diameters = match source(&settings.size_by, &settings.diameter, || None) {
        Some(scale) if scale.rule().and_then(Rule::input) != Some("file") => encode(&scale, rows, &range)?,
        _ => Encoded::constant(Amount(1.0)),
    };
    Ok(ranking(rows.context, &diameters))
}

/// Of equal sizes, the higher degree comes first, and then the lower id.
pub fn ranking(context: &Context, diameters: &Encoded<Amount>) -> Vec<u32> {
    let degrees = Measure::Degree.of(context);
    let mut ranking = Renumbering::by_id(context).nodes.clone();
    let size = |node: u32| diameters.at(node as usize).0;
    ranking.par_sort_by(|&a, &b| size(b).total_cmp(&size(a)).then(degrees[b as usize].total_cmp(&degrees[a as usize])));
    ranking
}

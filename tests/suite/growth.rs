//! One more node changes a figure by a few percent, at any size.

use netposter::{Figure, Format, Network, Style};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use rayon::prelude::*;
use serde_json::Value;

use crate::common::{list, number};

/// Round numbers of nodes, at which a rule is most likely to switch.
const SIZES: [usize; 12] = [12, 15, 30, 40, 150, 200, 300, 400, 600, 1000, 2000, 20_000];
const MAX_CHANGE: f64 = 0.1;
const COMMUNITIES: usize = 4;

/// The first nodes of one endless network. Each new node sends two weighted edges, mostly within its community.
fn grown(nodes: usize) -> String {
    let mut random = Pcg32::seed_from_u64(1);
    let mut table = String::from("source,target,weight\n");
    for node in 1..nodes {
        for _ in 0..2 {
            let stays = node >= COMMUNITIES && random.random_bool(0.93);
            let other = if stays {
                node - COMMUNITIES * random.random_range(1..=node / COMMUNITIES)
            } else {
                random.random_range(0..node)
            };
            table += &format!("Node {node},Node {other},{}\n", random.random_range(1..=10u32).pow(2));
        }
    }
    table
}

/// An edge's width, times how much it darkens white paper.
fn ink(edge: &Value) -> f64 {
    let green = u8::from_str_radix(&edge["color"].as_str().unwrap()[3..5], 16).unwrap();
    number(edge, "width") * number(edge, "opacity") * (1.0 - f64::from(green) / 255.0)
}

/// The number of labels, the dots' share of the page, and the ink of a millimetre of edge.
fn measured(table: &str, journal: &str, seed: usize) -> [f64; 3] {
    let mut style = Style::preset("atlas").unwrap();
    style.set("journal", journal).unwrap();
    style.set("seed", &seed.to_string()).unwrap();
    style.set("text.system_fonts", "false").unwrap();
    let figure = Figure::new(&Network::from_bytes(table.as_bytes(), &style).unwrap(), &style).unwrap();
    let scene: Value = serde_json::from_slice(&figure.to_bytes(Format::Json).unwrap()).unwrap();
    let labels = list(&scene, "labels").iter().filter(|label| label["role"] == "node").count();
    let dots: f64 = list(&scene, "nodes").iter().map(|dot| number(dot, "radius").powi(2)).sum();
    let page = number(&scene["page"], "width_mm") * number(&scene["page"], "height_mm");
    let edges = list(&scene, "edges");
    [labels as f64, dots / page, edges.iter().map(ink).sum::<f64>() / edges.len() as f64]
}

/// The mean over several layouts, which evens out their noise.
fn usual(nodes: usize, journal: &str) -> [f64; 3] {
    let table = grown(nodes);
    // A large network evens most of it out by itself, but for the handful of labels that a journal has room for.
    let seeds = if nodes > 10_000 && journal == "none" { 3 } else { 5 };
    let all: Vec<[f64; 3]> = (1..=seeds).into_par_iter().map(|seed| measured(&table, journal, seed)).collect();
    [0, 1, 2].map(|measure| all.iter().map(|own| own[measure]).sum::<f64>() / seeds as f64)
}

fn assert_grows_smoothly(journal: &str) {
    let mut jumps = Vec::new();
    for size in SIZES {
        let mut before = usual(size - 1, journal);
        for nodes in [size, size + 1] {
            let after = usual(nodes, journal);
            for (measure, name) in ["labels", "dots' area", "edges' ink"].into_iter().enumerate() {
                if (after[measure] / before[measure] - 1.0).abs() > MAX_CHANGE {
                    jumps.push(format!("at {nodes} nodes, {name}: {} to {}", before[measure], after[measure]));
                }
            }
            before = after;
        }
    }
    assert!(jumps.is_empty(), "{jumps:#?}");
}

#[test]
fn one_more_node_changes_a_figure_by_at_most_a_tenth() {
    assert_grows_smoothly("none");
}

#[test]
fn one_more_node_changes_a_journal_figure_by_at_most_a_tenth() {
    assert_grows_smoothly("nature:1");
}

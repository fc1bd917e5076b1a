//! A wash gives the picture that its edges would.

use super::*;
use crate::base::geometry::point;
use crate::base::hash::{mix, unit};
use crate::scene::{Blend, ColorModel, Edge, Halo, Node, State};

const SIDE: u32 = 256;

/// One pixel to the millimetre.
fn page() -> Page {
    let side = SIDE as f32;
    let paper = Rgb::WHITE;
    Page {
        width: side,
        height: side,
        trim: 0.0,
        bleed: 0.0,
        dpi: 25.4,
        color_model: ColorModel::Color,
        background: Some(paper),
        paper,
        crop: None,
    }
}

/// A tangle in the upper left, and one edge far from it, along the row of pixels 240.
fn tangle(seed: u64) -> Picture {
    const TANGLED: u64 = 600;
    let place = |node: u64| point(unit(seed << 32 | node), unit(seed << 32 | node | 1 << 20)) * 180.0 + point(8.0, 8.0);
    let places = (0..TANGLED).map(place).chain([point(20.0, 240.5), point(230.0, 240.5)]);
    let nodes: Vec<Node> = places.map(|at| Node::plain(String::new(), at, 1.5, Rgb([0, 0, 120]))).collect();
    let pairs = (0..9000).map(|edge| [0, 1].map(|end| mix(mix(seed) ^ edge << 1 ^ end) % TANGLED));
    let edge = |ends: [u64; 2]| Edge {
        source: ends[0] as u32,
        target: ends[1] as u32,
        width: 1.0,
        color: Rgb([if nodes[ends[0] as usize].center.x < 98.0 { 200 } else { 40 }, 90, 90]),
        opacity: if ends[0] == TANGLED { 0.5 } else { 0.03 },
        form: None,
        row: Edge::NO_ROW,
        state: State::Plain,
    };
    let edges = pairs.filter(|[a, b]| a != b).chain([[TANGLED, TANGLED + 1]]).map(edge).collect();
    Picture { nodes, edges, ..Picture::default() }
}

fn painted(picture: &Picture, halo: Option<Halo>, has_wash: bool) -> Vec<[u8; 4]> {
    let order = (0..picture.edges.len() as u32).collect();
    let layer = EdgeLayer { order, mixing: Mixing::Ink, blend: Blend::Normal, halo };
    let page = page();
    let wash = has_wash.then(|| Wash::new(picture, &layer, &page).expect("most edges are hidden"));
    let edges = Edges::with_wash(picture, &layer, wash, &page, &Fonts::new(None, false).unwrap());
    let band = |top: u32| {
        let mut canvas = Canvas::default();
        canvas.move_to(0, top, SIDE);
        canvas.pixels.fill([255; 4]);
        edges.paint(&mut canvas, &mut EdgeScratch::default());
        canvas.pixels
    };
    (0..SIDE).step_by(BAND_ROWS as usize).flat_map(band).collect()
}

const HALO: Halo = Halo { width: 1.5, softness: 0.0, stub_opacity: 0.8, stub_tint: 0.5 };

#[test]
fn a_wash_has_the_tones_of_its_edges_and_leaves_a_lone_edge_sharp() {
    const BLOCK: usize = 32;
    for (seed, halo) in [(1, None), (2, Some(HALO))] {
        let picture = tangle(seed);
        let [exact, washed] = [false, true].map(|has_wash| painted(&picture, halo, has_wash));
        assert_ne!(exact, washed);
        assert_eq!(exact[224 * SIDE as usize..], washed[224 * SIDE as usize..]);
        assert!(washed[240 * SIDE as usize + 128][1] < 200);
        let mut differences = [[0.0f32; 4]; 64];
        for (index, (exact, washed)) in exact.iter().zip(&washed).enumerate() {
            let block = &mut differences[index / SIDE as usize / BLOCK * 8 + index % SIDE as usize / BLOCK];
            for channel in 0..4 {
                block[channel] += f32::from(washed[channel]) - f32::from(exact[channel]);
            }
        }
        // Six levels of 255 are about the least difference that shows side by side.
        let worst = differences.as_flattened().iter().map(|sum| sum.abs() / (BLOCK * BLOCK) as f32).fold(0.0, f32::max);
        assert!(worst < 6.0, "a block differs by {worst} levels");
    }
}

#[test]
fn a_wash_is_the_same_on_any_number_of_threads() {
    let picture = tangle(3);
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| painted(&picture, Some(HALO), true))
    };
    assert!(on(1) == on(3));
}

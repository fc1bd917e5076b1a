//! From the nodes' slices and images to their faces, and the legends of those.

use std::sync::Arc;

use super::portraits;
use super::stage::Stage;
use crate::Result;
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::base::vocabulary::Channel;
use crate::base::wording::counted;
use crate::design::page::way_to_widen;
use crate::encode::{NO_RING, Pies, Slices};
use crate::guide::LegendBuilder;
use crate::scene::{Face, Faces, Filling, Legend, Node, Slice, Swatch, field_of};

fn blank(stage: &Stage, count: usize) -> Faces {
    let has_hues = stage.context.settings.page.color.has_hues();
    let pixel = if stage.page.page.color_model.is_one_bit() { stage.design.medium.pixel } else { 0.0 };
    Faces {
        of_rows: vec![Face::default(); count],
        portraits: Vec::new(),
        paper: stage.background,
        parting: if has_hues { stage.background } else { stage.page.inks.strong },
        thinnest_line: stage.page.line(pixel),
    }
}

fn ring(stage: &Stage, name: &Arc<str>, share: f64, row: u32) -> Face {
    if share == NO_RING {
        return Face::default();
    }
    let slice = Slice { name: Arc::clone(name), share: share as f32, filling: stage.page.inks.strong.into(), row };
    Face { slices: vec![slice], is_ring: true, portrait: None }
}

/// None if every node is plain.
pub fn all(stage: &Stage, nodes: &[Node]) -> Result<Option<Arc<Faces>>> {
    if !stage.nodes.has_faces {
        return Ok(None);
    }
    let mut faces = blank(stage, stage.context.network.node_count());
    let mut radii = vec![0.0; faces.of_rows.len()];
    for dot in stage.dot_order() {
        radii[nodes[dot as usize].row as usize] = field_of(&nodes[dot as usize]).radius;
    }
    match &stage.nodes.slices {
        Some(Slices::Pies(pies)) => cut(stage, pies, &radii, &mut faces),
        Some(Slices::Rings(name, shares)) => {
            for (node, face) in (0..).zip(&mut faces.of_rows).filter(|(node, _)| radii[*node as usize] > 0.0) {
                *face = ring(stage, name, shares.at(node as usize), node);
            }
        }
        None => {}
    }
    portraits::add(stage, &radii, &mut faces)?;
    Ok(Some(Arc::new(faces)))
}

fn cut(stage: &Stage, pies: &Pies, radii: &[f32], faces: &mut Faces) {
    let slice = |row: usize| {
        let own = &pies.rows[row];
        Slice { name: Arc::clone(&own.name), share: own.share, filling: pies.fillings.at(row), row: row as u32 }
    };
    let mut too_small = 0;
    for pie in pies.by_node() {
        let node = pies.rows[pie.start].node as usize;
        faces.of_rows[node].slices = if pie.len() > 1 && radii[node] < stage.design.smallest_pie() {
            too_small += 1;
            vec![Slice { share: 1.0, ..slice(pies.largest(pie)) }]
        } else {
            pie.map(slice).collect()
        };
    }
    if too_small > 0 {
        stage.context.log.notice(format!(
            "only the largest slice shows in {} too small to read; {wider}, or --size-by none",
            counted(too_small, "pie"),
            wider = way_to_widen(stage.context.settings)
        ));
    }
}

pub fn legends(stage: &Stage, node_rows: &[usize]) -> Vec<Legend> {
    let context = stage.context;
    let swatch = |face: Face| {
        let node = Node::plain(String::new(), Point::default(), 1.0, stage.background);
        Swatch::Face(node, Faces { of_rows: vec![face], ..blank(stage, 0) })
    };
    match &stage.nodes.slices {
        None => Vec::new(),
        Some(Slices::Pies(pies)) => {
            let whole = |&filling: &Filling, _: &[Channel]| {
                swatch(Face { slices: vec![Slice { name: "".into(), share: 1.0, filling, row: 0 }], ..Face::default() })
            };
            let rows = &Vec::from_iter(0..pies.rows.len());
            let builder = LegendBuilder {
                context,
                rows,
                look: &|_, _| Rgb::BLACK.into(),
                flag: |_| (),
                swatch: &whole,
                groups: None,
            };
            let mut legends = builder
                .build(Vec::from_iter(pies.fillings.explained(Channel::NodeSlice, |look, filling| *look = filling)));
            for legend in &mut legends {
                legend.is_listed = true;
            }
            legends
        }
        Some(Slices::Rings(name, shares)) => {
            let filled = |&share: &f64, _: &[Channel]| swatch(ring(stage, name, share, 0));
            let builder = LegendBuilder {
                context,
                rows: node_rows,
                look: &|_, _| NO_RING,
                flag: |_| (),
                swatch: &filled,
                groups: None,
            };
            let legends =
                builder.build(Vec::from_iter(shares.explained(Channel::NodeRing, |look, share| *look = share)));
            // Where all the rings are alike, they still need a name.
            if legends.is_empty() {
                vec![Legend::of_examples(name, name, [("0.5", filled(&0.5, &[]))])]
            } else {
                legends
            }
        }
    }
}

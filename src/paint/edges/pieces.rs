//! Cuts a layer's strokes into straight pieces.

use rayon::prelude::*;
use tiny_skia::{PathSegment, StrokeDash};

use super::piece::Piece;
use crate::base::geometry::{Point, point};
use crate::scene::{Dash, Head, HeadPart, Picture, Stroke, polyline};

/// Marks a piece as part of a casing rather than of the stroke with that number.
pub const CASING: u32 = u32::MAX;

/// The pieces in painting order. Each one's ink is its stroke's number, or [`CASING`].
pub fn cut(picture: &Picture, strokes: &[Stroke], casing_width: Option<f32>, scale: f32) -> Vec<Piece> {
    const BATCH: usize = 1024;
    let batch = |(number, strokes): (usize, &[Stroke])| {
        cut_batch(picture, strokes, (number * BATCH) as u32, casing_width, scale)
    };
    strokes.par_chunks(BATCH).enumerate().flat_map_iter(batch).collect()
}

fn cut_batch(picture: &Picture, strokes: &[Stroke], first: u32, casing_width: Option<f32>, scale: f32) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(strokes.len());
    let mut points = Vec::new();
    for (number, stroke) in (first..).zip(strokes) {
        let edge = &picture.edges[stroke.edge as usize];
        let heads = picture.shaft(edge, &mut points);
        for at in &mut points {
            *at = *at * scale;
        }
        points.dedup();
        if let Some(casing) = casing_width {
            pieces.extend(Piece::along(&points, (edge.width + 2.0 * casing) * scale, CASING));
        }
        match edge.form().dash.and_then(|dash| dashes(&points, dash, scale)) {
            Some(runs) => {
                for run in &runs {
                    pieces.extend(Piece::along(run, edge.width * scale, number));
                }
            }
            None => pieces.extend(Piece::along(&points, edge.width * scale, number)),
        }
        for part in heads.iter().flatten().flat_map(Head::parts) {
            match part {
                HeadPart::Wedge(corners) => pieces.push(Piece::arrowhead(corners.map(|at| at * scale), number)),
                HeadPart::Line(line, width) => {
                    let mut line: Vec<Point> = line.into_iter().map(|at| at * scale).collect();
                    line.dedup();
                    pieces.extend(Piece::along(&line, width * scale, number));
                }
            }
        }
    }
    pieces
}

fn dashes(points: &[Point], dash: Dash, scale: f32) -> Option<Vec<Vec<Point>>> {
    let pattern = StrokeDash::new(vec![dash.on * scale, dash.off * scale], 0.0)?;
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for segment in polyline(points, false)?.dash(&pattern, 1.0)?.segments() {
        match (segment, runs.last_mut()) {
            (PathSegment::MoveTo(at), _) => runs.push(vec![point(at.x, at.y)]),
            (PathSegment::LineTo(at), Some(run)) if run.last() != Some(&point(at.x, at.y)) => {
                run.push(point(at.x, at.y));
            }
            _ => {}
        }
    }
    Some(runs)
}

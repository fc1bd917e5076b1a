//! The legends of dots and lines, with swatches made by the marks themselves.

use super::chart::{ChartMark, NodeLinkChart};
use super::edges::EdgeMarks;
use super::stage::Stage;
use crate::Result;
use crate::base::vocabulary::Channel;
use crate::encode::{EdgeLook, NodeLook};
use crate::guide::LegendBuilder;
use crate::scene::{Legend, Pen, Swatch};

pub fn all(chart: &dyn NodeLinkChart, stage: &Stage, edges: Option<&EdgeMarks>) -> Result<Vec<Legend>> {
    let context = stage.context;
    let mut rows: Vec<usize> = stage.tables.nodes.rows.iter().map(|&node| node as usize).collect();
    rows.retain(|&node| !context.is_hub(node) && !stage.tables.nodes.is_container(node));
    let dot = |look: &NodeLook, channels: &[Channel]| match look.contour {
        Some(dash) => Swatch::Line(stage.contour(look.color, dash)),
        None if channels.contains(&Channel::Contour) => Swatch::None,
        None => Swatch::Dot(stage.swatch(look)),
    };
    let nodes = LegendBuilder {
        context,
        rows: &rows,
        look: &|node, channels| stage.nodes.swatch(node, channels),
        flag: |look| look.is_hollow = true,
        swatch: &dot,
        groups: stage.nodes.groups.as_deref(),
    };
    let mut legends = super::faces::legends(stage, &rows);
    legends.extend(nodes.build(stage.nodes.explained()));
    // The page is divided by the old names, so that a new one moves no node unless it needs more room.
    for entry in legends.iter_mut().flat_map(|legend| &mut legend.entries) {
        if !stage.centers.is_empty()
            && let [group] = entry.groups[..]
            && let Some(name) = stage.nodes.new_name(group)
        {
            entry.name = name.into();
            entry.text = name.into();
        }
    }
    legends.retain(|legend| Some(legend.field.as_str()) != chart.spec().self_explained);
    for mark in chart.marks(stage).iter().filter_map(ChartMark::as_own) {
        mark.edit_legends(stage, &mut legends)?;
    }

    let explained = edges.map(|edges| (edges, edges.channels.explained()));
    if let Some((edges, channels)) = explained.filter(|(_, channels)| !channels.is_empty()) {
        let line = |look: &EdgeLook, channels: &[Channel]| {
            let pen = edges.lines(stage).pen(look);
            // A hairline would not show its colour or its dash.
            let is_true_width = channels.contains(&Channel::EdgeWidth);
            let pen =
                if is_true_width { pen } else { Pen { width: pen.width.max(stage.page.type_sizes.note / 7.0), ..pen } };
            if channels.contains(&Channel::EdgeHead) { Swatch::Arrow(pen, look.head) } else { Swatch::Line(pen) }
        };
        // Only classes are counted. A scale of numbers is shown by samples, on the look of any one row.
        let has_classes = channels.iter().any(|channel| channel.guide.classes().is_some());
        let lines = LegendBuilder {
            context,
            rows: &Vec::from_iter(0..if has_classes { stage.tables.edges.ends.len() } else { 1 }),
            look: &|edge, _| edges.channels.swatch(edge),
            flag: |look| look.is_dotted = true,
            swatch: &line,
            groups: None,
        };
        legends.extend(lines.build(channels));
    }
    legends.extend(edges.filter(|edges| edges.style.bows_show_direction).map(|_| direction(stage)));
    Ok(legends)
}

fn direction(stage: &Stage) -> Legend {
    let text = "edges bow clockwise from source to target";
    let swatch = Swatch::Bow(Pen::solid(stage.page.inks.quiet, stage.page.line(stage.page.type_sizes.note / 12.0)));
    Legend { channels: vec![Channel::EdgeCurve], ..Legend::of_examples("direction", "Direction", [(text, swatch)]) }
}

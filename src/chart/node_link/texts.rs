//! All that is written on a drawing, in the order that it chooses its places.

use super::chart::ChartMark;
use super::edges;
use super::edges::EdgeMarks;
use super::stage::Stage;
use crate::Result;
use crate::base::geometry::{MM_PER_PT, Rect};
use crate::base::wording::{counted, thousands};
use crate::design::labels::MIN_LEADING;
use crate::design::page::way_to_widen;
use crate::label::{LabelScales, NodeLabels, Obstacles, Placer, Styler, Written, corrections, notes};
use crate::scene::{Label, Picture};

/// No type under so many points can be read.
const MIN_POINTS: f32 = 4.0;

#[derive(Default)]
pub struct Writing {
    /// The labels of the nodes and of the edges.
    pub labels: Written,
    /// One for each of the chart's marks of text, in turn.
    pub own: Vec<Written>,
    pub notes: Written,
}

impl Writing {
    pub fn new(
        stage: &Stage,
        scales: LabelScales,
        marks: &[ChartMark],
        picture: &Picture,
        edges: Option<&EdgeMarks>,
    ) -> Result<Self> {
        let _timer = stage.context.log.stage("labels");
        let styler = stage.styler(scales);
        let lines = edges.map(|edges| edges.obstacles(stage, picture)).unwrap_or_default();
        let obstacles = Obstacles::new(&picture.nodes, stage.visible_dots(), &lines);
        let mut placer = Placer::new(&obstacles, styler.scales.bounds.unwrap_or(stage.page.label_bounds(stage.frame)));
        placer.coverable = stage.design.max_covered_dots().map(|dots| dots * stage.context.panel_count());
        placer.exempt = if styler.scales.is_crowded() { styler.leading_count(stage.frame) } else { MIN_LEADING };
        placer.lean = styler.scales.lean;
        placer.leans_sideways = styler.scales.leans_sideways;
        let reserved = marks.iter().filter_map(ChartMark::as_own).flat_map(|mark| mark.reserved(stage));
        for area in reserved.chain(stage.page.legend_inside) {
            placer.claim(area);
        }
        for (line, width) in edges.map(|edges| edges.uncovered(stage, picture)).unwrap_or_default() {
            placer.claim_line(line, width);
        }
        let own_and_notes = |placer: &mut Placer| {
            let mut own = Vec::new();
            for mark in marks {
                if let ChartMark::Texts(_, write) = mark {
                    own.push(write(stage, &styler, picture, placer));
                }
            }
            let (labels, leaders) = notes::write(&styler, placer);
            Self { own, notes: Written { labels, leaders, lost: 0 }, ..Self::default() }
        };
        let mut writing;
        if let Some(ChartMark::Boxes(texts, em)) = marks.iter().find(|mark| matches!(mark, ChartMark::Boxes(..))) {
            let labels = texts.labels(&styler, stage.tables, &stage.placement.geometry, picture, *em);
            claim_all(&mut placer, &labels);
            writing = Self { labels: labels.into(), ..own_and_notes(&mut placer) };
            writing.warn_of_small_type(stage);
        } else {
            let mut without_labels = placer.clone();
            let mut labels = NodeLabels::new(&styler, &mut placer);
            writing = labels.write_all(stage.frame, &mut placer, own_and_notes)?;
            let settings = &stage.context.settings.labels;
            if !settings.text.is_empty() || !settings.nudge.is_empty() {
                for area in writing.all().map(|label| label.bounds) {
                    without_labels.claim(area);
                }
                corrections::apply(&styler, &mut labels.written, without_labels);
                claim_all(&mut placer, &labels.written.labels);
            }
            tell_of_unnamed(stage, &styler, &labels.written);
            tell_of_cut(stage, &labels.written);
            writing.labels = labels.written;
            let names = writing.own.iter_mut().chain([&mut writing.labels]).flat_map(|written| &mut written.labels);
            styler.widen_veils(names, &obstacles, stage.design.max_veiled_dots());
        }
        let on_edges = edges::labels(stage, &styler, picture, &writing.labels.labels, &mut placer);
        writing.labels.labels.extend(on_edges);
        Ok(writing)
    }

    fn all(&self) -> impl Iterator<Item = &Label> {
        self.own.iter().chain([&self.labels, &self.notes]).flat_map(|written| &written.labels)
    }

    /// The areas that the texts take, with a little room around each.
    pub fn areas(&self) -> Vec<Rect> {
        self.all().map(|label| label.bounds.grown(label.size * 0.2)).collect()
    }

    /// Boxes shrink to fit their page, and their type with them.
    fn warn_of_small_type(&self, stage: &Stage) {
        let smallest = self.all().map(|label| label.size).fold(f32::MAX, f32::min);
        if smallest * 1.001 >= stage.page.type_sizes.limits[0].max(MIN_POINTS * MM_PER_PT) {
            return;
        }
        let wider = way_to_widen(stage.context.settings);
        let has_edge_labels = stage.edge_texts.iter().any(|text| !text.is_empty());
        let labels = if has_edge_labels { "edge labels with --edge-label-by none, " } else { "" };
        stage.context.log.warn(format!(
            "on this page the text is only {:.1} pt; {wider}, or drop {labels}edges with --reduce or nodes with --where",
            smallest / MM_PER_PT
        ));
    }
}

fn claim_all(placer: &mut Placer, labels: &[Label]) {
    for label in labels {
        placer.claim(label.bounds);
    }
}

fn tell_of_cut(stage: &Stage, written: &Written) {
    if stage.context.settings.labels.longest != 0 {
        return;
    }
    let is_cut = |label: &&Label| {
        let name = |dot: u32| stage.names.of(stage.tables.nodes.rows[dot as usize] as usize);
        label.text.contains('…') && label.node().is_some_and(|dot| !name(dot).contains('…'))
    };
    let count = written.labels.iter().filter(is_cut).count();
    if count > 0 {
        let names = counted(count, "long name");
        stage.context.log.notice(format!("cut {names} short; `labels.text` can give a node other words"));
    }
}

fn tell_of_unnamed(stage: &Stage, styler: &Styler, written: &Written) {
    let context = stage.context;
    let max = context.settings.labels.max.given();
    if !stage.names.are_shown || max == Some(&0) {
        return;
    }
    let has_name =
        |&node: &usize| !context.is_hub(node) && !stage.names.is_blank(node) && stage.nodes.may_be_labelled(node);
    let named = stage.visible_dots().map(|dot| stage.tables.nodes.rows[dot as usize] as usize).filter(has_name).count();
    let unnamed = named.saturating_sub(written.labels.len());
    if !styler.scales.names_all {
        if unnamed > 0 {
            let count = counted(named, "node");
            let is_by_choice =
                unnamed > written.lost && (styler.scales.max_tried.is_some() || stage.names.are_bare_numbers());
            let cause = if max.is_some() && unnamed > written.lost {
                "`labels.max` limits them".into()
            } else if is_by_choice {
                "more would hide the drawing, but `labels.max` can ask for them".into()
            } else {
                format!("{} fits more", if stage.design.medium.is_print { "a wider column" } else { "a larger --size" })
            };
            context.log.notice(format!("no label for {} of {count}; {cause}", thousands(unnamed)));
        }
        return;
    }
    let is_given_up = styler.scales.max_tried == Some(0) && max.is_none();
    let lost = if is_given_up { unnamed } else { written.lost };
    if lost > 0 {
        let text = format!("no room to label {}; {}", counted(lost, "node"), way_to_widen(context.settings));
        if styler.scales.expects_every_name { context.log.warn(text) } else { context.log.notice(text) }
    }
}

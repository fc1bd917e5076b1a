//! The one order of steps that every figure goes through.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::opening::opening;
use super::{crop, hide, idle};
use crate::analysis::Context;
use crate::base::geometry::{Point, Rect, point};
use crate::base::wording::{suggestion, thousands};
use crate::chart::{self, Chart, Drawing, Positions, Summary};
use crate::encode::{NodeTable, Rows};
use crate::guide::{self, Guides, Wording};
use crate::network::Column;
use crate::scene::{About, Legend, LegendEntry, PageLayout, Picture, Scene, recolor};
use crate::style::Auto;
use crate::style::settings::Lightness;
use crate::style::settings::figure::LegendPlace;
use crate::text::unmarked;
use crate::{Error, Result, Style};

/// For a legend inside the frame, the drawing gives up these shares of the legend's width in turn.
const GIVEN_UP: [f32; 4] = [0.0, 0.35, 0.7, 1.0];
const MAX_DESCRIBED_ENTRIES: usize = 12;

pub struct Drawn {
    pub scene: Scene,
    /// Rows under a header row, if they were asked for.
    pub listing: Vec<Vec<String>>,
    pub summary: Summary,
}

/// A chart whose marks have their places.
struct PlacedChart<'a> {
    chart: Box<dyn Chart + 'a>,
    page: PageLayout,
    guides: Guides,
}

pub fn draw(context: &Context, style: &Style, wants_listing: bool) -> Result<Drawn> {
    with_shown_nodes(context, |context| {
        crop::check(context)?;
        let whole = context.whole();
        let placed = place(context, &whole)?;
        let mut drawing = placed.chart.draw(&placed.page)?;
        idle::tell(style, placed.chart.as_ref(), &drawing.idle_keys, context.log);
        let shows_listing = context.wants_details && context.settings.figure.is_view();
        let listing =
            if wants_listing || shows_listing { placed.chart.listing().arranged(context).table() } else { Vec::new() };
        if shows_listing {
            drawing.details.listing.clone_from(&listing);
        }
        let summary = drawing.summary.clone();
        let mut scene = finish(context, &placed, drawing)?;
        if context.wants_details {
            scene.details.opening = opening(context, &scene, |plain| Ok(draw(plain, style, false)?.scene))?;
        }
        hide::categories(&mut scene, &context.settings.hide.0)?;
        Ok(Drawn { scene, listing, summary })
    })
}

/// With a column for each of these fields.
pub fn positions(context: &Context, fields: &[String]) -> Result<Positions> {
    let table = NodeTable::all(context.network);
    let rows = Rows::of_nodes(context, &table);
    let mut columns = Vec::new();
    for name in fields {
        columns.push(Column { name: name.clone(), ..rows.lookup(name)?.column.into_owned() });
    }
    let positions = with_shown_nodes(context, |context| place(context, &context.whole())?.chart.positions())?;
    let mut positions =
        positions.filter(|positions| positions.points.len() == context.network.node_count()).ok_or_else(|| {
            Error::usage("this preset does not place every node, so it has no layout to save")
                .with_hint("use a map preset, such as `atlas`")
        })?;
    positions.columns.extend(columns);
    Ok(positions)
}

/// Calls `work` with the whole network, or with its important nodes as a network of their own.
fn with_shown_nodes<T>(context: &Context, work: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
    if context.network.node_count() == 0 {
        let error = Error::input("there are no nodes to draw");
        return Err(context.network.origin.file.iter().fold(error, Error::in_file));
    }
    if let Some(title) = &context.settings.panels.only.0
        && context.only_panel().is_none()
    {
        let titles = context.network.panels.titles.iter().map(String::as_str);
        return Err(Error::usage(format!("no panel has the title `{title}`")).with_hint(suggestion(title, titles)));
    }
    let background = &context.settings.background;
    if background.lightness.given().is_none() && background.color.given().is_none() && chart::is_diagram(context) {
        let mut settings = context.settings.clone();
        settings.background.lightness = Auto::Set(Lightness(100.0));
        return work(&Context { settings: &settings, ..*context });
    }
    if !(context.settings.figure.is_view() && context.settings.views.important_only) {
        return work(context);
    }
    let kept = chart::important_nodes(context)?;
    let prepared = context.prepared.keeping(&kept);
    let earlier = context.earlier.map(|earlier| earlier.keeping(&kept));
    work(&Context { prepared: &prepared, network: &prepared.network, earlier: earlier.as_ref(), ..*context })
}

/// The chart's own words, and then what was done to the network.
fn wording(context: &Context, chart: &dyn Chart, page: &PageLayout) -> Wording {
    let mut wording = chart.wording(page);
    for step in context.network.origin.steps.iter().filter(|step| !step.phrase.is_empty()) {
        wording.method = format!("{} {}", wording.method, step.phrase).trim_start().into();
    }
    wording
}

fn place<'a>(context: &'a Context<'a>, without_panels: &'a Context<'a>) -> Result<PlacedChart<'a>> {
    let mut chart = chart::new(context, without_panels)?;
    let whole = chart.page()?;
    let legends = |chart: &dyn Chart, page: &PageLayout| {
        chart.legends(page).map(|mut legends| {
            guide::edit(context, &mut legends, false);
            legends
        })
    };
    let arrange = |chart: &mut dyn Chart, legends: &[Legend]| -> Result<(PageLayout, Guides)> {
        let mut page = whole.clone();
        let mut guides = Guides::reserve(context, &mut page, &wording(context, chart, &whole), legends)?;
        let is_inside = context.settings.legend.place == LegendPlace::Inside;
        match guides.column {
            Some(column) if is_inside => guides.column = Some(place_around(chart, &mut page, column)?),
            _ => chart.place(&page)?,
        }
        Ok((page, guides))
    };
    let expected = legends(chart.as_ref(), &whole)?;
    let (mut page, mut guides) = arrange(chart.as_mut(), &expected)?;
    let actual = legends(chart.as_ref(), &page)?;
    if !guides.holds(context, &page, &actual) {
        (page, guides) = arrange(chart.as_mut(), &actual)?;
    }
    Ok(PlacedChart { chart, page, guides })
}

/// Places the drawing as large as leaves one of its corners free for the legends, and gives that corner.
fn place_around(chart: &mut dyn Chart, page: &mut PageLayout, column: Rect) -> Result<Rect> {
    let beside = page.frame;
    let gap = Guides::gap(page);
    let whole = Rect { right: column.right, ..beside };
    let far = point(whole.width() - column.width(), whole.height() - column.height());
    let corners = [point(far.x, 0.0), far, Point::default(), point(0.0, far.y)];
    let areas = corners.map(|corner| column.moved(whole.top_left() + corner - column.top_left()));
    for share in GIVEN_UP {
        page.frame.right = whole.right + (beside.right - whole.right) * share;
        chart.place(page)?;
        if let Some(free) = areas.into_iter().find(|area| share < 1.0 && !chart.covers(page, area.grown(gap / 2.0))) {
            page.legend_inside = Some(free);
            return Ok(free);
        }
    }
    Ok(column)
}

fn finish(context: &Context, PlacedChart { chart, page, guides }: &PlacedChart, drawing: Drawing) -> Result<Scene> {
    let Drawing { mut picture, mut legends, shapes, groups, group_colors, details, kind, choices, .. } = drawing;
    let settings = context.settings;
    guide::edit(context, &mut legends, true);
    let areas = guides.draw(context, page, &legends, &mut picture);
    picture.add_marks("crop-marks", guide::crop_marks(&page.page));
    let mut legend = Vec::new();
    for (number, own) in legends.iter().enumerate() {
        for (index, entry) in guide::entries(own, &group_colors, page.background()).into_iter().enumerate() {
            let area = areas.iter().find(|(place, _)| *place == [number, index]).map(|(_, area)| *area);
            let count = count_over_panels(context, &picture, &entry).unwrap_or(entry.count);
            legend.push(LegendEntry { area, count, ..entry });
        }
    }
    let lines = picture.labels.iter().flat_map(|label| &label.lines).map(|placed| &placed.line);
    for warning in context.fonts().missing_glyphs(lines).into_iter().chain(context.fonts().markup.warning()) {
        context.log.warn(warning);
    }

    let description = format!("{kind} {}", wording(context, chart.as_ref(), page).method).trim().to_owned();
    let name = unmarked(&context.fonts().markup.read(guides.name())).into_owned();
    let about = About {
        title: name.clone(),
        alternative_text: alternative_text(&name, description.trim(), &legend),
        recipe: String::new(),
    };
    let rules = settings.journal.0.as_ref().map(|journal| &journal.rules);
    if (rules.is_some() || settings.page.cmyk.0.is_some()) && page.background().lightness() > 60.0 {
        recolor::blacken_text(&mut picture, settings.labels.color.given().is_some());
    }
    let mut scene = Scene {
        min_image_dpi: if rules.is_some() { 300.0 } else { 0.0 },
        has_whole_bytes: rules.is_some_and(|rules| rules.whole_bytes),
        cmyk: super::profile::load(settings)?,
        page: page.page.clone(),
        picture,
        groups,
        shapes,
        legend,
        guides: legends,
        about,
        choices,
        details,
        fonts: Arc::clone(context.fonts()),
        outline_text: settings.text.outlines,
        max_vector_items: settings.page.max_vector_items,
    };
    scene.page.crop = settings.page.crop.0.as_ref().map(|crop| crop::window(crop, &scene)).transpose()?;
    recolor::hold_to_model(&mut scene);
    if settings.invert {
        recolor::invert(&mut scene);
    }
    Ok(scene)
}

/// A node counts once, however many panels show it. None where there are no panels, or the entry is not of nodes.
fn count_over_panels(context: &Context, picture: &Picture, entry: &LegendEntry) -> Option<usize> {
    if context.panel_count() == 1 || entry.groups.is_empty() {
        return None;
    }
    let copies = picture.nodes.iter().filter(|node| node.is_in(&entry.groups));
    Some(copies.map(|node| &node.id).collect::<BTreeSet<_>>().len())
}

fn alternative_text(title: &str, description: &str, legend: &[LegendEntry]) -> String {
    let entries: Vec<_> = legend
        .iter()
        .take(MAX_DESCRIBED_ENTRIES)
        .map(|entry| format!("{} ({})", entry.name, thousands(entry.count)))
        .collect();
    let groups = if entries.is_empty() { String::new() } else { format!(" The legend lists: {}.", entries.join("; ")) };
    format!("{}. {description}{groups}", title.trim_end_matches('.'))
}

//! Each cell's fill and border, and the legends for them.

use super::Icicle;
use crate::Result;
use crate::analysis::{Categories, Context, topics};
use crate::base::color::Rgb;
use crate::base::geometry::Point;
use crate::base::vocabulary::Channel;
use crate::chart::{areas, filled};
use crate::encode::gray::tone;
use crate::encode::{Plain, Rows, encode};
use crate::mark::cells::{CellBorder, CellLook};
use crate::network::{Column, Network, Values};
use crate::scene::{self, Border, ColorModel, Legend, Node, NodeShape, PageLayout, Pen, Swatch};
use crate::style::scale::Rule;
use crate::style::settings::Lightness;
use crate::style::settings::icicle::{HueRule, IcicleMode};

/// The names that the roles of user, assistant and system go by.
const ROLE_NAMES: [&[&str]; 3] =
    [&["user", "human", "prompter"], &["assistant", "gpt", "model", "bot", "ai"], &["system", "developer"]];
/// The lightness of each kind of role on a gray page.
const ROLE_GRAYS: [f32; 4] = [93.0, 78.0, 68.0, 86.0];
const MAX_LISTED_ROLES: usize = 8;
/// Stands for every hue in the bar that explains similarity.
const SAMPLE_HUE: f64 = 205.0;
const BAR_STEPS: u32 = 48;
/// Within a thread, a message's own words move its hue by at most so many degrees.
const MAX_DRIFT: f64 = 4.0;
/// Without colour, a cell within a thread is as light as this similarity makes it.
const QUIET_SIMILARITY: f64 = 0.7;

/// What sets a cell apart in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accent {
    Branch,
    Path,
    Match,
}

const ACCENTS: [(Accent, &str); 3] =
    [(Accent::Branch, "Branch point"), (Accent::Path, "Selected path"), (Accent::Match, "Match")];

impl Accent {
    /// Without colour, the dash tells the borders apart too.
    fn border(self, context: &Context) -> CellBorder {
        let settings = context.settings;
        let (color, gray, dash): (_, _, &[f32]) = match self {
            Self::Branch => (settings.icicle.branch_color, 42.0, &[]),
            Self::Path => (settings.highlight.selected_color, 8.0, &[2.0, 1.0]),
            Self::Match => (settings.highlight.match_color, 25.0, &[1.0, 1.0]),
        };
        let color = if settings.page.color == ColorModel::BlackAndWhite {
            Rgb::BLACK
        } else {
            tone(context, color, Lightness(gray))
        };
        CellBorder { color, dash: if settings.page.color.has_hues() && self != Self::Match { &[] } else { dash } }
    }
}

/// The role's place in [`ROLE_NAMES`].
fn known_role(name: &str) -> Option<usize> {
    let name = name.trim().to_lowercase();
    ROLE_NAMES.iter().position(|names| names.contains(&name.as_str()))
}

pub struct Roles {
    pub categories: Categories,
    /// For each role, which of the four role colours it has.
    kinds: Vec<usize>,
}

impl Roles {
    /// Roles of other names take the colours that the usual ones leave, and then share the last.
    pub fn of(network: &Network) -> Self {
        let mut categories = network.node_attributes.find("role").map(Categories::of_column).unwrap_or_default();
        categories.of.resize(network.node_count(), None);
        let known: Vec<Option<usize>> = categories.names.iter().map(|role| known_role(role)).collect();
        let mut spare = (0..ROLE_NAMES.len()).filter(|&kind| !known.contains(&Some(kind)));
        let kinds = known.iter().map(|kind| kind.or_else(|| spare.next()).unwrap_or(ROLE_NAMES.len())).collect();
        Self { categories, kinds }
    }

    /// None for a message with no role that is known.
    pub fn is_assistant(&self, node: usize) -> Option<bool> {
        Some(known_role(self.categories.name_of(node)?)? == 1)
    }

    fn color(&self, context: &Context, role: Option<u32>) -> Rgb {
        let kind = role.map_or(ROLE_NAMES.len(), |role| self.kinds[role as usize]);
        if context.settings.page.color == ColorModel::BlackAndWhite {
            return Rgb::WHITE;
        }
        tone(context, context.settings.icicle.role_colors[kind], Lightness(ROLE_GRAYS[kind]))
    }
}

/// Without colour, lightness shows the similarity alone. Most similarities are small, so those get most of the range.
fn topic_color(context: &Context, hue: Option<f64>, similarity: f64) -> Rgb {
    match context.settings.page.color {
        ColorModel::Color => topics::fill(hue, similarity, context.settings.topics.similarity_drives),
        ColorModel::BlackAndWhite if similarity == 0.0 => Rgb::BLACK,
        ColorModel::BlackAndWhite => Rgb::WHITE,
        _ if similarity == 0.0 => Rgb::gray(28.0),
        _ => Rgb::gray(60.0 + 34.0 * similarity.sqrt() as f32),
    }
}

fn is_structural(chart: &Icicle) -> bool {
    chart.context.settings.icicle.mode == IcicleMode::Structural
}

/// The accent that the cell's fill shows, in place of its role. A match always has a border.
fn filling_accent(chart: &Icicle, node: usize) -> Option<Accent> {
    chart.accents[node].filter(|&accent| is_structural(chart) && accent != Accent::Match)
}

fn is_change(chart: &Icicle, node: usize) -> bool {
    let changes = chart.threads.as_ref().map_or(chart.similarities[node] == 0.0, |(threads, _)| threads.changes[node]);
    !is_structural(chart) && chart.context.settings.icicle.mark_changes && changes
}

fn topic_fill(chart: &Icicle, node: usize) -> Rgb {
    let context = chart.context;
    let own_hue = topics::hue(&chart.topics.keywords(node), &context.settings.topics);
    match &chart.threads {
        None => topic_color(context, own_hue, chart.similarities[node]),
        Some((threads, _)) if !context.settings.page.color.has_hues() => {
            topic_color(context, None, if threads.changes[node] { 0.0 } else { QUIET_SIMILARITY })
        }
        Some((threads, hues)) => {
            let drift = own_hue.map_or(0.0, |hue| (hue / 180.0 - 1.0) * MAX_DRIFT);
            topics::thread_fill(hues[threads.subjects.of[node].unwrap_or(0) as usize] + drift, threads.changes[node])
        }
    }
}

/// The largest subjects, as far as each has a hue of its own.
fn subjects(chart: &Icicle, patch: &dyn Fn(Rgb) -> Swatch) -> Result<Option<Legend>> {
    if !chart.context.settings.page.color.has_hues() {
        return Ok(None);
    }
    let Some((threads, hues)) = &chart.threads else { return Ok(None) };
    let listed = (0..hues.len()).take_while(|&subject| !hues[..subject].contains(&hues[subject])).count();
    let class = |(name, &hue): (&String, &f64)| {
        (if name.is_empty() { "No words".into() } else { name.clone() }, patch(topics::thread_fill(hue, false)))
    };
    let classes: Vec<_> = threads.subjects.names.iter().zip(hues).take(listed).map(class).collect();
    let of: Vec<_> = threads.subjects.of.iter().map(|of| Some((*of)? as usize).filter(|&of| of < listed)).collect();
    let title = if listed < hues.len() { "Largest subjects" } else { "Subject" };
    // A cell's hue drifts, and a change is vivid, so no cell need have the very colour of its swatch.
    Ok(areas::legend(chart.context, ("subject", title), &classes, &of)?
        .map(|legend| Legend { rows: scene::Expected::None, ..legend }))
}

pub fn of_cell(chart: &Icicle, node: usize) -> CellLook {
    let context = chart.context;
    let role = chart.roles.categories.of[node];
    let role_color = chart.roles.color(context, role);
    let filling = filling_accent(chart, node);
    let fill = if is_structural(chart) {
        filling.map_or(role_color, |accent| accent.border(context).color)
    } else {
        topic_fill(chart, node).mixed(role_color, role.map_or(0.0, |_| context.settings.icicle.role_tint.0))
    };
    let border = if filling.is_none() { chart.accents[node].map(|accent| accent.border(context)) } else { None };
    CellLook { fill, border, has_notch: is_change(chart, node) }
}

pub fn legends(chart: &Icicle, page: &PageLayout) -> Result<Vec<Legend>> {
    let context = chart.context;
    let cells = 0..chart.accents.len();
    let patch = |fill: Rgb| {
        let rim = (page.page.color_model == ColorModel::BlackAndWhite)
            .then(|| Pen::solid(page.inks.strong, page.line(page.type_sizes.note / 16.0)));
        Swatch::Patch { fill: Some(fill.into()), pen: rim }
    };
    let mut legends = Vec::new();
    if is_structural(chart) {
        let roles = (0..)
            .zip(&chart.roles.categories.names)
            .take(MAX_LISTED_ROLES)
            .map(|(role, name)| (name.clone(), patch(chart.roles.color(context, Some(role)))));
        let mut classes: Vec<_> = roles.collect();
        let listed = classes.len();
        classes.extend(ACCENTS.map(|(accent, name)| (name.into(), patch(accent.border(context).color))));
        let role =
            |node: usize| chart.roles.categories.of[node].map(|role| role as usize).filter(|&role| role < listed);
        let of: Vec<_> = cells
            .clone()
            .map(|node| filling_accent(chart, node).map(|accent| listed + accent as usize).or(role(node)))
            .collect();
        legends.extend(areas::legend(context, ("role", "Role"), &classes, &of)?);
    } else if chart.threads.is_some() {
        legends.extend(subjects(chart, &patch)?);
    } else if page.page.color_model != ColorModel::BlackAndWhite {
        legends.extend(similarity(chart)?);
    }

    let outlined = Some(Border { paint: page.inks.strong.into(), width: page.type_sizes.note / 14.0, double: false });
    let notch = Node {
        shape: NodeShape::TriangleDown,
        border: outlined,
        ..Node::plain(String::new(), Point::default(), 1.0, page.background())
    };
    let changes: Vec<_> = cells.clone().map(|node| is_change(chart, node).then_some(0)).collect();
    let border = |accent: Accent| Swatch::Patch {
        fill: None,
        pen: Some(accent.border(context).pen(page.line(page.type_sizes.note * 0.2))),
    };
    let accents: Vec<_> = cells
        .map(|node| if filling_accent(chart, node).is_none() { Some(chart.accents[node]? as usize) } else { None })
        .collect();
    let marks = [
        areas::legend(context, ("change", "Marks"), &[("Change of subject".into(), Swatch::Dot(notch))], &changes)?,
        areas::legend(
            context,
            ("accent", "Marks"),
            &ACCENTS.map(|(accent, name)| (name.into(), border(accent))),
            &accents,
        )?,
    ];
    legends.extend(marks.into_iter().flatten().map(|legend| Legend {
        channels: vec![Channel::ShapeOutline],
        rows: scene::Expected::None,
        ..legend
    }));
    Ok(legends.into_iter().map(|legend| Legend { is_listed: legend.bar.is_none(), ..legend }).collect())
}

/// A cell's hue varies with its words, so the bar is an example.
fn similarity(chart: &Icicle) -> Result<Option<Legend>> {
    let context = chart.context;
    let hue = if let HueRule::Fixed(degrees) = context.settings.topics.hue { degrees } else { SAMPLE_HUE };
    let points = (0..=BAR_STEPS)
        .map(|step| f64::from(step) / f64::from(BAR_STEPS))
        .map(|share| (share, topic_color(context, Some(hue), share)));
    let rule = Rule { title: Some("Share of words in common".into()), ..Rule::line("similarity", points) };
    let columns = [Column { name: "similarity".into(), values: Values::Number(vec![0.0, 1.0]) }];
    let colors = encode(&rule.into(), &Rows::of_columns(context, 2, &columns), &Plain)?;
    let legend = filled::legend(context, &colors, 2, &[]);
    Ok(legend.map(|legend| Legend { rows: scene::Expected::None, ..legend }))
}

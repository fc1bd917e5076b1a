//! The channels of a chart's edges, in millimetres.

use super::color::ColorRange;
use super::encoded::{Encoded, Explained};
use super::field::{Rows, SIGNS, computed};
use super::file_looks;
use super::gray::Grays;
use super::range::{self, Linear, Magnitude, Range, Symbols};
use super::scale::{encode, source};
use super::tables::EdgeTable;
use crate::Result;
use crate::analysis::Context;
use crate::base::arrowhead::HeadShape;
use crate::base::color::{Lab, Rgb};
use crate::base::vocabulary::{Channel, ColorModel, Dash};
use crate::base::wording::short_number;
use crate::design::edges::Widening;
use crate::network::{Change, LineStroke, Values};
use crate::style::Auto;
use crate::style::scale::{DashPattern, Rule, Scale};
use crate::style::settings::{Amount, Share};

/// The lightness of lines whose colour has gone to their dashes.
const DASHED_LIGHTNESS: f32 = 54.0;

/// A chart's own scales for its edges, and the lengths that a user's scales count in.
#[derive(Default)]
pub struct EdgeScales {
    /// None tints each edge by its nodes.
    pub color: Option<Rule<Rgb>>,
    pub width: Option<Rule<Amount>>,
    pub dash: Option<Rule<DashPattern>>,
    /// For each edge, where the chart's own colours are drawn; none leaves it to the ink.
    pub opacities: Vec<f32>,
    /// The width of a line that no scale widens.
    pub usual_width: f32,
    pub widening: Widening,
    /// Whether lines have the file's own pens, in the channels that show nothing.
    pub keeps_pens: bool,
    /// What the lengths of automatic dashes count.
    pub dash_unit: f32,
    /// Millimetres for each unit of the preset's lengths.
    pub length_unit: f32,
}

impl EdgeScales {
    /// These must show unasked: by colour, and by dashes where colour is taken or is not enough.
    fn showing_signs_and_changes(mut self, context: &Context) -> Self {
        let settings = &context.settings.edges;
        let field = |name: &str| computed(&context.network.edge_attributes, name);
        let dash = |on: f32, off: f32| DashPattern(Some(Dash { on, off }.scaled(self.dash_unit)));
        let [solid, dashed] = [DashPattern(None), dash(4.0, 2.5)];
        let dashes = |name: &str, values: [&str; 3], patterns: [DashPattern; 3]| {
            let entries = values.map(String::from).into_iter().zip(patterns);
            Some(Rule { title: None, ..Rule::table(&field(name), "", entries) })
        };
        let shows = |by: &str| by == "sign" || by == "weight" || context.prepared.weight_name.as_deref() == Some(by);
        let asked = settings
            .color_by
            .given()
            .map(String::as_str)
            .or(settings.color.given().map(|scale| scale.rule().and_then(Rule::input).unwrap_or("none")));
        let has_own_colors = self.color.as_ref().is_some_and(|rule| rule.table.is_some());
        let is_color_free = !has_own_colors
            && asked.is_none_or(|by| by == field("change") || by == "computed:change")
            && !context.settings.page.color.is_one_bit();
        if context.network.is_comparison() && is_color_free {
            self.color = Some(Rule::of(field("change")));
            self.dash = dashes("change", Change::NAMES, [solid, solid, dashed]);
        } else if context.network.is_comparison() {
            self.dash = dashes("change", Change::NAMES, [solid, dash(7.0, 2.0), dash(1.2, 2.0)]);
        } else if context.prepared.is_signed() && (has_own_colors || asked.is_some_and(|by| !shows(by))) {
            self.dash = dashes("sign", SIGNS, [solid, dashed, solid]);
        } else if context.prepared.is_signed() {
            self.color = Some(Rule::of(field("sign")));
        }
        self
    }

    pub fn by_weight(context: &Context) -> Rule<Amount> {
        let has_own = !context.prepared.weights_vary() && context.network.looks.edge_widths.iter().any(Option::is_some);
        let field = if has_own { "file".into() } else { computed(&context.network.edge_attributes, "weight") };
        Rule { abs: true, ..Rule::of(field) }
    }
}

/// All that the channels say of one edge.
#[derive(Clone, Copy)]
pub struct EdgeLook {
    pub color: Option<Rgb>,
    pub width: f32,
    pub opacity: Option<f32>,
    pub dash: Option<Dash>,
    pub head: HeadShape,
    /// Whether it lacks a value that only a dotted line can show.
    pub is_dotted: bool,
}

pub struct EdgeChannels {
    pub color: Option<Encoded<Rgb>>,
    pub width: Encoded<f32>,
    /// Whether the user gave the widths as lengths.
    pub is_width_given: bool,
    pub opacity: Option<Encoded<Share>>,
    /// Whether the opacities are the chart's, which thinning may lower.
    pub is_opacity_given: bool,
    dash: Encoded<Option<Dash>>,
    /// None leaves the heads to the file and to the edges' direction.
    pub head: Option<Encoded<HeadShape>>,
    /// For `palette.order`.
    pub color_order: Option<(String, Vec<String>)>,
    pub usual_width: f32,
}

impl EdgeChannels {
    pub fn new(context: &Context, table: &EdgeTable, scales: EdgeScales) -> Result<Self> {
        let scales = scales.showing_signs_and_changes(context);
        let settings = &context.settings.edges;
        let rows = Rows::of_edges(context, table);
        let range = ColorRange::for_lines(context);
        let (color, is_own_color) = colors(&rows, &range, &scales)?;
        let (width, is_width_given) = widths(&rows, &scales)?;
        let given_opacity =
            settings.opacity.try_map(|scale| encode(scale, &rows, &Linear { ends: [0.2, 1.0], neutral: 1.0 }))?;
        let own_opacity = (is_own_color && !scales.opacities.is_empty())
            .then(|| Encoded::unexplained(scales.opacities.iter().copied().map(Share).collect(), Share(1.0)));
        let mut channels = Self {
            color_order: color.as_ref().and_then(|color| range.order_of(color)),
            color,
            usual_width: if width.is_constant() { width.at(0) } else { scales.usual_width * settings.boldness.0 },
            width,
            is_width_given,
            is_opacity_given: given_opacity.is_some(),
            opacity: given_opacity.or(own_opacity),
            dash: dashes(&rows, &scales)?,
            head: super::heads::heads(&rows)?,
        };
        channels.hold_to_model(&rows, &range, scales.dash_unit);
        if scales.keeps_pens {
            channels.keep_pens(context, table, scales.dash_unit);
        }
        Ok(channels)
    }

    fn keep_pens(&mut self, context: &Context, table: &EdgeTable, dash_unit: f32) {
        let looks = &context.network.looks;
        let edges = || (0..table.ends.len()).map(|row| table.first(row).unwrap_or(0) as usize);
        if self.width.is_constant() && !self.is_width_given {
            let width = |edge: usize| {
                let points = looks.edge_widths.get(edge).copied().flatten();
                self.usual_width
                    * points.or(looks.line_of(edge).is_bold.then_some(2.0)).map_or(1.0, file_looks::boldness)
            };
            self.width = Encoded::unexplained(edges().map(width).collect(), self.usual_width);
        }
        let dash = |edge: usize| match looks.line_of(edge).stroke {
            LineStroke::Solid => None,
            LineStroke::Dashed => Some(Dash { on: 4.1, off: 2.55 }.scaled(dash_unit)),
            LineStroke::Dotted => Some(Dash { on: 0.9, off: 1.8 }.scaled(dash_unit)),
        };
        if self.is_dash_free() && edges().any(|edge| dash(edge).is_some()) {
            self.dash = Encoded::unexplained(edges().map(dash).collect(), None);
        }
    }

    /// Moves what colour shows to lightness or to the dashes, where the page has no colour.
    fn hold_to_model(&mut self, rows: &Rows, range: &ColorRange, dash_unit: f32) {
        let settings = rows.context.settings;
        let has_grays = settings.page.color != ColorModel::BlackAndWhite;
        let grays = Grays { rows, range, has_grays, ramp: [72.0, 4.0].map(|end| settings.ink(end)), palest: 76.0 };
        let Some((colors, guide)) =
            self.color.clone().and_then(|colors| grays.lost(&colors).map(|guide| (colors, guide)))
        else {
            return;
        };
        let is_repeated =
            [&self.dash.guide, &self.width.guide].into_iter().flatten().any(|other| other.name == guide.name);
        let is_dash_free = self.is_dash_free();
        let prefers_lightness = grays.is_short_order(&guide) || !is_repeated && !is_dash_free;
        let is_on_light = rows.context.background().lightness() > 50.0;
        self.color = Some(Encoded::constant(Rgb::gray(if is_on_light { DASHED_LIGHTNESS } else { 100.0 })));
        if prefers_lightness && let Some(lightness) = grays.as_lightness(&colors, &guide) {
            self.color = Some(lightness);
        } else if is_dash_free && !is_repeated {
            self.dash = in_millimetres(&grays.as_symbols(&guide, &range::dashes()), dash_unit);
        } else if !is_repeated {
            grays.warn_of_no_channel(&guide, "their dashes already show something else");
        }
    }

    pub fn is_dash_free(&self) -> bool {
        self.dash.is_constant() && self.dash.at(0).is_none()
    }

    pub fn look(&self, edge: usize) -> EdgeLook {
        let opacity = self.opacity.as_ref();
        EdgeLook {
            color: self.color.as_ref().map(|color| color.at(edge)),
            width: self.width.at(edge),
            opacity: opacity.map(|opacity| opacity.at(edge).0),
            dash: self.dash.at(edge),
            head: self.head.as_ref().map(|head| head.at(edge)).unwrap_or_default(),
            is_dotted: self.width.flags(edge)
                || self.color.as_ref().is_some_and(|color| color.flags(edge))
                || opacity.is_some_and(|own| own.flags(edge)),
        }
    }

    /// The look of this edge in a legend, before that legend's channels are set. All other channels are neutral.
    pub fn swatch(&self, edge: usize) -> EdgeLook {
        let look = self.look(edge);
        let has_one_color = self.color.as_ref().is_some_and(Encoded::is_constant);
        let has_one_opacity = self.opacity.as_ref().is_some_and(|opacity| opacity.guide.is_none());
        EdgeLook {
            color: if has_one_color { look.color } else { None },
            width: self.usual_width,
            opacity: if has_one_opacity { look.opacity } else { None },
            dash: if self.dash.is_constant() { look.dash } else { None },
            head: HeadShape::default(),
            is_dotted: false,
        }
    }

    pub fn explained(&self) -> Vec<Explained<EdgeLook>> {
        let all = [
            self.color.as_ref().and_then(|color| {
                color.explained(Channel::EdgeColor, |look: &mut EdgeLook, color| look.color = Some(color))
            }),
            self.dash.explained(Channel::EdgeDash, |look, dash| look.dash = dash),
            self.head
                .as_ref()
                .and_then(|head| head.explained(Channel::EdgeHead, |look: &mut EdgeLook, head| look.head = head)),
            self.width.explained(Channel::EdgeWidth, |look, width| look.width = width),
            self.opacity.as_ref().and_then(|opacity| {
                opacity.explained(Channel::EdgeOpacity, |look: &mut EdgeLook, opacity| look.opacity = Some(opacity.0))
            }),
        ];
        all.into_iter().flatten().collect()
    }
}

/// Each edge's label, as `edges.label_by` has it; none at all if it names no field.
pub fn edge_texts(context: &Context, table: &EdgeTable, usual: Option<&str>) -> Result<Vec<String>> {
    let by = context.settings.edges.label_by.given().map(String::as_str).or(usual);
    let Some(by) = by.filter(|&by| by != "none") else { return Ok(Vec::new()) };
    let column = Rows::of_edges(context, table).lookup(by)?.column;
    let text = |row: usize| match &column.values {
        Values::Number(_) => column.number(row).map(short_number),
        _ => column.text(row).map(String::from),
    };
    Ok((0..table.ends.len()).map(|row| text(row).unwrap_or_default()).collect())
}

/// The colours, unless edges are to be tinted; and whether they are the chart's own.
fn colors(rows: &Rows, range: &ColorRange, scales: &EdgeScales) -> Result<(Option<Encoded<Rgb>>, bool)> {
    let Context { settings, network, .. } = rows.context;
    let settings = &settings.edges;
    let asks_for_tint =
        (settings.tint.given().is_some() || settings.chroma.given().is_some()) && !network.is_comparison();
    let usual = || if asks_for_tint { None } else { scales.color.clone() };
    let Some(scale) = source(&settings.color_by, &settings.color, usual) else {
        return Ok((None, false));
    };
    if scale.rule().is_some_and(|rule| rule.input() == Some("none")) {
        return Ok((Some(Encoded::constant(range.neutral())), false));
    }
    if rows.asks_for_file(&scale, network.looks.edge_colors.iter().any(Option::is_some), "colours")? {
        return Ok((
            Some(file_looks::unexplained(&rows.of_origins(&network.looks.edge_colors), range.neutral())),
            false,
        ));
    }
    let colors = encode(&scale, rows, range)?;
    let is_own = scale.rule().is_some_and(|rule| rule.is_default);
    let lightness = match settings.lightness.given() {
        Some(lightness) if is_own => lightness.0,
        _ => return Ok((Some(colors), is_own)),
    };
    // The chart's strongest colour takes that lightness, and the others keep their share of the contrast.
    let background = rows.context.background().lightness();
    let contrasts = colors.values().iter().map(|color| color.lightness() - background);
    let strongest =
        contrasts.max_by(|a, b| a.abs().total_cmp(&b.abs())).filter(|contrast| contrast.abs() > 1.0).unwrap_or(-1.0);
    let restaged = move |color: Rgb| {
        let l = background + (color.lightness() - background) * (lightness - background) / strongest;
        if color.is_gray() { Rgb::gray(l) } else { Lab { l, ..color.to_lab() }.to_rgb() }
    };
    Ok((Some(colors.map(restaged)), true))
}

/// The widths, and whether the user gave them as lengths.
fn widths(rows: &Rows, scales: &EdgeScales) -> Result<(Encoded<f32>, bool)> {
    let context = rows.context;
    let settings = &context.settings.edges;
    let usual = || match settings.weighted {
        Auto::Auto => scales.width.clone(),
        Auto::Set(is_weighted) => is_weighted.then(|| EdgeScales::by_weight(context)),
    };
    let mut scale = source(&settings.width_by, &settings.width, usual).unwrap_or(Rule::of("none").into());
    let is_given = scale.gives_lengths();
    let mut unit = match &scale {
        _ if is_given => scales.length_unit,
        Scale::Rule(rule) if rule.has_form() => settings.boldness.0,
        _ => scales.usual_width * settings.boldness.0,
    };
    // A constant is the usual width where the user also says what widens it.
    if let Auto::Set(Scale::Constant(width)) = settings.width
        && (settings.weighted == Auto::Set(true) || !is_given)
    {
        unit = width.0 * scales.length_unit;
        scale = if is_given { EdgeScales::by_weight(context).into() } else { scale };
    }
    let range = Magnitude::Width(scales.widening);
    let own = &context.network.looks.edge_widths;
    let widths = if rows.asks_for_file(&scale, own.iter().any(Option::is_some), "widths")? {
        let widths: Vec<_> = rows.of_origins(own).into_iter().map(|width| width.or(Some(1.0))).collect();
        file_looks::sizes(rows, &widths, 1, &range)?
    } else {
        encode(&scale, rows, &range)?
    };
    Ok((widths.map(move |width| width.0 * unit), is_given))
}

fn dashes(rows: &Rows, scales: &EdgeScales) -> Result<Encoded<Option<Dash>>> {
    let settings = &rows.context.settings.edges;
    // Solid is what the key holds when nothing is asked for. A comparison must show its changes under any preset.
    let given = if matches!(settings.dash, Scale::Constant(DashPattern(None))) || rows.context.network.is_comparison() {
        Auto::Auto
    } else {
        Auto::Set(settings.dash.clone())
    };
    let Some(scale) = source(&settings.dash_by, &given, || scales.dash.clone()) else {
        return Ok(Encoded::constant(None));
    };
    rows.asks_for_file(&scale, false, "dashes")?;
    let (unit, range) = match &scale {
        Scale::Rule(rule) if !rule.has_form() => (scales.dash_unit, range::dashes()),
        // "No value" counts in the scale's own unit.
        _ => {
            let unit = if scale.gives_lengths() { scales.length_unit } else { 1.0 };
            let missing = range::dashes()
                .missing
                .map(|dots| DashPattern(dots.0.map(|dots| dots.scaled(scales.dash_unit / unit))));
            (unit, Symbols { missing, ..range::dashes() })
        }
    };
    Ok(in_millimetres(&encode(&scale, rows, &range)?, unit))
}

fn in_millimetres(dashes: &Encoded<DashPattern>, unit: f32) -> Encoded<Option<Dash>> {
    dashes.map(move |pattern| pattern.0.map(|dash| dash.scaled(unit)))
}

//! The layers of a map.

use std::collections::BTreeMap;

use super::poster::Offset;
use serde::Deserialize;

use super::{Amount, Ids, Lightness, Optional, Positive, Share};
use crate::base::arrowhead::HeadShape;
use crate::base::color::Rgb;
use crate::base::vocabulary::{NodeShape, Weight};
use crate::style::Auto;
use crate::style::scale::{DashPattern, Scale};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NodeSettings {
    pub color_by: Auto<String>,
    pub color: Auto<Scale<Rgb>>,
    pub lightness: Lightness,
    pub chroma: Lightness,
    pub size_by: Auto<String>,
    pub diameter: Auto<Scale<Amount>>,
    pub area: Auto<Share>,
    pub size_ratio: Auto<Positive>,
    pub gap: Amount,
    pub shape_by: Auto<String>,
    pub shape: Auto<Scale<NodeShape>>,
    pub pie_by: Ids,
    pub image_by: Optional<String>,
    pub opacity: Scale<Share>,
    pub saturation: Scale<Share>,
    pub fade: Fade,
    pub border_width: Auto<Scale<Amount>>,
    pub border_color: Scale<Rgb>,
    pub border_opacity: Scale<Share>,
    pub border_double: Scale<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fade {
    Opacity,
    Fill,
    Saturation,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GroupSettings {
    pub by: Auto<String>,
    pub rename: BTreeMap<String, String>,
    pub marks: Auto<GroupMarks>,
    pub names: Auto<bool>,
    pub name_size: Auto<Positive>,
    pub name_lightness: Lightness,
    pub panels: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum GroupMarks {
    Color,
    Contours,
    Shapes,
    Names,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EdgeSettings {
    pub show: bool,
    pub mixing: Auto<EdgeMixing>,
    pub blend: Auto<EdgeBlend>,
    pub tint: Auto<Tint>,
    pub color_by: Auto<String>,
    pub color: Auto<Scale<Rgb>>,
    pub lightness: Auto<Lightness>,
    pub chroma: Auto<Lightness>,
    pub width_by: Auto<String>,
    pub width: Auto<Scale<Amount>>,
    pub boldness: Positive,
    pub weighted: Auto<bool>,
    pub opacity: Auto<Scale<Share>>,
    pub thinning: Auto<Share>,
    pub dash_by: Auto<String>,
    pub dash: Scale<DashPattern>,
    pub head_by: Auto<String>,
    pub head: Auto<Scale<HeadShape>>,
    pub label_by: Auto<String>,
    pub arrows: Auto<bool>,
    pub arrow_scale: Positive,
    pub curve: Auto<Share>,
    pub fan: Auto<bool>,
    pub casing: Amount,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum EdgeMixing {
    Ink,
    Ordered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EdgeBlend {
    Multiply,
    Normal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tint {
    Mix,
    Source,
    Target,
    File,
    None,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HaloSettings {
    pub show: bool,
    pub width: Auto<Amount>,
    pub softness: Share,
    pub opacity: Share,
    pub tint: Share,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HillshadeSettings {
    pub show: Auto<bool>,
    pub radius: Auto<Positive>,
    pub darker: Auto<Lightness>,
    pub lighter: Lightness,
    pub slope: Amount,
    pub mass: Amount,
    pub azimuth: Amount,
    pub elevation: Lightness,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SpreadSettings {
    pub show: Auto<bool>,
    pub reach: Auto<Positive>,
    pub chroma: Lightness,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HullSettings {
    pub network: bool,
    pub lightness: Lightness,
    pub reach: Auto<Positive>,
    pub line_width: Auto<Positive>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LabelSettings {
    pub by: Auto<String>,
    #[serde(rename = "where")]
    pub only_where: Vec<String>,
    pub always: Ids,
    pub always_largest: usize,
    pub max: Auto<u32>,
    pub size: Auto<Scale<Amount>>,
    pub smallest: Auto<Positive>,
    pub largest: Auto<Positive>,
    pub weight: Auto<Weight>,
    pub italic: bool,
    pub text: BTreeMap<String, String>,
    pub nudge: BTreeMap<String, Offset>,
    pub color: Auto<Scale<Rgb>>,
    pub lightness: Auto<Lightness>,
    pub chroma: Auto<Lightness>,
    pub side: LabelSide,
    pub offset: Auto<Amount>,
    pub padding: Amount,
    pub longest: usize,
    pub clearing: Auto<Amount>,
    pub casing: Auto<Amount>,
    pub casing_color: Auto<Rgb>,
    pub casing_opacity: Share,
    pub split: bool,
    pub under_nodes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LabelSide {
    Beside,
    Below,
    Center,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HighlightSettings {
    pub path: Ids,
    pub aliases: String,
    pub search_in: SearchScope,
    pub selected_color: Rgb,
    pub selected_width: Amount,
    pub wash_color: Rgb,
    pub wash_opacity: Share,
    pub match_color: Rgb,
    pub match_width: Amount,
    pub unmatched_opacity: Share,
    pub outside_opacity: Share,
    pub outside_edge_color: Rgb,
    pub outside_edge_opacity: Share,
    pub edge_widening: Amount,
    pub label_size: Amount,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SearchScope {
    Labels,
    All,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MinimapSettings {
    pub show: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InsetSettings {
    pub around: Ids,
    pub zoom: Auto<Positive>,
}

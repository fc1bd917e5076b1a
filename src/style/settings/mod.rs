//! The typed form of a preset. Each key is explained once, beside its default in `presets/base/`.

pub mod bundle;
pub mod check;
pub mod figure;
pub mod icicle;
mod inks;
pub mod input;
pub mod layout;
pub mod map;
pub mod molecules;
mod number;
pub mod poster;
pub mod transform;
pub mod views;
mod word;

use std::path::PathBuf;

pub use number::{Amount, Lightness, Positive, Share};
use serde::Deserialize;
pub use word::{Ids, Optional};

use super::Auto;
use super::journal::Journal;
use super::scale::Scale;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub figure: figure::FigureKind,
    pub seed: u64,
    pub invert: bool,
    pub title: Auto<String>,
    pub caption: Auto<String>,
    pub subtitle: String,
    pub byline: String,
    pub logo: poster::Files,
    pub images: Optional<PathBuf>,
    pub notes: Vec<poster::Note>,
    pub journal: Optional<Journal>,
    pub start_from: Optional<PathBuf>,
    pub select: Ids,
    pub search: String,
    pub hide: Ids,
    pub units: figure::Units,
    pub page: figure::PageSettings,
    pub text: figure::TextSettings,
    pub weight: figure::WeightSettings,
    pub panels: figure::PanelSettings,
    pub background: figure::BackgroundSettings,
    pub palette: figure::PaletteSettings,
    pub communities: figure::CommunitySettings,
    pub legend: figure::LegendSettings,
    pub input: input::InputSettings,
    pub filter: input::FilterSettings,
    pub transform: transform::TransformSettings,
    pub measures: transform::MeasureSettings,
    pub layout: layout::LayoutSettings,
    pub nodes: map::NodeSettings,
    pub groups: map::GroupSettings,
    pub edges: map::EdgeSettings,
    pub halos: map::HaloSettings,
    pub hillshade: map::HillshadeSettings,
    pub spreads: map::SpreadSettings,
    pub hulls: map::HullSettings,
    pub labels: map::LabelSettings,
    pub highlight: map::HighlightSettings,
    pub minimap: map::MinimapSettings,
    pub insets: map::InsetSettings,
    pub bundle: bundle::BundleSettings,
    pub molecules: molecules::MoleculeSettings,
    pub views: views::ViewSettings,
    pub matrix: views::MatrixSettings,
    pub icicle: icicle::IcicleSettings,
    pub topics: icicle::TopicSettings,
    pub check: check::CheckSettings,
}

impl Settings {
    /// Whether any channel's scale has `age_of`.
    pub fn shows_ages(&self) -> bool {
        let Self { nodes, edges, labels, .. } = self;
        let lengths = [&nodes.diameter, &nodes.border_width, &edges.width, &labels.size];
        lengths.iter().any(|scale| scale.given().is_some_and(Scale::uses_ages))
            || [&nodes.color, &edges.color, &labels.color]
                .iter()
                .any(|scale| scale.given().is_some_and(Scale::uses_ages))
            || [&nodes.opacity, &nodes.saturation, &nodes.border_opacity].into_iter().any(Scale::uses_ages)
            || nodes.shape.given().is_some_and(Scale::uses_ages)
            || nodes.border_color.uses_ages()
            || nodes.border_double.uses_ages()
            || edges.opacity.given().is_some_and(Scale::uses_ages)
            || edges.dash.uses_ages()
    }
}

/// Lets a choice among these words be recorded as a decision.
macro_rules! as_decisions {
    ($($words:ty),*) => {$(
        impl From<$words> for toml::Value {
            fn from(word: $words) -> Self {
                Self::try_from(word).unwrap_or_else(|_| "auto".into())
            }
        }
    )*};
}

as_decisions!(
    layout::LayoutMethod,
    figure::NegativeWeights,
    layout::Heading,
    layout::ProjectionKind,
    poster::TitlePlace,
    map::EdgeMixing,
    map::GroupMarks,
    figure::RampKind,
    molecules::ScoreSource,
    figure::FigureKind
);

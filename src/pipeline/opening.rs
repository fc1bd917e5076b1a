//! What the viewer starts with, and the figures that it falls back to once the reader changes that.

use std::sync::Arc;

use crate::Result;
use crate::analysis::Context;
use crate::base::log::Log;
use crate::scene::Scene;
use crate::scene::details::Opening;
use crate::style::Settings;
use crate::style::settings::Ids;
use crate::style::settings::map::SearchScope;

/// `scene` still has the categories that `hide` names.
pub fn opening(context: &Context, scene: &Scene, draw: impl FnOnce(&Context) -> Result<Scene>) -> Result<Opening> {
    let settings = context.settings;
    let mut opening = Opening {
        selected: settings.select.0.clone(),
        search: settings.search.trim().to_owned(),
        searches_all: settings.highlight.search_in == SearchScope::All,
        hidden: settings.hide.0.clone(),
        has_path: !settings.highlight.path.0.is_empty(),
        is_cropped: scene.page.crop.is_some(),
        unhidden: None,
        plain: None,
    };
    // A figure that is held as an image would double in size, so it stays as it is.
    if scene.picture.nodes.len().max(scene.picture.edges.len()) > scene.max_vector_items {
        return Ok(opening);
    }
    if !opening.hidden.is_empty() {
        opening.unhidden = Some(Arc::new(scene.clone()));
    }
    if opening.has_path || !opening.selected.is_empty() || !opening.search.is_empty() {
        let mut settings =
            Settings { select: Ids::default(), search: String::new(), hide: Ids::default(), ..settings.clone() };
        settings.highlight.path = Ids::default();
        settings.views.important_only = false;
        // The figure has already logged all that this repeats.
        let mut plain = draw(&Context { settings: &settings, log: &Log::default(), ..*context })?;
        plain.details.records = Arc::clone(&scene.details.records);
        opening.plain = Some(Arc::new(plain));
    }
    Ok(opening)
}

//! The printer's profile that `page.cmyk` names.

use std::sync::Arc;

use crate::style::Settings;
use crate::write::color::Separation;
use crate::{Error, Result};

pub fn load(settings: &Settings) -> Result<Option<Arc<Vec<u8>>>> {
    let Some(path) = &settings.page.cmyk.0 else { return Ok(None) };
    let profile = std::fs::read(path).and_then(|profile| Separation::new(&profile).map(|_| profile));
    let refused = |error| {
        Error::input(format!("cannot use the profile: {error}"))
            .in_file(path.display())
            .with_hint("--cmyk takes the ICC profile of a printing press; ask your print shop for one")
    };
    profile.map(|profile| Some(Arc::new(profile))).map_err(refused)
}

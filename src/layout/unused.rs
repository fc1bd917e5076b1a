//! The settings that each layout has no use for.

use crate::analysis::Context;
use crate::style::settings::layout::LayoutMethod::{self, *};

const BY_FORCES: &[LayoutMethod] = &[Tsne, ForceAtlas2, Tfdp, Stress];
const BY_FORCE_ATLAS: &[LayoutMethod] = &[Tsne, ForceAtlas2];
const BY_STEPS: &[LayoutMethod] = &[Tsne, ForceAtlas2, Tfdp];
const BY_PINS: &[LayoutMethod] = &[Tsne, ForceAtlas2, Tfdp, Stress, Keep, Geo, Grid, Radial, Bipartite, Circle];

/// Each key, with the layouts that use it.
const USERS: [(&str, &[LayoutMethod]); 19] = [
    ("layout.length_by", &[Stress, Layered, Radial]),
    ("layout.order_by", &[Circle, Bipartite]),
    ("layout.lin_log", &[ForceAtlas2]),
    ("layout.scaling", BY_FORCE_ATLAS),
    ("layout.gravity", BY_FORCE_ATLAS),
    ("layout.strong_gravity", BY_FORCE_ATLAS),
    ("layout.dissuade_hubs", BY_STEPS),
    ("layout.weight_influence", BY_STEPS),
    ("layout.theta", BY_STEPS),
    ("layout.steps", BY_STEPS),
    ("layout.spread", BY_FORCES),
    ("layout.fill", BY_FORCES),
    ("layout.pinned", BY_PINS),
    ("layout.pinned_by", BY_PINS),
    ("layout.relax", &[Grid]),
    ("layout.direction", &[Layered]),
    ("layout.rank_by", &[Layered, Radial]),
    ("layout.projection", &[Geo]),
    ("layout.land", &[Geo]),
];

pub const IDLE_BY_LENGTH: [&str; 4] = ["layout.pinned", "layout.pinned_by", "layout.spread", "layout.fill"];

/// The keys that have no effect under this layout, each with the reason.
pub fn idle_keys(method: LayoutMethod, separates: bool) -> Vec<(&'static str, &'static str)> {
    let mut idle = Vec::new();
    for (key, users) in USERS {
        let is_pin = key.starts_with("layout.pinned");
        if !users.contains(&method) {
            idle.push((key, "its layout does not use it"));
        } else if is_pin && !separates && !BY_FORCES.contains(&method) && method != Grid {
            idle.push((key, "its layout moves no node from its place"));
        }
    }
    idle
}

/// Whether the layout puts the members of a group together. The file's own positions may have them so.
pub fn gathers_groups(method: LayoutMethod) -> bool {
    BY_FORCES.contains(&method) || matches!(method, Layered | Circle | Keep)
}

/// Tells of the settings that act on the colours, and would on another layout's places too.
pub fn tell_of_halves(context: &Context, method: LayoutMethod) {
    let name = toml::Value::from(method);
    let layout = format!("the layout `{}`", name.as_str().unwrap_or_default());
    tell(context, &layout, gathers_groups(method), !matches!(method, Molecular | Grid | Keep | Geo));
}

/// The same where the edges' lengths are data.
pub fn tell_of_halves_by_length(context: &Context) {
    tell(context, "a layout by `layout.length_by`", false, false);
}

fn tell(Context { settings, log, earlier, .. }: &Context, layout: &str, gathers: bool, resumes: bool) {
    if settings.groups.by.given().is_some_and(|by| by != "none") && !gathers {
        log.notice(format!("{layout} cannot gather groups, so `groups.by` (--group-by) can only colour them"));
    }
    if earlier.is_some() && !resumes {
        log.notice(format!(
            "{layout} takes no earlier positions, so `start_from` (--start-from) can only carry colours over"
        ));
    }
}

//! Tells of each key that is set but has no effect on this figure.

use std::cell::LazyCell;

use toml::{Table, Value};

use crate::base::log::Log;
use crate::chart::Chart;
use crate::style::{Style, catalog, document};

/// The keys that only some charts can use, by their beginnings.
const OF_CHARTS: [&str; 24] = [
    "images",
    "matrix.",
    "notes",
    "panels.",
    "nodes.",
    "edges.",
    "labels.",
    "groups.",
    "halos.",
    "hillshade.",
    "spreads.",
    "hulls.",
    "minimap.",
    "insets.",
    "bundle.",
    "layout.",
    "molecules.",
    "views.",
    "icicle.",
    "topics.",
    "highlight.",
    "palette.",
    "communities.",
    "units",
];
/// These keys act on every figure's highlight, listing or recipe.
const OF_ALL: [&str; 7] = [
    "highlight.aliases",
    "highlight.search_in",
    "highlight.path",
    "views.listing.sort",
    "views.listing.reverse",
    "views.listing.filter",
    "palette.order",
];

/// Whether only some charts can use this key.
pub fn is_of_charts(key: &str) -> bool {
    key == "start_from" || OF_CHARTS.iter().any(|start| key.starts_with(start)) && !OF_ALL.contains(&key)
}

/// `idle` has the keys that the chart can use but that others override, each with the reason.
pub fn tell(style: &Style, chart: &dyn Chart, idle: &[(&str, &str)], log: &Log) {
    let figure = style.document()["figure"].as_str().unwrap_or_default();
    let preset = LazyCell::new(|| nearest_preset(style.document()));
    for key in changed(style.document(), catalog::base()) {
        let reason =
            match idle.iter().find(|(own, _)| *own == key || own.starts_with("molecules.") && key.starts_with(own)) {
                _ if is_of_charts(&key) && !chart.uses(&key) => format!("the figure `{figure}` does not use it"),
                Some((_, reason)) => format!("on the figure `{figure}`, {reason}"),
                None => continue,
            };
        // What a built-in preset sets is not the user's doing.
        if changed(style.document(), &preset).contains(&key) {
            log.notice(format!("`{key}` has no effect: {reason}"));
        }
    }
}

/// The built-in preset of the same figure that differs in the fewest keys. A recipe does not name its preset.
fn nearest_preset(own: &Table) -> Table {
    let presets = catalog::PRESETS.iter().filter_map(|(name, _)| catalog::resolve(name).ok());
    let alike = presets.filter(|preset| preset.get("figure") == own.get("figure"));
    alike.min_by_key(|preset| changed(own, preset).len()).unwrap_or_else(|| catalog::base().clone())
}

fn changed(own: &Table, other: &Table) -> Vec<String> {
    let others: std::collections::BTreeMap<_, _> = document::flattened(other).into_iter().collect();
    let differs = |(key, value): &(String, &Value)| others.get(key).is_none_or(|other| !is_same(value, other));
    document::flattened(own).into_iter().filter(differs).map(|(key, _)| key).collect()
}

/// 1 and 1.0 are one value.
fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Integer(whole), Value::Float(number)) | (Value::Float(number), Value::Integer(whole)) => {
            *whole as f64 == *number
        }
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b)),
        (Value::Table(a), Value::Table(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| is_same(a, b)))
        }
        _ => a == b,
    }
}

//! `--hide`: takes categories out of a finished figure, so that all else keeps its place and its colour.

use crate::base::geometry::point;
use crate::base::wording::suggestion;
use crate::scene::{LegendEntry, Mark, Pen, Scene, TextRole};
use crate::{Error, Result};

/// The line through a hidden legend entry, as a share of its type size.
const STRIKE_WIDTH: f32 = 0.07;

/// Hides the nodes of the legend entries with these names, and strikes the entries out.
pub fn categories(scene: &mut Scene, names: &[String]) -> Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    let has_dots = |entry: &&LegendEntry| scene.picture.nodes.iter().any(|node| node.is_in(&entry.groups));
    let entries: Vec<&LegendEntry> = scene.legend.iter().filter(has_dots).collect();
    if entries.is_empty() {
        return Err(Error::usage("this figure has no categories of nodes to hide")
            .with_hint("colour a map or a diagram by a category with --color-by, or drop nodes with --where"));
    }
    if let Some(unknown) = names.iter().find(|name| entries.iter().all(|entry| entry.name != **name)) {
        let known = entries.iter().map(|entry| entry.name.as_str());
        return Err(
            Error::usage(format!("the legend has no category `{unknown}`")).with_hint(suggestion(unknown, known))
        );
    }
    let mut groups = Vec::new();
    let mut strikes = Vec::new();
    for entry in entries.into_iter().filter(|entry| names.contains(&entry.name)) {
        groups.extend(&entry.groups);
        strikes.extend(strike(scene, entry));
    }
    scene.hide_groups(&groups);
    scene.picture.add_marks("hidden-entries", strikes);
    Ok(())
}

/// A line through the entry, in the ink of its text.
fn strike(scene: &Scene, entry: &LegendEntry) -> Option<Mark> {
    let area = entry.area?;
    let labels = &scene.picture.labels;
    let text = labels.iter().find(|label| label.role == TextRole::Legend && area.contains(label.bounds.center()))?;
    let y = text.bounds.center().y;
    Mark::line(&[point(area.left, y), point(text.bounds.right, y)], Pen::solid(text.paint, text.size * STRIKE_WIDTH))
}

//! The groups that `groups.by` asks for.

use super::ranking::ranking_on_a_map;
use super::scale::classes;
use super::{ClassRole, NodeTable, Rows, names};
use crate::analysis::canonical::Renumbering;
use crate::analysis::{Categories, Context, Names, Nesting};
use crate::base::wording::thousands;
use crate::{Error, Result};

/// More outlines than this could not be told apart.
const MAX_GROUPS: usize = 400;

/// For the nodes of [`Context::whole`].
pub fn nesting(context: &Context) -> Result<Nesting> {
    let context = &context.whole();
    let mut nesting = as_named(context)?;
    for (name, new) in &context.settings.groups.rename {
        let by_member = || Some(nesting.group_of(context.network.ids.iter().position(|id| id == name)?)? as usize);
        if let Some(group) = nesting.groups.iter().position(|group| group.name == *name).or_else(by_member) {
            nesting.groups[group].name.clone_from(new);
        }
    }
    Ok(nesting)
}

fn as_named(context: &Context) -> Result<Nesting> {
    let by = match context.settings.groups.by.given().map(String::as_str) {
        None => return Ok(Nesting::of_file(context.network, &Renumbering::by_id(context))),
        Some("none") => return Ok(Nesting::default()),
        Some(by) => by,
    };
    let table = NodeTable::all(context.network);
    let rows = Rows::of_nodes(context, &table);
    let categories = rows.lookup(by)?.categories();
    if categories.names.len() > MAX_GROUPS {
        let message = format!(
            "`{by}` has {} values, and at most {MAX_GROUPS} groups can be outlined",
            thousands(categories.names.len())
        );
        return Err(Error::usage(message).with_hint("group by a category with fewer values, or use --color-by"));
    }
    Ok(Nesting::of_categories(with_names(&rows, categories)?))
}

/// Groups that have no names of their own, such as communities, get those that a map calls them by.
pub fn with_names(rows: &Rows, categories: Categories) -> Result<Categories> {
    if !categories.names.iter().any(String::is_empty) {
        return Ok(categories);
    }
    let context = rows.context;
    let names = names(context, || Names::usual_field(context.network))?;
    let ranking = ranking_on_a_map(rows)?;
    let palette = vec![((), ClassRole::Listed); categories.names.len()];
    let classes = classes(&Rows { naming: Some((&names, &ranking)), ..*rows }, &categories, &palette);
    Ok(Categories { names: classes.present().iter().map(|class| class.nickname.clone()).collect(), ..categories })
}

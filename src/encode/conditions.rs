//! Which rows meet the conditions of `--where`, `--edges-where` or `--label-where`.

use std::borrow::Cow;

use super::field::Rows;
use crate::network::{Column, Condition, Values};
use crate::{Error, Result};

/// One condition, tried on every row.
pub struct Tested<'a> {
    pub column: Cow<'a, Column>,
    pub matches: Vec<bool>,
    /// What to say, if no row matches.
    pub complaint: Option<Error>,
}

impl<'a> Tested<'a> {
    pub fn new(expression: &str, noun: &str, rows: &Rows<'a>) -> Result<Self> {
        let condition = Condition::parse(expression)?;
        let inner = condition.name.strip_prefix("abs(").and_then(|rest| rest.strip_suffix(')'));
        let column = match inner {
            Some(name) if rows.field(condition.name).is_none() => {
                let sizes = rows.lookup(name.trim())?.column.numbers().into_iter().map(f64::abs).collect();
                Cow::Owned(Column { name: condition.name.into(), values: Values::Number(sizes) })
            }
            _ => rows.lookup(condition.name)?.column,
        };
        let matches = condition.matches(&column)?;
        let complaint = (!matches.contains(&true))
            .then(|| Error::usage(format!("no {noun} matches `{expression}`")).with_hint(condition.hint(&column)));
        Ok(Self { column, matches, complaint })
    }
}

/// For each row, whether it meets all conditions; and what to say if none does.
pub fn matching(expressions: &[String], noun: &str, rows: &Rows) -> Result<(Vec<bool>, Option<Error>)> {
    let mut kept = vec![true; rows.count];
    for expression in expressions {
        let Tested { matches, complaint, .. } = Tested::new(expression, noun, rows)?;
        if complaint.is_some() {
            return Ok((matches, complaint));
        }
        for (kept, matches) in kept.iter_mut().zip(matches) {
            *kept &= matches;
        }
    }
    let complaint = unmet_together(&kept, expressions, noun);
    Ok((kept, complaint))
}

/// What to say if each condition is met, but no row is kept.
pub fn unmet_together(kept: &[bool], expressions: &[String], noun: &str) -> Option<Error> {
    (!kept.contains(&true)).then(|| {
        Error::usage(format!("no {noun} matches all of `{}`", expressions.join("`, `")))
            .with_hint("every condition must hold at once; drop or loosen one")
    })
}

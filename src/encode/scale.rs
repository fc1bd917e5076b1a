//! Works a scale out for every row. Users' scales and the charts' own all come through here.

use std::sync::Arc;

use rayon::prelude::*;

use super::class_names;
use super::encoded::{Class, ClassRole, Classes, Domain, Encoded, Guide};
use super::field::{Field, Rows, Series};
use super::numbers::{Numbers, Spacing, step_names};
use super::p_values;
use super::range::{Curve, Linear, Palette, Range};
use crate::analysis::{Categories, Order};
use crate::base::wording::{counted, short_number};
use crate::network::{SECONDS_PER_DAY, Values};
use crate::style::Auto;
use crate::style::scale::{Rule, Scale, Visual};
use crate::{Error, Result};

/// A curve is looked at in so many places, to find a look for "No value" that it does not have.
const PROBES: u32 = 32;
/// A scale says little if this share of its values, and at least so many, lie within this share of its range.
const MOST: f64 = 0.75;
const MIN_ALIKE: usize = 5;
const ALIKE: f64 = 0.03;

/// The scale that a channel's two keys ask for: `by` names a field, and `scale` may refine it or stand alone.
/// Where neither names a field, `usual` gives the chart's own scale.
pub fn source<T: Visual>(
    by: &Auto<String>,
    scale: &Auto<Scale<T>>,
    usual: impl FnOnce() -> Option<Rule<T>>,
) -> Option<Scale<T>> {
    let rule = scale.given().and_then(Scale::rule);
    let refining = rule.filter(|rule| rule.input().is_none() && !rule.has_form());
    let rule = match (by.given(), rule) {
        (Some(by), Some(rule)) if rule.input() == Some(by) => Rule { is_asked: true, ..rule.clone() },
        (Some(by), _) => Rule { of: Some(by.clone()), ..refining.cloned().unwrap_or_default() },
        (None, _) => match refining {
            Some(rule) => Rule { of: usual()?.of, ..rule.clone() },
            None => return scale.given().cloned().or_else(|| Some(Rule { is_default: true, ..usual()? }.into())),
        },
    };
    Some(rule.into())
}

pub fn encode<T: Visual>(scale: &Scale<T>, rows: &Rows, range: &dyn Range<T>) -> Result<Encoded<T>> {
    let rule = match scale {
        Scale::Constant(value) => return Ok(Encoded::constant(*value)),
        Scale::Rule(rule) => rule,
    };
    let encoded = match rule.input() {
        _ if rows.count == 0 => return Ok(Encoded::constant(range.neutral())),
        None if rule.product.is_some() => multiplied(rule, rows)?,
        None => {
            return Err(
                Error::usage("a scale needs `of`").with_hint("name the field that it maps, as in { of = \"degree\" }")
            );
        }
        Some("none") if !rule.has_form() => return Ok(Encoded::constant(range.neutral())),
        Some(name) if rule.optional && rows.field(name).is_none() => {
            Encoded::constant(rule.missing.or(rule.otherwise).unwrap_or_else(|| range.neutral()))
        }
        Some(name) => Training { rule, rows, range, series: rows.lookup(name)? }.encode()?,
    };
    if rule.min.is_none() && rule.max.is_none() || !rule.has_form() {
        return Ok(encoded);
    }
    let [min, max] = [rule.min.unwrap_or(f64::MIN), rule.max.unwrap_or(f64::MAX)];
    Ok(encoded.map(move |value| {
        value.to_number().and_then(|number| T::from_number(number.max(min).min(max))).unwrap_or(value)
    }))
}

fn multiplied<T: Visual>(rule: &Rule<T>, rows: &Rows) -> Result<Encoded<T>> {
    let range = Linear { ends: [1.0, 2.0], neutral: 1.0 };
    let factors =
        rule.product.iter().flatten().map(|factor| encode(factor, rows, &range)).collect::<Result<Vec<_>>>()?;
    let products = (0..rows.count).map(|row| factors.iter().map(|factor| factor.at(row)).product()).collect();
    let titles: Vec<&str> = factors.iter().filter_map(|factor| Some(factor.guide.as_ref()?.title.as_str())).collect();
    let name = titles.join(" \u{d7} ");
    let guide = Guide {
        field: Field::Chart(name.clone()),
        title: rule.title.clone().unwrap_or_else(|| name.clone()),
        name,
        is_titled: rule.title.is_some(),
        is_default: false,
        is_chosen: false,
        flags_missing: false,
        domain: Domain::Numbers(Numbers::new(products, |row| rows.is_drawn(row), Spacing::Unnumbered)),
    };
    Ok(Encoded::of_numbers(guide, T::FALLBACK, |product| T::from_number(product).unwrap_or(T::FALLBACK)))
}

/// A scale on its way to fitting its input.
pub struct Training<'a, T> {
    pub rule: &'a Rule<T>,
    pub rows: &'a Rows<'a>,
    pub range: &'a dyn Range<T>,
    pub series: Series<'a>,
}

impl<T: Visual> Training<'_, T> {
    pub fn encode(&self) -> Result<Encoded<T>> {
        match self.rule {
            Rule { table: Some(table), .. } => Ok(self.look_up(&table.0)),
            Rule { steps: Some(steps), .. } => Ok(self.step(steps)),
            Rule { line: Some(line), .. } => Ok(self.interpolate(line)),
            _ => self.fit(),
        }
    }

    /// For a scale with no form of its own, which takes its looks from the channel.
    fn fit(&self) -> Result<Encoded<T>> {
        let Self { rule, rows, range, series } = self;
        let wants_numbers = rule.domain.is_some() || rule.abs || rule.log || rule.age_of.is_some();
        let has_number = || (0..rows.count).any(|row| series.column.number(row).is_some());
        let is_continuous = rule.scheme.map_or(series.is_quantity(), |scheme| scheme.is_continuous() && has_number());
        if !wants_numbers && !is_continuous {
            let categories = series.categories();
            if let Some(palette) = range.for_categories(rows, series, &categories, rule)? {
                return Ok(self.classified(categories, palette));
            }
        }
        let mut numbers = self.numbers();
        if numbers.values.iter().all(|value| value.is_nan())
            && (0..rows.count).any(|row| !series.column.is_missing(row))
        {
            return Err(Error::usage(format!(
                "`{}` has no numbers, but this scale needs a numeric field",
                series.name
            ))
            .with_hint("`netposter inspect` lists each attribute's type"));
        }
        if !wants_numbers
            && matches!(series.field, Field::Attribute(_))
            && p_values::are_p_values(&series.name, numbers.extent)
        {
            rows.context.log.notice(format!(
                "`{}` holds p-values, so it is shown as \u{2212}log10 and the most significant stand out; give the scale a `domain` to keep it linear",
                series.name
            ));
            numbers = Numbers::new(p_values::neglog(&numbers.values), |row| rows.is_drawn(row), Spacing::NegLog);
        }
        numbers.domain = rule.domain.unwrap_or(numbers.domain);
        if let Some(curve) = range.for_numbers(&mut numbers, rule) {
            self.tell_if_mostly_alike(&numbers);
            return Ok(self.continuous(numbers, curve));
        }
        let bins = numbers.binned(range.steps());
        let palette = range.for_categories(rows, series, &bins, rule)?.unwrap_or_default();
        Ok(self.classified(bins, palette))
    }

    /// A few far values can leave all the others with next to one look.
    fn tell_if_mostly_alike(&self, numbers: &Numbers) {
        if self.rule.is_default || !matches!(self.series.field, Field::Attribute(_) | Field::Summary(_)) {
            return;
        }
        let mut shares: Vec<f64> =
            numbers.values.iter().filter(|value| !value.is_nan()).map(|&value| numbers.share(value)).collect();
        shares.sort_by(f64::total_cmp);
        let most = (shares.len() as f64 * MOST).ceil() as usize;
        let are_alike = |run: &[f64]| run[most - 1] > run[0] && run[most - 1] - run[0] < ALIKE;
        if most >= MIN_ALIKE && shares.windows(most).any(are_alike) {
            self.rows.context.log.notice(format!(
                "most values of `{}` look alike beside a few far ones; give its scale `log = true` or a `domain`",
                self.series.name
            ));
        }
    }

    fn numbers(&self) -> Numbers {
        let Self { rule, rows, series, .. } = self;
        let column = &*series.column;
        let today = rule.age_of.as_ref().map(|_| rows.context.as_of().unwrap_or(0).div_euclid(SECONDS_PER_DAY));
        let read = |row: usize| match today {
            Some(today) => column.date(row).map(|date| (today - date.div_euclid(SECONDS_PER_DAY)) as f64),
            None if rule.has_form() && matches!(column.values, Values::Boolean(_)) => None,
            None => column.number(row),
        };
        let mut values: Vec<f64> = (0..rows.count).into_par_iter().map(|row| read(row).unwrap_or(f64::NAN)).collect();
        let bad = (0..rows.count).filter(|&row| values[row].is_nan() && !column.is_missing(row)).count();
        if bad > 0 {
            let kind = if today.is_some() { "a date" } else { "a number" };
            let text = format!("the {}' `{}` is not {kind} in {}", rows.noun(), series.name, counted(bad, "value"));
            if rule.has_form() {
                rows.context.log.warn(text + "; the default was used");
            } else {
                rows.context.log.notice(text);
            }
        }
        if let Some(measure) = rows.stand_in(series) {
            for (own, measure) in values.iter_mut().zip(measure).filter(|(own, _)| own.is_nan()) {
                *own = measure;
            }
        }
        for value in values.iter_mut().filter(|value| !value.is_nan()) {
            *value = if rule.abs { value.abs() } else { *value }.max(rule.at_least.unwrap_or(f64::MIN));
        }
        let is_date = today.is_none() && matches!(column.values, Values::Date(_));
        let spacing = if rule.log {
            Spacing::LogOfNext
        } else if matches!(series.field, Field::NegLog(_)) {
            Spacing::NegLog
        } else if is_date {
            Spacing::Dates
        } else {
            Spacing::Even
        };
        Numbers::new(values, |row| rows.is_drawn(row), spacing)
    }

    fn guide(&self, domain: Domain, flags_missing: bool) -> Guide {
        let Self { rule, rows, series, .. } = self;
        let mut name = series.name.clone();
        let mut title = series.title.clone();
        let column = &*series.column;
        let is_negative = |row: usize| column.number(row).is_some_and(|number| number < 0.0);
        if rule.abs && (0..rows.count).into_par_iter().any(is_negative) {
            name = format!("|{name}|");
            title = format!("|{title}|");
        }
        if matches!(domain, Domain::Numbers(Numbers { spacing: Spacing::Log, .. })) {
            title += " (log scale)";
        }
        Guide {
            field: series.field.clone(),
            name,
            title: rule.title.clone().unwrap_or(title),
            is_titled: rule.title.is_some(),
            is_default: rule.is_default,
            is_chosen: rule.is_default || !rule.has_form() && rule.min.is_none() && rule.max.is_none(),
            flags_missing,
            domain,
        }
    }

    /// The look of rows with no value, and whether their marks must show it. It is never one of the scale's ends.
    fn missing(&self, shown: &[T], is_continuous: bool) -> (T, bool) {
        let rule = self.rule;
        // For steps, `else` is the top of the scale.
        let otherwise = if rule.steps.is_none() || rule.optional { rule.otherwise } else { None };
        let own = rule.missing.or(otherwise).or_else(|| self.range.missing(shown, is_continuous));
        own.map_or_else(|| (self.range.flagged(shown), true), |value| (value, false))
    }

    /// Whether rows with no value are left plain, and out of the legend.
    fn leaves_plain(&self) -> bool {
        self.rule.missing.is_none() && self.rule.otherwise.is_none() && self.rows.is_plain_without(&self.series)
    }

    fn continuous(&self, mut numbers: Numbers, curve: Curve<T>) -> Encoded<T> {
        if numbers.missing > 0 && self.leaves_plain() {
            numbers.missing = 0;
            return Encoded::of_numbers(self.guide(Domain::Numbers(numbers), false), self.range.neutral(), curve);
        }
        let along = (0..=PROBES).map(|step| curve(numbers.at_share(f64::from(step) / f64::from(PROBES))));
        let (missing, is_flagged) = self.missing(&along.collect::<Vec<_>>(), true);
        Encoded::of_numbers(self.guide(Domain::Numbers(numbers), is_flagged), missing, curve)
    }

    /// `palette` has a look for each category.
    pub fn classified(&self, categories: Categories, palette: Palette<T>) -> Encoded<T> {
        let mut classes = classes(self.rows, &categories, &palette);
        let used = classes.classes.iter().zip(&palette).filter(|(class, _)| class.count > 0);
        let (mut missing, mut is_flagged) =
            self.missing(&used.map(|(_, (value, _))| *value).collect::<Vec<_>>(), false);
        let rest = classes.classes.len() - 1;
        if classes.classes[rest].count > 0 && self.leaves_plain() {
            missing = self.range.neutral();
            is_flagged = false;
            if self.series.field == Field::Cycle {
                classes.classes[rest].caption = "None".into();
            } else {
                classes.classes[rest].role = ClassRole::Unlisted;
            }
        } else if self.series.grouping.is_some() && !self.rule.has_form() {
            // A node in no community lacks no value: it is one of the others.
            missing = self.range.neutral();
            is_flagged = false;
            classes.classes[rest].role = ClassRole::Other;
        } else if self.rule.optional && self.rule.missing.is_none() && self.rule.otherwise.is_some() {
            classes.classes[rest].role = palette.last().map_or(ClassRole::Unlisted, |(_, role)| {
                if *role == ClassRole::Listed { ClassRole::Missing } else { *role }
            });
        }
        let values = palette.into_iter().map(|(value, _)| value).chain([missing]).collect();
        Encoded::of_classes(self.guide(Domain::Classes(classes), is_flagged), values)
    }

    fn look_up(&self, table: &[(String, T)]) -> Encoded<T> {
        let found = self.series.categories();
        let entry = |text: &String| {
            let exact = table.iter().position(|(key, _)| key == text);
            exact
                .or_else(|| table.iter().position(|(key, _)| key.eq_ignore_ascii_case(text.trim())))
                .unwrap_or(table.len()) as u32
        };
        // A community has no name yet, but a number.
        let numbered =
            |(number, name): (usize, &String)| if name.is_empty() { entry(&number.to_string()) } else { entry(name) };
        let entries: Vec<u32> = (1..).zip(&found.names).map(numbered).collect();
        if self.rule.is_asked && entries.iter().all(|&entry| entry as usize == table.len()) {
            let keys: Vec<&str> = table.iter().map(|(key, _)| key.as_str()).collect();
            self.rows.context.log.notice(format!(
                "`{}` has none of the values that the preset's scale tells apart (`{}`), so all look alike; give \
                 the scale a `table` of your own with --set",
                self.series.name,
                keys.join("`, `")
            ));
        }
        let of = found.of.iter().map(|category| Some(entries[(*category)? as usize])).collect();
        let (other, role) = match self.rule.names.first() {
            Some(name) if name.is_empty() => ("Other", ClassRole::Unlisted),
            Some(name) => (name.as_str(), ClassRole::Listed),
            None => ("Other", ClassRole::Other),
        };
        let names = table.iter().map(|(key, _)| key.clone()).chain([other.into()]).collect();
        let rest = (self.rule.otherwise.unwrap_or(T::FALLBACK), role);
        let palette = table.iter().map(|(_, value)| (*value, ClassRole::Listed)).chain([rest]).collect();
        self.classified(Categories { of, names, order: found.order }, palette)
    }

    fn eased(&self) -> impl Fn(f64) -> f64 + use<T> {
        let is_log = self.rule.log;
        move |number| if is_log { libm::log10(number.max(0.0) + 1.0) } else { number }
    }

    /// The input that `eased` turns into this.
    fn uneased(&self, number: f64) -> f64 {
        if self.rule.log { libm::exp10(number) - 1.0 } else { number }
    }

    fn step(&self, steps: &[(f64, T)]) -> Encoded<T> {
        let limits: Vec<String> = steps.iter().map(|step| short_number(self.uneased(step.0))).collect();
        let mut names = step_names(&limits, if self.rule.age_of.is_some() { " days" } else { "" });
        let past = self.rule.otherwise.unwrap_or(steps[steps.len() - 1].1);
        let mut palette: Palette<T> =
            steps.iter().map(|step| step.1).chain([past]).map(|value| (value, ClassRole::Listed)).collect();
        for ((name, (_, role)), own) in names.iter_mut().zip(&mut palette).zip(&self.rule.names) {
            if own.is_empty() { *role = ClassRole::Unlisted } else { name.clone_from(own) }
        }
        let eased = self.eased();
        let place =
            |&number: &f64| (!number.is_nan()).then(|| steps.partition_point(|step| step.0 < eased(number)) as u32);
        let of = self.numbers().values.iter().map(place).collect();
        self.classified(Categories { of, names, order: Order::Rising }, palette)
    }

    fn interpolate(&self, line: &[(f64, T)]) -> Encoded<T> {
        let mut numbers = self.numbers();
        if line.len() > 1 {
            numbers.domain = [line[0].0, line[line.len() - 1].0].map(|end| self.uneased(end));
        }
        let rise = |from: &(f64, T), to: &(f64, T)| to.1.to_number().partial_cmp(&from.1.to_number());
        let turns = line.windows(3).filter(|points| rise(&points[0], &points[1]) != rise(&points[1], &points[2]));
        numbers.turns = turns.map(|points| self.uneased(points[1].0)).collect();
        let eased = self.eased();
        let line = line.to_vec();
        let curve = move |number: f64| {
            let number = eased(number);
            let next = line.partition_point(|point| point.0 < number).min(line.len() - 1);
            let from = line[next.saturating_sub(1)];
            let to = line[next];
            if number >= to.0 || next == 0 { to.1 } else { from.1.toward(to.1, (number - from.0) / (to.0 - from.0)) }
        };
        self.continuous(numbers, Box::new(curve))
    }
}

/// The categories with their counts, and a last class for the rows that have none.
pub fn classes<T>(rows: &Rows, categories: &Categories, palette: &Palette<T>) -> Classes {
    let class = |name: &str, role| Class {
        name: name.into(),
        caption: name.into(),
        nickname: name.into(),
        is_named_after_nodes: false,
        count: 0,
        role,
    };
    let present = categories.names.iter().zip(palette).map(|(name, (_, role))| class(name, *role));
    let mut classes: Vec<Class> = present.chain([class("No value", ClassRole::Missing)]).collect();
    let rest = classes.len() as u32 - 1;
    let of: Vec<u32> = categories.of.iter().map(|category| category.unwrap_or(rest)).collect();
    for row in (0..rows.count).filter(|&row| rows.is_drawn(row)) {
        classes[of[row] as usize].count += 1;
    }
    if categories.order == Order::None {
        class_names::name(rows, &of, &mut classes[..rest as usize]);
    }
    Classes { of: Arc::new(of), classes, order: categories.order }
}

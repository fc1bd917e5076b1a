//! The looks that each channel has to offer, for a scale that names its input and leaves the rest open.

use rayon::prelude::*;

use super::encoded::ClassRole;
use super::field::{Rows, Series};
use super::numbers::Numbers;
use crate::Result;
use crate::analysis::{Categories, Order};
use crate::base::vocabulary::{Dash, NodeShape};
use crate::design::edges::{RATIO_FOR_FOUR_SAMPLES, THINNEST, WIDTH_POWER, Widening};
use crate::style::scale::{DashPattern, Rule, Visual};
use crate::style::settings::Amount;

pub type Curve<T> = Box<dyn Fn(f64) -> T + Send + Sync>;
/// Each category's look, and how the legend lists it.
pub type Palette<T> = Vec<(T, ClassRole)>;

/// A mark with no value is this share of the smallest that has one.
const MISSING_SHARE: f32 = 0.75;

pub trait Range<T> {
    /// For rows that belong to no listed category.
    fn neutral(&self) -> T;

    /// For rows with no value, where the others have these looks. None leaves it to the mark to show.
    fn missing(&self, _shown: &[T], _is_continuous: bool) -> Option<T> {
        None
    }

    /// The value under a mark that shows by itself that it has none.
    fn flagged(&self, _shown: &[T]) -> T {
        self.neutral()
    }

    /// How many looks there are to sort numbers into, for a channel that has no curve.
    fn steps(&self) -> usize {
        0
    }

    fn for_categories(
        &self,
        _rows: &Rows,
        _series: &Series,
        _categories: &Categories,
        _rule: &Rule<T>,
    ) -> Result<Option<Palette<T>>> {
        Ok(None)
    }

    /// It may change the domain and the spacing of `numbers` to suit.
    fn for_numbers(&self, _numbers: &mut Numbers, _rule: &Rule<T>) -> Option<Curve<T>> {
        None
    }
}

/// For each of the first `count` categories, its place among `size` looks. `wanted` gives the places that some have had.
pub fn places(count: usize, size: usize, wanted: &[Option<usize>], reserved: usize) -> Vec<usize> {
    let mut is_taken = vec![false; size];
    let mut claim = |place: &usize| is_taken.get_mut(*place).is_some_and(|taken| !std::mem::replace(taken, true));
    let kept: Vec<_> = (0..count).map(|category| wanted.get(category).copied().flatten().filter(&mut claim)).collect();
    // A newcomer takes the place of an absent category only when no other is left.
    let mut free = (reserved..size).chain(0..reserved).filter(|place| claim(place));
    kept.into_iter().filter_map(|place| place.or_else(|| free.next())).collect()
}

/// The places that `palette.order` gives these categories, and how many places it names.
pub fn ordered_places(rows: &Rows, name: &str, categories: &Categories) -> (Vec<Option<usize>>, usize) {
    let order = rows.context.settings.palette.order.get(name).map_or(&[][..], Vec::as_slice);
    let place = |name: &String| order.iter().position(|known| known == name && !name.is_empty());
    (categories.names.iter().map(place).collect(), order.len())
}

/// A few looks that differ in kind, such as shapes or dashes.
pub struct Symbols<T> {
    /// The first is the plainest. It goes to "Other", where there is such an entry.
    pub looks: Vec<T>,
    pub missing: Option<T>,
    /// Whether the first goes to no category even where there is no "Other".
    pub keeps_first: bool,
}

impl<T: Copy> Symbols<T> {
    pub fn palette(&self, rows: &Rows, name: &str, categories: &Categories, has_rest: bool) -> Palette<T> {
        let count = categories.names.len();
        let own = &self.looks[usize::from(has_rest || count > self.looks.len())..];
        let (wanted, reserved) =
            if categories.order == Order::None { ordered_places(rows, name, categories) } else { (Vec::new(), 0) };
        let listed = places(count.min(own.len()), own.len(), &wanted, reserved.min(own.len()));
        let look = |category: usize| {
            listed.get(category).map_or((self.looks[0], ClassRole::Other), |&place| (own[place], ClassRole::Listed))
        };
        (0..count).map(look).collect()
    }
}

impl<T: Copy> Range<T> for Symbols<T> {
    fn neutral(&self) -> T {
        self.looks[0]
    }

    fn missing(&self, _: &[T], _: bool) -> Option<T> {
        self.missing
    }

    fn steps(&self) -> usize {
        self.looks.len().min(5)
    }

    fn for_categories(
        &self,
        rows: &Rows,
        series: &Series,
        categories: &Categories,
        _: &Rule<T>,
    ) -> Result<Option<Palette<T>>> {
        let has_rest = series.grouping.is_some() && categories.of.contains(&None);
        Ok(Some(self.palette(rows, &series.name, categories, has_rest)))
    }
}

/// A saltire, ×, stands for no value.
pub fn shapes(hold_text: bool) -> Symbols<NodeShape> {
    if hold_text {
        let looks = vec![
            NodeShape::Square,
            NodeShape::Disc,
            NodeShape::Hexagon,
            NodeShape::Diamond,
            NodeShape::Pentagon,
            NodeShape::Triangle,
        ];
        return Symbols { looks, missing: Some(NodeShape::TriangleDown), keeps_first: false };
    }
    Symbols {
        looks: NodeShape::ALL.into_iter().filter(|&shape| shape != NodeShape::Saltire).collect(),
        missing: Some(NodeShape::Saltire),
        keeps_first: false,
    }
}

/// In widths of a usual line. Sparse dots stand for no value.
pub fn dashes() -> Symbols<DashPattern> {
    let dash = |on: f32, off: f32| DashPattern(Some(Dash { on, off }));
    Symbols {
        looks: vec![DashPattern(None), dash(4.0, 2.0), dash(1.0, 1.2), dash(9.0, 2.0), dash(3.0, 5.0)],
        missing: Some(DashPattern(Some(SPARSE_DOTS))),
        keeps_first: false,
    }
}

pub const SPARSE_DOTS: Dash = Dash { on: 0.8, off: 3.5 };

/// For a scale whose own table gives every look.
pub struct Plain;

impl<T: Visual> Range<T> for Plain {
    fn neutral(&self) -> T {
        T::FALLBACK
    }
}

/// A number that runs evenly between two ends, which a scale's `min` and `max` replace.
pub struct Linear {
    pub ends: [f64; 2],
    pub neutral: f64,
}

impl<T: Visual> Range<T> for Linear {
    fn neutral(&self) -> T {
        T::from_number(self.neutral).unwrap_or(T::FALLBACK)
    }

    fn for_numbers(&self, numbers: &mut Numbers, rule: &Rule<T>) -> Option<Curve<T>> {
        let from = T::from_number(rule.min.unwrap_or(self.ends[0]))?;
        let to = T::from_number(rule.max.unwrap_or(self.ends[1]))?;
        let numbers = numbers.clone();
        Some(Box::new(move |number| from.toward(to, numbers.share(number))))
    }
}

/// A diameter or a width. It grows with the value, and in proportion to it while that keeps within a ratio of the
/// largest to the smallest.
#[derive(Clone, Copy)]
pub enum Magnitude {
    /// The area grows evenly from the smallest diameter.
    Area { smallest: f64, max_ratio: f64 },
    /// The usual line is 1 wide.
    Width(Widening),
}

impl Range<Amount> for Magnitude {
    fn neutral(&self) -> Amount {
        Amount(if let Self::Area { smallest, .. } = *self { smallest as f32 } else { 1.0 })
    }

    fn flagged(&self, shown: &[Amount]) -> Amount {
        let smallest = shown.iter().map(|amount| amount.0).filter(|&amount| amount > 0.0).reduce(f32::min);
        smallest.map_or(self.neutral(), |smallest| Amount(smallest * MISSING_SHARE))
    }

    fn for_numbers(&self, numbers: &mut Numbers, rule: &Rule<Amount>) -> Option<Curve<Amount>> {
        let is_area = matches!(self, Self::Area { .. });
        let max_ratio = match *self {
            Self::Area { max_ratio, .. } => max_ratio,
            Self::Width(widening) => {
                // Most edges have the least weight and add nothing, so their powers are not worked out.
                let over_least = numbers
                    .values
                    .par_iter()
                    .filter(|&&value| value != numbers.domain[0] || numbers.domain[0] == numbers.domain[1]);
                let shares = over_least.map(|&value| libm::pow(numbers.share(value), WIDTH_POWER));
                // Whole numbers are summed, so that the order of the rows plays no part.
                let thousandths: u64 = shares.map(|share| (share * 1000.0) as u64).sum();
                widening.max_ratio(thousandths as f32 / 1000.0).into()
            }
        };
        let grown = |ratio: f64| if is_area { ratio * ratio } else { ratio };
        let [min, max] = numbers.domain;
        let natural = if min == max {
            1.0
        } else if min > 0.0 && max > min {
            max / min
        } else if min == 0.0 && numbers.are_whole && is_area {
            // A count from zero: one edge should not look like a hub.
            max + 1.0
        } else {
            f64::MAX
        };
        let ratio = rule
            .min
            .zip(rule.max)
            .map_or(natural.min(grown(max_ratio.max(1.0))), |(min, max)| grown(max / min.max(max / 1e3)));
        let smallest = match (rule.min, rule.max, *self) {
            (Some(min), max, _) => min.max(max.unwrap_or(0.0) / 1e3),
            (None, Some(max), _) => max / if is_area { ratio.sqrt() } else { ratio },
            (None, None, Self::Area { smallest, .. }) => smallest,
            (None, None, Self::Width(_)) => (1.0 / ratio.sqrt()).max(THINNEST.into()),
        };
        if !is_area && ratio > RATIO_FOR_FOUR_SAMPLES {
            numbers.turns.extend(numbers.round_value_near(0.6));
        }
        let numbers = numbers.clone();
        Some(Box::new(move |number| {
            let share = numbers.share(number);
            let factor = if is_area {
                (1.0 + (ratio - 1.0) * share).sqrt()
            } else if share == 0.0 {
                1.0
            } else {
                1.0 + (ratio - 1.0) * libm::pow(share, WIDTH_POWER)
            };
            Amount::from_number(smallest * factor).unwrap_or(Amount::FALLBACK)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_category_keeps_its_place_and_a_newcomer_spares_those_of_the_absent() {
        assert_eq!(places(3, 5, &[Some(2), None, Some(0)], 3), [2, 3, 0]);
        assert_eq!(places(3, 3, &[Some(2), None, Some(0)], 3), [2, 1, 0]);
        assert_eq!(places(2, 3, &[Some(7), Some(0)], 0), [1, 0]);
    }
}

//! A scale's input as numbers, and the round values that a legend shows of them.

use std::sync::Arc;

use crate::analysis::{Categories, Order};
use crate::base::rounding::{decimal, round_numbers, round_steps};
use crate::base::statistics::median;
use crate::base::wording::short_number;
use crate::network::{SECONDS_PER_DAY, SECONDS_PER_YEAR, date_text, parse_date};

#[derive(Clone, Debug)]
pub struct Numbers {
    /// For each row; NaN is missing.
    pub values: Arc<Vec<f64>>,
    /// The smallest and the largest among the rows that are drawn.
    pub extent: [f64; 2],
    pub missing: usize,
    pub are_whole: bool,
    /// The values at the two ends of the scale's range. The first may be the larger.
    pub domain: [f64; 2],
    pub spacing: Spacing,
    /// The values that a legend must show, such as those where the scale turns back.
    pub turns: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Even,
    Log,
    /// By log(x + 1), which takes a zero.
    LogOfNext,
    Dates,
    /// The numbers are −log10 of p-values, and the legend shows the p-values.
    NegLog,
    /// The numbers mean nothing to a reader, who is shown the two ends alone.
    Unnumbered,
}

impl Numbers {
    pub fn new(values: Vec<f64>, is_drawn: impl Fn(usize) -> bool, spacing: Spacing) -> Self {
        let mut extent = [f64::INFINITY, f64::NEG_INFINITY];
        let mut missing = 0;
        let mut are_whole = true;
        let mut last = f64::NAN;
        for (row, &value) in values.iter().enumerate() {
            // Millions of weights are often all but equal.
            if value == last || !is_drawn(row) {
                continue;
            }
            last = value;
            missing += usize::from(value.is_nan());
            extent = [extent[0].min(value), extent[1].max(value)];
            are_whole = are_whole && (value.is_nan() || value.fract() == 0.0);
        }
        if extent[0] > extent[1] {
            extent = [f64::NAN; 2];
        }
        Self { values: Arc::new(values), extent, missing, are_whole, domain: extent, spacing, turns: Vec::new() }
    }

    /// With a long tail, an even scale would give nearly every row its first value.
    pub fn is_skewed(&self) -> bool {
        let [min, max] = self.extent;
        let mut present: Vec<f64> = self.values.iter().copied().filter(|value| (min..=max).contains(value)).collect();
        min > 0.0 && median(&mut present, f64::total_cmp).is_some_and(|median| median - min < (max - min) / 10.0)
    }

    fn eased(&self, value: f64) -> f64 {
        match self.spacing {
            Spacing::Log => libm::log(value.max(f64::MIN_POSITIVE)),
            Spacing::LogOfNext => libm::log1p(value.max(0.0)),
            // Halved, so that no difference overflows.
            _ => value / 2.0,
        }
    }

    /// How far along the domain the value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let [from, to] = self.domain.map(|end| self.eased(end));
        if from == to { 0.5 } else { ((self.eased(value) - from) / (to - from)).clamp(0.0, 1.0) }
    }

    pub fn at_share(&self, share: f64) -> f64 {
        let [from, to] = self.domain.map(|end| self.eased(end));
        let eased = from + (to - from) * share;
        match self.spacing {
            Spacing::Log => libm::exp(eased),
            Spacing::LogOfNext => libm::expm1(eased),
            _ => eased * 2.0,
        }
    }

    /// With as many digits as it takes to read the value back.
    pub fn text(&self, value: f64) -> String {
        match self.spacing {
            Spacing::Dates => date_text(value as i64).trim_end_matches("-01-01").into(),
            Spacing::NegLog => super::p_values::text(value),
            Spacing::Unnumbered => (if value <= self.extent[0] { "least" } else { "most" }).into(),
            // Years take no comma.
            _ if value.fract() == 0.0 && self.extent.iter().all(|end| (1000.0..2200.0).contains(end)) => {
                value.to_string()
            }
            _ if value.fract() != 0.0 && (1e-4..1e9).contains(&value.abs()) => {
                (value as f32).to_string().replace('-', "\u{2212}")
            }
            _ => short_number(value),
        }
    }

    /// Round values within the domain, rising, for a bar. Zero is one of them wherever the domain holds it.
    pub fn ticks(&self) -> Vec<f64> {
        let [min, max] = [self.domain[0].min(self.domain[1]), self.domain[0].max(self.domain[1])];
        let ticks = match self.spacing {
            Spacing::Log | Spacing::LogOfNext if max > min.max(1e-300) * 30.0 => {
                powers(if min > 0.0 { min } else { max.min(100.0) / 100.0 }, max)
            }
            _ => self.round_values(min, max, 5),
        };
        if ticks.len() < 2 { distinct(vec![min, max]) } else { ticks }
    }

    /// A few round values that the rows span, rising: one near each end, and one between.
    pub fn samples(&self) -> Vec<f64> {
        let [min, max] = self.extent;
        if min.is_nan() {
            return Vec::new();
        }
        let round = self.round_values(min, max, 10);
        let (Some(&first), Some(&last)) = (round.first(), round.last()) else { return distinct(vec![min, max]) };
        // Where the values start far under the first round one, a finer one stands for the smallest.
        let is_far = min > 0.0 && first > min * 1.5 && self.spacing != Spacing::Dates;
        let finer = if is_far { self.round_values(min, min * 2.0, 4).first().copied() } else { None };
        let first = finer.unwrap_or(first);
        let off_quarter = |value: &f64| (value - (first * 0.75 + last * 0.25)).abs();
        let middle = round
            .iter()
            .copied()
            .filter(|&value| value > first)
            .min_by(|a, b| off_quarter(a).total_cmp(&off_quarter(b)));
        let ends = [first, middle.unwrap_or(last), last];
        distinct(ends.into_iter().chain(self.turns.iter().copied().filter(|turn| (min..=max).contains(turn))).collect())
    }

    /// The round value that lies nearest to this share of the domain.
    pub fn round_value_near(&self, share: f64) -> Option<f64> {
        let distance = |value: &f64| (self.share(*value) - share).abs();
        self.round_values(self.extent[0], self.extent[1], 10)
            .into_iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// No more than about `count` values at a round step, from `min` to `max`.
    fn round_values(&self, min: f64, max: f64, count: usize) -> Vec<f64> {
        match self.spacing {
            Spacing::Unnumbered => distinct(vec![min, max]),
            Spacing::Dates if max - min > 2.5 * SECONDS_PER_YEAR => {
                let [first, last] = [min, max].map(|seconds| 1970.0 + seconds / SECONDS_PER_YEAR);
                let new_years = multiples(first, last, count, true)
                    .into_iter()
                    .filter_map(|year| parse_date(&format!("{year:04}-01-01")));
                new_years.map(|seconds| seconds as f64).filter(|seconds| (min..=max).contains(seconds)).collect()
            }
            Spacing::Dates => multiples(min / SECONDS_PER_DAY as f64, max / SECONDS_PER_DAY as f64, count.min(3), true)
                .into_iter()
                .map(|day| day * SECONDS_PER_DAY as f64)
                .collect(),
            Spacing::NegLog => multiples(min, max, count, true),
            _ => multiples(min, max, count, self.are_whole),
        }
    }

    /// The rows in at most `count` steps, for a channel that has only so many looks.
    pub fn binned(&self, count: usize) -> Categories {
        let [min, max] = self.extent;
        let mut limits = distinct(self.values.iter().copied().filter(|value| (min..=max).contains(value)).collect());
        let names = if limits.len() <= count {
            limits.iter().map(|&value| self.text(value)).collect()
        } else {
            let inner = |steps: usize| {
                self.round_values(min, max, steps).into_iter().filter(|&limit| limit < max).collect::<Vec<_>>()
            };
            limits = (1..=count)
                .rev()
                .map(inner)
                .find(|limits| (1..count).contains(&limits.len()))
                .unwrap_or_else(|| vec![min.midpoint(max)]);
            step_names(&limits.iter().map(|&limit| self.text(limit)).collect::<Vec<_>>(), "")
        };
        let place =
            |value: f64| limits.partition_point(|&limit| limit < value).min(names.len().saturating_sub(1)) as u32;
        let of =
            self.values.iter().map(|&value| (!value.is_nan() && !names.is_empty()).then(|| place(value))).collect();
        Categories { of, names, order: Order::Rising }
    }
}

/// A name for the values up to each limit, and for those past the last.
pub fn step_names(limits: &[String], unit: &str) -> Vec<String> {
    let past = limits.last().map(|last| format!("> {last}{unit}"));
    limits.iter().map(|limit| format!("\u{2264} {limit}{unit}")).chain(past).collect()
}

fn distinct(mut values: Vec<f64>) -> Vec<f64> {
    values.retain(|value| !value.is_nan());
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

/// The multiples from `min` to `max` of the finest round step that gives no more than `count` intervals.
fn multiples(min: f64, max: f64, count: usize, are_whole: bool) -> Vec<f64> {
    // Single precision would put a tenth just past a tenth.
    const SLACK: f64 = 1e-6;
    let finest = (max / count as f64 - min / count as f64).max(if are_whole { 1.0 } else { max.abs() * SLACK });
    if finest <= 0.0 {
        return distinct(vec![min]);
    }
    let Some((digit, power)) = round_steps(finest).find(|&(digit, power)| decimal(digit, power) >= finest) else {
        return distinct(vec![min]);
    };
    let step = decimal(digit, power);
    let [first, last] =
        [(min / step - SLACK).ceil(), (max / step + SLACK).floor()].map(|steps| steps.clamp(-1e15, 1e15) as i64);
    (first..=last).take(count + 1).map(|steps| decimal(steps * digit, power)).collect()
}

/// The powers of ten from `min` to `max`: at most five, at even steps.
fn powers(min: f64, max: f64) -> Vec<f64> {
    let all: Vec<f64> = round_steps(min)
        .filter(|(digit, _)| *digit == 1)
        .map(|(_, power)| decimal(1, power))
        .skip_while(|&value| value < min)
        .take_while(|&value| value <= max)
        .collect();
    if all.len() < 2 {
        return round_numbers(min).take_while(|&value| value <= max).collect();
    }
    all.iter().copied().step_by(all.len().div_ceil(5)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(values: &[f64]) -> Numbers {
        Numbers::new(values.to_vec(), |_| true, Spacing::Even)
    }

    #[test]
    fn samples_are_round_and_lie_among_the_values() {
        assert_eq!(numbers(&[1.0, 1826.0]).samples(), [1.0, 400.0, 1800.0]);
        assert_eq!(numbers(&[0.613, 0.787]).samples(), [0.62, 0.66, 0.78]);
        assert_eq!(numbers(&[1.0, 2.0]).samples(), [1.0, 2.0]);
        assert_eq!(numbers(&[f64::NAN]).samples(), [0.0; 0]);
    }

    #[test]
    fn ticks_hold_zero_and_follow_a_logarithm() {
        assert_eq!(numbers(&[-2.87, 2.87]).ticks(), [-2.0, 0.0, 2.0]);
        assert_eq!(Numbers { spacing: Spacing::Log, ..numbers(&[2.0, 3000.0]) }.ticks(), [10.0, 100.0, 1000.0]);
        assert_eq!(numbers(&[-f64::MAX, f64::MAX]).ticks(), [-1e308, 0.0, 1e308]);
    }

    #[test]
    fn bins_have_round_limits_unless_each_value_can_have_its_own() {
        let bins = numbers(&[0.5, 3.0, 5.0, 7.5, 11.0, f64::NAN]).binned(3);
        assert_eq!(bins.names, ["≤ 5", "≤ 10", "> 10"]);
        assert_eq!(bins.of, [Some(0), Some(0), Some(0), Some(1), Some(2), None]);
        assert_eq!(numbers(&[7.0, 2.0, 7.0]).binned(3).names, ["2", "7"]);
    }
}

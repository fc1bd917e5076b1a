//! P-values, which are read by their order of magnitude.

use crate::base::wording::three_digits;

const NAMES: [&str; 19] = [
    "benjamini",
    "bonferroni",
    "pfdrbh",
    "pbonferroni",
    "puncorrected",
    "pvalue",
    "pval",
    "padjust",
    "padj",
    "padjusted",
    "adjpval",
    "adjpvalue",
    "adjustedpvalue",
    "fdr",
    "qvalue",
    "qval",
    "fdrqval",
    "nompval",
    "pvaladj",
];

/// Whether a column of this name, with values of this extent, holds p-values.
pub fn are_p_values(name: &str, [min, max]: [f64; 2]) -> bool {
    let letters: String = name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
    NAMES.contains(&letters.as_str()) && min >= 0.0 && max <= 1.0
}

/// −log10 of each. A zero was too small for its program, so it counts as a tenth of the smallest other value.
pub fn neglog(values: &[f64]) -> Vec<f64> {
    let smallest = values.iter().copied().filter(|&value| value > 0.0).fold(1.0, f64::min);
    let of = |&value: &f64| if value == 0.0 { 1.0 - libm::log10(smallest) } else { 0.0 - libm::log10(value) };
    values.iter().map(of).collect()
}

/// The p-value that has this −log10.
pub fn text(neglog: f64) -> String {
    if neglog < 3.5 {
        return three_digits(libm::exp10(-neglog)).to_string();
    }
    let power = (neglog - 1e-9).ceil();
    format!("{}e\u{2212}{power}", (libm::exp10(power - neglog) * 10.0).round() / 10.0)
}

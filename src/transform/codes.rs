//! Labels without the codes that databases add to names, as in `Holt, Ida (57207794433)` or `GO:0006281~DNA repair`.
//!
//! The ids keep their codes, so two people of one name stay two nodes.

use std::collections::HashMap;

use crate::network::{Network, Values};

const LABEL: &str = "label";
/// With fewer digits, it could be a year or a count that the reader needs.
const MIN_DIGITS: usize = 5;

fn is_code(text: &str) -> bool {
    !text.contains(' ') && text.chars().filter(char::is_ascii_digit).count() >= MIN_DIGITS
}

fn without_code(id: &str) -> &str {
    let split = id.strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
    let split = split.or_else(|| id.split_once('~').map(|(code, name)| (name, code)));
    match split {
        Some((name, code)) if is_code(code) && name.contains(char::is_alphabetic) => name,
        _ => id,
    }
}

/// Each id without its code, unless only the code tells it from another.
fn labels(ids: &[String]) -> Vec<&str> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for id in ids {
        *counts.entry(without_code(id)).or_default() += 1;
    }
    ids.iter().map(|id| if counts[without_code(id)] == 1 { without_code(id) } else { id }).collect()
}

/// Such labels for a network, and how many of them differ from their ids.
pub struct Shortened {
    labels: Values,
    pub count: usize,
}

impl Shortened {
    /// None if the nodes have labels already, or if no code can go.
    pub fn of(network: &Network) -> Option<Self> {
        let has_labels = network.label_attribute.is_some() || network.node_attributes.find(LABEL).is_some();
        if has_labels || network.ids.iter().all(|id| without_code(id) == id) {
            return None;
        }
        let labels = labels(&network.ids);
        let count = labels.iter().zip(&network.ids).filter(|(label, id)| label != id).count();
        if count == 0 {
            return None;
        }
        Some(Self { labels: Values::texts(labels.into_iter().map(Some)), count })
    }

    pub fn give_to(self, network: &mut Network) {
        network.node_attributes.set(LABEL, self.labels);
        network.label_attribute = Some(LABEL.into());
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_code_goes_unless_it_tells_two_names_apart() {
        let cases = [
            ("Holt, Ida (57207794433)", "Holt, Ida"),
            ("DNA repair (GO:0006281)", "DNA repair"),
            ("GO:0000278~mitosis", "mitosis"),
            ("Li, Ran (10139920600)", "Li, Ran (10139920600)"),
            ("Li, Ran (58067971900)", "Li, Ran (58067971900)"),
            ("Census (2020)", "Census (2020)"),
            ("12 (345678)", "12 (345678)"),
        ];
        assert_eq!(super::labels(&cases.map(|(id, _)| id.to_string())), cases.map(|(_, label)| label));
    }
}

//! What sets each group of nodes apart: a category, the start of their names, or words that the names share.

use hashbrown::HashMap;

use super::{Categories, Context, Names};
use crate::base::wording::capitalized;
use crate::network::{Column, Values};

/// A smaller group is better known by its largest node.
const MIN_MEMBERS: u32 = 20;
const MAX_GROUPS: usize = 30;
/// About so many nodes are looked at.
const SAMPLE: usize = 40_000;
/// Of the nodes that have a trait, at least this share are in the group that it names.
const MIN_PURITY: f32 = 0.5;
/// A word that this share of the members have stands alone.
const LONE_WORD: f32 = 0.3;
const MIN_COUNT: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Kind {
    Category,
    Start,
    Word,
}

impl Kind {
    /// The least share of a group's members that must have it, and what it is worth beside the other kinds.
    fn rule(self) -> (f32, f32) {
        match self {
            Self::Category => (0.35, 1.0),
            Self::Start => (0.25, 0.95),
            Self::Word => (0.03, 0.6),
        }
    }
}

/// Of a dotted or slashed name: each start of two parts or more, or the first folder.
fn starts(name: &str) -> impl Iterator<Item = &str> {
    let cuts = name.match_indices(['.', '/']).filter(|_| !name.contains(' ')).enumerate();
    cuts.filter(|(earlier, (_, mark))| *earlier > 0 || *mark == "/").map(|(_, (end, _))| &name[..end])
}

/// In lower case, without those of a start, and split where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let name = &name[starts(name).last().map_or(0, str::len)..];
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in name.chars() {
        spaced.extend((last.is_lowercase() && letter.is_uppercase()).then_some(' '));
        spaced.extend(if letter.is_alphabetic() { letter } else { ' ' }.to_lowercase());
        last = letter;
    }
    let mut words: Vec<String> = spaced.split(' ').filter(|word| word.chars().count() >= 3).map(String::from).collect();
    words.sort_unstable();
    words.dedup();
    words
}

/// A name for each of the first groups that has such a trait. `of` gives each node's group, the largest first.
pub fn names(context: &Context, names: &Names, of: &[u32], count: usize) -> Vec<Option<String>> {
    let count = count.min(MAX_GROUPS);
    let is_category = |column: &&Column| {
        matches!(&column.values, Values::Text { words, .. } if words.len() * 3 <= of.len())
            && !names.are_in(column)
            && !column.holds_color_codes()
            && !column.name.starts_with("group")
    };
    let columns: Vec<Categories> =
        context.network.node_attributes.columns.iter().filter(is_category).map(Categories::of_column).collect();
    let stop_words = &context.settings.topics.stop_words;
    // For each trait, how many of each group have it, and then how many of all others.
    let (mut tallies, mut sizes) = (HashMap::<(Kind, String), Vec<u32>>::new(), vec![0; count + 1]);
    for node in (0..of.len()).step_by(of.len().div_ceil(SAMPLE).max(1)) {
        let (group, name) = ((of[node] as usize).min(count), names.plain(node));
        sizes[group] += 1;
        let categories = columns
            .iter()
            .filter_map(|column| column.name_of(node))
            .filter(|value| value.contains(char::is_alphabetic))
            .map(|value| (Kind::Category, value.to_owned()));
        let of_name = starts(&name)
            .map(|start| (Kind::Start, start.to_owned()))
            .chain(words(&name).into_iter().map(|word| (Kind::Word, word)));
        categories.chain(of_name).for_each(|own| tallies.entry(own).or_insert_with(|| vec![0; count + 1])[group] += 1);
    }
    let mut rated = vec![Vec::new(); count];
    for ((kind, text), tally) in &tallies {
        let (total, (min_share, worth)) = (tally.iter().sum::<u32>() as f32, kind.rule());
        for group in (0..count).filter(|&group| tally[group] >= MIN_COUNT && sizes[group] >= MIN_MEMBERS) {
            let (share, purity) = (tally[group] as f32 / sizes[group] as f32, tally[group] as f32 / total);
            let is_distinctive = share >= min_share
                && purity > MIN_PURITY.max(1.2 * sizes[group] as f32 / sizes.iter().sum::<u32>() as f32);
            rated[group].extend((is_distinctive && !(*kind == Kind::Word && stop_words.contains(text))).then_some((
                share * purity * purity * worth,
                *kind,
                text,
                share,
            )));
        }
    }
    let name = |mut traits: Vec<(f32, Kind, &String, f32)>| {
        traits.sort_by(|a, b| b.0.total_cmp(&a.0).then((a.1, b.2.len(), a.2).cmp(&(b.1, a.2.len(), b.2))));
        let (&(_, kind, first, share), rest) = traits.split_first()?;
        let second = rest.iter().find(|other| {
            other.1 == Kind::Word && !other.2.starts_with(first.as_str()) && !first.starts_with(other.2.as_str())
        });
        match kind {
            Kind::Start => Some(first.clone()),
            Kind::Word if share < LONE_WORD => second.map(|other| capitalized(&format!("{first}, {}", other.2))),
            _ => Some(capitalized(first)),
        }
    };
    rated.into_iter().map(name).collect()
}

//! What texts are about and where their subject changes, judged from their words alone.

mod bags;
mod color;
#[cfg(test)]
mod tests;
mod threads;
mod words;

use std::cmp::Reverse;

pub use color::{fill, hue, subject_hues, thread_fill};
pub use threads::Threads;
pub use words::Words;

use self::bags::Bags;
use crate::style::settings::icicle::{Comparison, Ranking, TopicSettings};

/// The similarity of a message that cannot be compared.
pub const UNKNOWN_SIMILARITY: f64 = 0.5;
const MIN_WORDS_TO_COMPARE: usize = 3;
const MIN_SIMILARITY: f64 = 0.05;

pub struct Topics<'a> {
    settings: &'a TopicSettings,
    words: Words,
    bags: Bags,
    /// For each word, how many messages have it.
    spread: Vec<u32>,
}

impl<'a> Topics<'a> {
    pub fn new(texts: impl Iterator<Item = impl AsRef<str>>, settings: &'a TopicSettings) -> Self {
        let words = Words::new(texts, settings);
        let bags = Bags::new(words.messages().map(|message| message.iter().copied()));
        Self { settings, spread: bags.spread(), words, bags }
    }

    pub fn stems(&self) -> Words {
        self.words.clone().stemmed()
    }

    /// In alphabetical order.
    pub fn keywords(&self, message: usize) -> Vec<&str> {
        let rank = |&(word, count): &(u32, u32)| {
            let spread = self.spread[word as usize];
            let worth = match self.settings.ranking {
                Ranking::Rarity => u64::from(u32::MAX - spread),
                // The bits of a number that is not negative sort as the number does.
                Ranking::TfIdf => {
                    let score = f64::from(count) * libm::log(self.bags.count() as f64 / f64::from(spread));
                    (score as f32).to_bits().into()
                }
            };
            (Reverse((worth, count)), self.words.text(word))
        };
        let mut ranked: Vec<_> = self.bags.of(message).iter().map(rank).collect();
        let max = usize::from(self.settings.keywords.get());
        if ranked.len() > max {
            ranked.select_nth_unstable(max);
        }
        let mut keywords: Vec<&str> = ranked.iter().take(max).map(|&(_, word)| word).collect();
        keywords.sort_unstable();
        keywords
    }

    /// How like its last ancestors each message is, from 0 to 1.
    pub fn similarities(&self, parents: &[Option<u32>]) -> Vec<f64> {
        let pairs = (self.settings.compare == Comparison::Pairs).then(|| Bags::of_pairs(self.words.messages()));
        let bags = pairs.as_ref().unwrap_or(&self.bags);
        let mut jaccard = bags.comparer(self.settings.compare == Comparison::Counts);
        let similarity = |(message, words): (usize, &[u32])| {
            let line = std::iter::successors(parents[message], |&ancestor| parents[ancestor as usize]);
            let ancestors = line.take(self.settings.ancestors.get().into());
            let (sum, count) =
                ancestors.fold((0.0, 0u32), |(sum, count), other| (sum + jaccard(message, other as usize), count + 1));
            match sum / f64::from(count) {
                _ if count == 0 || words.len() < MIN_WORDS_TO_COMPARE => UNKNOWN_SIMILARITY,
                mean if mean < MIN_SIMILARITY => 0.0,
                mean => mean,
            }
        };
        self.words.messages().enumerate().map(similarity).collect()
    }
}

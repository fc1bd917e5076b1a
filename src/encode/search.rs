//! Which nodes a search finds. `viewer/matching.js` has the same rules, and `fixtures/highlights.json` holds both to them.

use unicode_normalization::UnicodeNormalization;

use crate::analysis::{Context, Names};
use crate::network::Column;
use crate::style::settings::map::SearchScope;

/// The texts by which each node can be found.
pub struct Searchable<'a> {
    context: &'a Context<'a>,
    names: &'a Names<'a>,
    aliases: Option<&'a Column>,
}

impl<'a> Searchable<'a> {
    pub fn new(context: &'a Context<'a>, names: &'a Names<'a>) -> Self {
        let aliases = context.network.node_attributes.find(&context.settings.highlight.aliases);
        Self { context, names, aliases }
    }

    /// The name that the figure shows, uncut.
    pub fn name(&self, node: usize) -> String {
        let corrected = self.context.settings.labels.text.get(&self.context.network.ids[node]);
        corrected.cloned().unwrap_or_else(|| self.names.plain(node))
    }

    /// The node's aliases, and its name in the file if the figure shows another.
    pub fn other_names(&self, node: usize) -> Vec<String> {
        let mut others: Vec<String> = self.aliases.and_then(|column| column.list(node)).unwrap_or_default().into();
        let in_file = self.names.of(node);
        if in_file != self.name(node) {
            others.push(in_file.into());
        }
        others
    }

    /// For each node, whether it matches the search. A term that nothing matches is reported.
    pub fn matches(&self) -> Vec<bool> {
        let search = self.context.settings.search.trim();
        let mut is_match = vec![false; self.context.network.node_count()];
        // A comma is part of the term where some node has it so.
        let is_list = search.contains(',') && self.found(search).is_empty();
        let terms = if is_list { search.split(',').map(str::trim).collect() } else { vec![search] };
        for term in terms.into_iter().filter(|term| !term.is_empty()) {
            let found = self.found(term);
            if found.is_empty() {
                self.report_miss(term);
            }
            for node in found {
                is_match[node] = true;
            }
        }
        is_match
    }

    fn found(&self, term: &str) -> Vec<usize> {
        let network = self.context.network;
        let is_wide = self.context.settings.highlight.search_in == SearchScope::All;
        let fold = if is_wide { without_accents } else { str::to_lowercase };
        let term = fold(term);
        let in_names = |node: usize| {
            fold(&self.name(node)).contains(&term)
                || self.other_names(node).iter().any(|other| fold(other).contains(&term))
        };
        let in_attributes = |node: usize| {
            let mut values = network.node_attributes.columns.iter().filter_map(|column| column.text(node));
            fold(&network.ids[node]) == term || values.any(|value| starts_a_word(&term, &fold(&value)))
        };
        (0..network.node_count()).filter(|&node| in_names(node) || is_wide && in_attributes(node)).collect()
    }

    fn report_miss(&self, term: &str) {
        let Context { settings, log, .. } = self.context;
        let text = match settings.highlight.search_in {
            SearchScope::Labels => {
                format!("no label or alias contains `{term}`; use --search-in all to search every attribute")
            }
            SearchScope::All => format!("no label, id or attribute matches `{term}`"),
        };
        // Where a search has always acted, a miss has always failed `--strict`.
        if settings.figure.is_map_like() { log.warn(text) } else { log.notice(text) }
    }
}

/// In lower case. The letters that are named here have a stroke or a form that Unicode does not split off.
fn without_accents(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.to_lowercase().nfd() {
        match letter {
            '\u{300}'..='\u{36f}' => {}
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' => plain.push('d'),
            'ı' => plain.push('i'),
            'ς' => plain.push('σ'),
            'ß' => plain.push_str("ss"),
            other => plain.push(other),
        }
    }
    plain
}

/// A term without letters must be the whole value, or `12` would be found in half of all numbers. Scripts without
/// case often have no spaces either, so there a word may start anywhere.
fn starts_a_word(term: &str, value: &str) -> bool {
    if !term.contains(char::is_alphabetic) {
        return value == term;
    }
    let is_in_word = |letter: char| letter.is_lowercase() || letter.is_ascii_digit();
    value.char_indices().any(|(at, _)| value[at..].starts_with(term) && !value[..at].ends_with(is_in_word))
}

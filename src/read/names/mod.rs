//! What the name of a column or field says about its job.

mod end_pairs;

pub use end_pairs::{EndPair, end_pairs};

use crate::base::wording::suggestion;
use crate::network::{Column, Table};
use crate::style::Auto;
use crate::style::settings::input::{InputSettings, Typed};
use crate::{Error, Result};

/// The lower-case words of `mentionCount`, `id_1`, `node2` or `Source Node`.
pub fn words(name: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let mut previous = ' ';
    for letter in name.chars() {
        let continues = previous.is_alphanumeric()
            && previous.is_numeric() == letter.is_numeric()
            && !(previous.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if continues => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        previous = letter;
    }
    words
}

/// The name without case, spaces or punctuation.
pub fn plain(name: &str) -> String {
    words(name).concat()
}

/// The first of `names` that is the earliest of `wanted`, which are plain.
pub fn first_named(names: &[&str], wanted: &[&str]) -> Option<usize> {
    let names: Vec<String> = names.iter().map(|name| plain(name)).collect();
    wanted.iter().find_map(|wanted| names.iter().position(|name| name == wanted))
}

const END_WORDS: [[&str; 2]; 17] = [
    ["source", "target"],
    ["from", "to"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["sender", "recipient"],
    ["sender", "receiver"],
    ["parent", "child"],
    ["subject", "object"],
    ["source", "cible"],
    ["origen", "destino"],
    ["origem", "destino"],
    ["quelle", "ziel"],
];
/// Words that tell the ends apart only beside another: `id_1`, `method_b`, `start_station`.
const END_MARKS: [[&str; 2]; 5] = [["1", "2"], ["a", "b"], ["start", "end"], ["left", "right"], ["first", "second"]];
/// Pairs of these are not ends: `start_date`, `score_1`.
const MEASURES: [&str; 12] = ["page", "date", "time", "year", "at", "score", "weight", "count", "x", "y", "lat", "lon"];

/// The columns that hold an edge's ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ends {
    pub columns: [usize; 2],
    /// Whether the names could as well be two ids, such as `n1` and `n2`.
    pub could_be_ids: bool,
}

/// The two names that differ only in a pair of words such as `from` and `to`.
pub fn ends(names: &[&str]) -> Option<Ends> {
    const MAX_NAMES: usize = 256;
    let spelled = names;
    let names: Vec<_> = names.iter().take(MAX_NAMES).map(|name| words(name)).collect();
    let whole = END_WORDS.iter().find_map(|pair| paired(&names, pair, |rest| rest.is_empty()));
    let whole = whole.map(|columns| in_one_case(spelled, columns)).or_else(|| triple(&names));
    let is_id = |rest: &str| rest.ends_with("id");
    let is_stem = |rest: &str| !rest.is_empty() && !MEASURES.contains(&rest);
    let part = || END_WORDS.iter().find_map(|pair| paired(&names, pair, is_id).or(paired(&names, pair, is_stem)));
    let marked = || END_MARKS.iter().find_map(|pair| paired(&names, pair, is_stem));
    let letters = || [["u", "v"], ["a", "b"], ["i", "j"]].iter().find_map(|pair| paired(&names, pair, str::is_empty));
    let sure = whole.or_else(part).map(|columns| Ends { columns, could_be_ids: false });
    sure.or_else(|| marked().or_else(letters).map(|columns| Ends { columns, could_be_ids: true }))
}

/// Whether two of the names are those of an edge's ends, and could not be ids.
pub fn surely_name_ends(names: &[&str]) -> bool {
    ends(names).is_some_and(|ends| !ends.could_be_ids)
}

/// Beside `source` and `target`, a `Source` is an attribute: where the edge was found.
fn in_one_case(names: &[&str], columns: [usize; 2]) -> [usize; 2] {
    let spelled = |spell: fn(&str) -> String| {
        let [source, target] = columns.map(|column| {
            let wanted = spell(names[column]);
            names.iter().position(|name| *name == wanted)
        });
        Some([source?, target?])
    };
    let capitalized = |name: &str| {
        let mut letters = name.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters.flat_map(char::to_lowercase)).collect()
    };
    spelled(str::to_lowercase).or_else(|| spelled(capitalized)).unwrap_or(columns)
}

/// The ends of a knowledge graph's triples, whose names would mean little without the third.
fn triple(names: &[Vec<String>]) -> Option<[usize; 2]> {
    const TRIPLES: [[&str; 3]; 3] = [["s", "p", "o"], ["head", "relation", "tail"], ["h", "r", "t"]];
    let place = |word: &str| names.iter().position(|name| name == &[word]);
    TRIPLES.iter().find_map(|[source, predicate, target]| place(predicate).and(Some([place(source)?, place(target)?])))
}

/// Whether a column is named like the verb of a sentence.
pub fn names_predicate(name: &str) -> bool {
    ["predicate", "relation", "relationship", "verb", "interaction", "property"].contains(&plain(name).as_str())
}

/// Whether the names of the ends tell that each edge runs one way.
pub fn imply_direction(names: &[&str], ends: [usize; 2]) -> bool {
    let [source, target] = ends.map(|end| names.get(end).map(|name| plain(name)).unwrap_or_default());
    source.starts_with("parent")
        || source.starts_with("subject") && target.starts_with("object")
        || first_named(names, &["predicate"]).is_some()
        || triple(&names.iter().map(|name| words(name)).collect::<Vec<_>>()) == Some(ends)
}

/// Two names with one of `pair` each at an end, and the same rest, which `fits`.
fn paired(names: &[Vec<String>], pair: &[&str; 2], fits: impl Fn(&str) -> bool) -> Option<[usize; 2]> {
    let rest = |name: &[String], word: &str| match name {
        [first, rest @ ..] if first == word => Some(rest.concat()),
        [rest @ .., last] if last == word => Some(rest.concat()),
        // Capitals throughout hide where one word ends: `SOURCEID`.
        [only] if word.len() > 1 => {
            only.strip_prefix(word).filter(|rest| ["id", "node"].contains(rest)).map(String::from)
        }
        _ => None,
    };
    names.iter().enumerate().find_map(|(source, name)| {
        let stem = rest(name, pair[0]).filter(|stem| fits(stem))?;
        let target = names.iter().position(|name| rest(name, pair[1]).as_ref() == Some(&stem))?;
        (source != target).then_some([source, target])
    })
}

/// Whether `--source` or `--target` says where the ends are.
pub fn are_ends_given(settings: &InputSettings) -> bool {
    settings.source.given().is_some() || settings.target.given().is_some()
}

/// The ends that `--source` and `--target` name. One that is left out is found by its name, or is the first other.
pub fn given_ends(names: &[&str], settings: &InputSettings) -> Result<Option<[usize; 2]>> {
    let given = [given_column(names, &settings.source)?, given_column(names, &settings.target)?];
    let other = |end: usize, taken: usize| {
        let named =
            ends(names).map(|ends| ends.columns[end]).or_else(|| first_named(names, &END_WORDS.map(|pair| pair[end])));
        named.filter(|&column| column != taken).unwrap_or(usize::from(taken == 0))
    };
    match given {
        [None, None] => Ok(None),
        [Some(source), Some(target)] if source == target => {
            Err(Error::usage("`--source` and `--target` name the same column")
                .with_hint("give a different column for each"))
        }
        [Some(source), target] => Ok(Some([source, target.unwrap_or_else(|| other(1, source))])),
        [None, Some(target)] => Ok(Some([other(0, target), target])),
    }
}

fn given_column(names: &[&str], setting: &Auto<Typed>) -> Result<Option<usize>> {
    let Some(Typed(wanted)) = setting.given() else { return Ok(None) };
    let numbered = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < names.len());
    let named = names.iter().position(|name| name == wanted).or_else(|| first_named(names, &[&plain(wanted)]));
    named.or_else(numbered).map(Some).ok_or_else(|| {
        Error::usage(format!("there is no column or field `{wanted}`"))
            .with_hint(suggestion(wanted, names.iter().copied()))
    })
}

pub const ID_NAMES: [&str; 6] = ["id", "nodeid", "messageid", "key", "node", "name"];

/// The columns of a node's id and of its parent's.
pub fn id_and_parent(names: &[&str]) -> Option<[usize; 2]> {
    // In a list of processes, `pid` is the process's own.
    if let [Some(id), Some(parent)] = ["pid", "ppid"].map(|name| first_named(names, &[name])) {
        return Some([id, parent]);
    }
    let parent = first_named(names, &["parent", "parentid", "pid", "parentname", "parentnode"])?;
    let suffixed = || (0..names.len()).find(|&column| column != parent && plain(names[column]).ends_with("id"));
    Some([first_named(names, &ID_NAMES).or_else(suffixed)?, parent])
}

/// How surely a name means an edge's weight: the lower, the surer.
pub fn weight_rank(name: &str) -> Option<usize> {
    const WHOLE: [&str; 18] = [
        "value",
        "n",
        "w",
        "freq",
        "cooccurrence",
        "cor",
        "corr",
        "rho",
        "r",
        "poids",
        "peso",
        "gewicht",
        "pearson",
        "spearman",
        "kendall",
        "flow",
        "migrants",
        "commuters",
    ];
    const PARTS: [&str; 8] =
        ["weight", "score", "count", "similarity", "strength", "compatibility", "correlation", "frequency"];
    let words = words(name);
    let is = |word: &str, wanted: &str| word == wanted || wanted != "r" && word.strip_suffix('s') == Some(wanted);
    let part = PARTS.iter().position(|wanted| words.iter().any(|word| is(word, wanted)));
    match words.as_slice() {
        [word] => part
            .map(|rank| 2 * rank)
            .or(WHOLE.iter().position(|wanted| is(word, wanted)).map(|rank| 2 * PARTS.len() + rank)),
        _ => part.map(|rank| 2 * rank + 1),
    }
}

/// Plain names of the attribute to show as a node's label, best first.
pub const LABEL_NAMES: [&str; 7] = ["label", "name", "sharedname", "displayname", "title", "text", "content"];

/// Whether a column of numbers with this name measures something, and so holds no ids.
pub fn names_measure(name: &str) -> bool {
    const WORDS: [&str; 10] =
        ["year", "date", "time", "timestamp", "age", "price", "amount", "total", "height", "mass"];
    let name = plain(name);
    WORDS.contains(&name.as_str()) || name.len() > 1 && weight_rank(&name).is_some()
}

pub const LONGITUDES: [&str; 4] = ["longitude", "lon", "lng", "long"];
pub const LATITUDES: [&str; 2] = ["latitude", "lat"];

/// Whether one of a name's words is among `wanted`.
pub fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).iter().any(|word| wanted.contains(&word.as_str()))
}

/// The attributes that are named as a longitude and a latitude.
///
/// A whole name counts for more than a word in one, such as that of `long_haul`. Next come two that are otherwise alike.
pub fn longitude_and_latitude(table: &Table) -> Option<[&Column; 2]> {
    let named = |wanted: &'static [&str]| table.columns.iter().filter(|column| has_word(&column.name, wanted));
    let rest = |column: &Column, wanted: &[&str]| {
        let mut words = words(&column.name);
        words.retain(|word| !wanted.contains(&word.as_str()));
        words
    };
    let latitude = named(&LATITUDES).min_by_key(|column| rest(column, &LATITUDES).len())?;
    let latitude_rest = rest(latitude, &LATITUDES);
    let longitude = named(&LONGITUDES).min_by_key(|column| {
        let own_rest = rest(column, &LONGITUDES);
        (own_rest != latitude_rest, own_rest.len(), plain(&column.name) == "long")
    })?;
    Some([longitude, latitude])
}

/// Whether a file's name ends like this, before any `.gz`.
pub fn has_extension(file: Option<&str>, extension: &str) -> bool {
    file.is_some_and(|file| file.to_lowercase().trim_end_matches(".gz").ends_with(extension))
}

/// `true` for directed.
pub fn direction(word: &str) -> Option<bool> {
    let known = [("directed", true), ("undirected", false), ("mutual", false)];
    known.iter().find(|(known, _)| word.trim().eq_ignore_ascii_case(known)).map(|pair| pair.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ends_are_found_in_any_case_and_order() {
        let headers: [&[&str]; 7] = [
            &["Weight", "TARGET", "Source"],
            &["start_date", "to", "From", "end_date"],
            &["score", "method_b", "method_a"],
            &["n", "Id 2", "Id 1"],
            &["source_name", "ToNodeId", "FromNodeId"],
            &["score_1", "protein2", "protein1", "score_2"],
            &["count", "destination", "origin"],
        ];
        for header in headers {
            assert_eq!(ends(header).map(|ends| ends.columns), Some([2, 1]), "{header:?}");
        }
        assert_eq!(ends(&["id", "name", "start_date", "end_date"]), None);
    }

    #[test]
    fn a_weight_is_told_by_whole_words() {
        assert!(weight_rank("Weight") < weight_rank("compatibility_score"));
        assert!(weight_rank("evidenceCount").is_some());
        assert_eq!([weight_rank("country"), weight_rank("distance"), weight_rank("p_value")], [None; 3]);
    }
}

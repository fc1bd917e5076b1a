//! Text formats that are not read. Their lines would pass for the rows of a table, so each is known by how it starts.

use super::{QUERY_RDF, not_read};
use crate::Result;
use crate::read::stream::lines;

/// Every text passes through here, so only its start is split into lines.
const SAMPLE_BYTES: usize = 8192;
const OPEN_IN_GEPHI: &str = "open it in Gephi, and export GEXF";
const SAVE_PAIRS: &str = "save its edges as CSV, with the columns `source` and `target`";
const SAVE_REFERENCES: &str = "make a network of it in VOSviewer, and save that as JSON, GML or Pajek";
const SAVE_TREE: &str = "save each branch's `parent` and `child` as CSV, as from `tree$edge` in R's ape";

/// The start of a text.
struct Opening<'a> {
    text: &'a str,
    /// The first lines, without comments.
    lines: Vec<&'a str>,
    /// The first of those in lower case, cut short.
    first: String,
}

impl<'a> Opening<'a> {
    fn of(text: &'a str) -> Self {
        const LONGEST_OPENING: usize = 200;
        let is_comment = |line: &str| ["#", "%", "//", "-- ", "/*"].iter().any(|mark| line.starts_with(mark));
        let start = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let lines: Vec<&str> = lines(start).filter(|line| !is_comment(line)).collect();
        let first: String = lines.first().unwrap_or(&"").chars().take(LONGEST_OPENING).collect();
        Self { text, lines, first: first.to_lowercase() }
    }

    fn starts_with(&self, openings: &[&str]) -> bool {
        openings.iter().any(|opening| self.first.starts_with(opening))
    }

    fn words(&self) -> Vec<&str> {
        self.first.split_whitespace().collect()
    }
}

/// Refuses text that no choice of columns would make a network of.
pub fn refuse_text(text: &str) -> Result<()> {
    let head = Opening::of(text);
    let sizes = head.lines.iter().take(2).flat_map(|line| line.split_whitespace()).take(4).collect::<String>();
    let (what, hint) = match head.words()[..] {
        _ if head.starts_with(&["nodedef>", "nodedef >"]) => ("GDF", OPEN_IN_GEPHI),
        ["dl", ..] if sizes.to_lowercase().starts_with("dln=") => ("UCINET DL", OPEN_IN_GEPHI),
        ["(tlp", ..] => ("a Tulip file", OPEN_IN_GEPHI),
        _ if head.starts_with(&["version https://git-lfs"]) => {
            ("a Git LFS pointer", "fetch the file with `git lfs pull`")
        }
        _ if head.starts_with(&["```"]) => ("text in a Markdown code fence", "delete the lines that start with ```"),
        _ => return Ok(()),
    };
    Err(not_read(what, hint))
}

/// Refuses the other formats that are known. `--source` and `--target` may still pick two columns of their lines.
pub fn refuse_named_text(text: &str) -> Result<()> {
    let head = Opening::of(text);
    match graph_language(&head).or_else(|| records(&head)) {
        Some((what, hint)) => Err(not_read(what, hint)),
        None => Ok(()),
    }
}

/// The name of a language for graphs or trees, and a way on.
fn graph_language(head: &Opening) -> Option<(&'static str, &'static str)> {
    let is_count = |word: &str| word.parse::<u64>().is_ok();
    let dimacs = head.lines.iter().find(|line| **line != "c" && !line.starts_with("c ")).unwrap_or(&"");
    let is_dimacs = matches!(
        dimacs.split_whitespace().take(5).collect::<Vec<_>>()[..],
        ["p", "edge" | "edges" | "col" | "sp" | "max" | "min" | "tw", nodes, edges] if is_count(nodes) && is_count(edges)
    );
    Some(match head.words()[..] {
        _ if is_rdf(head) => ("RDF", QUERY_RDF),
        _ if is_mermaid(head) => ("a Mermaid diagram", "write it in DOT, as in `digraph { a -> b }`"),
        _ if head.starts_with(&["@startuml", "@startmindmap"]) => {
            ("a PlantUML diagram", "write it in DOT, as in `digraph { a -> b }`")
        }
        _ if head.text.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("#nexus")) => {
            ("a NEXUS file", SAVE_TREE)
        }
        _ if is_newick(head) => ("a Newick tree", SAVE_TREE),
        _ if is_dimacs => ("a DIMACS graph", "keep only the lines of edges, and add `--source 2 --target 3`"),
        _ if is_tgf(head) => ("the Trivial Graph Format", "open it in yEd, and save it as GraphML"),
        ["leda.graph"] => ("a LEDA graph", "load it with `networkx.read_leda`, and save it as GraphML"),
        _ if head.starts_with(&[">>graph6<<", ">>sparse6<<", ">>digraph6<<"]) => {
            ("graph6 or sparse6", "load it with NetworkX, and save it as GraphML")
        }
        ["*node", "data" | "properties"] | ["*tie", "data"] => ("NetDraw's VNA", OPEN_IN_GEPHI),
        [":begin"] | ["create" | "merge" | "match" | "unwind", ..] if is_cypher(head) => {
            ("a Cypher script", "run it in Neo4j, and export the graph with `apoc.export.json.all`")
        }
        _ => return None,
    })
}

/// The name of a format for references, people or other records, and a way on.
fn records(head: &Opening) -> Option<(&'static str, &'static str)> {
    const ENTRIES: [&str; 7] = ["@article", "@book", "@inproceedings", "@incollection", "@misc", "@string", "@comment"];
    let is_entry = |line: &&str| line.split_once('{').is_some_and(|(kind, _)| ENTRIES.contains(&&*kind.to_lowercase()));
    let is_key = |line: &str| line.ends_with(':') && !line.contains(char::is_whitespace);
    let is_nested = |pair: &[&str]| is_key(pair[0]) && (pair[1].starts_with("- ") || is_key(pair[1]));
    Some(match head.words()[..] {
        ["fn", "clarivate" | "thomson" | "isi", ..] => (
            "a Web of Science export in plain text",
            "export it as a tab-delimited file, and draw its keywords with `--co-occur DE` or its authors with `--co-occur AF`",
        ),
        ["ty", "-", _] => ("a RIS list of references", SAVE_REFERENCES),
        _ if head.starts_with(&["pmid- "]) => ("a PubMed list of references", SAVE_REFERENCES),
        _ if head.lines.iter().take(5).any(is_entry) => ("a BibTeX list of references", SAVE_REFERENCES),
        ["0", "head"] => ("a GEDCOM family tree", "open it in Pajek, and save it as a .net file"),
        ["format-version:", _] => ("an OBO ontology", "load it with the Python package obonet, and save it as GraphML"),
        ["create", "table" | "database", _, ..] | ["insert", "into", _, ..] | ["drop", "table", _, ..] => {
            ("an SQL script", "run it, and export the table of edges as CSV")
        }
        _ if head.lines.windows(2).take(5).any(is_nested) => ("YAML", "convert it to JSON"),
        [word, ..] if word.starts_with('>') && head.lines.get(1).is_some_and(|line| is_sequence(line)) => {
            ("a FASTA file of sequences", SAVE_PAIRS)
        }
        _ => return None,
    })
}

/// Turtle declares prefixes. N-Triples and N-Quads end each statement with a full stop.
fn is_rdf(head: &Opening) -> bool {
    let is_statement = |line: &&str| {
        let has_predicate = line.split_whitespace().nth(1).is_some_and(|term| term.starts_with('<') || term == "a");
        (line.starts_with('<') || line.starts_with("_:")) && has_predicate && line.ends_with(['.', ';'])
    };
    let declares =
        matches!(head.words()[..], ["@prefix" | "@base" | "prefix" | "base", ..]) && head.first.contains('<');
    declares || head.lines.first().is_some_and(is_statement)
}

fn is_mermaid(head: &Opening) -> bool {
    const KINDS: [&str; 7] =
        ["flowchart", "sequenceDiagram", "classDiagram", "stateDiagram", "stateDiagram-v2", "erDiagram", "mindmap"];
    // Settings may stand above it, between two lines of `---`.
    let start = match head.lines[..] {
        ["---", ref rest @ ..] => rest.iter().skip_while(|line| **line != "---").nth(1),
        _ => head.lines.first(),
    };
    let statement = start.and_then(|line| line.split(';').next()).unwrap_or_default();
    match statement.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        ["flowchart" | "graph", "LR" | "RL" | "TB" | "TD" | "BT"] => true,
        [kind] => KINDS.contains(&kind) && !start.is_some_and(|line| line.contains(';')),
        _ => false,
    }
}

/// A tree is one pair of brackets up to a semicolon. A list of edges between tuples closes its first pair sooner.
fn is_newick(head: &Opening) -> bool {
    // BEAST and MrBayes mark a tree as rooted or not.
    if head.starts_with(&["[&r]", "[&u]"]) {
        return true;
    }
    if !head.first.starts_with('(') {
        return false;
    }
    let mut depth = 0usize;
    let tree = head.text.trim_end();
    let mut letters = tree.chars().skip_while(|&letter| letter != '(');
    for letter in letters.by_ref() {
        match letter {
            '(' => depth += 1,
            ')' if depth <= 1 => break,
            ')' => depth -= 1,
            _ => {}
        }
    }
    // The root may have a name and a length. A very large tree goes on past the start that is looked at.
    match letters.find(|letter| ";(, \t".contains(*letter)) {
        Some(';') => tree.ends_with(';'),
        Some(_) => false,
        None => head.first.starts_with("((") && (depth > 1 || head.lines.len() == 1),
    }
}

/// Numbered nodes with their names, a line of just `#`, and then pairs of those numbers.
fn is_tgf(head: &Opening) -> bool {
    let mut rest = lines(head.text);
    let mut node_count = 0;
    for line in rest.by_ref().take_while(|line| *line != "#") {
        node_count += 1;
        if line.split_whitespace().next().and_then(|number| number.parse().ok()) != Some(node_count) {
            return false;
        }
    }
    let is_node = |end: &&str| end.parse::<usize>().is_ok_and(|number| (1..=node_count).contains(&number));
    rest.next().is_some_and(|edge| edge.split_whitespace().take(2).filter(is_node).count() == 2)
}

fn is_cypher(head: &Opening) -> bool {
    head.first == ":begin" || head.words().get(1).is_some_and(|word| word.starts_with(['(', '[']))
}

fn is_sequence(line: &str) -> bool {
    const SHORTEST: usize = 10;
    line.len() >= SHORTEST && line.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-')
}

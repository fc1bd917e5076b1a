//! Writes the manual's page of defaults, from the rules in this folder and the comments beside them.
//!
//! A file's header gives its section's heading and opening paragraph. Each `pub const` is a row: the first sentence of
//! its comment is the rule, and the rest is the reason.

use std::fmt::Write;

const SOURCES: [&str; 10] = [
    include_str!("page.rs"),
    include_str!("dots.rs"),
    include_str!("edges.rs"),
    include_str!("labels.rs"),
    include_str!("regions.rs"),
    include_str!("choices.rs"),
    include_str!("diagrams.rs"),
    include_str!("views.rs"),
    include_str!("dense.rs"),
    include_str!("molecules.rs"),
];
const INTRODUCTION: &str = "# Automatic sizes, ink and labels

These are the rules behind `auto`, generated from `src/design/`. To see what they come to for your figure, add
`--explain`:

```sh
netposter render fixtures/us-flights.gexf --size 230mm --explain -o flights.svg
```

It prints each choice as the flag that overrides it. One of the lines is:

```text
--set page.margin=8.5  # scaled to the page
```

That comes from the rule for the margin, under [The page](#the-page), whose value includes `160 → 6; 300 → 11`. Before
each arrow is the quantity that the rule depends on, and after it is the result: a page of 160 mm has a margin of 6 mm,
and one of 300 mm has 11 mm. This page's 230 mm lies halfway between, so its margin is 8.5 mm. For another margin, add
the printed flag with your own number, such as `--set page.margin=20`.

Beyond the first or the last pair, that pair's result holds. *Power law* means that results between pairs lie on a
straight line on logarithmic axes. Each section names the flags and [keys](keys.md) that override its rules.

| Term | Meaning |
|---|---|
| Drawing | The part of the page that is left for the network, without margins, title and legend |
| Node spacing | The side of the square that each node would get if the drawing were shared out evenly |
| Em | A length equal to the font size of the smallest label, unless a rule or its section says otherwise |
| Lightness | CIE L*, from 0 (black) to 100 (white) |
| Contrast | The difference in lightness from the background |
| Share | A fraction of 1, so that 0.25 is a quarter |
| Journal figure | A figure drawn with `--journal` |
";

/// A constant's value as the source spells it, without Rust's punctuation.
fn readable(source: &str) -> String {
    let number = |text: &str| text.trim().trim_end_matches(".0").replace(".0 /", " /").replace('_', "");
    let Some((kind, rows)) = source.split_once("(&[") else {
        return source.trim_matches(['[', ']']).split(',').map(number).collect::<Vec<_>>().join(", ");
    };
    let mut pairs = Vec::new();
    for row in rows.split('(').skip(1) {
        let (quantity, value) = row.split_once(')').unwrap().0.split_once(',').unwrap();
        pairs.push(format!("{} → {}", number(quantity), number(value)));
    }
    pairs.join("; ") + if kind.ends_with("power") { " (power law)" } else { "" }
}

fn page() -> String {
    let mut page = String::from(INTRODUCTION);
    for source in SOURCES {
        let header: Vec<&str> = source.lines().map_while(|line| line.strip_prefix("//!")).map(str::trim).collect();
        assert!(header.len() > 2, "the section `{}` has no opening paragraph", header[0]);
        write!(page, "\n## {}\n\n| Rule | Value | Why |\n|---|---|---|\n", header.join("\n")).unwrap();
        let mut lines = source.lines();
        let mut comment = Vec::new();
        while let Some(line) = lines.next() {
            if let Some(text) = line.strip_prefix("/// ") {
                comment.push(text);
                continue;
            }
            if line.starts_with("pub const ") {
                let mut statement = line.to_owned();
                while !statement.ends_with(';') {
                    statement += lines.next().unwrap();
                }
                let text = comment.join(" ");
                let (rule, reason) = text.split_once(". ").unwrap_or_else(|| panic!("`{line}` has no reason"));
                let value = statement.split_once('=').unwrap().1.trim().trim_end_matches(';');
                writeln!(page, "| {rule}. | {} | {reason} |", readable(value)).unwrap();
            }
            comment.clear();
        }
    }
    page
}

#[test]
fn the_reference_of_defaults_is_the_codes_own() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/defaults.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, page()).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == page(),
        "docs/defaults.md is out of date: run `UPDATE_DOCS=1 cargo test reference`"
    );
}

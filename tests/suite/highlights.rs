//! Selecting, searching and hiding. The viewer's tests read the same cases.

use serde_json::Value;

use crate::common::{Desk, fixture, list, number, texts};

/// The sorted texts of a list that may be missing.
fn words<'a>(value: &'a Value, key: &str) -> Vec<&'a str> {
    let mut all: Vec<&str> = value[key].as_array().into_iter().flatten().map(|word| word.as_str().unwrap()).collect();
    all.sort_unstable();
    all
}

fn ids(scene: &Value, is_wanted: impl Fn(&Value) -> bool) -> Vec<&str> {
    let nodes = list(scene, "nodes").iter().filter(|node| is_wanted(node));
    let mut all: Vec<&str> = nodes.map(|node| node["id"].as_str().unwrap()).collect();
    all.sort_unstable();
    all
}

fn flags_of(case: &Value) -> Vec<&str> {
    let mut flags = Vec::new();
    for (key, flag) in [("select", "--select"), ("hide", "--hide")] {
        flags.extend(words(case, key).into_iter().flat_map(|word| [flag, word]));
    }
    if let Some(search) = case["search"].as_str() {
        flags.extend(["--search", search]);
    }
    if case["in_labels"].is_null() {
        flags.extend(["--search-in", "all"]);
    }
    flags
}

#[test]
fn the_command_gives_the_results_that_the_viewer_must() {
    let desk = Desk::new();
    let figures: Vec<Value> = serde_json::from_slice(&std::fs::read(fixture("highlights.json")).unwrap()).unwrap();
    for figure in &figures {
        let with_folder = |word: &str| if word.contains('.') { fixture(word) } else { word.into() };
        let input: Vec<String> = list(figure, "input").iter().map(|word| with_folder(word.as_str().unwrap())).collect();
        let rest: Vec<&str> = input[1..].iter().map(String::as_str).collect();
        let plain = desk.scene(&input[0], &rest);
        for case in list(figure, "cases") {
            let scene = desk.scene(&input[0], &[rest.clone(), flags_of(case)].concat());
            assert_eq!(ids(&scene, |node| number(node, "opacity") == 1.0), words(case, "standing_out"), "{case}");
            let hidden = words(case, "hidden");
            let staying = ids(&plain, |node| !hidden.contains(&node["id"].as_str().unwrap()));
            assert_eq!(ids(&scene, |_| true), staying, "{case}");
        }
    }
}

#[test]
fn hiding_a_category_changes_nothing_else() {
    let desk = Desk::new();
    let input = fixture("us-flights.gexf");
    let whole = desk.scene(&input, &[]);
    let name = whole["legend"][0]["name"].as_str().unwrap();
    let scene = desk.scene(&input, &["--hide", name, "--check"]);
    let others: Vec<&Value> = list(&whole, "nodes").iter().filter(|node| node["group"] != name).collect();
    assert!(others.len() < 305);
    assert_eq!(Vec::from_iter(list(&scene, "nodes")), others);
    let is_left = |id: &Value| others.iter().any(|node| node["id"] == *id);
    let between_others =
        list(&whole, "edges").iter().filter(|edge| is_left(&edge["source"]) && is_left(&edge["target"]));
    assert_eq!(Vec::from_iter(list(&scene, "edges")), Vec::from_iter(between_others));
    assert!(list(&scene, "labels").iter().all(|label| label["node"].is_null() || is_left(&label["node"])));
    assert_eq!(scene["legend"], whole["legend"]);
}

#[test]
fn a_hidden_category_takes_its_hull_and_its_title_along() {
    let desk = Desk::new();
    let nodes = fixture("figures/airports-nodes.csv");
    let flags = ["--nodes", &nodes, "--color-by", "kind", "--group-by", "kind", "--hide", "spoke"];
    assert_eq!(texts(&desk.scene(&fixture("figures/airports.csv"), &flags), "group"), ["hub"]);
}

#[test]
fn an_unknown_category_is_refused() {
    let desk = Desk::new();
    let input = fixture("knowledge.json");
    let message = desk.refused(2, &["render", &input, "--preset", "knowledge", "--hide", "Orgs", "-o", "a.svg"]);
    assert!(message.contains("no category `Orgs`") && message.contains("`Org`"), "{message}");
    let message = desk.refused(2, &["render", &input, "--preset", "histogram", "--hide", "Org", "-o", "a.svg"]);
    assert!(message.contains("no categories"), "{message}");
}

#[test]
fn the_legend_counts_a_node_in_two_panels_once() {
    let scene =
        Desk::new().scene(&fixture("team-before.csv"), &[&fixture("team-after.csv"), "--color-by", "community"]);
    assert_eq!(list(&scene, "legend").iter().map(|entry| number(entry, "count")).sum::<f64>(), 7.0);
}

#[test]
fn a_selection_does_not_follow_an_invisible_edge() {
    let desk = Desk::new();
    desk.write("a.dot", "digraph { a -> b; b -> c [style=invis] }");
    let scene = desk.scene("a.dot", &["--select", "b"]);
    assert_eq!(ids(&scene, |node| number(node, "opacity") == 1.0), ["a", "b"]);
}

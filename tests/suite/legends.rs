//! A reader who holds a mark against the legend gets its value.

use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::common::{Desk, case, guide, list, node, number, texts};

fn gray_level(color: &Value) -> u8 {
    let color = color.as_str().unwrap();
    assert!(color[1..3] == color[3..5] && color[3..5] == color[5..7], "{color} is no gray");
    u8::from_str_radix(&color[1..3], 16).unwrap()
}

fn entry<'a>(guide: &'a Value, text: &str) -> &'a Value {
    list(guide, "entries")
        .iter()
        .find(|entry| entry["text"] == text)
        .unwrap_or_else(|| panic!("no `{text}` in {guide}"))
}

fn rows(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(case(name)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

#[test]
fn in_gray_the_shapes_stay_and_lightness_shows_the_number() {
    let nodes = case("genes-nodes.csv");
    let flags = ["--nodes", &nodes, "--color-by", "log2FC", "--shape-by", "gene_class", "--gray", "--check"];
    let scene = Desk::new().scene(&case("genes.csv"), &flags);
    let mut genes = rows("genes-nodes.csv");
    genes.retain(|gene| list(&scene, "nodes").iter().any(|node| node["id"] == gene[0]));
    assert!(genes.len() > 40);
    let shapes: BTreeSet<_> = genes.iter().map(|gene| node(&scene, &gene[0])["shape"].to_string()).collect();
    assert_eq!(shapes.len(), genes.iter().map(|gene| &gene[2]).collect::<BTreeSet<_>>().len());
    for gene in &genes {
        assert_eq!(node(&scene, &gene[0])["shape"], entry(guide(&scene, "gene_class"), &gene[2])["shape"]);
    }
    genes.sort_by(|a, b| a[1].parse::<f64>().unwrap().total_cmp(&b[1].parse().unwrap()));
    let levels: Vec<u8> = genes.iter().map(|gene| gray_level(&node(&scene, &gene[0])["color"])).collect();
    assert!(levels.is_sorted_by(|a, b| a >= b) && levels[0] - levels[levels.len() - 1] > 120, "{levels:?}");
}

#[test]
fn a_missing_value_takes_no_end_of_the_scale() {
    let scale = r##"nodes.color={of="logFC", line=[[-2,"#2166ac"],[0,"#dddddd"],[2,"#b2182b"]]}"##;
    let scene = Desk::new().scene(&case("ring.csv"), &["--nodes", &case("ring-nodes.csv"), "--set", scale, "--check"]);
    let guide = guide(&scene, "logFC");
    assert_eq!(node(&scene, "f")["color"], entry(guide, "No value")["color"]);
    gray_level(&node(&scene, "f")["color"]);
    assert_ne!(node(&scene, "f")["color"], node(&scene, "c")["color"]);
    assert_eq!(
        ["\u{2212}2", "0", "2"].map(|tick| entry(guide, tick)["color"].clone()),
        ["#2166ac", "#dddddd", "#b2182b"]
    );
}

#[test]
fn a_category_that_names_a_color_takes_it() {
    let scene = Desk::new().scene(&case("ring.csv"), &["--nodes", &case("ring-nodes.csv"), "--color-by", "module"]);
    let colors = ["blue", "turquoise"].map(|name| entry(guide(&scene, "module"), name)["color"].clone());
    assert_eq!(colors, ["#0000ff", "#40e0d0"]);
}

#[test]
fn a_scale_of_widths_is_not_multiplied_by_the_weight() {
    for name in ["width-control.csv", "width-treated.csv"] {
        let scene = Desk::new().scene(&case(name), &["--set", r#"edges.width={of="weight", line=[[0,0],[40,4]]}"#]);
        assert!((number(&list(&scene, "edges")[0], "width") - 1.0).abs() < 1e-4, "{name}");
        assert_eq!(list(&scene, "guides").iter().filter(|guide| guide["field"] == "weight").count(), 1);
    }
}

#[test]
fn categories_keep_their_colors_in_a_figure_that_follows_an_earlier_one() {
    let desk = Desk::new();
    let spring = desk.scene(&case("spring.graphml"), &["--color-by", "kingdom", "--dpi", "30", "-o", "spring.png"]);
    let autumn = desk.scene(&case("autumn.graphml"), &["--preset", "spring.png"]);
    for kingdom in list(guide(&spring, "kingdom"), "entries") {
        assert_eq!(entry(guide(&autumn, "kingdom"), kingdom["text"].as_str().unwrap())["color"], kingdom["color"]);
    }
    assert_ne!(spring["legend"][0]["name"], autumn["legend"][0]["name"]);
}

#[test]
fn numbers_stored_as_text_get_a_ramp() {
    let scene = Desk::new().scene(&case("elevation.graphml"), &["--color-by", "elevation"]);
    assert!(list(&scene, "nodes").iter().all(|node| node["group"].is_null()));
    assert!(list(guide(&scene, "elevation"), "entries").iter().all(|tick| tick["value"].is_number()));
}

#[test]
fn a_legend_can_be_edited_by_the_name_of_its_field() {
    let desk = Desk::new();
    desk.write("edges.csv", "source,target\na,b\nb,c\nc,d\n");
    desk.write("nodes.csv", "id,sex\na,f\nb,f\nc,f\nd,m\n");
    let draw = |sets: &[&str]| {
        let sets = sets.iter().flat_map(|set| ["--set", set]);
        desk.scene(
            "edges.csv",
            &["--nodes", "nodes.csv", "--color-by", "sex"].into_iter().chain(sets).collect::<Vec<_>>(),
        )
    };
    assert_eq!(texts(&draw(&[]), "legend")[..3], ["f (3)", "m (1)", "sex"]);
    let edits = ["legend.titles.sex=Sex", "legend.names.sex.f=Female", "legend.order.sex=['m']", "legend.counts=false"];
    assert_eq!(texts(&draw(&edits), "legend")[..3], ["m", "Female", "Sex"]);

    let beside = draw(&["legend.place=right"]);
    let rightmost = list(&beside, "nodes").iter().map(|node| number(node, "x")).fold(0.0, f64::max);
    let mut legend = list(&beside, "labels").iter().filter(|label| label["role"] == "legend");
    assert!(legend.all(|label| number(label, "x") > rightmost));

    let run = desk.ok(&["render", "edges.csv", "--set", "legend.titles.age=Age", "--strict", "-o", "scene.json"]);
    assert!(run.stderr.contains("`legend.titles` names `age`"), "{}", run.stderr);
}

#[test]
fn check_fails_a_figure_whose_legend_has_two_entries_drawn_alike() {
    let desk = Desk::new();
    desk.write("edges.csv", "source,target\na,b\nb,c\nc,d\n");
    desk.write("nodes.csv", "id,sex\na,f\nb,f\nc,f\nd,m\n");
    let alike = "palette.colors=['#204080', '#204081']";
    let flags =
        ["--nodes", "nodes.csv", "--color-by", "sex", "--set", alike, "--dpi", "100", "--report", "report.json"];
    desk.scene("edges.csv", &flags);
    let report = desk.json("report.json");
    assert_eq!(list(&report, "criteria").iter().find(|own| own["number"] == 12).unwrap()["passed"], false);
}

fn is_same(a: &Value, b: &Value) -> bool {
    a == b || a.as_f64().zip(b.as_f64()).is_some_and(|(a, b)| (a - b).abs() < 1e-4)
}

/// Holds each mark against the guides of one field. A mark is its record in the scene, with its row's value.
fn assert_decodes(scene: &Value, field: &str, marks: &[(&Value, &Value)]) -> usize {
    let mut read = 0;
    for guide in list(scene, "guides").iter().filter(|guide| guide["field"] == field) {
        let looks: Vec<&str> = list(guide, "channels")
            .iter()
            .map(|channel| channel.as_str().unwrap().split('.').next_back().unwrap())
            .map(|look| if look == "diameter" { "radius" } else { look })
            .filter(|look| ["color", "shape", "radius", "width", "dash"].contains(look))
            .collect();
        let entries = list(guide, "entries");
        for &(mark, value) in marks {
            let text = value.as_str().unwrap_or("No value");
            if let Some(own) = entries.iter().find(|entry| entry["text"] == text).filter(|_| !value.is_number()) {
                assert!(looks.iter().all(|&look| is_same(&own[look], &mark[look])), "{mark} is not drawn as {own}");
                read += 1;
            } else if let Some(value) = value.as_f64() {
                // A size lies on the side of each sample that its value does.
                for &look in looks.iter().filter(|look| ["radius", "width"].contains(look)) {
                    for sample in entries.iter().filter(|entry| entry["value"].is_number() && entry[look].is_number()) {
                        let more = (value - number(sample, "value")).signum();
                        assert!((number(mark, look) - number(sample, look)) * more > -1e-3, "{mark} against {sample}");
                        read += 1;
                    }
                }
            } else {
                assert!(entries.iter().any(|entry| entry["text"] == "Other"), "`{text}` is not in {guide}");
            }
        }
    }
    read
}

#[test]
fn every_mark_of_a_random_figure_decodes_to_its_own_value() {
    let one = |seed: u64| {
        let mut random = Pcg64::seed_from_u64(seed);
        let count = random.random_range(5..30);
        let kinds = random.random_range(2..6);
        let row = |random: &mut Pcg64, mut row: Value| {
            row["kind"] = json!(random.random_bool(0.9).then(|| format!("k{}", random.random_range(0..kinds))));
            row["amount"] = json!(random.random_bool(0.9).then(|| random.random_range(0.5..40.0)));
            row
        };
        let nodes: Vec<Value> = (0..count).map(|id| row(&mut random, json!({ "id": format!("n{id}") }))).collect();
        let edges: Vec<Value> = (1..count)
            .map(|id| {
                let ends = json!({ "source": format!("n{}", random.random_range(0..id)), "target": format!("n{id}") });
                row(&mut random, ends)
            })
            .collect();
        let mut pick = |options: &[&'static str]| options[random.random_range(0..options.len())];
        let flags = [
            ["--preset", pick(&["atlas", "atlas", "relationships", "simple"])],
            [
                "--set",
                pick(&["page.color=color", "page.color=gray", "page.color=black-and-white", "page.color=dither"]),
            ],
            ["--color-by", pick(&["kind", "amount", "none"])],
            ["--size-by", "amount"],
            ["--shape-by", pick(&["kind", "none"])],
            ["--edge-color-by", pick(&["kind", "amount", "none"])],
            ["--edge-width-by", pick(&["amount", "none"])],
            ["--edge-dash-by", pick(&["kind", "none"])],
            ["--set", pick(&["seed=2", "nodes.color={scheme='viridis'}", "nodes.color={scheme='okabe-ito'}"])],
            ["--dpi", "150"],
            ["--report", "report.json"],
        ];
        let desk = Desk::new();
        desk.write("network.json", json!({ "nodes": nodes, "links": edges }).to_string());
        let scene = desk.scene("network.json", flags.as_flattened());
        let report = desk.json("report.json");
        let criterion = list(&report, "criteria").iter().find(|own| own["number"] == 12).unwrap();
        assert_eq!(criterion["passed"], true, "seed {seed}, {flags:?}: {criterion}");

        let row_of = |edge: &Value| {
            let has = |row: &Value, end: &str| edge["source"] == row[end] || edge["target"] == row[end];
            edges.iter().find(|row| has(row, "source") && has(row, "target")).unwrap()
        };
        let dots: Vec<_> = nodes.iter().map(|row| (node(&scene, row["id"].as_str().unwrap()), row)).collect();
        let lines: Vec<_> = list(&scene, "edges").iter().map(|edge| (edge, row_of(edge))).collect();
        let mut read = 0;
        for (start, marks) in [("nodes.", dots), ("edges.", lines)] {
            let is_own = |guide: &&Value| guide["channels"][0].as_str().unwrap().starts_with(start);
            let own = json!({ "guides": list(&scene, "guides").iter().filter(is_own).collect::<Vec<_>>() });
            for field in ["kind", "amount"] {
                read += assert_decodes(
                    &own,
                    field,
                    &marks.iter().map(|&(mark, row)| (mark, &row[field])).collect::<Vec<_>>(),
                );
            }
        }
        assert!(read >= count, "seed {seed}: only {read} marks were read");
    };
    (0..48).into_par_iter().for_each(one);
}

const SIGNED: &str = "source,target,pearson\na,b,0.9\na,c,-0.5\nb,c,0.3\nc,d,-0.8\nd,e,0.6\n";

#[test]
fn a_title_for_the_weight_keeps_its_sign_and_its_magnitude_apart() {
    let desk = Desk::new();
    for name in ["pearson", "weight"] {
        desk.write("r.csv", SIGNED.replace("pearson", name));
        let scene = desk.scene("r.csv", &["--set", "legend.titles.weight=r"]);
        let titles: BTreeSet<&str> = list(&scene, "guides").iter().filter_map(|own| own["title"].as_str()).collect();
        assert_eq!(titles, ["Degree", "Sign of r", "|r|"].into(), "{name}");
    }
}

#[test]
fn a_selected_edge_keeps_the_colour_of_its_sign() {
    let desk = Desk::new();
    desk.write("r.csv", SIGNED);
    let scene = desk.scene("r.csv", &["--select", "a"]);
    let color = |target: &str| &crate::common::edge(&scene, "a", target)["color"];
    assert_eq!(color("b"), &entry(guide(&scene, "sign"), "positive")["color"]);
    assert_eq!(color("c"), &entry(guide(&scene, "sign"), "negative")["color"]);
}

#[test]
fn an_unquoted_na_from_r_is_no_value_and_any_other_is_pointed_out() {
    let desk = Desk::new();
    desk.write("r.csv", SIGNED);
    let nodes = "\"id\",\"kind\"\n\"a\",\"x\"\n\"b\",\"x\"\n\"c\",NA\n\"d\",\"y\"\n\"e\",\"NA\"\n";
    desk.write("n.csv", nodes);
    let scene = desk.scene("r.csv", &["--nodes", "n.csv", "--color-by", "kind"]);
    assert_eq!(node(&scene, "c")["color"], entry(guide(&scene, "kind"), "No value")["color"]);
    assert_eq!(node(&scene, "e")["color"], entry(guide(&scene, "kind"), "NA")["color"]);
    desk.write("n.csv", nodes.replace('"', ""));
    let run = desk.ok(&["render", "r.csv", "--nodes", "n.csv", "--strict", "-o", "a.json"]);
    assert!(run.stderr.contains("read `NA` as a category of `kind`"), "{}", run.stderr);
}

#[test]
fn a_lone_column_of_numbers_is_offered_as_the_weight() {
    let desk = Desk::new();
    desk.write("r.csv", SIGNED.replace("pearson", "estimate"));
    assert!(desk.ok(&["render", "r.csv", "--strict", "-o", "a.json"]).stderr.contains("--weight 'estimate'"));
    assert!(!desk.ok(&["render", "r.csv", "--weight", "none", "-o", "a.json"]).stderr.contains("--weight"));
}

#[test]
fn gephi_s_leftover_gray_is_other_and_its_classes_name_the_colours() {
    let desk = Desk::new();
    desk.write("e.csv", crate::common::table((0..24).map(|node| [node, (node + 1) % 24])));
    let row = |node: usize| format!("{node},{},{}\n", node / 6, ["#d62728", "#1f77b4", "#c0c0c0", "#c0c0c0"][node / 6]);
    desk.write("n.csv", "Id,modularity_class,Color\n".to_owned() + &(0..24).map(row).collect::<String>());
    let scene = desk.scene("e.csv", &["--nodes", "n.csv", "--set", "groups.rename.1=Blue"]);
    let entries = list(guide(&scene, "modularity_class"), "entries");
    let names: Vec<&str> = entries.iter().filter_map(|entry| entry["text"].as_str()).collect();
    assert_eq!(names, ["Blue", "0", "Other"]);
}

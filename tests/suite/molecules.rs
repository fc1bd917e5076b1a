//! The molecular poster, and the grouping and layout on maps.

use std::collections::{BTreeMap, BTreeSet};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::Value;

use crate::common::{Desk, assert_tidy, corpus, fixture, list, node, number};

use crate::bundling::polyline;

const MOLECULAR: [&str; 2] = ["--preset", "molecular"];

fn table(count: usize, mut score: impl FnMut(usize, usize) -> f64) -> String {
    let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
    pairs.fold("source,target,score\n".into(), |rows, (a, b)| rows + &format!("m{a},m{b},{:.6}\n", score(a, b)))
}

/// Items at random places on a line, which score higher the closer they are.
fn alike_by_place(count: usize) -> String {
    let mut random = Pcg64::seed_from_u64(1);
    let places: Vec<f64> = (0..count).map(|_| random.random::<f64>().powi(3)).collect();
    table(count, |a, b| 1.0 - (places[a] - places[b]).abs().sqrt())
}

fn poster(desk: &Desk, rows: &str, flags: &[&str]) -> Value {
    desk.write("in.csv", rows);
    desk.scene("in.csv", &[&MOLECULAR, flags].concat())
}

fn demo(desk: &Desk, flags: &[&str]) -> Value {
    desk.scene(&fixture("molecules.csv"), &[&["--nodes", &fixture("molecules-nodes.csv")], flags].concat())
}

fn members(hull: &Value) -> BTreeSet<&str> {
    list(hull, "members").iter().filter_map(Value::as_str).collect()
}

fn place(dot: &Value) -> [f64; 2] {
    [number(dot, "x"), number(dot, "y")]
}

/// How far the point lies outside the side from `a` to `b` of a clockwise outline.
fn beyond([a, b]: [[f64; 2]; 2], at: [f64; 2]) -> f64 {
    ((b[1] - a[1]) * (at[0] - a[0]) - (b[0] - a[0]) * (at[1] - a[1])) / (b[0] - a[0]).hypot(b[1] - a[1])
}

fn sides(hull: &Value) -> Vec<[[f64; 2]; 2]> {
    let points = polyline(hull);
    (0..points.len()).map(|corner| [points[corner], points[(corner + 1) % points.len()]]).collect()
}

fn area(hull: &Value) -> f64 {
    sides(hull).iter().map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
}

/// Nothing overlaps, and each hull holds its own atoms and no other.
#[track_caller]
fn assert_sound(scene: &Value, items: usize) {
    assert_tidy(scene);
    assert_eq!(list(scene, "nodes").len(), items);
    let hulls = list(scene, "shapes");
    for (index, hull) in hulls.iter().enumerate() {
        let outline = sides(hull);
        let members = members(hull);
        for dot in list(scene, "nodes") {
            let outside = outline.iter().map(|&side| beyond(side, place(dot))).fold(f64::MIN, f64::max);
            let clearance = if members.contains(dot["id"].as_str().unwrap()) { -outside } else { outside };
            assert!(clearance >= number(dot, "radius"), "{dot} and hull {index}");
        }
        let parts = |one: &Value, other: &Value| {
            let corners = polyline(other);
            sides(one).into_iter().any(|side| corners.iter().all(|&at| beyond(side, at) > 0.0))
        };
        assert!(hulls[..index].iter().all(|other| parts(hull, other) || parts(other, hull)), "hull {index} overlaps");
    }
}

fn name_sizes(scene: &Value) -> Vec<f64> {
    list(scene, "labels").iter().filter(|label| !label["node"].is_null()).map(|label| number(label, "pt")).collect()
}

#[test]
fn the_usual_595_items_fill_the_poster_with_60_named_molecules() {
    let scene = poster(&Desk::new(), &alike_by_place(595), &[]);
    assert_sound(&scene, 595);
    let hulls = list(&scene, "shapes");
    assert_eq!((hulls.len(), number(&scene["page"], "width_px")), (60, 10_800.0));
    assert!(hulls.windows(2).all(|next| number(&next[0], "value") >= number(&next[1], "value")));
    assert!(hulls.iter().map(area).sum::<f64>() > 0.42 * 914.4 * 914.4);
    assert!(area(&hulls[0]) * 1.5 < area(&hulls[58]));
    let sizes = name_sizes(&scene);
    assert!(sizes.len() == 595 && sizes.iter().all(|&points| points >= 8.0));
}

#[test]
fn a_page_too_small_for_the_names_shows_those_asked_for_and_says_so() {
    let desk = Desk::new();
    desk.write("in.csv", alike_by_place(300));
    let flags = ["--size", "60mm", "--set", "labels.always=m7", "-o", "out.json"];
    let run = desk.ok(&[&["render", "in.csv"][..], &MOLECULAR, &flags].concat());
    assert!(run.stderr.contains("no room to label 299 nodes"), "{}", run.stderr);
    assert_sound(&desk.json("out.json"), 300);
    assert_eq!(name_sizes(&desk.json("out.json")).len(), 1);
}

#[test]
fn bonds_join_every_pair_inside_a_molecule_and_only_high_scores_between() {
    let rows = alike_by_place(60);
    let scene = poster(&Desk::new(), &rows, &[]);
    let is_inner = |bond: &&Value| {
        let ends = ["source", "target"].map(|end| bond[end].as_str().unwrap());
        list(&scene, "shapes").iter().any(|hull| members(hull).is_superset(&ends.into()))
    };
    let (inner, outer): (Vec<&Value>, Vec<&Value>) = list(&scene, "edges").iter().partition(is_inner);
    assert_eq!(inner.len(), 6 * 45);
    assert!((1..=18).contains(&outer.len()));
    for bond in outer {
        let [a, b] = ["source", "target"].map(|end| bond[end].as_str().unwrap());
        let score: f64 = rows.lines().find_map(|row| row.strip_prefix(&format!("{a},{b},"))).unwrap().parse().unwrap();
        assert!(score >= 0.8 && (number(bond, "opacity") - (0.45 + 2.0 * (score - 0.8))).abs() < 1e-4);
    }
}

#[test]
fn tiny_unscored_and_all_equal_inputs_lose_no_item() {
    let desk = Desk::new();
    for (count, molecules) in [(2, 0), (3, 1), (22, 2)] {
        let scene = poster(&desk, &table(count, |_, _| 0.5), &[]);
        assert_sound(&scene, count);
        assert_eq!((list(&scene, "shapes").len(), name_sizes(&scene).len()), (molecules, count));
    }
    for ids in [&["a"][..], &["a", "b", "c", "d"]] {
        let nodes: Vec<_> = ids.iter().map(|id| serde_json::json!({ "id": id })).collect();
        desk.write("in.json", serde_json::json!({ "nodes": nodes, "links": [] }).to_string());
        assert_sound(&desk.scene("in.json", &MOLECULAR), ids.len());
    }
}

#[test]
fn a_score_that_is_no_number_is_refused_with_its_line() {
    let desk = Desk::new();
    desk.write("in.csv", table(12, |_, _| 0.5).replace("m0,m3,0.500000", "m0,m3,high"));
    let message = desk.refused(1, &["render", "in.csv", "--preset", "molecular", "-o", "out.json"]);
    assert!(message.contains("line 4") && message.contains("`high`"), "{message}");
}

#[test]
fn counts_in_a_table_are_ranked_and_bare_links_score_the_share_that_is_linked() {
    let desk = Desk::new();
    let cases = [
        ("source,target,weight\na,b,40\nb,c,30\na,c,20\nc,d,10\n", "rank", (3.0 + 2.0 + 1.0 + 0.0) / 3.0 / 4.0),
        ("source,target\na,b\nb,c\na,c\nc,d\n", "cosine", 4.0 / 6.0),
    ];
    for (rows, source, quality) in cases {
        assert!((number(&poster(&desk, rows, &[])["shapes"][0], "value") - quality).abs() < 1e-6, "{source}");
        let run = desk.ok(&["render", "in.csv", "--preset", "molecular", "-o", "out.json", "--explain"]);
        let told = run.stdout + &run.stderr;
        assert!(told.lines().any(|line| line.contains("molecules.scores") && line.contains(source)), "{told}");
    }
}

#[test]
fn distances_are_pointed_out_and_a_floor_keeps_families_apart() {
    let desk = Desk::new();
    desk.write("in.csv", table(12, |a, b| if a / 4 == b / 4 { 0.1 } else { 0.9 }));
    let render = ["render", "in.csv", "--preset", "molecular", "-o", "out.json"];
    assert!(desk.ok(&render).stderr.contains("weight.invert=true"));
    let run = desk.ok(&[&render[..], &["--set", "weight.invert=true", "--set", "molecules.floor=0.5"]].concat());
    assert!(!run.stderr.contains("weight.invert"), "{}", run.stderr);
    let scene = desk.json("out.json");
    assert_eq!(list(&scene, "shapes").iter().map(|hull| number(hull, "value")).collect::<Vec<_>>(), [0.9; 3]);
    assert_eq!(members(&scene["shapes"][1]), ["m4", "m5", "m6", "m7"].into());
}

#[test]
fn a_saved_layout_has_each_items_molecule_and_quality() {
    let desk = Desk::new();
    desk.write("in.csv", "source,target,score\na,b,0.9\nb,c,0.7\na,c,0.8\nx,y,0.2\n");
    desk.ok(&["layout", "in.csv", "--preset", "molecular", "-o", "out.csv"]);
    let rows: Vec<BTreeMap<String, String>> =
        csv::Reader::from_path(desk.path("out.csv")).unwrap().deserialize().map(Result::unwrap).collect();
    let cells: Vec<_> = rows.iter().map(|row| ["id", "molecule", "quality"].map(|name| row[name].as_str())).collect();
    assert_eq!(cells, [["a", "1", "1"], ["b", "1", "1"], ["c", "1", "1"], ["x", "", ""], ["y", "", ""]]);
}

#[test]
fn in_gray_bonds_differ_by_dash_and_categories_by_shape() {
    let scene = demo(&Desk::new(), &["--preset", "molecular", "--gray", "--journal", "nature:2", "--size", "183mm"]);
    assert_sound(&scene, 86);
    let kinds =
        |of: &str, key: &str| list(&scene, of).iter().map(|each| each[key].to_string()).collect::<BTreeSet<_>>();
    assert_eq!((kinds("nodes", "group").len(), kinds("nodes", "shape").len(), kinds("edges", "dash").len()), (6, 6, 3));
    assert!(list(&scene, "labels").iter().all(|label| (5.0..=7.0).contains(&number(label, "pt"))));
}

#[test]
fn a_selected_atom_stands_out_with_its_molecule() {
    let scene = demo(&Desk::new(), &["--preset", "molecular", "--select", "Japan", "--search", "zimb"]);
    let own = list(&scene, "shapes").iter().map(members).find(|members| members.contains("Japan")).unwrap();
    assert!(own.iter().chain(&["Zimbabwe"]).all(|id| number(node(&scene, id), "opacity") == 1.0));
    assert!(number(node(&scene, "Chad"), "opacity") < 0.2);
}

#[test]
fn on_a_map_neighbouring_molecules_differ_within_ten_hues() {
    let desk = Desk::new();
    desk.write("in.csv", alike_by_place(160));
    let flags = ["--preset", "simple", "--layout", "molecular", "--color-by", "molecule", "--set", "edges.show=false"];
    let scene = desk.scene("in.csv", &flags);
    assert_tidy(&scene);
    let dots = list(&scene, "nodes");
    let kinds = |key: &str| dots.iter().map(|dot| dot[key].to_string()).collect::<BTreeSet<_>>().len();
    assert_eq!((kinds("group"), kinds("color")), (16, 10));
    for dot in dots {
        let distance = |other: &&Value| (place(dot)[0] - place(other)[0]).hypot(place(dot)[1] - place(other)[1]);
        let strangers = dots.iter().filter(|other| other["group"] != dot["group"]);
        assert_ne!(strangers.min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap()["color"], dot["color"]);
    }
}

#[test]
fn the_poster_is_the_same_on_any_number_of_threads() {
    let desk = Desk::new();
    let [one, many] = ["1", "5"].map(|threads| demo(&desk, &["--preset", "molecular", "--threads", threads]));
    assert_eq!(one, many);
}

#[test]
#[ignore = "reads the corpus"]
fn corpus_countries_gather_by_language() {
    let matrix = corpus("csv/country-language-distance-matrix.csv");
    let scene = Desk::new().scene(&matrix, &["--preset", "molecular", "--set", "weight.invert=true"]);
    assert_sound(&scene, 269);
    for family in [["CL", "CO", "CU"], ["BR", "PT", "ST"]] {
        assert!(list(&scene, "shapes").iter().any(|hull| members(hull).is_superset(&family.into())), "{family:?}");
    }
}

#[test]
fn the_leaves_of_a_large_star_surround_their_hub() {
    let desk = Desk::new();
    desk.write("star.csv", crate::common::table((1..=3000).map(|leaf| [0, leaf])));
    let scene = desk.scene("star.csv", &["--layout", "molecular"]);
    let hub = crate::common::place_of(&scene, "0");
    for (axis, middle) in ["x", "y"].into_iter().zip(hub) {
        let before = list(&scene, "nodes").iter().filter(|node| number(node, axis) < middle).count();
        assert!((1200..1800).contains(&before), "{before} lie before the hub along {axis}");
    }
}

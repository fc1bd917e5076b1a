//! `--report` and `--check`: each criterion gets worse under its classic mistake.

use std::sync::LazyLock;

use serde_json::Value;

use super::{desk_with_clusters, table};
use crate::common::{Desk, corpus, fixture, list, number};
use crate::snapshots::assert_as_recorded;

/// Four clusters that were laid out once, on a page small enough to paint quickly.
static PLACED: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let desk = desk_with_clusters(4, 45);
    desk.ok(&["layout", "net.csv", "--size", "120x120mm", "-o", "placed.gexf"]);
    desk.bytes("placed.gexf")
});
const BARE_PAGE: [&str; 12] = [
    "--size",
    "120mm",
    "--dpi",
    "200",
    "--title",
    "",
    "--caption",
    "",
    "--set",
    "legend.show=false",
    "--set",
    "nodes.size_ratio=2",
];
static SOUND: LazyLock<Value> = LazyLock::new(|| report_with(&[]));

fn report_of(desk: &Desk, input: &str, flags: &[&str]) -> Value {
    desk.ok(&[&["render", input, "-o", "scene.json", "--report", "report.json"], flags].concat());
    desk.json("report.json")
}

fn report_with(sets: &[&str]) -> Value {
    let desk = Desk::new();
    desk.write("placed.gexf", &*PLACED);
    let sets = sets.iter().flat_map(|set| ["--set", set]);
    report_of(&desk, "placed.gexf", &BARE_PAGE.into_iter().chain(sets).collect::<Vec<_>>())
}

fn measure<'a>(report: &'a Value, criterion: usize, name: &str) -> &'a Value {
    &report["criteria"][criterion - 1]["measures"][name]
}

#[track_caller]
fn assert_breaks(criterion: usize, name: &str, sound: &Value, mistake: &[&str]) {
    let worse = report_with(mistake);
    let [before, after] = [sound, &worse].map(|report| measure(report, criterion, name));
    assert!(before["passed"] == true && after["passed"] == false, "{before} became {after}");
    assert!(number(after, "figure") < number(before, "figure"));
    assert_eq!((&worse["criteria"][criterion - 1]["passed"], &worse["passed"]), (&false.into(), &false.into()));
}

const WORST: &str = "worst_twentieth";
const BLACK_EDGES: [&str; 4] = ["edges.color=#000", "edges.opacity=1", "edges.width=1.2", "halos.show=false"];

#[test]
fn pale_dots_break_1() {
    assert_breaks(1, WORST, &SOUND, &["nodes.opacity=0.2"]);
}

#[test]
fn faint_edges_break_2_and_9() {
    assert_breaks(2, WORST, &SOUND, &["edges.opacity=0.02"]);
    assert_breaks(9, "median", &SOUND, &["edges.opacity=0.02"]);
}

#[test]
fn pale_labels_break_3() {
    assert_breaks(3, WORST, &SOUND, &["labels.lightness=80"]);
}

#[test]
fn black_edges_under_black_dots_break_4() {
    assert_breaks(4, WORST, &SOUND, &[&BLACK_EDGES[..], &["nodes.lightness=0"]].concat());
}

#[test]
fn black_edges_through_dark_labels_break_5() {
    assert_breaks(5, WORST, &SOUND, &[&BLACK_EDGES[..], &["labels.clearing=0", "labels.lightness=10"]].concat());
}

#[test]
fn unsplit_labels_on_dots_of_their_own_lightness_break_6() {
    let centred =
        ["labels.side=center", "labels.lightness=42", "nodes.diameter=3.5", "layout.separate=true", "labels.chroma=0"];
    assert_breaks(6, WORST, &report_with(&centred), &[&centred[..], &["labels.split=false"]].concat());
}

#[test]
fn halos_off_break_7() {
    // Straight edges are kept clear of dots by the layout alone.
    assert_breaks(7, "clear_share", &report_with(&["edges.curve=0.3"]), &["edges.curve=0.3", "halos.show=false"]);
}

#[test]
fn black_edges_that_bow_across_the_gaps_break_8() {
    assert_breaks(8, "correlation", &SOUND, &[&BLACK_EDGES[..], &["edges.curve=1", "edges.width=2"]].concat());
}

#[test]
fn every_label_forced_on_in_tiny_type_breaks_10() {
    assert_breaks(10, "smallest_pt", &SOUND, &["labels.always_largest=180", "labels.smallest=2.5"]);
}

#[test]
fn fifteen_near_hues_break_11() {
    let desk = desk_with_clusters(15, 8);
    let hues: Vec<_> = (0..15).map(|step| format!("\"#{:02x}66cc\"", 40 + step * 6)).collect();
    let flags = ["--dpi", "40", "--set", "communities.resolution=1"];
    let usual = report_of(&desk, "net.csv", &flags);
    let near = report_of(
        &desk,
        "net.csv",
        &[&flags[..], &["--set", &format!("palette.colors=[{}]", hues.join(","))]].concat(),
    );
    assert_eq!([&usual, &near].map(|report| measure(report, 11, "distance")["passed"].clone()), [true, false]);
}

#[test]
fn contrast_is_the_difference_in_lightness_that_was_painted() {
    let flat = ["hillshade.show=false", "spreads.show=false", "background.lightness=90", "nodes.lightness=30"];
    let median = |sets: &[&str]| number(measure(&report_with(&[&flat, sets].concat()), 1, "median"), "figure");
    assert!((median(&[]) - 60.0).abs() < 1.0);
    assert!((median(&["invert=true", "page.transparent=true"]) - 60.0).abs() < 1.0);
    assert!(median(&["nodes.opacity=0.5"]) < 35.0);
}

#[test]
fn the_report_has_every_part() {
    assert_eq!(SOUND["passed"], true, "{}", SOUND["criteria"]);
    for (criterion, place) in list(&SOUND, "criteria").iter().zip(1..=11) {
        assert_eq!(criterion["number"], place);
        assert!(criterion["limit"].is_number() && criterion["help"].as_str().unwrap().contains('`'));
    }
    assert_eq!(list(&SOUND, "criteria").len(), 12);
    assert!(number(&SOUND["layout"], "closeness") > 0.5 && number(&SOUND["timings"], "check") > 0.0);
    assert!(list(&SOUND, "decisions").iter().any(|made| made["flag"] == "--layout keep"));
    assert!(SOUND["warnings"].is_array() && list(&SOUND, "journal").is_empty());
}

#[test]
fn what_does_not_apply_is_null_and_passes() {
    let desk = Desk::new();
    desk.write("one.json", r#"{"nodes": [{"id": "alone"}], "links": []}"#);
    let report = report_of(&desk, "one.json", &["--size", "60mm", "--check"]);
    for criterion in [2, 4, 5, 7, 8, 9, 11].map(|number| &report["criteria"][number - 1]) {
        assert!(criterion["figure"].is_null() && criterion["passed"] == true, "{criterion}");
    }
    assert!(report["layout"].is_null() && report["criteria"][0]["figure"].is_number());
}

#[test]
fn each_criterion_has_a_status_and_the_last_two_kinds_a_reason() {
    let desk = Desk::new();
    desk.write("one.json", r#"{"nodes": [{"id": "alone"}], "links": []}"#);
    let first_two = |flags: &[&str]| {
        let report = report_of(&desk, "one.json", &[&["--size", "60mm"], flags].concat());
        [0, 1].map(|place| report["criteria"][place].clone())
    };
    let [nodes, edges] = first_two(&[]);
    assert!(nodes["status"] == "passed" && nodes["reason"].is_null(), "{nodes}");
    assert!(edges["status"] == "not-applicable" && edges["reason"].as_str().unwrap().contains("no edge"), "{edges}");
    let [pale, _] = first_two(&["--set", "nodes.lightness=90"]);
    assert!(pale["status"] == "failed" && pale["measures"][WORST]["status"] == "failed", "{pale}");
    let waiving = ["--set", "nodes.lightness=90", "--set", "check.node_contrast=1"];
    let [waived, _] = first_two(&waiving);
    assert!(waived["status"] == "waived" && waived["passed"] == true, "{waived}");
    assert!(waived["reason"].as_str().unwrap().contains("`check.node_contrast` is 1"), "{waived}");
    let run = desk
        .ok(&[&["render", "one.json", "--size", "60mm", "--check", "--strict", "-o", "a.png"], &waiving[..]].concat());
    assert!(run.stderr.contains("criterion 1") && run.stderr.contains("is waived"), "{}", run.stderr);
}

#[test]
fn a_failed_check_exits_3_names_the_setting_and_still_writes() {
    let desk = Desk::new();
    desk.write("net.csv", table(&["a,b".into(), "b,c".into()]));
    let pale =
        ["render", "net.csv", "--size", "60mm", "--set", "nodes.lightness=90", "-o", "a.png", "--report", "r.json"];
    let message = desk.refused(3, &[&pale[..], &["--check", "--quiet"]].concat());
    assert!(
        ["criterion 1", "check.node_contrast", "nodes.lightness"].iter().all(|part| message.contains(part)),
        "{message}"
    );
    assert!(desk.path("a.png").exists() && desk.json("r.json")["passed"] == false);
    desk.ok(&pale);
    desk.ok(
        &[&pale[..], &["--check", "--set", "check.node_contrast=0", "--set", "check.node_edge_contrast=0"]].concat()
    );
}

#[test]
fn each_broken_journal_rule_is_named() {
    let desk = Desk::new();
    let broken = |journal: &str, flags: &[&str]| {
        let report = report_of(&desk, &fixture("tiny.gexf"), &[&["--journal", journal], flags].concat());
        list(&report, "journal").iter().map(|breach| breach["rule"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(broken("nature:1", &["--dpi", "40", "-o", "a.pdf", "-o", "preview.png"]), "");
    assert_eq!(broken("nature:1", &["--dpi", "40", "--size", "100x200mm", "-o", "a.png"]), "width height format");
    assert_eq!(broken("nature:1", &["--dpi", "40", "--set", "text.outlines=true", "-o", "a.pdf"]), "editable_text");
    assert_eq!(broken("plos", &["--dpi", "40", "--set", "page.transparent=true", "-o", "a.tif"]), "dpi alpha");
    let png = ["render", &fixture("tiny.gexf"), "--journal", "science", "--dpi", "40", "-o", "a.png"];
    assert!(desk.ok(&png).stderr.contains("warning: the figure is written as .png, but science takes .pdf or .svg"));
    assert!(desk.refused(3, &[&png[..], &["--check"]].concat()).contains("--check: the figure is written as .png"));
}

/// After a change that is meant, record the scores again with `UPDATE_SNAPSHOTS=1`, and read how they differ.
#[test]
#[ignore = "reads the corpus"]
fn the_files_of_the_corpus_keep_their_recorded_scores() {
    let desk = Desk::new();
    let manifest = std::fs::read_to_string(corpus("MANIFEST.tsv")).unwrap();
    let mut scores = String::from("file\tfailed\t1\t2\t3\t4\t5\t6\t7\t8\t9\t10\t11\t12\n");
    for file in manifest.lines().skip(1).filter_map(|row| row.split('\t').next()) {
        let report = report_of(&desk, &corpus(file), &["--no-system-fonts"]);
        let criteria = list(&report, "criteria");
        let failed = criteria.iter().filter(|criterion| criterion["status"] == "failed");
        let failed: Vec<String> = failed.map(|criterion| criterion["number"].to_string()).collect();
        scores += &format!("{file}\t{}", if failed.is_empty() { "-".into() } else { failed.join(",") });
        for criterion in criteria {
            scores += &criterion["figure"].as_f64().map_or("\t-".into(), |figure| format!("\t{figure:.2}"));
        }
        scores += "\n";
    }
    assert_as_recorded("scores.tsv", &scores);
}

#[test]
#[ignore = "reads the corpus"]
fn every_network_of_the_corpus_that_a_column_can_hold_passes_in_one() {
    let desk = Desk::new();
    let manifest = std::fs::read_to_string(corpus("MANIFEST.tsv")).unwrap();
    let rows = manifest.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    for file in rows.filter(|row| row[1].parse::<u32>().unwrap() < 10_000).map(|row| corpus(row[0])) {
        for flags in [&["science:1"][..], &["ieee:1", "--gray"], &["ieee:2"]] {
            desk.ok(&[&["render", &file, "--check", "-o", "figure.pdf", "--journal"], flags].concat());
        }
    }
}

#[test]
fn the_check_finds_the_border_of_a_hollow_shape() {
    let desk = Desk::new();
    desk.write("edges.csv", "source,target\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n");
    desk.write("nodes.csv", "id,site,sex\na,Bay,f\nb,Bay,m\nc,Reef,f\nd,Reef,m\ne,Cove,f\nf,Cove,m\n");
    let flags = "--nodes nodes.csv --color-by site --shape-by sex --gray --journal nature:1 --check -o figure.pdf";
    desk.ok(&["render", "edges.csv"].into_iter().chain(flags.split(' ')).collect::<Vec<_>>());
}

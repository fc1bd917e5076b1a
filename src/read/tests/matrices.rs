//! Matrices as R, pandas, NumPy and papers write them.

use super::*;

/// Reads a table that must be the path a–b–c, with the weights 1 and 2.
#[track_caller]
fn assert_is_path(text: &str, warnings: &[&str]) {
    let network = parsed(text, &[]);
    assert_eq!(edges(&network), ["a-b", "b-c"], "{text}");
    assert_eq!(weights(&network), ["1", "2"], "{text}");
    assert_warns(&network, warnings);
}

#[test]
fn numbered_rows_and_starred_scores_still_make_a_matrix() {
    for (name, expected) in [("r-matrix.csv", [6, 10]), ("matrix-numpy.txt", [3, 3]), ("stars12.csv", [12, 66])] {
        let network = pitfall(name, &[]);
        assert_eq!((network.origin.format, counts(&network)), ("matrix", expected), "{name}");
        assert!(!network.has_directed_edges(), "{name}");
        assert_warns(&network, &[]);
    }
    assert_eq!(weights(&pitfall("stars12.csv", &[]))[..4], ["0.54", "0.62", "0.46", "0.18"]);
    assert_is_path(",a,b,c\n0,0,1,0\n1,1,0,2\n2,0,2,0", &[]);
    assert_is_path("\"V1\" \"V2\" \"V3\"\n\"a\" 0 1 0\n\"b\" 1 0 2\n\"c\" 0 2 0", &[]);
    assert_is_path("a,0,1,0\nb,1,0,2\nc,0,2,0", &[]);
    assert_eq!(edges(&parsed("0,1,2\n0,1,0\n1,0,2\n0,2,0", &[])), ["0-1", "1-2"]);
    let reversed = parsed("V4,V3,V2,V1,\n-,-,-,-,-\n0,0,1,0,1\n0,2,0,1,2\n0,0,2,0,3\n0,0,0,0,4", &[]);
    assert_eq!(edges(&reversed), ["V2-V3", "V1-V2"]);
}

#[test]
fn names_that_r_has_mangled_are_those_of_the_rows() {
    let network = pitfall("r-matrix-dots.csv", &[]);
    assert_eq!(edges(&network), ["New York-Los Angeles", "New York-Boston", "Los Angeles-Boston"]);
    assert_warns(&network, &[]);
    assert_eq!(parsed(",X16S,C.,C..\n16S,0,1,0\nC#,1,0,2\nC++,0,2,0", &[]).ids, ["16S", "C#", "C++"]);
}

#[test]
fn labels_may_come_last_and_units_first() {
    assert_is_path("a,b,c,\n0,1,0,a\n1,0,2,b\n0,2,0,c", &[]);
    assert_is_path("a,b,c,name\n0,1,0,a\n1,0,2,b\n0,2,0,c", &[]);
    assert_is_path("0,1,0\n1,0,2\n0,2,0\na,b,c", &[]);
    assert_is_path("a,0,1,0\nb,1,0,2\nc,0,2,0\n,a,b,c", &[]);
    for units in [",km,km,km", "unit,(km),(km),(km)"] {
        assert_is_path(&format!(",a,b,c\n{units}\na,0,1,0\nb,1,0,2\nc,0,2,0"), &["skipped 1 row"]);
    }
    assert_is_path("a,b,c\nkm,km,km\n0,1,0\n1,0,2\n0,2,0", &["skipped 1 row"]);
}

#[test]
fn cells_may_hold_ticks_or_units_and_any_other_is_told_of() {
    for text in [",a,b,c\na,,x,\nb,x,,x\nc,,x,", ",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE"] {
        assert_eq!(edges(&parsed(text, &[])), ["a-b", "b-c"], "{text}");
    }
    assert_is_path(",a,b,c\na,0,1 km,0\nb,1 km,0,2 km\nc,9 mi,2 km,0", &["1 cell without a finite number (line 4)"]);
    assert_is_path(",a,b,c,note\na,0,1,0,old\nb,1,0,2,\nc,0,2,0,new", &["`note`"]);
    assert_warns(&parsed(",a,b\na,,high\nb,low,", &[]), &["2 cells without a finite number"]);
}

#[test]
fn sums_and_means_are_no_items() {
    assert_is_path(",a,b,c,All\na,0,1,0,1\nb,1,0,2,3\nc,0,2,0,2\nAll,1,3,2,6", &["`All`", "skipped 1 row"]);
    let paper = "Variable,M,SD,1,2,3\n1. Age,41.2,9.1,\u{2014},,\n2. Pay,3.5,1.2,.54**,\u{2014},\n3. Mood,2.2,0.4,-.12,.30*,\u{2014}";
    let network = parsed(paper, &[]);
    assert_eq!(edges(&network), ["Pay-Age", "Mood-Age", "Mood-Pay"]);
    assert_eq!(weights(&network), ["0.54", "-0.12", "0.3"]);
    assert_warns(&network, &["`M`", "`SD`"]);
}

#[test]
fn a_diagonal_holds_loops_unless_it_compares_each_item_with_itself() {
    let markov = pitfall("markov.csv", &[]);
    assert_eq!(edges(&markov)[6..], ["Sun>Sun", "Cloud>Cloud", "Rain>Rain"]);
    assert_eq!(weights(&markov)[6..], ["0.8", "0.4", "0.7"]);
    let edge_count = |text: &str| parsed(text, &[]).edge_count();
    assert_eq!(edges(&parsed(",a,b,c\na,0,1,0\nb,1,1,0\nc,0,0,0", &[])), ["a-b", "b-b"]);
    assert_eq!(edge_count(",a,b,c\na,.5,.25,.25\nb,.25,.6,.15\nc,.25,.15,.6"), 6);
    assert_eq!(edge_count(r#"{"a": {"a": 0.9, "b": 0.1}, "b": {"a": 0.4, "b": 0.6}}"#), 4);
    assert_eq!(edge_count(r#"{"a": ["a", "b"], "b": ["b"]}"#), 3);
    assert_eq!(edge_count(",a,b,c\na,1,2,3\nb,4,0.99999999,5\nc,6,7,NA"), 6);
    let distances = parsed(",a,b,c\na,.2,.9,.8\nb,.9,.3,.7\nc,.8,.7,.1", &[]);
    assert_eq!(distances.edge_count(), 3);
    assert!(distances.origin.notices[0].contains("3 cells on the diagonal"));
}

#[test]
fn an_incidence_matrix_may_name_its_corner_or_number_its_rows() {
    let two_mode = ["each cell is an edge from its row to its column"];
    let named = parsed("plant,bee1,bee2,bee3\nrose,2,0,0\niris,0,1,4", &[]);
    assert_eq!(edges(&named), ["rose-bee1", "iris-bee2", "iris-bee3"]);
    assert_warns(&named, &two_mode);
    assert_eq!(edges(&parsed(",V1,V2,V3\n1,1,0,0\n2,0,1,1", &[])), ["1-V1", "2-V2", "2-V3"]);
    assert_eq!(edges(&parsed("e1,e2,\n1,0,ann\n0,1,bob", &[])), ["ann-e1", "bob-e2"]);
}

#[test]
fn a_list_that_is_as_long_as_it_is_wide_stays_a_list() {
    for text in [
        "1 2 3\n2 3 1\n3 1 2",
        ",0,1,2\n0,0,1,5\n1,1,2,3\n2,2,3,1\n3,3,0,2",
        ",V1,V2,V3\n1,1,2,5\n2,2,3,1\n3,3,1,4",
        "u,v,weight\n1,2,1\n2,1,3\n3,2,1",
    ] {
        assert_eq!(parsed(text, &[]).origin.format, "edge-list", "{text}");
    }
    let either = "0 1 2\n1 0 3\n2 3 0";
    assert_warns(&parsed(either, &[]), &["--source 1 --target 2"]);
    assert_eq!(edges(&parsed(either, &["source=1", "target=2"])), ["0-1", "1-0", "2-3"]);
}

#[test]
fn a_rectangular_matrix_with_a_blank_corner_gives_only_a_notice() {
    let reading = "each cell is an edge from its row to its column";
    let rectangle = parsed(",bee,fly,moth\nrose,2,0,0\niris,0,1,4", &[]);
    assert_eq!(edges(&rectangle), ["rose-bee", "iris-fly", "iris-moth"]);
    assert_warns(&rectangle, &[]);
    assert!(rectangle.origin.notices.iter().any(|notice| notice.contains(reading)));
    assert_warns(&parsed(",bee,fly\nrose,2,0\niris,0,1", &[]), &[reading]);
}

#[test]
fn all_cells_decide_whether_a_comma_groups_thousands() {
    let read = |text: &str, settings: &[&str]| weights(&parsed(text, settings)).join(" ");
    assert_eq!(read(",a,b\na,\"2,079,434\",\"31,049\"\nb,500,0", &[]), "31049 500 2079434");
    assert_eq!(read("\ta\tb\na\t0\t31,049\nb\t500\t0", &[]), "31049 500");
    assert_eq!(read("\ta\tb\na\t0\t31,049\nb\t0,5\t0", &[]), "31.049 0.5");
    assert_eq!(read("\ta\tb\na\t0\t31,049\nb\t500\t0", &["decimal=comma"]), "31.049 500");
    assert_eq!(read(";a;b\na;0;31,049\nb;500;0", &[]), "31.049 500");
    assert_eq!(read(";a;b\na;0;31.049\nb;2.079.434;0", &[]), "31049 2079434");
    assert_eq!(read(";a;b\na;0;31.049\nb;0.5;0", &[]), "31.049 0.5");
}

//! SIF and adjacency lists.

use super::*;

const HEADING: &str = "#script.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n";

#[test]
fn a_line_of_sif_has_any_number_of_targets() {
    let network = example("many-targets.sif");
    assert_eq!(edges(&network), ["KinA>KinB", "KinA>KinC", "KinA>KinD", "KinB>TfE", "TfE>GenF", "TfE>GenG"]);
    assert_eq!(of_edges(&network, "interaction"), ["pp", "pp", "pp", "pp", "pd", "pd"]);
    assert_warns(&network, &[]);
    let network = parsed("a b\tpp\tc\nlone one\na b\tpp\tc\na b\tpd\tc", &[]);
    assert_eq!(network.ids, ["a b", "c", "lone one"]);
    assert_warns(&network, &["ignored 1 repeated edge, as the SIF format requires (line 3)"]);
    assert_fails("a pp b\nc pp", &["format=sif"], "line 2: this SIF line");
}

#[test]
fn sif_that_is_guessed_says_so() {
    let weighted = parsed("a\t0.5\tb\nb\t-1\tc\nd\t\t", &[]);
    assert_eq!([edges(&weighted), weights(&weighted)], [["a>b", "b>c"], ["0.5", "-1"]]);
    assert_warns(&weighted, &["read the lines as SIF"]);
    assert_warns(&parsed("a binds b c\nb binds d", &[]), &["read the lines as SIF"]);
    assert_warns(&parsed("a binds b c\nb binds d", &["format=sif"]), &[]);
}

#[test]
fn tables_are_not_taken_for_sif() {
    let tables = [
        "a b 1\nb c 2\nd",
        "1 2 3\n3 4 1",
        "source\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\tx",
        "a pp b 0.5\nb pp c 1",
    ];
    for table in tables {
        assert_ne!(parsed(table, &[]).origin.format, "sif", "{table}");
    }
    assert_eq!(edges(&parsed("a pp b", &["source=1", "target=3", "header=false"])), ["a-b"]);
}

#[test]
fn adjacency_lists_are_read_in_both_forms() {
    let network = example("nx-adjlist.txt");
    assert_eq!(edges(&network), ["0-1", "0-2", "0-3", "0-4", "1-2", "1-3", "2-3", "3-4"]);
    assert_warns(&network, &[]);
    let multiline = example("multiline.adjlist");
    assert_eq!(edges(&multiline), ["a-b", "a-c"]);
    assert_eq!(["weight", "note", "via"].map(|name| of_edges(&multiline, name).remove(0)), ["2.5", "x, y: z", "1, 2"]);
    assert_fails(format!("{HEADING}a 2\nb {{}}"), &[], "line 4: the adjacency list is truncated");
}

#[test]
fn an_adjacency_list_shows_its_delimiter_and_its_direction() {
    let list = |lines: &str| edges(&parsed(format!("{HEADING}{lines}"), &[]));
    assert_eq!(list("a b\nb a"), ["a>b", "b>a"]);
    assert_eq!(list("New York,Oslo\nOslo"), ["New York-Oslo"]);
    assert_eq!(list("(0, 0) (0, 1)\n(0, 1)"), ["(0, 0)-(0, 1)"]);
}

#[test]
fn a_name_ending_in_sif_settles_three_even_columns() {
    let folder = tempfile::tempdir().unwrap();
    let format = |name: &str, text: &str| {
        std::fs::write(folder.path().join(name), text).unwrap();
        read_with(Source::File(&folder.path().join(name)), None, &[]).unwrap().origin.format
    };
    assert_eq!(format("star.sif", "a binds b\na binds c"), "sif");
    assert_eq!(format("star.txt", "a binds b\na binds c"), "edge-list");
    assert_eq!(format("scored.sif", "a binds b 0.5\nb binds c 1"), "edge-list");
    assert_eq!(format("commas.sif", "a x,binds to,b x\nb x,binds to,c"), "edge-list");
}

//! Tables that are not plainly a list of edges.

use super::*;
use crate::network::Values;

const TRIANGLE: [&str; 3] = ["Ada-Ben", "Ben-Cy", "Cy-Ada"];

#[track_caller]
fn assert_is_triangle(text: &str, warnings: &[&str]) {
    let network = parsed(text, &[]);
    assert_eq!(edges(&network), TRIANGLE, "{text}");
    assert_warns(&network, warnings);
}

fn joined(network: &str, nodes: &str) -> Network {
    let table = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&table, nodes).unwrap();
    read_with(Source::Bytes(network.as_bytes()), Some(table.path().into()), &[]).unwrap()
}

#[test]
fn quotes_inside_a_cell_are_kept_or_told_of() {
    let ids = |row: &str| parsed(format!("source,target\n{row}\n"), &[]).ids;
    assert_eq!(ids(r#""Big" Joe,12" pipe"#), [r#""Big" Joe"#, r#"12" pipe"#]);
    assert_eq!(ids(r#""The "Big" Joe",b"#), [r#"The "Big" Joe"#, "b"]);
    assert_eq!(ids(r#""say \"hi\", Joe","12\"""#), [r#"say "hi", Joe"#, "12\""]);
    assert_eq!(ids(r#""C:\",b"#), [r"C:\", "b"]);
    assert_warns(&parsed("source,target\n\"a, b\" c,d", &[]), &["middle of a cell in 1 row (line 2)"]);
    let paired = parsed("source,target,note\na,b,\"\nb,c,x\nc,d,\"\nd,e,", &[]);
    assert_warns(&paired, &["look like rows as one quoted cell in 1 row (line 2)"]);
    assert_warns(&parsed("source,target,note\na,b,\"Dear Ben\nwell, well, well\"", &[]), &[]);
}

#[test]
fn row_numbers_are_no_nodes() {
    let from_r = pitfall("r-write-table.txt", &[]);
    assert_eq!(
        (edges(&from_r), weights(&from_r)),
        (edges(&parsed("Ada Ben\nBen Cy\nAda Cy", &[])), vec!["5".into(), "2".into(), "9".into()])
    );
    assert_warns(&from_r, &[]);
    assert_eq!(edges(&pitfall("pandas-uv.csv", &[])), ["Ada-Ben", "Ben-Cy", "Cy-Ada", "Cy-Dee"]);
    assert_is_triangle("from\tto\n4\tAda\tBen\n7\tBen\tCy\n9\tCy\tAda", &[]);
    assert_is_triangle("from to weight\ne1 Ada Ben 1\ne2 Ben Cy 1\ne3 Cy Ada 2", &[]);
    assert_is_triangle("0,1\nAda,Ben\nBen,Cy\nCy,Ada", &[]);
    assert_is_triangle("0,Ada,Ben\n1,Ben,Cy\n2,Cy,Ada", &["row numbers"]);
    assert_is_triangle("id,who,whom\n1,Ada,Ben\n2,Ben,Cy\n3,Cy,Ada", &["`who` and `whom`"]);
    assert_eq!(weights(&parsed(",0,1,2\n0,Ada,Ben,1.5\n1,Ben,Cy,4", &[])), ["1.5", "4"]);
    assert_is_triangle(",0,1,\n0,Ada,Ben,\n1,Ben,Cy,\n2,Cy,Ada,", &[]);
    assert_eq!(edges(&parsed("index,nearest,distance\n0,2,0.5\n1,0,0.7", &[])), ["0-2", "1-0"]);
    assert_warns(&parsed("source,target\n1,2,5\n2,3,7", &[]), &["past the last column"]);
    let sized = joined("source,target\na,b", "\"size\" \"kind\"\n\"a\" 3 \"x\"\n\"b\" 4 \"y\"");
    assert_eq!(values(&sized.node_attributes, "size"), ["3", "4"]);
}

#[test]
fn a_row_may_list_a_nodes_neighbours() {
    let network = pitfall("adjacency.csv", &[]);
    assert_eq!(edges(&network), ["Ada-Ben", "Ada-Cy", "Ada-Dee", "Ben-Cy", "Cy-Dee", "Cy-Eve", "Eve-Ada"]);
    assert_warns(&network, &["neighbours"]);
    for (text, expected) in [
        ("a,b,c,d\nb,c,,\ne,,,", [5, 4]),
        ("root;a;b;c\na;d;e\nd;f", [7, 6]),
        ("Who knows whom\na,b,c\nb,c\nc,a,d", [4, 5]),
        ("0,1,2,3\n1,2\n2,3,4\n4", [5, 6]),
        ("name,friend1,friend2\nAda,Ben,Cy\nBen,Cy,\nCy,Dee,Ada", [4, 5]),
        ("node,neighbors\na,b,c\nb,a,c\nc,a,b", [3, 3]),
    ] {
        let network = parsed(text, &[]);
        assert_eq!((network.origin.format, counts(&network)), ("adjacency-list", expected), "{text}");
    }
    for text in [
        "a,b,friend\nb,c\nc,a,foe",
        "1,2,3\n2,3\n3,1,2",
        "a,b,2\nb,c\nc,a,1,x",
        "child,mother,father\na,b,c\nb,d,e\nc,f,e\ne,g,c",
    ] {
        assert_eq!(parsed(text, &[]).origin.format, "edge-list", "{text}");
    }
}

#[test]
fn rules_and_repeated_headers_are_no_edges() {
    let markdown = pitfall("md.txt", &[]);
    assert_eq!((counts(&markdown), weights(&markdown)[0].as_str()), ([4, 4], "1.5"));
    assert_warns(&markdown, &[]);
    assert_is_triangle(" from | to \n------+----\n Ada | Ben\n Ben | Cy\n Cy | Ada\n(3 rows)", &[]);
    assert_is_triangle(
        "+--+--+\n| who | whom |\n|:-:|:-:|\n| Ada | Ben |\n| Ben | Cy |\n| Cy | Ada |\n+--+--+",
        &["`who`"],
    );
    assert_eq!(edges(&parsed("| | a | b |\n|---|---|---|\n| a | 0 | 2 |\n| b | 2 | 0 |", &[])), ["a-b"]);
    let repeated = pitfall("repeat-header.csv", &[]);
    assert_eq!(edges(&repeated), TRIANGLE);
    assert_warns(&repeated, &["1 repeat of the header, as in concatenated files (line 4)"]);
    assert_is_triangle("from,to\nAda,Ben\n\u{feff}\"From\",\"To\"\nBen,Cy\nto,from\nAda,Cy", &["2 repeats"]);
}

#[test]
fn triples_run_from_subject_to_object() {
    let network = pitfall("triples.csv", &[]);
    assert_eq!(edges(&network), ["Ada>Ben", "Ben>Cy", "Cy>Dee", "Dee>Ada"]);
    assert_eq!(values(&network.edge_attributes, "predicate"), ["knows", "employs", "knows", "employs"]);
    for header in ["head,relation,tail", "s,p,o", "Subject ID,Verb,Object ID", "who,predicate,what"] {
        assert_eq!(edges(&parsed(format!("{header}\nAda,owns,mill"), &[])), ["Ada>mill"], "{header}");
    }
}

#[test]
fn one_name_in_two_spellings_is_one_node() {
    let accented = pitfall("ids-nfd.csv", &[]);
    assert_eq!(edges(&accented), ["Jos\u{e9}-Ben", "Ben-Cy", "Cy-Jos\u{e9}"]);
    assert_warns(&accented, &["merged 1 id"]);
    assert_eq!(edges(&pitfall("ids-float.csv", &[])), ["1-2", "2-3", "3-1"]);
    assert_eq!(edges(&parsed("from,to\n100000,2.0\n2,1e+05\n2,3.0", &[])), ["100000-2", "2-100000", "2-3"]);
    assert_eq!(parsed("from,to\n1,1.0\n1,1.1", &[]).node_count(), 3);
    let declared =
        parsed(r#"{"nodes": [{"id": "e\u0301"}, {"id": "b"}], "links": [{"source": "\u00e9", "target": "b"}]}"#, &[]);
    assert_eq!(edges(&declared), ["e\u{301}-b"]);
    let kinds = joined("from,to\n7.0,\u{e9}", "id,kind\n7,x\ne\u{301},y");
    assert_eq!(values(&kinds.node_attributes, "kind"), ["x", "y"]);
}

#[test]
fn names_that_only_look_alike_are_told_of() {
    let network = pitfall("ids-case.csv", &[]);
    assert_eq!(network.node_count(), 6);
    assert_warns(&network, &["`ada` and `Ada`, `Cy` and `CY`"]);
    assert_warns(&parsed("from,to\nNew York,New\u{a0}York\nRome,Rome\u{200b}", &[]), &["2 pairs of ids"]);
    assert_warns(&parsed("from,to\nAcme Inc,Acme Inc.\nCy,Ｃｙ", &[]), &["2 pairs of ids"]);
    assert_warns(&parsed("from,to\nAda,Ben;Cy\nBen,Cy", &[]), &["`Ben;Cy` as one node"]);
    assert_warns(&parsed("from,to\na,A\nb,B\nc,C", &[]), &[]);
    assert_warns(
        &parsed("from,to,kind\na,b,Road\nb,c,road", &[]),
        &["`kind` that differ only in case, spacing or a full stop: `Road` and `road`"],
    );
}

#[test]
fn a_missing_end_is_told_from_an_id() {
    let network = pitfall("r-na-target.csv", &[]);
    assert_eq!(network.ids, ["Ada", "Ben", "Eve", "Fay", "Gus"]);
    assert_warns(&network, &["3 rows with an unquoted `NA`"]);
    assert_warns(&parsed("from,to\nAda,NULL\nBen,NULL", &[]), &["`NULL`, an endpoint of 2 edges"]);
    for text in ["from,to\nZA,NA\nNA,AO", "\"from\",\"to\"\n\"Angola\",\"NA\""] {
        let namibia = parsed(text, &[]);
        assert!(namibia.ids.contains(&"NA".into()));
        assert_warns(&namibia, &[]);
    }
}

#[test]
fn numbers_may_have_a_currency_a_unit_or_spaces() {
    assert_eq!(weights(&pitfall("currency.csv", &[])), ["1.5", "2.5", "3000", "4"]);
    assert_eq!(weights(&pitfall("space-thousands.csv", &[])), ["1500", "2500", "300", "40"]);
    let table = |name: &str, [one, two, three]: [&str; 3]| {
        parsed(format!("from;to;{name}\na;b;{one}\nb;c;{two}\nc;d;{three}"), &[])
    };
    for cells in [
        ["1,5 €", "-2 €", "3 000,00 €"],
        ["USD 1.50", "(USD 2)", "USD 3000"],
        ["1.5kg", "-2 kg", "3000"],
        ["1.5**", "-2*", "3000"],
    ] {
        for name in ["weight", "price"] {
            let network = table(name, cells);
            assert_eq!(values(&network.edge_attributes, name), ["1.5", "-2", "3000"], "{cells:?}");
            assert_warns(&network, &[]);
        }
    }
    assert_eq!(weights(&table("weight", ["1 trip", "2 trips", "5 trips"])), ["1", "2", "5"]);
    let mixed = table("weight", ["2 kg", "3 kg", "500 g"]);
    assert_eq!(weights(&mixed), ["2", "3", "_"]);
    assert_warns(&mixed, &["`500 g` (line 4)"]);
    assert_warns(&table("weight", ["2k", "3M", "5k"]), &["unweighted"]);
    let bounded = table("dose", ["12", "<5", "7"]);
    assert_eq!(values(&bounded.edge_attributes, "dose"), ["12", "_", "7"]);
    assert_warns(&bounded, &["`<5` (line 3)"]);
    for names in [["1st", "2nd", "3rd"], ["3G", "4G", "5G"], ["$1", "€2", "$3"]] {
        assert!(matches!(table("class", names).edge_attributes.columns[0].values, Values::Text { .. }), "{names:?}");
    }
}

#[test]
fn pairs_that_are_all_listed_both_ways_are_single_edges() {
    let network = pitfall("both-ways.tsv", &[]);
    assert_eq!((network.edge_count(), network.weight_attribute.as_deref()), (16, Some("Cor")));
    assert_eq!(weights(&network)[11..13], ["0.5", "-0.9"]);
    assert_warns(&network, &["16 pairs listed in both directions"]);
    assert_eq!(pitfall("both-ways.tsv", &["direction=directed"]).edge_count(), 32);
    assert_eq!(edges(&parsed(",from,to\n1,a,b\n2,a,a\n3,c,b\n4,b,a\n5,b,c", &[])), ["a-b", "a-a", "c-b"]);
    for last in ["c,b,3", "c,d,2"] {
        assert_eq!(parsed(format!("from,to,n\na,b,1\nb,a,1\nb,c,2\n{last}"), &[]).edge_count(), 4);
    }
}

#[test]
fn r_is_a_weight_only_as_a_correlation() {
    let weight = |columns: &str, cells: &str| parsed(format!("from,to,{columns}\na,b,{cells}"), &[]).weight_attribute;
    assert_eq!(weight("r", "-0.4").as_deref(), Some("r"));
    assert_eq!([weight("r", "12"), weight("r,g,b", "1,0,0")], [None, None]);
}

#[test]
fn a_type_gives_directions_in_any_language_and_is_otherwise_kept() {
    assert_eq!(edges(&pitfall("french-type.csv", &[])), ["a>b", "b>c"]);
    let table = |one: &str, other: &str| parsed(format!("Source,Target,Type\na,b,{one}\nb,c,{other}"), &[]);
    for [directed, undirected] in
        [["Dirigida", "No dirigida"], ["Gerichtet", "Ungerichtet"], ["Orienté", "Non orienté"], ["有向的", "无向的"]]
    {
        assert_eq!(edges(&table(directed, undirected)), ["a>b", "b-c"], "{directed}");
    }
    assert_eq!(values(&table("mutual", "one-way").edge_attributes, "type"), ["mutual", "one-way"]);
    assert_warns(&table("Directed", "Direted"), &["1 edge whose type is neither directed nor undirected (line 3)"]);
}

#[test]
fn a_row_of_sums_is_no_node_but_a_root_may_be_named_total() {
    let tree = "id,parent,size\nall,,1\nleft,all,2\nright,all,3";
    for sums in ["Total,,6", "TOTAL:,-,6"] {
        let network = parsed(format!("{tree}\n{sums}"), &[]);
        assert_eq!(network.ids, ["all", "left", "right"]);
        assert_warns(&network, &["skipped 1 row of totals (line 5)"]);
    }
    for text in ["id,parent\nTotal,\nrent,Total", "id,parent\nrent,Total\nTotal,"] {
        let network = parsed(text, &[]);
        assert_eq!(edges(&network), ["Total>rent"]);
        assert_warns(&network, &[]);
    }
    assert_eq!(edges(&parsed("from,to,n\n1,2,5\n2,3,5\nTotal,5,10", &[])), ["1-2", "2-3"]);
    assert_eq!(edges(&parsed("pid,ppid\n1,0\n7,1", &[])), ["1>7"]);
}

#[test]
fn a_second_source_column_is_an_attribute() {
    let network = parsed("Source,source,target\nsurvey,a,b", &[]);
    assert_eq!(edges(&network), ["a-b"]);
    assert_eq!(values(&network.edge_attributes, "Source"), ["survey"]);
}

//! Text that is no list of edges is refused, and every list of edges still reads.

use super::*;

#[test]
fn a_known_format_is_refused_by_name() {
    for (file, name) in
        [("triples.nt", "RDF"), ("flow.mmd", "Mermaid"), ("tree.nwk", "Newick"), ("modules.json", "dependency-cruiser")]
    {
        assert_fails(export_text(file), &[], name);
    }
    let cases = [
        ("@prefix ex: <http://e.org/> .\nex:a ex:knows ex:b .", "RDF"),
        ("# people\nPREFIX ex: <http://e.org/>\nex:a ex:knows ex:b .", "RDF"),
        ("<urn:a> <urn:p> <urn:b> <urn:g> .", "RDF"),
        ("_:a <http://e.org/p> _:b .", "RDF"),
        ("<rdf:RDF xmlns:rdf=\"x\"></rdf:RDF>", "RDF"),
        (r#"{"@context": {}, "@graph": [{"@id": "a", "@type": "B"}]}"#, "JSON-LD"),
        (r#"{"type": "FeatureCollection", "features": [{"type": "Feature", "id": 1}]}"#, "GeoJSON"),
        ("%% a comment\ngraph TD;\n  a --> b;", "Mermaid"),
        ("---\ntitle: Shop\n---\nerDiagram\n  A ||--o{ B : has", "Mermaid"),
        ("@startuml\nAda -> Ben\n@enduml", "PlantUML"),
        ("(\n(a:1, b:2)x:1,\nc:3\n)root:0;\n", "Newick"),
        ("(a,b);\n(b,c);", "Newick"),
        ("[&R] ((a:1,b:2):1,c:3);", "Newick"),
        ("((a:1,b:2):1,(c:3,d:1):2)", "Newick"),
        ("n,r,m\n(:A {n: 1}),[:LIKES],(:A {n: 2})\n(:A {n: 2}),[:LIKES],(:A {n: 3})", "Neo4j Browser"),
        ("#NEXUS\nbegin trees;\nend;", "NEXUS"),
        ("FN Clarivate Analytics Web of Science\nVR 1.0\nPT J\nAU Holt, I", "Web of Science"),
        ("TY  - JOUR\nAU  - Holt, I\nER  - ", "RIS"),
        ("PMID- 1\nOWN - NLM", "PubMed"),
        ("Scopus\n@ARTICLE{holt,\n title = {Salt},\n}", "BibTeX"),
        ("0 HEAD\n1 SOUR X\n0 @I1@ INDI", "GEDCOM"),
        ("format-version: 1.2\n[Term]\nid: GO:1", "OBO"),
        ("c a graph\np edge 3 2\ne 1 2\ne 2 3", "DIMACS"),
        ("1 First\n2 Second\n#\n1 2", "Trivial Graph Format"),
        ("LEDA.GRAPH\nstring\nint", "LEDA"),
        ("*node data\nID age\na 3", "VNA"),
        ("CREATE (a:Person {name: 'Ina'})\nCREATE (a)-[:KNOWS]->(b)", "Cypher"),
        ("-- a dump\nCREATE TABLE edges (a int);\nINSERT INTO edges VALUES (1);", "SQL"),
        ("nodes:\n  - id: a\n  - id: b", "YAML"),
        (">seq1 first\nACGTACGTACGT\n>seq2 second\nACGTACGTACGA", "FASTA"),
        ("*Vertices 2\n*Events\nTI 1\nAV 1", "time events"),
    ];
    for (text, name) in cases {
        assert_fails(text, &[], name);
    }
    assert_eq!(parsed(export_text("triples.nt"), &["source=1", "target=3", "header=false"]).node_count(), 4);
}

#[test]
fn syntax_and_measurements_are_no_nodes() {
    for text in ["width = 3\nheight = 4\ndepth = 5", "name: shop\nsize: 3\nopen: yes", "f(a, b)\ng(b, c)\nh(c, d)"] {
        assert_fails(text, &[], "pieces of syntax");
    }
    let cases = [
        ("gene,change\nKIN1,-1.72\nKIN2,0.4\nPHO3,2.5", "`change` holds measurements"),
        ("0.5 1.25\n0.75 3.5\n2.25 0.1", "column 1 holds measurements"),
        ("word,count\nsalt,3\nroad,9", "`count` holds measurements"),
        ("day,visits\n2024-01-01,7\n2024-01-02,9\n2024-01-03,7", "`day` holds dates"),
        ("id,label\n1,Ina\n2,Raf\n3,Pia", "each row describes one node"),
        ("id,trait,fit\nA1,warm,0.2\nA2,warm,0.3\nC1,calm,0.1", "each row describes one node"),
        ("1,0,1\n0,1,1\n1,1,0\n0,0,1", "only 0 and 1"),
        ("a,b,c\n1,0,1\n0,1,1\n1,1,0\n0,0,1", "only 0 and 1"),
        ("year,visits\n2021,7\n2022,9\n2023,7", "`year` holds measurements"),
        (r#"[{"name": "Ina", "age": 30}, {"name": "Raf", "age": 41}]"#, "contains no network"),
        ("[[0.5, 1.25], [0.75, 3.5], [2.25, 0.1]]", "start with measurements"),
        (r#"[{"name": "Ina", "is_new": true}]"#, "contains no network"),
    ];
    for (text, cause) in cases {
        assert_fails(text, &[], cause);
    }
    assert_eq!(edges(&parsed("word,count\nsalt,3", &["source=1", "target=2"])), ["salt-3"]);
}

#[test]
fn lists_of_edges_without_named_ends_still_read() {
    let cases = [
        ("ina,salt\nraf,salt\nraf,tide", [4, 3]),
        ("wife,husband\nina,raf\npia,tom\neve,ada\nzoe,ben", [8, 4]),
        ("user,film,rating\n1,101,4.5\n2,102,3.5\n3,103,1", [6, 3]),
        ("author,year\nina,2020\nraf,2020\nraf,2021", [4, 3]),
        ("id,club,weight\n1,chess,2\n2,chess,1\n3,go,4", [5, 3]),
        ("the .\n. the\nof .", [3, 3]),
        ("fe80:: fe81::\nfe80:: fe82::", [3, 2]),
        (":),:(\n:(,:D\n:D,:)", [3, 3]),
        ("[[1.1, 1.2], [1.2, 1.3]]", [3, 2]),
        (r#"[{"who": "a", "whom": null}, {"who": "b", "whom": "a"}]"#, [2, 1]),
        ("1.1 1.2\n1.2 1.3\n1.3 2.1", [4, 3]),
        ("the ,\n, and\nand the\nthe end", [4, 4]),
        ("f(x) g(y)\ng(y) h[0]", [3, 2]),
        ("\"a:\",\"b:\"\n\"b:\",\"c:\"", [3, 2]),
        ("<http://e.org/a>\t<http://e.org/b>\n<http://e.org/b>\t<http://e.org/c>", [3, 2]),
        ("graph tree\ntree forest", [3, 2]),
        ("a b {}\ngraph b {'weight': 2}", [3, 2]),
        ("create table\ntable chair", [3, 2]),
        ("1 2\n2 3\n#\n3 1", [3, 3]),
        ("(1, 2);(3, 4)\n(3, 4);(5, 6)", [3, 2]),
        ("id,friend\n1,2\n2,3\n3,1", [3, 3]),
    ];
    for (text, expected) in cases {
        assert_eq!(counts(&parsed(text, &[])), expected, "{text}");
    }
}

#[test]
fn an_arrow_between_the_ends_is_no_node() {
    assert_eq!(edges(&parsed("web -> api\nweb -> cdn", &[])), ["web>api", "web>cdn"]);
    assert_eq!(edges(&parsed("a -- b", &[])), ["a-b"]);
}

#[test]
fn a_tuple_is_one_node() {
    let network = export("nx-tuples.edgelist", &[]);
    assert_eq!(counts(&network), [6, 7]);
    assert_eq!([&edges(&network)[0], &weights(&network)[0]], ["(0, 0)-(1, 0)", "2.5"]);
    for text in ["(0, (1, 2)) ('a', 3) {}", "(0, (1, 2)),('a', 3)", "(0, (1, 2)) ('a', 3) {'w': 1, 'v': 2}"] {
        assert_eq!(edges(&parsed(text, &[])), ["(0, (1, 2))-('a', 3)"], "{text}");
    }
}

#[test]
fn dot_is_found_below_a_programs_messages() {
    let network = export("noisy.dot", &[]);
    assert_eq!(edges(&network), ["1>0", "2>0"]);
    assert_warns(&network, &["skipped 2 lines of other text, because DOT starts on line 3"]);
    assert_eq!(edges(&parsed("Building DAG of jobs...\ndigraph { a -> b }", &[])), ["a>b"]);
    assert_eq!(edges(&parsed("source,target,note\na,b,\"see\ndigraph { x }\"", &[])), ["a-b"]);
}

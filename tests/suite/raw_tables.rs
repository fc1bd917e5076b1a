//! Tables as Scopus, Web of Science, enrichment tools, statistics offices and Gephi write them.

use serde_json::Value;

use crate::common::{Desk, edge, guide, list, node, texts};

const ENRICHMENT: &str = "Term,Benjamini,Genes\n\
    Repair (GO:0006281),0.001,ATM;TP53\nMitosis (GO:0000278),0.002,CDK1;ATM\nAgeing (GO:0007568),0.2,TP53;RB1\n";
const AS_PATHWAYS: [&str; 6] = ["--source", "Term", "--target", "Genes", "--split", ";"];

fn sorted_labels(scene: &Value) -> Vec<&str> {
    let mut labels = texts(scene, "node");
    labels.sort_unstable();
    labels
}

#[test]
fn a_condition_on_pathways_keeps_their_genes_and_labels_lose_their_codes() {
    let desk = Desk::new();
    desk.write("terms.csv", ENRICHMENT);
    let scene = desk.scene("terms.csv", &[&AS_PATHWAYS[..], &["--where", "Benjamini<0.01"]].concat());
    assert_eq!(sorted_labels(&scene), ["ATM", "CDK1", "Mitosis", "Repair", "TP53"]);
    assert_eq!(list(&scene, "edges").len(), 4);
    assert_eq!(node(&scene, "Repair (GO:0006281)")["id"], "Repair (GO:0006281)");

    let flags = [&AS_PATHWAYS[..], &["--where", "Benjamini>0.01", "--label-by", "id"]].concat();
    assert_eq!(sorted_labels(&desk.scene("terms.csv", &flags)), ["Ageing (GO:0007568)", "RB1", "TP53"]);

    let without_value = desk.scene("terms.csv", &[&AS_PATHWAYS[..], &["--where", "Benjamini="]].concat());
    assert_eq!(sorted_labels(&without_value), ["ATM", "CDK1", "RB1", "TP53"]);
}

#[test]
fn top_says_when_it_cuts_between_equals() {
    let desk = Desk::new();
    desk.write("papers.csv", "Title,Authors\nOne,Holt; Li\nTwo,Holt; Oyen\nThree,Holt; Lund\n");
    let said =
        |top: &str| desk.ok(&["render", "papers.csv", "--co-occur", "Authors", "--top", top, "-o", "a.svg"]).stderr;
    assert!(said("2").contains("chose 1 of the 3 nodes with occurrences=1"));
    assert!(!said("1").contains("chose"));
}

#[test]
fn bibliographies_are_read_by_their_lists_and_never_as_edges() {
    let desk = Desk::new();
    desk.write("wos.txt", "\u{feff}PT\tAU\tBA\tDE\nJ\tHolt, I; Vik, T\t\tsalt; tide\t\nJ\tVik, T\t\ttide; reed\t\n");
    assert_eq!(sorted_labels(&desk.scene("wos.txt", &["--co-occur", "DE"])), ["reed", "salt", "tide"]);
    // One paper has no authors, so the first two columns share the empty cell.
    desk.write(
        "scopus.csv",
        "Authors,Author full names,Year\nHolt I.; Vik T.,Holt Ida; Vik Tor,2020\nLi R.; Vik T.,Li Ran; Vik Tor,2021\n,,2022\n",
    );
    assert!(desk.refused(1, &["render", "scopus.csv", "-o", "a.svg"]).contains("--co-occur 'Authors'"));
}

#[test]
fn a_table_of_flows_is_told_how_to_keep_its_counts_and_directions() {
    let desk = Desk::new();
    let table = |name: &str| format!("from,to,{name},km\na,b,10,5\nb,a,2,5\na,c,7,9\nc,a,1,9\n");
    let said = |flags: &[&str]| {
        desk.ok(&[&["render", "flows.csv", "--preset", "chord", "-o", "a.svg"], flags].concat()).stderr
    };
    desk.write("flows.csv", table("moves"));
    assert!(said(&[]).contains("--weight can choose among `moves`") && said(&[]).contains("--directed"));
    assert!(!said(&["--weight", "moves", "--directed"]).contains("notice"));
    let printed = ["render", "flows.csv", "--directed", "--preset", "matrix", "--journal", "nature:1", "-o", "a.pdf"];
    assert!(desk.ok(&printed).stderr.contains("from its row to its column"));
    desk.write("flows.csv", table("flow"));
    let scene = desk.scene("flows.csv", &["--directed"]);
    assert!(edge(&scene, "a", "b")["width"].as_f64() > edge(&scene, "b", "a")["width"].as_f64());
}

#[test]
fn colour_codes_and_measures_in_text_are_no_categories() {
    let desk = Desk::new();
    let nodes: Vec<_> = (0..50)
        .map(|id| {
            let color = format!("rgb(229,67,{})", id / 25);
            serde_json::json!({"id": format!("player{id}"), "shade": color, "Eccentricity": format!("{}.0", 4 + id / 25)})
        })
        .collect();
    let mut edges = Vec::new();
    for source in 0..50 {
        for target in (0..source).filter(|target| target / 25 == source / 25) {
            edges.push(serde_json::json!({"source": format!("player{source}"), "target": format!("player{target}")}));
        }
    }
    desk.write("teams.json", serde_json::json!({"nodes": nodes, "edges": edges}).to_string());
    let legend = guide(&desk.scene("teams.json", &[]), "community").to_string();
    assert!(legend.contains("player") && !legend.contains("rgb("), "{legend}");
}

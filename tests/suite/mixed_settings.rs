//! Settings that each work alone, and must not undo each other.

use serde_json::Value;

use crate::common::{Desk, edge, list, node, number, place_of};

fn words(flags: &str) -> Vec<&str> {
    flags.split(' ').collect()
}

fn said(desk: &Desk, arguments: &str) -> String {
    let run = desk.ok(&words(&format!("render {arguments} -o figure.svg")));
    run.stdout + &run.stderr
}

#[test]
fn collapsing_without_weights_counts_the_edges() {
    let desk = Desk::new();
    desk.write("edges.csv", "source,target,weight\na1,b1,1\na2,b1,1\na2,b2,1\na1,c1,50\n");
    desk.write("nodes.csv", "id,team\na1,A\na2,A\nb1,B\nb2,B\nc1,C\n");
    let scene = desk.scene("edges.csv", &words("--nodes nodes.csv --collapse team --weight none"));
    assert!(number(edge(&scene, "A", "B"), "width") > number(edge(&scene, "A", "C"), "width"));
}

#[test]
fn a_column_is_not_taken_for_the_computed_field_that_its_name_ends_in() {
    let desk = Desk::new();
    desk.write("old.csv", "source,target,fold_change\na,b,1\nb,c,2\n");
    desk.write("new.csv", "source,target,fold_change\na,b,1\nb,c,2\nc,a,3\n");
    let scene = desk.scene("new.csv", &words("--diff old.csv --edge-color-by fold_change"));
    assert_ne!(edge(&scene, "c", "a")["dash"], edge(&scene, "a", "b")["dash"]);

    desk.write("nodes.csv", "id,community\na,x\nb,x\nc,y\n");
    let scene = desk.scene("old.csv", &words("--nodes nodes.csv --preset diagram"));
    assert_ne!(node(&scene, "a")["color"], node(&scene, "c")["color"]);
}

#[test]
fn bundles_keep_different_arrowheads_apart() {
    let desk = Desk::new();
    desk.write("edges.csv", "source,target,effect\na,t,activates\nb,t,inhibits\nc,t,activates\nd,t,inhibits\n");
    let scene = desk.scene("edges.csv", &words("--directed --preset diagram --bundle --edge-head-by effect"));
    let tip = |source: &str| list(edge(&scene, source, "t"), "points").last().cloned();
    assert_ne!(tip("a"), tip("b"));
    assert_ne!(tip("c"), tip("d"));
}

#[test]
fn an_edge_stops_at_its_cluster_whatever_empty_ones_come_first() {
    let desk = Desk::new();
    let tip = |before: &str| -> Value {
        let graph =
            format!("digraph {{ compound=true; {before} subgraph cluster_c {{ b }} a -> b [lhead=cluster_c] }}");
        desk.write("graph.dot", graph);
        list(edge(&desk.scene("graph.dot", &[]), "a", "b"), "points").last().unwrap().clone()
    };
    assert_eq!(tip("subgraph cluster_e {}"), tip(""));
}

#[test]
fn a_figure_in_a_batch_does_not_depend_on_the_one_before() {
    let desk = Desk::new();
    desk.write("graph.dot", "digraph { x [style=invis]; a -> b -> c -> x }");
    let figures = "[defaults]\ninput = 'graph.dot'\n[[figure]]\noutput = 'map.svg'\n\
        [[figure]]\noutput = 'second.svg'\npreset = 'matrix'\n";
    desk.write("figures.toml", figures);
    desk.ok(&["batch", "figures.toml"]);
    desk.ok(&words("render graph.dot --preset matrix -o alone.svg"));
    assert!(desk.bytes("second.svg") == desk.bytes("alone.svg"));
}

#[test]
fn rings_by_depth_have_the_root_in_the_middle_and_say_so() {
    let desk = Desk::new();
    desk.write("tree.csv", "source,target\nr,a\nr,b\nr,c\na,d\nb,e\nc,f\n");
    let flags = "--directed --layout radial --set layout.rank_by=depth";
    let scene = desk.scene("tree.csv", &words(flags));
    let [x, y] = place_of(&scene, "r");
    let radius = |id: &str| (place_of(&scene, id)[0] - x).hypot(place_of(&scene, id)[1] - y);
    assert!((radius("d") - radius("e")).abs() < 0.1 && (radius("d") - radius("f")).abs() < 0.1);
    assert!(radius("a") < radius("d"));
    assert!(said(&desk, &format!("tree.csv {flags} --explain")).contains("in rings by \"depth\""));
}

#[test]
fn settings_that_lengths_or_a_matrix_leave_idle_get_a_notice() {
    let desk = Desk::new();
    desk.write("ring.csv", "source,target,km\na,b,1\nb,c,2\nc,d,2\nd,a,2\n");
    let by_length = said(&desk, "ring.csv --set layout.length_by=km --group-by degree --set layout.pinned=['a']");
    assert!(by_length.contains("cannot gather groups") && by_length.contains("`layout.pinned` has no effect"));
    assert!(said(&desk, "ring.csv --preset matrix --images .").contains("(--images) has no effect"));
}

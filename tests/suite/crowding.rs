//! Marks that would get in each other's way.

use std::fmt::Write;

use serde_json::Value;

use crate::common::{Desk, fixture, label_boxes, list, number, texts};

fn points_of(edge: &Value) -> impl Iterator<Item = [f64; 2]> {
    list(edge, "points").iter().map(|at| [0, 1].map(|axis| at[axis].as_f64().unwrap()))
}

#[test]
fn a_fan_along_the_border_stays_on_the_page() {
    let desk = Desk::new();
    desk.write("edges.csv", format!("source,target\n{}a,c\nb,c\n", "a,b\n".repeat(5)));
    desk.write("nodes.csv", "id,x,y\na,0,10\nb,10,10\nc,5,0\n");
    let scene = desk.scene("edges.csv", &["--nodes", "nodes.csv", "--journal", "nature:1", "--label-by", "none"]);
    let height = number(&scene["page"], "height_mm");
    assert_eq!(list(&scene, "edges").len(), 7);
    for [_, y] in list(&scene, "edges").iter().flat_map(points_of) {
        assert!((0.0..height).contains(&y), "{y}");
    }
}

#[test]
fn no_label_lies_on_a_loop() {
    let desk = Desk::new();
    // The Bakery's one wide gap is the best place both for its loop and for its name.
    let scene = desk.scene(&fixture("tiny.gexf"), &["--color-by", "trade", "--journal", "nature:1", "--gray"]);
    assert!(texts(&scene, "node").contains(&"Bakery"));
    let own_loop = list(&scene, "edges").iter().find(|edge| edge["source"] == edge["target"]).unwrap();
    for [x, y] in points_of(own_loop) {
        for [left, top, right, bottom] in label_boxes(&scene) {
            assert!(!(left < x && x < right && top < y && y < bottom));
        }
    }
}

#[test]
fn a_group_that_lies_in_every_corner_has_no_name_on_the_map() {
    let desk = Desk::new();
    let mut nodes = String::from("id,x,y,kind\n");
    let mut edges = String::from("source,target\n");
    // Patches of 7 by 7 nodes: four of one kind in the corners, and two of the other in the middle.
    for (patch, [left, top]) in [[0, 0], [60, 0], [0, 60], [60, 60], [26, 30], [34, 30]].into_iter().enumerate() {
        let kind = if patch < 4 { "scattered" } else { "gathered" };
        for node in 0..49 {
            writeln!(nodes, "p{patch}n{node},{},{},{kind}", left + node % 7, top + node / 7).unwrap();
            writeln!(edges, "p{patch}n{node},p{patch}n{}", (node + 1) % 49).unwrap();
        }
    }
    desk.write("nodes.csv", nodes);
    desk.write("edges.csv", edges);
    let scene = desk.scene("edges.csv", &["--nodes", "nodes.csv", "--color-by", "kind", "--layout", "keep"]);
    assert_eq!(texts(&scene, "group"), ["GATHERED"]);
}

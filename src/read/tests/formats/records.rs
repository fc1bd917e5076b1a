//! GML and XGMML.

use super::*;
use crate::network::Values;

#[test]
fn gml_keeps_records_lists_and_graphics() {
    let network = example("towns.gml");
    assert_eq!(edges(&network), ["1>2", "2-2"]);
    assert_eq!(labels(&network), ["Köln", "Bonn"]);
    assert_eq!(weights(&network), ["25", "_"]);
    assert_eq!(of_nodes(&network, "census.people"), ["1083498", "_"]);
    assert_eq!(of_nodes(&network, "tag"), ["old, large", "small"]);
    assert_eq!(of_nodes(&network, "code"), ["_", "007"]);
    assert_eq!(of_nodes(&network, "graphics.outline"), ["#000000", "_"]);
    assert_eq!(network.looks.positions, UPRIGHT);
    assert_eq!(network.looks.sizes, [Some(30.0), Some(20.0)]);
    assert_eq!([network.looks.colors[0], network.looks.edge_colors[0]], [ORANGE; 2]);
    assert_eq!(network.origin.title.as_deref(), Some("Two towns"));
    assert_warns(&network, &[]);
}

#[test]
fn the_creator_of_gml_settles_which_way_is_up_and_what_a_group_is() {
    let graph = "graph [ node [ id 1 gid 2 graphics [ x 0 y 10 ] ] node [ id 2 graphics [ x 2.5 y -10 ] ] ]";
    let gephi = parsed(format!("Creator \"Gephi\"\n{graph}"), &[]);
    assert_eq!(gephi.looks.positions, UPRIGHT);
    assert_eq!(of_nodes(&gephi, "gid"), ["2", "_"]);
    assert_eq!(parsed(format!("Creator \"yFiles\" Version 2.2 {graph}"), &[]).looks.parents, [Some(1), None]);
}

#[test]
fn broken_gml_is_counted_or_refused() {
    let network =
        parsed("graph [ node [ id 1 ] node [ ] edge [ source 1 ] edge [ source 1 target 2 ] ] graph [ ]", &[]);
    assert_warns(&network, &["1 node without an id", "1 edge without", "1 other graph", "added 1 node"]);
    assert_fails("graph [\nnode [ id 1 label two words 3 4 ] ]", &[], "line 2: the GML is malformed: expected a key");
    assert_fails("graph [\nnode [ id ] ]", &[], "line 2: the GML is malformed: `id` has no value");
    assert_fails("graph [ node [ id 1 ] ]\n]", &[], "line 2: the GML is malformed: there is an extra `]`");
}

#[test]
fn xgmml_keeps_types_lists_groups_and_graphics() {
    let network = example("cytoscape.xgmml");
    assert_eq!(edges(&network), ["1>2", "2-1"]);
    assert_eq!(labels(&network), ["top", "bottom", "complex"]);
    assert_eq!(weights(&network), ["4", "_"]);
    let column = |name| &network.node_attributes.find(name).unwrap().values;
    assert_eq!(column("selected"), &Values::Boolean(vec![Some(true), None, None]));
    assert_eq!(column("alias"), &Values::List(vec![Some(vec!["p53".into(), "a, b".into()]), None, None]));
    assert!(matches!([column("score"), column("code")], [Values::Number(_), Values::Text { .. }]));
    assert_eq!(of_nodes(&network, "graphics.NODE_TOOLTIP")[0], "hello");
    assert_eq!(network.looks.positions[..2], UPRIGHT);
    assert_eq!(network.looks.parents, [Some(2), Some(2), None]);
    assert_eq!(network.looks.shapes[0].as_deref(), Some("diamond"));
    assert_eq!(network.looks.edge_widths, [Some(3.0), None]);
    assert_eq!(network.origin.description.as_deref(), Some("A small pathway"));
    assert_warns(&network, &[]);
    let twice = parsed("<graph><node id='1' label='a'><att name='label' value='b'/></node></graph>", &[]);
    assert_warns(&twice, &["replaced 1 value"]);
}

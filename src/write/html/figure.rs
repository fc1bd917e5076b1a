//! One scene, as the script reads it.

use std::collections::BTreeSet;
use std::io;

use serde::Serialize;
use serde_json::{Value, json};

use super::Assets;
use super::fonts::Font;
use super::picture::{Interactive, PictureRecord};
use super::records::{Attribute, Member, MemberList, attributes};
use super::values::{corners, exact, sides};
use crate::base::color::Rgb;
use crate::base::wording::thousands;
use crate::scene::details::{Emphasis, Naming};
use crate::scene::{Edge, Fact, LegendEntry, NodeShape, Scene, Shape};
use crate::text::Weight;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FigureRecord<'a> {
    area: [f64; 4],
    background: Option<Rgb>,
    paper: Rgb,
    picture: PictureRecord,
    /// The corners of each shape of node, on a circle of radius 1.
    outlines: Vec<Vec<f64>>,
    /// The picture's nodes come first.
    members: Vec<Member<'a>>,
    node_attributes: Vec<Attribute<'a>>,
    edge_attributes: Vec<Attribute<'a>>,
    edge_facts: Vec<&'a [Fact]>,
    are_directed: Vec<bool>,
    undrawn_edges: &'a [[u32; 2]],
    groups: &'a [String],
    shapes: Vec<Value>,
    legend: Vec<Value>,
    listing: &'a [Vec<String>],
    isolates_on_hover: bool,
    is_bundled: bool,
    selects_paths: bool,
    keeps_edge_colors: bool,
    emphasis: &'a Emphasis,
    naming: &'a Naming,
    regular_font: Font,
    bold_font: Font,
    /// Says what cannot be hovered, if anything.
    notice: String,
}

impl<'a> FigureRecord<'a> {
    pub(super) fn of(scene: &'a Scene, assets: &mut Assets) -> io::Result<Self> {
        let details = &scene.details;
        let interactive = Interactive::of(scene);
        let mut list = MemberList::new(&details.records);
        for &node in &interactive.nodes {
            let dot = &scene.picture.nodes[node as usize];
            list.add(&dot.id, Some(dot.row), facts_of(&details.node_facts, node));
        }
        let has_all_nodes = interactive.nodes.len() == scene.picture.nodes.len();
        let mut member = |id: &'a String| if has_all_nodes { Some(list.find_or_add(id)) } else { list.find(id) };
        let shapes = scene.shapes.iter().enumerate();
        let shapes = shapes.map(|(index, own)| shape(scene, index, own, own.members.iter().filter_map(&mut member)));
        let shapes = shapes.collect();
        for id in details.listing.iter().skip(1).filter_map(|row| row.first()) {
            member(id);
        }

        let edges = 0..interactive.edge_count as u32;
        let origins: Vec<_> = scene.picture.edges[..interactive.edge_count]
            .iter()
            .map(|edge| (edge.row != Edge::NO_ROW).then_some(edge.row))
            .collect();
        let is_directed = |(edge, origin): (&Edge, &Option<u32>)| {
            edge.form().arrow > 0.0
                || origin.is_some_and(|row| details.records.are_directed.get(row as usize) == Some(&true))
        };
        let undrawn = details.records.undrawn_edges.as_slice();
        let letters: BTreeSet<char> = list.members.iter().flat_map(|member| member.name.chars()).collect();
        Ok(Self {
            area: sides(scene.page.view()),
            background: scene.page.background,
            paper: scene.page.paper,
            picture: PictureRecord::of(scene, &interactive, assets)?,
            outlines: NodeShape::ALL.iter().map(|shape| corners(&shape.corners())).collect(),
            node_attributes: attributes(&details.records.node_attributes, &list.rows),
            members: list.members,
            edge_attributes: attributes(&details.records.edge_attributes, &origins),
            edge_facts: edges.take(details.edge_facts.len()).map(|edge| facts_of(&details.edge_facts, edge)).collect(),
            are_directed: scene.picture.edges.iter().zip(&origins).map(is_directed).collect(),
            undrawn_edges: if has_all_nodes && undrawn.len() <= scene.max_vector_items { undrawn } else { &[] },
            groups: &scene.groups,
            shapes,
            legend: scene.legend.iter().map(legend_entry).collect(),
            listing: &details.listing,
            isolates_on_hover: details.isolates_on_hover,
            is_bundled: details.is_bundled,
            selects_paths: details.selects_paths,
            keeps_edge_colors: details.keeps_edge_colors,
            emphasis: &details.emphasis,
            naming: &details.naming,
            regular_font: assets.typefaces.for_letters(&letters, Weight::Regular),
            bold_font: assets.typefaces.for_letters(&letters, Weight::Semibold),
            notice: notice(scene, &interactive),
        })
    }
}

fn facts_of(facts: &[Vec<Fact>], index: u32) -> &[Fact] {
    facts.get(index as usize).map_or(&[], Vec::as_slice)
}

fn shape(scene: &Scene, index: usize, shape: &Shape, members: impl Iterator<Item = u32>) -> Value {
    let details = scene.details.shapes.get(index).cloned().unwrap_or_default();
    json!({
        "role": shape.role,
        "members": members.collect::<Vec<_>>(),
        "count": shape.members.len(),
        "color": shape.color,
        "points": corners(&shape.points),
        "value": shape.value.map(|value| exact(value as f32)),
        "text": details.text,
        "facts": details.facts,
        "parent": details.parent,
    })
}

fn legend_entry(entry: &LegendEntry) -> Value {
    let LegendEntry { name, count, color, groups, area } = entry;
    json!({ "name": name, "count": count, "color": color, "groups": groups, "area": area.map(sides) })
}

fn notice(scene: &Scene, interactive: &Interactive) -> String {
    let nodes = scene.picture.nodes.len();
    let edges = scene.picture.edges.len();
    if interactive.nodes.len() < nodes {
        let kept = thousands(interactive.nodes.len());
        let all = thousands(nodes);
        format!(
            "This network is shown as an image. Only the {kept} largest of its {all} nodes can be hovered, selected \
             and searched; edges cannot."
        )
    } else if interactive.edge_count < edges {
        format!(
            "The {} edges are shown as an image. They cannot be hovered, and selecting a node does not highlight its \
             neighbours.",
            thousands(edges)
        )
    } else {
        String::new()
    }
}

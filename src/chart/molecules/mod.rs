//! The molecular poster: hulls, bonds, atoms and names.

mod classes;
mod text;

use std::sync::Arc;

use self::classes::{Limits, bond_class, bond_scales, hull_classes};
use super::areas;
use super::kind::Drawing;
use super::node_link::{ChartMark, EdgeStyle, NodeLinkChart, OwnMark, Placement, Revision, Spec, Stage};
use crate::Result;
use crate::analysis::molecules::{Molecule, Molecules};
use crate::analysis::{Categories, Context, Names};
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point, Rect};
use crate::design::molecules::{
    MAX_OF_SPACING, NETWORK_SCALE, NETWORK_SIDE, RING_GROWTH, SIDE, USUAL_SCALE, VARIED_GROWTH,
};
use crate::encode::{self, EdgeTable, Highlight, NodeBody, NodeChannels, NodeScales, NodeTable, Tables, computed};
use crate::guide::{SizeHint, Wording, page_layout};
use crate::label::{LabelScales, Obstacles, Placer, Styler, Written};
use crate::layout::arrange::Room;
use crate::layout::geometry::Geometry;
use crate::layout::molecular::{Bond, Fitted, Hull, network_bonds, table_bonds};
use crate::layout::{Method, fit_molecules, molecule_neighbors};
use crate::mark::dots::Units;
use crate::mark::hulls::broken_outline;
use crate::network::{Column, Values};
use crate::scene::{Details, Fact, Legend, Mark, PageLayout, Role, Shape, ShapeDetails, Swatch, polyline};
use crate::style::Auto;
use crate::style::palette::{self, MANY_COLORS, MANY_COLORS_LIGHTNESS};
use crate::style::scale::Rule;
use crate::style::settings::Amount;

/// At most how many times the atoms' spacing the layout's unit turns out.
const SCALE_PER_SPACING: f32 = 1.7;

const TABLE_KEYS: [&str; 7] = [
    "molecules.place.",
    "molecules.shape.s",
    "molecules.shape.m",
    "molecules.shape.repulsion",
    "molecules.bonds.strong",
    "molecules.bonds.fair",
    "molecules.bonds.weak",
];
const NETWORK_KEYS: [&str; 4] =
    ["molecules.bonds.link", "molecules.bonds.hanging", "molecules.bonds.crossing", "molecules.bonds.gathered"];

pub struct MoleculeChart<'a> {
    context: &'a Context<'a>,
    molecules: Arc<Molecules>,
    limits: Limits,
    /// The layout settles those between molecules.
    bonds: Vec<Bond>,
    placed: Option<(Fitted, Vec<Hull>)>,
}

impl<'a> MoleculeChart<'a> {
    pub fn new(context: &'a Context<'a>) -> Result<Self> {
        let molecules = Molecules::of(context)?;
        let limits = Limits::choose(context, &molecules.grouping.molecules);
        Ok(Self { context, bonds: Self::bonds(context, &molecules, None), molecules, limits, placed: None })
    }

    fn bonds(context: &Context, molecules: &Molecules, placed: Option<(&Fitted, &[Hull])>) -> Vec<Bond> {
        let Molecules { scores, grouping, .. } = molecules;
        let rules = &context.settings.molecules.bonds;
        if !molecules.is_network() {
            return table_bonds(scores, grouping, placed, rules);
        }
        let mut bonds = network_bonds(scores, grouping, placed.map_or(&[], |(fitted, _)| &fitted.atoms), rules);
        // A bond that is an edge has that edge's weight.
        let links = context.prepared.adjacency();
        for Bond { atoms: [a, b], score, .. } in &mut bonds {
            let place = links.neighbors_of(*a as usize).binary_search(b);
            *score = place.map_or(0.0, |place| links.weights_of(*a as usize)[place]);
        }
        bonds
    }

    fn bond_counts(&self) -> Vec<f64> {
        let mut counts = vec![0.0; self.molecules.grouping.of.len()];
        for atom in self.bonds.iter().flat_map(|bond| bond.atoms) {
            counts[atom as usize] += 1.0;
        }
        counts
    }

    /// Millimetres for each point of the settings.
    fn point(&self, page: &PageLayout) -> f32 {
        if self.molecules.is_network() {
            let expected = || (page.frame.area() / self.molecules.grouping.of.len() as f32).sqrt() * SCALE_PER_SPACING;
            return MM_PER_PT * self.placed.as_ref().map_or_else(expected, |placed| placed.0.scale) / NETWORK_SCALE;
        }
        MM_PER_PT * (page.side / SIDE).max(self.placed.as_ref().map_or(0.0, |placed| placed.0.scale / USUAL_SCALE))
    }

    /// In points.
    fn diameter(&self, bonds: f64) -> f32 {
        (self.context.settings.molecules.atoms.area.0 * libm::logf(bonds as f32 + 2.0)).sqrt()
    }

    fn hulls(&self) -> &[Hull] {
        self.placed.as_ref().map_or(&[], |placed| &placed.1)
    }

    /// Each hull's look, as its swatch has it.
    fn hull_looks(&self, stage: &Stage) -> Vec<Swatch> {
        let classes = hull_classes(stage, self.limits, self.point(stage.page));
        self.molecules
            .grouping
            .molecules
            .iter()
            .map(|molecule| classes[self.limits.class(molecule.quality())].1.clone())
            .collect()
    }

    /// The outlines break off wherever text crosses them.
    fn draw_hulls(&self, stage: &Stage, drawing: &mut Drawing) {
        const STEPS_PER_PADDING: f32 = 12.0;
        let nothing = Obstacles::none();
        let mut taken = Placer::new(&nothing, stage.frame);
        for &area in &drawing.text_areas {
            taken.claim(area);
        }
        let step = self.placed.as_ref().map_or(1.0, |placed| placed.0.padding / STEPS_PER_PADDING);
        let mut marks = Vec::new();
        for ((hull, molecule), look) in
            self.hulls().iter().zip(&self.molecules.grouping.molecules).zip(self.hull_looks(stage))
        {
            let color = look.color().unwrap_or_default();
            let Swatch::Patch { fill, pen: Some(pen) } = look else { continue };
            let outline = broken_outline(hull.sides(), step, |at| taken.is_claimed(Rect::around(at, pen.width)));
            let own = [
                fill.and_then(|fill| Mark::of(polyline(&hull.outline, true), Some(fill), None)),
                Mark::of(outline, None, Some(pen)),
            ];
            marks.extend(own.into_iter().flatten().map(|mark| mark.of_shape(drawing.shapes.len())));
            let members =
                molecule.members.iter().map(|&atom| self.context.network.ids[atom as usize].clone()).collect();
            drawing.shapes.push(Shape {
                role: Role::Hull,
                members,
                color,
                points: hull.outline.clone(),
                value: Some(molecule.quality()),
            });
        }
        drawing.picture.add_marks("hulls", marks);
    }

    /// How much more often two atoms that joined one after the other share a colour than two atoms picked by chance.
    fn agreement(&self, categories: &Categories) -> f64 {
        let colored =
            |item: u32| categories.of[item as usize].filter(|&category| (category as usize) < MANY_COLORS.len());
        let pairs = self.molecules.grouping.molecules.iter().flat_map(|molecule| molecule.members.windows(2));
        let alike =
            pairs.clone().filter(|pair| colored(pair[0]).is_some() && colored(pair[0]) == colored(pair[1])).count();
        let shares = categories
            .counts()
            .into_iter()
            .take(MANY_COLORS.len())
            .map(|size| size as f64 / categories.of.len() as f64);
        alike as f64 / pairs.count().max(1) as f64 - shares.map(|share| share * share).sum::<f64>()
    }

    fn size(&self) -> Rule<Amount> {
        let field = computed(&self.context.network.node_attributes, "bonds");
        let title = Some("Number of edges".into());
        if self.context.settings.nodes.size_ratio.given().is_some() {
            return Rule { title, ..Rule::of(field) };
        }
        let max = self.bond_counts().into_iter().fold(0.0, f64::max) as u32;
        let points = (0..=max).map(f64::from).map(|bonds| (bonds, Amount(self.diameter(bonds))));
        Rule { title, ..Rule::line(&field, points) }
    }

    /// The attribute called `category`, or else the one that agrees best with the molecules.
    fn color(&self, names: &Names) -> (String, String) {
        let category = self.context.network.node_attributes.find("category");
        if self.molecules.is_network() && category.is_none() {
            return encode::map_color(self.context, names);
        }
        let rated = encode::categories(self.context, names)
            .filter(|(column, _)| column.name != "molecule")
            .map(|(column, own)| (self.agreement(&own), column));
        let best = rated.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, column)| column);
        match category.or(best) {
            Some(column) => (column.name.clone(), "it is the most informative node category".into()),
            None => ("none".into(), "the nodes have no category; use --nodes to add a table of node attributes".into()),
        }
    }

    fn palette(&self) -> Vec<Rgb> {
        let nodes = &self.context.settings.nodes;
        MANY_COLORS
            .map(|color| palette::shifted(color, nodes.lightness.0 - MANY_COLORS_LIGHTNESS, nodes.chroma.0))
            .into()
    }

    fn idle_keys(&self) -> Vec<(&'static str, &'static str)> {
        let (keys, reason): (&[&str], _) = if self.molecules.is_network() {
            (&TABLE_KEYS, "the molecules come from a network, not from a table of scores")
        } else {
            (&NETWORK_KEYS, "the molecules come from a table of scores")
        };
        keys.iter().map(|&key| (key, reason)).collect()
    }

    fn numbers(&self, stage: &Stage, styler: &Styler, placer: &mut Placer) -> Written {
        let molecules = self.hulls().iter().zip(&self.molecules.grouping.molecules).zip(self.hull_looks(stage));
        let tag = |(number, ((hull, molecule), look)): (u32, ((&Hull, &Molecule), Swatch))| {
            text::tag(styler, placer, (number, molecule.quality()), hull, look.color()?)
        };
        (0..).zip(molecules).filter_map(tag).collect::<Vec<_>>().into()
    }
}

/// The hulls, coloured by their molecules' quality.
struct QualityHulls<'a>(&'a MoleculeChart<'a>);

impl OwnMark for QualityHulls<'_> {
    fn draw(&self, stage: &Stage, drawing: &mut Drawing) {
        self.0.draw_hulls(stage, drawing);
    }

    fn covers(&self, area: Rect) -> bool {
        self.0.hulls().iter().flat_map(Hull::sides).any(|side| area.is_crossed_by(side))
    }

    fn edit_legends(&self, stage: &Stage, legends: &mut Vec<Legend>) -> Result<()> {
        let of: Vec<_> = self
            .0
            .molecules
            .grouping
            .molecules
            .iter()
            .map(|molecule| Some(self.0.limits.class(molecule.quality())))
            .collect();
        legends.extend(areas::legend(
            self.0.context,
            ("quality", text::quality_title(self.0.molecules.source)),
            &hull_classes(stage, self.0.limits, self.0.point(stage.page)),
            &of,
        )?);
        Ok(())
    }
}

impl<'a> NodeLinkChart<'a> for MoleculeChart<'a> {
    fn spec(&self) -> Spec<'_> {
        let nodes = NodeScales {
            body: NodeBody::RimmedDot,
            size: Box::new(|| self.size()),
            size_ratio: 2.5,
            color: Box::new(|names| self.color(names)),
            palette: self.palette(),
            molecule_neighbors: Some(molecule_neighbors),
            has_regions: false,
        };
        Spec {
            kind: "A diagram of molecules.",
            idle_keys: self.idle_keys(),
            ..Spec::new(&["molecules.", "groups.by"], &Method::Molecular, nodes)
        }
    }

    fn tables(&self, _: &Names, _: &Highlight) -> Tables<'a> {
        let Context { network, settings, .. } = self.context;
        let mut nodes = NodeTable::all(network);
        nodes.columns.push(Column { name: "bonds".into(), values: Values::Number(self.bond_counts()) });
        let is_network = self.molecules.is_network();
        let mut bonds = self.bonds.clone();
        let mut edges = EdgeTable::merged(
            network,
            if is_network { "Weight" } else { "Score" },
            bonds.iter().map(|bond| (bond.atoms, bond.score, false)),
        );
        if settings.edges.arrows == Auto::Set(true) || settings.edges.fan == Auto::Set(true) {
            let rows;
            (edges, rows) = edges.unmerged(network);
            bonds = rows.into_iter().map(|row| self.bonds[row]).collect();
        }
        let names = classes::bond_names(self.context, is_network);
        let values =
            Values::texts(bonds.iter().map(|bond| Some(names[bond_class(self.context, bond, is_network)].as_str())));
        edges.columns.push(Column { name: "bond".into(), values });
        Tables { nodes, edges }
    }

    fn page(&self, _: &NodeChannels) -> Result<PageLayout> {
        let side = NETWORK_SIDE.at(self.context.network.node_count() as f32);
        let hint = if self.molecules.is_network() { SizeHint::new(side, None) } else { SizeHint::exactly(SIDE) };
        page_layout(self.context, hint)
    }

    fn wording(&self, _: &Stage) -> Wording {
        text::wording(self.context, &self.molecules, &self.bonds)
    }

    fn units(&self, stage: &Stage) -> Units {
        let point = self.point(stage.page);
        let usual = self.diameter(self.bond_counts().into_iter().fold(0.0, f64::max)) * point / 2.0;
        let rim = self.context.settings.molecules.atoms.rim.0 * point;
        let is_sized = !stage.nodes.diameter.guide.as_ref().is_none_or(|guide| guide.is_default);
        let growth = if is_sized || !stage.nodes.shape.is_constant() { VARIED_GROWTH } else { 1.0 };
        let room =
            self.placed.as_ref().map_or(f32::MAX, |placed| placed.0.closest * MAX_OF_SPACING / (usual + rim / 2.0));
        let rim = Some(rim * room.min(growth)).filter(|&rim| rim >= stage.page.thinnest_line).unwrap_or(0.0);
        stage.units_for_largest(|share| usual * (room.min(growth) * share).min(room * 1.15), rim)
    }

    fn place(&mut self, stage: &Stage, room: &Room) -> Result<Placement> {
        let settings = &self.context.settings.molecules;
        let grouping = &self.molecules.grouping;
        let usual = self.diameter(f64::from(settings.largest) - 1.0) * MM_PER_PT * stage.page.side / SIDE / 2.0;
        let is_given = stage.nodes.are_lengths || self.context.settings.nodes.area.given().is_some();
        let claim = text::claim(stage, usual);
        let claims: Vec<f32> =
            room.radii.iter().map(|&radius| if is_given { claim.max(radius * 1.15) } else { claim }).collect();
        let fitted = fit_molecules(self.context, room.frame, &claims)?;
        let hull = |members: &[u32]| {
            Hull::around(&members.iter().map(|&atom| fitted.atoms[atom as usize]).collect::<Vec<_>>(), fitted.padding)
        };
        let hulls: Vec<Hull> = grouping.molecules.iter().map(|molecule| hull(&molecule.members)).collect();
        self.bonds = Self::bonds(self.context, &self.molecules, Some((&fitted, &hulls)));
        let geometry = Geometry { centers: fitted.atoms.clone(), ..Geometry::default() };
        self.placed = Some((fitted, hulls));
        Ok(Placement { revision: Revision::TablesAndScales, ..geometry.into() })
    }

    fn edge_style(&self, stage: &Stage, _: f32) -> EdgeStyle {
        EdgeStyle::lines(stage, bond_scales(stage, self.point(stage.page), self.molecules.is_network()))
    }

    fn label_scales(&self, stage: &Stage) -> LabelScales {
        // The names of a ring's atoms have all the room outside it.
        let growth = if self.molecules.is_network() { RING_GROWTH } else { 1.0 };
        let closest = self.placed.as_ref().map_or(0.0, |placed| placed.0.closest) * growth;
        LabelScales { order: innermost_first(&self.molecules, stage.centers), ..text::label_scales(stage, closest) }
    }

    fn marks(&self, _: &Stage) -> Vec<ChartMark<'_>> {
        vec![
            ChartMark::own(QualityHulls(self)),
            ChartMark::Edges,
            ChartMark::Dots,
            ChartMark::Labels,
            ChartMark::texts("molecule-numbers", |stage, styler, _, placer| self.numbers(stage, styler, placer)),
        ]
    }

    fn details(&self, stage: &Stage) -> Details {
        let fact = |name: &str, value: &dyn ToString| -> Fact { (name.into(), value.to_string()) };
        let score = |name: &str, value: f64| fact(name, &format!("{value:.3}"));
        let grouping = &self.molecules.grouping;
        let atom = |(atom, bonds): (usize, f64)| {
            let category = stage
                .nodes
                .classes()
                .zip(stage.nodes.group_of(atom))
                .map(|(own, group)| fact("category", &own.classes[group as usize].name));
            let molecule = match grouping.of[atom] {
                Some(number) => vec![
                    fact("molecule", &(number + 1)),
                    score("quality", grouping.molecules[number as usize].quality()),
                ],
                None => vec![fact("molecule", &"none")],
            };
            category.into_iter().chain(molecule).chain([fact("edges", &bonds)]).collect()
        };
        let hulls = (1..).zip(&grouping.molecules).map(|(number, molecule)| ShapeDetails {
            text: format!("Molecule {number}"),
            facts: vec![
                score("quality", molecule.quality()),
                fact("nodes", &molecule.members.len()),
                fact("edges", &self.molecules.scores.among(&molecule.members).len()),
            ],
            parent: None,
        });
        Details {
            node_facts: self.bond_counts().into_iter().enumerate().map(atom).collect(),
            edge_facts: stage
                .tables
                .edges
                .weights
                .iter()
                .map(|&weight| vec![score(if self.molecules.is_network() { "weight" } else { "score" }, weight.into())])
                .collect(),
            shapes: hulls.collect(),
            ..Details::default()
        }
    }
}

/// Atoms in the middle of a molecule have the least choice of place for their names, and single atoms the most.
fn innermost_first(molecules: &Molecules, centers: &[Point]) -> Vec<u32> {
    let mut atoms = Vec::new();
    if !centers.is_empty() {
        for molecule in &molecules.grouping.molecules {
            let mut members = molecule.members.clone();
            let middle =
                Rect::bounding(members.iter().map(|&atom| centers[atom as usize])).unwrap_or_default().center();
            members.sort_by_key(|&atom| centers[atom as usize].distance(middle).to_bits());
            atoms.extend(members);
        }
    }
    atoms.extend(molecules.grouping.singles());
    atoms
}

//! The one lookup from a name to a column. A name means the same in every flag, scale, filter and chart.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::tables::{EdgeTable, NodeTable};
use crate::analysis::communities::Communities;
use crate::analysis::cycles::Cycles;
use crate::analysis::likeness::subjects;
use crate::analysis::molecules::Molecules;
use crate::analysis::topics::Topics;
use crate::analysis::{Categories, Context, Measure, Names, NodeStats, places, rank};
use crate::base::wording::{capitalized, suggestion};
use crate::network::{Change, Column, MODE, Table, Values};
use crate::style::scale::Scale;
use crate::style::settings::Ids;
use crate::style::settings::icicle::HueRule;
use crate::{Error, Result};

/// Goes before a name to pass over an attribute of that name.
const COMPUTED: &str = "computed:";
const TOPIC: &str = "topic:";
pub const SIGNS: [&str; 3] = ["positive", "negative", "zero"];
const HOPS: &str = "hops:";
const NEGLOG: &str = "neglog:";
const PREFIX: &str = "prefix:";
const NODE_FIELDS: [(&str, Field); 6] = [
    ("id", Field::Id),
    ("community", Field::Community),
    ("molecule", Field::Molecule),
    ("tier", Field::Tier),
    ("component", Field::Component),
    ("cycle", Field::Cycle),
];
const EDGE_FIELDS: [(&str, Field); 6] = [
    ("weight", Field::Weight),
    ("sign", Field::Sign),
    ("source", Field::End(0)),
    ("target", Field::End(1)),
    ("loop", Field::Loop),
    ("cycle", Field::Cycle),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Field {
    Attribute(String),
    Id,
    Measure(Measure),
    Community,
    Molecule,
    Tier,
    /// The keywords of this field's texts.
    Topic(String),
    Component,
    Cycle,
    /// The id's folder, so many levels deep.
    Prefix(usize),
    /// The distance from the node with this id.
    Hops(String),
    /// A statistic over what a derived node stands for, such as `mean:Year`.
    Summary(String),
    /// −log10 of this attribute.
    NegLog(String),
    Loop,
    Weight,
    Sign,
    /// Whether `--diff` finds it kept, added or removed.
    Change,
    /// The id of an edge's source (0) or target (1).
    End(usize),
    /// A column of the chart's own table.
    Chart(String),
    /// The looks that the file gives.
    File,
}

impl Field {
    fn has_standard_name(&self) -> bool {
        match self {
            Self::Measure(measure) => measure.has_standard_name(),
            other => *other == Self::Id,
        }
    }

    /// As a user writes it, for the fields that the program computes for nodes.
    pub fn name(&self) -> String {
        match self {
            Self::Prefix(depth) => format!("{PREFIX}{depth}"),
            Self::Hops(id) => format!("{HOPS}{id}"),
            Self::Summary(name) => name.clone(),
            _ => node_fields().find(|(_, field)| field == self).map_or_else(String::new, |(name, _)| name.into()),
        }
    }
}

fn node_fields() -> impl Iterator<Item = (&'static str, Field)> {
    let measures = Measure::ALL.map(|(name, measure)| (name, Field::Measure(measure)));
    measures.into_iter().chain(NODE_FIELDS)
}

/// The name by which a chart asks for what the program computes, whatever attributes the network has.
pub fn computed(attributes: &Table, name: &str) -> String {
    if attributes.find(name).is_some() { format!("{COMPUTED}{name}") } else { name.into() }
}

/// What a scale is worked out over.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub context: &'a Context<'a>,
    pub count: usize,
    /// The chart's own columns.
    pub columns: &'a [Column],
    pub nodes: Option<&'a NodeTable>,
    pub edges: Option<&'a EdgeTable<'a>>,
    /// The nodes' names, and the nodes from the most important down, to name communities by.
    pub naming: Option<(&'a Names<'a>, &'a [u32])>,
}

/// A field's values.
pub struct Series<'a> {
    pub field: Field,
    /// As `legend.titles` names it.
    pub name: String,
    pub title: String,
    pub column: Cow<'a, Column>,
    /// Where the program made the categories, and so knows their order.
    pub grouping: Option<Categories>,
}

impl Series<'_> {
    /// Looks that the file gives, which have no name of their own.
    pub fn of_file(title: &str, values: Values, grouping: Option<Categories>) -> Self {
        let column = Cow::Owned(Column { name: "file".into(), values });
        Self { field: Field::File, name: "file".into(), title: title.into(), column, grouping }
    }

    pub fn categories(&self) -> Categories {
        self.grouping.clone().unwrap_or_else(|| Categories::of_column(&self.column))
    }

    /// Whether the values measure something, rather than name it.
    pub fn is_quantity(&self) -> bool {
        match self.field {
            Field::Attribute(_) | Field::Chart(_) => self.column.is_quantity(),
            Field::Summary(_) => true,
            _ => matches!(self.column.values, Values::Number(_)),
        }
    }
}

impl<'a> Rows<'a> {
    /// Every node of the network, of which `table` tells those that are drawn.
    pub fn of_nodes(context: &'a Context<'a>, table: &'a NodeTable) -> Self {
        Self { nodes: Some(table), ..Self::of_columns(context, table.dots.len(), &table.columns) }
    }

    pub fn of_edges(context: &'a Context<'a>, table: &'a EdgeTable<'a>) -> Self {
        Self { edges: Some(table), ..Self::of_columns(context, table.ends.len(), &table.columns) }
    }

    /// Rows with no fields but these, such as hulls or bars.
    pub fn of_columns(context: &'a Context<'a>, count: usize, columns: &'a [Column]) -> Self {
        Self { context, count, columns, nodes: None, edges: None, naming: None }
    }

    pub fn noun(&self) -> &'static str {
        if self.edges.is_some() { "edges" } else { "nodes" }
    }

    /// Whether the row has a mark that stands for data, and so counts in a legend.
    pub fn is_drawn(&self, row: usize) -> bool {
        self.nodes
            .is_none_or(|nodes| nodes.dots[row].is_some() && !nodes.is_container(row) && !self.context.is_hub(row))
    }

    pub fn attributes(&self) -> Option<&'a Table> {
        let network = self.context.network;
        self.nodes.map(|_| &network.node_attributes).or(self.edges.map(|_| &network.edge_attributes))
    }

    /// What the file gives each edge, for the rows that stand for one edge.
    pub fn of_origins<T: Copy>(&self, own: &[Option<T>]) -> Vec<Option<T>> {
        (0..self.count).map(|row| *own.get(self.edges?.origin(row)? as usize)?).collect()
    }

    fn built_in(&self) -> Vec<(&str, Field)> {
        let mut fields: Vec<_> =
            self.columns.iter().map(|column| (column.name.as_str(), Field::Chart(column.name.clone()))).collect();
        if self.nodes.is_some() {
            for field in node_fields() {
                fields.push(field);
            }
        }
        if self.edges.is_some() {
            fields.extend(EDGE_FIELDS);
        }
        if self.attributes().is_some() && self.context.network.is_comparison() {
            fields.push(("change", Field::Change));
        }
        fields
    }

    fn summaries(&self) -> impl Iterator<Item = &'a Column> {
        let columns = if self.nodes.is_some() { &self.context.network.derived.node_columns.columns[..] } else { &[] };
        columns.iter().filter(|column| column.name != crate::network::SPELLS)
    }

    /// Whether a row has no value only where the field does not apply, as to the other mode. Such a row is left plain.
    pub fn is_plain_without(&self, series: &Series) -> bool {
        if series.field == Field::Cycle {
            return true;
        }
        if !matches!(series.field, Field::Attribute(_) | Field::NegLog(_)) {
            return false;
        }
        let Some(modes) = self.nodes.and(self.attributes()).and_then(|table| table.find(MODE)) else {
            return false;
        };
        let modes_where = |is_missing: bool| -> std::collections::HashSet<_> {
            (0..self.count)
                .filter(|&row| series.column.is_missing(row) == is_missing)
                .map(|row| modes.text(row))
                .collect()
        };
        let with_values = modes_where(false);
        !with_values.is_empty() && with_values.is_disjoint(&modes_where(true))
    }

    fn computed_field(&self, name: &str) -> Option<Field> {
        if let Some(attribute) = name.strip_prefix(NEGLOG) {
            return Some(Field::NegLog(attribute.into()));
        }
        if self.nodes.is_some() {
            if let Some(texts) = name.strip_prefix(TOPIC) {
                return Some(Field::Topic(texts.into()));
            }
            if let Some(id) = name.strip_prefix(HOPS) {
                return Some(Field::Hops(id.into()));
            }
            if let Some(depth) = name.strip_prefix(PREFIX) {
                return depth.parse().ok().filter(|&depth| depth > 0).map(Field::Prefix);
            }
            if let Some(column) = self.summaries().find(|column| column.name.eq_ignore_ascii_case(name)) {
                return Some(Field::Summary(column.name.clone()));
            }
        }
        self.built_in().into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, field)| field)
    }

    /// An attribute comes first. One that differs in case gives way to a computed measure or the id.
    pub fn field(&self, name: &str) -> Option<Field> {
        if let Some(name) = name.strip_prefix(COMPUTED) {
            return self.computed_field(name);
        }
        match (self.attributes().and_then(|table| table.find(name)), self.computed_field(name)) {
            (Some(column), Some(field)) if column.name != name && field.has_standard_name() => Some(field),
            (Some(column), _) => Some(Field::Attribute(column.name.clone())),
            (None, field) => field,
        }
    }

    /// Whether the scale asks for the file's own looks. Without any, `file` may be an attribute like another.
    pub fn asks_for_file<T>(&self, scale: &Scale<T>, has_looks: bool, what: &str) -> Result<bool> {
        let is_named = scale.rule().is_some_and(|rule| rule.input() == Some("file") && !rule.has_form());
        if is_named && !has_looks && self.field("file").is_none() {
            return Err(Error::usage(format!("the {} have no {what} in the file", self.noun()))
                .with_hint("name an attribute instead of `file`"));
        }
        Ok(is_named && has_looks)
    }

    /// An unknown name is an error that suggests a known one.
    pub fn lookup(&self, name: &str) -> Result<Series<'a>> {
        let field = self.field(name).ok_or_else(|| {
            let attributes =
                self.attributes().into_iter().flat_map(|table| &table.columns).map(|column| column.name.as_str());
            let attributes = attributes.chain(self.summaries().map(|column| column.name.as_str()));
            let known = attributes.chain(self.built_in().into_iter().map(|(name, _)| name)).chain(["file", "none"]);
            Error::usage(format!("the {} have no attribute `{name}`", self.noun())).with_hint(suggestion(name, known))
        })?;
        self.series(field, &name.trim_start_matches(COMPUTED).to_lowercase())
    }

    /// The measure that fills the gaps in an attribute of its name, as for `degree`.
    pub fn stand_in(&self, series: &Series) -> Option<Vec<f64>> {
        match (&series.field, self.computed_field(&series.name)?) {
            (Field::Attribute(_), Field::Measure(measure)) if measure.has_standard_name() => {
                Some(measure.of(self.context).to_vec())
            }
            _ => None,
        }
    }

    fn series(&self, field: Field, name: &str) -> Result<Series<'a>> {
        let context = self.context;
        let ids = &context.network.ids;
        let no_edges = EdgeTable::default();
        let edges = self.edges.unwrap_or(&no_edges);
        let own = |values: Values| {
            let column = Cow::Owned(Column { name: name.into(), values });
            Series { field: field.clone(), name: name.into(), title: capitalized(name), column, grouping: None }
        };
        let grouped = |categories: Categories| {
            let texts = Values::texts((0..self.count).map(|row| categories.name_of(row)));
            Series { grouping: Some(categories), ..own(texts) }
        };
        Ok(match &field {
            Field::Attribute(name) => {
                // A merged row has the sum of its edges' weights, under whichever name.
                if edges.merged.is_some() && context.prepared.weight_name.as_ref() == Some(name) {
                    return self.series(Field::Weight, "weight");
                }
                let column = self.attributes().and_then(|table| table.find(name)).ok_or_else(|| Error::usage(name))?;
                Series {
                    field: field.clone(),
                    name: name.clone(),
                    title: name.clone(),
                    column: edges.attribute(column),
                    grouping: None,
                }
            }
            Field::Chart(name) => own(self
                .columns
                .iter()
                .find(|column| column.name == *name)
                .ok_or_else(|| Error::usage(name))?
                .values
                .clone()),
            Field::Id | Field::File => own(Values::texts(ids.iter().map(|id| Some(id.as_str())))),
            Field::Measure(measure) => own(Values::Number(measure.of(context).to_vec())),
            Field::Tier => grouped(NodeStats::of(context).tier_categories()),
            Field::Molecule => {
                let whole = Molecules::of(&context.whole())?.categories();
                grouped(Categories { of: (0..self.count).map(|node| whole.of[context.twin(node)]).collect(), ..whole })
            }
            Field::Community => {
                let mut categories = Communities::of(context).categories.clone();
                categories.of = (0..self.count).map(|node| categories.of[context.twin(node)]).collect();
                let numbers: Vec<String> = (1..=categories.names.len()).map(|number| number.to_string()).collect();
                let texts = Values::texts(categories.of.iter().map(|of| Some(numbers[(*of)? as usize].as_str())));
                Series { grouping: Some(categories), ..own(texts) }
            }
            Field::Topic(texts) => {
                Series { name: "topic".into(), title: "Topic".into(), ..grouped(self.topics(texts)?) }
            }
            Field::Component => grouped(numbered(places::components(context))),
            Field::Cycle => {
                let cycles = Cycles::of(context);
                let of_edge = |row: usize| cycles.of_edge(edges.ends[row]).filter(|_| edges.are_directed[row]);
                grouped(numbered(if self.edges.is_some() {
                    (0..self.count).map(of_edge).collect()
                } else {
                    cycles.of_node.clone()
                }))
            }
            Field::Prefix(depth) => {
                Series { title: "Folder".into(), ..grouped(places::folders(context.network, *depth)) }
            }
            Field::Hops(id) => {
                let starts = context.nodes_named(&Ids(vec![id.clone()]))?;
                let hops = Values::Number(places::hops(&context.unthinned(), starts));
                Series { name: field.name(), title: format!("Hops from {id}"), ..own(hops) }
            }
            Field::Summary(name) => {
                let column = self.summaries().find(|column| column.name == *name).ok_or_else(|| Error::usage(name))?;
                let title = capitalized(&name.replacen("sum:", "sum of ", 1).replacen(':', " ", 1));
                Series {
                    field: field.clone(),
                    name: name.clone(),
                    title,
                    column: Cow::Borrowed(column),
                    grouping: None,
                }
            }
            Field::NegLog(attribute) => {
                let Series { title, column, .. } = self.lookup(attribute)?;
                Series { title, ..own(Values::Number(super::p_values::neglog(&column.numbers()))) }
            }
            Field::Loop => own(Values::Boolean(edges.ends.iter().map(|ends| Some(ends[0] == ends[1])).collect())),
            Field::End(end) => {
                own(Values::texts(edges.ends.iter().map(|ends| Some(ids[ends[*end] as usize].as_str()))))
            }
            Field::Weight => return Ok(self.weights(edges)),
            Field::Sign => {
                let column = context.prepared.weight_column();
                let title = column.map_or("Sign".into(), |column| format!("Sign of {}", column.name));
                let numbers = column.map_or_else(|| vec![1.0; self.count], |column| edges.attribute(column).numbers());

                Series { title, ..grouped(in_set_order(numbers.into_iter().map(place_of_sign), &SIGNS)) }
            }
            Field::Change => {
                let changes = &context.network.changes;
                let of_row = |row: usize| match self.edges {
                    Some(edges) => Some(changes.edges[edges.first(row)? as usize] as u32),
                    None => Some(changes.nodes[row] as u32),
                };
                let title = capitalized(self.noun());
                Series { title, ..grouped(in_set_order((0..self.count).map(of_row), &Change::NAMES)) }
            }
        })
    }

    /// With their signs and their gaps, which the weights that layouts go by have lost.
    fn weights(&self, edges: &EdgeTable) -> Series<'a> {
        let context = self.context;
        let mut numbers: Vec<f64> = edges.weights.iter().copied().map(f64::from).collect();
        let attribute = context.prepared.weight_column();
        let (name, title) = match (&edges.merged, attribute) {
            (Some((title, _)), column) => {
                if let Some(column) = column.filter(|_| context.prepared.is_signed()) {
                    for (number, mean) in numbers.iter_mut().zip(edges.attribute(column).numbers()) {
                        *number = if mean < 0.0 { -*number } else { *number };
                    }
                }
                ("weight".into(), title.to_string())
            }
            (None, None) => ("weight".into(), "Weight".into()),
            (None, Some(column)) if context.settings.weight.invert => {
                for row in (0..self.count).filter(|&row| column.number(row).is_none()) {
                    numbers[row] = f64::NAN;
                }
                ("weight".into(), format!("{}, inverted", column.name))
            }
            (None, Some(column)) => {
                let column: Cow<Column> =
                    Cow::Owned(Column { name: column.name.clone(), values: Values::Number(column.numbers()) });
                return Series {
                    field: Field::Weight,
                    name: column.name.clone(),
                    title: column.name.clone(),
                    column,
                    grouping: None,
                };
            }
        };
        let column = Cow::Owned(Column { name: "weight".into(), values: Values::Number(numbers) });
        Series { field: Field::Weight, name, title, column, grouping: None }
    }

    /// Like texts are one category: the communities of their nearest neighbours, or else those with the same keywords.
    fn topics(&self, texts: &str) -> Result<Categories> {
        let column = self.lookup(texts)?.column;
        let _stage = self.context.log.stage("topics");
        let topics =
            Topics::new((0..self.count).map(|row| column.text(row).unwrap_or_default()), &self.context.settings.topics);
        if self.context.settings.topics.hue == HueRule::Thread {
            return Ok(subjects(&topics.stems(), self.context.settings.seed));
        }
        let (of, keywords) = rank((0..self.count).map(|row| Some(topics.keywords(row)).filter(|own| !own.is_empty())));
        Ok(Categories { of, names: keywords.iter().map(|own| own.join(" ")).collect(), ..Categories::default() })
    }
}

/// Which of [`SIGNS`] a weight has.
fn place_of_sign(weight: f64) -> Option<u32> {
    Some(match weight.partial_cmp(&0.0)? {
        Ordering::Greater => 0,
        Ordering::Less => 1,
        Ordering::Equal => 2,
    })
}

/// Categories that are known by their numbers, from 1.
fn numbered(of: Vec<Option<u32>>) -> Categories {
    let count = of.iter().flatten().max().map_or(0, |last| last + 1);
    Categories { of, names: (1..=count).map(|number| number.to_string()).collect(), ..Categories::default() }
}

fn in_set_order(of: impl Iterator<Item = Option<u32>>, names: &[&str]) -> Categories {
    Categories { of: of.collect(), names: names.iter().map(|&name| name.into()).collect(), ..Categories::default() }
}

/// The nodes' names, as `labels.by` has them. `usual` gives the field to take where that is `auto`, and the reason.
pub fn names<'a>(context: &'a Context<'a>, usual: impl FnOnce() -> (String, &'static str)) -> Result<Names<'a>> {
    let network = context.network;
    let by = context.settings.labels.by.or_decide_with(context.log, "labels.by", usual);
    let table = NodeTable::all(network);
    let rows = Rows::of_nodes(context, &table);
    let column = match (by.as_str(), rows.field(&by)) {
        ("none", _) => return Ok(Names { are_shown: false, ..Names::of_file(network) }),
        ("id", _) => None,
        (_, Some(Field::Attribute(name))) => network.node_attributes.find(&name).map(Cow::Borrowed),
        _ => Some(Cow::Owned(rows.lookup(&by)?.column.into_owned())),
    };
    Ok(Names { network, column, are_shown: true, markup: Some(&context.fonts().markup) })
}

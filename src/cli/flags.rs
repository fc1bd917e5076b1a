//! The flags that shape the picture. Each is short for a key of the preset.

use std::path::Path;

use clap::{Args, Command};
use toml::Value;

use crate::network::{SECONDS_PER_DAY, date_text};
use crate::pipeline::recipe::{self, Inherited};
use crate::style::catalog::{self, is_path};
use crate::style::document;
use crate::{Error, Result, Style};

#[derive(Args, Default)]
#[command(next_help_heading = "Reading")]
pub struct ReadingFlags {
    /// The workbook sheet that contains the network
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The column of each edge's source
    #[arg(long, value_name = "COL")]
    source: Option<String>,
    /// The column of each edge's target
    #[arg(long, value_name = "COL")]
    target: Option<String>,
    /// Treat every edge as directed
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Treat every edge as undirected
    #[arg(long)]
    undirected: bool,
    /// Column separator of a table: a character, comma, semicolon, tab or space
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<String>,
    /// The file's text encoding, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Treat the table's first row as data, not as a header
    #[arg(long)]
    no_header: bool,
    /// Connect similar rows of a node table, by this column of tags, text or numbers; may be repeated
    #[arg(long, value_name = "COL")]
    link_by: Vec<String>,
    /// The attribute that gives x, such as a longitude
    #[arg(long, value_name = "ATTR", requires = "y")]
    x: Option<String>,
    /// The attribute that gives y, such as a latitude
    #[arg(long, value_name = "ATTR", requires = "x")]
    y: Option<String>,
    /// The separator of values within a cell; with --source and --target, a row gives an edge to each value
    #[arg(long, value_name = "SEP")]
    split: Option<String>,
    /// Keep what exists at this date, or `today`; where a scale shows ages, count them to it instead
    #[arg(long, value_name = "DATE")]
    as_of: Option<String>,
    /// What tells that a node of another version is the same: an attribute, id or label
    #[arg(long, value_name = "ATTR")]
    match_by: Option<String>,
    #[command(flatten)]
    steps: StepFlags,
}

/// The steps from the network that was read to the one that is meant, in their order.
#[derive(Args, Default)]
#[command(next_help_heading = "Transforming and filtering")]
struct StepFlags {
    /// Make a node of each value in this column of lists, and link those that share a row; may be repeated
    #[arg(long, value_name = "COL")]
    co_occur: Vec<String>,
    /// Keep what exists at some time in this span, such as 2010..2015-06 or 2020..
    #[arg(long, value_name = "FROM..TO")]
    during: Option<String>,
    /// Keep the nodes of one mode, and link those that share neighbours
    #[arg(long, value_name = "MODE")]
    project: Option<String>,
    /// Keep the edges that match, such as 'weight>0.5'; repeat to combine
    #[arg(long, value_name = "EXPR")]
    edges_where: Vec<String>,
    /// Keep the nodes that match, such as 'degree>=2' or country=France; repeat to combine
    #[arg(long = "where", value_name = "EXPR")]
    nodes_where: Vec<String>,
    /// Keep so many nodes with the most occurrences, or else the greatest strength
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i64).range(1..))]
    top: Option<i64>,
    /// Keep only the largest connected component
    #[arg(long)]
    largest_component: bool,
    /// Make one node of each value of this field, such as an attribute, community or prefix:2, and sum the edges
    #[arg(long, value_name = "FIELD")]
    collapse: Option<String>,
    /// Remove the edges that a longer path implies (transitive reduction)
    #[arg(long)]
    reduce: bool,
    /// Keep the edges that carry the structure, by a rule that suits or by disparity:0.05, strongest:3, shared:2 or tree
    #[arg(long, value_name = "RULE", num_args = 0..=1, require_equals = true, default_missing_value = "auto")]
    backbone: Option<String>,
}

#[derive(Args, Default)]
pub struct DrawingFlags {
    /// A preset's name (`netposter presets` lists them), a TOML file, or an earlier figure
    #[arg(long, value_name = "NAME|FILE", default_value = "atlas", help_heading = "Style")]
    pub preset: String,
    /// Set one key of the preset; may be repeated
    #[arg(long, value_name = "KEY=VALUE", help_heading = "Style")]
    set: Vec<String>,
    /// Node colour: auto, an attribute, a computed field such as community or degree, file or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    color_by: Option<String>,
    /// Node size: auto, an attribute, a computed field such as degree or pagerank, file or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    size_by: Option<String>,
    /// Node shape: an attribute, a computed field, file or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    shape_by: Option<String>,
    /// Draw nodes as pies of these numeric columns (comma-separated); one column from 0 to 1 fills a ring
    #[arg(long, value_name = "COLS", help_heading = "Style")]
    pie_by: Vec<String>,
    /// A node attribute that names a PNG, JPEG or SVG file in the --images folder
    #[arg(long, value_name = "ATTR", help_heading = "Style")]
    image_by: Option<String>,
    /// The only folder that --image-by reads from
    #[arg(long, value_name = "DIR", help_heading = "Style")]
    images: Option<String>,
    /// Label all the nodes that meet a condition, and no others; may be repeated
    #[arg(long, value_name = "EXPR", help_heading = "Style")]
    label_where: Vec<String>,
    /// Edge colour: an edge attribute, weight, sign, source, target, file or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    edge_color_by: Option<String>,
    /// Edge width: an edge attribute, weight, file or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    edge_width_by: Option<String>,
    /// Edge dash pattern: an edge attribute, sign or none
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    edge_dash_by: Option<String>,
    /// Arrowhead shape: an edge attribute; values such as `inhibits` get a bar
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    edge_head_by: Option<String>,
    /// Edge label: an edge attribute
    #[arg(long, value_name = "WHAT", help_heading = "Style")]
    edge_label_by: Option<String>,
    /// Node label: an attribute, id or none
    #[arg(long, value_name = "ATTR", help_heading = "Style")]
    label_by: Option<String>,
    /// The edge attribute that gives the weight, or none
    #[arg(long, value_name = "ATTR", help_heading = "Style")]
    weight: Option<String>,
    /// Merge repeated edges between two nodes into one, summing their weights
    #[arg(long, help_heading = "Style")]
    merge_edges: bool,
    /// Background colour, such as white or '#0d1117'; the other colours adapt to it
    #[arg(long, value_name = "COLOR", help_heading = "Style")]
    background: Option<String>,
    /// Bundle edges
    #[arg(long, help_heading = "Style")]
    bundle: bool,
    /// Draw the figure in grayscale, with any preset
    #[arg(long, help_heading = "Style")]
    gray: bool,

    /// Place each group of nodes together and outline it: a categorical attribute or community
    #[arg(long, value_name = "WHAT", help_heading = "Layout")]
    group_by: Option<String>,
    /// Layout method: auto, keep, tsne, forceatlas2, tfdp, stress, layered, radial, bipartite, circle, geo, molecular or
    /// grid
    #[arg(long, value_name = "METHOD", help_heading = "Layout")]
    layout: Option<String>,
    /// Start from an earlier scene or layout, and keep its shape and colours
    #[arg(long, value_name = "FILE", help_heading = "Layout")]
    start_from: Option<String>,
    /// Random seed [default: 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i64).range(0..), help_heading = "Layout")]
    seed: Option<i64>,

    /// Draw one panel per value of this edge or node attribute; group dates with DATE:year or :month, and the
    /// network's own time with time:year
    #[arg(long, value_name = "ATTR", help_heading = "Panels and highlights")]
    facet_by: Option<String>,
    /// Highlight these nodes (comma-separated ids) and their neighbours; in a diagram, all that is upstream or downstream
    #[arg(long, value_name = "IDS", help_heading = "Panels and highlights")]
    select: Vec<String>,
    /// Highlight the shortest path through these nodes (comma-separated ids)
    #[arg(long, value_name = "IDS", help_heading = "Panels and highlights")]
    path: Vec<String>,
    /// Highlight the nodes whose label or aliases contain this text, or any of several separated by commas
    #[arg(long, value_name = "TEXT", help_heading = "Panels and highlights")]
    search: Option<String>,
    /// Where --search looks: labels, or all, which adds ids and the words of every attribute, and ignores accents
    #[arg(long, value_name = "WHERE", overrides_with = "search_in", help_heading = "Panels and highlights")]
    search_in: Option<String>,
    /// Leave out the nodes of this legend entry, and keep the layout and the colours; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Panels and highlights")]
    hide: Vec<String>,
    /// The central node of the preset `ego`
    #[arg(long, value_name = "ID", help_heading = "Panels and highlights")]
    focus: Option<String>,
    /// The nodes on the circle of the preset `affinity`
    #[arg(long, value_name = "IDS", help_heading = "Panels and highlights")]
    outer: Vec<String>,
    /// The nodes inside that circle
    #[arg(long, value_name = "IDS", help_heading = "Panels and highlights")]
    inner: Vec<String>,

    /// Page size: auto, A0 to A5, A3-landscape, 1mx1m, 36x36in, 2000px, or a width such as 89mm
    #[arg(long, help_heading = "Page")]
    size: Option<String>,
    /// Resolution in pixels per inch [default: 300]
    #[arg(long, help_heading = "Page")]
    dpi: Option<f64>,
    /// Follow a publisher's rules: nature, science, plos, elsevier or ieee
    #[arg(long, value_name = "NAME[:COLUMNS]", help_heading = "Page")]
    journal: Option<String>,
    /// Write only this part of the page, in mm
    #[arg(long, value_name = "X,Y,W,H|ID,W,H", allow_hyphen_values = true, help_heading = "Page")]
    crop: Option<String>,
    /// The title; '' for none
    #[arg(long, value_name = "TEXT", help_heading = "Page")]
    title: Option<String>,
    /// A line under the title
    #[arg(long, value_name = "TEXT", help_heading = "Page")]
    subtitle: Option<String>,
    /// Authors and affiliations
    #[arg(long, value_name = "TEXT", help_heading = "Page")]
    byline: Option<String>,
    /// Annotate a node with text; may be repeated
    #[arg(long, value_name = "ID=TEXT", value_parser = note, help_heading = "Page")]
    note: Vec<Value>,
    /// The caption; '' for none
    #[arg(long, value_name = "TEXT", help_heading = "Page")]
    caption: Option<String>,
    /// An SVG, PNG or JPEG to place beside the title; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Page")]
    logo: Vec<String>,
    /// Write PDF and TIFF in CMYK, using this ICC profile
    #[arg(long, value_name = "FILE", help_heading = "Page")]
    cmyk: Option<String>,
    /// Maximum size of each output file, such as 25MB
    #[arg(long, value_name = "SIZE", help_heading = "Page")]
    max_file_size: Option<String>,
    /// A font family or a font file [default: the built-in Inter]
    #[arg(long, value_name = "NAME|FILE", help_heading = "Page")]
    font: Option<String>,
    /// Do not use system fonts
    #[arg(long, help_heading = "Page")]
    no_system_fonts: bool,
}

/// A flag, the key that it is short for, and its value if it was given.
type FlagChange = (&'static str, &'static str, Option<Value>);

fn text(value: &Option<String>) -> Option<Value> {
    value.as_deref().map(Value::from)
}

fn when(is_given: bool, value: impl Into<Value>) -> Option<Value> {
    is_given.then(|| value.into())
}

fn note(argument: &str) -> std::result::Result<Value, &'static str> {
    let (node, text) = argument.split_once('=').ok_or("write it as ID=TEXT")?;
    Ok(toml::Table::from_iter([("node".into(), node.into()), ("text".into(), text.into())]).into())
}

/// Ids with commas between them. `\,` is a comma within an id.
fn ids(lists: &[String]) -> Option<Value> {
    let split =
        |list: &String| list.replace("\\,", "\0").split(',').map(|id| id.trim().replace('\0', ",")).collect::<Vec<_>>();
    when(!lists.is_empty(), lists.iter().flat_map(split).filter(|id| !id.is_empty()).collect::<Vec<_>>())
}

fn apply(style: &mut Style, changes: impl IntoIterator<Item = FlagChange>) -> Result<()> {
    for (flag, key, value) in changes {
        value.map(|value| style.set_value(key, value)).transpose().map_err(|error| error.in_file(flag))?;
    }
    Ok(())
}

pub fn apply_sets(style: &mut Style, sets: &[String]) -> Result<()> {
    for set in sets {
        let malformed = || Error::usage(format!("`--set {set}` has no `=`")).with_hint("write it as --set KEY=VALUE");
        let (key, value) = set.split_once('=').ok_or_else(malformed)?;
        style.set(key, value)?;
    }
    Ok(())
}

impl ReadingFlags {
    pub fn apply(&self, style: &mut Style) -> Result<()> {
        let filter = style.settings().filter.clone();
        apply(style, self.changes(&filter.nodes, &filter.edges))
    }

    /// The preset's own filters are added to.
    fn changes(&self, node_filters: &[String], edge_filters: &[String]) -> Vec<FlagChange> {
        let added = |own: &[String], more: &[String]| when(!more.is_empty(), [own, more].concat());
        let steps = &self.steps;
        let today = || date_text(jiff::Timestamp::now().as_second() / SECONDS_PER_DAY * SECONDS_PER_DAY);
        let as_of = self.as_of.as_ref().map(|date| if date == "today" { today() } else { date.clone() });
        vec![
            ("--sheet", "input.sheet", text(&self.sheet)),
            ("--source", "input.source", text(&self.source)),
            ("--target", "input.target", text(&self.target)),
            ("--directed", "input.direction", when(self.directed, "directed")),
            ("--undirected", "input.direction", when(self.undirected, "undirected")),
            ("--delimiter", "input.delimiter", text(&self.delimiter)),
            ("--encoding", "input.encoding", text(&self.encoding)),
            ("--no-header", "input.header", when(self.no_header, false)),
            ("--link-by", "input.link_by", when(!self.link_by.is_empty(), self.link_by.clone())),
            ("--x", "input.x", text(&self.x)),
            ("--y", "input.y", text(&self.y)),
            ("--as-of", "input.as_of", text(&as_of)),
            ("--match-by", "input.match_by", text(&self.match_by)),
            ("--split", "input.split", text(&self.split)),
            ("--co-occur", "transform.co_occur", when(!steps.co_occur.is_empty(), steps.co_occur.clone())),
            ("--during", "filter.during", text(&steps.during)),
            ("--project", "transform.project", text(&steps.project)),
            ("--edges-where", "filter.edges", added(edge_filters, &steps.edges_where)),
            ("--where", "filter.nodes", added(node_filters, &steps.nodes_where)),
            ("--top", "filter.top", steps.top.map(Value::from)),
            ("--largest-component", "filter.largest_component", when(steps.largest_component, true)),
            ("--collapse", "transform.collapse", text(&steps.collapse)),
            ("--reduce", "filter.reduce", when(steps.reduce, true)),
            ("--backbone", "transform.backbone", text(&steps.backbone)),
        ]
    }
}

impl DrawingFlags {
    /// The preset, then the flags, then each `--set`.
    pub fn style(&self, reading: &ReadingFlags) -> Result<(Style, Inherited)> {
        let (mut style, inherited) = match Path::new(&self.preset) {
            path if recipe::is_figure(path) => recipe::open(path)?,
            path if is_path(&self.preset) => (Style::from_file(path)?, Inherited::default()),
            _ => (Style::preset(&self.preset)?, Inherited::default()),
        };
        reading.apply(&mut style)?;
        apply(&mut style, self.changes())?;
        let notes =
            style.document()["notes"].as_array().into_iter().flatten().chain(&self.note).cloned().collect::<Vec<_>>();
        apply(&mut style, [("--note", "notes", when(!self.note.is_empty(), notes))])?;
        apply_sets(&mut style, &self.set)?;
        Ok((style, inherited))
    }

    /// The keys that `--set` and the user's own preset file name.
    pub fn named_keys(&self) -> Vec<String> {
        let is_file = is_path(&self.preset) && !recipe::is_figure(Path::new(&self.preset));
        let text = if is_file { std::fs::read_to_string(&self.preset).ok() } else { None };
        let mut named = text.and_then(|text| catalog::parse(&text).ok()).into_iter().collect::<Vec<_>>();
        named.extend(self.set.iter().filter_map(|set| catalog::parse(set).ok()));
        let in_tables = named.iter().flat_map(document::flattened).map(|(key, _)| key);
        in_tables.chain(self.set.iter().filter_map(|set| Some(set.split_once('=')?.0.trim().into()))).collect()
    }

    fn changes(&self) -> Vec<FlagChange> {
        vec![
            ("--color-by", "nodes.color_by", text(&self.color_by)),
            ("--size-by", "nodes.size_by", text(&self.size_by)),
            ("--shape-by", "nodes.shape_by", text(&self.shape_by)),
            ("--edge-color-by", "edges.color_by", text(&self.edge_color_by)),
            ("--edge-width-by", "edges.width_by", text(&self.edge_width_by)),
            ("--edge-dash-by", "edges.dash_by", text(&self.edge_dash_by)),
            ("--edge-head-by", "edges.head_by", text(&self.edge_head_by)),
            ("--pie-by", "nodes.pie_by", ids(&self.pie_by)),
            ("--image-by", "nodes.image_by", text(&self.image_by)),
            ("--images", "images", text(&self.images)),
            ("--label-where", "labels.where", when(!self.label_where.is_empty(), self.label_where.clone())),
            ("--path", "highlight.path", ids(&self.path)),
            ("--edge-label-by", "edges.label_by", text(&self.edge_label_by)),
            ("--merge-edges", "weight.merge", when(self.merge_edges, true)),
            ("--background", "background.color", text(&self.background)),
            ("--facet-by", "panels.by", text(&self.facet_by)),
            ("--group-by", "groups.by", text(&self.group_by)),
            ("--label-by", "labels.by", text(&self.label_by)),
            ("--weight", "weight.by", text(&self.weight)),
            ("--bundle", "bundle.above", when(self.bundle, 0)),
            ("--gray", "page.color", when(self.gray, "gray")),
            ("--layout", "layout.method", text(&self.layout)),
            ("--start-from", "start_from", text(&self.start_from)),
            ("--seed", "seed", self.seed.map(Value::from)),
            ("--select", "select", ids(&self.select)),
            ("--search", "search", text(&self.search)),
            ("--search-in", "highlight.search_in", text(&self.search_in)),
            ("--hide", "hide", when(!self.hide.is_empty(), self.hide.clone())),
            ("--focus", "views.focus", text(&self.focus)),
            ("--outer", "views.outer", ids(&self.outer)),
            ("--inner", "views.inner", ids(&self.inner)),
            ("--size", "page.size", text(&self.size)),
            ("--dpi", "page.dpi", self.dpi.map(Value::from)),
            ("--journal", "journal", text(&self.journal)),
            // The journal gives the width, whatever size the preset has.
            ("--journal", "page.size", when(self.journal.is_some() && self.size.is_none(), "auto")),
            ("--crop", "page.crop", text(&self.crop)),
            ("--title", "title", text(&self.title)),
            ("--caption", "caption", text(&self.caption)),
            ("--logo", "logo", when(!self.logo.is_empty(), self.logo.clone())),
            ("--subtitle", "subtitle", text(&self.subtitle)),
            ("--byline", "byline", text(&self.byline)),
            ("--cmyk", "page.cmyk", text(&self.cmyk)),
            ("--max-file-size", "page.max_file_size", text(&self.max_file_size)),
            ("--font", "text.font", text(&self.font)),
            ("--no-system-fonts", "text.system_fonts", when(self.no_system_fonts, false)),
        ]
    }
}

/// The flag that sets this key to the one value that follows it.
pub fn flag_for(key: &str) -> Option<&'static str> {
    let mut changes = ReadingFlags::default().changes(&[], &[]).into_iter().chain(DrawingFlags::default().changes());
    let flag = changes.find(|change| change.1 == key)?.0;
    let command = DrawingFlags::augment_args(ReadingFlags::augment_args(Command::new("flags")));
    let argument = command.get_arguments().find(|argument| argument.get_long() == flag.strip_prefix("--"))?;
    (matches!(argument.get_action(), clap::ArgAction::Set) && !argument.is_require_equals_set()).then_some(flag)
}

/// A message that starts with a key, with the flag that is short for that key.
pub fn with_flag(message: &str) -> String {
    let flagged = || {
        let (key, rest) = message.strip_prefix('`')?.split_once('`')?;
        let (flag, ..) = DrawingFlags::default().changes().into_iter().find(|change| change.1 == key)?;
        Some(format!("`{key}` ({flag}){rest}"))
    };
    flagged().unwrap_or_else(|| message.into())
}

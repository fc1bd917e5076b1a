//! Icicle charts: a tree of texts, with depth running down the page.

mod looks;

use std::borrow::Cow;

use rayon::prelude::*;

use self::looks::{Accent, Roles};
use super::filled;
use super::kind::{Chart, Drawing};
use crate::Result;
use crate::analysis::listing::Listing;
use crate::analysis::topics::{Threads, Topics, subject_hues};
use crate::analysis::tree::Tree;
use crate::analysis::{Context, Names};
use crate::base::geometry::{MM_PER_PT, Rect};
use crate::base::vocabulary::State;
use crate::base::wording::{counted, short_number};
use crate::encode::{self, Highlight};
use crate::guide::{SizeHint, Wording, page_layout};
use crate::label::{in_box, size_range};
use crate::mark::cells::{CellLook, cell};
use crate::scene::{Label, Legend, Owner, PageLayout, Role, Shape, ShapeDetails};
use crate::style::settings::icicle::{HueRule, IcicleMode};
use crate::style::settings::views::Quantity;
use crate::text::Weight;

/// The millimetres that a leaf's cell would like, and the limits of the page's sides.
const CELL_WIDTH: f32 = 18.0;
const CELL_HEIGHT: f32 = 26.0;
const WIDTHS: [f32; 2] = [170.0, 1000.0];
const HEIGHTS: [f32; 2] = [60.0, 900.0];
const TEXT_ATTRIBUTES: [&str; 3] = ["content", "text", "message"];
const KEYS: [&str; 8] = [
    "icicle.",
    "topics.",
    "labels.by",
    "labels.smallest",
    "labels.largest",
    "labels.weight",
    "highlight.selected_color",
    "highlight.match_color",
];

pub struct Icicle<'a> {
    context: &'a Context<'a>,
    tree: Tree,
    names: Names<'a>,
    roles: Roles,
    topics: Topics<'a>,
    similarities: Vec<f64>,
    /// With each subject's hue, where `topics.hue` is `thread`.
    threads: Option<(Threads, Vec<f64>)>,
    accents: Vec<Option<Accent>>,
}

/// A node's text, which unlike a label may be empty.
fn text<'a>(names: &'a Names, node: usize) -> Cow<'a, str> {
    names.column.as_ref().map_or_else(|| names.of(node), |column| column.text(node).unwrap_or_default())
}

impl<'a> Icicle<'a> {
    pub fn new(context: &'a Context<'a>) -> Result<Self> {
        let Context { network, settings, log, .. } = context;
        let tree = Tree::new(network, log)?;
        let own = TEXT_ATTRIBUTES
            .into_iter()
            .chain(network.label_attribute.as_deref())
            .find_map(|name| network.node_attributes.find(name));
        let mut names = encode::names(context, || {
            (own.map_or("id", |column| &column.name).into(), "this attribute contains the text")
        })?;
        if !names.are_shown {
            names.column = own.map(Cow::Borrowed);
        }
        let highlight = Highlight::new(context, &names)?;
        let on_path = tree.paths_to(&context.nodes_named(&settings.select)?);
        let accent = |node: usize| {
            if highlight.state(node as u32) == State::Marked {
                Some(Accent::Match)
            } else if on_path[node] && settings.icicle.mode != IcicleMode::Semantic {
                Some(Accent::Path)
            } else {
                (tree.child_counts[node] > 1 && settings.icicle.mode != IcicleMode::Semantic).then_some(Accent::Branch)
            }
        };
        let accents = (0..network.node_count()).map(accent).collect();
        let _stage = log.stage("topics");
        let topics = Topics::new((0..network.node_count()).map(|node| text(&names, node)), &settings.topics);
        let similarities = topics.similarities(&tree.parents);
        let roles = Roles::of(network);
        let threads = (settings.topics.hue == HueRule::Thread).then(|| {
            let follows_question = |node: usize| {
                tree.parents[node].is_some_and(|parent| text(&names, parent as usize).trim_end().ends_with('?'))
            };
            let is_answer = |node: usize| roles.is_assistant(node).unwrap_or_else(|| follows_question(node));
            let threads = Threads::new(&topics.stems(), &tree, is_answer);
            let hues = subject_hues(&threads, &tree.parents, &tree.side_by_side());
            (threads, hues)
        });
        Ok(Self { context, roles, tree, names, topics, similarities, threads, accents })
    }

    fn details(&self, node: usize) -> ShapeDetails {
        let role = self.roles.categories.name_of(node).map(|role| ("role", role.to_owned()));
        let facts = [
            ("keywords", self.topics.keywords(node).join(", ")),
            ("similarity", format!("{:.2}", self.similarities[node])),
            (
                if self.tree.counts_conversations { "conversations" } else { "leaves" },
                short_number(self.tree.widths[node]),
            ),
            ("depth", self.tree.depths[node].to_string()),
        ];
        let subject = self.threads.as_ref().and_then(|(threads, _)| threads.subjects.name_of(node));
        let facts = role
            .into_iter()
            .chain(subject.map(|name| ("subject", name.into())))
            .chain(facts)
            .map(|(name, value)| (name.into(), value))
            .collect();
        ShapeDetails { text: text(&self.names, node).into(), facts, parent: self.tree.parents[node] }
    }
}

impl Chart for Icicle<'_> {
    fn uses(&self, key: &str) -> bool {
        KEYS.iter().any(|start| key.starts_with(start))
    }

    fn page(&self) -> Result<PageLayout> {
        let width = (self.tree.narrowest_cells() * CELL_WIDTH).clamp(WIDTHS[0], WIDTHS[1]);
        let height = (self.tree.levels() as f32 * CELL_HEIGHT).clamp(HEIGHTS[0], HEIGHTS[1]);
        let aspect = (width / height).clamp(0.5, 2.4);
        page_layout(self.context, SizeHint::new(width / aspect.sqrt(), Some(aspect)))
    }

    fn wording(&self, _: &PageLayout) -> Wording {
        let count = self.accents.len();
        let title = if self.tree.counts_conversations || !self.roles.categories.names.is_empty() {
            format!(
                "{} in {}",
                counted(count, "message"),
                counted(self.tree.whole_width().round() as usize, "conversation")
            )
        } else {
            format!("A tree of {}", counted(count, "node"))
        };
        let unit = if self.tree.counts_conversations { "conversations through it" } else { "leaves under it" };
        let color = if self.context.settings.icicle.mode == IcicleMode::Structural {
            ""
        } else if self.threads.is_some() && self.context.settings.page.color.has_hues() {
            " A subject keeps its hue while it lasts, and a vivid cell changes it."
        } else if self.threads.is_some() {
            " A dark cell changes the subject."
        } else if self.context.settings.page.color.has_hues() {
            " Hue comes from a text's keywords; the fewer words it shares with the text above, the more vivid it is."
        } else {
            " The fewer words a text shares with the text above, the darker it is."
        };
        Wording {
            title,
            method: format!("Read from the top down. Each cell is as wide as the number of {unit}.{color}"),
        }
    }

    fn legends(&self, page: &PageLayout) -> Result<Vec<Legend>> {
        looks::legends(self, page)
    }

    fn place(&mut self, _: &PageLayout) -> Result<()> {
        Ok(())
    }

    fn draw(&self, page: &PageLayout) -> Result<Drawing> {
        let context = self.context;
        let _stage = context.log.stage("figure");
        let areas = self.tree.areas(page.frame);
        let looks: Vec<CellLook> = (0..areas.len()).into_par_iter().map(|node| looks::of_cell(self, node)).collect();
        let mut marks = Vec::new();
        let rooms: Vec<Rect> =
            areas.iter().zip(&looks).map(|(&area, &look)| cell(area, look, page, &mut marks)).collect();

        let sizes =
            size_range(context, page, [page.type_sizes.smallest_label, page.type_sizes.largest_label], MM_PER_PT);
        let weight = context.settings.labels.weight.or(Weight::Medium);
        let label = |(node, &room): (usize, &Rect)| {
            let label =
                in_box(context.fonts(), &text(&self.names, node), room, sizes, weight, looks[node].fill.contrasting())?;
            Some(Label { owner: Owner::Shape(node as u32), ..label })
        };
        let mut drawing = Drawing { legends: self.legends(page)?, ..Drawing::default() };
        drawing.picture.add_marks("cells", marks);
        if self.names.are_shown {
            drawing.picture.add_labels("labels", rooms.par_iter().enumerate().filter_map(label).collect());
        }
        let shape = |(node, id): (usize, &String)| Shape {
            role: Role::Cell,
            members: vec![id.clone()],
            color: looks[node].fill,
            points: areas[node].corners().into(),
            value: Some(self.tree.widths[node]),
        };
        drawing.shapes = context.network.ids.iter().enumerate().map(shape).collect();
        if context.settings.icicle.mode == IcicleMode::Semantic {
            drawing.idle_keys.push(("select", "`icicle.mode` is `semantic`"));
        }
        if self.threads.is_some() {
            let keys = ["topics.compare", "topics.ancestors", "topics.similarity_drives"];
            drawing.idle_keys.extend(keys.map(|key| (key, "`topics.hue` is `thread`")));
        }
        if context.wants_details {
            drawing.details.shapes = (0..areas.len()).map(|node| self.details(node)).collect();
        }
        filled::describe(context, &self.names, &mut drawing);
        Ok(drawing)
    }

    fn listing(&self) -> Listing<'_> {
        let mut listing = Listing::new(self.context, None);
        listing.sort_by_amount(Quantity::Total);
        listing
    }
}

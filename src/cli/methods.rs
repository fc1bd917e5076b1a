//! A paragraph that a paper can quote: how the figure was made, with its sources.

use crate::Figure;
use crate::analysis::Measure;
use crate::analysis::PreparedNetwork;
use crate::base::vocabulary::Channel;
use crate::base::wording::counted;
use crate::chart::Summary;
use crate::encode::Field;
use crate::scene::{About, Scene};
use crate::style::Settings;
use crate::style::settings::figure::FigureKind;
use crate::style::settings::layout::LayoutMethod;
use crate::style::settings::map::GroupMarks;

/// How a work is cited in the text, and in full.
const WORKS: [(&str, &str); 12] = [
    (
        "Perianes-Rodriguez et al., 2016",
        "Perianes-Rodriguez A, Waltman L, van Eck NJ (2016). Constructing bibliometric networks: a comparison between \
         full and fractional counting. Journal of Informetrics 10(4), 1178-1195.",
    ),
    (
        "Serrano et al., 2009",
        "Serrano MÁ, Boguñá M, Vespignani A (2009). Extracting the multiscale backbone of complex weighted networks. \
         PNAS 106(16), 6483-6488.",
    ),
    (
        "van Eck and Waltman, 2009",
        "van Eck NJ, Waltman L (2009). How to normalize cooccurrence data? An analysis of some well-known similarity \
         measures. Journal of the American Society for Information Science and Technology 60(8), 1635-1651.",
    ),
    ("Böhm et al., 2025", "Böhm JN, et al. (2025). Node embeddings via neighbor embeddings. arXiv:2503.23822."),
    (
        "Brin and Page, 1998",
        "Brin S, Page L (1998). The anatomy of a large-scale hypertextual Web search engine. \
         Computer Networks and ISDN Systems 30, 107-117.",
    ),
    (
        "Jacomy et al., 2014",
        "Jacomy M, Venturini T, Heymann S, Bastian M (2014). ForceAtlas2, a continuous graph layout algorithm for \
         handy network visualization designed for the Gephi software. PLoS ONE 9(6), e98679.",
    ),
    (
        "Noack, 2007",
        "Noack A (2007). Energy models for graph clustering. Journal of Graph Algorithms and Applications 11(2), 453-480.",
    ),
    (
        "Traag et al., 2019",
        "Traag VA, Waltman L, van Eck NJ (2019). From Louvain to Leiden: guaranteeing well-connected communities. \
         Scientific Reports 9, 5233.",
    ),
    (
        "Sugiyama et al., 1981",
        "Sugiyama K, Tagawa S, Toda M (1981). Methods for visual understanding of hierarchical system structures. \
         IEEE Transactions on Systems, Man, and Cybernetics 11(2), 109-125.",
    ),
    (
        "van der Maaten and Hinton, 2008",
        "van der Maaten L, Hinton G (2008). Visualizing data using t-SNE. Journal of Machine Learning Research 9, \
         2579-2605.",
    ),
    (
        "Zheng et al., 2019",
        "Zheng JX, Pawar S, Goodman DFM (2019). Graph drawing by stochastic gradient descent. \
         IEEE Transactions on Visualization and Computer Graphics 25(9), 2738-2748.",
    ),
    (
        "Zhong et al., 2023",
        "Zhong F, Xue M, Zhang J, et al. (2023). Force-directed graph layouts revisited: a new force based on the \
         t-distribution. IEEE Transactions on Visualization and Computer Graphics, doi:10.1109/TVCG.2023.3238821.",
    ),
];

struct Facts<'a> {
    prepared: &'a PreparedNetwork<'a>,
    scene: &'a Scene,
    summary: &'a Summary,
    settings: &'a Settings,
}

pub fn paragraph(prepared: &PreparedNetwork, Figure { scene, summary, .. }: &Figure, settings: &Settings) -> String {
    let facts = Facts { prepared: prepared.whole(), scene, summary, settings };
    let mut sentences: Vec<String> = prepared.network.origin.steps.iter().map(|step| step.sentence.clone()).collect();
    sentences.push(facts.network());
    if settings.figure == FigureKind::Map {
        sentences.extend(
            [Some(facts.layout()), facts.groups(), facts.sizes(), facts.other_channels(), facts.relief()]
                .into_iter()
                .flatten(),
        );
    } else {
        let About { title, alternative_text, .. } = &scene.about;
        let description = alternative_text.strip_prefix(title.trim_end_matches('.')).unwrap_or(alternative_text);
        sentences.push(description.trim_start_matches(['.', ' ']).into());
    }
    let text = sentences.join(" ").replace(char::is_control, " ");
    let cited = WORKS.iter().filter(|(short, _)| text.contains(short)).map(|(_, full)| format!("\n  {full}"));
    let references: String = cited.collect();
    if references.is_empty() { text } else { format!("{text}\n\nReferences:{references}") }
}

impl Facts<'_> {
    fn has_layer(&self, name: &str) -> bool {
        self.scene.picture.layers.iter().any(|layer| layer.name == name)
    }

    fn network(&self) -> String {
        let network = &self.prepared.network;
        let settings = self.settings;
        let nodes = counted(network.node_count(), "node");
        let edges = counted(network.edge_count(), "edge");
        let version = env!("CARGO_PKG_VERSION");
        format!("A network of {nodes} and {edges} was drawn with netposter {version} (seed {}).", settings.seed)
    }

    fn layout(&self) -> String {
        let layout = &self.settings.layout;
        match (self.summary.layout, &layout.length_by.0, &layout.rank_by.0) {
            (Some(LayoutMethod::Layered | LayoutMethod::Radial), Some(field), _) => {
                return format!("Nodes were placed as a tree, with each edge as long as its \"{field}\".");
            }
            (Some(LayoutMethod::Radial), _, Some(field)) => {
                return format!("Nodes were placed in rings by \"{field}\".");
            }
            _ => {}
        }
        let mut text = String::from(match self.summary.layout {
            Some(LayoutMethod::ForceAtlas2) => "Nodes were placed by ForceAtlas2 (Jacomy et al., 2014)",
            Some(LayoutMethod::Tfdp) => "Nodes were placed by t-FDP (Zhong et al., 2023)",
            Some(LayoutMethod::Tsne) => {
                "Nodes were placed by graph t-SNE (van der Maaten and Hinton, 2008; Böhm et al., 2025), refining a \
                 LinLog layout (Noack, 2007)"
            }
            Some(LayoutMethod::Stress) => "Nodes were placed by minimising stress (Zheng et al., 2019)",
            Some(LayoutMethod::Layered) => "Nodes were placed in layers (Sugiyama et al., 1981)",
            Some(LayoutMethod::Radial) => "Nodes were placed in rings by their distance from the root",
            Some(LayoutMethod::Bipartite) => "Nodes were placed in two columns, ordered to reduce edge crossings",
            Some(LayoutMethod::Circle) => "Nodes were placed on a circle, ordered by group and then to shorten edges",
            Some(LayoutMethod::Geo) => "Nodes were placed at their longitudes and latitudes",
            Some(LayoutMethod::Molecular) => {
                "Nodes were grouped into small clusters (molecules) of the highest-scoring pairs"
            }
            Some(LayoutMethod::Grid) => "Nodes were placed on a grid, with strongly connected pairs close together",
            Some(LayoutMethod::Keep) | None => "Nodes were placed at the positions given with the data",
        });
        if matches!(self.summary.layout, Some(LayoutMethod::ForceAtlas2 | LayoutMethod::Tsne)) {
            if self.summary.is_lin_log {
                text += " in LinLog mode (Noack, 2007)";
            }
            if let Some(name) = self.prepared.weight_name.as_ref()
                && self.prepared.weights_vary()
            {
                let is_projected = self.prepared.network.origin.size_attribute == Some(crate::network::OCCURRENCES);
                let weight = if is_projected { "association strength".into() } else { format!("\"{name}\"") };
                text += &format!(
                    ", with edges weighted by {weight} to the power {}",
                    self.settings.layout.weight_influence.0
                );
            }
            if self.settings.start_from.0.is_some() {
                text += ", starting from an earlier layout";
            }
        }
        if self.summary.separates {
            text += ". Crowded regions were then expanded to separate the nodes, so distances are approximate";
        }
        text + "."
    }

    fn groups(&self) -> Option<String> {
        let (field, marks) = self.summary.color.as_ref()?;
        let channel = match marks {
            _ if *field == Field::File => return Some("Colours are those given with the data.".into()),
            GroupMarks::Contours => "Contours show",
            GroupMarks::Shapes => "Shape shows",
            GroupMarks::Names if !self.has_layer("cluster-names") => return None,
            GroupMarks::Names => "Large labels mark",
            GroupMarks::Color => "Colour shows",
        };
        Some(format!("{channel} {}.", self.described(field)))
    }

    fn sizes(&self) -> Option<String> {
        Some(match self.summary.size.as_ref()? {
            Field::File => "Node sizes follow those given with the data.".into(),
            field => format!("Node area increases with {}.", self.described(field)),
        })
    }

    /// The channels that the legend explains, beside the groups and the sizes.
    fn other_channels(&self) -> Option<String> {
        let are_groups_shapes = self.summary.color.as_ref().is_some_and(|(_, marks)| *marks == GroupMarks::Shapes);
        let name = |channel: &Channel| match channel {
            Channel::NodeShape if !are_groups_shapes => Some("Node shape"),
            Channel::NodeOpacity => Some("Node opacity"),
            Channel::EdgeColor => Some("Edge colour"),
            Channel::EdgeWidth => Some("Edge width"),
            Channel::EdgeDash => Some("Edge dash pattern"),
            Channel::EdgeHead => Some("Arrowhead shape"),
            _ => None,
        };
        let sentences = self.scene.guides.iter().flat_map(|legend| {
            legend.channels.iter().filter_map(name).map(|name| format!("{name} shows \"{}\".", legend.field))
        });
        Some(sentences.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
    }

    fn described(&self, field: &Field) -> String {
        match field {
            Field::Attribute(name) => format!("the attribute \"{name}\""),
            Field::Measure(Measure::PageRank) => "PageRank (Brin and Page, 1998)".into(),
            Field::Measure(Measure::Strength) => "weighted degree".into(),
            Field::Measure(Measure::Betweenness | Measure::Closeness) => {
                let rules = self.settings.measures;
                let direction = if rules.directed { "following" } else { "ignoring" };
                let lengths =
                    if rules.weighted { "with each edge as long as 1 over its weight" } else { "ignoring weights" };
                format!("{} ({direction} direction, and {lengths})", field.name())
            }
            Field::Summary(name) => {
                let (statistic, column) = name.split_once(':').unwrap_or_default();
                format!("the {statistic} of \"{column}\" over what each node stands for")
            }
            Field::Topic(name) => format!("the topics of {name}"),
            Field::Community => {
                let resolution = self
                    .summary
                    .resolution
                    .map_or_else(String::new, |resolution| format!(" at resolution {resolution}"));
                format!("the communities found by the Leiden algorithm (Traag et al., 2019){resolution}")
            }
            _ => field.name(),
        }
    }

    fn relief(&self) -> Option<String> {
        self.has_layer("hillshade").then(|| "Shaded relief shows the density of nodes.".into())
    }
}

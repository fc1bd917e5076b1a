//! A whole diagram in ems, before it has a page: from the network to the layout's graph, and back.

use std::collections::BTreeMap;

use super::boxes::{self, NodeBox, TITLE_TYPE};
use super::looks;
use crate::analysis::canonical::Renumbering;
use crate::analysis::{Context, Names, Nesting, rank};
use crate::base::geometry::{MM_PER_PT, Point, Rect, bezier, point};
use crate::base::hash;
use crate::base::vocabulary::NodeShape;
use crate::base::wording::counted;
use crate::chart::node_link::groups::enclosing;
use crate::encode::{EdgeTable, NodeChannels};
use crate::guide::JOURNAL_MARGIN;
use crate::label::Block;
use crate::layout::Method;
use crate::layout::kept::Kept;
use crate::layout::layered::{self, CLUSTER_PADDING, Cluster, Graph, Level, Link, Node, Plan};
use crate::network::Column;
use crate::style::settings::layout::Heading;
use crate::text::Weight;

/// How far a node's first loop reaches, and each of the next few beyond that.
const LOOP: [f32; 2] = [1.5, 0.3];
const LABEL_GAP: f32 = 0.35;
/// A round node grows for its edges, by at most this factor.
const MAX_SWELLING: f32 = 1.9;
const MAX_NESTED: usize = 3;
/// Between kept boxes.
const KEPT_GAP: Point = point(1.6, 1.9);
/// A kept drawing is enlarged by this factor where its edges have labels.
const LABEL_ROOM: f32 = 1.4;
/// A page of no set shape is taken to be this much wider than high.
const USUAL_ASPECT: f32 = 1.4;
/// With more crossings than this for each edge, the run says what would help.
const TANGLED: usize = 2;

/// All that a sheet is made from.
pub struct Sources<'a> {
    pub context: &'a Context<'a>,
    pub names: Names<'a>,
    pub nesting: Nesting,
    pub edges: EdgeTable<'a>,
    pub edge_texts: Vec<String>,
    pub rank_by: Option<&'a Column>,
}

/// The boxes, routes and texts of a diagram, laid out in ems.
pub struct Sheet {
    /// It has a box for each node, and a route and a label for each edge.
    pub plan: Plan,
    pub boxes: Vec<NodeBox>,
    /// Half a box's height for each unit of its radius in the channel.
    pub unit: f32,
    /// Where each node's `xlabel` lies.
    pub outside: Vec<Option<Rect>>,
    pub edge_texts: Vec<Block>,
    pub titles: Vec<Block>,
}

impl Sources<'_> {
    pub fn sheet(&self, channels: &NodeChannels, method: &Method) -> Sheet {
        let (boxes, unit) = boxes::boxes(self.context, &self.names, channels);
        let edge_texts = (0..self.edges.ends.len())
            .map(|edge| boxes::small_text(self.context, self.edge_texts.get(edge).map_or("", String::as_str)))
            .collect();
        let titles = self
            .nesting
            .groups
            .iter()
            .map(|group| Block::paragraphs(self.context.fonts, &group.name, TITLE_TYPE, Weight::Semibold, (24.0, 3)))
            .collect();
        let mut sheet =
            Sheet { plan: Plan::default(), outside: vec![None; boxes.len()], boxes, unit, edge_texts, titles };
        match method {
            Method::Kept(kept) => self.keep(kept, &mut sheet),
            _ => self.layer(&mut sheet, channels.diameter.is_constant()),
        }
        sheet
    }

    /// The file's drawing, at the least scale at which its boxes keep apart.
    fn keep(&self, kept: &Kept, sheet: &mut Sheet) {
        let (context, containers) = (self.context, self.nesting.containers());
        let at = |node: usize| kept.points[context.twin(node)];
        let nodes: Vec<usize> = (0..sheet.boxes.len())
            .filter(|&node| containers.get(context.twin(node)).is_none_or(Option::is_none))
            .collect();
        let borders = |a: usize, b: usize| {
            let around = |node: usize| self.nesting.outward(self.nesting.group_of(context.twin(node)));
            (around(a).count() + around(b).count()
                - 2 * around(a).filter(|&group| around(b).any(|own| own == group)).count()) as f32
        };
        let needed = |(a, b): (usize, usize)| {
            let (room, apart) = (
                (sheet.boxes[a].size + sheet.boxes[b].size) / 2.0
                    + KEPT_GAP
                    + point(CLUSTER_PADDING, CLUSTER_PADDING + 0.7) * borders(a, b),
                at(a) - at(b),
            );
            (room.x / apart.x.abs()).min(room.y / apart.y.abs())
        };
        let pairs = nodes.iter().flat_map(|&a| nodes.iter().filter(move |&&b| b < a).map(move |&b| (a, b)));
        let scale = pairs.map(needed).filter(|scale| scale.is_finite()).fold(1.0, f32::max);
        // Labels need room along their edges.
        let roomy = if sheet.edge_texts.iter().all(Block::is_empty) { 1.0 } else { LABEL_ROOM };
        let across = self.column_in_ems().map_or(roomy, |column| {
            let bends = context.network.looks.edge_bends.iter().flatten().flatten().map(|&bend| kept.converted(bend));
            let width = Rect::bounding(nodes.iter().map(|&node| at(node)).chain(bends)).unwrap_or_default().width();
            let widest = sheet.boxes.iter().map(|own| own.size.x).fold(0.0, f32::max);
            ((column - widest.max(LOOP[0] * 2.0)) / (width * scale).max(f32::EPSILON)).clamp(1.0, roomy)
        });
        // Part of what a narrow column takes from the width goes to the height.
        let scaled = |at: Point| point(at.x * across, at.y * roomy * (roomy / across).sqrt()) * scale;
        let boxes: Vec<Rect> = sheet
            .boxes
            .iter()
            .enumerate()
            .map(|(node, own)| Rect::centered(scaled(at(node)), own.size.x, own.size.y))
            .collect();
        let members = nodes.iter().map(|&node| (self.nesting.group_of(context.twin(node)), boxes[node]));
        let clusters =
            enclosing(&self.nesting, members, CLUSTER_PADDING, &Vec::from_iter(sheet.titles.iter().map(Block::extent)));
        let way = |(edge, ends): (usize, &[u32; 2])| {
            let bends = context.network.looks.edge_bends.get(self.edges.first(edge)? as usize)?.as_ref()?;
            let bends: Vec<Point> =
                bends.iter().map(|&bend| kept.converted(bend)).filter(|bend| bend.length() < 4.0).map(scaled).collect();
            // An edge that leaves a box square to its side stays so.
            let within = |end: u32, bend: &Point| match boxes[end as usize].grown(-0.3) {
                own if (own.left..own.right).contains(&bend.x) => point(bend.x, own.center().y),
                own if (own.top..own.bottom).contains(&bend.y) => point(own.center().x, bend.y),
                own => own.center(),
            };
            Some([&[within(ends[0], bends.first()?)], &bends[..], &[within(ends[1], bends.last()?)]].concat())
        };
        let ways = self.edges.ends.iter().enumerate().map(|edge| way(edge).unwrap_or_default()).collect();
        let room = Rect::bounding(nodes.iter().flat_map(|&node| boxes[node].grown(LOOP[0]).corners()));
        let plan = Plan {
            boxes,
            ways,
            labels: vec![None; self.edges.ends.len()],
            clusters: clusters.into_iter().map(Option::unwrap_or_default).collect(),
            ..Plan::default()
        };
        sheet.plan = plan.cornered(room.into_iter());
        let beside = |(own, area): (&NodeBox, &Rect)| {
            (!own.outside.is_empty()).then(|| {
                Rect::sized(
                    area.right + 0.3,
                    area.top - own.outside.height() / 2.0,
                    own.outside.width(),
                    own.outside.height(),
                )
            })
        };
        sheet.outside = sheet.boxes.iter().zip(&sheet.plan.boxes).map(beside).collect();
    }

    /// The width of the journal's column, in ems of its smallest type.
    fn column_in_ems(&self) -> Option<f32> {
        let journal = self.context.settings.journal.0.as_ref()?;
        let smallest = journal.rules.lowest_type()?;
        Some((journal.width - 2.0 * JOURNAL_MARGIN) / (smallest * MM_PER_PT))
    }

    /// For each node of the whole.
    fn levels(&self) -> Vec<Level> {
        let whole = &self.context.whole();
        let nodes = 0..whole.network.node_count();
        if let Some(column) = self.rank_by {
            // The bits of a number, turned so that they sort as the numbers do.
            let key = |node: usize| {
                Some((
                    column.number(node).map(|number| {
                        let bits = number.to_bits() as i64;
                        bits ^ (bits >> 63) & i64::MAX
                    }),
                    column.text(node)?,
                ))
            };
            let keys: Vec<_> = nodes.map(key).collect();
            let sorted = Vec::from_iter(keys.iter().flatten().collect::<std::collections::BTreeSet<_>>());
            return keys
                .iter()
                .map(|key| {
                    key.as_ref()
                        .and_then(|key| sorted.binary_search(&key).ok())
                        .map_or(Level::Free, |place| Level::Given(place as u32))
                })
                .collect();
        }
        let (of, names) = rank(nodes.map(|node| looks::node_attribute(whole, "rank", node)));
        let level = |number: u32| match &*names[number as usize] {
            "min" | "source" => Level::First,
            "max" | "sink" => Level::Last,
            _ => Level::Same(number),
        };
        of.into_iter().map(|number| number.map_or(Level::Free, level)).collect()
    }

    fn heading(&self) -> Option<Heading> {
        let in_file = self.context.network.origin.diagram.attributes.iter().find(|(name, _)| name == "rankdir");
        let known = [("TB", Heading::Down), ("LR", Heading::Right), ("BT", Heading::Up), ("RL", Heading::Left)];
        let own = in_file.and_then(|(_, value)| known.into_iter().find(|(name, _)| value.eq_ignore_ascii_case(name)));
        self.context.settings.layout.direction.given().copied().or(own.map(|(_, heading)| heading))
    }

    fn layer(&self, sheet: &mut Sheet, may_grow: bool) {
        let Self { context, nesting, edges, .. } = self;
        let (Context { settings, network, log, .. }, whole) = (context, &context.whole());
        // The order of a DOT file means something, and that of a table's rows does not.
        let (all, containers) = (Renumbering::by_id(whole), nesting.containers());
        let listed = if looks::is_dot(context) { (0..all.nodes.len() as u32).collect() } else { all.nodes.clone() };
        let order = Renumbering::new(
            listed.into_iter().filter(|&node| containers.get(node as usize).is_none_or(Option::is_none)).collect(),
            all.nodes.len(),
        );
        let stand_ins = nesting.stand_ins(&all);
        let number = |node: u32| order.numbers[stand_ins[context.twin(node as usize)] as usize];
        let levels = self.levels();
        let node = |node: usize| Node {
            cluster: nesting.group_of(node).map_or(0, |group| group + 1),
            level: levels[node],
            earlier: context.earlier.and_then(|earlier| earlier.positions[node]),
            ..Node::default()
        };
        let mut graph = Graph {
            nodes: order.nodes.iter().map(|&own| node(own as usize)).collect(),
            seed: settings.seed,
            ..Graph::default()
        };
        let clusters = nesting.groups.iter().zip(&sheet.titles).map(|(group, title)| Cluster {
            parent: group.parent.map_or(0, |parent| parent + 1),
            title: title.extent(),
        });
        graph.clusters = [Cluster::default()].into_iter().chain(clusters).collect();
        for (index, own) in
            (0..).zip(&sheet.boxes).filter(|(index, _)| order.number_of(context.twin(*index as usize) as u32).is_some())
        {
            let node = &mut graph.nodes[number(index) as usize];
            node.size = point(node.size.x.max(own.size.x), node.size.y.max(own.size.y));
            node.may_grow = may_grow && own.form.shape == NodeShape::Square;
            (node.beside, node.reach) = (own.outside.extent(), if own.outside.is_empty() { 0.0 } else { 0.3 });
        }

        // The panels' copies of an edge share one link.
        let mut sorted: Vec<usize> = (0..edges.ends.len()).collect();
        if !looks::is_dot(context) {
            sorted.sort_by_key(|&edge| (edges.ends[edge].map(number), &sheet.edge_texts[edge].text));
        }
        let (mut repeats, mut slots) = (BTreeMap::new(), BTreeMap::new());
        let (mut links, mut loops) = (vec![None; sorted.len()], Vec::new());
        let bundles = settings.bundle.applies_to(edges.ends.len());
        for edge in sorted {
            let (ends, label) = (edges.ends[edge].map(number), sheet.edge_texts[edge].extent());
            let repeat = *repeats
                .entry((network.panels.of.get(edges.ends[edge][0] as usize), ends))
                .and_modify(|count| *count += 1)
                .or_insert(0usize);
            if ends[0] == ends[1] {
                let node = &mut graph.nodes[ends[0] as usize];
                loops.push((edge, repeat, node.beside.y));
                node.beside = point(
                    node.beside.x.max(label.x),
                    node.beside.y + label.y + if label.y > 0.0 { LABEL_GAP } else { 0.0 },
                );
                node.reach = node.reach.max(LOOP[0] + LOOP[1] * repeat.min(MAX_NESTED) as f32);
                continue;
            }
            let link = *slots.entry((ends, repeat)).or_insert_with(|| {
                let constraint = edges
                    .first(edge)
                    .and_then(|row| looks::attribute(context, &network.edge_attributes, "constraint", row as usize));
                let constrains =
                    !constraint.is_some_and(|value| ["false", "no", "0"].contains(&value.to_lowercase().as_str()));
                graph.links.push(Link { ends, label, constrains, kind: bundles.then(|| self.kind(edge)) });
                graph.links.len() - 1
            });
            let own = &mut graph.links[link].label;
            (*own, links[edge]) = (point(own.x.max(label.x), own.y.max(label.y)), Some(link));
        }

        let mut degrees = vec![[0.0f32; 2]; graph.nodes.len()];
        graph.links.iter().for_each(|link| (0..2).for_each(|end| degrees[link.ends[end] as usize][end] += 1.0));
        for (node, [sent, received]) in graph
            .nodes
            .iter_mut()
            .zip(degrees)
            .filter(|(node, _)| may_grow && !bundles && node.size.x == node.size.y && node.size.x > 1.0)
        {
            node.size = node.size * (sent.max(received) * 0.6 / node.size.x).clamp(1.0, MAX_SWELLING);
        }
        let size =
            settings.page.size.given().and_then(|size| Some(size.width.in_mm(300.0) / size.height?.in_mm(300.0)));
        let aspect = size.unwrap_or(if settings.journal.0.is_some() { 1.0 / USUAL_ASPECT } else { USUAL_ASPECT });
        let given = self.heading();
        let layered = context.prepared.cached((graph.clone(), given, aspect), log, |log| {
            let _stage = log.stage("layout");
            layered::lay_out(&graph, given, aspect)
        });
        let (plan, heading) = (&layered.plan, layered.heading);
        settings.layout.direction.or_decide(
            log,
            "layout.direction",
            heading,
            if given.is_some() { "the file specifies it" } else { "fits the page best" },
        );
        self.tell_of_tangles(layered.crossings);

        let nodes = 0..sheet.boxes.len() as u32;
        let beside =
            |node: u32| graph.nodes[number(node) as usize].area_beside(plan.boxes[number(node) as usize], heading);
        let line_beside = |node: u32, top: f32, text: &Block| {
            let (area, indent) =
                (beside(node), if heading.is_sideways() { (beside(node).width() - text.width()) / 2.0 } else { 0.0 });
            (!text.is_empty()).then(|| Rect::sized(area.left + indent, area.top + top, text.width(), text.height()))
        };
        sheet.outside = nodes.clone().map(|node| line_beside(node, 0.0, &sheet.boxes[node as usize].outside)).collect();
        sheet.plan = Plan {
            boxes: nodes.map(|node| plan.boxes[number(node) as usize]).collect(),
            ways: links.iter().map(|link| link.map(|link| plan.ways[link].clone()).unwrap_or_default()).collect(),
            labels: links.iter().map(|link| plan.labels[(*link)?]).collect(),
            clusters: plan.clusters.clone(),
            extent: plan.extent,
        };
        for (edge, repeat, top) in loops {
            let node = edges.ends[edge][0];
            sheet.plan.ways[edge] = self_loop(sheet.plan.boxes[node as usize], repeat.min(MAX_NESTED) as f32, heading);
            sheet.plan.labels[edge] = line_beside(node, top, &sheet.edge_texts[edge]);
        }
    }

    /// A number that edges share only if they look alike.
    fn kind(&self, edge: usize) -> u32 {
        let (Context { network, settings, prepared, .. }, row) =
            (self.context, self.edges.first(edge).unwrap_or(0) as usize);
        let asked = [&settings.edges.color_by, &settings.edges.dash_by]
            .into_iter()
            .filter_map(|by| by.given().map(String::as_str));
        let texts = asked.chain(["style", "color"]).filter_map(|name| network.edge_attributes.find(name)?.text(row));
        let marks = [
            network.changes.edges.get(row).map_or(0, |&change| change as u8),
            u8::from(prepared.negatives.get(row) == Some(&true)),
        ];
        let bytes = texts.flat_map(|text| text.into_owned().into_bytes()).chain(marks);
        (bytes.fold(0, |kind, byte| hash::mix(kind ^ u64::from(byte))) >> 34) as u32
    }

    fn tell_of_tangles(&self, crossings: usize) {
        let (settings, count) = (self.context.settings, self.edges.ends.len());
        let remedies = [
            (!settings.filter.reduce).then_some("--reduce leaves out those that longer paths imply"),
            (!settings.bundle.applies_to(count)).then_some("--bundle merges those that share a target"),
        ];
        let remedies: Vec<&str> = remedies.into_iter().flatten().collect();
        if crossings > count * TANGLED && !remedies.is_empty() {
            self.context.log.notice(format!(
                "the edges have {}; {}",
                counted(crossings, "crossing"),
                remedies.join(", and ")
            ));
        }
    }
}

/// Out of the box's side and back, around so many others.
fn self_loop(own: Rect, inner: f32, heading: Heading) -> Vec<Point> {
    let (outward, depth, side) = if heading.is_sideways() {
        (point(0.0, 1.0), own.height(), own.width())
    } else {
        (point(1.0, 0.0), own.width(), own.height())
    };
    let along = outward.perpendicular() * (0.3 + inner * 0.14).min(side * 0.4);
    let (foot, reach) = (own.center() + outward * (depth / 2.0), outward * ((LOOP[0] - 0.3 + LOOP[1] * inner) / 0.75));
    let curve = bezier([foot - along, foot - along * 2.6 + reach, foot + along * 2.6 + reach, foot + along], 24);
    [own.center() - along].into_iter().chain(curve).chain([own.center() + along]).collect()
}

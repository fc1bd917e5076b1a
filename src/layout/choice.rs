//! Which layout suits a network, and why.

use super::geo::Coordinates;
use super::kept::Kept;
use super::{layered, stress};
use crate::analysis::canonical::Renumbering;
use crate::analysis::communities::Communities;
use crate::analysis::{Context, flow, modes};
use crate::style::Auto;
use crate::style::settings::figure::Units;
use crate::style::settings::input::Direction;
use crate::style::settings::layout::LayoutMethod::{self, *};

type Chosen = (LayoutMethod, &'static str);

const MAX_LAYERED: usize = 2000;
/// A row holds so many leaves, and a ring so many that can be named.
const MAX_LEAVES: [usize; 2] = [80, 600];
/// Two columns can be read with up to so many edges between them.
const MAX_BETWEEN_COLUMNS: usize = 600;
/// Up to so many links for each node, routes on a map can be followed.
const MAX_ROUTES_PER_NODE: f32 = 2.5;
/// A smaller mesh is as well drawn by forces, and may be a flow.
const MIN_MESH: usize = 30;
/// A network with fewer nodes is read link by link, and gaps would only take room from that.
const MIN_FOR_CLUSTERS: usize = 40;
/// t-FDP suits networks of so many nodes, and up to so many links for each.
const TFDP_NODES: std::ops::RangeInclusive<usize> = 200..=20_000;
const TFDP_LINKS_PER_NODE: f32 = 4.5;
/// Kept positions get boxes up to so many nodes, if no two lie nearer than this share of the drawing.
const MAX_KEPT_BOXES: usize = 300;
const MIN_BOX_DISTANCE: f32 = 1.0 / 90.0;

/// The method that is set, or else the one for a map. `usual` is another figure's, where the file has no positions.
pub fn method(context: &Context, usual: Option<LayoutMethod>) -> LayoutMethod {
    let Context { settings, network, log, .. } = context;
    let choose = || {
        if settings.layout.length_by.0.is_some() && usual.is_none() {
            let has_branches = network.has_directed_edges() && super::measured::is_tree(context);
            return (if has_branches { Layered } else { Stress }, "the edges have lengths");
        }
        by_positions(context, usual.is_none())
            .unwrap_or_else(|| usual.map_or_else(|| by_links(context), |usual| (usual, "the file has no positions")))
    };
    match settings.layout.method.or_decide_with(log, "layout.method", choose) {
        Layered
            if usual.is_none()
                && settings.layout.length_by.0.is_none()
                && !layered::is_feasible(network.node_count(), &network.ends) =>
        {
            log.warn(
                "the network is too large for a layered layout, so it is drawn as a map; use --reduce or --where to \
                 make it smaller",
            );
            ForceAtlas2
        }
        method => method,
    }
}

pub fn is_in_reach_of_layers(network: &crate::Network) -> bool {
    network.node_count() + network.edge_count() <= layered::MAX_ITEMS
}

/// Whether a map's nodes are boxes around their names.
pub fn has_boxes(context: &Context, method: LayoutMethod) -> bool {
    let Context { network, settings, .. } = context;
    if method == Keep && network.origin.diagram.is_boxed {
        return true;
    }
    if method != Keep
        || network.looks.positions.is_empty()
        || network.node_count() > MAX_KEPT_BOXES
        || !is_plain_map(context)
    {
        return method == Layered && settings.layout.length_by.0.is_none();
    }
    let is_box = |shape: &&String| shape.contains("rect");
    let is_drawn_so = is_directed_drawing(context)
        || network.looks.shapes.iter().flatten().filter(is_box).count() * 2 >= network.node_count();
    let points = Kept::of(context).points;
    let leaves: Vec<_> = (0..)
        .zip(&points)
        .filter(|(node, _)| !network.looks.parents.contains(&Some(*node)))
        .map(|(_, &at)| at)
        .collect();
    let are_apart = || {
        (0..leaves.len())
            .all(|node| leaves[..node].iter().all(|other| other.distance(leaves[node]) >= MIN_BOX_DISTANCE))
    };
    is_drawn_so
        && settings.nodes.size_by.given().is_none()
        && settings.layout.separate != Auto::Set(true)
        && are_apart()
}

/// Whether nothing is asked for that only a map of dots has.
fn is_plain_map(context: &Context) -> bool {
    let settings = context.settings;
    let has_parts = settings.groups.panels > 0
        || settings.minimap.show
        || !settings.insets.around.0.is_empty()
        || settings.hulls.network;
    settings.units != Units::Graph
        && !has_parts
        && settings.edges.show
        && settings.hillshade.show != Auto::Set(true)
        && settings.layout.pinned.is_empty()
}

fn is_grouped(context: &Context) -> bool {
    context.settings.groups.by.given().is_some_and(|by| by != "none")
}

fn is_directed_drawing(context: &Context) -> bool {
    let diagram = &context.network.origin.diagram;
    let is_undone = context.settings.input.direction == Auto::Set(Direction::Undirected);
    diagram.is_drawing && (context.network.has_directed_edges() || diagram.is_digraph && !is_undone)
}

/// Whether many nodes share a row or a column, as dot puts them and neato does not.
fn lie_in_ranks(positions: &[Option<[f64; 2]>]) -> bool {
    (0..2).any(|axis| {
        let lines: std::collections::BTreeSet<u64> = positions.iter().flatten().map(|at| at[axis].to_bits()).collect();
        lines.len() * 4 <= positions.len() * 3
    })
}

fn by_positions(context: &Context, is_map: bool) -> Option<Chosen> {
    let Context { network, settings, prepared, log, .. } = context;
    let positions = &network.looks.positions;
    let is_asked = settings.input.x.given().is_some();
    let is_sparse = || prepared.adjacency().link_count() as f32 <= MAX_ROUTES_PER_NODE * network.node_count() as f32;
    if let Some(found) =
        Coordinates::of(context).filter(|found| is_map && found.are_named && found.known_share() >= 0.5)
    {
        if is_asked || !positions.is_empty() && found.agree_with(positions) {
            return Some((Geo, "the positions are longitudes and latitudes"));
        }
        if positions.is_empty() && is_sparse() && !is_grouped(context) {
            return Some((Geo, "the nodes have longitudes and latitudes, and there are few edges"));
        }
        log.notice("the nodes have longitudes and latitudes; use --layout geo to place them by those");
    }
    let is_grouped = is_map && is_grouped(context);
    // dot's own drawing of a graph gives way to ours, unless it can be kept as it is.
    let is_drawn_by_dot =
        is_map && is_directed_drawing(context) && !network.looks.edge_bends.is_empty() && lie_in_ranks(positions);
    let is_redrawn = is_drawn_by_dot
        && (settings.filter.reduce
            || settings.bundle.applies_to(network.edge_count())
            || network.edge_count() > 3 * network.node_count()
            || !has_boxes(context, Keep));
    if !is_asked && (is_redrawn || is_grouped && !positions.is_empty()) {
        log.notice("computed a new layout instead of using the file's positions; use --layout keep to keep them");
    }
    if positions.is_empty() || !is_asked && (is_grouped || is_redrawn) {
        None
    } else if !is_asked && context.earlier.is_some() {
        (!is_map).then_some((ForceAtlas2, "--start-from gives the initial positions"))
    } else if !is_asked && Kept::of(context).is_random_scatter(prepared.adjacency()) {
        log.warn("the file's positions look random, so a new layout was computed; use --layout keep to keep them");
        None
    } else {
        Some((Keep, "the file has positions"))
    }
}

fn by_links(context: &Context) -> Chosen {
    let Context { network, settings, prepared, .. } = context;
    let count = (0..network.node_count()).filter(|&node| !prepared.adjacency().neighbors_of(node).is_empty()).count();
    let links = prepared.adjacency().link_count();
    let layout = &settings.layout;
    if layout.lin_log.given().is_some()
        || layout.strong_gravity
        || layout.dissuade_hubs
        || layout.scaling.0 != 1.0
        || layout.gravity.0 != 1.0
    {
        return (ForceAtlas2, "keys specific to this layout are set");
    }
    let is_grouped = is_grouped(context);
    let is_mesh = count >= MIN_MESH && links > 0 && Communities::is_mesh(context);
    let ordered = || if is_plain_map(context) { in_rows_or_rings(context, is_mesh, is_grouped) } else { None };
    if let Some(chosen) = ordered() {
        return chosen;
    }
    if let Some(earlier @ (Tsne | ForceAtlas2 | Tfdp)) = context.earlier_choices().layout
        && !is_grouped
    {
        return (earlier, "the earlier figure has this layout");
    }
    if is_mesh && !is_grouped {
        if lies_flat(context) {
            (Stress, "the network is a mesh")
        } else {
            (Tfdp, "the network is a mesh that the stress layout would fold over itself")
        }
    } else if count >= MIN_FOR_CLUSTERS && !is_grouped && Communities::are_real(context) {
        (Tsne, "the network has communities, and t-SNE leaves gaps between them")
    } else if TFDP_NODES.contains(&count) && links as f32 <= TFDP_LINKS_PER_NODE * count as f32 {
        (Tfdp, "the network is sparse, and t-FDP keeps neighbours closest")
    } else {
        (ForceAtlas2, "a force-directed layout suits a network with no positions and no clear hierarchy")
    }
}

/// Whether a mesh's largest piece is a sheet, rather than a solid or a tube. A very large one is taken to be.
fn lies_flat(context: &Context) -> bool {
    const MAX_MISFIT: f32 = 0.035;
    #[derive(PartialEq)]
    struct Flatness;
    let is_flat = |_: &_| {
        let links = context.prepared.adjacency();
        let all = Renumbering::by_id(context);
        let components = links.components().0;
        let main = Renumbering::new(
            all.nodes.iter().copied().filter(|&node| components[node as usize] == 0).collect(),
            components.len(),
        );
        main.nodes.len() < MIN_MESH || stress::misfit(&main.links(links), 1) <= MAX_MISFIT
    };
    context.network.node_count() > *TFDP_NODES.end() || *context.prepared.cached(Flatness, context.log, is_flat)
}

fn in_rows_or_rings(context: &Context, is_mesh: bool, is_grouped: bool) -> Option<Chosen> {
    let Context { network, settings, prepared, log, .. } = context;
    let count = network.node_count();
    let links = prepared.adjacency();
    let is_digraph = is_directed_drawing(context);
    if settings.layout.rank_by.0.is_some() || settings.layout.direction.given().is_some() {
        return Some((Layered, "keys specific to this layout are set"));
    }
    if count > MAX_LAYERED || links.link_count() > MAX_LAYERED * 5 {
        if is_digraph {
            log.warn(
                "the network is too large to read in layers, so it is drawn as a map; use --layout layered to force \
                 layers",
            );
        }
        return None;
    }
    if is_digraph {
        return Some((Layered, "the file is a DOT digraph"));
    }
    let ends: Vec<[u32; 2]> = network.ends().collect();
    let is_directed = !ends.is_empty() && (0..ends.len()).all(|edge| network.is_directed_edge(edge));
    let has_one_each = |end: usize| flow::edges_at(count, &ends, end).iter().all(|edges| edges.len() <= 1);
    let is_tree = links.link_count() + 1 == count && links.components().1 == 1;
    let is_hierarchy = is_tree && is_directed && (has_one_each(0) || has_one_each(1));
    if let Some(column) = modes::attribute(network) {
        // A hierarchy whose levels take turns, as questions and answers do, has more than two of them.
        let starts_on =
            |is_first: bool| ends.iter().any(|ends| (column.text(ends[0] as usize) == column.text(0)) == is_first);
        if is_hierarchy && starts_on(true) && starts_on(false) {
            return None;
        }
        let first = (0..count).filter(|&node| column.text(node) == column.text(0)).count();
        let fits = crate::design::choices::fits_in_a_column(settings, first.max(count - first))
            && links.link_count() <= MAX_BETWEEN_COLUMNS
            && !is_grouped;
        return fits.then_some((Bipartite, "the network is bipartite, and legible in two columns"));
    }
    let leaves = (0..count).filter(|&node| links.neighbors_of(node).len() == 1).count();
    let has_depth = (0..count).filter(|&node| links.neighbors_of(node).len() > 1).count() > 1;
    if is_tree
        && has_depth
        && leaves > MAX_LEAVES[0]
        && (is_hierarchy || leaves <= MAX_LEAVES[1])
        && !is_grouped
        && network.origin.diagram.clusters.is_empty()
    {
        return Some((Radial, "the network is a tree with too many leaves for one row"));
    }

    if !is_directed || count < 3 || !flow::is_acyclic(count, &ends) {
        return None;
    }
    // Many undirected networks are saved as directed, and look acyclic. Their triangles and their weights give them away.
    let is_flow = if settings.input.direction == Auto::Set(Direction::Directed) {
        flow::share_in_triangles(links) < 0.75 && ends.len() <= count * 4 || count <= 12
    } else {
        // This compares all pairs of edges, so it runs last, when they are known to be few.
        let has_steps = || ends.iter().any(|[_, target]| ends.iter().any(|[source, _]| source == target));
        !is_mesh
            && !prepared.weights_vary()
            && count >= 5
            && ends.len() * 2 <= count * 3
            && flow::share_in_triangles(links) < 0.25
            && count <= MAX_LAYERED / 10
            && has_steps()
    };
    (is_flow || is_hierarchy && has_depth && count >= 5)
        .then_some((Layered, "the edges run one way, as in a flow or a hierarchy"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Figure, Network, Style};

    #[test]
    fn turning_groups_off_keeps_the_geographic_layout() {
        let gml = r#"graph [
            node [ id 0 label "Paris" lon 2.35 lat 48.86 ]
            node [ id 1 label "Rome" lon 12.5 lat 41.9 ]
            node [ id 2 label "Oslo" lon 10.75 lat 59.91 ]
            edge [ source 0 target 1 ]
            edge [ source 1 target 2 ]
        ]"#;
        for by in ["auto", "none"] {
            let mut style = Style::preset("simple").unwrap();
            style.set("groups.by", by).unwrap();
            let network = Network::from_bytes(gml.as_bytes(), &style).unwrap();
            assert_eq!(Figure::new(&network, &style).unwrap().summary.layout, Some(Geo), "{by}");
        }
    }
}

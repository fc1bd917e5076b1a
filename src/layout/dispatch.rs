//! The one way from a chart to a layout: which method it is, and the [`Geometry`] that it gives.

use std::sync::Arc;

use super::arrange::{Room, count_overlaps, loosen, separate};
use super::boxed::{self, BoxLayout, Boxes};
use super::force::{Model, Start};
use super::geo::Geo;
use super::geometry::{Geometry, Routes};
use super::grid::{self, Ring};
use super::kept::{Fit, Kept, normalized};
use super::layered::Level;
use super::linked::{self, Grouping, Linked};
use super::molecular::{Fitted, Sketch};
use super::near::near_pairs;
use super::routes::Ways;
use super::{choice, measured::Measured, order, panels, unused};
use crate::analysis::molecules::{self, Molecules};
use crate::analysis::{Context, NodeStats};
use crate::base::geometry::{Point, Rect};
use crate::base::wording::counted;
use crate::design::{self, Arrangement};
use crate::encode::Closeness;
use crate::style::settings::layout::{LayoutMethod, LayoutSettings, Relax};
use crate::style::settings::molecules::{PlaceSettings, ShapeSettings};
use crate::{Error, Result};

const LOOSE_STEPS: u32 = 12;
const RELAXED_STEPS: u32 = 200;

pub enum Method {
    Kept(Kept),
    Force(Model, Option<Start>),
    /// With what fixes each node's row.
    Layered(Vec<Level>),
    Radial,
    /// With each node's side.
    Bipartite(Vec<bool>),
    Circle,
    Geo(Geo),
    Molecular,
    Grid,
    /// Each edge is as long as its value.
    Measured(Measured),
    /// Positions that are the chart's data. They are scaled to the frame, and never moved.
    Fixed(Kept),
}

/// The dots that a chart wants placed.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub room: &'a Room<'a>,
    /// How a layout of a set shape is scaled to the frame.
    pub fit: Fit,
    pub grouping: &'a Grouping,
    /// The type size of the groups' titles, for which there must be room.
    pub title_size: f32,
    /// The frame of each panel; empty for one drawing.
    pub panels: &'a [Rect],
    /// The edges to give routes, where the layout has its own.
    pub edges: &'a [[u32; 2]],
}

impl<'a> Request<'a> {
    /// For one drawing of straight edges, with no groups.
    pub fn plain(room: &'a Room<'a>, fit: Fit) -> Self {
        static NO_GROUPS: std::sync::LazyLock<Grouping> = std::sync::LazyLock::new(Grouping::default);
        Self { room, fit, grouping: &NO_GROUPS, title_size: 0.0, panels: &[], edges: &[] }
    }
}

#[derive(PartialEq)]
struct SketchInputs(molecules::Inputs, ShapeSettings, PlaceSettings, LayoutSettings, u64);

impl Method {
    /// The method that the settings ask for. `usual` is what `auto` comes to where the file has no positions; none for a map.
    pub fn choose(context: &Context, usual: Option<LayoutMethod>) -> Result<Self> {
        let method = choice::method(context, usual);
        if let Some(field) = &context.settings.layout.length_by.0
            && matches!(method, LayoutMethod::Stress | LayoutMethod::Layered | LayoutMethod::Radial)
        {
            unused::tell_of_halves_by_length(context);
            return Ok(Self::Measured(Measured::new(&context.whole(), method, field)?));
        }
        unused::tell_of_halves(context, method);
        Ok(match method {
            LayoutMethod::Keep => Self::Kept(kept(context)?),
            LayoutMethod::ForceAtlas2 => Self::Force(Model::ForceAtlas, start(context)?),
            LayoutMethod::Tfdp => Self::Force(Model::Tfdp, start(context)?),
            LayoutMethod::Tsne => Self::Force(Model::Tsne, start(context)?),
            LayoutMethod::Stress => Self::Force(Model::Stress, start(context)?),
            LayoutMethod::Layered if usual.is_some() => {
                return Err(
                    Error::usage("this preset does not support the layered layout").with_hint("use `--preset diagram`")
                );
            }
            LayoutMethod::Layered => Self::Layered(boxed::levels(context)?),
            LayoutMethod::Radial => Self::Radial,
            LayoutMethod::Bipartite => Self::Bipartite(linked::sides(context)?),
            LayoutMethod::Circle => Self::Circle,
            LayoutMethod::Geo => Self::Geo(Geo::new(context)?),
            LayoutMethod::Molecular => Self::Molecular,
            LayoutMethod::Grid => Self::Grid,
        })
    }

    /// None for a chart's own positions.
    pub fn name(&self) -> Option<LayoutMethod> {
        Some(match self {
            Self::Kept(_) => LayoutMethod::Keep,
            Self::Force(Model::ForceAtlas, _) => LayoutMethod::ForceAtlas2,
            Self::Force(Model::Tfdp, _) => LayoutMethod::Tfdp,
            Self::Force(Model::Tsne, _) => LayoutMethod::Tsne,
            Self::Force(Model::Stress, _) => LayoutMethod::Stress,
            Self::Layered(_) => LayoutMethod::Layered,
            Self::Radial => LayoutMethod::Radial,
            Self::Bipartite(_) => LayoutMethod::Bipartite,
            Self::Circle => LayoutMethod::Circle,
            Self::Geo(_) => LayoutMethod::Geo,
            Self::Molecular => LayoutMethod::Molecular,
            Self::Grid => LayoutMethod::Grid,
            Self::Measured(measured) => measured.method,
            Self::Fixed(_) => return None,
        })
    }

    /// Whether the nodes stand in set rows or rings, with their names outside.
    pub fn is_ordered(&self) -> bool {
        matches!(self, Self::Radial | Self::Bipartite(_) | Self::Circle)
    }

    pub fn arrangement(&self) -> Arrangement {
        match self {
            Self::Force(Model::Tsne, _) => Arrangement::Clusters,
            Self::Measured(measured) if measured.method != LayoutMethod::Stress => Arrangement::Branches,
            Self::Force(Model::Stress, _) | Self::Measured(_) => Arrangement::Object,
            Self::Geo(_) => Arrangement::Geography,
            Self::Radial | Self::Bipartite(_) | Self::Circle | Self::Layered(_) => Arrangement::Rows,
            _ => Arrangement::Landscape,
        }
    }

    pub fn is_by_forces(&self) -> bool {
        matches!(self, Self::Force(..))
    }

    /// The file's positions, if they are the layout.
    pub fn kept(&self) -> Option<&Kept> {
        if let Self::Kept(kept) = self { Some(kept) } else { None }
    }

    /// Whether the nodes have places that the layout does not adapt to their dots.
    pub fn has_set_places(&self) -> bool {
        self.is_ordered() || matches!(self, Self::Kept(_) | Self::Geo(_) | Self::Measured(_))
    }

    pub fn gathers_groups(&self) -> bool {
        !matches!(self, Self::Measured(_)) && self.name().is_some_and(unused::gathers_groups)
    }

    /// The keys that have no effect under this layout, each with the reason.
    pub fn idle_keys(&self, context: &Context) -> Vec<(&'static str, &'static str)> {
        let Some(name) = self.name() else { return Vec::new() };
        let mut idle = unused::idle_keys(name, self.separates(&context.whole()));
        if matches!(self, Self::Measured(_)) {
            idle.extend(unused::IDLE_BY_LENGTH.map(|key| (key, "`layout.length_by` sets every place")));
        }
        idle
    }

    /// Whether the layout can leave room for labels.
    pub fn takes_nameplates(&self) -> bool {
        self.is_ordered()
            || matches!(
                self,
                Self::Force(Model::ForceAtlas | Model::Tfdp | Model::Tsne, _) | Self::Molecular | Self::Measured(_)
            )
    }

    /// The drawing's width over its height, where it cannot adapt to the page.
    pub fn aspect(&self, context: &Context, grouping: &Grouping) -> Option<f32> {
        match self {
            Self::Measured(Measured { places, .. }) => {
                Some((places.extent.x / places.extent.y.max(1e-6)).clamp(0.5, 2.0))
            }
            Self::Kept(kept) => Some((kept.extent.x + 0.04) / (kept.extent.y + 0.04)),
            Self::Geo(geo) => Some((geo.extent[0] / geo.extent[1]) as f32),
            Self::Force(Model::Stress, start) if grouping.nesting.is_empty() => {
                Linked::new(context, grouping).stress_aspect(start.as_ref())
            }
            _ => None,
        }
    }

    /// Whether dots are moved until none overlap.
    pub fn separates(&self, context: &Context) -> bool {
        let decide =
            |usual, reason| context.settings.layout.separate.or_decide(context.log, "layout.separate", usual, reason);
        match self {
            Self::Fixed(_) | Self::Layered(_) | Self::Measured(_) => false,
            Self::Kept(_) if is_tight_in_print(context) && is_automatic(context) => {
                decide(true, "on a journal's small page, the nodes would overlap")
            }
            Self::Kept(_) | Self::Geo(_) => decide(false, "positions from the data are not moved"),
            _ if self.is_ordered() => decide(false, "nodes must stay in their rows or rings"),
            _ => decide(true, "overlaps are removed from computed layouts"),
        }
    }

    /// Lays out boxes, where the file has drawn them or else in layers.
    pub fn place_boxes(&self, context: &Context, boxes: &Boxes) -> Result<BoxLayout> {
        match self {
            Self::Kept(kept) => Ok(boxed::as_drawn(context, kept, boxes)),
            Self::Layered(levels) => Ok(boxed::in_layers(context, levels, boxes)),
            _ => Err(Error::usage("this layout cannot place boxes").with_hint("use --layout layered")),
        }
    }

    pub fn place(&self, context: &Context, request: Request) -> Result<Geometry> {
        let whole = context.whole();
        let centers = panels::repeated(context, request.panels, request.room, |room| {
            self.centers(&whole, Request { room, ..request })
        })?;
        let frames = if request.panels.is_empty() { &[request.room.frame] } else { request.panels };
        let ways = Ways { context, ends: request.edges, centers: &centers, frames };
        let routes = match self {
            Self::Bipartite(_) => ways.between_columns(),
            Self::Circle => ways.within_circle(),
            Self::Radial if context.settings.layout.rank_by.0.is_none() => ways.between_rings(),
            Self::Geo(geo) => ways.along_the_ground(geo, ways.great_circles(geo)),
            Self::Kept(kept) => ways.among_kept(kept, kept.scale(frames[0], request.fit)),
            Self::Measured(measured) => measured.routes(context, request.edges, &centers),
            _ => Routes::default(),
        };
        let scale =
            if let Self::Measured(measured) = self { measured.places.scale(frames[0], request.fit) } else { 0.0 };
        Ok(Geometry { centers, routes, scale, ..Geometry::default() })
    }

    fn centers(&self, context: &Context, request: Request) -> Result<Vec<Point>> {
        let Request { room, fit, grouping, title_size, .. } = request;
        let linked = || Linked::new(context, grouping);
        let mut separates = self.separates(context);
        let mut centers = match self {
            Self::Force(model, start) => {
                return Ok(linked().by_forces(*model, start.as_ref(), room, separates, title_size));
            }
            Self::Layered(_) => {
                return Err(Error::usage("the layered layout places only boxes").with_hint("use `--preset diagram`"));
            }
            Self::Radial => match order::ranks(context)? {
                Some(ranks) => linked().in_rings(&ranks, room),
                None => linked().as_tree(room),
            },
            Self::Measured(measured) => measured.places.fitted(room.frame, fit),
            Self::Bipartite(sides) => linked().in_columns(sides, room)?,
            Self::Circle => linked().on_circle(room)?,
            Self::Geo(geo) => {
                let view = geo.view(room.frame);
                geo.places.iter().map(|&place| view.on_page(place)).collect()
            }
            Self::Kept(kept) | Self::Fixed(kept) => kept.fitted(room.frame, fit),
            Self::Molecular => {
                let mut claims: Vec<f32> = room.radii.iter().map(|radius| radius + room.gap / 2.0).collect();
                for plate in room.nameplates {
                    claims[plate.node as usize] += plate.height / 2.0;
                }
                fit_molecules(context, room.frame, &claims)?.atoms
            }
            Self::Grid => {
                let centers = Kept::around(&on_grid(context)?, None).fitted(room.frame, fit);
                separates &= relax_steps(context) > 0 && count_overlaps(&centers, room.radii) > 0;
                centers
            }
        };
        let _stage = context.log.stage("arrange");
        if separates {
            let pinned = if matches!(self, Self::Molecular) { Vec::new() } else { pinned(context)? };
            if matches!(self, Self::Kept(_)) && is_tight_in_print(context) && !pinned.contains(&true) {
                loosen(&mut centers, room);
            }
            separate(&mut centers, room.radii, room.gap, room.frame, &pinned);
        }
        Ok(centers)
    }
}

fn is_tight_in_print(context: &Context) -> bool {
    design::choices::is_tight_in_print(context.settings, context.network.node_count())
}

/// Whether the user named neither a layout nor the attributes that hold the positions.
fn is_automatic(context: &Context) -> bool {
    context.settings.layout.method.given().is_none() && context.settings.input.x.given().is_none()
}

fn kept(context: &Context) -> Result<Kept> {
    if context.network.looks.positions.is_empty() {
        return Err(Error::usage("the file has no positions to keep")
            .with_hint("use --layout forceatlas2, or take them from attributes with --x and --y"));
    }
    let mut kept = Kept::of(context);
    let moved = if is_automatic(context) { kept.pull_in_outliers() } else { 0 };
    if moved > 0 {
        // Asking for `keep` would leave them where they are.
        context.log.retract("layout.method");
        context.log.warn(format!(
            "moved {} inward from far outside the rest; use --layout keep to keep every position in the file",
            counted(moved, "node")
        ));
    }
    Ok(kept)
}

/// For each node, whether the settings pin it.
fn pinned(context: &Context) -> Result<Vec<bool>> {
    let layout = &context.settings.layout;
    let attributes = &context.network.node_attributes;
    let column = match layout.pinned_by.as_str() {
        "none" => None,
        "auto" => attributes.find("pinned").or(attributes.find("fixed")),
        name => Some(attributes.require(name, "nodes", &["none"])?),
    };
    let is_marked = |node: usize| column.and_then(|column| column.number(node)).is_some_and(|mark| mark != 0.0);
    let mut pinned: Vec<bool> = (0..context.network.node_count()).map(is_marked).collect();
    for id in &layout.pinned {
        pinned[context.network.node_named(id)? as usize] = true;
    }
    Ok(pinned)
}

/// Where the layout begins: at the earlier figure, or with the pinned nodes at the file's positions.
fn start(context: &Context) -> Result<Option<Start>> {
    let pinned = pinned(context)?;
    if let Some(earlier) = context.earlier {
        return Ok(Some(Start { positions: earlier.positions.clone(), pinned }));
    }
    let own = normalized(&context.network.looks.positions).0;
    let positions: Vec<_> = (0..pinned.len()).map(|node| if pinned[node] { *own.get(node)? } else { None }).collect();
    let adrift = pinned.iter().zip(&positions).filter(|(is_pinned, at)| **is_pinned && at.is_none()).count();
    if adrift > 0 {
        context
            .log
            .warn(format!("{} had no position; give positions with --x and --y", counted(adrift, "pinned node")));
    }
    Ok(positions.iter().any(Option::is_some).then_some(Start { positions, pinned }))
}

fn relax_steps(context: &Context) -> u32 {
    match context.settings.layout.relax {
        Relax::Strict => 0,
        Relax::Loose => LOOSE_STEPS,
        Relax::Relaxed => RELAXED_STEPS,
        Relax::Steps(steps) => steps,
    }
}

/// The ring that a relaxed grid sends each node out to, if any.
pub fn rings(context: &Context) -> Vec<Option<Ring>> {
    NodeStats::of(context)
        .flows
        .tallies
        .iter()
        .map(|tally| Ring::of(tally, context.settings.views.rings.quiet_below.0))
        .collect()
}

fn on_grid(context: &Context) -> Result<Vec<Point>> {
    let stats = NodeStats::of(context);
    let _stage = context.log.stage("layout");
    let mut points = grid::place(&stats.flows, &grid::order(&stats.flows, &stats.tiers, &stats.alphabet));
    grid::relax(&mut points, &stats.flows, &rings(context), &pinned(context)?, relax_steps(context));
    Ok(points)
}

/// The molecules packed into the frame, where each atom claims a radius.
pub fn fit_molecules(context: &Context, frame: Rect, claims: &[f32]) -> Result<Fitted> {
    let settings = &context.settings.molecules;
    let molecules = Molecules::of(context)?;
    let _stage = context.log.stage("layout");
    let inputs = SketchInputs(
        molecules::Inputs::of(settings),
        settings.shape.clone(),
        settings.place.clone(),
        context.settings.layout.clone(),
        context.settings.seed,
    );
    let sketch: Arc<Sketch> =
        context.prepared.cached(inputs, context.log, |_| Sketch::new(&molecules, context.settings));
    Ok(sketch.fit(frame, claims, &settings.fit))
}

/// Colours are chosen before the page is, but molecules keep their neighbours from one page to another.
pub fn molecule_neighbors(context: &Context) -> Result<Vec<Closeness>> {
    /// In sides of a molecule's share of the page.
    const SEARCH_RADIUS: f32 = 2.0;
    let grouping = &Molecules::of(context)?.grouping;
    let atoms = fit_molecules(context, Rect::sized(0.0, 0.0, 1.0, 1.0), &vec![0.0; grouping.of.len()])?.atoms;
    let bounds = |members: &[u32]| Rect::bounding(members.iter().map(|&item| atoms[item as usize])).unwrap_or_default();
    let centers: Vec<Point> = grouping.molecules.iter().map(|molecule| bounds(&molecule.members).center()).collect();
    let pairs = near_pairs(&centers, &vec![SEARCH_RADIUS / (centers.len() as f32).sqrt(); centers.len()]);
    Ok(pairs.into_iter().map(|[a, b]| ([a, b], 1.0 / f64::from(centers[a].distance(centers[b])))).collect())
}

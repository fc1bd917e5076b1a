//! The names of clusters: large, quiet letters for the reader across the room.
//!
//! A name lies on its cluster, as a country's does on a map. Places are tried on rings around the cluster's heart, in
//! a few sizes and shapes. One is good if the nodes nearest to it are the cluster's own, it is near the heart, and it
//! hides little of any dot. Where there is none, the name stands outside with a leader.

use std::f32::consts::TAU;

use rayon::prelude::*;

use super::block::Block;
use super::nodes::Written;
use super::placer::Placer;
use super::styler::Styler;
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point, Rect, point};
use crate::base::statistics::quantile;
use crate::design::page::is_print;
use crate::encode::{ClassRole, Classes, Field};
use crate::mark::density::{Grid, Raster};
use crate::scene::{Casing, Label, Mark, Owner, Paint, Pen, TextRole};
use crate::style::settings::map::GroupMarks;
use crate::text::Weight;

/// Beyond the groups that the legend lists, the largest are named up to this number, if they have this share of the nodes.
const MAX_NAMES: usize = 14;
const MIN_UNLISTED_SHARE: f32 = 1.0 / 70.0;
const TRACKING: f32 = 0.11;
const WIDEST_IN_EMS: f32 = 20.0;
const MAX_LINES: usize = 3;
/// The nodes around a heart or a name are judged by so many of the nearest, and this share must be the group's own.
const NEAREST: usize = 15;
const MIN_OWN_SHARE: f32 = 0.6;
/// A group has a place only if its usual node is nearer to its heart than this share of the way to the others' usual node.
const MAX_SCATTER: f32 = 0.8;
/// A name further than this many ems from its nodes needs a leader.
const MAX_DETACHMENT: f32 = 1.5;
/// No name lies on a dot whose radius is over this many ems.
const LARGEST_HIDDEN: f32 = 0.16;
/// More dots than this under one name are texture, and are not counted.
const MAX_COUNTED: usize = 200;
const RINGS: u32 = 24;
const DIRECTIONS: u32 = 24;
/// The sizes that a name is tried in.
const SHRINKS: [f32; 3] = [1.0, 0.8, 0.62];

// The costs of a place, where lying as far from the heart as the usual node of the cluster costs `DISTANCE`.
const DISTANCE: f32 = 0.45;
/// For each step down in size, and for each line.
const SMALLER: f32 = 0.25;
const LINE: f32 = 0.08;
/// For a leader that runs through a text.
const THROUGH_TEXT: f32 = 3.0;
/// If all of the nearest nodes were of other groups.
const FOREIGN: f32 = 2.0;
/// For each dot under the name, times its squared radius in ems.
const HIDDEN: f32 = 8.0;
/// The most that all of them cost, since small dots are texture and the name belongs on its cluster.
const MAX_HIDDEN: f32 = 0.35;
/// If the name lay on every node of its cluster, as it could on a small one.
const ALL_HIDDEN: f32 = 3.0;
/// The opacity of the border that sets a name off from the dots under it.
const VEIL: f32 = 0.85;

pub struct ClusterNames<'a> {
    pub styler: &'a Styler<'a>,
    pub classes: &'a Classes,
    /// The type size of the largest group's name.
    pub size: f32,
    pub lightness: f32,
}

/// Where a group is most at home.
struct Cluster {
    group: u32,
    members: usize,
    /// The dot there.
    heart: u32,
    /// How far the usual member lies from it.
    radius: f32,
}

struct NamePlace {
    area: Rect,
    block: Block,
    cost: f32,
}

impl ClusterNames<'_> {
    pub fn place(&self, placer: &mut Placer) -> Written {
        let groups = self.classes.by_size();
        let min_unlisted = (self.classes.of.len() as f32 * MIN_UNLISTED_SHARE).max(4.0);
        let page = self.styler.page;
        let grid = Grid::over(page.page.area(), page.side / 64.0, 96);
        let everyone = density(grid, placer.obstacles.nodes.iter().map(|dot| dot.center));
        let are_numbered =
            self.styler.channels.color_field == Some(Field::Community) && self.styler.names.are_bare_numbers();
        let mut written = Written::default();
        let mut unnamed = Vec::new();
        for (rank, &(group, class)) in groups.iter().enumerate() {
            let new_name = self.styler.channels.new_name(group);
            let name = new_name.unwrap_or(&class.nickname);
            let is_listed = class.role == ClassRole::Listed;
            // In print every name is black, and more of them would outweigh the dots.
            let is_large =
                rank < MAX_NAMES && class.count as f32 >= min_unlisted && !is_print(self.styler.context.settings);
            // A number that no legend explains would say nothing.
            let is_explained = is_listed && self.styler.channels.group_marks != GroupMarks::Names;
            let is_wanted = if are_numbered { is_explained } else { is_listed || is_large };
            if name.is_empty() || !is_wanted && new_name.is_none() {
                continue;
            }
            // The size of a name hints at the size of its group.
            let share = (class.count as f32 / groups[0].1.count as f32).sqrt();
            let size = self.size * (0.62 + 0.38 * share);
            // A leader across the map is worth it only for a cluster that the legend or the user names.
            let may_lead = is_listed || new_name.is_some();
            let is_named = Cluster::find(group, &everyone, placer)
                .is_some_and(|cluster| self.write(&self.options(name, size), &cluster, may_lead, placer, &mut written));
            if is_listed && !is_named {
                unnamed.push(name);
            }
        }
        if !unnamed.is_empty() {
            self.styler.context.log.notice(format!(
                "only the legend names `{}`, because there is no single place for the name on the map",
                unnamed.join("`, `")
            ));
        }
        written
    }

    /// Says whether the name found a place.
    fn write(
        &self,
        options: &[(Block, f32)],
        cluster: &Cluster,
        may_lead: bool,
        placer: &mut Placer,
        written: &mut Written,
    ) -> bool {
        if let Some(place) = cluster.best_place(options, placer, |area, em| cluster.cost_on(area, em, placer)) {
            written.labels.push(self.label(placer, cluster.group, place));
            return true;
        }
        if !may_lead {
            return false;
        }
        let outside = |area: Rect, em: f32| {
            let is_clear = placer.obstacles.dots_near(area, em * 0.3).next().is_none();
            is_clear.then(|| THROUGH_TEXT * f32::from(placer.leads_through_text(cluster.heart, area, em)))
        };
        let Some(place) = cluster.best_place(options, placer, outside) else { return false };
        let label = self.label(placer, cluster.group, place);
        let heart = &placer.obstacles.nodes[cluster.heart as usize];
        let ends =
            placer.lead(cluster.heart, label.bounds.grown(label.size * 0.1).nearest_to(heart.center), label.size);
        let pen = Pen::solid(label.paint, self.styler.page.line(label.size / 16.0));
        written.leaders.extend(Mark::line(&ends, pen).map(|leader| leader.owned_by(label.owner)));
        written.labels.push(label);
        true
    }

    /// The name in each size and shape, with what that costs.
    fn options(&self, name: &str, size: f32) -> Vec<(Block, f32)> {
        let sizes = &self.styler.page.type_sizes;
        let mut options: Vec<(Block, f32)> = Vec::new();
        for (step, shrink) in SHRINKS.into_iter().enumerate() {
            let size = sizes.allowed((size * shrink).max(sizes.smallest_label));
            if options.last().is_some_and(|(block, _)| block.size == size) {
                break;
            }
            for block in self.blocks(name, size) {
                let cost = SMALLER * step as f32 + LINE * block.lines.len() as f32;
                options.push((block, cost));
            }
        }
        options
    }

    /// The name on as few lines as hold it, and on one more if it can break between words.
    fn blocks(&self, name: &str, size: f32) -> Vec<Block> {
        const LONGEST_WORD: usize = 10;
        let is_large = size > self.styler.page.type_sizes.smallest_label * 2.0;
        let weight = if is_large { Weight::Medium } else { Weight::Semibold };
        // Capitals would run the words of an identifier together.
        let has_hump = name.chars().zip(name.chars().skip(1)).any(|(a, b)| a.is_lowercase() && b.is_uppercase());
        let is_identifier = !name.contains(' ') && (name.contains('.') || has_hump && name.len() > LONGEST_WORD);
        let text = if is_identifier { name.into() } else { in_capitals(name) };
        let tracking = if is_identifier { TRACKING / 4.0 } else { TRACKING };
        let fonts = self.styler.context.fonts();
        let wrapped = |ems: f32| Block::of(fonts.wrap(&text, weight, tracking, ems, MAX_LINES), size, &text);
        let wide = wrapped(WIDEST_IN_EMS);
        let narrow = wrapped(wide.width() / size * 0.75);
        let keeps_words = narrow.lines.iter().flat_map(|line| line.text.split(' ')).eq(text.split(' '));
        let mut blocks = vec![wide];
        if keeps_words {
            blocks.push(narrow);
        }
        blocks.retain(|block| !block.is_empty());
        blocks
    }

    fn label(&self, placer: &mut Placer, group: u32, place: NamePlace) -> Label {
        let styler = self.styler;
        let NamePlace { area, block, .. } = place;
        let radii = placer.obstacles.dots_near(area, 0.0).map(|(dot, _)| placer.obstacles.nodes[dot as usize].radius);
        let smallest_under = radii.reduce(f32::min);
        let is_on_dots = smallest_under.is_some();
        // Small type needs more contrast, and so does type among dots of its own hue.
        let need = if is_on_dots { 1.4 } else { (1.0 - (block.size / MM_PER_PT - 7.0) / 17.0).clamp(0.0, 1.0) };
        let is_dark_on_light = self.lightness < styler.page.background().lightness();
        let lightness = if is_dark_on_light { self.lightness * (1.0 - 0.35 * need) } else { self.lightness };
        let hue = styler.channels.painted(styler.channels.group_color(group)).to_lab();
        let label = block.around(area.center(), hue.staged(lightness, 36.0).to_rgb());
        placer.claim(label.bounds.grown(label.size * 0.2));
        placer.cover(label.bounds);
        let mut clearing = if styler.clearing() > 0.0 { styler.clearing().max(label.size * 0.05) } else { 0.0 };
        let mut casing = styler.casing().map(|casing| Casing { width: casing.width.max(label.size * 0.07), ..casing });
        if casing.is_none()
            && let Some(radius) = smallest_under
        {
            let color: Rgb = styler.background;
            // A wider border would erase whole dots, and a wider clearing the short edges between them.
            let width = (label.size * 0.09).min(radius * 0.4).max(1.0 / styler.page.page.pixels_per_mm());
            casing = Some(Casing { paint: Paint { color, opacity: VEIL }, width });
            clearing = clearing.min(width);
        }
        Label { role: TextRole::Group, owner: Owner::Group(group), casing, clearing, ..label }
    }
}

fn density(grid: Grid, points: impl Iterator<Item = Point>) -> Raster {
    Raster::of_points(grid, points.map(|at| (at, 1.0))).blurred(grid.cell * 2.5)
}

impl Cluster {
    /// None for a group that is in the majority nowhere.
    fn find(group: u32, everyone: &Raster, placer: &Placer) -> Option<Self> {
        const MAX_SAMPLED: usize = 2000;
        const MAX_TRIED: usize = 200;
        let dots = placer.obstacles.nodes;
        let center = |dot: u32| dots[dot as usize].center;
        let members: Vec<u32> =
            (0..dots.len() as u32).into_par_iter().filter(|&dot| dots[dot as usize].group == Some(group)).collect();
        let own = density(everyone.grid, members.iter().map(|&dot| center(dot)));
        // A heart is where the group is dense, and others are not.
        let homeliness = |dot: u32| own.at(center(dot)).powi(2) / everyone.at(center(dot));
        let mut sample: Vec<u32> =
            members.iter().copied().step_by(members.len().div_ceil(MAX_SAMPLED).max(1)).collect();
        sample.sort_by(|&a, &b| homeliness(b).total_cmp(&homeliness(a)));
        let mut cluster = Self { group, members: members.len(), heart: 0, radius: 0.0 };
        let mut tried = sample.iter().copied().take(MAX_TRIED.min(sample.len().div_ceil(2)));
        let others = (0..dots.len() as u32).step_by(dots.len().div_ceil(MAX_SAMPLED));
        let others: Vec<u32> = others.filter(|&dot| dots[dot as usize].group != Some(group)).collect();
        let usual_distance = |heart: u32, sample: &[u32]| {
            quantile(sample.iter().map(|&dot| center(dot).distance(center(heart))).collect(), 0.5)
        };
        let is_central =
            |dot: u32| others.is_empty() || usual_distance(dot, &sample) <= usual_distance(dot, &others) * MAX_SCATTER;
        cluster.heart =
            tried.find(|&dot| cluster.own_share(center(dot), placer) >= MIN_OWN_SHARE && is_central(dot))?;
        cluster.radius = usual_distance(cluster.heart, &sample).min(placer.bounds.width() / 8.0);
        Some(cluster)
    }

    /// The share of the nodes nearest to a point that are the cluster's own.
    fn own_share(&self, at: Point, placer: &Placer) -> f32 {
        let count = NEAREST.min(self.members);
        let nearest = placer.obstacles.dots_from(at).take(count);
        nearest.filter(|&dot| placer.obstacles.nodes[dot as usize].group == Some(self.group)).count() as f32
            / count as f32
    }

    /// The cheapest of the free places around the heart that `cost_of` allows.
    fn best_place(
        &self,
        options: &[(Block, f32)],
        placer: &Placer,
        cost_of: impl Fn(Rect, f32) -> Option<f32>,
    ) -> Option<NamePlace> {
        let heart = placer.obstacles.nodes[self.heart as usize].center;
        let mut best: Option<NamePlace> = None;
        for (block, own_cost) in options {
            let extent = block.extent();
            let unit = self.radius + block.size;
            for ring in 0..RINGS {
                // The rings lie closest near the heart, and reach five times the cluster's radius.
                let out = ring as f32 / RINGS as f32;
                let distance = out * (1.5 + 3.5 * out);
                let least = own_cost + DISTANCE * distance;
                for step in 0..DIRECTIONS {
                    if best.as_ref().is_some_and(|best| best.cost <= least) {
                        break;
                    }
                    let heading = Point::at_angle(TAU * (step as f32 + 0.5 * (ring % 2) as f32) / DIRECTIONS as f32);
                    // A wide name goes further sideways, to lie as far from the heart as it does above it.
                    let sideways = point(heading.x * extent.x * distance.min(1.0) / 2.0, 0.0);
                    let area = Rect::centered(heart + heading * (unit * distance) + sideways, extent.x, extent.y);
                    if !placer.bounds.encloses(area) || placer.is_claimed(area.grown(block.size * 0.15)) {
                        continue;
                    }
                    if let Some(cost) = cost_of(area, block.size)
                        && best.as_ref().is_none_or(|best| least + cost < best.cost)
                    {
                        best = Some(NamePlace { area, block: block.clone(), cost: least + cost });
                    }
                }
            }
        }
        best
    }

    /// What it costs to write the name here with no leader; none if it would hide a node, or seem to be another's.
    fn cost_on(&self, area: Rect, em: f32, placer: &Placer) -> Option<f32> {
        let dots = placer.obstacles.nodes;
        // Most of what text may still cover is left for the later names, and for the labels.
        if placer.coverable.is_some_and(|left| placer.obstacles.dots_near(area, 0.0).nth(left / 4).is_some()) {
            return None;
        }
        let mut hidden = 0.0;
        let mut own_hidden = 0.0;
        for (dot, _) in placer.obstacles.dots_near(area, em * 0.15).take(MAX_COUNTED) {
            let radius = dots[dot as usize].radius / em;
            if radius > LARGEST_HIDDEN {
                return None;
            }
            hidden += radius * radius;
            if dots[dot as usize].group == Some(self.group) {
                own_hidden += 1.0 / self.members as f32;
            }
        }
        let mut near = placer.obstacles.dots_near(area, em * MAX_DETACHMENT);
        if !near.any(|(dot, _)| dots[dot as usize].group == Some(self.group)) {
            return None;
        }
        let share_at = |along: f32| self.own_share(point(area.left + area.width() * along, area.center().y), placer);
        let in_middle = share_at(0.5);
        let overall = (share_at(0.1) + in_middle + share_at(0.9)) / 3.0;
        (in_middle.min(overall) >= MIN_OWN_SHARE)
            .then_some((HIDDEN * hidden).min(MAX_HIDDEN) + ALL_HIDDEN * own_hidden + FOREIGN * (1.0 - overall))
    }
}

/// The case of a symbol such as `p53` or `mTOR` is part of its meaning.
fn in_capitals(name: &str) -> String {
    let word = |word: &str| {
        let mut letters = word.chars();
        let is_symbol = letters.next().is_some_and(char::is_lowercase)
            && letters.next().is_some_and(|second| second.is_uppercase() || second.is_ascii_digit());
        if is_symbol { word.into() } else { word.to_uppercase() }
    };
    name.split_inclusive([' ', '/', '-']).map(word).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn symbols_keep_their_case_among_capitals() {
        assert_eq!(super::in_capitals("p53 and PI3K/mTOR signalling"), "p53 AND PI3K/mTOR SIGNALLING");
    }
}

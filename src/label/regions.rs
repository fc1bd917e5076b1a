//! The names of regions: large, quiet ones beside clusters for the reader across the room, and tags on outlines.

use std::f32::consts::TAU;

use super::block::Block;
use super::placer::Placer;
use super::styler::Styler;
use crate::base::color::Rgb;
use crate::base::geometry::{MM_PER_PT, Point, Rect, point};
use crate::base::statistics::quantile;
use crate::encode::{ClassRole, Classes};
use crate::mark::density::{Grid, Raster};
use crate::scene::{Casing, Label, TextRole};
use crate::text::Weight;

const MAX_NAMES: usize = 14;
const TRACKING: f32 = 0.11;
/// A group is named only where it makes up this share of the nodes around its heart.
const MIN_PURITY: f32 = 0.5;
/// And only where less than this share of the dots nearest to its name are of other groups.
const MAX_FOREIGN: f32 = 0.45;
/// The sizes that a name is tried in, and the costs of each step down and of each line.
const SHRINKS: [f32; 3] = [1.0, 0.8, 0.62];
const SMALLER: f32 = 0.25;
const LINE: f32 = 0.08;

pub struct ClusterNames<'a> {
    pub styler: &'a Styler<'a>,
    pub classes: &'a Classes,
    /// Of the largest group's name.
    pub size: f32,
    pub lightness: f32,
}

/// Where a group is densest, and how far its nodes lie from there.
struct Cluster {
    group: u32,
    heart: Point,
    radius: f32,
}

impl ClusterNames<'_> {
    pub fn place(&self, placer: &mut Placer) -> Vec<Label> {
        let sizes = &self.styler.page.type_sizes;
        let groups = self.classes.by_size();
        let listed = groups.iter().filter(|(_, class)| class.role == ClassRole::Listed).count();
        let min_count = (self.classes.of.len() / 70).max(4);
        let (mut names, mut unnamed) = (Vec::new(), Vec::new());
        for &(group, class) in groups.iter().take(MAX_NAMES.max(listed)) {
            let is_large = class.count >= if class.role == ClassRole::Listed { min_count / 3 } else { min_count };
            let new_name = self.styler.channels.new_name(group);
            let (name, is_large) = (new_name.unwrap_or(&class.nickname), is_large || new_name.is_some());
            unnamed.extend((class.role == ClassRole::Listed).then_some(name));
            let Some(cluster) = (is_large && !name.is_empty()).then(|| self.cluster(group, placer)).flatten() else {
                continue;
            };
            // The size of a name hints at the size of its group.
            let share = (class.count as f32 / groups[0].1.count as f32).sqrt();
            let size =
                |shrink: f32| sizes.allowed((self.size * shrink * (0.62 + 0.38 * share)).max(sizes.smallest_label));
            let options = (0..)
                .zip(SHRINKS)
                .flat_map(|(step, shrink)| self.blocks(name, size(shrink)).map(move |block| (step, block)));
            let placed = options.filter_map(|(step, block): (u8, Block)| {
                let (cost, center) = self.best_place(placer, &cluster, &block)?;
                Some((cost + SMALLER * f32::from(step) + LINE * block.lines.len() as f32, center, block))
            });
            if let Some((_, center, block)) = placed.min_by(|a, b| a.0.total_cmp(&b.0)) {
                names.push(self.label(placer, group, block, center));
                unnamed.retain(|own| *own != name);
            }
        }
        unnamed.retain(|name| !name.is_empty());
        if !unnamed.is_empty() {
            self.styler.context.log.notice(format!(
                "only the legend names `{}`, because there is no single place for the name on the map",
                unnamed.join("`, `")
            ));
        }
        names
    }

    /// The name on two lines, and on one.
    fn blocks(&self, name: &str, size: f32) -> impl Iterator<Item = Block> + use<> {
        let weight =
            if size > self.styler.page.type_sizes.smallest_label * 2.0 { Weight::Medium } else { Weight::Semibold };
        const LONGEST_WORD: usize = 10;
        // Capitals would run the words of an identifier together.
        let has_hump = name.chars().zip(name.chars().skip(1)).any(|(a, b)| a.is_lowercase() && b.is_uppercase());
        let is_identifier = !name.contains(' ') && (name.contains('.') || has_hump && name.len() > LONGEST_WORD);
        let (text, tracking) =
            if is_identifier { (name.into(), TRACKING / 4.0) } else { (in_capitals(name), TRACKING) };
        let wrapped = |widest: f32, lines: usize| {
            Block::of(self.styler.context.fonts.wrap(&text, weight, tracking, widest, lines), size, &text)
        };
        let one = wrapped(22.0, 1);
        let two = Some(wrapped(one.width() / size * 0.75, 2))
            .filter(|two| text.contains(' ') && two.lines.len() == 2 && two.text == one.text);
        two.into_iter().chain(Some(one).filter(|one| !one.is_empty()))
    }

    fn cluster(&self, group: u32, placer: &Placer) -> Option<Cluster> {
        let page = self.styler.page;
        let dots = placer.obstacles.nodes;
        let members: Vec<Point> = dots.iter().filter(|dot| dot.group == Some(group)).map(|dot| dot.center).collect();
        let grid = Grid::over(page.page.area(), page.side / 64.0, 96);
        let density = Raster::of_points(grid, members.iter().map(|&at| (at, 1.0))).blurred(grid.cell * 2.5);
        let peak =
            grid.center_of((0..grid.cell_count()).max_by(|&a, &b| density.values[a].total_cmp(&density.values[b]))?);
        let heart = *members.iter().min_by(|a, b| a.distance(peak).total_cmp(&b.distance(peak)))?;
        let radius = quantile(members.iter().map(|at| at.distance(heart)).collect(), 0.5).min(page.side / 6.0);
        let around = placer.obstacles.dots_from(heart).take((members.len() / 3).clamp(3, 400));
        (share_in(group, around, placer) >= MIN_PURITY).then_some(Cluster { group, heart, radius })
    }

    /// The cheapest free place on rings around the heart whose nearest dots are the cluster's own.
    fn best_place(&self, placer: &Placer, cluster: &Cluster, block: &Block) -> Option<(f32, Point)> {
        const RINGS: u32 = 26;
        const DIRECTIONS: u32 = 36;
        let obstacles = placer.obstacles;
        let extent = block.extent();
        let reach = cluster.radius * 3.0 + block.size * 3.0;
        let mut best: Option<(f32, Point)> = None;
        for (ring, step) in (0..RINGS).flat_map(|ring| (0..DIRECTIONS).map(move |step| (ring, step))) {
            let out = ring as f32 / RINGS as f32;
            if best.is_some_and(|(cost, _)| cost <= out) {
                break;
            }
            let heading = Point::at_angle(TAU * step as f32 / DIRECTIONS as f32);
            let center = cluster.heart
                + heading * (reach * out)
                + point(heading.x * extent.x, heading.y * extent.y) * (out * 2.0).min(0.5);
            let area = Rect::centered(center, extent.x, extent.y);
            if !placer.bounds.encloses(area) || placer.is_claimed(area.grown(block.size * 0.15)) {
                continue;
            }
            if obstacles.dots_near(area, block.size * 0.15).next().is_some() {
                continue;
            }
            let probes = [0.1, 0.5, 0.9].map(|share| point(area.left + extent.x * share, center.y));
            let foreign =
                1.0 - share_in(cluster.group, probes.iter().flat_map(|&at| obstacles.dots_from(at).take(8)), placer);
            let cost = out + foreign * 1.5;
            if foreign < MAX_FOREIGN && best.is_none_or(|(min, _)| cost < min) {
                best = Some((cost, center));
            }
        }
        best
    }

    fn label(&self, placer: &mut Placer, group: u32, block: Block, center: Point) -> Label {
        let styler = self.styler;
        // Small type needs more contrast.
        let need = (1.0 - (block.size / MM_PER_PT - 7.0) / 17.0).clamp(0.0, 1.0);
        let is_dark_on_light = self.lightness < styler.page.background().lightness();
        let lightness = if is_dark_on_light { self.lightness * (1.0 - 0.35 * need) } else { self.lightness };
        let hue = styler.channels.painted(styler.channels.group_color(group)).to_lab();
        let label = block.around(center, hue.staged(lightness, 36.0).to_rgb());
        placer.claim(label.bounds.grown(label.size * 0.2));
        let clearing = if styler.clearing() > 0.0 { styler.clearing().max(label.size * 0.05) } else { 0.0 };
        let casing = styler.casing().map(|casing| Casing { width: casing.width.max(label.size * 0.07), ..casing });
        Label { role: TextRole::Group, casing, clearing, ..label }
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

fn share_in(group: u32, dots: impl Iterator<Item = u32>, placer: &Placer) -> f32 {
    let are_own: Vec<bool> = dots.map(|dot| placer.obstacles.nodes[dot as usize].group == Some(group)).collect();
    are_own.iter().filter(|&&is_own| is_own).count() as f32 / are_own.len().max(1) as f32
}

/// A tag set into an outline, high up and between two dots: astride it, or else just outside.
pub fn on_outline(placer: &mut Placer, block: Block, mut sides: Vec<[Point; 2]>, ink: Rgb) -> Option<Label> {
    let rank = |[from, to]: &[Point; 2]| (from.y + to.y) / 2.0 - (to.x - from.x).abs();
    sides.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    let beside = |[from, to]: &[Point; 2], out: f32| from.lerp(*to, 0.5) - (*to - *from).unit().perpendicular() * out;
    let spots = [0.0, block.size * 0.6].into_iter().flat_map(|out| sides.iter().map(move |side| beside(side, out)));
    let area =
        placer.take_first(spots.map(|spot| Rect::centered(spot, block.width(), block.height())), block.size * 0.2)?;
    Some(Label { role: TextRole::Group, clearing: block.size * 0.12, ..block.around(area.center(), ink) })
}

#[cfg(test)]
mod tests {
    #[test]
    fn symbols_keep_their_case_among_capitals() {
        assert_eq!(super::in_capitals("p53 and PI3K/mTOR signalling"), "p53 AND PI3K/mTOR SIGNALLING");
    }
}

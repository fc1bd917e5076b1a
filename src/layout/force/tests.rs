//! Layouts of networks whose shape is known, and the networks that other tests borrow.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::field::Repulsion;
use super::*;
use crate::Style;
use crate::layout::kd_tree::KdTree;
use crate::layout::points::Similarity;

pub fn settings(changes: &[(&str, &str)]) -> LayoutSettings {
    let mut style = Style::preset("atlas").unwrap();
    for (key, value) in changes {
        style.set(&format!("layout.{key}"), value).unwrap();
    }
    style.settings().layout.clone()
}

pub fn graph(nodes: usize, links: impl IntoIterator<Item = [u32; 2]>) -> Adjacency {
    Adjacency::new(nodes, Vec::from_iter(links).into_iter().map(|ends| (ends, 1.0)))
}

pub fn grid_links(side: u32) -> Vec<[u32; 2]> {
    let across = (0..side * side).filter(|node| node % side > 0).map(|node| [node - 1, node]);
    across.chain((side..side * side).map(|node| [node - side, node])).collect()
}

/// Node `n` is in community `n / size`. Each node makes four links, of which one in twenty may go anywhere.
pub fn planted_links(communities: u32, size: u32, seed: u64) -> Vec<[u32; 2]> {
    let mut random = Pcg32::seed_from_u64(seed);
    let link = |node: u32| {
        let community = if random.random_bool(0.05) { random.random_range(0..communities) } else { node / size };
        [node, community * size + random.random_range(0..size)]
    };
    (0..communities * size).flat_map(|node| [node; 4]).map(link).collect()
}

pub fn scattered(count: usize, side: f32, random: &mut Pcg32) -> Vec<Point> {
    (0..count).map(|_| point(random.random_range(0.0..side), random.random_range(0.0..side))).collect()
}

pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

pub fn crossings(points: &[Point], links: &[[u32; 2]]) -> usize {
    let ends = |link: &[u32; 2]| link.map(|node| points[node as usize]);
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0;
    let cross = |a, b| parts(ends(a), ends(b)) && parts(ends(b), ends(a));
    (0..links.len()).map(|index| links[..index].iter().filter(|other| cross(&links[index], other)).count()).sum()
}

fn laid_out(adjacency: &Adjacency, changes: &[(&str, &str)]) -> Vec<Point> {
    lay_out(Model::ForceAtlas, adjacency, None, &settings(changes), 1, &Log::default())
}

#[test]
fn the_tree_finds_what_a_search_of_all_points_finds() {
    let mut random = Pcg32::seed_from_u64(1);
    let mut points = scattered(700, 100.0, &mut random);
    points.extend([point(50.0, 50.0); 100]);
    let tree = KdTree::new(&points);
    for at in scattered(30, 100.0, &mut random) {
        let mut distances: Vec<f32> = points.iter().map(|other| other.distance(at)).collect();
        distances.sort_by(f32::total_cmp);
        let found: Vec<f32> = tree.nearest(at, 40).iter().map(|&node| points[node as usize].distance(at)).collect();
        assert_eq!(found, distances[..40]);

        let area = Rect::around(at, 15.0);
        let mut inside = 0;
        tree.within(area, |_| inside += 1);
        assert_eq!(inside, points.iter().filter(|&&other| area.contains(other)).count());
    }
}

#[test]
fn barnes_hut_is_exact_at_theta_zero_and_close_at_the_default() {
    let points = scattered(1500, 100.0, &mut Pcg32::seed_from_u64(2));
    let masses: Vec<f32> = (0..points.len()).map(|node| (1 + node % 7) as f32).collect();
    let exact = |at: Point| {
        let pushes = points
            .iter()
            .zip(&masses)
            .map(|(&other, mass)| (at - other) * (mass / ((at - other).dot(at - other) + 1e-6)));
        pushes.fold(Point::default(), |sum, push| sum + push)
    };
    let usual = settings(&[]).theta.0;
    for (theta, is_rough, tolerance) in [(0.0, false, 1e-4), (usual, false, 0.03), (usual, true, 0.1)] {
        let mut field = Repulsion::new(&points, theta, crate::base::simd::level());
        field.is_rough = is_rough;
        field.solve(&points, &masses, 1e-6);
        let error: f32 = points.iter().enumerate().map(|(node, &at)| field.pushes[node].0.distance(exact(at))).sum();
        let size: f32 = points.iter().map(|&at| exact(at).length()).sum();
        assert!(error / size < tolerance, "theta {theta} is off by {}", error / size);
    }
}

#[test]
fn every_thread_count_and_vector_width_gives_the_same_bits() {
    let adjacency = graph(3010, planted_links(6, 500, 1));
    let settings = settings(&[("steps", "20")]);
    for model in [Model::ForceAtlas, Model::Tsne] {
        let run = |threads, level| {
            on_threads(threads, || lay_out_on((level, model), &adjacency, None, &settings, 7, &Log::default()))
        };
        let expected = run(1, Level::baseline());
        let thread_counts = [5, 2, 3, 1].into_iter().cycle();
        for ((name, level), threads) in crate::base::simd::available().into_iter().zip(thread_counts) {
            assert!(run(threads, level) == expected, "{model:?} with {name} on {threads} threads differs");
        }
    }
}

#[test]
fn each_node_shares_one_unit_of_affinity_among_its_links() {
    // The hub of this star gives 1/2, 1/4 and 1/4 to its links, and each leaf gives all that it has.
    let star = Adjacency::new(4, [([0, 1], 2.0), ([0, 2], 1.0), ([0, 3], 1.0)].into_iter());
    assert_eq!(tsne::with_affinities(star).graph.weights_of(0), [0.5, 0.25, 0.25].map(|share| (share + 1.0) / 2.0));
}

#[test]
fn planted_communities_lie_apart() {
    let points = laid_out(&graph(1600, planted_links(8, 200, 3)), &[]);
    let centers: Vec<Point> = points.chunks(200).map(mean).collect();
    let nearest =
        |at: Point| (0..8).min_by(|&a, &b| at.distance(centers[a]).total_cmp(&at.distance(centers[b]))).unwrap();
    let strays = (0..1600).filter(|&node| nearest(points[node]) != node / 200).count();
    assert!(strays < 16, "{strays} nodes lie with another community");
}

#[test]
fn grids_rings_and_trees_come_out_untangled() {
    let ring = (0..40).map(|node| [node, (node + 1) % 40]).collect();
    let tree = (1..40).map(|node| [node, (node - 1) / 3]).collect();
    for (nodes, links) in [(36, grid_links(6)), (625, grid_links(25)), (40, ring), (40, tree)] {
        for seed in 0..3 {
            let points =
                lay_out(Model::ForceAtlas, &graph(nodes, links.clone()), None, &settings(&[]), seed, &Log::default());
            assert_eq!(crossings(&points, &links), 0, "{} links, seed {seed}", links.len());
        }
    }
}

#[test]
fn a_heavy_link_is_shorter_unless_weights_have_no_influence() {
    let path = Adjacency::new(3, [([0, 1], 9.0), ([1, 2], 1.0)].into_iter());
    let ratio = |influence| {
        let points = laid_out(&path, &[("weight_influence", influence), ("gravity", "0")]);
        points[1].distance(points[2]) / points[0].distance(points[1])
    };
    assert!((ratio("0") - 1.0).abs() < 0.02, "{}", ratio("0"));
    assert!(ratio("0.5") > 1.4 && ratio("1") > ratio("0.5") + 0.5, "{} and {}", ratio("0.5"), ratio("1"));
}

#[test]
fn wild_weights_leave_a_grid_spread_out() {
    let wild = [0.0, f32::MAX, 1e-40, f32::INFINITY];
    let weight = |index: usize| if index.is_multiple_of(9) { wild[index / 9 % 4] } else { 1.0 };
    let links = grid_links(8).into_iter().enumerate().map(|(index, ends)| (ends, weight(index)));
    let points = laid_out(&Adjacency::new(64, links), &[]);
    let closest = (0..64).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| points[a].distance(points[b]));
    assert!(closest.fold(f32::MAX, f32::min) > spread(&points) / 100.0);
}

#[test]
fn each_setting_changes_the_layout_and_none_breaks_it_at_its_limits() {
    let adjacency = graph(240, planted_links(3, 80, 5));
    let plain = laid_out(&adjacency, &[]);
    let changes = [
        ("lin_log", "false"),
        ("scaling", "0.0001"),
        ("scaling", "10000"),
        ("gravity", "0"),
        ("gravity", "10000"),
        ("strong_gravity", "true"),
        ("dissuade_hubs", "true"),
        ("theta", "0"),
        ("theta", "1"),
        ("steps", "0"),
    ];
    for change in changes {
        let points = laid_out(&adjacency, &[change]);
        assert!(points != plain && spread(&points).is_normal(), "{change:?}");
    }
}

#[test]
fn components_lie_apart() {
    let links = grid_links(5).into_iter().chain([[25, 26], [26, 27], [28, 29]]);
    let points = laid_out(&graph(32, links), &[]);
    let boxes =
        [0..25, 25..28, 28..30, 30..31, 31..32].map(|nodes| Rect::bounding(points[nodes].to_vec()).unwrap().grown(0.1));
    assert!((0..5).all(|a| (0..a).all(|b| !boxes[a].overlaps(boxes[b]))), "{boxes:?}");
}

#[test]
fn pinned_corners_hold_a_grid_in_their_own_units() {
    let mut start = Start { positions: vec![None; 49], pinned: vec![false; 49] };
    let corners =
        [(0, point(1e4, 0.0)), (6, point(1e4, 600.0)), (42, point(10_600.0, 0.0)), (48, point(10_600.0, 600.0))];
    for &(node, at) in &corners {
        start.positions[node] = Some(at);
        start.pinned[node] = true;
    }
    let points =
        lay_out(Model::ForceAtlas, &graph(49, grid_links(7)), Some(&start), &settings(&[]), 1, &Log::default());
    assert!(corners.iter().all(|&(node, at)| points[node] == at));
    assert!(points[24].distance(point(10_300.0, 300.0)) < 30.0, "{:?}", points[24]);
    assert_eq!(crossings(&points, &grid_links(7)), 0);
}

#[test]
fn a_similarity_is_recovered_from_its_images() {
    let image = |at: Point| point(5.0 + 3.0 * at.y, -2.0 + 3.0 * at.x);
    let pairs: Vec<_> =
        scattered(10, 1.0, &mut Pcg32::seed_from_u64(4)).into_iter().map(|at| (at, image(at))).collect();
    let fitted = Similarity::fitting(&pairs, true);
    let at = point(2.0, -7.0);
    assert!(fitted.apply(at).distance(image(at)) < 1e-3);
    assert!(fitted.undo(image(at)).distance(at) < 1e-3);
}

#[test]
fn a_tree_that_follows_its_points_still_finds_them() {
    let mut random = Pcg32::seed_from_u64(4);
    let before = scattered(700, 100.0, &mut random);
    let after: Vec<Point> =
        before.iter().zip(scattered(700, 15.0, &mut random)).map(|(&at, shift)| at + shift).collect();
    let mut tree = KdTree::new(&before);
    tree.follow(&after);
    for area in after.iter().step_by(20).map(|&at| Rect::around(at, 9.0)) {
        let mut found = Vec::new();
        tree.within(area, |item| found.push(item.node as usize));
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter((0..after.len()).filter(|&node| area.contains(after[node]))));
    }
}

#[test]
fn giving_back_the_steps_that_auto_chose_moves_no_node_of_a_large_network() {
    let large = graph(50_176, grid_links(224));
    assert!(laid_out(&large, &[]) == laid_out(&large, &[("steps", "50")]));
}

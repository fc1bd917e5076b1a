use super::pack::pack;
use super::*;
use crate::analysis::molecules::all_pairs;
use crate::analysis::molecules::{Grouping, Scores};
use crate::base::geometry::{Point, Rect, point};
use crate::base::hash;
use crate::layout::near::near_pairs;
use crate::network::Adjacency;
use crate::style::settings::molecules::MoleculeSettings;

fn scattered(count: u64, seed: u64) -> (Vec<Point>, Vec<f32>) {
    let random = |index: u64, part: u64| hash::unit(seed << 32 | index << 2 | part);
    let circle = |index| (point(random(index, 0) - 0.5, random(index, 1) - 0.5) * 30.0, 0.2 + random(index, 2));
    (0..count).map(circle).unzip()
}

#[test]
fn near_pairs_are_those_that_comparing_all_would_find() {
    let (centers, mut radii) = scattered(1200, 1);
    radii[..3].copy_from_slice(&[9.0, 12.0, 9.0]);
    let mut found: Vec<_> = near_pairs(&centers, &radii).into_iter().map(|[a, b]| [a.min(b), a.max(b)]).collect();
    found.sort_by_key(|&[a, b]| (b, a));
    let expected: Vec<_> =
        all_pairs(1200).filter(|&[a, b]| centers[a].distance(centers[b]) < radii[a] + radii[b]).collect();
    assert!(expected.len() > 100);
    assert_eq!(found, expected);
}

#[test]
fn packed_circles_fill_the_frame_and_never_overlap() {
    for (count, width) in [(1, 100.0), (2, 100.0), (7, 30.0), (60, 100.0), (200, 400.0)] {
        let (places, radii) = scattered(count, count);
        let frame = Rect::sized(5.0, 5.0, width, 100.0);
        let (centers, scale) =
            pack(&places, &radii, &Adjacency::new(radii.len(), [].into_iter()), 0.05, frame, f32::MAX);
        for [a, b] in all_pairs(radii.len()) {
            assert!(centers[a].distance(centers[b]) >= (radii[a] + radii[b]) * scale, "{count} circles");
        }
        assert!(centers.iter().zip(&radii).all(|(&at, radius)| frame.encloses(Rect::around(at, radius * scale))));
        let covered: f32 = radii.iter().map(|radius| std::f32::consts::PI * (radius * scale).powi(2)).sum();
        assert!(count < 60 || covered > 0.65 * frame.area(), "{count} circles cover {}", covered / frame.area());
    }
}

#[test]
fn packing_keeps_circles_on_their_side() {
    let places: Vec<Point> = (0..16u8).map(|index| point(f32::from(index % 4), f32::from(index / 4)) * 900.0).collect();
    let (centers, _) = pack(
        &places,
        &[1.0; 16],
        &Adjacency::new(16, [].into_iter()),
        0.1,
        Rect::sized(0.0, 0.0, 100.0, 100.0),
        f32::MAX,
    );
    for (place, center) in places.iter().zip(centers) {
        assert_eq!((place.x > 1000.0, place.y > 1000.0), (center.x > 50.0, center.y > 50.0));
    }
}

#[test]
fn a_line_crosses_a_hull_only_within_its_padding() {
    let hull = Hull::around(&[point(0.0, 0.0), point(10.0, 0.0), point(5.0, 8.0)], 2.0);
    assert!(hull.is_crossed_by([point(-20.0, -1.5), point(20.0, -1.5)]));
    assert!(!hull.is_crossed_by([point(-20.0, -2.5), point(20.0, -2.5)]));
    assert!(!hull.is_crossed_by([point(-20.0, 1.0), point(-5.0, 1.0)]));
}

#[test]
fn an_outer_bond_gives_way_to_a_single_atom() {
    use crate::analysis::molecules::{Rules, averaged};
    let pairs = [([0, 1], 1.0), ([2, 3], 1.0), ([1, 2], 0.9)];
    let scores = Scores::new(5, &averaged(pairs.into()));
    let grouping = Grouping::new(&scores, Rules { smallest: 2, largest: 2, floor: 0.0 });
    let defaults: toml::Table = include_str!("../../../presets/base/molecules.toml").parse().unwrap();
    let settings: MoleculeSettings = defaults["molecules"].clone().try_into().unwrap();
    let outer_bonds = |single: Point| {
        let atoms = vec![point(0.0, 0.0), point(2.0, 0.0), point(10.0, 0.0), point(12.0, 0.0), single];
        let hulls = [Hull::around(&atoms[..2], 1.0), Hull::around(&atoms[2..4], 1.0)];
        let fitted = Fitted { atoms, scale: 1.0, padding: 1.0, closest: 2.0 };
        let all = table_bonds(&scores, &grouping, Some((&fitted, &hulls)), &settings.bonds);
        all.into_iter().filter(|bond| bond.kind == BondKind::Outer).map(|bond| bond.atoms).collect::<Vec<_>>()
    };
    assert_eq!(outer_bonds(point(6.0, 3.0)), [[1, 2]]);
    assert!(outer_bonds(point(6.0, 0.5)).is_empty());
}

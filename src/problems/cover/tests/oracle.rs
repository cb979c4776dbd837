//! Random polygons against brute force over all rectangles of the unmerged grid.

use engine::{Problem, Settings, Status};
use math::random::Random;
use microlp::{ComparisonOp, OptimizationDirection};
use proptest::prelude::*;

use super::{TARGETS, size, solve};
use crate::Cover;
use crate::testing::seeded;

const SIDE: i32 = 6;

fn bit(row: i32, column: i32) -> u64 {
    if (0..SIDE).contains(&row) && (0..SIDE).contains(&column) { 1 << (row * SIDE + column) } else { 0 }
}

fn pairs(range: std::ops::Range<i32>) -> Vec<(i32, i32)> {
    range.clone().flat_map(|a| range.clone().map(move |b| (a, b))).collect()
}

/// Each need is a set of cells, one of which must be covered.
fn needs(shape: u64, target: &str) -> Vec<u64> {
    let has = |row, column| shape & bit(row, column);
    let mut needs = Vec::new();
    for (r, c) in pairs(0..SIDE) {
        let [level, upright] = [has(r - 1, c).min(has(r + 1, c)) == 0, has(r, c - 1).min(has(r, c + 1)) == 0];
        let counts = match target {
            "interior" => true,
            "boundary" => level || upright,
            "horizontal-boundary" => level,
            _ => level && upright,
        };
        needs.extend((counts && has(r, c) != 0).then_some(bit(r, c)));
        let around = has(r, c) | has(r - 1, c) | has(r, c - 1) | has(r - 1, c - 1);
        needs.extend((target == "corner" && around.count_ones() == 3).then_some(around));
    }
    needs
}

fn rectangles(shape: u64) -> Vec<u64> {
    let spans: Vec<_> = pairs(0..SIDE).into_iter().filter(|(a, b)| a <= b).collect();
    let cells = |(r0, r1), (c0, c1)| (r0..=r1).flat_map(|r| (c0..=c1).map(move |c| bit(r, c))).sum::<u64>();
    let all = spans.iter().flat_map(|&rows| spans.iter().map(move |&columns| cells(rows, columns)));
    let inside: Vec<u64> = all.filter(|cells| cells & !shape == 0).collect();
    inside.iter().copied().filter(|&a| inside.iter().all(|&b| a == b || a & !b != 0)).collect()
}

fn fewest(needs: &[u64], rectangles: &[u64]) -> usize {
    let options = |need: u64| rectangles.iter().filter(move |&&cells| cells & need != 0);
    let Some(&need) = needs.iter().min_by_key(|&&need| options(need).count()) else { return 0 };
    let rest = |cells: u64| needs.iter().copied().filter(|need| need & cells == 0).collect::<Vec<_>>();
    1 + options(need).map(|&cells| fewest(&rest(cells), rectangles)).min().unwrap()
}

/// Some largest independent set holds a given need or one of its rivals.
fn most(needs: &[u64], rectangles: &[u64]) -> usize {
    let reach =
        |need: u64| rectangles.iter().filter(|&&cells| cells & need != 0).fold(0, |all, cells| all | cells);
    let rivals = |need: u64| {
        let reach = reach(need);
        needs.iter().copied().partition::<Vec<_>, _>(|other| other & reach != 0)
    };
    let Some(group) = needs.iter().map(|&need| rivals(need).0).min_by_key(Vec::len) else { return 0 };
    let mut rests: Vec<_> = group.into_iter().map(|need| rivals(need).1).collect();
    rests.sort();
    rests.dedup();
    let is_dominated = |rest: &Vec<u64>| {
        rests.iter().any(|other| other.len() > rest.len() && rest.iter().all(|n| other.contains(n)))
    };
    1 + rests.iter().filter(|rest| !is_dominated(rest)).map(|rest| most(rest, rectangles)).max().unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_method_agrees_with_brute_force(cells in prop::collection::vec(prop::bool::weighted(0.78), 36)) {
        let shape = cells.iter().rev().fold(0, |shape, &inside| shape << 1 | u64::from(inside));
        let row = |row: &[bool]| row.iter().map(|&inside| if inside { '#' } else { '.' }).collect::<String>();
        let text = cells.chunks(SIDE as usize).map(row).collect::<Vec<_>>().join("/");
        let rectangles = rectangles(shape);
        prop_assert_eq!(size(&text, "maximal-rectangles", "interior"), rectangles.len());
        for target in TARGETS {
            let needs = needs(shape, target);
            let optimum = fewest(&needs, &rectangles);
            prop_assert_eq!(size(&text, "exact-cover", target), optimum, "{} of {}", target, text);
            prop_assert_eq!(size(&text, "anti-rectangle", target), most(&needs, &rectangles), "{} of {}", target, text);
            for method in ["partition-extend:prune", "greedy-cover", "boundary-strips", "corner-matching"] {
                prop_assert!(solve(&text, method, target).objective.is_none_or(|size| size as usize >= optimum));
            }
        }
    }
}

#[test]
fn edge_matching_is_optimal_one_way_in_general_position() {
    let (mut random, mut applied) = (Random::new(5), 0);
    for _ in 0..100 {
        // Rectangles with all their sides on different lines, united.
        let [mut xs, mut ys] = [(); 2].map(|()| (0..14).collect::<Vec<_>>());
        random.shuffle(&mut xs);
        random.shuffle(&mut ys);
        let polygon = |(x, y): (&[i32], &[i32])| {
            format!("POLYGON (({0} {2}, {1} {2}, {1} {3}, {0} {3}))", x[0], x[1], y[0], y[1])
        };
        let text = xs.chunks(2).zip(ys.chunks(2)).take(2 + random.below(6)).map(polygon).collect::<String>();
        let report = solve(&text, "edge-matching", "horizontal-boundary");
        if report.status != Status::NotApplicable {
            applied += 1;
            assert_eq!(
                report.objective,
                Some(size(&text, "exact-cover", "horizontal-boundary") as f64),
                "{text}"
            );
            assert!(size(&text, "edge-matching", "boundary") <= 2 * size(&text, "exact-cover", "boundary"));
        }
    }
    assert!(applied >= 20, "only {applied} polygons were in general position");
}

/// Small polygons seldom branch. The corners of larger ones often do.
#[test]
fn searches_that_branch_agree_with_integer_programs() {
    let optimum = |direction, sense, rows: &[fixedbitset::FixedBitSet]| {
        let mut program = microlp::Problem::new(direction);
        let variables: Vec<_> = (0..rows[0].len()).map(|_| program.add_binary_var(1.0)).collect();
        for row in rows {
            program.add_constraint(row.ones().map(|n| (variables[n], 1.0)).collect::<Vec<_>>(), sense, 1.0);
        }
        program.solve().unwrap().into_solution().unwrap().objective().round() as usize
    };
    let (mut random, mut settings, mut gaps) = (Random::new(7), Settings::default(), 0);
    settings.set("target", "corner");
    for _ in 0..160 {
        let row =
            |_| (0..13).map(|_| if random.chance(0.85) { '#' } else { '.' }).chain(['/']).collect::<String>();
        let text: String = (0..13).map(row).collect();
        let cover = Cover::parse(&text, &settings, &mut Vec::new()).unwrap();
        let theta = optimum(OptimizationDirection::Minimize, ComparisonOp::Ge, &cover.system().coverers);
        let alpha = optimum(OptimizationDirection::Maximize, ComparisonOp::Le, &cover.system().members);
        assert_eq!(
            ["exact-cover", "anti-rectangle"].map(|method| size(&text, method, "corner")),
            [theta, alpha],
            "{text}"
        );
        gaps += theta - alpha;
    }
    assert!(gaps >= 5, "only {gaps} gaps forced a search");
}

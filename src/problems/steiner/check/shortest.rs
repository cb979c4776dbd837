//! Tests of a tree that is called shortest. No short proof is known, so they look for a shorter tree.

use engine::{Evidence, require};
use math::geometry::{Point, Rect, point};
use text::points::Site;

use super::distance;
use crate::Solution;

/// Six points have 105 full topologies, and seven have 945.
const MAX_ENUMERATED: usize = 6;
/// The spanning tree here looks at all pairs.
const MAX_SPANNED: usize = 200;
/// The share by which a tree must be shorter to count. The methods iterate to about a tenth of it.
const SHORTER: f64 = 1e-6;
/// The share within which the relaxation here must come, to count as the same length.
const AGREES: f64 = 1e-4;
/// Each round shrinks the smoothing by this factor, which takes it from 0.1 to about 1e-9 of the points' extent.
const COOLING: f64 = 0.94;
const ROUNDS: usize = 300;

/// `rounding` bounds the error that the size of the coordinates puts into `length`.
pub fn check(
    sites: &[Site],
    p: f64,
    tree: &Solution,
    length: f64,
    rounding: f64,
) -> Result<Evidence, String> {
    if sites.len() > MAX_SPANNED {
        return Ok(Evidence::Valid);
    }
    let mut points: Vec<Point> = Vec::new();
    for site in sites {
        points.extend((!points.contains(&site.at)).then_some(site.at));
    }
    let is_beaten_by = |other: f64| other < length * (1.0 - SHORTER) - rounding;
    require(!is_beaten_by(spanning_length(&points, p)), "the spanning tree is shorter.")?;
    if points.len() <= 2 {
        return Ok(Evidence::Recomputed);
    }
    if p == 2.0 {
        require(!is_beaten_by(length - best_shortcut(tree)), "two edges meet at less than 120°.")?;
    }
    if points.len() > MAX_ENUMERATED || ![1.0, 2.0, f64::INFINITY].contains(&p) {
        return Ok(Evidence::Valid);
    }
    let least = least_of_all_topologies(&points, p);
    require(!is_beaten_by(least), &format!("a tree of length {least} exists."))?;
    Ok(if least <= length * (1.0 + AGREES) + rounding { Evidence::Recomputed } else { Evidence::Valid })
}

fn spanning_length(points: &[Point], p: f64) -> f64 {
    let mut outside: Vec<([f64; 2], f64)> = points.iter().map(|at| ([at.x, at.y], f64::INFINITY)).collect();
    let mut length = 0.0;
    while let Some((joined, gap)) = outside.pop() {
        length += if gap.is_finite() { gap } else { 0.0 };
        outside.iter_mut().for_each(|(at, gap)| *gap = gap.min(distance(joined, *at, p)));
        // The nearest point moves to the end.
        for index in 1..outside.len() {
            if outside[index - 1].1 < outside[index].1 {
                outside.swap(index - 1, index);
            }
        }
    }
    length
}

/// The most that a Steiner point saves between two edges that meet at less than 120°, both cut to the shorter one.
fn best_shortcut(tree: &Solution) -> f64 {
    let points = [&tree.terminals[..], &tree.junctions].concat();
    let mut arms = vec![Vec::<Point>::new(); points.len()];
    let mut best = 0.0_f64;
    for [from, to] in tree.edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        let arm = point(points[to][0] - points[from][0], points[to][1] - points[from][1]);
        for other in &arms[from] {
            let half = arm.cross(*other).abs().atan2(arm.dot(*other)) / 2.0;
            let spare = (std::f64::consts::FRAC_PI_3 - half).max(0.0);
            best = best.max(2.0 * arm.length().min(other.length()) * (1.0 - spare.cos()));
        }
        arms[from].push(arm);
    }
    best
}

fn least_of_all_topologies(points: &[Point], p: f64) -> f64 {
    let bounds = Rect::around(points.iter().copied());
    let unit = |at: &Point| {
        let at = (*at - bounds.min) / bounds.size();
        if p.is_infinite() { point(at.x + at.y, at.x - at.y) / 2.0 } else { at }
    };
    let terminals: Vec<Point> = points.iter().map(unit).collect();
    bounds.size() * least_from(&terminals, &[[0, 1]], p == 2.0)
}

/// Joins the next terminal to each edge in turn. Steiner points are numbered after the terminals.
fn least_from(terminals: &[Point], edges: &[[usize; 2]], is_euclidean: bool) -> f64 {
    let next = (edges.len() + 3) / 2;
    if next == terminals.len() {
        return relaxed_length(terminals, edges, is_euclidean);
    }
    let junction = terminals.len() + next - 2;
    let split = |edge: usize| {
        let mut grown = [edges, &[[edges[edge][1], junction], [next, junction]]].concat();
        grown[edge][1] = junction;
        least_from(terminals, &grown, is_euclidean)
    };
    (0..edges.len()).map(split).fold(f64::INFINITY, f64::min)
}

/// Iteratively reweighted least squares, one axis at a time. The result is the length of an actual tree.
fn relaxed_length(terminals: &[Point], edges: &[[usize; 2]], is_euclidean: bool) -> f64 {
    const MAX_JUNCTIONS: usize = MAX_ENUMERATED - 2;
    let n = terminals.len();
    let mut nodes: Vec<[f64; 2]> = terminals.iter().map(|at| [at.x, at.y]).collect();
    nodes.resize(2 * n - 2, [0.5; 2]);
    let mut smoothing = 0.1;
    for _ in 0..ROUNDS {
        smoothing *= COOLING;
        for axis in 0..2 {
            // Each row is the balance of a Steiner point, with its right side last.
            let mut rows = [[0.0; MAX_JUNCTIONS + 1]; MAX_JUNCTIONS];
            for [from, to] in edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).filter(|ends| ends[0] >= n) {
                let [along, across] = [axis, 1 - axis].map(|axis| nodes[from][axis] - nodes[to][axis]);
                let across = if is_euclidean { across } else { 0.0 };
                let weight = (along * along + across * across + smoothing * smoothing).sqrt().recip();
                rows[from - n][from - n] += weight;
                match to.checked_sub(n) {
                    Some(junction) => rows[from - n][junction] -= weight,
                    None => rows[from - n][MAX_JUNCTIONS] += weight * nodes[to][axis],
                }
            }
            for pivot in 0..n - 2 {
                let pivot_row = rows[pivot].map(|entry| entry / rows[pivot][pivot]);
                for row in &mut rows {
                    let factor = row[pivot];
                    row.iter_mut().zip(pivot_row).for_each(|(entry, other)| *entry -= factor * other);
                }
                rows[pivot] = pivot_row;
            }
            nodes[n..].iter_mut().zip(rows).for_each(|(node, row)| node[axis] = row[MAX_JUNCTIONS]);
        }
    }
    edges.iter().map(|&[a, b]| distance(nodes[a], nodes[b], if is_euclidean { 2.0 } else { 1.0 })).sum()
}

//! Verifies a result from the points alone: it is a tree, it reaches every point, and it has the length claimed.
//! One that is called shortest must also pass the tests of [`shortest`].

mod shortest;

use engine::{Evidence, Outcome, Status, require};
use text::points::Site;

use super::Solution;

/// The share by which a claimed length may differ from the sum of its edges.
const AGREEMENT: f64 = 1e-9;
/// A length below this is lost when it is squared.
const UNDERFLOW: f64 = 1e-200;

pub fn check(sites: &[Site], p: f64, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    require(
        !matches!(outcome.status, Status::Infeasible | Status::Unbounded),
        "a shortest tree always exists.",
    )?;
    let (Some(tree), Some(claimed)) = (&outcome.solution, outcome.objective) else {
        return Err("there is no tree.".into());
    };
    let key = |[x, y]: [f64; 2]| u128::from((x + 0.0).to_bits()) << 64 | u128::from((y + 0.0).to_bits());
    let mut joined: Vec<u128> = tree.terminals.iter().copied().map(key).collect();
    joined.sort_unstable();
    if let Some(site) = sites.iter().find(|site| joined.binary_search(&key([site.at.x, site.at.y])).is_err())
    {
        return Err(format!("the point on line {} is left out.", site.line()));
    }

    let points = [&tree.terminals[..], &tree.junctions].concat();
    require(points.iter().flatten().all(|value| value.is_finite()), "a coordinate is not a number.")?;
    let ends_exist = tree.edges.iter().flatten().all(|&end| end < points.len());
    require(ends_exist && tree.edges.len() + 1 == points.len().max(1), "the edges do not match the points.")?;
    let mut leaders: Vec<usize> = (0..points.len()).collect();
    let (mut length, mut rounding) = (0.0, 0.0);
    for edge in &tree.edges {
        let [a, b] = edge.map(|end| leader(&mut leaders, end));
        require(a != b, "the edges close a loop.")?;
        leaders[a] = b;
        let [[x0, y0], [x1, y1]] = edge.map(|end| points[end]);
        length += distance([x0, y0], [x1, y1], p);
        rounding += 4.0 * f64::EPSILON * (x0.abs() + y0.abs()) + UNDERFLOW;
    }
    let is_right = length.is_finite() && (length - claimed).abs() <= AGREEMENT * length + rounding;
    require(is_right, &format!("the edges add up to {length}, not {claimed}."))?;
    match outcome.status {
        Status::Solved => shortest::check(sites, p, tree, length, rounding),
        _ => Ok(Evidence::Valid),
    }
}

fn distance([x0, y0]: [f64; 2], [x1, y1]: [f64; 2], p: f64) -> f64 {
    let (dx, dy) = ((x1 - x0).abs(), (y1 - y0).abs());
    let longer = dx.max(dy);
    if longer == 0.0 { 0.0 } else { longer * ((dx / longer).powf(p) + (dy / longer).powf(p)).powf(p.recip()) }
}

/// The node that stands for all that are joined to `node` so far.
fn leader(leaders: &mut [usize], mut node: usize) -> usize {
    while leaders[node] != node {
        leaders[node] = leaders[leaders[node]];
        node = leaders[node];
    }
    node
}

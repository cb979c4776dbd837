//! A lower bound on the cost of sharing out the clients, by Lagrangian relaxation.
//!
//! Let client i offer the price uᵢ for being served. A centre at x then gains G(x) = Σ max(0, uᵢ − wᵢ|x − aᵢ|), and p
//! centres cannot serve everybody for less than Σ uᵢ − p · max G. That holds for any prices. Subgradient steps on a
//! few candidate sites look for good ones, and branch and bound over boxes finds the maximum in the whole plane.

use math::geometry::{Point, Rect, point};

use super::cooper;
use crate::{Client, Facilities};

/// With more clients than this, the bound is too slow to find after every edit.
pub const MOST_PRICED: usize = 100;

/// Each round adds the site that gains most to the candidates.
const ROUNDS: usize = 6;
const SUBGRADIENT_STEPS: usize = 150;
/// What is left of the step's length after each, so that a round ends a hundred times finer than it began.
const DECAY: f64 = 0.97;
/// The share of the cost that the search for the greatest gain may give away.
const SEARCH_ERROR: f64 = 0.004;
/// Past this many boxes the search stops splitting, which only weakens the bound.
const MOST_BOXES: usize = 20_000;

pub fn lower_bound(problem: &Facilities) -> f64 {
    let clients = &problem.clients;
    let centres = problem.count as f64;
    let known = cooper::local_optimum(problem);
    let mut candidates: Vec<Point> = clients.iter().map(|client| client.at).chain(known.centres).collect();
    let mut prices = vec![known.cost / clients.len() as f64; clients.len()];
    let mut bound = 0.0;
    for _ in 0..ROUNDS {
        improve_prices(&mut prices, clients, &candidates, problem.count, known.cost);
        let (site, most) =
            greatest_gain(clients, &prices, problem.area(), SEARCH_ERROR * known.cost / centres);
        bound = f64::max(bound, prices.iter().sum::<f64>() - centres * most);
        candidates.push(site);
    }
    bound
}

/// Polyak's steps towards `target`, in each of which the candidates that gain most are opened.
fn improve_prices(prices: &mut [f64], clients: &[Client], candidates: &[Point], centres: usize, target: f64) {
    let costs_at =
        |site: &Point| clients.iter().map(|client| client.weight * site.distance(client.at)).collect();
    let costs: Vec<Vec<f64>> = candidates.iter().map(costs_at).collect();
    let mut share = 1.0;
    for _ in 0..SUBGRADIENT_STEPS {
        let gain =
            |costs: &Vec<f64>| prices.iter().zip(costs).map(|(price, cost)| (price - cost).max(0.0)).sum();
        let mut gains: Vec<f64> = costs.iter().map(gain).collect();
        let mut value: f64 = prices.iter().sum();
        // For each client, 1 less the number of open centres that serve it.
        let mut subgradient = vec![1.0; clients.len()];
        for _ in 0..centres {
            let best =
                (0..gains.len()).fold(0, |best, site| if gains[site] > gains[best] { site } else { best });
            value -= std::mem::replace(&mut gains[best], f64::MIN);
            for (i, entry) in subgradient.iter_mut().enumerate() {
                *entry -= f64::from(costs[best][i] < prices[i]);
            }
        }
        let length = share * (target - value) / math::vector::dot(&subgradient, &subgradient).max(1.0);
        math::vector::add_scaled(prices, length, &subgradient);
        share *= DECAY;
    }
}

/// The best site that was seen, and a number that no site's gain exceeds. Some best site lies within `area`.
fn greatest_gain(clients: &[Client], prices: &[f64], area: Rect, error: f64) -> (Point, f64) {
    let gain_within = |within: Rect| {
        let gain = |(client, price): (&Client, &f64)| {
            let Point { x, y } = client.at;
            let nearest = point(x.clamp(within.min.x, within.max.x), y.clamp(within.min.y, within.max.y));
            (price - client.weight * nearest.distance(client.at)).max(0.0)
        };
        clients.iter().zip(prices).map(gain).sum::<f64>()
    };
    let mut site = area.centre();
    let mut record = 0.0;
    let mut ceiling = 0.0;
    let mut boxes = vec![area];
    let mut next = 0;
    while let Some(&current) = boxes.get(next) {
        next += 1;
        let most = gain_within(current);
        if most <= record + error || boxes.len() >= MOST_BOXES {
            ceiling = most.max(ceiling);
            continue;
        }
        let middle = current.centre();
        let gain = gain_within(Rect::around([middle]));
        if gain > record {
            site = middle;
            record = gain;
        }
        boxes.extend(current.corners().map(|corner| Rect::around([corner, middle])));
    }
    (site, ceiling)
}

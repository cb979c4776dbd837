//! The valid inequalities (u, r) ≥ 0 form a cone, cut out by u·x ≥ r for each walk. Its extreme rays with r > 0 are
//! the facets. Double description finds them, one walk at a time, in whole numbers.
//!
//! Source: our finite version of Theorem 5.5 of Coullard, Gamble and Liu.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Table, Trace,
};
use scene::Scale;
use text::{count, num};

use super::{check_valid, narration, polyhedral};
use crate::families::ConePoint;
use crate::layers::Labels;
use crate::rank::combine;
use crate::state::{Inequality, Mode};
use crate::{KWalk, Solution, State};

const MAX_RAYS: usize = 1200;

const START: Line =
    Line::new("Start", "with all inequalities u·x ≥ r whose numbers are not negative: a ray for each number");
const ADD: Line = Line::new("Add", "each walk in turn:");
const BLEND: Line = Line::new(
    "Blend",
    "each ray that it violates with each neighbour that it obeys, so that it meets the blend exactly",
)
.indented();
const DROP: Line = Line::new("Drop", "the rays that it violates").indented();
const SHOW: Line = Line::new("Show", "each ray with r > 0: those are the facets");

const RAYS: Metric = Metric::new("Rays", Scale::Count);
const EQUATIONS: Claim =
    Claim::theorem("bottom-count", "2ⁿ − 2 facets hold every walk", "Proposition 6.4, corrected");

pub const METHOD: Method<KWalk> = Method {
    about: About {
        id: "all-facets",
        title: "All facets",
        family: super::INEQUALITIES,
        idea: "Compute the complete list of inequalities from the walks.",
        source: Source::Reconstruction(2),
        listing: &[START, ADD, BLEND, DROP, SHOW],
        params: &[],
        max_steps: 10_000,
    },
    applies: polyhedral,
    run,
};

#[derive(Clone)]
struct Ray {
    /// u, then r.
    entries: Vec<i64>,
    /// A bit for each constraint that it meets exactly: first the signs, then the walks.
    tight: u128,
}

fn run(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::FACETS);
    let walks = problem.distinct_walks(&problem.links().collect::<Vec<_>>(), trace)?;
    let size = problem.graph.arcs.len() + 1;
    if size + walks.len() > 127 {
        return Err(Stop::NotApplicable(
            "It takes 126 arcs and walk vectors together. Lower k, or use separate.".into(),
        ));
    }
    let unit = |axis: usize| Ray {
        entries: (0..size).map(|i| i64::from(i == axis)).collect(),
        tight: (1 << size) - 1 - (1 << axis),
    };
    let mut rays: Vec<Ray> = (0..size).map(unit).collect();
    for (index, walk) in walks.iter().enumerate() {
        trace.work(rays.len() * size);
        rays = refine(&rays, walk, 1 << (size + index))?;
        trace.step(&ADD, |step| {
            step.metric(&RAYS, rays.len() as f64);
            step.show(|| State { walk: walk.clone(), ..State::default() });
            step.say(|| narration::add_walk(problem, walk, index + 1, walks.len(), rays.len()));
        })?;
        if rays.len() > MAX_RAYS {
            return Ok(Outcome::new(
                Status::Limit,
                format!("Stopped at more than {}. Lower k.", count(MAX_RAYS, "ray")),
            ));
        }
    }
    rays.retain(|ray| ray.entries[size - 1] > 0);
    let inequality = |ray: &Ray| Inequality {
        u: ray.entries[..size - 1].iter().map(|&u| u as f64).collect(),
        rhs: ray.entries[size - 1] as f64,
    };
    let facets: Vec<Inequality> = rays.iter().map(inequality).collect();
    for (index, facet) in facets.iter().enumerate() {
        trace.step(&SHOW, |step| {
            check_valid(problem, step, &facet.u, facet.rhs);
            step.check(&EQUATIONS, || {
                let equations =
                    rays.iter().filter(|ray| (ray.tight >> size).count_ones() as usize == walks.len());
                match problem.graph.is_complete()
                    && problem.n() >= 3
                    && problem.k >= 4
                    && problem.s != problem.t
                {
                    true => Check::equal(equations.count() as f64, f64::from((1 << problem.n()) - 2)),
                    false => Check::skipped("needs a complete digraph and k ≥ 4"),
                }
            });
            step.show(|| {
                ConePoint { w: Labels::complete(problem, &facet.u).cost, u: facet.u.clone() }
                    .state(problem, Mode::Cut)
            });
            step.table(|| table(problem, &facets, index));
            step.say(|| format!("Facet {} of {} is {}.", index + 1, facets.len(), facet.spell(problem)));
        })?;
    }
    let message = format!("Besides x ≥ 0, the dominant has {}.", count(facets.len(), "facet"));
    Ok(Outcome::new(Status::Solved, message).with(facets.len() as f64, Solution::Facets { facets }))
}

/// The extreme rays once `walk`, whose constraint is `bit`, must obey them too. It leaves off past the limit.
fn refine(rays: &[Ray], walk: &[usize], bit: u128) -> Result<Vec<Ray>, Stop> {
    let slack = |ray: &Ray| {
        walk.iter().map(|&arc| ray.entries[arc]).sum::<i64>() - ray.entries[ray.entries.len() - 1]
    };
    let (good, bad): (Vec<&Ray>, Vec<&Ray>) = rays.iter().partition(|ray| slack(ray) >= 0);
    let mut refined: Vec<Ray> = good
        .iter()
        .map(|&ray| Ray { tight: ray.tight | if slack(ray) == 0 { bit } else { 0 }, ..ray.clone() })
        .collect();
    for inside in good.iter().filter(|ray| slack(ray) > 0) {
        for outside in &bad {
            let shared = inside.tight & outside.tight;
            let is_adjacent = shared.count_ones() as usize + 2 >= inside.entries.len()
                && rays.iter().filter(|ray| ray.tight & shared == shared).nth(2).is_none();
            if is_adjacent && refined.len() <= MAX_RAYS {
                let entries = combine(slack(inside), &outside.entries, slack(outside), &inside.entries)?;
                refined.push(Ray { entries, tight: shared | bit });
            }
        }
    }
    Ok(refined)
}

/// The page of facets that holds the current one.
fn table(problem: &KWalk, facets: &[Inequality], current: usize) -> Table {
    const PAGE: usize = 25;
    let arcs = (0..problem.graph.arcs.len()).map(|arc| problem.graph.arc_name(arc));
    let mut table = Table::new("Facets", [String::new()].into_iter().chain(arcs).chain(["≥".into()]));
    for (index, facet) in facets.iter().enumerate().skip(current / PAGE * PAGE).take(PAGE) {
        table.row(
            [(index + 1).to_string()]
                .into_iter()
                .chain(facet.u.iter().chain([&facet.rhs]).map(|&entry| num(entry))),
        );
    }
    table.mark(current % PAGE, 0);
    table
}

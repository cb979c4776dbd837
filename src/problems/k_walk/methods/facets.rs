//! A valid inequality u·x ≥ rhs > 0 is a facet exactly when its tight walks have full rank on the arcs with u > 0.
//! The three families state their inequality and then take the same test.
//!
//! Source: Coullard, Gamble and Liu, section 6. Bottom sets need not hold s here, and Proposition 6.5 is expected to
//! fail at n = 3, k = 5.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Stop, Trace, require,
};
use scene::Scale;
use text::num;

use super::{LP_ACCURACY, check_valid, narration, polyhedral};
use crate::families::{CHANGES, CLASSES, ConePoint, FAMILY, ORDER, ROUNDING, SET};
use crate::layers::Labels;
use crate::rank::Span;
use crate::state::{Family, Inequality, Mode};
use crate::{KWalk, Solution, State};

const STATE: Line = Line::new("State", "the inequality, with the potentials that prove it");
const EACH: Line = Line::new("For", "each tight walk, count its uses of the arcs with u > 0:");
const RAISE: Line =
    Line::new("Raise", "the rank if those counts are independent of the earlier ones").indented();
const REPEAT: Line = Line::new("Pass", "it over otherwise").indented().fine();
const DECIDE: Line = Line::new("Decide", "it is a facet if the rank reaches the number of arcs with u > 0");

const U: Param =
    Param::text("u", "Charges u").help("One for each arc. By default they come from the potentials.");
const RHS: Param =
    Param::automatic("rhs", "Right side", 0.0, 1e9).help("Goes with u. By default, the best possible.");

pub const RANK: Metric = Metric::new("Rank", Scale::Count);
const NEEDED: Metric = Metric::new("Rank of a facet", Scale::Count).beside(&RANK);

const TIGHT: Claim =
    Claim::theorem("tight-walk", "A walk on tight arcs has u·x = w(k, t)", "Proposition 4.3");
const EQUATION: Claim =
    Claim::theorem("bottom-equation", "Every arc of the layered graph is tight", "Proposition 6.2");
const FACET: Claim = Claim::theorem("facet", "The family gives a facet", "Propositions 6.3, 6.5 and 6.6");

const fn about(id: &'static str, title: &'static str, params: &'static [Param], idea: &'static str) -> About {
    let listing = &[STATE, EACH, RAISE, REPEAT, DECIDE];
    About {
        id,
        title,
        family: super::FAMILIES,
        idea,
        source: Source::Book(2),
        listing,
        params,
        max_steps: 100_000,
    }
}

pub const TEST: Method<KWalk> = Method {
    about: About {
        family: super::INEQUALITIES,
        ..about(
            "facet-test",
            "Facet test",
            &[U, RHS, FAMILY, SET, ORDER, CLASSES, CHANGES],
            "Count the independent walks that meet an inequality exactly.",
        )
    },
    applies: polyhedral,
    run: test_given,
};

pub const BOTTOM: Method<KWalk> = Method {
    about: about(
        "bottom",
        "Bottom",
        &[SET],
        "Charge 2 for entering a set, 0 for leaving it and 1 otherwise.",
    ),
    applies: complete,
    run: |problem, settings, trace| test_family(problem, Family::Bottom, settings, trace),
};

pub const SOUTH_EAST: Method<KWalk> = Method {
    about: about(
        "south-east",
        "South-east",
        &[ORDER],
        "Line the nodes up, and charge each forward arc its length plus 1.",
    ),
    applies: complete,
    run: |problem, settings, trace| test_family(problem, Family::SouthEast, settings, trace),
};

pub const PARITY: Method<KWalk> = Method {
    about: about(
        "parity",
        "Parity",
        &[CLASSES],
        "Sort the nodes into four classes by odd and even layers, and charge 1 for the arcs that no walk can all avoid.",
    ),
    applies: complete,
    run: |problem, settings, trace| test_family(problem, Family::Parity, settings, trace),
};

fn complete(problem: &KWalk, settings: &Settings) -> Result<(), String> {
    polyhedral(problem, settings)?;
    let fits = problem.n() >= 3 && problem.s != problem.t && problem.graph.is_complete();
    require(fits, "It needs a complete digraph on 3 or more nodes, and s ≠ t. Use cone-inequality.")
}

fn test_given(
    problem: &KWalk,
    settings: &Settings,
    trace: &mut Trace<KWalk>,
) -> Result<Outcome<Solution>, Stop> {
    let u = settings.numbers(&U).map_err(|error| Stop::NotApplicable(error.message))?;
    if u.is_empty() {
        let point = ConePoint::chosen(problem, settings).map_err(Stop::NotApplicable)?;
        return test(problem, &point, point.w[problem.goal()], Mode::Potentials, None, trace);
    } else if u.len() != problem.graph.arcs.len() || u.iter().any(|&u| u < 0.0) {
        return Err(Stop::NotApplicable("The parameter \"u\" needs a number from 0 up for each arc.".into()));
    }
    let point = ConePoint { w: Labels::complete(problem, &u).cost, u };
    let least = point.w[problem.goal()];
    match settings.chosen(&RHS).unwrap_or(least) {
        rhs if rhs > least + ROUNDING => {
            Err(Stop::NotApplicable(format!("Some walk has u·x = {}. Lower rhs to that.", num(least))))
        }
        rhs => test(problem, &point, rhs, Mode::Cut, None, trace),
    }
}

fn test_family(
    problem: &KWalk,
    family: Family,
    settings: &Settings,
    trace: &mut Trace<KWalk>,
) -> Result<Outcome<Solution>, Stop> {
    let marks = family.marks(problem, settings).map_err(Stop::NotApplicable)?;
    let promise: &dyn Fn(Check) -> Check = &|check| match (family, problem.k) {
        (Family::Bottom, ..4) => Check::skipped("needs k ≥ 4"),
        (Family::Bottom, _) if !marks.contains(&0) || !marks.contains(&1) => {
            Check::skipped("needs a proper subset")
        }
        (Family::SouthEast, ..5) => Check::skipped("needs k ≥ 5"),
        (Family::SouthEast, 5) if problem.n() == 3 => check.expected_to_fail(),
        (Family::Parity, ..6) => Check::skipped("needs k ≥ 6"),
        (Family::Parity, _) if !marks.contains(&4) => Check::skipped("needs a node in class 4"),
        _ => check,
    };
    let point = family.point(problem, &marks);
    test(problem, &point, point.w[problem.goal()], Mode::Family(family), Some(promise), trace)
}

/// `promise` puts a family's precondition on the claim that it gives a facet.
fn test(
    problem: &KWalk,
    point: &ConePoint,
    rhs: f64,
    mode: Mode,
    promise: Option<&dyn Fn(Check) -> Check>,
    trace: &mut Trace<KWalk>,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::RIGHT_SIDE);
    let (u, tight) = (&point.u, point.tight_links(problem));
    let state = |walk: &[usize]| State {
        walk: walk.to_vec(),
        title: format!("Charges u, with u·x ≥ {}", num(rhs)),
        ..point.state(problem, mode)
    };
    let walks = if rhs < point.w[problem.goal()] - ROUNDING {
        Vec::new()
    } else {
        problem.distinct_walks(&tight, trace)?
    };
    trace.work(problem.copies());
    trace.step(&STATE, |step| {
        check_valid(problem, step, u, rhs);
        if mode == Mode::Family(Family::Bottom) {
            step.check(&EQUATION, || Check::equal(tight.len() as f64, problem.links().count() as f64));
        }
        step.show(|| state(&[]));
        step.say(|| narration::state(problem, &Inequality { u: u.clone(), rhs }));
    })?;

    let needed = u.iter().filter(|&&u| u > 0.0).count();
    let mut span = Span::default();
    let mut last = &[][..];
    for walk in &walks {
        if span.rank() == needed {
            break;
        }
        let charged = problem.graph.uses(walk).into_iter().zip(u).filter(|(_, u)| **u > 0.0);
        trace.work(problem.k + span.rank() * needed);
        let is_new = span.add(charged.map(|(uses, _)| uses).collect())?;
        last = walk;
        trace.step(if is_new { &RAISE } else { &REPEAT }, |step| {
            step.metric(&RANK, span.rank() as f64);
            step.metric(&NEEDED, needed as f64);
            step.check(&TIGHT, || {
                Check::equal(walk.iter().map(|&arc| u[arc]).sum(), rhs).absolute(LP_ACCURACY)
            });
            step.show(|| state(walk));
            step.say(|| narration::tight_walk(problem, walk, is_new, span.rank(), needed));
        })?;
    }
    // With a right side of 0, the facets are the bounds x ≥ 0.
    let (rank, is_bound) = (span.rank(), rhs <= 0.0);
    let facet = if is_bound { needed == 1 && !walks.is_empty() } else { rank == needed };
    let verdict = if facet { "a facet" } else { "valid, but not a facet" };
    let message = match is_bound {
        true => format!("The right side is 0, so the inequality follows from x ≥ 0. It is {verdict}."),
        false => format!(
            "The tight walks have rank {rank} on the {needed} arcs with u > 0, so the inequality is {verdict}."
        ),
    };
    trace.end(&DECIDE, |step| {
        if let Some(promise) = promise {
            step.check(&FACET, || promise(Check::equal(rank as f64, needed as f64)));
        }
        step.show(|| state(last));
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message)
        .with(rhs, Solution::Face { u: u.clone(), rhs, rank, needed, facet }))
}

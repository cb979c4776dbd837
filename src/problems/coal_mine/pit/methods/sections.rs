//! The dynamic program of Lerchs and Grossmann. P(j, k) is the best value of the columns up to j, if column j has depth
//! k. It is exact for one section; sections that are solved apart seldom fit together.
//!
//! After Yang, chapter 18, which names a dynamic programming method without stating it.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, require};
use text::{count_or_no, num};

use super::{chart, cones, ground, noise, outcome, proved, state};
use crate::pit::{Detail, Ground, Pit, Solution, State};

const FILL: Line =
    Line::new("Fill", "a column: its values down to each depth, plus the best of three cells to the left");
const TRACE: Line = Line::new("Trace", "the pointers back from the right rim");
pub const SOLVE: Line = Line::new("Solve", "one section on its own, by the dynamic program");
const JOIN: Line = Line::new("Join", "the sections, and look for walls that are too steep");

static EXACT: Claim =
    Claim::theorem("dp-exact", "In one section, the program = maximum closure", "Lerchs and Grossmann");
static RELAXED: Claim = Claim::theorem("section-bound", "Best pit ≤ sum of the sections", "Relaxation");
static FITS: Claim = Claim::theorem(
    "sections-fit",
    "The sections obey the slope rule together",
    "The defect that the chapter reports",
);

pub const ONE: Method<Pit> = Method {
    about: About {
        id: "pit-dp-2d",
        title: "Dynamic program",
        family: "Section by section",
        idea: "Sweep across the section, remembering the best pit that ends at each depth.",
        source: Source::Reconstruction(18),
        listing: &[FILL, TRACE],
        params: &[],
        max_steps: 3000,
    },
    applies: |pit, _| {
        let refusal =
            "This model has several sections. Use the section by section method, or maximum closure.";
        require(ground(pit)?.sections == 1, refusal)
    },
    run: one,
};

pub const EACH: Method<Pit> = Method {
    about: About {
        id: "pit-dp-sections",
        title: "Section by section",
        idea: "Solve each section alone. The sum is an upper bound, but the walls may be too steep.",
        listing: &[SOLVE, JOIN],
        ..ONE.about
    },
    applies: |pit, _| ground(pit).map(|_| ()),
    run: each,
};

/// Of the depths within 1 of `depth`, the best in `column`, and of equals the shallowest.
pub fn pointer(column: &[f64], depth: usize) -> usize {
    let depths = depth.saturating_sub(1)..column.len().min(depth + 2);
    depths.reduce(|best, k| if column[k] > column[best] { k } else { best }).unwrap_or(0)
}

fn fill(pit: &Pit, ground: Ground, column: usize, table: &mut Vec<Vec<f64>>) {
    let (left, mut sum) = (table.last().map_or(&[0.0][..], Vec::as_slice), 0.0);
    let entry = |depth: usize| {
        sum += depth.checked_sub(1).map_or(0.0, |level| pit.values[ground.block(column, level)]);
        sum + left[pointer(left, depth)]
    };
    table.push((0..=ground.cap(column)).map(entry).collect());
}

fn one(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let ground = ground(pit).map_err(Stop::NotApplicable)?;
    let (mut table, mut depths) = (Vec::new(), vec![0; ground.columns]);
    for j in 0..ground.columns {
        fill(pit, ground, j, &mut table);
        let closed = table[j][pointer(&table[j], 0)];
        trace.step(&FILL, |step| {
            chart(pit, step, closed);
            step.say(|| {
                format!(
                    "Column {} is filled. The best pit that ends by here is worth {}.",
                    j + 1,
                    num(closed)
                )
            });
            step.show(|| State {
                detail: Detail::Table(table.clone(), ground.columns),
                ..state(ground, &depths)
            });
        })?;
    }
    let best = table.last().map_or(0.0, |last| last[pointer(last, 0)]);
    for j in (0..ground.columns).rev() {
        depths[j] = pointer(&table[j], depths.get(j + 1).copied().unwrap_or(0));
        trace.step(&TRACE, |step| {
            chart(pit, step, best);
            step.check(&EXACT, || Check::equal(best, pit.optimum()).absolute(noise(pit)));
            step.say(|| format!("In the best pit, column {} has depth {}.", j + 1, depths[j]));
            step.show(|| State { detail: Detail::Table(table.clone(), j), ..state(ground, &depths) });
        })?;
    }
    Ok(proved(pit, outcome(pit, Status::Solved, &ground.mined(&depths), "")))
}

/// The surface made of the sections' own optima, and its value.
pub fn surface(pit: &Pit, ground: Ground, trace: &mut Trace<Pit>) -> Result<(Vec<usize>, f64), Stop> {
    let (mut depths, mut sum) = (vec![0; ground.area()], 0.0);
    for i in 0..ground.sections {
        let (first, mut table, mut depth) = (i * ground.columns, Vec::new(), 0);
        (0..ground.columns).for_each(|j| fill(pit, ground, first + j, &mut table));
        for j in (0..ground.columns).rev() {
            depth = pointer(&table[j], depth);
            depths[first + j] = depth;
        }
        let value = table[ground.columns - 1][depths[first + ground.columns - 1]];
        sum += value;
        trace.step(&SOLVE, |step| {
            chart(pit, step, sum);
            step.say(|| {
                format!(
                    "On its own, section {} is worth {}. The sum so far is {}.",
                    i + 1,
                    num(value),
                    num(sum)
                )
            });
            step.show(|| State { section: Some(i), ..state(ground, &depths) });
        })?;
    }
    Ok((depths, sum))
}

fn each(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let ground = ground(pit).map_err(Stop::NotApplicable)?;
    let (depths, bound) = surface(pit, ground, trace)?;
    let cliffs = ground.cliffs(&depths).len();
    let facts =
        format!("The sections sum to {}, with {} too steep.", num(bound), count_or_no(cliffs, "wall"));
    trace.end(&JOIN, |step| {
        chart(pit, step, bound);
        step.check(&RELAXED, || Check::at_most(pit.optimum(), bound).absolute(noise(pit)));
        step.check(&FITS, || Check::holds(cliffs == 0).expected_to_fail());
        step.say(|| facts.clone());
        step.show(|| state(ground, &depths));
    });
    let (status, remark) = match cliffs {
        0 => (Status::Solved, facts),
        _ => (
            Status::Feasible,
            format!("{facts} That sum is only a bound: this pit is their surface, trimmed."),
        ),
    };
    let mut outcome = outcome(pit, status, &ground.mined(&cones::trimmed(ground, &depths)), &remark);
    outcome.solution.iter_mut().for_each(|solution| solution.bound = Some(bound));
    Ok(proved(pit, outcome))
}

//! The dynamic program of Lerchs and Grossmann. P(j, k) is the best value of the columns up to j, if column j has depth
//! k. It is exact for one section; sections that are solved apart seldom fit together.
//!
//! After Yang, chapter 18, which names a dynamic programming method without stating it.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace, require,
};
use text::{count_or_no, num};

use super::turn::offer_depths;
use super::{chart, cones, described, ground, noise, outcome, proved, state};
use crate::pit::program::{LOOKS, MOST_NUMBERED, allowed_depths};
use crate::pit::{Choice, Detail, Ground, Pit, Program, Solution, Stage, State, keys};

const BEGIN: Line = Line::new("Start", "at the left rim, with P(0, 0) = 0");
const RIGHTWARDS: Line =
    Line::new("For each", "column j from left to right, and each depth k that it can have:");
const FILL: Line =
    Line::new("Fill", "P(j, k) = F(j, k) + the greatest of P(j − 1, k − 1), P(j − 1, k) and P(j − 1, k + 1)")
        .indented()
        .asks("Which cell on its left does this one build on?");
const LEFTWARDS: Line =
    Line::new("For each", "column j from right to left, starting from depth 0 at the rim:");
const TRACE: Line =
    Line::new("Choose", "its depth k, within 1 of the last one chosen, with the greatest P(j, k)")
        .indented()
        .asks("How deep is this column dug?");

const EACH_SECTION: Line = Line::new("For each", "section, as if there were no others:");
const SOLVE: Line = Line::new(
    "Solve",
    "it by the dynamic program: fill P(j, k) from the left, and choose depths from the right",
)
.indented();
const JOIN: Line = Line::new("Join", "the sections. No pit is worth more than their sum");
const MEND: Line = Line::new("Trim", "their surface, if it has cliffs: fill in the foot of each");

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
        listing: &[BEGIN, RIGHTWARDS, FILL, LEFTWARDS, TRACE],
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
        listing: &[EACH_SECTION, SOLVE, JOIN, MEND],
        ..ONE.about
    },
    applies: |pit, _| ground(pit).map(|_| ()),
    run: each,
};

fn one(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let ground = ground(pit).map_err(Stop::NotApplicable)?;
    if trace.is_by_hand() && pit.values.len() > MOST_NUMBERED {
        return Err(Stop::NotApplicable(format!(
            "By hand, a section may have at most {MOST_NUMBERED} blocks."
        )));
    }
    let mut program = Program::default();
    let mut depths = vec![0; ground.columns];
    for j in 0..ground.columns {
        trace.work(program.fill(&pit.values, ground, j));
        if trace.is_by_hand() && j > 0 {
            for depth in 0..=ground.cap(j) {
                let choice = Choice { column: j, depth, is_tracing: false };
                if allowed_depths(&program.table[j - 1], depth).len() > 1 {
                    choose(&mut program, ground, &depths, choice, trace)?;
                }
            }
        }
        trace.step(&FILL, |step| narrate_fill(step, pit, ground, &program))?;
    }
    let mut last = 0;
    for j in (0..ground.columns).rev() {
        let choice = Choice { column: j + 1, depth: last, is_tracing: true };
        last = choose(&mut program, ground, &depths, choice, trace)?;
        depths[j] = last;
        trace.work(LOOKS);
        trace.step(&TRACE, |step| narrate_choice(step, pit, ground, &program, &depths, choice))?;
    }
    Ok(proved(pit, outcome(pit, Status::Solved, &ground.mined(&depths), "")))
}

/// The depth in the column to the left that a cell builds on.
fn choose(
    program: &mut Program,
    ground: Ground,
    depths: &[usize],
    choice: Choice,
    trace: &mut Trace<Pit>,
) -> Result<usize, Stop> {
    let line = if choice.is_tracing { &TRACE } else { &FILL };
    let best = program.source(choice.column, choice.depth);
    let source = trace.choose(line, best, |turn| offer_depths(turn, program, ground, depths, choice))?;
    program.follow(choice, source);
    Ok(source)
}

/// Works out one cell of the newest column as an example: the best that digs anything.
fn narrate_fill(step: &mut Step<Pit>, pit: &Pit, ground: Ground, program: &Program) {
    let table = &program.table;
    let j = table.len() - 1;
    let cells = &table[j];
    let k = (1..cells.len()).fold(1, |best, k| if cells[k] >= cells[best] { k } else { best });
    chart(pit, step, program.best_closed());
    step.say(|| {
        let own: f64 = (0..k).map(|level| pit.values[ground.block(j, level)]).sum();
        let before = match j.checked_sub(1) {
            Some(_) => format!("{} on its left hold at best {}", keys::CHOICE.link("the allowed cells"), num(cells[k] - own)),
            None => "nothing lies to its left".into(),
        };
        let result = keys::cell(ground, j, k).link(format!("P({}, {k}) = {}", j + 1, num(cells[k])));
        let column = keys::COLUMN.at(j).link(format!("column {}", j + 1));
        format!("Digging {column} to depth {k} yields {}, and {before}. So {result}. The other depths go likewise.", num(own))
    });
    let choice = Choice { column: j, depth: k, is_tracing: false };
    step.show(|| State {
        detail: Detail::Table { program: program.clone(), choice, stage: Stage::Chosen },
        ..state(ground, &vec![0; ground.columns])
    });
}

fn narrate_choice(
    step: &mut Step<Pit>,
    pit: &Pit,
    ground: Ground,
    program: &Program,
    depths: &[usize],
    choice: Choice,
) {
    let best = program.best_closed();
    chart(pit, step, best);
    step.check(&EXACT, || Check::equal(best, pit.optimum()).absolute(noise(pit)));
    step.say(|| {
        let j = choice.column - 1;
        let k = depths[j];
        let neighbour = if choice.column == ground.columns {
            "the rim".into()
        } else {
            format!("depth {}", choice.depth)
        };
        format!(
            "Of {} beside {neighbour}, the greatest is {}. So {} gets depth {k}.",
            keys::CHOICE.link("the cells allowed"),
            keys::cell(ground, j, k).link(format!("P({}, {k}) = {}", j + 1, num(program.table[j][k]))),
            keys::COLUMN.at(j).link(format!("column {}", j + 1))
        )
    });
    step.show(|| State {
        detail: Detail::Table { program: program.clone(), choice, stage: Stage::Chosen },
        ..state(ground, depths)
    });
}

/// The surface made of the sections' own optima, and its value. Each section is a step of `line`.
pub fn surface(
    pit: &Pit,
    ground: Ground,
    line: &'static Line,
    trace: &mut Trace<Pit>,
) -> Result<(Vec<usize>, f64), Stop> {
    let mut depths = vec![0; ground.area()];
    let mut sum = 0.0;
    for i in 0..ground.sections {
        let first = i * ground.columns;
        let mut program = Program::default();
        (0..ground.columns).for_each(|j| trace.work(program.fill(&pit.values, ground, first + j) + LOOKS));
        depths[first..][..ground.columns].copy_from_slice(&program.best_depths());
        let value = program.best_closed();
        sum += value;
        trace.step(line, |step| {
            chart(pit, step, sum);
            step.say(|| {
                format!(
                    "On its own, the best pit in section {} is worth {}. The sum so far is {}.",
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
    let (depths, bound) = surface(pit, ground, &SOLVE, trace)?;
    let cliffs = ground.cliffs(&depths).len();
    let mined = ground.mined(&cones::trimmed(ground, &depths));
    let facts =
        format!("The sections sum to {}, with {} too steep.", num(bound), count_or_no(cliffs, "wall"));
    trace.work(2 * ground.area());
    trace.end(&JOIN, |step| {
        chart(pit, step, bound);
        step.check(&RELAXED, || Check::at_most(pit.optimum(), bound).absolute(noise(pit)));
        step.check(&FITS, || Check::holds(cliffs == 0).expected_to_fail());
        step.say(|| match cliffs {
            0 => format!("The sections fit together. {}", described(&pit.solution(&mined), bound)),
            _ => format!(
                "The sections sum to {}, but leave {}, so that is only a bound. With these filled in, the pit is worth {}.",
                num(bound),
                keys::CLIFF.link(count_or_no(cliffs, "cliff")),
                num(pit.worth(&mined))
            ),
        });
        step.show(|| state(ground, &depths));
    });
    let (status, remark) = match cliffs {
        0 => (Status::Solved, facts),
        _ => (
            Status::Feasible,
            format!("{facts} That sum is only a bound: this pit is their surface, trimmed."),
        ),
    };
    let mut outcome = outcome(pit, status, &mined, &remark);
    outcome.solution.iter_mut().for_each(|solution| solution.bound = Some(bound));
    Ok(proved(pit, outcome))
}

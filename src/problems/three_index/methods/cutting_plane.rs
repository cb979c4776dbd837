//! While the relaxation's point is fractional, add a violated inequality from the first class that has one, and
//! solve again. When none is left, branch with all the cuts kept.
//!
//! Source: Qi, Balas and Gwan, Section 6.

use engine::{About, Check, Claim, Line, Method, Metric, Param, Settings, Source, Step, Stop, Trace, always};
use scene::Scale;
use text::num;

use super::branch::{self, Search};
use super::{Ending, RELAX, describe_cut, find_cut, relax, report_bound, report_cut, report_relaxation};
use crate::cube::Cube;
use crate::inequality::{CLASSES, Class, Inequality};
use crate::relaxation::Relaxation;
use crate::state::State;
use crate::{TOLERANCE, ThreeIndex};

/// In the order of [`CLASSES`].
const SWITCHES: [Param; 5] = [
    Param::flag("p1", "P(1) cuts", true).toolbar().help("Cliques of four cells in a block of eight."),
    Param::flag("q1", "Q(1) cuts", true).toolbar().help("Cliques of three lines through one cell."),
    Param::flag("q2", "Q(2) cuts", true).toolbar().help("The cells with two or more of five indices."),
    Param::flag("p2", "P(2) cuts", true)
        .toolbar()
        .help("The chapter's new class: a block and six more cells."),
    Param::flag("b", "B cuts", true).toolbar().help("A class in which one cell counts twice."),
];
const CUTS: Param =
    Param::integer("cuts", "Cut limit", 0, 2000, 500).help("Branching starts after this many cuts.");

const REPEAT: Line =
    Line::new("While", "x has fractions, and violates an inequality of P(1), Q(1), Q(2), P(2) or B:");
const CUT: Line =
    Line::new("Cut", "with the most violated one of the first such class: add it, and solve again")
        .indented();

static FRACTIONS: Metric = Metric::new("Fractional cells", Scale::Count);

const RISES: Claim = Claim::invariant("bound-rises", "A cut never lowers the bound", "Section 6");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "cutting-plane",
        title: "Cutting planes",
        family: super::SOLVING,
        idea: "Add inequalities that rule out the fractional point but no assignment. Branch only when none is left.",
        source: Source::Book(14),
        listing: &[
            RELAX,
            REPEAT,
            CUT,
            branch::OPEN,
            branch::PRUNE,
            branch::FOUND,
            branch::SPLIT,
            branch::DONE,
        ],
        params: &[SWITCHES[0], SWITCHES[1], SWITCHES[2], SWITCHES[3], SWITCHES[4], CUTS],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, settings: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    let lp = relax(&problem.costs, trace)?;
    let mut search = Search::new(problem, lp.bound());
    let ending =
        tighten(problem, lp, settings, &mut search, trace).and_then(|root| search.explore(root, trace));
    search.finish(ending, trace)
}

fn tighten(
    problem: &ThreeIndex,
    mut lp: Relaxation,
    settings: &Settings,
    search: &mut Search,
    trace: &mut Trace<ThreeIndex>,
) -> Result<Relaxation, Stop> {
    let enabled = CLASSES.into_iter().zip(&SWITCHES).filter(|(_, switch)| settings.flag(switch));
    let classes: Vec<Class> = enabled.map(|(class, _)| class).collect();
    trace.step(&RELAX, |step| {
        chart(step, problem, &lp);
        report_relaxation(step, problem, &lp);
    })?;
    for _ in 0..settings.integer(&CUTS) {
        let Some(cut) = find_cut(&lp, &classes, trace) else { break };
        let x = lp.x.clone();
        let before = lp.bound();
        lp = lp.with_cut(&cut)?;
        search.note_cut(cut, lp.bound());
        trace.work(lp.further_work());
        trace.step(&CUT, |step| narrate_cut(step, problem, &x, cut, before, &lp))?;
    }
    Ok(lp)
}

/// The picture keeps the point `x` that is cut off, whose cost was `before`.
fn narrate_cut(
    step: &mut Step<ThreeIndex>,
    problem: &ThreeIndex,
    x: &Cube,
    cut: Inequality,
    before: f64,
    lp: &Relaxation,
) {
    let after = lp.bound();
    chart(step, problem, lp);
    report_cut(step, problem, x, &cut);
    step.check(&RISES, || Check::at_most(before, after).absolute(TOLERANCE));
    step.show(|| State { cut: Some(cut), bound: Some(after), ..State::at(x) });
    let verb = if after > before + TOLERANCE { "rises to" } else { "stays at" };
    step.say(|| format!("{} Once it is added, the bound {verb} {}.", describe_cut(x, &cut), num(after)));
}

fn chart(step: &mut Step<ThreeIndex>, problem: &ThreeIndex, lp: &Relaxation) {
    report_bound(step, problem, lp.bound());
    step.metric(&FRACTIONS, lp.x.fractions().len() as f64);
}

//! What the chapter's methods say. Indices count from 1 on the screen.

use engine::{Metric, Step, Table};
use scene::Scale;
use text::{count, num, subscript};

use super::decomposition::Term;
use super::form::Pair;
use super::solver::Claims;
use super::state::{ExactState, Set};
use crate::keys::PAIR;
use crate::metrics::OBJECTIVE;
use crate::rational::Fraction;
use crate::rational::linear::{floats, indices, listed, negated, written};
use crate::{Lp, State};

const UNDECIDED: Metric = Metric::new("Indices with xⱼ = sⱼ = 0", Scale::Count);
const UNSORTED: Metric = Metric::new("Indices in the open block", Scale::Count);

/// "x₃" for the index 2.
pub fn named(letter: char, index: usize) -> String {
    format!("{letter}{}", subscript(index + 1))
}

/// The same, as words that light up the index.
fn linked(letter: char, index: usize) -> String {
    PAIR.at(index).link(named(letter, index))
}

pub fn report(step: &mut Step<Lp>, lp: &Lp, state: &ExactState, claims: Claims) {
    let ExactState { form, pair, estimate, .. } = state;
    claims.iter().for_each(|&(claim, check)| step.check(claim, || check));
    if state.is_sorting {
        step.metric(&UNSORTED, state.members(&[Set::Unsorted]).len() as f64);
    } else if estimate.is_none() {
        step.metric(&UNDECIDED, pair.undecided().len() as f64);
    }
    let values =
        form.equations.values(&estimate.as_ref().map_or_else(|| floats(&pair.x), |[x, _]| x.clone()));
    step.metric(&OBJECTIVE, lp.program.objective_at(&values));
    step.show(|| State::illustrated(values, state.clone()));
    step.table(|| {
        let mut table = Table::new("The pair", ["index", "stands for", "value xⱼ", "reduced cost sⱼ", "set"]);
        for (j, name) in form.equations.names.iter().enumerate() {
            let [x, s] = match estimate {
                Some([x, s]) => [x[j], s[j]].map(num),
                None => [&pair.x[j], &pair.s[j]].map(|value| value.to_string()),
            };
            let name = lp.link_to_wall(form.equations.ends[j].and_then(|end| lp.wall_at(end)), name.clone());
            table.row([PAIR.at(j).link(j + 1), name, x, s, state.sets[j].letter().into()]);
        }
        table
    });
}

pub fn optimal_tableau(state: &ExactState) -> String {
    let open = state.pair.undecided();
    let rest = match open.is_empty() {
        true => "At every index, xⱼ or sⱼ is positive, so nothing is open.".into(),
        false => format!(
            "At the indices {}, both xⱼ and sⱼ are 0. They form the open block: which of the two can be positive at another optimum?",
            listed(&open)
        ),
    };
    format!("The basis {} is optimal. {rest}", listed(&state.staircase.tableau.basic()))
}

pub fn starting_pair(state: &ExactState, was_rejected: bool) -> String {
    let remark = if was_rejected { "The given pair fails the exact check, so another is used. " } else { "" };
    let kind = match state.pair.undecided().is_empty() {
        true => "optimal and strictly complementary: at each index, exactly one is positive",
        false => "optimal",
    };
    format!("{remark}{} are {kind}.", pair(&state.pair))
}

fn pair(Pair { x, s, .. }: &Pair) -> String {
    format!(
        "The {} x = {} and their reduced costs s = {}",
        PAIR.link("variables and slacks"),
        written(x),
        written(s)
    )
}

pub fn stair(state: &ExactState, stair: usize, others: &[usize]) -> String {
    let along =
        if others.is_empty() { String::new() } else { format!(", and takes {} along", listed(others)) };
    match state.staircase.tableau.is_basic(stair) {
        true => format!(
            "The row of {} has no negative entry in an open column, so {} can rise above 0 at an optimum. It joins J{along}.",
            linked('x', stair),
            linked('s', stair)
        ),
        false => format!(
            "The column of {} has no positive entry in an open row, so it can rise above 0 at an optimum. It joins I{along}.",
            linked('x', stair)
        ),
    }
}

pub fn degenerate_pivot(leaving: usize, entering: usize) -> String {
    format!(
        "Every open column has a positive entry, and every open row a negative one. Swap {} in for {}; both are 0, so the point stays put.",
        linked('x', entering),
        linked('x', leaving)
    )
}

pub fn finished_staircase(state: &ExactState) -> String {
    format!("This tableau is sorted into a staircase. {} belong to its vertex.", pair(&state.pair))
}

pub fn move_along_stair(state: &ExactState, stair: usize, length: &Fraction) -> String {
    let is_row = state.staircase.tableau.is_basic(stair);
    let (letter, point) = if is_row { ('s', &state.pair.s) } else { ('x', &state.pair.x) };
    format!(
        "Raising {} to {length} along its stair stays optimal, and keeps positive what was so. Now {letter} = {}.",
        linked(letter, stair),
        written(point)
    )
}

pub fn slide_of_x(positive: &[usize], dependency: &[Fraction], length: &Fraction, blocking: usize) -> String {
    format!(
        "The columns {} are dependent, so x is not at a vertex. Moving it by {length} times {} stays optimal, and takes {} to 0.",
        listed(positive),
        written(&negated(dependency)),
        linked('x', blocking)
    )
}

pub fn growth(state: &ExactState) -> String {
    format!(
        "Columns with sⱼ = 0 are added while they stay independent, which makes B = {}. A basis needs {}.",
        listed(&state.members(&[Set::B])),
        count(state.form.b.len(), "column")
    )
}

pub fn slide_of_duals(direction: &[Fraction], length: &Fraction, blocking: usize) -> String {
    format!(
        "Moving the dual values λ by {length} times {} stays optimal, and takes {} to 0. That column may now join the basis.",
        written(direction),
        linked('s', blocking)
    )
}

pub fn thinning_of_k(dependencies: usize, e: &[Fraction], dropped: &[usize]) -> String {
    format!(
        "The columns in B and K have {dependencies} dependencies, where an edge has one. Taking one off leaves e = {}, so {} leaves K.",
        written(e),
        listed(dropped)
    )
}

pub fn thinning_of_l(e: &[Fraction], level: &[usize], as_printed: bool) -> String {
    let effect = match as_printed {
        true => "As misprinted, they are taken out of K, which is empty, so the loop never ends",
        false => "They move from L to K",
    };
    format!(
        "The direction e = {} now leaves sⱼ unchanged at the indices {}. {effect}.",
        written(e),
        listed(level)
    )
}

pub fn primal_edge(edge: &[Fraction], term: &Term) -> String {
    format!(
        "The direction r = {} is an edge of the optimal face. A step of {} along it brings {} to its strict value, and that index joins N.",
        written(edge),
        term.length,
        linked('x', term.tightest)
    )
}

pub fn dual_edge(e: &[Fraction], term: &Term) -> String {
    format!(
        "The direction d = {} is an edge of the dual optimal face. A step of {} along it brings {} to its strict value, and that index joins B.",
        written(&negated(e)),
        term.length,
        linked('s', term.tightest)
    )
}

pub fn assembly(state: &ExactState, columns: &[usize], rows: &[usize]) -> String {
    format!(
        "The basis is {}. Its columns {} and rows {} form the staircase as they stand, with no further pivot.",
        listed(&state.staircase.tableau.basic()),
        listed(columns),
        listed(rows)
    )
}

pub fn interior_point(x: &[f64], s: &[f64], mu: f64) -> String {
    format!(
        "The {} xⱼsⱼ average μ = {}. So far xⱼ exceeds sⱼ at {} of {} indices, which are the guess for I.",
        PAIR.link("products"),
        num(mu),
        indices(x.len(), &|j| x[j] > s[j]).len(),
        x.len()
    )
}

pub fn rounding(state: &ExactState, has_passed: bool) -> String {
    let verdict = if has_passed {
        "The rounded pair passes the exact check"
    } else {
        "Rounding fails, so a tableau supplies the pair"
    };
    format!("{verdict}. {} are strictly complementary.", pair(&state.pair))
}

pub fn greatest_value(state: &ExactState, j: usize, is_unbounded: bool) -> String {
    let reach = match &state.pair.x[j] {
        _ if is_unbounded => "has no upper bound".into(),
        most if most.sign() > 0 => format!("can be as large as {most}"),
        _ => "is always 0".to_owned(),
    };
    format!("On the optimal face, {} {reach}, so it belongs to {}.", linked('x', j), state.sets[j].letter())
}

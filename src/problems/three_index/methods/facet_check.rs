//! A valid inequality is a facet if the assignments that meet it with equality span one dimension less than all
//! assignments do. List them, and measure that span by elimination.
//!
//! Source: Qi, Balas and Gwan, Theorems 2.1 and 2.2 and Proposition 2.3, tested here by enumeration.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Step, Stop, Trace,
    require,
};
use math::vector::add_scaled;
use scene::Scale;
use text::{count, num};

use super::{Ending, VALID, relax};
use crate::cube::{Cube, Triple, next_permutation, place_of, triples};
use crate::inequality::{Class, Inequality};
use crate::solution::{Face, Solution, Written};
use crate::state::State;
use crate::{FACE_DIMENSION, TOLERANCE, ThreeIndex, keys};

const CLASS: Param = Param::choice(
    "class",
    "Class",
    &[("p1", "P(1)"), ("q1", "Q(1)"), ("q2", "Q(2)"), ("p2", "P(2)"), ("b", "B")],
)
.toolbar()
.help("The inequality to test, unless you have marked sets D and Q of your own.");

const MAXIMISE: Line = Line::new("Maximise", "what the relaxation can put on the inequality's cells");
const DERIVE: Line =
    Line::new("Derive", "P(p): add the slices of D to twice Q(r), divide by 3, and round down");
const EACH: Line = Line::new("For each", "assignment that is tight:");
const SPAN: Line =
    Line::new("Add", "a dimension if elimination shows that it is no combination of those before").indented();
const DONE: Line =
    Line::new("Answer", "that it is a facet if they span one dimension less than the polytope");

static DIMENSION: Metric = Metric::new("Dimension of the face", Scale::Count);
static NEEDED: Metric = Metric::new("A facet", Scale::Count).beside(&DIMENSION);

const P_FACET: Claim = Claim::theorem("p-facet", "P(p) is a facet", "Theorem 2.1");
const Q_FACET: Claim = Claim::theorem("q-facet", "Q(p) is a facet", "Balas and Saltzman");
const RANK: Claim = Claim::theorem("rank-two", "The relaxation reaches p + 1", "Theorem 2.2");
const SWAP: Claim = Claim::theorem("swap", "Swapping D and Q on two axes changes nothing", "Proposition 2.3");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "facet-check",
        title: "Is it a facet?",
        family: super::INEQUALITIES,
        idea: "List the assignments that meet an inequality with equality, and count the dimensions they span.",
        source: Source::Reconstruction(14),
        listing: &[MAXIMISE, DERIVE, EACH, SPAN, DONE],
        params: &[CLASS],
        max_steps: 1000,
    },
    applies: |problem, settings| chosen(problem, settings).map(drop),
    run,
};

fn chosen(problem: &ThreeIndex, settings: &Settings) -> Result<Inequality, String> {
    require((2..=5).contains(&problem.n()), "Listing every assignment needs n from 2 to 5. Use separate.")?;
    if problem.has_marks() {
        return Inequality::from_sets(problem.marked)
            .map_err(|reason| format!("Your sets define no inequality yet: {reason}."));
    }
    let class = match settings.text(&CLASS).as_str() {
        "q1" => Class::Q(1),
        "q2" => Class::Q(2),
        "p2" => Class::P(2),
        "b" => Class::B,
        _ => Class::P(1),
    };
    let member = class.first_member();
    require(member.q.fits(problem.n()), "P(2) needs n ≥ 3. Choose another class.")?;
    Ok(member)
}

fn assignments(n: usize) -> Vec<Vec<Triple>> {
    let mut order: Vec<usize> = (0..n).collect();
    let mut orders = vec![order.clone()];
    while next_permutation(&mut order) {
        orders.push(order.clone());
    }
    orders.iter().flat_map(|j| orders.iter().map(|k| (0..n).map(|i| [i, j[i], k[i]]).collect())).collect()
}

/// Independent vectors, each with the place where it is 1 and all later ones are 0.
#[derive(Default)]
struct Span(Vec<(usize, Vec<f64>)>);

impl Span {
    /// Adds an assignment if it lies outside the span.
    fn grows(&mut self, n: usize, assignment: &[Triple]) -> bool {
        let mut rest = vec![0.0_f64; n * n * n];
        assignment.iter().for_each(|&triple| rest[place_of(n, triple)] = 1.0);
        for (pivot, vector) in &self.0 {
            let factor = rest[*pivot];
            if factor != 0.0 {
                add_scaled(&mut rest, -factor, vector);
            }
        }
        let pivot = (0..rest.len()).max_by(|&a, &b| rest[a].abs().total_cmp(&rest[b].abs())).unwrap_or(0);
        let is_new = rest[pivot].abs() > TOLERANCE;
        self.0.extend(is_new.then(|| (pivot, rest.iter().map(|entry| entry / rest[pivot]).collect())));
        is_new
    }

    /// Assignments lie in a hyperplane that misses the origin, so this is the rank less one.
    fn dimension(&self) -> usize {
        self.0.len().saturating_sub(1)
    }
}

/// The largest left side over the relaxation.
fn maximise(n: usize, cut: Inequality, trace: &mut Trace<ThreeIndex>) -> Result<f64, Stop> {
    let lp = relax(&Cube { n, values: triples(n).map(|triple| -cut.coefficient(triple)).collect() }, trace)?;
    let maximum = -lp.bound();
    let limit = cut.class.right_side();
    let state = || State { cut: Some(cut), ..State::at(&lp.x) };
    trace.step(&MAXIMISE, |step| {
        if let Class::P(_) = cut.class {
            step.check(&RANK, || Check::equal(maximum, limit + 1.0).absolute(TOLERANCE));
        }
        step.show(state);
        step.say(|| {
            format!(
                "The relaxation can put {} on {}, where {} allows {}.",
                num(maximum),
                keys::CUT.link("the tinted cells"),
                cut.class.name(),
                num(limit)
            )
        });
    })?;
    if let Class::P(p) = cut.class {
        trace.step(&DERIVE, |step| {
            let swapped = Inequality { d: cut.d.continued_by(cut.q), q: cut.q.continued_by(cut.d), ..cut };
            step.check(&SWAP, || Check::holds(swapped.terms(n) == cut.terms(n)));
            step.show(state);
            let equations = cut.d.size();
            let r = cut.q.size() / 2;
            let sum = equations + 2 * r;
            step.say(|| {
                format!(
                    "The {equations} slices of D and twice Q({r}) count each tinted cell three times, \
                     and total at most {sum}. Rounded down, {sum}/3 is {p}."
                )
            });
        })?;
    }
    Ok(maximum)
}

fn narrate_growth(
    step: &mut Step<ThreeIndex>,
    cut: Inequality,
    assignment: &[Triple],
    dimension: usize,
    needed: usize,
) {
    step.metric(&DIMENSION, dimension as f64);
    step.metric(&NEEDED, needed as f64);
    step.show(|| State { cut: Some(cut), ..State::of_assignment(assignment) });
    step.say(|| {
        format!(
            "{} is tight on {}, and no combination of those before. Together they span {}. A facet has {needed}.",
            keys::DISC.link("This assignment"),
            keys::CUT.link("the tinted cells"),
            count(dimension, "dimension")
        )
    });
}

fn check_theorems(step: &mut Step<ThreeIndex>, n: usize, class: Class, is_facet: Check) {
    match class {
        Class::P(p) if p + 3 > n => step.check(&P_FACET, || Check::skipped("needs p ≤ n − 3")),
        Class::P(_) => step.check(&P_FACET, || is_facet),
        Class::Q(p) if n < 3 || p >= n => step.check(&Q_FACET, || Check::skipped("needs n ≥ 3 and p < n")),
        Class::Q(_) => step.check(&Q_FACET, || is_facet),
        Class::B => {}
    }
}

fn run(problem: &ThreeIndex, settings: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    trace.measures(FACE_DIMENSION);
    let n = problem.n();
    let cut = chosen(problem, settings).map_err(Stop::NotApplicable)?;
    let maximum = maximise(n, cut, trace)?;
    let limit = cut.class.right_side();
    let all = assignments(n);
    let whole = if n == 2 { 3 } else { n * n * n - 3 * n + 2 };
    let mut span = Span::default();
    let mut tight = 0;
    let mut last = &all[0];
    trace.work(n * all.len());
    for assignment in all.iter().filter(|assignment| cut.count(assignment) == limit) {
        tight += 1;
        last = assignment;
        trace.work((1 + span.0.len()) * problem.cells());
        if span.grows(n, assignment) {
            trace.step(&SPAN, |step| narrate_growth(step, cut, assignment, span.dimension(), whole - 1))?;
        }
    }
    if tight == 0 {
        return Err(Stop::NotApplicable(
            "No assignment meets this inequality with equality. Mark fewer indices.".into(),
        ));
    }
    let dimension = span.dimension();
    let facet = dimension + 1 == whole;
    let message = format!(
        "This {} inequality is {}: it has {}, spanning {dimension} of the polytope's {whole} dimensions.",
        cut.class.name(),
        if facet { "a facet" } else { "valid, but no facet" },
        count(tight, "tight assignment"),
    );
    trace.end(&DONE, |step| {
        step.check(&VALID, || {
            Check::at_most(all.iter().map(|assignment| cut.count(assignment)).fold(0.0, f64::max), limit)
        });
        check_theorems(step, n, cut.class, Check::equal(dimension as f64, (whole - 1) as f64));
        step.show(|| State { cut: Some(cut), ..State::of_assignment(last) });
        step.say(|| message.clone());
    });
    let face = Face { inequality: Written::new(&cut, n), tight, dimension, facet, maximum };
    Ok(Outcome::new(Status::Solved, message).with(dimension as f64, Solution::Face(face)))
}

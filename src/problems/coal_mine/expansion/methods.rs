//! A layer for each period, a vertex for each way of placing its generators, and a shortest path through them. The
//! chapter keeps one label for each vertex; the exact method keeps one for each set of built links as well.
//!
//! Source: Yang, chapter 18, section 3.2. The reduced model and the exact method are ours.

use engine::{About, Check, Claim, Line, Method, Metric, Outcome, Source, Status, Step, Stop, Trace, always};
use scene::Scale;
use text::{count, digits, num};

use super::operation::operate;
use super::symbols::placement;
use super::{Expansion, Period, Solution, State};

const BEGIN: Line = Line::new("Start", "with no generators, and the label 0");
const EACH_ARC: Line = Line::new("For each", "period l in turn, and each arc into one of its placements:");
const EACH_SET: Line = Line::new(
    "For each",
    "period l in turn, each arc into it, and each set of built links before and after:",
);
const PRICE: Line =
    Line::new("Price", "the arc: new generators, upkeep, new links and the cheapest flows, over (1 + r)^l")
        .indented();
const RELAX: Line = Line::new(
    "Compare",
    "the label at its tail plus that price with the label at its head, and keep the less",
)
.indented();
const FINISH: Line = Line::new("Finish", "at the least label of the last period, and follow its arcs back");

/// The error of a cost that comes from linear programs, as a share of it.
const COST_ERROR: f64 = 1e-7;

/// What a label stands for.
#[derive(Clone, Copy, PartialEq)]
enum Memory {
    Placement,
    PlacementAndLinks,
}

static LABEL: Metric = Metric::new("Cost of the path in hand", Scale::Linear);

static ABOVE: Claim = Claim::theorem("exact-below", "Exact plan ≤ shortest path", "A path is a plan");
static OPTIMAL: Claim =
    Claim::theorem("path-is-optimal", "The shortest path is the best plan", "Section 3.2");

pub const SHORTEST_PATH: Method<Expansion> = Method {
    about: About {
        id: "expansion-shortest-path",
        title: "Layered shortest path",
        family: "Shortest paths",
        idea: "Remember the cheapest way to reach each placement of generators, period by period.",
        source: Source::Book(18),
        listing: &[BEGIN, EACH_ARC, PRICE, RELAX, FINISH],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run: |problem, _, trace| run(problem, trace, Memory::Placement),
};

pub const EXACT: Method<Expansion> = Method {
    about: About {
        id: "expansion-exact",
        title: "Path with built links",
        idea: "Keep a label for each set of built links too, so that an early investment is not forgotten.",
        source: Source::Standard,
        listing: &[BEGIN, EACH_SET, PRICE, RELAX, FINISH],
        ..SHORTEST_PATH.about
    },
    applies: always,
    run: |problem, _, trace| run(problem, trace, Memory::PlacementAndLinks),
};

/// A path from the source.
#[derive(Clone, Default)]
struct Label {
    cost: f64,
    /// The cost of its last arc.
    price: f64,
    built: usize,
    /// For each period so far, its vertex and its set of built links.
    path: Vec<(usize, usize)>,
}

struct Search<'a> {
    problem: &'a Expansion,
    memory: Memory,
    /// How many sets of built links there are.
    sets: usize,
    /// By period, vertex and set of built links.
    operations: Vec<Vec<Vec<Operation>>>,
    least: Vec<Vec<f64>>,
    /// The work since the last arc was reported.
    work: usize,
}

type Operation = Option<(f64, Period)>;
/// Hears of each arc: the path over it, and the label that it competes with.
type Listener<'a> = &'a mut dyn FnMut(&Search, &Label, f64) -> Result<(), Stop>;

fn run(problem: &Expansion, trace: &mut Trace<Expansion>, memory: Memory) -> Result<Outcome<Solution>, Stop> {
    let is_exact = memory == Memory::PlacementAndLinks;
    let mut search = Search::new(problem, memory);
    let best = search.sweep(&mut |search, label, rival| {
        trace.work(search.work);
        trace.step(&RELAX, |step| search.narrate(step, label, rival))
    })?;
    let outcome = match &best {
        None => Outcome::new(Status::Infeasible, "No sequence of placements meets every period's demand."),
        Some(best) => {
            let periods: Vec<Period> = (0..best.path.len()).filter_map(|l| search.period(best, l)).collect();
            let route: Vec<String> = periods.iter().map(|period| written(&period.units)).collect();
            let status = if is_exact || search.sets == 1 { Status::Solved } else { Status::Feasible };
            let message = format!(
                "The plan {} has the least label, and costs {}.",
                route.join(" → "),
                digits(best.cost, 6)
            );
            Outcome::new(status, message).with(best.cost, Solution { periods })
        }
    };
    trace.end(&FINISH, |step| {
        if let Some(best) = best.as_ref().filter(|_| !is_exact && step.is_checking())
            && let Ok(Some(exact)) =
                Search::new(problem, Memory::PlacementAndLinks).sweep(&mut |_, _, _| Ok(()))
        {
            let same = Check::equal(best.cost, exact.cost).relative(COST_ERROR);
            step.check(&ABOVE, || Check::at_most(exact.cost, best.cost).relative(COST_ERROR));
            step.check(&OPTIMAL, || if search.sets > 1 { same.expected_to_fail() } else { same });
        }
        step.say(|| outcome.message.clone());
        step.show(|| search.state(&best.clone().unwrap_or_default(), true));
    });
    Ok(outcome)
}

/// "(2, 1)"
pub fn written(units: &[usize]) -> String {
    format!("({})", units.iter().map(usize::to_string).collect::<Vec<_>>().join(", "))
}

impl<'a> Search<'a> {
    fn new(problem: &'a Expansion, memory: Memory) -> Self {
        let sets = 1 + problem.links.iter().map(|link| link.bit).sum::<usize>();
        let least = problem.layers.iter().map(|layer| vec![f64::INFINITY; layer.len()]).collect();
        Self { problem, memory, sets, operations: Vec::new(), least, work: 0 }
    }

    fn sweep(&mut self, listen: Listener) -> Result<Option<Label>, Stop> {
        let problem = self.problem;
        let mut labels = vec![Label::default()];
        for (l, layer) in problem.layers.iter().enumerate() {
            let operations = |units| {
                (0..self.sets).map(|built| operate(problem, units, built, problem.demands[l])).collect()
            };
            self.operations.push(layer.iter().map(operations).collect::<Result<_, _>>()?);
            self.work += layer.len() * self.sets * problem.links.len();
            let mut next: Vec<Option<Label>> = vec![None; layer.len() * self.sets];
            for (vertex, from) in
                (0..layer.len()).flat_map(|vertex| labels.iter().map(move |from| (vertex, from)))
            {
                let supersets = (0..self.sets).filter(|built| built & from.built == from.built);
                let mut arcs: Vec<Label> =
                    supersets.filter_map(|built| self.extend(from, vertex, built)).collect();
                self.work += arcs.len();
                if self.memory == Memory::Placement {
                    arcs = arcs.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).into_iter().collect();
                }
                for label in arcs {
                    let remembered = if self.memory == Memory::Placement { 0 } else { label.built };
                    let slot = &mut next[vertex * self.sets + remembered];
                    let rival = slot.as_ref().map_or(f64::INFINITY, |old| old.cost);
                    self.least[l][vertex] = self.least[l][vertex].min(label.cost);
                    listen(self, &label, rival)?;
                    self.work = 0;
                    if label.cost < rival {
                        *slot = Some(label);
                    }
                }
            }
            labels = next.into_iter().flatten().collect();
        }
        Ok(labels.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)))
    }

    /// `None` if a plant would lose units. The cost is infinite if the demand cannot be met.
    fn extend(&self, from: &Label, vertex: usize, built: usize) -> Option<Label> {
        let problem = self.problem;
        let l = from.path.len();
        let mut cost = self.operations[l][vertex][built].as_ref().map_or(f64::INFINITY, |(cost, _)| *cost);
        for (j, &units) in problem.layers[l][vertex].iter().enumerate() {
            let before = from.path.last().map_or(0, |&(last, _)| problem.layers[l - 1][last][j]);
            cost += problem.prices[j] * units.checked_sub(before)? as f64 + problem.upkeeps[j] * units as f64;
        }
        cost += problem
            .links
            .iter()
            .filter(|link| link.bit & built & !from.built > 0)
            .map(|link| link.build)
            .sum::<f64>();
        let path = [&from.path[..], &[(vertex, built)]].concat();
        let price = cost / (1.0 + problem.interest).powi(l as i32 + 1);
        Some(Label { cost: from.cost + price, price, built, path })
    }

    fn period(&self, label: &Label, l: usize) -> Option<Period> {
        let &(vertex, built) = label.path.get(l)?;
        self.operations[l][vertex][built].as_ref().map(|(_, period)| period.clone())
    }

    fn state(&self, label: &Label, improves: bool) -> State {
        let path = label.path.iter().map(|stop| stop.0).collect();
        let period = self.period(label, label.path.len().saturating_sub(1));
        State { labels: self.least.clone(), path, period, improves }
    }

    fn narrate(&self, step: &mut Step<Expansion>, label: &Label, rival: f64) {
        step.also(&PRICE);
        step.metric(&LABEL, label.cost);
        step.say(|| self.caption(label, rival));
        step.show(|| self.state(label, label.cost < rival));
    }

    fn caption(&self, label: &Label, rival: f64) -> String {
        let name =
            |l: usize| placement(l, label.path[l].0).link(written(&self.problem.layers[l][label.path[l].0]));
        let l = label.path.len() - 1;
        let links = match label.built.count_ones() {
            0 => String::new(),
            built => format!(", with {} built,", count(built as usize, "link")),
        };
        let tail = l.checked_sub(1).map_or("nothing".into(), name);
        let arc = format!("Going from {tail} to {} in period {}{links}", name(l), l + 1);
        if !label.cost.is_finite() {
            return format!("{arc} cannot meet the demand.");
        }
        let [before, price, total] = [label.cost - label.price, label.price, label.cost].map(num);
        let sum = if l == 0 {
            String::new()
        } else {
            format!(" With the {before} spent before, that makes {total}.")
        };
        let verdict = match (rival.is_finite(), label.cost < rival) {
            (false, _) => "This is its first label.".into(),
            (true, true) => format!("This replaces the label {}.", num(rival)),
            (true, false) => format!("The label {} stays.", num(rival)),
        };
        format!("{arc} costs {price}.{sum} {verdict}")
    }
}

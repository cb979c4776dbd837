//! A layer for each period, a vertex for each way of placing its generators, and a shortest path through them. The
//! chapter keeps one label for each vertex; the exact method keeps one for each set of built links as well.
//!
//! Source: Yang, chapter 18, section 3.2. The reduced model and the exact method are ours.

use engine::{About, Check, Claim, Line, Method, Metric, Outcome, Source, Status, Stop, Trace, always};
use scene::Scale;
use text::{count, digits, num};

use super::operation::operate;
use super::{Expansion, Period, Solution, State};

const RELAX: Line =
    Line::new("Relax", "an arc: new units, upkeep, new links and the cheapest flows, all discounted");
const FINISH: Line = Line::new("Finish", "at the least label of the last layer");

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
        listing: &[RELAX, FINISH],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run: |problem, _, trace| run(problem, trace, false),
};

pub const EXACT: Method<Expansion> = Method {
    about: About {
        id: "expansion-exact",
        title: "Path with built links",
        idea: "Make the built links part of the state, so that an early investment is not forgotten.",
        source: Source::Standard,
        ..SHORTEST_PATH.about
    },
    applies: always,
    run: |problem, _, trace| run(problem, trace, true),
};

/// A path from the source.
#[derive(Clone, Default)]
struct Label {
    cost: f64,
    built: usize,
    /// For each period so far, its vertex and its set of built links.
    path: Vec<(usize, usize)>,
}

struct Search<'a> {
    problem: &'a Expansion,
    is_exact: bool,
    /// How many sets of built links there are.
    sets: usize,
    /// By period, vertex and set of built links.
    operations: Vec<Vec<Vec<Operation>>>,
    least: Vec<Vec<f64>>,
}

type Operation = Option<(f64, Period)>;
/// Hears of each arc: the path over it, and whether that improved a label.
type Listener<'a> = &'a mut dyn FnMut(&Search, &Label, bool) -> Result<(), Stop>;

fn run(problem: &Expansion, trace: &mut Trace<Expansion>, is_exact: bool) -> Result<Outcome<Solution>, Stop> {
    let mut search = Search::new(problem, is_exact);
    let best = search.sweep(&mut |search, label, improves| {
        trace.step(&RELAX, |step| {
            step.metric(&LABEL, label.cost);
            step.say(|| search.caption(label, improves));
            step.show(|| search.state(label, improves));
        })
    })?;
    let outcome = match &best {
        None => Outcome::new(Status::Infeasible, "No sequence of placements meets every period's demand."),
        Some(best) => {
            let periods: Vec<Period> = (0..best.path.len()).filter_map(|l| search.period(best, l)).collect();
            let route: Vec<String> = periods.iter().map(|period| written(&period.units)).collect();
            let status = if is_exact || search.sets == 1 { Status::Solved } else { Status::Feasible };
            let message = format!("The plan {} costs {}.", route.join(" → "), digits(best.cost, 6));
            Outcome::new(status, message).with(best.cost, Solution { periods })
        }
    };
    trace.end(&FINISH, |step| {
        if let Some(best) = best.as_ref().filter(|_| !is_exact && step.is_checking())
            && let Ok(Some(exact)) = Search::new(problem, true).sweep(&mut |_, _, _| Ok(()))
        {
            let same = Check::equal(best.cost, exact.cost).relative(1e-7);
            step.check(&ABOVE, || Check::at_most(exact.cost, best.cost).relative(1e-7));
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
    fn new(problem: &'a Expansion, is_exact: bool) -> Self {
        let sets = 1 + problem.links.iter().map(|link| link.bit).sum::<usize>();
        let least = problem.layers.iter().map(|layer| vec![f64::INFINITY; layer.len()]).collect();
        Self { problem, is_exact, sets, operations: Vec::new(), least }
    }

    fn sweep(&mut self, listen: Listener) -> Result<Option<Label>, Stop> {
        let (problem, mut labels) = (self.problem, vec![Label::default()]);
        for (l, layer) in problem.layers.iter().enumerate() {
            let operations = |units| {
                (0..self.sets).map(|built| operate(problem, units, built, problem.demands[l])).collect()
            };
            self.operations.push(layer.iter().map(operations).collect::<Result<_, _>>()?);
            let mut next: Vec<Option<Label>> = vec![None; layer.len() * self.sets];
            for (vertex, from) in
                (0..layer.len()).flat_map(|vertex| labels.iter().map(move |from| (vertex, from)))
            {
                let supersets = (0..self.sets).filter(|built| built & from.built == from.built);
                let mut arcs: Vec<Label> =
                    supersets.filter_map(|built| self.extend(from, vertex, built)).collect();
                if !self.is_exact {
                    arcs = arcs.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).into_iter().collect();
                }
                for label in arcs {
                    let slot = &mut next[vertex * self.sets + if self.is_exact { label.built } else { 0 }];
                    let improves = label.cost < slot.as_ref().map_or(f64::INFINITY, |old| old.cost);
                    self.least[l][vertex] = self.least[l][vertex].min(label.cost);
                    listen(self, &label, improves)?;
                    if improves {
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
        let (problem, l) = (self.problem, from.path.len());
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
        Some(Label { cost: from.cost + cost / (1.0 + problem.interest).powi(l as i32 + 1), built, path })
    }

    fn period(&self, label: &Label, l: usize) -> Option<Period> {
        let &(vertex, built) = label.path.get(l)?;
        self.operations[l][vertex][built].as_ref().map(|(_, period)| period.clone())
    }

    fn state(&self, label: &Label, improves: bool) -> State {
        let (path, period) = (
            label.path.iter().map(|stop| stop.0).collect(),
            self.period(label, label.path.len().saturating_sub(1)),
        );
        State { labels: self.least.clone(), path, period, improves }
    }

    fn caption(&self, label: &Label, improves: bool) -> String {
        let name = |l: usize| written(&self.problem.layers[l][label.path[l].0]);
        let l = label.path.len() - 1;
        let arc = format!(
            "From {} to {} in period {}",
            l.checked_sub(1).map_or("nothing".into(), name),
            name(l),
            l + 1
        );
        let links = match label.built.count_ones() {
            0 => String::new(),
            built => format!(", with {} built", count(built as usize, "link")),
        };
        match (label.cost.is_finite(), improves) {
            (false, _) => format!("{arc}{links}, the demand cannot be met."),
            (true, true) => format!("{arc}{links}, the total is {}: a new label.", num(label.cost)),
            (true, false) => {
                format!("{arc}{links}, the total is {}: no better than before.", num(label.cost))
            }
        }
    }
}

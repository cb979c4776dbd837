//! Sorting a permutation with as few reversals as possible.

mod check;
mod exact;
mod greedy;
mod sorting;
mod turn;
mod view;

use engine::{
    Change, Evidence, Group, Measure, Method, Outcome, PANES, Param, Picture, Preset, Problem, SEED,
    Settings, Status, Symbol, Topic, View, WorstCases, Yardstick,
};
use scene::{Action, Gesture};
use serde::Serialize;
use text::{InputError, count, lines};

use super::formats;
use super::keys::{BREAKPOINT, GENE, STRETCH};
use super::state::State;

pub struct Reversals {
    /// The permutation of 1 to n, framed by 0 and n + 1.
    order: Vec<usize>,
    /// The text before each gene and after the last, which an edit keeps.
    surroundings: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct Solution {
    /// The first and the last position of each, from 1.
    pub reversals: Vec<[usize; 2]>,
}

const MOST_GENES: usize = 200;
const GENES: Param = Param::integer("genes", "Genes", 2, MOST_GENES, 10).toolbar();
const SIZE: Param = Param::integer("size", "Size", 5, 10, 7).toolbar();

const SYMBOLS: &[Symbol] = &[
    Symbol::new(
        "gene",
        "One of the numbered things to be sorted. The grey 0 and the grey last number never move.",
    )
    .shown_as(GENE),
    Symbol::new(
        "reversal",
        "Turning a stretch of neighbouring genes round, so that its first becomes its last.",
    )
    .shown_as(STRETCH),
    Symbol::new("breakpoint", "A place between two genes whose numbers do not differ by 1.")
        .shown_as(BREAKPOINT),
    Symbol::new("b", "The number of breakpoints at the start."),
    Symbol::new(
        "falling strip",
        "A stretch between two breakpoints whose numbers go down. A single gene counts as one.",
    ),
    Symbol::new("trial reversal", "Working out how many breakpoints one reversal would leave."),
    Symbol::new("d", "The number of reversals that the search still allows itself.")
        .only(&["reversal-exact"]),
];

/// Whether the gene at `position` is not a neighbour of the one before it.
fn breaks(order: &[usize], position: usize) -> bool {
    order[position - 1].abs_diff(order[position]) != 1
}

fn breakpoints(order: &[usize]) -> Vec<usize> {
    (1..order.len()).filter(|&position| breaks(order, position)).collect()
}

/// The number of breakpoints after reversing positions `first` to `last`, if there are `before` now.
fn left_after(order: &[usize], before: usize, [first, last]: [usize; 2]) -> usize {
    let apart = |a: usize, b: usize| usize::from(order[a].abs_diff(order[b]) != 1);
    before + apart(first - 1, last) + apart(first, last + 1) - apart(first - 1, first) - apart(last, last + 1)
}

fn reversed(order: &[usize], [first, last]: [usize; 2]) -> Vec<usize> {
    let mut order = order.to_vec();
    order[first..=last].reverse();
    order
}

fn has_falling_strip(order: &[usize]) -> bool {
    (1..order.len() - 1)
        .any(|at| order[at] == order[at + 1] + 1 || (breaks(order, at) && breaks(order, at + 1)))
}

/// An order that has a breakpoint at all but two places at most.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let size = settings.integer(&SIZE);
    let mut order: Vec<usize> = (0..=size + 1).collect();
    while breakpoints(&order).len() < size - 1 {
        random.shuffle(&mut order[1..=size]);
    }
    write("problem = \"reversals\"\n", &order[1..=size])
}

fn write(preamble: &str, genes: &[usize]) -> String {
    format!("{preamble}{}\n", genes.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
}

impl Problem for Reversals {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "reversals",
        title: "Sorting by reversals",
        group: Group::Strings,
        summary: "Turn one order of genes into another by flipping as few stretches as you can.",
        extensions: &["reversals"],
        params: &[PANES],
        presets: &[
            Preset::file("six-genes", "Every pair broken", "problem = \"reversals\"\n3 1 5 2 6 4\n")
                .opens_with(&["reversal-greedy", "reversal-exact"]),
            Preset::file("rising", "Only rising strips", "problem = \"reversals\"\n3 4 1 2\n")
                .opens_with(&["reversal-greedy", "reversal-exact"]),
            Preset::generator("random", "A random order", &[GENES, SEED], |settings| {
                let mut genes: Vec<usize> = (1..=settings.integer(&GENES)).collect();
                settings.random().shuffle(&mut genes);
                write("problem = \"reversals\"\n", &genes)
            })
            .opens_with(&["reversal-greedy"]),
            Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise)
                .opens_with(&["reversal-greedy"]),
        ],
    };
    const METHODS: &'static [Method<Self>] = &[greedy::METHOD, exact::METHOD];
    const MEASURE: Measure = Measure::objective("Reversals");
    const WORK: &'static str = "trial reversal";
    const SYMBOLS: &'static [&'static [Symbol]] = &[SYMBOLS];
    const WORST_CASES: Option<WorstCases> = Some(super::worst_cases::REVERSALS);

    fn recognises(text: &str) -> bool {
        formats::is_about(text, "reversals")
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let (mut words, mut order) = (Vec::new(), vec![0]);
        for line in lines(text) {
            if line.text.trim_start().starts_with('#') {
                continue;
            }
            let field =
                line.text.split_once('=').filter(|(name, _)| name.trim().eq_ignore_ascii_case("problem"));
            if let Some((_, value)) = field {
                warnings.extend(formats::other_problem(line.part(value), "reversals"));
                continue;
            }
            for piece in line.text.split([' ', '\t', ',', ';']).filter(|piece| !piece.is_empty()) {
                words.push(line.part(piece));
                if words.len() > MOST_GENES {
                    return Err(line.part(piece).error("A permutation may have at most 200 numbers."));
                }
            }
        }
        let n = words.len();
        let mut surroundings = Vec::new();
        let mut read = 0;
        for word in words {
            let start = word.text.as_ptr().addr() - text.as_ptr().addr();
            surroundings.push(text[read..start].into());
            read = start + word.text.len();
            let gene = word.text.parse().ok().filter(|gene| *gene <= n && !order.contains(gene));
            order.push(gene.ok_or_else(|| {
                word.error(format!("Expected each of 1 to {n} once, but found {}.", word.quoted()))
            })?);
        }
        if n == 0 {
            return Err(InputError::at(1, 1, "Give a permutation, such as 3 4 1 2."));
        }
        order.push(n + 1);
        surroundings.push(text[read..].into());
        Ok(Self { order, surroundings })
    }

    fn default_method(&self) -> &'static str {
        if self.order.len() <= 12 { "reversal-exact" } else { "reversal-greedy" }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(&self.order, outcome)
    }

    fn question(&self) -> String {
        let genes = GENE.link(count(self.order.len() - 2, "gene"));
        format!("How few reversals, each turning one stretch round, will put {genes} in rising order?")
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        let reversals = count(outcome.objective? as usize, "reversal");
        (outcome.status == Status::Solved).then(|| format!("{reversals}, the fewest possible"))
    }

    fn yardstick(&self) -> Option<Yardstick> {
        let bound = Yardstick::Bound(breakpoints(&self.order).len().div_ceil(2) as f64);
        Some(exact::quickly(&self.order).map_or(bound, |optimum| Yardstick::Optimum(optimum as f64)))
    }

    fn values(&self, _: &View<Self>) -> Vec<(&'static str, String)> {
        vec![("b", breakpoints(&self.order).len().to_string())]
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(&self.order, super::view::focus(view))
    }

    /// A drag along the bars reverses that stretch of the starting order.
    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        let mut genes = self.order[1..self.order.len() - 1].to_vec();
        let [a, b] = [gesture.from, gesture.to].map(|at| (at.x as usize).clamp(1, genes.len()) - 1);
        genes[a.min(b)..=a.max(b)].reverse();
        let words = genes.iter().map(usize::to_string).chain([String::new()]);
        let text = self.surroundings.iter().zip(words).map(|(before, word)| before.clone() + &word).collect();
        (gesture.action == Action::Drag).then(|| Change::text(text))
    }

    fn state_bytes(&self) -> usize {
        500 + 8 * self.order.len() * self.order.len().min(sorting::HISTORY)
    }
}

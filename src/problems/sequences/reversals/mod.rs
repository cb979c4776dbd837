//! Sorting a permutation with as few reversals as possible.

mod methods;
mod view;

use engine::{
    Change, Evidence, Measure, Method, Outcome, Param, Picture, Preset, Problem, SEED, Settings, Topic, View,
    require,
};
use scene::{Action, Gesture};
use serde::Serialize;
use text::{InputError, lines};

use super::formats;
use super::state::State;

pub struct Reversals {
    /// The permutation of 1 to n, framed by 0 and n + 1.
    order: Vec<usize>,
    /// The comments and the problem's name, which an edit keeps.
    preamble: String,
}

#[derive(Clone, Serialize)]
pub struct Solution {
    /// The first and the last position of each, from 1.
    reversals: Vec<[usize; 2]>,
}

const MOST_GENES: usize = 200;
const GENES: Param = Param::integer("genes", "Genes", 2, MOST_GENES, 10).toolbar();

/// Whether the gene at `position` is not a neighbour of the one before it.
fn breaks(order: &[usize], position: usize) -> bool {
    order[position - 1].abs_diff(order[position]) != 1
}

fn breakpoints(order: &[usize]) -> Vec<usize> {
    (1..order.len()).filter(|&position| breaks(order, position)).collect()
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
        summary: "Turn one order of genes into another by flipping as few stretches as you can.",
        extensions: &["reversals"],
        params: &[],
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
        ],
    };
    const METHODS: &'static [Method<Self>] = &[methods::GREEDY, methods::EXACT];

    fn recognises(text: &str) -> bool {
        formats::is_about(text, "reversals")
    }

    fn parse(text: &str, _: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        let (mut preamble, mut words, mut order) = (String::new(), Vec::new(), vec![0]);
        for line in lines(text) {
            if line.text.trim_start().starts_with('#') || line.opens_with("problem") {
                preamble += &format!("{}\n", line.text);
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
        for word in words {
            let gene = word.text.parse().ok().filter(|gene| *gene <= n && !order.contains(gene));
            order.push(gene.ok_or_else(|| {
                word.error(format!("Expected each of 1 to {n} once, but found {}.", word.quoted()))
            })?);
        }
        if n == 0 {
            return Err(InputError::at(1, 1, "Give a permutation, such as 3 4 1 2."));
        }
        order.push(n + 1);
        Ok(Self { order, preamble })
    }

    fn default_method(&self) -> &'static str {
        if self.order.len() <= 12 { "reversal-exact" } else { "reversal-greedy" }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        let Some(Solution { reversals }) = &outcome.solution else { return Ok(Evidence::Valid) };
        let mut genes = self.order[1..self.order.len() - 1].to_vec();
        for &[first, last] in reversals {
            genes
                .get_mut(first.wrapping_sub(1)..last)
                .ok_or("a reversal lies outside the permutation.")?
                .reverse();
        }
        require(genes.is_sorted(), "the reversals do not sort the permutation.")?;
        require(outcome.objective == Some(reversals.len() as f64), "their number is not the one reported.")?;
        Ok(Evidence::Valid)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(&self.order, super::view::focus(view))
    }

    /// A drag along the bars reverses that stretch of the starting order.
    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        let mut genes = self.order[1..self.order.len() - 1].to_vec();
        let [a, b] = [gesture.from, gesture.to].map(|at| (at.x as usize).clamp(1, genes.len()) - 1);
        genes[a.min(b)..=a.max(b)].reverse();
        (gesture.action == Action::Drag).then(|| Change::text(write(&self.preamble, &genes)))
    }

    fn state_bytes(&self) -> usize {
        500 + 8 * self.order.len() * self.order.len().min(methods::HISTORY)
    }
}

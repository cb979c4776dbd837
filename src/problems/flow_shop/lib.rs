//! Scheduling jobs through two stages of parallel machines, so that the last one finishes early.

mod attempt;
mod check;
mod edit;
mod formats;
mod keys;
mod methods;
mod presets;
mod schedule;
mod search;
mod shop;
mod symbols;
#[cfg(test)]
mod tests;
mod tight;
mod view;
mod worst_cases;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, PANES,
    Param, Picture, Problem, Quantity, Settings, Status, Symbol, Topic, View, WorstCases, Yardstick,
};
use scene::Gesture;
use text::{InputError, count, digits, num, rich};

use self::formats::{Cells, Reading};
use self::schedule::{Solution, State};
use self::shop::Shop;

pub static FAMILY: Family = &[Entry::of::<FlowShop>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

/// A shop, with what several methods and the picture derive from it.
struct FlowShop {
    shop: Shop,
    /// The jobs in Johnson's order.
    order: Vec<usize>,
    /// The optimal makespan of the auxiliary shop.
    aux: f64,
    /// How many instances the text holds.
    instances: usize,
    /// Empty if the text names no jobs.
    names: Vec<String>,
    text: String,
    /// Where the jobs stand in the text, unless it is TOML.
    cells: Option<Cells>,
    optimum: OnceCell<Option<f64>>,
}

/// What `johnson` finds on several machines, and what `preemptive-exact` finds.
const AUXILIARY: Measure = Measure::new(Quantity::LowerBound, "Lower bound on the makespan");
const PREEMPTIVE: Measure = Measure::new(Quantity::LowerBound, "Makespan with preemption");

/// The nodes of a search that is quick enough to repeat at every drag.
const SHORT_SEARCH: usize = 60_000;

impl FlowShop {
    /// The name that the text gives to a job, or else its number.
    fn full_name(&self, job: usize) -> String {
        self.names.get(job).filter(|name| !name.is_empty()).cloned().unwrap_or_else(|| (job + 1).to_string())
    }

    /// What follows the word "job" in a sentence.
    fn name(&self, job: usize) -> String {
        let name = self.full_name(job);
        let rest = ["Job ", "job "].iter().find_map(|word| name.strip_prefix(word));
        rest.unwrap_or(&name).chars().take(24).collect()
    }

    /// The name, linked to the picture, after `word`: "job " or nothing.
    fn link(&self, word: &str, job: usize) -> String {
        keys::JOB.at(job).link(format_args!("{word}{}", rich::verbatim(self.name(job))))
    }

    /// max(aux, P), which no schedule can beat, even with preemption.
    fn lower_bound(&self) -> f64 {
        self.aux.max(self.shop.longest())
    }

    /// aux + (1 − 1/M) P, which CLS never exceeds.
    fn cls_bound(&self) -> f64 {
        self.aux + self.shop.slack() * self.shop.longest()
    }

    /// The optimum, if a short search proves it.
    fn optimum(&self) -> Option<f64> {
        *self.optimum.get_or_init(|| {
            let mut search = search::Search::new(self, SHORT_SEARCH);
            search.run(&mut |_, _| Ok(())).ok()?.then_some(search.makespan)
        })
    }
}

impl Problem for FlowShop {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "flow-shop",
        title: "Two-stage flow shop",
        group: Group::Planning,
        summary: "Stretch the bars of a Gantt chart, and watch a schedule built from both ends meet in the middle.",
        extensions: &["flowshop"],
        params: &[formats::MACHINES[0], formats::MACHINES[1], formats::INSTANCE, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Makespan");
    const WORK: &'static str = "job visit";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);
    const WORST_CASES: Option<WorstCases> = Some(worst_cases::CASES);

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let Reading { shop, names, instances, cells } = formats::read(text, settings, warnings)?;
        let order = shop.johnson_order();
        let aux = schedule::makespan(&shop.auxiliary(&order));
        Ok(Self { shop, order, aux, instances, names, text: text.into(), cells, optimum: OnceCell::new() })
    }

    fn default_method(&self) -> &'static str {
        if self.shop.machines == [1, 1] { "johnson" } else { "exact" }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(&self.shop, outcome, measure)
    }

    fn question(&self) -> String {
        let [first, second] = self.shop.machines.map(|machines| count(machines, "machine"));
        let jobs = keys::JOB.link(count(self.shop.jobs.len(), "job"));
        format!("How soon can {jobs} all pass through stage A ({first}) and then stage B ({second})?")
    }

    fn verdict(&self, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
        let time = digits(outcome.objective.filter(|_| outcome.status == Status::Solved)?, 7);
        match measure {
            AUXILIARY => Some(format!("No schedule ends before {time}")),
            PREEMPTIVE => Some(format!("Makespan {time}, if tasks may be interrupted")),
            _ => None,
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        Some(self.optimum().map_or(Yardstick::Bound(self.lower_bound()), Yardstick::Optimum))
    }

    fn guarantee(&self, method: &str, _: f64) -> Option<f64> {
        (method == "cls").then(|| self.cls_bound())
    }

    fn values(&self, view: &View<Self>) -> Vec<(&'static str, String)> {
        let [first, second] = self.shop.machines;
        let mut values = vec![
            ("m", first.to_string()),
            ("n", second.to_string()),
            ("M", first.max(second).to_string()),
            ("P", num(self.shop.longest())),
        ];
        if view.hides_answer() {
            return values;
        }
        values.push(("L", num(self.aux)));
        values.extend(self.optimum.get().copied().flatten().map(|optimum| ("OPT", num(optimum))));
        values
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        match (param.id == formats::INSTANCE.id, self.instances) {
            (false, _) => Options::AsDeclared,
            (true, 1) => Options::Hidden,
            (true, instances) => {
                Options::Numbered((1..=instances).map(|i| format!("Instance {i}")).collect())
            }
        }
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        formats::exports(self, solution)
    }

    fn state_bytes(&self) -> usize {
        // Steps share their lists of tasks.
        512
    }
}

//! The reader's own order of the jobs, or her whole schedule.

use engine::{Attempt, Change, Judgement, Picture, Settings};
use scene::{Action, Gesture};
use text::{Given, InputError, Word, count, digits};

use super::schedule::{Solution, makespan};
use super::shop::{A, B, STAGES, Task};
use super::{FlowShop, check, view};

/// The kinds of handle. The index of a placed task is twice the job plus the stage.
pub const WAITING: &str = "waiting";
pub const PLACED: &str = "placed";
pub const MOVES: [&str; 3] = ["Earlier", "Later", "Remove"];

/// The share of the makespan by which printed times may be off.
const PRINTED: f64 = 1e-6;
const LATEST: f64 = 1e18;
const MOST_NAMED: usize = 12;

struct Plan<'a> {
    problem: &'a FlowShop,
    settings: &'a Settings,
    /// The jobs as they enter stage A. Some may be missing.
    order: Vec<usize>,
    tasks: Vec<Task>,
}

/// An order is turned into a schedule: each job takes the machine that is free first, and stage B serves first come.
pub fn read<'a>(
    problem: &'a FlowShop,
    text: &str,
    settings: &'a Settings,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let jobs = problem.shop.jobs.len();
    if let Some(tasks) = read_tasks(problem, &given)? {
        let mut starts = vec![f64::INFINITY; jobs];
        tasks.iter().for_each(|task| starts[task.job] = starts[task.job].min(task.start));
        let mut order = problem.shop.sorted_by(&|job| starts[job]);
        order.retain(|&job| starts[job].is_finite());
        return Ok(Box::new(Plan { problem, settings, order, tasks }));
    }
    let mut order = Vec::new();
    let mut is_listed = vec![false; jobs];
    for word in given.words("order")? {
        let job = read_job(problem, word, given.rows().is_some())?;
        if std::mem::replace(&mut is_listed[job], true) {
            return Err(word.error(format!("Job {} stands in the order twice.", word.quoted())));
        }
        order.push(job);
    }
    if given.is_blank() && jobs > view::MOST_QUEUED {
        order = (0..jobs).collect();
    }
    Ok(Box::new(Plan { problem, settings, tasks: problem.shop.first_come(&order), order }))
}

/// JSON counts the jobs from 1. A table may use their names.
fn read_job(problem: &FlowShop, word: Word, may_be_named: bool) -> Result<usize, InputError> {
    let named = problem.names.iter().filter(|_| may_be_named).position(|name| name == word.text);
    named.map_or_else(|| word.place("job", 1, problem.shop.jobs.len()), Ok)
}

/// `None` if only an order is given.
fn read_tasks(problem: &FlowShop, given: &Given) -> Result<Option<Vec<Task>>, InputError> {
    const COLUMNS: [&str; 4] = ["machine", "job", "start", "end"];
    let task = |stage: usize, machine: Word, record: &[Word]| {
        Ok(Task {
            stage,
            machine: machine.place("machine", 1, problem.shop.machines[stage])?,
            job: read_job(problem, record[1], given.rows().is_some())?,
            start: record[2].number_within(LATEST)?,
            end: record[3].number_within(LATEST)?,
        })
    };
    let mut tasks = Vec::new();
    if given.has("a") {
        for (stage, field) in [(A, "a"), (B, "b")] {
            for record in given.records(field, &COLUMNS)? {
                tasks.push(task(stage, record[0], &record)?);
            }
        }
    } else if given.rows().and_then(<[_]>::first).is_some_and(|heading| heading[0].is_any(&["machine"])) {
        for record in given.records("", &COLUMNS)? {
            let name = record[0];
            let parts =
                [A, B].into_iter().find_map(|stage| Some((stage, name.text.strip_prefix(STAGES[stage])?)));
            let (stage, number) =
                parts.ok_or_else(|| name.error("A machine has a name such as A1 or B2."))?;
            tasks.push(task(stage, name.part(number), &record)?);
        }
    } else {
        return Ok(None);
    }
    Ok(Some(tasks))
}

impl Attempt for Plan<'_> {
    fn judge(&self) -> Judgement {
        let Self { problem, order, tasks, .. } = self;
        let objective = makespan(tasks);
        let waiting = problem.shop.jobs.len() - order.len();
        let solution = Solution::new(order, tasks, 0.0);
        let checked = check::check_slots(&problem.shop, &solution, objective, PRINTED * (1.0 + objective));
        let time = digits(objective, 7);
        let remark = match &checked {
            _ if order.is_empty() => {
                "Choose the order in which the jobs enter stage A, so that the last one leaves stage B early."
                    .into()
            }
            _ if waiting > 0 => format!(
                "So far the work ends at {time}, and {} still waiting.",
                count(waiting, "job is|jobs are")
            ),
            Err(fault) => format!("This is no schedule: {fault}"),
            Ok(()) if order.len() > MOST_NAMED => format!("Your schedule has makespan {time}."),
            Ok(()) => {
                let names: Vec<String> = order.iter().map(|&job| problem.link("", job)).collect();
                format!("Your order {} gives makespan {time}.", names.join(", "))
            }
        };
        Judgement { is_valid: checked.is_ok(), objective, remark }
    }

    fn picture(&self) -> Picture {
        view::attempt(self.problem, &self.tasks, self.settings)
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut order = self.order.clone();
        if gesture.kind == WAITING && gesture.action == Action::Click {
            let is_waiting = gesture.index < self.problem.shop.jobs.len() && !order.contains(&gesture.index);
            order.extend(is_waiting.then_some(gesture.index));
        } else if gesture.kind == PLACED {
            let job = gesture.index / 2;
            let place = order.iter().position(|&listed| listed == job)?;
            order.remove(place);
            let is_passed = |task: &&Task| {
                task.stage == gesture.index % 2
                    && task.job != job
                    && task.start.midpoint(task.end) < gesture.to.x
            };
            let new_place = match gesture.command() {
                Some(command) if command == MOVES[0] => Some(place.saturating_sub(1)),
                Some(command) if command == MOVES[1] => Some(place + 1),
                Some(_) => None,
                None if gesture.action == Action::Drag => Some(self.tasks.iter().filter(is_passed).count()),
                None => return None,
            };
            if let Some(place) = new_place {
                order.insert(place.min(order.len()), job);
            }
        } else {
            return None;
        }
        let numbers: Vec<usize> = order.iter().map(|job| job + 1).collect();
        Some(Change::solution(format!("{{\"order\": {numbers:?}}}")))
    }
}

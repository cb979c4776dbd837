//! Verifies a schedule from the instance alone.

use std::collections::VecDeque;

use engine::{Evidence, Measure, Outcome, Status, require};

use super::schedule::{Slot, Solution};
use super::shop::Shop;
use super::{AUXILIARY, PREEMPTIVE};

/// The search for a shorter schedule takes this many jobs, and gives up after placing this many tasks.
const MAX_SEARCHED: usize = 8;
const MAX_PLACINGS: usize = 500_000;

pub fn check(shop: &Shop, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
    require(
        !matches!(outcome.status, Status::Infeasible | Status::Unbounded),
        "a best schedule always exists.",
    )?;
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else {
        return Err("there is no schedule.".into());
    };
    require(objective.is_finite(), "the makespan is not a number.")?;
    require(solution.preemptive == (measure == PREEMPTIVE), "the schedule is of the wrong kind.")?;
    // A preemptive schedule comes from a linear program, which is less exact than a sum.
    const LP_ACCURACY: f64 = 1e-6;
    const SUM_ACCURACY: f64 = 1e-9;
    let tolerance = (1.0 + objective) * if solution.preemptive { LP_ACCURACY } else { SUM_ACCURACY };
    let mut order = solution.order.clone();
    order.sort_unstable();
    require(order.into_iter().eq(1..=shop.jobs.len()), "the order does not list each job once.")?;
    require(solution.bound <= objective + tolerance, "the lower bound exceeds the makespan.")?;

    if measure == AUXILIARY {
        let found = merged_makespan(shop, solution.order.iter().map(|job| shop.jobs[job - 1]));
        require((found - objective).abs() <= tolerance, "the order does not give that makespan.")?;
        require(
            objective <= merged_optimum(shop) + tolerance,
            "another order gives less, so this is no bound.",
        )?;
        return Ok(Evidence::Recomputed);
    }
    check_slots(shop, solution, objective, tolerance)?;
    if outcome.status != Status::Solved {
        return Ok(Evidence::Valid);
    }

    let bound = shop.jobs.iter().map(|[a, b]| a + b).fold(merged_optimum(shop), f64::max);
    let is_whole = !solution.preemptive && shop.jobs.iter().flatten().all(|time| time.fract() == 0.0);
    if objective <= if is_whole { (bound - tolerance).ceil().max(bound) } else { bound } + tolerance {
        return Ok(Evidence::Certificate);
    } else if shop.jobs.len() > MAX_SEARCHED {
        return Ok(Evidence::Valid);
    }
    let mut search = Rival::new(shop, objective - tolerance);
    require(!search.finds_schedule(0, search.everyone()), "a shorter schedule exists.")?;
    Ok(if search.placings < MAX_PLACINGS && !solution.preemptive {
        Evidence::Recomputed
    } else {
        Evidence::Valid
    })
}

/// The makespan of jobs in this order, if each stage is one machine as fast as all its own together.
fn merged_makespan(shop: &Shop, jobs: impl Iterator<Item = [f64; 2]>) -> f64 {
    let (mut handed, mut last) = (0.0, 0.0_f64);
    for [a, b] in jobs {
        handed += a / shop.machines[0] as f64;
        last = last.max(handed) + b / shop.machines[1] as f64;
    }
    last
}

/// Johnson's rule as he stated it: the job with the shortest task left goes first if that task is at A, or else last.
fn merged_optimum(shop: &Shop) -> f64 {
    let [m, n] = shop.machines.map(|machines| machines as f64);
    let mut jobs = shop.jobs.clone();
    jobs.sort_by(|x, y| (y[0] / m).min(y[1] / n).total_cmp(&(x[0] / m).min(x[1] / n)));
    // From the middle of the order outwards.
    let mut order = VecDeque::new();
    for [a, b] in jobs {
        if a / m <= b / n { order.push_front([a, b]) } else { order.push_back([a, b]) }
    }
    merged_makespan(shop, order.into_iter())
}

pub fn check_slots(shop: &Shop, solution: &Solution, objective: f64, tolerance: f64) -> Result<(), String> {
    let mut last = 0.0_f64;
    let mut job_free = vec![0.0f64; shop.jobs.len()];
    for (stage, slots) in [&solution.a, &solution.b].into_iter().enumerate() {
        require(solution.preemptive || slots.len() == shop.jobs.len(), "a task is split or missing.")?;
        let mut slots = slots.clone();
        slots.sort_by(|x, y| (x.start + x.end).total_cmp(&(y.start + y.end)));
        let (mut machine_free, mut done) = (vec![0.0f64; shop.machines[stage]], vec![0.0; shop.jobs.len()]);
        for Slot { job, machine, start, end } in slots {
            let machine = machine_free.get_mut(machine.wrapping_sub(1)).ok_or("a machine does not exist.")?;
            let ready = job_free.get_mut(job.wrapping_sub(1)).ok_or("a job does not exist.")?;
            require(start <= end + tolerance && end.is_finite(), "a task ends before it starts.")?;
            require(start + tolerance >= *machine, "a machine runs two tasks at once.")?;
            require(start + tolerance >= *ready, "a job starts before its earlier work has ended.")?;
            (*machine, *ready, last) = (end, end, last.max(end));
            done[job - 1] += end - start;
        }
        let is_complete =
            done.iter().zip(&shop.jobs).all(|(done, job)| (done - job[stage]).abs() <= tolerance);
        require(is_complete, "a task has the wrong length.")?;
    }
    require((last - objective).abs() <= tolerance, "the schedule does not end at the makespan.")
}

/// Tries every order at stage A and then at stage B, each task going to the machine that is free first.
struct Rival<'a> {
    shop: &'a Shop,
    deadline: f64,
    free: [Vec<f64>; 2],
    /// When each job has left stage A.
    ready: Vec<f64>,
    placings: usize,
}

impl<'a> Rival<'a> {
    fn new(shop: &'a Shop, deadline: f64) -> Self {
        let free = shop.machines.map(|machines| vec![0.0; machines.min(shop.jobs.len())]);
        Self { shop, deadline, free, ready: vec![0.0; shop.jobs.len()], placings: 0 }
    }

    fn everyone(&self) -> u32 {
        (1 << self.shop.jobs.len()) - 1
    }

    /// Whether the jobs in the set `left` can pass this stage, and all of them the next, before the deadline.
    fn finds_schedule(&mut self, stage: usize, left: u32) -> bool {
        if left == 0 {
            return stage == 1 || self.finds_schedule(1, self.everyone());
        }
        let (shop, free) = (self.shop, &self.free[stage]);
        let machine =
            (0..free.len()).fold(0, |best, other| if free[other] < free[best] { other } else { best });
        let opens = free[machine];
        let jobs = (0..shop.jobs.len()).filter(|job| left >> job & 1 == 1);
        let start = |ready: f64| if stage == 0 { opens } else { opens.max(ready) };
        let is_late = |job: usize| {
            start(self.ready[job]) + shop.jobs[job][stage..].iter().sum::<f64>() >= self.deadline
        };
        if self.placings >= MAX_PLACINGS || jobs.clone().any(is_late) {
            return false;
        }
        for job in jobs {
            self.placings += 1;
            self.free[stage][machine] = start(self.ready[job]) + shop.jobs[job][stage];
            if stage == 0 {
                self.ready[job] = self.free[stage][machine];
            }
            if self.finds_schedule(stage, left & !(1 << job)) {
                return true;
            }
        }
        self.free[stage][machine] = opens;
        false
    }
}

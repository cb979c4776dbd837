//! Verifies a schedule from the instance alone.

use engine::{Outcome, require};

use super::schedule::{Slot, Solution};
use super::shop::Shop;

pub fn check(shop: &Shop, outcome: &Outcome<Solution>) -> Result<(), String> {
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else { return Ok(()) };
    let tolerance = (1.0 + objective) * if solution.preemptive { 1e-6 } else { 1e-9 };
    let mut order = solution.order.clone();
    order.sort_unstable();
    require(order.into_iter().eq(1..=shop.jobs.len()), "the order does not list each job once.")?;
    require(solution.bound <= objective + tolerance, "the lower bound exceeds the makespan.")?;

    // With no slots, the result is the makespan of the auxiliary shop.
    let mut last = 0.0f64;
    if solution.a.is_empty() && !solution.preemptive {
        let mut handed = 0.0;
        for [a, b] in solution.order.iter().map(|job| shop.jobs[job - 1]) {
            handed += a / shop.machines[0] as f64;
            last = last.max(handed) + b / shop.machines[1] as f64;
        }
        return require((last - objective).abs() <= tolerance, "the order does not give that makespan.");
    }

    let mut job_free = vec![0.0f64; shop.jobs.len()];
    for (stage, slots) in [&solution.a, &solution.b].into_iter().enumerate() {
        require(solution.preemptive || slots.len() == shop.jobs.len(), "a task is split or missing.")?;
        let mut slots = slots.clone();
        slots.sort_by(|x, y| (x.start + x.end).total_cmp(&(y.start + y.end)));
        let (mut machine_free, mut done) = (vec![0.0f64; shop.machines[stage]], vec![0.0; shop.jobs.len()]);
        for Slot { job, machine, start, end } in slots {
            let machine = machine_free.get_mut(machine.wrapping_sub(1)).ok_or("a machine does not exist.")?;
            let ready = job_free.get_mut(job.wrapping_sub(1)).ok_or("a job does not exist.")?;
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

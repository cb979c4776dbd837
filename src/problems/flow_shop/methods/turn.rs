//! The reader's turn in Johnson's rule.

use engine::Turn;
use text::{count, num, rich};

use super::TIE;
use crate::keys::{JOB, REFUSED};
use crate::schedule::{Kind, makespan};
use crate::shop::{A, B};
use crate::{FlowShop, State};

/// With more jobs, the cost of each wrong move is not worked out.
const MOST_COSTED: usize = 40;

/// The jobs that are not yet in the `order`. Any that ranks with the rule's `first` will do.
pub fn offer_jobs(turn: &mut Turn<FlowShop>, problem: &FlowShop, order: &[usize], first: usize, kind: Kind) {
    let shop = &problem.shop;
    let waiting = || (0..shop.jobs.len()).filter(|job| !order.contains(job));
    let early = waiting().filter(|&job| shop.is_early(job)).count();
    for job in waiting() {
        let label = format!("job {}", rich::verbatim(problem.name(job)));
        let option = turn.offer(job, JOB.at(job), format!("job {}", job + 1), label);
        if let Some(objection) = objection(problem, job, first, early) {
            option.refuse(objection + &delay(problem, order, job));
        }
    }
    turn.hint(|| match early {
        0 => "Every waiting job has p > q. Leave the short tasks at stage B for the end: take the greatest q.".into(),
        _ => format!(
            "Compare each job's upper bar p with its lower bar q. You will find {} with p ≤ q; take the least p there.",
            count(early, "job")
        ),
    });
    let refused = turn.attempt();
    turn.show(|| State::whole(&shop.auxiliary(order)).of_kind(kind).refusing(refused));
}

/// Why `job` ranks behind `first`, while so many `early` jobs wait.
fn objection(problem: &FlowShop, job: usize, first: usize, early: usize) -> Option<String> {
    let shop = &problem.shop;
    let [p, q] = shop.fast(job).map(num);
    let [least_p, greatest_q] = shop.fast(first).map(num);
    let is_tied = |stage: usize| shop.jobs[job][stage] == shop.jobs[first][stage];
    match (shop.is_early(first), shop.is_early(job)) {
        (true, false) => {
            Some(format!("it has p = {p} > q = {q}, so it must wait for {} with p ≤ q.", count(early, "job")))
        }
        (true, true) => (!is_tied(A))
            .then(|| format!("it has p = {p}, but another job with p ≤ q has only p = {least_p}.")),
        (false, _) => (!is_tied(B)).then(|| {
            format!("all the jobs left have p > q, so the greatest q goes first. It has q = {q}, and another has {greatest_q}.")
        }),
    }
}

/// What it would cost to take `job` now and the others by the rule, as a further sentence.
fn delay(problem: &FlowShop, order: &[usize], job: usize) -> String {
    if problem.order.len() > MOST_COSTED {
        return String::new();
    }
    let mut whole = [order, &[job]].concat();
    whole.extend(problem.order.iter().filter(|&&other| other != job && !order.contains(&other)));
    let delay = makespan(&problem.shop.auxiliary(&whole)) - problem.aux;
    let taking = REFUSED.link("Taking it now");
    match delay > TIE * problem.aux {
        true => format!(" {taking} would add {} to the makespan.", num(delay)),
        false => format!(" {taking} happens to cost nothing, but only the rule is always safe."),
    }
}

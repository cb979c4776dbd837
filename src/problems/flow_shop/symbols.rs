//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{JOB, MAKESPAN};
use super::methods::MAKESPAN_SO_FAR;

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("makespan", "The time at which the last job is finished.")
        .measured_by(&MAKESPAN_SO_FAR)
        .shown_as(MAKESPAN),
    Symbol::new("task", "One job's work at one stage, drawn as a bar.").shown_as(JOB),
    Symbol::new("A", "The first stage. Its machines are A1, A2 and so on."),
    Symbol::new("B", "The second stage. A job may start there once it has ended at the first."),
    Symbol::new("a", "The time that a job needs at the first stage."),
    Symbol::new("b", "The time that a job needs at the second stage."),
    Symbol::new("m", "The number of machines at the first stage."),
    Symbol::new("n", "The number of machines at the second stage."),
    Symbol::new("M", "The greater of m and n."),
    Symbol::new("p", "A job's time at the first stage if all its machines could share it: a/m."),
    Symbol::new("q", "A job's time at the second stage if all its machines could share it: b/n."),
    Symbol::new("Johnson's order", "First the jobs with p ≤ q, by rising p; then the others, by falling q."),
    Symbol::new(
        "merged shop",
        "An easier shop, in which the machines of each stage work as one fast machine.",
    ),
    Symbol::new("L", "The least makespan of the merged shop. No real schedule is shorter."),
    Symbol::new("P", "The longest time a + b that one job needs. No schedule is shorter."),
    Symbol::new("OPT", "The optimum: the least makespan of any schedule."),
    Symbol::new(
        "job visit",
        "One look at a job: to compare it with another, to try it on a machine, or to bound a search. An entry of a linear program counts as one.",
    ),
    Symbol::new("ε", "In the worst case, the small scale of the times at the second stage."),
    Symbol::new("load", "The total time of the tasks that a machine has been given.")
        .only(&["cls", "mjo", "sortb", "exact"]),
    Symbol::new("r", "When a job ends at the first stage.").only(&["cls"]),
    Symbol::new("s", "How long before the very end a job starts at the second stage.").only(&["cls"]),
    Symbol::new(
        "critical job",
        "A job of greatest r + s. It goes from one stage to the next without waiting.",
    )
    .only(&["cls"]),
    Symbol::new("preemption", "Interrupting a task, to go on with it later or on another machine.")
        .only(&["preemptive-exact"]),
];

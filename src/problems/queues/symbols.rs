//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{DUAL_QUEUE, GATE, MARKER, SERVER, TAGGED_JOB};

const TAGGED: &[&str] = &["tagged-admission", "tagged-scheduling", "tagged-joint"];
const LADDERS: &[&str] = &["approx-admission", "approx-scheduling", "approx-joint"];
const TABLES: &[&str] = &["book-tables"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("λ", "The arrival rate: how many jobs come in a unit of time, on average."),
    Symbol::new("μᵢ", "How many jobs server i finishes in a unit of time, while it is busy.")
        .shown_as(SERVER),
    Symbol::new("μ", "The sum of the servers' rates."),
    Symbol::new("s", "The number of servers."),
    Symbol::new("ρ", "The load λ/μ. Above 1, jobs come faster than they can be served."),
    Symbol::new("r", "The reward for each finished job."),
    Symbol::new("c", "The holding cost: what each job that is present costs in a unit of time."),
    Symbol::new(
        "β",
        "The discount rate: how fast later money loses its worth. At 0, the long-run average counts.",
    ),
    Symbol::new("n", "The gate: a newcomer who finds n jobs is turned away.").shown_as(GATE),
    Symbol::new("m", "The marker: the slow server starts once more than m jobs are present.")
        .shown_as(MARKER),
    Symbol::new("threshold", "A number of jobs at which the rule changes: the gate n or the marker m."),
    Symbol::new("policy", "Any rule for admitting jobs and using servers. It need not have thresholds."),
    Symbol::new("profit rate", "Rewards less holding costs, in a unit of time, over the long run."),
    Symbol::new(
        "dual",
        "The same queue in reverse order: a newcomer goes first, and the oldest job is expelled.",
    )
    .shown_as(DUAL_QUEUE),
    Symbol::new("tagged job", "One job that we follow in the dual queue, as newer ones push past it.")
        .shown_as(TAGGED_JOB),
    Symbol::new(
        "equation",
        "The unit of work: solving for one state of a queue. A formula or a simulated event counts as one.",
    ),
    Symbol::new("V", "A place's value to the tagged job: its expected reward less its holding costs.")
        .only(TAGGED),
    Symbol::new("k", "A place in the queue, counted from its head.").only(&[
        "approx-admission",
        "approx-scheduling",
        "approx-joint",
        "selfish-fcfs",
    ]),
    Symbol::new(
        "G",
        "G(k) = k + (k − 1)x + … + x^(k−1): the wait from place k for each success, in service times.",
    )
    .only(LADDERS),
    Symbol::new("x", "How many newcomers push a job back for each departure that moves it up.").only(LADDERS),
    Symbol::new("level", "The longest wait that is still worth it, in service times.").only(LADDERS),
    Symbol::new("gambler's ruin", "A random walk between two ends. Here they are service and expulsion.")
        .only(LADDERS),
    Symbol::new("h", "A state's relative value: how much more it earns in future than a fixed state does.")
        .only(&["policy-iteration"]),
    Symbol::new("γ", "The slow server's rate as a share of the fast one's.").only(TABLES),
    Symbol::new("L", "The mean number of jobs present.").only(TABLES),
];

//! The simplex-active-set method (Rockafellar and Sun, Algorithm 2.2): reach a quasi-optimal point, leave it downhill,
//! and repeat. No such point returns, so it ends. Without them it is the convex simplex method, which may not.

use engine::{About, Method, Param, Source, always};

use super::{
    BEGIN, DEGENERATE, DESCEND, FINISH, LINEAR, NEWTON, PIVOT, QUASI, REPAIR, REPEAT, run_from_start,
};
use crate::{Monotropic, START};

pub const DESCENTS: Param = Param::integer("descents", "Descents per round", 1, 20, 1)
    .help("How many directions are followed between quasi-optimal points. The authors' code used 5.");

pub const MAIN: Method<Monotropic> = Method {
    about: About {
        id: "simplex-active-set",
        title: "Simplex-active-set",
        family: "The whole method",
        idea: "Find the best point with the variables on breakpoints held, then let one of them go downhill.",
        source: Source::Book(15),
        listing: &[BEGIN, REPAIR, REPEAT, PIVOT, LINEAR, NEWTON, QUASI, DEGENERATE, DESCEND, FINISH],
        params: &[DESCENTS, START],
        max_steps: 1_000_000,
    },
    applies: always,
    run: |problem, settings, trace| {
        let descents = settings.integer(&DESCENTS);
        run_from_start(problem, settings, trace, &DESCEND, &|simplex, watch| {
            Err(simplex.solve(descents, watch))
        })
    },
};

pub const CONVEX_SIMPLEX: Method<Monotropic> = Method {
    about: About {
        id: "convex-simplex",
        title: "Convex simplex",
        family: "Standard methods",
        idea: "Follow one elementary direction after another, with no Newton steps. It can zigzag without end.",
        source: Source::Standard,
        listing: &[BEGIN, REPAIR, REPEAT, DEGENERATE, DESCEND, FINISH],
        params: &[START],
        max_steps: 500,
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &DESCEND, &|simplex, watch| {
            loop {
                simplex.descend(watch)?;
            }
        })
    },
};

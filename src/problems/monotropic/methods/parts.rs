//! Each part of the simplex-active-set method, run once from the start so that it can be studied alone.

use engine::{About, Line, Method, Source, always};

use super::{
    BEGIN, DEGENERATE, DESCEND, FINISH, LINEAR, NEWTON, ONE_SEARCH, PIVOT, Pause, QUASI, REPAIR, UNTIL_QUASI,
    WHILE_BLOCKED, WHOLE_SEARCH, run_from_start,
};
use crate::simplex::Phase;
use crate::{Monotropic, START};

const LOWER: Line =
    Line::new("Lower", "the errors by descents along elementary directions, as for any cost").indented();
const CONCLUDE: Line =
    Line::new("Conclude", "if an error remains, its prices prove that no point is feasible").indented();

const PART: About = About {
    id: "",
    title: "",
    family: "One part at a time",
    idea: "",
    source: Source::Book(15),
    listing: &[],
    params: &[START],
    max_steps: 1_000_000,
};

pub const PHASE_ONE: Method<Monotropic> = Method {
    about: About {
        id: "phase-one",
        title: "Phase one",
        idea: "Give each equation an error variable, and drive the errors to zero with the method itself.",
        source: Source::Reconstruction(15),
        listing: &[BEGIN, REPAIR, LOWER, CONCLUDE, FINISH],
        ..PART
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &DESCEND, &|_, _| Ok(Pause::after("This point is feasible")))
    },
};

pub const QUASI_OPTIMAL: Method<Monotropic> = Method {
    about: About {
        id: "quasi-optimal",
        title: "Quasi-optimal point",
        idea: "Minimise over the free variables, holding each one that reaches a breakpoint.",
        listing: &[BEGIN, REPAIR, UNTIL_QUASI, PIVOT, LINEAR, NEWTON, QUASI, FINISH],
        ..PART
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &DESCEND, &|simplex, watch| {
            simplex.quasi_optimal(watch)?;
            Ok(Pause::after("No move of the free variables alone lowers it"))
        })
    },
};

pub const DESCENT_DIRECTION: Method<Monotropic> = Method {
    about: About {
        id: "descent-direction",
        title: "Descent direction",
        idea: "Pivot until an elementary direction leads downhill, or the prices prove that none does.",
        listing: &[BEGIN, REPAIR, WHILE_BLOCKED, DEGENERATE, FINISH],
        ..PART
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &DESCEND, &|simplex, watch| {
            Ok(Pause { remark: "It falls along", heading: simplex.descent_direction(watch)? })
        })
    },
};

pub const ONE_PIECE: Method<Monotropic> = Method {
    about: About {
        id: "one-piece-search",
        title: "One-piece search",
        idea: "Go downhill to the lowest point of the ray or to the first breakpoint, whichever comes first.",
        listing: &[BEGIN, REPAIR, WHILE_BLOCKED, DEGENERATE, ONE_SEARCH, FINISH],
        ..PART
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &ONE_SEARCH, &|simplex, watch| {
            let y = simplex.descent_direction(watch)?;
            simplex.search(&y, Phase::Descent, watch)?;
            Ok(Pause::after("One search goes no further"))
        })
    },
};

pub const MULTI_PIECE: Method<Monotropic> = Method {
    about: About {
        id: "multi-piece-search",
        title: "Multi-piece search",
        idea: "Cross one breakpoint after another for as long as the ray leads downhill.",
        listing: &[BEGIN, REPAIR, WHILE_BLOCKED, DEGENERATE, ONE_SEARCH, WHOLE_SEARCH, FINISH],
        ..PART
    },
    applies: always,
    run: |problem, settings, trace| {
        run_from_start(problem, settings, trace, &ONE_SEARCH, &|simplex, watch| {
            simplex.descend(watch)?;
            Ok(Pause::after("This is the lowest point of the ray"))
        })
    },
};

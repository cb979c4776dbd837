//! Quadratic convergence with one linear system per iteration. The classical method alternates a predictor and a
//! corrector, and squares μ once per pair. Luo and Ye blend the two directions into one, aimed at C μ², and fall
//! back on the pair whenever a test says that the blend would leave the neighbourhood of the path.
//!
//! Source: Luo and Ye, "A Genuine Quadratically Convergent Polynomial Interior Point Algorithm for Linear
//! Programming", Algorithms 1 and 2 and the end of section 4. Departures: γ is C μ, as in its analysis, not the
//! printed C μ²; a large program, or one without a central path, is solved through its self-dual embedding.

mod iteration;
mod picture;

use std::rc::Rc;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};
use text::count;

use self::iteration::{Blend, Runner};
use super::barrier::{self, Ending, Room};
use crate::path::{CentralPath, Embedding, landed};
use crate::program::Conclusion;
use crate::{Lp, Solution};

const WIDE: Param = Param::number("alpha", "Neighbourhood α", 0.01, 0.5, 0.5)
    .help("How far a predictor may stray from the path. Use 0.09 for a fair race with Luo and Ye's method.");
const NARROW: Param = Param::number("thin-alpha", "Neighbourhood α", 0.01, 0.099, 0.09)
    .help("How far a step may stray from the path. The proofs need less than 0.1.");
const C: Param = Param::number("c", "Constant C", 0.1, 1e6, 100.0)
    .help("A combined step aims at C μ². Too small a C fails the test for ever; a large one gains little at first.")
    .toolbar();
const MU0: Param = Param::automatic("mu0", "Starting μ", 1e-6, 1e9)
    .help("Where on the central path a run begins. By default 1, or more for a program with large numbers.");
const AS_PRINTED: Param = Param::flag("as-printed", "γ = C μ², as printed", false)
    .help("Runs the misprint, under which the iterates leave the neighbourhood.");

const START: Line = Line::new("Start", "on the central path");
const COMBINE: Line = Line::new("Combine", "if C μ < 0.9, aim at C μ², and step if the test allows");
const PREDICT: Line = Line::new("Predict", "aim at μ = 0, as far as the neighbourhood α allows").fine();
const CORRECT: Line = Line::new("Correct", "one Newton step back to within α/2 of the path");
const FINISH: Line = Line::new("Finish", "repeat until μ is negligible");

/// With more equations than this, finding a central start is most of the work, so the embedding supplies one.
const MAX_DIRECT: usize = 10;

pub const MIZUNO_TODD_YE: Method<Lp> = Method {
    about: About {
        id: "mty-predictor-corrector",
        title: "Mizuno-Todd-Ye",
        family: "Quadratic convergence",
        idea: "Predict to the edge of a neighbourhood and correct once: the digits double every two solves.",
        source: Source::Book(12),
        listing: &[START, PREDICT, CORRECT, FINISH],
        params: &[WIDE, MU0],
        max_steps: 3000,
    },
    applies: |lp, _| barrier::fits(lp, 250, 2000),
    run: |lp, settings, trace| run(lp, settings, trace, Blend::Never),
};

pub const LUO_YE: Method<Lp> = Method {
    about: About {
        id: "luo-ye",
        title: "Luo-Ye",
        idea: "Blend predictor and corrector into one direction, so that the digits double with every solve.",
        listing: &[START, COMBINE, PREDICT, CORRECT, FINISH],
        params: &[C, NARROW, MU0, AS_PRINTED],
        ..MIZUNO_TODD_YE.about
    },
    run: |lp, settings, trace| {
        run(lp, settings, trace, if settings.flag(&AS_PRINTED) { Blend::AsPrinted } else { Blend::Fixed })
    },
    ..MIZUNO_TODD_YE
};

pub const ADAPTIVE: Method<Lp> = Method {
    about: About {
        id: "luo-ye-adaptive",
        title: "Luo-Ye, adaptive",
        idea: "Find the constant C on the way, by doubling it whenever a combined step is refused.",
        params: &[NARROW, MU0],
        ..LUO_YE.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Blend::Adaptive),
    ..MIZUNO_TODD_YE
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>, blend: Blend) -> Result<Outcome<Solution>, Stop> {
    let mut form = lp.standard().clone();
    form.weights.fill(1.0);
    let unit = 10f64.powf((form.typical_r / 9.99).log10().floor()).max(1.0);
    let mu0 = settings.chosen(&MU0).unwrap_or(unit);
    let path = (form.b.len() <= MAX_DIRECT).then(|| CentralPath::find(&form, Some(mu0), &[])).flatten();
    let embedding = path.is_none().then(|| Embedding::new(&form));
    let (problem, start) = match (&path, &embedding) {
        (Some(path), _) => (path.trajectory(&form).problem, path.start.clone()),
        (_, Some(embedding)) => (embedding.trajectory().problem, embedding.start(1)?),
        _ => return Err(barrier::overflow()),
    };
    let z = start.point().clone();
    let room = path.as_ref().and(Room::open(lp)).filter(Room::is_drawn).map(|mut room| {
        room.start = form.values(&z);
        Rc::new(room)
    });
    let mut runner = Runner {
        alpha: settings.number(if blend == Blend::Never { &WIDE } else { &NARROW }),
        c: if blend == Blend::Adaptive { z.x.len() as f64 } else { settings.number(&C) },
        embedding: embedding.as_ref(),
        floor: if path.is_some() { 1e-12 * unit } else { 1e-15 },
        factorisations: 0,
        lp,
        problem,
        room,
        blend,
        z,
    };

    runner.start(trace)?;
    let conclusion = loop {
        let Some(tangent) = runner.tangent() else { break None };
        if let Some(verdict) = embedding.as_ref().and_then(|embedding| embedding.verdict(&tangent)) {
            break verdict.conclusion(&form, &mut || trace.pulse()).ok();
        }
        if tangent.r <= runner.floor {
            let end = landed(&tangent);
            break path.as_ref().map(|_| Conclusion::Optimal {
                values: form.values(&end),
                multipliers: form.multipliers(&end),
            });
        }
        if !runner.iterate(trace)? {
            break None;
        }
    };
    let summary = format!("That took {}.", count(runner.factorisations, "factorisation"));
    Ok(match conclusion {
        Some(conclusion) => {
            barrier::finish(lp, trace, &FINISH, conclusion, &Ending { x: Vec::new(), summary, table: None })?
        }
        None => barrier::unproved(&summary),
    })
}

//! Quadratic convergence with one linear system per iteration. The classical method alternates a predictor and a
//! corrector, and squares μ once per pair. Luo and Ye blend the two directions into one, aimed at C μ², and fall
//! back on the pair whenever a test says that the blend would leave the neighbourhood of the path.
//!
//! Source: Luo and Ye, "A Genuine Quadratically Convergent Polynomial Interior Point Algorithm for Linear
//! Programming", Algorithms 1 and 2 and the end of section 4. Departures: γ is C μ, as in its analysis, not the
//! printed C μ²; a large program, or one without a central path, is solved through its self-dual embedding.

mod iteration;
pub mod narration;
mod picture;

use std::rc::Rc;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};
use text::count;

use self::iteration::{Blend, PredictorCorrector};
use super::barrier::{self, Ending, Polyhedron};
use crate::path::{CentralPath, Embedding, landed};
use crate::program::Conclusion;
use crate::{Lp, Solution, work};

/// The share of a typical μ at which a run ends. One more step would square it into the rounding errors.
const FINAL_MU: f64 = 1e-12;
/// The embedding has numbers of about 1, and nothing but rounding errors is left below this.
const FINAL_EMBEDDED_MU: f64 = 1e-15;

const WIDE: Param = Param::number("alpha", "Neighbourhood α", 0.01, 0.5, 0.5)
    .help("How far a predictor may stray from the path. Use 0.09 for a fair race with Luo and Ye's method.");
const NARROW: Param = Param::number("thin-alpha", "Neighbourhood α", 0.01, 0.099, 0.09)
    .help("How far a step may stray from the path. The proofs need less than 0.1.");
const C: Param = Param::number("c", "Constant C", 0.1, 1e6, 100.0)
    .help("A combined step aims at C μ². Too small a C fails the test for ever; a large one gains little at first.")
    .toolbar();
const MU0: Param = Param::automatic("mu0", "Starting barrier μ₀", 1e-6, 1e9)
    .help("Where on the central path a run begins. By default 1, or more for a program with large numbers.");
const AS_PRINTED: Param = Param::flag("as-printed", "Misprint: γ = Cμ²", false)
    .help("Runs the misprint, under which the iterates leave the neighbourhood.");

const START: Line = Line::new("Start", "on the central path");
const UNTIL: Line = Line::new("Until", "μ, the mean of the products sᵢλᵢ, is negligible:");
const COMBINE: Line = Line::new(
    "Combine",
    "if γ = Cμ < 0.9, find the Newton step to sᵢλᵢ = γμ; if its error is small, take it and skip the next two lines",
)
.indented();
const PREDICT: Line =
    Line::new("Predict", "take the longest share θ of the Newton step to sᵢλᵢ = 0 that keeps δ ≤ α")
        .fine()
        .indented();
const CORRECT: Line =
    Line::new("Correct", "take one whole Newton step to sᵢλᵢ = μ, which leaves δ ≤ α/2").indented();
const FINISH: Line = Line::new("Finish", "follow the tangent to μ = 0");

/// With more equations than this, finding a central start is most of the work, so the embedding supplies one.
const MAX_DIRECT: usize = 10;

pub const MIZUNO_TODD_YE: Method<Lp> = Method {
    about: About {
        id: "mty-predictor-corrector",
        title: "Mizuno-Todd-Ye",
        family: "Quadratic convergence",
        idea: "Predict to the edge of a neighbourhood and correct once: the digits double every two solves.",
        source: Source::Book(12),
        listing: &[START, UNTIL, PREDICT, CORRECT, FINISH],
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
        listing: &[START, UNTIL, COMBINE, PREDICT, CORRECT, FINISH],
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
    let unit = 10f64.powf((form.typical_mu / 9.99).log10().floor()).max(1.0);
    let mu0 = settings.chosen(&MU0).unwrap_or(unit);
    let path = (form.b.len() <= MAX_DIRECT).then(|| CentralPath::find(&form, Some(mu0), &[])).flatten();
    let embedding = path.is_none().then(|| Embedding::new(&form));
    let (problem, start) = match (&path, &embedding) {
        (Some(path), _) => (path.trajectory(&form).problem, path.start.clone()),
        (_, Some(embedding)) => (embedding.trajectory().problem, embedding.start(1)?),
        _ => return Err(barrier::overflow()),
    };
    let z = start.point().clone();
    let polyhedron =
        path.as_ref().and(Polyhedron::open(lp)).filter(Polyhedron::is_drawn).map(|mut polyhedron| {
            polyhedron.start = form.values(&z);
            Rc::new(polyhedron)
        });
    let mut method = PredictorCorrector {
        alpha: settings.number(if blend == Blend::Never { &WIDE } else { &NARROW }),
        c: if blend == Blend::Adaptive { z.x.len() as f64 } else { settings.number(&C) },
        embedding: embedding.as_ref(),
        floor: if path.is_some() { FINAL_MU * unit } else { FINAL_EMBEDDED_MU },
        factorisations: 0,
        lp,
        problem,
        polyhedron,
        blend,
        z,
    };

    method.start(trace)?;
    let conclusion = loop {
        let Some(tangent) = method.tangent() else { break None };
        if let Some(verdict) = embedding.as_ref().and_then(|embedding| embedding.verdict(&tangent)) {
            break verdict.conclusion(&form, &mut || trace.pulse()).ok();
        }
        if tangent.r <= method.floor {
            let end = landed(&tangent);
            break path.as_ref().map(|_| Conclusion::Optimal {
                values: form.values(&end),
                multipliers: form.multipliers(&end),
            });
        }
        if !method.iterate(trace)? {
            break None;
        }
    };
    // Reading the answer takes a tangent. The search for the start is counted last, as for the other path followers.
    trace.work(work::newton_step(form.b.len()) + path.as_ref().map_or(0, |path| path.sweeps));
    let summary = format!("That took {}.", count(method.factorisations, "factorisation"));
    Ok(match conclusion {
        Some(conclusion) => {
            barrier::finish(lp, trace, &FINISH, conclusion, &Ending { x: Vec::new(), summary, table: None })?
        }
        None => barrier::unproved(&summary),
    })
}

//! The definition, taken literally: j is in I exactly when xⱼ can be positive on the optimal face. One linear program
//! for each variable finds out. Where the face is endless, one unit along its ray is witness enough.
//!
//! Source: a standard construction.

use engine::{About, Check, Line, Method, Source, Stop};

use super::narration;
use super::solver::{self, BASIS, FINISH, FROM_TABLEAU, Solver};
use super::state::Set;
use crate::rational::Fraction;
use crate::rational::linear::{add_scaled, indices};
use crate::{Lp, work};

const FOR: Line = Line::new("For", "each index j:");
const MAXIMISE: Line =
    Line::new("Maximise", "xⱼ by the simplex method, letting only columns with a reduced cost of 0 enter")
        .indented();
const SORT: Line = Line::new("Sort", "j into I if that maximum is positive, and otherwise into J").indented();

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "partition-by-lp",
        title: "Partition by one LP each",
        family: super::FAMILY,
        idea: "Ask of each variable in turn how large it can be among the optimal points.",
        source: Source::Standard,
        listing: &[FROM_TABLEAU, FOR, MAXIMISE, SORT, FINISH],
        params: &[BASIS],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    let (mut tableau, s) = ((*solver.state.staircase.tableau).clone(), solver.state.pair.s.clone());
    let (face, expected) = (indices(s.len(), &|j| s[j].sign() == 0), solver.known().staircase.sets());
    solver.state.sets.fill(Set::Unsorted);
    solver.step(
        &FROM_TABLEAU,
        &[],
        &|_| "This vertex is optimal. So is every feasible point that keeps xⱼ = 0 wherever the reduced cost sⱼ is positive.".into(),
    )?;
    for (j, expected) in expected.into_iter().enumerate() {
        tableau.aim_at(j);
        let pivots_before = tableau.pivots();
        let ray = tableau.improve(&face, &mut || solver.pulse())?;
        solver.work((tableau.pivots() - pivots_before) * work::PIVOT);
        solver.state.pair.x = tableau.pair().x;
        add_scaled(&mut solver.state.pair.x, &Fraction::one(), ray.as_deref().unwrap_or_default());
        let set = if solver.state.pair.x[j].sign() > 0 { Set::I } else { Set::J };
        solver.state.sets[j] = set;
        let check = Check::holds(set == expected);
        solver.step(&MAXIMISE, &[(&solver::UNIQUE, check)], &|state| {
            narration::greatest_value(state, j, ray.is_some())
        })?;
    }
    Ok(solver.partition())
}

//! The definition, taken literally: j is in I exactly when xⱼ can be positive on the optimal face. One linear program
//! for each variable finds out. Where the face is endless, one unit along its ray is witness enough.
//!
//! Source: a standard construction.

use engine::{About, Check, Line, Method, Source, Stop};

use super::board::Set;
use super::lab::{self, BASIS, FINISH, Lab, START, named};
use crate::Lp;
use crate::rational::Fraction;
use crate::rational::linear::{add_scaled, indices};

const MAXIMISE: Line = Line::new("Maximise", "one variable over the optimal face");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "partition-by-lp",
        title: "Partition by one LP each",
        family: super::FAMILY,
        idea: "Ask of each variable in turn how large it can be among the optimal points.",
        source: Source::Standard,
        listing: &[START, MAXIMISE, FINISH],
        params: &[BASIS],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    let (mut tableau, s) = ((*lab.board.staircase.tableau).clone(), lab.board.pair.s.clone());
    let (face, expected) = (indices(s.len(), &|j| s[j].sign() == 0), lab.known().staircase.sets());
    lab.board.sets.fill(Set::Unsorted);
    lab.step(
        &START,
        &[],
        "At this optimal vertex, the optimal face is where every x with s > 0 stays at 0.",
    )?;
    for (j, expected) in expected.into_iter().enumerate() {
        tableau.aim_at(j);
        let ray = tableau.improve(&face, &mut || lab.pulse())?;
        lab.board.pair.x = tableau.pair().x;
        add_scaled(&mut lab.board.pair.x, &Fraction::one(), ray.as_deref().unwrap_or_default());
        let most = lab.board.pair.x[j].clone();
        let set = if most.sign() > 0 { Set::I } else { Set::J };
        lab.board.sets[j] = set;
        let reach = if ray.is_some() { "has no upper bound".into() } else { format!("is at most {most}") };
        let caption = format!(
            "On the optimal face {} {reach}, so it belongs to {}.",
            named('x', j),
            char::from(set as u8)
        );
        lab.step(&MAXIMISE, &[(&lab::UNIQUE, Check::holds(set == expected))], &caption)?;
    }
    Ok(lab.partition())
}

//! The floating cone digs the cone over an ore block whenever that cone pays. The rolling taper first repairs the
//! surface of the sections, by widening and by trimming, and floats the cone from each.
//!
//! After Yang, chapter 18, which names a rolling taper method without stating it.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Step, Stop, Trace};
use text::{count, count_or_no, num};

use super::{BOUND, chart, ground, noise, outcome, sections, state};
use crate::pit::{Detail, Ground, Pit, Solution, State};

const WIDEN: Line = Line::new("Widen", "the surface until no wall is too steep").marked();
const TRIM: Line = Line::new("Trim", "the same surface instead, and start again").marked();
const DIG: Line = Line::new("Dig", "the cone over an ore block, from the top down, if its new blocks pay");
const PASS: Line = Line::new("Pass", "over a cone that does not pay");
const KEEP: Line = Line::new("Keep", "the best pit, once a whole scan adds nothing");

static SLOPE: Claim = Claim::invariant(
    "slope",
    "Neighbouring depths differ by at most 1",
    "Constraints (i) and (ii), corrected",
);
static BELOW: Claim =
    Claim::theorem("heuristic-below", "This pit ≤ maximum closure", "Optimality of the closure");

pub const TAPER: Method<Pit> = Method {
    about: About {
        id: "rolling-taper",
        title: "Rolling taper",
        family: "Cones",
        idea: "Repair the walls between the sections, then add every cone that pays.",
        listing: &[sections::SOLVE, WIDEN, TRIM, DIG, PASS, KEEP],
        max_steps: 2_000_000,
        ..sections::EACH.about
    },
    applies: sections::EACH.applies,
    run: taper,
};

pub const FLOATING: Method<Pit> = Method {
    about: About {
        id: "floating-cone",
        title: "Floating cone",
        idea: "Dig down to any ore block that pays for its own cone.",
        listing: &[DIG, PASS, KEEP],
        ..TAPER.about
    },
    applies: sections::EACH.applies,
    run: |pit, _, trace| {
        let mut dig = Dig::new(pit, ground(pit).map_err(Stop::NotApplicable)?, None);
        dig.float(trace)?;
        Ok(dig.finish(trace))
    },
};

fn taper(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let ground = ground(pit).map_err(Stop::NotApplicable)?;
    let (surface, bound) = sections::surface(pit, ground, trace)?;
    let mut best = Dig::new(pit, ground, Some(bound));
    for (line, depths) in [(&WIDEN, widened(ground, &surface)), (&TRIM, trimmed(ground, &surface))] {
        let mut dig = Dig { value: pit.worth(&ground.mined(&depths)), depths, ..best };
        trace.step(line, |step| {
            dig.report(step, true);
            step.say(|| {
                format!(
                    "With {} mended, the pit is worth {}.",
                    count_or_no(ground.cliffs(&surface).len(), "steep wall"),
                    num(dig.value)
                )
            });
            step.show(|| state(ground, &dig.depths));
        })?;
        dig.float(trace)?;
        best = if dig.value > best.value { dig } else { best };
        trace.keep(best.value, pit.solution(&ground.mined(&best.depths)));
    }
    Ok(best.finish(trace))
}

/// The shallowest valid surface that is nowhere above this one.
pub fn widened(ground: Ground, depths: &[usize]) -> Vec<usize> {
    swept(ground, depths, |own, neighbour| own.max(neighbour.saturating_sub(1)))
}

/// The deepest valid surface that is nowhere below this one.
pub fn trimmed(ground: Ground, depths: &[usize]) -> Vec<usize> {
    swept(ground, depths, |own, neighbour| own.min(neighbour + 1))
}

/// One sweep forwards and one backwards carry a column's influence to every other.
fn swept(ground: Ground, depths: &[usize], mend: fn(usize, usize) -> usize) -> Vec<usize> {
    let mut depths = depths.to_vec();
    for column in (0..ground.area()).chain((0..ground.area()).rev()) {
        depths[column] = ground.neighbours(column).map(|other| depths[other]).fold(depths[column], mend);
    }
    depths
}

struct Dig<'a> {
    pit: &'a Pit,
    ground: Ground,
    depths: Vec<usize>,
    value: f64,
    bound: Option<f64>,
}

impl<'a> Dig<'a> {
    fn new(pit: &'a Pit, ground: Ground, bound: Option<f64>) -> Self {
        Self { pit, ground, depths: vec![0; ground.area()], value: 0.0, bound }
    }

    fn float(&mut self, trace: &mut Trace<Pit>) -> Result<(), Stop> {
        let ground = self.ground;
        loop {
            let mut has_grown = false;
            for (column, level) in (0..ground.levels).flat_map(|h| (0..ground.area()).map(move |c| (c, h))) {
                let block = ground.block(column, level);
                if self.pit.values[block] > 0.0 && (self.depths[column]..ground.cap(column)).contains(&level)
                {
                    has_grown |= self.try_cone(block, trace)?;
                }
            }
            if !has_grown {
                return Ok(());
            }
        }
    }

    fn try_cone(&mut self, apex: usize, trace: &mut Trace<Pit>) -> Result<bool, Stop> {
        let (ground, cone) = (self.ground, self.ground.cone(apex));
        let new = cone.clone().flat_map(|(c, depth)| ground.block(c, self.depths[c])..ground.block(c, depth));
        let (size, gain) =
            new.fold((0, 0.0), |(size, gain), block| (size + 1, gain + self.pit.values[block]));
        let pays = gain > 0.0;
        if pays {
            cone.for_each(|(column, depth)| self.depths[column] = self.depths[column].max(depth));
            self.value += gain;
        }
        trace.step(if pays { &DIG } else { &PASS }, |step| {
            self.report(step, pays);
            let verdict = if pays { "The pit rises to" } else { "That does not pay, so the pit stays at" };
            step.say(|| {
                format!(
                    "This cone holds {}, worth {}. {verdict} {}.",
                    count(size, "new block"),
                    num(gain),
                    num(self.value)
                )
            });
            let section = Some(ground.place(apex / ground.levels).0);
            step.show(|| State {
                mined: ground.mined(&self.depths),
                section,
                detail: Detail::Cone(apex, pays),
            });
        })?;
        Ok(pays)
    }

    fn report(&self, step: &mut Step<Pit>, is_new: bool) {
        chart(self.pit, step, self.value);
        if let Some(bound) = self.bound {
            step.metric(&BOUND, bound);
        }
        if is_new {
            step.check(&SLOPE, || Check::holds(self.ground.cliffs(&self.depths).is_empty()));
            step.check(&BELOW, || Check::at_most(self.value, self.pit.optimum()).absolute(noise(self.pit)));
        }
    }

    fn finish(&self, trace: &mut Trace<Pit>) -> Outcome<Solution> {
        trace.end(&KEEP, |step| {
            self.report(step, true);
            step.say(|| {
                format!(
                    "No further cone pays. This pit is worth {}; the best is worth {}.",
                    num(self.value),
                    num(self.pit.optimum())
                )
            });
            step.show(|| state(self.ground, &self.depths));
        });
        outcome(
            self.pit,
            Status::Feasible,
            &self.ground.mined(&self.depths),
            "Cones miss ore that only pays together.",
        )
    }
}

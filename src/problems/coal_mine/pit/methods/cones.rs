//! The floating cone digs the cone over an ore block whenever that cone pays. The rolling taper first repairs the
//! surface of the sections, by widening and by trimming, and floats the cone from each.
//!
//! After Yang, chapter 18, which names a rolling taper method without stating it.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Step, Stop, Trace};
use text::{count, count_or_no, num};

use super::{BOUND, chart, described, ground, noise, outcome, sections, state};
use crate::pit::keys::CONE;
use crate::pit::{Detail, Ground, Pit, Solution, State};

const SOLVE: Line = Line::new("Solve", "each section on its own, by the dynamic program");
const WIDEN: Line =
    Line::new("Widen", "that surface: deepen the columns beside each cliff until none is left").marked();
const TRIM: Line = Line::new("Trim", "it instead, for a second try: fill in the foot of each cliff").marked();
const BEGIN: Line = Line::new("Start", "with nothing dug");
const SCAN: Line =
    Line::new("Scan", "the undug ore from the top down, again and again until a scan digs nothing:");
const DIG: Line = Line::new("Dig", "the block's cone if its undug blocks add up to more than 0").indented();
const PASS: Line = Line::new("Pass", "over it otherwise").indented();
const KEEP: Line = Line::new("Keep", "the best pit that was found");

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
        listing: &[SOLVE, WIDEN, TRIM, SCAN, DIG, PASS, KEEP],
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
        listing: &[BEGIN, SCAN, DIG, PASS, KEEP],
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
    let (surface, bound) = sections::surface(pit, ground, &SOLVE, trace)?;
    let mut best = Dig::new(pit, ground, Some(bound));
    for (line, depths, verb) in
        [(&WIDEN, widened(ground, &surface), "dug away"), (&TRIM, trimmed(ground, &surface), "filled in")]
    {
        let mut dig = Dig { value: pit.worth(&ground.mined(&depths)), depths, ..best };
        // Two sweeps over the columns, and the sum of the dug blocks.
        trace.work(2 * ground.area() + dig.depths.iter().sum::<usize>());
        trace.step(line, |step| dig.narrate_repair(step, &surface, verb))?;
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
        let ground = self.ground;
        let cone = ground.cone(apex);
        let undug =
            cone.clone().flat_map(|(c, depth)| ground.block(c, self.depths[c])..ground.block(c, depth));
        let (size, gain) =
            undug.fold((0, 0.0), |(size, gain), block| (size + 1, gain + self.pit.values[block]));
        let pays = gain > 0.0;
        if pays {
            cone.for_each(|(column, depth)| self.depths[column] = self.depths[column].max(depth));
            self.value += gain;
        }
        trace.work(size);
        trace.step(if pays { &DIG } else { &PASS }, |step| self.narrate_cone(step, apex, size, gain))?;
        Ok(pays)
    }

    fn narrate_repair(&self, step: &mut Step<Pit>, surface: &[usize], verb: &str) {
        self.report(step, true);
        step.say(|| {
            let cliffs = count_or_no(self.ground.cliffs(surface).len(), "cliff");
            format!("With {cliffs} {verb}, the pit obeys the slope rule and is worth {}.", num(self.value))
        });
        step.show(|| state(self.ground, &self.depths));
    }

    fn narrate_cone(&self, step: &mut Step<Pit>, apex: usize, size: usize, gain: f64) {
        let pays = gain > 0.0;
        self.report(step, pays);
        step.say(|| {
            format!(
                "{} above ore worth {} has {}, worth {} in all. {} {}.",
                CONE.link("The cone"),
                num(self.pit.values[apex]),
                count(size, "undug block"),
                num(gain),
                if pays {
                    "It is dug, and the pit's worth rises to"
                } else {
                    "That gains nothing, so the worth stays at"
                },
                num(self.value)
            )
        });
        step.show(|| State {
            mined: self.ground.mined(&self.depths),
            section: Some(self.ground.place(apex / self.ground.levels).0),
            detail: Detail::Cone { apex, pays },
        });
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
                let result = described(&self.pit.solution(&self.ground.mined(&self.depths)), self.value);
                format!("No further cone pays. {result} The best pit is worth {}.", num(self.pit.optimum()))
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

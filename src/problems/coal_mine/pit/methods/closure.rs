//! The best pit is a closure of greatest value, and so one side of a minimum cut (Picard's reduction).

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::{count, digits, num};

use super::{VALUE, noise, outcome};
use crate::pit::flow::Flow;
use crate::pit::{Detail, Pit, Solution, State};

const PAY: Line =
    Line::new("Pay", "for waste from the ore beneath it, rerouting earlier payments if need be");
const CUT: Line = Line::new("Cut", "out every block that the unspent ore can still reach");

static DUALITY: Claim =
    Claim::theorem("max-flow-min-cut", "Pit + flow = all the ore within reach", "Max-flow min-cut");

pub const METHOD: Method<Pit> = Method {
    about: About {
        id: "pit-max-closure",
        title: "Maximum closure",
        family: "Exact",
        idea: "Let the ore pay for the waste above it. Whatever still has money left is worth digging.",
        source: Source::Standard,
        listing: &[PAY, CUT],
        params: &[],
        max_steps: 20_000_000,
    },
    applies: always,
    run,
};

fn run(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let (mut flow, nothing) = (Flow::new(pit), vec![false; pit.values.len()]);
    let (ore, mut paid) = (flow.unspent, 0.0);
    trace.keep(0.0, pit.solution(&nothing));
    while let Some(amount) = flow.augment() {
        paid += amount;
        trace.step(&PAY, |step| {
            step.metric(&VALUE, flow.unspent);
            let (steps, unspent) = (flow.path.len() - 1, flow.unspent.max(0.0));
            step.say(|| {
                format!(
                    "Ore pays {} for waste {} away. No pit can beat the {} unspent.",
                    num(amount),
                    count(steps, "arc"),
                    num(unspent)
                )
            });
            step.show(|| State {
                mined: nothing.clone(),
                section: pit.outline().map(|ground| ground.place(pit.place(flow.path[0]) / ground.levels).0),
                detail: Detail::Flow(flow.left.iter().map(|&left| left as f32).collect(), flow.path.clone()),
            });
        })?;
    }
    let mined = flow.reached();
    let value = pit.worth(&mined);
    trace.end(&CUT, |step| {
        step.metric(&VALUE, value);
        step.check(&DUALITY, || Check::equal(value + paid, ore).absolute(noise(pit)));
        step.say(|| {
            let [ore, paid, value] = [ore, paid, value].map(|sum| digits(sum, 10));
            format!(
                "Of ore worth {ore}, {paid} went on waste. \
                 The blocks that the rest can reach are the best pit, worth {value}."
            )
        });
        step.show(|| State { mined: mined.clone(), ..State::default() });
    });
    let mut outcome = outcome(pit, Status::Solved, &mined, "");
    outcome.solution.iter_mut().for_each(|solution| solution.flow = Some(flow.payments()));
    Ok(outcome)
}

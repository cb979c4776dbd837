//! The best pit is a closure of greatest value, and so one side of a minimum cut (Picard's reduction).

use engine::{
    About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace, always,
};
use text::{digits, num};

use super::{BOUND, VALUE, described, noise, outcome};
use crate::pit::flow::Flow;
use crate::pit::keys::{PAYEE, PAYER, PAYMENT};
use crate::pit::{Detail, Pit, Solution, State};

const BEGIN: Line =
    Line::new("Start", "with each ore block's value as its money, and each waste block's cost unpaid");
const REPEAT: Line = Line::new("Repeat", "while a path leads from unspent ore to unpaid waste:");
const FIND: Line = Line::new(
    "Find",
    "such a path: each step goes to a block that must be dug first, or back along a payment",
)
.indented();
const PAY: Line =
    Line::new("Pay", "as much along it as the ore, the waste and those earlier payments allow").indented();
const CUT: Line = Line::new("Dig", "every block that a path from unspent ore can still reach");

static DUALITY: Claim =
    Claim::theorem("max-flow-min-cut", "Pit + payments = all the ore within reach", "Max-flow min-cut");

pub const METHOD: Method<Pit> = Method {
    about: About {
        id: "pit-max-closure",
        title: "Maximum closure",
        family: "Exact",
        idea: "Let the ore pay for the waste above it. Whatever still has money left is worth digging.",
        source: Source::Standard,
        listing: &[BEGIN, REPEAT, FIND, PAY, CUT],
        params: &[],
        max_steps: 20_000_000,
    },
    applies: always,
    run,
};

fn run(pit: &Pit, _: &Settings, trace: &mut Trace<Pit>) -> Result<Outcome<Solution>, Stop> {
    let mut flow = Flow::new(pit);
    let ore = flow.unspent;
    let mut paid = 0.0;
    trace.keep(0.0, pit.solution(&vec![false; pit.values.len()]));
    while let Some(amount) = flow.augment() {
        paid += amount;
        trace.work(std::mem::take(&mut flow.visits));
        trace.step(&PAY, |step| narrate_payment(step, pit, &flow, amount))?;
    }
    let mined = flow.reached();
    trace.work(flow.visits);
    trace.end(&CUT, |step| narrate_cut(step, pit, &mined, ore, paid));
    let mut outcome = outcome(pit, Status::Solved, &mined, "");
    outcome.solution.iter_mut().for_each(|solution| solution.flow = Some(flow.payments()));
    Ok(outcome)
}

fn narrate_payment(step: &mut Step<Pit>, pit: &Pit, flow: &Flow, amount: f64) {
    step.also(&FIND);
    step.metric(&VALUE, 0.0);
    step.metric(&BOUND, flow.unspent);
    step.say(|| {
        format!(
            "{} {} for {}, {}. No pit can be worth more than the {} still unspent.",
            PAYER.link("This ore"),
            PAYMENT.link(format!("pays {}", num(amount))),
            PAYEE.link("this waste"),
            if flow.reroutes { "by taking over a bill from other ore" } else { "which lies in its way" },
            num(flow.unspent.max(0.0))
        )
    });
    step.show(|| State {
        mined: vec![false; pit.values.len()],
        section: pit.outline().map(|ground| ground.place(pit.place(flow.path[0]) / ground.levels).0),
        detail: Detail::Flow {
            left: flow.left.iter().map(|&left| left as f32).collect(),
            path: flow.path.clone(),
        },
    });
}

fn narrate_cut(step: &mut Step<Pit>, pit: &Pit, mined: &[bool], ore: f64, paid: f64) {
    let value = pit.worth(mined);
    step.metric(&VALUE, value);
    step.metric(&BOUND, value);
    step.check(&DUALITY, || Check::equal(value + paid, ore).absolute(noise(pit)));
    step.say(|| {
        let [ore, paid] = [ore, paid].map(|sum| digits(sum, 10));
        let result = described(&pit.solution(mined), value);
        format!("The ore is worth {ore}, and has paid {paid} for waste. All that the rest can reach is paid for, and is dug. {result}")
    });
    step.show(|| State { mined: mined.to_vec(), ..State::default() });
}

//! The captions and the claims of the cutting-plane method.

use engine::{Check, Claim, Step};
use text::count;

use super::table::Layout;
use crate::integer::Ilp;
use crate::integer::cut::Cut;
use crate::integer::keys::{CUT, POINT, REMOVED};
use crate::integer::methods::report;
use crate::integer::methods::trial::narrate_relaxation;
use crate::integer::number::Number;
use crate::integer::search::Search;
use crate::integer::state::Event;
use crate::integer::tableau::Slack;
use crate::integer::tree::Fate;
use crate::integer::words::sum;

/// With more slacks, the first caption does not spell them out.
const MOST_SLACKS_WRITTEN: usize = 4;

const SEPARATES: Claim =
    Claim::theorem("cut-separates", "The cut removes the relaxation's optimum", "Gomory 1958");
const KEEPS: Claim = Claim::theorem("cut-is-valid", "The cut keeps the integer optimum", "Gomory 1958");
const TIGHTENS: Claim = Claim::theorem(
    "bound-tightens",
    "A cut never makes the bound worse",
    "A smaller region has no better optimum",
);

/// `basic` + Σ weights · t, in the order of the table's columns.
pub fn left_side(search: &Search, basic: Option<usize>, weights: &[Number]) -> String {
    let Search { ilp, tableau, .. } = search;
    let term = |variable: usize| {
        let column = tableau.nonbasic.iter().position(|&other| other == variable)?;
        Some((weights[column], ilp.distance(tableau, variable)))
    };
    let first = basic.map(|variable| (Number::ONE, ilp.name(variable)));
    sum(&mut first.into_iter().chain((0..tableau.variables.len()).filter_map(term)))
}

pub fn relax(step: &mut Step<Ilp>, search: &Search) {
    let Search { ilp, tableau, .. } = search;
    let slacks = || {
        let written = |(place, slack): (usize, &Slack)| {
            format!("{} = {}", ilp.name(tableau.width() + place), ilp.formula(&slack.formula))
        };
        let written: Vec<String> =
            tableau.slacks.iter().enumerate().take(MOST_SLACKS_WRITTEN).map(written).collect();
        match tableau.slacks.len() {
            0 => String::new(),
            1 => format!("The tableau's slack is {}.", written[0]),
            2..=MOST_SLACKS_WRITTEN => format!("The tableau's slacks are {}.", written.join(", ")),
            _ => "The tableau has a slack for each constraint.".into(),
        }
    };
    narrate_relaxation(step, search, &slacks);
    step.table(|| Layout::new(search, None).table());
}

pub fn pick(step: &mut Step<Ilp>, search: &Search, row: usize, cut: &Cut) {
    let Search { ilp, tableau, .. } = search;
    let value = tableau.variables[cut.source].value;
    let entries = tableau.oriented(tableau.row(row));
    report(step, search, || Event::None);
    step.say(|| {
        let equation = format!("{} = {}", left_side(search, Some(cut.source), &entries), value.brief());
        let opening = format!("{} is not whole. Its row says {equation}.", ilp.mention(cut.source));
        if cut.is_mixed {
            let [floor, ceiling] = [value.floor(), value.ceil()];
            return format!("{opening} To take it down to {floor} or up to {ceiling}, the row's other variables must leave 0.");
        }
        let floors: Vec<Number> = entries.iter().map(|entry| entry.floor()).collect();
        format!(
            "{opening} Rounding each coefficient down leaves a whole number that is no larger, so {} ≤ {}.",
            left_side(search, Some(cut.source), &floors),
            value.floor()
        )
    });
    step.table(|| {
        let layout = Layout::new(search, Some(row));
        let mut table = layout.table();
        table.tinted_row = layout.place(row);
        if !cut.is_mixed {
            let floors: Vec<Number> = entries.iter().map(|entry| entry.floor()).collect();
            table.row(layout.cells(
                "floor".into(),
                Some(cut.source),
                &floors,
                format!("≤ {}", value.floor()),
            ));
        }
        table
    });
}

/// The cut has been added, and no pivot made.
pub fn cut(step: &mut Step<Ilp>, search: &Search, row: usize) {
    let Search { ilp, tableau, .. } = search;
    let Some((_, cut)) = search.cuts.last() else { return };
    report(step, search, || Event::Cut);
    step.check(&SEPARATES, || Check::holds(cut.slack.at(&tableau.point()) < Number::ZERO));
    step.check(&KEEPS, || match ilp.optimum() {
        Some(optimum) => Check::holds(cut.slack.at(&optimum.point) >= Number::ZERO),
        None => Check::skipped("needs a known optimum"),
    });
    step.say(|| {
        let origin = match cut.is_mixed {
            true => "Not every variable of the row must be whole, so take the mixed-integer cut:",
            false => "The row minus its floor leaves the fractional parts:",
        };
        format!(
            "{origin} {} ≥ {}. That is {}, which shaves off {}. Its slack {} is negative for now.",
            left_side(search, None, &cut.weights),
            cut.least.brief(),
            CUT.at(search.cuts.len() - 1).link(ilp.inequality(&cut.slack)),
            REMOVED.link("the corner"),
            ilp.mention(tableau.variables.len() - 1)
        )
    });
    step.table(|| {
        let layout = Layout::new(search, Some(row));
        let mut table = layout.table();
        table.tinted_row = layout.place(tableau.basic.len() - 1);
        table.marked.extend(table.tinted_row.map(|place| (place, layout.last_column())));
        table
    });
}

pub fn solve(step: &mut Step<Ilp>, search: &Search, before: Number) {
    let Search { ilp, tableau, .. } = search;
    report(step, search, || Event::None);
    step.table(|| Layout::new(search, None).table());
    if search.fate() == Fate::Infeasible {
        step.say(|| {
            "No pivot can make every variable feasible again: the cuts have left nothing of the region."
                .into()
        });
        return;
    }
    step.check(&TIGHTENS, || Check::holds(tableau.gain <= before));
    step.say(|| {
        let pivots = count(tableau.pivots, "pivot");
        let point = POINT.link(ilp.written(&tableau.point()));
        let change = if tableau.gain < before { "tightens from" } else { "stays at" };
        format!(
            "In {pivots}, the dual simplex method reaches {point}, where {}. The bound {change} {}.",
            ilp.worth(tableau.gain),
            ilp.figure(before)
        )
    });
}

pub fn finish(step: &mut Step<Ilp>, search: &Search, most_cuts: usize) -> String {
    step.table(|| Layout::new(search, None).table());
    let cuts = text::count_or_no(search.cuts.len(), "cut");
    match search.fate() {
        Fate::Solution => {
            format!("After {cuts}, the relaxation's optimum is feasible, and no feasible point was lost.")
        }
        Fate::Infeasible => format!("After {cuts}, the relaxation is empty."),
        _ if search.cuts.len() == most_cuts => {
            format!("After {cuts}, the optimum is still fractional. Branching would finish the job.")
        }
        _ => format!(
            "After {cuts}, no row gives a cut in fractions that are short enough. Branching would finish the job."
        ),
    }
}

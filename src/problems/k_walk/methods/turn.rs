//! The reader's turn in the sweep over the layers.

use engine::Turn;
use text::{num, rich};

use crate::keys::{COPY, WAY};
use crate::layers::{Labels, Link};
use crate::state::Choice;
use crate::{KWalk, State};

/// Two costs within this share of each other are equal, but for rounding.
const TIE: f64 = 1e-12;

/// The `ways` into a cell. Any that gives its label will do.
pub fn offer_ways(turn: &mut Turn<KWalk>, problem: &KWalk, labels: &Labels, cell: usize, ways: &[Link]) {
    let layer = cell / problem.n();
    let least = labels.cost[cell];
    for way in ways {
        let arc = problem.graph.arcs[way.arc];
        let before = labels.cost[way.from];
        let label = format!("the way from node {}", rich::verbatim(&problem.graph.names[arc.tail]));
        let option = turn.offer(way.arc, WAY.at(way.arc), format!("arc {}", way.arc + 1), label);
        if before + arc.weight > least + TIE * least.abs() {
            option.refuse(format!(
                "{} and {} make {}. Another way in costs only {}.",
                COPY.at(way.from).link(format_args!("its label {}", num(before))),
                WAY.at(way.arc).link(format_args!("the weight {}", num(arc.weight))),
                num(before + arc.weight),
                num(least)
            ));
        }
    }
    turn.ask(|| {
        let node = rich::verbatim(&problem.graph.names[cell % problem.n()]);
        format!(
            "Which way into {} is the cheapest?",
            COPY.at(cell).link(format_args!("node {node} of layer {layer}"))
        )
    });
    turn.hint(|| {
        format!("For each way in, add its weight to the label at its start. The least sum is {}.", num(least))
    });
    let refused = turn.attempt();
    turn.show(|| State {
        layer: Some(layer),
        unpruned: problem.k + 1,
        labels: labels.cost[..cell].to_vec(),
        stressed: (0..cell).filter_map(|earlier| labels.parent(problem, earlier)).collect(),
        choice: Some(Choice { cell, ways: ways.to_vec(), refused }),
        ..State::default()
    });
}

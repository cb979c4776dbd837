//! The permutation as bars with its breakpoints. The orders that it has passed through are a further pane.

use engine::Picture;
use math::geometry::{Point, Rect, point, rect};
use scene::grid::Grid;
use scene::{Figure, Grip, Role, Scene};
use text::count;

use super::{breakpoints, reversed};
use crate::keys::{self, BREAKPOINT, GENE, REFUSED, STRETCH};
use crate::state::{Proposal, State};
use crate::view::{Focus, MAIN_WEIGHT};

/// The bars stand on height 0, between these two. Their numbers lie below.
const FOOT: f64 = -0.14;
const TOP: f64 = 1.05;
/// With more genes, breakpoints are marked only beneath the bars.
const MOST_RULED: usize = 40;

pub fn picture(start: &[usize], focus: Option<Focus>) -> Picture {
    let state = focus.as_ref().map(|focus| focus.state);
    let order = state.and_then(|state| state.orders.last()).map_or(start, Vec::as_slice);
    let main = bars(order, state, focus.as_ref().and_then(|focus| focus.next)).into();
    let figure = match focus {
        Some(Focus { state, scores, shows_more: true, .. }) => Figure::down([
            (1.5, main),
            (1.0, Figure::across([(1.0, history(&state.orders).into()), (1.0, scores.into())])),
        ]),
        Some(focus) => Figure::down([(MAIN_WEIGHT, main), (focus.scores_weight, focus.scores.into())]),
        None => main,
    };
    let description = format!(
        "{} as bars, with {}.",
        count(order.len() - 2, "gene"),
        count(breakpoints(order).len(), "breakpoint")
    );
    Picture {
        figure,
        description,
        hint: "Drag along the bars to reverse those positions of the starting order.".into(),
        charts: Vec::new(),
    }
}

/// A box whose corners are listed from its right side if it `is_mirrored`. Going from one kind to the other, it narrows
/// to a line and widens again, as a card does when it is turned over.
fn card(area: Rect, is_mirrored: bool) -> [Point; 4] {
    let [from, to] = if is_mirrored { [area.max.x, area.min.x] } else { [area.min.x, area.max.x] };
    [point(from, area.min.y), point(to, area.min.y), point(to, area.max.y), point(from, area.max.y)]
}

fn bar_of(order: &[usize], position: usize) -> Rect {
    let x = position as f64;
    rect(x + 0.12, 0.0, x + 0.88, (order[position] as f64 + 0.3) / order.len() as f64)
}

/// The gene that the reader has picked, and the bars as her refused reversal would have left them.
fn draw_proposal(scene: &mut Scene, order: &[usize], proposal: Proposal) {
    let column = |first: usize, last: usize| rect(first as f64, FOOT, last as f64 + 1.0, TOP);
    if let Some(first) = proposal.first {
        scene.rect(column(first, first), Role::Focus).fill(0.2).width(1.5).keyed(STRETCH);
        scene.add_legend("first of the stretch", Role::Focus).width(6.0).keyed(STRETCH);
    }
    if let Some([first, last]) = proposal.refused {
        let after = reversed(order, [first, last]);
        scene.rect(column(first, last), Role::Bad).fill(0.07).width(0.0).keyed(REFUSED);
        scene
            .rects((first..=last).map(|position| bar_of(&after, position)).collect(), Role::Bad)
            .width(2.0)
            .keyed(REFUSED);
        for (position, gene) in (first..=last).zip(&after[first..]) {
            let cell = rect(position as f64, TOP - 0.12, position as f64 + 1.0, TOP);
            scene.text(cell, gene.to_string(), Role::Bad).bold().keyed(REFUSED);
        }
        scene.add_legend("after your try", Role::Bad).width(2.0).keyed(REFUSED);
    }
}

fn bars(order: &[usize], state: Option<&State>, next: Option<&State>) -> Scene {
    let width = order.len() as f64;
    let n = order.len() - 2;
    let mut scene = Scene::new(rect(0.0, FOOT, width, TOP)).stretched();
    // The next stretch lies ready, unseen, to turn over with its genes.
    for (state, is_turned) in [(state, true), (next, false)] {
        let Some(&State { reversed: Some([first, last]), score, .. }) = state else { continue };
        let plate = card(rect(first as f64, FOOT, last as f64 + 1.0, TOP), is_turned);
        scene
            .polygon(plate, Role::Focus)
            .fill(0.2)
            .width(1.5)
            .opacity(f64::from(is_turned))
            .keyed(STRETCH.at(score.value));
    }
    for (position, &gene) in order.iter().enumerate() {
        let x = position as f64;
        let is_frame = gene == 0 || gene > n;
        let bar = card(bar_of(order, position), state.is_some_and(|state| state.mirrored[gene]));
        scene
            .polygon(bar, if is_frame { Role::Ghost } else { Role::Region })
            .fill(0.85)
            .width(0.0)
            .keyed(GENE.at(gene));
        let ink = if is_frame { Role::Muted } else { Role::Ink };
        scene.text(rect(x, FOOT, x + 1.0, 0.0), gene.to_string(), ink).size(16.0).bold().keyed(GENE.at(gene));
    }
    let top = if n <= MOST_RULED { TOP } else { 0.0 };
    let cuts = breakpoints(order);
    let parted = |cut: usize| [order[cut - 1].min(order[cut]), order[cut - 1].max(order[cut])];
    scene
        .segments(
            cuts.iter().map(|&cut| [point(cut as f64, -0.1), point(cut as f64, top)]).collect(),
            Role::Bad,
        )
        .dashed();
    scene.key_items(cuts.iter().map(|&cut| BREAKPOINT.at(keys::pair(parted(cut)))));
    scene.add_legend("breakpoint", Role::Bad).dashed().keyed(BREAKPOINT.at(0));
    if state.is_some_and(|state| state.reversed.is_some()) {
        scene.add_legend("just reversed", Role::Focus).width(6.0).keyed(STRETCH.at(0));
    }
    if let Some(proposal) = state.and_then(|state| state.proposal) {
        draw_proposal(&mut scene, order, proposal);
    }
    scene
        .handle("genes", 0, Grip::Area(rect(1.0, FOOT, width - 1.0, 1.0)), "Drag to reverse a stretch")
        .key_step(1.0, 0.1);
    scene
}

fn history(orders: &[Vec<usize>]) -> Scene {
    let n = orders[0].len() - 2;
    let grid = Grid::new(orders.len(), n);
    let mut scene =
        Scene::new(grid.bounds().including(point(0.0, -6.0))).stretched().titled("The orders so far");
    grid.shade(&mut scene, &|row, column| Some(orders[row][column + 1] as f64 / n as f64));
    grid.rule(&mut scene);
    if n <= 30 {
        grid.write(&mut scene, &|row, column| Some(orders[row][column + 1].to_string()));
    }
    scene
}

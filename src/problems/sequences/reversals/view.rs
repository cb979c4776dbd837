//! The permutation as bars with its breakpoints, above the orders that it has passed through.

use engine::Picture;
use math::geometry::{point, rect};
use scene::grid::Grid;
use scene::{Figure, Grip, Role, Scene};
use text::count;

use super::breakpoints;
use crate::state::State;

pub fn picture(start: &[usize], focus: Option<(&State, Scene)>) -> Picture {
    let state = focus.as_ref().map(|(state, _)| *state);
    let order = state.and_then(|state| state.orders.last()).map_or(start, Vec::as_slice);
    let main = bars(order, state.and_then(|state| state.reversed)).into();
    let figure = match focus {
        Some((state, scores)) => Figure::down([
            (1.5, main),
            (1.0, Figure::across([(1.0, history(&state.orders).into()), (1.0, scores.into())])),
        ]),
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

fn bars(order: &[usize], reversed: Option<[usize; 2]>) -> Scene {
    let (width, n) = (order.len() as f64, order.len() - 2);
    let mut scene = Scene::new(rect(0.0, -0.14, width, 1.05)).stretched();
    if let Some([first, last]) = reversed {
        scene.rect(rect(first as f64, -0.14, last as f64 + 1.0, 1.05), Role::Focus).fill(0.18).width(0.0);
        scene.add_legend("just reversed", Role::Focus).width(6.0);
    }
    for (position, &gene) in order.iter().enumerate() {
        let (x, height) = (position as f64, (gene as f64 + 0.3) / width);
        let is_frame = gene == 0 || gene > n;
        scene
            .rect(
                rect(x + 0.12, 0.0, x + 0.88, height),
                if is_frame { Role::Ghost } else { Role::Heat(height) },
            )
            .fill(0.9)
            .width(0.0);
        scene
            .text(
                rect(x, -0.14, x + 1.0, 0.0),
                gene.to_string(),
                if is_frame { Role::Muted } else { Role::Ink },
            )
            .size(16.0)
            .bold();
    }
    let top = if n <= 40 { 1.05 } else { 0.0 };
    let cuts = breakpoints(order).into_iter().map(|cut| [point(cut as f64, -0.1), point(cut as f64, top)]);
    scene.segments(cuts.collect(), Role::Bad).dashed();
    scene.add_legend("breakpoint", Role::Bad).dashed();
    scene
        .handle("genes", 0, Grip::Area(rect(1.0, -0.14, width - 1.0, 1.0)), "Drag to reverse a stretch")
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

//! A program that is not drawn in the plane: a bar for each variable, with the incumbent's value as a star.

use engine::View;
use math::geometry::{point, rect};
use scene::{Align, Grip, Marker, Role, Scene};
use text::rich;

use super::{missed_optimum, mistaken};
use crate::integer::Ilp;
use crate::integer::keys::{INCUMBENT, OPTIMUM, POINT, REMOVED, TRIAL, VARIABLE};
use crate::integer::number::Number;
use crate::integer::state::{Event, State};

/// Further variables are not drawn.
const MOST_BARS: usize = 400;
/// The shares of the width that the names and the values take.
const NAMES: f64 = 0.3;
const VALUES: f64 = 0.25;
/// With fewer variables, the bars do not grow to fill the pane.
const FEWEST_ROWS: f64 = 6.0;

pub fn scene(ilp: &Ilp, view: &View<Ilp>, state: &State) -> Scene {
    let shown = ilp.program.variables.len().min(MOST_BARS);
    let (values, title, key): (&[Number], _, _) = match (&state.event, &state.point, &state.best) {
        (Event::Trial { point, .. }, ..) => (point, "The point being tried", TRIAL),
        (_, Some(point), _) => (point, "The relaxation's optimum", POINT),
        (_, _, Some(best)) => (&best.point, "The best point found", INCUMBENT),
        _ => (&[], "The variables", POINT),
    };
    let optimum = missed_optimum(ilp, view, state);
    let bests = view.runs.iter().filter_map(|run| run.state()?.best.as_ref()).chain(optimum);
    let all = values.iter().chain(bests.flat_map(|best| &best.point)).map(|value| value.float());
    let [low, high] =
        all.fold([0.0, 1.0], |[low, high], value: f64| [value.floor().min(low), value.ceil().max(high)]);
    let across = |value: Number| (value.float() - low) / (high - low);
    let level = |variable: usize| -(variable as f64) - 0.5;
    let mut scene = Scene::new(rect(-NAMES, -(shown as f64).max(FEWEST_ROWS), 1.0 + VALUES, 0.0))
        .stretched()
        .titled(title);

    for variable in 0..shown {
        let y = level(variable);
        let band = |from: f64, to: f64| rect(from, y - 0.36, to, y + 0.36);
        let own = VARIABLE.at(variable);
        let track = if mistaken(state) == Some(own) { Role::Bad } else { Role::Ghost };
        scene.rect(band(0.0, 1.0), track).fill(0.15).width(0.0).keyed(own);
        scene
            .text(rect(-NAMES, y - 0.5, -0.06, y + 0.5), ilp.name(variable), Role::Ink)
            .align(Align::End)
            .keyed(own);
        let Some(&value) = values.get(variable) else { continue };
        let is_fractional = ilp.is_integer(variable) && !value.is_whole();
        if matches!(state.event, Event::Branch(split) if split == variable) {
            scene
                .rect(band(across(value.floor()), across(value.ceil())), Role::Bad)
                .hatched()
                .width(1.0)
                .keyed(REMOVED);
        }
        let role = if is_fractional { Role::Focus } else { Role::Region };
        scene
            .rect(band(across(Number::ZERO), across(value)), role)
            .fill(0.5)
            .width(0.0)
            .keyed(key.at(variable));
        scene
            .text(rect(1.05, y - 0.5, 1.0 + VALUES, y + 0.5), value.brief(), Role::Ink)
            .align(Align::Start)
            .keyed(own);
        scene.tip(
            Grip::Area(band(0.0, 1.0)),
            rich::plain(&format!("{} = {}", ilp.name(variable), value.brief())),
        );
    }
    if (0..values.len()).any(|variable| ilp.is_integer(variable) && !values[variable].is_whole()) {
        scene.add_legend("fractional", Role::Focus).width(7.0).opacity(0.6);
    }

    let size = (120.0 / shown as f64).clamp(2.0, 7.0);
    let marks = |values: &[Number]| {
        (0..shown).map(|variable| point(across(values[variable]), level(variable))).collect::<Vec<_>>()
    };
    for (index, run) in view.runs.iter().enumerate() {
        let Some(theirs) = run.state() else { continue };
        if let Some(best) = theirs.best.as_ref().filter(|_| run.focused) {
            scene
                .dots(marks(&best.point), Role::Good)
                .marker(Marker::Star)
                .size(size)
                .keyed(INCUMBENT.at(index));
            let words = format!("incumbent, {}", ilp.figure(best.gain));
            scene.add_legend(words, Role::Good).width(0.0).fill(1.0).marker(Marker::Star).keyed(INCUMBENT);
        } else if let Some(point) =
            theirs.point.as_ref().or(theirs.best.as_ref().map(|best| &best.point)).filter(|_| !run.focused)
        {
            scene.dots(marks(point), run.role).size(0.6 * size);
        }
    }
    if let Some(optimum) = optimum {
        scene.dots(marks(&optimum.point), Role::Focus).size(size + 2.0).fill(0.0).width(2.0).keyed(OPTIMUM);
        scene
            .add_legend(format!("optimum, {}", ilp.figure(optimum.gain)), Role::Focus)
            .width(0.0)
            .keyed(OPTIMUM);
    }
    scene
}

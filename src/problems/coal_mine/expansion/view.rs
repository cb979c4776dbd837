//! The layered graph, beside a map of how the vertex in hand operates.

use engine::{Picture, View};
use math::geometry::{Point, Rect, point, rect};
use scene::{Figure, Grip, Role, Scene};
use text::{count, digits, num};

use super::methods::written;
use super::symbols::{ARC, CURRENT, LINK, PATH, PLANT, placement};
use super::{CITY, Expansion, FIRST_PLANT, MINE, State, Units};

/// Its index is a step.
pub const VERTEX: &str = "vertex";
/// How far a cost on the map is dragged for each change.
pub const NOTCH: f64 = 0.1;
/// A smaller flow is the error of a linear program.
const LEAST_FLOW: f64 = 1e-7;

pub fn picture(problem: &Expansion, view: &View<Expansion>) -> Picture {
    let idle = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let figure =
        Figure::across([(1.0, graph(problem, view, state).into()), (1.0, map(problem, state).into())]);
    let plants = count(problem.prices.len(), "plant");
    let periods = count(problem.layers.len(), "period");
    let description =
        format!("The ways of placing generators at {plants} over {periods}, and a map of the flows.");
    let hint = "Drag a cost on the map up or down. Click a placement to see its flows.".into();
    Picture { figure, description, hint, charts: Vec::new() }
}

fn graph(problem: &Expansion, view: &View<Expansion>, state: &State) -> Scene {
    let layers = &problem.layers;
    let place =
        |l: usize, vertex: usize| point(l as f64 + 1.0, -(vertex as f64 + 0.5) / layers[l].len() as f64);
    let height = 0.7 / layers.iter().map(Vec::len).fold(3, usize::max) as f64;
    let source = point(0.2, -0.5);
    let half = point(0.27, 0.0);
    let mut scene = Scene::new(rect(0.1, -1.0, layers.len() as f64 + 0.35, 0.12))
        .stretched()
        .titled("Placements, each above its label");
    let vertices =
        || layers.iter().enumerate().flat_map(|(l, layer)| (0..layer.len()).map(move |vertex| (l, vertex)));
    let mut arcs: Vec<[Point; 2]> =
        (0..layers[0].len()).map(|vertex| [source, place(0, vertex) - half]).collect();
    for (l, to) in vertices().filter(|&(l, _)| l > 0) {
        let grows = |&from: &usize| layers[l - 1][from].iter().zip(&layers[l][to]).all(|(a, b)| a <= b);
        arcs.extend(
            (0..layers[l - 1].len())
                .filter(grows)
                .map(|from| [place(l - 1, from) + half, place(l, to) - half]),
        );
    }
    scene.segments(arcs, Role::Ghost).width(1.0).keyed(ARC);
    for (rank, run) in view.runs.iter().enumerate() {
        let stops = run.state().into_iter().flat_map(|state| state.path.iter().enumerate());
        let route = stops.flat_map(|(l, &vertex)| [place(l, vertex) - half, place(l, vertex) + half]);
        let mut route: Vec<Point> = [source].into_iter().chain(route).collect();
        route.pop();
        // Earlier runs are wider, so that they show beneath those that take the same path.
        let style =
            scene.line(route, run.role).width(3.0 * (view.runs.len() - rank) as f64).keyed(PATH.at(rank));
        style.dashed = run.state().is_some_and(|state| !state.improves);
        scene
            .add_legend(if view.runs.len() > 1 { run.title() } else { "path in hand" }, run.role)
            .width(3.0)
            .keyed(PATH.at(rank));
        if run.focused && !state.improves {
            scene.add_legend("no better", run.role).dashed().keyed(PATH.at(rank));
        }
    }
    scene.dot(source, Role::Ink).size(5.0);
    let states: Vec<_> = view.focused().into_iter().flat_map(|run| run.states()).collect();
    let steps = labelling_steps(layers, &states);
    for (l, vertex) in vertices() {
        let at = place(l, vertex);
        let name = written(&layers[l][vertex]);
        let frame = Rect::centred(at, 2.0 * half.x, height);
        let key = placement(l, vertex);
        let label = state.labels.get(l).map_or(f64::INFINITY, |labels| labels[vertex]);
        scene.rect(frame, Role::Paper).fill(1.0).width(0.0).keyed(key);
        scene.rect(frame, Role::Muted).fill(0.06).keyed(key);
        scene.text(Rect { min: point(frame.min.x, at.y), ..frame }, &name, Role::Ink).bold().keyed(key);
        scene.text(Rect { max: point(frame.max.x, at.y), ..frame }, num(label), Role::Ink).keyed(key);
        if let Some(step) = steps[l][vertex] {
            scene
                .handle(VERTEX, step, Grip::Area(frame), format!("Placement {name}, label {}", num(label)))
                .clicks_only();
        }
        if vertex == 0 {
            scene.text(rect(at.x - 0.5, 0.0, at.x + 0.5, 0.12), format!("period {}", l + 1), Role::Muted);
        }
    }
    if let Some((l, &vertex)) = state.path.iter().enumerate().next_back() {
        scene
            .rect(Rect::centred(place(l, vertex), 2.0 * half.x, height), Role::Ink)
            .width(3.0)
            .keyed(CURRENT);
        scene.add_legend("on the map", Role::Ink).width(3.0).keyed(CURRENT);
    }
    scene
}

/// The step at which each vertex got its least label. The exact method keeps dearer labels too, for other sets of links.
pub fn labelling_steps(layers: &[Vec<Units>], states: &[(usize, &State)]) -> Vec<Vec<Option<usize>>> {
    let mut steps: Vec<_> = layers.iter().map(|layer| vec![None; layer.len()]).collect();
    let mut least: Vec<_> = layers.iter().map(|layer| vec![f64::INFINITY; layer.len()]).collect();
    for &(step, state) in states {
        let Some((l, &vertex)) = state.path.iter().enumerate().next_back() else { continue };
        if state.improves && state.labels[l][vertex] < least[l][vertex] {
            (least[l][vertex], steps[l][vertex]) = (state.labels[l][vertex], Some(step));
        }
    }
    steps
}

/// The mine on the left, the city on the right, and between them coal junctions, plants and power junctions.
fn places(problem: &Expansion) -> Vec<Point> {
    let column = |place: usize| match place {
        MINE => -2.0,
        CITY => 2.0,
        _ if place < FIRST_PLANT + problem.prices.len() => 0.0,
        _ if problem.links.iter().any(|link| link.carries_coal && [link.from, link.to].contains(&place)) => {
            -1.0
        }
        _ => 1.0,
    };
    let at = |place: usize| {
        let peers = |end: usize| (0..end).filter(|&other| column(other) == column(place)).count() as f64;
        point(column(place), 1.0 - 2.0 * (peers(place) + 0.5) / peers(problem.places.len()))
    };
    (0..problem.places.len()).map(at).collect()
}

fn map(problem: &Expansion, state: &State) -> Scene {
    let at = places(problem);
    let period = state.period.as_ref();
    let title = match period {
        Some(period) => format!("Flows in period {}, with {}", state.path.len(), written(&period.units)),
        None => "The network".into(),
    };
    let mut scene = Scene::new(rect(-2.45, -1.05, 2.45, 1.0)).stretched().titled(title);
    let flow = |k: usize| period.map_or(0.0, |period| period.flows[k]);
    let largest = (0..problem.links.len()).map(flow).fold(1.0, f64::max);
    let half = point(0.42, 0.0);
    for (k, link) in problem.links.iter().enumerate() {
        let twins =
            problem.links[..k].iter().filter(|other| (other.from, other.to) == (link.from, link.to)).count();
        let side = if at[link.to].x < at[link.from].x { -half } else { half };
        let a = at[link.from] + side;
        let b = at[link.to] - side;
        let bend =
            a.lerp(b, 0.5) + point(0.0, 0.55 * twins as f64 * if b.y + a.y > 0.0 { 1.0 } else { -1.0 });
        let role = if link.carries_coal { Role::Muted } else { Role::Series(2) };
        let is_used = flow(k) > LEAST_FLOW;
        let key = LINK.at(k);
        let is_planned = link.bit > 0 && !period.is_some_and(|period| period.built.contains(&k));
        let width = 1.0 + 3.5 * flow(k) / largest;
        let opacity = if is_used { 1.0 } else { 0.45 };
        scene.line([a, bend], role).width(width).opacity(opacity).keyed(key).dashed = is_planned;
        scene.arrow(bend, b, role).width(width).opacity(opacity).keyed(key).dashed = is_planned;
        let carried = if is_used { format!("{} at cost", digits(flow(k), 3)) } else { "cost".into() };
        let name = format!("{} to {}", problem.places[link.from], problem.places[link.to]);
        scene
            .label(bend, format!("{carried} {}", num(link.cost)), role)
            .size(12.0)
            .away(point(0.0, bend.y))
            .keyed(key);
        scene
            .handle("cost", k, Grip::Knob(bend), format!("Cost per unit from {name}: {}", num(link.cost)))
            .key_step(NOTCH, NOTCH);
        if link.bit > 0 {
            let knob = a.lerp(bend, 0.5);
            scene
                .label(
                    knob,
                    format!("{} {}", if is_planned { "build" } else { "built for" }, num(link.build)),
                    role,
                )
                .size(12.0)
                .away(point(-1.0, bend.y))
                .keyed(key);
            scene
                .handle("build", k, Grip::Knob(knob), format!("Cost of building {name}: {}", num(link.build)))
                .key_step(NOTCH, NOTCH);
        }
    }
    for (place, name) in problem.places.iter().enumerate() {
        let frame = Rect::centred(at[place], 2.0 * half.x, 0.4);
        scene.rect(frame, Role::Paper).fill(1.0).width(0.0);
        scene.rect(frame, Role::Muted).fill(0.1);
        let Some(j) = place.checked_sub(FIRST_PLANT).filter(|&j| j < problem.prices.len()) else {
            scene.text(frame, name, Role::Ink).bold();
            continue;
        };
        let units = period.map_or(String::new(), |period| format!("{} × ", period.units[j]));
        scene
            .text(Rect { min: point(frame.min.x, at[place].y), ..frame }, name, Role::Ink)
            .bold()
            .keyed(PLANT.at(j));
        scene
            .text(
                Rect { max: point(frame.max.x, at[place].y), ..frame },
                format!("{units}price {}", num(problem.prices[j])),
                Role::Ink,
            )
            .size(12.0);
        scene
            .handle(
                "g",
                j,
                Grip::Area(frame),
                format!("A new generator at {name} costs {}", num(problem.prices[j])),
            )
            .key_step(NOTCH, NOTCH);
    }
    scene.add_legend("coal", Role::Muted).keyed(LINK);
    scene.add_legend("power", Role::Series(2)).keyed(LINK);
    if problem.links.iter().any(|link| link.bit > 0) {
        scene.add_legend("not built", Role::Muted).dashed().keyed(LINK);
    }
    scene
}

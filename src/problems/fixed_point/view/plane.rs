//! Two variables: a map of f with the arrows T(x) − x and the live set. Three prices are drawn in their triangle.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::contours::{Field, MAP, levels};
use scene::sketch::{POINT, arrows, planar, trail};
use scene::{Grip, Role, Scene};
use text::{digits, subscript, tuple};

use super::{add_handles, add_star, lane};
use crate::{FixedPoint, Scenery, Search, economy, keys};

/// A close-up narrower than this share of its coordinates would show only rounding.
const FINEST_VIEW: f64 = 1e-12;
const TRIANGLE: [Point; 3] = [point(0.0, 0.0), point(1.0, 0.0), point(0.5, 0.866)];

fn area_of(sides: &[[f64; 2]]) -> Rect {
    rect(sides[0][0], sides[1][0], sides[0][1], sides[1][1])
}

/// Where a point of the search is drawn. Lines along the axes stay straight in the triangle.
fn place(problem: &FixedPoint, x: Point) -> Point {
    let mix = |p: Vec<f64>| TRIANGLE[1] * p[1] + TRIANGLE[2] * p[2];
    if problem.economy().is_some() { mix(economy::prices(&[x.x, x.y])) } else { x }
}

fn add_heights(scene: &mut Scene, problem: &FixedPoint, area: Rect, cells: usize) {
    // Demand explodes as a price falls, so an economy's map is capped.
    let cap = problem.economy().map_or(f64::MAX, |economy| 3.0 * economy.supply());
    let field = Field::sample(area, cells, &|p| problem.value(&[p.x, p.y]).unwrap_or(f64::NAN));
    let [low, high] = field.range();
    field.draw(scene, &levels([low, high.min(cap.max(2.0 * low))], 9), &|p| place(problem, p));
}

fn backdrop(problem: &FixedPoint) -> Vec<Scene> {
    let area = area_of(&problem.sides);
    if problem.economy().is_some() {
        let mut scene = Scene::new(Rect::around(TRIANGLE).grown(0.07));
        add_heights(&mut scene, problem, area, 110);
        scene.polygon(TRIANGLE, Role::Ink);
        for (i, corner) in TRIANGLE.into_iter().enumerate() {
            let away = point(0.0, corner.y - 0.4);
            scene.label(corner, format!("p{} = 1", subscript(i + 1)), Role::Ink).away(away);
        }
        return vec![scene];
    }
    let mut scene = Scene::new(area.grown(0.02 * area.size())).with_axes("x₁", "x₂");
    add_heights(&mut scene, problem, area, 96);
    scene.add_legend("darker where f is larger", Role::Shade(0.7)).width(8.0).keyed(MAP);
    if problem.is_map() {
        arrows(&mut scene, area, &|p| planar(&problem.image(&[p.x, p.y])) - p);
    }
    scene.rect(area, Role::Muted);
    for (end, corner) in [area.min, area.max].into_iter().enumerate() {
        scene.handle(
            "corner",
            end,
            Grip::Knob(corner),
            format!("The box's corner {}", tuple(&[corner.x, corner.y])),
        );
    }
    vec![scene]
}

/// The part of the live set that lies in `window`.
fn add_search(scene: &mut Scene, problem: &FixedPoint, search: &Search, window: Rect, role: Role) {
    let outline = |area: Rect| area.corners().map(|corner| place(problem, corner)).to_vec();
    let patches = search.patches.iter().filter(|patch| window.contains(patch.centre()));
    scene
        .rings(patches.map(|&patch| outline(patch)).collect(), Role::Focus)
        .fill(0.55)
        .width(0.0)
        .keyed(keys::LIVE_SET.at(lane(role)));
    if !search.samples.is_empty() {
        scene.polygon(outline(area_of(&search.hull)), role).dashed().keyed(keys::LEVEL.at(lane(role)));
        scene
            .dots(search.samples.iter().map(|&p| place(problem, p)).collect::<Vec<_>>(), role)
            .size(2.2)
            .keyed(keys::LIVE_SET);
    }
}

/// The focused run around its point, magnified. While a drag outruns the solver, an empty pane keeps the layout.
pub fn close_up(problem: &FixedPoint, view: &View<FixedPoint>) -> Option<Scene> {
    if problem.size() != 2 || problem.economy().is_some() {
        return None;
    }
    let mut scene = Scene::new(area_of(&problem.sides)).titled("Close-up");
    let Some((run, state)) = view.focused().and_then(|run| Some((run, run.state()?))) else {
        return Some(scene);
    };
    let (whole, x) = (scene.bounds, planar(&state.x));
    let (centre, reach) = match &state.scenery {
        Scenery::Search(search) if search.samples.is_empty() => (x, search.reach),
        Scenery::Search(search) => (area_of(&search.hull).centre(), search.reach),
        _ => (x, 2.0 * problem.value(&state.x).unwrap_or_default()),
    };
    let side = (2.2 * reach).max(FINEST_VIEW * (whole.size() + centre.length()));
    if side < whole.size() {
        scene.bounds = Rect::centred(centre, side, side);
        scene.title = format!("Close-up, {} wide", digits(side, 2));
    }
    let window = scene.bounds;
    add_heights(&mut scene, problem, window, 32);
    if let Scenery::Search(search) = &state.scenery {
        add_search(&mut scene, problem, search, window, run.role);
    } else {
        let orbit = run.future().map(|state| planar(&state.x)).take_while(|&p| window.contains(p));
        scene.line(orbit.collect::<Vec<_>>(), run.role);
    }
    scene.dot(x, run.role);
    Some(scene)
}

pub fn scene(problem: &FixedPoint, view: &View<FixedPoint>) -> Scene {
    let mut scene = problem.backdrop.get_or_init(|| backdrop(problem))[0].clone();
    for run in &view.runs {
        let Some(state) = run.state() else { continue };
        let x = planar(&state.x);
        match &state.scenery {
            Scenery::Search(search) => {
                add_search(&mut scene, problem, search, area_of(&problem.sides), run.role);
                scene.dot(place(problem, x), run.role).keyed(POINT.at(lane(run.role)));
                if !search.patches.is_empty() {
                    scene.add_legend("under water: f ≤ c", Role::Focus).width(6.0).keyed(keys::LIVE_SET);
                }
            }
            Scenery::Orbit => {
                let [past, future] = [run.past().collect::<Vec<_>>(), run.future().collect()]
                    .map(|states| states.iter().map(|state| planar(&state.x)).collect());
                trail(&mut scene, past, future, run.role);
            }
            Scenery::Probe { radius, .. } => {
                scene
                    .rect(Rect::centred(x, 2.0 * radius, 2.0 * radius), run.role)
                    .fill(0.25)
                    .keyed(keys::NEIGHBOURHOOD.at(0));
            }
        }
    }
    for state in view.runs.iter().filter_map(|run| run.state()) {
        if let Scenery::Search(search) = &state.scenery {
            search.found.iter().for_each(|x| add_star(&mut scene, place(problem, planar(x)), x));
        }
    }
    add_handles(&mut scene, problem, view, &planar);
    scene
}

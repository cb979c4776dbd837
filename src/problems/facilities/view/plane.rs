//! The three models in the plane: contours and pulls, links, and Voronoi cells.

use engine::View;
use math::geometry::{HalfPlane, Point, Rect};
use scene::contours::{Field, levels};
use scene::{Grip, Role, Scene};
use text::{num, subscript};

use super::{FEW, MANY, clients, pulls, ring, star, starts, trails};
use crate::edit::{BACKGROUND, COMMANDS, LINK};
use crate::network::End;
use crate::{Facilities, Model, State};

pub fn scene(problem: &Facilities, view: &View<Facilities>) -> Scene {
    let mut scene = problem.backdrop.get_or_init(|| backdrop(problem)).clone();
    let state = view.focused().and_then(|run| run.state());
    match (problem.model, state) {
        (Model::Allocation, Some(state)) => cells(&mut scene, problem, state),
        (Model::Multi, Some(state)) => links(&mut scene, problem, state),
        _ => {}
    }
    clients(&mut scene, problem, state.map_or(&[], |state| &state.allocation), &Some);
    if problem.model == Model::Allocation {
        for (j, &centre) in state.iter().flat_map(|state| &state.facilities).enumerate() {
            star(&mut scene, centre, Role::Series(j % 8));
        }
    } else {
        if let Some(state) = state.filter(|_| problem.model == Model::Single) {
            forces(&mut scene, problem, state.facilities[0]);
        }
        trails(&mut scene, problem, view, &Some);
    }
    starts(&mut scene, problem, view, &Some);
    if problem.file.is_some() {
        scene.handle(BACKGROUND, 0, Grip::Background, "Add a client").clicks_only().with_cursor();
    }
    scene
}

fn backdrop(problem: &Facilities) -> Scene {
    let (tight, scale) = (problem.area(), problem.scale());
    let area = Rect::centred(tight.centre(), tight.width().max(scale / 2.0), tight.height().max(scale / 3.0));
    let mut scene = Scene::new(area.grown(0.14 * scale));
    if problem.model == Model::Single {
        let (weber, cells) = (problem.weber(), if problem.clients.len() > MANY { 28 } else { 64 });
        let field = Field::sample(scene.bounds, cells, &|x| weber.cost(x));
        field.draw(&mut scene, &levels(field.range(), 11), &|at| at);
    } else if problem.model == Model::Multi {
        scene = scene.with_axes("x", "y");
    }
    scene
}

fn forces(scene: &mut Scene, problem: &Facilities, x: Point) {
    let weber = problem.weber();
    let (hold, scale) = (weber.forces(x).hold, problem.scale());
    let unit = scale * (0.16 / problem.heaviest()).min(0.55 / weber.total);
    let others = problem.clients.iter().filter(|client| client.at.distance(x) > 1e-12 * scale);
    if problem.clients.len() <= FEW {
        scene
            .segments(others.clone().map(|client| [x, client.at]).collect(), Role::Muted)
            .width(0.8)
            .dashed();
    }
    let arrows: Vec<Point> = others.map(|client| (client.at - x).unit() * (unit * client.weight)).collect();
    pulls(scene, x, &arrows, ring().filter(|_| hold > 0.0).map(|u| x + u * (unit * hold)).collect());
}

fn links(scene: &mut Scene, problem: &Facilities, State { facilities: x, resultants, .. }: &State) {
    let heaviest = problem.links.iter().map(|link| link.weight).fold(0.0, f64::max);
    for (l, link) in problem.links.iter().enumerate().rev().take(MANY) {
        let (a, b) = (x[link.facility], problem.far_end(link, x));
        let (letter, role) =
            if let End::Client(_) = link.end { ('w', Role::Muted) } else { ('v', Role::Focus) };
        let label = format!("{letter} = {}", num(link.weight));
        scene.line([a, b], role).width(0.5 + 4.0 * link.weight / heaviest).opacity(0.7);
        if problem.links.len() <= FEW && a.distance(b) > problem.scale() / 10.0 {
            scene.label(a.lerp(b, 0.5), &label, Role::Muted).size(12.0);
        }
        scene.handle(LINK, l, Grip::Segment(a, b), label).commands(&COMMANDS[..2]).clicks_only();
    }
    let longest = resultants.iter().map(|r| r.length()).fold(heaviest, f64::max);
    for (j, (&at, &r)) in x.iter().zip(resultants).enumerate() {
        if r.length() > 0.04 * longest {
            scene.arrow(at, at - r * (0.16 * problem.scale() / longest), Role::Bad).width(3.0);
        }
        scene.label(at, format!("x{}", subscript(j + 1)), Role::Ink).bold();
    }
    scene.add_legend("resultant", Role::Bad).width(3.0);
}

fn cells(
    scene: &mut Scene,
    problem: &Facilities,
    State { facilities: centres, allocation, cut, .. }: &State,
) {
    for (j, &centre) in centres.iter().enumerate() {
        let nearer = |cell: Vec<Point>, &other: &Point| {
            let normal = other - centre;
            HalfPlane { normal, offset: normal.dot(centre.lerp(other, 0.5)) }.clip_polygon(&cell)
        };
        let (cell, role) =
            (centres.iter().fold(scene.bounds.corners().to_vec(), nearer), Role::Series(j % 8));
        scene.polygon(cell.clone(), role).fill(0.12).width(0.0);
        scene.polygon(cell, Role::Ghost).width(1.0);
        if problem.clients.len() <= MANY {
            let own = problem.clients.iter().zip(allocation).filter(|&(_, &owner)| owner == j);
            scene
                .segments(own.map(|(client, _)| [centre, client.at]).collect(), role)
                .width(1.2)
                .opacity(0.7);
        }
    }
    if let Some([a, b]) = *cut {
        let far = (b - a).unit() * (2.0 * scene.bounds.size());
        scene
            .segments(scene.bounds.clip(a - far, a + far).into_iter().collect(), Role::Ink)
            .dashed()
            .width(2.0);
        scene.add_legend("splitting line", Role::Ink).dashed();
    }
    scene.add_legend("border between nearest centres", Role::Ghost);
}

//! The three models in the plane: contours and pulls, links, and Voronoi cells.

use engine::View;
use math::geometry::{HalfPlane, Point, Rect};
use scene::contours::Field;
use scene::{Grip, Marker, Role, Scene};
use text::num;

use super::{FEW, MANY, clients, contours, facility, pulls, resultant, ring, starts, trails};
use crate::edit::{BACKGROUND, COMMANDS, LINK};
use crate::weber::COINCIDENT;
use crate::{Client, Facilities, Model, State, keys};

pub fn scene(problem: &Facilities, view: &View<Facilities>, state: Option<&State>) -> Scene {
    let mut scene = problem.backdrop.get_or_init(|| backdrop(problem)).clone();
    match (problem.model, state) {
        (Model::Allocation, Some(state)) => cells(&mut scene, problem, state),
        (Model::Multi, Some(state)) => links(&mut scene, problem, state),
        _ => {}
    }
    clients(&mut scene, problem, state.map_or(&[], |state| &state.allocation), &Some);
    if problem.model == Model::Allocation {
        for (j, &centre) in state.iter().flat_map(|state| &state.facilities).enumerate() {
            facility(&mut scene, centre, j, Role::Series(j % 8));
        }
        scene.add_legend("centre", Role::Ink).width(0.0).fill(1.0).marker(Marker::Star).keyed(keys::FACILITY);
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
    let tight = problem.area();
    let scale = problem.scale();
    let area = Rect::centred(tight.centre(), tight.width().max(scale / 2.0), tight.height().max(scale / 3.0));
    let mut scene = Scene::new(area.grown(0.14 * scale));
    if problem.model == Model::Single {
        let weber = problem.weber();
        let cells = if problem.clients.len() > MANY { 28 } else { 64 };
        let field = Field::sample(scene.bounds, cells, &|x| weber.cost(x));
        contours(&mut scene, &field, 11, &|at| at);
    } else if problem.model == Model::Multi {
        scene = scene.with_axes("", "");
    }
    scene
}

fn forces(scene: &mut Scene, problem: &Facilities, x: Point) {
    let weber = problem.weber();
    let hold = weber.forces(x).hold;
    let scale = problem.scale();
    let unit = scale * (0.16 / problem.heaviest()).min(0.55 / weber.total);
    if problem.clients.len() <= FEW {
        scene.segments(problem.clients.iter().map(|client| [x, client.at]).collect(), Role::Muted).width(0.8);
        scene.key_items((0..problem.clients.len()).map(|i| keys::SPOKE.at(i)));
    }
    let pull = |client: &Client| match client.at.distance(x) > COINCIDENT * scale {
        true => (client.at - x).unit() * (unit * client.weight),
        false => Point::default(),
    };
    let arrows: Vec<Point> = problem.clients.iter().map(pull).collect();
    pulls(scene, x, &arrows, ring().filter(|_| hold > 0.0).map(|u| x + u * (unit * hold)).collect());
}

fn links(scene: &mut Scene, problem: &Facilities, State { facilities: x, resultants, .. }: &State) {
    let heaviest = problem.links.iter().map(|link| link.weight).fold(0.0, f64::max);
    for (l, link) in problem.links.iter().enumerate().rev().take(MANY) {
        let a = x[link.facility];
        let b = problem.far_end(link, x);
        let label = format!("w = {}", num(link.weight));
        let key = keys::LINK.at(l);
        scene.line([a, b], Role::Muted).width(0.5 + 4.0 * link.weight / heaviest).opacity(0.7).keyed(key);
        if problem.links.len() <= FEW && a.distance(b) > problem.scale() / 10.0 {
            scene.label(a.lerp(b, 0.5), &label, Role::Muted).size(12.0).keyed(key);
        }
        scene.handle(LINK, l, Grip::Segment(a, b), label).commands(&COMMANDS[..2]).clicks_only();
    }
    let longest = resultants.iter().map(|r| r.length()).fold(heaviest, f64::max);
    for (j, (&at, &r)) in x.iter().zip(resultants).enumerate() {
        resultant(scene, at, r * (0.16 * problem.scale() / longest), j);
    }
    scene.add_legend("link, as thick as its weight", Role::Muted).width(3.0).keyed(keys::LINK);
}

fn cells(
    scene: &mut Scene,
    problem: &Facilities,
    State { facilities: centres, allocation, cut, switched, .. }: &State,
) {
    for (j, &centre) in centres.iter().enumerate() {
        let nearer = |cell: Vec<Point>, &other: &Point| {
            let normal = other - centre;
            HalfPlane { normal, offset: normal.dot(centre.lerp(other, 0.5)) }.clip_polygon(&cell)
        };
        let cell = centres.iter().fold(scene.bounds.corners().to_vec(), nearer);
        let role = Role::Series(j % 8);
        scene.polygon(cell.clone(), role).fill(0.12).width(0.0).keyed(keys::CELL.at(j));
        scene.polygon(cell, Role::Ghost).width(1.0).keyed(keys::CELL.at(j));
        if problem.clients.len() <= MANY {
            let own = || (0..allocation.len()).filter(|&i| allocation[i] == j);
            scene
                .segments(own().map(|i| [centre, problem.clients[i].at]).collect(), role)
                .width(1.2)
                .opacity(0.7);
            scene.key_items(own().map(|i| keys::SPOKE.at(i)));
        }
    }
    if let Some([a, b]) = *cut {
        let far = (b - a).unit() * (2.0 * scene.bounds.size());
        let line = scene.bounds.clip(a - far, a + far).into_iter().collect();
        scene.segments(line, Role::Ink).dashed().width(2.0).keyed(keys::CUT);
        scene.add_legend("splitting line", Role::Ink).dashed().keyed(keys::CUT);
    }
    if !switched.is_empty() && problem.clients.len() <= MANY {
        for &i in switched {
            let spoke = [centres[allocation[i]], problem.clients[i].at];
            scene
                .line(spoke, Role::Series(allocation[i] % 8))
                .width(3.0)
                .opacity(0.7)
                .keyed(keys::SWITCH.at(i));
        }
        scene.add_legend("newly allocated", Role::Muted).width(3.0).keyed(keys::SWITCH);
    }
    scene.add_legend("equally far from two centres", Role::Ghost).keyed(keys::CELL);
}

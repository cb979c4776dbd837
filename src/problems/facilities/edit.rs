//! Moving, adding, weighing and removing clients; moving the start; turning the globe.

use engine::{Change, Settings};
use math::geometry::point;
use scene::space::TURN;
use scene::{Action, Gesture, round_step};
use text::fields::with_field;
use text::plain;
use text::points::MAX_COORDINATE;

use super::formats::WEIGHTS;
use super::network::End;
use super::view::sphere::{camera, is_regional, place_under};
use super::{CAMERA, COUPLING, Client, Facilities, Model, START};

pub const BACKGROUND: &str = "background";
pub const CLIENT: &str = "client";
pub const LINK: &str = "link";
pub const ORIGIN: &str = "start";
pub const COMMANDS: [&str; 3] = ["Heavier", "Lighter", "Remove"];

pub fn apply(problem: &Facilities, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    if problem.model != Model::Sphere {
        return rewrite(problem, gesture, settings);
    }
    let camera = camera(problem, settings);
    if gesture.kind == TURN && gesture.action == Action::Drag {
        return Some(Change::set(&CAMERA, camera.turned(gesture, 1.0)));
    } else if gesture.kind == TURN && gesture.to.length() > 1.0 {
        return None;
    }
    let degrees = if is_regional(problem) { round_step(gesture.grain.x.to_degrees()) } else { 0.5 };
    let on_map =
        Gesture { to: place_under(&camera, gesture.to), grain: point(degrees, degrees), ..gesture.clone() };
    // Left to itself, the camera would follow the clients as they move.
    let still = camera.turned(&Gesture { to: gesture.from, ..gesture.clone() }, 1.0);
    Some(rewrite(problem, &on_map, settings)?.and_set(&CAMERA, still))
}

fn rewrite(problem: &Facilities, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let text = &problem.text;
    let index = gesture.index;
    let file = problem.file.as_ref();
    let to = Some(gesture.snapped()).filter(|to| to.x.abs().max(to.y.abs()) <= MAX_COORDINATE)?;
    let text = match (gesture.kind.as_str(), &gesture.action) {
        (ORIGIN, Action::Drag) => {
            let mut start = problem.start(settings);
            *start.get_mut(index)? = to;
            let numbers: Vec<String> = start.iter().flat_map(|at| [plain(at.x), plain(at.y)]).collect();
            return Some(Change::set(&START, numbers.join(", ")));
        }
        (BACKGROUND | TURN, Action::Click) => file?.added(text, to),
        (CLIENT, _) if index >= problem.clients.len() => return None,
        (CLIENT, Action::Drag) => match file {
            Some(file) => file.moved(text, problem.sites[index], to),
            None => {
                let text = with_field(text, &format!("clients/{index}/0"), &plain(to.x))?;
                with_field(&text, &format!("clients/{index}/1"), &plain(to.y))?
            }
        },
        (CLIENT, Action::Command(command)) if command == COMMANDS[2] => {
            file.filter(|_| problem.clients.len() > 1)?.removed(text, problem.sites[index])
        }
        (CLIENT, Action::Command(command)) => {
            let weight = reweighed(problem.clients[index].weight, command)?;
            file?
                .reweighted(text, problem.sites[index], weight)
                .unwrap_or_else(|| with_weights(problem, index, weight))
        }
        (LINK, Action::Command(command)) => {
            let link = problem.links.get(index)?;
            let j = link.facility;
            match link.end {
                End::Client(i) => {
                    with_field(text, &format!("w/{j}/{i}"), &plain(reweighed(link.weight, command)?))?
                }
                End::Facility(k) => {
                    let v = plain(reweighed(link.weight / settings.number(&COUPLING), command)?);
                    with_field(&with_field(text, &format!("v/{j}/{k}"), &v)?, &format!("v/{k}/{j}"), &v)?
                }
            }
        }
        _ => return None,
    };
    Some(Change::text(text))
}

/// Small whole weights change by 1, and others double or halve.
fn reweighed(weight: f64, command: &str) -> Option<f64> {
    let changed = match command == COMMANDS[0] {
        true if (1.0..20.0).contains(&weight) => weight + 1.0,
        true => weight * 2.0,
        false if (2.0..=20.0).contains(&weight) => weight - 1.0,
        false => weight / 2.0,
    };
    Some(changed).filter(|weight| WEIGHTS.contains(weight))
}

/// A format that has no place for weights is written anew as a table.
fn with_weights(problem: &Facilities, changed: usize, weight: f64) -> String {
    let row = |(i, client): (usize, &Client)| {
        let [x, y, weight] = [client.at.x, client.at.y, if i == changed { weight } else { 1.0 }].map(plain);
        format!("{x},{y},{weight},\"{}\"\n", problem.name(i).replace('"', "\"\""))
    };
    let header = if problem.model == Model::Sphere { "lon,lat" } else { "x,y" };
    format!("{header},weight,name\n{}", problem.clients.iter().enumerate().map(row).collect::<String>())
}

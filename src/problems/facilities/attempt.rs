//! The reader's own sites.

use engine::{Attempt, Change, Judgement, Picture, Settings};
use math::geometry::{Point, point};
use scene::space::TURN;
use scene::{Action, Gesture};
use text::points::MAX_COORDINATE;
use text::{Given, InputError, count, digits, plain};

use super::view::sphere::{camera, place_under};
use super::{Client, Facilities, Model, Solution, State, check, edit, view};

pub const SITE: &str = "site";

struct Sites<'a> {
    problem: &'a Facilities,
    settings: &'a Settings,
    solution: Solution,
}

/// Without an allocation, each client goes to the nearest centre.
pub fn read<'a>(
    problem: &'a Facilities,
    text: &str,
    settings: &'a Settings,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let numbers = given.numbers("facilities", &["x", "y"], MAX_COORDINATE)?;
    let mut facilities: Vec<Point> = numbers.chunks(2).map(|pair| point(pair[0], pair[1])).collect();
    if given.is_blank() {
        facilities = problem.start(settings);
    } else if facilities.len() != problem.count {
        let needed = count(problem.count, "site");
        return Err(given.error(format!("The instance needs {needed}, not {}.", facilities.len())));
    } else if problem.model == Model::Sphere && facilities[0].y.abs() > 90.0 {
        return Err(given.error("Give the longitude first, and then a latitude between −90 and 90."));
    }

    let mut allocation = Vec::new();
    if problem.model == Model::Allocation && given.has("allocation") {
        for word in given.words("allocation")? {
            allocation.push(word.place("centre", 0, problem.count)?);
        }
        if allocation.len() != problem.clients.len() {
            return Err(given.error(format!(
                "The allocation must name a centre for {}.",
                count(problem.clients.len(), "client")
            )));
        }
    } else if problem.model == Model::Allocation {
        let nearest = |client: &Client| {
            let distance = |centre: usize| facilities[centre].distance(client.at);
            (0..problem.count).fold(0, |best, next| if distance(next) < distance(best) { next } else { best })
        };
        allocation = problem.clients.iter().map(nearest).collect();
    }
    Ok(Box::new(Sites {
        problem,
        settings,
        solution: Solution { facilities, allocation, ..Solution::default() },
    }))
}

impl Attempt for Sites<'_> {
    fn judge(&self) -> Judgement {
        let objective = check::cost(self.problem, &self.solution);
        let subject = if self.problem.count == 1 { "Your site costs" } else { "Your sites cost" };
        let unit = if self.problem.model == Model::Sphere { ", with distances in radians" } else { "" };
        Judgement { is_valid: true, objective, remark: format!("{subject} {}{unit}.", digits(objective, 7)) }
    }

    fn picture(&self) -> Picture {
        let Solution { facilities, allocation, .. } = self.solution.clone();
        view::attempt(self.problem, &State { facilities, allocation, ..State::default() }, self.settings)
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        if gesture.action != Action::Drag {
            return None;
        } else if gesture.kind == TURN {
            return edit::apply(self.problem, gesture, self.settings);
        }
        let to = match self.problem.model {
            Model::Sphere => place_under(&camera(self.problem, self.settings), gesture.to),
            _ => gesture.snapped(),
        };
        let mut facilities = self.solution.facilities.clone();
        *facilities.get_mut(gesture.index)? =
            Some(to).filter(|to| to.x.abs().max(to.y.abs()) <= MAX_COORDINATE)?;
        let sites: Vec<String> =
            facilities.iter().map(|at| format!("[{}, {}]", plain(at.x), plain(at.y))).collect();
        Some(Change::solution(format!("{{\"facilities\": [{}]}}", sites.join(", "))))
    }
}

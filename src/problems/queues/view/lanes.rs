//! The two queues. Jobs come from the left, wait in unit places up to x = 0, and are served to the right of it.

use engine::View;
use math::geometry::{Rect, point, rect};
use scene::{Align, Grip, Key, Marker, Role, Scene};
use text::{num, subscript};

use crate::floor::{Event, Floor, Moment};
use crate::keys::{self, TAGGED};
use crate::system::{System, Thresholds};
use crate::tagged::Question;
use crate::{Detail, Queues, State};

const TITLES: [&str; 2] = ["Original queue: oldest first", "Dual queue: newest first"];
/// The heights of the two lanes' middles.
const MIDDLES: [f64; 2] = [1.65, -1.65];

const DUAL: usize = 1;
const JOBS: [Key; 2] = [keys::JOB, keys::DUAL_JOB];
/// With more digits than this along a lane, a phone has no room for the jobs' numbers side by side.
const MOST_DIGITS: usize = 24;

struct Lanes<'a> {
    system: &'a System,
    count: usize,
    /// The followed run's place in the comparison.
    followed: usize,
    /// How many waiting places are in view.
    places: usize,
    /// The width of what is not a waiting place, so that it keeps its size beside a long queue.
    unit: f64,
}

/// `count` is 1 for the original queue alone, and 2 with its dual.
pub fn scene(problem: &Queues, view: &View<Queues>, state: &State, count: usize, is_steered: bool) -> Scene {
    let system = &problem.system;
    let runners = view.runs.iter().filter_map(|run| Some(run.state()?.thresholds));
    let needed = |t: Thresholds| t.n.map_or(t.m.unwrap_or(0) + 4, |n| n.saturating_sub(system.mu.len()) + 2);
    let places = runners.chain([state.thresholds, problem.survey().best]).map(needed).fold(6, usize::max);
    let followed = view.runs.iter().position(|run| run.focused).unwrap_or(0);
    let lanes = Lanes { system, count, followed, places, unit: (places as f64 / 9.0).max(1.0) };
    let bottom = if count > 1 { -3.5 } else { -0.6 };
    let mut scene =
        Scene::new(rect(lanes.entrance() - 0.6 * lanes.unit, bottom, 4.5 * lanes.unit, 3.3)).stretched();
    let still;
    let moment = match &state.detail {
        Detail::Simulation(moment) => &**moment,
        _ => {
            still = full_house(system, state);
            &still
        }
    };
    let has_tagged_job = count > DUAL && !is_steered;
    for lane in 0..count {
        lanes.furniture(&mut scene, lane, state.thresholds);
        lanes.jobs(&mut scene, lane, moment, has_tagged_job && lane == DUAL);
    }
    if let (Detail::Tagged(trial), Some(card)) =
        (&state.detail, lanes.find(DUAL, &moment.floors[DUAL], TAGGED))
    {
        let (action, y) =
            if trial.question == Question::Switch { ("switching", -2.8) } else { ("staying", -2.4) };
        let (verb, role) = if trial.gain > 0.0 { ("gains", Role::Good) } else { ("loses", Role::Bad) };
        let text = format!("{action} {verb} {}", num(trial.gain.abs()));
        scene
            .label(point(card.centre().x, y), text, role)
            .bold()
            .away(point(0.0, -1.0))
            .keyed(keys::TAGGED_JOB);
    }
    lanes.posts(&mut scene, state.thresholds, followed, is_steered);
    scene.add_legend("new job", Role::Heat(0.0)).width(0.0).fill(1.0).keyed(keys::JOB);
    scene.add_legend("old job", Role::Heat(1.0)).width(0.0).fill(1.0).keyed(keys::JOB);
    if has_tagged_job {
        scene.add_legend("tagged job", Role::Ink).width(3.0).keyed(keys::TAGGED_JOB);
    }
    for (place, run) in view.runs.iter().enumerate().filter(|_| view.runs.len() > 1) {
        if let Some(state) =
            run.state().filter(|state| !run.focused && !matches!(state.detail, Detail::Rows(_)))
        {
            lanes.posts(&mut scene, state.thresholds, place, false);
        }
        scene.add_legend(run.title(), run.role).width(2.5);
    }
    scene
}

/// The queues after just enough arrivals to bring the tagged job to the threshold in question.
fn full_house(system: &System, state: &State) -> Moment {
    let thresholds = state.thresholds;
    let newest = state.gate_in_question().unwrap_or(thresholds.m.unwrap_or(0) + 1);
    let mut floors = [0; 2].map(|_| Floor::empty(system.mu.len()));
    for job in 1..=newest {
        floors[0].step_original(Event::Arrival(job), thresholds);
        floors[1].step_dual(Event::Arrival(job), thresholds);
    }
    Moment { floors, newest }
}

impl Lanes<'_> {
    fn entrance(&self) -> f64 {
        -(self.places as f64) - 0.9 * self.unit
    }

    fn place(&self, lane: usize, rank: usize) -> Rect {
        Rect::centred(point(-0.5 - rank as f64, MIDDLES[lane]), 0.8, 0.85)
    }

    /// The faster a server is, the wider.
    fn server(&self, lane: usize, server: usize) -> Rect {
        let mu = &self.system.mu;
        let left = 0.7 * self.unit;
        let pitch = (2.5 / mu.len() as f64).min(1.25);
        let y = MIDDLES[lane] + pitch * ((mu.len() - 1) as f64 / 2.0 - server as f64);
        let width = self.unit * (1.7 + mu[server] / mu.iter().copied().fold(0.0, f64::max));
        rect(left, y - 0.44 * pitch, left + width, y + 0.44 * pitch)
    }

    fn seat(&self, lane: usize, server: usize) -> Rect {
        let frame = self.server(lane, server);
        Rect::centred(
            point(frame.min.x + 0.5 * self.unit, frame.centre().y),
            0.8 * self.unit,
            0.77 * frame.height(),
        )
    }

    /// Where a waiting job's number goes. On a long lane the numbers stand high and low in turn, which doubles their
    /// room. Each digit gets the same width, so all numbers come out in one size, and none is dropped alone.
    fn number_cell(&self, lane: usize, rank: usize, job: usize, newest: usize) -> Rect {
        let [digits, most] = [job, newest].map(|number| number.ilog10() as usize + 1);
        let centre = self.place(lane, rank).centre();
        let share = digits as f64 / most as f64;
        if self.places * most <= MOST_DIGITS {
            return Rect::centred(centre, 0.7 * share, 0.85);
        }
        Rect::centred(centre + point(0.0, [0.2, -0.2][rank % 2]), 1.6 * share, 0.42)
    }

    fn find(&self, lane: usize, floor: &Floor, job: usize) -> Option<Rect> {
        let seat =
            floor.servers.iter().position(|&held| held == Some(job)).map(|server| self.seat(lane, server));
        seat.or_else(|| {
            floor
                .waiting
                .iter()
                .take(self.places)
                .position(|&held| held == job)
                .map(|rank| self.place(lane, rank))
        })
    }

    /// The gate and the marker of the run at `place` in the comparison, each standing behind the last job that it allows.
    fn posts(&self, scene: &mut Scene, Thresholds { m, n }: Thresholds, place: usize, is_steered: bool) {
        let role = Role::Series(place);
        for (kind, letter, value) in [("gate", "n", n), ("marker", "m", m)] {
            let Some(value) = value else { continue };
            let is_gate = kind == "gate";
            let in_service = if is_gate { self.system.mu.len() } else { 1 };
            // Posts in one place stand a little apart.
            let x = -(value.saturating_sub(in_service) as f64) - 0.06 * self.unit * place as f64;
            let knob = point(x, if is_gate { 0.6 } else { 0.1 });
            let key = Key::new(kind, if place == self.followed { 0 } else { place + 1 });
            let label = format!("{kind} {letter} = {value}");
            scene.line([knob, point(x, 2.4)], role).width(2.5).keyed(key).dashed = !is_gate;
            if self.count > DUAL {
                let twin = keys::DUAL_QUEUE.at(1 + 2 * place + usize::from(is_gate));
                scene.line([point(x, -2.4), point(x, -0.9)], role).width(2.5).keyed(twin).dashed = !is_gate;
            }
            scene
                .label(knob, &label, role)
                .bold()
                .away(point(if is_gate { -0.3 } else { 1.0 }, -1.0))
                .keyed(key);
            if is_steered {
                scene.handle(kind, 0, Grip::Knob(knob), label).commands(&["Use the best"]).key_step(1.0, 0.0);
            }
        }
    }

    fn furniture(&self, scene: &mut Scene, lane: usize, thresholds: Thresholds) {
        let first = scene.shapes.len();
        let y = MIDDLES[lane];
        let open = thresholds.n.map_or(self.places, |n| n.saturating_sub(self.system.mu.len()));
        scene
            .text(rect(scene.bounds.min.x, y + 0.85, 0.0, y + 1.55), TITLES[lane], Role::Ink)
            .bold()
            .align(Align::Start);
        scene.rect(rect(-(open as f64), y - 0.55, 0.0, y + 0.55), Role::Region).fill(0.1).width(0.0);
        scene.rects((0..open).map(|rank| self.place(lane, rank)).collect(), Role::Ghost).width(0.7);
        for (server, &mu) in self.system.mu.iter().enumerate() {
            let frame = self.server(lane, server);
            scene.line([point(0.0, y), point(frame.min.x, frame.centre().y)], Role::Ghost);
            scene.rect(frame, Role::Muted).fill(0.08).keyed(keys::SERVER.at(server));
            let cell = rect(frame.min.x + 0.95 * self.unit, frame.min.y, frame.max.x, frame.max.y);
            scene
                .text(cell, format!("μ{}", subscript(server + 1)), Role::Muted)
                .keyed(keys::SERVER.at(server));
            scene.tip(Grip::Area(frame), format!("Server {} has rate {}", server + 1, num(mu)));
        }
        if lane == DUAL {
            scene.shapes[first..].iter_mut().for_each(|shape| _ = shape.style.keyed(keys::DUAL_QUEUE));
        }
    }

    /// A card for each job, which travels with it from the entrance to its exit.
    fn jobs(&self, scene: &mut Scene, lane: usize, moment: &Moment, has_tagged_job: bool) {
        let floor = &moment.floors[lane];
        let y = MIDDLES[lane];
        let card = |scene: &mut Scene, frame: Rect, cell: Rect, job: usize| {
            let key = JOBS[lane].at(job);
            let age = (moment.newest - job) as f64 / self.places as f64;
            scene.tip(Grip::Area(frame), format!("Job {job}"));
            scene.rect(frame, Role::Heat(age.min(1.0))).fill(0.4).keyed(key);
            if has_tagged_job && job == TAGGED {
                scene.rect(frame, Role::Ink).width(3.0).keyed(key);
            }
            scene.text(cell, job.to_string(), Role::Ink).keyed(key);
        };
        let outside = |x: f64, y: f64| Rect::centred(point(x, y), 0.8 * self.unit, 0.7);
        let entrance = outside(self.entrance(), y);
        for (server, job) in floor.servers.iter().enumerate() {
            job.iter().for_each(|&job| card(scene, self.seat(lane, server), self.seat(lane, server), job));
        }
        for (rank, &job) in floor.waiting.iter().take(self.places).enumerate() {
            card(scene, self.place(lane, rank), self.number_cell(lane, rank, job, moment.newest), job);
        }
        if floor.waiting.len() > self.places {
            scene.text(entrance, format!("+{}", floor.waiting.len() - self.places), Role::Ink).bold();
        } else {
            let next = JOBS[lane].at(moment.newest + 1);
            scene.rect(entrance, Role::Muted).dashed().width(1.0).keyed(next);
            scene.text(entrance, "next", Role::Muted).size(11.0).keyed(next);
        }
        if let Some(job) = floor.lost {
            let frame = outside(self.entrance(), y - 0.95);
            let key = JOBS[lane].at(job);
            card(scene, frame, frame, job);
            scene.dot(frame.max, Role::Bad).marker(Marker::Cross).size(6.0).width(2.5).keyed(key);
            let fate = ["turned away", "expelled"][lane];
            scene
                .label(point(frame.max.x, frame.centre().y), fate, Role::Bad)
                .away(point(1.0, 0.0))
                .keyed(key);
        }
        if let Some((job, server)) = floor.finished {
            let exit = outside(4.05 * self.unit, self.server(lane, server).centre().y);
            card(scene, exit, exit, job);
            let above = point(exit.centre().x, exit.max.y);
            scene.label(above, "done", Role::Good).away(point(0.0, 1.0)).keyed(JOBS[lane].at(job));
        }
    }
}

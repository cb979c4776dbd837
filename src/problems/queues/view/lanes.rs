//! The two queues. Jobs come from the left, wait in unit places up to x = 0, and are served to the right of it.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Marker, Role, Scene};
use text::{num, subscript};

use crate::floor::{Event, Floor, Moment};
use crate::system::{System, Thresholds};
use crate::{Detail, Queues, State};

const TITLES: [&str; 2] = ["Original: oldest first", "Dual: newest first"];
/// The heights of the two lanes' middles.
const MIDDLES: [f64; 2] = [1.65, -1.65];

const DUAL: usize = 1;
/// The tagged job is the first to arrive.
const TAGGED: usize = 1;
/// With more digits than this along a lane, a phone has no room for the jobs' numbers side by side.
const MOST_DIGITS: usize = 24;

struct Lanes<'a> {
    system: &'a System,
    /// How many waiting places are in view.
    places: usize,
    /// The width of what is not a waiting place, so that it keeps its size beside a long queue.
    unit: f64,
}

pub fn scene(problem: &Queues, state: &State, is_steered: bool) -> Scene {
    let (system, thresholds, best) = (&problem.system, state.thresholds, problem.survey().best);
    let needed = |t: Thresholds| t.n.map_or(t.m.unwrap_or(0) + 4, |n| n.saturating_sub(system.mu.len()) + 2);
    let places = needed(thresholds).max(needed(best)).max(6);
    let lanes = Lanes { system, places, unit: (places as f64 / 9.0).max(1.0) };
    let mut scene =
        Scene::new(rect(lanes.entrance() - 0.6 * lanes.unit, -3.5, 4.5 * lanes.unit, 3.3)).stretched();
    let still;
    let (moment, has_tagged_job) = match &state.detail {
        Detail::Simulation(moment) => (&**moment, false),
        _ => {
            still = full_house(system, state);
            (&still, true)
        }
    };
    for lane in 0..2 {
        lanes.furniture(&mut scene, lane, thresholds);
        lanes.jobs(&mut scene, lane, moment, has_tagged_job && lane == DUAL);
    }
    if let (Detail::Tagged { gain, is_offer }, Some(card)) =
        (&state.detail, lanes.find(DUAL, &moment.after[DUAL], TAGGED))
    {
        let text =
            format!("{} {}", if *is_offer { "switching gains" } else { "staying is worth" }, num(*gain));
        let at = point(card.centre().x, if *is_offer { -2.8 } else { -2.4 });
        scene.label(at, text, if *gain > 0.0 { Role::Good } else { Role::Bad }).bold().away(point(0.0, -1.0));
    }
    let posts = [
        ("gate", "n", thresholds.n, system.mu.len(), Role::Bad, 0.0),
        ("marker", "m", thresholds.m, 1, Role::Series(0), 0.5),
    ];
    for (kind, letter, value, offset, role, drop) in posts {
        let Some(value) = value else { continue };
        let (x, label) = (-(value.saturating_sub(offset) as f64), format!("{kind} {letter} = {value}"));
        let knob = point(x, 0.6 - drop);
        let post =
            scene.segments(vec![[point(x, -2.4), point(x, -0.9)], [knob, point(x, 2.4)]], role).width(2.5);
        post.dashed = kind == "marker";

        scene.label(knob, &label, role).bold().away(point(if kind == "gate" { -1.0 } else { 1.0 }, 0.0));
        if is_steered {
            scene.handle(kind, 0, Grip::Knob(knob), label).commands(&["Use the best"]).key_step(1.0, 0.0);
        }
    }
    scene.add_legend("new job", Role::Heat(0.0)).width(0.0).fill(1.0);
    scene.add_legend("old job", Role::Heat(1.0)).width(0.0).fill(1.0);
    if has_tagged_job {
        scene.add_legend("tagged job", Role::Ink).width(3.0);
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
    Moment { before: floors.clone(), after: floors, newest }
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
        let (mu, left) = (&self.system.mu, 0.7 * self.unit);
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
        let (centre, share) = (self.place(lane, rank).centre(), digits as f64 / most as f64);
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

    fn furniture(&self, scene: &mut Scene, lane: usize, thresholds: Thresholds) {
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
            scene.rect(frame, Role::Muted).fill(0.08);
            let cell = rect(frame.min.x + 0.95 * self.unit, frame.min.y, frame.max.x, frame.max.y);
            scene.text(cell, format!("μ{}", subscript(server + 1)), Role::Muted);
            scene.tip(Grip::Area(frame), format!("Server {} has rate {}", server + 1, num(mu)));
        }
    }

    fn jobs(&self, scene: &mut Scene, lane: usize, moment: &Moment, has_tagged_job: bool) {
        let (before, floor) = (&moment.before[lane], &moment.after[lane]);
        let card = |scene: &mut Scene, frame: Rect, job: usize| {
            scene.tip(Grip::Area(frame), format!("Job {job}"));
            let age = (moment.newest - job) as f64 / self.places as f64;
            scene.rect(frame, Role::Heat(age.min(1.0))).fill(0.4);
            if has_tagged_job && job == TAGGED {
                scene.rect(frame, Role::Ink).width(3.0);
            }
        };
        let numbered_card = |scene: &mut Scene, frame: Rect, job: usize| {
            card(scene, frame, job);
            scene.text(frame, job.to_string(), Role::Ink);
        };
        let outside = |x: f64, y: f64| Rect::centred(point(x, y), 0.8 * self.unit, 0.7);
        let (y, mut arrows) = (MIDDLES[lane], Vec::<[Point; 2]>::new());
        for (server, job) in
            floor.servers.iter().enumerate().filter_map(|(server, job)| Some((server, (*job)?)))
        {
            let seat = self.seat(lane, server);
            numbered_card(scene, seat, job);
            let from = self.find(lane, before, job).map_or(point(-0.1, y + 0.75), Rect::centre);
            if from != seat.centre() {
                let tail = if from.x > 0.0 { point(0.45 * self.unit, from.y) } else { point(0.0, from.y) };
                arrows.push([tail, point(seat.min.x, seat.centre().y)]);
            }
        }
        for (rank, &job) in floor.waiting.iter().take(self.places).enumerate() {
            let frame = self.place(lane, rank);
            card(scene, frame, job);
            if let Some(server) = before.servers.iter().position(|&held| held == Some(job)) {
                arrows.push([
                    point(0.8 * self.unit, self.seat(lane, server).centre().y),
                    point(frame.max.x, y),
                ]);
            } else if job == moment.newest && !before.waiting.contains(&job) {
                arrows.push([point(frame.min.x - self.unit, y), point(frame.min.x, y)]);
            }
        }
        for (rank, &job) in floor.waiting.iter().take(self.places).enumerate() {
            scene.text(self.number_cell(lane, rank, job, moment.newest), job.to_string(), Role::Ink);
        }
        if floor.waiting.len() > self.places {
            scene
                .text(
                    outside(self.entrance(), y),
                    format!("+{}", floor.waiting.len() - self.places),
                    Role::Ink,
                )
                .bold();
        }
        if let Some(job) = floor.lost {
            let frame = outside(self.entrance(), y);
            numbered_card(scene, frame, job);
            scene.dot(frame.max, Role::Bad).marker(Marker::Cross).size(6.0).width(2.5);
            scene
                .label(point(frame.centre().x, frame.min.y), ["turned away", "expelled"][lane], Role::Bad)
                .away(point(0.0, -1.0));
        }
        if let Some((job, server)) = floor.finished {
            let frame = self.server(lane, server);
            let exit = outside(4.05 * self.unit, frame.centre().y);
            numbered_card(scene, exit, job);
            scene
                .arrow(point(frame.max.x, frame.centre().y), point(exit.min.x, frame.centre().y), Role::Good)
                .width(2.0);
        }
        arrows.into_iter().for_each(|[from, to]| _ = scene.arrow(from, to, Role::Ink).width(2.0));
    }
}

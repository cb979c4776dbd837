//! The picture: clients as discs, and around them what each model adds.

mod plane;
pub mod sphere;

use engine::{Picture, View};
use math::geometry::Point;
use scene::sketch::trail;
use scene::{Grip, Marker, Role, Scene};
use text::{count, num, tuple};

use super::edit::{CLIENT, COMMANDS, ORIGIN};
use super::{Facilities, Model};

/// With more clients than this, they lose their labels and arrows.
const FEW: usize = 16;
/// With more than this, they are specks that cannot be dragged.
const MANY: usize = 400;

/// Takes a place into the scene. `None` on the far side of the globe.
type Placing<'a> = &'a dyn Fn(Point) -> Option<Point>;

pub fn picture(problem: &Facilities, view: &View<Facilities>) -> Picture {
    let scene = if problem.model == Model::Sphere {
        sphere::scene(problem, view)
    } else {
        plane::scene(problem, view)
    };
    let hint = match problem.model {
        _ if problem.clients.len() > MANY => "Drag the start, or click to add a client.",
        Model::Multi => "Drag a client or a start. Select a link to change its weight.",
        Model::Sphere if scene.bounds.size() < 2.0 => "Drag a client or the start. Click to add a client.",
        Model::Sphere => "Drag a client or the start, or turn the globe. Click to add a client.",
        _ => "Drag a client or a start. Click to add a client; select one to change its weight.",
    };
    let state = view.focused().and_then(|run| run.state());
    let sites: Vec<String> = state.iter().flat_map(|s| &s.facilities).map(|x| tuple(&[x.x, x.y])).collect();
    let (clients, facilities) =
        (count(problem.clients.len(), "client"), count(problem.count, "facility|facilities"));
    let at = if sites.is_empty() { "" } else { " at " };
    let description = format!("{clients} and {facilities}{at}{}.", sites.join(", "));
    Picture { figure: scene.into(), description, hint: hint.into(), charts: Vec::new() }
}

impl Facilities {
    pub(super) fn name(&self, client: usize) -> String {
        match self.file.as_ref().map(|file| &file.sites[self.sites[client]]) {
            Some(site) if !site.name.is_empty() => site.name.clone(),
            site => format!("Client {}", site.and_then(|site| site.number).unwrap_or(client as u64 + 1)),
        }
    }

    fn heaviest(&self) -> f64 {
        self.clients.iter().map(|client| client.weight).fold(0.0, f64::max)
    }
}

/// Discs whose areas are the weights, in the colours of their centres if they have any.
fn clients(scene: &mut Scene, problem: &Facilities, allocation: &[usize], place: Placing) {
    let role = |i: usize| allocation.get(i).map_or(Role::Ink, |&j| Role::Series(j % 8));
    let shown = problem.clients.iter().enumerate().filter_map(|(i, c)| Some((i, c, place(c.at)?)));
    let (m, heaviest) = (problem.clients.len(), problem.heaviest());
    if m > MANY {
        for colour in (0..8).map(Role::Series).chain([Role::Ink]) {
            let specks = shown.clone().step_by(m.div_ceil(5000)).filter(|&(i, ..)| role(i) == colour);
            scene
                .dots(specks.map(|(.., at)| at).collect::<Vec<_>>(), colour)
                .size(1.4)
                .width(0.0)
                .opacity(0.6);
        }
        return;
    }
    let (is_even, middle) = (problem.clients.iter().all(|c| c.weight == heaviest), scene.bounds.centre());
    let largest = if m <= FEW && !is_even {
        11.0
    } else if m <= 100 {
        6.5
    } else {
        4.0
    };
    for (i, client, at) in shown {
        scene.dot(at, role(i)).size((largest * (client.weight / heaviest).sqrt()).max(2.0));
        let label = format!("{} at {}", problem.name(i), tuple(&[client.at.x, client.at.y]));
        let handle = scene.handle(CLIENT, i, Grip::Point(at), label);
        let Some(file) = &problem.file else { continue };
        handle.commands(&COMMANDS).label += &format!(", weight {}", num(client.weight));
        let text = format!(
            "{} {}",
            file.sites[problem.sites[i]].name,
            if is_even { String::new() } else { num(client.weight) }
        );
        if m <= FEW && !text.trim().is_empty() {
            scene.label(at, text.trim(), Role::Ink).away(at - middle);
        }
    }
}

/// The path of every facility in every run.
fn trails(scene: &mut Scene, problem: &Facilities, view: &View<Facilities>, place: Placing) {
    for run in &view.runs {
        for j in 0..problem.count {
            let past = thinned(run.past().filter_map(|state| place(state.facilities[j])), scene);
            let future = thinned(run.future().filter_map(|state| place(state.facilities[j])), scene);
            trail(scene, past, future, run.role);
        }
        scene.add_legend(run.title(), run.role);
    }
}

/// Merges points that would share a pixel, keeping the last.
fn thinned(points: impl Iterator<Item = Point>, scene: &Scene) -> Vec<Point> {
    let (mut kept, pixel) = (Vec::<Point>::new(), scene.bounds.size() / 600.0);
    for at in points {
        if matches!(kept[..], [.., a, b] if a.distance(b) < pixel) {
            kept.pop();
        }
        kept.push(at);
    }
    kept
}

/// Knobs for the starts, unless no method in view takes one.
fn starts(scene: &mut Scene, problem: &Facilities, view: &View<Facilities>, place: Placing) {
    let fixed = ["newton", "weighted-median", "ostresh", "allocation-brute-force"];
    if !view.runs.is_empty() && view.runs.iter().all(|run| fixed.contains(&run.id())) {
        return;
    }
    let starts = problem.start(view.settings);
    for (j, &start) in starts.iter().enumerate() {
        let Some(at) = place(start) else { continue };
        scene.bounds = scene.bounds.including(at);
        scene.handle(ORIGIN, j, Grip::Knob(at), format!("Start at {}", tuple(&[start.x, start.y])));
        if problem.count <= 2 && !starts[..j].contains(&start) {
            scene.label(at, "start", Role::Ink);
        }
    }
}

/// Arrows from `x` for the pulls and their resultant. On a client, a circle as wide as the pull that it can hold.
fn pulls(scene: &mut Scene, x: Point, pulls: &[Point], hold: Vec<Point>) {
    let least = scene.bounds.size() / 150.0;
    if pulls.len() <= FEW {
        for &pull in pulls.iter().filter(|pull| pull.length() > least) {
            scene.arrow(x, x + pull, Role::Ink).width(1.3);
        }
        scene.add_legend("pulls", Role::Ink);
    }
    let resultant = pulls.iter().fold(Point::default(), |sum, &pull| sum + pull);
    if resultant.length() > least {
        scene.arrow(x, x + resultant, Role::Bad).width(3.0);
    }
    scene.add_legend("resultant", Role::Bad).width(3.0);
    if !hold.is_empty() {
        scene.polygon(hold, Role::Good).dashed().width(2.0).fill(0.1);
        scene.add_legend("what the client can hold", Role::Good).dashed();
    }
}

/// Points around the unit circle.
fn ring() -> impl Iterator<Item = Point> {
    (0..=72).map(|k| Point::polar(f64::from(5 * k).to_radians()))
}

fn star(scene: &mut Scene, at: Point, role: Role) {
    scene.dot(at, Role::Paper).marker(Marker::Star).size(12.0);
    scene.dot(at, role).marker(Marker::Star).size(9.0);
}

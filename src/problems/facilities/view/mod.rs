//! The picture: clients as discs, and around them what each model adds.

mod plane;
pub mod sphere;

use engine::{Picture, RunView, Settings, View};
use math::geometry::Point;
use scene::contours::{Field, levels};
use scene::sketch::{TRAIL, trail};
use scene::space::TURN;
use scene::{Figure, Grip, Marker, Role, Scene};
use text::rich::verbatim;
use text::{count, num, subscript, tuple};

use super::attempt::SITE;
use super::edit::{CLIENT, COMMANDS, ORIGIN};
use super::{Facilities, Model, State, keys};

/// With more clients than this, they lose their labels and arrows.
const FEW: usize = 16;
/// With more than this, they are specks that cannot be dragged.
const MANY: usize = 400;

/// Takes a place into the scene. `None` on the far side of the globe.
type Placing<'a> = &'a dyn Fn(Point) -> Option<Point>;

pub fn picture(problem: &Facilities, view: &View<Facilities>) -> Picture {
    let figure = match problem.model {
        Model::Sphere => sphere::scene(problem, view).into(),
        // Colours stand for centres here, so each runner gets a map of its own.
        Model::Allocation if view.runs.len() > 1 => {
            let map = |run: &RunView<Facilities>| {
                plane::scene(problem, view, run.state()).titled(run.title()).into()
            };
            Figure::tiles(view.runs.iter().map(map).collect())
        }
        _ => plane::scene(problem, view, view.focused().and_then(RunView::state)).into(),
    };
    let hint = match problem.model {
        _ if problem.clients.len() > MANY => "Drag the start, or click to add a client.",
        Model::Multi => "Drag a client or a start. Select a link to change its weight.",
        Model::Sphere if sphere::is_regional(problem) => "Drag a client or the start. Click to add a client.",
        Model::Sphere => "Drag a client or the start, or turn the globe. Click to add a client.",
        _ => "Drag a client or a start. Click to add a client; select one to change its weight.",
    };
    let state = view.focused().and_then(|run| run.state());
    let sites: Vec<String> = state.iter().flat_map(|s| &s.facilities).map(|x| tuple(&[x.x, x.y])).collect();
    let clients = count(problem.clients.len(), "client");
    let facilities = count(problem.count, "facility|facilities");
    let at = if sites.is_empty() { "" } else { " at " };
    let description = format!("{clients} and {facilities}{at}{}.", sites.join(", "));
    Picture { figure, description, hint: hint.into(), charts: Vec::new() }
}

/// The reader's own sites. The lines of equal cost would give the best one away.
pub fn attempt(problem: &Facilities, state: &State, settings: &Settings) -> Picture {
    let view = View { runs: Vec::new(), settings };
    let camera = (problem.model == Model::Sphere).then(|| sphere::camera(problem, settings));
    let mut scene = match camera {
        Some(_) => sphere::scene(problem, &view),
        None => plane::scene(problem, &view, Some(state)),
    };
    scene.handles.retain(|handle| handle.kind == TURN);
    for (j, &site) in state.facilities.iter().enumerate() {
        let Some(at) = camera.as_ref().map_or(Some(site), |camera| sphere::in_sight(camera, site)) else {
            continue;
        };
        if problem.model != Model::Allocation {
            facility(&mut scene, at, j, Role::Focus);
        }
        scene.bounds = scene.bounds.including(at);
        scene.handle(SITE, j, Grip::Point(at), format!("Facility at {}", tuple(&[site.x, site.y])));
    }
    let mut figure = Figure::from(scene);
    figure.hide(&[keys::CONTOUR, keys::ORIGIN]);
    let description = format!("{} of your own.", count(problem.count, "site"));
    Picture { figure, description, hint: "Drag a star to move that facility.".into(), charts: Vec::new() }
}

impl Facilities {
    /// "a₃", or "w₃ = 2" where the weights differ.
    fn label(&self, client: usize, is_even: bool) -> String {
        let index = subscript(self.number(client));
        let weight = num(self.clients[client].weight);
        match self.given_name(client) {
            Some(name) if is_even => verbatim(name),
            Some(name) => format!("{} {weight}", verbatim(name)),
            None if is_even => format!("a{index}"),
            None => format!("w{index} = {weight}"),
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
    let m = problem.clients.len();
    let heaviest = problem.heaviest();
    let is_even = problem.clients.iter().all(|client| client.weight == heaviest);
    let legend = if is_even || m > MANY { "client" } else { "client, sized by weight" };
    scene.add_legend(legend, Role::Ink).width(0.0).fill(1.0).keyed(keys::CLIENT);
    if m > MANY {
        for colour in (0..8).map(Role::Series).chain([Role::Ink]) {
            let specks = shown.clone().step_by(m.div_ceil(5000)).filter(|&(i, ..)| role(i) == colour);
            scene
                .dots(specks.map(|(.., at)| at).collect::<Vec<_>>(), colour)
                .size(1.4)
                .width(0.0)
                .opacity(0.6)
                .keyed(keys::CLIENT);
        }
        return;
    }
    let middle = scene.bounds.centre();
    let largest = if m <= FEW && !is_even {
        11.0
    } else if m <= 100 {
        6.5
    } else {
        4.0
    };
    for (i, client, at) in shown {
        scene
            .dot(at, role(i))
            .size((largest * (client.weight / heaviest).sqrt()).max(2.0))
            .keyed(keys::CLIENT.at(i));
        let label = format!("{} at {}", problem.name(i), tuple(&[client.at.x, client.at.y]));
        let handle = scene.handle(CLIENT, i, Grip::Point(at), label);
        if problem.file.is_some() {
            handle.commands(&COMMANDS).label += &format!(", weight {}", num(client.weight));
        }
        if m <= FEW {
            scene.label(at, problem.label(i, is_even), Role::Ink).away(at - middle).keyed(keys::CLIENT.at(i));
        }
    }
}

/// The path of every facility in every run, and the followed run's facilities.
fn trails(scene: &mut Scene, problem: &Facilities, view: &View<Facilities>, place: Placing) {
    for run in &view.runs {
        for j in 0..problem.count {
            let past = thinned(run.past().filter_map(|state| place(state.facilities[j])), scene);
            let future = thinned(run.future().filter_map(|state| place(state.facilities[j])), scene);
            trail(scene, past, future, run.role);
        }
        if view.runs.len() > 1 {
            scene.add_legend(run.title(), run.role).keyed(TRAIL);
        }
    }
    let Some(run) = view.focused() else { return };
    for (j, &site) in run.state().iter().flat_map(|state| &state.facilities).enumerate() {
        let Some(at) = place(site) else { continue };
        facility(scene, at, j, run.role);
        let index = if problem.count > 1 { subscript(j + 1) } else { String::new() };
        scene.label(at, format!("x{index}"), run.role).bold().keyed(keys::FACILITY.at(j));
    }
    scene.add_legend("facility", run.role).width(0.0).fill(1.0).marker(Marker::Star).keyed(keys::FACILITY);
}

/// Merges points that would share a pixel, keeping the last.
fn thinned(points: impl Iterator<Item = Point>, scene: &Scene) -> Vec<Point> {
    let pixel = scene.bounds.size() / 600.0;
    let mut kept = Vec::<Point>::new();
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
    if problem.count > 2 {
        scene.add_legend("start", Role::Ink).width(0.0).fill(0.0).keyed(keys::ORIGIN);
    }
    for (j, &start) in starts.iter().enumerate() {
        let Some(at) = place(start) else { continue };
        scene.bounds = scene.bounds.including(at);
        scene.handle(ORIGIN, j, Grip::Knob(at), format!("Start at {}", tuple(&[start.x, start.y])));
        if problem.count <= 2 && !starts[..j].contains(&start) {
            scene.label(at, "start", Role::Ink).keyed(keys::ORIGIN.at(j));
        }
    }
}

/// Arrows from `x` for the clients' pulls and their resultant. On a client, a circle as wide as the pull that it can hold.
fn pulls(scene: &mut Scene, x: Point, pulls: &[Point], hold: Vec<Point>) {
    if pulls.len() <= FEW {
        let least = scene.bounds.size() / 150.0;
        for (i, &pull) in pulls.iter().enumerate().filter(|(_, pull)| pull.length() > least) {
            scene.arrow(x, x + pull, Role::Ink).width(1.3).keyed(keys::PULL.at(i));
        }
        scene.add_legend("pull", Role::Ink).keyed(keys::PULL);
    }
    resultant(scene, x, pulls.iter().fold(Point::default(), |sum, &pull| sum + pull), 0);
    if !hold.is_empty() {
        scene.polygon(hold, Role::Good).dashed().width(2.0).fill(0.1).keyed(keys::HOLD);
        scene.add_legend("what the client can hold", Role::Good).dashed().keyed(keys::HOLD);
    }
}

/// One that is too short for an arrowhead is a bare line.
fn resultant(scene: &mut Scene, x: Point, force: Point, facility: usize) {
    let style = match force.length() > scene.bounds.size() / 150.0 {
        true => scene.arrow(x, x + force, Role::Bad),
        false => scene.line([x, x + force], Role::Bad),
    };
    style.width(3.0).keyed(keys::RESULTANT.at(facility));
    if facility == 0 {
        scene.add_legend("resultant R", Role::Bad).width(3.0).keyed(keys::RESULTANT);
    }
}

/// Lines of equal cost, with the dearer side darker.
fn contours(scene: &mut Scene, field: &Field, count: usize, place: &dyn Fn(Point) -> Point) {
    let first = scene.shapes.len();
    field.draw(scene, &levels(field.range(), count), place);
    for shape in &mut scene.shapes[first..] {
        shape.style.keyed(keys::CONTOUR);
    }
    scene.add_legend("equal cost", Role::Region).width(1.0).keyed(keys::CONTOUR);
}

/// Points around the unit circle.
fn ring() -> impl Iterator<Item = Point> {
    (0..=72).map(|k| Point::polar(f64::from(5 * k).to_radians()))
}

fn facility(scene: &mut Scene, at: Point, index: usize, role: Role) {
    let key = keys::FACILITY.at(index);
    scene.dot(at, Role::Paper).marker(Marker::Star).size(9.5).keyed(key);
    scene.dot(at, role).marker(Marker::Star).size(8.0).keyed(key);
}

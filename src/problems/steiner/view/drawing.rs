//! The parts that every picture of a tree is made of. They are given in the frame's coordinates.

use math::geometry::{Point, Rect, point, rect};
use scene::{Grip, Marker, Role, Scene, Style};
use text::{digits, num, rich};

use crate::hanan::grid_lines;
use crate::norm::Norm;
use crate::tree::{Tree, degrees};
use crate::{Steiner, edit, keys};

/// The most terminals that get bold names, angle marks and the grid, a spanning tree, and handles.
const MAX_NAMED: usize = 26;
const MAX_MARKED: usize = 60;
const MAX_SHADOWED: usize = 300;
const MAX_HANDLED: usize = 2000;
/// The view of a single point spans at least this share of its distance from the origin, for the axes to resolve it.
const LEAST_VIEW: f64 = 1e-6;

pub struct Drawing<'a> {
    pub steiner: &'a Steiner,
    pub scene: Scene,
    /// The colour of the method.
    pub role: Role,
    /// How heavy lines and dots are, from 1 for a few terminals towards 0 for a crowd.
    pub weight: f64,
    /// Whether a Steiner point keeps its number from step to step, so that it can glide.
    pub follows_nodes: bool,
}

impl<'a> Drawing<'a> {
    pub fn new(steiner: &'a Steiner, role: Role) -> Self {
        let mut bounds = Rect::around(steiner.set.sites.iter().map(|site| site.at));
        if steiner.terminals.is_empty() {
            bounds = rect(0.0, 0.0, 10.0, 10.0);
        }
        let size =
            if bounds.size() > 0.0 { bounds.size() } else { 10.0_f64.max(LEAST_VIEW * bounds.min.length()) };
        bounds =
            Rect::centred(bounds.centre(), bounds.width().max(0.4 * size), bounds.height().max(0.4 * size));
        let weight = (30.0 / steiner.terminals.len().max(30) as f64).powf(0.3);
        let mut scene = Scene::new(bounds.grown(0.07 * weight * size));
        let is_empty = steiner.terminals.is_empty();
        let [x, y] = if steiner.projection.is_some() { ["km east", "km north"] } else { ["x", "y"] };
        scene = scene.with_axes(x, y);
        scene
            .handle(edit::BACKGROUND, 0, Grip::Background, "Add a terminal")
            .clicks_only()
            .with_cursor()
            .commands(if is_empty { &[] } else { &[edit::CLEAR] });
        Self { steiner, scene, role, weight, follows_nodes: false }
    }

    pub fn world(&self, at: Point) -> Point {
        self.steiner.frame.to_world(at)
    }

    fn all_in_world(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&at| self.world(at)).collect()
    }

    /// Widens the picture to hold `points`.
    pub fn include(&mut self, points: &[Point]) {
        self.scene.bounds = self.all_in_world(points).into_iter().fold(self.scene.bounds, Rect::including);
    }

    /// Straight lines, whatever the norm.
    pub fn lines(&mut self, lines: &[[Point; 2]], role: Role) -> &mut Style {
        let lines = lines.iter().map(|line| line.map(|end| self.world(end))).collect();
        self.scene.segments(lines, role)
    }

    /// Edges, which turn a corner in the rectilinear norm.
    pub fn edges(&mut self, edges: &[[Point; 2]], role: Role) -> &mut Style {
        let width = 3.0 * self.weight;
        if self.steiner.norm != Norm::Rectilinear {
            return self.lines(edges, role).width(width);
        }
        let legs = edges.iter().flat_map(|&[a, b]| {
            let corner = if a.x < b.x { point(a.x, b.y) } else { point(b.x, a.y) };
            [[a, corner], [corner, b]]
        });
        self.lines(&legs.collect::<Vec<_>>(), role).width(width)
    }

    pub fn polygon(&mut self, corners: &[Point], role: Role) -> &mut Style {
        self.scene.polygon(self.all_in_world(corners), role)
    }

    pub fn dots(&mut self, points: &[Point], role: Role) -> &mut Style {
        self.scene.dots(self.all_in_world(points), role)
    }

    /// Hollow dots, as Steiner points are drawn.
    pub fn junctions(&mut self, points: &[Point], role: Role) {
        let (weight, shown) = (self.weight, self.steiner.terminals.len() <= MAX_HANDLED);
        self.dots(if shown { points } else { &[] }, role)
            .marker(Marker::Circle)
            .size(4.2 * weight)
            .fill(0.0)
            .width(2.0 * weight)
            .keyed(keys::JUNCTION);
    }

    /// Rings that pick out nodes. Draw them first, since they hide what lies inside.
    pub fn rings(&mut self, points: &[Point], role: Role) {
        let size = 4.0 + 7.0 * self.weight;
        self.dots(points, role).size(size).fill(0.0).width(2.0).keyed(keys::RINGED);
    }

    pub fn label(&mut self, at: Point, text: impl Into<String>, role: Role) -> &mut Style {
        self.scene.label(self.world(at), text, role)
    }

    pub fn hanan_grid(&mut self) {
        let terminals = &self.steiner.terminals;
        if self.steiner.norm != Norm::Rectilinear || !(2..=MAX_MARKED).contains(&terminals.len()) {
            return;
        }
        let Rect { min, max } = Rect::around(terminals.iter().copied());
        let upright =
            grid_lines(terminals, |at| at.x).into_iter().map(|x| [point(x, min.y), point(x, max.y)]);
        let level = grid_lines(terminals, |at| at.y).into_iter().map(|y| [point(min.x, y), point(max.x, y)]);
        let bounds = self.scene.bounds;
        let lines =
            upright.chain(level).filter_map(|[a, b]| bounds.clip(self.world(a), self.world(b))).collect();
        self.scene.segments(lines, Role::Ghost).width(1.0).opacity(0.45).keyed(keys::GRID);
    }

    /// The spanning tree, faint, for comparison.
    pub fn spanning_tree(&mut self) {
        let (steiner, width) = (self.steiner, 1.5 * self.weight);
        if (2..=MAX_SHADOWED).contains(&steiner.terminals.len()) {
            let edges: Vec<_> = steiner.spanning().segments().collect();
            self.edges(&edges, Role::Muted).width(width).opacity(0.65).dashed().keyed(keys::SPANNING_TREE);
            self.scene
                .add_legend(
                    format!("spanning tree, {}", steiner.shown(steiner.spanning_length())),
                    Role::Muted,
                )
                .dashed()
                .keyed(keys::SPANNING_TREE);
        }
    }

    pub fn tree(&mut self, tree: &Tree, role: Role) {
        self.angle_marks(tree, role);
        self.edges(&tree.segments().collect::<Vec<_>>(), role).keyed(keys::EDGE);
        let legs = if self.steiner.norm == Norm::Rectilinear { 2 } else { 1 };
        let follows = self.follows_nodes && tree.terminals <= MAX_HANDLED;
        if follows {
            // An edge of a topology belongs to its lower end.
            self.scene.key_items(
                tree.edges
                    .iter()
                    .flat_map(|&[node, _]| (0..legs).map(move |leg| keys::EDGE.at(legs * node + leg))),
            );
        }
        self.junctions(tree.steiner_points(), role);
        if follows {
            self.scene.key_items((tree.terminals..tree.points.len()).map(|node| keys::JUNCTION.at(node)));
        }
        for [a, b] in tree.segments().filter(|_| tree.terminals <= MAX_MARKED) {
            let length = self.steiner.shown(self.steiner.norm.distance(a, b));
            self.scene.tip(Grip::Segment(self.world(a), self.world(b)), format!("Edge of length {length}"));
        }
    }

    /// An arc in every angle of 120° at a Steiner point. The roomiest is labelled.
    fn angle_marks(&mut self, tree: &Tree, role: Role) {
        if self.steiner.norm != Norm::Euclidean || tree.terminals > MAX_MARKED {
            return;
        }
        let full_radius = 0.028 * self.weight * self.scene.bounds.size() / self.steiner.frame.scale;
        let (mut arcs, mut roomiest) = (Vec::new(), None::<(f64, Point, Point)>);
        for (node, arms @ [a, b]) in tree.corners() {
            let (at, room) = (tree.points[node], a.length().min(b.length()));
            if node < tree.terminals || (degrees(arms) - 120.0).abs() > 0.5 || room < full_radius {
                continue;
            }
            let (middle, radius) = ((a.unit() + b.unit()).unit(), full_radius.min(0.45 * room));
            let along = |i: i32| {
                let turn = Point::polar(f64::from(i) * 7.5_f64.to_radians());
                at + (middle * turn.x + middle.perpendicular() * turn.y) * radius
            };
            arcs.extend((-6..6).map(|i| [along(i), along(i + 1)]));
            roomiest = roomiest.filter(|best| best.0 >= room).or(Some((room, along(0), middle)));
        }
        self.lines(&arcs, role).width(1.2).opacity(0.75).keyed(keys::ANGLE);
        if let Some((_, at, outwards)) = roomiest {
            self.label(at, "120°", role).size(12.0).away(outwards).keyed(keys::ANGLE);
        }
    }

    pub fn terminals(&mut self) {
        let (steiner, total, size) = (self.steiner, self.steiner.terminals.len(), 5.5 * self.weight);
        self.dots(&steiner.terminals, Role::Ink).size(size);
        self.scene.key_items(
            (0..total).filter(|_| total <= MAX_HANDLED).map(|terminal| keys::TERMINAL.at(terminal)),
        );
        for terminal in (0..total).filter(|_| total <= MAX_HANDLED) {
            let (site, name) = (steiner.site(terminal), steiner.name(terminal));
            let [x, y] = [site.at.x, site.at.y]
                .map(|value| if value.abs() < 100.0 { num(value) } else { digits(value, 9) });
            self.scene
                .handle(edit::TERMINAL, terminal, Grip::Point(site.at), format!("{name} ({x}, {y})"))
                .commands(&["Remove"]);
            let outwards = site.at - self.scene.bounds.centre();
            if total <= MAX_NAMED {
                self.scene
                    .label(site.at, rich::verbatim(name), Role::Ink)
                    .bold()
                    .away(outwards)
                    .keyed(keys::TERMINAL.at(terminal));
            } else if self.weight > 0.8 {
                self.scene
                    .label(site.at, rich::verbatim(name), Role::Muted)
                    .size(11.0)
                    .keyed(keys::TERMINAL.at(terminal));
            }
        }
        if total == 0 {
            self.scene.text(self.scene.bounds, "Click to add a terminal", Role::Muted).size(16.0);
        }
    }
}

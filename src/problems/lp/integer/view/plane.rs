//! A program in two variables: its walls and whole points, and what branches and cuts have left of its region.

use engine::View;
use math::geometry::{HalfPlane, Point, point};
use scene::sketch::planar;
use scene::tree::Fate;
use scene::{Grip, Marker, Role, Scene};
use text::num;

use super::{HULL, lattice};
use crate::integer::Ilp;
use crate::integer::keys::{
    self, CUT, INCUMBENT, LATTICE, LEVEL, MISTAKE, NODE, OPTIMUM, POINT, REGION, REMOVED, TRIAL, WALL,
};
use crate::integer::number::Number;
use crate::integer::state::{Event, Mistake, State};
use crate::integer::tree::Branch;
use crate::integer::words::node_name;
use crate::view::plane::compass;
use crate::view::{Outline, Side};
use crate::walls::Owner;
use crate::{handles, names};

/// More dots than this would be a grey wash.
const MOST_DOTS: f64 = 2500.0;
/// With more walls or subproblems than this, they have no labels.
const MOST_LABELLED: usize = 9;
/// Half-planes are widened by this share of the picture, so that a region that is a segment or a point survives.
const HAIR: f64 = 1e-7;
const CUTTING: Role = Role::Series(3);
const WALL_COMMANDS: [&str; 3] = ["Turn left", "Turn right", "Remove"];

struct Plane<'a> {
    ilp: &'a Ilp,
    state: &'a State,
    outline: Outline,
    scene: Scene,
}

pub fn scene(ilp: &Ilp, view: &View<Ilp>, state: &State) -> Scene {
    let outline = Outline::new(&ilp.program);
    // The corner of the pane is left to the objective's arrow.
    let bounds =
        outline.bounds.including(outline.bounds.max + (outline.bounds.max - outline.bounds.min) * 0.12);
    let mut scene = Scene::new(bounds).with_axes(&ilp.name(0), &ilp.name(1));
    scene.stretch = outline.stretch.is_some();
    scene.handle(handles::BACKGROUND, 0, Grip::Background, "Add a wall").clicks_only().with_cursor();
    scene.inset = Some(Box::new(compass(&ilp.program, &outline)));

    let wants_hull = view.settings.flag(&HULL) || view.focused().is_some_and(|run| run.id() == "gomory");
    let mut plane = Plane { ilp, state, outline, scene };
    plane.draw_regions();
    plane.draw_event();
    plane.draw_walls();
    plane.draw_cuts();
    plane.draw_lattice(wants_hull && !view.hides_answer());
    plane.draw_points(view);
    plane.label_walls();
    plane.scene
}

fn place(values: &[Number]) -> Point {
    point(values[0].float(), values[1].float())
}

fn side_of(branch: Branch) -> HalfPlane {
    let sign = if branch.is_up { -1.0 } else { 1.0 };
    let normal = if branch.variable == 0 { point(sign, 0.0) } else { point(0.0, sign) };
    HalfPlane { normal, offset: sign * branch.end().float() }
}

fn opposite(plane: HalfPlane) -> HalfPlane {
    HalfPlane { normal: -plane.normal, offset: -plane.offset }
}

impl Plane<'_> {
    /// The part of the relaxation that lies within these further half-planes.
    fn part(&self, planes: &[HalfPlane]) -> Vec<Point> {
        let hair = HAIR * self.outline.bounds.size();
        let all = self.outline.sides.iter().map(|side| side.plane).chain(planes.iter().copied());
        self.outline.region(
            all.map(|plane| HalfPlane { offset: plane.offset + hair * plane.normal.length(), ..plane }),
        )
    }

    /// A half-plane's boundary, as far as anybody will pan.
    fn line(&self, plane: HalfPlane) -> Vec<Point> {
        let bounds = self.outline.bounds;
        let along = plane.normal.unit().perpendicular() * (50.0 * bounds.size());
        let ends = [-along, along].map(|reach| plane.foot(bounds.centre()) + reach);
        ends.into_iter().filter(|end| end.is_finite()).collect()
    }

    /// The branches and the cuts that hold in a node, given the way to it. The last cut may be left out.
    fn limits(&self, node: usize, path: &[Branch], cuts: usize) -> Vec<HalfPlane> {
        let holds = |at: usize| at == node || path.iter().any(|branch| branch.parent == at);
        let cuts = self.state.cuts[..cuts].iter().filter(|(at, _)| holds(*at)).map(|(_, plane)| *plane);
        path.iter().copied().map(side_of).chain(cuts).collect()
    }

    fn limits_of(&self, node: usize) -> Vec<HalfPlane> {
        let nodes = &self.state.nodes;
        let path: Vec<Branch> =
            std::iter::successors(nodes[node].branch, |branch| nodes[branch.parent].branch).collect();
        self.limits(node, &path, self.state.cuts.len())
    }

    /// What is still to be searched is tinted, and what is ruled out is grey.
    fn draw_regions(&mut self) {
        let state = self.state;
        let is_split = state.size > 1;
        let whole = self.part(&[]);
        let is_reduced = is_split || !state.cuts.is_empty();
        self.scene
            .polygon(whole, Role::Region)
            .fill(if is_reduced { 0.0 } else { 0.13 })
            .width(0.0)
            .keyed(REGION);
        for (index, node) in state.nodes.iter().enumerate().filter(|_| is_reduced) {
            let corners = self.part(&self.limits_of(index));
            let is_current = is_split && state.current == Some(index);
            let (role, fill, width) = match node.fate {
                Fate::Branched => (Role::Ghost, 0.0, 0.0),
                _ if is_current => (Role::Focus, 0.22, 3.0),
                _ if !is_split => (Role::Region, 0.13, 0.0),
                Fate::Open => (Role::Region, 0.16, 2.0),
                _ => (Role::Ghost, 0.2, 1.5),
            };
            let area = self.scene.bounds.sides();
            let near = area.iter().fold(corners.clone(), |polygon, side| side.clip_polygon(&polygon));
            let middle = near.iter().fold(Point::default(), |sum, &corner| sum + corner) / near.len() as f64;
            let is_named =
                is_split && node.fate != Fate::Branched && state.size <= MOST_LABELLED && !corners.is_empty();
            self.scene.polygon(corners, role).fill(fill).width(width).keyed(NODE.at(index));
            if is_named && middle.is_finite() {
                self.scene.label(middle, node_name(index), Role::Muted).keyed(NODE.at(index));
            }
        }
        if let Some(&branch) = state.path.first() {
            let is_empty =
                state.nodes.get(state.current.unwrap_or(0)).is_some_and(|node| node.fate == Fate::Infeasible);
            if is_empty {
                for side in state.path.iter().copied().map(side_of) {
                    let line = self.line(side);
                    self.scene.line(line, Role::Bad).width(1.0).dashed().keyed(keys::CURRENT);
                }
            }
            let line = self.line(side_of(branch));
            self.scene
                .line(line, if is_empty { Role::Bad } else { Role::Focus })
                .width(1.2)
                .keyed(keys::CURRENT);
        }
    }

    /// What this step removes, or what a wrong move would.
    fn draw_event(&mut self) {
        let state = self.state;
        let Some(node) = state.current else { return };
        let within = |cuts: usize, more: &[HalfPlane]| {
            self.part(&[&self.limits(node, &state.path, cuts), more].concat())
        };
        let cuts = state.cuts.len();
        let (corners, key) = match (&state.event, &state.point) {
            (&Event::Branch(variable), Some(point)) => {
                let side = |is_up| {
                    opposite(side_of(Branch {
                        parent: node,
                        variable,
                        floor: point[variable].floor(),
                        is_up,
                    }))
                };
                (within(cuts, &[false, true].map(side)), REMOVED)
            }
            (Event::Cut, _) if cuts > 0 => (within(cuts - 1, &[opposite(state.cuts[cuts - 1].1)]), REMOVED),
            (Event::Turn { mistake: Some(Mistake::Inequality(plane)), .. }, _) => {
                let corners = within(cuts, &[opposite(*plane)]);
                let line = self.line(*plane);
                self.scene.line(line, Role::Bad).width(2.0).dashed().keyed(MISTAKE);
                (corners, MISTAKE)
            }
            _ => return,
        };
        self.scene.polygon(corners, Role::Bad).fill(0.25).width(0.0).keyed(key);
        self.scene
            .add_legend(if key == MISTAKE { "would be removed" } else { "removed" }, Role::Bad)
            .width(7.0)
            .opacity(0.35)
            .keyed(key);
    }

    fn draw_walls(&mut self) {
        let Self { ilp, outline, scene, .. } = self;
        for side in &outline.sides {
            let [from, to] = side.segment(outline.bounds);
            let [a, b] = side.visible(outline.bounds);
            let key = WALL.at(side.index);
            match side.edge {
                Some(_) => scene.line([from, to], Role::Ink).width(1.6).keyed(key),
                None => scene.line([from, to], Role::Muted).width(1.0).keyed(key),
            };
            // A knob would pass for a whole point, so the wall is taken anywhere along its length.
            let label = format!("Wall {}", side.wall.title(&ilp.program));
            for grip in [Grip::Point(a.lerp(b, 0.5)), Grip::Segment(from, to)] {
                scene.handle(handles::WALL, side.index, grip, &label).commands(&WALL_COMMANDS);
            }
        }
        for (number, (at, _)) in outline.vertices().into_iter().enumerate() {
            scene.handle(
                handles::VERTEX,
                number,
                Grip::Point(at),
                format!("Vertex ({}, {})", num(at.x), num(at.y)),
            );
        }
    }

    fn label_walls(&mut self) {
        let Self { ilp, outline, scene, .. } = self;
        let is_row = |side: &&Side| matches!(side.wall.owner, Owner::Row(_));
        for side in outline.sides.iter().filter(is_row).filter(|_| outline.sides.len() <= MOST_LABELLED) {
            let [a, b] = side.visible(outline.bounds);
            let label = scene.label(a.lerp(b, 0.5), names::label(&ilp.program, &side.wall), Role::Muted);
            label.size(12.5).away(side.plane.normal).keyed(WALL.at(side.index));
        }
    }

    /// A cut is drawn across the part of the plane in which it holds.
    fn draw_cuts(&mut self) {
        let state = self.state;
        for (index, &(node, plane)) in state.cuts.iter().enumerate() {
            let [from, to] = self.line(plane)[..] else { continue };
            let mut branches =
                std::iter::successors(state.nodes.get(node).and_then(|node| node.branch), |branch| {
                    state.nodes[branch.parent].branch
                });
            let ends = branches.try_fold([from, to], |ends, branch| side_of(branch).clip_segment(ends));
            let is_latest = index + 1 == state.cuts.len();
            let style = self.scene.line(ends.unwrap_or([from, to]), CUTTING).keyed(CUT.at(index));
            if is_latest {
                style.width(2.4)
            } else {
                style.width(1.0).opacity(0.6)
            };
        }
        if !state.cuts.is_empty() {
            self.scene.add_legend("cut", CUTTING).width(2.4).keyed(CUT);
        }
    }

    fn draw_lattice(&mut self, with_hull: bool) {
        let Self { ilp, outline, scene, .. } = self;
        let walls: Vec<HalfPlane> = outline.sides.iter().map(|side| side.plane).collect();
        let area = scene.bounds.grown(0.25 * scene.bounds.size());
        if with_hull {
            let corners = lattice::hull(ilp, &lattice::columns(ilp, &walls, area.grown(2.0 * area.size())));
            if !corners.is_empty() {
                scene.polygon(corners, Role::Good).width(1.6).dashed().keyed(keys::HULL);
                scene.add_legend("integer hull", Role::Good).dashed().keyed(keys::HULL);
            }
        }
        let columns = lattice::columns(ilp, &walls, area);
        let points = (area.width() + 1.0) * (area.height() + 1.0);
        if ilp.program.integers.len() == 1 && columns.len() as f64 <= MOST_DOTS.sqrt() {
            scene.segments(columns, Role::Ink).width(3.0).opacity(0.55).keyed(LATTICE);
            scene.add_legend("feasible", Role::Ink).width(3.0).opacity(0.55).keyed(LATTICE);
        } else if ilp.program.integers.len() == 2 && points <= MOST_DOTS {
            let between =
                |[low, high]: [Point; 2]| lattice::wholes(low.y, high.y).map(move |y| point(low.x, y));
            let all = lattice::wholes(area.min.x, area.max.x)
                .flat_map(|x| between([point(x, area.min.y), point(x, area.max.y)]));
            let radius = (60.0 / points.sqrt()).clamp(1.5, 3.2);
            scene.dots(all.collect::<Vec<_>>(), Role::Ghost).size(0.5 * radius);
            scene
                .dots(columns.into_iter().flat_map(between).collect::<Vec<_>>(), Role::Ink)
                .size(radius)
                .keyed(LATTICE);
            scene.add_legend("feasible", Role::Ink).width(0.0).fill(1.0).keyed(LATTICE);
        }
    }

    fn draw_points(&mut self, view: &View<Ilp>) {
        let ilp = self.ilp;
        let level =
            self.state.point.as_deref().or(self.state.best.as_ref().map(|best| &best.point[..])).map(place);
        if let Some(at) = level {
            let normal = planar(&ilp.program.objective);
            let line = self.line(HalfPlane { normal, offset: normal.dot(at) });
            self.scene.line(line, Role::Muted).width(1.0).dashed().keyed(LEVEL);
            self.scene.add_legend("same objective", Role::Muted).width(1.0).dashed().keyed(LEVEL);
        }
        let scene = &mut self.scene;
        for (index, run) in view.runs.iter().enumerate() {
            let Some(state) = run.state() else { continue };
            if run.focused {
                let trials = run.past().filter_map(|state| match &state.event {
                    Event::Trial { point, is_feasible: false } => Some(place(point)),
                    _ => None,
                });
                let failed: Vec<Point> = trials.collect();
                if !failed.is_empty() {
                    scene.dots(failed, Role::Bad).marker(Marker::Cross).size(4.5);
                    scene
                        .add_legend("tried, infeasible", Role::Bad)
                        .width(0.0)
                        .fill(1.0)
                        .marker(Marker::Cross);
                }
            }
            if let Event::Trial { point, .. } = &state.event {
                scene.dot(place(point), run.role).size(11.0).fill(0.0).width(2.2).keyed(TRIAL.at(index));
            }
            if let Some(best) = &state.best {
                let role = if run.focused { Role::Good } else { run.role };
                let at = place(&best.point);
                scene
                    .dot(at, role)
                    .marker(Marker::Star)
                    .size(if run.focused { 10.0 } else { 6.0 })
                    .keyed(INCUMBENT.at(index));
                if run.focused {
                    let words = format!(
                        "{} {}",
                        if state.is_last { "best" } else { "incumbent" },
                        ilp.figure(best.gain)
                    );
                    scene.label(at, words, role).bold().keyed(INCUMBENT.at(index));
                }
            }
            if let Some(point) = &state.point {
                scene.dot(place(point), run.role).size(5.5).keyed(POINT.at(index));
                if run.focused {
                    scene
                        .label(place(point), ilp.written(point), run.role)
                        .away(planar(&ilp.program.gain()))
                        .keyed(POINT.at(index));
                }
            }
        }
        if let Some(optimum) = super::missed_optimum(ilp, view, self.state) {
            scene.dot(place(&optimum.point), Role::Focus).size(9.0).fill(0.0).width(2.5).keyed(OPTIMUM);
            scene
                .label(place(&optimum.point), format!("optimum {}", ilp.figure(optimum.gain)), Role::Focus)
                .bold()
                .keyed(OPTIMUM);
        }
    }
}

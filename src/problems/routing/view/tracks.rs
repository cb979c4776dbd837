//! A band of tracks with their switches, and the wires that one step lays on them.

use math::geometry::{Point, Rect, point, rect};
use scene::{Grip, Marker, Role, Scene};
use text::digits;

use crate::channel::{Span, name};
use crate::state::{Detail, Wire};
use crate::{Routing, State, keys};

/// Beyond this many connections, wires have no names.
pub const MAX_NAMED: usize = 60;
/// Shares that overlap by less than this only touch.
const TOUCHING: f64 = 1e-6;

/// Where tracks are drawn. Column c lies at x = c.
#[derive(Clone, Copy)]
pub struct Band {
    pub top: f64,
    /// The height of a track.
    pub row: f64,
}

pub const MAIN: Band = Band { top: 0.0, row: 1.0 };

impl Band {
    pub fn y(self, track: usize) -> f64 {
        self.top - (track as f64 + 0.5) * self.row
    }

    /// The box over `span` that fills a share `height` of the track's row.
    pub fn bar(self, track: usize, span: Span, height: f64) -> Rect {
        let middle = point((span.left + span.right) as f64 / 2.0, self.y(track));
        Rect::centred(middle, span.len() as f64 - 0.16, height * self.row)
    }

    /// The place between `column` and the next.
    pub fn switch(self, track: usize, column: usize) -> Point {
        point(column as f64 + 0.5, self.y(track))
    }
}

/// How many tracks a step is drawn on.
pub fn rows(problem: &Routing, state: &State) -> usize {
    if matches!(state.detail, Detail::FreeTracks) {
        problem.channel.density().max(1)
    } else {
        problem.tracks()
    }
}

pub fn draw(scene: &mut Scene, problem: &Routing, band: Band, state: &State) {
    let channel = &problem.channel;
    let is_free = matches!(state.detail, Detail::FreeTracks);
    for track in 0..rows(problem, state) {
        let rail = |span: Span| band.bar(track, span, 0.1);
        let rails = match is_free {
            true => vec![rail(Span::between(1, channel.columns))],
            false => (0..=channel.switches[track].len())
                .map(|segment| rail(channel.segment(track, segment)))
                .collect(),
        };
        scene.rects(rails, Role::Muted).fill(0.55).width(0.0).keyed(keys::TRACK.at(track));
    }
    for wire in state.wires.iter().filter(|wire| !is_free && wire.share == 1.0) {
        let taken = band.bar(wire.track, channel.widened(wire.track, wire.span), 0.56);
        scene
            .rect(taken, Role::Series(wire.connection))
            .fill(0.22)
            .width(0.0)
            .keyed(keys::OCCUPIED.at(wire.connection));
    }
    for (&wire, offset) in state.wires.iter().zip(offsets(&state.wires)) {
        lay(scene, problem, band, state, wire, offset);
    }
    for (before, after) in state.wires.iter().zip(state.wires.iter().skip(1)) {
        if before.connection == after.connection && before.span.right < after.span.left {
            let (from, to) =
                (band.switch(before.track, before.span.right), band.switch(after.track, before.span.right));
            let lead = point(0.16, 0.0);
            scene.line([from - lead, to + lead], Role::Series(after.connection)).width(6.0);
        }
    }
    if !is_free {
        switches(scene, problem, band, &state.wires);
        let faults = state.conflicts(problem).into_iter().map(|(track, span)| band.bar(track, span, 0.8));
        scene.rects(faults.collect(), Role::Bad).hatched().width(2.5);
    }
    for &(track, span) in &state.outlined {
        scene.rect(band.bar(track, span, 0.78), Role::Ink).dashed().width(1.5).keyed(keys::OPTION.at(track));
    }
}

/// How far down its track each split wire starts, as a share, so that those over the same columns are stacked.
fn offsets(wires: &[Wire]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..wires.len()).filter(|&index| wires[index].share < 1.0).collect();
    order.sort_by_key(|&index| wires[index].span.left);
    let mut offsets = vec![0.0; wires.len()];
    for (place, &index) in order.iter().enumerate() {
        let Wire { track, span, share, .. } = wires[index];
        let rivals = order[..place]
            .iter()
            .filter(|&&other| wires[other].track == track && wires[other].span.meets(span));
        let taken: Vec<_> =
            rivals.map(|&other| (offsets[other], offsets[other] + wires[other].share)).collect();
        let is_clear = |top: &f64| {
            taken.iter().all(|&(from, to)| to <= top + TOUCHING || top + share <= from + TOUCHING)
        };
        offsets[index] =
            taken.iter().map(|&(_, to)| to).chain([0.0]).filter(is_clear).fold(1.0 - share, f64::min);
    }
    offsets
}

/// Draws a wire over its own columns. A split one is as thick and as opaque as its share.
fn lay(scene: &mut Scene, problem: &Routing, band: Band, state: &State, wire: Wire, offset: f64) {
    let Wire { connection, track, span, share } = wire;
    let key = keys::CONNECTION.at(connection);
    let mut bar = band.bar(track, span, 0.56);
    let mut label = name(connection);
    if share < 1.0 {
        let full = band.bar(track, span, 0.86);
        let y = |depth: f64| full.max.y - depth * full.height();
        bar = rect(bar.min.x, y(offset), bar.max.x, y(offset + share));
        label += &format!(" × {}", digits(share, 2));
        scene.rect(bar, Role::Paper).fill(1.0).width(0.0);
    }
    scene
        .rect(bar, Role::Series(connection))
        .fill(if share < 1.0 { 0.2 + 0.5 * share } else { 0.95 })
        .width(0.0)
        .keyed(key);
    if state.focus == Some(connection) {
        scene.rect(bar, Role::Ink).width(1.5).keyed(keys::FOCUS.at(connection));
    }
    if problem.order.len() <= MAX_NAMED {
        // The name goes in the longest stretch between switches, so that none hides it.
        let stretch = |segment| problem.channel.segment(track, segment);
        let within = |part: Span| Span::between(part.left.max(span.left), part.right.min(span.right));
        let longest = match state.detail {
            Detail::FreeTracks => None,
            _ => problem.channel.touched(track, span).map(stretch).map(within).max_by_key(|part| part.len()),
        };
        let room = band.bar(track, longest.unwrap_or(span), 1.0);
        let (ink, size, height) =
            if share < 1.0 { (Role::Ink, 12.0, 1.15) } else { (Role::Paper, 15.0, 1.35) };
        let cell =
            Rect::centred(point(room.centre().x, bar.centre().y), room.width() + 0.16, height * bar.height());
        // Wires are drawn in the order of their connections, so a later whole one hides what lies beneath it.
        let hides = |other: &Wire| {
            other.connection > connection
                && other.track == track
                && other.share == 1.0
                && other.span.meets(longest.unwrap_or(span))
        };
        if !state.wires.iter().any(hides) {
            scene.text(cell, &label, ink).size(size).bold().keyed(key);
        }
    }
    scene.tip(Grip::Area(bar), format!("{label} on track {}, {span}", track + 1));
}

/// A switch is filled where it joins two segments of one wire.
fn switches(scene: &mut Scene, problem: &Routing, band: Band, wires: &[Wire]) {
    let mut all = Vec::new();
    let mut closed = Vec::new();
    for (track, switches) in problem.channel.switches.iter().enumerate() {
        let own: Vec<Span> = wires.iter().filter(|wire| wire.track == track).map(|wire| wire.span).collect();
        for &column in switches {
            let is_closed = own.iter().any(|span| span.holds(column) && span.holds(column + 1));
            all.push(band.switch(track, column));
            closed.extend(is_closed.then(|| band.switch(track, column)));
        }
    }
    let size =
        (110.0 / problem.channel.columns.max(3 * problem.tracks()) as f64).clamp(1.5, 6.5) * band.row.sqrt();
    scene.dots(all, Role::Ink).marker(Marker::Circle).size(size).fill(0.0).keyed(keys::SWITCH);
    scene.dots(closed, Role::Ink).marker(Marker::Circle).size(size);
}

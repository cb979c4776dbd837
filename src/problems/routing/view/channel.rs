//! The main pane: the connections, the tracks, and the other runs in slim bands, all over the same columns.

use engine::{Status, View};
use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Key, Marker, Role, Scene, round_step};
use text::{count, count_or_no};

use super::tracks::{self, Band, MAIN, MAX_NAMED};
use crate::channel::{Span, name, track_name};
use crate::edit::{CONNECTION, COPY, COPY_TO_ALL, END, LENGTH, PAPER, REMOVE, SWITCH, TRACK, WIRE};
use crate::frontier::{frontier, trace_back};
use crate::state::Detail;
use crate::{CHANGING_TRACKS, FREE_TRACKS, Routing, State, keys};

/// Up to this many connections, each has a row to itself, and so stays in it while it is dragged.
const MAX_UNPACKED: usize = 8;
/// Up to this many places for switches, each is marked.
const MAX_MARKED: usize = 400;

pub fn channel(problem: &Routing, view: &View<Routing>, state: &State, by_hand: bool) -> Scene {
    let columns = problem.channel.columns as f64;
    let rows = tracks::rows(problem, state);
    let left = 0.5 - 0.07 * columns;
    let right = columns + 0.5;
    let lanes = if problem.order.len() <= MAX_UNPACKED {
        (0..problem.order.len()).collect()
    } else {
        problem.channel.packed()
    };
    let depth = lanes.iter().max().map_or(1, |lane| lane + 1) as f64;
    let row = (0.7 * problem.tracks().max(5) as f64 / depth).min(0.62);
    let gap = if matches!(state.detail, Detail::Pool { .. }) { 0.8 } else { 0.3 };
    let above = Band { top: gap + depth * row, row };
    let ruler = 0.07 * (above.top + rows as f64).max(7.0);

    let mut scene = Scene::default().stretched();
    scene
        .handle(PAPER, 0, Grip::Background, "Double-click above the tracks to add a connection")
        .clicks_only();
    let stripe =
        |column: usize| rect(column as f64 - 0.5, -(rows as f64), column as f64 + 0.5, above.top + ruler);
    scene
        .rects((1..=problem.channel.columns).step_by(2).map(stripe).collect(), Role::Grid)
        .fill(0.45)
        .width(0.0);
    let every = round_step((columns / 14.0).max(1.0)) as usize;
    for column in (every..=problem.channel.columns).step_by(every) {
        let cell =
            Rect::centred(point(column as f64, above.top + ruler / 2.0), 1.2 * every as f64, 1.3 * ruler);
        scene.text(cell, column.to_string(), Role::Muted).size(12.0);
    }
    let end = Grip::Knob(point(right + 0.02 * columns, above.top + ruler / 2.0));
    scene
        .handle(LENGTH, 0, end, format!("The channel has {}", count(problem.channel.columns, "column")))
        .key_step(1.0, 0.0);
    if let Detail::Sweep(column) = state.detail {
        scene.rect(stripe(column), Role::Focus).fill(0.2).width(0.0).keyed(keys::SWEEP);
    }

    for (connection, &lane) in lanes.iter().enumerate() {
        wanted(&mut scene, problem, state, connection, above.bar(lane, problem.span(connection), 0.8));
    }
    for track in 0..rows {
        let cell = rect(left, MAIN.y(track) - 0.5, 0.5, MAIN.y(track) + 0.5);
        scene.text(cell, track_name(track), Role::Ink).size(15.0).bold().keyed(keys::TRACK.at(track));
        if !matches!(state.detail, Detail::FreeTracks) {
            track_handles(&mut scene, problem, track, cell);
        }
    }
    tracks::draw(&mut scene, problem, MAIN, state);
    details(&mut scene, problem, state);
    legend(&mut scene, problem, state);
    for wire in state.wires.iter().filter(|_| by_hand) {
        let bar = MAIN.bar(wire.track, wire.span, 0.8);
        let mut label = format!("{} on track {}", name(wire.connection), wire.track + 1);
        if !problem.obeys(problem.limit, wire.connection, wire.track) {
            scene.rect(bar, Role::Bad).hatched().width(2.5);
            label += ", in more than K segments";
        }
        scene.handle(WIRE, wire.connection, Grip::Area(bar), label).commands(&[REMOVE]).key_step(1.0, 1.0);
    }

    let bottom = other_runs(&mut scene, problem, view, -(rows as f64), by_hand);
    scene.bounds = rect(left, bottom, right + 0.03 * columns, above.top + ruler);
    scene
}

fn legend(scene: &mut Scene, problem: &Routing, state: &State) {
    if matches!(state.detail, Detail::FreeTracks) {
        return;
    }
    for (label, fill) in [("open switch", 0.0), ("closed switch", 1.0)] {
        scene.add_legend(label, Role::Ink).width(0.0).fill(fill).marker(Marker::Circle).keyed(keys::SWITCH);
    }
    scene.add_legend("pale: occupied but unused", Role::Ghost).width(8.0).keyed(keys::OCCUPIED);
    if !state.outlined.is_empty() {
        scene.add_legend("considered", Role::Ink).dashed().keyed(keys::OPTION);
    }
    if !state.conflicts(problem).is_empty() {
        scene.add_legend("used twice", Role::Bad).width(2.5);
    }
}

/// A connection above the tracks: solid while it waits there, and an outline once it has left.
fn wanted(scene: &mut Scene, problem: &Routing, state: &State, connection: usize, bar: Rect) {
    let is_pooled = matches!(&state.detail, Detail::Pool { waiting, .. } if waiting.contains(&connection));
    let has_left = is_pooled || state.wires.iter().any(|wire| wire.connection == connection);
    let role = Role::Series(connection);
    let request = keys::REQUEST.at(connection);
    let key = if has_left { request } else { keys::CONNECTION.at(connection) };
    scene.rect(bar, role).width(1.0).keyed(request);
    if !has_left {
        scene.rect(bar, role).fill(0.95).width(0.0).keyed(key);
    }
    if state.focus == Some(connection) && state.stuck {
        scene.rect(bar, Role::Bad).width(2.5).hatched();
        scene.add_legend(format!("no room for {}", name(connection)), Role::Bad).width(2.5);
    }
    match state.detail {
        Detail::WhichTrack { .. } if state.focus == Some(connection) => {
            scene.rect(bar, Role::Ink).width(3.0).keyed(keys::FOCUS.at(connection));
        }
        Detail::WhichConnection { refused } if refused == Some(connection) => {
            let foot = point(bar.min.x, -(problem.tracks() as f64));
            scene
                .line([point(bar.min.x, bar.max.y), foot], Role::Bad)
                .dashed()
                .width(2.5)
                .keyed(keys::REFUSED);
            draw_refused(scene, bar);
        }
        _ => {}
    }
    let label = format!("{}, {}", name(connection), problem.span(connection));
    scene
        .handle(CONNECTION, connection, Grip::Area(bar), &label)
        .commands(&[COPY, REMOVE])
        .key_step(1.0, 1.0);
    if problem.order.len() > MAX_NAMED {
        return;
    }
    let cell = Rect::centred(bar.centre(), bar.width(), 1.4 * bar.height());
    scene
        .text(cell, name(connection), if has_left { Role::Muted } else { Role::Paper })
        .size(14.0)
        .bold()
        .keyed(key);
    // Round knobs would look like switches, so the ends get flat grips.
    let grip = |x: f64| [-0.3, 0.3].map(|share| point(x, bar.centre().y + share * bar.height()));
    scene.segments(vec![grip(bar.min.x), grip(bar.max.x)], Role::Ink).width(3.5).keyed(request);
    for (side, x) in [bar.min.x, bar.max.x].into_iter().enumerate() {
        let at = point(x, bar.centre().y);
        scene.handle(END, 2 * connection + side, Grip::Point(at), &label).key_step(1.0, 0.0);
    }
}

fn track_handles(scene: &mut Scene, problem: &Routing, track: usize, name_cell: Rect) {
    let channel = &problem.channel;
    let label = format!("Track {} has {}", track + 1, count(channel.switches[track].len() + 1, "segment"));
    scene.handle(TRACK, track, Grip::Area(name_cell), label).clicks_only().commands(&[
        COPY,
        COPY_TO_ALL,
        REMOVE,
    ]);
    if channel.columns * problem.tracks() > MAX_MARKED {
        let whole = Grip::Area(MAIN.bar(track, Span::between(1, channel.columns), 0.6));
        scene
            .handle(SWITCH, track, whole, "Click to add or remove a switch")
            .clicks_only()
            .with_cursor()
            .key_step(1.0, 0.0);
        return;
    }
    let mut ticks = Vec::new();
    for column in 1..channel.columns {
        let at = MAIN.switch(track, column);
        let is_set = channel.switches[track].contains(&column);
        let label = format!("{} switch after column {column}", if is_set { "Remove the" } else { "Add a" });
        scene.handle(SWITCH, track, Grip::Point(at), label).clicks_only();
        ticks.push([at - point(0.0, 0.13), at + point(0.0, 0.13)]);
    }
    scene.segments(ticks, Role::Muted).width(1.0).keyed(keys::TRACK.at(track));
}

fn draw_refused(scene: &mut Scene, bar: Rect) {
    scene.rect(bar, Role::Bad).dashed().fill(0.15).width(2.5).keyed(keys::REFUSED);
    scene.add_legend("your try", Role::Bad).dashed().keyed(keys::REFUSED);
}

/// The pool's tray, the frontier, or the tracks on offer.
fn details(scene: &mut Scene, problem: &Routing, state: &State) {
    let columns = problem.channel.columns as f64;
    match &state.detail {
        Detail::Pool { waiting, empty_tracks } => {
            let tray = rect(0.5, 0.1, columns + 0.5, 0.7);
            let split = 0.5 + 0.55 * columns;
            scene.rect(tray, Role::Paper).fill(1.0).width(0.0);
            scene.rect(tray, Role::Muted).width(1.0).keyed(keys::POOL);
            let caption = format!("Pool ({} left)", count_or_no(*empty_tracks, "empty track"));
            scene.text(rect(0.5 + 0.015 * columns, 0.1, split, 0.7), caption, Role::Ink).align(Align::Start);
            let width = 0.45 * columns / waiting.len().max(4) as f64;
            for (place, &connection) in waiting.iter().enumerate() {
                let chip = Rect::centred(point(split + (place as f64 + 0.5) * width, 0.4), 0.9 * width, 0.46);
                scene
                    .rect(chip, Role::Series(connection))
                    .fill(0.95)
                    .width(0.0)
                    .keyed(keys::CONNECTION.at(connection));
                scene.text(chip, name(connection), Role::Paper).bold().keyed(keys::CONNECTION.at(connection));
            }
        }
        Detail::Graph { levels, level, node } => {
            staircase(scene, &frontier(problem, &trace_back(problem, &levels[..=*level], *node)));
            scene.add_legend("frontier", Role::Ink).width(3.5).keyed(keys::FRONTIER);
        }
        &Detail::WhichTrack { refused } => {
            for track in 0..problem.tracks() {
                let whole = MAIN.bar(track, Span::between(1, problem.channel.columns), 0.9);
                scene.rect(whole, Role::Muted).fill(0.06).width(0.0).keyed(keys::TRACK.at(track));
            }
            if let Some((connection, track)) = state.focus.zip(refused) {
                draw_refused(scene, MAIN.bar(track, problem.occupied(connection, track), 0.8));
            }
        }
        _ => {}
    }
}

pub fn staircase(scene: &mut Scene, frontier: &[usize]) {
    let riser = |(track, &column): (usize, &usize)| {
        [0.5, -0.5].map(|dy| MAIN.switch(track, column - 1) + point(0.0, dy))
    };
    scene
        .line(frontier.iter().enumerate().flat_map(riser).collect::<Vec<Point>>(), Role::Ink)
        .width(3.5)
        .keyed(keys::FRONTIER);
}

/// Draws the runs that the main band does not show, from `top` down. Returns where they end.
fn other_runs(
    scene: &mut Scene,
    problem: &Routing,
    view: &View<Routing>,
    mut top: f64,
    by_hand: bool,
) -> f64 {
    let heading = 0.55 * (problem.tracks() as f64 / 4.0).max(1.0);
    let right = problem.channel.columns as f64 + 0.5;
    for (place, run) in view.runs.iter().enumerate().filter(|(_, run)| !run.focused && !by_hand) {
        let Some(state) = run.state() else { continue };
        let is_other_question = matches!(run.measure(), Some(FREE_TRACKS | CHANGING_TRACKS));
        let title = match state.focus.filter(|_| state.stuck) {
            Some(connection) => format!("{}: no room for {}", run.title(), name(connection)),
            None if run.at_end() && run.status() == Some(Status::Infeasible) => {
                format!("{}: no routing", run.title())
            }
            None => run.title().into(),
        };
        let title = if is_other_question { format!("{title} (looser rules, so not a rival)") } else { title };
        let band = Band { top: top - 1.2 * heading, row: 0.62 };
        scene
            .text(rect(0.58, band.top, right, band.top + heading), title, run.role)
            .align(Align::Start)
            .bold();
        let first = scene.shapes.len();
        tracks::draw(scene, problem, band, state);
        // A rival's bars move among themselves, and nothing else of its band is a thing of its own.
        let rival =
            |key: Key| (0..problem.order.len()).find(|&connection| key == keys::CONNECTION.at(connection));
        for style in scene.shapes[first..].iter_mut().map(|shape| &mut shape.style) {
            style.key = style
                .key
                .and_then(rival)
                .map(|connection| keys::RIVAL.at(place * problem.order.len() + connection));
        }
        top = band.top - band.row * tracks::rows(problem, state) as f64;
    }
    top
}

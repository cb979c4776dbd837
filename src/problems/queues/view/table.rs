//! One of the book's tables, with each recomputed value beside the printed one.

use math::geometry::{point, rect};
use scene::{Grip, Role, Scene};
use text::{count, count_or_no};

use crate::book::{self, Row};
use crate::system::System;
use crate::{formats, keys};

/// The width of a column of inputs. A printed value and its recomputation take 1 each.
const INPUT: f64 = 0.65;

/// The scene and its description.
pub fn scene(system: &System, rows: &[Row]) -> (Scene, String) {
    let printed = book::printed(system.model);
    let [inputs, results] = book::headings(system.model);
    let left = INPUT * inputs.len() as f64;
    let right = left + 2.0 * results.len() as f64;
    let bottom = -(printed.len() as f64);
    let mut scene = Scene::new(rect(0.0, bottom, right, 2.0)).stretched();
    let input = |k: usize, top: f64| rect(INPUT * k as f64, top - 1.0, INPUT * (k + 1) as f64, top);
    let pair = |k: usize, top: f64| rect(left + 2.0 * k as f64, top - 1.0, left + 2.0 * (k + 1) as f64, top);
    let half = |k: usize, top: f64| rect(left + k as f64, top - 1.0, left + (k + 1) as f64, top);
    inputs.iter().enumerate().for_each(|(k, &name)| _ = scene.text(input(k, 1.0), name, Role::Ink).bold());
    for (k, &name) in results.iter().enumerate() {
        scene.text(pair(k, 2.0), name, Role::Ink).bold();
        scene.text(half(2 * k, 1.0), "book", Role::Muted);
        scene.text(half(2 * k + 1, 1.0), "here", Role::Ink);
        scene.line([pair(k, 3.0).min, pair(k, bottom + 1.0).min], Role::Ghost).width(0.8);
    }
    scene.line([point(0.0, 0.0), point(right, 0.0)], Role::Ink).width(1.0);
    let own = formats::write(system);
    let mut faults = 0;
    for (rank, theirs) in printed.iter().enumerate() {
        let top = -(rank as f64);
        let band = rect(0.0, top - 1.0, right, top);
        if formats::write(&theirs.system()) == own {
            scene.rect(band, Role::Region).fill(0.15);
        } else if rank % 2 == 1 {
            scene.rect(band, Role::Ghost).fill(0.12).width(0.0);
        }
        scene.handle("row", rank, Grip::Area(band), "Make this row the instance").clicks_only();
        for (k, text) in theirs.inputs().into_iter().enumerate() {
            scene.text(input(k, top), text, Role::Ink);
        }
        for (k, text) in theirs.results().into_iter().enumerate() {
            scene.text(half(2 * k, top), text, Role::Muted);
        }
        let Some(ours) = rows.get(rank) else { continue };
        let differences = ours.differences(theirs);
        faults += differences.len();
        for (k, text) in ours.results().into_iter().enumerate() {
            let differs = differences.contains(&k);
            if differs {
                scene.rect(pair(k, top), Role::Bad).fill(0.12);
            }
            scene.text(half(2 * k + 1, top), text, if differs { Role::Bad } else { Role::Ink }).bold =
                differs;
        }
    }
    let done = rows.len() as f64;
    scene.rect(rect(0.0, -done, right, 1.0 - done), Role::Focus).width(2.0).keyed(keys::CURRENT_ROW);
    scene.title = format!(
        "Table {}: {} in {}",
        book::number(system.model),
        count_or_no(faults, "difference"),
        count(rows.len(), "row")
    );
    let description = format!("{}, between the printed and the recomputed values.", scene.title);
    (scene, description)
}

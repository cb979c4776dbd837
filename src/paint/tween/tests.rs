use math::geometry::{Point, point, rect};
use scene::{Key, Role, Scene};

use super::*;
use crate::{Stage, Theme};

const SIDE: f64 = 540.0;

/// A pane in which the world's unit is 50 pixels, with the origin 20 from the lower left corner.
fn marks(draw: impl Fn(&mut Scene)) -> Vec<Mark> {
    let mut scene = Scene::new(rect(0.0, 0.0, 10.0, 10.0));
    draw(&mut scene);
    Stage::new(scene.into(), point(SIDE, SIDE)).marks(Theme::Light)
}

/// The world points and the opacity of each filled or stroked path but the background, halfway through.
fn halfway(before: impl Fn(&mut Scene), after: impl Fn(&mut Scene)) -> Vec<(Vec<Point>, f64)> {
    let world = |pixel: Point| point((pixel.x - 20.0) / 50.0, (SIDE - 20.0 - pixel.y) / 50.0);
    let read = |mark: Mark| match mark.ink {
        Ink::Path { path, fill, stroke } => Some((
            path.0.iter().filter_map(Op::point).map(world).collect(),
            fill.or(stroke.map(|s| s.colour))?.alpha,
        )),
        Ink::Text { .. } => None,
    };
    Tween::between(marks(before), marks(after))
        .unwrap()
        .at(0.5)
        .into_iter()
        .filter_map(read)
        .skip(1)
        .collect()
}

#[test]
fn a_keyed_item_moves_wherever_it_stands_in_its_batch() {
    let draw = |dots: [(usize, Point); 2]| {
        move |scene: &mut Scene| {
            scene.dots(dots.map(|(_, at)| at), Role::Ink).width(0.0);
            scene.key_items(dots.map(|(job, _)| Key::new("job", job)));
        }
    };
    let seen = halfway(
        draw([(1, point(0.0, 0.0)), (2, point(4.0, 4.0))]),
        draw([(2, point(4.0, 8.0)), (1, point(2.0, 0.0))]),
    );
    assert_eq!(seen, [(vec![point(4.0, 6.0)], 1.0), (vec![point(1.0, 0.0)], 1.0)]);
}

#[test]
fn without_keys_what_is_unchanged_stays_and_the_rest_fades() {
    let draw = |x: f64| {
        move |scene: &mut Scene| _ = scene.dots([point(1.0, 1.0), point(x, 5.0)], Role::Ink).width(0.0)
    };
    let seen = halfway(draw(2.0), draw(3.0));
    assert_eq!(
        seen,
        [(vec![point(1.0, 1.0)], 1.0), (vec![point(3.0, 5.0)], 0.5), (vec![point(2.0, 5.0)], 0.5)]
    );
}

#[test]
fn a_trail_grows_and_shrinks_along_itself() {
    let trail = [point(0.0, 0.0), point(1.0, 0.0), point(2.0, 0.0), point(2.0, 5.0)];
    let draw = |length: usize| move |scene: &mut Scene| _ = scene.line(&trail[..length], Role::Ink);
    let expected = [(vec![trail[0], trail[1], trail[2], point(2.0, 2.0)], 1.0)];
    assert_eq!(halfway(draw(2), draw(4)), expected);
    assert_eq!(halfway(draw(4), draw(2)), expected);
}

#[test]
fn a_motion_outlasts_a_change_of_size() {
    let at = |x: f64| {
        let mut scene = Scene::new(rect(0.0, 0.0, 10.0, 10.0));
        scene.dot(point(x, 5.0), Role::Ink).keyed(Key::new("point", 0));
        scene.into()
    };
    let mut stage = Stage::new(at(0.0), point(SIDE, SIDE));
    assert!(stage.glide_to(at(10.0), Theme::Light));
    stage.resize(point(SIDE + 100.0, SIDE));
    stage.advance(0.5);
    let mut recorder = crate::marks::Recorder::default();
    stage.paint(&mut recorder, Theme::Light);
    // From pixel 20 to pixel 570, since the wider stage centres the scene 50 further on.
    let Ink::Path { path, .. } = &recorder.marks.last().unwrap().ink else { panic!("the dot comes last") };
    assert_eq!(path.0[0].point(), Some(point(295.0, SIDE / 2.0)));
}

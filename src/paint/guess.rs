//! The reader's guess at where a run's point goes next, and how close it was.

use math::geometry::Point;
use scene::{Form, Key, Marker, Role, Style};
use text::digits;

use super::layout::Pane;
use super::markers::paint_dots;
use super::stage::Stage;
use super::surface::{Dash, Path, Stroke, Surface};
use super::theme::Theme;

/// In the world coordinates of the pane that holds the point.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    thing: Key,
    /// Where the point stood when the guess was made.
    from: Point,
    at: Point,
}

/// The first pane in which `thing` is a dot, and its place there.
fn find(panes: &[Pane], thing: Key) -> Option<(usize, Point)> {
    panes.iter().enumerate().find_map(|(index, pane)| {
        let place = pane.scene()?.shapes.iter().rev().find_map(|shape| match &shape.form {
            Form::Dots(dots) if shape.style.key == Some(thing) && dots.len() == 1 => Some(dots[0]),
            _ => None,
        });
        Some((index, place?))
    })
}

impl Stage {
    pub fn can_guess(&self, thing: Key) -> bool {
        find(&self.panes(), thing).is_some()
    }

    /// Marks `pixel` as where the dot `thing` will go, if it lies in that dot's pane. Without a pixel, forgets the guess.
    pub fn guess(&mut self, thing: Key, pixel: Option<Point>) -> bool {
        let panes = self.panes();
        let guess =
            pixel.zip(find(&panes, thing)).filter(|&(pixel, (index, _))| panes[index].area.contains(pixel));
        self.guess = guess.map(|(pixel, (index, from))| Guess {
            thing,
            from,
            at: self.camera(index, &panes).to_world(pixel),
        });
        self.guess.is_some()
    }

    /// How close the guess is to where the point now stands, in a sentence.
    pub fn judge_guess(&self) -> Option<String> {
        /// A click this many pixels from the point counts as on it.
        const SPOT_ON: f64 = 12.0;
        let Guess { thing, from, at } = self.guess?;
        let panes = self.panes();
        let (index, now) = find(&panes, thing)?;
        let camera = self.camera(index, &panes);
        let miss = digits(at.distance(now), 2);
        Some(match camera.to_pixels(at).distance(camera.to_pixels(now)) {
            ..=SPOT_ON => "Your guess was spot on.".into(),
            _ if from == now => format!("The point did not move. Your guess was {miss} away."),
            _ => format!("Your guess was {miss} away, on a move of {}.", digits(from.distance(now), 2)),
        })
    }

    pub(super) fn paint_guess(&self, surface: &mut dyn Surface, theme: Theme, panes: &[Pane]) {
        let Some((guess, (index, now))) =
            self.guess.and_then(|guess| Some((guess, find(panes, guess.thing)?)))
        else {
            return;
        };
        let camera = self.camera(index, panes);
        let at = camera.to_pixels(guess.at);
        if now != guess.from {
            let stroke = Stroke { colour: theme.colour(Role::Ink), width: 1.2, dash: Dash::Dashed };
            surface.path(&Path::line([at, camera.to_pixels(now)]), None, Some(stroke));
        }
        paint_dots(
            surface,
            theme,
            &[at],
            &Style { marker: Marker::Cross, size: 6.0, width: 2.5, ..Style::new(Role::Ink) },
        );
    }
}

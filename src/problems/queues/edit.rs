//! Gestures: sliders rewrite the data, the gate and the marker steer the simulation, and a table's row opens its queue.

use engine::Change;
use scene::{Action, Gesture};
use text::fields::with_field;
use text::{plain, subscript};

use super::system::{Model, System};
use super::{GATE, MARKER, Queues, book, formats};

/// One number of the instance. Its track runs from 0 to 1, and is finer near 0.
pub struct Slider {
    /// Its name in words, and then its letter.
    pub label: String,
    pub value: f64,
    field: &'static str,
    most: f64,
}

impl Slider {
    pub fn position(&self) -> f64 {
        (self.value / self.most).sqrt().min(1.0)
    }

    /// Rounded to two digits.
    fn value_at(&self, position: f64) -> f64 {
        let value = (self.most * position.clamp(0.0, 1.0).powi(2)).max(f64::MIN_POSITIVE);
        let grain = 10f64.powf(value.log10().floor() - 1.0).max(0.01);
        ((value / grain).round() * grain).max(if self.field == "beta" { 0.0 } else { grain })
    }
}

pub fn sliders(system: &System) -> Vec<Slider> {
    let slider = |label: String, field, value: f64, most: f64| Slider {
        label,
        value,
        field,
        most: if value > most { 2.0 * value } else { most },
    };
    let mut sliders = vec![slider("Arrival rate λ".into(), "lambda", system.lambda, 6.0)];
    sliders.extend(
        system
            .mu
            .iter()
            .enumerate()
            .map(|(i, &mu)| slider(format!("Service rate μ{}", subscript(i + 1)), "mu", mu, 6.0)),
    );
    if system.model != Model::Scheduling {
        sliders.extend([
            slider("Reward r".into(), "r", system.r, 50.0),
            slider("Holding cost c".into(), "c", system.c, 5.0),
        ]);
    }
    sliders.push(slider("Discount rate β".into(), "beta", system.beta, 2.0));
    sliders
}

/// The head of the queue is at x = 0, and each waiting job takes one unit to the left of it.
pub fn apply(problem: &Queues, gesture: &Gesture) -> Option<Change> {
    let system = &problem.system;
    let places = (-gesture.to.x).round().max(0.0);
    match (gesture.kind.as_str(), &gesture.action) {
        ("gate", Action::Drag) => {
            Some(Change::set(&GATE, plain((places + system.mu.len() as f64).min(formats::MAX_WORTH))))
        }
        ("marker", Action::Drag) => Some(Change::set(&MARKER, plain((places + 1.0).min(formats::MAX_RATIO)))),
        ("gate", Action::Command(_)) => Some(Change::set(&GATE, "")),
        ("marker", Action::Command(_)) => Some(Change::set(&MARKER, "")),
        ("row", Action::Click) => {
            Some(Change::text(formats::write(&book::printed(system.model).get(gesture.index)?.system())))
        }
        ("slider", Action::Drag) => {
            let slider = sliders(system).into_iter().nth(gesture.index)?;
            // A drag into an unstable queue, or past a limit, stops at the last value that is allowed.
            let mut positions = (0..=50).map(|back| gesture.to.lerp(gesture.from, f64::from(back) / 50.0).x);
            positions
                .find_map(|position| with_value(problem, gesture.index, &slider, slider.value_at(position)))
                .map(Change::text)
        }
        _ => None,
    }
}

fn with_value(problem: &Queues, index: usize, slider: &Slider, value: f64) -> Option<String> {
    let mut path = slider.field.to_owned();
    if slider.field == "mu" {
        let mut mu = problem.system.mu.clone();
        mu[index - 1] = value;
        if problem.system.model != Model::Admission && mu[0] < mu[1] {
            return None;
        }
        path = format!(
            "mu/{}",
            if formats::lists_slow_server_first(&problem.text, &problem.system) {
                2 - index
            } else {
                index - 1
            }
        );
    }
    with_field(&problem.text, &path, &plain(value))
        .filter(|text| formats::read(text, &mut Vec::new()).is_ok())
}

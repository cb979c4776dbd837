//! The barrier function of a program in two variables, f(x) = −cᵀx/μ − Σ wᵢ ln sᵢ, and Newton's method on it.

use math::geometry::{Point, point};
use scene::sketch::planar;

use crate::Lp;

/// A step that is halved this often is lost in rounding.
const MAX_HALVINGS: usize = 40;
/// Near the minimiser each step doubles the digits, so these are plenty from any point that a run visits.
const STEPS_TO_CONVERGE: usize = 20;

#[derive(Clone, Copy)]
pub struct Barrier<'a> {
    pub lp: &'a Lp,
    pub mu: f64,
}

/// The equations H d = −∇f at one point.
#[derive(Debug, Clone, Copy, Default)]
pub struct System {
    /// The rows of H.
    pub hessian: [Point; 2],
    pub downhill: Point,
}

impl System {
    pub fn step(self) -> Point {
        let [first, second] = self.hessian;
        point(self.downhill.cross(second), first.cross(self.downhill)) / first.cross(second)
    }

    /// Newton's decrement: the step's length, measured by H.
    pub fn decrement(self) -> f64 {
        self.step().dot(self.downhill).max(0.0).sqrt()
    }
}

impl Barrier<'_> {
    /// Each wall's normal, slack and weight.
    fn terms(self, at: Point, visit: &mut dyn FnMut(Point, f64, f64)) {
        let weights = self.lp.path().map_or(&[][..], |path| &path.weights);
        for (wall, &weight) in self.lp.standard().walls().unwrap_or_default().iter().zip(weights) {
            let plane = wall.half_plane();
            visit(plane.normal, plane.slack(at), weight);
        }
    }

    fn pull(self) -> Point {
        planar(&self.lp.program.objective) * (-self.lp.program.sense.sign() / self.mu)
    }

    /// Infinite outside the region.
    pub fn height(self, at: Point) -> f64 {
        let mut height = -self.pull().dot(at);
        self.terms(at, &mut |_, slack, weight| height -= weight * slack.max(0.0).ln());
        height
    }

    pub fn system(self, at: Point) -> System {
        let mut system = System { downhill: self.pull(), ..System::default() };
        self.terms(at, &mut |normal, slack, weight| {
            let push = normal / slack;
            system.downhill = system.downhill - push * weight;
            system.hessian[0] = system.hessian[0] + push * (weight * push.x);
            system.hessian[1] = system.hessian[1] + push * (weight * push.y);
        });
        system
    }

    /// The share of a step that is taken: all of it, halved until f falls. 0 if it never does.
    pub fn share(self, at: Point, step: Point) -> f64 {
        let mut shares = std::iter::successors(Some(1.0), |share| Some(share / 2.0)).take(MAX_HALVINGS);
        shares.find(|&share| self.height(at + step * share) < self.height(at)).unwrap_or_default()
    }

    pub fn minimiser(self, mut at: Point) -> Point {
        for _ in 0..STEPS_TO_CONVERGE {
            let step = self.system(at).step();
            let share = self.share(at, step);
            if share == 0.0 {
                break;
            }
            at = at + step * share;
        }
        at
    }
}

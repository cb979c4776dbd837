//! What is learnt once about an instance: where its solution lies, and whether it is convex.

use linalg::dense::Square;
use math::vector::{dot, max_abs, norm, zip};

use super::kernel::Kernel;
use super::penalty::{self, Pair};
use super::{Proximal, resolvent};

pub struct Survey {
    /// A solution, found numerically.
    pub solution: Option<Vec<f64>>,
    /// The same with its multipliers, if there are constraints.
    pub optimum: Option<Pair>,
    /// The start, the first iterates and the limits: what a picture should hold.
    pub landmarks: Vec<Vec<f64>>,
    /// Whether the formulas are proved convex, or sampling finds a map monotone: anywhere, and where x > 0.
    convex: [bool; 2],
}

impl Survey {
    pub fn of(problem: &Proximal) -> Self {
        let mut landmarks = vec![problem.x0.clone()];
        let (mut solution, mut optimum) = (None, None);
        if problem.constraints.is_empty() {
            let next = |x: &Vec<f64>, k| resolvent::step(problem, Kernel::Euclidean, x, problem.lambda(k)?);
            for k in 1..40 {
                let Some(landing) = next(&landmarks[k - 1], k).filter(|at| !at.has_converged) else { break };
                landmarks.push(landing.x);
            }
            solution = resolvent::limit(problem, Kernel::Euclidean, &problem.x0);
            if !problem.has_corners() {
                let others = [Kernel::Entropy, Kernel::Cosh].into_iter();
                landmarks.extend(others.filter_map(|kernel| resolvent::limit(problem, kernel, &problem.x0)));
            }
        } else if let Some(pair) = penalty::limit(problem) {
            (solution, optimum) = (Some(pair.x.clone()), Some(pair));
            landmarks.extend(penalty::first_point(problem));
        }
        landmarks.retain(|x| max_abs(x) <= 4.0 * (1.0 + max_abs(&problem.x0)));
        landmarks.extend(solution.clone());
        let reach = 1.0 + 1.5 * max_abs(&landmarks.concat());
        let convex = [false, true].map(|nonnegative| match problem.program(nonnegative) {
            Some(program) => program.is_proved_convex(problem.size()),
            None => is_monotone_on_grid(problem, if nonnegative { 0.0 } else { -reach }, reach),
        });
        Self { solution, optimum, landmarks, convex }
    }

    /// For a map, "convex" means monotone.
    pub fn is_convex(&self, kernel: Kernel) -> bool {
        self.convex[usize::from(kernel == Kernel::Entropy)]
    }
}

fn is_monotone_on_grid(problem: &Proximal, low: f64, high: f64) -> bool {
    let (n, side) = (problem.size() as u32, [200_usize, 16, 7][problem.size() - 1]);
    let coordinate = |index: usize| low + (high - low) * ((index % side) as f64 + 0.43) / side as f64;
    let grid: Vec<Vec<f64>> =
        (0..side.pow(n)).map(|k| (0..n).map(|i| coordinate(k / side.pow(i))).collect()).collect();
    grid.windows(2).all(|pair| is_monotone_between(problem, &pair[0], &pair[1]))
}

/// Whether a map is monotone at `b`, and between `a` and `b`. A function needs no such test, since its convexity is proved.
pub fn is_monotone_between(problem: &Proximal, a: &[f64], b: &[f64]) -> bool {
    const ROUNDING: f64 = 1e-8;
    if problem.function().is_some() {
        return true;
    }
    let jacobian = problem.jacobian(b);
    let least = Square::from_fn(b.len(), &|i, j| jacobian[i][j] + jacobian[j][i]).least_eigenvalue();
    let bends_down = least < -ROUNDING * (1.0 + max_abs(&jacobian.concat()));
    let [before, after] = [a, b].map(|x| problem.field(x));
    let step = zip(b, a, |b, a| b - a);
    let turns_back = dot(&after, &step) < dot(&before, &step) - ROUNDING * (1.0 + norm(&after)) * norm(&step);
    !max_abs(&after).is_finite() || !(turns_back || bends_down)
}

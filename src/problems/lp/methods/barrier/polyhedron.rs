//! The program as barrier methods want it: maximise b·y within the walls aᵢ·y ≤ cᵢ, from a point strictly inside.
//!
//! A program of inequalities with an interior is that already, and is called *direct*. Any other is taken as the
//! dual side of [`Standard`](crate::forms::Standard), with every wall moved out by a further
//! variable t ≥ 0 whose high price drives it to 0.

use linalg::sparse::{Entry, Sparse};
use math::path::Iterate;
use math::vector::{dot, max_abs, norm, zip};
use scene::round_step;

use crate::Lp;
use crate::program::Conclusion;
use crate::vectors::{or_one, snapped};
use crate::walls::walls;

/// As shares of the radius: a point this far within every wall shows that there is an interior.
const CLEARLY_INSIDE: f64 = 1e-7;
/// The search for such a point gives up at this μ.
const LEAST_MU: f64 = 1e-10;
/// A smaller slack, or a smaller shift t, counts as 0.
const NEGLIGIBLE: f64 = 1e-9;
/// A point this near the box is held back by it.
const PRESSED: f64 = 1e-3;
/// The relative gap at which a method stops. One more Newton step squares it.
const CLOSED_GAP: f64 = 1e-8;
/// A proof's multipliers must balance the objective to this share of it, and to the next of their own size.
const BALANCED: f64 = 1e-8;
/// What rounding leaves of a sum of multipliers.
const ROUNDED_MULTIPLIERS: f64 = 1e-11;
/// A proof's point may cross a wall by this share of its size.
const FEASIBLE: f64 = 1e-9;
/// A proof's relative gap, well within what the checker allows.
const PROVED_GAP: f64 = 1e-7;

#[derive(Debug, Clone)]
pub struct Polyhedron {
    /// A column for each wall: the program's own, then the box, then the two ends of t.
    pub a: Sparse,
    pub b: Vec<f64>,
    pub c: Vec<f64>,
    /// The number of the program's own walls.
    pub own: usize,
    pub is_direct: bool,
    /// Half the side of the box, which is also the unit of length.
    pub radius: f64,
    /// A μ whose centre is still near the middle of the polyhedron.
    pub mu: f64,
    pub start: Vec<f64>,
    /// What each of the program's walls was divided by, to make its normal a unit vector.
    lengths: Vec<f64>,
}

impl Polyhedron {
    /// The box is `growth` times its usual size. It is left out if the method has no need of it, and the barrier
    /// has a maximum without it.
    pub fn new(lp: &Lp, radius: Option<f64>, growth: f64, needs_box: bool) -> Self {
        let form = lp.standard();
        if let Some(open) = Self::open(lp) {
            let radius = growth * radius.unwrap_or(open.radius).max(1.2 * max_abs(&open.start));
            for polyhedron in [1.0, 30.0, 1000.0].map(|factor| open.clone().boxed(factor * radius)) {
                if let Some(start) = polyhedron.point_inside() {
                    let can_do_without = !needs_box && form.b.len() == start.len() && lp.path().is_some();
                    return Self { start, ..if can_do_without { open } else { polyhedron } };
                }
            }
        }
        let open = Self::with_unit_normals(form.a.clone(), form.b.clone(), &form.c);
        let (length, price) = (or_one(max_abs(&open.c)), 1e3 * growth * or_one(max_abs(&open.b)));
        open.boxed(1e2 * growth * length).lifted(0.0, length, price)
    }

    /// The program's own walls, if it has no equations. The start need not be inside them.
    pub fn open(lp: &Lp) -> Option<Self> {
        let program = &lp.program;
        if program.has_equations() {
            return None;
        }
        let (columns, c): (_, Vec<f64>) =
            walls(program).into_iter().map(|wall| (wall.normal, wall.offset)).unzip();
        let mut polyhedron =
            Self::with_unit_normals(Sparse { rows: program.variables.len(), columns }, program.gain(), &c);
        if !lp.start.is_empty() {
            polyhedron.start.clone_from(&lp.start);
        }
        Some(polyhedron)
    }

    fn with_unit_normals(mut a: Sparse, b: Vec<f64>, c: &[f64]) -> Self {
        let mut lengths = Vec::new();
        for column in &mut a.columns {
            let length = or_one(column.iter().fold(0.0, |length: f64, entry| length.hypot(entry.value)));
            column.iter_mut().for_each(|entry| entry.value /= length);
            lengths.push(length);
        }
        let c = zip(c, &lengths, |c, length| c / length);
        let radius = round_step(1.9 * or_one(max_abs(&c)));
        let (start, mu) = (vec![0.0; b.len()], radius * or_one(norm(&b)));
        Self { a, own: c.len(), is_direct: true, radius, mu, start, lengths, b, c }
    }

    pub fn add_wall(&mut self, normal: Vec<Entry>, offset: f64) {
        self.a.columns.push(normal);
        self.c.push(offset);
    }

    pub fn boxed(mut self, radius: f64) -> Self {
        for index in 0..self.b.len() {
            self.add_wall(vec![Entry { index, value: 1.0 }], radius);
            self.add_wall(vec![Entry { index, value: -1.0 }], radius);
        }
        Self { radius, mu: radius * or_one(norm(&self.b)), ..self }
    }

    /// Adds t ≥ `least`, which starts large enough to leave the origin `margin` inside every wall.
    fn lifted(mut self, least: f64, margin: f64, price: f64) -> Self {
        let (index, t) = (self.b.len(), margin + self.c.iter().fold(0.0, |most: f64, c| most.max(-c)));
        self.a.rows += 1;
        self.a.columns[..self.own].iter_mut().for_each(|column| column.push(Entry { index, value: -1.0 }));
        self.add_wall(vec![Entry { index, value: 1.0 }], 2.0 * t);
        self.add_wall(vec![Entry { index, value: -1.0 }], -least);
        self.b.push(-price);
        self.start = vec![0.0; index];
        self.start.push(t);
        Self { is_direct: false, mu: price * t, ..self }
    }

    /// Minimises t until it is negative, and returns the point with t as its last entry.
    pub fn least_violation(&self) -> Vec<f64> {
        let polyhedron =
            Self { b: vec![0.0; self.b.len()], ..self.clone() }.lifted(-self.radius, self.radius, 1.0);
        let (mut point, mut mu) = (polyhedron.point_at(&polyhedron.start), self.radius);
        while point.y[self.b.len()] > -CLEARLY_INSIDE * self.radius && mu > LEAST_MU * self.radius {
            polyhedron.centre(&polyhedron.all(), &mut point, mu, 0.25);
            mu *= 0.2;
        }
        point.y
    }

    fn point_inside(&self) -> Option<Vec<f64>> {
        if self.point_at(&self.start).s.iter().all(|&s| s > NEGLIGIBLE * self.radius) {
            return Some(self.start.clone());
        }
        let mut y = self.least_violation();
        (y.pop()? <= -CLEARLY_INSIDE * self.radius).then_some(y)
    }

    /// Whether a duality gap is small enough to stop.
    pub fn is_closed(&self, gap: f64, point: &InteriorPoint) -> bool {
        gap <= CLOSED_GAP * (self.mu.min(1.0) + dot(&self.b, &point.y).abs())
    }

    /// Whether the point presses against the box, or still needs the walls moved out.
    pub fn is_too_small(&self, point: &InteriorPoint) -> bool {
        let sides = 2 * (self.b.len() - usize::from(!self.is_direct));
        point.s[self.own..].iter().take(sides).any(|&s| s < PRESSED * self.radius)
            || (!self.is_direct && point.y[self.b.len() - 1] > NEGLIGIBLE * self.radius)
    }

    fn pair(&self, y: &[f64], x: &[f64]) -> Iterate {
        Iterate { x: zip(x, &self.lengths, |x, length| x.max(0.0) / length), s: Vec::new(), y: y.to_vec() }
    }

    /// The program's variables at the point `y` with the multipliers `x`.
    pub fn values(&self, lp: &Lp, y: &[f64], x: &[f64]) -> Vec<f64> {
        if self.is_direct { y.to_vec() } else { lp.standard().values(&self.pair(y, x)) }
    }

    /// The program's wall that one of these stands for, if any does.
    pub fn wall_of(&self, lp: &Lp, wall: usize) -> Option<usize> {
        (wall < self.own).then(|| lp.wall_of_pair(wall)).flatten()
    }

    /// The wall's name, for a caption.
    pub fn mention(&self, lp: &Lp, wall: usize) -> String {
        if wall < self.own { lp.pair_name(wall, Lp::mention) } else { "the box".into() }
    }

    /// The optimum that `point` and `x` are close to, if it can be proved without the box.
    pub fn optimum(&self, lp: &Lp, point: &InteriorPoint, x: &[f64]) -> Option<Conclusion> {
        let landed = self.landed(point, x).and_then(|(y, x)| self.proved(lp, y, x));
        landed.or_else(|| self.proved(lp, point.y.clone(), x.to_vec()))
    }

    /// A primal-dual Newton step to μ = 0, which squares the error. What has all but vanished is set to 0.
    fn landed(&self, point: &InteriorPoint, x: &[f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        let d = zip(x, &point.s, |x, s| x / s);
        let dy = self.a.normal_matrix(&d).regularised_cholesky()?.solve(self.b.clone());
        let end = zip(&d, &self.a.transposed_times(&dy), |d, rate| d * rate);
        Some((snapped(&zip(&point.y, &dy, |y, dy| y + dy), &point.y), snapped(&end, x)))
    }

    fn proved(&self, lp: &Lp, mut y: Vec<f64>, mut x: Vec<f64>) -> Option<Conclusion> {
        let free = self.b.len() - usize::from(!self.is_direct);
        let (b, c) = (&self.b[..free], &self.c[..self.own]);
        // Where one side has nothing to optimise, 0 is the exact answer of the other.
        let (has_b, has_c) = (max_abs(b) > 0.0, max_abs(c) > 0.0 || self.is_direct);
        y[if has_c { free } else { 0 }..].fill(0.0);
        x[if has_b { self.own } else { 0 }..].fill(0.0);
        x.iter_mut().for_each(|x| *x = x.max(0.0));

        let imbalance = max_abs(&zip(b, &self.a.times(&x), |b, ax| b - ax));
        let excess = max_abs(&zip(c, &self.a.transposed_times(&y), |c, ay| (ay - c).max(0.0)));
        let is_proved = imbalance <= BALANCED * max_abs(b) + ROUNDED_MULTIPLIERS * max_abs(&x)
            && excess <= FEASIBLE * (1.0 + max_abs(&y))
            && (dot(c, &x) - dot(b, &y)).abs() <= PROVED_GAP * (1.0 + dot(b, &y).abs());
        let (form, z) = (lp.standard(), self.pair(&y, &x));
        let multipliers = if self.is_direct { form.multipliers_of(&z.x, &[]) } else { form.multipliers(&z) };
        (is_proved && (self.is_direct || form.contradiction.is_none()))
            .then(|| Conclusion::Optimal { values: self.values(lp, &y, &x), multipliers })
    }
}

/// A point with its slacks. They are updated with it, as computing a tiny slack afresh would lose its digits.
#[derive(Debug, Clone)]
pub struct InteriorPoint {
    pub y: Vec<f64>,
    pub s: Vec<f64>,
}

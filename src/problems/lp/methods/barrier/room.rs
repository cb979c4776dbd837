//! The program as barrier methods want it: maximise b·y within the walls aᵢ·y ≤ cᵢ, from a point strictly inside.
//!
//! A program of inequalities with an interior is that already, and its room is *direct*. Any other is taken as the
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

#[derive(Debug, Clone)]
pub struct Room {
    /// A column for each wall: the program's own, then the box, then the two ends of t.
    pub a: Sparse,
    pub b: Vec<f64>,
    pub c: Vec<f64>,
    /// The number of the program's own walls.
    pub own: usize,
    pub is_direct: bool,
    /// Half the side of the box, which is also the unit of length.
    pub radius: f64,
    /// A μ whose centre is still near the middle of the room.
    pub mu: f64,
    pub start: Vec<f64>,
    /// What each of the program's walls was divided by, to make its normal a unit vector.
    lengths: Vec<f64>,
}

impl Room {
    /// The box is `growth` times its usual size. It is left out if the method has no need of it, and the barrier
    /// has a maximum without it.
    pub fn new(lp: &Lp, radius: Option<f64>, growth: f64, needs_box: bool) -> Self {
        let form = lp.standard();
        if let Some(open) = Self::open(lp) {
            let radius = growth * radius.unwrap_or(open.radius).max(1.2 * max_abs(&open.start));
            for room in [1.0, 30.0, 1000.0].map(|factor| open.clone().boxed(factor * radius)) {
                if let Some(start) = room.point_inside() {
                    let can_do_without = !needs_box && form.b.len() == start.len() && lp.path().is_some();
                    return Self { start, ..if can_do_without { open } else { room } };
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
        let mut room =
            Self::with_unit_normals(Sparse { rows: program.variables.len(), columns }, program.gain(), &c);
        if !lp.start.is_empty() {
            room.start.clone_from(&lp.start);
        }
        Some(room)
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
        let room = Self { b: vec![0.0; self.b.len()], ..self.clone() }.lifted(-self.radius, self.radius, 1.0);
        let (mut spot, mut mu) = (room.spot(&room.start), self.radius);
        while spot.y[self.b.len()] > -1e-7 * self.radius && mu > 1e-10 * self.radius {
            room.centre(&room.all(), &mut spot, mu, 0.25);
            mu *= 0.2;
        }
        spot.y
    }

    fn point_inside(&self) -> Option<Vec<f64>> {
        if self.spot(&self.start).s.iter().all(|&s| s > 1e-9 * self.radius) {
            return Some(self.start.clone());
        }
        let mut y = self.least_violation();
        (y.pop()? <= -1e-7 * self.radius).then_some(y)
    }

    /// Whether a duality gap is small enough to stop.
    pub fn is_closed(&self, gap: f64, spot: &Spot) -> bool {
        gap <= 1e-8 * (self.mu.min(1.0) + dot(&self.b, &spot.y).abs())
    }

    /// Whether the spot presses against the box, or still needs the walls moved out.
    pub fn is_too_small(&self, spot: &Spot) -> bool {
        let sides = 2 * (self.b.len() - usize::from(!self.is_direct));
        spot.s[self.own..].iter().take(sides).any(|&s| s < 1e-3 * self.radius)
            || (!self.is_direct && spot.y[self.b.len() - 1] > 1e-9 * self.radius)
    }

    fn pair(&self, y: &[f64], x: &[f64]) -> Iterate {
        Iterate { x: zip(x, &self.lengths, |x, length| x.max(0.0) / length), s: Vec::new(), y: y.to_vec() }
    }

    /// The program's variables at the point `y` with the multipliers `x`.
    pub fn values(&self, lp: &Lp, y: &[f64], x: &[f64]) -> Vec<f64> {
        if self.is_direct { y.to_vec() } else { lp.standard().values(&self.pair(y, x)) }
    }

    pub fn name(&self, lp: &Lp, wall: usize) -> String {
        if wall < self.own { lp.standard().pair_name(&lp.program, wall) } else { "the box".into() }
    }

    /// The optimum that `spot` and `x` are close to, if it can be proved without the box.
    pub fn optimum(&self, lp: &Lp, spot: &Spot, x: &[f64]) -> Option<Conclusion> {
        let landed = self.landed(spot, x).and_then(|(y, x)| self.proved(lp, y, x));
        landed.or_else(|| self.proved(lp, spot.y.clone(), x.to_vec()))
    }

    /// A primal-dual Newton step to μ = 0, which squares the error. What has all but vanished is set to 0.
    fn landed(&self, spot: &Spot, x: &[f64]) -> Option<(Vec<f64>, Vec<f64>)> {
        let d = zip(x, &spot.s, |x, s| x / s);
        let dy = self.a.normal_matrix(&d).regularised_cholesky()?.solve(self.b.clone());
        let end = zip(&d, &self.a.transposed_times(&dy), |d, rate| d * rate);
        Some((snapped(&zip(&spot.y, &dy, |y, dy| y + dy), &spot.y), snapped(&end, x)))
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
        let is_proved = imbalance <= 1e-8 * max_abs(b) + 1e-11 * max_abs(&x)
            && excess <= 1e-9 * (1.0 + max_abs(&y))
            && (dot(c, &x) - dot(b, &y)).abs() <= 1e-7 * (1.0 + dot(b, &y).abs());
        let (form, z) = (lp.standard(), self.pair(&y, &x));
        let multipliers = if self.is_direct { form.multipliers_of(&z.x, &[]) } else { form.multipliers(&z) };
        (is_proved && (self.is_direct || form.contradiction.is_none()))
            .then(|| Conclusion::Optimal { values: self.values(lp, &y, &x), multipliers })
    }
}

/// A point with its slacks. They are updated with it, as computing a tiny slack afresh would lose its digits.
#[derive(Debug, Clone)]
pub struct Spot {
    pub y: Vec<f64>,
    pub s: Vec<f64>,
}

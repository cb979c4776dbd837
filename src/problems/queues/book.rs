//! The chapter's three tables: what is printed, and what comes out when each row is computed again.

use engine::Stop;

use super::policy::Policy;
use super::system::{Model, System, Thresholds};
use super::{approximation, policy, tagged};

#[derive(Clone, Copy)]
pub struct Row {
    model: Model,
    pub r: f64,
    /// μ₂/μ₁
    pub gamma: f64,
    pub rho: f64,
    pub exact: Thresholds,
    jobs: f64,
    profit: f64,
    pub approximate: Thresholds,
    /// What the approximation loses, in per cent.
    pub loss: f64,
}

pub fn number(model: Model) -> usize {
    model as usize + 1
}

pub fn printed(model: Model) -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<f64> = line.split_whitespace().map_while(|cell| cell.parse().ok()).collect();
        let [table, r, gamma, rho, m, n, jobs, profit, near_m, near_n, loss] = cells.try_into().ok()?;
        let pair = |m: f64, n: f64| Thresholds {
            m: (m > 0.0).then_some(m as usize),
            n: (n > 0.0).then_some(n as usize),
        };
        let exact = pair(m, n);
        let approximate = pair(near_m, near_n);
        (table as usize == number(model)).then_some(Row {
            model,
            r,
            gamma,
            rho,
            exact,
            jobs,
            profit,
            approximate,
            loss,
        })
    };
    include_str!("book.txt").lines().filter_map(row).collect()
}

/// The names of the columns, in the order of [`Row::inputs`] and [`Row::results`].
pub fn headings(model: Model) -> [&'static [&'static str]; 2] {
    match model {
        Model::Admission => [&["r/c", "γ", "ρ"], &["best n", "jobs L", "profit", "approx. n", "loss %"]],
        Model::Scheduling => [&["γ", "ρ"], &["best m", "jobs L", "approx. m", "loss %"]],
        Model::Joint => [&["r/c", "γ", "ρ"], &["best m,n", "jobs L", "profit", "approx. m,n", "loss %"]],
    }
}

impl Row {
    /// The three rates add up to 1.
    pub fn system(&self) -> System {
        let lambda = self.rho / (1.0 + self.rho);
        let fast = (1.0 - lambda) / (1.0 + self.gamma);
        System { model: self.model, lambda, mu: vec![fast, self.gamma * fast], r: self.r, c: 1.0, beta: 0.0 }
    }

    /// Adds the equations that it solves to `work`.
    pub fn recomputed(&self, work: &mut usize) -> Result<Self, Stop> {
        let system = self.system();
        let mut spend = |equations: usize| {
            *work += equations;
            Ok(())
        };
        let exact = tagged::search(&system, &mut |trial| spend(trial.equations))?;
        let approximate = approximation::climb(&system, &mut |_, _| spend(1))?;
        let [best, near] = [exact, approximate].map(|thresholds| Policy::new(&system, thresholds).evaluate());
        // The mean number of jobs takes the best thresholds' equations a second time.
        spend(2 * best.equations() + near.equations())?;
        let profit = best.profit;
        let loss = (100.0 * (profit - near.profit) / profit.abs()).max(0.0);
        Ok(Self { exact, approximate, profit, loss, jobs: policy::mean_jobs(&system, exact), ..*self })
    }

    pub fn inputs(&self) -> Vec<String> {
        [self.r, self.gamma, self.rho].into_iter().filter(|&value| value > 0.0).map(text::num).collect()
    }

    /// With the digits that the book prints.
    pub fn results(&self) -> Vec<String> {
        let pair =
            |Thresholds { m, n }| m.iter().chain(&n).map(usize::to_string).collect::<Vec<_>>().join(",");
        let cents = |value: f64| format!("{value:.2}");
        let profit = (self.model != Model::Scheduling).then(|| cents(self.profit));
        [pair(self.exact), cents(self.jobs)]
            .into_iter()
            .chain(profit)
            .chain([pair(self.approximate), cents(self.loss)])
            .collect()
    }

    /// The results in which two rows differ.
    pub fn differences(&self, other: &Self) -> Vec<usize> {
        let [ours, theirs] = [self, other].map(Self::results);
        (0..ours.len()).filter(|&column| ours[column] != theirs[column]).collect()
    }
}

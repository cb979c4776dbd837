//! What the allocation methods share: clients dealt out to centres, each centre at its clients' optimum.

use engine::{Metric, Outcome, Status};
use math::geometry::Point;
use scene::Scale;
use text::{count, digits};

use super::{COST, needs};
use crate::{Client, Facilities, Model, Solution, State, Weber};

pub static BEST: Metric = Metric::new("Best so far", Scale::Linear).beside(&COST);

#[derive(Clone)]
pub struct Clusters {
    pub allocation: Vec<usize>,
    pub centres: Vec<Point>,
    pub cost: f64,
}

/// Refuses other models, too few clients for the centres, and more than `most` clients.
pub fn applies(problem: &Facilities, most: usize) -> Result<(), String> {
    needs(problem, &[Model::Allocation])?;
    match problem.clients.len() {
        m if m < problem.count => Err("There are more centres than clients. Lower Centres.".into()),
        m if m > most => Err(format!("It takes at most {}. Use Cooper's method.", count(most, "client"))),
        _ => Ok(()),
    }
}

pub fn members(problem: &Facilities, belongs: &dyn Fn(usize) -> bool) -> Vec<Client> {
    (0..problem.clients.len()).filter(|&i| belongs(i)).map(|i| problem.clients[i]).collect()
}

impl Clusters {
    /// Puts each centre at its optimum. Every centre must have a client.
    pub fn locate(problem: &Facilities, allocation: Vec<usize>) -> Self {
        let optimum = |j| Weber::new(&members(problem, &|i| allocation[i] == j)).optimum();
        let (centres, costs): (_, Vec<f64>) =
            (0..problem.count).map(optimum).map(|best| (best.x, best.cost)).unzip();
        Self { allocation, centres, cost: costs.iter().sum() }
    }

    pub fn state(&self) -> State {
        State { facilities: self.centres.clone(), allocation: self.allocation.clone(), ..State::default() }
    }

    pub fn solution(&self) -> Solution {
        Solution {
            facilities: self.centres.clone(),
            allocation: self.allocation.clone(),
            ..Solution::default()
        }
    }

    pub fn outcome(&self, status: Status, reason: &str) -> Outcome<Solution> {
        Outcome::new(status, format!("The cost is {}. {reason}", digits(self.cost, 7)))
            .with(self.cost, self.solution())
    }
}

//! What the allocation methods share: clients dealt out to centres, each centre at its clients' optimum.

use engine::{Metric, Outcome, Status, Step};
use math::geometry::Point;
use scene::Scale;
use text::{count, digits};

use super::{COST, needs};
use crate::keys::FACILITY;
use crate::{Client, Facilities, Model, Solution, State, Weber, words};

pub static BEST: Metric = Metric::new("Best so far", Scale::Linear).beside(&COST);

#[derive(Clone)]
pub struct Clusters {
    pub allocation: Vec<usize>,
    pub centres: Vec<Point>,
    pub cost: f64,
    /// How many distances were evaluated to get from the previous clusters to these.
    pub work: usize,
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
        let mut clusters = Self { allocation, centres: Vec::new(), cost: 0.0, work: 0 };
        for j in 0..problem.count {
            let own = members(problem, &|i| clusters.allocation[i] == j);
            let weber = Weber::new(&own);
            let best = weber.optimum();
            clusters.centres.push(best.x);
            clusters.cost += best.cost;
            clusters.work += weber.take_work();
        }
        clusters
    }

    /// Charts one candidate of an enumeration, and says how it compares with the `record` before it.
    pub fn narrate_trial(&self, step: &mut Step<Facilities>, record: f64, lead: &dyn Fn() -> String) {
        step.metric(&COST, self.cost);
        step.metric(&BEST, record.min(self.cost));
        step.say(|| {
            let standing = match self.cost < record {
                true => "the least so far".into(),
                false => format!("no better than the {} found before", words::cost(record)),
            };
            let centre = FACILITY.link("centre");
            format!(
                "{} With each group's {centre} at its best site, the cost is {}, {standing}.",
                lead(),
                words::cost(self.cost)
            )
        });
    }

    /// The last caption, after `tried` candidates.
    pub fn announce(&self, problem: &Facilities, tried: &str) -> String {
        let sites = FACILITY.link(problem.list_sites(&self.centres));
        format!("The best of {tried} has its centres at {sites}, and costs {}.", words::cost(self.cost))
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

    pub fn outcome(&self, problem: &Facilities, status: Status, reason: &str) -> Outcome<Solution> {
        let sites = problem.list_sites(&self.centres);
        Outcome::new(status, format!("Centres at {sites} cost {}. {reason}", digits(self.cost, 7)))
            .with(self.cost, self.solution())
    }
}

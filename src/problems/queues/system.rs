//! The data of a queue, and the thresholds that control it.

use std::fmt;

use engine::Measure;
use serde::Serialize;

/// The share of one event's holding cost below which a gain is put down to rounding.
const TIED_SHARE: f64 = 1e-9;

/// The chapter's Models I, II and III.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Model {
    Admission,
    Scheduling,
    Joint,
}

impl Model {
    pub const ALL: [Self; 3] = [Self::Admission, Self::Scheduling, Self::Joint];

    /// As an instance's text has it.
    pub fn name(self) -> &'static str {
        ["admission", "scheduling", "joint"][self as usize]
    }
}

#[derive(Debug, Clone)]
pub struct System {
    pub model: Model,
    pub lambda: f64,
    /// In the order in which jobs take the servers. With a marker, the faster comes first.
    pub mu: Vec<f64>,
    pub r: f64,
    pub c: f64,
    pub beta: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Thresholds {
    /// The second server starts once more than m jobs are present.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub m: Option<usize>,
    /// A job is admitted while fewer than n are present.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub n: Option<usize>,
}

/// All the states above some level of an endless queue, seen as one.
pub struct Tail {
    /// The rate at which it is left.
    pub rate: f64,
    /// How far above the level the queue is meanwhile, on average.
    pub excess: f64,
}

impl System {
    /// μ, the sum of the service rates.
    pub fn capacity(&self) -> f64 {
        self.mu.iter().sum()
    }

    /// ρ
    pub fn load(&self) -> f64 {
        self.lambda / self.capacity()
    }

    /// rμ/c: how many departures a job would sit through for its reward.
    pub fn worth(&self) -> f64 {
        self.r * self.capacity() / self.c
    }

    /// The chapter's assumption (1), which scheduling does not need.
    pub fn every_server_pays(&self) -> bool {
        self.model == Model::Scheduling || self.mu.iter().all(|mu| self.r * mu > self.c)
    }

    pub fn undiscounted(&self) -> Self {
        Self { beta: 0.0, ..self.clone() }
    }

    /// Values that differ by less than this are tied. It is a tiny share of the cost of waiting for one event.
    pub fn tie(&self) -> f64 {
        TIED_SHARE * self.c / (self.lambda + self.capacity() + self.beta)
    }

    /// A stay above the level is a busy period of a single server with rate μ. One state with the same discount factor
    /// φ and discounted length τ stands for it exactly, however near the load is to 1.
    pub fn tail(&self) -> Tail {
        let Self { lambda, beta, .. } = *self;
        let mu = self.capacity();
        let root = ((mu - lambda).powi(2) + beta * (beta + 2.0 * (lambda + mu))).sqrt();
        let phi = 2.0 * mu / (beta + lambda + mu + root);
        let tau = 2.0 / (beta + (mu - lambda) + root);
        Tail { rate: phi / tau, excess: 1.0 + lambda * tau }
    }

    /// What is reported for a profit: scheduling has only costs, and reports those.
    pub fn objective(&self, profit: f64) -> f64 {
        if self.model == Model::Scheduling { -profit } else { profit }
    }

    pub fn objective_name(&self) -> String {
        self.measure().name.to_lowercase()
    }

    pub fn measure(&self) -> Measure {
        Measure::objective(match (self.model, self.beta > 0.0) {
            (Model::Scheduling, false) => "Mean number of jobs",
            (Model::Scheduling, true) => "Discounted cost",
            (_, false) => "Profit rate",
            (_, true) => "Discounted profit",
        })
    }

    /// Those of m and n that the model has.
    pub fn thresholds(&self, m: usize, n: usize) -> Thresholds {
        Thresholds {
            m: (self.model != Model::Admission).then_some(m),
            n: (self.model != Model::Scheduling).then_some(n),
        }
    }
}

impl fmt::Display for Thresholds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let named = [("m", self.m), ("n", self.n)].into_iter();
        let parts: Vec<String> =
            named.filter_map(|(name, value)| Some(format!("{name} = {}", value?))).collect();
        f.write_str(&parts.join(", "))
    }
}

//! The instance, and the ways of turning a list of jobs into tasks.

/// The stages, as indices.
pub const A: usize = 0;
pub const B: usize = 1;
pub const STAGES: [&str; 2] = ["A", "B"];

#[derive(Debug, Clone, PartialEq)]
pub struct Shop {
    /// m and n.
    pub machines: [usize; 2],
    /// Each job's times a and b.
    pub jobs: Vec<[f64; 2]>,
}

impl Shop {
    /// P, the longest that one job takes.
    pub fn longest(&self) -> f64 {
        self.jobs.iter().map(|[a, b]| a + b).fold(0.0, f64::max)
    }

    /// 1 − 1/M, where M is the larger number of machines.
    pub fn slack(&self) -> f64 {
        1.0 - 1.0 / self.machines[A].max(self.machines[B]) as f64
    }

    /// The times p and q of a job in the auxiliary shop, which has one fast machine at each stage. The screen
    /// calls it the merged shop.
    pub fn fast(&self, job: usize) -> [f64; 2] {
        [A, B].map(|stage| self.jobs[job][stage] / self.machines[stage] as f64)
    }

    /// Whether p ≤ q, which puts a job in the first of Johnson's two groups.
    pub fn is_early(&self, job: usize) -> bool {
        self.jobs[job][A] * self.machines[B] as f64 <= self.jobs[job][B] * self.machines[A] as f64
    }

    /// The jobs by increasing key. Ties go to the lower number.
    pub fn sorted_by(&self, key: &dyn Fn(usize) -> f64) -> Vec<usize> {
        let mut list: Vec<usize> = (0..self.jobs.len()).collect();
        list.sort_by(|&i, &j| key(i).total_cmp(&key(j)));
        list
    }

    pub fn by_falling_b(&self) -> Vec<usize> {
        self.sorted_by(&|job| -self.jobs[job][B])
    }

    pub fn johnson_order(&self) -> Vec<usize> {
        let early = self.sorted_by(&|job| self.jobs[job][A]).into_iter().filter(|&job| self.is_early(job));
        early.chain(self.by_falling_b().into_iter().filter(|&job| !self.is_early(job))).collect()
    }

    /// About how many comparisons it takes to sort the jobs.
    pub fn sorting_work(&self) -> usize {
        self.jobs.len() * (self.jobs.len().max(2) - 1).ilog2() as usize + self.jobs.len()
    }

    /// Both tasks of `job` in the auxiliary shop, whose two machines are `free` from these times.
    pub fn append(&self, job: usize, free: &mut [f64; 2]) -> [Task; 2] {
        [A, B].map(|stage| {
            let start = free[stage].max(free[A]);
            free[stage] = start + self.fast(job)[stage];
            Task { job, stage, machine: 0, start, end: free[stage] }
        })
    }

    /// Puts `job`, once it is `ready`, on the machine of `stage` that is `free` first.
    pub fn place(&self, job: usize, stage: usize, ready: f64, free: &mut [f64]) -> Task {
        let machine = first_free(free);
        let start = ready.max(free[machine]);
        free[machine] = start + self.jobs[job][stage];
        Task { job, stage, machine, start, end: free[machine] }
    }

    /// The schedule of the auxiliary shop: both tasks of the first job, then of the second, and so on.
    pub fn auxiliary(&self, order: &[usize]) -> Vec<Task> {
        let mut free = [0.0; 2];
        order.iter().flat_map(|&job| self.append(job, &mut free)).collect()
    }

    /// List scheduling: each job in turn goes on the machine that is free first, once it is `ready`.
    pub fn list(&self, stage: usize, list: &[usize], ready: &dyn Fn(usize) -> f64) -> Vec<Task> {
        let mut free = vec![0.0; self.machines[stage]];
        list.iter().map(|&job| self.place(job, stage, ready(job), &mut free)).collect()
    }

    /// When each job ends, given one task for each.
    pub fn ends(&self, tasks: &[Task]) -> Vec<f64> {
        let mut ends = vec![0.0; self.jobs.len()];
        tasks.iter().for_each(|task| ends[task.job] = task.end);
        ends
    }

    /// Stage A in the order of `list`, then stage B first come, first served.
    pub fn first_come(&self, list: &[usize]) -> Vec<Task> {
        let first = self.list(A, list, &|_| 0.0);
        let ready = self.ends(&first);
        [first, self.list(B, &self.arrivals(list, &ready), &|job| ready[job])].concat()
    }

    /// The jobs of `list` in the order in which they are `ready`.
    pub fn arrivals(&self, list: &[usize], ready: &[f64]) -> Vec<usize> {
        let places = self.sorted_by(&|place| list.get(place).map_or(f64::INFINITY, |&job| ready[job]));
        places.iter().filter_map(|&place| list.get(place).copied()).collect()
    }

    /// Stage A from the start and stage B from the end, pushed together until they touch.
    pub fn joined(&self, forwards: &[usize], backwards: &[usize]) -> Vec<Task> {
        let (first, second) = (self.list(A, forwards, &|_| 0.0), self.list(B, backwards, &|_| 0.0));
        let ready = self.ends(&first);
        let tau = second.iter().map(|task| ready[task.job] + task.end).fold(0.0, f64::max);
        [first, mirrored(&second, tau)].concat()
    }

    /// The schedule of CLS.
    pub fn both_ways(&self, order: &[usize]) -> Vec<Task> {
        self.joined(order, &order.iter().rev().copied().collect::<Vec<_>>())
    }
}

/// The tasks reversed in time, so that time 0 falls on `end`.
pub fn mirrored(tasks: &[Task], end: f64) -> Vec<Task> {
    tasks.iter().map(|task| Task { start: end - task.end, end: end - task.start, ..*task }).collect()
}

/// The machine with the least load. Ties go to the lowest.
pub fn first_free(loads: &[f64]) -> usize {
    (1..loads.len()).fold(0, |best, machine| if loads[machine] < loads[best] { machine } else { best })
}

/// A stretch of work. Everything is counted from 0.
#[derive(Debug, Clone, Copy)]
pub struct Task {
    pub job: usize,
    pub stage: usize,
    pub machine: usize,
    pub start: f64,
    pub end: f64,
}

impl Task {
    /// Such as "A2".
    pub fn machine_name(&self) -> String {
        format!("{}{}", STAGES[self.stage], self.machine + 1)
    }
}

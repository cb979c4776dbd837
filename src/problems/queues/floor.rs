//! Where the jobs are in the original queue and in its dual, and how one event moves them.

use super::system::Thresholds;
use super::tagged::server_for;

/// Jobs are numbered as they arrive.
#[derive(Clone, Default)]
pub struct Floor {
    pub servers: Vec<Option<usize>>,
    /// From the head of the queue.
    pub waiting: Vec<usize>,
    /// The job that the last event turned away or expelled.
    pub lost: Option<usize>,
    /// The job that the last event finished, and its server.
    pub finished: Option<(usize, usize)>,
    pub served: usize,
    /// The integral of the number of jobs over time.
    pub job_time: f64,
}

#[derive(Clone, Copy)]
pub enum Event {
    Arrival(usize),
    /// The server finishes its job, if it has one.
    Tick(usize),
}

/// The original and the dual, just after an event.
#[derive(Clone)]
pub struct Moment {
    pub floors: [Floor; 2],
    pub newest: usize,
}

impl Moment {
    /// Lets `wait` pass, and then `event` happen in both queues.
    pub fn advance(&mut self, wait: f64, event: Event, thresholds: Thresholds) {
        if let Event::Arrival(job) = event {
            self.newest = job;
        }
        self.floors.iter_mut().for_each(|floor| floor.job_time += wait * floor.jobs() as f64);
        self.floors[0].step_original(event, thresholds);
        self.floors[1].step_dual(event, thresholds);
    }
}

impl Floor {
    pub fn empty(servers: usize) -> Self {
        Self { servers: vec![None; servers], ..Self::default() }
    }

    pub fn jobs(&self) -> usize {
        self.servers.iter().flatten().count() + self.waiting.len()
    }

    fn begin(&mut self, event: Event) {
        (self.lost, self.finished) = (None, None);
        if let Event::Tick(server) = event {
            self.finished = self.servers[server].take().map(|job| (job, server));
            self.served += usize::from(self.finished.is_some());
        }
    }

    /// Idle servers take the head of the queue. With a marker m, the second does so only above m jobs.
    fn dispatch(&mut self, m: Option<usize>) {
        let open = if m.is_some_and(|m| self.jobs() <= m) { 1 } else { self.servers.len() };
        for server in &mut self.servers[..open] {
            if server.is_none() && !self.waiting.is_empty() {
                *server = Some(self.waiting.remove(0));
            }
        }
    }

    /// The oldest job goes first, and a newcomer who finds n jobs is turned away.
    pub fn step_original(&mut self, event: Event, Thresholds { m, n }: Thresholds) {
        self.begin(event);
        match event {
            Event::Arrival(job) if n.is_some_and(|n| self.jobs() >= n) => self.lost = Some(job),
            Event::Arrival(job) => self.waiting.push(job),
            Event::Tick(_) => {}
        }
        self.dispatch(m);
    }

    /// The newest job goes first, and above n jobs the oldest is expelled.
    pub fn step_dual(&mut self, event: Event, Thresholds { m, n }: Thresholds) {
        self.begin(event);
        if let Event::Arrival(job) = event {
            self.waiting.insert(0, job);
        }
        match (m, event) {
            (Some(m), _) => self.reseat(m, n.unwrap_or(usize::MAX)),
            (None, Event::Tick(_)) => self.dispatch(None),
            (None, Event::Arrival(_)) => {
                self.displace();
                if n.is_some_and(|n| self.jobs() > n) {
                    self.expel_oldest();
                }
            }
        }
    }

    /// The head of the queue takes the first server that is idle or has an older job, which then does likewise.
    fn displace(&mut self) {
        let mut moving = Some(self.waiting.remove(0));
        for server in &mut self.servers {
            if *server < moving {
                std::mem::swap(server, &mut moving);
            }
        }
        self.waiting.splice(0..0, moving);
    }

    /// Only a gate below the number of servers finds the oldest job in service.
    fn expel_oldest(&mut self) {
        self.lost =
            self.waiting.pop().or_else(|| self.servers.iter_mut().filter(|job| job.is_some()).min()?.take());
    }

    /// Every job, newest first, takes the place that the tagged job's rules give it.
    fn reseat(&mut self, m: usize, n: usize) {
        let on_slow = self.servers[1];
        let mut jobs = std::mem::take(&mut self.waiting);
        jobs.extend(self.servers.iter_mut().filter_map(Option::take));
        jobs.sort_by(|a, b| b.cmp(a));
        for (h, job) in jobs.into_iter().enumerate() {
            match server_for(h, self.servers[1].is_some(), on_slow == Some(job), m) {
                _ if h >= n => self.lost = Some(job),
                Some(server) => self.servers[server] = Some(job),
                None => self.waiting.push(job),
            }
        }
    }
}

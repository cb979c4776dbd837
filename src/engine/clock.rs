//! The time limit of a request, and news of a run that nobody records.

use text::{InputError, num};
use web_time::Instant;

/// Seconds before the first news of a run, and between two.
const NEWS_INTERVAL: f64 = 0.25;

/// Hears how many steps a run has taken, and in how many seconds.
pub type Listener<'a> = &'a mut dyn FnMut(usize, f64);

/// When a request began, and how many seconds it may take.
#[derive(Clone, Copy)]
pub(super) struct Deadline {
    start: Instant,
    seconds: Option<f64>,
}

impl Deadline {
    pub fn from_now(seconds: Option<f64>) -> Result<Self, InputError> {
        match seconds {
            Some(seconds) if seconds < 0.0 || seconds.is_nan() => Err(InputError::new(format!(
                "The time limit must be 0 seconds or more, not {}.",
                num(seconds)
            ))),
            _ => Ok(Self { start: Instant::now(), seconds }),
        }
    }

    /// `None` if nobody needs the time.
    pub fn clock(self, listener: Option<Listener>) -> Option<Clock> {
        let is_needed = self.seconds.is_some() || listener.is_some();
        is_needed.then_some(Clock { deadline: self, listener, next_news: NEWS_INTERVAL, has_run_out: false })
    }
}

pub(super) struct Clock<'a> {
    deadline: Deadline,
    listener: Option<Listener<'a>>,
    next_news: f64,
    pub has_run_out: bool,
}

impl Clock<'_> {
    /// Reads the time, and returns whether it is up.
    pub fn read(&mut self, steps: usize) -> bool {
        let elapsed = self.deadline.start.elapsed().as_secs_f64();
        if let Some(listener) = self.listener.as_mut().filter(|_| elapsed >= self.next_news) {
            listener(steps, elapsed);
            self.next_news = elapsed + NEWS_INTERVAL;
        }
        self.has_run_out = self.deadline.seconds.is_some_and(|seconds| elapsed >= seconds);
        self.has_run_out
    }
}

//! Numbers measured at each step, and their bounded history.

use scene::{Key, Scale};

/// A quantity that methods report. Each gets a chart, shared by all the methods in a comparison that report it.
#[derive(Debug)]
pub struct Metric {
    pub label: &'static str,
    pub(super) scale: Scale,
    /// The x axis, where it is not the step: see [`super::Step::metric_at`].
    pub(super) against: Option<(&'static str, Scale)>,
    pub(super) host: Option<&'static Metric>,
    pub(super) is_answer: bool,
}

impl Metric {
    pub const fn new(label: &'static str, scale: Scale) -> Self {
        Self { label, scale, against: None, host: None, is_answer: false }
    }

    pub const fn against(self, label: &'static str, scale: Scale) -> Self {
        Self { against: Some((label, scale)), ..self }
    }

    /// It comes from the optimum and not from the run, so a reader who is still to find the answer does not see it.
    pub const fn answer(self) -> Self {
        Self { is_answer: true, ..self }
    }

    /// The key of its lines in the charts.
    pub const fn key(&self) -> Key {
        Key::every(self.label)
    }

    /// Draws it dashed in the chart of `host`, as suits a bound.
    pub const fn beside(self, host: &'static Metric) -> Self {
        Self { host: Some(host), ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sample {
    pub step: usize,
    pub x: f64,
    /// The work done by then.
    pub(super) work: f64,
    pub value: f64,
}

/// One metric over a run. A long run keeps the least and the greatest sample of each stretch, so spikes survive.
#[derive(Debug, Clone)]
pub(super) struct History {
    pub metric: &'static Metric,
    stretches: Vec<Stretch>,
    samples_per_stretch: usize,
    ends: [Sample; 2],
}

#[derive(Debug, Clone, Copy)]
struct Stretch {
    least: Sample,
    greatest: Sample,
    samples: usize,
}

const MAX_STRETCHES: usize = 512;

impl Stretch {
    fn of(sample: Sample) -> Self {
        Self { least: sample, greatest: sample, samples: 1 }
    }

    fn joined(self, later: Self) -> Self {
        Self {
            least: if later.least.value < self.least.value { later.least } else { self.least },
            greatest: if later.greatest.value > self.greatest.value { later.greatest } else { self.greatest },
            samples: self.samples + later.samples,
        }
    }
}

impl History {
    pub fn new(metric: &'static Metric, first: Sample) -> Self {
        Self { metric, stretches: vec![Stretch::of(first)], samples_per_stretch: 1, ends: [first; 2] }
    }

    pub fn push(&mut self, sample: Sample) {
        self.ends[1] = sample;
        if let Some(last) = self.stretches.last_mut().filter(|last| last.samples < self.samples_per_stretch) {
            *last = last.joined(Stretch::of(sample));
            return;
        }
        if self.stretches.len() == MAX_STRETCHES {
            self.stretches = self.stretches.chunks_exact(2).map(|pair| pair[0].joined(pair[1])).collect();
            self.samples_per_stretch *= 2;
        }
        self.stretches.push(Stretch::of(sample));
    }

    /// In the order of their steps, the first and the last always among them.
    pub fn samples(&self) -> Vec<Sample> {
        let in_order = |&Stretch { least, greatest, .. }: &Stretch| {
            if least.step <= greatest.step { [least, greatest] } else { [greatest, least] }
        };
        let mut samples = vec![self.ends[0]];
        samples.extend(self.stretches.iter().flat_map(in_order).chain([self.ends[1]]));
        samples.dedup();
        samples
    }
}

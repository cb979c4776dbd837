//! Everything the page shows for one step.

use scene::Figure;
use serde::Serialize;
use text::{num, rich};
use tsify::Tsify;

use super::claim::{Test, Verdict};
use super::tape::ClaimRecord;
use super::view::Cursor;
use super::{Line, Picture, Table, Tally, charts};

/// Steps are indexed from 0. Only the counter and the charts that a reader sees count from 1.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    pub step: usize,
    /// The length of the run, or of the race.
    pub steps: usize,
    /// False if an earlier snapshot stands in until a replay has found the step.
    pub exact: bool,
    /// Whether the result and the later steps are hidden.
    pub blind: bool,
    /// The nearest coarse steps on either side, if the focused method has fine ones.
    pub coarse: Option<(usize, usize)>,
    /// The focused run's line of its listing.
    pub line: Option<usize>,
    /// Further lines that the step carries out.
    pub also: Vec<usize>,
    /// As plain text.
    pub caption: String,
    pub rich_caption: String,
    /// The current values of symbols.
    pub values: Vec<(&'static str, String)>,
    /// For each run, the work that it has done.
    pub work: Vec<f64>,
    pub metrics: Vec<Reading>,
    pub claims: Vec<ClaimView>,
    pub table: Option<Table>,
    pub description: String,
    pub hint: String,
    /// The titles of the runs, if there are several, for a picture that leaves the page.
    pub legend: Vec<String>,
    pub panes: usize,
    pub chart_titles: Vec<String>,
    /// The picture, then the side charts. They travel to the page's painter in binary.
    #[serde(skip)]
    pub figures: Vec<Figure>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Reading {
    pub label: &'static str,
    pub value: f64,
    pub text: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct ClaimView {
    pub name: &'static str,
    pub source: &'static str,
    /// Whether it is true by construction, rather than a theorem.
    pub invariant: bool,
    pub verdict: Verdict,
    /// Whether this step tests it. If not, the run's closest call is shown.
    pub current: bool,
    /// Both sides, or the reason for skipping.
    pub detail: String,
    pub tightness: Option<f64>,
    pub tally: Tally,
}

impl Frame {
    pub(super) fn new(
        picture: Picture,
        cursors: &[Cursor],
        focus: usize,
        step: usize,
        steps: usize,
        unit: &str,
    ) -> Self {
        let Picture { mut figure, description, hint, mut charts } = picture;
        figure.summarise();
        charts.extend(charts::metric_charts(cursors, focus, unit));
        let step = step.min(steps.saturating_sub(1));
        let focused = cursors.get(focus);
        let now = focused.and_then(|cursor| cursor.now);
        let place_of =
            |line: &Line| focused?.contender.about.listing.iter().position(|listed| listed == line);
        Self {
            step,
            steps,
            exact: true,
            blind: cursors.iter().any(|cursor| cursor.is_blind),
            coarse: focused.and_then(|cursor| coarse_neighbours(cursor, step, steps)),
            line: now.and_then(|now| place_of(now.line?)),
            also: now.iter().flat_map(|now| &now.also).filter_map(|line| place_of(line)).collect(),
            caption: String::new(),
            rich_caption: focused.map(caption).unwrap_or_default(),
            values: Vec::new(),
            work: cursors.iter().map(|cursor| cursor.work() as f64).collect(),
            metrics: focused.map(readings).unwrap_or_default(),
            claims: focused
                .iter()
                .flat_map(|c| {
                    c.tape
                        .claims
                        .iter()
                        .map(|record| claim_view(c, record))
                        .filter(|claim| claim.current || !c.is_blind)
                })
                .collect(),
            table: now.and_then(|now| now.table.clone()),
            description: rich::plain(&description),
            hint,
            legend: cursors
                .iter()
                .filter(|_| cursors.len() > 1)
                .map(|cursor| cursor.contender.title.clone())
                .collect(),
            panes: figure.panes(),
            chart_titles: charts.iter().map(|chart| chart.title.clone()).collect(),
            figures: [figure].into_iter().chain(charts.into_iter().map(Figure::from)).collect(),
        }
    }
}

/// A run's last caption always says how it ended.
fn caption(cursor: &Cursor) -> String {
    let ending = cursor.result.map_or("", |result| &result.outcome.message);
    match cursor.now {
        Some(now) if now.concludes || ending.is_empty() || now.index + 1 < cursor.tape.steps => {
            now.caption.clone()
        }
        Some(now) if !rich::plain(ending).contains(&rich::plain(&now.caption)) => {
            format!("{} {ending}", now.caption)
        }
        _ => ending.into(),
    }
}

pub(super) fn readings(cursor: &Cursor) -> Vec<Reading> {
    let metrics = cursor.now.into_iter().flat_map(|now| &now.metrics);
    metrics
        .filter(|(metric, _)| cursor.shows(metric))
        .map(|(metric, sample)| Reading { label: metric.label, value: sample.value, text: num(sample.value) })
        .collect()
}

fn coarse_neighbours(cursor: &Cursor, step: usize, steps: usize) -> Option<(usize, usize)> {
    let has_fine_lines = cursor.contender.about.listing.iter().any(|line| line.fine);
    let coarse = &cursor.tape.coarse;
    let before = coarse[..coarse.partition_point(|&index| (index as usize) < step)].last();
    let after = coarse.get(coarse.partition_point(|&index| index as usize <= step));
    let last = steps.saturating_sub(1);
    has_fine_lines
        .then(|| (before.map_or(0, |&index| index as usize), after.map_or(last, |&index| index as usize)))
}

fn claim_view(cursor: &Cursor, record: &ClaimRecord) -> ClaimView {
    let current = cursor.now.and_then(|now| now.checks.iter().find(|(claim, _)| claim.id == record.claim.id));
    let check = current.map_or(record.worst, |&(_, check)| check);
    let held = check.verdict() == Verdict::Held;
    let about = |left, right| format!("{} ≈ {}", num(left), num(right));
    let detail = match check.test {
        // Sides that agree only within the tolerance would otherwise read as a false statement.
        Test::AtMost(left, right) if held && left > right && num(left) != num(right) => about(left, right),
        Test::Equal(left, right) if held && num(left) != num(right) => about(left, right),
        Test::AtMost(left, right) => format!("{} {} {}", num(left), if held { '≤' } else { '>' }, num(right)),
        Test::Equal(left, right) => format!("{} {} {}", num(left), if held { '=' } else { '≠' }, num(right)),
        Test::Holds(_) => if held { "holds" } else { "fails" }.into(),
        Test::Skipped(reason) => reason.into(),
    };
    ClaimView {
        name: record.claim.name,
        source: record.claim.source,
        invariant: record.claim.is_invariant,
        verdict: check.verdict(),
        current: current.is_some(),
        detail,
        tightness: check.tightness(),
        tally: record.tally.clone(),
    }
}

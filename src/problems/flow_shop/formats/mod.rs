//! Reads TOML, job tables and Taillard's files, and writes TOML and CSV.

mod rewrite;
mod table;
mod taillard;

use engine::{Export, Param, Settings};
use text::fields::{Fields, declares, list_of};
use text::splice::Span;
use text::table::{Style, content, has_columns, headings};
use text::{InputError, Word, lines, plain};

pub use self::rewrite::{JobEdit, rewritten};
use super::FlowShop;
use super::schedule::Solution;
use super::shop::{A, B, STAGES, Shop};

pub const MAX_JOBS: usize = 100_000;
pub const MAX_MACHINES: usize = 100;
pub const MAX_TIME: f64 = 1e9;

pub const MACHINES: [Param; 2] = [
    Param::automatic("m", "Machines at A", 1.0, MAX_MACHINES as f64)
        .help("Overrides the text. A table has 1."),
    Param::automatic("n", "Machines at B", 1.0, MAX_MACHINES as f64)
        .help("Overrides the text. A table has 1."),
];
pub const INSTANCE: Param = Param::integer("instance", "Instance", 1, 1000, 1)
    .help("Which instance of a Taillard file to read.")
    .toolbar();

/// A shop, with what its text says besides.
pub struct Reading {
    pub shop: Shop,
    /// Empty if the text names no jobs.
    pub names: Vec<String>,
    /// How many instances the text holds.
    pub instances: usize,
    /// `None` for TOML.
    pub cells: Option<Cells>,
}

/// Where the jobs of a table stand in its text.
pub struct Cells {
    /// Each job's cells: those of its row, or of its column if the jobs run across.
    jobs: Vec<Vec<Span>>,
    is_across: bool,
    /// Which of a job's cells hold its times, and which its name.
    times: [usize; 2],
    name: Option<usize>,
    /// The number of jobs, if the text announces it.
    size: Option<Span>,
    style: Style,
}

pub fn recognises(text: &str) -> bool {
    let is_header = |line| headings(line).first().is_some_and(|cell| cell.is_any(&["job", "jobs"]));
    lines(text).take(20).any(|line| taillard::is_heading(&line))
        || content(text).next().is_some_and(is_header)
        || has_columns(text, &[&["job"], &["a"], &["b"]])
        || declares(text, "flow-shop", &["m", "n", "a", "b"])
}

pub fn read(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Reading, InputError> {
    let is_key = |key: &str| key.contains(char::is_alphanumeric) && !key.contains(['#', ',', ';']);
    let is_field = |line: &str| line.split_once('=').is_some_and(|(key, _)| is_key(key));
    let is_toml = text.lines().any(is_field);
    let mut reading = match is_toml {
        true => Reading { shop: toml(text)?, names: Vec::new(), instances: 1, cells: None },
        false if lines(text).any(|line| taillard::is_heading(&line)) => {
            taillard::read(text, settings.integer(&INSTANCE), warnings)?
        }
        false => table::read(text, warnings)?,
    };
    for (machines, param) in reading.shop.machines.iter_mut().zip(&MACHINES) {
        match settings.chosen(param) {
            Some(chosen) if chosen.fract() != 0.0 => {
                return Err(InputError::new(format!(
                    "The parameter \"{}\" must be a whole number.",
                    param.id
                )));
            }
            Some(chosen) => *machines = chosen as usize,
            None => {}
        }
    }
    Ok(reading)
}

fn toml(text: &str) -> Result<Shop, InputError> {
    let fields = Fields::read(text, &["m", "n", "a", "b"])?;
    let machines = |key| fields.find(key).map_or(Ok(1), |field| field.whole(1, MAX_MACHINES));
    let a = fields.get("a")?.list(1, MAX_JOBS)?;
    let mut jobs = Vec::new();
    for (a, b) in a.iter().zip(fields.get("b")?.list(a.len(), a.len())?) {
        jobs.push([a.within(0.0, MAX_TIME)?, b.within(0.0, MAX_TIME)?]);
    }
    Ok(Shop { machines: [machines("m")?, machines("n")?], jobs })
}

fn time(word: Word, value: f64, stage: usize) -> Result<f64, InputError> {
    let refusal = || {
        word.error(format!(
            "The time at stage {} must be from 0 to 1e9, not {}.",
            STAGES[stage],
            word.quoted()
        ))
    };
    Some(value).filter(|value| (0.0..=MAX_TIME).contains(value)).ok_or_else(refusal)
}

pub fn write(shop: &Shop) -> String {
    let [a, b] = [A, B].map(|stage| list_of(&shop.jobs.iter().map(|job| job[stage]).collect::<Vec<_>>()));
    let [m, n] = shop.machines;
    format!("problem = \"flow-shop\"\nm = {m}\nn = {n}\na = {a}\nb = {b}\n")
}

fn as_csv(jobs: &[[f64; 2]], name: &dyn Fn(usize) -> String) -> String {
    let row = |(job, [a, b]): (usize, &[f64; 2])| format!("{},{},{}\n", name(job), plain(*a), plain(*b));
    format!("job,a,b\n{}", jobs.iter().enumerate().map(row).collect::<String>())
}

pub fn exports(problem: &FlowShop, solution: Option<&Solution>) -> Vec<Export> {
    let name = |job: usize| Style::CSV.exported(&problem.full_name(job));
    let jobs = as_csv(&problem.shop.jobs, &name);
    let mut exports = vec![Export { label: "Jobs as CSV", extension: "csv", text: jobs }];
    if let Some(solution) = solution.filter(|solution| !solution.a.is_empty()) {
        let mut text = String::from("machine,job,start,end\n");
        for (stage, slots) in STAGES.iter().zip([&solution.a, &solution.b]) {
            for slot in slots {
                text += &format!(
                    "{stage}{},{},{},{}\n",
                    slot.machine,
                    name(slot.job - 1),
                    plain(slot.start),
                    plain(slot.end)
                );
            }
        }
        exports.push(Export { label: "Schedule as CSV", extension: "csv", text });
    }
    exports
}

//! Reads TOML, job tables and Taillard's files, and writes TOML and CSV.

use engine::{Export, Param, Settings};
use text::fields::{Fields, declares, list_of};
use text::table::{Sheet, content, has_columns, headings};
use text::{InputError, Word, count, lines, plain};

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

fn is_taillard_heading(line: &Word) -> bool {
    line.opens_with("number of jobs")
}

pub fn recognises(text: &str) -> bool {
    let is_header = |line| headings(line).first().is_some_and(|cell| cell.is_any(&["job"]));
    lines(text).take(20).any(|line| is_taillard_heading(&line))
        || content(text).next().is_some_and(is_header)
        || has_columns(text, &[&["job"], &["a"], &["b"]])
        || declares(text, "flow-shop", &["m", "n", "a", "b"])
}

/// The shop, and the number of instances in the text.
pub fn read(
    text: &str,
    settings: &Settings,
    warnings: &mut Vec<String>,
) -> Result<(Shop, usize), InputError> {
    let is_toml = text.lines().any(|line| line.split('#').next().is_some_and(|code| code.contains('=')));
    let (mut shop, instances) = match is_toml {
        true => (toml(text)?, 1),
        false if lines(text).any(|line| is_taillard_heading(&line)) => {
            taillard(text, settings.integer(&INSTANCE), warnings)?
        }
        false => (table(text, warnings)?, 1),
    };
    for (machines, param) in shop.machines.iter_mut().zip(&MACHINES) {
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
    Ok((shop, instances))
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

fn table(text: &str, warnings: &mut Vec<String>) -> Result<Shop, InputError> {
    if let Some(line) = lines(text).nth(MAX_JOBS + 100) {
        return Err(line.error(format!("The limit is {}.", count(MAX_JOBS, "job"))));
    }
    let sheet = Sheet::read(text, 2, warnings)?;
    let advice = "There are no jobs. Give a row for each, with its times at A and at B.";
    let width = sheet.rows.first().ok_or_else(|| InputError::at(1, 1, advice))?.cells.len();
    let columns = match (sheet.column(&["a"]), sheet.column(&["b"])) {
        (Some(a), Some(b)) => [a, b],
        _ if width > 2 => {
            warnings
                .push("Column 1 was taken for the jobs' names, and columns 2 and 3 for their times.".into());
            [1, 2]
        }
        _ if sheet.column(&["job", "id", "name"]).is_some() => {
            return Err(sheet.rows[0].line.error("Each job needs two times after its name, at A and at B."));
        }
        _ => [0, 1],
    };
    let mut jobs = Vec::new();
    for row in &sheet.rows {
        let read = |stage: usize| {
            let cell = row.cell(columns[stage], ["time at stage A", "time at stage B"][stage])?;
            time(cell, sheet.number(cell)?, stage)
        };
        jobs.push([read(A)?, read(B)?]);
        row.fits(sheet.width())?;
    }
    Ok(Shop { machines: [1, 1], jobs })
}

/// Each instance is a heading, a line of sizes, another heading, and a line of times for each machine.
fn taillard(text: &str, wanted: usize, warnings: &mut Vec<String>) -> Result<(Shop, usize), InputError> {
    let headings: Vec<Word> = lines(text).filter(is_taillard_heading).collect();
    let is_data = |line: &Word| line.words().count() > 1 && line.words().all(|word| word.number().is_ok());
    if let Some(stray) = lines(text).take_while(|line| !is_taillard_heading(line)).find(is_data) {
        return Err(stray.error("These numbers have no heading \"number of jobs\" above them."));
    }
    let absent = || InputError::at(1, 1, format!("The file has only {}.", count(headings.len(), "instance")));
    let heading = *headings.get(wanted - 1).ok_or_else(absent)?;
    let body = lines(text).skip(heading.line).take_while(|line| !is_taillard_heading(line));
    let mut rows = body.filter(|line| !line.text.trim().is_empty() && !line.opens_with("processing"));
    let sizes = rows.next().ok_or_else(|| heading.error("The numbers of jobs and machines must follow."))?;
    let &[size, machines] = &sizes.words().take(2).map(Word::number).collect::<Result<Vec<_>, _>>()?[..]
    else {
        return Err(sizes.error("Expected the numbers of jobs and of machines."));
    };
    if !(1.0..=MAX_JOBS as f64).contains(&size) || size.fract() != 0.0 || machines < 2.0 {
        return Err(sizes.error(format!("Expected 1 to {} and at least 2 machines.", count(MAX_JOBS, "job"))));
    }
    let mut jobs = vec![[0.0; 2]; size as usize];
    for stage in [A, B] {
        let row = rows.next().ok_or_else(|| sizes.error("Two lines of processing times must follow."))?;
        if row.words().count() != jobs.len() {
            return Err(row.error(format!("Expected {} on this line.", count(jobs.len(), "processing time"))));
        }
        for (job, word) in jobs.iter_mut().zip(row.words()) {
            job[stage] = time(word, word.number()?, stage)?;
        }
    }
    warnings.push(format!(
        "Only the first two machines of {machines} are used, from instance {wanted} of {} in this Taillard file.",
        headings.len()
    ));
    Ok((Shop { machines: [1, 1], jobs }, headings.len()))
}

pub fn write(shop: &Shop) -> String {
    let [a, b] = [A, B].map(|stage| list_of(&shop.jobs.iter().map(|job| job[stage]).collect::<Vec<_>>()));
    let [m, n] = shop.machines;
    format!("problem = \"flow-shop\"\nm = {m}\nn = {n}\na = {a}\nb = {b}\n")
}

pub fn exports(shop: &Shop, solution: Option<&Solution>) -> Vec<Export> {
    let mut jobs = String::from("job,a,b\n");
    for ([a, b], job) in shop.jobs.iter().zip(1..) {
        jobs += &format!("{job},{},{}\n", plain(*a), plain(*b));
    }
    let mut exports = vec![Export { label: "Jobs as CSV", extension: "csv", text: jobs }];
    if let Some(solution) = solution.filter(|solution| !solution.a.is_empty()) {
        let mut text = String::from("machine,job,start,end\n");
        for (stage, slots) in STAGES.iter().zip([&solution.a, &solution.b]) {
            for slot in slots {
                text += &format!(
                    "{stage}{},{},{},{}\n",
                    slot.machine,
                    slot.job,
                    plain(slot.start),
                    plain(slot.end)
                );
            }
        }
        exports.push(Export { label: "Schedule as CSV", extension: "csv", text });
    }
    exports
}

//! A session, put into words and numbers.

use std::collections::BTreeMap;

use text::{InputError, count, plural, rich};

use super::Session;
use crate::contender::Contender;
use crate::frame::readings;
use crate::param::{Choice, ParamKind};
use crate::report::{Control, RunInfo, StepRecord};
use crate::run::Run;
use crate::verdict;
use crate::view::Cursor;
use crate::{Checked, Options, Outcome, Overview, Param, Report, Settings, Status, Table, Yardstick};

const MOST_LISTED_STEPS: usize = 20_000;

impl Session {
    /// The result of a recorded run.
    pub fn report(&self, place: usize) -> Option<Report> {
        self.runs.get(place).map(|run| self.report_of(run))
    }

    pub(super) fn report_of(&self, run: &Run) -> Report {
        Report {
            problem: self.entry.topic.id,
            method: run.contender.about.id,
            status: run.result.outcome.status,
            message: rich::plain(&run.result.outcome.message),
            objective: run.result.outcome.objective,
            solution: self.instance.solution_json(&run.result),
            steps: run.tape.steps,
            claims: run.tape.claims.iter().map(|record| record.tally.clone()).collect(),
            warnings: self.warnings.clone(),
            evidence: run.result.evidence,
            quantity: run.result.measure.quantity,
        }
    }

    /// The kept steps of a recorded run, without their tables.
    pub fn steps(&self, place: usize) -> Vec<StepRecord> {
        self.kept_steps(place, false)
    }

    pub fn kept_steps(&self, place: usize, with_tables: bool) -> Vec<StepRecord> {
        let Some(run) = self.runs.get(place) else { return Vec::new() };
        run.tape.kept.iter().filter_map(|notes| record(&run.cursor(notes.index), with_tables)).collect()
    }

    /// Records the first method, and returns each of its steps with its table.
    pub fn every_step(mut self) -> Result<Vec<StepRecord>, InputError> {
        self.contenders.truncate(1);
        self.record(None, &[Some(MOST_LISTED_STEPS + 1)], None);
        let run = &mut self.runs[0];
        if run.tape.steps > MOST_LISTED_STEPS {
            let most = count(MOST_LISTED_STEPS, "step");
            return Err(InputError::new(format!(
                "This run has more than {most}, which is the limit. Set max-steps to list its beginning."
            )));
        }
        if run.tape.steps == 0 {
            return Err(InputError::new(rich::plain(&run.result.outcome.message)));
        }
        let mut records = Vec::new();
        for step in 0..run.tape.steps {
            run.seek(&*self.instance, step);
            records.extend(record(&run.cursor(step), true));
        }
        Ok(records)
    }

    /// Every value that was set, by the request or by its preset.
    pub fn settings(&self) -> BTreeMap<String, String> {
        self.resolved.settings.0.clone()
    }

    pub fn overview(&self) -> Overview {
        self.overview_of(&self.cursors(0))
    }

    pub(super) fn overview_of(&self, cursors: &[Cursor]) -> Overview {
        let runs = self.contenders.iter().enumerate().map(|(place, contender)| {
            let result = cursors.get(place).and_then(|cursor| cursor.result);
            let outcome = result.map(|result| &result.outcome);
            RunInfo {
                spec: contender.spec.clone(),
                method: contender.about.id,
                title: contender.title.clone(),
                status: outcome.map(|outcome| outcome.status),
                message: outcome
                    .map(|outcome| self.entry.with_titles(&rich::plain(&outcome.message)))
                    .unwrap_or_default(),
                verdict: result.map(|result| self.verdict(result)).unwrap_or_default(),
                advice: outcome.and_then(|outcome| self.advice(contender, outcome)),
                evidence: result.and_then(|result| Some(result.evidence?.describe(result.outcome.status))),
                steps: cursors.get(place).map_or(0, |cursor| cursor.tape.steps),
                work: cursors.get(place).map_or(0.0, |cursor| cursor.tape.work as f64),
                guarantee: self.entry.guaranteed(&contender.spec).map(|guaranteed| guaranteed.ratio),
                indents: contender.about.listing.iter().map(|line| line.depth).collect(),
            }
        });
        let settings = &self.resolved.settings;
        let refusals = (self.entry.methods)().into_iter().enumerate().map(|(index, about)| {
            let invalid = settings.validate(about.params).err().map(|error| error.message);
            invalid.or_else(|| Some(self.entry.with_titles(&self.instance.applies(index, settings).err()?)))
        });
        Overview {
            problem: self.entry.topic.id,
            preset: self.resolved.preset.map(|preset| preset.id),
            text: self.resolved.text.clone(),
            set: self.settings(),
            warnings: self.warnings.clone(),
            runs: runs.collect(),
            refusals: refusals.collect(),
            suggested: self.suggested.clone(),
            question: self.instance.asks(),
            unit: plural(self.entry.work),
            scoreboard: self.scoreboard(),
            takes_solutions: self.entry.takes_solutions,
            related: self.instance.kin(),
            turn: self.turn().ok().flatten(),
            statement: self.instance.understood(),
            controls: self.controls(),
        }
    }

    fn verdict(&self, result: &Checked) -> String {
        let own = self.entry.measure;
        let optimum = |run: &Run| {
            let Checked { outcome, measure, .. } = &run.result;
            outcome
                .objective
                .filter(|_| outcome.status == Status::Solved && *measure == own)
                .map(Yardstick::Optimum)
        };
        let yardstick = || self.runs.iter().find_map(optimum).or_else(|| self.instance.best_known());
        self.instance.own_verdict(result).unwrap_or_else(|| verdict::in_words(result, own, &yardstick))
    }

    /// For a method that does not apply: the one that its refusal names, or else the one that suits the instance.
    fn advice<S>(&self, contender: &Contender, outcome: &Outcome<S>) -> Option<&'static str> {
        if outcome.status != Status::NotApplicable {
            return None;
        }
        let named = self.entry.advice(&outcome.message).map(|about| about.id);
        Some(named.unwrap_or_else(|| self.instance.best_method())).filter(|&id| id != contender.about.id)
    }

    /// The parameters of the preset, the problem and the methods. One that several share is listed once.
    fn controls(&self) -> Vec<Control> {
        let mut controls: Vec<Control> = Vec::new();
        let mut add = |group, param: &Param, settings: &Settings, options| {
            let mut info = param.info();
            match options {
                Options::AsDeclared => {}
                Options::Hidden => return,
                Options::Numbered(labels) => {
                    info.kind = ParamKind::Choice;
                    info.choices = labels
                        .into_iter()
                        .zip(1..)
                        .map(|(label, n): (_, usize)| Choice { id: n.to_string(), label })
                        .collect();
                }
            }
            if controls.iter().all(|control| control.param.id != param.id) {
                controls.push(Control { group, param: info, value: settings.text(param) });
            }
        };
        let settings = &self.resolved.settings;
        for param in self.resolved.preset.map_or(&[][..], |preset| preset.params) {
            add("Example", param, settings, Options::AsDeclared);
        }
        let is_running = |id: &&str| self.contenders.iter().any(|contender| contender.about.id == *id);
        for param in self
            .entry
            .topic
            .params
            .iter()
            .filter(|param| param.methods.is_empty() || param.methods.iter().any(is_running))
            // Tools and further panes belong to the picture of a run.
            .filter(|param| !(param.view_only && self.solution.is_some() && self.entry.takes_solutions))
            .filter(|param| !(param.is_tool() && self.is_by_hand()))
        {
            add("Instance", param, settings, self.instance.offer(param));
        }
        for contender in &self.contenders {
            for param in &contender.about.all_params() {
                add(contender.about.title, param, settings, Options::AsDeclared);
            }
        }
        controls
    }
}

fn record(cursor: &Cursor, with_table: bool) -> Option<StepRecord> {
    let notes = cursor.now?;
    Some(StepRecord {
        step: notes.index,
        line: notes.line.map_or("", |line| line.name),
        caption: rich::plain(&notes.caption),
        metrics: readings(cursor),
        table: notes.table.as_ref().filter(|_| with_table).map(Table::plain),
    })
}

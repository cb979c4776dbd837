//! How the methods' work grows with the size of a generated example.

use math::geometry::point;
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::Session;
use crate::contender::Contender;
use crate::problem::PresetSource;
use crate::recorder::Purpose;
use crate::run::Run;
use crate::{Settings, Status};

impl Session {
    /// A curve for each method, if the example [charts its growth](crate::Preset::charts_growth).
    pub(super) fn growth_chart(&self) -> Option<Chart> {
        let preset = self.resolved.preset?;
        let (Some(size), PresetSource::Generator(generate)) = (preset.growth, &preset.source) else {
            return None;
        };
        let info = size.info();
        let sizes = info.min? as usize..=info.max? as usize;
        let resized = |settings: &Settings, value: usize| {
            let mut settings = settings.clone();
            settings.set(size.id, &value.to_string());
            settings
        };
        let title = format!("Work, in {}", text::plural(self.entry.work));
        let mut chart =
            Chart::new(title, Axis::new(info.label.to_lowercase(), Scale::Count), Axis::new("", Scale::Log));
        let current = self.resolved.settings.number(size);
        chart.cursor = Some(current);
        for (place, contender) in self.contenders.iter().enumerate() {
            let work_at = |value: usize| {
                let settings = resized(&contender.settings, value);
                let instance = (self.entry.parse)(&generate(&settings), &settings, &mut Vec::new()).ok()?;
                let contender = Contender { settings, ..contender.clone() };
                let run =
                    Run::new(&*instance, contender, Purpose::Answer { claims: false }, None, None, None);
                (run.result.outcome.status == Status::Solved)
                    .then(|| point(value as f64, run.tape.work as f64))
            };
            chart.curve(
                CurveKind::Line,
                &contender.title,
                Role::Series(place),
                sizes.clone().filter_map(work_at).collect(),
            );
        }
        Some(chart)
    }
}

//! The picture: a cross-section to paint on and, for a model in three dimensions, its relief and its plan.

mod plan;
pub mod relief;
mod section;

use engine::{Picture, Settings, View};
use scene::{Figure, Role};
use text::{count, num};

use super::{Ground, Pit, Rule, SECTION, State, Survey};

pub fn picture(pit: &Pit, view: &View<Pit>) -> Picture {
    let state = view.focused().and_then(|run| run.state());
    let dug =
        state.map(|state| format!(" The blocks dug so far are worth {}.", num(pit.worth(&state.mined))));
    let description = format!("A model of {}.{}", count(pit.values.len(), "block"), dug.unwrap_or_default());
    let Some(ground) = pit.outline().filter(|ground| ground.sections > 1) else {
        let hint = "Choose a brush, and paint ore or waste onto the blocks.".into();
        return Picture {
            figure: section::scene(pit, view, 0).into(),
            description,
            hint,
            charts: Vec::new(),
        };
    };
    let shown = shown_section(ground, view.settings, state);
    let front =
        section::scene(pit, view, shown).titled(format!("Section {} of {}", shown + 1, ground.sections));
    if pit.survey.is_some() {
        let figure =
            Figure::across([(1.2, front.into()), (1.0, plan::surveyed(pit, ground, shown, state).into())]);
        let hint = "Paint ore or waste on the section, and slide the section on the plan.".into();
        return Picture { figure, description, hint, charts: Vec::new() };
    }
    let depths = state.map_or(vec![0; ground.area()], |state| ground.depths(&state.mined));
    let plan = plan::scene(ground, &depths, shown, state).into();
    let mut hint = String::from("Paint ore or waste on the section, and slide the section on the plan.");
    let figure = if view.shows_more() {
        hint += " Drag the model to turn it.";
        let relief = relief::scene(ground, &depths, shown, view.settings);
        Figure::down([(1.0, front.into()), (1.15, Figure::across([(1.3, relief.into()), (1.0, plan)]))])
    } else {
        Figure::across([(1.5, front.into()), (1.0, plan)])
    };
    Picture { figure, description, hint, charts: Vec::new() }
}

fn shown_section(ground: Ground, settings: &Settings, state: Option<&State>) -> usize {
    let chosen = settings.chosen(&SECTION).map(|section| section as usize - 1);
    chosen.or(state.and_then(|state| state.section)).unwrap_or(ground.sections / 2).min(ground.sections - 1)
}

/// The reader's own pit.
pub fn attempt(pit: &Pit, mined: &[bool], settings: &Settings, role: Role) -> Picture {
    let view = View { runs: Vec::new(), settings };
    let figure = match pit.outline().filter(|ground| ground.sections > 1) {
        None => section::attempt(pit, &view, 0, mined, role).into(),
        Some(ground) => {
            let shown = shown_section(ground, settings, None);
            let title = format!("Section {} of {}", shown + 1, ground.sections);
            let front = section::attempt(pit, &view, shown, mined, role).titled(title);
            let mut plan = match pit.survey {
                Some(_) => plan::surveyed(
                    pit,
                    ground,
                    shown,
                    Some(&State { mined: mined.into(), ..State::default() }),
                ),
                None => plan::scene(ground, &ground.depths(mined), shown, None),
            };
            plan.handles.iter_mut().for_each(|handle| handle.commands.clear());
            Figure::across([(1.5, front.into()), (1.0, plan.into())])
        }
    };
    Picture {
        figure,
        description: format!("Your pit, which is worth {}.", num(pit.worth(mined))),
        hint: "Click a block to dig it, with all that lie in its way. Click a dug one to fill it in.".into(),
        charts: Vec::new(),
    }
}

/// The blocks of the front view, row by row from the top. Blocks without coordinates stand in the order of digging.
pub fn sheet_of(pit: &Pit, section: usize) -> Vec<Vec<Option<usize>>> {
    if let Some(Survey { ground, places }) = &pit.survey {
        let mut sheet = vec![vec![None; ground.columns]; ground.levels];
        for (block, place) in places.iter().enumerate() {
            let (own_section, column) = ground.place(place / ground.levels);
            if own_section == section {
                sheet[place % ground.levels][column] = Some(block);
            }
        }
        return sheet;
    }
    match pit.rule {
        Rule::Slope(ground) => {
            let first = section.min(ground.sections - 1) * ground.columns;
            (0..ground.levels)
                .map(|h| (0..ground.columns).map(|j| Some(ground.block(first + j, h))).collect())
                .collect()
        }
        Rule::Listed(ref pairs) => {
            let total = pit.values.len();
            let mut tiers = vec![0; total];
            // A bounded number of passes, since the precedences may form a cycle.
            for _ in 0..(4_000_000 / (pairs.len() + 1)).clamp(1, 40) {
                pairs.iter().for_each(|&[block, needed]| tiers[block] = tiers[block].max(tiers[needed] + 1));
            }
            let mut order: Vec<usize> = (0..total).collect();
            order.sort_by_key(|&block| tiers[block]);
            order.chunks((2 * total).isqrt()).map(|row| row.iter().copied().map(Some).collect()).collect()
        }
    }
}

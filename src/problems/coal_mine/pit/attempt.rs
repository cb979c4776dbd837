//! The reader's own pit.

use engine::{Attempt, Change, Judgement, Picture, Settings};
use scene::{Action, Gesture, Role};
use text::{Given, InputError, count, num};

use super::check::precedences;
use super::{Pit, edit, view};

struct Digging<'a> {
    pit: &'a Pit,
    settings: &'a Settings,
    mined: Vec<bool>,
}

/// Reads the blocks that are dug, or else the depth of every column.
pub fn read<'a>(
    pit: &'a Pit,
    text: &str,
    settings: &'a Settings,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let mut mined = vec![false; pit.values.len()];
    if let Some(ground) = pit.ground().filter(|_| given.has("depths") && !given.has("blocks")) {
        let words = given.words("depths")?;
        if words.len() != ground.area() {
            return Err(
                given.error(format!("Give a depth for each of the {}.", count(ground.area(), "column")))
            );
        }
        let depths = words.iter().map(|word| word.place("depth", 0, ground.levels + 1));
        mined = ground.mined(&depths.collect::<Result<Vec<_>, _>>()?);
    } else {
        for word in given.words("blocks")? {
            mined[word.place("block", 0, pit.values.len())?] = true;
        }
    }
    Ok(Box::new(Digging { pit, settings, mined }))
}

/// Gives the `first` blocks this state, and then all that the `links` lead to from them.
fn spread(mined: &mut [bool], mut first: Vec<usize>, links: &[Vec<usize>], is_dug: bool) {
    while let Some(block) = first.pop() {
        if std::mem::replace(&mut mined[block], is_dug) != is_dug {
            first.extend(&links[block]);
        }
    }
}

impl Attempt for Digging<'_> {
    fn judge(&self) -> Judgement {
        let Self { pit, mined, .. } = self;
        let (needs, diggable) = precedences(pit);
        let dug = || (0..mined.len()).filter(|&block| mined[block]);
        let buried =
            dug().find_map(|block| Some((block, *needs[block].iter().find(|&&needed| !mined[needed])?)));
        let beyond = dug().find(|&block| !diggable[block]);
        let objective = pit.worth(mined);
        let remark = match (beyond, buried, dug().count()) {
            (Some(block), ..) => format!("Block {block} is out of reach: its slope would pass the rim."),
            (_, Some((block, needed)), _) => {
                format!("Block {block} is dug, but block {needed} is still in its way.")
            }
            (.., 0) => "You have dug nothing, which is worth 0.".into(),
            (.., blocks) => format!("Your pit of {} is worth {}.", count(blocks, "block"), num(objective)),
        };
        Judgement { is_valid: beyond.is_none() && buried.is_none(), objective, remark }
    }

    fn picture(&self) -> Picture {
        view::attempt(self.pit, &self.mined, self.settings, self.role())
    }

    /// A stroke digs, or fills in, as its first block decides.
    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        if gesture.kind != edit::PAINT {
            return edit::apply(self.pit, gesture, self.settings);
        } else if !matches!(gesture.action, Action::Click | Action::Drag) {
            return None;
        }
        let (needs, diggable) = precedences(self.pit);
        let mut touched = edit::touched(self.pit, gesture);
        let mut mined = self.mined.clone();
        if mined[*touched.first()?] {
            let mut needed_by = vec![Vec::new(); needs.len()];
            for (block, needs) in needs.iter().enumerate() {
                needs.iter().for_each(|&needed| needed_by[needed].push(block));
            }
            spread(&mut mined, touched, &needed_by, false);
        } else {
            touched.retain(|&block| diggable[block]);
            spread(&mut mined, touched, &needs, true);
        }
        let blocks: Vec<usize> = (0..mined.len()).filter(|&block| mined[block]).collect();
        Some(Change::solution(format!("{{\"blocks\": {blocks:?}}}")))
    }

    /// The usual colour is that of ore.
    fn role(&self) -> Role {
        Role::Ink
    }
}

//! Where to look for shops on which CLS ends late.

use engine::{Guaranteed, Pick, WorstCases};

use super::formats::write;
use super::shop::Shop;

pub const CASES: WorstCases =
    WorstCases { heuristics: &[Guaranteed::new("cls", "2 − 1/M").against("exact")], instance };

fn instance(pick: Pick) -> String {
    let machines = [1 + pick(3), 1 + pick(3)];
    let jobs = (0..3 + pick(4)).map(|_| [1 + pick(20), 1 + pick(20)].map(|time| time as f64)).collect();
    write(&Shop { machines, jobs })
}

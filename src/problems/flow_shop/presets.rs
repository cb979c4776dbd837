//! The examples.

use engine::{Param, Preset, SEED, Settings};

use super::formats::write;
use super::schedule::makespan;
use super::shop::Shop;
use super::tight;

const WIDTH: Param = Param::integer("machines", "Machines", 2, 8, 3).toolbar();
const EPS: Param =
    Param::number("eps", "Scale of the second times ε", tight::MIN_EPS, tight::MAX_EPS, 0.05).toolbar();
const JOBS: Param = Param::integer("jobs", "Jobs", 1, 10_000, 20).toolbar();
const SIZE: Param = Param::integer("size", "Size", 4, 10, 5).toolbar();

pub const PRESETS: &[Preset] = &[
    Preset::file(
        "cls-misses",
        "Five jobs, five machines",
        "problem = \"flow-shop\"\nm = 2\nn = 3\na = [3, 8, 5, 2, 6]\nb = [9, 4, 12, 7, 3]\n",
    )
    .opens_with(&["cls", "exact"]),
    Preset::file(
        "two-machines",
        "Johnson's two machines",
        "problem = \"flow-shop\"\nm = 1\nn = 1\na = [3, 5, 1, 6, 7]\nb = [6, 2, 2, 6, 5]\n",
    )
    .opens_with(&["johnson", "sortb"]),
    Preset::file(
        "preemption",
        "Preemption helps",
        "problem = \"flow-shop\"\nm = 2\nn = 2\na = [4, 6, 2, 8, 3]\nb = [5, 3, 7, 4, 6]\n",
    )
    .opens_with(&["preemptive-exact", "exact"]),
    Preset::generator("worst-case", "Worst case", &[WIDTH, EPS], worst_case).opens_with(&["cls", "exact"]),
    Preset::generator("random", "Random jobs", &[JOBS, SEED], random).opens_with(&["cls", "mjo", "sortb"]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["johnson"]),
];

/// Two machines and times from 1 to 9. Each of Johnson's groups has two jobs or more, and the given order is not optimal.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let given: Vec<usize> = (0..settings.integer(&SIZE)).collect();
    loop {
        let jobs = given.iter().map(|_| [(); 2].map(|()| 1.0 + random.below(9) as f64));
        let shop = Shop { machines: [1, 1], jobs: jobs.collect() };
        let early = given.iter().filter(|&&job| shop.is_early(job)).count();
        let end = |order: &[usize]| makespan(&shop.auxiliary(order));
        if early >= 2 && early + 2 <= given.len() && end(&shop.johnson_order()) < end(&given) {
            return write(&shop);
        }
    }
}

fn worst_case(settings: &Settings) -> String {
    write(&tight::shop(settings.integer(&WIDTH), settings.number(&EPS)))
}

/// Times from 1 to 99, as in Taillard's benchmarks.
fn random(settings: &Settings) -> String {
    let mut random = settings.random();
    let jobs = (0..settings.integer(&JOBS)).map(|_| [(); 2].map(|()| 1.0 + random.below(99) as f64));
    write(&Shop { machines: [3, 2], jobs: jobs.collect() })
}

//! The shortest string that contains each of several fragments, and perhaps none of some forbidden strings.

mod attempt;
mod check;
mod cycles;
mod exact;
mod greedy;
mod narration;
mod negative;
mod pieces;

use engine::{
    AttemptReader, Change, Evidence, Group, Measure, Method, Outcome, PANES, Param, Picture, Preset, Problem,
    SEED, Settings, Status, Stop, Symbol, Topic, View, WorstCases, Yardstick, require,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count};

use super::formats::{self, Strings};
use super::keys::{OVERLAP, RESULT, STRING};
use super::state::State;
use super::{Letters, STRINGS, random_dna, view, worst_cases};

pub struct Superstring {
    strings: Strings,
    /// The strings that matter: those that are not empty, repeated or inside another.
    kept: Vec<usize>,
    forbidden: Vec<Letters>,
}

#[derive(Clone, Serialize)]
pub struct Solution {
    pub superstring: String,
}

type Ending = Result<Outcome<Solution>, Stop>;

const REPEATS: Param = Param::integer("k", "Repeats", 1, 20, 3).toolbar();
const SIZE: Param = Param::integer("size", "Size", 3, 7, 5).toolbar();
const READ: Param = Param::integer("read", "Fragment length", 2, 100, 8).toolbar();

const CYCLING: &[&str] = &["mgreedy", "tgreedy", "concat-cycles"];

const SYMBOLS: &[Symbol] = &[
    Symbol::new("fragment", "One of the given strings.").shown_as(STRING),
    Symbol::new("sᵢ", "Fragment number i.").shown_as(STRING),
    Symbol::new("ε", "The empty string."),
    Symbol::new("superstring", "A string in which every fragment occurs unbroken.").shown_as(RESULT),
    Symbol::new(
        "overlap",
        "The longest end of one string that also begins another, and is shorter than both.",
    )
    .shown_as(OVERLAP),
    Symbol::new("piece", "Some fragments that have been merged into one string."),
    Symbol::new(
        "overlap check",
        "Measuring or looking up the overlap of two strings, or testing how a text ends.",
    ),
    Symbol::new(
        "cycle cover",
        "A successor for each fragment, each used once, so that they form one or more loops.",
    ),
    Symbol::new("weight", "The letters of a cycle's fragments, less their overlaps all the way round.")
        .only(CYCLING),
    Symbol::new("S", "A set of fragments.").only(&["superstring-exact"]),
    Symbol::new("s", "A fragment.").only(&["superstring-exact"]),
    Symbol::new("t", "The fragment that follows s.").only(&["superstring-exact"]),
    Symbol::new("V(s, S)", "The most overlap of any order that begins with s and goes on through S.")
        .only(&["superstring-exact"]),
];

fn find(part: &[u8], whole: &[u8]) -> Option<usize> {
    (0..=whole.len()).find(|&at| whole[at..].starts_with(part))
}

/// The positions of the strings that are not empty, not repeated and not inside another.
fn essential(strings: &[Letters]) -> Vec<usize> {
    let hides = |j: usize, i: usize| {
        (j < i || strings[j].len() > strings[i].len()) && find(&strings[i], &strings[j]).is_some()
    };
    (0..strings.len())
        .filter(|&i| !strings[i].is_empty() && !(0..strings.len()).any(|j| hides(j, i)))
        .collect()
}

fn unrestricted(problem: &Superstring, _: &Settings) -> Result<(), String> {
    require(problem.forbidden.is_empty(), "Merging cannot avoid forbidden strings. Use negative-bfs.")
}

fn trap(settings: &Settings) -> String {
    let [ab, ba] = ["ab", "ba"].map(|pair| pair.repeat(settings.integer(&REPEATS)));
    format!("problem = \"superstring\"\nc{ab}\n{ba}\n{ab}c\n")
}

fn shotgun(settings: &Settings) -> String {
    let (reads, length, mut random) =
        (settings.integer(&STRINGS), settings.integer(&READ), settings.random());
    let (genome, stride) = (random_dna(settings, 1, (reads + 2) * length).concat(), length / 2);
    let mut list: Vec<Letters> =
        (0..reads).map(|read| genome[read * stride + random.below(stride)..][..length].to_vec()).collect();
    random.shuffle(&mut list);
    formats::plain_text("superstring", list)
}

/// Different fragments of four letters, cut from one string and shuffled. More pairs overlap than can be merged.
fn exercise(settings: &Settings) -> String {
    const LENGTH: usize = 4;
    let mut random = settings.random();
    let size = settings.integer(&SIZE);
    loop {
        let genome: Letters = (0..(size + 1) * LENGTH).map(|_| b"ACGT"[random.below(4)]).collect();
        let mut start = 0;
        let cut = |_| {
            start += 1 + random.below(LENGTH - 1);
            genome[start..][..LENGTH].to_vec()
        };
        let mut list: Vec<Letters> = (0..size).map(cut).collect();
        random.shuffle(&mut list);
        let overlaps = pieces::overlaps(&list);
        let pairs_sharing = |letters: usize| {
            (0..size)
                .flat_map(|s| (0..size).map(move |t| [s, t]))
                .filter(|&[s, t]| s != t && overlaps[s][t] >= letters)
                .count()
        };
        if essential(&list).len() == size && pairs_sharing(1) >= size && pairs_sharing(2) >= 2 {
            return formats::plain_text("superstring", list);
        }
    }
}

impl Superstring {
    fn fragments(&self) -> Vec<Letters> {
        self.kept.iter().map(|&string| self.strings.list[string].clone()).collect()
    }
}

impl Problem for Superstring {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "superstring",
        title: "Shortest superstrings",
        group: Group::Strings,
        summary: "Slide overlapping fragments together into the shortest string that holds them all.",
        extensions: &["superstring"],
        params: &[PANES.only(&["greedy", "mgreedy", "tgreedy", "superstring-exact"])],
        presets: &[
            Preset::file(
                "alfalfa",
                "Alfalfa",
                "problem = \"superstring\"\nate\nhalf\nlethal\nalpha\nalfalfa\n",
            )
            .opens_with(&["greedy", "mgreedy", "tgreedy"]),
            Preset::generator("greedy-trap", "A trap for greedy", &[REPEATS], trap)
                .opens_with(&["greedy", "superstring-exact"]),
            Preset::file(
                "forbidden",
                "Forbidden strings",
                "problem = \"superstring\"\nforbid = aba bab\nab\nba\n",
            )
            .opens_with(&["negative-bfs"]),
            Preset::generator("shotgun", "Fragments of a genome", &[STRINGS, READ, SEED], shotgun)
                .opens_with(&["greedy", "concat-cycles"]),
            Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["greedy"]),
        ],
    };
    const METHODS: &'static [Method<Self>] =
        &[greedy::GREEDY, greedy::MGREEDY, greedy::TGREEDY, cycles::METHOD, exact::METHOD, negative::METHOD];
    const MEASURE: Measure = Measure::objective(pieces::MEASURE);
    const WORK: &'static str = "overlap check";
    const SYMBOLS: &'static [&'static [Symbol]] = &[SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);
    const WORST_CASES: Option<WorstCases> = Some(worst_cases::SUPERSTRING);

    fn recognises(text: &str) -> bool {
        formats::is_about(text, "superstring")
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let (strings, fields) = formats::read(text, "superstring", &["forbid"], warnings)?;
        strings.at_least(1)?;
        if strings.list.iter().map(Vec::len).sum::<usize>() > 20_000 {
            return Err(InputError::at(1, 1, "The fragments may have at most 20,000 letters in all."));
        }
        let mut forbidden = Vec::new();
        for field in fields.iter().filter(|field| field.name == "forbid") {
            forbidden.extend(formats::words(field.value)?);
            if forbidden.len() > 200 || forbidden.iter().any(Vec::is_empty) {
                return Err(field
                    .value
                    .error("The field \"forbid\" takes up to 200 strings, none of them empty."));
            }
        }
        let kept = essential(&strings.list);
        if kept.len() < strings.list.len() {
            warnings.push(format!(
                "Set aside as empty or part of another: {}.",
                count(strings.list.len() - kept.len(), "string")
            ));
        }
        Ok(Self { strings, kept, forbidden })
    }

    fn default_method(&self) -> &'static str {
        match self.kept.len() {
            _ if !self.forbidden.is_empty() => "negative-bfs",
            ..=exact::MOST_FRAGMENTS => "superstring-exact",
            _ => "greedy",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        let fragments = STRING.link(count(self.strings.list.len(), "fragment"));
        let avoiding = match self.forbidden.len() {
            0 => String::new(),
            forbidden => format!(", and avoids {}", count(forbidden, "forbidden string")),
        };
        format!("What is the shortest string that holds {fragments}, each unbroken{avoiding}?")
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        match outcome.status {
            Status::Infeasible => Some("No such string exists".into()),
            Status::Solved => {
                Some(format!("{}, the fewest possible", count(outcome.objective? as usize, "letter")))
            }
            _ => None,
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        let assembly = self.forbidden.is_empty().then(|| pieces::Assembly::new(self, None))?;
        let bound = Yardstick::Bound(assembly.cover as f64);
        Some(assembly.score.optimum.map_or(bound, |optimum| Yardstick::Optimum(optimum as f64)))
    }

    fn guarantee(&self, method: &str, optimum: f64) -> Option<f64> {
        let ratio = if method == "tgreedy" { 3.0 } else { 4.0 };
        worst_cases::SUPERSTRING.covers(method).then_some(ratio * optimum)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(&self.strings, true, view::focus(view))
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        self.strings.edit(gesture)
    }

    fn state_bytes(&self) -> usize {
        2000 + self.strings.list.iter().map(|string| 300 + 3 * string.len()).sum::<usize>()
    }
}

//! The longest subsequence and the shortest supersequence that several strings have in common.

mod check;
mod exact;
mod heuristics;
mod narration;
mod reductions;
mod table;

use engine::{
    Change, Evidence, Group, Measure, Method, Outcome, Picture, Preset, Problem, SEED, Settings, Status,
    Stop, Symbol, Topic, View, WorstCases, Yardstick,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count};

use self::reductions::Origin;
use super::formats::{self, Strings};
use super::keys::{RESULT, STRING};
use super::state::{BLANK, Row, Score, State};
use super::{LENGTH, Letters, STRINGS, brief, random_dna, spell, standing, view};

pub struct Subsequence {
    strings: Strings,
    origin: Origin,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Solution {
    Subsequence(String),
    Supersequence(String),
}

type Ending = Result<Outcome<Solution>, Stop>;

const TABLE: &[&str] = &["lcs-table"];
const PRODUCT: &[&str] = &["scs-product"];

const SYMBOLS: &[Symbol] = &[
    Symbol::new("sᵢ", "String number i.").shown_as(STRING),
    Symbol::new("ε", "The empty string."),
    Symbol::new(
        "subsequence",
        "What is left of a string when some letters are deleted. The rest keep their order.",
    ),
    Symbol::new("supersequence", "What a string becomes when letters are inserted anywhere."),
    Symbol::new(
        "comparison",
        "Reading one letter, or comparing how far two sequences have got in one string.",
    ),
    Symbol::new("n", "The number of random strings in the chart, and their length.")
        .only(&["long-run", "majority-merge"]),
    Symbol::new("alphabet", "All the letters that occur.").only(&["long-run"]),
    Symbol::new("cursor", "How far into a string a sequence has got.").only(&["lcs-exact", "scs-exact"]),
    Symbol::new("i", "A row of the table: so many letters of the first string.").only(TABLE),
    Symbol::new("j", "A column of the table: so many letters of the second string.").only(TABLE),
    Symbol::new("L(i, j)", "The length of a longest common subsequence of those two beginnings.").only(TABLE),
    Symbol::new("clique", "A set of vertices of which every two are neighbours.").only(&["clique-to-lcs"]),
    Symbol::new("tag", "A letter of a right string, attached to each letter of a left one.").only(PRODUCT),
];

/// The longest common subsequence, or the shortest common supersequence.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Sub,
    Super,
}

impl Goal {
    const fn measure(self) -> Measure {
        match self {
            Self::Sub => Measure::objective("Length of the subsequence"),
            Self::Super => Measure::objective("Length of the supersequence"),
        }
    }

    /// The score, with the optimum if a short search finds it.
    fn score(self, strings: &[Letters]) -> Score {
        let measure = self.measure().name;
        Score { measure, optimum: exact::quickly(strings, self).map(|best| best.len()), ..Score::default() }
    }

    fn solution(self, letters: &[u8]) -> Solution {
        match self {
            Self::Sub => Solution::Subsequence(spell(letters)),
            Self::Super => Solution::Supersequence(spell(letters)),
        }
    }

    fn outcome(self, status: Status, letters: &[u8]) -> Outcome<Solution> {
        let (best, kind) =
            if self == Self::Sub { ("longest ", "subsequence") } else { ("shortest ", "supersequence") };
        let (best, size) = (if status == Status::Solved { best } else { "" }, count(letters.len(), "letter"));
        let message = format!("{} is a {best}common {kind}, with {size}.", RESULT.at(0).link(brief(letters)));
        Outcome::new(status, message).with(letters.len() as f64, self.solution(letters))
    }

    /// The strings under `letters`, with a thread through the uses of each of those.
    fn state(self, strings: &Strings, letters: &[u8]) -> State {
        let mut rows = vec![Row::result("common", letters)];
        let mut threads: Vec<Vec<[usize; 2]>> = (0..letters.len()).map(|column| vec![[0, column]]).collect();
        for (string, input) in strings.list.iter().enumerate() {
            let (mut cells, mut next) = (Letters::new(), 0);
            for (thread, &letter) in threads.iter_mut().zip(letters) {
                let rest = &input[next..];
                let taken = match self {
                    Self::Sub => rest.iter().position(|&other| other == letter).map_or(0, |at| at + 1),
                    Self::Super => usize::from(rest.first() == Some(&letter)),
                };
                cells.extend(if taken == 0 { &[BLANK] } else { &rest[..taken] });
                thread.extend((taken > 0).then_some([string + 1, cells.len() - 1]));
                next += taken;
            }
            rows.push(Row {
                cursor: Some(cells.len()),
                ..Row::input(strings, string, &[&cells, &input[next..]].concat())
            });
        }
        State { rows, threads, ..State::default() }
    }
}

impl Problem for Subsequence {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "subsequence",
        title: "Common subsequences",
        group: Group::Strings,
        summary: "Thread the longest sequence through several strings, or merge them into the shortest.",
        extensions: &["subsequence"],
        params: &[],
        presets: &[
            Preset::file(
                "three-strings",
                "Three strings",
                "problem = \"subsequence\"\nACGTAC\nCATGCA\nGACTCA\n",
            )
            .opens_with(&["majority-merge", "scs-exact"]),
            Preset::file("two-strings", "Two strings", "problem = \"subsequence\"\nGATTACAGT\nTAGACCATG\n")
                .opens_with(&["lcs-table"]),
            Preset::file(
                "clique",
                "A clique in disguise",
                "problem = \"subsequence\"\nedges = 12 13 23 34\n",
            )
            .opens_with(&["clique-to-lcs"]),
            Preset::file(
                "product",
                "A product of two sets",
                "problem = \"subsequence\"\nleft = ab ba\nright = 12 34\n",
            )
            .opens_with(&["scs-product"]),
            Preset::generator("random", "Random DNA", &[STRINGS, LENGTH, SEED], |settings| {
                formats::plain_text(
                    "subsequence",
                    random_dna(settings, settings.integer(&STRINGS), settings.integer(&LENGTH)),
                )
            })
            .opens_with(&["long-run", "lcs-exact"]),
        ],
    };
    const METHODS: &'static [Method<Self>] = &[
        heuristics::LONG_RUN,
        table::METHOD,
        exact::LCS,
        reductions::CLIQUE,
        heuristics::MAJORITY,
        exact::SCS,
        reductions::PRODUCT,
    ];
    const MEASURE: Measure = Goal::Sub.measure();
    const WORK: &'static str = "comparison";
    const SYMBOLS: &'static [&'static [Symbol]] = &[SYMBOLS];
    const WORST_CASES: Option<WorstCases> = Some(super::worst_cases::SUBSEQUENCE);

    fn recognises(text: &str) -> bool {
        formats::is_about(text, "subsequence")
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let (mut strings, fields) =
            formats::read(text, "subsequence", &["edges", "left", "right"], warnings)?;
        let origin = Origin::read(&fields, &mut strings.list)?;
        strings.at_least(1)?;
        Ok(Self { strings, origin })
    }

    fn default_method(&self) -> &'static str {
        if self.strings.list.len() == 2 { "lcs-table" } else { "lcs-exact" }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(&self.strings.list, outcome, measure)
    }

    fn question(&self) -> String {
        let strings = STRING.link(count(self.strings.list.len(), "string"));
        format!(
            "Given {strings}, what is their longest common subsequence, or their shortest common supersequence?"
        )
    }

    fn verdict(&self, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
        let length = outcome.objective.filter(|_| measure == Goal::Super.measure())?;
        let comparison = match outcome.status {
            Status::Solved => "the best possible".into(),
            Status::Feasible => standing(length, Goal::Super.score(&self.strings.list).optimum),
            _ => return None,
        };
        Some(format!("{} {length}, {comparison}", measure.name))
    }

    fn yardstick(&self) -> Option<Yardstick> {
        let shortest = Yardstick::Bound(self.strings.list.iter().map(Vec::len).min()? as f64);
        Some(
            Goal::Sub
                .score(&self.strings.list)
                .optimum
                .map_or(shortest, |optimum| Yardstick::Optimum(optimum as f64)),
        )
    }

    fn maximises(&self) -> bool {
        true
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        let picture = view::picture(&self.strings, matches!(self.origin, Origin::Typed), view::focus(view));
        let chart = view.focused().and_then(|run| heuristics::averages(run.id()));
        Picture { charts: chart.into_iter().collect(), ..picture }
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        self.strings.edit(gesture)
    }

    fn state_bytes(&self) -> usize {
        let longest = self.strings.list.iter().map(Vec::len).fold(0, usize::max);
        1000 + (200 + 30 * longest) * self.strings.list.len()
    }
}

//! Laying connections on tracks that switches have already cut into segments.

mod channel;
mod check;
mod edit;
mod formats;
mod frontier;
mod methods;
mod presets;
mod state;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, Param, Picture,
    Problem, Quantity, Settings, Topic, View,
};
use scene::Gesture;
use text::InputError;

use self::channel::{Channel, Span};
use self::frontier::Verdict;
use self::state::{Solution, State};

pub static FAMILY: Family = &[Entry::of::<Routing>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const K: Param = Param::integer("k", "Segment limit K", 0, 20, 0)
    .help("The most segments that one connection may occupy, or 0 for no limit.")
    .toolbar();
const WEIGHT: Param =
    Param::choice("weight", "Weight", &[("columns", "Columns occupied"), ("segments", "Segments occupied")])
        .help("What a connection costs on a track.");

const FREE_TRACKS: Measure = Measure::new(Quantity::Count, "Tracks needed if cut anywhere");
const ROUTABLE: Measure = Measure::new(Quantity::UpperBound, "Upper bound on the connections routed");
/// Its runs report no number, but their verdicts are not those of the problem as posed.
const CHANGING_TRACKS: Measure = Measure::new(Quantity::Count, "Connections routed with changes of track");

/// A channel, and the rules for routing it. Connections and tracks are counted from 0, and columns from 1.
struct Routing {
    text: String,
    channel: Channel,
    /// K, the most segments that a connection may occupy.
    limit: Option<usize>,
    weighs_segments: bool,
    /// The connections by their left ends.
    order: Vec<usize>,
    verdict: OnceCell<Verdict>,
}

impl Routing {
    fn tracks(&self) -> usize {
        self.channel.switches.len()
    }

    fn span(&self, connection: usize) -> Span {
        self.channel.connections[connection]
    }

    /// The columns of the segments that a connection would occupy on a track.
    fn occupied(&self, connection: usize, track: usize) -> Span {
        self.channel.widened(track, self.span(connection))
    }

    fn segments(&self, connection: usize, track: usize) -> usize {
        self.channel.touched(track, self.span(connection)).len()
    }

    fn obeys(&self, limit: Option<usize>, connection: usize, track: usize) -> bool {
        limit.is_none_or(|limit| self.segments(connection, track) <= limit)
    }

    fn weight(&self, connection: usize, track: usize) -> usize {
        if self.weighs_segments {
            self.segments(connection, track)
        } else {
            self.occupied(connection, track).len()
        }
    }

    fn total_weight(&self, tracks: &[Option<usize>]) -> usize {
        tracks
            .iter()
            .enumerate()
            .filter_map(|(connection, &track)| Some(self.weight(connection, track?)))
            .sum()
    }

    /// What a short run of the dynamic program says of this instance.
    fn verdict(&self) -> Verdict {
        *self.verdict.get_or_init(|| frontier::verdict(self, self.limit))
    }
}

impl Problem for Routing {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "routing",
        title: "Segmented channel routing",
        group: Group::Networks,
        summary: "Set the switches of a programmable chip, and fit the connections onto its tracks.",
        extensions: &["channel"],
        params: &[K, WEIGHT, edit::BY_HAND, edit::HAND],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Weight");

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        let channel = formats::read(text)?;
        Ok(Self {
            text: text.into(),
            order: channel.by_left_end(),
            channel,
            limit: Some(settings.integer(&K)).filter(|&limit| limit > 0),
            weighs_segments: settings.text(&WEIGHT) == "segments",
            verdict: OnceCell::new(),
        })
    }

    fn default_method(&self) -> &'static str {
        match self.limit {
            Some(1) => "one-segment-matching",
            _ if self.verdict() != Verdict::Unknown => "frontier-dp",
            _ if self.channel.has_identical_tracks() || !methods::fits_a_program(self) => "left-edge",
            _ => "lp-branch",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self, outcome, measure)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn caption(&self, view: &View<Self>) -> Option<String> {
        view::caption(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        if param.id == edit::HAND.id { Options::Hidden } else { Options::AsDeclared }
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        formats::exports(&self.channel, solution)
    }

    fn state_bytes(&self) -> usize {
        256 + 96 * self.order.len()
    }
}

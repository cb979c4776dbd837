//! Laying connections on tracks that switches have already cut into segments.

mod channel;
mod check;
mod edit;
mod formats;
mod frontier;
mod keys;
mod methods;
mod presets;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod view;
mod words;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Quantity, Settings, Symbol, Topic, View, Yardstick,
};
use scene::Gesture;
use text::InputError;

use self::channel::{Channel, Span};
use self::frontier::Verdict;
use self::state::{Solution, State};

pub static FAMILY: Family = &[Entry::of::<Routing>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const K: Param = Param::integer("k", "Segment limit K, or 0 for none", 0, 20, 0)
    .help("The most segments that one connection may occupy, or 0 for no limit.")
    .toolbar()
    .only(methods::OBEYING_THE_LIMIT);
const WEIGHT: Param =
    Param::choice("weight", "Weight", &[("columns", "Columns occupied"), ("segments", "Segments occupied")])
        .help("What a connection costs on a track.")
        .only(methods::WEIGHED);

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
    truth: OnceCell<Verdict>,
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
    fn truth(&self) -> Verdict {
        *self.truth.get_or_init(|| frontier::verdict(self, self.limit))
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
        params: &[K, WEIGHT, edit::BY_HAND, edit::HAND, PANES.only(&["one-segment-matching"])],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Weight");
    const WORK: &'static str = "fit test";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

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
            truth: OnceCell::new(),
        })
    }

    fn default_method(&self) -> &'static str {
        match self.limit {
            Some(1) => "one-segment-matching",
            _ if self.truth() != Verdict::Unknown => "frontier-dp",
            _ if self.channel.has_identical_tracks() || !methods::fits_a_program(self) => "left-edge",
            _ => "lp-branch",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self, outcome, measure)
    }

    fn question(&self) -> String {
        words::question(self)
    }

    fn verdict(&self, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
        words::verdict(self, outcome, measure)
    }

    fn yardstick(&self) -> Option<Yardstick> {
        let Verdict::LeastWeight(least) = self.truth() else { return None };
        Some(Yardstick::Optimum(least as f64))
    }

    fn values(&self, _: &View<Self>) -> Vec<(&'static str, String)> {
        let limit = self.limit.map_or("no limit".into(), |limit| limit.to_string());
        let sizes = [("T", self.tracks()), ("M", self.order.len()), ("density", self.channel.density())];
        sizes.into_iter().map(|(symbol, size)| (symbol, size.to_string())).chain([("K", limit)]).collect()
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

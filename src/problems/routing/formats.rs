//! Reads and writes channels as TOML, and routings as CSV.

use engine::Export;
use text::InputError;
use text::fields::{Fields, declares, with_field};

use super::Solution;
use super::channel::{Channel, Span};

pub const MAX_COLUMNS: usize = 500;
pub const MAX_TRACKS: usize = 40;
pub const MAX_CONNECTIONS: usize = 500;

const KEYS: [&str; 3] = ["columns", "switches", "connections"];

pub fn recognises(text: &str) -> bool {
    declares(text, "routing", &KEYS)
}

pub fn read(text: &str) -> Result<Channel, InputError> {
    let fields = Fields::read(text, &KEYS)?;
    let columns = fields.get("columns")?.whole(1, MAX_COLUMNS)?;
    let mut channel = Channel { columns, switches: Vec::new(), connections: Vec::new() };
    for track in fields.get("switches")?.list(1, MAX_TRACKS)? {
        let switches = track.list(0, MAX_COLUMNS)?.iter().map(|switch| switch.whole(1, columns - 1));
        let mut switches = switches.collect::<Result<Vec<_>, _>>()?;
        switches.sort_unstable();
        switches.dedup();
        channel.switches.push(switches);
    }
    for connection in fields.get("connections")?.list(0, MAX_CONNECTIONS)? {
        let ends = connection.list(2, 2)?;
        channel.connections.push(Span::between(ends[0].whole(1, columns)?, ends[1].whole(1, columns)?));
    }
    Ok(channel)
}

fn values(channel: &Channel) -> [String; 3] {
    let ends: Vec<Vec<usize>> = channel.connections.iter().map(|span| vec![span.left, span.right]).collect();
    [channel.columns.to_string(), format!("{:?}", channel.switches), format!("{ends:?}")]
}

pub fn write(channel: &Channel) -> String {
    let [columns, switches, connections] = values(channel);
    format!(
        "problem = \"routing\"\ncolumns = {columns}\nswitches = {switches}\nconnections = {connections}\n"
    )
}

/// The `text` of `old`, with the fields that differ in `new` replaced.
pub fn rewrite(text: &str, old: &Channel, new: &Channel) -> Option<String> {
    let mut fields = KEYS.iter().zip(values(old)).zip(values(new));
    fields.try_fold(
        text.to_owned(),
        |text, ((key, old), new)| if old == new { Some(text) } else { with_field(&text, key, &new) },
    )
}

pub fn exports(channel: &Channel, solution: Option<&Solution>) -> Vec<Export> {
    let Some(Solution::Routing { tracks, .. }) = solution else { return Vec::new() };
    let mut text = String::from("connection,left,right,track\n");
    for ((span, track), number) in channel.connections.iter().zip(tracks).zip(1..) {
        text += &format!("{number},{},{},{track}\n", span.left, span.right);
    }
    vec![Export { label: "Routing as CSV", extension: "csv", text }]
}

//! The kinds of handle that the pictures offer and the edits answer, with their commands.

pub const BACKGROUND: &str = "background";
pub const OBJECTIVE: &str = "objective";
pub const WALL: &str = "wall";
pub const TURN: &str = "turn";
pub const VERTEX: &str = "vertex";
pub const START: &str = "start";
pub const LEVEL: &str = "level";
pub const SLIDING_BEAD: &str = "sliding-bead";
pub const EXPANSION_BEAD: &str = "expansion-bead";

pub const WALL_COMMANDS: [&str; 6] = ["Turn left", "Turn right", "Heavier", "Lighter", "Duplicate", "Remove"];
pub const FACE_COMMANDS: [&str; 3] = ["Heavier", "Lighter", "Remove"];
pub const LET_GO: &str = "Back to the corner";
pub const RECENTRE: &str = "Back to the central path";

/// The kind of handle on a method's current point, if it can be dragged along the path.
pub fn bead_of(method: &str) -> Option<&'static str> {
    [("central-path", SLIDING_BEAD), ("taylor-expansion", EXPANSION_BEAD)]
        .into_iter()
        .find(|(id, _)| *id == method)
        .map(|(_, kind)| kind)
}

//! How the screen names the constraints. Captions, tables and the picture all take their names from here.

use scene::Key;
use text::rich;

use crate::Lp;
use crate::keys::WALL;
use crate::program::Program;
use crate::view::{is_drawn_flat, is_drawn_solid};
use crate::walls::{End, Owner, Wall, walls};

/// A longer inequality goes by its row's name alone.
const MAX_WRITTEN_TERMS: usize = 3;

pub struct Names {
    walls: Vec<Wall>,
    /// For each wall, the shape that shows it. Empty if the walls are not drawn.
    keys: Vec<Key>,
    is_typed: bool,
}

impl Names {
    pub fn new(program: &Program) -> Self {
        let walls = walls(program);
        let mut keys = Vec::new();
        if is_drawn_flat(program) {
            // The copies of a wall are drawn as one, under the key of the last.
            let planes: Vec<_> = walls.iter().map(Wall::half_plane).collect();
            let last_copy = |plane| planes.iter().rposition(|other| other == plane).unwrap_or_default();
            keys.extend(planes.iter().map(|plane| WALL.at(last_copy(plane))));
        } else if is_drawn_solid(program) {
            keys.extend((0..walls.len()).map(|wall| WALL.at(wall)));
        }
        Self { walls, keys, is_typed: crate::numerals::is_typed(program) }
    }
}

/// "c3: x + 2y ≤ 4", or a variable's bound alone.
pub fn label(program: &Program, wall: &Wall) -> String {
    match wall.owner {
        Owner::Row(_) if wall.normal.len() > MAX_WRITTEN_TERMS => name(program, wall),
        Owner::Row(_) => format!("{}: {}", name(program, wall), wall.describe(program)),
        Owner::Variable(_) => wall.describe(program),
    }
}

/// "c3", or a variable's bound.
pub fn name(program: &Program, wall: &Wall) -> String {
    match wall.owner {
        Owner::Row(row) => rich::verbatim(&program.rows[row].name),
        Owner::Variable(_) => wall.describe(program),
    }
}

impl Lp {
    fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::new(&self.program))
    }

    /// Whether the program's numbers are short, so that the screen can work in fractions.
    pub fn is_typed(&self) -> bool {
        self.names().is_typed
    }

    /// Whether the region is drawn as it is, in the plane or in space.
    pub fn is_drawn(&self) -> bool {
        !self.names().keys.is_empty()
    }

    pub fn wall_key(&self, wall: usize) -> Option<Key> {
        self.names().keys.get(wall).copied()
    }

    /// Words that light up a wall, if it is drawn.
    pub fn link_to_wall(&self, wall: Option<usize>, words: String) -> String {
        match wall.and_then(|wall| self.wall_key(wall)) {
            Some(key) => key.link(words),
            None => words,
        }
    }

    /// A wall's name, for a caption.
    pub fn mention(&self, wall: usize) -> String {
        self.link_to_wall(Some(wall), name(&self.program, &self.names().walls[wall]))
    }

    /// A wall's label, for the heading of a row.
    pub fn heading(&self, wall: usize) -> String {
        self.link_to_wall(Some(wall), label(&self.program, &self.names().walls[wall]))
    }

    pub fn wall_at(&self, end: End) -> Option<usize> {
        self.names().walls.binary_search_by_key(&end, Wall::end).ok()
    }

    /// Of a row with two walls, the upper one.
    pub fn wall_of_row(&self, row: usize) -> Option<usize> {
        [true, false].into_iter().find_map(|is_upper| self.wall_at(End { owner: Owner::Row(row), is_upper }))
    }

    /// The wall that a complementary pair of the standard form belongs to. The halves of a free variable have none.
    pub fn wall_of_pair(&self, pair: usize) -> Option<usize> {
        match self.standard().equations() {
            Some(equations) => self.wall_at(equations.ends[pair]?),
            None => Some(pair),
        }
    }

    /// Names a complementary pair after its wall, by [`Self::mention`] or [`Self::heading`].
    pub fn pair_name(&self, pair: usize, of_wall: fn(&Self, usize) -> String) -> String {
        match (self.wall_of_pair(pair), self.standard().equations()) {
            (None, Some(equations)) => format!("{} ≥ 0", equations.names[pair]),
            (wall, _) => of_wall(self, wall.unwrap_or(pair)),
        }
    }
}

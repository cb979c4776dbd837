//! The TOML form of an expansion plan, and the examples. The sizes are the chapter's; the costs are invented.

use engine::Preset;
use text::InputError;
use text::fields::{Field, Fields};

use super::{CITY, Expansion, FIRST_PLANT, Link, MINE, Units};

pub const LARGEST: f64 = 1e9;
pub const WIDEST_LAYER: usize = 40;
const MOST_CANDIDATES: usize = 4;

macro_rules! system {
    ($candidate:literal) => {
        concat!(
            r#"problem = "expansion"
max = [2, 5]        # units that each plant has room for
g = [12, 10]        # cost of a new unit
w = [1, 1]          # upkeep per unit and period
U = [3, 4, 6]       # units needed in each period
D = [2.7, 3.6, 5.4] # the city's demand
r = 0.1             # interest rate
coal = [
  { from = "mine", to = "plant 1", cost = 1, capacity = 9 },
  { from = "mine", to = "plant 2", cost = 4, capacity = 9 },
"#,
            $candidate,
            r#"]
power = [
  { from = "plant 1", to = "city", cost = 2, capacity = 9, eta = 0.9 },
  { from = "plant 2", to = "city", cost = 1, capacity = 9, eta = 0.98 },
]
"#
        )
    };
}

pub const TWO_PLANTS: &str = system!("");
pub const NEW_RAILWAY: &str =
    system!("  { from = \"mine\", to = \"plant 2\", cost = 1, capacity = 9, build = 10 },\n");

pub const PRESETS: &[Preset] = &[
    Preset::file("two-plants", "Two plants, three periods", TWO_PLANTS)
        .opens_with(&["expansion-shortest-path"]),
    Preset::file("new-railway", "A railway that pays later", NEW_RAILWAY)
        .opens_with(&["expansion-shortest-path", "expansion-exact"]),
];

pub fn read(text: &str) -> Result<Expansion, InputError> {
    let fields = Fields::read(text, &["max", "U", "g", "w", "r", "D", "coal", "power"])?;
    let room =
        fields.get("max")?.list(1, 4)?.iter().map(|most| most.whole(0, 20)).collect::<Result<Vec<_>, _>>()?;
    let layers = fields
        .get("U")?
        .list(1, 8)?
        .iter()
        .map(|total| layer(&room, total))
        .collect::<Result<Vec<_>, _>>()?;
    let amounts = |name: &str, length: usize| -> Result<Vec<f64>, InputError> {
        fields.get(name)?.list(length, length)?.iter().map(|entry| entry.within(0.0, LARGEST)).collect()
    };
    let plants = (1..=room.len()).map(|j| format!("plant {j}"));
    let mut problem = Expansion {
        prices: amounts("g", room.len())?,
        upkeeps: amounts("w", room.len())?,
        interest: fields.number_or("r", 0.0, 0.0, 10.0)?,
        demands: amounts("D", layers.len())?,
        layers,
        places: ["mine".into(), "city".into()].into_iter().chain(plants).collect(),
        links: Vec::new(),
        text: text.into(),
    };
    for network in ["coal", "power"] {
        for (rank, entry) in fields.get(network)?.list(1, 12)?.iter().enumerate() {
            let link = link(&mut problem, entry, format!("{network}/{rank}"))?;
            problem.links.push(link);
        }
    }
    Ok(problem)
}

/// Every way of sharing `total` units among plants with this much room.
fn layer(room: &[usize], total: &Field) -> Result<Vec<Units>, InputError> {
    let (wanted, mut ways) = (total.whole(0, room.iter().sum())?, vec![Vec::new()]);
    for (j, &most) in room.iter().enumerate() {
        let later: usize = room[j + 1..].iter().sum();
        ways = ways.iter().flat_map(|way| (0..=most).map(|units| [&way[..], &[units]].concat())).collect();
        ways.retain(|way: &Units| (wanted.saturating_sub(later)..=wanted).contains(&way.iter().sum()));
    }
    if ways.len() > WIDEST_LAYER {
        return Err(total
            .error(&format!("can be shared out in {} ways, and the limit is {WIDEST_LAYER}", ways.len())));
    }
    Ok(ways)
}

fn link(problem: &mut Expansion, entry: &Field, path: String) -> Result<Link, InputError> {
    let carries_coal = path.starts_with("coal");
    let fields = entry
        .fields(&["from", "to", "cost", "capacity", "build", "eta"][..if carries_coal { 5 } else { 6 }])?;
    let mut place = |key: &str| {
        let name = fields.get(key)?.text()?.trim().to_lowercase();
        match problem.places.iter().position(|place| *place == name) {
            Some(place) if place == if carries_coal { CITY } else { MINE } => {
                Err(fields.get(key)?.error("names a place outside this network"))
            }
            Some(place) => Ok(place),
            None if name.starts_with("plant") => {
                let last = &problem.places[FIRST_PLANT + problem.prices.len() - 1];
                Err(fields.get(key)?.error(&format!("must name a plant from \"plant 1\" to \"{last}\"")))
            }
            None => {
                problem.places.push(name);
                Ok(problem.places.len() - 1)
            }
        }
    };
    let (from, to, build) = (place("from")?, place("to")?, fields.number_or("build", 0.0, 0.0, LARGEST)?);
    let candidates = problem.links.iter().filter(|link| link.bit > 0).count();
    if from == to {
        return Err(fields.get("to")?.error("must differ from \"from\""));
    } else if build > 0.0 && candidates == MOST_CANDIDATES {
        return Err(fields.get("build")?.error(&format!("may be given for at most {MOST_CANDIDATES} links")));
    }
    Ok(Link {
        carries_coal,
        from,
        to,
        cost: fields.get("cost")?.within(0.0, LARGEST)?,
        capacity: fields.number_or("capacity", f64::INFINITY, 0.0, LARGEST)?,
        efficiency: fields.number_or("eta", 1.0, 0.01, 1.0)?,
        build,
        bit: usize::from(build > 0.0) << candidates,
        path,
    })
}

//! The examples.

use engine::{Param, Preset, SEED, Settings};
use math::geometry::{Point, point};

const TOWNS: &str = "x,y,weight\n1,1,3\n2,6,2\n5,7.5,1\n10,6,4\n11,1.5,2\n6.5,0,1\n";
const TRIANGLE: &str = "x,y,weight\n0,0,1\n4,0,1\n0,3,1\n";
const SLOW_PEAK: &str = "x,y,weight\n0,0,2\n1,0,1\n0,1,1\n";
const LANDING: &str = "x,y,weight\n59,0,5\n20,0,5\n-20,48,13\n-20,-48,13\n";
const ROAD: &str = "x,y,weight\n0,0,2\n2,1,1\n3,1.5,1\n6,3,3\n8,4,1\n10,5,3\n";
const BRIDGE: &str = "problem = \"facilities\"\nclients = [[0, 0], [0, 2], [4, 0], [4, 2]]\n\
                      w = [[1, 1, 0, 0], [0, 0, 1, 1]]\nv = [[0, 1], [1, 0]]\n";
const VILLAGES: &str = "x,y,weight\n0,0,1\n1,2,1\n2,0,1\n6,0,1\n7,3,1\n8,0,1\n4,6,1\n3,7,1\n";
const GLOBE: &str = "lat,lon,weight\n10,-20,2\n35,5,3\n-15,20,2\n5,30,1\n";

const CLIENTS: Param = Param::integer("clients", "Clients", 3, 10_000, 60);

pub const PRESETS: &[Preset] = &[
    Preset::file("towns", "Six towns, one depot", TOWNS)
        .opens_with(&["weiszfeld"])
        .setting(&[("start", "2.5, 4")]),
    Preset::file("triangle", "The 120° rule", TRIANGLE)
        .opens_with(&["weiszfeld", "newton"])
        .setting(&[("start", "3, 3")]),
    Preset::file("slow-peak", "Creeping up on a client", SLOW_PEAK)
        .opens_with(&["weiszfeld"])
        .setting(&[("start", "1, 1")]),
    Preset::file("landing", "Landing on a client", LANDING)
        .opens_with(&["weiszfeld"])
        .setting(&[("start", "44, 0")]),
    Preset::file("road", "Clients along a road", ROAD).opens_with(&["weighted-median"]),
    Preset::file("bridge", "A Steiner bridge", BRIDGE)
        .opens_with(&["hap"])
        .setting(&[("start", "1.5, 2, 2.5, 0")]),
    Preset::file("stall", "Miehle's method stalls", BRIDGE)
        .opens_with(&["miehle", "hap"])
        .setting(&[("start", "2, 1, 2, 1")]),
    Preset::file("villages", "Two centres for eight villages", VILLAGES)
        .opens_with(&["ostresh"])
        .setting(&[("centres", "2")]),
    Preset::generator("districts", "Five districts", &[CLIENTS, SEED], scatter)
        .opens_with(&["cooper"])
        .setting(&[("centres", "5")]),
    Preset::file("globe", "On the globe", GLOBE),
    Preset::generator("random", "Random clients", &[CLIENTS, SEED], scatter).opens_with(&["weiszfeld"]),
];

/// Clients around a few towns.
fn scatter(settings: &Settings) -> String {
    let mut random = settings.random();
    let town = |k: u32| point(f64::from(20 * k), f64::from(k * 3 % 7 * 12) + random.between(0.0, 15.0));
    let towns: Vec<Point> = (0..7).map(town).collect();
    let row = |i: usize| {
        let offset = Point::polar(random.between(0.0, std::f64::consts::TAU)) * random.between(2.0, 22.0);
        let at = towns[i % towns.len()] + offset;
        format!("{:.2},{:.2},{}\n", at.x, at.y, 1 + random.below(4))
    };
    format!("x,y,weight\n{}", (0..settings.integer(&CLIENTS)).map(row).collect::<String>())
}

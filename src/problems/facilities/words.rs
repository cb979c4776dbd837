//! The question, and the names by which captions refer to the picture.

use math::geometry::Point;
use text::rich::verbatim;
use text::{count, digits, num};

use super::keys::{CLIENT, FACILITY, LINK};
use super::{Facilities, Model};

/// A coordinate below this share of the clients' extent is a 0 that the run approaches without reaching.
const NEGLIGIBLE: f64 = 1e-7;

pub fn cost(value: f64) -> String {
    digits(value, 6)
}

impl Facilities {
    pub(super) fn ask(&self) -> String {
        let clients = CLIENT.link(count(self.clients.len(), "client"));
        let facilities = |noun| FACILITY.link(count(self.count, noun));
        let one = FACILITY.link("one facility");
        match self.model {
            Model::Single => format!(
                "Place {one} so that its distances to {clients}, each times a weight, add up to the least cost."
            ),
            Model::Sphere => format!(
                "Place {one} on the globe so that its weighted distances to {clients} add up to the least cost."
            ),
            Model::Multi => format!(
                "Place {} among {clients} so that the weighted lengths of {} add up to the least cost.",
                facilities("facility|facilities"),
                LINK.link(count(self.links.len(), "link"))
            ),
            Model::Allocation => format!(
                "Place {} and send each of {clients} to one, for the least sum of weighted distances.",
                facilities("centre")
            ),
        }
    }

    /// The name that the file gives a client, if any.
    pub(super) fn given_name(&self, client: usize) -> Option<&str> {
        Some(&*self.file.as_ref()?.sites[self.sites[client]].name).filter(|name| !name.is_empty())
    }

    pub(super) fn number(&self, client: usize) -> usize {
        let given = self.file.as_ref().and_then(|file| file.sites[self.sites[client]].number);
        given.map_or(client + 1, |number| number as usize)
    }

    pub(super) fn name(&self, client: usize) -> String {
        self.given_name(client).map_or_else(|| format!("Client {}", self.number(client)), Into::into)
    }

    /// A client's name within a sentence, linked to its disc.
    pub(super) fn mention(&self, client: usize) -> String {
        let name =
            self.given_name(client).map_or_else(|| format!("client {}", self.number(client)), verbatim);
        CLIENT.at(client).link(name)
    }

    pub(super) fn mention_nearest(&self, x: Point) -> String {
        let distance = |client: usize| self.clients[client].at.distance(x);
        let nearer = |best, next| if distance(next) < distance(best) { next } else { best };
        self.mention((0..self.clients.len()).fold(0, nearer))
    }

    /// "(1.5, 0)"
    pub(super) fn site(&self, x: Point) -> String {
        let least = NEGLIGIBLE * self.scale();
        let [x, y] = [x.x, x.y].map(|value| num(if value.abs() < least { 0.0 } else { value }));
        format!("({x}, {y})")
    }

    /// "(1, 2) and (3, 4)". Of many, only the first few.
    pub(super) fn list_sites(&self, sites: &[Point]) -> String {
        const LISTED: usize = 5;
        let mut names: Vec<String> = sites.iter().take(LISTED).map(|&x| self.site(x)).collect();
        if sites.len() > LISTED {
            names.push(format!("{} more", sites.len() - LISTED));
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }
}

//! Reads a file of points, or TOML for linked facilities.

use std::cell::OnceCell;

use engine::Settings;
use math::geometry::point;
use text::fields::{Field, Fields, declares};
use text::{InputError, count, num, points};

use super::network::{End, Link, drop_adrift};
use super::{CENTRES, COUPLING, Client, Facilities, Model};

pub const WEIGHTS: std::ops::RangeInclusive<f64> = 1e-9..=1e12;
const MOST_ON_SPHERE: usize = 2000;

pub fn read(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Facilities, InputError> {
    if declares(text, "facilities", &["clients"]) {
        return read_linked(text, settings.number(&COUPLING), warnings);
    }
    let mut sets = points::read(text, true, warnings)?;
    if sets.len() > 1 {
        warnings.push(format!("The file holds {}. The first is used.", count(sets.len(), "instance")));
    }
    sets.truncate(1);
    let empty = || InputError::at(1, 1, "There are no clients. Write one a line, as x, y and weight.");
    let file = sets.pop().filter(|file| !file.sites.is_empty()).ok_or_else(empty)?;
    let mut clients = Vec::new();
    let sites: Vec<usize> =
        (0..file.sites.len()).filter(|&site| file.sites[site].weight != Some(0.0)).collect();
    if let Some(idle) = file.sites.iter().find(|site| site.weight == Some(0.0)) {
        if sites.is_empty() {
            return Err(InputError::at(
                idle.line(),
                1,
                "Every weight is 0. Give some client a positive one.",
            ));
        }
        let idlers = count(file.sites.len() - sites.len(), "client");
        warnings.push(format!("Left out for a weight of 0: {idlers}, from line {} on.", idle.line()));
    }
    for site in sites.iter().map(|&site| &file.sites[site]) {
        let (at, weight) = (site.at, site.weight.unwrap_or(1.0));
        let complaint = if !WEIGHTS.contains(&weight) {
            format!("The weight must be 0, or from 1e-9 to 1e12, not {}.", num(weight))
        } else if file.geographic && !site.is_on_globe() {
            "The latitude must be from −90 to 90, and the longitude from −360 to 360.".into()
        } else if file.geographic && clients.len() == MOST_ON_SPHERE {
            format!("The sphere takes at most {}.", count(MOST_ON_SPHERE, "client"))
        } else {
            clients.push(Client { at, weight });
            continue;
        };
        return Err(InputError::at(site.line(), 1, complaint));
    }
    let link =
        |(i, client): (usize, &Client)| Link { facility: 0, end: End::Client(i), weight: client.weight };
    if file.geographic && settings.integer(&CENTRES) > 1 {
        warnings
            .push("On the sphere there is one facility, so the parameter \"centres\" is not used.".into());
    }
    let (model, count, links) = match settings.integer(&CENTRES) {
        _ if file.geographic => (Model::Sphere, 1, Vec::new()),
        1 => (Model::Single, 1, clients.iter().enumerate().map(link).collect()),
        centres => (Model::Allocation, centres, Vec::new()),
    };
    Ok(Facilities {
        model,
        clients,
        count,
        links,
        text: text.into(),
        file: Some(file),
        sites,
        backdrop: OnceCell::new(),
    })
}

fn read_linked(text: &str, coupling: f64, warnings: &mut Vec<String>) -> Result<Facilities, InputError> {
    let fields = Fields::read(text, &["clients", "w", "v"])?;
    let coordinate = |field: &Field| field.within(-points::MAX_COORDINATE, points::MAX_COORDINATE);
    let mut clients = Vec::new();
    for pair in fields.get("clients")?.list(1, 500)? {
        let pair = pair.list(2, 2)?;
        clients.push(Client { at: point(coordinate(&pair[0])?, coordinate(&pair[1])?), weight: 1.0 });
    }
    let rows = fields.get("w")?.list(1, 30)?;
    let count = rows.len();
    let mut links = Vec::new();
    for (facility, row) in rows.iter().enumerate() {
        for (i, weight) in weights(row, clients.len())?.into_iter().enumerate() {
            links.push(Link { facility, end: End::Client(i), weight });
        }
    }
    if let Some(field) = fields.find("v") {
        let rows = field.list(count, count)?;
        let v = rows.iter().map(|row| weights(row, count)).collect::<Result<Vec<_>, _>>()?;
        for (j, row) in rows.iter().enumerate() {
            if v[j][j] != 0.0 || (0..j).any(|k| v[j][k] != v[k][j]) {
                return Err(row.error("must be symmetric, with zeros on its diagonal"));
            }
            links.extend((0..j).map(|k| Link {
                facility: k,
                end: End::Facility(j),
                weight: coupling * v[j][k],
            }));
        }
    }
    links.retain(|link| link.weight >= *WEIGHTS.start());
    for j in drop_adrift(&mut links, count) {
        warnings.push(format!("No chain of links ties facility {} to a client, so it stays put.", j + 1));
    }
    if links.is_empty() {
        return Err(fields.get("w")?.error("needs a positive weight"));
    }
    Ok(Facilities {
        model: Model::Multi,
        clients,
        count,
        links,
        text: text.into(),
        file: None,
        sites: Vec::new(),
        backdrop: OnceCell::new(),
    })
}

fn weights(row: &Field, length: usize) -> Result<Vec<f64>, InputError> {
    row.list(length, length)?.iter().map(|entry| entry.within(0.0, *WEIGHTS.end())).collect()
}

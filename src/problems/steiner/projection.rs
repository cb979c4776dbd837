//! Longitudes and latitudes as kilometres in a plane: the azimuthal equidistant projection.

use math::geometry::{Point, point};
use text::num;
use text::points::{EARTH_RADIUS, PointSet, Site};

/// Keeps every distance and bearing from its centre. Places are (longitude, latitude), in degrees.
#[derive(Debug, Clone, Copy)]
pub struct Projection {
    centre: Point,
}

impl Projection {
    /// Turns the sites of a geographic set into kilometres, and says so.
    pub fn apply(set: &mut PointSet, warnings: &mut Vec<String>) -> Option<Self> {
        if !set.geographic {
            return None;
        } else if let Some(site) = set.sites.iter().find(|site| !site.is_on_globe()) {
            let line = site.line();
            warnings.push(format!(
                "Line {line} is no latitude and longitude, so all are taken as x and y in a plane."
            ));
            return None;
        }
        let projection = Self::around(&set.sites);
        set.sites.iter_mut().for_each(|site| site.at = projection.to_kilometres(site.at));
        // Across the line of sight from the centre, lengths grow by this factor.
        let angle = set.sites.iter().map(|site| site.at.length()).fold(1.0, f64::max) / EARTH_RADIUS;
        let percent = (1e4 * (angle / angle.sin() - 1.0)).ceil() / 100.0;
        let Point { x, y } = projection.centre;
        warnings.push(format!(
            "The degrees were projected to kilometres east and north of latitude {}, longitude {}. \
             That stretches no length by more than {}%.",
            num(y),
            num(x),
            num(percent)
        ));
        Some(projection)
    }

    /// The centre is rounded to whole degrees, so that most edits leave it where it is.
    fn around(sites: &[Site]) -> Self {
        let mut equatorial = Point::default();
        let mut polar = 0.0;
        for site in sites {
            let latitude = Point::polar(site.at.y.to_radians());
            equatorial = equatorial + Point::polar(site.at.x.to_radians()) * latitude.x;
            polar += latitude.y;
        }
        let [x, y] = [equatorial.y.atan2(equatorial.x), f64::atan2(polar, equatorial.length())];
        Self { centre: point(x.to_degrees().round(), y.to_degrees().round()) }
    }

    fn to_kilometres(self, place: Point) -> Point {
        let [from, to, turn] = [self.centre.y, place.y, place.x - self.centre.x].map(f64::to_radians);
        let heading =
            point(to.cos() * turn.sin(), from.cos() * to.sin() - from.sin() * to.cos() * turn.cos());
        let angle = heading.length().atan2(from.sin() * to.sin() + from.cos() * to.cos() * turn.cos());
        Point::polar(heading.y.atan2(heading.x)) * (EARTH_RADIUS * angle)
    }

    pub fn to_degrees(self, at: Point) -> Point {
        let from = self.centre.y.to_radians();
        let angle = at.length() / EARTH_RADIUS;
        let heading = at.unit() * angle.sin();
        let ahead = from.cos() * angle.cos() - from.sin() * heading.y;
        let polar = from.sin() * angle.cos() + from.cos() * heading.y;
        let longitude = self.centre.x + heading.x.atan2(ahead).to_degrees();
        point((longitude + 180.0).rem_euclid(360.0) - 180.0, polar.atan2(ahead.hypot(heading.x)).to_degrees())
    }
}

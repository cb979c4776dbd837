//! Moves, adds and removes a point in a file's own text, keeping its comments, names and other instances.

use math::geometry::Point;

use super::{Blank, Layout, PointSet, Site};
use crate::plain;
use crate::splice::{Span, Splice, line_around};

/// Each takes the `text` that the set was read from, and returns the new text.
impl PointSet {
    pub fn moved(&self, text: &str, site: usize, to: Point) -> String {
        let mut splice = Splice::new(text);
        splice.replace(&self.sites[site].x, &self.style.number(to.x));
        splice.replace(&self.sites[site].y, &self.style.number(to.y));
        splice.finish()
    }

    /// A table without weights gains a column of them. `None` if the format has no place for one.
    pub fn reweighted(&self, text: &str, site: usize, weight: f64) -> Option<String> {
        let mut splice = Splice::new(text);
        match &self.sites[site].weight_span {
            Some(span) => splice.replace(span, &self.style.number(weight)),
            None => {
                let cell = |other: usize| self.style.number(if other == site { weight } else { 1.0 });
                self.add_column(&mut splice, "weight", &cell)?;
            }
        }
        Some(splice.finish())
    }

    pub fn removed(&self, text: &str, site: usize) -> String {
        self.without(text, Splice::new(text), site..site + 1)
    }

    /// As [`Self::removed`], but a table without names gains a column of them, so that the others keep theirs.
    pub fn removed_keeping_names(&self, text: &str, site: usize, name: &dyn Fn(usize) -> String) -> String {
        let mut splice = Splice::new(text);
        if self.sites.iter().all(|site| site.label.is_none()) {
            // Without a header, a third number would be a weight or an error.
            if matches!(self.layout, Layout::Table { header: None, .. }) && name(0).parse::<u64>().is_ok() {
                let top = self.announced.as_ref().unwrap_or(&self.sites[0].x);
                splice.insert_line_above(
                    top.start,
                    &["x", "y", "name"].join(&self.style.separator.to_string()),
                );
            }
            self.add_column(&mut splice, "name", name);
        } else {
            for (other, blank) in self.sites.iter().enumerate().filter(|(_, site)| site.label().is_none()) {
                blank.label.iter().for_each(|span| splice.replace(span, &name(other)));
            }
        }
        self.without(text, splice, site..site + 1)
    }

    pub fn cleared(&self, text: &str) -> String {
        if matches!(self.layout, Layout::GeoJson) {
            return "{\"type\": \"FeatureCollection\", \"features\": []}\n".into();
        }
        self.without(text, Splice::new(text), 0..self.sites.len())
    }

    fn without(&self, text: &str, mut splice: Splice, gone: Span) -> String {
        let left = self.sites.len() - gone.len();
        for site in &self.sites[gone] {
            match (&self.layout, &site.item) {
                (Layout::GeoJson, Some(item)) => splice.remove_item(item),
                (Layout::GeoJson, None) => return self.cleared(text),
                _ => splice.remove_line(site.x.start),
            }
        }
        // Numbers with a gap no longer show that they count the rows.
        if let Layout::Table { missing_heading: Some(at), .. } = self.layout {
            splice.insert(at, &format!("id{}", self.style.separator));
        }
        self.announce(&mut splice, left);
        let text = splice.finish();
        // Titles and unknown headings are not an instance on their own, so they become comments.
        let is_empty =
            || super::read(&text, false, &mut Vec::new()).is_ok_and(|sets| sets[0].sites.is_empty());
        if left == 0 && matches!(self.layout, Layout::Table { .. }) && !is_empty() {
            let mark = |line: &str| if line.starts_with('#') || line.is_empty() { "" } else { "# " };
            return text.lines().flat_map(|line| [mark(line), line, "\n"]).collect();
        }
        text
    }

    /// The new point is written like the last one. A lone GeoJSON point, which is in no list, gets no other.
    pub fn added(&self, text: &str, at: Point) -> String {
        let mut splice = Splice::new(text);
        let is_json = matches!(self.layout, Layout::GeoJson);
        match self.sites.last() {
            Some(last) if is_json => {
                if let Some(item) = &last.item {
                    splice.insert(item.end, &format!(", {}", self.copy(text, item, last, at)));
                }
            }
            Some(last) => {
                let mut model = line_around(text, last.x.start);
                let end = last.end.at.max(last.y.end);
                model.end = text[end..model.end].find('#').map_or(model.end, |comment| end + comment);
                splice.insert_line_below(last.x.start, self.copy(text, &model, last, at).trim_end());
            }
            None => {
                let bare = Blank { after: text.len(), pattern: "{x} {y}".into() };
                let Blank { after, pattern } = self.opening.as_ref().unwrap_or(&bare);
                let first = pattern.replace("{x}", &plain(at.x)).replace("{y}", &plain(at.y));
                if is_json { splice.insert(*after, &first) } else { splice.insert_line_below(*after, &first) }
            }
        }
        self.announce(&mut splice, self.sites.len() + 1);
        splice.finish()
    }

    /// The text of `site`, which stands in `model`, with a new place and name.
    fn copy(&self, text: &str, model: &Span, site: &Site, at: Point) -> String {
        let mut copy = Splice::new(&text[model.clone()]);
        let mut replace = |span: &Span, new: &str| {
            if model.start <= span.start && span.end <= model.end {
                copy.replace(&(span.start - model.start..span.end - model.start), new);
            }
        };
        replace(&site.x, &self.style.number(at.x));
        replace(&site.y, &self.style.number(at.y));
        if let Some(span) = &site.label {
            let quote = if matches!(self.layout, Layout::GeoJson) { "\"" } else { "" };
            replace(span, &format!("{quote}{}{quote}", self.unused_label()));
        }
        if let Layout::Table { spare, .. } = &self.layout {
            spare.iter().for_each(|span| replace(span, if self.style.separator == ' ' { "-" } else { "" }));
        }
        copy.finish()
    }

    /// The next number or letter if the points have those, and otherwise a name such as P7.
    fn unused_label(&self) -> String {
        let is_free = |name: &String| self.sites.iter().all(|site| site.name != *name);
        if let Some(largest) = self.sites.iter().filter_map(|site| site.number).max() {
            return largest.saturating_add(1).to_string();
        }
        let last = self.sites.iter().map(|site| site.name.as_str()).max().unwrap_or_default();
        let are_letters = self.sites.iter().all(|site| site.name.len() == 1);
        let letters = ('A'..='Z').map(String::from).filter(|letter| are_letters && letter.as_str() > last);
        letters.chain((self.sites.len() + 1..).map(|n| format!("P{n}"))).find(is_free).unwrap_or_default()
    }

    fn announce(&self, splice: &mut Splice, total: usize) {
        self.announced.iter().for_each(|span| splice.replace(span, &total.to_string()));
    }

    /// `None` unless the file is a table.
    fn add_column(&self, splice: &mut Splice, heading: &str, cell: &dyn Fn(usize) -> String) -> Option<()> {
        let Layout::Table { header, width, .. } = self.layout else { return None };
        let cells = self.sites.iter().enumerate().map(|(index, site)| (site.end, cell(index)));
        for (end, cell) in header.map(|end| (end, heading.into())).into_iter().chain(cells) {
            splice.insert(end.at, &self.style.appended(end.cells, width, &cell));
        }
        Some(())
    }
}

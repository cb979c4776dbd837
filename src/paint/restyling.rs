//! A host page's own colours and typeface, in place of the theme's.

use scene::Role;

use super::theme::{Colour, Theme};

/// The values are CSS, which the canvas reads by itself.
#[derive(Debug, Clone, Default)]
pub struct Restyling {
    /// Each with the theme's colour that it replaces.
    colours: Vec<(String, String)>,
    pub(super) font: Option<String>,
}

impl Restyling {
    /// `name` is that of a custom property, without `--optiscope-`. One that means nothing on the canvas is passed over.
    pub fn set(&mut self, theme: Theme, name: &str, value: &str) {
        let role = match name {
            "font" => return self.font = Some(value.into()),
            "background" => Role::Paper,
            "text" => Role::Ink,
            "muted" => Role::Muted,
            "grid" => Role::Grid,
            "region" => Role::Region,
            "focus" => Role::Focus,
            "good" => Role::Good,
            "bad" => Role::Bad,
            _ => match name.strip_prefix("series-").and_then(|number| number.parse::<usize>().ok()) {
                Some(number @ 1..=8) => Role::Series(number - 1),
                _ => return,
            },
        };
        let stock = [theme.colour(role), theme.text_colour(role)];
        self.colours.extend(stock.map(|colour| (colour.to_string(), value.into())));
    }

    /// `stock` is one of the theme's colours, as it is displayed.
    pub fn replaced(&self, stock: String) -> String {
        self.colours.iter().find(|(own, _)| *own == stock).map_or(stock, |(_, colour)| colour.clone())
    }

    pub(super) fn css(&self, colour: Colour) -> String {
        self.replaced(colour.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Colours are replaced by their values, so two roles must never share one.
    #[test]
    fn each_property_changes_its_own_role_alone() {
        let named = [
            Role::Paper,
            Role::Ink,
            Role::Muted,
            Role::Grid,
            Role::Region,
            Role::Focus,
            Role::Good,
            Role::Bad,
        ];
        let roles: Vec<Role> = named.into_iter().chain((0..8).map(Role::Series)).collect();
        let names = "background text muted grid region focus good bad".split(' ').map(String::from);
        for (place, name) in names.chain((1..=8).map(|number| format!("series-{number}"))).enumerate() {
            for theme in [Theme::Light, Theme::Dark] {
                let mut restyling = Restyling::default();
                restyling.set(theme, &name, "tan");
                let changed =
                    (0..roles.len()).filter(|&other| restyling.css(theme.colour(roles[other])) == "tan");
                assert_eq!(changed.collect::<Vec<_>>(), [place], "{name}");
            }
        }
    }
}

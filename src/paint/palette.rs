//! The colours by name, for a format in which an author can change them, and their variants for print.

use scene::Role;

use super::theme::{Colour, Theme, ramp};

/// On screen the series are about equally light, so that none stands out, and so are good and bad. In grey they must not
/// be. Muted is darker, because type for print is thin.
const IN_PRINT: [(Role, u32); 6] = [
    (Role::Series(0), 0x005c99),
    (Role::Series(1), 0xee7f22),
    (Role::Series(2), 0x00a377),
    (Role::Good, 0x3db58a),
    (Role::Bad, 0xbd2a1c),
    (Role::Muted, 0x505a6e),
];

struct Ramp {
    name: &'static str,
    role: fn(f64) -> Role,
    /// As many stops as it has on screen.
    in_print: &'static [Colour],
}

/// In print, heat darkens as it rises, and shade stays lighter than any line that is drawn on it.
const RAMPS: [Ramp; 2] = [
    Ramp {
        name: "Heat",
        role: Role::Heat,
        in_print: &[
            Colour::hex(0xb9cde8),
            Colour::hex(0xb48ad0),
            Colour::hex(0xd94a73),
            Colour::hex(0x8f4200),
        ],
    },
    Ramp {
        name: "Shade",
        role: Role::Shade,
        in_print: &[Colour::hex(0xffffff), Colour::hex(0xd5e7f4), Colour::hex(0xa0c4e4)],
    },
];

impl Ramp {
    /// The value from 0 to 1 that has this colour on screen, if any has.
    fn value_of(&self, colour: Colour) -> Option<f64> {
        /// Between two of this many values, no channel changes by more than 1.
        const SAMPLES: u16 = 400;
        let matches = |&value: &f64| {
            let own = Theme::Light.colour((self.role)(value));
            (0..3).all(|channel| own.rgb[channel].abs_diff(colour.rgb[channel]) <= 1)
        };
        (0..=SAMPLES).map(|sample| f64::from(sample) / f64::from(SAMPLES)).find(matches)
    }
}

/// A theme's colour as a clean figure has it. The dark theme is for screens, and stays as it is.
pub(super) fn printed(theme: Theme, colour: Colour) -> Colour {
    if theme == Theme::Dark {
        return colour;
    }
    let of_role = IN_PRINT.iter().find(|(role, _)| theme.colour(*role).rgb == colour.rgb);
    let of_ramp = || RAMPS.iter().find_map(|scale| Some(ramp(scale.in_print, scale.value_of(colour)?)));
    of_role.map(|&(_, hex)| Colour::hex(hex)).or_else(of_ramp).map_or(colour, |own| own.faded(colour.alpha))
}

/// The same for text, which is never made lighter.
pub(super) fn printed_text(theme: Theme, colour: Colour) -> Colour {
    let lightness = |colour: Colour| colour.rgb.map(u32::from).iter().sum::<u32>();
    Some(printed(theme, colour)).filter(|&own| lightness(own) < lightness(colour)).unwrap_or(colour)
}

#[derive(Debug, Clone, PartialEq)]
pub struct Swatch {
    /// Such as "Ink" or "Series2".
    pub name: String,
    pub rgb: [u8; 3],
}

pub struct Palette {
    /// Every colour that a role has, other than those of the ramps.
    pub swatches: Vec<Swatch>,
    /// The stops of each ramp. Any other colour of a figure lies between two neighbours.
    pub ramps: [Vec<Swatch>; 2],
}

impl Palette {
    pub(super) fn new(theme: Theme, clean: bool) -> Self {
        let fixed = [
            ("Ink", Role::Ink),
            ("Muted", Role::Muted),
            ("Ghost", Role::Ghost),
            ("Grid", Role::Grid),
            ("Paper", Role::Paper),
            ("Region", Role::Region),
            ("Focus", Role::Focus),
            ("Good", Role::Good),
            ("Bad", Role::Bad),
        ];
        let series = (0..8).map(|n| (format!("Series{}", n + 1), Role::Series(n)));
        let mut swatches = Vec::new();
        for (name, role) in fixed.into_iter().map(|(name, role)| (name.to_owned(), role)).chain(series) {
            let (own, of_text) = (theme.colour(role), theme.text_colour(role));
            let [rgb, text_rgb] =
                if clean { [printed(theme, own), printed_text(theme, of_text)] } else { [own, of_text] }
                    .map(|colour| colour.rgb);
            swatches.push(Swatch { name: name.clone(), rgb });
            swatches.extend((text_rgb != rgb).then(|| Swatch { name: name + "Text", rgb: text_rgb }));
        }
        let stops = |Ramp { name, role, in_print }: Ramp| {
            let stop = |(place, &of_print): (usize, &Colour)| {
                let on_screen = theme.colour(role(place as f64 / (in_print.len() - 1) as f64));
                let colour = if clean && theme == Theme::Light { of_print } else { on_screen };
                Swatch { name: format!("{name}{}", place + 1), rgb: colour.rgb }
            };
            in_print.iter().enumerate().map(stop).collect()
        };
        Self { swatches, ramps: RAMPS.map(stops) }
    }
}

//! The colours of roles. The series follow Okabe and Ito's palette, which survives colour blindness.

use std::fmt;

use scene::Role;
use serde::Deserialize;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

impl Colour {
    pub(super) const fn hex(hex: u32) -> Self {
        let [_, r, g, b] = hex.to_be_bytes();
        Self { rgb: [r, g, b], alpha: 1.0 }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { alpha: self.alpha * opacity, ..self }
    }
}

/// As `#rrggbb`. Surfaces apply the alpha separately.
impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [r, g, b] = self.rgb;
        write!(f, "#{r:02x}{g:02x}{b:02x}")
    }
}

const LIGHT_SERIES: [u32; 8] =
    [0x0072b2, 0xd55e00, 0x009e73, 0xb8589a, 0xc48400, 0x3a9fd9, 0x7a68c9, 0x8a7f1c];
const DARK_SERIES: [u32; 8] =
    [0x56b4e9, 0xff8f45, 0x35c99c, 0xe69ac8, 0xf0b840, 0x9fd8f7, 0xab9df2, 0xe0d860];

impl Theme {
    /// As [`Self::colour`], except where that is too pale to read.
    pub(super) fn text_colour(self, role: Role) -> Colour {
        if (self, role) == (Self::Light, Role::Focus) { Colour::hex(0x9c6500) } else { self.colour(role) }
    }

    pub(super) fn colour(self, role: Role) -> Colour {
        let pick = |light, dark| Colour::hex(if self == Self::Light { light } else { dark });
        match role {
            Role::Ink => pick(0x27324a, 0xdde4f0),
            Role::Muted => pick(0x626d82, 0x9aa6bb),
            Role::Ghost => pick(0xaeb7c7, 0x566178),
            Role::Grid => pick(0xebeef3, 0x212938),
            Role::Paper => pick(0xffffff, 0x12171f),
            Role::Region => pick(0x3d95c9, 0x56a4d9),
            Role::Focus => pick(0xe69f00, 0xffc53d),
            Role::Good => pick(0x00875f, 0x35c99b),
            Role::Bad => pick(0xcf3a2b, 0xff7566),
            Role::Series(n) => pick(LIGHT_SERIES[n % 8], DARK_SERIES[n % 8]),
            Role::Heat(t) => ramp(
                &[
                    pick(0xa9c0e0, 0x4a6591),
                    pick(0xb48ad0, 0x9a6cc2),
                    pick(0xec6f91, 0xec6f91),
                    pick(0xf7a028, 0xffc53d),
                ],
                t,
            ),
            Role::Shade(t) => {
                ramp(&[pick(0xffffff, 0x12171f), pick(0xc3dcef, 0x1f3d5c), pick(0x6a9fd0, 0x3f76ab)], t)
            }
        }
    }
}

pub(super) fn ramp(stops: &[Colour], t: f64) -> Colour {
    let position = t.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
    let index = (position as usize).min(stops.len() - 2);
    let share = position - index as f64;
    let mix = |i: usize| {
        f64::from(stops[index].rgb[i]) * (1.0 - share) + f64::from(stops[index + 1].rgb[i]) * share
    };
    Colour { rgb: [0, 1, 2].map(|i| mix(i).round() as u8), alpha: 1.0 }
}

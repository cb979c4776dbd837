//! The colours of a picture as xcolor's names, and mixtures of them.

use paint::{Colour, Palette, Swatch};

pub struct Colours {
    palette: Palette,
    used: Vec<Swatch>,
}

impl Colours {
    pub fn new(palette: Palette) -> Self {
        Self { palette, used: Vec::new() }
    }

    /// Such as "optiInk", or "optiHeat2!40!optiHeat1".
    pub fn name(&mut self, colour: Colour) -> String {
        if let Some(swatch) = self.palette.swatches.iter().find(|swatch| swatch.rgb == colour.rgb).cloned() {
            return self.using(swatch);
        }
        let error = |(stops, percent): &(&[Swatch], i32)| {
            let mixed = |i: usize| {
                i32::from(stops[0].rgb[i]) * (100 - percent) + i32::from(stops[1].rgb[i]) * percent
            };
            (0..3).map(|i| (mixed(i) - 100 * i32::from(colour.rgb[i])).abs()).sum::<i32>()
        };
        let stretches = self.palette.ramps.iter().flat_map(|ramp| ramp.windows(2));
        let mixtures = stretches.flat_map(|stops| (0..=100).map(move |percent| (stops, percent)));
        let Some((stops, percent)) = mixtures.min_by_key(error) else { return "black".into() };
        let [low, high] = [stops[0].clone(), stops[1].clone()];
        format!("{}!{percent}!{}", self.using(high), self.using(low))
    }

    fn using(&mut self, swatch: Swatch) -> String {
        let name = format!("opti{}", swatch.name);
        if !self.used.contains(&swatch) {
            self.used.push(swatch);
        }
        name
    }

    /// Defines the names that were used, unless the document has done so.
    pub fn definitions(&self) -> String {
        let definition = |Swatch { name, rgb: [r, g, b] }: &Swatch| {
            format!("\\providecolor{{opti{name}}}{{HTML}}{{{r:02X}{g:02X}{b:02X}}}%\n")
        };
        self.used.iter().map(definition).collect()
    }
}

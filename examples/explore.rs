//! Solves an instance natively, and draws it if asked. It is the quickest way to look at a picture under work.
//!
//! ```text
//! cargo run --example explore -- problem=lp preset=pentagon method=simplex step=2 out=step.svg
//! cargo run --example explore -- file=diet.lp rule=bland
//! ```
//!
//! It also takes `compare`, `width`, `height`, `theme=dark`, `clean=true` and `claims=false`. Any other key sets a
//! parameter. A file that ends in `.tex` gets TikZ.

use std::error::Error;
use std::time::Instant;

use optiscope::{Drawing, Format, Request, Theme};

fn main() -> Result<(), Box<dyn Error>> {
    let (mut request, mut drawing, mut out) = (Request::default(), Drawing::default(), None);
    for argument in std::env::args().skip(1) {
        let (key, value) = argument.split_once('=').ok_or("Arguments look like key=value.")?;
        match key {
            "problem" => request.problem = Some(value.into()),
            "preset" => request.preset = Some(value.into()),
            "file" => request.text = Some(std::fs::read_to_string(value)?),
            "method" => request.method = Some(value.into()),
            "compare" => request.compare = Some(value.split(',').map(Into::into).collect()),
            "claims" => request.claims = Some(value.parse()?),
            "step" => drawing.step = Some(value.parse()?),
            "width" => drawing.width = value.parse()?,
            "height" => drawing.height = value.parse()?,
            "theme" => drawing.theme = if value == "dark" { Theme::Dark } else { Theme::Light },
            "clean" => drawing.clean = value.parse()?,
            "out" => out = Some(value.to_owned()),
            _ => drop(request.set.insert(key.into(), value.into())),
        }
    }

    if let Some(path) = out {
        drawing.format = if path.ends_with(".tex") { Format::Tikz } else { Format::Svg };
        return Ok(std::fs::write(path, optiscope::draw(&request, &drawing)?)?);
    }
    let start = Instant::now();
    let report = optiscope::solve(&request)?;
    let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
    println!("{}", serde_json::json!({ "milliseconds": milliseconds, "report": report }));
    Ok(())
}

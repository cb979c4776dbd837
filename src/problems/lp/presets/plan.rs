//! A production plan. Stock links each period to the next, which gives the matrix the shape of a staircase.

use engine::{Param, Settings};

pub const PERIODS: Param = Param::integer("periods", "Periods", 2, 500, 8).toolbar();
const PRODUCTS: usize = 4;

pub fn plan(settings: &Settings) -> String {
    let (mut random, mut cost, mut rows) = (settings.random(), String::new(), String::new());
    for period in 1..=settings.integer(&PERIODS) {
        let mut hours = String::new();
        for product in 1..=PRODUCTS {
            let [make, keep] = ["make", "keep"].map(|verb| format!("{verb}{product}_{period}"));
            let kept = if period > 1 { format!(" + keep{product}_{}", period - 1) } else { String::new() };
            cost += &format!("  + {} {make} + {keep}\n", 5 + random.below(8));
            rows +=
                &format!("  demand{product}_{period}: {make}{kept} - {keep} = {}\n", 5 + random.below(16));
            hours += &format!(" + {product} {make}");
        }
        rows += &format!("  hours{period}:{hours} <= {}\n", 200 + random.below(40));
    }
    format!(
        "\\ Meet each period's demand from what is made or was kept.\nminimize\n{cost}subject to\n{rows}end\n"
    )
}

//! An economy as bars: its prices, its excess demands, and what each trader owns.

use math::geometry::point;
use math::vector::max_abs;
use scene::sketch::columns;
use scene::{Figure, Grip, Role};
use text::{num, subscript};

use crate::State;
use crate::economy::{Economy, prices};

const MAX_KNOBS: usize = 40;
const MAX_KEYS: usize = 6;

pub fn figure(economy: &Economy, state: Option<&State>, shows_prices: bool) -> Figure {
    let (traders, goods) = (economy.endowments.len(), economy.endowments[0].len());
    let names = |stem: &str| (1..=goods).map(|i| format!("{stem}{}", subscript(i))).collect::<Vec<_>>();
    let p = state.map(|state| prices(&state.x)).unwrap_or_default();
    let rounded = |values: &[f64]| values.iter().map(|value| (value * 1e3).round() / 1e3).collect::<Vec<_>>();
    let (excess, p) = (rounded(&economy.excess(&p)), rounded(&p));
    let reach = (0.02 * economy.supply()).max(max_abs(&excess));
    let price_bars = columns(&names("p"), &[(Role::Region, &p)], [0.0, max_abs(&p).max(0.5)]);
    let excess_bars = columns(&names("g"), &[(Role::Bad, &excess)], [-reach, reach]);

    let owned: Vec<(Role, &[f64])> =
        economy.endowments.iter().enumerate().map(|(j, row)| (Role::Series(j + 2), &row[..])).collect();
    let labels: Vec<String> = (1..=goods).map(|i| format!("good {i}")).collect();
    let mut stock = columns(&labels, &owned, [0.0, max_abs(&economy.endowments.concat())]);
    for (index, amount) in economy.endowments.concat().into_iter().enumerate().take(MAX_KNOBS) {
        let (j, i) = (index / goods, index % goods);
        let top = point(i as f64 + 0.1 + 0.8 * (j as f64 + 0.5) / traders as f64, amount);
        let label = format!("Trader {} owns {} of good {}", j + 1, num(amount), i + 1);
        stock.handle("endowment", index, Grip::Knob(top), label);
    }
    for (j, &(role, _)) in owned.iter().enumerate().filter(|_| traders <= MAX_KEYS) {
        stock.add_legend(format!("trader {}", j + 1), role).width(6.0);
    }
    let mut markets = vec![(1.0, excess_bars.titled("Excess demand: wanted, less owned").into())];
    markets.extend(shows_prices.then(|| (1.0, price_bars.titled("Prices").into())));
    Figure::down([(1.0, Figure::across(markets)), (1.0, stock.titled("What each trader owns").into())])
}

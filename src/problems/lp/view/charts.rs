//! Charts of the trajectory: its curvature, the growth of its Taylor terms, and its complementary pairs.

use engine::{RunView, View};
use math::geometry::{Point, point};
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::trails::known_path;
use crate::Lp;
use crate::state::{Detail, Station};

pub fn charts(lp: &Lp, view: &View<Lp>) -> Vec<Chart> {
    let Some(run) = view.focused() else { return Vec::new() };
    let visited: Vec<(usize, &Station)> =
        run.states().filter_map(|(step, state)| Some((step, state.station()?))).collect();
    let (Some((_, first)), Some((_, last))) = (visited.first(), visited.last()) else { return Vec::new() };

    // The exact curve where it is known; otherwise the run's own points stand in for it.
    let is_on_path = run.states().take(2).any(|(_, state)| matches!(state.detail, Detail::OnPath(..)));
    let exact =
        known_path(lp, view).filter(|_| is_on_path).map(|path| path.curve(lp.standard())).unwrap_or_default();
    let (high, low) = if first.r > last.r { (first.r, last.r) } else { (100.0 * first.r, first.r / 100.0) };
    let mut curve: Vec<&Station> = exact
        .iter()
        .map(|point| &point.station)
        .filter(|s| s.r <= 1.001 * high && s.r >= low / 1.2)
        .collect();
    if curve.is_empty() {
        curve = visited.iter().map(|&(_, station)| station).collect();
    }

    let against_r = |title: &str, scale| {
        let mut chart = Chart::new(title, Axis::new("r", Scale::Log).reversed(), Axis::new("", scale));
        chart.cursor = run.past().filter_map(|state| state.station()).last().map(|station| station.r);
        visited.iter().for_each(|&(step, station)| chart.stop(station.r, step));
        chart
    };
    let along = |value: &dyn Fn(&Station) -> f64| {
        curve.iter().map(|station| point(station.r, value(station))).collect::<Vec<Point>>()
    };

    let mut curvature = against_r("Curvature along the path", Scale::Linear);
    curvature
        .curve(
            CurveKind::Area,
            "w; its area is the integral I",
            run.role,
            along(&|station| station.curvature),
        )
        .until = curvature.cursor;
    if (2..80).contains(&visited.len()) && first.r > last.r {
        curvature.curve(
            CurveKind::Ticks,
            "steps",
            Role::Ink,
            visited.iter().map(|(_, station)| point(station.r, 0.0)).collect(),
        );
    }

    let mut pairs = against_r("Complementary pairs", Scale::Log);
    let [x_name, s_name] = if lp.standard().walls().is_some() {
        ["multipliers x", "slacks s"]
    } else {
        ["values x", "reduced costs s"]
    };
    for pair in 0..first.x.len() {
        let label = |name| if pair == 0 { name } else { "" };
        pairs.curve(CurveKind::Line, label(x_name), Role::Series(2), along(&|station| station.x[pair]));
        pairs.curve(CurveKind::Dashed, label(s_name), Role::Series(3), along(&|station| station.s[pair]));
    }

    let mut charts = vec![curvature, pairs];
    if let Some(growth) = growth_chart(run) {
        charts.insert(usize::from(run.id() != "taylor-expansion"), growth);
    }
    charts
}

fn growth_chart(run: &RunView<Lp>) -> Option<Chart> {
    let expansions = run
        .past()
        .filter_map(|state| if let Detail::OnPath(_, taylor) = &state.detail { Some(taylor) } else { None });
    let growth = &expansions.last().filter(|taylor| !taylor.growth.is_empty())?.growth;
    let orders = || growth.iter().zip(1..).map(|(term, order)| (f64::from(order), term));
    let sizes: Vec<Point> = orders().map(|(order, term)| point(order, term.size)).collect();
    let mut chart = Chart::new(
        "Taylor terms and their bound",
        Axis::new("order k", Scale::Count),
        Axis::new("", Scale::Log),
    );
    chart.curve(
        CurveKind::Dashed,
        "bound vₖ",
        Role::Muted,
        orders().map(|(order, term)| point(order, term.bound)).collect(),
    );
    chart.curve(CurveKind::Line, "size |σₖ|", run.role, sizes.clone());
    chart.curve(CurveKind::Dots, "", run.role, sizes);
    Some(chart)
}

//! Charts of the trajectory: its curvature, the growth of its Taylor terms, and its complementary pairs.

use engine::{RunView, View};
use math::geometry::{Point, point};
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::trails::known_path;
use crate::Lp;
use crate::state::{Detail, PathPoint};

pub fn charts(lp: &Lp, view: &View<Lp>) -> Vec<Chart> {
    let Some(run) = view.focused() else { return Vec::new() };
    let visited: Vec<(usize, &PathPoint)> =
        run.states().filter_map(|(step, state)| Some((step, state.path_point()?))).collect();
    let (Some((_, first)), Some((_, last))) = (visited.first(), visited.last()) else { return Vec::new() };

    // The exact curve where it is known; otherwise the run's own points stand in for it.
    let is_on_path = run.states().take(2).any(|(_, state)| matches!(state.detail, Detail::OnPath(..)));
    let exact =
        known_path(lp, view).filter(|_| is_on_path).map(|path| path.curve(lp.standard())).unwrap_or_default();
    let (high, low) =
        if first.mu > last.mu { (first.mu, last.mu) } else { (100.0 * first.mu, first.mu / 100.0) };
    let mut curve: Vec<&PathPoint> = exact
        .iter()
        .map(|point| &point.path_point)
        .filter(|s| s.mu <= 1.001 * high && s.mu >= low / 1.2)
        .collect();
    if curve.is_empty() {
        curve = visited.iter().map(|&(_, path_point)| path_point).collect();
    }

    let against_mu = |title: &str, scale| {
        let mut chart =
            Chart::new(title, Axis::new("barrier μ", Scale::Log).reversed(), Axis::new("", scale));
        chart.cursor =
            run.past().filter_map(|state| state.path_point()).last().map(|path_point| path_point.mu);
        visited.iter().for_each(|&(step, path_point)| chart.stop(path_point.mu, step));
        chart
    };
    let along = |value: &dyn Fn(&PathPoint) -> f64| {
        curve.iter().map(|path_point| point(path_point.mu, value(path_point))).collect::<Vec<Point>>()
    };

    let mut curvature = against_mu("Curvature along the path", Scale::Linear);
    curvature
        .curve(
            CurveKind::Area,
            "curvature w, whose area is I",
            run.role,
            along(&|path_point| path_point.curvature),
        )
        .until = curvature.cursor;
    if (2..80).contains(&visited.len()) && first.mu > last.mu {
        curvature.curve(
            CurveKind::Ticks,
            "steps",
            Role::Ink,
            visited.iter().map(|(_, path_point)| point(path_point.mu, 0.0)).collect(),
        );
    }

    let mut pairs = against_mu("Slacks and dual values along the path", Scale::Log);
    for pair in 0..first.pairs.slacks.len() {
        let label = |name| if pair == 0 { name } else { "" };
        pairs.curve(
            CurveKind::Line,
            label("dual values λᵢ"),
            Role::Series(2),
            along(&|path_point| path_point.pairs.duals[pair]),
        );
        pairs.curve(
            CurveKind::Dashed,
            label("slacks sᵢ"),
            Role::Series(3),
            along(&|path_point| path_point.pairs.slacks[pair]),
        );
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
        Axis::new("order", Scale::Count),
        Axis::new("", Scale::Log),
    );
    chart.curve(
        CurveKind::Dashed,
        "bound",
        Role::Muted,
        orders().map(|(order, term)| point(order, term.bound)).collect(),
    );
    chart.curve(CurveKind::Line, "size of the term", run.role, sizes.clone());
    chart.curve(CurveKind::Dots, "", run.role, sizes);
    Some(chart)
}

//! The table of the dynamic program as a heat map, with its path.

use math::geometry::{Point, point, rect};
use scene::grid::Grid;
use scene::{Role, Scene};

use crate::formats::Strings;
use crate::state::Heat;

pub fn draw(strings: &Strings, heat: &Heat) -> Scene {
    let [x, y] = heat.strings.map(|string| &strings.list[string]);
    let grid = Grid::new(heat.kept[0].len(), heat.kept[1].len());
    let is_whole = grid.rows > x.len() && grid.columns > y.len();
    let mut scene = Scene::new(grid.bounds().including(point(-1.0, 1.0))).stretched();
    let [down, across] = heat.strings.map(|string| strings.name(string));
    scene.title = format!("{}: {down} down, {across} across", heat.title);
    let value = |row: usize, column: usize| heat.values.get(row * grid.columns + column).copied();
    let largest = f64::from(heat.values.iter().copied().fold(1, u32::max));
    grid.shade(&mut scene, &|row, column| Some(0.08 + 0.92 * f64::from(value(row, column)?) / largest));
    grid.rule(&mut scene);

    let scaled =
        |at: usize, length: usize, cells: usize| 0.5 + (at * (cells - 1)) as f64 / length.max(1) as f64;
    let place =
        |&[i, j]: &[usize; 2]| point(scaled(j, y.len(), grid.columns), -scaled(i, x.len(), grid.rows));
    let path: Vec<Point> = heat.path.iter().map(place).collect();
    if !is_whole {
        scene.line(path, Role::Focus).width(3.0);
        scene.title += &format!(" ({} by {} letters)", x.len(), y.len());
        return scene;
    }
    let cells = path.iter().map(|p| rect(p.x - 0.5, p.y - 0.5, p.x + 0.5, p.y + 0.5)).collect();
    scene.rects(cells, Role::Focus).fill(0.35).width(1.5).inset(1.0);
    // Short links across the borders leave the numbers clear.
    let links = path.windows(2).map(|pair| [0.38, 0.62].map(|t| pair[0].lerp(pair[1], t)));
    scene.segments(links.collect(), Role::Focus).width(2.5);
    grid.write(&mut scene, &|row, column| value(row, column).map(|value| value.to_string()));
    let heads = (x.iter().zip(1..).map(|(letter, row)| (letter, grid.row_head(row))))
        .chain(y.iter().zip(1..).map(|(letter, column)| (letter, grid.column_head(column))));
    for (&letter, cell) in heads {
        scene.text(cell, char::from(letter), Role::Ink).size(15.0).bold();
    }
    scene
}

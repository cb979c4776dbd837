//! The table of the dynamic program as a heat map, with its path.

use math::geometry::{Point, point};
use scene::grid::Grid;
use scene::{Role, Scene};
use text::rich::verbatim;

use crate::formats::Strings;
use crate::keys::{CELL, NEIGHBOUR, PATH, REFUSED, TABLE};
use crate::state::Heat;

pub fn draw(strings: &Strings, heat: &Heat) -> Scene {
    let [x, y] = heat.strings.map(|string| &strings.list[string]);
    let grid = Grid::new(heat.kept[0].len(), heat.kept[1].len());
    let is_whole = grid.rows > x.len() && grid.columns > y.len();
    let mut scene = Scene::new(grid.bounds().including(point(-1.0, 1.0))).stretched();
    let [down, across] = heat.strings.map(|string| strings.label(string));
    scene.title = format!("{}: {down} down, {across} across", heat.title);
    let value = |row: usize, column: usize| heat.values.get(row * grid.columns + column).copied();
    let largest = f64::from(heat.values.iter().copied().fold(1, u32::max));
    grid.shade(&mut scene, &|row, column| Some(0.08 + 0.6 * f64::from(value(row, column)?) / largest));
    grid.rule(&mut scene);

    let scaled =
        |at: usize, length: usize, cells: usize| 0.5 + (at * (cells - 1)) as f64 / length.max(1) as f64;
    let place =
        |&[i, j]: &[usize; 2]| point(scaled(j, y.len(), grid.columns), -scaled(i, x.len(), grid.rows));
    let path: Vec<Point> = heat.path.iter().map(place).collect();
    scene.rect(grid.bounds(), Role::Ghost).width(1.0).keyed(TABLE);
    scene.add_legend("best path", Role::Good).width(2.5).keyed(PATH);
    if !is_whole {
        scene.line(path, Role::Good).width(3.0).keyed(PATH);
        scene.title += &format!(" ({} by {} letters)", x.len(), y.len());
        return scene;
    }
    scene.line(path, Role::Good).width(9.0).opacity(0.3).keyed(PATH);
    if let Some([i, j]) = heat.current {
        if heat.shows_neighbours {
            scene
                .rects(
                    vec![grid.cell(i - 1, j - 1), grid.cell(i - 1, j), grid.cell(i, j - 1)],
                    Role::Series(3),
                )
                .fill(0.15)
                .inset(1.5);
            scene.key_items((0..3).map(|way| NEIGHBOUR.at(way)));
        }
        scene.rect(grid.cell(i, j), Role::Focus).fill(0.45).width(2.5).inset(1.0).keyed(CELL);
        if value(i, j).is_none() {
            scene.text(grid.cell(i, j), "?", Role::Ink).bold().keyed(CELL);
        }
        if let Some(neighbour) = heat.refused {
            let [from, to] = [neighbour, [i, j]].map(|cell| place(&cell));
            scene
                .rect(grid.cell(neighbour[0], neighbour[1]), Role::Bad)
                .dashed()
                .width(2.5)
                .inset(1.5)
                .keyed(REFUSED);
            scene.arrow(from.lerp(to, 0.25), from.lerp(to, 0.75), Role::Bad).width(3.0).keyed(REFUSED);
            scene.add_legend("your try", Role::Bad).dashed().keyed(REFUSED);
        }
    }
    grid.write(&mut scene, &|row, column| value(row, column).map(|value| value.to_string()));
    let heads = (x.iter().zip(1..).map(|(letter, row)| (letter, grid.row_head(row))))
        .chain(y.iter().zip(1..).map(|(letter, column)| (letter, grid.column_head(column))));
    for (&letter, cell) in heads {
        scene.text(cell, verbatim(char::from(letter)), Role::Ink).size(15.0).bold();
    }
    scene
}

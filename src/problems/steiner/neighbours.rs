//! Sparse graphs of nearby points, which spare the methods from looking at all pairs.

use full_trees::order::{ascending, left_to_right};
use math::geometry::{Point, point};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// The triangulation refuses coordinates smaller than this, unless they are 0.
const UNDERFLOW: f64 = 1e-40;

struct Vertex {
    at: Point2<f64>,
    index: usize,
}

impl HasPosition for Vertex {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        self.at
    }
}

/// The edges of the Delaunay triangulation, which include a Euclidean minimum spanning tree.
pub fn delaunay(points: &[Point]) -> Vec<[usize; 2]> {
    let (mut vertices, mut edges) = (Vec::<Vertex>::new(), Vec::new());
    let flushed = |value: f64| if value.abs() < UNDERFLOW { 0.0 } else { value };
    let points: Vec<Point> = points.iter().map(|at| point(flushed(at.x), flushed(at.y))).collect();
    for index in left_to_right(&points) {
        let at = Point2::new(points[index].x, points[index].y);
        match vertices.last() {
            Some(twin) if twin.at == at => edges.push([twin.index, index]),
            _ => vertices.push(Vertex { at, index }),
        }
    }
    // Loading fails only for coordinates that are huge, tiny or not numbers, and these are none of those.
    if let Ok(mesh) = DelaunayTriangulation::<Vertex>::bulk_load(vertices) {
        edges.extend(mesh.undirected_edges().map(|edge| edge.vertices().map(|end| end.data().index)));
    }
    edges
}

/// Each point with its nearest in four octants, which includes a rectilinear minimum spanning tree.
pub fn octants(points: &[Point]) -> Vec<[usize; 2]> {
    let views: [fn(&Point) -> Point; 4] =
        [|at| *at, |at| point(at.y, at.x), |at| point(-at.x, at.y), |at| point(at.y, -at.x)];
    let mut edges = Vec::new();
    for view in views {
        // The octant above a point holds those with a greater x and a greater y − x. The nearest has the least x + y.
        let points: Vec<Point> = points.iter().map(view).collect();
        let order = left_to_right(&points);
        let mut rank = vec![0; points.len()];
        let by_slant = ascending(&order.iter().map(|&i| points[i].y - points[i].x).collect::<Vec<_>>());
        by_slant.iter().rev().zip(1..).for_each(|(&i, place)| rank[order[i]] = place);
        // A Fenwick tree of the least x + y, with its point, up to each rank.
        let mut lowest = vec![(f64::INFINITY, 0); points.len() + 1];
        for &index in order.iter().rev() {
            let (mut nearest, mut cell) = ((f64::INFINITY, 0), rank[index]);
            while cell > 0 {
                nearest = if lowest[cell].0 < nearest.0 { lowest[cell] } else { nearest };
                cell &= cell - 1;
            }
            edges.extend(nearest.0.is_finite().then_some([index, nearest.1]));
            let sum = points[index].x + points[index].y;
            cell = rank[index];
            while cell < lowest.len() {
                lowest[cell] = if sum < lowest[cell].0 { (sum, index) } else { lowest[cell] };
                cell += 1 << cell.trailing_zeros();
            }
        }
    }
    edges
}

/// For each of `nodes` nodes, those that `edges` join it to.
pub fn lists(nodes: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = (0..nodes).map(|_| Vec::with_capacity(8)).collect();
    for &[a, b] in edges {
        lists[a].push(b);
        lists[b].push(a);
    }
    lists
}

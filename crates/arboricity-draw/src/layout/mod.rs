//! Places vertices so that distances on the page follow distances in the graph.
//!
//! Each component gets the points of least [`stress`], is given a [`turn`], and the components are set in rows. Only
//! arithmetic and square roots are used, so every platform gives the same points.

mod stress;
mod turn;

use fastrand::Rng;

pub type Point = [f64; 2];

/// The width over the height that rows of components aim for.
const ASPECT: f64 = 1.6;

/// How far a picture may depart from the points.
#[derive(Clone, Copy, PartialEq)]
pub enum Freedom {
    /// They may be stretched to fill the page, and nudged apart.
    Loose,
    /// The edges lie along the axes, and squares should stay squares.
    Aligned,
    /// They are the user's own.
    Fixed,
}

/// A point for each vertex, with no negative coordinate. The second axis points down.
pub struct Plan {
    pub points: Vec<Point>,
    pub freedom: Freedom,
}

/// Vertices in ascending order, and the edges between their places.
#[derive(Default)]
struct Component {
    members: Vec<usize>,
    edges: Vec<[usize; 2]>,
}

impl Plan {
    /// A layout for `n` vertices and these distinct `edges`.
    pub fn new(n: usize, edges: &[[usize; 2]]) -> Self {
        let (mut rng, mut freedom, mut placed) = (Rng::with_seed(1), Freedom::Loose, Vec::new());
        for Component { members, edges } in components(n, edges) {
            let mut points = stress::least(members.len(), &edges, &mut rng);
            if turn::to_axes(&mut points, &edges) && placed.is_empty() {
                freedom = Freedom::Aligned;
            }
            placed.push((members, against_axes(points)));
        }
        Self {
            points: in_rows(n, &placed),
            freedom,
        }
    }

    /// The user's finite `points`, whose second axis points up.
    pub fn given(points: Vec<Point>) -> Self {
        // Halved, their differences are finite too.
        let mut points = against_axes(points.iter().map(|[x, y]| [x / 2.0, -y / 2.0]).collect());
        let side = extent(&points)
            .into_iter()
            .fold(f64::MIN_POSITIVE, f64::max);
        let wanted = points.len() as f64;
        points
            .as_flattened_mut()
            .iter_mut()
            .for_each(|at| *at = *at / side * wanted);
        Self {
            points,
            freedom: Freedom::Fixed,
        }
    }
}

/// The largest first.
fn components(n: usize, edges: &[[usize; 2]]) -> Vec<Component> {
    let (neighbors, mut places) = (neighbors(n, edges), vec![None; n]);
    let mut components: Vec<Component> = Vec::new();
    for first in 0..n {
        let (mut members, mut stack) = (Vec::new(), vec![first]);
        while let Some(v) = stack.pop() {
            if places[v].is_none() {
                places[v] = Some(0);
                members.push(v);
                stack.extend(&neighbors[v]);
            }
        }
        members.sort_unstable();
        members
            .iter()
            .enumerate()
            .for_each(|(place, &v)| places[v] = Some(place));
        let later = |&u: &usize| {
            neighbors[u]
                .iter()
                .filter(move |&&v| u < v)
                .map(move |&v| [u, v])
        };
        let edges = members
            .iter()
            .flat_map(later)
            .map(|ends| ends.map(|end| places[end].unwrap_or(0)))
            .collect();
        components.extend((!members.is_empty()).then_some(Component { members, edges }));
    }
    components.sort_by_key(|component| std::cmp::Reverse(component.members.len()));
    components
}

fn neighbors(n: usize, edges: &[[usize; 2]]) -> Vec<Vec<usize>> {
    let mut neighbors = vec![Vec::new(); n];
    for &[u, v] in edges {
        neighbors[u].push(v);
        neighbors[v].push(u);
    }
    neighbors
}

/// The points of all `n` vertices, from the members and the points of each component.
fn in_rows(n: usize, components: &[(Vec<usize>, Vec<Point>)]) -> Vec<Point> {
    let largest = components
        .first()
        .map_or(0.0, |(_, points)| extent(points)[0]);
    let gap = (largest / (components.len() as f64).max(16.0)).max(1.0);
    let boxes: Vec<Point> = components
        .iter()
        .map(|(_, points)| extent(points).map(|side| side + gap))
        .collect();
    let area: f64 = boxes.iter().map(|[width, height]| width * height).sum();
    let row_width = (area * ASPECT).sqrt().max(largest + gap);
    let mut placed = vec![[0.0; 2]; n];
    let (mut x, mut y, mut row_height) = (0.0, 0.0, 0.0_f64);
    for ((members, points), [width, height]) in components.iter().zip(boxes) {
        if x > 0.0 && x + width > row_width {
            (x, y, row_height) = (0.0, y + row_height, 0.0);
        }
        for (&v, point) in members.iter().zip(points) {
            placed[v] = [x + point[0], y + point[1]];
        }
        x += width;
        row_height = row_height.max(height);
    }
    placed
}

/// The same points, moved until the least coordinate on each axis is 0.
fn against_axes(points: Vec<Point>) -> Vec<Point> {
    let low = [0, 1].map(|axis| points.iter().map(|p| p[axis]).fold(f64::INFINITY, f64::min));
    points
        .iter()
        .map(|p| [p[0] - low[0], p[1] - low[1]])
        .collect()
}

/// The largest coordinate on each axis.
pub fn extent(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).fold(0.0, f64::max))
}

/// The distance between two points.
pub fn apart(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}

/// The vector of length 1 that leads from one point toward another, or any such if they coincide.
pub fn direction(from: Point, to: Point) -> Point {
    match apart(from, to) {
        length if length > 1e-9 => [0, 1].map(|axis| (to[axis] - from[axis]) / length),
        _ => [0.8, 0.6],
    }
}

/// Moves two points the fraction `share` of the way to being `wanted` apart.
pub fn relax(points: &mut [Point], [i, j]: [usize; 2], wanted: f64, share: f64) {
    let excess = share * (apart(points[i], points[j]) - wanted) / 2.0;
    for (axis, part) in direction(points[j], points[i]).into_iter().enumerate() {
        points[i][axis] -= excess * part;
        points[j][axis] += excess * part;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_straight_and_horizontal() {
        let points = Plan::new(12, &(1..12).map(|v| [v - 1, v]).collect::<Vec<_>>()).points;
        let [width, height] = extent(&points);
        assert!(height < width / 15.0, "{width} by {height}");
        assert!(points.is_sorted_by(|a, b| a[0] < b[0]) || points.is_sorted_by(|a, b| a[0] > b[0]));
    }

    #[test]
    fn components_and_lone_vertices_do_not_overlap() {
        let points = Plan::new(10, &[[0, 1], [1, 2], [0, 2], [3, 4], [5, 6]]).points;
        assert!(
            (0..10).all(|i| (0..i).all(|j| apart(points[i], points[j]) > 0.9)),
            "{points:?}"
        );
    }

    #[test]
    fn the_edges_of_a_grid_lie_along_the_axes() {
        for [rows, columns] in [[2, 2], [3, 3], [6, 6], [12, 12], [9, 4], [40, 30]] {
            let n = rows * columns;
            let right = (0..n)
                .filter(|v| (v + 1) % columns != 0)
                .map(|v| [v, v + 1]);
            let edges: Vec<_> = right
                .chain((columns..n).map(|v| [v - columns, v]))
                .collect();
            let points = Plan::new(n, &edges).points;
            let slants = edges
                .iter()
                .map(|&[u, v]| direction(points[u], points[v]))
                .map(|[x, y]| x.abs().min(y.abs()));
            let (slant, [width, height]) =
                (slants.sum::<f64>() / edges.len() as f64, extent(&points));
            assert!(
                slant < 0.07 && width >= height,
                "{rows} by {columns}: {slant}, {width} by {height}"
            );
        }
    }
}

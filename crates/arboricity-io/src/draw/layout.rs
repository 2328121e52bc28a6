//! Places vertices so that distances on the page follow distances in the graph.
//!
//! Each component's stress is minimised by stochastic gradient descent (Zheng, Pawar and Goodman),
//! from a few seeded starts. An edge between vertices with different neighbourhoods is longer, which
//! opens up hubs. Components are then turned to lie flat and set in rows. Only arithmetic and square
//! roots are used, so every platform gives the same points. O(n³) time, O(n²) memory.

use fastrand::Rng;

pub type Point = [f64; 2];

/// The step size falls over 2^`HALVINGS` passes, so that its ratio is a repeated square root.
const HALVINGS: u32 = 6;
/// Small components get more starts: about this many vertex pairs in all.
const PAIR_BUDGET: usize = 60_000;
/// The width over the height that rows of components aim for.
const ASPECT: f64 = 1.6;

/// A point for each of `n` vertices, with no negative coordinate. `edges` are distinct.
pub fn layout(n: usize, edges: &[[usize; 2]]) -> Vec<Point> {
    let distance = distances(n, edges);
    let mut rng = Rng::with_seed(1);
    let mut components: Vec<(Vec<usize>, Vec<Point>)> = Vec::new();
    for (first, row) in distance.iter().enumerate() {
        let members: Vec<usize> = (0..n).filter(|&v| row[v].is_finite()).collect();
        if members[0] == first {
            let points = lay_flat(least_stress(&members, &distance, &mut rng));
            components.push((members, points));
        }
    }
    components.sort_by_key(|(members, _)| std::cmp::Reverse(members.len()));

    let largest = components
        .first()
        .map_or(0.0, |(_, points)| extent(points)[0]);
    let gap = (largest / 16.0).max(1.0);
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

/// The largest coordinate on each axis.
pub fn extent(points: &[Point]) -> Point {
    [0, 1].map(|axis| points.iter().map(|point| point[axis]).fold(0.0, f64::max))
}

/// The distance between two points.
pub fn apart(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}

/// Shortest paths between all pairs, by Floyd and Warshall; infinite between components.
fn distances(n: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut adjacent = vec![vec![false; n]; n];
    let mut distance = vec![vec![f64::INFINITY; n]; n];
    for &[u, v] in edges {
        (adjacent[u][v], adjacent[v][u]) = (true, true);
    }
    for &[u, v] in edges {
        let unshared = adjacent[u]
            .iter()
            .zip(&adjacent[v])
            .filter(|(a, b)| a != b)
            .count();
        let length = (unshared as f64).sqrt().sqrt();
        (distance[u][v], distance[v][u]) = (length, length);
    }
    for via in 0..n {
        distance[via][via] = 0.0;
        let onward = distance[via].clone();
        for row in distance.iter_mut().filter(|row| row[via].is_finite()) {
            let there = row[via];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(direct, rest)| *direct = direct.min(there + rest));
        }
    }
    distance
}

/// The best of several descents for one component.
fn least_stress(members: &[usize], distance: &[Vec<f64>], rng: &mut Rng) -> Vec<Point> {
    let ends = (0..members.len()).flat_map(|i| (0..i).map(move |j| [i, j]));
    let mut pairs: Vec<_> = ends
        .map(|[i, j]| ([i, j], distance[members[i]][members[j]]))
        .collect();
    let diameter = pairs.iter().map(|pair| pair.1).fold(1.0, f64::max);
    let (first_step, last_step) = (diameter * diameter, 0.01);
    let decay = (0..HALVINGS).fold(last_step / first_step, |ratio, _| ratio.sqrt());

    let mut best = (f64::INFINITY, Vec::new());
    for _ in 0..(PAIR_BUDGET / pairs.len().max(1)).clamp(1, 12) {
        let mut points: Vec<Point> = members.iter().map(|_| [rng.f64(), rng.f64()]).collect();
        let mut step = first_step;
        for _ in 0..1 << HALVINGS {
            rng.shuffle(&mut pairs);
            for &(ends, wanted) in &pairs {
                relax(
                    &mut points,
                    ends,
                    wanted,
                    (step / (wanted * wanted)).min(1.0),
                );
            }
            step *= decay;
        }
        let errors = pairs
            .iter()
            .map(|&([i, j], wanted)| apart(points[i], points[j]) / wanted - 1.0);
        let stress: f64 = errors.map(|error| error * error).sum();
        if stress < best.0 {
            best = (stress, points);
        }
    }
    best.1
}

/// Moves two points the fraction `share` of the way to being `wanted` apart.
pub fn relax(points: &mut [Point], [i, j]: [usize; 2], wanted: f64, share: f64) {
    let now = apart(points[i], points[j]);
    let direction = if now > 1e-9 {
        [0, 1].map(|axis| (points[i][axis] - points[j][axis]) / now)
    } else {
        [0.8, 0.6]
    };
    for (axis, part) in direction.into_iter().enumerate() {
        let shift = share * (now - wanted) / 2.0 * part;
        points[i][axis] -= shift;
        points[j][axis] += shift;
    }
}

/// Turns the principal axis horizontal, and moves the points against both axes.
fn lay_flat(mut points: Vec<Point>) -> Vec<Point> {
    let mean = [0, 1].map(|axis| points.iter().map(|p| p[axis]).sum::<f64>() / points.len() as f64);
    let moment = |a: usize, b: usize| {
        points
            .iter()
            .map(|p| (p[a] - mean[a]) * (p[b] - mean[b]))
            .sum::<f64>()
    };
    let (spread, skew) = (moment(0, 0) - moment(1, 1), 2.0 * moment(0, 1));
    let cos_double = spread / apart([spread, skew], [0.0; 2]).max(1e-12);
    let cos = ((1.0 + cos_double) / 2.0).max(0.0).sqrt();
    let sin = ((1.0 - cos_double) / 2.0).max(0.0).sqrt().copysign(skew);
    for point in &mut points {
        *point = [
            point[0] * cos + point[1] * sin,
            point[1] * cos - point[0] * sin,
        ];
    }
    let low = [0, 1].map(|axis| points.iter().map(|p| p[axis]).fold(f64::INFINITY, f64::min));
    points
        .iter()
        .map(|p| [p[0] - low[0], p[1] - low[1]])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_straight_and_horizontal() {
        let points = layout(12, &(1..12).map(|v| [v - 1, v]).collect::<Vec<_>>());
        let [width, height] = extent(&points);
        assert!(height < width / 15.0, "{width} by {height}");
        assert!(points.is_sorted_by(|a, b| a[0] < b[0]) || points.is_sorted_by(|a, b| a[0] > b[0]));
    }

    #[test]
    fn components_and_lone_vertices_do_not_overlap() {
        let points = layout(10, &[[0, 1], [1, 2], [0, 2], [3, 4], [5, 6]]);
        assert!(
            (0..10).all(|i| (0..i).all(|j| apart(points[i], points[j]) > 0.9)),
            "{points:?}"
        );
    }
}

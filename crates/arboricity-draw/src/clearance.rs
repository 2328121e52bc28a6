//! Nudges a scaled layout so that discs do not overlap and edges do not run through other vertices,
//! where they would seem to end.

use super::layout::{Point, apart, relax};

/// Whether no two points are closer than `gap`.
pub fn are_apart(points: &[Point], gap: f64) -> bool {
    (0..points.len()).all(|i| (0..i).all(|j| apart(points[i], points[j]) >= gap))
}

/// Pushes points that are closer than `gap` away from each other, keeping them between 0 and `size`.
pub fn separate(points: &mut [Point], gap: f64, size: Point) {
    for _ in 0..40 {
        for i in 0..points.len() {
            for j in 0..i {
                if apart(points[i], points[j]) < gap {
                    relax(points, [i, j], gap, 1.0);
                }
            }
        }
        points
            .iter_mut()
            .for_each(|point| *point = within(*point, size));
    }
}

/// Moves each point in small steps to where it and its edges are least in the way of others.
/// Points should be `gap` from each other, and half that from edges. O(nm) time.
pub fn clear_edges(points: &mut [Point], edges: &[[usize; 2]], gap: f64, size: Point) {
    let shortfall = |distance: f64, wanted: f64| (1.0 - distance / wanted).max(0.0);
    let crowding = |points: &[Point], v: usize| {
        let others = || (0..points.len()).filter(|&w| w != v);
        let mut total: f64 = others()
            .map(|w| 8.0 * shortfall(apart(points[v], points[w]), gap))
            .sum();
        for ends in edges {
            let hit = |w: usize| {
                shortfall(
                    to_segment(points[w], ends.map(|end| points[end])),
                    gap / 2.0,
                )
            };
            total += if ends.contains(&v) {
                others().filter(|w| !ends.contains(w)).map(hit).sum()
            } else {
                hit(v)
            };
        }
        total
    };
    for step in [0.6, 0.4, 0.4, 0.25, 0.25, 0.15].map(|share| share * gap) {
        for v in 0..points.len() {
            let home = points[v];
            // A move must gain something that shows.
            let mut best = (crowding(points, v) - 0.05, home);
            for [dx, dy] in COMPASS {
                points[v] = within([home[0] + dx * step, home[1] + dy * step], size);
                let cost = crowding(points, v);
                if cost < best.0 {
                    best = (cost, points[v]);
                }
            }
            points[v] = best.1;
        }
    }
}

/// The eight directions, those along the axes first.
pub const COMPASS: [Point; 8] = [
    [1., 0.],
    [-1., 0.],
    [0., -1.],
    [0., 1.],
    [1., -1.],
    [-1., -1.],
    [1., 1.],
    [-1., 1.],
];

fn within(point: Point, size: Point) -> Point {
    [0, 1].map(|axis| point[axis].clamp(0.0, size[axis]))
}

fn to_segment(point: Point, [a, b]: [Point; 2]) -> f64 {
    let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
    let along = (((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy).max(1e-9))
        .clamp(0.0, 1.0);
    apart(point, [a[0] + along * dx, a[1] + along * dy])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coincident_points_are_separated() {
        let mut points = [[50.0; 2], [50.0; 2], [50.0; 2], [51.0, 50.0]];
        separate(&mut points, 10.0, [100.0; 2]);
        assert!(
            (0..4).all(|i| (0..i).all(|j| apart(points[i], points[j]) > 9.0)),
            "{points:?}"
        );
    }

    #[test]
    fn an_edge_and_a_vertex_on_it_part() {
        let mut points = [[10.0, 50.0], [90.0, 50.0], [50.0, 50.0]];
        clear_edges(&mut points, &[[0, 1]], 20.0, [100.0; 2]);
        assert!(
            to_segment(points[2], [points[0], points[1]]) > 9.0,
            "{points:?}"
        );
    }
}

//! Turns a layout so that many of its edges lie along the axes, or failing that so that it lies flat.

use super::{Point, against_axes, direction, extent};

/// The directions of about so many edges are tried as an axis.
const CANDIDATES: usize = 100;
/// An edge lies along an axis if the sine of its angle to it is below this: about 6 degrees.
const SLANT: f64 = 0.1;
/// The share of the edges that must do so. By chance an eighth would, and in a lattice of triangles a third.
const FEWEST_ALIGNED: f64 = 0.3;

/// Turns the `points`, and says whether their `edges` have decided how.
pub fn to_axes(points: &mut [Point], edges: &[[usize; 2]]) -> bool {
    let directions: Vec<Point> = edges
        .iter()
        .map(|&[u, v]| direction(points[u], points[v]))
        .collect();
    let common = common_axis(&directions);
    rotate(points, common.unwrap_or_else(|| principal_axis(points)));
    let [width, height] = extent(&against_axes(points.to_vec()));
    if height > width {
        rotate(points, [0.0, 1.0]);
    }
    common.is_some()
}

/// A direction that many of the `directions` are along or across.
fn common_axis(directions: &[Point]) -> Option<Point> {
    // Those near an axis, each turned by quarters to be near that one.
    let near = |axis: Point, slant: f64| {
        let seen = directions.iter().map(move |&own| seen_from(own, axis));
        let folded = seen.map(|[x, y]| if x.abs() >= y.abs() { [x, y] } else { [y, -x] });
        folded
            .filter(move |[_, y]| y.abs() < slant)
            .map(|[x, y]| [x.abs(), y * x.signum()])
    };
    let candidates = directions.iter().step_by(directions.len() / CANDIDATES + 1);
    let (count, axis) = candidates
        .map(|&axis| (near(axis, SLANT).count(), axis))
        .max_by_key(|best| best.0)?;
    let [x, y] = near(axis, 3.0 * SLANT).fold([0.0; 2], |sum, [x, y]| [sum[0] + x, sum[1] + y]);
    let mean = seen_from(direction([0.0; 2], [x, y]), [axis[0], -axis[1]]);
    (count as f64 >= FEWEST_ALIGNED * directions.len() as f64).then_some(mean)
}

/// The direction in which the `points` spread most.
fn principal_axis(points: &[Point]) -> Point {
    let mean = [0, 1].map(|axis| points.iter().map(|p| p[axis]).sum::<f64>() / points.len() as f64);
    let moment = |a: usize, b: usize| {
        points
            .iter()
            .map(|p| (p[a] - mean[a]) * (p[b] - mean[b]))
            .sum::<f64>()
    };
    let [cos_double, sin_double] =
        direction([0.0; 2], [moment(0, 0) - moment(1, 1), 2.0 * moment(0, 1)]);
    let [cos, sin] =
        [1.0 + cos_double, 1.0 - cos_double].map(|twice| (twice / 2.0).max(0.0).sqrt());
    [cos, sin.copysign(sin_double)]
}

/// Makes `axis`, of length 1, the horizontal.
fn rotate(points: &mut [Point], axis: Point) {
    points
        .iter_mut()
        .for_each(|point| *point = seen_from(*point, axis));
}

/// How far a point lies along `axis`, and across it.
fn seen_from([x, y]: Point, [cos, sin]: Point) -> Point {
    [x * cos + y * sin, y * cos - x * sin]
}

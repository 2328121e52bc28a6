//! The coordinates that a file gives its vertices, for pictures. Nothing that is wrong with them is an error.

use super::values::real;

/// The names that go together as the two axes, and then those of a whole point. The first kind that is complete counts.
const AXES: [[&[&str]; 2]; 2] = [
    [&["x"], &["y"]],
    [&["lon", "long", "lng", "longitude"], &["lat", "latitude"]],
];
const POINTS: [&str; 2] = ["pos", "position"];

fn is_among(names: &[&str], name: &str) -> bool {
    names.iter().any(|own| own.eq_ignore_ascii_case(name))
}

/// The kind and the axis of an attribute of this `name`.
fn axis(name: &str) -> Option<(usize, usize)> {
    let at = AXES
        .as_flattened()
        .iter()
        .position(|names| is_among(names, name))?;
    Some((at / 2, at % 2))
}

/// The columns of the two axes, if the `header` names them: `x` and `y`, or a longitude and a latitude.
pub fn axes(header: &[String]) -> Option<[usize; 2]> {
    let named = |names| header.iter().position(|name| is_among(names, name));
    AXES.iter().find_map(|&[x, y]| Some([named(x)?, named(y)?]))
}

/// Whether an attribute of this `name` holds one coordinate, or both.
pub(crate) fn is_coordinate(name: &str) -> bool {
    axis(name).is_some() || is_among(&POINTS, name)
}

pub(crate) fn coordinate(text: &str) -> Option<f64> {
    real(text.trim_matches([' ', '\t', '\r', '\n', '"']).as_bytes())
        .filter(|number| number.is_finite())
}

/// Coordinates as they come up. They are kept as a list, since a file can number a vertex that it does not have.
#[derive(Default)]
pub(crate) struct Positions {
    /// For each kind, the vertices with an axis and a value.
    found: [Vec<(u32, usize, f64)>; AXES.len() + 1],
    points_down: bool,
}

impl Positions {
    /// Takes the attribute `name` of a `vertex`, if it is a coordinate or a pair of them, such as `1,2!` or `[1, 2]`.
    pub fn offer(&mut self, vertex: u32, name: &str, text: &str) {
        if let Some((kind, axis)) = axis(name) {
            self.found[kind].extend(coordinate(text).map(|value| (vertex, axis, value)));
        } else if is_coordinate(name) {
            let fields = text.split(|c: char| c.is_whitespace() || ",;![]()".contains(c));
            let numbers = fields
                .filter(|field| !field.is_empty())
                .map_while(coordinate);
            self.found[AXES.len()].extend(
                (0..2)
                    .zip(numbers)
                    .map(|(axis, value)| (vertex, axis, value)),
            );
        }
    }

    /// Records that the coordinates are those of a screen.
    pub fn point_down(&mut self) {
        self.points_down = true;
    }

    /// A point for each of `count` vertices, with the second axis pointing up, if all have one and not all the same.
    pub fn finish(self, count: usize) -> Option<Vec<[f64; 2]>> {
        let points = |found: &Vec<(u32, usize, f64)>| {
            let mut points = (found.len() / 2 >= count).then(|| vec![[f64::NAN; 2]; count])?;
            for &(vertex, axis, value) in found {
                points.get_mut(vertex as usize)?[axis] = if axis == 1 && self.points_down {
                    -value
                } else {
                    value
                };
            }
            let is_whole = !points.as_flattened().iter().any(|value| value.is_nan());
            (is_whole && points.iter().any(|point| *point != points[0])).then_some(points)
        };
        self.found.iter().find_map(points)
    }
}

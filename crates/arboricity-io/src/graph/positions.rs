//! The coordinates that a file gives its vertices, for pictures. Nothing that is wrong with them is an error.

use super::values::real;

/// The names of each axis, and of both together.
const AXES: [&[&str]; 2] = [
    &["x", "lon", "long", "lng", "longitude"],
    &["y", "lat", "latitude"],
];
const PAIRS: [&str; 2] = ["pos", "position"];

/// The axis that an attribute or a column of this `name` holds.
pub(crate) fn axis(name: &str) -> Option<usize> {
    AXES.iter()
        .position(|names| names.iter().any(|own| own.eq_ignore_ascii_case(name)))
}

/// Whether an attribute of this `name` holds one coordinate, or both.
pub(crate) fn is_coordinate(name: &str) -> bool {
    axis(name).is_some() || PAIRS.iter().any(|own| own.eq_ignore_ascii_case(name))
}

pub(crate) fn coordinate(text: &str) -> Option<f64> {
    real(text.trim_matches([' ', '\t', '\r', '\n', '"']).as_bytes())
        .filter(|number| number.is_finite())
}

/// Coordinates as they come up. They are kept as a list, since a file can number a vertex that it does not have.
#[derive(Default)]
pub(crate) struct Positions {
    found: Vec<(u32, usize, f64)>,
    points_down: bool,
}

impl Positions {
    /// Takes the attribute `name` of a `vertex`, if it is a coordinate or a pair of them, such as `1,2!` or `[1, 2]`.
    pub fn offer(&mut self, vertex: u32, name: &str, text: &str) {
        if let Some(axis) = axis(name) {
            self.found
                .extend(coordinate(text).map(|value| (vertex, axis, value)));
        } else if is_coordinate(name) {
            let fields = text.split(|c: char| c.is_whitespace() || ",;![]()".contains(c));
            let numbers = fields
                .filter(|field| !field.is_empty())
                .map_while(coordinate);
            self.found.extend(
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
        if self.found.len() / 2 < count {
            return None;
        }
        let mut points = vec![[f64::NAN; 2]; count];
        for (vertex, axis, value) in self.found {
            points.get_mut(vertex as usize)?[axis] = if axis == 1 && self.points_down {
                -value
            } else {
                value
            };
        }
        let is_whole = !points.as_flattened().iter().any(|value| value.is_nan());
        (is_whole && points.iter().any(|point| *point != points[0])).then_some(points)
    }
}

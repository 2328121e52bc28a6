//! Finds room for vertex labels beside their vertices.
//!
//! Greedy: each label takes the side where it covers no vertex and no earlier label, and the fewest
//! edges. A label with no room is left out; it remains in the vertex's tooltip.

use super::clearance::COMPASS;
use super::layout::Point;

/// A rectangle by its centre and half its sides.
#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    reach: Point,
}

impl Area {
    fn meets(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            (self.centre[axis] - other.centre[axis]).abs() < self.reach[axis] + other.reach[axis]
        })
    }

    fn is_crossed_by(&self, [a, b]: [Point; 2]) -> bool {
        let along = [b[0] - a[0], b[1] - a[1]];
        let bounds = Self {
            centre: [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0),
            reach: along.map(|d| d.abs() / 2.0),
        };
        let off_line = (self.centre[0] - a[0]) * along[1] - (self.centre[1] - a[1]) * along[0];
        self.meets(&bounds)
            && off_line.abs() < self.reach[0] * along[1].abs() + self.reach[1] * along[0].abs()
    }
}

/// The centre of each label, given its size, among discs of `radius` on a page `page_width` wide.
pub fn place(
    points: &[Point],
    radius: f64,
    sizes: &[Point],
    edges: &[[Point; 2]],
    page_width: f64,
) -> Vec<Option<Point>> {
    let mut taken: Vec<Area> = points
        .iter()
        .map(|&centre| Area {
            centre,
            reach: [radius; 2],
        })
        .collect();
    let place_one = |(point, size): (&Point, &Point)| {
        let reach = size.map(|side| side / 2.0);
        let beside = |side: Point| Area {
            centre: [0, 1].map(|a| point[a] + side[a] * (radius + 2.0 + reach[a])),
            reach,
        };
        let on_page = |area: &Area| (reach[0]..page_width - reach[0]).contains(&area.centre[0]);
        let free = COMPASS
            .into_iter()
            .map(beside)
            .filter(|area| on_page(area) && !taken.iter().any(|t| t.meets(area)));
        let best = free.min_by_key(|area| {
            edges
                .iter()
                .filter(|&&edge| area.is_crossed_by(edge))
                .count()
        })?;
        taken.push(best);
        Some(best.centre)
    };
    points.iter().zip(sizes).map(place_one).collect()
}

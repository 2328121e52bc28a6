//! The marks of a picture: lines, arrowheads and discs.

use super::layout::{Point, apart, direction};
use super::palette::{INK, MUTED, shade};
use super::scene::Edge;
use super::subject::{Subject, WIDEST};

/// How a vertex looks.
pub struct Style {
    pub fill: String,
    pub outline: &'static str,
    /// For a label on it.
    pub ink: &'static str,
    /// Those on the second side of a two-mode graph are.
    pub is_square: bool,
}

impl Style {
    pub fn of(subject: &Subject, v: u32) -> Self {
        let round = match (&subject.layers, &subject.parts) {
            (Some(layers), _) => Self::shaded(layers.shade(layers.of_vertex[v as usize] as usize)),
            (_, Some(parts)) => Self::of_part(parts.of_vertex[v as usize] as usize, parts.count),
            _ => Self::plain(subject.is_stressed(v)),
        };
        Self {
            is_square: subject.is_second(v),
            ..round
        }
    }

    /// For a `part` among at least two.
    pub fn of_part(part: usize, count: usize) -> Self {
        Self::shaded(part as f64 / (count - 1) as f64)
    }

    pub fn plain(is_marked: bool) -> Self {
        let [fill, outline, ink] = if is_marked {
            [INK, "#fff", "#fff"]
        } else {
            ["#fff", MUTED, INK]
        };
        Self {
            fill: fill.to_owned(),
            outline,
            ink,
            is_square: false,
        }
    }

    /// For a `depth` from 0 to 1.
    pub fn shaded(depth: f64) -> Self {
        Self {
            fill: shade(depth),
            outline: INK,
            ink: if depth > 0.4 { "#fff" } else { INK },
            is_square: false,
        }
    }

    pub fn disc(&self, [x, y]: Point, radius: f64) -> String {
        let Self { fill, outline, .. } = self;
        let width = (radius / 3.5).min(1.0);
        let (half, paint) = (
            0.9 * radius,
            format!("fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"{width:.1}\""),
        );
        match self.is_square {
            true => format!(
                "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{side:.1}\" height=\"{side:.1}\" {paint}/>",
                x - half,
                y - half,
                side = 2.0 * half
            ),
            false => format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {paint}/>"),
        }
    }
}

/// The tail of an `edge`, the point that it bends toward if it does, and its head.
fn course(edge: &Edge, points: &[Point]) -> (Point, Option<Point>, Point) {
    let [a, b] = edge.ends.map(|v| points[v]);
    let sideways = edge.bend * (96.0 / apart(a, b)).min(0.4);
    let x = (a[0] + b[0]) / 2.0 + sideways * (a[1] - b[1]);
    let y = (a[1] + b[1]) / 2.0 + sideways * (b[0] - a[0]);
    (a, (edge.bend != 0.0).then_some([x, y]), b)
}

/// Runs of at most so many `edges` that have one width, each with that, where an edge without a weight has the `usual` one.
pub fn by_width(edges: &[Edge], most: usize, usual: f64) -> impl Iterator<Item = (&[Edge], f64)> {
    let runs = edges
        .chunk_by(|a, b| a.width == b.width)
        .flat_map(move |run| run.chunks(most));
    runs.map(move |run| {
        (
            run,
            run[0].width.map_or(usual, |steps| {
                usual * (0.45 + 2.1 * f64::from(steps) / f64::from(WIDEST))
            }),
        )
    })
}

/// The attributes of a path that draws `edges` between `points`.
pub fn lines(edges: &[Edge], points: &[Point], color: &str, width: f64) -> String {
    let mut out = format!(
        "fill=\"none\" stroke=\"{color}\" stroke-width=\"{width:.2}\" stroke-linecap=\"round\" d=\""
    );
    for (a, bend, b) in edges.iter().map(|edge| course(edge, points)) {
        put!(&mut out, "M{:.1} {:.1}", a[0], a[1]);
        match bend {
            Some([x, y]) => put!(&mut out, "Q{x:.1} {y:.1} "),
            None => out += "L",
        }
        put!(&mut out, "{:.1} {:.1}", b[0], b[1]);
    }
    out + "\""
}

/// The attributes of a path with an arrowhead of this `length` for each of `edges`, just outside a disc of `radius`.
pub fn arrowheads(
    edges: &[Edge],
    points: &[Point],
    color: &str,
    radius: f64,
    length: f64,
) -> String {
    let mut out = format!("fill=\"{color}\" d=\"");
    for (a, bend, b) in edges.iter().map(|edge| course(edge, points)) {
        let [dx, dy] = direction(b, bend.unwrap_or(a));
        let corners = [("M", -0.1, 0.0), ("L", 1.0, 0.38), ("L", 1.0, -0.38)];
        for (verb, back, aside) in corners {
            let (back, aside) = (radius + back * length, aside * length);
            put!(
                &mut out,
                "{verb}{:.1} {:.1}",
                b[0] + back * dx - aside * dy,
                b[1] + back * dy + aside * dx
            );
        }
        out += "Z";
    }
    out + "\""
}

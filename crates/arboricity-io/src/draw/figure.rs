//! Paints a scene as SVG: the drawing, its legend, and a panel for each forest.
//!
//! Styles are presentation attributes and nothing has an id, so figures can share a page (a
//! notebook) and survive conversion to PDF. The edges of forest i have the class `fi` in the drawing.

use super::clearance::{clear_edges, separate};
use super::layout::{Point, apart, extent};
use super::names;
use super::palette::{INK, MUTED, RULE, color};
use super::scene::{Edge, Scene};
use super::wording::{self, escape, shorten};

pub const WIDTH: f64 = 880.0;
const MARGIN: f64 = 24.0;
const MAX_HEIGHT: f64 = 600.0;
/// How much a layout may be widened to fill the page.
const MAX_STRETCH: f64 = 1.3;
/// With more vertices than this, labels are only tooltips.
const MAX_LABELS: usize = 120;
/// With more edges than this, there is no room to keep them clear of vertices.
const MAX_CLEARED: usize = 400;
const LABEL_SIZE: f64 = 11.5;

/// A piece of SVG, `WIDTH` wide, with its top at 0.
pub struct Block {
    pub body: String,
    pub height: f64,
}

/// The `<svg>` element that shows `blocks` one under the other. `name` is for screen readers.
pub fn stack(name: &str, blocks: &[Block]) -> String {
    let height = blocks.iter().map(|block| block.height).sum::<f64>().ceil();
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"{INK}\">\n\
         <desc>{}</desc>\n<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n",
        escape(name)
    );
    let mut top = 0.0;
    for Block { body, height } in blocks {
        put!(
            &mut out,
            "<g transform=\"translate(0 {top:.0})\">\n{body}</g>\n"
        );
        top += height;
    }
    out + "</svg>\n"
}

/// The whole figure, under its title and the `sentences` that state the answer.
pub fn standalone(scene: &Scene, title: &str, sentences: &[String; 2]) -> String {
    let mut heading = Block {
        body: String::new(),
        height: 14.0,
    };
    let mut line = |text: &str, advance: f64, style: &str| {
        heading.height += advance;
        put!(
            &mut heading.body,
            "<text x=\"{MARGIN}\" y=\"{}\" {style}>{}</text>\n",
            heading.height,
            escape(text)
        );
    };
    if !title.is_empty() {
        line(
            &shorten(title, 72),
            24.0,
            "font-size=\"19\" font-weight=\"bold\"",
        );
    }
    line(&sentences[0], 23.0, "font-size=\"14\"");
    for note in [sentences[1].as_str()].into_iter().chain(scope(scene)) {
        line(note, 20.0, &format!("font-size=\"14\" fill=\"{MUTED}\""));
    }
    let figure = Figure::new(scene);
    stack(
        &sentences[0],
        &[heading, figure.drawing(), figure.legend(), figure.panels()],
    )
}

/// What a reader must be told where the scene is not the whole graph.
pub fn scope(scene: &Scene) -> Option<&'static str> {
    scene.only_witness.then_some(
        "The graph is too large to draw, so only the witness and the edges within it are shown.",
    )
}

/// A scene scaled to the page.
pub struct Figure<'a> {
    scene: &'a Scene,
    /// Between 0 and `size`.
    points: Vec<Point>,
    size: Point,
    radius: f64,
    labels_inside: bool,
}

impl<'a> Figure<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        let n = scene.vertices.len();
        let labels_inside = n <= MAX_LABELS
            && scene
                .vertices
                .iter()
                .all(|v| wording::width(&v.label) < 1.7);
        let radius = if labels_inside {
            11.0
        } else {
            (50.0 / (n as f64).sqrt()).clamp(3.0, 6.5)
        };
        let mut points: Vec<Point> = scene.vertices.iter().map(|v| v.at).collect();
        let [width, height] = extent(&points).map(|side| side.max(1e-9));
        let across = ((WIDTH - 7.0 * MARGIN) / width).min(220.0);
        let down = across.min(MAX_HEIGHT.min(200.0 + 8.0 * n as f64) / height);
        let across = across.min(down * MAX_STRETCH);
        points
            .iter_mut()
            .for_each(|[x, y]| (*x, *y) = (*x * across, *y * down));
        // Parallel edges between two vertices need height that the points alone do not have.
        let lift = if scene.forests.iter().flatten().any(|edge| edge.bend != 0.0) {
            24.0
        } else {
            0.0
        };
        points.iter_mut().for_each(|point| point[1] += lift);
        let size = [width * across, height * down + 2.0 * lift];
        let gap = radius * 3.3;
        separate(&mut points, gap, size);
        if scene.edge_count() <= MAX_CLEARED {
            let edges: Vec<_> = scene
                .forests
                .iter()
                .flatten()
                .map(|edge| edge.ends)
                .collect();
            clear_edges(&mut points, &edges, gap, size);
        }
        Self {
            scene,
            points,
            size,
            radius,
            labels_inside,
        }
    }

    /// All forests together, with the vertices and their labels.
    pub fn drawing(&self) -> Block {
        let top = MARGIN + 12.0;
        let points = self.placed([(WIDTH - self.size[0]) / 2.0, top], 1.0);
        let stroke = (9.0 / (self.scene.edge_count() as f64).sqrt().sqrt() - 0.5).min(2.4);
        let mut body = String::new();
        for forest in 0..self.scene.forests.len() {
            put!(
                &mut body,
                "<path class=\"f{forest}\" {}/>\n",
                self.strokes(forest, &points, stroke)
            );
        }
        for (vertex, [x, y]) in self.scene.vertices.iter().zip(&points) {
            let (disc, label) = (
                disc([*x, *y], self.radius, vertex.in_witness),
                escape(&vertex.label),
            );
            put!(
                &mut body,
                "<g class=\"vertex\"><title>{label}</title>{disc}"
            );
            if self.labels_inside {
                let fill = if vertex.in_witness { "#fff" } else { INK };
                put!(
                    &mut body,
                    "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"11\" text-anchor=\"middle\" fill=\"{fill}\">{label}</text>",
                    y + 3.9
                );
            }
            body += "</g>\n";
        }
        if !self.labels_inside && points.len() <= MAX_LABELS {
            self.labels_beside(&mut body, &points);
        }
        Block {
            body,
            height: self.size[1] + 2.0 * top,
        }
    }

    fn labels_beside(&self, out: &mut String, points: &[Point]) {
        let labels: Vec<String> = self
            .scene
            .vertices
            .iter()
            .map(|v| shorten(&v.label, 20))
            .collect();
        let sizes: Vec<Point> = labels
            .iter()
            .map(|label| [wording::width(label) * LABEL_SIZE, LABEL_SIZE])
            .collect();
        let edges: Vec<_> = self
            .scene
            .forests
            .iter()
            .flatten()
            .map(|edge| edge.ends.map(|v| points[v]))
            .collect();
        put!(
            out,
            "<g font-size=\"{LABEL_SIZE}\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n"
        );
        for (label, place) in
            labels
                .iter()
                .zip(names::place(points, self.radius, &sizes, &edges, WIDTH))
        {
            if let Some([x, y]) = place {
                put!(
                    out,
                    "<text x=\"{x:.1}\" y=\"{:.1}\">{}</text>\n",
                    y + 0.35 * LABEL_SIZE,
                    escape(label)
                );
            }
        }
        *out += "</g>\n";
    }

    /// The key to the vertices. The panels' captions are the key to the colours.
    pub fn legend(&self) -> Block {
        let mut body = String::new();
        let mut x = MARGIN;
        for (in_witness, name) in [(true, "In the witness"), (false, "Outside the witness")] {
            let count = self
                .scene
                .vertices
                .iter()
                .filter(|v| v.in_witness == in_witness)
                .count();
            if count > 0 {
                let (disc, count) = (
                    disc([x + 6.0, 7.5], 5.5, in_witness),
                    wording::vertices(count),
                );
                put!(
                    &mut body,
                    "{disc}<text x=\"{}\" y=\"12\">{name} <tspan fill=\"{MUTED}\">· {count}</tspan></text>\n",
                    x + 18.0
                );
                x += 210.0;
            }
        }
        Block { body, height: 28.0 }
    }

    /// Each forest alone, on the same layout.
    pub fn panels(&self) -> Block {
        const GAP: f64 = 10.0;
        const PADDING: f64 = 12.0;
        const CAPTION: f64 = 26.0;
        let count = self.scene.forests.len();
        let columns = match count {
            0..=3 | 5 | 6 | 9 => 3,
            4 | 7 | 8 | 10..=16 => 4,
            _ => 6,
        };
        let width = (WIDTH - 2.0 * MARGIN + GAP) / columns as f64 - GAP;
        let scale = ((width - 2.0 * PADDING) / self.size[0].max(self.size[1])).min(0.5);
        let height = self.size[1] * scale + 2.0 * PADDING + CAPTION;
        let dot =
            (30.0 / (self.points.len() as f64).sqrt()).clamp(1.5, 5.0) * (width / 270.0).sqrt();
        let mut body = String::new();
        for (forest, edges) in self.scene.forests.iter().enumerate() {
            let x = MARGIN + (forest % columns) as f64 * (width + GAP);
            let y = (forest / columns) as f64 * (height + GAP);
            let points = self.placed(
                [
                    x + (width - self.size[0] * scale) / 2.0,
                    y + CAPTION + PADDING,
                ],
                scale,
            );
            let (size, font) = (
                wording::edges(edges.len()),
                if columns > 4 { 10.5 } else { 13.0 },
            );
            put!(
                &mut body,
                "<g class=\"panel\"><rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"none\" stroke=\"{RULE}\"/>\n\
                 <rect x=\"{:.1}\" y=\"{:.1}\" width=\"{font}\" height=\"5\" fill=\"{}\"/>\
                 <text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{font}\">Forest {forest} <tspan fill=\"{MUTED}\">· {size}</tspan></text>\n<path {}/>\n",
                x + 8.0,
                y + 12.5,
                color(forest, count),
                x + 13.0 + font,
                y + 15.0 + 0.35 * font,
                self.strokes(forest, &points, (dot * 0.36).max(0.8)),
            );
            // A line of no length with round ends is a dot, in a fraction of a circle's bytes.
            for (in_witness, ink) in [(false, "#a8b0b9"), (true, INK)] {
                put!(
                    &mut body,
                    "<path stroke=\"{ink}\" stroke-width=\"{dot:.1}\" stroke-linecap=\"round\" d=\""
                );
                for (_, [x, y]) in self
                    .scene
                    .vertices
                    .iter()
                    .zip(&points)
                    .filter(|(v, _)| v.in_witness == in_witness)
                {
                    put!(&mut body, "M{x:.1} {y:.1}h.01");
                }
                body += "\"/>\n";
            }
            body += "</g>\n";
        }
        Block {
            body,
            height: count.div_ceil(columns) as f64 * (height + GAP) + MARGIN - GAP,
        }
    }

    fn placed(&self, corner: Point, scale: f64) -> Vec<Point> {
        self.points
            .iter()
            .map(|point| [0, 1].map(|axis| corner[axis] + point[axis] * scale))
            .collect()
    }

    /// The attributes of a path that draws one forest's edges between `points`.
    fn strokes(&self, forest: usize, points: &[Point], width: f64) -> String {
        let color = color(forest, self.scene.forests.len());
        let mut out = format!(
            "fill=\"none\" stroke=\"{color}\" stroke-width=\"{width:.2}\" stroke-linecap=\"round\" d=\""
        );
        for &Edge { ends, bend } in &self.scene.forests[forest] {
            let [a, b] = ends.map(|v| points[v]);
            put!(&mut out, "M{:.1} {:.1}", a[0], a[1]);
            if bend == 0.0 {
                out += "L";
            } else {
                let sideways = bend * (96.0 / apart(a, b)).min(0.4);
                let x = (a[0] + b[0]) / 2.0 + sideways * (a[1] - b[1]);
                let y = (a[1] + b[1]) / 2.0 + sideways * (b[0] - a[0]);
                put!(&mut out, "Q{x:.1} {y:.1} ");
            }
            put!(&mut out, "{:.1} {:.1}", b[0], b[1]);
        }
        out + "\""
    }
}

fn disc([x, y]: Point, radius: f64, in_witness: bool) -> String {
    let (fill, stroke) = if in_witness {
        (INK, "#fff")
    } else {
        ("#fff", MUTED)
    };
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{fill}\" stroke=\"{stroke}\"/>"
    )
}

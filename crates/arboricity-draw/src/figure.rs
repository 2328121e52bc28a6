//! Scales a scene to the page, and paints its drawing, its key and a panel for each class of edges.
//!
//! In the drawing, the edges of the i-th class have the SVG class `fi`.

use super::clearance::{are_apart, clear_edges, separate};
use super::clusters::COLORS;
use super::key::key;
use super::layout::{Freedom, Point, apart, extent};
use super::names;
use super::page::{Block, MARGIN, WIDTH};
use super::paint::{Style, arrowheads, by_width, lines};
use super::palette::{GREY, INK, MUTED, RULE, color};
use super::scene::Scene;
use super::wording::{self, escape, shorten_all};

const MAX_HEIGHT: f64 = 600.0;
const MAX_OVERVIEW_HEIGHT: f64 = 760.0;
/// How much a layout may be widened to fill the page.
const MAX_STRETCH: f64 = 1.3;
/// With more vertices than this, only the hubs have labels, and at most so many.
const MAX_LABELS: usize = 120;
const MAX_HUBS: usize = 20;
/// With more edges than this, there is no room to keep them clear of vertices.
const MAX_CLEARED: usize = 400;
/// With more edges than this for each vertex, they are translucent.
const MAX_OPAQUE: f64 = 5.0;
/// Translucent edges go into paths of so many, since the lines of one path do not darken each other.
const EDGES_PER_PATH: usize = 40;
const LABEL_SIZE: f64 = 11.5;
/// The most characters of a label if all have room for so many, and otherwise.
const LABEL_LENGTHS: [usize; 2] = [60, 20];

/// The blocks that show a `scene`, whose vertices have these labels.
pub fn blocks(scene: &Scene, label: &dyn Fn(u32) -> String) -> Vec<Block> {
    let figure = Figure::new(scene, scene.vertices.iter().map(|&v| label(v)).collect());
    let noun = scene
        .subject
        .terms
        .class
        .as_ref()
        .filter(|_| scene.has_colors() && scene.classes.len() > 1);
    [figure.drawing(), key(scene)]
        .into_iter()
        .chain(noun.map(|noun| figure.panels(noun)))
        .collect()
}

/// A scene scaled to the page.
struct Figure<'a> {
    scene: &'a Scene<'a>,
    labels: Vec<String>,
    /// Between 0 and `size`.
    points: Vec<Point>,
    size: Point,
    radius: f64,
    labels_inside: bool,
}

impl<'a> Figure<'a> {
    fn new(scene: &'a Scene, labels: Vec<String>) -> Self {
        let (n, freedom) = (labels.len(), scene.plan.freedom);
        let mut points = scene.plan.points.clone();
        let [width, height] = extent(&points).map(|side| side.max(1e-9));
        let (margins, tallest) = match scene.is_detailed {
            true => (7.0, MAX_HEIGHT.min(200.0 + 8.0 * n as f64)),
            false => (2.0, MAX_OVERVIEW_HEIGHT),
        };
        let across = ((WIDTH - margins * MARGIN) / width).min(220.0);
        let down = across.min(
            if freedom == Freedom::Fixed {
                tallest.max(MAX_HEIGHT)
            } else {
                tallest
            } / height,
        );
        let across = across.min(
            down * if freedom == Freedom::Loose {
                MAX_STRETCH
            } else {
                1.0
            },
        );
        // Parallel edges between two vertices need height that the points alone do not have.
        let lift = if scene.edges().any(|edge| edge.bend != 0.0) {
            24.0
        } else {
            0.0
        };
        points
            .iter_mut()
            .for_each(|[x, y]| (*x, *y) = (*x * across, *y * down + lift));
        let size = [width * across, height * down + 2.0 * lift];

        let labels_inside = n <= MAX_LABELS
            && labels.iter().all(|label| wording::width(label) < 1.7)
            && (freedom != Freedom::Fixed || are_apart(&points, 24.0));
        let radius = match 50.0 / (n as f64).sqrt() {
            _ if labels_inside => 11.0,
            radius if scene.is_detailed => radius.clamp(3.0, 6.5),
            // Discs must not hide the edges between them.
            radius => (radius.min(3.0) + 0.9)
                .min(median_length(scene, &points) / 4.0)
                .max(0.6),
        };
        if scene.is_detailed && freedom != Freedom::Fixed {
            let (gap, edges) = (
                radius * 3.3,
                Vec::from_iter(scene.edges().map(|edge| edge.ends)),
            );
            separate(&mut points, gap, size);
            if edges.len() <= MAX_CLEARED {
                clear_edges(&mut points, &edges, gap, size);
            }
        }
        Self {
            scene,
            labels,
            points,
            size,
            radius,
            labels_inside,
        }
    }

    /// All edges together, with the vertices and their labels.
    fn drawing(&self) -> Block {
        let top = MARGIN + 12.0;
        let points = self.placed([(WIDTH - self.size[0]) / 2.0, top], 1.0);
        let mut body = String::new();
        let [behind, before] = self.vertices(&points);
        self.edges(&mut body, &points, &behind);
        body += &before;
        if !self.labels_inside && self.scene.is_detailed {
            self.labels_beside(&mut body, &points);
        }
        Block {
            body,
            height: self.size[1] + 2.0 * top,
        }
    }

    /// The grey edges, then what lies `behind` the answer, then its edges.
    fn edges(&self, out: &mut String, points: &[Point], behind: &str) {
        // Edges that are left out stay in the background, and take no width from the answer.
        let (scene, is_partial) = (
            self.scene,
            self.scene.subject.left_out.is_some() && self.scene.tells_classes,
        );
        let count = (scene.edges().count() - scene.others.len() * usize::from(is_partial)) as f64;
        let width = (9.0 / count.sqrt().sqrt() - 0.5).clamp(0.4, 2.4);
        let width = if scene.is_detailed {
            width
        } else {
            (90.0 / count.sqrt()).clamp(0.4, 1.2)
        };
        let opacity = (MAX_OPAQUE * points.len().max(100) as f64 / count).clamp(0.3, 1.0);
        let per_path = if opacity < 1.0 {
            EDGES_PER_PATH
        } else {
            usize::MAX
        };
        put!(out, "<g stroke-opacity=\"{opacity:.2}\">\n");
        let (grey, thin) = if is_partial {
            (RULE, 0.4 * width.max(1.0))
        } else {
            (GREY, width.min(1.4))
        };
        for (edges, width) in by_width(&scene.others, per_path, thin) {
            put!(out, "<path {}/>\n", lines(edges, points, grey, width));
        }
        if !behind.is_empty() {
            put!(out, "<g stroke-opacity=\"1\">\n{behind}</g>\n");
        }
        for (class, edges) in scene.classes.iter().enumerate() {
            let (color, dashes) = match (&scene.subject.clusters, COLORS as usize) {
                (Some(_), colors) => (color(class % colors, colors), class >= colors),
                (None, _) => (color(class, scene.classes.len()), false),
            };
            let dashes = match dashes {
                true => format!("stroke-dasharray=\"{width:.1} {:.1}\" ", 2.2 * width),
                false => String::new(),
            };
            let name = if scene.has_colors() {
                format!("f{class}")
            } else {
                "answer".to_owned()
            };
            let has_arrows = scene.is_detailed && scene.subject.loads.is_some();
            let width = if has_arrows { width.min(1.7) } else { width };
            for (edges, width) in by_width(edges, per_path, width) {
                put!(
                    out,
                    "<path class=\"{name}\" {dashes}{}/>\n",
                    lines(edges, points, &color, width)
                );
            }
            if has_arrows {
                put!(
                    out,
                    "<path class=\"arrows\" {}/>\n",
                    arrowheads(edges, points, &color, self.radius, 4.0 + 4.0 * width)
                );
            }
        }
        *out += "</g>\n";
    }

    /// The vertices that would only hide the answer in an overview, and the others.
    fn vertices(&self, points: &[Point]) -> [String; 2] {
        let (subject, mut both) = (self.scene.subject, [String::new(), String::new()]);
        let mut shown: Vec<_> = self
            .scene
            .vertices
            .iter()
            .zip(&self.labels)
            .zip(points)
            .collect();
        if !self.scene.is_detailed {
            // Where discs overlap, those that matter most lie on top.
            let layer = |v: u32| {
                subject
                    .layers
                    .as_ref()
                    .map(|layers| !layers.of_vertex[v as usize])
            };
            shown.sort_by_key(|&((&v, _), _)| (layer(v), subject.is_stressed(v)));
        }
        let stresses = !self.scene.is_detailed && 2 * subject.marked.len() < points.len();
        for ((&v, label), &[x, y]) in shown {
            let is_wide = wording::width(label) > 1.2;
            let (style, label) = (Style::of(subject, v), escape(label));
            let is_stressed = stresses && (subject.is_stressed(v) || subject.layers.is_some());
            let disc = style.disc([x, y], if is_stressed { 1.4 } else { 1.0 } * self.radius);
            let out = &mut both[usize::from(is_stressed || !stresses)];
            put!(out, "<g class=\"vertex\"><title>{label}</title>{disc}");
            if self.labels_inside {
                let size = if is_wide { 9.0 } else { 11.0 };
                let (y, ink) = (y + 0.35 * size, style.ink);
                put!(
                    out,
                    "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" text-anchor=\"middle\" fill=\"{ink}\">{label}</text>"
                );
            }
            *out += "</g>\n";
        }
        both
    }

    /// The vertices that get a label: all, or those with most edges, if that is over twice the mean.
    fn named(&self) -> Vec<usize> {
        let mut named = Vec::from_iter(0..self.points.len());
        if named.len() > MAX_LABELS {
            let mut degrees = vec![0; named.len()];
            let ends = self.scene.edges().flat_map(|edge| edge.ends);
            ends.for_each(|v| degrees[v] += 1);
            let twice = 2 * degrees.iter().sum::<usize>() / degrees.len();
            named.retain(|&v| degrees[v] > twice);
            named.sort_by_key(|&v| std::cmp::Reverse(degrees[v]));
            named.truncate(MAX_HUBS);
        }
        named
    }

    fn labels_beside(&self, out: &mut String, points: &[Point]) {
        let edges: Vec<_> = self
            .scene
            .edges()
            .map(|edge| edge.ends.map(|v| points[v]))
            .collect();
        let of_vertex = |v: usize| (points[v], self.labels[v].clone());
        let (points, full): (Vec<_>, Vec<_>) = self.named().into_iter().map(of_vertex).unzip();
        let [long, short] = LABEL_LENGTHS;
        let set = |length| {
            let labels = shorten_all(&full, length);
            let size = |label: &String| [wording::width(label) * LABEL_SIZE, LABEL_SIZE];
            let sizes = Vec::from_iter(labels.iter().map(size));
            let places = names::place(&points, self.radius, &sizes, &edges, WIDTH);
            (labels, sizes, places)
        };
        let (labels, sizes, places) = Some(set(long))
            .filter(|(.., places)| places.iter().all(Option::is_some))
            .unwrap_or_else(|| set(short));
        put!(
            out,
            "<g font-size=\"{LABEL_SIZE}\" stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\">\n"
        );
        for (v, place) in places.into_iter().enumerate() {
            let Some([x, y]) = place else { continue };
            // Held by its near end, a label in a wider font grows away from its vertex.
            let (anchor, x) = match x - points[v][0] {
                1.0.. => ("start", x - sizes[v][0] / 2.0),
                ..-1.0 => ("end", x + sizes[v][0] / 2.0),
                _ => ("middle", x),
            };
            let (y, label) = (y + 0.35 * LABEL_SIZE, escape(&labels[v]));
            put!(
                out,
                "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{label}</text>\n"
            );
        }
        *out += "</g>\n";
    }

    /// Each class alone, on the same layout.
    fn panels(&self, noun: &str) -> Block {
        const GAP: f64 = 10.0;
        const PADDING: f64 = 12.0;
        const CAPTION: f64 = 26.0;
        let count = self.scene.classes.len();
        let columns = match count {
            0..=2 => 2,
            3 | 5 | 6 | 9 => 3,
            4 | 7 | 8 | 10..=16 => 4,
            _ => 6,
        };
        let width = (WIDTH - 2.0 * MARGIN + GAP) / columns as f64 - GAP;
        let scale = ((width - 2.0 * PADDING) / self.size[0].max(self.size[1])).min(0.5);
        let height = self.size[1] * scale + 2.0 * PADDING + CAPTION;
        let thinnest = if self.scene.is_detailed { 0.8 } else { 0.4 };
        let dot = (30.0 / (self.points.len() as f64).sqrt()).clamp(2.0 * thinnest, 5.0)
            * (width / 270.0).sqrt();
        let mut body = String::new();
        for (class, edges) in self.scene.classes.iter().enumerate() {
            // A short last row is centred.
            let gaps = (class / columns * columns + columns).saturating_sub(count);
            let x = MARGIN + ((class % columns) as f64 + gaps as f64 / 2.0) * (width + GAP);
            let y = (class / columns) as f64 * (height + GAP);
            let points = self.placed(
                [
                    x + (width - self.size[0] * scale) / 2.0,
                    y + CAPTION + PADDING,
                ],
                scale,
            );
            let (number, color) = (self.scene.subject.numbers[class], color(class, count));
            let (size, font) = (
                wording::edges(edges.len()),
                if columns > 4 { 10.5 } else { 13.0 },
            );
            put!(
                &mut body,
                "<g class=\"panel\"><rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"none\" stroke=\"{RULE}\"/>\n\
                 <rect x=\"{:.1}\" y=\"{:.1}\" width=\"{font}\" height=\"5\" fill=\"{}\"/>\
                 <text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{font}\">{noun} {number} <tspan fill=\"{MUTED}\">· {size}</tspan></text>\n<path {}/>\n",
                x + 8.0,
                y + 12.5,
                color,
                x + 13.0 + font,
                y + 15.0 + 0.35 * font,
                lines(edges, &points, &color, (dot * 0.36).max(thinnest)),
            );
            // A line of no length with round ends is a dot, in a fraction of a circle's bytes.
            // In an overview the dots would hide the colour.
            let dots = [(false, "#a8b0b9"), (true, INK)];
            for (is_marked, ink) in dots.into_iter().filter(|_| self.scene.is_detailed) {
                put!(
                    &mut body,
                    "<path stroke=\"{ink}\" stroke-width=\"{dot:.1}\" stroke-linecap=\"round\" d=\""
                );
                for (_, [x, y]) in self
                    .scene
                    .vertices
                    .iter()
                    .zip(&points)
                    .filter(|(v, _)| self.scene.subject.is_marked(**v) == is_marked)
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
}

fn median_length(scene: &Scene, points: &[Point]) -> f64 {
    let mut lengths: Vec<f64> = scene
        .edges()
        .map(|edge| apart(points[edge.ends[0]], points[edge.ends[1]]))
        .collect();
    lengths.sort_by(f64::total_cmp);
    lengths
        .get(lengths.len() / 2)
        .copied()
        .unwrap_or(f64::INFINITY)
}

//! The report's charts. Each keeps about a value per pixel, so its size does not grow with the graph.

use arboricity::{Graph, peeling};

use super::page::{Block, WIDTH};
use super::palette::{INK, MUTED, RULE, color};
use super::wording::{self, grouped};

/// The least room for the numbers and the title of the vertical axis.
const LEFT: f64 = 84.0;
const RIGHT: f64 = WIDTH - 32.0;
const TOP: f64 = 22.0;
const MAX_BARS: usize = 380;

/// A plot whose vertical axis starts at 0.
struct Chart {
    body: String,
    left: f64,
    bottom: f64,
    ceiling: f64,
}

impl Chart {
    fn new(height: f64, highest: f64, [across, up]: [&str; 2]) -> Self {
        let step = round_step(highest / 5.0);
        let lines = (highest as usize) / step + 1;
        let left = LEFT.max((44.0 + 13.0 * wording::width(&grouped(lines * step))).ceil());
        let mut chart = Self {
            body: String::new(),
            left,
            bottom: TOP + height,
            ceiling: (lines * step) as f64,
        };
        for value in (0..=lines).map(|line| line * step) {
            let (y, stroke) = (chart.y(value as f64), if value == 0 { MUTED } else { RULE });
            put!(
                &mut chart.body,
                "<path d=\"M{left} {y:.1}H{RIGHT}\" stroke=\"{stroke}\" stroke-width=\".7\"/>"
            );
            chart.text([left - 8.0, y + 4.0], "end", MUTED, &grouped(value));
        }
        chart.text(
            [(left + RIGHT) / 2.0, chart.bottom + 40.0],
            "middle",
            INK,
            across,
        );
        chart.body += "<g transform=\"rotate(-90)\">";
        chart.text([-TOP - height / 2.0, 16.0], "middle", INK, up);
        chart.body += "</g>\n";
        chart
    }

    fn y(&self, value: f64) -> f64 {
        self.bottom - (self.bottom - TOP) * value / self.ceiling
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, fill: &str, text: &str) {
        put!(
            &mut self.body,
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{fill}\">{text}</text>\n"
        );
    }

    fn tick(&mut self, x: f64, value: usize) {
        put!(
            &mut self.body,
            "<path d=\"M{x:.1} {}v4\" stroke=\"{MUTED}\"/>",
            self.bottom
        );
        self.text([x, self.bottom + 18.0], "middle", MUTED, &grouped(value));
    }

    /// A dashed line at `value`, named `offset` below it.
    fn bound(&mut self, value: u32, name: &str, offset: f64) {
        let (left, y, stroke) = (self.left, self.y(value.into()), "#b84a00");
        put!(
            &mut self.body,
            "<path class=\"bound\" d=\"M{left} {y:.1}H{RIGHT}\" stroke=\"{stroke}\" stroke-width=\"1.5\" stroke-dasharray=\"6 4\"/>"
        );
        self.body += "<g stroke=\"#fff\" stroke-width=\"4\" paint-order=\"stroke\">";
        self.text(
            [RIGHT, y + offset],
            "end",
            stroke,
            &format!("{name}: {}", grouped(value as usize)),
        );
        self.body += "</g>\n";
    }

    fn finish(self) -> Block {
        Block {
            body: self.body,
            height: self.bottom + 48.0,
        }
    }
}

/// The least of 1, 2, 5, 10, 20, … that reaches `wanted`.
fn round_step(wanted: f64) -> usize {
    round_numbers()
        .find(|&step| step as f64 >= wanted)
        .unwrap_or(1)
}

fn round_numbers() -> impl Iterator<Item = usize> {
    std::iter::successors(Some(1_usize), |power| power.checked_mul(10))
        .flat_map(|power| [1, 2, 5].map(|digit| power.saturating_mul(digit)))
}

/// A bar for each of `sizes`, or for evenly spaced ones where there are more than fit. Each has a `number` on the axis
/// `across`, and a `color`.
pub fn bars(
    sizes: &[usize],
    [across, up]: [&str; 2],
    number: impl Fn(usize) -> usize,
    color: impl Fn(usize) -> String,
) -> Block {
    let mut chart = Chart::new(
        170.0,
        sizes.iter().copied().max().unwrap_or(0) as f64,
        [across, up],
    );
    let left = chart.left;
    let (slot, stride) = (
        (RIGHT - left) / sizes.len() as f64,
        sizes.len().div_ceil(MAX_BARS).max(1),
    );
    let centre = |bar: usize| left + slot * (bar as f64 + 0.5);
    let width = (slot * stride as f64 * if slot < 5.0 { 1.0 } else { 0.8 }).min(90.0);
    for (bar, &size) in sizes.iter().enumerate().step_by(stride) {
        let y = chart.y(size as f64);
        put!(
            &mut chart.body,
            "<rect class=\"bar\" x=\"{:.2}\" y=\"{y:.1}\" width=\"{width:.2}\" height=\"{:.1}\" fill=\"{}\"><title>{across} {}: {}</title></rect>\n",
            centre(bar) - width / 2.0,
            chart.bottom - y,
            color(bar),
            number(bar),
            grouped(size),
        );
        if slot > 60.0 {
            chart.text([centre(bar), y - 5.0], "middle", INK, &grouped(size));
        }
    }
    for bar in (0..sizes.len()).step_by(round_step(sizes.len() as f64 / 16.0)) {
        chart.tick(centre(bar), number(bar));
    }
    chart.finish()
}

/// Edges / (vertices − 1) of what is left as peeling goes on, under the `value` forests that were found and their
/// `lower` bound, which is 0 if there is none.
pub fn peeling_density(graph: &Graph, value: u32, lower: u32) -> Block {
    let n = graph.vertex_count();
    // The dense part of a large graph is a sliver of it, which a linear axis would hide.
    let logarithmic = n > 200;
    let along = |left: usize| {
        if logarithmic {
            (left as f64).ln()
        } else {
            left as f64
        }
    };
    let across = if logarithmic {
        "Vertices left (logarithmic)"
    } else {
        "Vertices left"
    };
    let mut chart = Chart::new(240.0, value.into(), [across, "Edges / (vertices − 1)"]);
    let width = RIGHT - chart.left;
    let x = |left: usize| RIGHT - width * (along(left) - along(1)) / (along(n) - along(1));

    // The highest point in each column of pixels, from the last vertex backwards.
    let mut curve: Vec<[f64; 2]> = Vec::new();
    let mut edges = 0.0;
    for (left, &degree) in (1..).zip(peeling(graph).degrees().iter().rev()).skip(1) {
        edges += f64::from(degree);
        let point = [x(left).round(), edges / (left - 1) as f64];
        match curve.last_mut() {
            Some(last) if last[0] == point[0] => last[1] = last[1].max(point[1]),
            _ => curve.push(point),
        }
    }

    let ticks: Vec<usize> = match logarithmic {
        true => round_numbers()
            .step_by(if n > 20_000 { 3 } else { 1 })
            .take_while(|&left| left <= n)
            .collect(),
        false => (0..=n)
            .step_by(round_step(n as f64 / 10.0))
            .skip(1)
            .collect(),
    };
    ticks.into_iter().for_each(|left| chart.tick(x(left), left));
    let points: Vec<String> = curve
        .iter()
        .map(|&[x, density]| format!("{x},{:.1}", chart.y(density)))
        .collect();
    let (points, stroke) = (points.join(" "), color(0, 1));
    put!(
        &mut chart.body,
        "<polyline points=\"{points}\" fill=\"none\" stroke=\"{stroke}\" stroke-width=\"2\" stroke-linejoin=\"round\"/>\n"
    );
    let name = if value == lower {
        "Forests found = lower bound"
    } else {
        "Forests found"
    };
    chart.bound(value, name, -7.0);
    if (1..value).contains(&lower) {
        chart.bound(lower, "Lower bound", 16.0);
    }
    chart.finish()
}

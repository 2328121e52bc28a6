//! The key to a drawing. Where it has panels, their captions are the key to its colours.

use super::clusters::{COLORS, Clusters};
use super::page::{Block, MARGIN, WIDTH};
use super::paint::Style;
use super::palette::{GREY, MUTED, RULE, color, shade};
use super::scene::Scene;
use super::subject::Layers;
use super::wording::{self, decimal, number};

/// With more layers than this, the key is a scale.
const MOST_LISTED: usize = 4;

/// Entries in rows.
struct Key {
    body: String,
    x: f64,
    y: f64,
}

pub fn key(scene: &Scene) -> Block {
    let (subject, mut key) = (
        scene.subject,
        Key {
            body: String::new(),
            x: MARGIN,
            y: 0.0,
        },
    );
    let marked = scene
        .vertices
        .iter()
        .filter(|&&v| subject.is_marked(v))
        .count();
    let class = subject.terms.class.as_ref().filter(|_| scene.has_colors());
    if let (Some(class), [edges]) = (class, &scene.classes[..]) {
        key.edges(
            &color(0, 1),
            &format!("{class} {}", subject.numbers[0]),
            edges.len(),
        );
    }
    if let Some(clusters) = &subject.clusters {
        key.clusters(scene, clusters);
    } else if let Some(layers) = &subject.layers {
        key.layers(layers);
    } else if marked > 0 {
        for (is_marked, place, count) in [
            (true, "In", marked),
            (false, "Outside", scene.vertices.len() - marked),
        ] {
            if count > 0 {
                key.vertices(
                    &Style::plain(is_marked),
                    &format!("{place} the {}", subject.terms.set),
                    count,
                );
            }
        }
        if !scene.has_colors() && !scene.others.is_empty() && !scene.classes[0].is_empty() {
            let name = match subject.has_choices {
                true => "Choices that are taken".into(),
                false => format!("Within the {}", subject.terms.set),
            };
            key.edges(&color(0, 1), &name, scene.classes[0].len());
        }
    } else if let Some((class, (count, are_drawn))) =
        subject.terms.class.as_ref().zip(subject.left_out)
    {
        let name = format!(
            "In no {}{}",
            class.to_lowercase(),
            if are_drawn { "" } else { ", and not drawn" }
        );
        key.edges(if are_drawn { RULE } else { "none" }, &name, count);
    }
    if let Some(parts) = &subject.parts {
        key.parts(parts.count);
    }
    if let Some(sides) = &subject.sides {
        for (name, is_square) in sides.names.iter().zip([false, true]) {
            let count = scene
                .vertices
                .iter()
                .filter(|&&v| subject.is_second(v) == is_square)
                .count();
            key.vertices(
                &Style {
                    is_square,
                    ..Style::plain(false)
                },
                &wording::shorten(name, 24),
                count,
            );
        }
    }
    if let Some([least, most]) = subject.weights {
        let wedge = format!("<path d=\"M0 7.5L13 4.5V10.5Z\" fill=\"{MUTED}\"/>");
        key.entry(
            &wedge,
            0.0,
            "Width",
            &format!("weight {} to {}", decimal(least), decimal(most)),
        );
    }
    Block {
        height: if key.body.is_empty() {
            0.0
        } else {
            key.y + 28.0
        },
        body: key.body,
    }
}

impl Key {
    fn vertices(&mut self, style: &Style, name: &str, count: usize) {
        self.entry(
            &style.disc([6.0, 7.5], 5.5),
            0.0,
            name,
            &wording::vertices(count),
        );
    }

    fn edges(&mut self, color: &str, name: &str, count: usize) {
        let line = format!("<path d=\"M0 7.5h13\" stroke=\"{color}\" stroke-width=\"3\"/>");
        self.entry(&line, 0.0, name, &wording::edges(count));
    }

    /// A `sample` that is so much `wider` than a disc, and its words. They begin a new row if this one is full.
    fn entry(&mut self, sample: &str, wider: f64, name: &str, count: &str) {
        let width = wider + 18.0 + 13.0 * (wording::width(name) + wording::width(count)) + 14.0;
        if self.x + width > WIDTH - MARGIN {
            (self.x, self.y) = (MARGIN, self.y + 22.0);
        }
        put!(
            &mut self.body,
            "<g transform=\"translate({:.0} {})\">{sample}<text x=\"{}\" y=\"12\">{} <tspan fill=\"{MUTED}\">· {count}</tspan></text></g>\n",
            self.x,
            self.y,
            wider + 18.0,
            wording::escape(name)
        );
        self.x += width + 16.0;
    }

    fn clusters(&mut self, scene: &Scene, clusters: &Clusters) {
        let ([_, _, left_out, grey], (solid, dashed)) =
            (clusters.nouns, scene.classes.split_at(COLORS as usize));
        let (largest, dashed) = (
            solid[0].len() + dashed[0].len(),
            dashed.iter().map(Vec::len).sum(),
        );
        let hinges = scene
            .vertices
            .iter()
            .filter(|&&v| scene.subject.is_stressed(v))
            .count();
        if !solid[0].is_empty() {
            self.edges(&color(0, 1), "Largest", largest);
        }
        if dashed > 0 {
            self.edges(
                &format!("{MUTED}\" stroke-dasharray=\"3 2"),
                left_out,
                dashed,
            );
        }
        if !scene.others.is_empty() {
            self.edges(GREY, grey, scene.others.len());
        }
        if hinges > 0 {
            self.vertices(&Style::plain(true), "Hinges", hinges);
        }
    }

    fn parts(&mut self, count: usize) {
        let disc = |part| Style::of_part(part, count).disc([6.0 + 13.0 * part as f64, 7.5], 5.5);
        let discs = String::from_iter((0..count).map(disc));
        self.entry(
            &discs,
            13.0 * (count - 1) as f64,
            "The partition",
            &format!("{count} parts"),
        );
    }

    fn layers(&mut self, layers: &Layers) {
        let density = |layer: usize| number(layers.densities[layer]);
        let count = layers.sizes.len();
        if count <= MOST_LISTED {
            for (layer, &size) in layers.sizes.iter().enumerate() {
                self.vertices(
                    &Style::shaded(layers.shade(layer)),
                    &format!("Density {}", density(layer)),
                    size,
                );
            }
            return;
        }
        let least = format!("Density {}", density(count - 1));
        let start = (MARGIN + 13.0 * wording::width(&least) + 4.0).round();
        put!(
            &mut self.body,
            "<text x=\"{}\" y=\"12\" text-anchor=\"end\">{least}</text>",
            start - 8.0
        );
        for step in 0..=60 {
            let (x, fill) = (start + f64::from(4 * step), shade(f64::from(step) / 60.0));
            put!(
                &mut self.body,
                "<rect x=\"{x}\" y=\"2\" width=\"4.5\" height=\"11\" fill=\"{fill}\"/>"
            );
        }
        put!(
            &mut self.body,
            "<text x=\"{}\" y=\"12\">{}</text>\n",
            start + 252.0,
            density(0)
        );
        self.x = start + 282.0 + 13.0 * wording::width(&density(0));
    }
}

//! The HTML report. Its switches are check boxes and style rules, so the page can forbid all scripts
//! and all requests.

use arboricity::{Amount, Goal};

use super::page::{Block, stack};
use super::palette::{color, shade};
use super::scene::Scene;
use super::subject::Subject;
use super::wording::{self, escape, grouped, shorten};
use super::{Picture, charts, figure, groups};

const MAX_LISTED: usize = 1000;
const MAX_CHARTED: usize = 50;

pub fn page(picture: &Picture, subject: &Subject, scenes: &[Scene]) -> String {
    let Picture {
        graph,
        label,
        title,
        answer,
        ..
    } = picture;
    let title = escape(if title.is_empty() {
        "Arboricity"
    } else {
        title
    });
    let sentences = Vec::from_iter(picture.sentences().iter().map(|own| escape(own)));
    let (finding, proof) = (&sentences[0], sentences[1..].join("<br>"));
    let mut out = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}",
        include_str!("report.css")
    );
    let switched = scenes.iter().any(Scene::has_colors);
    for class in 0..if switched { subject.numbers.len() } else { 0 } {
        put!(
            &mut out,
            "main:has(#show{class}:not(:checked)) .f{class} {{ display: none }}\n"
        );
    }
    put!(
        &mut out,
        "</style>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n<p class=\"answer\"><strong>{finding}</strong><br>{proof}</p>\n"
    );
    let (loops, repeats) = (graph.loops_dropped(), graph.duplicates_merged());
    if loops + repeats > 0 {
        put!(
            &mut out,
            "<p>Loops dropped: {}. Repeated edges merged: {}.</p>\n",
            grouped(loops),
            grouped(repeats)
        );
    }
    groups::sections(&mut out, picture);
    drawings(&mut out, subject, scenes, label);
    if graph.edge_count() > 0 {
        let (is_weighted, has_groups) = (
            answer.question.weights.is_some(),
            answer.question.goal == Goal::Groups,
        );
        let degree =
            if is_weighted { "unweighted " } else { "" }.to_owned() + answer.question.degree();
        sizes(&mut out, subject, &degree, switched);
        if answer.question.goal == Goal::Forests {
            let (value, lower) = (
                answer.bounds.value.count(),
                answer.bounds.bound.map_or(0, Amount::count),
            );
            let density = stack(
                "Density against vertices left",
                &[charts::peeling_density(graph, value, lower)],
            );
            put!(
                &mut out,
                "<h2>Density along the peeling order</h2>\n\
                 <p>Peeling removes vertices of low degree first. A forest on <i>s</i> vertices has at most <i>s</i> − 1 edges, so every \
                 point of the curve is a lower bound on the arboricity. The witness can be denser than any of them.</p>\n{density}"
            );
        }
        if !has_groups {
            listed(
                &mut out,
                &format!("<h2>The {}</h2>\n", subject.terms.set),
                "",
                &subject.marked,
                label,
            );
        }
    }
    out + "</main>\n</body>\n</html>\n"
}

fn drawings(out: &mut String, subject: &Subject, scenes: &[Scene], label: &dyn Fn(u32) -> String) {
    if scenes.is_empty() {
        *out += "<p>The graph is too large to draw. To explore it, write the result as a table, \
                 and open that in Gephi or Cytoscape.</p>\n";
        return;
    }
    let (heading, mut noun) = (&subject.terms.heading, subject.terms.class.as_ref());
    put!(out, "<h2>{heading}</h2>\n");
    for (earlier, scene) in scenes.iter().enumerate() {
        for note in scene.notes(earlier) {
            put!(out, "<p>{note}</p>\n");
        }
        if let Some(noun) = noun.take_if(|_| scene.has_colors()) {
            put!(out, "<fieldset aria-label=\"{noun}s shown\">\n");
            for (class, number) in subject.numbers.iter().enumerate() {
                let color = color(class, subject.numbers.len());
                put!(
                    out,
                    "<label style=\"border-color: {color}\"><input type=\"checkbox\" id=\"show{class}\" checked>{noun} {number}</label>\n"
                );
            }
            *out += "</fieldset>\n";
        }
        *out += &stack(heading, &figure::blocks(scene, label));
    }
}

/// A bar chart of the classes, the degrees or the layers, where the subject has any. The classes have their
/// colours if the drawing `has_colors`.
fn sizes(out: &mut String, subject: &Subject, degree: &str, has_colors: bool) {
    let mut chart =
        |heading: &str, bars: Block| put!(out, "<h2>{heading}</h2>\n{}", stack(heading, &[bars]));
    if let Some(noun) = subject
        .terms
        .class
        .as_ref()
        .filter(|_| !subject.numbers.is_empty())
    {
        let (sizes, number) = (subject.sizes(), |class: usize| {
            subject.numbers[class] as usize
        });
        chart(
            &format!("{noun} sizes"),
            charts::bars(&sizes, [noun, "Edges"], number, |class| {
                if has_colors {
                    color(class, sizes.len())
                } else {
                    color(0, 1)
                }
            }),
        );
    } else if let Some(clusters) = subject
        .clusters
        .as_ref()
        .filter(|own| !own.sizes.is_empty())
    {
        let ([noun, members, ..], largest) = (
            clusters.nouns,
            &clusters.sizes[..clusters.sizes.len().min(MAX_CHARTED)],
        );
        chart(
            &format!("The largest {}s", noun.to_lowercase()),
            charts::bars(largest, [noun, members], |number| number, |_| color(0, 1)),
        );
    } else if let Some(loads) = &subject.loads {
        let mut counts = vec![0; loads.iter().max().map_or(0, |&most| most as usize + 1)];
        loads.iter().for_each(|&load| counts[load as usize] += 1);
        let across = degree[..1].to_uppercase() + &degree[1..];
        chart(
            &format!("{across}s"),
            charts::bars(
                &counts,
                [
                    &across,
                    if degree == "load" {
                        "Machines"
                    } else {
                        "Vertices"
                    },
                ],
                |load| load,
                |_| color(0, 1),
            ),
        );
    } else if let Some(layers) = &subject.layers {
        let fill = |layer| shade(layers.shade(layer));
        chart(
            "Layer sizes",
            charts::bars(&layers.sizes, ["Layer", "Vertices"], |layer| layer, fill),
        );
    }
}

/// A list of `vertices` that opens on a click, with its `name`, under a `heading`.
pub fn listed(
    out: &mut String,
    heading: &str,
    name: &str,
    vertices: &[u32],
    label: &dyn Fn(u32) -> String,
) {
    if vertices.is_empty() {
        return;
    }
    put!(
        out,
        "{heading}<details><summary>{name}{}</summary>\n<ul>\n",
        wording::vertices(vertices.len())
    );
    for &v in vertices.iter().take(MAX_LISTED) {
        put!(out, "<li>{}</li>\n", escape(&shorten(&label(v), 200)));
    }
    *out += "</ul>\n";
    if vertices.len() > MAX_LISTED {
        put!(
            out,
            "<p>And {} more.</p>\n",
            grouped(vertices.len() - MAX_LISTED)
        );
    }
    *out += "</details>\n";
}

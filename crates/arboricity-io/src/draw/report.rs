//! The HTML report. Its switches are check boxes and style rules, so the page can forbid all scripts
//! and all requests.

use arboricity::{Forests, Graph};

use super::charts;
use super::figure::{Figure, scope, stack};
use super::palette::color;
use super::scene::Scene;
use super::wording::{self, escape, grouped, shorten};

const MAX_LISTED: usize = 1000;

pub fn page(
    graph: &Graph,
    label: &dyn Fn(u32) -> String,
    forests: &Forests,
    title: &str,
) -> String {
    let title = escape(if title.is_empty() {
        "Arboricity"
    } else {
        title
    });
    let [answer, proof] = wording::answer(graph, forests);
    let mut out = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}",
        include_str!("report.css")
    );
    let scene = Scene::choose(graph, label, forests);
    for forest in 0..scene.as_ref().map_or(0, |scene| scene.forests.len()) {
        put!(
            &mut out,
            "main:has(#show{forest}:not(:checked)) .f{forest} {{ display: none }}\n"
        );
    }
    put!(
        &mut out,
        "</style>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n<p class=\"answer\"><strong>{answer}</strong><br>{proof}</p>\n"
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
    if graph.edge_count() > 0 {
        drawing(&mut out, scene.as_ref());
        let sizes = stack(
            "The number of edges in each forest",
            &[charts::forest_sizes(&forests.partition.sizes())],
        );
        let density = stack(
            "Density against vertices left",
            &[charts::peeling_density(graph, forests)],
        );
        put!(
            &mut out,
            "<h2>Forest sizes</h2>\n{sizes}<h2>Density along the peeling order</h2>\n\
             <p>Peeling removes vertices of low degree first. A forest on <i>s</i> vertices has at most <i>s</i> − 1 edges, so every \
             point of the curve is a lower bound on the arboricity. The witness can be denser than any of them.</p>\n{density}"
        );
        witness(&mut out, forests.witness.vertices(), label);
    }
    out + "</main>\n</body>\n</html>\n"
}

fn drawing(out: &mut String, scene: Option<&Scene>) {
    let Some(scene) = scene else {
        *out += "<p>The graph and its witness are too large to draw. To explore the forests, write them as GraphML \
                 and open that in Gephi or Cytoscape.</p>\n";
        return;
    };
    *out += "<h2>The forests</h2>\n";
    if let Some(note) = scope(scene) {
        put!(out, "<p>{note}</p>\n");
    }
    *out += "<fieldset aria-label=\"Forests shown\">\n";
    for forest in 0..scene.forests.len() {
        let color = color(forest, scene.forests.len());
        put!(
            out,
            "<label style=\"border-color: {color}\"><input type=\"checkbox\" id=\"show{forest}\" checked>Forest {forest}</label>\n"
        );
    }
    let figure = Figure::new(scene);
    put!(
        out,
        "</fieldset>\n{}",
        stack(
            "The forests, together and one by one",
            &[figure.drawing(), figure.legend(), figure.panels()]
        )
    );
}

fn witness(out: &mut String, vertices: &[u32], label: &dyn Fn(u32) -> String) {
    put!(
        out,
        "<h2>The witness</h2>\n<details><summary>{}</summary>\n<ul>\n",
        wording::vertices(vertices.len())
    );
    for &v in vertices.iter().take(MAX_LISTED) {
        put!(out, "<li>{}</li>\n", escape(&shorten(&label(v), 200)));
    }
    *out += "</ul>\n";
    if vertices.len() > MAX_LISTED {
        put!(
            out,
            "<p>And {} more. <code>arboricity forests --witness</code> writes them all.</p>\n",
            grouped(vertices.len() - MAX_LISTED)
        );
    }
    *out += "</details>\n";
}

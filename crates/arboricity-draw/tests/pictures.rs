//! Pictures, as an XML parser and a browser see them.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::Command;

use arboricity::verify::{Claim, accept};
use arboricity::{Answer, Control, ForestMethod, Forests, Goal, Graph, Shape, forests};
use arboricity_draw::{DrawError, Picture};
use quick_xml::events::Event;

/// A clique on the first `clique` vertices, with a path through the others.
fn lollipop(clique: u32, n: u32) -> (Graph, Forests) {
    let pairs = (0..clique).flat_map(|u| (0..u).map(move |v| [u, v]));
    solved(
        Graph::simple(
            n as usize,
            pairs.chain((clique..n).map(|v| [v - 1, v])).collect(),
        )
        .unwrap(),
    )
}

fn solved(graph: Graph) -> (Graph, Forests) {
    let answer = forests(&graph, ForestMethod::Exact, &Control::new()).unwrap();
    (graph, answer)
}

fn picture<'a>(
    graph: &'a Graph,
    label: impl Fn(u32) -> String + 'a,
    found: &Forests,
    title: &'a str,
) -> Picture<'a> {
    let picture = found.with_claim(graph, |claim| Picture::new(graph, claim));
    picture.unwrap().labelled(label).titled(title)
}

fn svg(
    graph: &Graph,
    label: impl Fn(u32) -> String,
    found: &Forests,
    title: &str,
) -> Result<String, DrawError> {
    picture(graph, label, found, title).svg()
}

fn html(graph: &Graph, label: impl Fn(u32) -> String, found: &Forests, title: &str) -> String {
    picture(graph, label, found, title).html()
}

fn of_set(graph: &Graph, goal: Goal, count: u32) -> Picture<'_> {
    let set = Shape::Set((0..count).collect());
    Picture::new(
        graph,
        &accept(graph, goal.into(), set, None, false).unwrap(),
    )
    .unwrap()
}

fn number(v: u32) -> String {
    v.to_string()
}

/// The `attribute` of every element called `name` (and of the `class`, if one is given).
fn attributes(svg: &str, name: &str, class: Option<&str>, attribute: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut found = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) if tag.name().as_ref() == name.as_bytes() => {
                let get = |key: &str| {
                    tag.try_get_attribute(key)
                        .unwrap()
                        .map(|a| a.unescape_value().unwrap().into_owned())
                };
                found.extend(
                    get(attribute).filter(|_| class.is_none() || get("class").as_deref() == class),
                );
            }
            Event::Eof => return found,
            _ => {}
        }
    }
}

#[test]
fn every_edge_joins_its_vertices_in_its_forest() {
    let (graph, answer) = lollipop(6, 9);
    let picture = svg(&graph, number, &answer, "").unwrap();
    let [xs, ys, fills] = ["cx", "cy", "fill"].map(|key| attributes(&picture, "circle", None, key));
    let vertex = |point: &str| {
        (0..9)
            .find(|&v| point == format!("{} {}", xs[v], ys[v]))
            .unwrap() as u32
    };
    let mut drawn = BTreeSet::new();
    for forest in 0..answer.value() {
        for line in attributes(&picture, "path", Some(&format!("f{forest}")), "d")[0]
            .split('M')
            .skip(1)
        {
            drawn.insert((line.split('L').map(vertex).collect::<BTreeSet<_>>(), forest));
        }
    }
    let expected = graph
        .edges()
        .iter()
        .map(|&ends| BTreeSet::from(ends))
        .zip(answer.partition.forest_of().iter().copied());
    assert_eq!(drawn, expected.collect());
    let marked: Vec<u32> = (0..9).filter(|&v| fills[v as usize] != "#fff").collect();
    assert_eq!(marked, answer.witness.vertices());
    assert_eq!(attributes(&picture, "g", Some("panel"), "class").len(), 3);
}

#[test]
fn a_large_graph_shows_its_witness_or_only_the_report() {
    let (graph, answer) = lollipop(8, 20_000);
    let picture = svg(&graph, number, &answer, "").unwrap();
    assert_eq!(
        attributes(&picture, "g", Some("vertex"), "class").len(),
        answer.witness.vertices().len()
    );
    assert!(picture.contains("only the witness"));

    let (cycle, its_answer) = solved(
        Graph::simple(50_000, (0..50_000).map(|v| [v, (v + 1) % 50_000]).collect()).unwrap(),
    );
    assert_eq!(
        svg(&cycle, number, &its_answer, ""),
        Err(DrawError::TooLarge)
    );
    let page = html(&cycle, number, &its_answer, "");
    assert!(
        page.contains("50000 vertices span 50000 edges, and a forest holds at most 49999 of them.")
    );
    assert!(page.len() < 50_000);
    assert!(Picture::new(&graph, &Answer::from(its_answer)).is_err());
}

#[test]
fn thousands_of_vertices_get_an_overview_with_the_witness_marked() {
    let (graph, answer) = lollipop(30, 3000);
    let picture = svg(&graph, number, &answer, "").unwrap();
    // The overview, the witness alone, and in the key one for each.
    let dark = attributes(&picture, "circle", None, "fill")
        .into_iter()
        .filter(|fill| fill != "#fff");
    assert_eq!(dark.count(), 30 + 30 + 2);
    assert_eq!(
        attributes(&picture, "g", Some("vertex"), "class").len(),
        3000 + 30
    );
    let page = html(&graph, number, &answer, "");
    assert_eq!(page.matches("class=\"vertex\"").count(), 3000 + 30);
}

/// The centres of the first `count` discs.
fn centres(picture: &str, count: usize) -> Vec<[f64; 2]> {
    let [xs, ys] = ["cx", "cy"].map(|key| attributes(picture, "circle", None, key));
    (0..count)
        .map(|v| [&xs[v], &ys[v]].map(|at| at.parse().unwrap()))
        .collect()
}

#[test]
fn each_arrowhead_lies_at_the_head_of_its_arc() {
    let (graph, _) = lollipop(4, 7);
    let claim = Claim::Orientation {
        arcs: graph.edges(),
        witness: None,
    };
    for is_outward in [false, true] {
        let mut answer = claim.accept(&graph).unwrap();
        answer.question.is_outward = is_outward;
        let picture = Picture::new(&graph, &answer).unwrap().svg().unwrap();
        let (points, mut heads) = (centres(&picture, 7), [0; 7]);
        for arrow in attributes(&picture, "path", Some("arrows"), "d")[0]
            .split('M')
            .skip(1)
        {
            let tip: Vec<f64> = arrow
                .split([' ', 'L'])
                .take(2)
                .map(|at| at.parse().unwrap())
                .collect();
            heads[points
                .iter()
                .position(|[x, y]| (x - tip[0]).hypot(y - tip[1]) < 11.5)
                .unwrap()] += 1;
        }
        let mut expected = [0; 7];
        graph
            .edges()
            .iter()
            .for_each(|ends| expected[ends[usize::from(!is_outward)] as usize] += 1);
        assert_eq!(heads, expected);
    }
}

#[test]
fn given_positions_keep_their_shape_at_any_scale() {
    let (graph, _) = lollipop(3, 4);
    let picture = || of_set(&graph, Goal::FractionalArboricity, 3);
    for unit in [1e-200, 1.0, 4e307] {
        let given = [[-4.0, 0.0], [4.0, 0.0], [0.0, 2.0], [0.01, 2.0]]
            .map(|point| point.map(|at| at * unit));
        let [left, right, top, twin] =
            centres(&picture().at(&given).unwrap().svg().unwrap(), 4)[..]
        else {
            panic!()
        };
        let width = right[0] - left[0];
        assert!(
            width > 400.0 && left[1] == right[1] && (left[1] - top[1] - width / 4.0).abs() < 0.2
        );
        assert!((0.0..2.0).contains(&(twin[0] - top[0])));
    }
    assert!(
        !picture()
            .at(&[[1.0; 2]; 4])
            .unwrap()
            .svg()
            .unwrap()
            .contains("NaN")
    );
    for bad in [&[[0.0; 2]; 3][..], &[[f64::NAN; 2]; 4]] {
        assert_eq!(picture().at(bad).err(), Some(DrawError::BadPositions));
    }
}

#[test]
fn the_title_of_an_axis_is_clear_of_its_numbers() {
    let n = 1_000_001;
    let (graph, answer) =
        solved(Graph::simple(n as usize, (1..n).map(|v| [v - 1, v]).collect()).unwrap());
    let page = html(&graph, number, &answer, "");
    let line = page
        .lines()
        .find(|line| line.ends_with(">1,000,000</text>"))
        .unwrap();
    let right: f64 = attributes(line, "text", None, "x")[0].parse().unwrap();
    // The title ends at 20, and the widest common font takes 8.3 for a digit and 4.2 for a comma.
    assert!(right - 7.0 * 8.3 - 2.0 * 4.2 > 28.0, "{right}");
}

#[test]
fn a_rounded_number_says_so() {
    for (n, words) in [
        (150, "Density about 0.9933"),
        (3000, "Density about 0.9997"),
    ] {
        let graph = lollipop(1, n).0;
        let layers = arboricity::solve(&graph, Goal::Layers.into(), &Control::new()).unwrap();
        assert!(
            Picture::new(&graph, &layers)
                .unwrap()
                .html()
                .contains(words)
        );
    }
}

#[test]
fn degenerate_graphs_have_finite_pictures() {
    for (n, edges) in [
        (0, vec![]),
        (1, vec![]),
        (5, vec![]),
        (2, vec![[0, 1]]),
        (2, vec![[0, 1]; 12]),
    ] {
        let (graph, answer) = solved(Graph::multi(n, edges).unwrap());
        let picture = svg(&graph, |_| "<\u{1}&".to_owned(), &answer, "</svg>").unwrap();
        assert_eq!(attributes(&picture, "g", Some("vertex"), "class").len(), n);
        for text in [picture, html(&graph, number, &answer, "")] {
            assert!(
                !text.contains("NaN") && !text.contains("inf") && !text.contains('\u{1}'),
                "{text}"
            );
        }
    }
}

/// Uses the report in a frame as a reader would, and prints what it then shows.
const READER: &str = r#"<script>
function use(page) {
  const shown = () => [0, 1, 2].map(i => +(page.querySelector('.f' + i).getBoundingClientRect().width > 0)).join('');
  const states = [shown()];
  for (const i of [1, 0, 1]) {
    page.querySelectorAll('label')[i].click();
    states.push(shown());
  }
  const texts = ['h1', '.vertex title', 'li'].map(selector => page.querySelector(selector).textContent === '<b>x</b>&amp;');
  const foreign = page.querySelectorAll('b, script, link, [src], [href]').length;
  const requests = page.defaultView.performance.getEntriesByType('resource').length;
  document.body.textContent = `shown ${states} text ${texts} foreign ${foreign} requests ${requests}`;
}
</script>"#;

#[test]
fn the_report_works_in_chromium() {
    if Command::new("chromium").arg("--version").output().is_err() {
        // The harness would swallow an `eprintln!`.
        return writeln!(std::io::stderr(), "skipped: chromium is not on PATH").unwrap();
    }
    let (graph, answer) = lollipop(6, 9);
    let report = html(
        &graph,
        |_| "<b>x</b>&amp;".to_owned(),
        &answer,
        "<b>x</b>&amp;",
    );
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    let frame = format!(
        "<iframe width=1000 onload=\"use(this.contentDocument)\" srcdoc=\"{}\"></iframe>",
        quick_xml::escape::escape(report)
    );
    std::fs::write(
        &page,
        format!("<!DOCTYPE html><meta charset=utf-8>{READER}{frame}"),
    )
    .unwrap();

    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--dump-dom",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
    ]);
    // Chromium's sandbox does not start as root.
    if Command::new("id")
        .arg("-u")
        .output()
        .is_ok_and(|id| id.stdout.trim_ascii() == b"0")
    {
        chromium.arg("--no-sandbox");
    }
    let output = chromium
        .arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ))
        .arg(&page)
        .output()
        .unwrap();
    let (dom, log) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    assert!(
        dom.contains("shown 111,101,001,011 text true,true,true foreign 0 requests 0"),
        "{dom}\n{log}"
    );
}

#[test]
fn a_picture_says_what_it_leaves_out() {
    let (graph, answer) = lollipop(20, 500);
    let page = html(&graph, number, &answer, "");
    assert!(page.contains("10 forests are too many to colour"));
    let (graph, answer) = lollipop(6, 500);
    assert!(!html(&graph, number, &answer, "").contains("too many"));
}

#[test]
fn long_labels_are_whole_where_there_is_room_and_else_keep_what_tells_them_apart() {
    let label = |v| format!("The University of Somewhere {v}");
    let picture = |n| {
        let (graph, answer) = lollipop(4, n);
        svg(&graph, label, &answer, "").unwrap()
    };
    assert!(picture(4).contains(">The University of Somewhere 3</text>"));
    let crowded = picture(100);
    assert!((10..100).any(|v| crowded.contains(&format!(">The Univer…ewhere {v}</text>"))));
    let (graph, answer) = lollipop(4, 100);
    let numbered_first = svg(
        &graph,
        |v| format!("Strain number {v} of one species"),
        &answer,
        "",
    )
    .unwrap();
    assert!((10..100).any(|v| numbered_first.contains(&format!(">Strain number {v} of…</text>"))));
}

#[test]
fn one_tree_has_no_panel_and_the_parts_that_bound_it_have_shades() {
    let halves =
        [0, 6].map(|first| (0..6).flat_map(move |u| (0..u).map(move |v| [first + u, first + v])));
    let graph = Graph::simple(12, halves.into_iter().flatten().chain([[0, 6]]).collect()).unwrap();
    let packing = arboricity::pack(&graph, None, &Control::new()).unwrap();
    let draw = |claim: Claim| Picture::new(&graph, claim).unwrap().svg().unwrap();
    let picture = packing.with_claim(&graph, draw).unwrap();
    assert!(
        attributes(&picture, "g", Some("panel"), "class").is_empty() && picture.contains("Tree 0")
    );
    let (fills, parts) = (
        attributes(&picture, "circle", None, "fill"),
        packing.part_of(),
    );
    for (u, v) in (0..12).flat_map(|u| (0..u).map(move |v| (u, v))) {
        assert_eq!(fills[u] == fills[v], parts[u] == parts[v]);
    }
}

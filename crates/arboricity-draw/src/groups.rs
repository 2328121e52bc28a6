//! What the report says of groups: their table, the matrix sorted by them, and their members.

use arboricity::words::Naming;
use arboricity::{Counted, Graph, Group};

use super::Picture;
use super::page::{Block, MARGIN, WIDTH, stack};
use super::palette::{INK, MUTED, RULE, color};
use super::report::listed;
use super::wording::escape;

/// The most groups whose members are listed, and the most that the matrix shows.
const MOST_LISTED: usize = 100;
const MOST_SHOWN: usize = 20;
/// The cells of the matrix along each axis for the groups, and for all other vertices.
const CELLS: [usize; 2] = [120, 40];
const CELL: f64 = 3.5;

pub fn sections(out: &mut String, picture: &Picture) {
    let (
        Picture {
            graph,
            answer,
            label,
            sides,
            ..
        },
        groups,
    ) = (picture, picture.answer.groups());
    if groups.is_empty() {
        return;
    }
    *out += "<h2>The groups in figures</h2>\n<table>\n";
    for (at, row) in answer
        .group_table(
            graph,
            Naming {
                label,
                sides: *sides,
            },
        )
        .iter()
        .enumerate()
    {
        let tag = if at == 0 { "th" } else { "td" };
        put!(
            out,
            "<tr>{}</tr>\n",
            String::from_iter(
                row.iter()
                    .map(|cell| format!("<{tag}>{}</{tag}>", escape(cell)))
            )
        );
    }
    *out += "</table>\n";
    if answer.question.counted != Counted::Sets {
        let blocks = matrix(
            graph,
            &groups[..groups.len().min(MOST_SHOWN)],
            answer.sides(*sides),
        );
        put!(
            out,
            "<h2>The sorted matrix</h2>\n<p>Each group is a block on the diagonal, and darker cells have more of their possible edges. \
             The groups are enlarged, and all other vertices follow them.</p>\n{}",
            stack("The matrix, sorted by group", &[blocks])
        );
    }
    for (number, group) in groups.iter().enumerate().take(MOST_LISTED) {
        let heading = if number == 0 {
            "<h2>The members</h2>\n"
        } else {
            ""
        };
        listed(
            out,
            heading,
            &format!("Group {number}: "),
            &group.vertices,
            label,
        );
    }
}

/// One side of the matrix.
struct Axis {
    /// The cells of each vertex, how many vertices each cell has, and where the cells of each group end.
    cells: Vec<std::ops::Range<usize>>,
    vertices: Vec<usize>,
    ends: Vec<usize>,
}

impl Axis {
    /// A vertex goes with the first of the `groups` that has it, and there by its degree.
    fn new(groups: &[Group], degrees: &[u32]) -> Self {
        let mut is_open = Vec::from_iter(degrees.iter().map(|&degree| degree > 0));
        let all = Vec::from_iter(0..degrees.len() as u32);
        let take = |own: &Vec<u32>| {
            Vec::from_iter(
                own.iter()
                    .copied()
                    .filter(|&v| std::mem::take(&mut is_open[v as usize])),
            )
        };
        let parts = Vec::from_iter(
            groups
                .iter()
                .map(|group| &group.vertices)
                .chain([&all])
                .map(take),
        );
        // By the root of its size, a small ring still shows beside a large crowd.
        let width = |part: &Vec<u32>| (part.len() as f64).sqrt();
        let total = parts[..groups.len()]
            .iter()
            .map(width)
            .sum::<f64>()
            .max(1.0);
        let mut axis = Self {
            cells: vec![0..0; degrees.len()],
            vertices: Vec::new(),
            ends: Vec::new(),
        };
        for (number, mut part) in parts.into_iter().enumerate() {
            let count = if number < groups.len() {
                (CELLS[0] as f64 * width(&part) / total).ceil() as usize
            } else {
                CELLS[1]
            };
            let first = axis.vertices.len();
            axis.vertices
                .resize(first + count * usize::from(!part.is_empty()), 0);
            part.sort_by_key(|&v| std::cmp::Reverse(degrees[v as usize]));
            for (at, &v) in part.iter().enumerate() {
                let [start, end] = [at, at + 1].map(|place| first + place * count / part.len());
                axis.cells[v as usize] = start..end.max(start + 1);
                axis.vertices[start..end.max(start + 1)]
                    .iter_mut()
                    .for_each(|own| *own += 1);
            }
            axis.ends.push(axis.vertices.len());
        }
        axis
    }
}

fn matrix(graph: &Graph, groups: &[Group], sides: Option<[&str; 2]>) -> Block {
    let mirrored = graph
        .edges()
        .iter()
        .map(|&[u, v]| [v, u])
        .take_while(|_| sides.is_none());
    let entries = || graph.edges().iter().copied().chain(mirrored.clone());
    let [rows, columns] = [0, 1].map(|side| {
        let mut degrees = vec![0; graph.vertex_count()];
        entries().for_each(|ends| degrees[ends[side] as usize] += 1);
        Axis::new(groups, &degrees)
    });
    let (height, width) = (rows.vertices.len(), columns.vertices.len());
    let mut counts = vec![0; height * width];
    for [u, v] in entries() {
        for row in rows.cells[u as usize].clone() {
            columns.cells[v as usize]
                .clone()
                .for_each(|column| counts[row * width + column] += 1);
        }
    }
    let (left, [down, across]) = (
        (WIDTH - CELL * width as f64) / 2.0,
        sides.unwrap_or(["vertices"; 2]).map(escape),
    );
    let mut body = format!(
        "<text x=\"{left}\" y=\"16\" fill=\"{MUTED}\">{across} →</text>\n\
         <text x=\"{}\" y=\"{}\" text-anchor=\"end\" fill=\"{MUTED}\">{down} ↓</text>\n\
         <g transform=\"translate({left} {MARGIN}) scale({CELL})\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"{RULE}\" stroke-width=\".3\"/>\n",
        left - 8.0,
        MARGIN + 12.0
    );
    let mut shades: [String; 8] = Default::default();
    for (cell, &count) in counts.iter().enumerate().filter(|own| *own.1 > 0) {
        let (row, column) = (cell / width, cell % width);
        let share = f64::from(count) / (rows.vertices[row] * columns.vertices[column]) as f64;
        put!(
            &mut shades[((share.sqrt() * 8.0) as usize).min(7)],
            "M{column} {row}h1v1h-1z"
        );
    }
    for (level, path) in (1..).zip(shades) {
        put!(
            &mut body,
            "<path fill=\"{INK}\" fill-opacity=\"{:.2}\" shape-rendering=\"crispEdges\" d=\"{path}\"/>\n",
            (f64::from(level) / 8.0).powf(1.3)
        );
    }
    for number in 0..groups.len() {
        let [(y, tall), (x, wide)] = [&rows, &columns].map(|axis| {
            let start = number.checked_sub(1).map_or(0, |before| axis.ends[before]);
            (start, axis.ends[number] - start)
        });
        put!(
            &mut body,
            "<rect class=\"block\" x=\"{x}\" y=\"{y}\" width=\"{wide}\" height=\"{tall}\" fill=\"none\" pointer-events=\"all\" stroke=\"{}\" stroke-width=\".6\"><title>Group {number}</title></rect>\n",
            color(number, groups.len())
        );
    }
    Block {
        body: body + "</g>\n",
        height: CELL * height as f64 + MARGIN + 8.0,
    }
}

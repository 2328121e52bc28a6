//! Plain edge lists of any small shape, with any extra columns, are their first two columns.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;

/// The edges of a small graph without loops or repeats, and whether it has two sides.
fn shape(random: &mut Rng) -> (Vec<[u32; 2]>, bool) {
    let (n, kind) = (random.u32(2..14), random.u8(..7));
    let all = || (0..n).flat_map(|u| (u + 1..n).map(move |v| [u, v]));
    let mut edges: Vec<[u32; 2]> = match kind {
        0 => (1..n).map(|v| [v - 1, v]).collect(),
        1 => (0..n.max(3)).map(|v| [v, (v + 1) % n.max(3)]).collect(),
        2 => (1..n).map(|v| [0, v]).collect(),
        3 => (1..n).map(|v| [v, random.u32(..v)]).collect(),
        4 => all().collect(),
        5 => all()
            .filter(|&edge| edge == [0, 1] || random.u8(..3) == 0)
            .collect(),
        _ => {
            let items = random.u32(1..6);
            let all = (0..n).flat_map(|user| (0..items).map(move |item| [user, 100 + item]));
            all.filter(|&edge| edge == [0, 100] || random.bool())
                .collect()
        }
    };
    if random.u8(..3) == 0 {
        random.shuffle(&mut edges);
    }
    if random.u8(..4) == 0 {
        edges.iter_mut().for_each(|edge| edge.reverse());
    }
    (edges, kind == 6)
}

fn extra(kind: u8, row: usize, random: &mut Rng) -> String {
    match kind {
        0 => "1".to_owned(),
        1 => random.u8(1..6).to_string(),
        2 => random.u8(..100).to_string(),
        3 => format!("{:.2}", random.f32() * 9.0),
        4 => (1_600_000_000 + 20 * row).to_string(),
        5 => row.to_string(),
        6 => ["red", "green", "blue"][random.usize(..3)].to_owned(),
        7 => random.u8(..2).to_string(),
        _ => format!("2024-05-{:02}", random.u8(1..29)),
    }
}

#[test]
fn plain_edge_lists_are_their_first_two_columns_and_seldom_stop() {
    const CASES: usize = 20_000;
    let (mut random, mut stopped, mut wrong) = (Rng::with_seed(4), Vec::new(), Vec::new());
    let mut sized = 0;
    for _ in 0..CASES {
        let (pairs, has_sides) = shape(&mut random);
        let (naming, separator) = (random.u8(..5), [" ", "\t", ",", ";"][random.usize(..4)]);
        let label = |vertex: u32| match naming {
            0 | 1 => (vertex + u32::from(naming)).to_string(),
            2 => (1000 + 37 * vertex).to_string(),
            3 if has_sides && vertex >= 100 => format!("i{}", vertex - 100),
            3 => format!("n{vertex}"),
            _ => format!(
                "{}{}",
                ["oak", "elm", "fir", "ash", "yew"][vertex as usize % 5],
                "s".repeat(vertex as usize / 5)
            ),
        };
        let extras: Vec<u8> = (0..random.usize(..4)).map(|_| random.u8(..9)).collect();
        let mut text = String::new();
        for (row, pair) in pairs.iter().enumerate() {
            let mut fields = pair.map(label).to_vec();
            fields.extend(extras.iter().map(|&kind| extra(kind, row, &mut random)));
            text += &(fields.join(separator) + "\n");
        }
        let loaded = match load_with("g.txt", &text, &ReadOptions::default()) {
            Ok(loaded) => loaded,
            Err(doubt) if doubt.to_string().contains("graph's size") => {
                sized += 1;
                continue;
            }
            Err(doubt) => {
                assert!(doubt.to_string().contains(" --"), "{text}{doubt}");
                stopped.push(format!("{text}{doubt}"));
                continue;
            }
        };
        // A first row that describes the rest is a size line, or METIS, by rules of their own.
        let is_size = loaded.format == arboricity_io::Format::Metis
            || loaded
                .notes
                .iter()
                .any(|note| note.contains("graph's size"));
        let expected: BTreeSet<String> =
            pairs.iter().map(|pair| pair.map(label).join("-")).collect();
        if is_size {
            sized += 1;
            continue;
        }
        if edges(&loaded)
            .split(' ')
            .map(str::to_owned)
            .collect::<BTreeSet<_>>()
            != expected
        {
            wrong.push(format!("{text}{:?}", loaded.notes));
        }
    }
    assert!(
        sized < CASES / 100,
        "{sized} cases were taken to have a size line"
    );
    assert!(
        wrong.is_empty(),
        "{} cases, such as\n{}",
        wrong.len(),
        wrong[..wrong.len().min(8)].join("\n\n")
    );
    assert!(
        stopped.len() < CASES / 1000,
        "{} cases, such as\n{}",
        stopped.len(),
        stopped[..8].join("\n\n")
    );
}

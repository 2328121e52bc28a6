//! Long files of labels, which all threads look up at once.

use std::collections::HashMap;

use crate::{load_with, options, refusal};

#[test]
fn labels_are_numbered_in_the_order_of_the_file() {
    let mut rng = fastrand::Rng::with_seed(1);
    // Labels of all lengths that differ in one place, and some that need quotes or are not ASCII.
    let mut label = |number: usize| {
        let mut text = ["a", "7"][number % 2].repeat(rng.usize(1..30));
        text.insert(
            rng.usize(..=text.len()),
            rng.choice(['b', '1', 'é', ' ']).unwrap(),
        );
        text.trim().to_owned()
    };
    let pool: Vec<String> = (0..3000).map(&mut label).collect();
    let rows: Vec<[&str; 2]> = (0..120_000)
        .map(|row| [row / 50, rng.usize(..3000)].map(|at| &*pool[at]))
        .collect();
    let text: String = rows.iter().map(|[u, v]| format!("{u},{v}\n")).collect();
    for (threads, bipartite) in [(1, false), (3, false), (3, true)] {
        let options = options(|options| (options.multi, options.bipartite) = (true, bipartite));
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let loaded = pool
            .install(|| load_with("g.csv", format!("source,target\n{text}"), &options))
            .unwrap();
        let sides = if bipartite { ["L:", "R:"] } else { [""; 2] };
        let expected = rows
            .iter()
            .map(|row| [0, 1].map(|end| format!("{}{}", sides[end], row[end])))
            .filter(|[u, v]| u != v);
        let read = loaded
            .graph
            .edges()
            .iter()
            .map(|ends| ends.map(|v| loaded.labels.get(v).into_owned()));
        assert!(read.eq(expected));
        let mut numbers = HashMap::new();
        for &label in rows.as_flattened().iter().filter(|_| !bipartite) {
            let next = numbers.len() as u32;
            assert_eq!(
                loaded.labels.find(label),
                Some(*numbers.entry(label).or_insert(next))
            );
        }
    }
}

#[test]
fn whole_weights_are_read_like_any_others() {
    let fields = [
        "7",
        "007",
        "0",
        "4294967296",
        "123456789012",
        "2.5",
        "1e3",
        "3 9",
        "3\r",
    ];
    let text: String = (0..9000)
        .map(|row| format!("{row} {} {}\n", row + 1, fields[row % 9]))
        .collect();
    let options = options(|options| {
        (options.weight, options.format) = (Some("3".into()), Some(arboricity_io::Format::EdgeList))
    });
    let expected = [
        7.0,
        7.0,
        0.0,
        4294967296.0,
        123456789012.0,
        2.5,
        1000.0,
        3.0,
        3.0,
    ]
    .repeat(1000);
    assert_eq!(
        load_with("g.txt", text, &options).unwrap().weights,
        Some(expected)
    );
}

#[test]
fn a_terminals_codes_are_refused() {
    let message = refusal("g.txt", "\x1b[32ma b\x1b[m\nb c\n");
    assert!(message.contains("a terminal's codes"), "{message}");
}

//! From rows to edges: repeated rows, missing weights and ends, and ids that a spreadsheet has changed.

use std::collections::BTreeMap;

use arboricity_io::Purpose;

use super::*;

/// The edges with their weights, as in `a-b:2 b-c:0.5`.
#[track_caller]
fn weighed(text: &str, options: &ReadOptions) -> String {
    let loaded = load_with("g", text, options).unwrap();
    let (names, weights) = (edges(&loaded), loaded.weights.unwrap());
    let both = names.split(' ').zip(weights);
    Vec::from_iter(both.map(|(edge, weight)| format!("{edge}:{weight}"))).join(" ")
}

#[test]
fn each_rule_merges_rows_as_a_plain_count_in_cents_does() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (mut text, mut pairs) = ("from,to,amount\n".to_owned(), BTreeMap::new());
        for _ in 0..random.usize(1..40) {
            let (u, v, cents) = (random.u8(..5), random.u8(..5), random.u64(..1_000_000));
            text += &format!("{u},{v},{}.{:02}\n", cents / 100, cents % 100);
            if u != v {
                pairs
                    .entry([u.min(v), u.max(v)])
                    .or_insert(Vec::new())
                    .push(cents);
            }
        }
        type Rule = fn(&[u64]) -> [u64; 2];
        let rules: [(&str, Rule); 8] = [
            ("--weighted", |all| [all.iter().sum(), 100]),
            ("--repeats sum", |all| [all.iter().sum(), 100]),
            ("--repeats mean", |all| {
                [all.iter().sum(), 100 * all.len() as u64]
            }),
            ("--repeats min", |all| [*all.iter().min().unwrap(), 100]),
            ("--repeats max", |all| [*all.iter().max().unwrap(), 100]),
            ("--repeats first", |all| [all[0], 100]),
            ("--repeats last", |all| [all[all.len() - 1], 100]),
            ("--repeats count", |all| [all.len() as u64, 1]),
        ];
        for (flag, rule) in rules {
            let loaded = load_with("g", &text, &advised(flag)).unwrap();
            assert_eq!(loaded.graph.edge_count(), pairs.len());
            for (ends, weight) in loaded.graph.edges().iter().zip(loaded.weights.unwrap()) {
                let [u, v] = ends.map(|end| loaded.labels.get(end).parse::<u8>().unwrap());
                let [sum, unit] = rule(&pairs[&[u.min(v), u.max(v)]]);
                assert_eq!(weight, sum as f64 / unit as f64, "{flag}\n{text}");
            }
        }
    }
}

#[test]
fn a_listing_from_both_ends_counts_once() {
    for (text, expected) in [
        ("a b 1\nb a 1\nb c 1\nc b 1\n", "a-b:1 b-c:1"),
        ("a b 7\nb a 7\nb c 4\n", "a-b:7 b-c:4"),
        ("a b 7\nb a 7\nb c 4\nb c 2\n", "a-b:7 b-c:6"),
        ("a b 3\nb a 3\na b 5\nb a 5\n", "a-b:8"),
        // Arcs
        ("a b 2\nb a 2\nb c 2\nb c 3\n", "a-b:4 b-c:5"),
        ("a b 1\nb a 1\nb c 1\n", "a-b:2 b-c:1"),
        ("a b 7\nb a 7\nb c 4\nc b 5\n", "a-b:14 b-c:9"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3\n2 1 3\n",
            "1-2:3",
        ),
    ] {
        assert_eq!(weighed(text, &advised("--weighted")), expected, "{text}");
    }
    assert_eq!(
        weighed("a b 7\nb a 7\n", &advised("--repeats sum")),
        "a-b:14"
    );
    let cheapest = options(|o| (o.weighted, o.purpose) = (true, Purpose::Cheapest));
    assert_eq!(weighed("a b 7\nb a -2\nb c 4\n", &cheapest), "a-b:-2 b-c:4");
}

#[test]
fn light_edges_go_after_merging_and_their_rows_have_no_edge() {
    let text = "from,to,score\na,b,3\nb,c,4\nb,a,2\nc,d,-1\nd,a,5\n";
    assert_eq!(
        weighed(text, &advised("--weighted --min-weight 5")),
        "a-b:5 d-a:5"
    );
    assert_eq!(
        weighed(text, &advised("--weighted --multi --min-weight 3")),
        "a-b:3 b-c:4 d-a:5"
    );
    assert_eq!(
        weighed(text, &advised("--repeats count --min-weight 2")),
        "a-b:2"
    );
    let mut kept = advised("--min-weight 5");
    kept.keep_columns = true;
    let loaded = load_with("g", text, &kept).unwrap();
    assert!(loaded.weights.is_none() && loaded.labels.len() == 4);
    assert_eq!(
        loaded.rows.unwrap().edge_of_row(),
        [0, u32::MAX, 0, u32::MAX, 1]
    );
    let negative = load_with("g", text, &advised("--weighted")).unwrap_err();
    assert!(
        negative
            .to_string()
            .contains("edge 'c' 'd': the weight -1 is negative")
    );
}

#[test]
fn a_row_without_a_weight_stops_unless_it_is_provided_for() {
    let gml = "graph [ edge [ source 1 target 2 weight 2 ] edge [ source 2 target 3 ] node [ id 1 ] node [ id 2 ] node [ id 3 ] ]";
    for text in [
        "from,to,weight\n1,2,2\n2,3,\n",
        "1 2 2\n2 3 NA\n",
        "1 2 {'weight': 2}\n2 3 {}\n",
        gml,
    ] {
        let stop = load_with("g", text, &advised("--weighted")).unwrap_err();
        assert!(stop.to_string().contains("--missing-weight"), "{stop}");
        assert_eq!(
            weighed(text, &advised("--weighted --missing-weight skip")),
            "1-2:2"
        );
        assert_eq!(
            weighed(text, &advised("--weighted --missing-weight 0.5")),
            "1-2:2 2-3:0.5"
        );
    }
    let coded = advised("--weighted --missing 999 --missing-weight 1");
    assert_eq!(weighed(&"1 2 999\n".repeat(50), &coded), "1-2:50");
}

#[test]
fn a_mark_is_a_missing_end_unless_it_looks_like_the_labels_around_it() {
    for mark in ["NA", "NULL", "-", "#N/A", "nan", "None", "\\N"] {
        let text = format!("from,to,weight\n30,4,1\n{mark},7,{mark}\n4,12,2\n12,{mark},3\n");
        let (dirty, clean) = (
            load_with("g", &text, &advised("--weighted")).unwrap(),
            load("g", "30 4\n4 12\n"),
        );
        assert!(
            dirty.graph == clean.graph && edges(&dirty) == edges(&clean),
            "{mark}"
        );
        assert!(notes(&dirty, "for a missing end were skipped: 2"));
        assert_eq!(
            load_with("g", &text, &advised("--missing"))
                .unwrap()
                .graph
                .edge_count(),
            4
        );
    }
    assert_read(&[
        ("g", "from,to\nNA,ZA\nZA,BW\n", "NA-ZA ZA-BW"),
        (
            "g",
            "from,to\nNA,TP53\nAR,TP53\nMDM2,AR\n",
            "AR-TP53 MDM2-AR",
        ),
        ("g", "user,country\nann,NA\nbob,ZA\n", "ann-NA bob-ZA"),
        ("g", "from,to\n+,-\n-,x\n", "+-- --x"),
    ]);
    let word = |at: u32| {
        String::from_iter([at / 26, at % 26, 4].map(|letter| char::from(b'a' + letter as u8)))
    };
    let chain: String = (0..300)
        .map(|at| format!("{} {}\n", word(at), word(at + 1)))
        .collect();
    let hub: String = (0..30).map(|at| format!("{} null\n", word(at))).collect();
    assert!(
        load("g", format!("{chain}aae null\n"))
            .labels
            .find("null")
            .is_some()
    );
    assert!(load("g", chain + &hub).labels.find("null").is_none());
    assert_eq!(
        edges(&load_with("g", "1 2\n2 -1\n0 1\n", &advised("--missing -1,0")).unwrap()),
        "1-2"
    );
}

#[test]
fn a_header_that_comes_again_is_no_edge() {
    for again in ["user_1,user_2,weight", "\u{feff}user_1,user_2,weight"] {
        let text = format!("user_1,user_2,weight\n1,2,4\n{again}\n2,3,5\n");
        assert_eq!(weighed(&text, &advised("--weighted")), "1-2:4 2-3:5");
    }
}

#[test]
fn rounded_ids_are_refused() {
    let zeros = "1400012345678910000,1400012345678920000\n1400012345678930000,7\n";
    for text in [
        "1.23457E+17,5\n",
        "5;1,23457E+11\n",
        "1.23457e+06 5\n",
        "[[1.4000123456789e+18, 5]]",
        zeros,
    ] {
        assert!(refusal("g", text).contains("have been rounded"), "{text}");
        assert!(
            load_with("g", text, &advised("--text-ids")).is_ok(),
            "{text}"
        );
    }
    assert_read(&[(
        "g",
        "1e+05 1.5e+07\n3e417 2.000000000000000000e+00\n",
        "1e+05-1.5e+07 3e417-2.000000000000000000e+00",
    )]);
}

#[test]
fn json_lists_under_any_key_and_with_any_names_for_the_ends() {
    assert_read(&[
        (
            "g",
            r#"{"nodes": [{"id": "a"}], "edges": [{"object": "b", "subject": "a"}]}"#,
            "a-b",
        ),
        (
            "g",
            r#"{"stops": [{"id": 1, "name": "x"}], "ways": [{"stop1": 1, "stop2": 2}]}"#,
            "1-2",
        ),
        (
            "g",
            r#"{"data": {"ties": [{"Source": "a", "Target": "b"}]}, "count": 1}"#,
            "a-b",
        ),
        ("g", r#"{"ratings": [{"user": 1, "item": 1}]}"#, "L:1-R:1"),
        (
            "g",
            r#"{"edges": [{"edge": 1}], "incidences": [{"node": 1, "edge": 1}, {"node": 2, "edge": 1}]}"#,
            "L:1-R:1 L:1-R:2",
        ),
    ]);
    let two = r#"{"calls": [{"from": 1, "to": 2}], "mails": [{"from": 1, "to": 3}]}"#;
    assert!(refusal("g", two).contains("'calls', 'mails'"));
}

#[test]
fn tntp_and_bvgraph_are_refused_by_name() {
    assert!(refusal("g", "<NUMBER OF ZONES> 4\n<END OF METADATA>\n1 2 ;\n").contains("TNTP"));
    for (name, bytes) in [
        ("web.graph", &b"\xe5\x00\x9c"[..]),
        ("web.properties", b"#x\narcs=9\ngraphclass=it.BVGraph\n"),
    ] {
        assert!(refusal(name, bytes).ends_with("webgraph to arcs BASENAME | arboricity -"));
    }
}

#[test]
fn the_columns_that_are_left_are_named_with_the_weights_first() {
    assert!(notes(
        &load("g", "day,from,to,weight\n1,a,b,2\n"),
        "not used: 'weight', 'day'"
    ));
    assert!(notes(
        &load("g", "key,h1,h2,h3\nk,4,7,1\nl,7,2,5\n"),
        "'h3'"
    ));
}

#[test]
fn an_export_without_rows_has_no_edge() {
    for header in [
        "user,product\n",
        "userId,movieId,rating\n",
        "source,target\n",
    ] {
        assert_eq!(edges(&load("g.csv", header)), "", "{header}");
    }
    assert_eq!(edges(&load("g.csv", "ann,bob\n")), "ann-bob");
}

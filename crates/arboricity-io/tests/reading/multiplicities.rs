//! A listed edge as several parallel ones, in every kind of file that has a number for it.

use crate::{advised, edges, load_with, options};

fn counted(name: &str, text: &str, column: &str) -> Result<arboricity_io::Loaded, String> {
    load_with(
        name,
        text,
        &options(|options| options.multiplicity = Some(column.into())),
    )
    .map_err(|error| error.to_string())
}

#[test]
fn copies_stay_together() {
    let general =
        "%%MatrixMarket matrix coordinate integer general\n3 3 4\n1 2 2\n2 1 2\n2 3 1\n3 2 1\n";
    let gml = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 n 2 ] edge [ source 2 target 3 n 1 ] ]";
    for (name, text, column) in [
        ("g.txt", "1 2 2\n2 3 1.0\n1 3 0\n", "3"),
        ("g.csv", "n,source,target,weight\n2,1,2,9\n1,2,3,9\n", "n"),
        ("g.txt", "1 2 {'n': 2}\n2 3 {'n': 1}\n", "n"),
        ("g.mtx", general, "value"),
        ("g.gml", gml, "n"),
    ] {
        let loaded = counted(name, text, column).unwrap();
        assert_eq!(edges(&loaded), "1-2 1-2 2-3", "{text}");
        assert!(!loaded.graph.is_simple() && loaded.weights.is_none());
    }
    let partly = gml.replace("n 1", "");
    assert!(
        counted("g.gml", &partly, "n")
            .unwrap_err()
            .contains("--missing-weight 1")
    );
    let mut once = advised("--missing-weight 1");
    once.multiplicity = Some("n".into());
    assert_eq!(
        edges(&load_with("g.gml", partly, &once).unwrap()),
        "1-2 1-2 2-3"
    );
}

#[test]
fn a_bad_multiplicity_is_named() {
    let matrix = "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5\n";
    for (text, column, words) in [
        ("a b 1\nb c 1.5\n", "3", "2: the multiplicity 1.5"),
        ("a b 1\nb c -1\n", "3", "2: the multiplicity -1"),
        ("a b 1\nb c\n", "3", "2: the edge has no multiplicity"),
        ("a b 2000000000\nb c 1e300\n", "3", "edges"),
        ("a b 1\nb c 2\n", "2", "holds an end"),
        (matrix, "value", "edge '2' '1': the multiplicity 0.5"),
        (matrix, "count", "--multiplicity value"),
    ] {
        let refusal = counted("g", text, column).unwrap_err();
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn unequal_counts_in_the_two_directions_of_a_matrix_add_up() {
    let sparse = "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 3\n2 1 5\n";
    for (name, text, copies) in [
        ("g.csv", ",a,b\na,0,3\nb,5,0\n", 8),
        ("g.csv", ",a,b\na,0,3\nb,3,0\n", 3),
        ("g.mtx", sparse, 8),
    ] {
        assert_eq!(
            counted(name, text, "value").unwrap().graph.edge_count(),
            copies
        );
    }
}

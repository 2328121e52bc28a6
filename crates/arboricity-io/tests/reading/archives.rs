//! zip and tar: which member is the graph, and what is refused.

use std::io::Write;

use super::*;

type Members<'a> = &'a [(&'a str, &'a [u8])];

fn zipped(members: Members) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tarred(members: Members) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

fn packed(members: Members) -> [Vec<u8>; 3] {
    let compressed = zstd::encode_all(&tarred(members)[..], 1).unwrap();
    [zipped(members), tarred(members), compressed]
}

const PATH: &[u8] = b"1 2\n2 3\n";
const OTHER: &[u8] = b"7 8\n";

#[test]
fn a_member_without_weights_is_named() {
    let archive = zipped(&[("a.txt", PATH)]);
    let error = load_with("g", &archive, &options(|o| o.weighted = true)).unwrap_err();
    assert!(matches!(error.cause, arboricity_io::Cause::Unweighted(_)));
    let words = error.to_string();
    assert!(
        words.starts_with("g: in 'a.txt'") && words.contains("no edge weights"),
        "{words}"
    );
}

#[test]
fn the_graph_is_picked_from_among_side_files() {
    let long = format!("{}/g.edges", "folder".repeat(40));
    let compressed = zstd::encode_all(PATH, 1).unwrap();
    let downloads: [Members; 8] = [
        &[
            ("readme.html", b"<html>"),
            ("g.node_labels", OTHER),
            ("g.edges", PATH),
        ],
        &[
            ("g/g_b.mtx", OTHER),
            ("g/g_rhs2.mtx", OTHER),
            ("g/g.mtx", PATH),
            ("g/g_nodename.txt", b"a\n"),
        ],
        &[
            ("g/README.g", b"\0"),
            ("g/meta.g_x", OTHER),
            ("g/out.g_x", PATH),
            ("g/ent.g_x.person.name", OTHER),
        ],
        &[
            ("nodes.csv", OTHER),
            ("edges.csv", PATH),
            ("__MACOSX/._edges.csv", b"\0"),
        ],
        &[
            ("G/G_graph_labels.txt", OTHER),
            ("G/G_A.txt", PATH),
            ("G/G_edge_labels.txt", OTHER),
        ],
        &[
            ("raw/num-edge-list.csv", OTHER),
            ("raw/edge.csv.zst", &compressed),
        ],
        &[(&long, PATH)],
        &[("inner.zip", &zipped(&[("data.txt", PATH)]))],
    ];
    for members in downloads {
        for archive in packed(members) {
            let loaded = load("g", archive);
            assert_eq!(edges(&loaded), "1-2 2-3", "{}", members[0].0);
            assert!(loaded.notes[0].contains("taken from"), "{:?}", loaded.notes);
        }
    }
}

#[test]
fn several_graphs_need_a_choice() {
    for archive in packed(&[
        ("d/a.txt", OTHER),
        ("d/b.txt", PATH),
        ("d/c.txt", b"1 2\n3\n"),
    ]) {
        assert!(
            refusal("g", &archive)
                .ends_with("'d/a.txt', 'd/b.txt', 'd/c.txt'; choose with --member")
        );
        let member =
            |name: &str| load_with("g", &archive, &options(|o| o.member = Some(name.into())));
        assert_eq!(edges(&member("b.txt").unwrap()), "1-2 2-3");
        assert!(
            member("c.txt")
                .unwrap_err()
                .to_string()
                .starts_with("g: in 'd/c.txt', line 2: ")
        );
        assert!(
            member("x")
                .unwrap_err()
                .to_string()
                .contains("only 'd/a.txt'")
        );
    }
    let beside = load("g", zipped(&[("a.edges", PATH), ("b.csv", OTHER)]));
    assert!(edges(&beside) == "1-2 2-3" && notes(&beside, "'a.edges'"));
    assert!(load_with("g", PATH, &options(|o| o.member = Some("x".into()))).is_err());
    let stream = read_from(
        "g",
        Cursor::new(tarred(&[("all.g6", b"A_\nBw\n")])),
        &ReadOptions::default(),
    );
    assert_eq!(stream.unwrap().flatten().count(), 2);
}

#[test]
fn damage_and_limits() {
    let text = "1 2\n".repeat(300);
    let [zip, tar, compressed] = packed(&[("g.txt", text.as_bytes())]);
    for cut in [
        &zip[..zip.len() - 30],
        &tar[..912],
        &compressed[..compressed.len() - 3],
    ] {
        assert!(refusal("g", cut).contains("cut off"));
    }
    let nested = (0..5).fold(PATH.to_vec(), |inner, _| zipped(&[("g", &inner)]));
    assert!(refusal("g", nested).contains("more than 4 deep"));
}

#[test]
fn colour_codes_are_refused_in_an_archive_too() {
    for archive in packed(&[("g.txt", b"\x1b[32ma b\x1b[m\nb c\nc a\n")]) {
        assert!(refusal("g", archive).contains("a terminal's codes"));
    }
}

#[test]
fn a_member_may_be_packed_with_bzip2_or_zstd() {
    for method in [zip::CompressionMethod::Bzip2, zip::CompressionMethod::Zstd] {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let packing = zip::write::SimpleFileOptions::default().compression_method(method);
        archive.start_file("g.txt", packing).unwrap();
        archive.write_all(PATH).unwrap();
        let bytes = archive.finish().unwrap().into_inner();
        assert_eq!(edges(&load("g", bytes)), "1-2 2-3");
    }
}

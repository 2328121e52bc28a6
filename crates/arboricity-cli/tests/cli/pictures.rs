//! `draw`, of new answers and of saved ones.

use crate::{Desk, clique};

/// K5 with a tail of two edges, and a weight on each.
fn desk() -> Desk {
    Desk::with(&(clique(5) + "4 5\n5 6\n").replace('\n', " 2\n"))
}

#[test]
fn a_saved_answer_gives_the_picture_of_a_new_one() {
    let desk = desk();
    for (command, proof, words) in [
        ("forests", "--witness", "Arboricity: 3"),
        ("orient", "--witness", "Maximum indegree: 2"),
        ("densest", "--certificate", "Within the set"),
        ("layers", "--certificate", "Density 1"),
        ("pack", "--witness", "In no tree"),
    ] {
        desk.run(&format!("{command} g.txt -o r.tsv {proof} p.tsv"), 0);
        for name in ["svg", "html"] {
            desk.run(
                &format!("draw g.txt r.tsv {proof} p.tsv -o saved.{name}"),
                0,
            );
            desk.run(&format!("draw g.txt --answer {command} -o new.{name}"), 0);
            let saved = desk.get(&format!("saved.{name}"));
            assert!(
                saved == desk.get(&format!("new.{name}")) && saved.contains(words),
                "{command}: {saved}"
            );
        }
    }
}

#[test]
fn other_saved_results_are_drawn_with_the_flags_that_verify_takes() {
    let desk = desk();
    for (command, flags, words) in [
        (
            "forests",
            "-k 1 --weighted",
            "1 forest with 6 edges of weight 12",
        ),
        ("pack", "-k 1 --weighted", "tree with 6 edges of weight 12"),
        ("orient", "--minimize out", "Maximum outdegree: 2"),
        ("orient", "--default-capacity 2", "no vertex is above"),
        ("orient --pseudoforests", "", "Pseudoforest 1"),
        ("densest", "--weighted", "weighted density: at least 4"),
        ("densest", "--fractional-arboricity", "at least 5/2"),
        ("forests --keep-columns", "", "Forests: 3"),
    ] {
        desk.run(&format!("{command} g.txt {flags} -o r.csv"), 0);
        let (picture, _) = desk.run(&format!("draw g.txt r.csv {flags} -o -"), 0);
        assert!(picture.contains(words), "{command} {flags}: {picture}");
        // The checker cannot confirm that a fractional arboricity is the greatest, so its picture says less.
        if !command.contains(' ') && !flags.contains("fractional") {
            desk.run(&format!("{command} g.txt {flags} -o r.zip"), 0);
            let (new, _) = desk.run(&format!("draw g.txt --answer {command} {flags} -o -"), 0);
            assert!(
                new == desk.run("draw g.txt r.zip -o -", 0).0,
                "{command} {flags}"
            );
        }
    }
}

#[test]
fn a_wrong_result_is_not_drawn() {
    let desk = Desk::with(&clique(3));
    desk.put(
        "r.tsv",
        "source\ttarget\tforest\n0\t1\t0\n0\t2\t0\n1\t2\t0\n",
    );
    desk.put("old.svg", "old");
    assert!(
        desk.run("draw g.txt r.tsv -o old.svg", 1)
            .0
            .contains("Rejected")
    );
    for flags in [
        "--witness w.txt",
        "--answer pack --epsilon 1",
        "r.tsv --answer orient",
        "--positions none.txt",
    ] {
        desk.run(&format!("draw g.txt {flags} -o old.svg"), 2);
    }
    assert_eq!(desk.get("old.svg"), "old");
}

#[test]
fn a_table_of_positions_comes_before_those_of_the_file() {
    let desk = Desk::with(r#"graph { a [pos="0,0"]; b [pos="0,1"]; c [pos="1,0"]; a -- b -- c }"#);
    desk.put("same.txt", "a 0 0\nb 0 1\nc 1 0\n");
    desk.put("other.txt", "a 0 0\nb 1 1\nc 1 0\n");
    let [own, same, other, laid_out] = [
        "",
        "--positions same.txt",
        "--positions other.txt",
        "--no-positions",
    ]
    .map(|flags| desk.run(&format!("draw g.txt {flags} -o -"), 0).0);
    assert!(own == same && own != other && own != laid_out && other != laid_out);
}

/// Run with `UPDATE_SAMPLE=1` to draw it anew.
#[test]
fn the_picture_in_the_docs_is_current() {
    let (desk, root) = (Desk::with(""), crate::repository());
    std::fs::copy(root.join("examples/sample.txt"), desk.path("sample.txt")).unwrap();
    desk.run("draw sample.txt -o sample.svg", 0);
    let (picture, path) = (desk.get("sample.svg"), root.join("docs/sample.svg"));
    if std::env::var_os("UPDATE_SAMPLE").is_some() {
        std::fs::write(&path, &picture).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == picture,
        "run this test with UPDATE_SAMPLE=1"
    );
}

#[test]
fn figures_are_written_for_slides_and_papers() {
    let desk = Desk::with("user,film,stars\nann,Up,1\nann,Jaws,5\nbob,Up,3\nbob,Jaws,2\n");
    for (name, start) in [("r.png", &b"\x89PNG"[..]), ("r.PDF", b"%PDF")] {
        let [one, other] = ["One", "Other"].map(|title| {
            desk.run(
                &format!("draw g.txt -k 1 --weight stars --title {title} -o {name}"),
                0,
            );
            std::fs::read(desk.path(name)).unwrap()
        });
        assert!(one.starts_with(start), "{name}");
        assert!(one != other, "{name} shows no text");
    }
    desk.run("draw g.txt -k 1 --weight stars -o r.svg", 0);
    let picture = desk.get("r.svg");
    for words in [
        "weight 2 to 5",
        "film <tspan",
        "</title><rect",
        "In no forest",
    ] {
        assert!(picture.contains(words), "{words}: {picture}");
    }
}

#[test]
fn a_backbone_is_not_drowned_by_what_it_leaves_out() {
    let desk = Desk::with(&crate::clique(40));
    desk.run("draw g.txt -k 2 -o r.svg", 0);
    assert!(
        desk.get("r.svg")
            .contains("not drawn <tspan fill=\"#59636e\">· 702 edges")
    );
    desk.run("draw g.txt --answer orient --pseudoforests -o r.svg", 0);
    assert!(desk.get("r.svg").contains("Pseudoforest 19"));
}

#[test]
fn among_many_vertices_the_hubs_have_labels() {
    let desk = Desk::with(&String::from_iter(
        (0..200).map(|v| format!("hub leaf{v}\n")),
    ));
    desk.run("draw g.txt -o r.svg", 0);
    let picture = desk.get("r.svg");
    assert!(picture.contains(">hub</text>") && !picture.contains(">leaf7</text>"));
}

#[test]
fn a_large_assignment_shows_the_choices_that_are_taken() {
    let rows = (0..1000).map(|row| format!("job{} machine{}\n", row / 2, row % 7));
    let desk = Desk::with(&String::from_iter(rows));
    desk.run("draw g.txt --answer assign -o r.svg", 0);
    assert!(
        desk.get("r.svg")
            .contains("are taken <tspan fill=\"#59636e\">· 500 edges")
    );
}

#[test]
fn a_long_sentence_is_wrapped() {
    let desk = Desk::with("user,film\nann,Up\nann,Jaws\nbob,Up\n");
    desk.run(
        "draw g.txt --answer densest --top 2 --discount log -o r.svg",
        0,
    );
    let picture = desk.get("r.svg");
    let texts = picture
        .split("</text>")
        .filter_map(|own| own.rsplit('>').next());
    assert!(picture.contains("rounding") && texts.map(str::len).max() < Some(120));
}

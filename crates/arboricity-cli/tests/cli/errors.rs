//! Bad input gets one line, status 2, and leaves the files as they were.

use crate::Desk;

#[test]
fn errors_are_one_line_and_write_nothing() {
    let desk = Desk::with("1 2\n2 3\n");
    desk.put("bad.txt", "1 2\n2 3\n4\n5 6\n");
    desk.put("old.tsv", "old");
    let before = desk.names();
    for (line, words) in [
        ("absent.txt -o new.tsv", "absent.txt"),
        ("bad.txt -o new.tsv --witness old.tsv", "bad.txt:3"),
        ("g.txt -o new.tsv --epsilon 0", "above 0"),
        ("g.txt -o new.tsv --epsilon -1", "above 0"),
        ("g.txt -o new.tsv --epsilon nan", "finite"),
        ("g.txt -o new.tsv --epsilon small", "--epsilon"),
        ("g.txt --epsilon 1 --method greedy", "scheme"),
        ("g.txt --time-limit -1", "seconds"),
        ("g.txt --format doc", "edgelist"),
        ("g.txt -o old.tsv --witness absent/w.txt", "absent/w.txt"),
        ("g.txt -o ./g.txt", "is an input"),
        ("g.txt -o new.tsv --witness ./new.tsv", "two outputs"),
        ("g.txt -o new.svg", "not written as .svg"),
        ("g.txt -o new.xlsx.gz", "not written as .xlsx"),
        ("g.txt -o new.mtx", "not written as .mtx"),
        ("g.txt -o new.csv --output-format json", "another format"),
        ("g.txt -o new --output-format doc", "parquet"),
        ("g.txt -o new.tsv --witness new.parquet", "a witness is"),
        ("g.txt -o new.gml --keep-columns", "needs a table"),
        (
            "g.txt -o old.tsv --keep-columns --format adjlist",
            "one edge in each row",
        ),
        ("filter g.txt --count", "g.txt:1"),
        ("filter g.txt --arboricity 3:2", "empty"),
        ("filter g.txt --arboricity few", "2:4"),
        ("g.txt -o - --witness -", "standard output"),
        ("verify - -", "standard input"),
        ("verify g.txt absent.tsv", "absent.tsv"),
    ] {
        let (text, errors) = desk.run(line, 2);
        assert!(
            text.is_empty() && errors.lines().count() == 1 && errors.contains(words),
            "{line}: {errors}"
        );
        assert_eq!(desk.names(), before, "{line}");
    }
    assert_eq!(desk.get("old.tsv"), "old");
}

#[test]
fn a_misspelt_command_gets_a_suggestion() {
    assert!(Desk::with("").run("orint g.txt", 2).1.contains("'orient'"));
}

#[test]
fn the_name_of_a_command_may_be_the_value_of_a_flag() {
    let desk = Desk::with("from,to,layers\na,b,3\n");
    desk.run("g.txt -o forests", 0);
    assert_eq!(desk.get("forests"), "source\ttarget\tforest\na\tb\t0\n");
    assert_eq!(desk.json("g.txt -k 1 --weight layers")["weight"], 3.0);
    desk.run("--json orient g.txt", 2);
    desk.run("--json pack --help", 2);
}

#[test]
fn every_help_has_an_example() {
    let desk = Desk::with("");
    let (help, _) = desk.run("--help", 0);
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line[2..].split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.contains(&"verify"));
    let (script, page) = (desk.run("completions bash", 0).0, desk.run("man", 0).0);
    for command in commands {
        assert!(
            desk.run(&format!("{command} --help"), 0)
                .0
                .contains(&format!(":\n  arboricity {command} ")),
            "{command}"
        );
        assert!(script.contains(command) && page.contains(command));
    }
}

#[test]
fn a_graph_past_the_limits_is_sent_to_spark() {
    let desk = Desk::with("p edge 5000000000 1\ne 1 2\n");
    let (_, error) = desk.run("g.txt", 2);
    assert!(
        error.contains("limit") && error.contains("arboricity-spark"),
        "{error}"
    );
}

#[test]
fn convert_refuses_rows_that_are_not_one_orientation() {
    let desk = Desk::with("from,to\na,b\nb,c\nc,a\n");
    desk.put("two.g6", "Bw\nC~\n");
    for (orient, message) in [
        ("two.g6", "several graphs"),
        ("two.g6 --pseudoforests", "several graphs"),
        ("g.txt --keep-columns", "not arcs"),
    ] {
        desk.run(&format!("orient {orient} -o r.tsv"), 0);
        assert!(desk.run("convert r.tsv", 2).1.contains(message), "{orient}");
    }
}

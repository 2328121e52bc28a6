//! `assign`.

use crate::Desk;

const PAIRS: &str = "job,machine\na,1\na,2\nb,1\nc,1\nc,2\nc,3\nd,1\nd,1\n";

#[test]
fn every_form_gives_the_same_plan() {
    let (desk, named, numbered) = (
        Desk::with(""),
        "a\t2\nb\t1\nc\t3\nd\t1\n",
        "0\t2\n1\t1\n2\t3\n3\t1\n",
    );
    let hif = r#"{"incidences": [{"edge":"a","node":1},{"edge":"a","node":2},{"edge":"b","node":1},{"edge":"c","node":1},
        {"edge":"c","node":2},{"edge":"c","node":3},{"edge":"d","node":1}]}"#;
    for (name, text, flags, plan) in [
        ("g.csv", PAIRS, "", named),
        (
            "g.csv",
            "Plan of May\n\nMachine;Cost;Job\n1;5;a\n2;5;a\n1;5;b\n;;\n1;5;c\n2;5;c\n3;5;c\n1;5;d\n",
            "",
            named,
        ),
        ("g.txt", "0 1\n0 2\n1 1\n2 1\n2 2\n2 3\n3 1\n", "", numbered),
        (
            "g.csv",
            "id,p,q,r\na,1,2.0,\nb,1,,NA\nc,1,2.0,3.0\nd,1,1.0,\n",
            "--job id --choices p,q,r",
            named,
        ),
        (
            "g.csv",
            "p,q,r\n1,2,\n1,,\n1,2,3\n,1,\n",
            "--choices p,q,r",
            numbered,
        ),
        ("g.txt", "1 2\n1\n1 2 3\n1\n", "--format sets", numbered),
        (
            "g.txt",
            "a 1 2\nb 1\nc 1 2 3\nd 1\n",
            "--format adjlist",
            named,
        ),
        (
            "g.hgr",
            "% four nets\n4 3 1\n9 1 2\n9 1\n9 1 2 3\n9 1\n",
            "",
            numbered,
        ),
        ("g.json", hif, "", named),
    ] {
        desk.put(name, text);
        let found = desk.confirm(
            &format!("assign {name} {flags} -o r.tsv --witness w.txt"),
            &format!("verify {name} r.tsv {flags} --witness w.txt"),
            &[
                "jobs",
                "machines",
                "value",
                "lower_bound",
                "optimal",
                "egalitarian",
            ],
        );
        assert!(
            found["value"] == 2 && found["optimal"] == true && found["jobs"] == 4,
            "{text}: {found}"
        );
        assert_eq!(
            (desk.get("r.tsv"), desk.get("w.txt")),
            (format!("job\tmachine\n{plan}"), "1\n".into()),
            "{text}"
        );
        desk.run(&format!("assign {name} {flags} -o r.zip"), 0);
        desk.run(&format!("verify {name} r.zip --require-optimal"), 0);
        let is_table = name.ends_with("csv") || name.ends_with("txt");
        for kept in ["k.csv", "k.tsv", "k.parquet"].iter().filter(|_| is_table) {
            desk.run(
                &format!("assign {name} {flags} --keep-columns -o {kept}"),
                0,
            );
            desk.run(
                &format!("verify {name} {kept} {flags} --require-optimal"),
                0,
            );
        }
    }
    desk.run("draw g.json r.zip -o r.html", 0);
    assert!(
        ["Machines", "The bottleneck"]
            .iter()
            .all(|words| desk.get("r.html").contains(words))
    );
}

#[test]
fn copies_go_back_on_the_table() {
    let desk = Desk::with("shard,first,second,third\ns,x,y,\nt,x,y,z\nu,x,z,\n");
    let line = "assign g.txt --job shard --choices first,second,third --copies 2";
    desk.run(&format!("{line} --keep-columns -o r.csv"), 0);
    assert_eq!(
        desk.get("r.csv"),
        "shard,first,second,third,machine,machine_2\ns,x,y,,x,y\nt,x,y,z,y,z\nu,x,z,,x,z\n"
    );
    let check = "verify g.txt r.csv --job shard --choices first,second,third --copies 2";
    desk.run(check, 0);
    desk.put("r.csv", &desk.get("r.csv").replace("z,y,z", "z,x,z"));
    assert!(desk.run(check, 1).0.contains("machine x has 3 jobs"));
    desk.run(&format!("{line} --keep-columns -o r.parquet"), 0);
    desk.run(&format!("{line} -o r.parquet"), 0);
    desk.run("verify g.txt r.parquet --job shard --choices first,second,third --copies 2 --require-optimal", 0);
}

#[test]
fn capacities_are_kept_or_shown_to_be_too_small() {
    let desk = Desk::with(PAIRS);
    desk.put("room.csv", "machine,capacity\n3,0\nspare,5\n");
    assert_eq!(
        desk.json("assign g.txt --capacity room.csv --default-capacity 2 -o r.zip")["least_load"],
        0
    );
    assert_eq!(desk.json("verify g.txt r.zip")["feasible"], true);
    let (said, _) = desk.run(
        "assign g.txt --default-capacity 1 -o r.zip --witness w.txt",
        1,
    );
    assert!(
        said.contains("2 jobs can go only to 1 machine, with room for 1. Add room for 1"),
        "{said}"
    );
    assert!(desk.json("verify g.txt r.zip")["feasible"] == false && desk.get("w.txt") == "1\n");
    desk.run("draw g.txt r.zip -o r.html", 0);
    desk.run("assign g.txt --time-limit 0 -o r.zip", 0);
    desk.run("verify g.txt r.zip", 0);
}

#[test]
fn a_wrong_plan_is_rejected() {
    let desk = Desk::with(PAIRS);
    for (plan, words) in [
        ("a,2\nb,1\nc,3\n", "job d is on 0 machines"),
        ("a,3\nb,1\nc,3\nd,1\n", "job a cannot go to machine 3"),
        ("a,2\nb,1\nc,2\nd,1\n", "would hand one to machine 3"),
    ] {
        desk.put("r.csv", &format!("job,machine\n{plan}"));
        let (said, _) = desk.run("verify g.txt r.csv", 1);
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn the_rows_of_a_job_must_agree_and_a_plan_is_told_from_other_results() {
    let desk = Desk::with("task,host\na,x\na,y\n");
    desk.put("r.csv", "task,host,machine,machine_2\na,x,x,x\na,y,y,y\n");
    desk.run("verify g.txt r.csv --copies 2", 1);
    desk.run("assign g.txt -o r.gml", 0);
    assert!(
        desk.run("verify g.txt r.gml", 1)
            .0
            .contains("--kind assignment")
    );
    desk.put("f.csv", "source,target,forest,machine\na,b,0,p\nb,c,0,q\n");
    assert_eq!(desk.json("verify f.csv f.csv")["kind"], "forests");
}

#[test]
fn a_job_without_enough_choices_is_named() {
    for (text, flags, words) in [
        (PAIRS, "--copies 2", "job 'b' has 1 of the 2"),
        ("job,machine\na,x\nb,\n", "", "the job 'b' has no machine"),
        (
            "id,p,q\na,x,y\nb,,\n",
            "--choices p,q",
            "the job '1' has no machine",
        ),
        (
            "id,p,q\na,x,y\na,x,\n",
            "--choices p,q --job id",
            "the job 'a' has two rows",
        ),
        ("1 2 3\n2 3 4\n", "", "--format sets"),
        ("id,p,q\na,x,y\n", "--header", "--choices"),
    ] {
        let (_, error) = Desk::with(text).run(&format!("assign g.txt {flags}"), 2);
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn an_empty_column_is_no_machine() {
    let (_, error) = Desk::with("job,machine\na,\nb,\n").run("assign g.txt", 2);
    assert!(error.contains("'a' has no machine"), "{error}");
}

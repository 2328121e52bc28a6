//! Pipes, signals, time limits, full disks and a lack of memory.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, Stdio};

use crate::{BINARY, Desk, random_graph, streams};

/// The command, started with this `action` for each signal that ends it, whatever the tests were started with.
fn with_signals(desk: &Desk, line: &str, action: libc::sighandler_t) -> Command {
    let mut command = desk.command(line);
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(move || {
            for number in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
                libc::signal(number, action);
            }
            Ok(())
        })
    };
    command
}

fn spawn(desk: &Desk, line: &str) -> Child {
    with_signals(desk, line, libc::SIG_DFL)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Starts a run that cannot end before its output, which is more than a pipe holds, is read.
fn blocked_on_output(desk: &Desk, line: &str) -> Child {
    let mut child = spawn(desk, line);
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    child
}

fn signal(child: &Child, name: &str) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn standard_input_is_read() {
    let desk = Desk::with("");
    let mut child = spawn(&desk, "- --json");
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"a b\nb c\nc a\n")
        .unwrap();
    assert!(
        streams(&child.wait_with_output().unwrap())
            .0
            .contains("\"value\":2")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::with(&random_graph(50_000, 50_000));
    let mut child = spawn(&desk, "g.txt -o -");
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), streams(&output).1.as_str()),
        (Some(0), "")
    );
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let desk = Desk::with(&random_graph(5000, 5000));
    desk.put("r.tsv", "old");
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" g.txt -o r.tsv";
    let output = Command::new("sh")
        .current_dir(desk.path(""))
        .args(["-c", script, BINARY])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(desk.get("r.tsv"), "old");
    assert_eq!(desk.names(), ["g.txt", "r.tsv"]);
}

#[test]
fn the_first_interrupt_still_writes_the_result() {
    let desk = Desk::with(&random_graph(50_000, 100_000));
    let child = blocked_on_output(&desk, "g.txt -o - --witness w.txt");
    signal(&child, "INT");
    // Gives the handler's thread its turn; the run stays blocked meanwhile.
    std::thread::sleep(std::time::Duration::from_millis(500));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    assert_eq!(desk.names(), ["g.txt", "w.txt"]);
}

#[test]
fn an_interrupt_that_the_parent_ignores_stays_ignored() {
    let desk = Desk::with(&random_graph(50_000, 100_000));
    let mut command = with_signals(&desk, "g.txt -o - --quiet", libc::SIG_IGN);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    (0..2).for_each(|_| signal(&child, "INT"));
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn an_interrupt_among_many_graphs_leaves_the_old_file() {
    let desk = Desk::with(&"Bw\n".repeat(20_000));
    desk.put("r.tsv", "old");
    let child = blocked_on_output(&desk, "g.txt --format graph6 -o r.tsv");
    signal(&child, "INT");
    std::thread::sleep(std::time::Duration::from_millis(200));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    assert!(desk.get("r.tsv") == "old" && desk.names() == ["g.txt", "r.tsv"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_summary_that_cannot_be_printed_changes_no_file() {
    let desk = Desk::with("a b\n");
    desk.put("r.tsv", "old");
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = desk
        .command("g.txt -o r.tsv")
        .stdout(full)
        .output()
        .unwrap();
    assert!(output.status.code() == Some(2) && desk.get("r.tsv") == "old");
}

#[test]
fn the_second_interrupt_leaves_no_file() {
    let desk = Desk::with(&crate::edge_list(
        (0..100_000).map(|v| (v, (v + 1) % 100_000)),
    ));
    let mut child = blocked_on_output(&desk, "g.txt -o r.tsv --witness -");
    assert_eq!(desk.names().len(), 2, "the temporary file is there");
    while child.try_wait().unwrap().is_none() {
        signal(&child, "INT");
    }
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(desk.names(), ["g.txt"]);
}

#[test]
fn a_closed_pipe_does_not_cost_the_other_files() {
    let desk = Desk::with(&random_graph(50_000, 100_000));
    desk.put("w.txt", "old");
    let mut child = blocked_on_output(&desk, "g.txt -o - --witness w.txt");
    drop(child.stdout.take());
    assert!(child.wait_with_output().unwrap().status.success());
    desk.run("g.txt --witness whole.txt", 0);
    assert!(desk.get("w.txt") == desk.get("whole.txt"));
}

#[test]
fn termination_leaves_no_file() {
    let desk = Desk::with(&crate::edge_list(
        (0..100_000).map(|v| (v, (v + 1) % 100_000)),
    ));
    desk.put("r.tsv", "old");
    for (name, number) in [("TERM", libc::SIGTERM), ("HUP", libc::SIGHUP)] {
        let mut child = blocked_on_output(&desk, "g.txt -o r.tsv --witness -");
        assert_eq!(desk.names().len(), 3, "the temporary file is there");
        signal(&child, name);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (desk.names(), desk.get("r.tsv")),
            (vec!["g.txt".into(), "r.tsv".into()], "old".into())
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_one_line() {
    let desk = Desk::with("");
    // The complete graph on 12,000 vertices, whose edges alone take 576 MB.
    desk.put(
        "clique.g6",
        &format!("~Az_{}\n", "~".repeat(12_000 * 11_999 / 12)),
    );
    // This one takes no memory to read, and then several arrays of 64 MB.
    desk.put("wide.col", "p edge 16000000 1\ne 1 2\n");
    for graph in ["clique.g6", "wide.col"] {
        let script = "ulimit -v 200000; exec \"$0\" \"$1\" -o r.tsv --threads 2";
        let output = Command::new("sh")
            .current_dir(desk.path(""))
            .args(["-c", script, BINARY, graph])
            .output()
            .unwrap();
        let (_, error) = streams(&output);
        assert_eq!(
            (output.status.code(), error.lines().count()),
            (Some(2), 1),
            "{error}"
        );
        assert!(error.contains("memory"), "{error}");
    }
    assert_eq!(desk.names(), ["clique.g6", "g.txt", "wide.col"]);
}

#[test]
fn a_stopped_run_says_so() {
    // Near points of a square are joined. The first guess of each search is wrong on such a graph.
    let mut random = fastrand::Rng::with_seed(1);
    let points: Vec<[f64; 2]> = (0..3000).map(|_| [random.f64(), random.f64()]).collect();
    let is_near = |&(u, v): &(u32, u32)| {
        let (a, b) = (points[u as usize], points[v as usize]);
        (a[0] - b[0]).hypot(a[1] - b[1]) < 0.05
    };
    let desk = Desk::with(&crate::edge_list(
        (0..3000)
            .flat_map(|u| (0..u).map(move |v| (u, v)))
            .filter(is_near),
    ));
    desk.put("small.txt", &random_graph(40, 200));
    for command in ["forests", "orient", "densest", "pack"] {
        let line = format!("{command} g.txt --time-limit 0");
        assert!(
            desk.run(&line, 0).0.contains("Stopped by the time limit."),
            "{line}"
        );
        assert_eq!(desk.json(&line)["stopped"], true);
        assert!(
            desk.json(&format!("{command} small.txt --time-limit 3600"))
                .get("stopped")
                .is_none()
        );
    }
    // Too little capacity in all needs no search, and so no time.
    desk.run("orient g.txt --default-capacity 11 --time-limit 0", 1);
}

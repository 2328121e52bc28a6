//! Pipes, signals and full disks.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use crate::{BINARY, Desk, random_graph, streams};

fn spawn(desk: &Desk, line: &str) -> Child {
    desk.command(line)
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

fn interrupt(child: &Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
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
    interrupt(&child);
    // Gives the handler's thread its turn; the run stays blocked meanwhile.
    std::thread::sleep(std::time::Duration::from_millis(500));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    assert_eq!(desk.names(), ["g.txt", "w.txt"]);
}

#[test]
fn the_second_interrupt_leaves_no_file() {
    let desk = Desk::with(&crate::edge_list(
        (0..100_000).map(|v| (v, (v + 1) % 100_000)),
    ));
    let mut child = blocked_on_output(&desk, "g.txt -o r.tsv --witness -");
    assert_eq!(desk.names().len(), 2, "the temporary file is there");
    while child.try_wait().unwrap().is_none() {
        interrupt(&child);
    }
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(desk.names(), ["g.txt"]);
}

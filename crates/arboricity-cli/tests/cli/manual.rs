//! Runs the `console` examples of the README and the docs.
//!
//! A line that begins with `$ ` is a command, which lines with `> ` continue. The lines below it are exactly what it prints.
//! The examples of one page share a directory that holds `examples/`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{BINARY, Desk, repository, skip, streams};

/// Each command of a page's `console` blocks, with its output.
fn examples(page: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            if let Some(command) = line.strip_prefix("$ ") {
                examples.push((command.into(), String::new()));
                continue;
            }
            let (command, output) = examples.last_mut().expect("a block opens with a command");
            match line.strip_prefix("> ") {
                Some(more) => *command += &format!("\n{more}"),
                None => *output += &format!("{line}\n"),
            }
        }
    }
    examples
}

#[test]
fn the_examples_print_what_the_pages_show() {
    let Ok(docs) = repository().join("docs").read_dir() else {
        return skip("the docs are not part of this package");
    };
    let pages = docs
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "md"));
    let search =
        std::env::split_paths(&std::env::var_os("PATH").unwrap()).collect::<Vec<PathBuf>>();
    let search = std::env::join_paths(
        [Path::new(BINARY).parent().unwrap().to_owned()]
            .into_iter()
            .chain(search),
    )
    .unwrap();
    let has_geng = Command::new("nauty-geng").arg("-help").output().is_ok();
    if !has_geng {
        skip("the examples that need nauty-geng");
    }
    let mut count = 0;
    for path in pages.chain([repository().join("README.md")]) {
        let desk = Desk::with("");
        std::os::unix::fs::symlink(repository().join("examples"), desk.path("examples")).unwrap();
        let page = std::fs::read_to_string(&path).unwrap();
        // Building, installing and benchmarking are not this test's to repeat.
        let is_ours = |command: &str| {
            !["cargo ", "pip ", "python", "bench/"]
                .iter()
                .any(|tool| command.starts_with(tool))
                && (has_geng || !command.starts_with("nauty-geng"))
        };
        for (command, expected) in examples(&page)
            .into_iter()
            .filter(|(command, _)| is_ours(command))
        {
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {command}")])
                .current_dir(desk.path(""))
                .env("PATH", &search);
            let (printed, _) = streams(&shell.output().unwrap());
            assert!(
                printed == expected,
                "{}: `{command}` printed\n{printed}instead of\n{expected}",
                path.display()
            );
            count += 1;
        }
    }
    assert!(count > 0);
}

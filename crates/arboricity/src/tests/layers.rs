//! Imports point downward, and the checker sees no engine but for one hint.

use std::fs;
use std::path::{Path, PathBuf};

/// Each module of the crate root, and the others that it may import from.
const LAYERS: [(&str, &[&str]); 7] = [
    ("structures", &[]),
    ("model", &["structures"]),
    ("words", &["structures", "model"]),
    ("verify", &["model"]),
    ("engines", &["structures", "model"]),
    ("questions", &["structures", "model", "verify", "engines"]),
    ("petgraph", &["model", "questions"]),
];
/// The only questions that build on another. The rest share `method` at most.
const BUILDS_ON: [(&str, &str); 7] = [
    ("forests", "convert"),
    ("density", "forests"),
    ("pack", "forests"),
    ("backbone", "forests"),
    ("backbone", "pack"),
    ("sparse", "backbone"),
    ("sparse", "forests"),
];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries
            .flat_map(|entry| files(entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

/// The paths from the crate root that the code of `module` names, outside its comments and tests.
fn imports(module: &[&str], source: &str) -> Vec<Vec<String>> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let paths =
        lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    let resolve = |path: &str| {
        let steps: Vec<&str> = path.split("::").collect();
        let ups = steps.iter().take_while(|&&step| step == "super").count();
        let from = match steps[0] {
            _ if steps.len() == 1 => return None,
            "crate" => &[],
            "super" => &module[..module.len() - ups],
            _ => return None,
        };
        Some(
            from.iter()
                .chain(&steps[ups.max(1)..])
                .map(|&step| step.to_owned())
                .collect(),
        )
    };
    paths.filter_map(resolve).collect()
}

fn is_allowed(module: &[&str], import: &[String]) -> bool {
    let (_, below) = LAYERS
        .iter()
        .find(|(layer, _)| *layer == module[0])
        .expect("a new module needs a layer");
    match (
        module,
        import
            .iter()
            .map(String::as_str)
            .collect::<Vec<_>>()
            .as_slice(),
    ) {
        // An orientation to start from, which is not trusted.
        (["verify", "sparsity"], ["engines", "sparsity", "oriented"]) => true,
        (&["questions", own, ..], &["questions", other, ..]) => {
            own == other || other == "method" || BUILDS_ON.contains(&(own, other))
        }
        (_, [layer, ..]) => *layer == module[0] || below.contains(layer),
        _ => false,
    }
}

fn faults(module: &[&str], source: &str) -> Vec<String> {
    let wrong = imports(module, source)
        .into_iter()
        .filter(|import| !is_allowed(module, import));
    wrong
        .map(|import| format!("{} uses crate::{}", module.join("::"), import.join("::")))
        .collect()
}

#[test]
fn imports_point_downward() {
    let (root, mut found, mut checked) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        Vec::new(),
        0,
    );
    for path in files(root.clone()) {
        let name = path.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<&str> = name
            .iter()
            .map(|step| step.to_str().unwrap())
            .filter(|&step| step != "mod")
            .collect();
        if module != ["lib"] && !module.contains(&"tests") {
            found.extend(faults(
                &module,
                &fs::read_to_string(&path).unwrap().replace('\r', ""),
            ));
            checked += 1;
        }
    }
    assert!(checked > LAYERS.len() && found.is_empty(), "{found:#?}");
}

#[test]
fn a_wrong_import_is_seen() {
    for (module, source) in [
        (&["verify", "trees"][..], "use crate::engines::peel::Core;"),
        (&["verify"], "let x = super::structures::UnionFind::new(1);"),
        (
            &["engines", "peel"],
            "use crate::questions::forests::Forests;",
        ),
        (&["engines", "peel"], "use crate::{Graph, Witness};"),
        (&["model", "graph"], "use crate::Error;"),
        (
            &["questions", "convert", "split"],
            "use super::super::forests::forests;",
        ),
    ] {
        assert_eq!(faults(module, source).len(), 1, "{source}");
    }
}

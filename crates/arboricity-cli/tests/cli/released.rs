//! Holds this version to what the releases wrote and printed, as `released/record.py` recorded it.

use std::path::Path;

use serde_json::Value;

use crate::Desk;

/// The keys whose values may differ: times, wording, and the proof where there are several.
const FREE: [&str; 5] = ["seconds", "phases", "notes", "reason", "witness"];

/// Release 0.1.0 rejects this file of its own, because it takes the graphs' numbers for forests.
const MISREAD: &str = "verify several.g6 several-arcs.csv";

/// Checks that `new` has all that `old` has: with the same value, or only of the same type.
fn assert_keeps(old: &Value, new: &Value, is_fixed: bool, place: &str) {
    match old {
        Value::Object(fields) => {
            for (key, old) in fields {
                let place = format!("{place}: {key}");
                let new = new.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                assert_keeps(old, new, is_fixed && !FREE.contains(&key.as_str()), &place);
            }
        }
        _ if is_fixed => assert_eq!(old, new, "{place}"),
        _ => assert_eq!(
            std::mem::discriminant(old),
            std::mem::discriminant(new),
            "{place}"
        ),
    }
}

#[test]
fn files_flags_and_json_of_version_1_still_work() {
    replay("tests/released/v1");
}

#[test]
fn files_flags_and_json_of_version_2_still_work() {
    replay("tests/released/v2");
}

fn replay(folder: &str) {
    let recorded = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let runs = std::fs::read_to_string(recorded.join("runs.jsonl")).unwrap();
    assert!(runs.lines().count() > 80);
    for run in runs.lines() {
        // Each run starts from the released files, so `verify` never sees a new one.
        let desk = Desk::with("");
        for entry in recorded.read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), desk.path("").join(entry.file_name())).unwrap();
        }
        let run: Value = serde_json::from_str(run).unwrap();
        let (command, old) = (
            run["command"].as_str().unwrap(),
            run["printed"].as_array().unwrap(),
        );
        if command.starts_with(MISREAD) {
            desk.run(command, 0);
            continue;
        }
        let (printed, _) = desk.run(
            &format!("{command} --json"),
            run["status"].as_i64().unwrap() as i32,
        );
        assert_eq!(printed.lines().count(), old.len(), "{command}");
        for (old, new) in old.iter().zip(printed.lines()) {
            let new: Value = serde_json::from_str(new).unwrap();
            assert_keeps(old, &new, true, command);
            if command.starts_with("verify") {
                assert_eq!(old["witness"], new["witness"], "{command}");
            }
        }
    }
}

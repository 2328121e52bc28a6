//! The readers of results, witnesses, capacities and whole answers.

#![no_main]

use arboricity::{Form, Goal, Graph, Question};
use arboricity_io::Labels;
use arboricity_io::answers::{Archive, Saved};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let suffix = if bytes.len().is_multiple_of(2) {
        ".csv"
    } else {
        ""
    };
    let file = tempfile::NamedTempFile::with_suffix(suffix).unwrap();
    std::fs::write(&file, bytes).unwrap();
    let labels = Labels::from_names(["1", "2", "3", "a", "b c"]).unwrap();
    let graph = Graph::multi(5, vec![[0, 1], [1, 2]]).unwrap();
    let Ok(saved) = Saved::open(&file) else {
        return;
    };
    let known = (&labels, graph.edges());
    let forms = [
        Form::Owners,
        Form::Set,
        Form::Layers,
        Form::Partition,
        Form::Clumps,
        Form::Shares,
    ];
    let others = forms.map(|form| (form, saved.table(form, known, true, false)));
    let classes =
        [None, Some("4")].map(|name| (Form::Classes, saved.edges(known, &["forest"], name)));
    for (form, table) in others.into_iter().chain(classes) {
        if let Ok(Ok(shape)) =
            table.map(|own| own.shape(form, (&graph, &labels), &Goal::Layers.into()))
        {
            assert_eq!(shape.form(), form);
        }
    }
    if let Ok(Some(archive)) = Archive::open(&saved) {
        drop(archive.answer((&graph, &labels), Question::default()));
    }
    if let Ok(capacities) = saved.capacities(&labels, Some(0)) {
        assert_eq!(capacities.len(), labels.len());
    }
});

//! The plan for a table of jobs or of sets: a pair on each row, a column for each choice, or a list on each line.

use super::header::Header;
use super::readers::members::Members;
use super::{MAX_TITLE_ROWS, profile::filled};
use crate::error::{Fault, quote_all};
use crate::graph::{Listing, members};
use crate::names::Name;
use crate::options::Request;
use crate::table::{Origin, Sample, Table, decoded};
use crate::{Format, Membership, ReadOptions};

/// What people call the two columns.
const WORDS: [&[&str]; 2] = [
    &[
        "job",
        "task",
        "shard",
        "replica",
        "partition",
        "paper",
        "item",
        "key",
        "set",
        "hyperedge",
        "edge",
    ],
    &[
        "machine", "server", "host", "disk", "broker", "reviewer", "worker", "node", "vertex",
        "member",
    ],
];

/// The only columns among `names` for the job and for the machine.
fn named(names: &[String]) -> Option<[usize; 2]> {
    let [jobs, machines] = WORDS.map(|words| {
        let is_called = |name: &String| {
            words.contains(
                &Name::new(name)
                    .joined()
                    .trim_end_matches("name")
                    .trim_end_matches("id"),
            )
        };
        Vec::from_iter((0..names.len()).filter(|&at| is_called(&names[at])))
    });
    (jobs.len() == 1 && machines.len() == 1).then(|| [jobs[0], machines[0]])
}

fn header(sample: &Sample, format: Format, request: Request) -> Header {
    let options = request.options;
    let asked = options.job.iter().chain(options.choices.iter().flatten());
    let first_two = asked
        .cycle()
        .take(2)
        .cloned()
        .collect::<Vec<_>>()
        .try_into()
        .ok();
    let own = sample
        .rows
        .iter()
        .take(MAX_TITLE_ROWS)
        .map(decoded)
        .find_map(|names| Some(named(&names)?.map(|at| names[at].clone())));
    let is_bare = matches!(format, Format::Sets | Format::AdjacencyList);
    let options = ReadOptions {
        columns: first_two.or(options.columns.clone()).or(own),
        header: options.header.or(is_bare.then_some(false)),
        ..options.clone()
    };
    Header::find(sample, Request::graph(&options))
}

pub(super) fn read(
    table: &mut impl Table,
    format: Format,
    request: Request,
    membership: Membership,
) -> Result<Listing, Fault> {
    let (sample, options, [job, machine]) = (table.sample()?, request.options, membership.nouns());
    let header = header(&sample, format, request);
    let (title, by) = (header.settle(&sample)?, header.by(options)?);
    let doubt = |what: &str| {
        Fault::new(format!(
            "{what}; pass --columns for a {job} and a {machine} on each row, --choices for the columns of a {job}'s row, --format sets for a {job} on each line, or --format adjlist if the line begins with its name"
        ))
    };
    let width = sample
        .rows
        .iter()
        .skip(header.rows)
        .map(filled)
        .max()
        .unwrap_or(0);
    let pair = match &options.columns {
        Some(names) => Some(header.chosen_ends(names)?),
        None if options.choices.is_some()
            || matches!(format, Format::Sets | Format::AdjacencyList) =>
        {
            None
        }
        None if header.rows > 0 => {
            let is_own = |at: &usize| by.as_ref().is_none_or(|by| by.0 != *at);
            let others = (usize::from(header.has_index())..header.names.len()).filter(is_own);
            let last_two = Vec::from_iter(others).try_into().ok();
            Some(named(&header.names).or(last_two).ok_or_else(|| {
                doubt(&format!(
                    "the header does not say which of {} to take",
                    quote_all(&header.names)
                ))
            })?)
        }
        // A later line may be longer, and then they are sets.
        None => (width <= 2 && membership == Membership::Jobs).then_some([0, 1]),
    };
    let choices = options
        .choices
        .as_ref()
        .map(|names| names.iter().map(|name| header.chosen(name)).collect())
        .transpose()?;
    let reader = Members {
        job: pair
            .map(|[job, _]| job)
            .or(options
                .job
                .as_ref()
                .map(|name| header.chosen(name))
                .transpose()?)
            .or((format == Format::AdjacencyList).then_some(0)),
        columns: pair.map(|[_, machine]| vec![machine]).or(choices),
        has_blank_rows: sample.origin != Origin::Schema,
        by,
        keeps_cells: options.keep_columns && table.stored().is_none(),
    };
    let (is_guessed, rows) = (
        header.rows == 0 && options.columns.is_none() && options.choices.is_none(),
        header.rows,
    );
    let is_open = is_guessed && !matches!(format, Format::Sets | Format::AdjacencyList);
    table.skip(rows);
    let mut entries = reader.read(table)?;
    entries.are_pairs = pair.is_some();
    match (entries.widths, pair) {
        _ if !is_open => {}
        ([_, ..=2], Some(_)) => {}
        ([2, 2], None) => entries.pair_up(),
        ([least, most], None) if (least < most || most < 2) && membership == Membership::Sets => {}
        _ => return Err(doubt("the rows have more than two fields")),
    }
    let job_column = reader.job.or(entries.are_named.then_some(0));
    let is_lines = !entries.are_pairs && options.choices.is_none();
    let ends = pair
        .or(reader
            .columns
            .as_ref()
            .and_then(|own| Some([*own.first()?; 2])))
        .unwrap_or([0, 1]);
    let stored = table.stored();
    let members = reader
        .columns
        .iter()
        .flatten()
        .map(|&at| stored.as_ref()?.integer(at));
    let types = [
        reader.job.and_then(|at| stored.as_ref()?.integer(at)),
        members.reduce(|a, b| a.filter(|_| a == b)).flatten(),
    ];
    let is_unused = |at: &usize| {
        reader.columns.as_ref().is_some_and(|own| !own.contains(at))
            && !header.names[*at].is_empty()
            && reader.job != Some(*at)
            && reader.by.as_ref().is_none_or(|by| by.0 != *at)
    };
    let unused = (0..header.names.len()).filter(is_unused);
    let note = header.note_unused(unused);
    let mut listing = members::listing(entries, options, membership, (stored, header.names, ends))?;
    listing.format = (is_lines && format != Format::AdjacencyList).then_some(Format::Sets);
    listing.notes.extend(title.into_iter().chain(note));
    (listing.types, listing.job_column) = (types, job_column);
    Ok(listing)
}

//! tar archives, in one pass, so that a compressed one is unpacked once and a pipe will do.
//!
//! Each member that ranks higher than all before it is read as it passes, and dropped if a better follows.

use std::io::{self, Read};

use super::choice::Choice;
use super::{Content, Source, read_member};
use crate::Cause;
use crate::bytes::{Bytes, stream_fault};
use crate::error::Fault;
use crate::guard::damaged;
use crate::options::Request;

/// Members are filled up to a multiple of this.
const BLOCK: u64 = 512;
/// The most bytes of a member's headers, with its long name.
const MAX_HEADER: u64 = 1 << 20;

struct Member {
    name: String,
    size: u64,
    is_file: bool,
}

/// Reads the headers of the next member, and leaves `bytes` at its data.
fn next_member(bytes: &mut Bytes) -> io::Result<Option<Member>> {
    let mut archive = tar::Archive::new(bytes.take(MAX_HEADER));
    let Some(entry) = archive.entries()?.next().transpose()? else {
        return Ok(None);
    };
    let (name, kind) = (
        String::from_utf8_lossy(&entry.path_bytes()).into_owned(),
        entry.header().entry_type(),
    );
    let size = if kind.is_gnu_sparse() {
        entry.header().entry_size()?
    } else {
        entry.size()
    };
    Ok(Some(Member {
        is_file: kind.is_file() && !name.ends_with('/'),
        name,
        size,
    }))
}

fn fault(error: io::Error) -> Fault {
    error
        .downcast::<Cause>()
        .map_or_else(|error| damaged("tar", error), Fault::from)
}

pub(super) fn open(mut source: Source, request: Request) -> Result<Content<'static>, Fault> {
    let mut choice = Choice::new("--member", &request.options.member);
    let mut best = Err(damaged("tar", "it has no member"));
    while let Some(Member {
        name,
        size,
        is_file,
    }) = next_member(&mut source.bytes).map_err(fault)?
    {
        let mut padded =
            (&mut source.bytes).take(size.checked_next_multiple_of(BLOCK).unwrap_or(u64::MAX));
        if is_file && choice.offer(&name)? {
            drop(best);
            best = read_member(
                &name,
                Box::new((&mut padded).take(size)),
                source.depth,
                request,
            );
        }
        io::copy(&mut padded, &mut io::sink()).map_err(stream_fault)?;
        if padded.limit() > 0 {
            return Err(damaged("tar", "it ends inside a member"));
        }
    }
    // The checksum of the compression comes last.
    io::copy(&mut source.bytes, &mut io::sink()).map_err(stream_fault)?;
    let (_, note) = choice.finish()?;
    let mut content = best?;
    content.notes.insert(0, note);
    Ok(content)
}

//! The limits past which input is refused, besides those of the graph itself.

/// The longest line, in bytes. The METIS line of a vertex with 25 million neighbours fits.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// The most bytes that are held in memory to be parsed: a document, an array, a workbook, or a zip
/// or Parquet file that is not itself a file on disk.
pub(crate) const MAX_DOCUMENT: usize = 4000 << 20;
/// The deepest nesting of lists, elements or subgraphs.
pub(crate) const MAX_NESTING: usize = 100;
/// How many vertices a header may declare beyond two for each edge that the file really holds.
/// Solving takes memory per vertex, and a header's word alone must not be able to claim much.
pub(crate) const MAX_UNBACKED_VERTICES: usize = 1 << 24;
/// A download is sometimes compressed or archived twice; a file that unpacks to itself must not loop.
pub(crate) const MAX_LAYERS: usize = 4;
/// The largest dictionary that an xz header may ask for. `xz -9` needs 64 MiB.
pub(crate) const MAX_XZ_MEMORY: u64 = 512 << 20;
/// The largest window of zstd itself, which is that of `--long=31` on a 64-bit machine.
pub(crate) const MAX_ZSTD_WINDOW_LOG: u32 = if usize::BITS < 64 { 30 } else { 31 };
/// The most fields of one row, and the most cells of a table that is held in memory.
pub(crate) const MAX_CELLS: usize = 1 << 26;
/// The most members of an archive, and the most parts in a folder.
#[cfg(any(feature = "archives", feature = "parquet"))]
pub(crate) const MAX_MEMBERS: usize = 1 << 20;

/// Passes when so many `bytes` can be had now. They are asked for in pieces and never touched, so only a limit on the
/// address space or on committed memory refuses them.
pub fn afford(bytes: usize) -> Result<(), std::collections::TryReserveError> {
    const PIECE: usize = 1 << 30;
    let mut pieces = vec![Vec::<u8>::new(); bytes.div_ceil(PIECE)];
    pieces
        .iter_mut()
        .try_for_each(|piece| piece.try_reserve_exact(bytes.min(PIECE)))?;
    std::hint::black_box(pieces);
    Ok(())
}

//! Turns down pages that claim more values than they can hold. The decoders set memory aside for
//! whatever a page claims, which for a few damaged bytes is gigabytes.

use parquet::basic::Encoding;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescPtr;

/// The most values that a page of texts with coded lengths may have for each of its bytes. Writers reach 26.
const TEXTS_PER_BYTE: u64 = 1024;

pub(super) struct Checked<P> {
    pub pages: P,
    pub column: ColumnDescPtr,
}

impl<P> Checked<P> {
    fn is_plausible(&self, page: &Page) -> bool {
        let (bytes, count) = (&page.buffer()[..], u64::from(page.num_values()));
        let levels = match *page {
            Page::DictionaryPage { .. } => return count <= 8 * bytes.len() as u64,
            Page::DataPageV2 {
                def_levels_byte_len,
                rep_levels_byte_len,
                ..
            } => u64::from(def_levels_byte_len) + u64::from(rep_levels_byte_len),
            // Each kind of level that the column has comes after its length.
            Page::DataPage { .. } => [self.column.max_rep_level(), self.column.max_def_level()]
                .iter()
                .filter(|&&most| most > 0)
                .fold(0, |start, _| {
                    let length = bytes.get(start as usize..).and_then(<[u8]>::first_chunk);
                    start + length.map_or(0, |&length| 4 + u64::from(u32::from_le_bytes(length)))
                }),
        };
        let runs = match page.encoding() {
            Encoding::DELTA_LENGTH_BYTE_ARRAY => 1,
            Encoding::DELTA_BYTE_ARRAY => 2,
            _ => 0,
        };
        let most = count.min(TEXTS_PER_BYTE * bytes.len() as u64);
        let mut rest = bytes.get(levels as usize..).unwrap_or_default();
        (0..runs).all(|_| rest.is_empty() || skip_lengths(&mut rest, most).is_some())
    }
}

/// Passes a run of at most `most` lengths in the delta encoding: a header, and blocks of bit-packed parts.
fn skip_lengths(bytes: &mut &[u8], most: u64) -> Option<()> {
    let (block, parts, count) = (varint(bytes)?, varint(bytes)?, varint(bytes)?);
    let part = block
        .checked_div(parts)
        .filter(|&part| part > 0 && count <= most)?;
    varint(bytes)?;
    let mut left = count.saturating_sub(1);
    while left > 0 {
        varint(bytes)?;
        for &width in bytes.split_off(..usize::try_from(parts).ok()?)? {
            if left > 0 {
                let length = usize::try_from(part.checked_mul(width.into())? / 8).ok()?;
                *bytes = bytes.get(length..).unwrap_or_default();
                left = left.saturating_sub(part);
            }
        }
    }
    Some(())
}

fn varint(bytes: &mut &[u8]) -> Option<u64> {
    let length = 1 + bytes.iter().take(10).position(|&byte| byte < 0x80)?;
    let digits = bytes.split_off(..length)?.iter().rev();
    Some(digits.fold(0, |value, &byte| value << 7 | u64::from(byte & 0x7f)))
}

impl<P: PageReader> PageReader for Checked<P> {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        match self.pages.get_next_page()? {
            Some(page) if !self.is_plausible(&page) => Err(ParquetError::General(
                "a page claims more values than it can hold".to_owned(),
            )),
            page => Ok(page),
        }
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.pages.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.pages.skip_next_page()
    }
}

impl<P: PageReader> Iterator for Checked<P> {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Result<Page>> {
        self.get_next_page().transpose()
    }
}

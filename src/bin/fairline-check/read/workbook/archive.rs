//! The zip archive that a workbook is, and the limit on what it unpacks to.

use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::read::Error;
use crate::read::text::excerpt;

/// The limit on all parts together, and again on the text of all sheets. A sheet with three
/// numbers in each of its million rows unpacks to about 150 MiB.
pub const MAX_UNPACKED_BYTES: usize = 256 << 20;

/// Refuses an archive that is no workbook, is damaged, or unpacks to more than the limit.
pub fn check(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut room = MAX_UNPACKED_BYTES as u64;
    if archive.decompressed_size().is_some_and(|stated| stated > room.into()) {
        return Err(too_large());
    }
    let mut is_workbook = false;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        is_workbook |= part.name_raw().to_ascii_lowercase().ends_with(b"workbook.xml");
        // The sizes that an archive states may be false.
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    if !is_workbook {
        return Err(Error::whole(
            "this is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx or CSV",
        ));
    }
    Ok(())
}

pub fn too_large() -> Error {
    Error::whole(format!(
        "the workbook unpacks to more than the limit of {} MiB; save its sheet as CSV",
        MAX_UNPACKED_BYTES >> 20
    ))
}

pub fn unreadable(cause: impl Display) -> Error {
    Error::whole(format!(
        "this workbook or zip archive is damaged or cut short ({}); save it again, as xlsx or CSV",
        excerpt(&cause.to_string())
    ))
}

//! From the user's files to the documents in them. Everything stays in memory.

#[cfg(test)]
mod tests;
mod workbook;

use crate::trace::log::error::ReadError;
use crate::trace::log::{File, MOST_BYTES, check_size, is_hidden};
use crate::units::print::quoted;
use flate2::bufread::GzDecoder;
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// A file that unpacks to more gets all the room that is left at once. A buffer that doubles as it
/// grows leaves old halves, which a browser cannot give back.
const LARGE_BYTES: u64 = 16_000_000;

/// A plain file, a member of an archive, or a sheet of a workbook.
pub(super) struct Document<'a> {
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
    /// How it was packed, as a clause.
    pub packing: Option<&'static str>,
    pub sheet: Option<Sheet>,
}

/// What a workbook says of one of its sheets.
pub(super) struct Sheet {
    /// Tells its workbook from the others.
    pub book: usize,
    /// Its place in the workbook, from 1.
    pub number: usize,
    pub name: String,
    pub is_hidden: bool,
}

fn damaged(kind: &str, name: &str, cause: impl Display) -> ReadError {
    let name = if name.is_empty() {
        String::new()
    } else {
        format!(" {}", quoted(name))
    };
    ReadError::new(format!("The {kind}{name} cannot be unpacked: {cause}."))
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn is_tar(bytes: &[u8]) -> bool {
    matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar "))
}

#[derive(Default)]
struct Unpacker<'a> {
    documents: Vec<Document<'a>>,
    /// The bytes of plain files, and all that have come out of packed ones.
    total: u64,
    files: usize,
    is_in_archive: bool,
}

impl<'a> Unpacker<'a> {
    fn count(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.total += bytes as u64;
        check_size(self.files, self.total)
    }

    /// Reads no more than the limit allows, whatever size a header claims.
    fn inflate(
        &mut self,
        source: impl Read,
        into: &mut Vec<u8>,
        damage: impl Fn(std::io::Error) -> ReadError,
    ) -> Result<(), ReadError> {
        let mut allowed = source.take(MOST_BYTES - self.total + 1);
        self.count(allowed.read_to_end(into).map_err(damage)?)
    }

    fn gunzip(&mut self, name: &str, mut rest: &[u8]) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        // Tapes and block devices pad the last member with zeros.
        while rest.iter().any(|&byte| byte != 0) {
            let damage = |cause| damaged("gzip file", name, cause);
            let mut member = GzDecoder::new(&mut rest);
            self.inflate((&mut member).take(LARGE_BYTES), &mut bytes, damage)?;
            if bytes.len() as u64 >= LARGE_BYTES {
                bytes.reserve_exact((MOST_BYTES - self.total + 1) as usize);
            }
            self.inflate(member, &mut bytes, damage)?;
        }
        bytes.shrink_to_fit();
        Ok(bytes)
    }

    fn add(&mut self, mut document: Document<'a>) -> Result<(), ReadError> {
        self.files += 1;
        if is_gzip(&document.bytes) {
            document.bytes = self.gunzip(&document.name, &document.bytes)?.into();
            document.packing.get_or_insert("gzipped");
        } else if !self.is_in_archive && !is_zip(&document.bytes) {
            self.count(document.bytes.len())?;
        }
        if is_zip(&document.bytes) {
            self.add_zip(&document)
        } else if is_tar(&document.bytes) {
            self.open_archive(&document, Unpacker::add_tar_members)
        } else {
            self.documents.push(document);
            self.count(0)
        }
    }

    fn open_archive(
        &mut self,
        archive: &Document,
        add_members: impl FnOnce(&mut Self, &Document) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if self.is_in_archive {
            return Err(ReadError::new(format!(
                "{} is an archive inside an archive. Unpack the outer one first.",
                quoted(&archive.name)
            )));
        }
        self.is_in_archive = true;
        add_members(self, archive)?;
        self.is_in_archive = false;
        Ok(())
    }

    fn add_member(
        &mut self,
        archive: &Document,
        path: &str,
        bytes: Vec<u8>,
    ) -> Result<(), ReadError> {
        if is_hidden(path) {
            return Ok(());
        }
        let name = format!("{}/{}", archive.name, path.replace('\\', "/"));
        self.add(Document {
            name: name.trim_start_matches('/').into(),
            bytes: bytes.into(),
            packing: Some("in an archive"),
            sheet: None,
        })
    }

    fn add_tar_members(&mut self, archive: &Document) -> Result<(), ReadError> {
        let damage = |cause| damaged("tar archive", &archive.name, cause);
        let mut tar = tar::Archive::new(&archive.bytes[..]);
        for member in tar.entries().map_err(damage)? {
            let mut member = member.map_err(damage)?;
            if member.header().entry_type().is_file() {
                let mut bytes = Vec::new();
                member.read_to_end(&mut bytes).map_err(damage)?;
                if (bytes.len() as u64) < member.size() {
                    return Err(damage(std::io::ErrorKind::UnexpectedEof.into()));
                }
                let path = String::from_utf8_lossy(&member.path_bytes()).into_owned();
                self.add_member(archive, &path, bytes)?;
            }
        }
        Ok(())
    }

    /// A workbook is a zip archive too. Its parts are inflated here first, to hold it to the limit.
    fn add_zip(&mut self, archive: &Document) -> Result<(), ReadError> {
        let damage = |cause: &dyn Display| damaged("zip archive", &archive.name, cause);
        let zip = ZipArchive::new(Cursor::new(&archive.bytes[..]));
        let mut zip = zip.map_err(|cause| damage(&cause))?;
        check_size(self.files + zip.len(), self.total)?;
        let is_workbook = zip.index_for_name("xl/workbook.xml").is_some();
        let mut tags = 0;
        let mut inflate_members = |unpacker: &mut Self, archive: &Document| {
            for index in 0..zip.len() {
                let member = zip.by_index(index).map_err(|cause| damage(&cause))?;
                check_size(0, unpacker.total.saturating_add(member.size()))?;
                let is_document = member.is_file() && !is_workbook;
                let path = String::from_utf8_lossy(member.name_raw()).into_owned();
                let mut bytes = Vec::with_capacity(member.size() as usize);
                unpacker.inflate(member, &mut bytes, |cause| damage(&cause))?;
                if is_document {
                    unpacker.add_member(archive, &path, bytes)?;
                } else {
                    workbook::check_part(&path, &bytes, &mut tags)?;
                }
            }
            Ok(())
        };
        if !is_workbook {
            return self.open_archive(archive, inflate_members);
        }
        let before = self.total;
        inflate_members(self, archive)?;
        let sheets = workbook::sheets(archive, self.files, MOST_BYTES - before)?;
        let text: usize = sheets.iter().map(|sheet| sheet.bytes.len()).sum();
        self.total = self.total.max(before + text as u64);
        self.documents.extend(sheets);
        Ok(())
    }
}

/// Unpacks gzip, zip, tar and `.xlsx` files, and gives all the documents in the order of their
/// names. It fails for a damaged file, an archive inside an archive, or a trace over the limits.
pub(super) fn documents(files: &[File]) -> Result<Vec<Document<'_>>, ReadError> {
    let mut unpacker = Unpacker::default();
    for file in files {
        unpacker.add(Document {
            name: file.name.clone(),
            bytes: Cow::Borrowed(&file.bytes),
            packing: None,
            sheet: None,
        })?;
    }
    unpacker.documents.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(unpacker.documents)
}

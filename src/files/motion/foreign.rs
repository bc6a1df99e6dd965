//! Files that are not read as records, each refused as what it is.

use crate::error::{Error, Result};

const UNPACK: &str = "unpack it, and give the record that is in it";
const CONVERT: &str = "such data are usually raw counts: remove the instrument's response, with ObsPy for example, \
    and save columns of time and acceleration as text";
const EXPORT: &str = "save columns of time and acceleration as text, such as CSV";
const FETCH: &str = "download the record itself from its provider, as a text file";
const CORRECTED: &str = "use the corrected record (Volume 2) from the same provider, \
    or correct this one and save columns of time and acceleration";

/// How much of a file's start is looked at.
const HEAD: usize = 4096;

/// The bytes that a format starts with, its name, and the way on.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"\x1f\x9d", "a compressed .Z archive", UNPACK),
    (b"BZh", "a bzip2 archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (b"Rar!", "a RAR archive", UNPACK),
    (b"%PDF", "a PDF document", FETCH),
    (b"\x89PNG", "a PNG image", FETCH),
    (b"\xff\xd8\xff", "a JPEG image", FETCH),
    (b"MATLAB 5.0 MAT", "a MATLAB file", EXPORT),
    (b"MATLAB 7.3 MAT", "a MATLAB file", EXPORT),
    (b"\x89HDF", "an HDF5 file", EXPORT),
    (b"\x93NUMPY", "a NumPy array", EXPORT),
    (b"PAR1\x15", "a Parquet table", EXPORT),
    (b"MS\x03", "miniSEED", CONVERT),
    (b"K\x01\x01", "a Kinemetrics EVT file", CONVERT),
    (b"\x55\x3a\x01\x00", "SEG-2", CONVERT),
];

fn not_read(kind: &str, way_on: &str) -> Error {
    Error::input(format!("this is {kind}, which nailsim does not read as a record")).help(way_on)
}

/// `kind` is a kind of spectrum, with its article.
pub(super) fn spectrum(kind: &str) -> Error {
    Error::input(format!("this is {kind}, not a record of acceleration in time"))
        .help("give an accelerogram; to bring one to a spectral acceleration, use scale_to_sa in a scenario")
}

pub(super) fn not_acceleration(quantity: &str) -> Error {
    Error::input(format!("this is a record of {quantity}, not of acceleration"))
        .help("use the acceleration record; PEER's end in .AT2")
}

/// For a title that names what a file holds, such as `3 VELOCITY`.
pub(super) fn refuse_other_quantities(title: &str) -> Result<()> {
    let title = title.to_lowercase();
    if title.contains("spectr") {
        return Err(spectrum(if title.contains("response") { "a response spectrum" } else { "a spectrum" }));
    }
    match ["velocity", "displacement"].into_iter().find(|quantity| title.contains(quantity)) {
        Some(quantity) => Err(not_acceleration(quantity)),
        None => Ok(()),
    }
}

/// Lets text and workbooks pass.
pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    const OLD_WORKBOOK: &[u8] = b"\xd0\xcf\x11\xe0";
    if let Some((_, kind, way_on)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)) {
        return Err(not_read(kind, way_on));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return if is_workbook(bytes) { Ok(()) } else { Err(not_read("a zip archive", UNPACK)) };
    }
    if bytes.starts_with(OLD_WORKBOOK) {
        Ok(())
    } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
        Err(not_read("a tar archive", UNPACK))
    } else if is_seed(bytes) {
        Err(not_read(if bytes[6] == b'V' { "a SEED volume" } else { "miniSEED" }, CONVERT))
    } else if is_sac(bytes) {
        Err(not_read("a binary SAC file", CONVERT))
    } else if is_seg_y(bytes) {
        Err(not_read("SEG-Y", CONVERT))
    } else if bytes.trim_ascii_start().starts_with(b"{") && !is_binary(bytes) {
        Err(not_read("a JSON document", EXPORT))
    } else if is_binary(bytes) {
        Err(not_read("a binary file of an unknown format", EXPORT))
    } else {
        Ok(())
    }
}

/// A zip archive holds the names of its members as they are.
fn is_workbook(bytes: &[u8]) -> bool {
    let holds = |name: &[u8]| bytes.windows(name.len()).any(|window| window == name);
    holds(b"xl/workbook") || holds(b"opendocument.spreadsheet") || holds(b"META-INF/manifest.xml")
}

/// A sequence number of six figures, a letter for the kind of record, and a blank.
fn is_seed(bytes: &[u8]) -> bool {
    let Some([sequence @ .., kind, blank]) = bytes.first_chunk::<8>() else { return false };
    let is_numbered = sequence.iter().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | 0));
    let is_volume = *kind == b'V' && sequence == b"000001";
    let is_data = b"DRQM".contains(kind) && bytes.iter().take(64).any(|&byte| !byte.is_ascii() || is_control(byte));
    is_numbered && matches!(blank, b' ' | 0) && (is_volume || is_data)
}

/// The header's version, 6 or 7, is its 77th word, in either order of bytes.
fn is_sac(bytes: &[u8]) -> bool {
    matches!(bytes.get(304..308), Some([6 | 7, 0, 0, 0] | [0, 0, 0, 6 | 7]))
}

/// Forty cards of 80 characters with no line ends. The first ones start with a C, in EBCDIC or ASCII.
fn is_seg_y(bytes: &[u8]) -> bool {
    const EBCDIC_C: u8 = 0xc3;
    let Some(cards) = bytes.get(..3200) else { return false };
    let start_with = |letter: u8| cards.chunks(80).take(3).all(|card| card[0] == letter);
    (start_with(EBCDIC_C) || start_with(b'C')) && !cards.contains(&b'\n') && !cards.contains(&b'\r')
}

/// Leaves out the line ends and the padding that text files have.
fn is_control(byte: u8) -> bool {
    matches!(byte, 0x01..=0x08 | 0x0e..=0x19 | 0x1c..=0x1f)
}

fn is_binary(bytes: &[u8]) -> bool {
    let is_utf16 = bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff");
    let head = &bytes[..bytes.len().min(HEAD)];
    let controls = head.iter().filter(|&&byte| is_control(byte)).count();
    // Random bytes have one in eleven.
    !is_utf16 && controls > head.len() / 40 + 1
}

/// Lets pass all text that may be a record.
pub(super) fn refuse_text(text: &str) -> Result<()> {
    let head = text.trim_start().chars().take(HEAD).collect::<String>().to_lowercase();
    let first = head.lines().next().unwrap_or("");
    let has_line = |start: &str| head.lines().any(|line| line.starts_with(start));
    let is_volume_1 =
        first.starts_with("uncorrected accelerogram") || first.contains("of uncorrected accelerogram data");
    let error = if first.starts_with('<') && (head.contains("<html") || head.contains("<!doctype html")) {
        not_read("a web page (HTML), such as a failed download leaves", FETCH)
    } else if first.starts_with("<?xml") {
        not_read("an XML document", FETCH)
    } else if first.starts_with("version https://git-lfs") {
        not_read("a Git LFS pointer to a file", "fetch the file itself with git lfs pull")
    } else if first.starts_with("response and fourier") || first.starts_with("response spectra") {
        spectrum("a file of response spectra (Volume 3, as in CSMIP V3)")
    } else if first.starts_with("* vol") {
        not_read("a file of Iran's BHRC network", &format!("{EXPORT}; those of Volume 1 are uncorrected, and in g/10"))
    } else if is_volume_1 && !first.starts_with("corrected") {
        not_read("a raw or uncorrected accelerogram (Volume 1, as in CSMIP V1, USC or GeoNet V1A)", CORRECTED)
    } else if first.starts_with("raw acceleration") && first.contains("(format v01") {
        not_read("a COSMOS V0 file of raw counts", CORRECTED)
    } else if has_line("wid2 ") || has_line("wid1 ") {
        not_read("a GSE waveform", CONVERT)
    } else if head.lines().take(30).filter(|line| line.contains("-12345")).count() >= 10 {
        not_read("a SAC file in text form", CONVERT)
    } else {
        return Ok(());
    };
    Err(error)
}

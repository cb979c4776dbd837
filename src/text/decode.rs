//! From the bytes of a file, as people save them, to clean text.

use std::borrow::Cow;
use std::io::Read;

use super::InputError;

/// The largest instance accepted, packed or unpacked.
const MAX_BYTES: usize = 64 << 20;

/// What Windows-1252 puts at 0x80 to 0x9F; elsewhere it agrees with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// How far the full-width forms of East Asian keyboards lie above ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// Reads UTF-8, UTF-16 or Windows-1252, gzipped or not.
pub fn decode(bytes: &[u8]) -> Result<String, InputError> {
    refuse_oversize(bytes.len())?;
    let bytes =
        if bytes.starts_with(&[0x1f, 0x8b]) { Cow::Owned(gunzip(bytes)?) } else { Cow::Borrowed(bytes) };
    let text = match *bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => utf16(&bytes, u16::from_be_bytes)?,
        [b'P', b'K', 3, 4, ..] => {
            return Err(whole_file(
                "This is a zip archive or a workbook. Unpack it, or save the sheet as CSV.",
            ));
        }
        _ => String::from_utf8(bytes.into_owned()).unwrap_or_else(|error| windows_1252(error.as_bytes())),
    };
    if text.contains('\0') {
        return Err(whole_file("This is a binary file, not text."));
    }
    tidy(&text)
}

/// Unifies line endings, and replaces the look-alike characters that come from word processors and PDFs.
pub fn tidy(text: &str) -> Result<String, InputError> {
    refuse_oversize(text.len())?;
    let text = unwrapped(with_line_feeds(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')));
    if text.is_ascii() {
        return Ok(text);
    }
    let plain = |letter| match letter {
        '\u{feff}' | '\u{200b}' | '\u{2060}' => None,
        '\u{2010}'..='\u{2014}' | '\u{2212}' => Some('-'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '！'..='～' => char::from_u32(u32::from(letter) - FULL_WIDTH_OFFSET),
        '“' | '”' => Some('"'),
        '⩽' | '≦' => Some('≤'),
        '⩾' | '≧' => Some('≥'),
        mark if crate::rich::is_mark(mark) => None,
        other => Some(other),
    };
    Ok(text.chars().filter_map(plain).collect())
}

/// Empties the lines of a Markdown fence around the text, or Excel's opening `sep=;`. Other lines keep their numbers.
fn unwrapped(text: String) -> String {
    let (first, rest) = text.split_at(text.find('\n').unwrap_or(0));
    match rest.trim_end().strip_suffix("```") {
        Some(inside) if first.starts_with("```") => inside.into(),
        _ if first.len() == "sep=;".len() && first.starts_with("sep=") => rest.into(),
        _ => text,
    }
}

fn with_line_feeds(text: &str) -> String {
    let mut unified = String::with_capacity(text.len());
    for (index, piece) in text.split('\r').enumerate() {
        if index > 0 && !piece.starts_with('\n') {
            unified.push('\n');
        }
        unified.push_str(piece);
    }
    unified
}

fn whole_file(message: impl Into<String>) -> InputError {
    InputError::at(1, 1, message)
}

fn refuse_oversize(length: usize) -> Result<(), InputError> {
    if length > MAX_BYTES {
        return Err(whole_file(format!("The instance is larger than the limit of {} MB.", MAX_BYTES >> 20)));
    }
    Ok(())
}

fn gunzip(bytes: &[u8]) -> Result<Vec<u8>, InputError> {
    let mut unpacked = Vec::new();
    flate2::read::MultiGzDecoder::new(bytes)
        .take(MAX_BYTES as u64 + 1)
        .read_to_end(&mut unpacked)
        .map_err(|_| whole_file("This gzip file is damaged or cut short."))?;
    refuse_oversize(unpacked.len())?;
    Ok(unpacked)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, InputError> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| odd_byte.is_empty()).ok_or_else(|| whole_file("This UTF-16 file is damaged."))
}

fn windows_1252(bytes: &[u8]) -> String {
    let high: Vec<char> = WINDOWS_1252.chars().collect();
    let letter =
        |&byte: &u8| high.get(usize::from(byte).wrapping_sub(0x80)).copied().unwrap_or(char::from(byte));
    bytes.iter().map(letter).collect()
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(bytes).unwrap();
        packer.finish().unwrap()
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let saved = "é – 1\r\nx\u{a0}y\r";
        let marked = format!("\u{feff}{saved}");
        let files = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            b"\xe9 \x96 1\r\nx\xa0y\r".to_vec(),
            gzip(saved.as_bytes()),
        ];
        for file in files {
            assert_eq!(decode(&file).unwrap(), "é - 1\nx y\n");
        }
    }

    #[test]
    fn damaged_binary_and_over_expanding_files_are_refused() {
        let refusal = |bytes: &[u8]| decode(bytes).unwrap_err().message;
        assert!(refusal(&gzip(b"max x")[..14]).contains("damaged"));
        assert!(refusal(b"\x89PNG\0\0\0").contains("binary"));
        assert!(refusal(&gzip(&vec![b' '; 1 << 20]).repeat(65)).contains("64 MB"));
    }

    #[test]
    fn wrappers_go_and_lines_keep_their_numbers() {
        for text in ["```csv\r\n1;2\r\n```\r\n", "\u{feff}sep=;\n1;2\n", "\n１；２\n"] {
            assert_eq!(tidy(text).unwrap(), "\n1;2\n", "{text}");
        }
    }
}

//! Bytes to text, however they were saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252,
};

/// Finds the encoding, ends every line with `\n`, and drops padding that old programs leave.
pub(crate) fn decode(bytes: &[u8]) -> String {
    decode_expecting(bytes, &[])
}

/// As `decode`. A heading is too short to show its encoding, so one in which it holds one of `words` is preferred.
pub(super) fn decode_expecting(bytes: &[u8], words: &[&str]) -> String {
    let text = encoding_of(bytes, words).decode(bytes).0;
    if text.bytes().all(|byte| byte.is_ascii() && !matches!(byte, b'\r' | 0 | 0x1a)) {
        return text.into_owned();
    }
    let mut clean = String::with_capacity(text.len());
    let mut returns = 0;
    for character in text.chars() {
        if character == '\r' {
            returns += 1;
            continue;
        }
        // Returns before a line feed are part of it. On their own they end lines.
        if character != '\n' {
            clean.extend(std::iter::repeat_n('\n', returns));
        }
        returns = 0;
        match character {
            '\0' | '\u{1a}' | '\u{feff}' | '\u{200b}' => {}
            '\u{a0}' | '\u{202f}' | '\u{3000}' => clean.push(' '),
            '\u{2212}' => clean.push('-'),
            _ => clean.push(character),
        }
    }
    clean.extend(std::iter::repeat_n('\n', returns));
    clean
}

fn encoding_of(bytes: &[u8], words: &[&str]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    if let Some(encoding) = unmarked_utf16(bytes) {
        return encoding;
    }
    let Err(invalid) = std::str::from_utf8(bytes) else { return UTF_8 };
    let start = invalid.valid_up_to().saturating_sub(256);
    legacy_encoding(&bytes[start..bytes.len().min(start + 65536)], words)
}

/// Numbers in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros_from = |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros_from(0);
    let odd = zeros_from(1);
    if odd > head.len() / 4 && even < odd / 4 {
        Some(UTF_16LE)
    } else if even > head.len() / 4 && odd < even / 4 {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Of a sample that is not Unicode.
fn legacy_encoding(sample: &[u8], words: &[&str]) -> &'static Encoding {
    let words_found = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(sample).0.to_lowercase();
        // One character may be there by chance.
        words.iter().filter(|word| !word.is_ascii() && word.chars().count() > 1 && text.contains(**word)).count()
    };
    let likeliest = [WINDOWS_1251, EUC_KR, BIG5, EUC_JP, GBK, SHIFT_JIS].into_iter().max_by_key(words_found);
    if let Some(encoding) = likeliest.filter(|encoding| words_found(encoding) > 0) {
        return encoding;
    }
    // A lone ² or µ among plain letters is too little for the detector to go on.
    if !sample.windows(3).any(|three| three.iter().filter(|byte| !byte.is_ascii()).count() > 1) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let clean = "acc (m/s²)\n-1.5\n2\n";
        let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let saved = [
            "\u{feff}acc (m/s²)\r\n\u{2212}1.5\r\r\n2\r\u{1a}".as_bytes().to_vec(),
            b"acc (m/s\xb2)\n-1.5\n2\n\0\0".to_vec(),
            utf16(u16::to_le_bytes, &format!("\u{feff}{clean}")),
            utf16(u16::to_le_bytes, clean),
            utf16(u16::to_be_bytes, clean),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes), clean);
        }
        assert_eq!(
            decode(&encoding_rs::SHIFT_JIS.encode("ステップ,荷重,変位計\n1,2,3\n").0),
            "ステップ,荷重,変位計\n1,2,3\n"
        );
    }
}

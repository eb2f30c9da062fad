//! Files in other encodings.

use ltls_syntax::{DecodeError, Encoding, decode};

#[test]
fn each_encoding_is_recognized_and_written_back() {
    let text = "# café\r\nG\u{a0}¬a\r";
    let mut encodings = vec![Encoding::Latin1];
    for bom in [false, true] {
        encodings.push(Encoding::Utf8 { bom });
        encodings.extend([false, true].map(|big_endian| Encoding::Utf16 { bom, big_endian }));
    }
    for encoding in encodings {
        assert_eq!(decode(&encoding.encode(text)), Ok((text.to_owned(), encoding)));
    }
}

#[test]
fn known_bytes() {
    let text = |bytes: &[u8]| decode(bytes).unwrap().0;
    assert_eq!(text(b"\xff\xfea\0"), "a");
    assert_eq!(text(b"\0G\0a"), "Ga");
    assert_eq!(text(b"\xaca"), "¬a");
    assert_eq!(text(b""), "");
    assert_eq!(decode(b"\xff\xfea"), Err(DecodeError::NotText));
}

#[test]
fn what_latin1_cannot_hold_is_not_lost() {
    assert_eq!(decode(&Encoding::Latin1.encode("□ é")).unwrap().0, "□ é");
}

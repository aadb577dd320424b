//! From bytes to text, and back.

use std::path::Path;

use fusion_files::{Format, Source};

fn read(bytes: &[u8], format: Format) -> Result<Source, String> {
    Source::from_reader(Path::new("f"), bytes, format).map_err(|error| error.to_string())
}

#[test]
fn unicode_files_are_written_back_as_they_were() {
    let files: [&[u8]; 4] = [
        b"\xc3\xa9\r\n",
        b"\xef\xbb\xbf\xc3\xa9\r\n",
        b"\xff\xfe\xe9\0\r\0\n\0",
        b"\xfe\xff\0\xe9\0\r\0\n",
    ];
    for bytes in files {
        let source = read(bytes, Format::Code).unwrap();
        assert_eq!(
            (source.text.as_str(), &source.encode(&source.text)[..]),
            ("é\r\n", bytes)
        );
    }
}

#[test]
fn bad_bytes_are_named_with_their_place() {
    let cases: [(&[u8], &str); 4] = [
        (b"a\n\xc3\xa9\xff", "f:2:2: the byte 0xFF"),
        (b"\xff\xfea\0\0\xd8a\0", "f:1:2: 0xD800"),
        (b"\xff\xfea\0b", "f:1:2: this UTF-16 file ends"),
        (b"\xff\xfe\0\0a\0\0\0", "f:1:1: this file is UTF-32"),
    ];
    for (bytes, start) in cases {
        let message = read(bytes, Format::Code).unwrap_err();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn endless_input_is_refused() {
    let error =
        Source::from_reader(Path::new("f"), std::io::repeat(b' '), Format::Code).unwrap_err();
    assert!(error.to_string().contains("64 MiB"));
}

#[cfg(feature = "legacy-encodings")]
#[test]
fn html_and_css_are_decoded_as_they_declare() {
    let cases: [(&[u8], Format, &str); 5] = [
        (b"<meta charset=latin1>\x80", Format::Html, "€"),
        (
            b"<META CONTENT='text/html; charset=Shift_JIS' HTTP-EQUIV=Content-Type>\x82\xa0",
            Format::Html,
            "あ",
        ),
        (
            b"<!-- <meta charset=latin1> --><meta charset=utf-16>\xc3\xa9",
            Format::Html,
            ">é",
        ),
        (
            b"\xef\xbb\xbf<meta charset=latin1>\xc3\xa9",
            Format::Html,
            ">é",
        ),
        (b"@charset \"koi8-r\";\xc1", Format::Css, "а"),
    ];
    for (bytes, format, end) in cases {
        assert!(read(bytes, format).unwrap().text.ends_with(end), "{end}");
    }
    assert!(
        read(b"<p>\xe9", Format::Html)
            .unwrap_err()
            .contains("<meta charset")
    );
    assert!(
        read(b"<meta charset=shift_jis>\n\x82", Format::Html)
            .unwrap_err()
            .starts_with("f:2:1")
    );
}

#[test]
#[cfg(feature = "legacy-encodings")]
fn an_xml_declaration_counts_where_no_meta_does() {
    let pages: [&[u8]; 5] = [
        b"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><p>\xe9",
        b"<?xml version='1.0' encoding = 'macintosh' ?><p>\x8e",
        b"<?xml version=\"1.0\" encoding=\"UTF-16\"?><p>\xc3\xa9",
        b"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><meta charset=utf-8>\xc3\xa9",
        b"<\0?\0x\0m\0l\0?\0>\0\xe9\0",
    ];
    for page in pages {
        let text = read(page, Format::Html).unwrap().text;
        assert!(text.ends_with(">é"), "{text}");
    }
    assert!(read(b" <?xml encoding='latin1'?>\xe9", Format::Html).is_err());
}

//! The encodings that assets are compressed with ahead of time, under their features.

use std::io;

type Compress = fn(&[u8]) -> io::Result<Vec<u8>>;

/// By their names in `Content-Encoding`, the best first.
pub(super) const ENCODINGS: &[(&str, Compress)] = &[
    #[cfg(feature = "brotli")]
    ("br", |mut content| {
        // The highest quality takes twenty times as long, in a build script that is not optimised.
        let settings = brotli::enc::BrotliEncoderParams {
            quality: 9,
            ..Default::default()
        };
        let mut compressed = Vec::new();
        brotli::BrotliCompress(&mut content, &mut compressed, &settings).map(|_| compressed)
    }),
    #[cfg(feature = "gzip")]
    ("gzip", |content| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
        io::Write::write_all(&mut encoder, content)?;
        encoder.finish()
    }),
];

/// Pictures, sound and web fonts are compressed already.
pub(super) fn is_worth_it(media_type: &str) -> bool {
    ["text/", "json", "xml", "wasm", "font/ttf", "font-sfnt"]
        .iter()
        .any(|part| media_type.contains(part))
}

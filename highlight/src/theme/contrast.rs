//! Contrast by WCAG 2, between colours as `0xrrggbb`.

pub(super) const BLACK: u32 = 0x000000;
pub(super) const WHITE: u32 = 0xffffff;
/// Level AA.
pub(super) const READABLE: f64 = 4.5;

pub(super) fn contrast(a: u32, b: u32) -> f64 {
    let ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    ratio.max(1.0 / ratio)
}

fn luminance(colour: u32) -> f64 {
    let [_, red, green, blue] =
        colour
            .to_be_bytes()
            .map(|channel| match f64::from(channel) / 255.0 {
                value @ ..=0.04045 => value / 12.92,
                value => ((value + 0.055) / 1.055).powf(2.4),
            });
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/// `over` with an opacity of `alpha` in 255, on `under`.
pub(super) fn blend(over: u32, under: u32, alpha: u8) -> u32 {
    let alpha = u32::from(alpha);
    let channel = |shift: u32| {
        let (over, under) = ((over >> shift) & 0xff, (under >> shift) & 0xff);
        ((over * alpha + under * (255 - alpha) + 127) / 255) << shift
    };
    channel(16) | channel(8) | channel(0)
}

/// `colour`, moved towards `extreme` just until it is readable on each of `backgrounds`.
pub(super) fn readable(colour: u32, extreme: u32, backgrounds: &[u32]) -> u32 {
    (0..=255)
        .map(|alpha| blend(extreme, colour, alpha))
        .find(|&colour| {
            backgrounds
                .iter()
                .all(|&it| contrast(colour, it) >= READABLE)
        })
        .unwrap_or(extreme)
}

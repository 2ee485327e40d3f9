//! The two spellings of a sequence of octets.

const BASE64_DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub(super) fn hex(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let octet = |pair: &[u8]| Some((digit(&pair[0])? << 4 | digit(pair.get(1)?)?) as u8);
    text.as_bytes().chunks(2).map(octet).collect()
}

/// XML Schema allows one space between any two characters, and wants the spare bits to be zero.
pub(super) fn base64(text: &str) -> Option<Vec<u8>> {
    let packed = super::strings::is_token(text).then(|| text.replace(' ', ""))?;
    let digits = packed.trim_end_matches('=');
    let (mut octets, mut pending, mut bits) = (Vec::new(), 0, 0);
    for digit in digits.bytes() {
        pending = pending << 6 | BASE64_DIGITS.iter().position(|&it| it == digit)?;
        bits += 6;
        if bits >= 8 {
            bits -= 8;
            octets.push((pending >> bits) as u8);
            pending &= (1 << bits) - 1;
        }
    }
    (packed.len() % 4 == 0 && packed.len() - digits.len() <= 2 && pending == 0).then_some(octets)
}

//! A short name for some bytes, to tell whether they have changed.

/// FNV-1a in 64 bits, as hex. Files on disk hold these, so unlike the standard hasher it must never
/// change. It guards against accidents only.
pub fn checksum(bytes: &[u8]) -> String {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

#[cfg(test)]
mod tests {
    #[test]
    fn matches_the_published_vector() {
        assert_eq!(super::checksum(b"foobar"), "85944171f73967e8");
    }
}

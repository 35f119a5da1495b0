//! A number that tells whether a text has changed. It is stored in users' files, so the way of
//! computing it, 64-bit FNV-1a, can never change.

use std::hash::Hasher;

pub fn fingerprint(text: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(text.as_bytes());
    hasher.finish()
}

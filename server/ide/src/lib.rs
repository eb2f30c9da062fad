//! Editor features as plain data in byte offsets.

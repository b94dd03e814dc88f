//! 3MF packages.

//! Binary STL.

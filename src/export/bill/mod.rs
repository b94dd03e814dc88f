//! The parts list and assembly map.

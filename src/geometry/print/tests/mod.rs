//! Properties of the meshes, over seeded random designs and dimensions.

mod reliefs;
mod tiles;

use std::collections::HashMap;

use nalgebra::{Point3, Vector3};

use super::Mesh;

/// Checks a mesh as a slicer gets it: moved along the bed, and rounded to 32-bit floats.
fn assert_sound(mesh: &Mesh, shift: f64, case: &str) {
    let mut edges: HashMap<_, usize> = HashMap::new();
    for corners in mesh.corners() {
        let rounded = corners.map(|at| (at + Vector3::new(shift, shift, 0.0)).cast::<f32>());
        let kept = normal(rounded.map(|at| at.cast())).dot(&normal(corners));
        assert!(kept > 0.9, "{corners:?} is flat or flips when it is rounded: {case}");
        let [a, b, c] = rounded.map(|at| [at.x, at.y, at.z].map(f32::to_bits));
        for edge in [(a, b), (b, c), (c, a)] {
            *edges.entry(edge).or_default() += 1;
        }
    }
    for (&(from, to), &count) in &edges {
        let at = from.map(f32::from_bits);
        assert_eq!((count, edges.get(&(to, from))), (1, Some(&1)), "an edge at {at:?}: {case}");
    }
    assert!(mesh.volume() > 0.0, "inside out: {case}");
    let lowest = mesh.vertices.iter().copied().reduce(|low, at| low.inf(&at));
    assert_eq!(lowest, Some(Point3::origin()), "{case}");
}

fn normal([a, b, c]: [Point3<f64>; 3]) -> Vector3<f64> {
    (b - a).cross(&(c - a)).normalize()
}

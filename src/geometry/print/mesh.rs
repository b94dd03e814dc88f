//! Closed triangle meshes, and the plastic that it takes to print one.

use std::collections::HashMap;
use std::f64::consts::PI;

use nalgebra::{Point2, Point3, Translation3, Vector3};

use super::triangulate::{ring, triangulate};
use crate::geometry::Extent;

/// Corners are rounded to this many steps a millimetre, so that two faces that compute a corner in
/// different ways share it.
const STEPS: f64 = 10_000.0;

/// Up to this many millimetres from the origin, 32-bit floats keep all the steps apart.
pub(super) const REACH: f64 = 1000.0;

/// The furthest that a chord strays from its arc, a tenth of the width of a printed line.
pub(super) const CHORD_ERROR: f64 = 0.04;

pub(super) fn steps(length: f64) -> i64 {
    (length * STEPS).round() as i64
}

pub(super) fn to_grid(length: f64) -> f64 {
    steps(length) as f64 / STEPS
}

/// Triangles that run anticlockwise as seen from outside.
#[derive(Debug, Clone, Default)]
pub struct Mesh {
    pub vertices: Vec<Point3<f64>>,
    pub triangles: Vec<[usize; 3]>,
}

impl Mesh {
    pub fn corners(&self) -> impl Iterator<Item = [Point3<f64>; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|place| self.vertices[place]))
    }

    /// The room that it takes on the bed.
    pub fn extent(&self) -> Extent {
        let far = self.vertices.iter().fold(Point3::origin(), |far, vertex| far.sup(vertex));
        Extent { width: far.x, height: far.y }
    }

    pub(super) fn volume(&self) -> f64 {
        self.corners().map(|[a, b, c]| a.coords.dot(&b.coords.cross(&c.coords)) / 6.0).sum()
    }

    /// A skin under all of the surface, and infill in the rest.
    pub fn filament(&self) -> Filament {
        let area: f64 = self.corners().map(|[a, b, c]| (b - a).cross(&(c - a)).norm() / 2.0).sum();
        let volume = self.volume();
        let skin = (area * Filament::SKIN).min(volume);
        Filament { volume: skin + (volume - skin) * Filament::INFILL }
    }
}

/// An estimate of plastic.
#[derive(Debug, Clone, Copy, Default)]
pub struct Filament {
    /// Cubic millimetres.
    pub volume: f64,
}

impl Filament {
    /// Two perimeters of a 0.4 mm nozzle, and what a slicer adds behind a slope.
    const SKIN: f64 = 1.0;
    const INFILL: f64 = 0.15;
    const DIAMETER: f64 = 1.75;
    /// Of PLA, in grams a cubic centimetre.
    const DENSITY: f64 = 1.24;

    pub fn grams(self) -> f64 {
        self.volume * Filament::DENSITY / 1000.0
    }

    pub fn metres(self) -> f64 {
        self.volume / (PI * (Filament::DIAMETER / 2.0).powi(2)) / 1000.0
    }

    pub fn assumption() -> String {
        format!(
            "{} mm PLA of {} g/cm³, a solid skin of {} mm and {}% infill",
            Filament::DIAMETER,
            Filament::DENSITY,
            Filament::SKIN,
            Filament::INFILL * 100.0
        )
    }
}

/// Gathers faces into a mesh, and welds the corners that they share.
#[derive(Default)]
pub(super) struct Surface {
    mesh: Mesh,
    places: HashMap<[i64; 3], usize>,
}

impl Surface {
    /// A triangle with two corners in one place is left out, so that a strip can narrow to a point.
    pub fn triangle(&mut self, corners: [Point3<f64>; 3]) {
        let [a, b, c] = corners.map(|corner| {
            *self.places.entry(corner.map(steps).into()).or_insert_with(|| {
                self.mesh.vertices.push(corner.map(to_grid));
                self.mesh.vertices.len() - 1
            })
        });
        if a != b && b != c && c != a {
            self.mesh.triangles.push([a, b, c]);
        }
    }

    pub fn quad(&mut self, [a, b, c, d]: [Point3<f64>; 4]) {
        self.triangle([a, b, c]);
        self.triangle([a, c, d]);
    }

    /// A flat polygon that does not cross itself, and that faces along an axis.
    pub fn face(&mut self, corners: &[Point3<f64>], outwards: Vector3<f64>) {
        let axis = outwards.iamax();
        let (mut across, mut up) = ((axis + 1) % 3, (axis + 2) % 3);
        if outwards[axis] < 0.0 {
            (across, up) = (up, across);
        }
        let flat: Vec<_> = corners.iter().map(|at| Point2::new(at[across], at[up])).collect();
        let facets = triangulate(&Vec::from_iter(ring(&flat, 1))).expect("no two sides cross");
        for facet in facets.iter().filter(|facet| facet.inside != 0) {
            self.triangle(facet.corners.map(|flat| {
                let mut corner = corners[0];
                (corner[across], corner[up]) = (flat.x, flat.y);
                corner
            }));
        }
    }

    /// The mesh, moved so that the lowest corner of the box round it is the origin.
    pub fn finish(self) -> Mesh {
        let Mesh { vertices, triangles } = self.mesh;
        let lowest = vertices.iter().copied().reduce(|low, vertex| low.inf(&vertex));
        let shift = Translation3::from(-lowest.unwrap_or_default().coords);
        let vertices = vertices.iter().map(|vertex| (shift * vertex).map(to_grid)).collect();
        Mesh { vertices, triangles }
    }
}

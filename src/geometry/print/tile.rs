//! The meshes of the two-sided tile and of the end tile.
//!
//! Each corner of the groove's section runs along the path as a rail, and strips join one rail to
//! the next. A tile is built round its centre, and its top groove opens to the left.

use std::f64::consts::{FRAC_PI_2, PI};

use nalgebra::{Isometry3, Point2, Point3, Rotation3, Vector2, Vector3};

use super::TileShape;
use super::mesh::{CHORD_ERROR, Mesh, Surface, to_grid};
use crate::grid::Side;

/// A smaller arc is drawn as a corner, and a shorter run is left out.
const SMALLEST_FEATURE: f64 = 0.05;

/// One side of a groove, which runs with the groove on its left.
struct Bank<'a> {
    /// The rail at a distance from the centreline. All of a bank's rails have as many points.
    rail: &'a dyn Fn(f64) -> Vec<Point2<f64>>,
    /// The tile's corners, as signs, from the bank's end round to its start.
    corners: &'a [[i8; 2]],
}

impl TileShape {
    /// The bend on top, and the straight underneath, where one direction suits all of its bridge.
    pub fn two_sided(&self) -> Mesh {
        let half = self.size / 2.0;
        let mut surface = Surface::default();

        let inner = Bank { rail: &|offset| self.bend(-offset), corners: &[[-1, -1]] };
        let outer = Bank {
            rail: &|offset| self.bend(offset).into_iter().rev().collect(),
            corners: &[[-1, 1], [1, 1], [1, -1]],
        };
        self.carve(&mut surface, &[inner, outer], Isometry3::translation(0.0, 0.0, self.height));

        let line = |x: f64, y| vec![Point2::new(-x, y), Point2::new(x, y)];
        let near = Bank { rail: &|offset| line(half, -offset), corners: &[[1, -1], [-1, -1]] };
        let far = Bank { rail: &|offset| line(-half, offset), corners: &[[-1, 1], [1, 1]] };
        let turned_over = Isometry3::rotation(Vector3::x() * PI);
        self.carve(&mut surface, &[near, far], turned_over);

        self.close_sides(&mut surface, &[Side::Left, Side::Down], &[Side::Left, Side::Right]);
        surface.finish()
    }

    /// A groove with a round end on top, and a plain face underneath.
    pub fn end(&self) -> Mesh {
        let half = self.size / 2.0;
        let mut surface = Surface::default();
        let chords = quarter_chords(self.groove.half_width);
        let rail = |offset: f64| {
            let round = (0..=2 * chords).map(|chord| {
                let (sin, cos) = (FRAC_PI_2 * chord as f64 / chords as f64).sin_cos();
                Point2::new(sin, -cos) * offset
            });
            let [start, end] = [-offset, offset].map(|y| [Point2::new(-half, y)]);
            start.into_iter().chain(round).chain(end).collect()
        };
        let corners = [[-1, 1], [1, 1], [1, -1], [-1, -1]];
        let top = Isometry3::translation(0.0, 0.0, self.height);
        self.carve(&mut surface, &[Bank { rail: &rail, corners: &corners }], top);
        surface.face(&corners.map(|signs| self.corner(signs)), -Vector3::z());
        self.close_sides(&mut surface, &[Side::Left], &[]);
        surface.finish()
    }

    fn corner(&self, [x, y]: [i8; 2]) -> Point3<f64> {
        Point3::new(x.into(), y.into(), 0.0) * self.size / 2.0
    }

    /// The bend's radius. It is done within the tile, so that the groove meets each side squarely.
    fn radius(&self) -> f64 {
        let half = self.size / 2.0;
        if self.corner_radius > half - SMALLEST_FEATURE {
            half
        } else {
            to_grid(self.corner_radius)
        }
    }

    /// A rail from the left side to the lower one, `offset` outside the centreline.
    fn bend(&self, offset: f64) -> Vec<Point2<f64>> {
        let (half, radius) = (self.size / 2.0, self.radius());
        let chords = quarter_chords(radius + self.groove.half_width);
        let turn = (0..=chords).map(|chord| {
            if radius + offset < SMALLEST_FEATURE {
                return Point2::new(offset, offset);
            }
            // A far smaller arc repeats its points, since rounding would garble so many.
            let own = chords.min(4 * quarter_chords(radius + offset));
            let (sin, cos) = (FRAC_PI_2 * (chord * own / chords) as f64 / own as f64).sin_cos();
            Point2::new(-radius, -radius) + Vector2::new(sin, cos) * (radius + offset)
        });
        [Point2::new(-half, offset)]
            .into_iter()
            .chain(turn)
            .chain([Point2::new(offset, -half)])
            .collect()
    }

    /// Half of the section from the flat up to the face, as offsets and depths.
    fn section(&self) -> Vec<(f64, f64)> {
        let groove = self.groove;
        // In a tight bend the inner flank is a cone up to here, and a ridge from here on.
        let apex = Some(self.radius()).filter(|radius| {
            (groove.half_flat + SMALLEST_FEATURE..groove.half_width - SMALLEST_FEATURE)
                .contains(radius)
        });
        let flank = [Some(groove.half_flat), apex, Some(groove.half_width)].into_iter().flatten();
        let flank = flank.map(|offset| (offset, groove.depth_at(offset)));
        flank.chain([(groove.half_width, 0.0)]).collect()
    }

    /// Adds a face with its groove. `placement` takes it from z = 0, facing up, to where it lies.
    fn carve(&self, surface: &mut Surface, banks: &[Bank], placement: Isometry3<f64>) {
        let outwards = placement * Vector3::z();
        let mut flat = Vec::new();
        for bank in banks {
            let rail = |(offset, depth): (f64, f64)| {
                let place = |at: Point2<f64>| placement * Point3::new(at.x, at.y, -depth);
                (bank.rail)(offset).into_iter().map(place).collect()
            };
            let rails: Vec<Vec<_>> = self.section().into_iter().map(rail).collect();
            for [lower, upper] in rails.array_windows() {
                for (&[a, d], &[b, c]) in lower.array_windows().zip(upper.array_windows()) {
                    surface.quad([a, b, c, d]);
                }
            }
            flat.extend(&rails[0]);
            let mut land = rails[rails.len() - 1].clone();
            land.extend(bank.corners.iter().map(|&signs| placement * self.corner(signs)));
            surface.face(&land, outwards);
        }
        surface.face(&flat, outwards);
    }

    /// Adds the four sides, notched where the groove on top or the one underneath opens.
    fn close_sides(&self, surface: &mut Surface, open_above: &[Side], open_below: &[Side]) {
        let (half, section) = (self.size / 2.0, self.section());
        let edge = |open: bool| {
            let down = section.iter().rev().map(|&(offset, depth)| (-offset, depth));
            let notch = down.chain(section.iter().copied()).filter(move |_| open);
            [(-half, 0.0)].into_iter().chain(notch).chain([(half, 0.0)])
        };
        for (quarters, side) in Side::ALL.into_iter().enumerate() {
            let below = edge(open_below.contains(&side)).map(|(x, z)| Point3::new(x, half, z));
            let above = edge(open_above.contains(&side))
                .map(|(x, depth)| Point3::new(-x, half, self.height - depth));
            let turn = Rotation3::new(Vector3::z() * -FRAC_PI_2 * quarters as f64);
            let corners: Vec<_> = below.chain(above).map(|corner| turn * corner).collect();
            surface.face(&corners, turn * Vector3::y());
        }
    }
}

/// The chords that a quarter circle takes.
fn quarter_chords(radius: f64) -> usize {
    let angle = 2.0 * (1.0 - CHORD_ERROR / radius).acos();
    (FRAC_PI_2 / angle).ceil() as usize
}

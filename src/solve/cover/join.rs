//! Joining the loops of a cover where two run side by side.

use fastrand::Rng;

use super::Cover;
use crate::grid::{Side, Square, Tile, Transform};
use crate::solve::rules::{Edge, Rules};

/// The pieces of a cover, as a forest in which the squares of one piece share a root.
pub struct Pieces(Vec<u32>);

impl Pieces {
    pub fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] as usize != index {
            self.0[index] = self.0[self.0[index] as usize];
            index = self.0[index] as usize;
        }
        index
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b) as u32;
    }
}

/// Four squares round a point, named by the top left one.
#[derive(Clone, Copy, PartialEq)]
struct Block(Square);

impl Block {
    fn opposite(self) -> Square {
        Square { row: self.0.row + 1, col: self.0.col + 1 }
    }

    /// The top, bottom, left and right edges.
    fn edges(self) -> [Edge; 4] {
        let (near, far) = (self.0, self.opposite());
        [(near, Side::Right), (far, Side::Left), (near, Side::Down), (far, Side::Up)]
    }
}

impl Cover {
    fn pieces(&self) -> Pieces {
        let mut pieces = Pieces((0..self.size.area() as u32).collect());
        for (index, &open) in self.open.iter().enumerate() {
            for (side, step) in [(Side::Right, 1), (Side::Down, self.size.cols())] {
                if open & side.bit() != 0 {
                    pieces.unite(index, index + step);
                }
            }
        }
        pieces
    }

    /// The squares of each loop and path, the longest first.
    pub fn loops(&self) -> Vec<Vec<Square>> {
        let mut pieces = self.pieces();
        let mut place = vec![0; self.size.area()];
        let mut loops: Vec<Vec<Square>> = Vec::new();
        for square in self.size.squares().filter(|&square| self.rule(square).degree > 0) {
            let index = self.size.index(square);
            // A root is the first square of its piece.
            if pieces.root(index) == index {
                place[index] = loops.len() as u32;
                loops.push(Vec::new());
            }
            loops[place[pieces.root(index)] as usize].push(square);
        }
        loops.sort_by_key(|squares| std::cmp::Reverse(squares.len()));
        loops
    }

    /// Joins loops, each time together with their images, until no more can be. Joins within
    /// zones come first, and then those that suit a goal of bends.
    pub fn join(&mut self, rules: &Rules, rng: &mut Rng) {
        let mut pieces = self.pieces();
        let mut blocks = self.blocks();
        loop {
            blocks.retain(|&block| self.touches_two(block, &mut pieces));
            let mut ready: Vec<Block> =
                blocks.iter().copied().filter(|&b| self.can_swap(b)).collect();
            rng.shuffle(&mut ready);
            ready.sort_by_cached_key(|&b| {
                (!self.same_zone(b.0, b.opposite()), self.price(b, rules))
            });
            let joins =
                ready.into_iter().filter(|&block| self.join_at(block, &rules.group, &mut pieces));
            if joins.count() == 0 {
                return;
            }
        }
    }

    /// Under near symmetry, a swap made together with the images that the goal compares loses no
    /// points. Wanders by such swaps, joining where it can, in the hope of one piece.
    #[cfg(feature = "ip")]
    pub fn join_at_no_cost(&mut self, rules: &Rules, rng: &mut Rng) {
        /// The wandering covers about this many squares in all.
        const WORK: usize = 60_000;
        let ideal = rules.ideal();
        for _ in 0..if ideal.group == rules.group { 0 } else { WORK / self.size.area() } {
            self.join(&ideal, rng);
            if self.loops().len() == 1 {
                return;
            }
            let blocks = self.blocks();
            for block in blocks.into_iter().filter(|_| rng.usize(..4) == 0) {
                self.swap_with_images(block, &ideal.group, |_| true);
            }
        }
        self.join(&ideal, rng);
    }

    fn blocks(&self) -> Vec<Block> {
        self.size
            .squares()
            .map(Block)
            .filter(|block| self.size.contains(block.opposite()))
            .collect()
    }

    fn touches_two(&self, block: Block, pieces: &mut Pieces) -> bool {
        let first = self.size.index(block.0);
        let cols = self.size.cols();
        [1, cols, cols + 1].into_iter().any(|step| pieces.root(first + step) != pieces.root(first))
    }

    /// Whether two opposite edges are open, the other two shut, and all free to change.
    fn can_swap(&self, block: Block) -> bool {
        let [top, bottom, left, right] = block.edges().map(|edge| self.is_open(edge));
        (top == bottom && left == right && top != left)
            && block.edges().into_iter().all(|edge| self.across_free(edge).is_some())
    }

    fn swap(&mut self, block: Block) {
        block.edges().into_iter().for_each(|edge| self.set(edge, !self.is_open(edge)));
    }

    /// A swap turns each bend of the block into a straight, and each straight into a bend.
    fn price(&self, block: Block, rules: &Rules) -> i32 {
        let first = self.size.index(block.0);
        let cols = self.size.cols();
        let tiles = [0, 1, cols, cols + 1].map(|step| Tile::from_bits(self.open[first + step]));
        -(tiles.into_iter().flatten().filter(|&tile| rules.loses_on(tile)).count() as i32)
    }

    /// Swaps the block and its images, if each of the swaps joins two pieces.
    fn join_at(&mut self, block: Block, group: &[Transform], pieces: &mut Pieces) -> bool {
        let size = self.size;
        let mut joins: Vec<[usize; 2]> = Vec::new();
        let joined = self.swap_with_images(block, group, |image| {
            let [from, to] = [image.0, image.opposite()].map(|square| {
                let root = pieces.root(size.index(square));
                joins.iter().fold(root, |root, &[from, to]| if root == from { to } else { root })
            });
            joins.push([from, to]);
            from != to
        });
        if joined {
            joins.into_iter().for_each(|[from, to]| pieces.unite(from, to));
        }
        joined
    }

    /// Swaps all of a block's images, or none if one cannot be swapped or is not `allowed`.
    fn swap_with_images(
        &mut self,
        block: Block,
        group: &[Transform],
        mut allowed: impl FnMut(Block) -> bool,
    ) -> bool {
        let mut done = Vec::new();
        for transform in group {
            let [a, b] =
                [block.0, block.opposite()].map(|square| transform.square(self.size, square));
            let image = Block(Square { row: a.row.min(b.row), col: a.col.min(b.col) });
            if done.contains(&image) {
                continue;
            }
            if !(self.can_swap(image) && allowed(image)) {
                done.into_iter().rev().for_each(|block| self.swap(block));
                return false;
            }
            self.swap(image);
            done.push(image);
        }
        true
    }
}

//! A picture as Braille characters, each of which is a block of two dots by four.

use crate::host::picture::{Picture, Point, Shape};

/// The bit of each dot in a character, by row and column.
const DOT_BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BLANK_BRAILLE: u32 = 0x2800;

/// Bayer's ordered dither: the order in which the dots of a block are set as a gray darkens.
const DITHER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

/// A square of dots, row by row from the top.
struct Dots {
    side: usize,
    is_set: Vec<bool>,
}

/// The lines of text for a picture that is about `columns` characters wide.
pub fn draw(picture: &Picture, columns: usize) -> Vec<String> {
    let side = (columns / 2).max(2) * 4;
    let mut dots = Dots { side, is_set: vec![false; side * side] };
    for shape in &picture.shapes {
        match shape {
            Shape::Line(ends) => dots.draw_line(*ends),
            Shape::Patch { colour, corners } => dots.fill(*colour, *corners),
        }
    }
    (0..side).step_by(4).map(|top| dots.line_of_text(top)).collect()
}

impl Dots {
    fn draw_line(&mut self, [start, end]: [Point; 2]) {
        let Some((from, to)) = part_in_square(start, end) else { return };
        let last = (self.side - 1) as f64;
        let length = (end.x - start.x).abs().max((end.y - start.y).abs()) * (to - from);
        let steps = (length * last).ceil().clamp(1.0, 2.0 * last);
        for step in 0..=steps as usize {
            let along = from + (to - from) * step as f64 / steps;
            let x = start.x + (end.x - start.x) * along;
            let y = start.y + (end.y - start.y) * along;
            let dot = |unit: f64| (unit.clamp(0.0, 1.0) * last).round() as usize;
            self.is_set[dot(1.0 - y) * self.side + dot(x)] = true;
        }
    }

    /// A dot is ink, so a darker patch gets more of them.
    fn fill(&mut self, [red, green, blue]: [u8; 3], corners: [Point; 4]) {
        let lightness = 0.3 * f64::from(red) + 0.59 * f64::from(green) + 0.11 * f64::from(blue);
        let ink = ((1.0 - lightness / 255.0) * 16.0).round();
        let side = self.side as f64;
        let span = |units: [f64; 4]| {
            let dot = |unit: f64| (unit * side).clamp(0.0, side - 1.0) as usize;
            dot(units.into_iter().fold(f64::MAX, f64::min))
                ..=dot(units.into_iter().fold(f64::MIN, f64::max))
        };
        for row in span(corners.map(|corner| 1.0 - corner.y)) {
            for column in span(corners.map(|corner| corner.x)) {
                let (x, y) = ((column as f64 + 0.5) / side, 1.0 - (row as f64 + 0.5) / side);
                if is_inside(Point { x, y }, corners) {
                    self.is_set[row * self.side + column] =
                        f64::from(DITHER[row % 4][column % 4]) < ink;
                }
            }
        }
    }

    fn line_of_text(&self, top: usize) -> String {
        let character = |left: usize| {
            let block = (0..4).flat_map(|row| [(row, 0), (row, 1)]);
            let set =
                block.filter(|(row, column)| self.is_set[(top + row) * self.side + left + column]);
            let bits: u32 = set.map(|(row, column)| DOT_BITS[row][column]).sum();
            char::from_u32(BLANK_BRAILLE + bits).unwrap_or(' ')
        };
        (0..self.side).step_by(2).map(character).collect()
    }
}

/// The fractions of the way along a line between which it is in the unit square, or all but.
fn part_in_square(start: Point, end: Point) -> Option<(f64, f64)> {
    const EDGES: std::ops::RangeInclusive<f64> = -0.005..=1.005;
    let (mut from, mut to) = (0.0_f64, 1.0_f64);
    for (first, change) in [(start.x, end.x - start.x), (start.y, end.y - start.y)] {
        if change != 0.0 {
            let [one, other] = [EDGES.start(), EDGES.end()].map(|edge| (edge - first) / change);
            from = from.max(one.min(other));
            to = to.min(one.max(other));
        } else if !EDGES.contains(&first) {
            return None;
        }
    }
    (from <= to).then_some((from, to))
}

/// A patch is a parallelogram, so a point inside it is on the same side of every edge.
fn is_inside(point: Point, corners: [Point; 4]) -> bool {
    let sides = [0, 1, 2, 3].map(|index| {
        let (start, end) = (corners[index], corners[(index + 1) % 4]);
        (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x)
    });
    sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0)
}

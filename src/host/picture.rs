//! Pictures, as the prelude's lib/pictures hands them over: shapes in the unit square, y upward.
//! They hold only numbers, so nothing that a program says can reach a page or a terminal this way.

use super::fingerprint::fingerprint;
use crate::kernel::{Runtime, Value};

/// The side of an SVG's square, in its own units. A margin keeps lines on the edge whole.
const SVG_SIDE: f64 = 1000.0;
const SVG_MARGIN: f64 = 10.0;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub enum Shape {
    Line([Point; 2]),
    /// A filled shape; the colour is red, green and blue.
    Patch {
        colour: [u8; 3],
        corners: [Point; 4],
    },
}

pub struct Picture {
    /// Later ones cover earlier ones.
    pub shapes: Vec<Shape>,
    /// It came from `paint-hi-res`.
    pub is_large: bool,
}

impl Picture {
    /// `None` unless `shapes` is a list of what canvas.scm describes.
    pub fn from_scheme(runtime: &Runtime, shapes: Value, is_large: bool) -> Option<Self> {
        let shapes = runtime.heap.items(shapes)?.into_iter();
        let shapes = shapes.map(|shape| Shape::from_scheme(runtime, shape));
        Some(Self { shapes: shapes.collect::<Option<_>>()?, is_large })
    }

    pub fn to_svg(&self) -> String {
        let (pixels, stroke) = if self.is_large { (800, 1.5) } else { (400, 2.5) };
        let (start, side) = (-SVG_MARGIN, SVG_SIDE + 2.0 * SVG_MARGIN);
        let shapes: String = self.shapes.iter().map(Shape::to_svg).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{pixels}\" height=\"{pixels}\" \
             viewBox=\"{start} {start} {side} {side}\">\n\
             <rect x=\"{start}\" y=\"{start}\" width=\"{side}\" height=\"{side}\" \
             fill=\"white\"/>\n\
             <g stroke=\"black\" stroke-width=\"{stroke}\" stroke-linecap=\"round\">\n\
             {shapes}</g>\n</svg>\n"
        )
    }

    /// A line of text that is the same for two pictures only if their SVG is.
    pub fn summary(&self) -> String {
        let count = self.shapes.len();
        let noun = if count == 1 { "shape" } else { "shapes" };
        format!("[a picture of {count} {noun}, fingerprint {:016x}]", fingerprint(&self.to_svg()))
    }
}

impl Shape {
    fn from_scheme(runtime: &Runtime, shape: Value) -> Option<Self> {
        let level = |value: Value| u8::try_from(value.as_count()?).ok();
        let parts = runtime.heap.items(shape)?;
        let (&kind, details) = parts.split_first()?;
        match (runtime.symbol_name(kind)?, details) {
            ("line", ends) => Some(Self::Line(points(runtime, ends)?)),
            ("patch", &[red, green, blue, ref corners @ ..]) => Some(Self::Patch {
                colour: [level(red)?, level(green)?, level(blue)?],
                corners: points(runtime, corners)?,
            }),
            _ => None,
        }
    }

    fn to_svg(&self) -> String {
        match self {
            Self::Line(ends) => {
                let [(x1, y1), (x2, y2)] = ends.map(Point::in_svg);
                format!("<line x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\"/>\n")
            }
            // Without crisp edges, seams show between the patches of a shading.
            Self::Patch { colour: [red, green, blue], corners } => {
                let corners = corners.map(Point::in_svg).map(|(x, y)| format!("{x},{y}")).join(" ");
                format!(
                    "<polygon points=\"{corners}\" fill=\"#{red:02x}{green:02x}{blue:02x}\" \
                     stroke=\"none\" shape-rendering=\"crispEdges\"/>\n"
                )
            }
        }
    }
}

fn points<const COUNT: usize>(runtime: &Runtime, numbers: &[Value]) -> Option<[Point; COUNT]> {
    let coordinate = |value| runtime.heap.as_float(value).filter(|number| number.is_finite());
    let point =
        |pair: &[Value]| Some(Point { x: coordinate(pair[0])?, y: coordinate(*pair.get(1)?)? });
    numbers.chunks(2).map(point).collect::<Option<Vec<_>>>()?.try_into().ok()
}

impl Point {
    /// To two decimal places, with y downward. Adding zero makes -0 print as 0.
    fn in_svg(self) -> (f64, f64) {
        let scaled = |unit: f64| (unit.clamp(-1e9, 1e9) * SVG_SIDE * 100.0).round() / 100.0 + 0.0;
        (scaled(self.x), scaled(1.0 - self.y))
    }
}

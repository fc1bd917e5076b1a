//! Points and rectangles. On a page they are in millimetres from the top left, with y down.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

/// Points that each turn by this from the last spread evenly.
pub const GOLDEN_ANGLE: f32 = 2.399_963;
pub const MM_PER_INCH: f32 = 25.4;
pub const MM_PER_PT: f32 = MM_PER_INCH / 72.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    /// The unit vector at `radians` from 3 o'clock, clockwise on the page.
    pub fn at_angle(radians: f32) -> Self {
        point(libm::cosf(radians), libm::sinf(radians))
    }

    pub fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f32 {
        (self - other).length()
    }

    /// The same direction at length 1; east for a vector with no direction.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self / length } else { point(1.0, 0.0) }
    }

    /// A quarter turn, clockwise on the page.
    pub fn perpendicular(self) -> Self {
        point(-self.y, self.x)
    }

    /// Turned about the origin as the x axis must be to lie along the unit vector `direction`.
    pub fn turned_to(self, direction: Self) -> Self {
        Self { x: self.x * direction.x - self.y * direction.y, y: self.x * direction.y + self.y * direction.x }
    }

    pub fn lerp(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    pub fn distance_to_segment(self, from: Self, to: Self) -> f32 {
        let along = to - from;
        let share = (self - from).dot(along) / along.dot(along).max(f32::MIN_POSITIVE);
        self.distance(from.lerp(to, share.clamp(0.0, 1.0)))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Div<f32> for Point {
    type Output = Self;
    fn div(self, divisor: f32) -> Self {
        point(self.x / divisor, self.y / divisor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Point {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    pub fn sized(left: f32, top: f32, width: f32, height: f32) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn centered(center: Point, width: f32, height: f32) -> Self {
        Self::sized(center.x - width / 2.0, center.y - height / 2.0, width, height)
    }

    /// The square around a circle.
    pub fn around(center: Point, radius: f32) -> Self {
        Self::centered(center, 0.0, 0.0).grown(radius)
    }

    /// The smallest rectangle that holds every point, if there is one.
    pub fn bounding(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|at| Self::around(at, 0.0)).reduce(Self::union)
    }

    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }

    pub fn area(self) -> f32 {
        self.width() * self.height()
    }

    pub fn top_left(self) -> Point {
        point(self.left, self.top)
    }

    pub fn center(self) -> Point {
        point((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Point; 4] {
        [self.top_left(), point(self.right, self.top), point(self.right, self.bottom), point(self.left, self.bottom)]
    }

    /// Larger by `margin` on every side, or smaller if it is negative.
    pub fn grown(self, margin: f32) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    pub fn moved(self, by: Point) -> Self {
        Self { left: self.left + by.x, top: self.top + by.y, right: self.right + by.x, bottom: self.bottom + by.y }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Whether the two share some area. Touching is not overlapping.
    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn contains(self, at: Point) -> bool {
        (self.left..=self.right).contains(&at.x) && (self.top..=self.bottom).contains(&at.y)
    }

    pub fn encloses(self, other: Self) -> bool {
        self.contains(other.top_left()) && self.contains(point(other.right, other.bottom))
    }

    /// The point of this rectangle that is nearest to `at`.
    pub fn nearest_to(self, at: Point) -> Point {
        point(at.x.max(self.left).min(self.right), at.y.max(self.top).min(self.bottom))
    }

    pub fn distance_to(self, at: Point) -> f32 {
        self.nearest_to(at).distance(at)
    }

    /// Whether any of the segment lies in this rectangle.
    pub fn is_crossed_by(self, [from, to]: [Point; 2]) -> bool {
        let reaches = from.x.max(to.x) >= self.left
            && from.x.min(to.x) <= self.right
            && from.y.max(to.y) >= self.top
            && from.y.min(to.y) <= self.bottom;
        let sides = || self.corners().into_iter().map(|corner| (to - from).cross(corner - from));
        reaches && sides().any(|side| side >= 0.0) && sides().any(|side| side <= 0.0)
    }
}

pub fn length_of(line: &[Point]) -> f32 {
    line.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// How many points lie within `length` along the line, and the point at that length, or the last.
pub fn along(line: &[Point], mut length: f32) -> (usize, Point) {
    for (index, pair) in line.windows(2).enumerate() {
        let step = pair[0].distance(pair[1]);
        if step > length {
            return (index + 1, pair[0].lerp(pair[1], length / step));
        }
        length -= step;
    }
    (line.len(), line.last().copied().unwrap_or_default())
}

/// Rises smoothly from 0 to 1 as `share` does, and is flat outside that range.
pub fn smoothstep(share: f32) -> f32 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A cubic Bézier curve in so many straight pieces, with both its ends.
pub fn bezier([a, b, c, d]: [Point; 4], steps: usize) -> impl Iterator<Item = Point> {
    (0..=steps).map(move |step| {
        let share = step as f32 / steps as f32;
        let [ab, bc, cd] = [a.lerp(b, share), b.lerp(c, share), c.lerp(d, share)];
        ab.lerp(bc, share).lerp(bc.lerp(cd, share), share)
    })
}

/// Cuts off the start of a line, up to the border where it first gets outside. Says whether it ever does.
pub fn cut_start(line: &mut Vec<Point>, is_outside: impl Fn(Point) -> bool) -> bool {
    const HALVINGS: usize = 20;
    let Some(outside) = line.iter().position(|&at| is_outside(at)) else { return false };
    if outside > 0 {
        let mut within = line[outside - 1];
        let mut beyond = line[outside];
        for _ in 0..HALVINGS {
            let middle = within.lerp(beyond, 0.5);
            if is_outside(middle) { beyond = middle } else { within = middle }
        }
        line.splice(..outside, [within]);
    }
    true
}

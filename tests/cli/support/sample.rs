//! Small point sets. Their curvatures and parameters come from tests/reference/exact.py, and
//! their lengths from SciPy's spline and quadrature.

pub const POINTS: [[f64; 3]; 7] = [
    [0.5, 1.25, 0.5],
    [2.25, 3.5, 1.5],
    [4.75, 4.125, 2.25],
    [7.5, 2.5, 2.75],
    [8.25, -0.75, 3.5],
    [10.5, -2.5, 4.75],
    [13.25, -1.5, 5.25],
];

/// With chord spacing and natural ends, of x and y alone and of all three.
pub const MAX_CURVATURE_2D: f64 = 0.4996179954342292;
pub const MAX_CURVATURE_3D: f64 = 0.4658472104026213;

/// The points, one to a line, with `{x}`, `{y}`, `{z}` and the serial number `{n}` filled in.
pub fn rows(pattern: &str) -> String {
    spelled(pattern, |value| value.to_string())
}

pub fn spelled(pattern: &str, spell: impl Fn(f64) -> String) -> String {
    let row = |(n, [x, y, z]): (usize, [f64; 3])| {
        let row = pattern.replace("{n}", &n.to_string()).replace("{x}", &spell(x));
        row.replace("{y}", &spell(y)).replace("{z}", &spell(z)) + "\n"
    };
    (1..).zip(POINTS).map(row).collect()
}

/// The plainest form of the 2D points.
pub fn clean() -> String {
    rows("{x},{y}")
}

/// `text` with `row` put in so that it becomes line number `line`.
pub fn with_line(text: &str, line: usize, row: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    lines.insert(line - 1, row);
    lines.join("\n") + "\n"
}

/// `count` points around the origin, the first not repeated.
pub fn circle(count: usize, radius: f64) -> String {
    let row = |n: usize| {
        let (sin, cos) = (std::f64::consts::TAU * n as f64 / count as f64).sin_cos();
        format!("{:?},{:?}\n", radius * cos, radius * sin)
    };
    (0..count).map(row).collect()
}

/// Goes out along a line and comes back.
pub const CUSP: &str = "0,0\n1,0\n2,0\n1,0\n0.5,0\n";
/// In line as decimals, though not as doubles.
pub const STRAIGHT: &str = "0.1,0.3\n0.2,0.6\n0.3,0.9\n0.7,2.1\n1.1,3.3\n";

/// A row for each point, with `decimals` digits behind the point.
pub fn table(points: impl IntoIterator<Item = [f64; 2]>, decimals: usize) -> String {
    points.into_iter().map(|[x, y]| format!("{x:.decimals$},{y:.decimals$}\n")).collect()
}

/// Of semi-axes 100 and 40, so that its smallest radius is 16.
pub fn ellipse(count: usize) -> impl Iterator<Item = [f64; 2]> {
    let angles = (0..count).map(move |n| std::f64::consts::TAU * n as f64 / count as f64);
    angles.map(|angle| [100.0 * angle.cos(), 40.0 * angle.sin()])
}

/// Moves each coordinate by a seeded error that is nearly normal, with this standard deviation.
pub fn noisy(points: impl Iterator<Item = [f64; 2]>, deviation: f64) -> Vec<[f64; 2]> {
    let mut state: u64 = 1;
    let mut uniform = move || {
        // Knuth's linear congruential generator, whose upper bits are good.
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64 - 0.5
    };
    points.map(|p| p.map(|x| x + deviation * (0..12).map(|_| uniform()).sum::<f64>())).collect()
}

/// A file of tests/cli/data.
pub fn data(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cli/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Rows on one line, with commas between them.
pub fn listed(rows: String) -> String {
    rows.trim_end().replace('\n', ", ")
}

//! The curve as the one SPLINE of an AutoCAD 2000 drawing.
//!
//! The `dxf` crate rounds to 12 decimals, which changes the curvature of a small or finely divided
//! curve. Here every number is written so that it reads back exactly.

use std::fmt::Display;
use std::io::{self, Write};

use fairline::Form;

use crate::Failure;
use crate::check::Check;
use crate::read::{dxf_code, printable};

/// A group code and its value.
type Tag = (u16, &'static str);

/// The tables that a drawing must have: name, subclass, entries, and the tags of each entry.
const TABLES: [(&str, &str, &[&str], &[Tag]); 9] = [
    ("VPORT", "Viewport", &["*Active"], &[]),
    (
        "LTYPE",
        "Linetype",
        &["ByBlock", "ByLayer", "Continuous"],
        &[(3, ""), (72, "65"), (73, "0"), (40, "0")],
    ),
    ("LAYER", "Layer", &["0"], &[(62, "7"), (6, "Continuous"), (390, "0")]),
    ("STYLE", "TextStyle", &["Standard"], &[(40, "0"), (41, "1"), (3, "txt")]),
    ("VIEW", "View", &[], &[]),
    ("UCS", "UCS", &[], &[]),
    ("APPID", "RegApp", &["ACAD"], &[]),
    ("DIMSTYLE", "DimStyle", &["Standard"], &[]),
    ("BLOCK_RECORD", "Block", &SPACES, &[]),
];
const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];

/// Above every handle that is given out.
const HANDLE_SEED: &str = "100";
const CLOSED_AND_PERIODIC: u8 = 1 | 2;

/// Writes poles and knots. A host would refit fit points with its own spacing, into another shape.
pub fn write(check: &Check, out: &mut dyn Write) -> Result<(), Failure> {
    let (form, flags) = match check.curves[0].curve.is_closed() {
        true => (Form::Periodic, CLOSED_AND_PERIODIC),
        false => (Form::Clamped, 0),
    };
    let (poles, knots) =
        (check.curves[0].curve.bspline_poles(form)?, check.curves[0].curve.bspline_knots(form)?);

    let mut dxf = Drawing { out, handles: 0 };
    dxf.tag(999, comment(check.about.title.as_ref().unwrap_or(&check.args.name())))?;
    dxf.section("HEADER", |dxf| dxf.header(check))?;
    dxf.section("CLASSES", |_| Ok(()))?;
    let spaces = dxf.section("TABLES", |dxf| dxf.tables(check))?;
    dxf.section("BLOCKS", |dxf| dxf.blocks(&spaces))?;
    dxf.section("ENTITIES", |dxf| dxf.spline(spaces[0], flags, &poles, &knots))?;
    dxf.section("OBJECTS", Drawing::dictionaries)?;
    Ok(dxf.tag(0, "EOF")?)
}

/// One line of ASCII, short enough for any reader, in which nothing starts an escape.
fn comment(text: &str) -> String {
    let plain = |c: char| if c.is_ascii() && c != '\\' && c != '^' { c } else { '?' };
    let text: String = printable(text).chars().map(plain).take(200).collect();
    format!("fairline-check: {text}")
}

struct Drawing<'a> {
    out: &'a mut dyn Write,
    handles: u32,
}

impl Drawing<'_> {
    fn tag(&mut self, code: u16, value: impl Display) -> io::Result<()> {
        write!(self.out, "{code:3}\r\n{value}\r\n")
    }

    fn tags(&mut self, tags: &[(u16, &str)]) -> io::Result<()> {
        tags.iter().try_for_each(|&(code, value)| self.tag(code, value))
    }

    /// Writes the coordinates of a point, whose codes are 10 apart, or a single number.
    fn reals(&mut self, code: u16, values: &[f64]) -> io::Result<()> {
        let mut tags = (code..).step_by(10).zip(values);
        tags.try_for_each(|(code, value)| self.tag(code, format_args!("{value:?}")))
    }

    fn section<T>(
        &mut self,
        name: &str,
        body: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        self.tags(&[(0, "SECTION"), (2, name)])?;
        let result = body(self)?;
        self.tag(0, "ENDSEC")?;
        Ok(result)
    }

    /// Gives the object just begun its handle, its owner and its first subclass.
    fn identify(&mut self, code: u16, owner: u32, subclass: &str) -> io::Result<u32> {
        self.handles += 1;
        self.tag(code, format!("{:X}", self.handles))?;
        self.tags(&[(330, &format!("{owner:X}")), (100, subclass)])?;
        Ok(self.handles)
    }

    fn entity(&mut self, kind: &str, owner: u32, subclass: &str) -> io::Result<()> {
        self.tag(0, kind)?;
        self.identify(5, owner, "AcDbEntity")?;
        self.tags(&[(8, "0"), (100, subclass)])
    }

    fn header(&mut self, check: &Check) -> io::Result<()> {
        self.tags(&[(9, "$ACADVER"), (1, "AC1015"), (9, "$HANDSEED"), (5, HANDLE_SEED)])?;
        self.tag(9, "$INSUNITS")?;
        self.tag(70, check.about.unit.and_then(dxf_code).unwrap_or(0))?;
        let (low, high) = check.bounds();
        for (name, corner) in [("$EXTMIN", low), ("$EXTMAX", high)] {
            self.tag(9, name)?;
            self.reals(10, &corner)?;
        }
        Ok(())
    }

    /// Gives the handles of the last table's entries, which are the two spaces.
    fn tables(&mut self, check: &Check) -> io::Result<Vec<u32>> {
        let mut handles = Vec::new();
        for (kind, subclass, entries, tags) in TABLES {
            self.tags(&[(0, "TABLE"), (2, kind)])?;
            let table = self.identify(5, 0, "AcDbSymbolTable")?;
            self.tag(70, entries.len())?;
            if kind == "DIMSTYLE" {
                self.tag(100, "AcDbDimStyleTable")?;
            }
            handles.clear();
            for name in entries {
                self.tag(0, kind)?;
                let code = if kind == "DIMSTYLE" { 105 } else { 5 };
                handles.push(self.identify(code, table, "AcDbSymbolTableRecord")?);
                self.tags(&[(100, &format!("AcDb{subclass}TableRecord")), (2, name), (70, "0")])?;
                self.tags(tags)?;
                if kind == "VPORT" {
                    self.view(check)?;
                }
            }
            self.tag(0, "ENDTAB")?;
        }
        Ok(handles)
    }

    /// Opens the drawing on the curve, which may lie millions of units from the origin.
    fn view(&mut self, check: &Check) -> io::Result<()> {
        let (low, high) = check.bounds();
        self.reals(10, &[0.0, 0.0])?;
        self.reals(11, &[1.0, 1.0])?;
        self.reals(12, &[0, 1].map(|axis| low[axis].midpoint(high[axis])))?;
        self.reals(40, &[1.2 * crate::read::distance(low, high)])?;
        self.reals(41, &[1.0])
    }

    fn blocks(&mut self, spaces: &[u32]) -> io::Result<()> {
        for (name, &record) in SPACES.into_iter().zip(spaces) {
            self.entity("BLOCK", record, "AcDbBlockBegin")?;
            self.tags(&[(2, name), (70, "0")])?;
            self.reals(10, &[0.0; 3])?;
            self.tags(&[(3, name), (1, "")])?;
            self.entity("ENDBLK", record, "AcDbBlockEnd")?;
        }
        Ok(())
    }

    fn spline(
        &mut self,
        space: u32,
        flags: u8,
        poles: &[[f64; 3]],
        knots: &[f64],
    ) -> io::Result<()> {
        self.entity("SPLINE", space, "AcDbSpline")?;
        self.tag(70, flags)?;
        self.tag(71, 3)?;
        self.tag(72, knots.len())?;
        self.tag(73, poles.len())?;
        self.tag(74, 0)?;
        // Readers round knots and merge poles by these two tolerances, so they go by the size.
        let tolerance = (1e-16 * knots[knots.len() - 1]).min(1e-10);
        self.reals(42, &[tolerance])?;
        self.reals(43, &[tolerance])?;
        knots.iter().try_for_each(|&knot| self.reals(40, &[knot]))?;
        poles.iter().try_for_each(|pole| self.reals(10, pole))
    }

    fn dictionaries(&mut self) -> io::Result<()> {
        self.tag(0, "DICTIONARY")?;
        let root = self.identify(5, 0, "AcDbDictionary")?;
        let groups = format!("{:X}", root + 1);
        self.tags(&[(3, "ACAD_GROUP"), (350, &groups), (0, "DICTIONARY")])?;
        self.identify(5, root, "AcDbDictionary").map(drop)
    }
}

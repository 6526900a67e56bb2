//! Puts the entities of each block where its inserts show them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use super::sections::{Content, Drawing, Insert, Item};
use super::{Entity, Placement};
use crate::read::text::{excerpt, quote_some};
use crate::read::{Error, Numbering};

/// The limits, on all layers and with blocks expanded. Each copy of a block counts as an entity,
/// and so does each arc and each straight run of a polyline. At either count a check takes about
/// 2 GB of memory.
const MAX_NESTING: usize = 64;
const MAX_ENTITIES: usize = 500_000;
const MAX_POINTS: usize = 5_000_000;

/// What the user is told a block in another file is.
pub const EXTERNAL: &str = "external reference";

/// Model space, with no blocks left in it.
#[derive(Default)]
pub struct Model {
    pub entities: Vec<Entity>,
    pub passed_over: BTreeMap<Rc<str>, usize>,
}

/// Keeps what is on one of `layers`, or all if that is empty.
pub fn expand(drawing: &Drawing, layers: &[String], numbering: Numbering) -> Result<Model, Error> {
    // A few lines can stand for more entities than any memory holds, so they are counted first.
    let size = Counter { drawing, numbering, sizes: HashMap::new() }.size(&drawing.model, 0)?;
    for (count, limit, noun) in
        [(size.entities, MAX_ENTITIES, "entities"), (size.points, MAX_POINTS, "vertices and poles")]
    {
        if count > limit {
            return Err(Error::whole(format!(
                "with its blocks expanded, the drawing has more than the limit of {limit} {noun}; \
                 export a part of it"
            )));
        }
    }

    let wanted = layers.iter().map(|name| name.trim().to_uppercase()).collect();
    let mut expansion =
        Expansion { drawing, wanted, model: Model::default(), seen: BTreeSet::new() };
    expansion.place(&drawing.model, &Placement::identity(), None);
    let Expansion { model, seen, .. } = expansion;
    let is_seen =
        |name: &&String| seen.iter().any(|s| s.to_uppercase() == name.trim().to_uppercase());
    match layers.iter().find(|name| !is_seen(name)) {
        Some(name) if !seen.is_empty() => Err(Error::whole(format!(
            "there are no curves on a layer `{}`; --layer takes {}",
            excerpt(name),
            quote_some(&seen)
        ))),
        _ => Ok(model),
    }
}

/// What some items expand to.
#[derive(Clone, Copy, Default)]
struct Size {
    entities: usize,
    points: usize,
    /// How deep their blocks are nested.
    nesting: usize,
}

struct Counter<'a> {
    drawing: &'a Drawing,
    numbering: Numbering,
    /// None for a block that is being counted.
    sizes: HashMap<&'a str, Option<Size>>,
}

impl<'a> Counter<'a> {
    /// `depth` is the number of blocks around the items.
    fn size(&mut self, items: &'a [Item], depth: usize) -> Result<Size, Error> {
        let mut total = Size::default();
        for item in items {
            let size = match &item.content {
                Content::Curve(geometry) => {
                    Size { entities: geometry.shapes.len(), points: geometry.size(), nesting: 0 }
                }
                Content::Other(_) => Size { entities: 1, ..Size::default() },
                Content::Insert(insert) => self.insert_size(insert, depth)?,
            };
            total.entities = total.entities.saturating_add(size.entities);
            total.points = total.points.saturating_add(size.points);
            total.nesting = total.nesting.max(size.nesting);
        }
        Ok(total)
    }

    fn insert_size(&mut self, insert: &'a Insert, depth: usize) -> Result<Size, Error> {
        let numbering = self.numbering;
        let refuse = |fault: &str| {
            Err(numbering.error(insert.line, format!("block `{}` {fault}", excerpt(&insert.block))))
        };
        let too_deep = || refuse(&format!("is nested past the limit of {MAX_NESTING}; explode it"));
        let Some(block) = self.drawing.blocks.get(&insert.block) else {
            return refuse("is inserted here but not defined; export the drawing with its blocks");
        };
        let size = match self.sizes.get(&*insert.block) {
            Some(&Some(size)) => size,
            Some(None) => return refuse("holds itself; audit the drawing in a CAD program"),
            None if depth == MAX_NESTING => return too_deep(),
            None => {
                self.sizes.insert(&insert.block, None);
                let size = self.size(&block.items, depth + 1)?;
                self.sizes.insert(&insert.block, Some(size));
                size
            }
        };
        if depth + size.nesting >= MAX_NESTING {
            return too_deep();
        }
        let copies = insert.counts[0].saturating_mul(insert.counts[1]);
        Ok(Size {
            entities: copies.saturating_mul(size.entities.saturating_add(1)),
            points: copies.saturating_mul(size.points),
            nesting: size.nesting + 1,
        })
    }
}

struct Expansion<'a> {
    drawing: &'a Drawing,
    /// In capitals.
    wanted: BTreeSet<String>,
    model: Model,
    /// The layers that have curves, kept only if some are wanted.
    seen: BTreeSet<Rc<str>>,
}

impl Expansion<'_> {
    fn place(&mut self, items: &[Item], placement: &Placement, insert_layer: Option<&Rc<str>>) {
        for item in items {
            // Inside a block, layer 0 stands for the layer of the insert.
            let layer = insert_layer.filter(|_| &*item.layer == "0").unwrap_or(&item.layer);
            match &item.content {
                Content::Insert(insert) => self.insert(insert, placement, layer),
                Content::Other(kind) => self.pass_over(kind.clone(), layer),
                Content::Curve(geometry) => {
                    if !self.wanted.is_empty() {
                        self.seen.insert(layer.clone());
                    }
                    if self.is_wanted(layer) {
                        let placement = geometry.plane.then(placement);
                        let (geometry, layer) = (geometry.clone(), layer.clone());
                        self.model.entities.push(Entity { geometry, placement, layer });
                    }
                }
            }
        }
    }

    fn insert(&mut self, insert: &Insert, outer: &Placement, layer: &Rc<str>) {
        let block = &self.drawing.blocks[&insert.block];
        if block.is_external {
            return self.pass_over(EXTERNAL.into(), layer);
        }
        let scaled =
            Placement::shifted(block.base.map(|x| -x)).then(&Placement::scaled(insert.scale));
        for row in 0..insert.counts[1] {
            for column in 0..insert.counts[0] {
                let offset =
                    [column as f64 * insert.spacing[0], row as f64 * insert.spacing[1], 0.0];
                let in_array = scaled.then(&Placement::shifted(offset));
                self.place(
                    &block.items,
                    &in_array.then(&insert.placement).then(outer),
                    Some(layer),
                );
            }
        }
    }

    fn pass_over(&mut self, kind: Rc<str>, layer: &str) {
        if self.is_wanted(layer) {
            *self.model.passed_over.entry(kind).or_default() += 1;
        }
    }

    fn is_wanted(&self, layer: &str) -> bool {
        self.wanted.is_empty() || self.wanted.contains(&layer.to_uppercase())
    }
}

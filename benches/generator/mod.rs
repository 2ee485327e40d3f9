//! Seeded ontologies in the shape of SNOMED CT's stated form.
//!
//! Body structures, morphologies, organisms, substances and methods are primitive hierarchies.
//! Findings, procedures and products refine an earlier class of their kind: they narrow one of its
//! attributes or add a role group. As in SNOMED CT, a defined one names only its nearest primitive
//! ancestor, so its place in the hierarchy has to be inferred.

use std::fmt::Write;

use fastrand::Rng;

const NAMESPACE: &str = "http://example.org/generated#";
const MOST_GROUPS: usize = 3;
const ROLE_AXIOMS: &str = "\
TransitiveObjectProperty(:partOf)
TransitiveObjectProperty(:modificationOf)
SubObjectPropertyOf(:directSite :procedureSite)
SubObjectPropertyOf(ObjectPropertyChain(:findingSite :partOf) :findingSite)
SubObjectPropertyOf(ObjectPropertyChain(:ingredient :modificationOf) :ingredient)
";

/// A tree of classes, each of which is named by a prefix and its number.
struct Hierarchy {
    prefix: &'static str,
    children: Vec<Vec<usize>>,
}

/// An attribute, and the hierarchy of its values.
type Attribute<'a> = (&'static str, &'a Hierarchy);
/// For each attribute of a kind of class, its value.
type Group = Vec<usize>;

struct Generator {
    random: Rng,
    text: String,
}

/// An ontology of about so many classes, in functional syntax.
pub fn snomed_like(classes: usize, seed: u64) -> String {
    let share = |percent: usize| (classes * percent / 100).max(2);
    let text = format!("Prefix(:=<{NAMESPACE}>)\nOntology(\n{ROLE_AXIOMS}");
    let mut it = Generator { random: Rng::with_seed(seed), text };
    let body = it.primitives("body", share(11), Some("partOf"));
    let morphology = it.primitives("morphology", share(2), None);
    let organism = it.primitives("organism", share(10), None);
    let substance = it.primitives("substance", share(8), Some("modificationOf"));
    let method = it.primitives("method", share(3), None);
    it.primitives("other", share(10), None);
    let finding = [("findingSite", &body), ("morphology", &morphology), ("agent", &organism)];
    it.refinements("finding", share(33), &finding);
    it.refinements("procedure", share(16), &[("directSite", &body), ("method", &method)]);
    it.refinements("product", share(7), &[("ingredient", &substance)]);
    it.text + ")\n"
}

impl Generator {
    fn state(&mut self, axiom: std::fmt::Arguments) {
        writeln!(self.text, "{axiom}").expect("a string takes any text");
    }

    fn label(&mut self, prefix: &str, class: usize) {
        self.state(format_args!(
            "AnnotationAssertion(rdfs:label :{prefix}{class} \"{prefix} {class}\")"
        ));
    }

    /// A fifth of the classes have a second parent, and a tenth are linked by `role` to a near one.
    fn primitives(&mut self, prefix: &'static str, size: usize, role: Option<&str>) -> Hierarchy {
        let (mut children, mut parents) = (vec![Vec::new(); size], vec![0; size]);
        self.label(prefix, 0);
        for class in 1..size {
            let parent = self.random.usize(..class);
            parents[class] = parent;
            let uncle = self.random.choice(&children[parents[parent]]).copied().unwrap_or(0);
            children[parent].push(class);
            self.label(prefix, class);
            self.state(format_args!("SubClassOf(:{prefix}{class} :{prefix}{parent})"));
            match (self.random.u8(..10), role) {
                (0 | 1, _) => {
                    self.state(format_args!("SubClassOf(:{prefix}{class} :{prefix}{uncle})"))
                }
                (2, Some(role)) => self.state(format_args!(
                    "SubClassOf(:{prefix}{class} ObjectSomeValuesFrom(:{role} :{prefix}{uncle}))"
                )),
                _ => {}
            }
        }
        Hierarchy { prefix, children }
    }

    /// Two fifths of the classes are defined.
    fn refinements(&mut self, prefix: &str, size: usize, attributes: &[Attribute]) {
        // For each class, its nearest primitive ancestor or itself, and its role groups.
        let mut classes: Vec<(usize, Vec<Group>)> = vec![(0, Vec::new())];
        self.label(prefix, 0);
        for class in 1..size {
            let (genus, mut groups) = classes[self.random.usize(..class)].clone();
            if !self.narrow(&mut groups, attributes) && groups.len() < MOST_GROUPS {
                let mut value = |values: &Hierarchy| {
                    let general = self.random.usize(1..=values.children.len());
                    self.random.usize(..general)
                };
                groups.push(attributes.iter().map(|(_, values)| value(values)).collect());
            }
            let is_defined = self.random.u8(..5) < 2;
            let kind = if is_defined { "EquivalentClasses" } else { "SubClassOf" };
            let spelled: String = groups.iter().map(|it| role_group(it, attributes)).collect();
            self.label(prefix, class);
            self.state(format_args!(
                "{kind}(:{prefix}{class} ObjectIntersectionOf(:{prefix}{genus}{spelled}))"
            ));
            classes.push((if is_defined { genus } else { class }, groups));
        }
    }

    /// Moves one value down to a child of it, unless a few tries meet only leaves.
    fn narrow(&mut self, groups: &mut [Group], attributes: &[Attribute]) -> bool {
        (0..2 * groups.len()).any(|_| {
            let position = self.random.usize(..attributes.len());
            let value = &mut groups[self.random.usize(..groups.len())][position];
            let child = self.random.choice(&attributes[position].1.children[*value]);
            child.map(|&child| *value = child).is_some()
        })
    }
}

fn role_group(group: &Group, attributes: &[Attribute]) -> String {
    let pair = |(value, (role, values)): (&usize, &Attribute)| {
        format!("ObjectSomeValuesFrom(:{role} :{}{value})", values.prefix)
    };
    let pairs = group.iter().zip(attributes).map(pair).collect::<Vec<_>>().join(" ");
    match group.len() {
        1 => format!(" ObjectSomeValuesFrom(:roleGroup {pairs})"),
        _ => format!(" ObjectSomeValuesFrom(:roleGroup ObjectIntersectionOf({pairs}))"),
    }
}

//! From a graph's edges to passages.

use std::collections::BTreeMap;

use super::dialect::{self, Colours, Dialect};
use super::display::shown;
use super::keyring::Keyring;
use super::labels::{self, EdgeLabel};
use super::names::Name;
use super::{Need, Needs, Notes, Passage};
use crate::Tool;
use crate::blueprint::dot::grammar::{Attributes, Graph};

/// Pairs the edges that join the same two nodes.
pub(super) fn passages(
    graph: &Graph,
    dialect: Dialect,
    is_lettered: bool,
    keyring: &mut Keyring,
    notes: &mut Notes,
) -> Vec<Passage> {
    let edges = || graph.edges.iter().filter(|edge| edge.ends[0] != edge.ends[1]);
    let has_reverse = |[a, b]: [usize; 2]| edges().any(|edge| edge.ends == [b, a]);
    let is_a_flow_chart = !is_lettered && !edges().any(|edge| has_reverse(edge.ends));
    // For each two nodes, in order of first mention, what each edge from either needs.
    let (mut order, mut between) = (Vec::new(), BTreeMap::<_, [Vec<Needs>; 2]>::new());
    for edge in edges() {
        let (bars, needs) = bars_and_needs(&edge.attributes, dialect, keyring);
        let dir = shown(&edge.attributes, "dir", "");
        let goes = match dir.as_deref() {
            Some("forward") => [true, false],
            Some("back") => [false, true],
            Some("both" | "none") => [true, true],
            _ => [true, !edge.is_directed],
        };
        let is_a_step = is_a_flow_chart && goes[0] != goes[1] && dir.is_none();
        let is_latched = (bars.contains(&EdgeLabel::Latch) || is_a_step) && !bars.contains(&EdgeLabel::OneWay);
        if is_a_step && is_latched {
            notes.add("no arrow has one back, so each is a door that opens from its tail and then stays open");
        }
        let key = [edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1])];
        order.extend((!between.contains_key(&key)).then_some(key));
        let ways = between.entry(key).or_default();
        for end in (0..2).filter(|_| !bars.contains(&EdgeLabel::Impassable)) {
            let needs = if goes[end] { Some(needs.clone()) } else { is_latched.then(|| Needs::from([Need::Opened])) };
            let from = &mut ways[usize::from(edge.ends[end] != key[0])];
            from.extend(needs.filter(|needs| !from.contains(needs)));
        }
    }
    order.into_iter().flat_map(|ends| paired(ends, between.remove(&ends).unwrap_or_default())).collect()
}

fn bars_and_needs(attributes: &Attributes, dialect: Dialect, keyring: &mut Keyring) -> (Vec<EdgeLabel>, Needs) {
    let label = dialect::edge_label(attributes, dialect.keys);
    let (bars, mut named) = labels::of_edge(&label);
    let mut needs: Needs =
        bars.iter().filter_map(|bar| if let EdgeLabel::Needs(need) = bar { Some(*need) } else { None }).collect();
    if (dialect.letters_are_keys || keyring.has("b")) && label.split(',').any(|part| part.trim() == "b") {
        needs.remove(&Need::Tool(Tool::Bombs));
        named.push(Name::of("b"));
    }
    named.extend(dialect.colour(attributes).filter(|_| needs.contains(&Need::Key)));
    // DOT has this attribute to tell edges apart, so it is a lock only where it is like the name of a key.
    let key = shown(attributes, "key", "").map(|key| Name::of(&key));
    named.extend(key.filter(|key| keyring.has_a_key_like(key)));
    let own: Vec<_> =
        named.iter().filter_map(|name| keyring.need(name, dialect.colours != Colours::MayBeNames)).collect();
    // As in "locked, red", which is one lock.
    if own.iter().any(|&need| !keyring.is_doubtful(need)) {
        needs.remove(&Need::Key);
    }
    needs.extend(own);
    (bars, needs)
}

/// Directions that need the same make one passage, and so do any that are left.
fn paired(ends: [usize; 2], [mut there, mut back]: [Vec<Needs>; 2]) -> Vec<Passage> {
    let same: Vec<_> = there.extract_if(.., |needs| back.contains(needs)).collect();
    back.retain(|needs| !same.contains(needs));
    let left = there.len().max(back.len()).max(usize::from(same.is_empty()));
    let others = (0..left).map(|index| [there.get(index).cloned(), back.get(index).cloned()]);
    let all = same.into_iter().map(|needs| [Some(needs.clone()), Some(needs)]).chain(others);
    all.map(|needs| Passage { ends, needs }).collect()
}

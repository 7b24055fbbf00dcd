//! From a graph's nodes and edges to a blueprint's rooms and passages. docs/formats.md gives each rule.

use super::dialect::Dialect;
use super::display::{shortened, shown};
use super::edges::passages;
use super::keyring::Keyring;
use super::nodes::{self, WrittenNode, chambers};
use super::settling::settle;
use super::{Blueprint, Need, Notes, Passage, flood};
use crate::blueprint::dot::VERSION;
use crate::blueprint::dot::grammar::Graph;
use crate::{Mission, Node};

pub(super) fn read(graph: &Graph) -> Result<Blueprint, String> {
    if let Some(version) = shown(&graph.attributes, "upbeat_version", "").filter(|version| version != VERSION) {
        return Err(format!(
            "the file has format version {version}, and this Upbeat reads up to {VERSION}; update Upbeat"
        ));
    }
    let dialect = Dialect::of(graph);
    let (mut rooms, mut notes) = nodes::all_in(graph, dialect)?;
    let start = rooms.iter().position(|room| room.is(Node::Start)).unwrap_or(0);
    if rooms[start].is(Node::End) && rooms.iter().filter(|room| room.is(Node::End)).count() == 1 {
        return Err(format!("node {:?} is both the start and the only end", rooms[start].name));
    }
    let (mut keyring, is_lettered) = (Keyring::of(&rooms), rooms.iter().any(|room| room.is_lettered));
    let mut passages = passages(graph, dialect, is_lettered, &mut keyring, &mut notes);
    rooms.swap(0, start);
    let swapped = |room: usize| {
        if room == start {
            0
        } else if room == 0 {
            start
        } else {
            room
        }
    };
    passages.iter_mut().for_each(|passage| passage.ends = passage.ends.map(swapped));
    for entrance in (1..rooms.len()).filter(|&room| rooms[room].is(Node::Start)) {
        notes.add("a further start is joined to the first by a door");
        passages.push(Passage::open([0, entrance]));
    }
    drop_what_is_apart(&mut rooms, &mut passages, &mut notes)?;
    lock_the_lock_nodes(&rooms, &mut passages, &mut keyring);
    let own_locks = keyring.hand_out(&mut rooms, &mut notes);
    let (mut chambers, nodes) = chambers(&rooms, &mut notes);
    let gates = settle(&mut chambers, &mut passages, own_locks, &mut notes)?;
    let mission =
        Mission::new(nodes, passages.iter().map(|passage| passage.ends.into()).collect()).map_err(|it| it.0)?;
    let title = shown(&graph.attributes, "label", &shortened(&graph.name)).filter(|title| !title.is_empty());
    let mut blueprint = Blueprint { chambers, passages, gates, mission, title, notes };
    blueprint.even_out();
    Ok(blueprint)
}

/// Leaves out the rooms that no edge joins to the start, and each impassable edge that no room hangs on.
fn drop_what_is_apart(
    rooms: &mut Vec<WrittenNode>,
    passages: &mut Vec<Passage>,
    notes: &mut Notes,
) -> Result<(), String> {
    let joined = flood(rooms.len(), passages, |_, _| true);
    let is_joined = |room: usize| joined.to(room).is_some();
    let mut ends = (0..rooms.len()).filter(|&room| rooms[room].is(Node::End));
    if let Some(end) = ends.clone().next().filter(|_| !ends.any(is_joined)) {
        return Err(format!(
            "the end, node {:?}, cannot be reached from the start: no edges join them",
            rooms[end].name
        ));
    }
    let numbers: Vec<_> =
        (0..rooms.len()).map(|room| (0..room).filter(|&earlier| is_joined(earlier)).count()).collect();
    (0..rooms.len())
        .filter(|&room| !is_joined(room))
        .for_each(|_| notes.add("a node that no edge joins to the start is left out"));
    *rooms = (0..).zip(rooms.drain(..)).filter(|(room, _)| is_joined(*room)).map(|(_, room)| room).collect();
    passages.retain(|passage| is_joined(passage.ends[0]));
    passages.iter_mut().for_each(|passage| passage.ends = passage.ends.map(|end| numbers[end]));
    for index in (0..passages.len()).rev() {
        if passages[index].is_impassable() {
            let without = flood(rooms.len(), passages, |other, _| other != index);
            if passages[index].ends.iter().all(|&end| without.to(end).is_some()) {
                passages.remove(index);
                notes.add("an edge that can be seen through but not passed is a wall");
            }
        }
    }
    Ok(())
}

/// A lock node takes its key to come into, from wherever the hero can get to without passing it. On a loop one such
/// way is left open, or going through would spend two plain keys.
fn lock_the_lock_nodes(rooms: &[WrittenNode], passages: &mut [Passage], keyring: &mut Keyring) {
    for (lock, room) in rooms.iter().enumerate().skip(1) {
        let wanted = keyring.needs_to_enter(room);
        if wanted.is_empty() {
            continue;
        }
        let own: Vec<_> = (0..passages.len()).filter(|&index| passages[index].ends.contains(&lock)).collect();
        let outside = flood(rooms.len(), passages, |index, _| !own.contains(&index));
        let depth = |index: usize| passages[index].ends.into_iter().find_map(|end| outside.to(end));
        let mut ways_in: Vec<_> = own.iter().filter_map(|&index| Some((depth(index)?, index))).collect();
        ways_in.sort_unstable();
        if ways_in.len() == own.len() && own.len() > 1 && wanted.contains(&Need::Key) {
            ways_in.pop();
        }
        for (_, index) in ways_in {
            passages[index].needs.iter_mut().flatten().for_each(|needs| needs.extend(&wanted));
        }
    }
}

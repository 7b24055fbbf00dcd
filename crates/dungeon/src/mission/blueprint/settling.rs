//! Fitting what a graph needs to what a dungeon of ours can have, without changing where the hero can go.

use super::{Blueprint, Chamber, Find, Need, Needs, Notes, Passage, flood};
use crate::Tool;

impl Need {
    /// A dungeon has one tool. Bombs that no room gives are at hand from the start, the key item is the tool if there
    /// is no other, and any further tool is a switch.
    pub(super) fn settle(chambers: &mut [Chamber], passages: &mut [Passage], notes: &mut Notes) {
        let needed = |passages: &[Passage]| {
            passages.iter().flat_map(|it| it.needs.iter().flatten().flatten()).copied().collect::<Needs>()
        };
        let found = |chambers: &[Chamber]| {
            let opener = |find: &Find| if let Find::Opener(need) = find { Some(*need) } else { None };
            chambers.iter().flat_map(|chamber| &chamber.finds).filter_map(opener).collect::<Needs>()
        };
        let (bombs, needed_at_first) = (Self::Tool(Tool::Bombs), needed(passages));
        if needed_at_first.contains(&bombs) && !found(chambers).contains(&bombs) {
            notes.add("no room gives bombs, so they lie in the first");
            chambers[0].finds.push(Find::Opener(bombs));
        }
        let all = &needed_at_first | &found(chambers);
        let tools: Vec<_> =
            all.iter().filter(|need| matches!(need, Self::Tool(_))).chain(all.get(&Self::Item)).collect();
        let mut spare_switches = (0..=u8::MAX).rev().map(Self::Switch).filter(|switch| !all.contains(switch));
        for (index, &&old) in tools.iter().enumerate() {
            let new = match (index, old) {
                (0, Self::Item) => Some(Self::Tool(Tool::Grapple)),
                (0, _) => continue,
                _ => spare_switches.next().filter(|_| needed_at_first.contains(&old)),
            };
            notes.add(match new {
                Some(Self::Tool(_)) => "the key item is the grapple",
                Some(_) => "a dungeon has one tool, so a further key item is a switch that opens the same doors",
                None => "a dungeon has one tool, so a further key item that opens nothing is a card",
            });
            let finds = chambers.iter_mut().flat_map(|chamber| &mut chamber.finds);
            finds
                .filter(|find| **find == Find::Opener(old))
                .for_each(|find| *find = new.map_or(Find::Card, Find::Opener));
            for needs in passages.iter_mut().flat_map(|passage| passage.needs.iter_mut().flatten()) {
                if needs.remove(&old) {
                    needs.extend(new);
                }
            }
        }
        for need in needed(passages)
            .difference(&found(chambers))
            .filter(|need| !matches!(need, Self::Opened | Self::Sun | Self::Moon))
        {
            notes.add(format!("an edge needs {}, which no room has", need.words()));
        }
    }
}

impl Blueprint {
    /// Gives a passage the same needs both ways wherever that changes nothing, since it is then a single door. Each
    /// is turned so that its first end is the nearer to the start.
    pub(super) fn even_out(&mut self) {
        let (rooms, bombs) = (self.chambers.len(), Need::Tool(Tool::Bombs));
        let depths = flood(rooms, &self.passages, |_, _| true);
        for passage in &mut self.passages {
            if depths.to(passage.ends[1]) < depths.to(passage.ends[0]) {
                passage.turn_round();
            }
        }
        for index in 0..self.passages.len() {
            let passages = &self.passages;
            let without = flood(rooms, passages, |other, end| other != index && passages[other].needs[end].is_some());
            let passage = &mut self.passages[index];
            let [Some(there), Some(back)] = &mut passage.needs else { continue };
            let is_latched = there.contains(&Need::Opened) || back.contains(&Need::Opened);
            if self.chambers[0].finds.contains(&Find::Opener(bombs))
                && !is_latched
                && (there.contains(&bombs) || back.contains(&bombs))
            {
                there.insert(bombs);
                back.insert(bombs);
            }
            for end in (0..2).filter(|&end| without.to(passage.ends[1 - end]).is_none()) {
                let [Some(there), Some(back)] = [passage.needs[end].clone(), passage.needs[1 - end].clone()] else {
                    continue;
                };
                let stays_open = there.iter().all(|need| !matches!(need, Need::Sun | Need::Moon | Need::Opened));
                if stays_open && back.iter().all(|need| *need == Need::Opened || there.contains(need)) {
                    passage.needs[1 - end] = Some(there);
                }
            }
        }
    }
}

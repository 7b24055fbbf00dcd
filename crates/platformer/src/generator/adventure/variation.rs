//! How scripts are drafted, mutated and crossed.

use std::rc::Rc;

use upbeat_evolve::{Dice, Problem, Score};

use super::group::Group;
use super::high_road::HighRoad;
use super::judging::Judge;
use super::motif::{Idea, Motif};
use super::plan::AdventurePlan;
use super::script::{Nook, Scene, Script};
use super::stretch::rewards;
use crate::devices::{DeviceRole, SegmentGenes};

/// The share of mutations that go to a group, and the share of those that go to the weakest.
const IN_A_GROUP: f64 = 0.8;
const AT_THE_WEAKEST: f64 = 0.65;
/// The share of mutations that go to meet a count, while there are any to meet.
const COUNTING: f64 = 0.3;
/// A draft stops adding motifs at this share of its M, or of its scene's columns.
const DRAFT_FILL: f64 = 0.8;
const DRAFT_ROOM: f64 = 0.45;
const MOST_MOTIFS: usize = 12;
/// The M for each unit of a draft's heat; and that from which it is quick, and has a partner, half of the time.
const M_FOR_HEAT: f64 = 2.6;
const QUICK_AT: f64 = 7.0;
const PARTNERED_AT: f64 = 9.0;
const M_FOR_HOTTER: f64 = 2.0;
/// The usual size of a change of height, and the largest in one rest.
const CLIMBING: f64 = 3.0;
const STEEPEST: i32 = 12;

/// The ways in which a group can change, with their odds.
#[derive(Clone, Copy)]
enum GroupMutation {
    Heat,
    Details,
    Lean,
    Timing,
    Stage,
    Idea,
    Partner,
    Net,
    Add,
    Remove,
    Order,
}

const CHANGES: [(GroupMutation, f64); 11] = [
    (GroupMutation::Heat, 5.0),
    (GroupMutation::Details, 1.0),
    (GroupMutation::Lean, 1.5),
    (GroupMutation::Timing, 2.0),
    (GroupMutation::Stage, 2.5),
    (GroupMutation::Idea, 2.0),
    (GroupMutation::Partner, 3.0),
    (GroupMutation::Net, 0.7),
    (GroupMutation::Add, 2.5),
    (GroupMutation::Remove, 2.0),
    (GroupMutation::Order, 0.7),
];

impl Problem for Judge<'_> {
    type Genome = Script;

    fn create(&self, dice: &mut Dice) -> Script {
        let plan = self.plan;
        let scene = |index| Scene { climb: 0, group: Rc::new(plan.draft_group(index, dice)) };
        let scenes = (0..plan.scenes()).map(scene).collect();
        let secrets = [(false, plan.notes.for_curiosity), (true, plan.notes.in_a_secret)];
        let nooks = secrets.into_iter().filter(|it| it.1).map(|(is_secret, _)| plan.nook(is_secret, dice)).collect();
        let rehearsals = plan.rehearsals.iter().map(|choices| dice.index(choices.len())).collect();
        let mut script =
            Script { scenes, nooks, rehearsals, floor: plan.contour.at(0) as i32, seed: seed(dice), weakest: 0 };
        if plan.notes.for_skill {
            plan.move_high_road(&mut script, dice);
        }
        script
    }

    fn mutate(&self, script: &mut Script, dice: &mut Dice) {
        let (plan, count) = (self.plan, script.scenes.len());
        let anywhere = dice.index(count);
        if count == 0 {
            return script.seed = seed(dice);
        } else if dice.chance(COUNTING) && plan.add_what_is_counted(script, dice) {
            return;
        } else if dice.chance(IN_A_GROUP) {
            let scene = if dice.chance(AT_THE_WEAKEST) { script.weakest } else { anywhere };
            return plan.change_group(script, scene, dice);
        }
        match dice.range(0..=7) {
            0 | 1 => {
                script.scenes[anywhere].climb =
                    dice.nudge(script.scenes[anywhere].climb, CLIMBING, -STEEPEST..=STEEPEST)
            }
            2 => {
                (script.floor, script.seed) = (script.floor + dice.nudge(0, CLIMBING, -STEEPEST..=STEEPEST), seed(dice))
            }
            3 if plan.notes.for_skill => plan.move_high_road(script, dice),
            4 if !script.nooks.is_empty() => {
                let nook = dice.index(script.nooks.len());
                script.nooks[nook] = plan.nook(script.nooks[nook].is_secret, dice);
            }
            5 if !script.rehearsals.is_empty() => {
                let kind = dice.index(script.rehearsals.len());
                script.rehearsals[kind] = dice.index(plan.rehearsals[kind].len());
            }
            6 if plan.acts() > 1 => script.scenes.swap(dice.index(plan.acts()), dice.index(plan.acts())),
            _ => {
                let (motifs, road) =
                    (plan.draft_group(script.weakest, dice).motifs, script.scenes[script.weakest].group.road);
                plan.rebuild(script, script.weakest, motifs, road);
            }
        }
    }

    /// Each scene comes from one parent or the other. The high road stays where the mother has it.
    fn cross(&self, mother: &Script, father: &Script, dice: &mut Dice) -> Script {
        let (mut child, ends) = (mother.clone(), [(); 2].map(|()| dice.index(mother.scenes.len())));
        let scenes =
            child.scenes.iter_mut().zip(&father.scenes).take(ends[0].max(ends[1]) + 1).skip(ends[0].min(ends[1]));
        for (hers, his) in scenes.filter(|(hers, his)| hers.group.road.is_some() == his.group.road.is_some()) {
            *hers = his.clone();
        }
        child
    }

    fn assess(&self, script: &mut Script) -> Score {
        self.score(script)
    }
}

fn seed(dice: &mut Dice) -> u64 {
    dice.range(0..=i32::MAX) as u64
}

impl AdventurePlan {
    fn ideas(&self) -> Vec<Idea> {
        self.kinds.iter().copied().map(Idea::Device).chain(self.classics.iter().copied().map(Idea::Classic)).collect()
    }

    /// The subject, or a debut, is drawn as often as all else together. Kinds later in the offer come only in later scenes.
    fn idea_for(&self, scene: usize, dice: &mut Dice) -> Option<Idea> {
        if let Some(idea) = self.sole_idea(scene) {
            return Some(idea);
        }
        let ideas = self.ideas();
        let odds = |index: usize| match index {
            _ if Some(ideas[index]) == self.sole_idea(0) => ideas.len() as f64 / 2.0,
            0 => ideas.len() as f64 / 2.0,
            _ if index < self.kinds.len() && index > scene => 0.0,
            _ => 1.0,
        };
        ideas.get(dice.weighted(&(0..ideas.len()).map(odds).collect::<Vec<_>>())).copied()
    }

    fn partner_for(&self, idea: Idea, dice: &mut Dice) -> Option<Idea> {
        let mut partners = self.ideas();
        partners.retain(|&it| it != idea && !matches!(it, Idea::Device(kind) if kind.role() == DeviceRole::Carrier));
        partners.get(dice.index(partners.len())).copied()
    }

    /// A gentle level never has a segment's narrowest and longest forms, however little challenge they hold.
    fn hottest(&self, scene: usize) -> i32 {
        (1 + (self.spec().m(self.place_of(scene).0) / M_FOR_HOTTER) as i32).min(SegmentGenes::HOTTEST)
    }

    fn motif(&self, idea: Idea, scene: usize, dice: &mut Dice) -> Motif {
        let (m, along) = (self.spec().m(self.place_of(scene).0), scene as f64 / self.acts().max(1) as f64);
        let genes = SegmentGenes {
            stage: ((along * 3.0 + dice.unit() - 0.3) as i32).min(SegmentGenes::LAST_STAGE),
            heat: ((m / M_FOR_HEAT + 2.0 * dice.unit() - 1.0) as i32).clamp(0, self.hottest(scene)),
            lean: dice.range(-1..=1),
            lag: dice.range(0..=3),
            is_quick: dice.chance(m / (2.0 * QUICK_AT)),
            landing: self.landing,
            steps: None,
        };
        let partner = dice.chance(along * m / PARTNERED_AT).then(|| self.partner_for(idea, dice)).flatten();
        let partner = partner.filter(|_| self.sole_idea(scene).is_none());
        Motif { idea, partner, genes, is_netted: false, seed: seed(dice) }
    }

    fn draft_group(&self, scene: usize, dice: &mut Dice) -> Group {
        let (column, room) = self.place_of(scene);
        if let Some(&boss) = scene.checked_sub(self.acts()).map(|number| &self.bosses[number]) {
            let motif = self.motif(Idea::Device(boss), scene, dice);
            let stage = self.stamina.unwrap_or_else(|| dice.range(0..=1));
            let genes = SegmentGenes { stage, steps: dice.pick(&self.steps()), ..motif.genes };
            return Group::new(self, vec![Motif { genes, partner: None, ..motif }], None, column);
        }
        let ideas: Vec<_> = (0..2).filter_map(|_| self.idea_for(scene, dice)).collect();
        let mut group = Group::new(self, Vec::new(), None, column);
        for &idea in ideas.iter().cycle().take(MOST_MOTIFS) {
            let motifs = group.motifs.iter().copied().chain([self.motif(idea, scene, dice)]).collect();
            group = Group::new(self, motifs, None, column);
            if group.challenge() > DRAFT_FILL * self.spec().m(column)
                || f64::from(group.sketch.segment.width) > DRAFT_ROOM * f64::from(room)
            {
                break;
            }
        }
        group
    }

    fn nook(&self, is_secret: bool, dice: &mut Dice) -> Nook {
        let ((note, warp), steps) = (rewards(), dice.pick(&self.steps()));
        let genes = SegmentGenes {
            stage: dice.range(0..=SegmentGenes::LAST_STAGE),
            lean: dice.range(-1..=1),
            steps,
            ..SegmentGenes::default()
        };
        let segment = if is_secret && self.allows_pipes() { warp } else { note }.repertoire().segment(genes, dice);
        // The first scene lets the player warm up.
        let scene = (1 + dice.index(self.scenes() - 1)).min(self.scenes() - 1);
        Nook { scene, is_secret, segment: Rc::new(segment) }
    }

    fn rebuild(&self, script: &mut Script, scene: usize, motifs: Vec<Motif>, road: Option<HighRoad>) {
        script.scenes[scene].group = Rc::new(Group::new(self, motifs, road, self.place_of(scene).0));
    }

    fn move_high_road(&self, script: &mut Script, dice: &mut Dice) {
        let (to, road) = (dice.index(self.acts()), HighRoad { steps: dice.pick(&self.steps()), seed: seed(dice) });
        for scene in 0..self.acts() {
            if scene == to || script.scenes[scene].group.road.is_some() {
                self.rebuild(script, scene, script.scenes[scene].group.motifs.clone(), (scene == to).then_some(road));
            }
        }
    }

    /// Says whether there was anything to add.
    fn add_what_is_counted(&self, script: &mut Script, dice: &mut Dice) -> bool {
        let things =
            self.spec().requirements.iter().filter(|need| need.bound.least() > 0).map(|need| Idea::Example(need.kind));
        let devices = self.devices.iter().filter(|need| need.bound.least() > 0 && self.kinds.contains(&need.kind));
        let wanted: Vec<_> = things.chain(devices.map(|need| Idea::Device(need.kind))).collect();
        if wanted.is_empty() || self.acts() == 0 {
            return false;
        }
        let (scene, idea) = (dice.index(self.acts()), dice.pick(&wanted));
        let (mut motifs, road) = (script.scenes[scene].group.motifs.clone(), script.scenes[scene].group.road);
        let (place, motif) = (dice.index(motifs.len()), Motif { partner: None, ..self.motif(idea, scene, dice) });
        let replaced = usize::from(dice.chance(0.5) && motifs.get(place).is_some_and(|old| old.idea != idea));
        motifs.splice(place..place + replaced, [motif]);
        self.rebuild(script, scene, motifs, road);
        true
    }

    fn change_group(&self, script: &mut Script, scene: usize, dice: &mut Dice) {
        let (mut motifs, road) = (script.scenes[scene].group.motifs.clone(), script.scenes[scene].group.road);
        let (place, is_a_boss) = (dice.index(motifs.len()), scene >= self.acts());
        let (Some(&old), Some(idea)) = (motifs.get(place), self.idea_for(self.scenes(), dice)) else { return };
        let (motif, genes) = (&mut motifs[place], old.genes);
        match CHANGES[dice.weighted(&CHANGES.map(|change| change.1))].0 {
            GroupMutation::Heat => motif.genes.heat = other(genes.heat, 0..=self.hottest(scene), dice),
            GroupMutation::Details => motif.seed = seed(dice),
            GroupMutation::Stage if is_a_boss && self.stamina.is_some() => return,
            GroupMutation::Stage => motif.genes.stage = other(genes.stage, 0..=SegmentGenes::LAST_STAGE, dice),
            _ if is_a_boss => motifs = self.draft_group(scene, dice).motifs,
            GroupMutation::Lean => motif.genes.lean = other(genes.lean, -1..=1, dice),
            GroupMutation::Timing => (motif.genes.is_quick, motif.genes.lag) = (!genes.is_quick, dice.range(0..=3)),
            GroupMutation::Idea => (motif.idea, motif.partner) = (idea, old.partner.filter(|&partner| partner != idea)),
            GroupMutation::Partner if old.partner.is_some() && dice.chance(0.5) => motif.partner = None,
            GroupMutation::Partner => motif.partner = self.partner_for(old.idea, dice),
            GroupMutation::Net => {
                motif.is_netted =
                    !old.is_netted && matches!(old.idea, Idea::Device(kind) if kind.role() == DeviceRole::Carrier)
            }
            GroupMutation::Remove if motifs.len() > 1 => _ = motifs.remove(place),
            GroupMutation::Order if motifs.len() > 1 => motifs.rotate_left(1),
            GroupMutation::Add | GroupMutation::Remove | GroupMutation::Order => {
                let idea = if dice.chance(0.5) { old.idea } else { idea };
                motifs.insert(dice.index(motifs.len() + 1), self.motif(idea, scene, dice));
            }
        }
        self.rebuild(script, scene, motifs, road);
    }
}

/// A step away from a value, which turns back at the ends of its range.
fn other(value: i32, range: std::ops::RangeInclusive<i32>, dice: &mut Dice) -> i32 {
    let step = dice.nudge(0, 1.0, -2..=2);
    [value + step, value - step].into_iter().find(|next| range.contains(next)).unwrap_or(value)
}

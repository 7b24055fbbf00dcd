//! Easing any platformer level. Whatever the player failed at is made gentler first; evolution then eases the rest, if
//! that is asked for.
//!
//! `blame` finds the cause of a failure, and `spot` helps there, with new `ground` and `aids`, or at the route's
//! `demands`. `reliefs` are the small
//! changes that evolution picks from elsewhere. `proving` holds the result to what the level allowed before.

mod aids;
mod blame;
mod climb;
mod creatures;
mod demands;
mod devices;
mod gap;
mod ground;
mod help;
mod proving;
mod reliefs;
mod spot;

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use upbeat_evolve::{
    Cancelled, Difficulty, EasingHistory, EasingRequest, FunModel, Progress, Relief, Relievable, Remainder,
    RhythmGroup, Target,
};

use self::blame::BlameFinder;
use self::ground::{FloorMaterial, spoils_a_device};
use self::help::Help;
use self::proving::Prover;
use self::reliefs::ReliefEdit;
use self::spot::Spots;
use crate::survey_cache::SurveyCache;
use crate::{Level, ProvenLevel, Route, Setback, Survey, mend};

/// One easing for a player changes at most one column in this many, unless the spots alone need more.
const COLUMNS_FOR_A_CHANGE: usize = 10;

/// A level, and how it has been eased so far. Serialised, it keeps all but its account of the last easing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Easing {
    original: Level,
    /// With all the help so far, and every relief that the lineage has granted.
    current: Level,
    /// Those of the original. They stay the frame for judging, or one group cut in two would pass for two easy ones.
    groups: Vec<RhythmGroup>,
    /// How many places the route of the original cannot get past; it may know fewer tricks than the solver.
    dead_ends: usize,
    reliefs: Vec<Relief>,
    changes: Vec<ReliefEdit>,
    history: EasingHistory,
    spots: Spots,
    /// What the last easing did at its spots.
    #[serde(skip)]
    helps: Vec<Help>,
    /// That of a version like the current one, which makes the surveys of others quicker.
    #[serde(skip)]
    survey_cache: OnceLock<SurveyCache>,
    /// That of the original, along which the groups lie.
    #[serde(skip)]
    route: OnceLock<Arc<Route>>,
}

impl Easing {
    /// Finds what could be eased in a level whose groups are judged by this model and target.
    pub fn new(level: &Level, model: &FunModel, target: &Target) -> Self {
        let survey_cache = SurveyCache::new(level, &[]);
        let survey = Survey::on(level, survey_cache.clone());
        let (reliefs, changes) = reliefs::on_offer(level, &survey).into_iter().unzip();
        Self {
            original: level.clone(),
            current: level.clone(),
            groups: survey.groups(model, target),
            dead_ends: survey.dead_ends().len(),
            reliefs,
            changes,
            history: EasingHistory::default(),
            spots: Spots::default(),
            helps: Vec::new(),
            route: survey_cache.route.clone().into(),
            survey_cache: survey_cache.into(),
        }
    }

    /// The level as it was before any easing.
    pub fn original(&self) -> &Level {
        &self.original
    }

    /// Eases it further, and proves the result from the start and from each checkpoint. None if no easier version can
    /// be won. Where the failures can have no help, only the rest is eased.
    pub fn ease(
        &mut self,
        request: &EasingRequest<Setback>,
        progress: &Progress,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        let earlier = self.clone();
        let mut prover = Prover::new(&earlier.current, progress);
        let mut first_tried = None;
        for mut next in earlier.helped(&request.failures) {
            let mut remainder = Remainder::default();
            if request.failures.is_empty() {
                next.helps.extend(climb::bridge_dead_ends(&mut next.current).then_some(Help::Foothold));
            } else if request.m.is_some() {
                remainder = next.remainder_since(&earlier);
            }
            let versions = next.evolved(request, &remainder, progress)?;
            first_tried = first_tried.or_else(|| versions.first().cloned());
            if let Some(proven) = self.take_first_proven(versions, &mut prover)? {
                return Ok(Some(proven));
            } else if prover.finds_no_win()? {
                break;
            }
        }
        let (Some(mut next), true) = (first_tried, prover.finds_no_win()?) else { return Ok(None) };
        let Some(mended) = mend(&next.current, progress)? else { return Ok(None) };
        next.helps.push(Help::Mended);
        *self = Self { current: mended.proven.level().clone(), ..next };
        Ok(Some(mended.proven))
    }

    /// Eases a level that has just been [mended](mend) towards an M, as far as it can be while the two together change
    /// at most one column in ten of the level as it was.
    pub fn ease_mended(
        &mut self,
        unmended: &Level,
        m: Difficulty,
        progress: &Progress,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        let remainder = Remainder { allowance: Some(self.allowance_since(unmended)), ..Remainder::default() };
        let (versions, before) = (self.evolved(&EasingRequest::whole(m), &remainder, progress)?, self.current.clone());
        self.take_first_proven(versions, &mut Prover::new(&before, progress))
    }

    /// What the last easing did for a player, in their words: for the latest failure first.
    pub fn account(&self) -> Vec<&'static str> {
        self.helps.iter().map(|help| help.words()).collect()
    }

    /// If the last easing took something away: what a player is to be offered, since it is theirs to choose.
    pub fn offer(&self) -> Option<&'static str> {
        self.helps.iter().find_map(|help| help.offer())
    }

    /// This with each step of help that could be taken at some setbacks, the most sparing first; and last with none.
    fn helped<'a>(&'a self, setbacks: &[Setback]) -> impl Iterator<Item = Self> + use<'a> {
        let finder = BlameFinder::new(&self.current);
        let blamed: Vec<_> = setbacks.iter().map(|&setback| (setback, finder.culprits(setback))).collect();
        let strengths = self.spots.strengths(finder.route(), setbacks).iter();
        let steps =
            strengths.flat_map(|&strength| [FloorMaterial::Ground, FloorMaterial::Ledges].map(|it| (strength, it)));
        let take = move |step| {
            let mut next = self.clone();
            next.helps = next.spots.help((&finder, &mut next.current), &blamed, step);
            (!next.helps.is_empty() && next.current != self.current).then_some(next)
        };
        steps.filter_map(take).chain(std::iter::once_with(|| Self { helps: Vec::new(), ..self.clone() }))
    }

    /// This with the reliefs of each of evolution's best few candidates; and last with no more, if that is any use.
    fn evolved(
        &self,
        request: &EasingRequest<Setback>,
        remainder: &Remainder,
        progress: &Progress,
    ) -> Result<Vec<Self>, Cancelled> {
        let lineages = self.history.evolve(
            self,
            &request.map(|&setback| self.route().place_of(setback) as usize),
            remainder,
            progress,
        )?;
        let version = |history: EasingHistory| {
            let current = self.with(history.granted());
            let is_told = !self.helps.is_empty() && !request.failures.is_empty() && current != self.current;
            let helps = self.helps.iter().copied().chain(is_told.then_some(Help::RestSoftened)).collect();
            Self { history, current, helps, ..self.clone() }
        };
        let stands_alone = !self.helps.is_empty() || !request.failures.is_empty();
        Ok(lineages.into_iter().map(version).chain(stands_alone.then(|| self.clone())).collect())
    }

    fn take_first_proven(
        &mut self,
        versions: Vec<Self>,
        prover: &mut Prover,
    ) -> Result<Option<ProvenLevel>, Cancelled> {
        for version in versions {
            if let Some(proven) = prover.prove(version.current.clone())? {
                *self = version;
                return Ok(Some(proven));
            }
        }
        Ok(None)
    }

    /// What is left for evolution, after the help that has been given since an earlier moment.
    fn remainder_since(&self, earlier: &Self) -> Remainder {
        let mut remainder = Remainder {
            before: earlier.challenge_of(&earlier.survey(&earlier.current)),
            withheld: Vec::new(),
            allowance: Some(self.allowance_since(&earlier.current)),
        };
        let open: Vec<_> = (0..self.changes.len()).filter(|&index| !self.is_granted(index)).collect();
        for alike in open.chunk_by(|&a, &b| self.changes[a] == self.changes[b]) {
            let times = self.changes[alike[0]].times_left(&earlier.current, &self.current);
            remainder.withheld.extend(alike.iter().skip(times));
        }
        remainder
    }

    /// The columns that may still change.
    fn allowance_since(&self, earlier: &Level) -> usize {
        (self.route().length() as usize / COLUMNS_FOR_A_CHANGE).saturating_sub(columns_changed(earlier, &self.current))
    }

    fn is_granted(&self, relief: usize) -> bool {
        self.history.granted().binary_search(&relief).is_ok()
    }

    /// The level with those of these reliefs that it does not have yet.
    fn with(&self, chosen: &[usize]) -> Level {
        let mut level = self.current.clone();
        for &index in chosen.iter().filter(|&&index| !self.is_granted(index)) {
            self.changes[index].apply(&mut level);
        }
        level
    }

    fn route(&self) -> &Route {
        self.route.get_or_init(|| Arc::new(Route::of(&self.original)))
    }

    fn survey(&self, version: &Level) -> Survey {
        let like_it = self.survey_cache.get_or_init(|| SurveyCache::new(&self.current, &[]));
        Survey::on(version, SurveyCache::new(version, std::slice::from_ref(like_it)))
    }

    /// What each of the original's groups holds, in a version of the level.
    fn challenge_of(&self, survey: &Survey) -> Vec<f64> {
        let mut held = vec![0.0; self.groups.len()];
        for hazard in &survey.threats {
            if let Some(group) = self.group_of(self.route().place(hazard.at) as usize) {
                held[group] += hazard.challenge;
            }
        }
        held
    }
}

fn columns_changed(old: &Level, new: &Level) -> usize {
    (0..old.width()).filter(|&x| old.differs_at(new, x)).count()
}

impl Relievable for Easing {
    const REPLAYS: bool = true;
    const COST_OF_CHANGE: f64 = 0.01;

    fn reliefs(&self) -> &[Relief] {
        &self.reliefs
    }

    fn group_of(&self, place: usize) -> Option<usize> {
        Some(self.groups.partition_point(|group| group.end <= place as f64).min(self.groups.len().checked_sub(1)?))
    }

    fn measure(&self, chosen: &[usize]) -> Option<(Vec<f64>, usize)> {
        let level = self.with(chosen);
        let survey = self.survey(&level);
        (survey.dead_ends().len() <= self.dead_ends && !spoils_a_device(&self.current, &level))
            .then(|| (self.challenge_of(&survey), columns_changed(&self.current, &level)))
    }
}

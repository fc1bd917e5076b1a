//! `netposter batch`: many figures, each input read and laid out once.

mod ledger;
mod list;
mod shard;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use self::ledger::Ledger;
pub use self::shard::Shard;
use super::Outcome;
use super::arguments::{Batch, Input, Inputs, check_outputs};
use super::console::Console;
use super::render::RenderRequest;
use crate::base::log::{Log, Record};
use crate::pipeline::files::{folder_of, make_folder, real_path};
use crate::pipeline::hashes;
use crate::style::Auto;
use crate::style::settings::figure::{FigureKind, PanelSettings, WeightSettings};
use crate::style::settings::input::{FilterSettings, InputSettings};
use crate::style::settings::transform::{MeasureSettings, TransformSettings};
use crate::style::settings::{Ids, Positive};
use crate::transform::prepare;
use crate::{Error, Result};

struct Run<'a> {
    console: &'a Console,
    force: bool,
    ledger: Ledger,
    /// How each figure ended; none for one that was up to date.
    outcomes: Vec<Option<Outcome>>,
}

/// Something that figures share, with the warnings and decisions from making it.
type Shared<T> = (Result<T>, Record);

pub fn run(batch: &Batch, console: &Console) -> Result<Outcome> {
    let unreadable = |error: std::io::Error| Error::input(format!("cannot read the batch file: {error}"));
    let open = || {
        let text = std::fs::read_to_string(&batch.file).map_err(unreadable)?;
        // Every path in the file counts from its folder.
        std::env::set_current_dir(folder_of(&batch.file)).map_err(unreadable)?;
        list::parse(&text)
    };
    let listed = open().map_err(|error: Error| error.in_file(batch.file.display()))?;
    let file_name = batch.file.file_name().unwrap_or_default();
    let ledger = Ledger::open(&file_name.to_string_lossy(), batch.shard);
    let mut run = Run { console, force: batch.force, ledger, outcomes: Vec::new() };
    let own = batch.shard.map_or(0..listed.len(), |shard| shard.places(listed.len()));

    // No figure may replace what any figure reads.
    let read = listed.iter().flat_map(|figure| &figure.render).map(|render| &render.job.input);
    let mut protected: Vec<PathBuf> = read.flat_map(Input::files).cloned().collect();
    protected.push(file_name.into());
    let mut by_input = Vec::<Vec<(&str, RenderRequest)>>::new();
    let mut claimed = Vec::new();
    for (place, figure) in listed.iter().enumerate() {
        let request = figure.render.as_ref().map_err(Error::clone).and_then(|render| {
            for output in
                render.job.outputs.iter().chain(&render.report).filter(|output| !super::frames::is_pattern(output))
            {
                make_folder(output)?;
            }
            let request = RenderRequest::new(render)?;
            check_outputs(&request.outputs, &protected)?;
            claim(&mut claimed, &request.outputs)?;
            Ok(request)
        });
        match request {
            // Another shard's figure has claimed its outputs, so that no two shards write one file.
            _ if !own.contains(&place) => {}
            Err(error) => run.fail(&console.about(&figure.name), &error),
            Ok(request) => match by_input.iter_mut().find(|same| ReadKey::of(&same[0].1) == ReadKey::of(&request)) {
                Some(same) => same.push((&figure.name, request)),
                None => by_input.push(vec![(&figure.name, request)]),
            },
        }
    }
    for figures in &by_input {
        run.draw_all(figures);
    }
    Ok(run.close())
}

fn claim(claimed: &mut Vec<PathBuf>, outputs: &[PathBuf]) -> Result<()> {
    let real = |output: &PathBuf| real_path(output).unwrap_or_else(|| output.clone());
    if let Some(output) = outputs.iter().find(|output| claimed.contains(&real(output))) {
        return Err(Error::usage("an earlier figure already writes this output")
            .in_file(output.display())
            .with_hint("give each output its own name"));
    }
    claimed.extend(outputs.iter().map(real));
    Ok(())
}

/// Figures with equal keys share one reading of their input.
#[derive(PartialEq)]
struct ReadKey<'a> {
    paths: Vec<PathBuf>,
    diff: Option<&'a Path>,
    nodes: Option<&'a Path>,
    synonyms: Option<&'a Path>,
    settings: &'a InputSettings,
    lists: &'a Ids,
    max_edges: usize,
    /// `--link-by` reads words by these rules.
    topics: Option<&'a toml::Value>,
}

impl<'a> ReadKey<'a> {
    fn of(request: &'a RenderRequest) -> Self {
        let input = &request.render.job.input;
        let paths = input.input.iter().map(|path| path.canonicalize().unwrap_or_else(|_| path.clone())).collect();
        Self {
            paths,
            diff: input.diff.as_deref(),
            nodes: input.nodes.as_deref(),
            synonyms: input.synonyms.as_deref(),
            settings: &request.style.settings().input,
            lists: &request.style.settings().transform.co_occur,
            max_edges: request.style.settings().transform.max_edges,
            topics: request.style.document().get("topics"),
        }
    }
}

/// Figures of one input with equal keys share one prepared network.
#[derive(PartialEq)]
struct PrepareKey<'a> {
    filter: &'a FilterSettings,
    transform: &'a TransformSettings,
    measures: MeasureSettings,
    weight: &'a WeightSettings,
    /// A step may go by communities, which these decide.
    communities: (u64, Auto<Positive>),
    /// Ages turn `--as-of` from a filter into their reference date.
    shows_ages: bool,
    panels: &'a PanelSettings,
    /// Only a map keeps what a drawing hides.
    is_map: bool,
    /// A step may go by topics or by molecules.
    fields: [Option<&'a toml::Value>; 2],
    /// Not every figure can have panels.
    has_valid_panels: bool,
    reads_scores: bool,
    /// Layouts are remembered by the path they start from, whose content may change.
    start_hash: Option<String>,
}

impl<'a> PrepareKey<'a> {
    fn of(request: &'a RenderRequest) -> Self {
        let settings = request.style.settings();
        Self {
            filter: &settings.filter,
            transform: &settings.transform,
            measures: settings.measures,
            weight: &settings.weight,
            communities: (settings.seed, settings.communities.resolution),
            shows_ages: settings.shows_ages(),
            panels: &settings.panels,
            is_map: settings.figure == FigureKind::Map,
            fields: ["topics", "molecules"].map(|table| request.style.document().get(table)),
            has_valid_panels: settings.figure.can_have_panels()
                || settings.panels.by.0.is_none() && request.render.job.input.input.len() == 1,
            reads_scores: settings.figure == FigureKind::Molecules,
            start_hash: settings.start_from.0.as_deref().and_then(|start| hashes::of_file(start).ok()?),
        }
    }
}

fn shared<T>(log: &Log, work: impl FnOnce(&Log) -> Result<T>) -> Shared<T> {
    let branch = log.branch();
    let made = work(&branch);
    let record = branch.record();
    for &(stage, took) in &record.timings {
        log.add_time(stage, took);
    }
    (made, record)
}

fn taken<'a, T>((made, record): &'a Shared<T>, log: &Log) -> Result<&'a T> {
    log.absorb(record);
    made.as_ref().map_err(Error::clone)
}

impl Run<'_> {
    /// Draws those of one input's figures that are not up to date. The input is read when the first needs it.
    fn draw_all(&mut self, figures: &[(&str, RenderRequest)]) {
        let input_hash = figures.first().and_then(|(_, request)| ledger::hash_of(&request.render.job.input));
        let inputs: OnceCell<Shared<Inputs>> = OnceCell::new();
        let mut preparations = Vec::new();
        for (name, request) in figures {
            let console = self.console.about(name);
            let stamp = ledger::stamp(request, input_hash.as_deref(), console.is_strict());
            if !self.force && stamp.as_ref().is_some_and(|stamp| self.ledger.is_up_to_date(&request.outputs, stamp)) {
                console.note(&format!("Skipped {name}: it is up to date"));
                self.outcomes.push(None);
                continue;
            }
            let log = console.log();
            let drawn = request.open(&log, &console).and_then(|files| {
                let read = || shared(&log, |log| request.render.job.input.read(&request.style, log));
                let Inputs { networks, relation } = taken(inputs.get_or_init(read), &log)?;
                let wanted = PrepareKey::of(request);
                let place = preparations.iter().position(|(known, _)| *known == wanted).unwrap_or_else(|| {
                    preparations
                        .push((wanted, shared(&log, |log| prepare(networks, relation, request.style.settings(), log))));
                    preparations.len() - 1
                });
                let prepared = taken(&preparations[place].1, &log)?;
                if request.has_frames() {
                    return request.write_frames(prepared, &log, &console);
                }
                request.write(&request.build(prepared, &log, &console)?, files, &console)
            });
            match console.warn_on_failure(&log, drawn) {
                Err(error) => self.fail(&console, &error),
                Ok(outcome) => {
                    // A figure that failed its check must fail again next time.
                    if outcome == Outcome::Success
                        && let Some(stamp) = stamp
                        && let Err(error) = self.ledger.record(&request.outputs, &stamp)
                    {
                        console.note(&format!("{name} will be drawn again next time: {error}"));
                    }
                    self.outcomes.push(Some(outcome));
                }
            }
        }
    }

    fn fail(&mut self, console: &Console, error: &Error) {
        console.error(&error.to_string(), error.hint());
        self.outcomes.push(Some(Outcome::of(error)));
    }

    fn close(self) -> Outcome {
        let count = |outcome: Option<Outcome>| self.outcomes.iter().filter(|&&other| other == outcome).count();
        let made = count(Some(Outcome::Success));
        let skipped = count(None);
        let failed = self.outcomes.len() - made - skipped;
        self.console.summary(&format!("Figures: {made} made, {skipped} up to date, {failed} failed,"));
        self.outcomes.into_iter().flatten().max().unwrap_or(Outcome::Success)
    }
}

//! What a row measures with: races in alternating rounds, and a place for other figures.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;

use crate::corpus::{Corpus, Input};
use crate::figure::{Figure, MEAN, Ratio};

/// A race over bytes has as many rounds as fit in this time, within the bounds of [`ROUNDS`].
const RACE_TIME: Duration = Duration::from_millis(1500);
const ROUNDS: RangeInclusive<usize> = 7..=31;

/// What the user wants measured.
#[derive(clap::Args)]
pub struct Selection {
    /// Only the inputs whose names start with one of these
    #[arg(short, long = "input", value_name = "NAMES", value_delimiter = ',')]
    inputs: Vec<String>,

    /// Only these contenders, and the baseline
    #[arg(short, long = "contender", value_name = "NAMES", value_delimiter = ',')]
    contenders: Vec<String>,

    /// Lex this .c, .h, .rs, .json, .sql or .py file, not the pinned inputs; may be repeated
    #[arg(short, long = "file", value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How many rounds a race has [default: 31, or fewer for slow work]
    #[arg(short, long)]
    rounds: Option<NonZeroUsize>,

    /// Count only this thread's time on a processor: steadier on a busy machine, but wrong for
    /// rows that start threads or programs
    #[arg(long)]
    cpu_time: bool,
}

/// What one run of a contender does.
#[derive(Clone, Copy)]
pub enum Work {
    /// Reads this many bytes. It is reported as a speed.
    Bytes(usize),
    /// Something else, reported as a time.
    Job { rounds: usize },
}

/// One side in a race.
pub struct Contender<'a> {
    name: String,
    /// Does the work once. It gives the time taken if it has a clock of its own.
    run: Box<dyn FnMut() -> Result<Option<Duration>> + 'a>,
}

impl<'a> Contender<'a> {
    /// A contender that is timed on `run`, whose result the optimiser must compute.
    pub fn new<T>(name: &str, mut run: impl FnMut() -> Result<T> + 'a) -> Self {
        Self {
            name: name.to_owned(),
            run: Box::new(move || black_box(run()).map(|_| None)),
        }
    }

    /// A contender whose `run` tells how long the part of it that counts has taken.
    pub fn self_timed(name: &str, mut run: impl FnMut() -> Result<Duration> + 'a) -> Self {
        Self {
            name: name.to_owned(),
            run: Box::new(move || run().map(Some)),
        }
    }

    fn seconds(&mut self, cpu_time: bool) -> Result<f64> {
        let (wall, cpu) = (Instant::now(), ThreadTime::now());
        let own = (self.run)()?;
        let taken = if cpu_time {
            cpu.elapsed()
        } else {
            wall.elapsed()
        };

        Ok(own.unwrap_or(taken).as_secs_f64())
    }
}

/// Takes and keeps the figures.
pub struct Bench {
    selection: Selection,
    row: &'static str,
    figures: Vec<Figure>,
}

impl Bench {
    pub fn new(selection: Selection) -> Self {
        Self {
            selection,
            row: "",
            figures: Vec::new(),
        }
    }

    /// Files the figures that follow under `row`.
    pub fn start_row(&mut self, row: &'static str) {
        self.row = row;
    }

    /// All figures, in the order they were taken.
    pub fn finish(self) -> Result<Vec<Figure>> {
        ensure!(
            !self.figures.is_empty(),
            "no input of these rows is selected"
        );

        Ok(self.figures)
    }

    /// Whether to measure on the input `name`, which is one of the benchmark's own.
    pub fn wants_input(&self, name: &str) -> bool {
        let Selection { inputs, files, .. } = &self.selection;

        files.is_empty()
            && (inputs.is_empty() || inputs.iter().any(|start| name.starts_with(start)))
    }

    /// Whether to measure the contender `name`.
    pub fn wants_contender(&self, name: &str) -> bool {
        let contenders = &self.selection.contenders;

        contenders.is_empty() || contenders.iter().any(|wanted| wanted == name)
    }

    /// Those of `corpora` that are selected, or the user's own files in their place.
    pub fn inputs(&self, corpora: &[Corpus]) -> Result<Vec<Input>> {
        let files = self.selection.files.iter().map(|path| Input::read(path));

        self.pinned_inputs(corpora)?
            .into_iter()
            .map(Ok)
            .chain(files)
            .collect()
    }

    /// Those of `corpora` that are selected, for a row that cannot take the user's files.
    pub fn pinned_inputs<L: Copy>(&self, corpora: &[Corpus<L>]) -> Result<Vec<Input<L>>> {
        let wanted = corpora
            .iter()
            .filter(|corpus| self.wants_input(corpus.name));

        wanted.map(Corpus::load).collect()
    }

    /// As [`Self::inputs`], less those in a language that needs callbacks.
    pub fn plain_inputs(&self, corpora: &[Corpus]) -> Result<Vec<Input>> {
        let mut inputs = self.inputs(corpora)?;
        inputs.retain(|input| input.language.has_plain_rules());

        Ok(inputs)
    }

    /// Races the first contender, which is the baseline, and those others that are selected.
    pub fn race(&mut self, input: &str, work: Work, mut contenders: Vec<Contender>) -> Result<()> {
        let baseline = contenders[0].name.clone();
        contenders.retain(|one| one.name == baseline || self.wants_contender(&one.name));

        self.race_all(input, work, contenders)
    }

    /// Times all the contenders in turn, round after round. The first is the baseline.
    pub fn race_all(
        &mut self,
        input: &str,
        work: Work,
        mut contenders: Vec<Contender>,
    ) -> Result<()> {
        let baseline = contenders[0].name.clone();
        let rounds = match (self.selection.rounds, work) {
            (Some(rounds), _) => rounds.get()..=rounds.get(),
            (None, Work::Bytes(_)) => ROUNDS,
            (None, Work::Job { rounds }) => rounds..=rounds,
        };
        let times = take_turns(&mut contenders, rounds, self.selection.cpu_time)?;

        for (contender, seconds) in contenders.into_iter().zip(&times) {
            let ratios = times[0].iter().zip(seconds).map(|(base, own)| base / own);
            let [low, median, high] = quartiles(ratios.collect());
            let [_, seconds, _] = quartiles(seconds.clone());

            let (value, unit) = match work {
                Work::Bytes(bytes) => (bytes as f64 / seconds / 1e6, "MB/s"),
                Work::Job { .. } if times[0][0] < 1e-3 => (seconds * 1e6, "µs"),
                Work::Job { .. } => (seconds * 1e3, "ms"),
            };

            let baseline = baseline.clone();
            let ratio = Some(Ratio {
                baseline,
                low,
                median,
                high,
            });
            let figure = self.figure(input, &contender.name, value, unit);
            self.keep(Figure { ratio, ..figure });
        }

        Ok(())
    }

    /// Reports each contender's geometric mean over `inputs`, if this row has raced on them all.
    pub fn report_mean(&mut self, inputs: &[&str]) {
        let is_counted =
            |figure: &&Figure| figure.row == self.row && inputs.contains(&&*figure.input);
        let counted = Vec::from_iter(self.figures.iter().filter(is_counted));
        let name = format!("{MEAN} of {}", inputs.join(", "));

        let means = counted
            .iter()
            .filter(|first| first.input == inputs[0])
            .filter_map(|first| {
                let own = Vec::from_iter(
                    counted
                        .iter()
                        .filter(|figure| figure.contender == first.contender),
                );
                let mean = |value: fn(&Figure) -> Option<f64>| {
                    let logarithms: Option<f64> =
                        own.iter().map(|figure| Some(value(figure)?.ln())).sum();
                    Some((logarithms? / own.len() as f64).exp())
                };

                let ratio = Some(Ratio {
                    baseline: first.ratio.as_ref()?.baseline.clone(),
                    low: mean(|figure| Some(figure.ratio.as_ref()?.low))?,
                    median: mean(|figure| Some(figure.ratio.as_ref()?.median))?,
                    high: mean(|figure| Some(figure.ratio.as_ref()?.high))?,
                });
                let value = mean(|figure| Some(figure.value))?;
                let figure = self.figure(&name, &first.contender, value, &first.unit);

                (own.len() == inputs.len()).then_some(Figure { ratio, ..figure })
            });

        for mean in Vec::from_iter(means) {
            self.keep(mean);
        }
    }

    /// Reports a figure that comes from no race, such as a size.
    pub fn report(&mut self, input: &str, contender: &str, value: f64, unit: &str) {
        self.keep(self.figure(input, contender, value, unit));
    }

    fn figure(&self, input: &str, contender: &str, value: f64, unit: &str) -> Figure {
        Figure {
            row: self.row.to_owned(),
            input: input.to_owned(),
            contender: contender.to_owned(),
            value,
            unit: unit.to_owned(),
            ratio: None,
        }
    }

    fn keep(&mut self, figure: Figure) {
        figure.print(self.figures.last());
        self.figures.push(figure);
    }
}

/// Each contender's time in each round, after one round to warm up.
fn take_turns(
    contenders: &mut [Contender],
    rounds: RangeInclusive<usize>,
    cpu_time: bool,
) -> Result<Vec<Vec<f64>>> {
    let mut times = vec![Vec::new(); contenders.len()];
    let mut order = Vec::from_iter(0..contenders.len());
    let mut random = fastrand::Rng::with_seed(1);

    for contender in contenders.iter_mut() {
        contender.seconds(cpu_time)?;
    }

    let start = Instant::now();

    for round in 0..*rounds.end() {
        if round >= *rounds.start() && start.elapsed() > RACE_TIME {
            break;
        }

        // The order is shuffled so that a contender does not always find the caches as the same
        // rival left them.
        random.shuffle(&mut order);

        for &index in &order {
            times[index].push(contenders[index].seconds(cpu_time)?);
        }
    }

    Ok(times)
}

fn quartiles(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);

    [1, 2, 3].map(|quarter| values[values.len() * quarter / 4])
}

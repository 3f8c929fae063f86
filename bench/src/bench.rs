//! What a row measures with: races in alternating rounds, and a place for other figures.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;

use crate::corpus::{Corpus, Input};
use crate::figure::{Figure, Ratio};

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
    run: Box<dyn FnMut() -> Result<()> + 'a>,
}

impl<'a> Contender<'a> {
    /// A contender that is timed on `run`, whose result the optimiser must compute.
    pub fn new<T>(name: &str, mut run: impl FnMut() -> Result<T> + 'a) -> Self {
        Self {
            name: name.to_owned(),
            run: Box::new(move || black_box(run()).map(drop)),
        }
    }

    fn seconds(&mut self, cpu_time: bool) -> Result<f64> {
        let (wall, cpu) = (Instant::now(), ThreadTime::now());
        (self.run)()?;

        Ok(if cpu_time {
            cpu.elapsed()
        } else {
            wall.elapsed()
        }
        .as_secs_f64())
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
        let pinned = corpora
            .iter()
            .filter(|corpus| self.wants_input(corpus.name));
        let files = self.selection.files.iter().map(|path| Input::read(path));

        pinned.map(Corpus::load).chain(files).collect()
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
            (Some(rounds), _) => rounds.get(),
            (None, Work::Bytes(_)) => 31,
            (None, Work::Job { rounds }) => rounds,
        };
        let times = take_turns(&mut contenders, rounds, self.selection.cpu_time)?;

        for (contender, seconds) in contenders.into_iter().zip(&times) {
            let ratios = times[0].iter().zip(seconds).map(|(base, own)| base / own);
            let [low, median, high] = quartiles(ratios.collect());
            let [_, seconds, _] = quartiles(seconds.clone());

            let (value, unit) = match work {
                Work::Bytes(bytes) => (bytes as f64 / seconds / 1e6, "MB/s"),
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
    rounds: usize,
    cpu_time: bool,
) -> Result<Vec<Vec<f64>>> {
    let mut times = vec![Vec::new(); contenders.len()];
    let mut order = Vec::from_iter(0..contenders.len());
    let mut random = fastrand::Rng::with_seed(1);

    for contender in contenders.iter_mut() {
        contender.seconds(cpu_time)?;
    }

    for _ in 0..rounds {
        // In a fixed order, each would always find the caches as the same rival left them.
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

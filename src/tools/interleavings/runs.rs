//! One run of the program, under prelude/tools/interleavings/runs.scm.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;
use std::time::Duration;

use crate::diagnostics::Cause;
use crate::host::operating_system::OperatingSystem;
use crate::host::program::Program;
use crate::interpreter::{Pictures, Settings, Snapshot, Warnings};
use crate::kernel::Value;
use crate::kernel::system::{Instant, System};
use crate::{Error, ErrorKind, Interpreter, Level};

const TOOL_FILES: [&str; 7] = [
    "tools/interleavings/memory.scm",
    "tools/interleavings/moments.scm",
    "tools/interleavings/watching.scm",
    "tools/interleavings/search.scm",
    "tools/interleavings/endings.scm",
    "tools/interleavings/words.scm",
    "tools/interleavings/runs.scm",
];

/// Starting, and the tool's own work around a run, may take this long, whatever the run's limit.
const TIME_FOR_TOOL: Duration = Duration::from_secs(10);

/// Every outcome's output is kept, so that of one run must be small.
pub const MOST_OUTPUT: usize = 100_000;

/// One way for one call of `parallel-execute` to end.
#[derive(Clone)]
pub struct Branch {
    /// Only runs.scm can read it.
    plan: String,
    pub schedule: Vec<String>,
    pub variables: Vec<(String, String)>,
}

/// How far a run got.
#[derive(Clone, Copy)]
pub enum Stage {
    /// It followed its plans, and came to no other call of `parallel-execute`.
    Ran,
    Deadlock,
    Searching,
    Searched,
}

pub struct Run {
    /// `None` if it was too long to keep.
    pub output: Option<String>,
    pub error: Option<Error>,
    pub is_out_of_time: bool,
    pub findings: Findings,
}

/// What runs.scm has to say after a run.
pub struct Findings {
    pub stage: Stage,
    /// What stopped a search: `states`, `endings` or `time`.
    pub limit: Option<String>,
    pub unrepeatable_calls: Vec<String>,
    pub has_own_parallel_execute: bool,
    pub has_racy_test_and_set: bool,
    pub branches: Vec<Branch>,
}

#[derive(Clone, Default)]
struct Output(Rc<RefCell<Vec<u8>>>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut kept = self.0.borrow_mut();
        if kept.len() > MOST_OUTPUT {
            return Err(io::Error::other("the output is too long to keep"));
        }
        kept.write(&bytes[..bytes.len().min(MOST_OUTPUT)])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Output {
    fn text(&self) -> Option<String> {
        let kept = self.0.borrow();
        (kept.len() <= MOST_OUTPUT).then(|| String::from_utf8_lossy(&kept).into_owned())
    }

    fn system(&self) -> Box<dyn System> {
        Box::new(OperatingSystem::new(Some(Box::new(io::empty())), Some(Box::new(self.clone()))))
    }
}

pub struct Runner {
    interpreter: Interpreter,
    snapshot: Snapshot,
    name: String,
    text: String,
    most_states: usize,
    most_endings: usize,
}

impl Runner {
    pub fn start(
        program: &Program,
        mut settings: Settings,
        most_states: usize,
        most_endings: usize,
    ) -> Result<Self, Error> {
        settings.level = Level::Metacircular;
        settings.language = None;
        settings.evaluator = None;
        settings.collapse = false;
        settings.timeout = Some(TIME_FOR_TOOL);
        settings.sandbox.get_or_insert_default();
        settings.pictures = Pictures::summarised();
        let mut interpreter = Interpreter::start(settings, Output::default().system())?;
        let text = interpreter.read_program(program)?;
        interpreter
            .load_tool(&TOOL_FILES, &["usual-environments?", "start-run!", "run-findings"])?;
        if !interpreter.call("usual-environments?", &[])?.is_true() {
            let message = "interleavings needs frames as Ouro's own environments.scm has them";
            return Err(Error::wrong_call(message).with_help("leave that file unedited"));
        }
        let snapshot = interpreter.snapshot();
        Ok(Self { interpreter, snapshot, name: program.name(), text, most_states, most_endings })
    }

    /// Runs the program from its start, with a branch for each of its first calls.
    pub fn run(&mut self, path: &[Branch], time_left: Duration) -> Result<Run, Error> {
        let output = Output::default();
        self.interpreter.restore(&self.snapshot, output.system());
        self.allow(TIME_FOR_TOOL);
        self.prepare(path, time_left)?;
        self.allow(time_left);
        let started = Instant::now();
        let result = self.interpreter.open(&self.name, &self.text, true);
        let result = result.and_then(|()| self.interpreter.run_rest());
        let error = match self.interpreter.finish(result) {
            Err(error) if error.cause() == Cause::Interrupted => return Err(error),
            result => result.err().filter(|error| error.kind() != ErrorKind::Exit(0)),
        };
        let is_limit = error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Limit);
        let is_out_of_time = is_limit && started.elapsed() >= time_left;
        // Every other run would give the same warnings.
        self.interpreter.settings.warnings = Warnings::hidden();
        self.allow(TIME_FOR_TOOL);
        let answer = self.interpreter.call("run-findings", &[])?;
        let malformed = || Error::new(ErrorKind::Program, "the search's findings are malformed");
        let findings = self.read_findings(answer).ok_or_else(malformed)?;
        Ok(Run { output: output.text(), error, is_out_of_time, findings })
    }

    fn allow(&mut self, time: Duration) {
        self.interpreter.settings.timeout = Some(time);
        self.interpreter.restart_clock();
    }

    fn prepare(&mut self, path: &[Branch], time_left: Duration) -> Result<(), Error> {
        let heap = &mut self.interpreter.machine.runtime.heap;
        let plans: Vec<_> = path.iter().map(|branch| heap.string(&branch.plan)).collect();
        // The rest of the time is for the runs that the search will call for.
        let search_time = (time_left / 2).as_millis().min(u32::MAX.into()) as usize;
        let arguments = [
            heap.list(&plans),
            Value::count(self.most_states),
            Value::count(self.most_endings),
            Value::count(search_time),
        ];
        self.interpreter.call("start-run!", &arguments).map(drop)
    }

    fn read_findings(&self, answer: Value) -> Option<Findings> {
        let heap = &self.interpreter.machine.runtime.heap;
        let [stage, limit, unrepeatable, own_parallel_execute, racy_test_and_set, branches] =
            heap.items(answer)?.try_into().ok()?;
        let branches = heap.items(branches)?.into_iter().map(|branch| self.read_branch(branch));
        Some(Findings {
            stage: match heap.text(stage)?.as_str() {
                "deadlock" => Stage::Deadlock,
                "searching" => Stage::Searching,
                "searched" => Stage::Searched,
                _ => Stage::Ran,
            },
            limit: heap.text(limit),
            unrepeatable_calls: self.interpreter.texts(unrepeatable),
            has_own_parallel_execute: own_parallel_execute.is_true(),
            has_racy_test_and_set: racy_test_and_set.is_true(),
            branches: branches.collect::<Option<_>>()?,
        })
    }

    fn read_branch(&self, branch: Value) -> Option<Branch> {
        let heap = &self.interpreter.machine.runtime.heap;
        let [plan, schedule, variables] = heap.items(branch)?.try_into().ok()?;
        let variable = |pair| <[String; 2]>::try_from(self.interpreter.texts(pair)).ok();
        let variables = heap.items(variables)?.into_iter().filter_map(variable);
        Some(Branch {
            plan: heap.text(plan)?,
            schedule: self.interpreter.texts(schedule),
            variables: variables.map(Into::into).collect(),
        })
    }
}

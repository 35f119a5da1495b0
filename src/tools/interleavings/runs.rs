//! One run of the program, under prelude/tools/interleavings/runs.scm.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;
use std::time::Duration;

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

/// Every outcome's output is kept, so that of one run must be small.
const MOST_OUTPUT: usize = 256 << 10;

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

pub struct Findings {
    pub stage: Stage,
    pub output: String,
    pub error: Option<Error>,
    pub is_out_of_time: bool,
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
        if kept.len() + bytes.len() > MOST_OUTPUT {
            return Err(io::Error::other("one order's output may be 256 kB at most"));
        }
        kept.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Output {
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
        settings.timeout = None;
        settings.sandbox.get_or_insert_default();
        settings.pictures = Pictures::summarised();
        let mut interpreter = Interpreter::start(settings, Output::default().system())?;
        let text = interpreter.read_program(program)?;
        interpreter.load_tool(&TOOL_FILES, &["start-run!", "run-findings"])?;
        let snapshot = interpreter.snapshot();
        Ok(Self { interpreter, snapshot, name: program.name(), text, most_states, most_endings })
    }

    /// Runs the program from its start, with a branch for each of its first calls.
    pub fn run(&mut self, path: &[Branch], time_left: Duration) -> Result<Findings, Error> {
        let output = Output::default();
        self.interpreter.restore(&self.snapshot, output.system());
        self.prepare(path, time_left)?;
        let started = Instant::now();
        let interpreter = &mut self.interpreter;
        interpreter.settings.timeout = Some(time_left);
        let result = interpreter.open(&self.name, &self.text, true);
        let result = result.and_then(|()| interpreter.run_rest());
        let error = interpreter.finish(result).err();
        let is_out_of_time = started.elapsed() >= time_left;
        // Every other run would give the same warnings.
        interpreter.settings.warnings = Warnings::hidden();
        interpreter.settings.timeout = None;
        interpreter.restart_clock();
        let answer = interpreter.call("run-findings", &[])?;
        let unreadable = || Error::new(ErrorKind::Program, "the search's findings are malformed");
        Ok(Findings {
            output: String::from_utf8_lossy(&output.0.borrow()).into_owned(),
            error: error.filter(|error| error.kind() != ErrorKind::Exit(0)),
            is_out_of_time,
            ..self.read_findings(answer).ok_or_else(unreadable)?
        })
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
            output: String::new(),
            error: None,
            is_out_of_time: false,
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

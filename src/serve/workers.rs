//! The threads that grade. There are more than cores, so a hard answer holds up only its own.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use tokio::sync::oneshot;

use crate::limits;

type Job = Box<dyn FnOnce() + Send>;

pub(super) struct Workers {
    queue: SyncSender<Job>,
    /// Each has one thread, so that a parallel step of one answer takes no other's.
    _pools: Vec<ThreadPool>,
}

impl Workers {
    pub(super) fn start() -> Result<Self, ThreadPoolBuildError> {
        let (queue, jobs) = sync_channel(limits::WAITING_GRADINGS);
        let jobs = Arc::new(Mutex::new(jobs));
        let worker = |_| {
            let pool =
                ThreadPoolBuilder::new().num_threads(1).stack_size(limits::STACK_BYTES).build()?;
            let jobs = jobs.clone();
            pool.spawn(move || work(&jobs));
            Ok(pool)
        };
        Ok(Self { queue, _pools: (0..limits::GRADINGS).map(worker).collect::<Result<_, _>>()? })
    }

    /// `None` if too many are waiting. Work whose result is no longer awaited is not begun.
    pub(super) fn submit<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Option<oneshot::Receiver<T>> {
        let (sender, result) = oneshot::channel();
        let job = move || {
            if !sender.is_closed() {
                drop(sender.send(work()));
            }
        };
        self.queue.try_send(Box::new(job)).ok().map(|()| result)
    }
}

fn work(jobs: &Mutex<Receiver<Job>>) {
    let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).recv();
    while let Ok(job) = next() {
        // A panic drops the job's sender, which tells the one who waits.
        drop(catch_unwind(AssertUnwindSafe(job)));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn a_stuck_job_holds_up_no_other_and_a_full_queue_refuses() {
        let workers = Workers::start().unwrap();
        let (begun, has_begun) = std::sync::mpsc::channel();
        let gate = Arc::new(Barrier::new(limits::GRADINGS + 1));
        let stuck = || {
            let (begun, gate) = (begun.clone(), gate.clone());
            let result = workers.submit(move || (begun.send(()), gate.wait())).unwrap();
            has_begun.recv().unwrap();
            result
        };
        let mut held = Vec::from_iter((1..limits::GRADINGS).map(|_| stuck()));
        assert!(workers.submit(|| panic!("a fault")).unwrap().blocking_recv().is_err());
        assert_eq!(workers.submit(|| 7).unwrap().blocking_recv(), Ok(7));

        held.push(stuck());
        let waiting = Vec::from_iter((0..).map_while(|number| workers.submit(move || number)));
        assert_eq!(waiting.len(), limits::WAITING_GRADINGS);
        gate.wait();
        assert!(waiting.into_iter().zip(0..).all(|(it, number)| it.blocking_recv() == Ok(number)));
    }
}

//! The practice server: the answer page, and the grading of one answer at a time.

mod connections;
mod routes;
mod workers;

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;

use crate::grade::practice::Practice;
use crate::report::page::Page;
use workers::Workers;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ServeError {
    #[error("cannot listen on {address}: {source}; choose another --port or --host")]
    Listen { address: SocketAddr, source: io::Error },
    #[error("cannot start the server's threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("cannot start the server: {0}")]
    Start(#[from] io::Error),
}

pub(crate) struct Server {
    pub(crate) address: SocketAddr,
    listener: TcpListener,
    router: axum::Router,
}

impl Server {
    pub(crate) fn bind(
        address: SocketAddr,
        practice: Practice,
        page: Page,
    ) -> Result<Self, ServeError> {
        let listener = connections::listen(address)
            .map_err(|source| ServeError::Listen { address, source })?;
        let router = routes::router(Arc::new(practice), page, Workers::start()?);
        Ok(Self { address: listener.local_addr()?, listener, router })
    }

    /// Returns only if it cannot start.
    pub(crate) fn run(self) -> ServeError {
        let serve = || {
            // One thread is enough for the network, as the workers do all that takes time.
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            runtime.block_on(connections::accept_forever(self.listener, self.router))
        };
        let Err(error) = serve();
        error.into()
    }
}

//! Connections: how many, and for how long. Each carries one request.

use std::convert::Infallible;
use std::io;
use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use socket2::{Domain, Socket, Type};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use super::routes::BUSY;
use crate::limits;

pub(super) const SENDING: Duration = Duration::from_secs(limits::SENDING_SECONDS);

/// The head, the body, the grading and the reply.
const LIFETIME: Duration =
    Duration::from_secs(3 * limits::SENDING_SECONDS + limits::GRADING_SECONDS);

/// How long the rest of a refused request is read. Closing on it would lose the refusal.
const LINGERING: Duration = Duration::from_secs(1);
const MOST_REFUSALS: usize = 400;
const HEAD_BYTES: usize = 64 << 10;

/// A whole class may connect in one instant, which the usual backlog would not hold.
pub(super) fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    // On Windows this would let two servers share a port.
    socket.set_reuse_address(cfg!(unix))?;
    socket.bind(&address.into())?;
    socket.listen(2 * limits::CONNECTIONS as i32)?;
    socket.set_nonblocking(true)?;
    Ok(socket.into())
}

pub(super) async fn accept_forever(
    listener: TcpListener,
    router: Router,
) -> io::Result<Infallible> {
    let listener = tokio::net::TcpListener::from_std(listener)?;
    let [served, refused] = [limits::CONNECTIONS, MOST_REFUSALS].map(Semaphore::new).map(Arc::new);
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Out of file descriptors, most likely; some will soon be free.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        if let Ok(permit) = served.clone().try_acquire_owned() {
            let router = router.clone();
            tokio::spawn(async move {
                timeout(LIFETIME, serve(stream, router)).await.unwrap_or(());
                drop(permit);
            });
        } else if let Ok(permit) = refused.clone().try_acquire_owned() {
            tokio::spawn(async move {
                refuse(stream).await;
                drop(permit);
            });
        }
    }
}

async fn serve(mut stream: TcpStream, router: Router) {
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(SENDING)
        .max_buf_size(HEAD_BYTES)
        .keep_alive(false)
        .serve_connection(TokioIo::new(&mut stream), TowerToHyperService::new(router));
    // A client that has gone cannot be told so.
    if connection.await.is_ok() {
        linger(stream).await;
    }
}

async fn refuse(mut stream: TcpStream) {
    let reply = format!(
        "HTTP/1.1 503 Service Unavailable\r\ncontent-type: text/plain; charset=utf-8\r\n\
         retry-after: 5\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{BUSY}",
        BUSY.len()
    );
    if stream.write_all(reply.as_bytes()).await.is_ok() && stream.shutdown().await.is_ok() {
        linger(stream).await;
    }
}

async fn linger(mut stream: TcpStream) {
    let mut ignored = [0; 4096];
    let drain = async { while stream.read(&mut ignored).await.is_ok_and(|count| count > 0) {} };
    timeout(LINGERING, drain).await.unwrap_or(());
}

use std::time::Duration;

use alloy::primitives::{Address, U256};
use axum::http::{HeaderMap, StatusCode, Uri};
use proofmark_chain::bindings::ProofRegistry;
use proofmark_chain::{BlockId, Call, ErrorKind, Key, LogRange, Rpc, RpcOptions, SendError};
use proofmark_devnet::AnvilOptions;
use proofmark_faults::{Fault, FaultProxy, Wording};
use serde_json::json;

use crate::stack::{Node, connect, key};

async fn serve(router: axum::Router) -> std::net::SocketAddr {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(axum::serve(listener, router).into_future());
    address
}

#[tokio::test]
async fn requests_fail_over_and_stay_with_the_endpoint_that_works() {
    let node = Node::start().await;
    let rpc = connect(&[format!("{}, {}", node.proxy.url(), node.process.ws_url())]).await;
    let pinned = rpc.pinned();
    node.proxy.always(Fault::Outage);
    for _ in 0..3 {
        assert_eq!(rpc.block_number().await.unwrap(), 0);
    }
    assert_eq!(node.proxy.calls("eth_blockNumber"), 1);
    assert_eq!(*pinned.block_number().await.unwrap_err().kind(), ErrorKind::Unavailable);
}

#[tokio::test]
async fn an_endpoint_of_another_chain_is_never_used_even_if_it_was_down_at_the_start() {
    let ours = Node::start().await;
    let other = Node::start_with(AnvilOptions { chain_id: Some(5), ..Default::default() }).await;
    let urls = [ours.proxy.url(), other.proxy.url()];
    assert_eq!(*Rpc::connect(&urls).await.unwrap_err().kind(), ErrorKind::WrongChain);

    other.proxy.always(Fault::Outage);
    let rpc = connect(&urls).await;
    other.proxy.clear();
    ours.proxy.always(Fault::Outage);
    assert!(rpc.block_number().await.unwrap_err().is_transient());
    assert_eq!(other.proxy.calls("eth_blockNumber"), 0);

    let refused = other.rpc.send_and_wait(&key(), Call::transfer(Address::ZERO, U256::ZERO)).await;
    assert!(matches!(refused, Err(SendError::Key(_))));
}

#[tokio::test]
async fn throttling_is_retried_and_an_oversized_range_is_not() {
    let node = Node::start().await;
    node.anvil.mine(20).await;
    let logs = async || node.rpc.logs(&[Address::ZERO], LogRange::Blocks { from: 1, to: 20 }).await;
    for _ in 0..4 {
        node.proxy.times(Fault::Throttle, 3);
        assert_eq!(logs().await.unwrap(), []);
    }
    let hints = [Some(5), Some(5), Some(5), Some(5), None, Some(20)];
    let kinds = hints.map(|hint| ErrorKind::RangeTooLarge { hint });
    for (wording, kind) in Wording::ALL.into_iter().zip(kinds.into_iter().chain([ErrorKind::Other]))
    {
        node.proxy.always(Fault::RangeLimit { blocks: 5, wording });
        let before = node.proxy.calls("eth_getLogs");
        assert_eq!(*logs().await.unwrap_err().kind(), kind, "{wording:?}");
        assert_eq!(node.proxy.calls("eth_getLogs"), before + 1);
    }
}

#[tokio::test]
async fn a_silent_endpoint_times_out() {
    let node = Node::start().await;
    node.proxy.always(Fault::Hang(Duration::from_secs(600)));
    let options = RpcOptions { timeout: Duration::from_millis(50), ..RpcOptions::default() };
    let error = Rpc::connect_with(&[node.proxy.url()], options).await.unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::TimedOut);
}

#[tokio::test]
async fn a_long_retry_after_reaches_the_caller() {
    let reply = (StatusCode::TOO_MANY_REQUESTS, [("retry-after", "120")], "slow down");
    let address = serve(axum::Router::new().fallback(async move || reply)).await;
    let error = Rpc::connect(&[format!("http://{address}")]).await.unwrap_err();
    assert_eq!(*error.kind(), ErrorKind::Throttled { wait: Some(Duration::from_secs(120)) });
}

#[tokio::test]
async fn keys_in_a_url_reach_no_error_even_when_the_provider_echoes_them() {
    let echo = async |uri: Uri, headers: HeaderMap| {
        (StatusCode::UNAUTHORIZED, format!("bad key in {uri} {:?}", headers["authorization"]))
    };
    let (echoing, closed) =
        (serve(axum::Router::new().fallback(echo)).await, proofmark_devnet::free_port());
    let closed = format!("127.0.0.1:{}", closed.unwrap());
    let with_keys =
        |scheme: &str, host: &str| format!("{scheme}://me:SECRET1@{host}/v2/SECRET2?k=SECRET3");
    for scheme in ["http", "ws", "ftp"] {
        for host in [&echoing.to_string(), &closed] {
            let error = Rpc::connect(&[with_keys(scheme, host)]).await.unwrap_err();
            let text = format!("{error} {error:?}");
            assert!(!text.contains("SECRET") && !text.contains("bWU6"), "{text}");
            if scheme == "http" && *host != closed {
                assert!(text.contains("bad key in /v2/***?k=***"), "{text}");
            }
        }
    }
    let node = Node::start().await;
    let rpc = connect(&[format!("{}/SECRET2", node.proxy.url())]).await;
    assert!(!format!("{rpc:?}").contains("SECRET"));
}

#[tokio::test]
async fn a_subscription_wakes_the_poller() {
    let node = Node::start().await;
    let heads = connect(&[node.process.ws_url()]).await.new_heads();
    let hour = Duration::from_secs(3_600);
    let wait = async || tokio::time::timeout(Duration::from_secs(120), heads.wait(hour)).await;
    // The first wake-up is the node's acknowledgement.
    wait().await.unwrap();
    node.anvil.mine(1).await;
    wait().await.unwrap();
}

#[tokio::test]
async fn finality_falls_back_to_the_depth_only_when_the_tag_is_missing() {
    let node = Node::start().await;
    node.anvil.mine(70).await;
    assert_eq!(node.rpc.finalized(70, 10).await.unwrap().number, 6);
    node.proxy.times(Fault::Outage, 4);
    assert!(node.rpc.finalized(70, 10).await.is_err());
    node.proxy.always(Fault::NoFinalizedTag);
    assert_eq!(node.rpc.finalized(70, 10).await.unwrap().number, 60);
}

#[tokio::test]
async fn chain_time_is_current_on_an_idle_chain_and_no_later_than_the_next_block() {
    let node = Node::start().await;
    let last_block = node.rpc.head().await.unwrap().timestamp;
    node.anvil.request("evm_increaseTime", json!([86_400])).await;
    let now = node.rpc.now().await.unwrap();
    node.anvil.mine(1).await;
    assert!((last_block + 86_000..=node.rpc.head().await.unwrap().timestamp).contains(&now));
}

#[tokio::test]
async fn the_proxy_s_lagging_node_lacks_what_is_new() {
    let node = Node::start().await;
    let registry = node.registry(key().address()).await;
    let head = node.rpc.head().await.unwrap();
    let logs = async |range| node.rpc.logs(&[registry], range).await;
    let all = logs(LogRange::Hash(head.hash)).await.unwrap();
    assert!(all.iter().any(|log| log.decode::<ProofRegistry::EpochBumped>().is_some()));

    node.proxy.always(Fault::DuplicateLogs);
    assert_eq!(logs(LogRange::Hash(head.hash)).await.unwrap().len(), all.len() * 2);
    node.proxy.always(Fault::LaggingLogs { blocks: 1 });
    assert_eq!(logs(LogRange::Blocks { from: 0, to: 1 }).await.unwrap(), []);
    assert_eq!(*logs(LogRange::Hash(head.hash)).await.unwrap_err().kind(), ErrorKind::UnknownBlock);
    assert_eq!(node.rpc.block_number().await.unwrap(), 1);

    node.proxy.always(Fault::Lag { blocks: 1 });
    assert_eq!(node.rpc.head().await.unwrap().number, 0);
    assert_eq!(node.rpc.header(BlockId::hash(head.hash)).await.unwrap(), None);
    assert_eq!(node.rpc.receipt(all[0].transaction_hash).await.unwrap(), None);
    let epoch = node.rpc.call(registry, &ProofRegistry::epochCall {}, BlockId::number(1)).await;
    assert_eq!(*epoch.unwrap_err().kind(), ErrorKind::UnknownBlock);
}

#[tokio::test]
async fn a_command_is_told_in_plain_words_why_nothing_was_sent() {
    let node = Node::start().await;
    let registry = node.registry(Key::development(0).address()).await;
    let bump = |to| Call::new(to, &ProofRegistry::bumpEpochCall {});
    let why =
        async |key: Key, call| node.rpc.send_and_wait(&key, call).await.unwrap_err().to_string();
    assert!(why(key(), bump(registry)).await.contains("only the registry's owner may do this"));
    assert!(why(key(), bump(Address::repeat_byte(7))).await.contains("there is no contract at"));
    assert!(
        why(Key::random(), Call::transfer(Address::ZERO, U256::ZERO)).await.contains("fund it")
    );
    assert_eq!(node.proxy.calls("eth_sendRawTransaction"), 0);
}

#[tokio::test]
async fn a_command_pays_once_through_a_lost_reply_and_a_race_for_its_nonce() {
    let node = Node::start().await;
    let to = Key::random().address();
    let pay = move |wei: u8| Call::transfer(to, U256::from(wei));
    node.proxy.times(Fault::LoseSendReplies, 1);
    node.rpc.send_and_wait(&key(), pay(1)).await.unwrap();

    let rival = node.truth.clone();
    let proxy = FaultProxy::start(node.process.url(), 0).await;
    proxy.before("eth_sendRawTransaction", async move {
        rival.send_and_wait(&key(), pay(10)).await.unwrap();
    });
    connect(&[proxy.url()]).await.send_and_wait(&key(), pay(100)).await.unwrap();
    assert_eq!(node.rpc.balance(to).await.unwrap(), U256::from(111));
}

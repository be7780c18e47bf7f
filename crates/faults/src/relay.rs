//! One request's way through the faults that strike it.

use alloy::primitives::{Bytes, U64, keccak256};
use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

use crate::anvil::quantity;
use crate::{Anvil, Fault, wording};

pub(crate) enum Reply {
    Result(Value),
    Error(StatusCode, Value),
    Text(StatusCode, &'static str),
}

impl Reply {
    pub(crate) fn error(code: i64, message: impl Into<String>) -> Self {
        Self::Error(StatusCode::OK, json!({"code": code, "message": message.into()}))
    }

    pub(crate) fn with_status(self, status: StatusCode) -> Self {
        match self {
            Self::Error(_, error) => Self::Error(status, error),
            other => other,
        }
    }

    pub(crate) fn into_response(self, id: &Value) -> Response {
        let envelope =
            |field: &str, value: Value| Json(json!({"jsonrpc": "2.0", "id": id, field: value}));
        match self {
            Self::Result(result) => envelope("result", result).into_response(),
            Self::Error(status, error) => (status, envelope("error", error)).into_response(),
            Self::Text(status, text) => (status, text).into_response(),
        }
    }
}

pub(crate) struct Relay<'a> {
    pub node: &'a Anvil,
    pub method: &'a str,
    pub params: Value,
    pub faults: &'a [Fault],
    pub draw: u32,
}

impl Relay<'_> {
    pub(crate) async fn run(mut self) -> Reply {
        let reply = match self.faults.iter().find_map(|fault| self.refusal(*fault)) {
            Some(refusal) => refusal,
            None => self.forward().await.map_or_else(|reply| reply, Reply::Result),
        };
        for fault in self.faults {
            match fault {
                Fault::Hang(duration) => tokio::time::sleep(*duration).await,
                Fault::LoseSendReplies => {
                    return Reply::Text(StatusCode::GATEWAY_TIMEOUT, "upstream went quiet");
                }
                _ => {}
            }
        }
        reply
    }

    /// The reply of a fault that keeps the request from the node.
    fn refusal(&self, fault: Fault) -> Option<Reply> {
        let first = &self.params[0];
        let raw = || first.as_str()?.parse::<Bytes>().ok();
        match (fault, self.method) {
            (Fault::Throttle, _) => Some(wording::throttle(self.draw)),
            (Fault::Outage, _) => {
                Some(Reply::Text(StatusCode::SERVICE_UNAVAILABLE, "<h1>Service Unavailable</h1>"))
            }
            (Fault::EmptyLogs, _) => Some(Reply::Result(json!([]))),
            (Fault::NullReceipts, _) => Some(Reply::Result(Value::Null)),
            (Fault::DropTransactions, _) => Some(Reply::Result(json!(keccak256(raw()?)))),
            (Fault::RejectTransactions, _) => Some(Reply::error(-39999, "not today")),
            (Fault::RangeLimit { blocks, wording }, _) => {
                let (from, to) = (quantity(&first["fromBlock"])?, quantity(&first["toBlock"])?);
                (to.saturating_sub(from) >= blocks).then(|| wording.refuse(from, to, blocks))
            }
            (Fault::NoFinalizedTag, _) => [first, &self.params[1], &first["toBlock"]]
                .into_iter()
                .any(|tag| tag == "finalized" || tag == "safe")
                .then(|| Reply::error(-32000, "finalized block not found")),
            (Fault::NoBaseFee, "eth_maxPriorityFeePerGas" | "eth_feeHistory") => {
                Some(Reply::error(-32601, "the method does not exist"))
            }
            // A legacy transaction is an RLP list; a typed one starts with its type.
            (Fault::NoBaseFee, "eth_sendRawTransaction") => (*raw()?.first()? < 0xc0)
                .then(|| Reply::error(-32000, "transaction type not supported")),
            _ => None,
        }
    }

    async fn forward(&mut self) -> Result<Value, Reply> {
        let lag = self.faults.iter().find_map(|fault| match fault {
            Fault::Lag { blocks } | Fault::LaggingLogs { blocks } => Some(*blocks),
            _ => None,
        });
        let mut result = match lag {
            Some(blocks) => self.ask_from_behind(blocks).await?,
            None => self.ask(self.method, &self.params).await?,
        };
        self.faults.iter().for_each(|fault| spoil(*fault, &mut result));
        Ok(result)
    }

    /// Answers as a node would that has not seen the last `blocks` blocks.
    async fn ask_from_behind(&mut self, blocks: u64) -> Result<Value, Reply> {
        let head = quantity(&self.ask("eth_blockNumber", &json!([])).await?).unwrap_or(0);
        let tip = head.saturating_sub(blocks);
        let is_unseen = |number: &Value| quantity(number).is_some_and(|number| number > tip);
        let (block_parameter, unknown) = match self.method {
            "eth_blockNumber" => return Ok(json!(U64::from(tip))),
            "eth_getBlockByNumber" => (0, None),
            "eth_getLogs" => (0, Some("unknown block")),
            "eth_call" | "eth_getBalance" | "eth_getCode" | "eth_getTransactionCount" => {
                (1, Some("header not found"))
            }
            _ => (usize::MAX, None),
        };
        let block = self.params[block_parameter].clone();
        if block == "latest" || block == "pending" {
            self.params[block_parameter] = json!(U64::from(tip));
        } else if let Some(unknown) = unknown {
            let number = match block.get("blockHash") {
                Some(hash) => {
                    self.ask("eth_getBlockByHash", &json!([hash, false])).await?["number"].clone()
                }
                None => block,
            };
            if is_unseen(&number) {
                return Err(Reply::error(-32000, unknown));
            }
        }
        let mut result = self.ask(self.method, &self.params).await?;
        if let Some(logs) = result.as_array_mut() {
            logs.retain(|log| !is_unseen(&log["blockNumber"]));
        } else if is_unseen(&result["number"]) || is_unseen(&result["blockNumber"]) {
            result = Value::Null;
        }
        Ok(result)
    }

    async fn ask(&self, method: &str, params: &Value) -> Result<Value, Reply> {
        let reply = self.node.exchange(method, params).await;
        let mut reply = reply.ok_or(Reply::Text(StatusCode::BAD_GATEWAY, "the node is away"))?;
        match reply["error"].take() {
            Value::Null => Ok(reply["result"].take()),
            error => Err(Reply::Error(StatusCode::OK, error)),
        }
    }
}

fn spoil(fault: Fault, result: &mut Value) {
    match (fault, result) {
        (Fault::DuplicateLogs, Value::Array(logs)) => logs.extend_from_within(..),
        (Fault::ConflictingLogs, Value::Array(logs)) => {
            if let Some(mut twin) = logs.first().cloned() {
                twin["data"] = json!(keccak256(twin["data"].to_string()));
                logs.insert(0, twin);
            }
        }
        (Fault::NoBaseFee, Value::Object(block)) => {
            block.remove("baseFeePerGas");
        }
        _ => {}
    }
}

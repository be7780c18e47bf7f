//! Content security policies. The page holds a holder's secret, so it runs only its own code and
//! talks only to its own deployment.

use std::collections::BTreeSet;

use url::Url;

use crate::Deployment;

/// For files that are never a document or a worker of their own.
pub(crate) const NOTHING: &str = "default-src 'none'; frame-ancestors 'none'";

/// A worker obeys the policy of its own script. Only the prover may compile WebAssembly.
pub(crate) const FOR_PROVER: &str =
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

/// Wallets announce their icons as `data:` URIs.
pub(crate) fn for_page(deployment: &Deployment) -> String {
    let Deployment { rpc_url, attestor_url, indexer_url, issuer_url, oidc_origin, .. } = deployment;
    let urls = [rpc_url, attestor_url, indexer_url, issuer_url].into_iter().flatten();
    let sign_in = oidc_origin.iter().flat_map(|list| list.split(','));
    let origins: BTreeSet<String> =
        urls.map(String::as_str).chain(sign_in).filter_map(origin).collect();
    let origins: String = origins.iter().flat_map(|origin| [" ", origin]).collect();
    format!(
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; \
         worker-src 'self'; connect-src 'self'{origins}; base-uri 'none'; form-action 'none'; \
         frame-ancestors 'none'"
    )
}

/// A URL's host may hold `*` or `;`, which would widen the policy or add to it.
fn origin(url: &str) -> Option<String> {
    let origin = Url::parse(url).ok()?.origin();
    let text = origin.ascii_serialization();
    let plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_:/[]".contains(&byte));
    (origin.is_tuple() && plain).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_connects_only_to_the_configured_origins() {
        let policy = for_page(&Deployment {
            rpc_url: Some("https://rpc.example:8545/v1/main".into()),
            attestor_url: Some(String::new()),
            indexer_url: Some("https://api.example/indexer".into()),
            issuer_url: Some("https://api.example/issuer".into()),
            oidc_origin: Some("https://id.example, https://token.example".into()),
            ..Deployment::default()
        });
        let allowed = "connect-src 'self' https://api.example https://id.example \
                       https://rpc.example:8545 https://token.example;";
        assert!(policy.contains(allowed), "{policy}");
        assert!(!policy.contains("unsafe"), "{policy}");
    }

    #[test]
    fn a_url_cannot_widen_the_policy() {
        for url in ["https://*.example", "https://a.example;script-src", "data:text/html,", "*"] {
            assert_eq!(origin(url), None, "{url}");
        }
    }
}

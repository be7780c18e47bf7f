//! The OpenAPI document of a listener.

use utoipa::OpenApi as _;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};
use utoipa::openapi::{Content, OpenApi, Ref, ResponseBuilder};
use utoipa_axum::router::OpenApiRouter;

use crate::error::ErrorEnvelope;
use crate::health;

#[derive(utoipa::OpenApi)]
#[openapi(
    info(title = "Proofmark", description = "Attested proofs and private eligibility."),
    components(schemas(ErrorEnvelope))
)]
struct Base;

/// Describes these routes and the health routes, each with the error envelope as its default reply.
pub fn openapi(routers: impl IntoIterator<Item = OpenApiRouter>) -> OpenApi {
    let mut document = Base::openapi();
    for router in routers.into_iter().chain([health::router(Vec::new())]) {
        document.merge(router.into_openapi());
    }
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    document.components.get_or_insert_default().add_security_scheme("bearer", bearer);

    let envelope = Content::new(Some(Ref::from_schema_name("ErrorEnvelope")));
    let error =
        ResponseBuilder::new().description("An error").content("application/json", envelope);
    let error = error.build();
    for item in document.paths.paths.values_mut() {
        let methods =
            [&mut item.get, &mut item.post, &mut item.put, &mut item.patch, &mut item.delete];
        for operation in methods.into_iter().flatten() {
            operation.responses.responses.insert("default".into(), error.clone().into());
        }
    }
    document
}

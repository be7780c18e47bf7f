import type { components, paths } from "../generated/api.js";
import type { Abortable } from "../waiting.js";

/** The named types of the OpenAPI document. */
export type Schemas = components["schemas"];

export type Method = "get" | "post" | "patch";

/** The paths that answer a method. */
export type Path<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Json<T> = T extends { content: { "application/json": infer Content } } ? Content : never;

/** What a route answers when it succeeds. */
export type Reply<M extends Method, P extends Path<M>> = paths[P][M] extends { responses: infer Responses }
  ? Json<Responses[keyof Responses & (200 | 201 | 202)]>
  : never;

export type RequestBody<M extends Method, P extends Path<M>> = paths[P][M] extends { requestBody?: infer Body }
  ? Json<Body>
  : never;

export type Query<M extends Method, P extends Path<M>> = paths[P][M] extends { parameters: { query?: infer Members } }
  ? NonNullable<Members>
  : never;

type PathNames<P> = P extends `${string}{${infer Name}}${infer Rest}` ? Name | PathNames<Rest> : never;

export interface CallOptions extends Abortable {
  /** A bearer token for this call, in place of `getAccessToken`'s. */
  token?: string;
}

export type RouteOptions<M extends Method, P extends Path<M>> = CallOptions & { query?: Query<M, P> } & ([
    PathNames<P>,
  ] extends [never]
    ? { path?: never }
    : { path: Record<PathNames<P>, string | number | bigint> }) &
  ([RequestBody<M, P>] extends [never] ? { body?: never } : { body: RequestBody<M, P> });

/** The options can be left out if the route needs none of them. */
export type RouteCall<M extends Method> = <P extends Path<M>>(
  route: P,
  ...options: object extends RouteOptions<M, P> ? [options?: RouteOptions<M, P>] : [options: RouteOptions<M, P>]
) => Promise<Reply<M, P>>;

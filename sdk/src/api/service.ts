import { failure } from "../errors.js";
import type { Method, RouteCall } from "./routes.js";
import { Transport, type Outgoing, type TransportOptions } from "./transport.js";

export type ServiceName = "attestor" | "indexer" | "issuer";

/** Asked before each call, so it can refresh a token. Give each service only the token that is meant for it. */
export type GetAccessToken = (service: ServiceName) => string | null | undefined | Promise<string | null | undefined>;

/** Any route of one service, typed from the OpenAPI document. */
export interface Service {
  /** Undefined if the deployment lacks this service. */
  readonly url: string | undefined;
  readonly get: RouteCall<"get">;
  readonly post: RouteCall<"post">;
  readonly patch: RouteCall<"patch">;
}

export function createService(
  name: ServiceName,
  url: string | undefined,
  options: TransportOptions & { getAccessToken?: GetAccessToken },
): Service {
  const transport = url === undefined ? undefined : new Transport(url, options);
  const caller = <M extends Method>(method: M) => {
    const call = async (route: string, outgoing: Outgoing = {}) => {
      if (!transport) throw failure("setup", "service_unavailable", `No ${name} is set up for this deployment.`);
      const token = outgoing.token ?? (await options.getAccessToken?.(name)) ?? undefined;
      return transport.send(method.toUpperCase(), route, { ...outgoing, token });
    };
    return call as unknown as RouteCall<M>;
  };
  return { url: transport?.url, get: caller("get"), post: caller("post"), patch: caller("patch") };
}

import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** A server on loopback that records its requests, and ends with the test. */
export async function serve(t, respond) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: (await buffer(request)).toString() });
    await respond(requests.at(-1), response, requests.length);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

export function json(response, status, body, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}

/** Passes a recorded request on to a real server. */
export async function forward(target, { method, headers, body }, response) {
  const kept = Object.entries(headers).filter(([name]) => ["content-type", "authorization"].includes(name));
  try {
    const reply = await fetch(target, { method, headers: kept, body: body || undefined });
    const bytes = Buffer.from(await reply.arrayBuffer());
    response.writeHead(reply.status, { "content-type": reply.headers.get("content-type") }).end(bytes);
  } catch {
    response.destroy();
  }
}

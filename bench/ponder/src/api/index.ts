// Ponder requires this file. Its own /health, /ready and /metrics are all that the benchmark asks for.
import { Hono } from "hono";

export default new Hono();

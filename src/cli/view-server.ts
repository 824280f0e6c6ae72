import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { OptionError } from '../model/errors.js';
import { causeOf } from './terminal.js';

export const LOOPBACK = '127.0.0.1';

export interface Resource {
  readonly type: string;
  content(): Uint8Array | string | Promise<Uint8Array>;
}

/** A page on another site can point its own name at this machine, but its requests then carry that name. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** The page states its own policy too, but a worker obeys only the one in its response. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self'; connect-src 'self'; " +
    "img-src data:; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
  Allow: 'GET, HEAD',
};

/**
 * Serves a fixed list of paths on loopback. A request is only ever looked up in the list, so none can
 * name another file.
 * @param port 0 for any that is free
 */
export async function serve(resources: ReadonlyMap<string, Resource>, port: number): Promise<Server> {
  const server = createServer((request, response) => void answer(resources, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${causeOf(error)})`;
    throw new OptionError(
      `port ${port} ${cause}; choose another with --port, or leave that out to take a free one`,
    );
  }
  return server;
}

async function answer(
  resources: ReadonlyMap<string, Resource>,
  { method, url = '', headers }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, body: Uint8Array | string, type = 'text/plain; charset=utf-8'): void => {
    response.writeHead(status, {
      ...HEADERS,
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(body),
    });
    response.end(body);
  };
  if (!OWN_HOST.test(headers.host ?? ''))
    return send(403, `This server answers only to ${LOOPBACK} and localhost.`);
  if (method !== 'GET' && method !== 'HEAD') return send(405, 'This server takes only GET and HEAD.');
  const resource = resources.get(url.split('?')[0]);
  if (!resource) return send(404, 'Not found.');
  try {
    send(200, await resource.content(), resource.type);
  } catch (error) {
    send(410, causeOf(error));
  }
}

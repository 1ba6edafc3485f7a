// The server of `spinneret dev`. It reads no file for a request: there is the page, its script, and the story.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Feed } from '../../preview/feed.ts';
import { documentOf } from '../../preview/hosts/document.ts';
import type { Update } from '../../preview/protocol.ts';

const LOOPBACK = '127.0.0.1';
/** The story is run from its text. */
const POLICY = "script-src 'self' 'unsafe-eval'; object-src 'none'; base-uri 'none'";
const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** Another site's page can send requests here, and by pointing its own name at this machine can even read answers. */
function isFromOwnPage({ headers: { host = '', origin }, socket }: IncomingMessage): boolean {
  const [, name = '', port = '80'] = /^([^:]*)(?::(\d+))?$/.exec(host.toLowerCase()) ?? [];
  const isOwnHost = [LOOPBACK, 'localhost'].includes(name) && Number(port) === socket.localPort;
  return isOwnHost && (origin === undefined || origin === `http://${host}`);
}

async function pageScript(): Promise<string> {
  const entry = fileURLToPath(new URL('../../preview/hosts/dev.js', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, logLevel: 'silent' });
  return outputFiles[0]?.text ?? '';
}

function whyNotListening(error: unknown, port: number): unknown {
  const code = error instanceof Error && 'code' in error && error.code;
  const advice = 'Pass another with --port, or --port 0 for any free one.';
  if (code === 'EADDRINUSE') return new Error(`Port ${port} is taken by another program. ${advice}`);
  return code === 'EACCES' ? new Error(`This user may not listen on port ${port}. ${advice}`) : error;
}

const eventOf = (update: Update) => `data: ${JSON.stringify(update)}\n\n`;

export async function servePreview(title: string, port: number): Promise<{ address: string; feed: Feed }> {
  const listeners = new Set<ServerResponse>();
  const feed = new Feed((update) => {
    for (const listener of listeners) listener.write(eventOf(update));
  });
  const files = new Map([
    ['/', { type: 'text/html', text: documentOf(title, '/preview.js', POLICY) }],
    ['/preview.js', { type: 'text/javascript', text: await pageScript() }],
  ]);

  const server = createServer((request, response) => {
    const begin = (status: number, type = 'text/plain') =>
      response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` });
    const [path = ''] = (request.url ?? '').split('?');
    const file = files.get(path);
    if (!isFromOwnPage(request)) begin(403).end('The preview answers only its own page, at the address it printed.');
    else if (request.method !== 'GET') begin(405).end('The preview answers only GET.');
    else if (file) begin(200, file.type).end(file.text);
    else if (path !== '/story') begin(404).end('There is nothing here.');
    else {
      begin(200, 'text/event-stream').write(`retry: 1000\nevent: folder\ndata: ${JSON.stringify(process.cwd())}\n\n`);
      for (const update of feed.backlog) response.write(eventOf(update));
      listeners.add(response.on('close', () => listeners.delete(response)));
    }
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error) => Promise.reject(whyNotListening(error, port)));
  const bound = server.address();
  return { address: `http://${LOOPBACK}:${typeof bound === 'object' ? bound?.port : port}/`, feed };
}

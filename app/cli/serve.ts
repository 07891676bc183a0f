import { once } from 'node:events';
import { createReadStream, existsSync, readdirSync, realpathSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join, relative, sep } from 'node:path';
import { inputError } from '../../engine/core/errors';

/** A fixed port matters: the browser keeps the saved workspace by address. */
const DEFAULT_PORT = 4173;

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** Serves the files that are in `root` now. A request is only ever looked up in their list, never turned into a path. */
export function staticServer(root: string, prefix = '/'): Server {
  const files = new Map([[prefix, join(root, 'index.html')]]);
  for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(prefix + encodeURI(relative(root, path).split(sep).join('/')), path);
  }
  return createServer((request, response) => {
    const file = files.get(request.url?.split('?')[0] ?? '');
    if (!file || (request.method !== 'GET' && request.method !== 'HEAD')) {
      response.writeHead(file ? 405 : 404).end();
      return;
    }
    response.writeHead(200, {
      'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
      'X-Content-Type-Options': 'nosniff',
      // Assets have their content's hash in their names.
      'Cache-Control': request.url?.startsWith(`${prefix}assets/`)
        ? 'max-age=31536000, immutable'
        : 'no-cache',
    });
    createReadStream(file)
      .on('error', () => response.destroy())
      .pipe(response);
  });
}

export async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** `nerode`. */
export async function serveCommand(flags: { port?: string }): Promise<void> {
  const root = join(dirname(realpathSync(process.argv[1])), '..', 'web');
  if (!existsSync(root)) throw inputError('The workbench is not built. Run `npm run build` first.');
  const port = Number(flags.port ?? DEFAULT_PORT);
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw inputError('--port takes a number from 0 to 65535.');
  const server = staticServer(root);
  const address = await listen(server, port).catch((error: Error) => {
    if (flags.port !== undefined) throw inputError(`Cannot serve on port ${port}: ${error.message}`);
    console.error(`Port ${port} is taken. Work saved under it is not visible under another port.`);
    return listen(server, 0);
  });
  console.log(`Nerode is at ${address}`);
}

import { listen, staticServer } from '../../app/cli/serve';

const SUB_PATH = 'courses/automata/';

/** Serves the production build under a sub-path, as a static host would. */
export async function serveSite(): Promise<{ address: string; close: () => void }> {
  const server = staticServer('dist/web', `/${SUB_PATH}`);
  const address = (await listen(server, 0)) + SUB_PATH;
  return { address, close: () => server.close().closeAllConnections() };
}

import { instance } from '@viz-js/viz';
import { expose } from 'comlink';
import { drawCompactly } from './layout/compact';
import type { LayoutReply, LayoutRequest } from './layout/graphviz';

const graphviz = instance();

const api = {
  layOut: async (request: LayoutRequest): Promise<LayoutReply> => drawCompactly(await graphviz, request),
  ready: (): Promise<boolean> => graphviz.then(Boolean),
};
export type LayoutApi = typeof api;
expose(api);

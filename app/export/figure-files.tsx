import { renderToStaticMarkup } from 'react-dom/server';
import type { GraphView } from '../../engine/core/trace/views';
import { layOut } from '../figure/lay-out';
import { SvgFigure } from '../figure/SvgFigure';
import { nodeKey, withEmptyWordAs } from '../figure/shapes';
import { useSettings } from '../shell/settings';
import { errands } from '../workers/handles';

export type FigureFormat = 'svg' | 'png' | 'tex';

const PNG_SCALE = 3;
const MAX_PNG_SIDE = 8000;

/** A figure as it stands on screen. */
export async function figureFile(
  format: FigureFormat,
  shown: GraphView,
  everything = shown,
): Promise<string | Blob> {
  const layout = await layOut(everything);
  const graph = withEmptyWordAs(useSettings.getState().emptyWord, shown);
  if (format === 'tex') {
    const nodes = graph.nodes.map((node) => ({ ...node, position: layout.boxes.get(nodeKey(node)) }));
    return errands.call((api) => api.tikz({ ...graph, nodes, notes: layout.graph.notes }));
  }
  const svg = `${renderToStaticMarkup(<SvgFigure graph={graph} layout={layout} />).replaceAll('</g>', '</g>\n')}\n`;
  return format === 'svg' ? svg : rasterise(svg);
}

async function rasterise(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, MAX_PNG_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw a PNG.');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

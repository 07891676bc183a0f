import type { ReactNode } from 'react';
import type { GraphView } from '../../engine/core/trace/views';
import { MenuItem } from '../ui/Menu';
import { download } from './download';
import type { FigureFormat } from './figure-files';

const FORMATS: [FigureFormat, string][] = [
  ['svg', 'SVG figure'],
  ['png', 'PNG picture'],
  ['tex', 'TikZ figure'],
];

export function FigureMenuItems({
  name,
  graph,
  everything,
}: {
  name: string;
  graph: GraphView;
  everything?: GraphView;
}): ReactNode {
  const save = async (format: FigureFormat): Promise<void> => {
    const { figureFile } = await import('./figure-files');
    download(`${name}.${format}`, await figureFile(format, graph, everything));
  };
  return FORMATS.map(([format, label]) => (
    <MenuItem key={format} label={label} hint={`.${format}`} perform={() => save(format)} />
  ));
}

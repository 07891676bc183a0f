import type { StylesheetJson } from 'cytoscape';
import { FIGURE_FONT, FONT_SIZE } from './shapes';

export const GROUP_COLOURS = 8;

/** Colours come from the page's theme. Every tone also changes a line, so that colour is never the only signal. */
export function canvasStyle(): StylesheetJson {
  const page = getComputedStyle(document.documentElement);
  const colour = (name: string): string => page.getPropertyValue(`--${name}`).trim();
  const text = {
    'font-family': FIGURE_FONT,
    'font-style': 'italic',
    'font-size': FONT_SIZE,
    'text-wrap': 'wrap',
    'text-max-width': '2000px',
    color: colour('ink'),
  };
  const ring = (name: string, style: string, width: number): object => ({
    'outline-color': colour(name),
    'outline-style': style,
    'outline-width': width,
    // A ring apart from the border would pass for the double circle of an accepting state.
    'border-color': colour(name),
  });
  const line = (name: string, width: number, style?: string): object => ({
    'line-color': colour(name),
    'target-arrow-color': colour(name),
    color: colour(`${name}-ink`),
    width,
    ...(style && { 'line-style': style }),
  });
  const fill = (name: string): object => ({ 'background-color': colour(`${name}-soft`) });

  const rules: [string, object][] = [
    [
      'node',
      {
        ...text,
        label: 'data(label)',
        'text-valign': 'center',
        'overlay-opacity': 0,
        width: 'data(width)',
        height: 'data(height)',
      },
    ],
    [
      'node',
      {
        shape: 'round-rectangle',
        'corner-radius': 'data(radius)',
        'background-color': colour('paper'),
        'border-color': colour('ink'),
        'border-width': 1.5,
      },
    ],
    ['node.round, node.text', { shape: 'ellipse' }],
    ['node.accepting', { 'border-style': 'double', 'border-width': 6 }],
    ['node.dot', { 'background-color': colour('ink') }],
    [
      'node.text',
      {
        'background-opacity': 0,
        'border-width': 0,
        'font-size': 13,
        'font-style': 'normal',
        color: colour('muted'),
        events: 'no',
      },
    ],
    ['node.text', { 'text-outline-color': colour('paper'), 'text-outline-width': 2.5, 'z-index': 11 }],
    [
      'node.badge',
      {
        'font-family': 'sans-serif',
        'font-style': 'normal',
        'font-size': 10,
        'font-weight': 'bold',
        'border-color': colour('paper'),
        'border-width': 1,
        'z-index': 9,
        events: 'no',
      },
    ],
    [
      'edge',
      {
        ...text,
        label: 'data(label)',
        width: 1.5,
        'line-color': colour('ink'),
        'overlay-opacity': 0,
        'overlay-padding': 8,
      },
    ],
    [
      'edge',
      {
        'curve-style': 'straight',
        'target-arrow-shape': 'vee',
        'target-arrow-color': colour('ink'),
        'arrow-scale': 1.15,
      },
    ],
    ['edge', { 'text-outline-color': colour('paper'), 'text-outline-width': 2 }],
    // Above the rings and badges, which would otherwise hide the arrowheads.
    ['node, edge', { 'z-index-compare': 'manual' }],
    ['edge', { 'z-index': 10 }],
    ['edge.plain', { 'target-arrow-shape': 'none' }],
    ['edge.speck', { 'font-size': 1.6 * FONT_SIZE, 'font-weight': 'bold' }],
    ['edge.dashed', { 'line-style': 'dashed' }],
    ['node.tone-done', fill('done')],
    ['node.tone-pending', ring('muted', 'dashed', 1.5)],
    ['node.tone-active, node.focus-active', { ...fill('active'), ...ring('active', 'solid', 2.5) }],
    ['node.tone-new, node.focus-new', { ...fill('new'), ...ring('new', 'dashed', 3) }],
    ['node.tone-good, node.focus-good', { ...fill('good'), ...ring('good', 'solid', 3.5) }],
    ['node.tone-bad, node.focus-bad', { ...fill('bad'), ...ring('bad', 'dotted', 3) }],
    ['node.focus-pending, node.focus-done', ring('muted', 'dashed', 2.5)],
    ...Array.from({ length: GROUP_COLOURS }, (_, group): [string, object] => [
      `node.group-${group}`,
      { 'background-color': colour(`group-${group}`) },
    ]),
    // Light on dark, so that a group's number cannot pass for a label or a counter.
    ['node.badge', { 'background-color': colour('muted'), color: colour('paper') }],
    ['node.heated', { 'background-color': `mapData(heat, 0, 1, ${colour('cold')}, ${colour('hot')})` }],
    // The heat has the fill and the colour of the active ring.
    ['node.heated.focus-active, node.heated.tone-active', ring('accent', 'solid', 4)],
    ['node.heated.tone-pending', ring('ink', 'dashed', 2.5)],
    ['edge.tone-pending, edge.focus-pending', { 'line-style': 'dashed' }],
    ['edge.tone-done, edge.focus-done', { width: 2.5 }],
    ['edge.tone-active, edge.focus-active', line('active', 3.5)],
    ['edge.tone-new, edge.focus-new', line('new', 3.5)],
    ['edge.tone-good, edge.focus-good', line('good', 3.5)],
    ['edge.tone-bad, edge.focus-bad', line('bad', 3, 'dotted')],
    // Only the lines fade far: the names must stay legible.
    ['.tone-faded, .focus-faded', { color: colour('muted') }],
    ['node.tone-faded, node.focus-faded', { 'border-opacity': 0.35, 'background-opacity': 0.45 }],
    ['edge.tone-faded, edge.focus-faded', { 'line-opacity': 0.35, width: 1 }],
    [
      'node.lit',
      {
        'underlay-color': colour('accent'),
        'underlay-opacity': 0.25,
        'underlay-padding': 9,
        'underlay-corner-radius': 31,
      },
    ],
    ['edge.lit', { 'underlay-color': colour('accent'), 'underlay-opacity': 0.25, 'underlay-padding': 6 }],
    ['.absent', { visibility: 'hidden' }],
    ['core', { 'active-bg-opacity': 0 }],
  ];
  return rules.map(([selector, style]) => ({ selector, style })) as StylesheetJson;
}

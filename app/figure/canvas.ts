import cytoscape, { type Core, type ElementDefinition } from 'cytoscape';
import type { GraphEdge, GraphNode, GraphView, Id, Marks, Point } from '../../engine/core/trace/views';
import { Camera, MIN_ZOOM } from './camera';
import { canvasStyle, GROUP_COLOURS } from './canvas-style';
import { type Layout, startPoint } from './geometry';
import { alongAndBeside } from './points';
import { BADGE_SIZE, type Box, cornerRadius, edgeKey, nodeKey } from './shapes';
import { wrapLabel } from './wrap';

export interface CanvasEvents {
  viewport(pan: Point, zoom: number): void;
  /** Whether the figure is too large to read whole, and has a step to follow. */
  canFollow(canFollow: boolean): void;
  tapEdge(key: string): void;
  tapBackground(): void;
  doubleTapBackground(point: Point): void;
}

/** A label that would pass for dirt on the screen at the usual size. */
const SPECK = /^[.,'`␣]$/;

function toneClass({ tone, focus }: Marks): string {
  return focus ? `focus-${focus}` : tone ? `tone-${tone}` : '';
}

/** Cytoscape behind a small interface: it is given a finished layout once, and then only marks from step to step. */
export class Canvas {
  readonly camera: Camera;
  private readonly cy: Core;
  private layout: Layout | undefined;
  /** What each element shows now, so that a step restyles only what it changes. */
  private readonly shown = new Map<string, string>();

  constructor(
    private readonly container: HTMLElement,
    events: CanvasEvents,
  ) {
    const cy = cytoscape({
      container,
      style: canvasStyle(),
      layout: { name: 'preset' },
      minZoom: MIN_ZOOM,
      maxZoom: 4,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
    });
    cy.on('viewport', () => events.viewport(cy.pan(), cy.zoom()));
    cy.on('tap', 'edge', (event) => events.tapEdge((event.target as cytoscape.EdgeSingular).id()));
    cy.on('tap', (event) => event.target === cy && events.tapBackground());
    cy.on('dbltap', (event) => event.target === cy && events.doubleTapBackground(event.position));
    this.cy = cy;
    this.camera = new Camera(cy, (canFollow) => events.canFollow(canFollow));
  }

  destroy(): void {
    this.cy.destroy();
  }

  restyle(): void {
    this.cy.style(canvasStyle());
  }

  setLayout(layout: Layout): void {
    this.layout = layout;
    this.shown.clear();
    const { graph, routes } = layout;
    const notes = (graph.notes ?? []).map(({ text, x, y }, index) =>
      helperNode(`note${index}`, { x, y }, 'text', wrapLabel(text)),
    );
    this.cy.batch(() => {
      this.cy.elements().remove();
      this.cy.add([
        ...notes,
        ...graph.nodes.flatMap((node) => nodeElements(node, layout)),
        ...graph.edges.map(edgeElement),
      ]);
      for (const edge of graph.edges) this.cy.getElementById(edgeKey(edge)).style(curveStyle(edge, layout));
    });
    // Midpoints are known only once the batch has ended.
    const margins = Array.from(routes, ([key, { label }]) => {
      const edge = this.cy.getElementById(key);
      const middle = edge.midpoint();
      return {
        edge,
        style: { 'text-margin-x': label.x - middle.x || 0, 'text-margin-y': label.y - middle.y || 0 },
      };
    });
    this.cy.batch(() => {
      for (const { edge, style } of margins) edge.style(style);
    });
    // While the author places states by hand, the picture must not jump under the pointer.
    this.camera.setFigure(layout.bounds, layout.isPlaced);
  }

  /** Shows this part of the laid-out graph, with its marks. `lit` has the keys of what the user points at. */
  show(graph: GraphView, lit: ReadonlySet<string>): void {
    const nodes = new Map(graph.nodes.map((node) => [nodeKey(node), node]));
    const edges = new Map(graph.edges.map((edge) => [edgeKey(edge), edge]));
    this.cy.batch(() => {
      for (const [key, box] of this.layout?.boxes ?? [])
        this.showNode(key, box, nodes.get(key), lit.has(key));
      for (const key of this.layout?.routes.keys() ?? []) {
        const edge = edges.get(key);
        const endsAtDot = edge && nodes.get(nodeKey({ id: edge.to }))?.shape === 'junction';
        const classes = edge
          ? [
              toneClass(edge),
              edge.dashed && 'dashed',
              endsAtDot && 'plain',
              lit.has(key) && 'lit',
              SPECK.test(edge.label) && 'speck',
            ]
          : ['absent'];
        this.update(key, classes, { label: wrapLabel(edge?.label ?? '') });
      }
    });
    const focused = [
      ...graph.nodes.flatMap(({ id, focus }) => (focus ? [id] : [])),
      ...graph.edges.flatMap(({ from, to, focus }) => (focus ? [from, to] : [])),
    ];
    const boxesOf = (ids: Id[]): Box[] => ids.flatMap((id) => this.layout?.boxes.get(nodeKey({ id })) ?? []);
    // A graph that is still being built is looked at where it begins.
    const isBegun = !this.camera.hasSubject && nodes.size < (this.layout?.boxes.size ?? 0);
    this.camera.setSubject(
      boxesOf(focused.length === 0 && isBegun ? graph.nodes.map(({ id }) => id) : focused),
    );
  }

  private showNode(key: string, box: Box, node: GraphNode | undefined, isLit: boolean): void {
    const group = node?.group === undefined ? undefined : `group-${Math.abs(node.group) % GROUP_COLOURS}`;
    const classes = [
      node ? toneClass(node) : 'absent',
      box.width === box.height && node?.shape !== 'box' && 'round',
      node?.accepting && 'accepting',
      node?.shape === 'junction' && node.label === '' && 'dot',
      node?.heat !== undefined && 'heated',
      isLit && 'lit',
      group,
    ];
    this.update(key, classes, { label: wrapLabel(node?.label ?? ''), heat: node?.heat ?? 0 });
    this.update(`arrow-${key}`, [!node?.initial && 'absent'], {});
    this.update(`caption-${key}`, ['text', !node && 'absent'], { label: node?.caption ?? '' });
    this.update(`badge-${key}`, ['badge', 'round', group ?? 'absent'], { label: String(node?.group ?? '') });
  }

  private update(key: string, classes: (string | false | undefined)[], data: object): void {
    const names = classes.filter(Boolean).join(' ');
    const state = JSON.stringify([names, data]);
    if (this.shown.get(key) === state) return;
    this.shown.set(key, state);
    this.cy.getElementById(key).data(data).classes(names);
  }

  /** Follows a drag. The edit that ends it brings a new layout. */
  moveNode(key: string, to: Point): void {
    const from = { ...this.cy.getElementById(key).position() };
    for (const prefix of ['', 'start-', 'caption-', 'badge-']) {
      this.cy.getElementById(prefix + key).shift({ x: to.x - from.x, y: to.y - from.y });
    }
  }

  toModel(clientX: number, clientY: number): Point {
    const { left, top } = this.container.getBoundingClientRect();
    const [pan, zoom] = [this.cy.pan(), this.cy.zoom()];
    return { x: (clientX - left - pan.x) / zoom, y: (clientY - top - pan.y) / zoom };
  }
}

function helperNode(id: string, position: Point, classes: string, label = '', size = 1): ElementDefinition {
  return { data: { id, label, width: size, height: size, radius: 0 }, position, classes };
}

/** The node, and those of its start arrow, caption and group badge that it ever has. */
function nodeElements(node: GraphNode, { boxes, captions, badges, graph }: Layout): ElementDefinition[] {
  const id = nodeKey(node);
  const box = boxes.get(id);
  if (!box) return [];
  const { x, y, width, height } = box;
  const elements: ElementDefinition[] = [
    { data: { id, label: '', width, height, radius: cornerRadius(node, box) - 1 }, position: { x, y } },
  ];
  if (node.initial) {
    elements.push(helperNode(`start-${id}`, startPoint(box, graph.direction), 'text'));
    elements.push({ data: { id: `arrow-${id}`, source: `start-${id}`, target: id, label: '' } });
  }
  const caption = captions.get(id);
  if (caption) elements.push(helperNode(`caption-${id}`, { x: caption.x, y: caption.y }, 'text'));
  const badge = badges.get(id);
  if (badge) elements.push(helperNode(`badge-${id}`, badge, 'badge', '', BADGE_SIZE));
  return elements;
}

function edgeElement(edge: GraphEdge): ElementDefinition {
  return {
    data: {
      id: edgeKey(edge),
      source: nodeKey({ id: edge.from }),
      target: nodeKey({ id: edge.to }),
      label: '',
    },
  };
}

function curveStyle(edge: GraphEdge, { boxes, routes }: Layout): object {
  const route = routes.get(edgeKey(edge));
  const [source, target] = [edge.from, edge.to].map((id) => boxes.get(nodeKey({ id })));
  if (!route || !source || !target || route.controls.length === 0) return {};
  if (route.loop) {
    return {
      'curve-style': 'bezier',
      'loop-direction': route.loop.side === 'above' ? '0deg' : '180deg',
      'loop-sweep': '-45deg',
      'control-point-step-size': route.loop.reach,
    };
  }
  const controls = route.controls.map((point) => alongAndBeside(source, target, point));
  return {
    'curve-style': 'unbundled-bezier',
    'edge-distances': 'node-position',
    'control-point-weights': controls.map(([weight]) => weight),
    'control-point-distances': controls.map(([, offset]) => offset),
  };
}

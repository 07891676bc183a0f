import type { ReactNode } from 'react';
import type { GraphView, Marks, View } from '../../engine/core/trace/views';
import { treeAsGraph } from '../figure/shapes';
import { Sentence } from '../ui/Sentence';
import { Chart } from './Chart';
import { Matrix, Tape } from './Grids';
import { Outline } from './Outline';
import { Table } from './Table';

/** The view as a graph, if it is drawn as one. */
export function asGraph(view: View): GraphView | undefined {
  return view.kind === 'graph' ? view : view.kind === 'tree' && view.drawn ? treeAsGraph(view) : undefined;
}

export function isOnStage(view: View): boolean {
  return view.place ? view.place === 'stage' : view.kind === 'tape' || asGraph(view) !== undefined;
}

export interface Pointing {
  /** The editor's cursor, if the view's spans refer to the text that it is in. */
  cursor?: number;
  onPick?: (item: Marks) => void;
}

export function ViewHeading({ view, children }: { view: View; children?: ReactNode }): ReactNode {
  return (
    <div className="view-heading">
      {view.title && <h3>{view.title}</h3>}
      {view.clipped && <span className="hint">{view.clipped}</span>}
      {children}
    </div>
  );
}

function content(view: View, everything: View | undefined, pointing: Pointing): ReactNode {
  switch (view.kind) {
    case 'table':
      return <Table view={view} />;
    case 'matrix':
      return <Matrix view={view} />;
    case 'tape':
      return <Tape view={view} />;
    case 'tree':
      return <Outline view={view} {...pointing} />;
    case 'chart':
      return <Chart view={view} final={everything?.kind === 'chart' ? everything.points : view.points} />;
    case 'text':
      return (
        <div className="view-scroll" tabIndex={0}>
          {view.code ? (
            <pre>{view.text}</pre>
          ) : (
            <p className="prose">
              <Sentence text={view.text} />
            </p>
          )}
        </div>
      );
    case 'graph':
      return null;
  }
}

/** Any view that is made of HTML and not drawn on a canvas. */
export function PlainView({
  view,
  everything,
  ...pointing
}: Pointing & { view: View; everything?: View }): ReactNode {
  return (
    <div className="view" data-kind={view.kind}>
      <ViewHeading view={view} />
      {content(view, everything, pointing)}
    </div>
  );
}

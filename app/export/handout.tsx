import type { ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import type { ShownView } from '../../engine/core/trace/recorder';
import type { Listing } from '../../engine/core/trace/step';
import { layOut } from '../figure/lay-out';
import { SvgFigure } from '../figure/SvgFigure';
import { useRun } from '../player/run-store';
import themeCss from '../shell/theme.css?inline';
import { Sentence } from '../ui/Sentence';
import { asGraph, PlainView, ViewHeading } from '../views/PlainView';
import viewsCss from '../views/views.css?inline';
import { compute } from '../workers/handles';
import { type Item, itemName } from '../workspace/model';
import { useWorkspace } from '../workspace/store';
import handoutCss from './handout.css?inline';

const MAX_STEPS = 150;

async function printed({ name, content, everything }: ShownView): Promise<ReactNode> {
  const graph = asGraph(content);
  if (!graph) return <PlainView key={name} view={content} />;
  return (
    <div key={name} className="view">
      <ViewHeading view={graph} />
      <SvgFigure graph={graph} layout={await layOut((everything && asGraph(everything)) ?? graph)} />
    </div>
  );
}

/** The run on screen as one self-contained page, made for printing. */
export async function handout(item: Item): Promise<string> {
  const { report, stepCount } = useRun.getState();
  const listings = new Map<string, Listing>();
  const steps: ReactNode[] = [];
  for (let index = 0; index < Math.min(stepCount, MAX_STEPS); index++) {
    const frame = await compute.call((api) => api.frame(index));
    if (!frame) break;
    const { listing, index: line } = frame.line;
    listings.set(listing.title, listing);
    steps.push(
      <section key={index}>
        <h2>
          Step {index + 1} <code>{listing.lines[line].trim()}</code>
        </h2>
        <p>
          <Sentence text={frame.text} />
        </p>
        <div className="views">{await Promise.all(frame.views.map(printed))}</div>
      </section>,
    );
  }
  const title = itemName(useWorkspace.getState(), item.id);
  const page = (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <title>{title}</title>
        <style>{themeCss + viewsCss + handoutCss}</style>
      </head>
      <body>
        <h1>{title}</h1>
        {report?.algorithm && <p>{`${report.algorithm.title}. ${report.algorithm.citation}`}</p>}
        {Array.from(listings.values(), ({ title: name, lines }) => (
          <pre key={name}>
            {[name, ...lines.map((line, index) => `${String(index + 1).padStart(2)}  ${line}`)].join('\n')}
          </pre>
        ))}
        {steps}
        {stepCount > MAX_STEPS && <p>{`The handout ends after ${MAX_STEPS} of ${stepCount} steps.`}</p>}
        {report && (
          <p>
            <strong>Answer:</strong> <Sentence text={report.summary} />
          </p>
        )}
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}

import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { type FailureKind, inputError, NerodeError } from '../../core/errors';
import { placeOf, type Span } from '../../core/scanner';
import type { Point } from '../../core/trace/views';

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  const children = parent?.children ?? [];
  return children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === name);
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenNamed(parent, name).at(0);
}

export function spanOf({ start, end }: XmlElement): Span {
  return { start, end };
}

/** The `<x>` and `<y>` of an element, if both are numbers. */
export function pointOf(element: XmlElement | undefined): Point | undefined {
  const [x, y] = ['x', 'y'].map((axis) => Number.parseFloat(childNamed(element, axis)?.text ?? ''));
  return Number.isFinite(x) && Number.isFinite(y) ? { x, y } : undefined;
}

/** An XML text whose errors point into it. */
export class XmlFile {
  readonly root: XmlElement;

  constructor(readonly text: string) {
    const start = { line: 1, column: 1 };
    try {
      const { root } = parseXml(text, { includeOffsets: true });
      if (!root) throw inputError('The file has no XML element.', start);
      this.root = root;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const cause = error.message.split(' (line ')[0];
      throw inputError(`The XML is malformed: ${cause}.`, { line: error.line, column: error.column });
    }
  }

  fail(message: string, at: XmlElement, kind: FailureKind = 'input'): never {
    throw new NerodeError(kind, message, placeOf(this.text, at.start, at.start + at.name.length + 1));
  }

  required(parent: XmlElement, name: string): XmlElement {
    return childNamed(parent, name) ?? this.fail(`This \`<${parent.name}>\` has no \`<${name}>\`.`, parent);
  }
}

import type { Core } from 'cytoscape';
import type { Point } from '../../engine/core/trace/views';
import { type Bounds, type Box, boundsAround } from './shapes';

const PADDING = 18;
export const MIN_ZOOM = 0.02;
const MAX_FIT_ZOOM = 1.7;
/** Below this, labels are too small to read. */
const LEGIBLE_ZOOM = 0.52;
const READING_ZOOM = 0.8;
/** Keeps the neighbours of what is followed in sight. */
const SURROUNDINGS = 50;
const GLIDE_MS = 220;

interface Viewport {
  zoom: number;
  pan: Point;
}

/** Shows a figure whole. One that would be illegible so, it shows from close by, where the current step works. */
export class Camera {
  private whole: Bounds | undefined;
  private subject: Bounds | undefined;
  private isFollowing = true;

  /** `report` is told whether there is a choice between the whole and a close look. */
  constructor(
    private readonly cy: Core,
    private readonly report: (hasChoice: boolean) => void,
  ) {
    cy.on('dragpan scrollzoom pinchzoom', () => {
      this.isFollowing = false;
    });
  }

  get hasSubject(): boolean {
    return this.subject !== undefined;
  }

  /** If the figure `mayStayPut`, the camera moves only to bring it into sight. */
  setFigure(whole: Bounds, mayStayPut: boolean): void {
    const staysPut = mayStayPut && this.whole !== undefined && this.shows(whole);
    this.whole = whole;
    this.subject = undefined;
    if (!staysPut) this.reframe();
  }

  /** Moves only when the step's boxes are out of sight, so that the picture mostly holds still. */
  setSubject(boxes: readonly Box[]): void {
    if (boxes.length === 0) return;
    const isFirst = this.subject === undefined;
    this.subject = boundsAround(boxes, SURROUNDINGS);
    this.report(this.isTooLarge());
    if (!this.isFollowing || !this.isTooLarge()) return;
    const wanted = this.wanted();
    const isFine = !this.cy.animated() && this.shows(this.subject) && this.cy.zoom() > 0.8 * wanted.zoom;
    if (isFirst || !isFine) this.move(wanted, !isFirst);
  }

  follow(isFollowing: boolean): void {
    this.isFollowing = isFollowing;
    this.move(this.wanted(), true);
  }

  /** For when the panel has another size. */
  reframe(): void {
    this.cy.resize();
    if (this.cy.width() === 0 || this.cy.height() === 0) return;
    this.report(this.subject !== undefined && this.isTooLarge());
    this.move(this.wanted(), false);
  }

  private isTooLarge(): boolean {
    return this.whole !== undefined && this.zoomToFit(this.whole) < LEGIBLE_ZOOM;
  }

  private zoomToFit({ width, height }: Bounds): number {
    const fitting = Math.min(
      (this.cy.width() - 2 * PADDING) / width,
      (this.cy.height() - 2 * PADDING) / height,
    );
    return Math.max(MIN_ZOOM, Math.min(MAX_FIT_ZOOM, fitting));
  }

  private wanted(): Viewport {
    const { whole, subject } = this;
    if (!whole) return { zoom: this.cy.zoom(), pan: this.cy.pan() };
    const target = subject && this.isFollowing && this.isTooLarge() ? subject : undefined;
    const zoom = Math.max(this.zoomToFit(whole), target ? Math.min(READING_ZOOM, this.zoomToFit(target)) : 0);
    // Centred on the target, as far as that shows no emptiness beyond the figure's edge.
    const pan = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
      const centreOf = (bounds: Bounds): number => bounds[axis] + bounds[side] / 2;
      const play = Math.max(0, (whole[side] - (this.cy[side]() - 2 * PADDING) / zoom) / 2);
      const offset = Math.max(-play, Math.min(play, centreOf(target ?? whole) - centreOf(whole)));
      return this.cy[side]() / 2 - (centreOf(whole) + offset) * zoom;
    };
    return { zoom, pan: { x: pan('x', 'width'), y: pan('y', 'height') } };
  }

  private move(viewport: Viewport, glides: boolean): void {
    this.cy.stop(true);
    if (glides && !matchMedia('(prefers-reduced-motion: reduce)').matches)
      this.cy.animate(viewport, { duration: GLIDE_MS, easing: 'ease-in-out' });
    else this.cy.viewport(viewport);
  }

  private shows({ x, y, width, height }: Bounds): boolean {
    const { x1, y1, x2, y2 } = this.cy.extent();
    return x >= x1 && y >= y1 && x + width <= x2 && y + height <= y2;
  }
}

// Pans and zooms a drawing, by pointer, wheel and keys.
import { NODE_HEIGHT, type Point } from '../protocol.ts';

const SMALLEST = 0.01;
const LARGEST = 2.5;
const MARGIN = 16;
/** Pixels that a pointer may slip during a click. */
const SLIP = 4;
const KEY_STEPS: Record<string, Point> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};
const KEY_ZOOMS: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 };

export class Viewport {
  readonly #frame: HTMLElement;
  readonly #content: SVGGElement;
  /** The point of the drawing that is in the middle of the frame. */
  #centre: Point = [0, 0];
  #scale = 1;

  constructor(frame: HTMLElement, content: SVGGElement) {
    this.#frame = frame;
    this.#content = content;
    new ResizeObserver(() => this.#apply()).observe(frame);
    frame.onpointerdown = (down) => {
      let last = down;
      frame.onpointermove = (move) => {
        const step: Point = [move.clientX - last.clientX, move.clientY - last.clientY];
        if (move.buttons !== 1 || move.pointerId !== down.pointerId) return;
        if (last === down && Math.hypot(...step) < SLIP) return;
        // From here on the click goes to the frame, and so plays no node.
        frame.setPointerCapture(move.pointerId);
        this.#pan(step);
        last = move;
      };
    };
    frame.onpointerup = () => (frame.onpointermove = null);
    frame.onwheel = (event) => {
      event.preventDefault();
      const { left, top, width, height } = frame.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY / 400), [event.clientX - left - width / 2, event.clientY - top - height / 2]);
    };
    frame.onkeydown = (event) => {
      const [step, factor] = [KEY_STEPS[event.key], KEY_ZOOMS[event.key]];
      if (event.ctrlKey || event.metaKey) return;
      if (step) this.#pan(step);
      if (factor) this.zoom(factor);
      if (step || factor) event.preventDefault();
    };
  }

  /** The point at `offset` from the middle stays where it is. */
  zoom(factor: number, [x, y]: Point = [0, 0]): void {
    const scale = Math.min(LARGEST, Math.max(SMALLEST, this.#scale * factor));
    const shift = 1 / this.#scale - 1 / scale;
    this.#moveTo([this.#centre[0] + x * shift, this.#centre[1] + y * shift], scale);
  }

  /** Shows all of the drawing, or at the scale `least` what lies above and below `around`. */
  fit(least = SMALLEST, around?: Point): void {
    const { x, y, width, height } = this.#content.getBBox();
    const scale = Math.min(
      1,
      this.#frame.clientWidth / (width + 2 * MARGIN),
      this.#frame.clientHeight / (height + 2 * MARGIN),
    );
    const middle = around && width * least > this.#frame.clientWidth ? around[0] : x + width / 2;
    this.#moveTo([middle, y + height / 2], Math.max(least, scale));
  }

  /** Brings a box into view, unless it is there already, and leaves as little of the frame empty as it can. */
  include([x, y]: Point, width: number): void {
    const box = this.#content.getBBox();
    const along = (at: number, reach: number, centre: number, frame: number, start: number, length: number) => {
      const half = frame / 2 / this.#scale - MARGIN;
      if (Math.abs(at - centre) + reach <= half) return centre;
      return length < 2 * half ? start + length / 2 : Math.min(Math.max(at, start + half), start + length - half);
    };
    const left = along(x, width / 2, this.#centre[0], this.#frame.clientWidth, box.x, box.width);
    const top = along(y, NODE_HEIGHT / 2, this.#centre[1], this.#frame.clientHeight, box.y, box.height);
    this.#moveTo([left, top], this.#scale);
  }

  focusOn(point: Point): void {
    this.#moveTo(point, Math.max(this.#scale, 1));
  }

  #pan([x, y]: Point): void {
    this.#moveTo([this.#centre[0] - x / this.#scale, this.#centre[1] - y / this.#scale], this.#scale);
  }

  #moveTo(centre: Point, scale: number): void {
    this.#centre = centre;
    this.#scale = scale;
    this.#apply();
  }

  #apply(): void {
    const { clientWidth, clientHeight } = this.#frame;
    const [x, y] = this.#centre;
    const transform = `translate(${clientWidth / 2} ${clientHeight / 2}) scale(${this.#scale}) translate(${-x} ${-y})`;
    this.#content.setAttribute('transform', transform);
  }
}

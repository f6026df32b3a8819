import { fill } from "./dom.ts";

const ZOOM_STEP = 1.3, LEAST_SCALE = 0.01, MOST_SCALE = 8;
/** A small picture is enlarged to fit, but no more than this. A Karnaugh map fills its frame. */
const MOST_FITTED_SCALE = 2;
/** Pixels that an arrow key pans, and that a pointer may stray during a click. */
const PAN_STEP = 60, CLICK_SLOP = 4;
const PANS: Record<string, number[]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A window on a picture, which pans and zooms by pointer, wheel, pinch and keyboard. */
export class Viewport {
  readonly #frame: HTMLElement;
  readonly #pointers = new Map<number, PointerEvent>();
  #picture: SVGSVGElement | undefined;
  #place = { x: 0, y: 0, scale: 1 };
  /** Until the user moves the picture, it follows the frame's size. */
  #isFitted = true;
  #strayed = 0;

  constructor(frame: HTMLElement) {
    this.#frame = frame;
    frame.onkeydown = (event) => this.#press(event);
    frame.onpointerdown = (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, event);
      this.#strayed = 0;
    };
    frame.onpointermove = (event) => this.#drag(event);
    frame.onpointerup = frame.onpointercancel = frame.onpointerleave = ({ pointerId }) =>
      void this.#pointers.delete(pointerId);
    // The end of a drag is no click.
    frame.addEventListener("click", (event) => {
      if (this.#strayed > CLICK_SLOP) event.stopImmediatePropagation();
      this.#strayed = 0;
    }, { capture: true });
    frame.addEventListener("focusin", ({ target }) => this.#reveal(target as Element));
    frame.addEventListener("wheel", (event) => {
      // Where the page scrolls, the wheel is the page's.
      if (!event.ctrlKey && document.documentElement.scrollHeight > innerHeight) return;
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 100)), event);
    }, { passive: false });
    new ResizeObserver(() => this.#isFitted && this.fit()).observe(frame);
  }

  /** The frame's width over its height. */
  get aspect(): number {
    const { clientWidth, clientHeight } = this.#frame.parentElement!;
    return clientWidth / clientHeight;
  }

  /** Shows a picture. One that follows an edit keeps the place that the user has chosen. */
  show(picture: SVGSVGElement, keepsPlace: boolean): void {
    this.#picture = picture;
    if (this.#isFitted || !keepsPlace) this.fit();
    else this.#moveTo(this.#place, false);
    fill(this.#frame, picture);
  }

  clear(): void {
    this.#picture = undefined;
    fill(this.#frame);
  }

  /** Zooms in by a number of steps, or out if it is negative. */
  zoom(steps: number): void {
    this.#zoom(ZOOM_STEP ** steps);
  }

  fit(): void {
    if (!this.#picture) return;
    const { width, height } = this.#picture.viewBox.baseVal, { clientWidth, clientHeight } = this.#frame;
    const most = this.#picture.querySelector(".cells") ? MOST_SCALE : MOST_FITTED_SCALE;
    const scale = Math.min(most, clientWidth / width, clientHeight / height);
    this.#moveTo(
      { x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2, scale },
      true,
    );
  }

  #moveTo(place: { x: number; y: number; scale: number }, isFitted: boolean): void {
    this.#place = place;
    this.#isFitted = isFitted;
    this.#frame.classList.toggle("moved", !isFitted);
    this.#picture?.style.setProperty("--scale", `${place.scale}`);
    this.#picture?.style.setProperty(
      "transform",
      `translate(${place.x}px, ${place.y}px) scale(${place.scale})`,
    );
  }

  #pan(dx: number, dy: number): void {
    const { x, y, scale } = this.#place;
    this.#moveTo({ x: x + dx, y: y + dy, scale }, false);
  }

  /** Brings a part of the picture to the middle if it lies outside the frame. */
  #reveal(part: Element): void {
    const frame = this.#frame.getBoundingClientRect();
    const { x, y, width, height } = part.getBoundingClientRect();
    const [dx, dy] = [frame.x + (frame.width - width) / 2 - x, frame.y + (frame.height - height) / 2 - y];
    if (Math.abs(dx) > frame.width / 2 || Math.abs(dy) > frame.height / 2) this.#pan(dx, dy);
  }

  /** Zooms about a pointer, or else about the frame's centre. */
  #zoom(factor: number, about?: MouseEvent): void {
    const { left, top, width, height } = this.#frame.getBoundingClientRect(),
      { x, y, scale: before } = this.#place;
    const [cx, cy] = about ? [about.clientX - left, about.clientY - top] : [width / 2, height / 2];
    const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, before * factor));
    this.#moveTo({ x: cx + (x - cx) * scale / before, y: cy + (y - cy) * scale / before, scale }, false);
  }

  #drag(event: PointerEvent): void {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    this.#pointers.set(event.pointerId, event);
    const distance = (a: MouseEvent, b: MouseEvent): number =>
      Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if ((this.#strayed += distance(event, before)) <= CLICK_SLOP) return;
    this.#frame.setPointerCapture(event.pointerId);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) this.#zoom(distance(event, other) / distance(before, other) || 1, other);
    else this.#pan(event.clientX - before.clientX, event.clientY - before.clientY);
  }

  #press(event: KeyboardEvent): void {
    const { key } = event, pan = PANS[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) this.#pan(pan[0] * PAN_STEP, pan[1] * PAN_STEP);
    else if (key === "+" || key === "=") this.#zoom(ZOOM_STEP);
    else if (key === "-") this.#zoom(1 / ZOOM_STEP);
    else if (key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}

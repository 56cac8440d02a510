import { centerOfMass } from "../model/balance";
import { matches } from "../model/shipment";
import { button, div, element } from "../ui/dom";
import { pieceCard, showTooltip } from "../ui/piece-card";
import type { Store } from "../ui/store";
import { legend, schemeChoice, toggle } from "../ui/toolbar";
import { Plotter } from "./plotter";
import { Shapes } from "./shapes";

/** A pointer that moves further than this, in pixels, is moving the sheet and not picking. */
const CLICK_SLOP = 5;
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 2000];
const ZOOM_STEP = 1.6;

/** The interactive picture of a nest. It is drawn only when something changes. */
class SheetView {
  readonly node: HTMLElement;
  private readonly tooltip = div("tooltip");
  private readonly pointers = new Map<number, { x: number; y: number }>();
  private dragged = 0;
  private frameRequested = false;

  constructor(
    private readonly store: Store,
    private readonly canvas: HTMLCanvasElement,
    private readonly plotter: Plotter,
  ) {
    this.node = div("viewport flat", canvas, this.tooltip, pieceCard(store));
    this.followPointer();
    store.watch(["load"], () => this.fit());
    store.watch(["scheme", "showBalance", "query", "hovered", "selected"], () => this.redraw());
    new ResizeObserver(() => {
      plotter.resize(this.node.clientWidth, this.node.clientHeight, Math.min(devicePixelRatio, 2));
      this.fit();
    }).observe(this.node);
  }

  fit(): void {
    this.plotter.view = this.plotter.homeOf(this.store.state.load);
    this.redraw();
  }

  zoom(wanted: number, x = this.node.clientWidth / 2, y = this.node.clientHeight / 2): void {
    const now = this.plotter.view.a / this.plotter.homeOf(this.store.state.load).a;
    const factor = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, now * wanted)) / now;
    this.plotter.view.preMultiplySelf(new DOMMatrix().scale(factor, factor, 1, x, y));
    this.redraw();
  }

  private followPointer(): void {
    const { canvas, store, pointers } = this;
    const pieceAt = (event: MouseEvent) => this.plotter.pieceAt(store.state.load, event.offsetX, event.offsetY);
    canvas.addEventListener("pointerdown", ({ pointerId, offsetX, offsetY }) => {
      canvas.setPointerCapture(pointerId);
      if (pointers.size === 0) this.dragged = 0;
      pointers.set(pointerId, { x: offsetX, y: offsetY });
    });
    canvas.addEventListener("lostpointercapture", ({ pointerId }) => pointers.delete(pointerId));
    canvas.addEventListener("pointermove", (event) => {
      this.drag(event);
      showTooltip(this.tooltip, store, event, pointers.size === 0 ? pieceAt(event) : undefined);
    });
    canvas.addEventListener("pointerleave", (event) => showTooltip(this.tooltip, store, event));
    canvas.addEventListener("click", (event) => {
      if (this.dragged > CLICK_SLOP) return;
      const piece = pieceAt(event);
      store.update({ selected: piece ? [piece] : [] });
      showTooltip(this.tooltip, store, event);
    });
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      this.zoom(2 ** (-pixels / 300), event.offsetX, event.offsetY);
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
  }

  /** One finger moves the sheet; a second one zooms about itself. */
  private drag({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const before = this.pointers.get(pointerId);
    if (!before) return;
    const other = [...this.pointers.values()].find((pointer) => pointer !== before);
    this.pointers.set(pointerId, { x, y });
    this.dragged += Math.hypot(x - before.x, y - before.y);
    if (other) {
      const spread = (point: { x: number; y: number }) => Math.hypot(point.x - other.x, point.y - other.y) + 1;
      this.zoom(spread({ x, y }) / spread(before), other.x, other.y);
    } else {
      this.plotter.view.preMultiplySelf(new DOMMatrix().translate(x - before.x, y - before.y));
      this.redraw();
    }
  }

  private redraw(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame(() => {
      this.frameRequested = false;
      const { load, query, hovered, selected, showBalance } = this.store.state;
      const chosen = new Set(selected);
      this.plotter.draw(load, {
        colourOf: this.store.colouring().of,
        isFaded: (piece) => !matches(piece, query) || (chosen.size > 1 && !chosen.has(piece)),
        lit: [...hovered, ...(chosen.size === 1 ? selected : [])],
        showBalance,
      });
    });
  }
}

export function sheetPicture(store: Store): HTMLElement {
  const canvas = element("canvas", { role: "img", "aria-label": "The sheet; the table lists the same pieces" });
  const pen = canvas.getContext("2d");
  if (!pen) return div("picture", div("apology", "This browser offers no canvas, so the sheet cannot be drawn."));
  const view = new SheetView(store, canvas, new Plotter(pen, new Shapes(store.shipment.data), store.units));
  const zooms = div(
    "segments",
    button("−", () => view.zoom(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
    button("Fit", () => view.fit()),
    button("+", () => view.zoom(ZOOM_STEP), { "aria-label": "Zoom in" }),
  );
  const balance = toggle(store, "Centre of mass", "showBalance");
  store.watch(["load"], ({ load }) => balance.toggleAttribute("hidden", centerOfMass(load) === undefined));
  return div("picture", div("toolbar", zooms, balance, schemeChoice(store)), view.node, legend(store));
}

/** Draws one sheet of a nest on a canvas, and finds the part at a point. */
import { Box3, Vector3 } from "three";
import { centerOfMass, isBalanced, targetOf } from "../model/balance";
import type { Outline } from "../model/files";
import { centerOf, sizeOf } from "../model/pose";
import type { Load, Piece } from "../model/shipment";
import type { Units } from "../model/wording";
import { matrixOf, outlineOf, pathOf, rectangle, type Shapes, worldOf } from "./shapes";

export interface Looks {
  colourOf(piece: Piece): string;
  isFaded?(piece: Piece): boolean;
  lit?: readonly Piece[];
  showBalance: boolean;
}

const [INK, QUIET, BAD, GOOD] = ["#17202b", "#566272", "#b3151b", "#0a6b4f"];
const MARGIN = 34;
const FONT = "12px system-ui, Arial, sans-serif";

function isDark(colour: string): boolean {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125;
}

/** The convex hull's order, for points that are its corners. */
function aroundMiddle(points: Outline): Outline {
  const [x = 0, y = 0] = [0, 1].map((k) => points.reduce((sum, point) => sum + (point[k] ?? 0), 0) / points.length);
  const bearing = ([px = 0, py = 0]: number[]): number => Math.atan2(py - y, px - x);
  return [...points].sort((a, b) => bearing(a) - bearing(b));
}

export class Plotter {
  /** From the sheet to the canvas, in CSS pixels. */
  view = new DOMMatrix();
  private size = { width: 1, height: 1, ratio: 1 };

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly shapes: Shapes,
    private readonly units: Units,
  ) {}

  resize(width: number, height: number, ratio: number): void {
    this.size = { width, height, ratio };
    [this.pen.canvas.width, this.pen.canvas.height] = [width * ratio, height * ratio];
  }

  /** The view that shows the whole sheet. */
  homeOf(load: Load): DOMMatrix {
    const { width, height } = this.size;
    const world = worldOf(load);
    const [sides, middle] = [sizeOf(world), centerOf(world)];
    const scale = Math.max(1e-12, Math.min((width - 2 * MARGIN) / sides.x, (height - 2 * MARGIN) / sides.y, 1e12));
    return new DOMMatrix([scale, 0, 0, -scale, width / 2 - scale * middle.x, height / 2 + scale * middle.y]);
  }

  pieceAt(load: Load, x: number, y: number): Piece | undefined {
    const point = this.view.inverse().transformPoint({ x, y });
    const spot = new Vector3(point.x, point.y, 0);
    return load.pieces
      .filter(({ bounds }) => bounds.containsPoint(spot))
      .reverse()
      .find((piece) => {
        this.enter(matrixOf(piece));
        return this.pen.isPointInPath(this.shapes.of(piece).area, x * this.size.ratio, y * this.size.ratio, "evenodd");
      });
  }

  draw(load: Load, { colourOf, isFaded, lit = [], showBalance }: Looks): void {
    const { pen } = this;
    pen.resetTransform();
    pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
    [pen.font, pen.textAlign, pen.textBaseline, pen.lineJoin] = [FONT, "center", "middle", "round"];
    this.sheet(load);
    const pieces = load.pieces.filter(this.isInSight());
    for (const piece of pieces) {
      // Parts that break a rule are translucent, so that an overlap shows.
      pen.globalAlpha = isFaded?.(piece) ? 0.15 : piece.broken.length > 0 ? 0.75 : 1;
      this.part(piece, colourOf(piece));
    }
    pen.globalAlpha = 1;
    for (const piece of pieces) if (!isFaded?.(piece)) this.label(piece, colourOf(piece));
    for (const piece of lit) this.stroke(this.shapes.of(piece).area, matrixOf(piece), INK, 2.5);
    if (showBalance) this.balance(load);
  }

  private isInSight(): (piece: Piece) => boolean {
    const toSheet = this.view.inverse();
    const low = toSheet.transformPoint({ x: 0, y: this.size.height });
    const high = toSheet.transformPoint({ x: this.size.width, y: 0 });
    const sight = new Box3(new Vector3(low.x, low.y, 0), new Vector3(high.x, high.y, 0));
    return ({ bounds }) => sight.intersectsBox(bounds);
  }

  private enter(frame = new DOMMatrix()): void {
    this.pen.setTransform(new DOMMatrix().scale(this.size.ratio).multiply(this.view).multiply(frame));
  }

  /** Goes to CSS pixels, with the origin at that point of the sheet. */
  private standAt(x: number, y: number): void {
    const point = this.view.transformPoint({ x, y });
    this.pen.setTransform(new DOMMatrix().scale(this.size.ratio).translate(point.x, point.y));
  }

  private stroke(path: Path2D, frame: DOMMatrix | undefined, colour: string, pixels: number, dash = 0): void {
    this.enter(frame);
    [this.pen.strokeStyle, this.pen.lineWidth] = [colour, pixels / this.view.a];
    this.pen.setLineDash(dash > 0 ? [dash / this.view.a] : []);
    this.pen.stroke(path);
  }

  private fill(path: Path2D, frame: DOMMatrix | undefined, colour: string): void {
    this.enter(frame);
    this.pen.fillStyle = colour;
    this.pen.fill(path, "evenodd");
  }

  private hatch(path: Path2D, frame: DOMMatrix | undefined, colour: string): void {
    const tile = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
    const brush = tile.getContext("2d");
    if (!brush) return;
    [brush.strokeStyle, brush.lineWidth] = [colour, 1.5];
    brush.stroke(new Path2D("M-1 1L1 -1M0 8L8 0M7 9L9 7"));
    const pattern = this.pen.createPattern(tile, "repeat");
    if (!pattern) return;
    this.enter(frame);
    pattern.setTransform(this.view.multiply(frame).inverse());
    this.pen.fillStyle = pattern;
    this.pen.fill(path, "evenodd");
  }

  private sheet(load: Load): void {
    const { holes = [], forbidden = [] } = load.type;
    const outline = outlineOf(load);
    this.fill(pathOf([outline]), undefined, "#f1f3f6");
    for (const ring of [...holes, ...forbidden.map(rectangle)]) {
      this.fill(pathOf([ring]), undefined, "#fff");
      this.hatch(pathOf([ring]), undefined, QUIET);
      this.stroke(pathOf([ring]), undefined, QUIET, 1);
    }
    this.stroke(pathOf([outline]), undefined, QUIET, 1.5);
    const { min, max } = new Box3().setFromPoints(outline.map(([x, y]) => new Vector3(x, y, 0)));
    this.pen.fillStyle = QUIET;
    this.standAt((min.x + max.x) / 2, min.y);
    this.pen.fillText(this.units.length(max.x - min.x), 0, 16);
    this.standAt(min.x, (min.y + max.y) / 2);
    this.pen.rotate(-Math.PI / 2);
    this.pen.fillText(this.units.length(max.y - min.y), 0, -14);
  }

  private part(piece: Piece, colour: string): void {
    const { area, lines } = this.shapes.of(piece);
    const frame = matrixOf(piece);
    this.fill(area, frame, colour);
    if (piece.broken.length > 0) this.hatch(area, frame, BAD);
    this.stroke(lines, frame, piece.broken.length > 0 ? BAD : INK, piece.broken.length > 0 ? 2 : 0.8);
  }

  /** Its name where that fits, or else its number. */
  private label(piece: Piece, colour: string): void {
    const { heart } = this.shapes.of(piece);
    const room = heart.room * this.view.a;
    if (room < 6) return;
    const text = [piece.name, `${piece.index + 1}`].find((each) => this.pen.measureText(each).width <= 2.1 * room);
    const { x, y } = matrixOf(piece).transformPoint(heart);
    this.standAt(x, y);
    this.pen.fillStyle = isDark(colour) ? "#fff" : INK;
    if (text) this.pen.fillText(text, 0, 0);
  }

  private balance(load: Load): void {
    const { pen } = this;
    const [center, target] = [centerOfMass(load), targetOf(load)];
    if (!center) return;
    const colour = isBalanced(load) ? GOOD : BAD;
    const corners = load.type.balance?.vertices;
    const box = target && rectangle({ at: target.min.toArray(), size: sizeOf(target).toArray() });
    const region = corners ? aroundMiddle(corners) : box;
    if (region) this.stroke(pathOf([region]), undefined, "#fff", 3.5);
    if (region) this.stroke(pathOf([region]), undefined, colour, 1.8, 5);
    this.standAt(center[0] ?? 0, center[1] ?? 0);
    const disc = new Path2D("M8 0A8 8 0 0 0 -8 0A8 8 0 0 0 8 0");
    pen.setLineDash([]);
    [pen.fillStyle, pen.strokeStyle, pen.lineWidth] = ["#fff", INK, 1.5];
    pen.fill(disc);
    pen.fillStyle = isBalanced(load) ? INK : BAD;
    pen.fill(new Path2D("M0 0H8A8 8 0 0 0 0 -8ZM0 0H-8A8 8 0 0 0 0 8Z"));
    pen.stroke(disc);
  }
}

/** The polygons of a nest as canvas paths, each made once. */
import { Box3 } from "three";
import type { ItemType, Outline, Region, ReportData } from "../model/files";
import { hull, vector } from "../model/pose";
import { type Load, type Piece, spaceOf } from "../model/shipment";

export function pathOf(rings: readonly Outline[]): Path2D {
  const path = new Path2D();
  for (const ring of rings) {
    for (const [k, [x = 0, y = 0]] of ring.entries()) k === 0 ? path.moveTo(x, y) : path.lineTo(x, y);
    path.closePath();
  }
  return path;
}

export function rectangle({ at: [x = 0, y = 0], size: [length = 0, width = 0] }: Region): Outline {
  return [
    [x, y],
    [x + length, y],
    [x + length, y + width],
    [x, y + width],
  ];
}

export const outlineOf = ({ type, entry }: Load): Outline => type.outline ?? rectangle({ at: [], size: entry.size });

/** The sheet and all that belongs to it, wherever an invalid plan puts that. */
export function worldOf(load: Load): Box3 {
  const { outline } = load.type;
  const sheet = outline ? new Box3().setFromPoints(outline.map((point) => vector(point))) : spaceOf(load);
  return hull([sheet, ...load.pieces.map(({ bounds }) => bounds)]);
}

export interface Shape {
  /** What the solver keeps clear. */
  area: Path2D;
  /** What is cut. */
  lines: Path2D;
  /** A point well inside, and how far it is from the nearest edge. */
  heart: { x: number; y: number; room: number };
}

const HEART_GRID = 12;

function roomAt(x: number, y: number, rings: readonly Outline[]): number {
  let [inside, nearest] = [false, Number.POSITIVE_INFINITY];
  for (const ring of rings) {
    let [ax = 0, ay = 0] = ring.at(-1) ?? [];
    for (const [bx = 0, by = 0] of ring) {
      const [dx, dy] = [bx - ax, by - ay];
      if (ay > y !== by > y && x < ax + ((y - ay) * dx) / dy) inside = !inside;
      const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
      nearest = Math.min(nearest, (x - ax - share * dx) ** 2 + (y - ay - share * dy) ** 2);
      [ax, ay] = [bx, by];
    }
  }
  return inside ? Math.sqrt(nearest) : 0;
}

function heartOf(rings: readonly Outline[]): Shape["heart"] {
  const { min, max } = new Box3().setFromPoints((rings[0] ?? []).map((point) => vector(point)));
  let heart = { x: 0, y: 0, room: 0 };
  let best = 0;
  for (let i = 1; i < HEART_GRID; i++) {
    for (let j = 1; j < HEART_GRID; j++) {
      const [x, y] = [min.x + ((max.x - min.x) * i) / HEART_GRID, min.y + ((max.y - min.y) * j) / HEART_GRID];
      const room = roomAt(x, y, rings);
      const merit = room * (1 - Math.hypot(i - HEART_GRID / 2, j - HEART_GRID / 2) / 100);
      if (merit > best) [best, heart] = [merit, { x, y, room }];
    }
  }
  return heart;
}

export class Shapes {
  private readonly made = new Map<ItemType | Piece, Shape>();

  constructor(private readonly data: ReportData) {}

  /** In the item's own frame; a piece whose item is unknown is the rectangle that the plan states. */
  of(piece: Piece): Shape {
    const { item, placement } = piece;
    const known = this.made.get(item ?? piece);
    if (known) return known;
    const stated = { at: item ? [] : (placement.position ?? []), size: item?.size ?? placement.size ?? [] };
    const rings = [item?.outline ?? rectangle(stated), ...(item?.holes ?? [])];
    const area = pathOf(rings);
    const drawing = item && this.data.drawings?.[piece.kind];
    const shape = { area, lines: drawing ? new Path2D(drawing) : area, heart: heartOf(rings) };
    this.made.set(item ?? piece, shape);
    return shape;
  }
}

/** From the frame of the piece's shape to the sheet's. */
export function matrixOf({ item, placement: { angle = 0, mirrored, translation = [] } }: Piece): DOMMatrix {
  const matrix = new DOMMatrix();
  if (!item) return matrix;
  return matrix
    .translate(translation[0], translation[1])
    .rotate(angle)
    .scale(mirrored ? -1 : 1, 1);
}

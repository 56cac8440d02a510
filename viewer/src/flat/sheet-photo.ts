import { sizeOf } from "../model/pose";
import type { Load, Piece } from "../model/shipment";
import type { Units } from "../model/wording";
import { element } from "../ui/dom";
import { Plotter } from "./plotter";
import { type Shapes, worldOf } from "./shapes";

const [WIDTH, TALLEST, CAPTIONS] = [900, 900, 70];
export const MOST_SHEET_PIXELS = WIDTH * TALLEST;

/** A sheet for the printed page. */
export function sheetPhoto(
  load: Load,
  shapes: Shapes,
  units: Units,
  colourOf: (piece: Piece) => string,
  sharpness: number,
): HTMLElement {
  const canvas = element("canvas");
  const pen = canvas.getContext("2d");
  if (!pen) return canvas;
  const plotter = new Plotter(pen, shapes, units);
  const { x, y } = sizeOf(worldOf(load));
  plotter.resize(WIDTH, Math.min(TALLEST, CAPTIONS + ((WIDTH - CAPTIONS) * y) / x || TALLEST), sharpness);
  plotter.view = plotter.homeOf(load);
  plotter.draw(load, { colourOf, showBalance: true });
  return canvas;
}

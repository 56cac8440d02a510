/** The printed pages: the shipment, then for each container an overview and numbered steps. */
import { Shapes } from "../flat/shapes";
import { MOST_SHEET_PIXELS, sheetPhoto } from "../flat/sheet-photo";
import { colouring } from "../model/colours";
import { AXES, hull } from "../model/pose";
import { type Group, groupPieces, type Load, lineage, massOf, type Piece, type Shipment } from "../model/shipment";
import { type Step, stepsOf } from "../model/steps";
import {
  figure,
  handling,
  ownSides,
  percent,
  rough,
  rulesInForce,
  sidesOf,
  type Units,
  withUnit,
} from "../model/wording";
import { opensByDefault, Stage } from "../scene/stage";
import { type Child, div, element, span, swatch, table } from "../ui/dom";
import { gauges, loadCaption } from "../ui/gauges";
import { notices } from "../ui/notices";
import { header } from "../ui/screen";
import { Photographer, rowLetter } from "./photographer";

/** Set by the build. */
declare const STOWKIT_VERSION: string;

const STEP_PICTURE = [360, 295] as const;
const OVERVIEW_PICTURE = [690, 340] as const;
/** All pictures together stay under this many dots, so that a long shipment still prints on a small machine. */
const MOST_DOTS = 1.2e8;

export class Instructions {
  /** For the container whose pages are being made. */
  private colourOf: (piece: Piece) => string = () => "";
  private stage?: Stage;

  constructor(
    private readonly shipment: Shipment,
    private readonly units: Units,
  ) {}

  pages(loads: readonly Load[]): Child[] {
    const { data } = this.shipment;
    const axes =
      "Positions: x from the wall opposite the door, y from the left wall as seen from the door, z from the floor.";
    const footnote = [
      ...rulesInForce(data, this.units),
      !loads[0]?.flat && axes,
      `Planned with stowkit ${STOWKIT_VERSION}.`,
    ];
    return [
      header(this.shipment, this.units),
      div("quiet footnote", footnote.filter(Boolean).join(" ")),
      notices(this.shipment),
      loads.length > 1 && this.contents(loads),
      ...(data.drawings ? this.sheets(loads) : this.chapters(loads)),
    ];
  }

  private chapters(loads: readonly Load[]): HTMLElement[] {
    const steps = new Map(loads.map((load) => [load, stepsOf(load)]));
    const photographer = this.photographer(loads, [...steps.values()].flat().length);
    return [...steps].map(([load, itsSteps]) => this.chapter(load, itsSteps, photographer));
  }

  /** A nest has no order of loading, so each sheet is one picture and its list. */
  private sheets(loads: readonly Load[]): HTMLElement[] {
    const shapes = new Shapes(this.shipment.data);
    const sharpness = Math.min(2.5, Math.sqrt(MOST_DOTS / (loads.length * MOST_SHEET_PIXELS)));
    return loads.map((load) => {
      this.colourOf = colouring(this.shipment.data, "item", load, false, this.units).of;
      const picture = sheetPhoto(load, shapes, this.units, this.colourOf, sharpness);
      return element(
        "section",
        { class: "chapter" },
        this.title(load),
        picture,
        gauges(load, this.units),
        this.packingList(load),
      );
    });
  }

  private title(load: Load): HTMLElement {
    const path = lineage(load).map((level) => level.name);
    return div("chapter-title", element("h2", {}, path.join(" › ")), span("quiet", loadCaption(load, this.units)));
  }

  private photographer(loads: readonly Load[], stepCount: number): Photographer | undefined {
    this.stage ??= loads[0] && Stage.create(loads[0]);
    const area = ([width, height]: readonly [number, number]): number => width * height;
    const pixels = stepCount * area(STEP_PICTURE) + loads.length * area(OVERVIEW_PICTURE);
    const sharpness = Math.min(2.5, Math.sqrt(MOST_DOTS / pixels));
    this.stage?.resize(1, 1, sharpness);
    return this.stage && new Photographer(this.stage, this.units, sharpness);
  }

  private contents(loads: readonly Load[]): HTMLElement {
    const rows = loads.map(({ name, parent, pieces, entry }) => [
      name,
      parent?.name ?? "",
      figure(pieces.length),
      percent(entry.utilization ?? 0),
      rough(entry.mass ?? 0),
    ]);
    const goesInto = loads.some((load) => load.parent) ? "Goes into" : "";
    return table("listing", ["Container", goesInto, "Pieces", "Fill", withUnit("Mass", this.units.massUnit)], rows);
  }

  private chapter(load: Load, steps: Step[], photographer?: Photographer): HTMLElement {
    this.colourOf = colouring(this.shipment.data, "item", load, opensByDefault(load), this.units).of;
    photographer?.setLoad(load, this.colourOf);
    const isShort = load.parent !== undefined && steps.length <= 3;
    return element(
      "section",
      { class: isShort ? "chapter short" : "chapter" },
      this.title(load),
      !isShort && photographer?.overview(load, ...OVERVIEW_PICTURE),
      gauges(load, this.units),
      !isShort && this.packingList(load),
      ...steps.map((step, k) =>
        this.step(load, step, `Step ${k + 1} of ${steps.length}`, photographer?.step(load, step, ...STEP_PICTURE)),
      ),
    );
  }

  private packingList(load: Load): HTMLElement {
    const { lengthUnit, massUnit } = this.units;
    const rows = groupPieces(load.pieces, (piece) => piece.name).map((group) => [
      this.nameOf(group[0]),
      ownSides(group[0], load).map(figure).join(" × "),
      figure(group.length),
      group[0].mass > 0 ? figure(group[0].mass) : "",
      group[0].mass > 0 ? rough(massOf(group)) : "",
    ]);
    const headings = [
      "Item",
      withUnit("Size", lengthUnit),
      "Qty",
      withUnit("Each", massUnit),
      withUnit("Total", massUnit),
    ];
    return table("listing", headings, rows);
  }

  private step(load: Load, step: Step, title: string, picture?: HTMLCanvasElement): HTMLElement {
    const numbers = step.end - step.first === 1 ? `piece ${step.end}` : `pieces ${step.first + 1}–${step.end}`;
    const caption = `${load.name} · ${numbers}`;
    const heading = element("h3", {}, title, span("quiet", caption), span("tick"));
    return div("step", picture ?? div(""), div("", heading, ...step.rows.map((row, k) => this.stepRow(load, row, k))));
  }

  private stepRow(load: Load, row: Group, rank: number): HTMLElement {
    const [piece] = row;
    const { min, max } = hull(row.map(({ bounds }) => bounds));
    const spans = AXES.slice(0, load.entry.size.length).map(
      (axis) => `${axis} ${figure(min[axis])}–${figure(max[axis])}`,
    );
    const notes = handling(piece, this.units);
    const size = span("quiet", this.units.size(sidesOf(piece.bounds, load)));
    return div(
      "step-row",
      span("letter", rowLetter(rank)),
      div(
        "",
        div("what", element("strong", {}, `${row.length} × `, this.nameOf(piece)), size),
        div("where", ...spans.map((text) => span("", text))),
        notes.length > 0 && div("quiet", notes.join(" · ")),
      ),
    );
  }

  private nameOf(piece: Piece): HTMLElement {
    return span("", swatch(this.colourOf(piece)), element("bdi", {}, piece.name));
  }
}

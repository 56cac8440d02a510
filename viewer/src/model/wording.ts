/** Numbers and sentences that the screen and the printed pages share. */
import { Box3 } from "three";
import type { Problem, ReportData } from "./files";
import { sizeOf, vector } from "./pose";
import { type Load, massOf, type Piece, type Shipment } from "./shipment";

const LARGE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 5 });
const ROUGH = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

/** Thousands are set off by a narrow space: a comma is a decimal mark to half the readers. */
export function figure(value: number): string {
  const clean = Math.abs(value) < 1e-9 ? 0 : value;
  return (Math.abs(clean) < 1000 ? SMALL : LARGE).format(clean).replaceAll(",", "\u202f");
}

/** For derived values, whose last digits mean nothing to a reader. */
export const rough = (value: number): string =>
  Math.abs(value) < 100 ? ROUGH.format(value) : figure(Math.round(value));
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

export class Units {
  readonly lengthUnit: string;
  readonly massUnit: string;

  constructor({ units }: Problem) {
    this.lengthUnit = units?.length ?? "";
    this.massUnit = units?.mass ?? "";
  }

  readonly length = (value: number): string => `${figure(value)} ${this.lengthUnit}`.trim();
  readonly mass = (value: number): string => `${figure(value)} ${this.massUnit}`.trim();
  readonly size = (sides: readonly number[]): string => `${sides.map(figure).join(" × ")} ${this.lengthUnit}`.trim();
}

export const withUnit = (heading: string, unit: string): string => (unit ? `${heading} (${unit})` : heading);
export const sidesOf = (box: Box3, load: Load): number[] => sizeOf(box).toArray().slice(0, load.entry.size.length);
export const cornerOf = (box: Box3, load: Load): number[] => box.min.toArray().slice(0, load.entry.size.length);

/** The sides of the piece before it was turned. */
export function ownSides({ item, bounds }: Piece, load: Load): number[] {
  const own = item?.outline && new Box3().setFromPoints(item.outline.map((point) => vector(point)));
  return item?.size ?? sidesOf(own ?? bounds, load);
}

/** What a crew must know when it handles the piece. */
export function handling({ item, placement }: Piece, units: Units): string[] {
  const notes: string[] = [];
  if (placement.mirrored) notes.push("mirrored");
  if (placement.angle && (item?.outline || placement.angle % 90 !== 0))
    notes.push(`turned ${figure(placement.angle)}°`);
  if (placement.slot) notes.push(`slot ${placement.slot}`);
  if (item?.stop) notes.push(`stop ${item.stop}`);
  if (item?.rotate === "upright") notes.push("this side up");
  else if (placement.orientation?.endsWith("-z")) notes.push("upside down");
  else if (placement.orientation && !placement.orientation.endsWith("z")) notes.push("on its side");
  if (item?.max_load === 0) notes.push("nothing on top");
  else if (item?.max_load) notes.push(`at most ${units.mass(item.max_load)} on top`);
  if (item?.on_floor) notes.push("on the floor");
  if (item?.class) notes.push(`class ${item.class}`);
  return notes;
}

export function verdict({ plan, violations }: ReportData): { text: string; good: boolean } {
  if (plan.status === "infeasible") return { text: "Proven not to fit", good: false };
  if (plan.status === "unknown" && plan.containers.length === 0) return { text: "No plan found", good: false };
  if (violations.length > 0) return { text: `Invalid: ${counted(violations.length, "broken rule")}`, good: false };
  return { text: plan.status === "optimal" ? "Checked, proven best" : "Checked, meets every rule", good: true };
}

function gapText({ plan, violations }: ReportData): string | undefined {
  const { value, bound, kind, gap } = plan.objective;
  if (gap === undefined || typeof bound !== "number" || violations.length > 0) return undefined;
  return kind === "min_cost" && gap > 0
    ? `${percent(gap)} (cost ${figure(value)}, bound ${figure(bound)})`
    : percent(gap);
}

/** The whole shipment in a few labelled figures. */
export function totals({ data, loads, roots }: Shipment, units: Units): [string, string][] {
  const items = loads.flatMap((load) => load.pieces.filter((piece) => !piece.inner));
  const offered = data.problem.items.reduce((sum, item) => sum + (item.count ?? 1), 0);
  const nested = loads.length - roots.length;
  const mass = massOf(items);
  const gap = gapText(data);
  const figures: [string, string][] = [
    [data.drawings ? "Sheets" : "Containers", figure(roots.length) + (nested > 0 ? ` + ${figure(nested)} inside` : "")],
    [data.drawings ? "Pieces placed" : "Pieces loaded", `${figure(items.length)} of ${figure(offered)}`],
  ];
  if (mass > 0) figures.push(["Cargo mass", `${rough(mass)} ${units.massUnit}`]);
  if (gap) figures.push(["Gap to bound", gap]);
  return figures;
}

export function rulesInForce({ problem: { rules }, drawings }: ReportData, units: Units): string[] {
  const gaps = [rules?.gap ?? 0].flat();
  const support = rules?.support
    ? `At least ${figure(100 * rules.support)}% of each base is supported.`
    : "No support is required.";
  return [
    ...(drawings ? [] : [support]),
    ...(gaps.some((gap) => gap > 0) ? [`Pieces are at least ${units.size(gaps)} apart.`] : []),
    ...(rules?.margin ? [`They keep ${units.length(rules.margin)} from the sheet's edge.`] : []),
  ];
}

/**
 * The way out of a local minimum: random small inputs. Each is cut from the best input or from an example, so it
 * has a legal shape, and then has some of its values drawn again.
 */
import { Random } from "../../random.ts";
import {
  cellCount,
  type Data,
  type Field,
  isNumeric,
  placesOf,
  rowCount,
  spread,
  withColumn,
} from "../format.ts";
import { type Model, repaired } from "../model.ts";
import { fileOf } from "../rows.ts";
import { greatest, upTo, type Value } from "../value.ts";
import { dropItems, modesOf } from "./drop-items.ts";
import { freeFields } from "./edit.ts";
import { swapRows } from "./order.ts";
import { ranked } from "./values.ts";

const STOCK = 16;
/** No list of a fresh input is longer than this. */
const MOST_ITEMS = 12;
const MOST_CELLS_OF_BEST = 300;

const MOST_CELLS_OF_EXAMPLE = 2000;

/** By sample. */
const cutExamples = new WeakMap<Data, Data[]>();

/** Endless, and the same for the same seed. */
export function* redraws(model: Model, best: Data, seed: string): Generator<Data | undefined> {
  const drawer = new Drawer(model, best, new Random(seed));
  for (;;) yield drawer.next();
}

/** Small inputs in which one field holds this value throughout. */
export function* pinnedDraws(model: Model, field: Field, value: number, count: number): Generator<Data> {
  const drawer = new Drawer(model, fileOf(model.format, model.sample, 0), new Random(field.id, value));
  for (let drawn = 0; drawn < count; drawn++) yield drawer.pinned(field, value);
}

class Drawer {
  private readonly model: Model;
  private readonly best: Data;
  private readonly random: Random;
  /** Examples, cut to a little more than the size of the best input. */
  private readonly stock: Data[] = [];

  constructor(model: Model, best: Data, random: Random) {
    this.model = model;
    this.best = best;
    this.random = random;
  }

  next(): Data | undefined {
    const { random, best } = this;
    const isFromBest = random.chance(0.5) && cellCount(best) <= MOST_CELLS_OF_BEST;
    const shape = isFromBest
      ? this.lessOne(best)
      : this.cut(this.fromStock(), (count) =>
          random.int(1, this.sizeInBest(count) + (random.chance(0.2) ? 1 : 0)),
        );
    return this.refill(random.chance(0.2) ? this.shuffled(shape) : shape, isFromBest);
  }

  pinned(field: Field, value: number): Data {
    const { model, random } = this;
    const shape = this.cut(this.fromStock(), (count) => (count === field ? value : random.int(1, 3)));
    const data = random.chance(0.5) ? this.refill(shape, false) : shape;
    return model.counts.includes(field)
      ? data
      : withColumn(
          data,
          field,
          data.values[field.id].map(() => value),
        );
  }

  private sizeInBest(count: Field): number {
    return Math.max(1, Math.min(MOST_ITEMS, Number(greatest(this.best.values[count.id]))));
  }

  private fromStock(): Data {
    const { model, random } = this;
    const slot = random.int(0, STOCK - 1);
    const files = rowCount(model.sample, model.format.tables[0]);
    this.stock[slot] ??= this.cut(
      this.example(random.int(Math.min(1, files - 1), files - 1)),
      (count) => 2 * this.sizeInBest(count) + 2,
    );
    return this.stock[slot];
  }

  /** A file of the sample. A large one is cut down once for all draws, in a way that does not depend on them. */
  private example(file: number): Data {
    const { model } = this;
    const examples = cutExamples.get(model.sample) ?? [];
    cutExamples.set(model.sample, examples);
    if (!examples[file]) {
      const whole = fileOf(model.format, model.sample, file);
      const isLarge = cellCount(whole) > MOST_CELLS_OF_EXAMPLE;
      examples[file] = isLarge
        ? new Drawer(model, whole, new Random(file)).cut(whole, () => 4 * MOST_ITEMS)
        : whole;
    }
    return examples[file];
  }

  /** Cuts every list down to a size, outer lists first. */
  private cut(source: Data, sizeFor: (count: Field) => number): Data {
    let data = source;
    for (const count of this.model.counts)
      for (let scope = 0; scope < Math.min(data.values[count.id].length, 4 * MOST_ITEMS); scope++)
        data = this.keepOnly(
          data,
          count,
          scope,
          Math.max(sizeFor(count), Number(this.model.domains[count.id].low)),
        );
    return data;
  }

  private keepOnly(data: Data, count: Field, scope: number, wanted: number): Data {
    const { model, random } = this;
    const size = Number(data.values[count.id][scope]);
    const kept = Number(model.domains[count.id].fit(wanted));
    if (kept >= size) return data;
    const start = random.chance(0.3) ? 0 : random.int(0, size - kept);
    const order = size <= 100 && random.chance(0.5) ? random.permutation(size) : undefined;
    const isGone = (item: number): boolean =>
      order ? order[item] >= kept : item < start || item >= start + kept;
    // The modes that drop rows as well would leave a small graph with no edges.
    const mode = modesOf(model, count).find((one) => one !== "drop") ?? "keep";
    const result = dropItems(model, data, { count, scope, isGone }, mode);
    return result ? repaired(model, result).data : data;
  }

  /** Mostly with one item fewer; otherwise shorter values are the hope. */
  private lessOne(source: Data): Data {
    const { model, random } = this;
    let data = source;
    for (let drops = random.pick([0, 1, 1, 1, 1, 2, 2, 3]); drops > 0; drops--) {
      const lists = model.counts.flatMap((count) =>
        data.values[count.id].flatMap((size, scope) =>
          size > model.domains[count.id].low ? [{ count, scope, size }] : [],
        ),
      );
      if (lists.length === 0) break;
      const { count, scope, size } = random.pick(lists);
      const step = model.domains[count.id].fit(Number(size) - 1) === size ? 2 : 1;
      data = this.keepOnly(data, count, scope, Number(size) - step);
    }
    return data;
  }

  private shuffled(source: Data): Data {
    const { model, random } = this;
    const tables = model.format.tables.filter(({ count }) => count);
    if (tables.length === 0 || tables.some(({ count }) => count?.slope)) return source;
    const table = random.pick(tables);
    let data = source;
    for (const [row, place] of placesOf(source, table).entries())
      if (place > 0) data = swapRows(model, data, table, row, row - random.int(0, place));
    return data;
  }

  private refill(shape: Data, isFromBest: boolean): Data {
    const { model, random } = this;
    const span = random.pick([2, 3, 3, 4, 5, 7, 10, 19]);
    const share = isFromBest ? random.pick([0.15, 0.3, 0.6, 1]) : 1;
    const keepsLarge = random.chance(0.25);
    let data = shape;
    for (const field of freeFields(model).filter((one) => !model.counts.includes(one))) {
      const isEdge = model.graphs.some(({ tail, heads }) => tail === field || heads.includes(field));
      if (isEdge && random.chance(0.6)) continue;
      if (random.chance(0.15) && !isEdge) {
        data = isFromBest ? data : ranked(data, [field], model.domains);
        continue;
      }
      const draw = this.drawerFor(data, field, random.chance(0.7) ? span : random.int(2, 10), keepsLarge);
      data = withColumn(
        data,
        field,
        data.values[field.id].map((value, row) => (random.chance(share) ? draw(row) : value)),
      );
    }
    return data;
  }

  private drawerFor(data: Data, field: Field, span: number, keepsLarge: boolean): (row: number) => Value {
    const { model, random, best } = this;
    const { plainest, low, high } = model.domains[field.id];
    const pointer = model.pointers.find((one) => one.field === field);
    if (pointer) {
      const sizes = spread(data, data.values[pointer.count.id], pointer.count.table, field.table);
      return (row) =>
        random.int(Math.min(pointer.base, Number(low)), Math.max(1, Number(sizes[row])) - 1 + pointer.base);
    }
    const own = best.values[field.id].slice(0, MOST_CELLS_OF_BEST);
    const pool = isNumeric(field)
      ? [...own, ...own, high, low, ...plainest.slice(0, 2)]
      : [...own, ...upTo(2).map((at) => plainest[at % plainest.length])];
    const small = !isNumeric(field) && plainest.length <= 8 ? plainest : plainest.slice(0, span);
    const values = keepsLarge || (!isNumeric(field) && random.chance(0.4)) ? pool : small;
    return () => random.pick(values);
  }
}

/** Rules about grids and matrices: borders, the diagonal, symmetry, and cells that hang together. */
import { type Data, type Field, listsOf, withColumn } from "../format.ts";
import { nearestSources } from "../graph.ts";
import { fewKinds, upTo, type Value } from "../value.ts";
import { scopesOf } from "./field-lists.ts";
import { allObeyed, EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

type Grid = readonly (readonly Value[])[];
type Region = (row: number, column: number, grid: Grid) => boolean;

const SIDES: readonly (readonly [string, Region])[] = [
  ["the top row", (row) => row === 0],
  ["the bottom row", (row, _, grid) => row === grid.length - 1],
  ["the first column", (_, column) => column === 0],
  ["the last column", (row, column, grid) => column === grid[row].length - 1],
];
const BORDER: Region = (...cell) => SIDES.some(([, isIn]) => isIn(...cell));
const DIAGONAL: Region = (row, column) => row === column;

export function gridRules(study: Study): Rule[] {
  return study.format.fields.flatMap((field) => {
    const [line, scope] = scopesOf(field.table);
    const { count } = field.table;
    if (!scope || line.unit !== "line" || !count || count.field.table === line || count.slope !== 0)
      return [];
    const gridsOf = (data: Data): Grid[] =>
      listsOf(data, listsOf(data, data.values[field.id], field.table, line), line, scope);
    return rulesOf(study, field, gridsOf);
  });
}

function rulesOf({ sample }: Study, field: Field, gridsOf: (data: Data) => Grid[]): Rule[] {
  const seen = gridsOf(sample);
  const values = sample.values[field.id];
  if (values.length < 9 || fewKinds(values, 1)) return [];
  /** A rule that says what each cell must hold. */
  const cellRule = (text: string, wanted: (row: number, column: number, grid: Grid) => Value): Rule => ({
    text,
    holds: (data) =>
      gridsOf(data).every((grid) =>
        grid.every((cells, row) => cells.every((cell, column) => cell === wanted(row, column, grid))),
      ),
    repair: (data) =>
      withColumn(
        data,
        field,
        gridsOf(data).flatMap((grid) =>
          grid.flatMap((cells, row) => cells.map((_, column) => wanted(row, column, grid))),
        ),
      ),
  });
  const filled = (name: string, isIn: Region): Rule | false => {
    const cells = seen.flatMap((grid) =>
      grid.flatMap((line, row) => line.filter((_, column) => isIn(row, column, grid))),
    );
    const share = values.filter((value) => value === cells[0]).length / values.length;
    const isTelling = cells.length > 0 && share ** cells.length < (seen.length > 1 ? 0.002 : 0.05);
    return (
      isTelling &&
      cellRule(`${name} of the grid is all "${field.spell(cells[0])}"`, (row, column, grid) =>
        isIn(row, column, grid) ? cells[0] : grid[row][column],
      )
    );
  };
  const border = firstObeyed(sample, [filled("the border", BORDER)]);
  const isSquare = seen.every((grid) => grid.every(({ length }) => length === grid.length));
  const symmetric = cellRule("the grid is symmetric about its diagonal", (row, column, grid) =>
    row > column ? (grid[column]?.[row] ?? grid[row][column]) : grid[row][column],
  );
  return [
    ...(border.length > 0
      ? border
      : allObeyed(
          sample,
          SIDES.map(([name, isIn]) => filled(name, isIn)),
        )),
    ...allObeyed(sample, [isSquare && filled("the diagonal", DIAGONAL), isSquare && symmetric]),
    ...(isSquare ? oppositeRules(sample, field, gridsOf, cellRule) : []),
    ...(border.length > 0 ? [] : placeRules(sample, field, gridsOf)),
    ...connectionRules(sample, field, gridsOf),
  ];
}

/** Symbols that keep off the border, as seats do, or keep to it, as exits do. */
function placeRules(sample: Data, field: Field, gridsOf: (data: Data) => Grid[]): Rule[] {
  const values = sample.values[field.id];
  const symbols = fewKinds(values, 8) ?? [];
  return (symbols.length > 0 ? [true, false] : []).flatMap((isBorder) => {
    const cellsOf = (data: Data): Value[] =>
      gridsOf(data).flatMap((grid) =>
        grid.flatMap((line, row) => line.filter((_, column) => BORDER(row, column, grid) === isBorder)),
      );
    const cells = cellsOf(sample);
    const expected = (symbol: Value): number =>
      (values.filter((value) => value === symbol).length * cells.length) / values.length;
    return symbols
      .filter((symbol) => !cells.includes(symbol) && expected(symbol) >= EXPECTED_BREAKS)
      .map((symbol) => ({
        text: `"${field.spell(symbol)}" is ${isBorder ? "never" : "only"} on the border of the grid`,
        holds: (data) => !cellsOf(data).includes(symbol),
      }));
  });
}

/** Each value has a fixed partner across the diagonal, as wins and losses do in a tournament. */
function oppositeRules(
  sample: Data,
  field: Field,
  gridsOf: (data: Data) => Grid[],
  cellRule: (text: string, wanted: (row: number, column: number, grid: Grid) => Value) => Rule,
): Rule[] {
  const partners = new Map<Value, Value>();
  if (!fewKinds(sample.values[field.id], 6) || sample.values[field.id].length < 36) return [];
  for (const grid of gridsOf(sample))
    for (const [row, cells] of grid.entries())
      for (const [column, cell] of cells.entries()) if (row !== column) partners.set(cell, grid[column][row]);
  const wanted = (row: number, column: number, grid: Grid): Value =>
    (row > column ? partners.get(grid[column]?.[row]) : undefined) ?? grid[row][column];
  const isNew = [...partners].some(([a, b]) => a !== b);
  return allObeyed(sample, [
    isNew && cellRule("cells that face each other across the diagonal are opposites", wanted),
  ]);
}

/** The cells that are not walls hang together, or at least the marked ones do, such as a start and a goal. */
function connectionRules(sample: Data, field: Field, gridsOf: (data: Data) => Grid[]): Rule[] {
  const values = sample.values[field.id];
  const symbols = fewKinds(values, 6) ?? [];
  const grids = gridsOf(sample).length;
  const count = (symbol: Value): number => values.filter((value) => value === symbol).length;
  const marks = symbols.filter((symbol) => count(symbol) === grids);
  const joined = (text: string, wall: Value, matters: (cell: Value) => boolean): Rule => ({
    text,
    holds: (data) => gridsOf(data).every((grid) => hangTogether(grid, wall, matters)),
  });
  return symbols
    .filter((wall) => count(wall) > 0.2 * values.length && count(wall) < 0.95 * values.length)
    .flatMap((wall) => {
      const name = `"${field.spell(wall)}"`;
      return firstObeyed(sample, [
        values.length >= 40 &&
          joined(`the cells that are not ${name} are connected`, wall, (cell) => cell !== wall),
        marks.length > 1 &&
          joined(`a path that avoids ${name} joins ${marks.map(field.spell).join(" and ")}`, wall, (cell) =>
            marks.includes(cell),
          ),
      ]);
    });
}

function hangTogether(grid: Grid, wall: Value, matters: (cell: Value) => boolean): boolean {
  const cells = grid.flat();
  const width = grid[0]?.length ?? 0;
  const [from, to]: number[][] = [[], []];
  const join = (cell: number, other: number): void => {
    if (cells[cell] === wall || cells[other] === wall) return;
    from.push(cell);
    to.push(other);
  };
  for (let cell = 0; cell < cells.length; cell++) {
    if ((cell + 1) % width > 0) join(cell, cell + 1);
    if (cell + width < cells.length) join(cell, cell + width);
  }
  const wanted = upTo(cells.length).filter((at) => matters(cells[at]));
  const reached = nearestSources({ size: cells.length, from, to }, wanted.slice(0, 1), false);
  return wanted.every((at) => reached[at] >= 0);
}

/** Rules about values as names: words that differ, names that were declared, items that are removed only once added. */
import {
  type Data,
  encloses,
  type Field,
  listOf,
  listsOf,
  ownersOf,
  rowCount,
  startsUnder,
  type Table,
  withColumn,
  wordsOf,
} from "../format.ts";
import { Removal } from "../rows.ts";
import { areDistinct, ascending, upTo, type Value } from "../value.ts";
import { expectedClashes } from "./lists.ts";
import { allObeyed, EXPECTED_BREAKS, firstObeyed, type Rule, type Study } from "./rule.ts";

type Key = Value | string;

/** A number or a word in each row of a table. */
interface Column {
  readonly table: Table;
  readonly name: string;
  readonly keys: (data: Data) => readonly Key[];
  readonly field?: Field;
}

function columnsOf({ counts, wording }: Study, table: Table): Column[] {
  return table.members.flatMap((member): Column[] => {
    if (typeof member === "string") return [];
    if (member.kind === "table")
      return member.unit === "letter"
        ? [{ table, name: wording.of(member.members[0] as Field), keys: (data) => wordsOf(data, member) }]
        : [];
    if (member.type === "tag" || counts.includes(member) || table.unit === "letter") return [];
    const keys = (data: Data): readonly Key[] =>
      member.type === "integer" ? data.values[member.id] : data.values[member.id].map(member.spell);
    return [{ table, name: wording.of(member), keys, field: member }];
  });
}

export function nameRules(study: Study): Rule[] {
  const { tables } = study.format;
  const columns = tables.flatMap((table) =>
    rowCount(study.sample, table) > 0 ? columnsOf(study, table) : [],
  );
  const variants = tables.filter(({ unit }) => unit === "variant");
  return [
    ...columns.flatMap((column) => (column.field ? [] : wordRules(study, column, columns))),
    ...columns.flatMap((used) => columns.flatMap((declared) => declaredRules(study, declared, used))),
    ...variants.flatMap((adds) =>
      variants.flatMap((uses) =>
        adds !== uses && adds.parent === uses.parent ? historyRules(study, adds, uses) : [],
      ),
    ),
  ];
}

function wordRules({ sample, isCautious }: Study, column: Column, columns: readonly Column[]): Rule[] {
  const { table, name, keys } = column;
  const scope = listOf(table).parent;
  const next = columns[columns.indexOf(column) + 1];
  const differ = (data: Data): boolean =>
    next.keys(data).every(
      (
        (own) => (key: Key, row: number) =>
          key !== own[row]
      )(keys(data)),
    );
  const pair = allObeyed(sample, [
    isCautious &&
      rowCount(sample, table) > rowCount(sample, scope ?? table) &&
      next?.table === table &&
      !next.field && { text: `${name} differs from ${next.name}`, holds: differ },
  ]);
  if (!scope) return pair;
  const lists = (data: Data): Key[][] => listsOf(data, keys(data), table, scope);
  const steps = rowCount(sample, table) - rowCount(sample, scope);
  const letters = table.members.find(
    (member) => typeof member !== "string" && member.kind === "table",
  ) as Table;
  // The rows of a grid differ by chance, and may have to be alike in a small one.
  const isGrid = letters.count?.field.table !== table;
  const isTelling =
    steps >= 3 && ((isCautious && !isGrid) || expectedClashes(lists(sample)) >= EXPECTED_BREAKS);
  const isSorted = (list: Key[]): boolean =>
    list.every((word, at) => at === 0 || ascending(list[at - 1], word) <= 0);
  return [
    ...pair,
    ...allObeyed(sample, [
      isTelling && {
        text: `no two words ${name} are the same`,
        holds: (data) => lists(data).every(areDistinct),
      },
      steps >= 8 &&
        lists(sample).some((list) => new Set(list).size > 2) && {
          text: `the words ${name} are in alphabetical order`,
          holds: (data) => lists(data).every(isSorted),
        },
    ]),
  ];
}

/** Each value of one column occurs in a list of others. */
function declaredRules({ format, sample, pointers }: Study, declared: Column, used: Column): Rule[] {
  const scope = declared.table.parent;
  if (!scope || declared === used || declared.table.unit === "variant" || !encloses(scope, used.table))
    return [];
  if (
    pointers.some(({ field }) => field === used.field) &&
    pointers.some(({ field }) => field === declared.field) &&
    declared.table.count?.offset !== 0
  )
    return [];
  const setsOf = (data: Data): Set<Key>[] =>
    listsOf(data, declared.keys(data), declared.table, scope).map((list) => new Set(list));
  const holds = (data: Data): boolean => {
    const [sets, owners] = [setsOf(data), ownersOf(data, used.table, scope)];
    return used.keys(data).every((key, row) => sets[owners[row]].has(key));
  };
  const [first] = used.keys(sample);
  if (!declared.keys(sample).includes(first) || !holds(sample)) return [];
  // It is chance if the list has nearly every value that the other column could hold.
  const sets = setsOf(sample);
  const misses = listsOf(sample, used.keys(sample), used.table, scope).reduce((sum, list, at) => {
    const numbers = [...sets[at]].filter((key) => typeof key === "number").sort(ascending);
    const isLetters =
      [...sets[at]].every((key) => typeof key === "string" && key.length === 1) ||
      used.field?.type === "keyword";
    const range =
      numbers.length > 0
        ? numbers[numbers.length - 1] - numbers[0] + 1
        : isLetters
          ? sets[at].size
          : Number.POSITIVE_INFINITY;
    return sum + (list.length > 0 ? list.length * (1 - sets[at].size / range) : 0);
  }, 0);
  if (misses < Math.min(EXPECTED_BREAKS, 0.9 * used.keys(sample).length)) return [];
  const repair = (data: Data): Data | undefined => {
    const owners = ownersOf(data, used.table, scope);
    if (used.field?.type !== "integer") {
      const [sets, keys] = [setsOf(data), used.keys(data)];
      return used.table === scope
        ? undefined
        : new Removal(format, data).mark(used.table, (row) => !sets[owners[row]].has(keys[row])).apply();
    }
    const sorted = setsOf(data).map((set) => ({ set, list: [...set].sort(ascending) as Value[] }));
    const known = data.values[used.field.id].map((value, row) => {
      const { set, list } = sorted[owners[row]];
      return set.has(value) ? value : (list[row % list.length] ?? value);
    });
    return withColumn(data, used.field, known);
  };
  return [{ text: `each ${used.name} is also some ${declared.name}`, holds, repair }];
}

/** Lines of one type name only what lines of another have added before, and perhaps take it away. */
function historyRules(study: Study, adds: Table, uses: Table): Rule[] {
  const { format, sample } = study;
  const lines = listOf(adds);
  const [added, used] = [columnsOf(study, adds), columnsOf(study, uses)];
  const width = Math.min(added.length, used.length);
  if (width === 0 || !lines.parent || rowCount(sample, uses) < EXPECTED_BREAKS) return [];
  const scope = lines.parent;
  const wordOf = ({ tag }: Table): string | undefined => tag?.field.spell(tag.value);
  const faultsOf = (data: Data, takes: boolean, once: boolean): Set<number> => {
    const keysOf = (columns: readonly Column[]): string[] => {
      const parts = columns.slice(0, width).map(({ keys }) => keys(data));
      return upTo(parts[0].length).map((row) => parts.map((part) => part[row]).join(" "));
    };
    const [addedKeys, usedKeys, starts] = [keysOf(added), keysOf(used), startsUnder(data, lines, scope)];
    const rowIn = ({ id }: Table, line: number): number =>
      data.starts[id][line + 1] > data.starts[id][line] ? data.starts[id][line] : -1;
    const faults = new Set<number>();
    for (let list = 0; list + 1 < starts.length; list++) {
      const stock = new Map<string, number>();
      for (let line = starts[list]; line < starts[list + 1]; line++) {
        const isAdd = rowIn(adds, line) >= 0;
        const key = isAdd ? addedKeys[rowIn(adds, line)] : usedKeys[rowIn(uses, line)];
        const held = stock.get(key) ?? 0;
        if (key === undefined) continue;
        if (isAdd ? once && held > 0 : held === 0) faults.add(line);
        else stock.set(key, held + (isAdd ? 1 : takes ? -1 : 0));
      }
    }
    return faults;
  };
  const rule = (text: string, takes: boolean, once: boolean): Rule => ({
    text: `the "${wordOf(uses)}" lines name only what a "${wordOf(adds)}" line has ${text}`,
    holds: (data) => faultsOf(data, takes, once).size === 0,
    repair: (data) => {
      const faults = faultsOf(data, takes, once);
      return new Removal(format, data).mark(lines, (line) => faults.has(line)).apply();
    },
  });
  return firstObeyed(sample, [
    rule("added and is still there, and nothing is there twice", true, true),
    rule("added and is still there", true, false),
    rule("added before", false, false),
  ]);
}

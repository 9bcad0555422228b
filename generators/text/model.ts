/** All that is known of a format: its structure, what points at what, and the rules that the examples obeyed. */
import { countedBy, type Data, type Field, type Format, rowCount } from "./format.ts";
import { graphsOf } from "./graph.ts";
import { pointersOf } from "./pointers.ts";
import type { Reading } from "./read/readings.ts";
import { type Domain, domainOf, domainRule, raised } from "./rules/domain.ts";
import { formulaRules } from "./rules/formulas.ts";
import { graphRules } from "./rules/graphs.ts";
import { gridRules } from "./rules/grids.ts";
import { listRules } from "./rules/lists.ts";
import { nameRules } from "./rules/names.ts";
import { polygonRules } from "./rules/polygons.ts";
import { relationRules } from "./rules/relations.ts";
import type { Rule, Study } from "./rules/rule.ts";
import { symbolRules } from "./rules/symbols.ts";
import { listed, Wording } from "./wording.ts";

export interface Model extends Study {
  /** By field. */
  readonly domains: readonly Domain[];
  /** The rules that are about more than one value. */
  readonly links: readonly Rule[];
  /** Those, and then the rule of each domain: the order in which their repairs are made. */
  readonly rules: readonly Rule[];
}

const REPAIR_ROUNDS = 3;

export function modelOf({ format, sample }: Reading, isCautious: boolean): Model {
  const pointers = pointersOf(format, sample);
  const counts = format.fields.filter(
    (field) => countedBy(format, field).length > 0 || pointers.some(({ count }) => count === field),
  );
  const graphs = graphsOf(sample, pointers);
  const wording = new Wording(format, counts, pointers, graphs);
  const study: Study = { format, sample, pointers, graphs, counts, wording, isCautious };
  const links = [
    listRules,
    relationRules,
    formulaRules,
    symbolRules,
    gridRules,
    polygonRules,
    nameRules,
    graphRules,
  ].flatMap((learn) => learn(study));
  const tied = new Set(links.flatMap(({ ties }) => ties ?? []));
  return withDomains(
    { ...study, links },
    format.fields.map((field) => domainOf(study, field, tied.has(field))),
  );
}

export function withFloors(model: Model, floors: ReadonlyMap<Field, number>): Model {
  const domains = model.format.fields.map((field) =>
    raised(field, model.domains[field.id], floors.get(field)),
  );
  return withDomains(model, domains);
}

function withDomains(known: Omit<Model, "domains" | "rules">, domains: readonly Domain[]): Model {
  const { format, sample, links } = known;
  const ranges = boundedFields(format, sample).map((field) => domainRule(known, field, domains[field.id]));
  return { ...known, domains, rules: [...links, ...ranges] };
}

/** In plain words: the layout, the rules, and then the domains, with those that are alike in one sentence. */
export function describe({ format, sample, wording, links, domains }: Model): string[] {
  const subjects = new Map<string, string[]>();
  for (const field of boundedFields(format, sample)) {
    const { text } = domains[field.id];
    subjects.set(text, [...(subjects.get(text) ?? []), wording.of(field)]);
  }
  const ranges = [...subjects].map(
    ([text, names]) => `${listed(names)} ${names.length > 1 ? text.replace(/^is /, "are each ") : text}`,
  );
  return [...wording.layout(), ...new Set(links.map(({ text }) => text)), ...ranges];
}

function boundedFields(format: Format, sample: Data): Field[] {
  return format.fields.filter((field) => field.type !== "tag" && rowCount(sample, field.table) > 0);
}

/** The data after the repair of every rule that it breaks, and whether it then obeys them all. */
export function repaired({ rules }: Model, data: Data): { data: Data; obeys: boolean } {
  let result = data;
  for (let round = 0; round <= REPAIR_ROUNDS; round++) {
    const before = result;
    let obeys = true;
    for (const rule of rules) {
      if (rule.holds(result)) continue;
      obeys = false;
      if (round === REPAIR_ROUNDS) break;
      result = rule.repair?.(result) ?? result;
    }
    if (result === before) return { data: result, obeys };
  }
  return { data: result, obeys: false };
}

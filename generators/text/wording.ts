/** Puts a format into words, as a statement would: "line 1 holds n and m; next come m lines, each with u, v and w". */
import { type Count, countedBy, type Field, type Format, linesIn, listOf, type Table } from "./format.ts";
import type { Graph } from "./graph.ts";
import type { Pointer } from "./pointers.ts";

type Member = Table["members"][number];

export class Wording {
  private readonly format: Format;
  private readonly letters = new Map<Field, string>();

  constructor(
    format: Format,
    counts: readonly Field[],
    pointers: readonly Pointer[],
    graphs: readonly Graph[],
  ) {
    this.format = format;
    const lettersFor = (field: Field): string => {
      const lists = countedBy(format, field);
      if (lists.some((list) => linesIn(list) > 1) && !field.table.parent) return "tnmq";
      if (counts.includes(field)) return linesIn(field.table) > 1 || !field.table.parent ? "nmqk" : "kcd";
      if (
        graphs.some(({ tail, heads }) => tail === field || (tail.kind === "field" && heads.includes(field)))
      )
        return "uvlrij";
      if (field.table.unit === "letter") return "stgh";
      if (pointers.some((pointer) => pointer.field === field) && field.table.parent) return "pij";
      return field.table.unit === "token"
        ? "abcdef"
        : field.table.parent && linesIn(field.table) <= 1
          ? "wxyzabc"
          : "kxyz";
    };
    const taken = new Set<string>();
    for (const field of [
      ...counts,
      ...format.fields.filter((one) => !counts.includes(one) && one.type !== "tag"),
    ]) {
      const wanted = [...lettersFor(field), ..."abcdefghjoxyz"];
      const letter = wanted.find((one) => !taken.has(one)) ?? `${wanted[0]}${field.id}`;
      taken.add(letter);
      this.letters.set(field, letter);
    }
  }

  of(field: Field): string {
    return this.letters.get(field) ?? "the type";
  }

  /** The values of these fields, over one row of `scope`. */
  list(fields: readonly Field[], scope: Table): string {
    const { table, type } = fields[0];
    if (type === "tag") return "the list of the lines' types";
    const names = fields.map((field) => this.of(field)).join(" and ");
    if (listOf(table).parent !== scope) return `the whole of ${names}`;
    const line = linesOf(scope).findIndex((members) => members.length === 1 && members[0] === table);
    const isPlain =
      !scope.parent &&
      line >= 0 &&
      linesOf(scope)
        .slice(0, line + 1)
        .every((members) => !isRepeat(members[0]));
    return isPlain && fields.length === 1
      ? `line ${line + 1}`
      : `the ${table.unit === "letter" ? "word" : "list of"} ${names}`;
  }

  size({ field, scale, offset, slope }: Count): string {
    const multiple = scale === 0 ? "" : `${scale > 1 ? scale : ""}${this.of(field)}`;
    // Lines are numbered from 1 here, and from 0 in a count.
    const rest = offset - slope;
    const place = slope === 0 ? "" : `${slope < 0 ? "-" : "+"}${Math.abs(slope) > 1 ? Math.abs(slope) : ""}i`;
    return `${multiple}${place}${rest > 0 ? "+" : ""}${rest || ""}`.replace(/^\+/, "");
  }

  /** One sentence for each part of the input. */
  layout(): string[] {
    return this.sentences(this.format.tables[0]);
  }

  private sentences(table: Table): string[] {
    const lines = linesOf(table);
    return lines.map((members, at) => {
      const [first] = members;
      if (isRepeat(first)) return `${at === 0 ? "there are" : "next come"} ${this.repeat(first)}`;
      const isNumbered = lines.slice(0, at).every(([member]) => !isRepeat(member));
      return `${isNumbered ? `line ${at + 1}` : "the next line"} holds ${this.contents(members)}`;
    });
  }

  private repeat(table: Table): string {
    const many = this.many(table);
    if (linesIn(table) > 1)
      return `${many} ${table.parent?.parent ? "blocks" : "cases"} (in each, ${this.sentences(table).join("; ")})`;
    const isTriangle = table.members.some(
      (member) => typeof member !== "string" && member.kind === "table" && member.count?.slope,
    );
    return `${many} lines, and ${isTriangle ? "line i of them" : "each"} holds ${this.contents(linesOf(table)[0] ?? [])}`;
  }

  private many({ count }: Table): string {
    return count ? this.size(count) : "";
  }

  private contents(members: readonly Member[]): string {
    const variants = members.flatMap((member) =>
      typeof member !== "string" && member.kind === "table" && member.tag
        ? [{ ...member, tag: member.tag }]
        : [],
    );
    const types = variants.map(({ tag, members: rest }) =>
      this.contents([tag.field.spell(tag.value), ...rest]),
    );
    const parts = members.flatMap((member) => {
      if (typeof member === "string") return member.trim() ? [`"${member.trim()}"`] : [];
      if (member.kind === "field") return member.type === "tag" ? [types.join(", or ")] : [this.of(member)];
      if (member.tag) return [];
      const inner = this.contents(member.members);
      if (member.unit === "letter") return [`a word ${inner} of ${this.many(member)} letters`];
      return [
        `${this.many(member)} ${member.members.length > 2 ? "groups of" : "items:"} ${inner}`
          .replace("items: a word", "words, each a word")
          .replace("items:", "values"),
      ];
    });
    return listed(parts);
  }
}

export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : (parts[0] ?? "nothing");
}

function isRepeat(member: Member | undefined): member is Table {
  return typeof member === "object" && member.kind === "table" && member.unit === "line";
}

/** The members of a table, line by line, without blanks. A repeat is a line of its own. */
function linesOf({ members }: Table): Member[][] {
  const lines: Member[][] = [[]];
  for (const member of members) {
    if (member !== "\n" && member !== " " && member !== "") lines[lines.length - 1].push(member);
    if (isRepeat(member) || (typeof member === "string" && member.endsWith("\n"))) lines.push([]);
  }
  return lines.slice(0, -1);
}

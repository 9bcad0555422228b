/** A value of a YAML file that knows its line, so that each mistake in the file is reported in its place. */
import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, type Node, parseDocument } from "yaml";
import { decodeText } from "../../../checkers/encoding.ts";
import { suggestion } from "../../suggest.ts";

interface File {
  readonly path: string;
  readonly document: Document;
  readonly lines: LineCounter;
}

export class YamlValue {
  readonly #file: File;
  readonly #node: Node | null;
  /** The key that it stands under. */
  readonly #key: string;

  private constructor(file: File, node: Node | null, key: string) {
    this.#file = file;
    this.#node = isAlias(node) ? (node.resolve(file.document) ?? null) : node;
    this.#key = key;
  }

  /** Every scalar stays text, so that a file called `01` keeps its name. */
  static parse(bytes: Uint8Array, path: string): YamlValue {
    const text = new TextDecoder()
      .decode(decodeText(bytes))
      .replace(/\r\n?/g, "\n")
      .replaceAll("\x1a", "")
      .replaceAll("\u00a0", " ");
    const lines = new LineCounter();
    const document = parseDocument(text, { schema: "failsafe", lineCounter: lines, prettyErrors: false });
    const [error] = document.errors;
    if (error) {
      const { line } = lines.linePos(error.pos[0]);
      const hasBraces = /\{(seed|-?\d+\.\.)/.test(text.split("\n")[line - 1] ?? "");
      const cure = hasBraces ? "put the command in quotes" : "correct it";
      throw new Error(`${path}, line ${line}: this is not valid YAML (${error.message}); ${cure}`);
    }
    return new YamlValue({ path, document, lines }, document.contents, "the file");
  }

  get isMapping(): boolean {
    return isMap(this.#node);
  }

  fail(message: string): never {
    const { line } = this.#file.lines.linePos(this.#node?.range?.[0] ?? 0);
    throw new Error(`${this.#file.path}, line ${Math.max(1, line)}: ${message}`);
  }

  /** The values of the keys that are there. A key with no value is not. */
  mapping<Key extends string>(keys: readonly Key[]): Partial<Record<Key, YamlValue>> {
    if (!isMap<Node, Node | null>(this.#node))
      this.fail(`${this.#key} must hold "key: value" pairs, with the keys ${keys.join(", ")}`);
    const values: Partial<Record<Key, YamlValue>> = {};
    for (const pair of this.#node.items) {
      const written: YamlValue = new YamlValue(this.#file, pair.key, "a key");
      const key = keys.find((known) => known === written.text());
      if (key === undefined) {
        const near = suggestion(written.text().toLowerCase(), keys, `the keys here are ${keys.join(", ")}`);
        written.fail(`there is no key "${written.text()}"${near}`);
      }
      const isEmpty =
        pair.value === null || (isScalar(pair.value) && /^(|~|null)$/.test(String(pair.value.value)));
      if (!isEmpty) values[key] = new YamlValue(this.#file, pair.value, key);
    }
    return values;
  }

  /** A single value stands for a list of one. */
  list(): YamlValue[] {
    return isSeq<Node>(this.#node)
      ? this.#node.items.map((item) => new YamlValue(this.#file, item, this.#key))
      : [this];
  }

  text(): string {
    const text = isScalar(this.#node) ? String(this.#node.value) : this.fail(`${this.#key} takes one value`);
    // Which code page it is cannot be told. In a comment that does no harm.
    return text.includes("\ufffd") ? this.fail(`${this.#key} is not in UTF-8; save the file as UTF-8`) : text;
  }

  /** `read` returns undefined for a text that is not `wanted`, or throws its own reason. */
  as<Value>(wanted: string, read: (text: string) => Value | undefined): Value {
    const text = this.text();
    let value: Value | undefined;
    try {
      value = read(text);
    } catch (error) {
      this.fail((error as Error).message);
    }
    return value ?? this.fail(`${this.#key} takes ${wanted}, not "${text}"`);
  }
}

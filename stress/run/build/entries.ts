/** Languages whose tools care what the file is called, or need its text translated first. */
import { extname } from "node:path";
import { compileFunction } from "node:vm";

/** The source as its compiler gets it. */
export interface Entry {
  readonly name: string;
  readonly content: Uint8Array;
  /** What to start, if that is not the file itself. */
  readonly main?: string;
}

const JAVA_COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const JAVA_LANDMARKS =
  /[{}]|\bpublic\b|\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)|\bvoid\s+main\s*\(/gu;

/** Names the file after its public class, and finds the class that has `main`. */
export function javaEntry(bytes: Buffer): Entry {
  // javac rejects a byte order mark and stray bytes, even in comments; decoding deals with both.
  const text = new TextDecoder().decode(bytes);
  const code = text.replace(JAVA_COMMENTS_AND_LITERALS, " ");
  const scopes: (string | undefined)[] = [];
  const withMain: string[] = [];
  let opening: string | undefined;
  let publicClass: string | undefined;
  let sawPublic = false;
  for (const [token, declared] of code.matchAll(JAVA_LANDMARKS)) {
    if (declared !== undefined) {
      opening = declared;
      if (sawPublic && scopes.length === 0) publicClass ??= declared;
    } else if (token === "{") {
      scopes.push(opening);
      opening = undefined;
    } else if (token === "}") {
      scopes.pop();
    } else if (token !== "public" && scopes.length > 0 && !scopes.includes(undefined)) {
      withMain.push(scopes.join("$"));
    }
    sawPublic = token === "public";
  }
  const name = publicClass ?? "Main";
  const main = withMain.includes(name) ? name : (withMain[0] ?? name);
  const packageName = /^\s*package\s+([^;]+);/.exec(code)?.[1]?.replace(/\s/g, "");
  return {
    name: `${name}.java`,
    content: Buffer.from(text),
    main: packageName ? `${packageName}.${main}` : main,
  };
}

/** Only parses; nothing is run. */
function isCommonJs(code: string): boolean {
  try {
    compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"]);
    return true;
  } catch {
    return false;
  }
}

/** The text decides between CommonJS and a module, never a package.json that happens to lie above it. */
export function javaScriptEntry(content: Buffer, fileName: string): Entry {
  const extension = extname(fileName);
  const commonJs =
    extension === ".cjs" || (extension !== ".mjs" && isCommonJs(new TextDecoder().decode(content)));
  return { name: commonJs ? "main.cjs" : "main.mjs", content };
}

/** CommonJS where possible, because programs written for `tsc` mix `import` with `require`. */
export async function typeScriptEntry(content: Buffer, fileName: string): Promise<Entry> {
  // Sucrase could strip the types too, but it drops namespaces without a word. SWC leaves imports as they are.
  const [swc, sucrase] = await Promise.all([import("@swc/wasm-typescript"), import("sucrase")]);
  try {
    const { code } = swc.transformSync(new TextDecoder().decode(content), { mode: "transform" });
    const options = { disableESTransforms: true, preserveDynamicImport: true };
    const commonJs = sucrase.transform(code, { transforms: ["imports"], ...options }).code;
    return extname(fileName) !== ".mts" && isCommonJs(commonJs)
      ? { name: "main.cjs", content: Buffer.from(commonJs) }
      : { name: "main.mjs", content: Buffer.from(code) };
  } catch (error) {
    const {
      message,
      startLine,
      snippet = "",
    } = error as { message: string; startLine?: number; snippet?: string };
    throw new SyntaxError(`${fileName}${startLine ? `:${startLine}` : ""}: ${message}\n${snippet}`.trimEnd());
  }
}

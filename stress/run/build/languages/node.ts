/** JavaScript and TypeScript. */
import { extname, join } from "node:path";
import { compileFunction } from "node:vm";
import { captures, type Entry, type Language } from "./language.ts";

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
function javaScriptEntry(content: Buffer, fileName: string): Entry {
  const extension = extname(fileName);
  const commonJs =
    extension === ".cjs" || (extension !== ".mjs" && isCommonJs(new TextDecoder().decode(content)));
  return { name: commonJs ? "main.cjs" : "main.mjs", content };
}

/** CommonJS where possible, because programs written for `tsc` mix `import` with `require`. */
async function typeScriptEntry(content: Buffer, fileName: string): Promise<Entry> {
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

function requiredNames(text: string): string[] {
  const names = captures(text, /\b(?:require|import|from)\s*\(?\s*["'](\.\.?\/[^"'\n]+)/g);
  return names.flatMap((name) => [name, `${name}.js`, `${name}.json`, `${name}/index.js`]);
}

const SHARED = {
  tools: [process.execPath],
  install: "Node.js",
  probe: ["-p", "process.execPath + '\\n' + process.version"],
  reveal: ({ stdout }) => ({ executable: stdout.split("\n")[0] ?? "", dependsOn: [] }),
  references: requiredNames,
  sample: "0;\n",
  interpreted: true,
  compile: ({ tool, source, flags }) => [tool, ...flags, "--check", source],
  start: ({ tool, folder, main, flags, memoryMb }) =>
    [
      [tool, `--stack-size=${memoryMb * 900}`, `--max-old-space-size=${memoryMb}`],
      flags,
      [join(folder, main)],
    ].flat(),
  outOfMemory: /^FATAL ERROR: .*heap out of memory/m,
} satisfies Partial<Language>;

export const JAVASCRIPT: Language = {
  name: "javascript",
  extensions: [".js", ".mjs", ".cjs"],
  command: /^node(js)?$/,
  entry: javaScriptEntry,
  ...SHARED,
};

export const TYPESCRIPT: Language = {
  name: "typescript",
  extensions: [".ts", ".mts", ".cts"],
  command: /^(ts-node|tsx)$/,
  entry: typeScriptEntry,
  ...SHARED,
};

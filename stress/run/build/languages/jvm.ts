/** Java, Kotlin and jars. */
import { delimiter, dirname, join } from "node:path";
import { captures, type Entry, type Language, LIBRARY_FOLDER, type Start } from "./language.ts";

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const JAVA_LANDMARKS =
  /[{}]|\bpublic\b|\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)|\bvoid\s+main\s*\(/gu;

/** Names the file after its public class, and finds the class that has `main`. */
export function javaEntry(bytes: Buffer): Entry {
  // javac rejects a byte order mark and stray bytes, even in comments; decoding deals with both.
  const text = new TextDecoder().decode(bytes);
  const code = text.replace(COMMENTS_AND_LITERALS, " ");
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

/** The files in which javac would look for the classes that this one names but does not declare. */
function classFiles(text: string): string[] {
  const code = text.replace(COMMENTS_AND_LITERALS, " ");
  const declared = new Set(captures(code, /\b(?:class|interface|enum|record)\s+([\p{L}\w$]+)/gu));
  const names = new Set(code.match(/[\p{L}_$][\p{L}\w$]*/gu));
  const simple = [...names].filter((name) => !declared.has(name));
  const imported = captures(code, /\bimport\s+(?:static\s+)?(?!javax?\.)([\w.]+\*?)/g).flatMap((name) => {
    const path = name.replaceAll(".", "/");
    const classes = path.endsWith("*") ? simple.map((each) => path.slice(0, -1) + each) : [path];
    return [...classes, dirname(path)];
  });
  return [...simple, ...imported].map((path) => `${path}.java`);
}

/** The root of the sources lies as far above a file as its package is deep. */
function sourceRoot(text: string): string[] {
  const name = /^\s*package\s+([^;]+);/m.exec(text)?.[1];
  return name === undefined ? [] : ["../".repeat(name.split(".").length)];
}

/** A `main` outside all classes is compiled into one that is named after the file. */
function kotlinEntry(content: Buffer): Entry {
  const text = content.toString();
  const code = text.replace(COMMENTS_AND_LITERALS, " ");
  const before = code.slice(0, /\bfun\s+main\s*\(/.exec(code)?.index);
  const scopes: (string | undefined)[] = [];
  let opening: string | undefined;
  for (const [token, declared] of before.matchAll(/[{}]|\b(?:class|object)\s+(\w+)/g)) {
    if (token === "{") scopes.push(opening);
    if (token === "}") scopes.pop();
    opening = declared;
  }
  const ofFile = /^@file:\s*JvmName\("(\w+)"/m.exec(text)?.[1] ?? "MainKt";
  const packageName = /^\s*package\s+([\w.]+)/m.exec(code)?.[1];
  const main = [packageName, scopes.filter(Boolean).join("$") || ofFile].filter(Boolean).join(".");
  return { name: "Main.kt", content, main };
}

const LEAN_JVM = ["-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:ActiveProcessorCount=2"];
const COMPILER_JVM = [...LEAN_JVM, "-Xmx1g", "-Xms32m", "-Xss64m", "-XX:TieredStopAtLevel=1"].map(
  (flag) => `-J${flag}`,
);

function virtualMachine({ tool, memoryMb }: Start): string[] {
  // A small young generation leaves room for one large array, and keeps garbage from counting as memory used.
  const heap = Math.max(memoryMb, 16);
  const sizes = [`-Xmx${heap}m`, `-Xms${heap >> 2}m`, `-Xmn${heap >> 3}m`, `-Xss${Math.min(heap, 1024)}m`];
  return [join(dirname(tool), "java"), ...LEAN_JVM, ...sizes, "-DONLINE_JUDGE=true"];
}

const OUT_OF_MEMORY = /java\.lang\.OutOfMemoryError: (Java heap space|GC overhead)/;

function revealing(tool: string): Language["reveal"] {
  return ({ stderr }) => {
    // Java 8 names the runtime inside the JDK.
    const runtime = /java\.home = (.*)/.exec(stderr)?.[1] ?? "";
    const home = tool === "javac" ? runtime.replace(/\/jre$/, "") : runtime;
    return {
      executable: join(home, "bin", tool),
      version: /java\.runtime\.version = .*/.exec(stderr)?.[0],
      needs: [join(home, "jre")],
      environment: { JAVA_HOME: home },
      dependsOn: [join(home, "release")],
    };
  };
}

export const JAVA: Language = {
  name: "java",
  extensions: [".java"],
  tools: ["javac"],
  install: "a JDK (default-jdk-headless)",
  command: /^java$/,
  probe: ["-J-XshowSettings:properties", "-J-version"],
  reveal: revealing("javac"),
  entry: javaEntry,
  mainPattern: /\bvoid\s+main\s*\(/,
  compilesAll: true,
  references: classFiles,
  searches: sourceRoot,
  aloneFirst: true,
  flagStyle: "jvm",
  sample: "class Main { public static void main(String[] args) {} }\n",
  compile: ({ tool, source, others, searched, out, flags }) =>
    [
      [
        tool,
        ...COMPILER_JVM,
        "-encoding",
        "UTF-8",
        "-d",
        out,
        "-sourcepath",
        [".", ...searched].join(delimiter),
      ],
      flags,
      [source],
      others,
    ].flat(),
  start: (start) => {
    const classPath = [start.folder, join(start.folder, LIBRARY_FOLDER, "*")].join(delimiter);
    return [...virtualMachine(start), "-cp", classPath, start.main];
  },
  outOfMemory: OUT_OF_MEMORY,
};

export const JAR: Language = {
  name: "jar",
  extensions: [".jar"],
  tools: ["java"],
  install: "Java (default-jre-headless)",
  probe: ["-XshowSettings:properties", "-version"],
  reveal: revealing("java"),
  interpreted: true,
  start: (start) => [...virtualMachine(start), ...start.flags, "-jar", join(start.folder, start.main)],
  outOfMemory: OUT_OF_MEMORY,
};

export const KOTLIN: Language = {
  name: "kotlin",
  extensions: [".kt"],
  tools: ["kotlinc"],
  install: "Kotlin (kotlin)",
  command: /^kotlin$/,
  runtime: JAR,
  entry: kotlinEntry,
  mainPattern: /\bfun\s+main\s*\(/,
  compilesAll: true,
  sample: "fun main(args: Array<String>) {}\n",
  compile: ({ tool, source, others, out, flags }) =>
    [
      [
        tool,
        ...COMPILER_JVM,
        "-J-XX:-PrintWarnings",
        "-nowarn",
        "-include-runtime",
        "-d",
        join(out, "main.jar"),
      ],
      flags,
      [source],
      others,
    ].flat(),
  start: (start) => [...virtualMachine(start), "-cp", join(start.folder, "main.jar"), start.main],
  outOfMemory: OUT_OF_MEMORY,
};

/** The result of `judge` as JUnit XML: a suite for each program, and one for the pack's faults. */
import type { Judged, JudgeResult } from "../../stress/judge/judge.ts";
import { REPORT_MARK } from "../cli/outputs.ts";
import { escapeMarkup } from "./html/markup.ts";

interface TestCase {
  readonly name: string;
  readonly ms: number;
  readonly problem?: {
    readonly element: "failure" | "error";
    readonly type: string;
    readonly message: string;
    readonly text: string;
  };
}

function casesOf({
  tests,
  compilerMessages,
  hint,
}: Pick<Judged, "tests" | "compilerMessages" | "hint">): TestCase[] {
  if (compilerMessages !== undefined) {
    return [
      {
        name: "compile",
        ms: 0,
        problem: {
          element: "failure",
          type: "CE",
          message: hint ? `CE: ${hint}` : "CE",
          text: compilerMessages,
        },
      },
    ];
  }
  return tests.map(({ name, cpuMs, wallMs, failure }) => ({
    name,
    ms: cpuMs ?? wallMs,
    problem: failure && {
      element: "failure",
      type: failure.verdict,
      message: `${failure.verdict}: ${failure.detail}`,
      text: [failure.hint, failure.stderr].filter(Boolean).join("\n"),
    },
  }));
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join("");
}

function totals(cases: readonly TestCase[]): string {
  const count = (element: string): number =>
    cases.filter(({ problem }) => problem?.element === element).length;
  const time = cases.reduce((sum, { ms }) => sum + ms, 0) / 1000;
  return attributes({ tests: cases.length, failures: count("failure"), errors: count("error"), time });
}

function caseXml(classname: string, { name, ms, problem }: TestCase): string {
  const start = `    <testcase${attributes({ classname, name, time: ms / 1000 })}`;
  if (problem === undefined) return `${start}/>`;
  const { element, type, message, text } = problem;
  return `${start}><${element}${attributes({ type, message })}>${escapeMarkup(text)}</${element}></testcase>`;
}

export function junitXml({ results, unjudged, pack, packFaults }: JudgeResult): string {
  const suites = results.map((result): [string, TestCase[]] => [result.program, casesOf(result)]);
  for (const stopped of unjudged) {
    const problem = { element: "error", type: "not-judged", message: stopped.error, text: "" } as const;
    suites.push([stopped.program, [...casesOf(stopped), { name: "run", ms: 0, problem }]]);
  }
  if (packFaults.length > 0) {
    const faults = packFaults.map(
      ({ test, kind, message }): TestCase => ({
        name: test,
        ms: 0,
        problem: { element: "error", type: kind, message, text: "" },
      }),
    );
    suites.push([pack, faults]);
  }
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    REPORT_MARK,
    `<testsuites name="storm judge"${totals(suites.flatMap(([, cases]) => cases))}>`,
    ...suites.flatMap(([name, cases]) => [
      `  <testsuite${attributes({ name })}${totals(cases)}>`,
      ...cases.map((testCase) => caseXml(name, testCase)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}

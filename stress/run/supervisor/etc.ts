/** The sandbox's /etc: what programs expect to find there, and nothing private. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Tree } from "../build/tree.ts";
import { SANDBOX_USER } from "../execution.ts";

export const HOST_NAME = "sandbox";

/** What loaders, runtimes and standard libraries read. */
const SHOWN = [
  /^(alternatives|ld\.so\..*|ld-musl.*|crypto-policies)$/,
  /^(java.*|python.*|pypy.*|perl|php|mono)$/,
  /^(localtime|timezone|locale\.alias|mime\.types|protocols|services|os-release)$/,
];

export function shownSettings(): string[] {
  return readdirSync("/etc")
    .filter((name) => SHOWN.some((pattern) => pattern.test(name)))
    .map((name) => join("/etc", name));
}

export const OWN_SETTINGS = ["passwd", "group", "hosts", "hostname"] as const;

/** They stand in for the machine's, which name its users and its network. */
export function ownSettings(user: number, group: number, home: string): Tree {
  const texts: Record<(typeof OWN_SETTINGS)[number], string> = {
    passwd: `${SANDBOX_USER}:x:${user}:${group}::${home}:/bin/sh`,
    group: `${SANDBOX_USER}:x:${group}:`,
    hosts: `127.0.0.1 localhost ${HOST_NAME}\n::1 localhost`,
    hostname: HOST_NAME,
  };
  return new Map(OWN_SETTINGS.map((name) => [name, Buffer.from(`${texts[name]}\n`)]));
}

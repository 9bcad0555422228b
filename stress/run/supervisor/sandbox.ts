/** The bubblewrap command line: an empty world, to which the system, a toolchain and one box are added. */
import { existsSync, lstatSync, readlinkSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Tree } from "../build/tree.ts";
import type { Box } from "../execution.ts";
import { HOST_NAME, OWN_SETTINGS, ownSettings, shownSettings } from "./etc.ts";

export interface Sandbox {
  readonly bwrap: string;
  /** Root has to become someone else: no cap on processes binds it, and it owns the devices and /proc. */
  readonly leavesRoot: boolean;
  /** Before 0.7, bubblewrap has no --size, so the supervisor mounts the scratch folder. */
  readonly hasSize: boolean;
  /** The folder that holds the files of `settingsInside`. */
  readonly settings: string;
}

export const PROGRAM_INSIDE = "/program";
export const SCRATCH_INSIDE = "/scratch";
const SUPERVISOR_INSIDE = "/supervisor";
const NOBODY = 65534;
const COMPILER_SCRATCH_MB = 1024;
const CPU_FACTS = "/sys/devices/system/cpu";

/** Where bubblewrap names its child, and where it waits for `mapUsers`. */
export const INFO_FD = 5;
export const GO_AHEAD_FD = 6;

const SYSTEM_PARTS = ["bin", "sbin", "lib", "lib32", "lib64", "libexec", "include", "share"];

/** Not all of /usr: projects, and so answers, are often kept in /usr/src. */
const SYSTEM_FOLDERS = [
  ...["/", "/usr", "/usr/local"].flatMap((prefix) => SYSTEM_PARTS.map((part) => join(prefix, part))),
  "/nix/store",
  ...["Cellar", "lib", "opt"].map((part) => join("/home/linuxbrew/.linuxbrew", part)),
];

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function isSystemPath(path: string): boolean {
  return SYSTEM_FOLDERS.some((folder) => isWithin(folder, path));
}

/** The arguments of bubblewrap. `own` are those that the supervisor takes outside the sandbox too. */
export function sandboxArguments(
  sandbox: Sandbox,
  box: Box,
  supervisor: string,
  own: readonly string[],
): string[] {
  const { leavesRoot, hasSize } = sandbox;
  const { scratchMb = COMPILER_SCRATCH_MB } = box;
  const settings = shownSettings();
  const shown = outermost(
    box.shown.filter((path) => !isSystemPath(path) && !settings.some((setting) => isWithin(setting, path))),
  );
  return [
    ["--unshare-all", "--unshare-user", "--as-pid-1", "--new-session", "--die-with-parent"],
    ["--hostname", HOST_NAME, "--cap-drop", "ALL"],
    leavesRoot ? ["--info-fd", `${INFO_FD}`, "--userns-block-fd", `${GO_AHEAD_FD}`] : [],
    leavesRoot ? ["--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"] : [],
    ...[...SYSTEM_FOLDERS, ...settings, CPU_FACTS, ...shown].map(show),
    ...OWN_SETTINGS.map((name) => ["--ro-bind", join(sandbox.settings, name), join("/etc", name)]),
    ["--proc", "/proc", "--dir", "/dev", "--symlink", "/proc/self/fd", "/dev/fd"],
    ...["null", "zero", "full", "random", "urandom"].map((name) => [
      "--dev-bind",
      `/dev/${name}`,
      `/dev/${name}`,
    ]),
    ...["stdin", "stdout", "stderr"].map((name, fd) => ["--symlink", `/proc/self/fd/${fd}`, `/dev/${name}`]),
    hasSize
      ? ["--perms", "0777", "--size", `${scratchMb * 1024 * 1024}`, "--tmpfs", SCRATCH_INSIDE]
      : ["--dir", SCRATCH_INSIDE, "--cap-add", "CAP_SYS_ADMIN"],
    ["--perms", "0755", "--dir", "/var"],
    ...["/tmp", "/var/tmp", "/dev/shm"]
      .filter((alias) => !shown.some((path) => isWithin(alias, path)))
      .map((alias) => ["--symlink", SCRATCH_INSIDE, alias]),
    ["--ro-bind", box.folder, PROGRAM_INSIDE],
    box.writable === undefined
      ? []
      : ["--bind", join(box.folder, box.writable), join(PROGRAM_INSIDE, box.writable)],
    ["--ro-bind", supervisor, SUPERVISOR_INSIDE, "--remount-ro", "/", "--chdir", "/"],
    [SUPERVISOR_INSIDE, ...own, `${userInside(sandbox)}`],
    hasSize ? [] : [`${scratchMb}`],
  ].flat();
}

function outermost(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter(
    (path) => !paths.some((other) => other !== path && isWithin(other, path)),
  );
}

/** A link stays a link, because compilers find their parts from where they really are. */
function show(path: string): string[] {
  if (!existsSync(path)) return [];
  // Left to itself, bubblewrap would make the folders above it for their owner only.
  const parent = ["--perms", "0755", "--dir", join(path, "..")];
  if (!lstatSync(path).isSymbolicLink()) return [...parent, "--ro-bind", path, path];
  return [...parent, "--symlink", isSystemPath(path) ? readlinkSync(path) : realpathSync(path), path];
}

export function settingsInside(sandbox: Sandbox): Tree {
  const group = sandbox.leavesRoot ? NOBODY : (process.getgid?.() ?? NOBODY);
  return ownSettings(userInside(sandbox), group, SCRATCH_INSIDE);
}

function userInside({ leavesRoot }: Sandbox): number {
  return leavesRoot ? NOBODY : (process.getuid?.() ?? NOBODY);
}

/** Bubblewrap maps one user only. We need root, to reach what is shown, and nobody, to run as. */
export function mapUsers(pid: number): void {
  writeFileSync(`/proc/${pid}/uid_map`, `0 0 1\n${NOBODY} ${NOBODY} 1\n`);
  const group = process.getgid?.() ?? 0;
  writeFileSync(`/proc/${pid}/gid_map`, `${group} ${group} 1\n${NOBODY} ${NOBODY} 1\n`);
}

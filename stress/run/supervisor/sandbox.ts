/** The bubblewrap command line: an empty world, to which the system, a toolchain and one box are added. */
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Box } from "../execution.ts";

export interface Sandbox {
  readonly bwrap: string;
  /** Root has to become someone else: no cap on processes binds it, and it owns the devices and /proc. */
  readonly leavesRoot: boolean;
}

export const PROGRAM_INSIDE = "/program";
export const SCRATCH_INSIDE = "/scratch";
const SUPERVISOR_INSIDE = "/supervisor";
const NOBODY = 65534;

/** Where bubblewrap names its child, and where it waits for `mapUsers`. */
export const INFO_FD = 4;
export const GO_AHEAD_FD = 5;

const SYSTEM_PARTS = ["bin", "sbin", "lib", "lib32", "lib64", "libexec", "include", "share"];

/** Not all of /usr: projects, and so answers, are often kept in /usr/src. */
const SYSTEM_FOLDERS = [
  ...["/", "/usr", "/usr/local"].flatMap((prefix) => SYSTEM_PARTS.map((part) => join(prefix, part))),
  "/nix/store",
  ...["Cellar", "lib", "opt"].map((part) => join("/home/linuxbrew/.linuxbrew", part)),
];

/** The entries of /etc that loaders and runtimes read. */
const SYSTEM_SETTINGS = /^(alternatives|ld\.so\..*|ld-musl.*|java.*|python.*|pypy.*|crypto-policies)$/;

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function isSystemPath(path: string): boolean {
  return SYSTEM_FOLDERS.some((folder) => isWithin(folder, path));
}

/** The arguments of bubblewrap, up to and including the supervisor's name. */
export function sandboxArguments({ leavesRoot }: Sandbox, box: Box, supervisor: string): string[] {
  const shown = outermost(
    box.shown.filter((path) => !isSystemPath(path) && !isWithin("/etc/alternatives", path)),
  );
  const settings = readdirSync("/etc").filter((name) => SYSTEM_SETTINGS.test(name));
  const scratchBytes = (box.writable === undefined ? 64 : 1024) * 1024 * 1024;
  return [
    ["--unshare-all", "--unshare-user", "--as-pid-1", "--new-session", "--die-with-parent"],
    ["--hostname", "sandbox", "--cap-drop", "ALL", "--info-fd", `${INFO_FD}`],
    leavesRoot
      ? ["--userns-block-fd", `${GO_AHEAD_FD}`, "--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID"]
      : [],
    ...[...SYSTEM_FOLDERS, ...settings.map((name) => join("/etc", name)), ...shown].map(show),
    ["--proc", "/proc", "--dir", "/dev", "--symlink", "/proc/self/fd", "/dev/fd"],
    ...["null", "zero", "full", "random", "urandom"].map((name) => [
      "--dev-bind",
      `/dev/${name}`,
      `/dev/${name}`,
    ]),
    ...["stdin", "stdout", "stderr"].map((name, fd) => ["--symlink", `/proc/self/fd/${fd}`, `/dev/${name}`]),
    ["--perms", "0777", "--size", `${scratchBytes}`, "--tmpfs", SCRATCH_INSIDE],
    ...["/tmp", "/dev/shm"]
      .filter((alias) => !shown.some((path) => isWithin(alias, path)))
      .map((alias) => ["--symlink", SCRATCH_INSIDE, alias]),
    ["--ro-bind", box.folder, PROGRAM_INSIDE],
    box.writable === undefined
      ? []
      : ["--bind", join(box.folder, box.writable), join(PROGRAM_INSIDE, box.writable)],
    ["--ro-bind", supervisor, SUPERVISOR_INSIDE, "--remount-ro", "/", "--chdir", "/", SUPERVISOR_INSIDE],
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

export function userInside({ leavesRoot }: Sandbox): number {
  return leavesRoot ? NOBODY : (process.getuid?.() ?? NOBODY);
}

/** Bubblewrap maps one user only. We need root, to reach what is shown, and nobody, to run as. */
export function mapUsers(pid: number): void {
  writeFileSync(`/proc/${pid}/uid_map`, `0 0 1\n${NOBODY} ${NOBODY} 1\n`);
  const group = process.getgid?.() ?? 0;
  writeFileSync(`/proc/${pid}/gid_map`, `${group} ${group} 1\n${NOBODY} ${NOBODY} 1\n`);
}

/** The names of the pack formats, apart from their code so that the command line can list them cheaply. */

export const PACK_FORMATS = [
  "plain",
  "uoj",
  "kattis",
  "hydro",
  "dmoj",
  "loj",
  "luogu",
  "cms",
  "domjudge",
] as const;

export type PackFormat = (typeof PACK_FORMATS)[number];

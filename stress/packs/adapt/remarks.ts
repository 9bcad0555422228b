/** What laying out a pack has to tell its author. */
export interface Remarks {
  /** The judge's name. */
  readonly judge: string;
  /** The judge will object to something, or will not do exactly what the problem says. */
  warn(message: string): void;
  /** Something that the pack cannot say, and that has to be done on the judge. */
  step(message: string): void;
}

/** For a layout that is only looked at, and not written. */
export const silent = (judge: string): Remarks => ({ judge, warn: () => {}, step: () => {} });

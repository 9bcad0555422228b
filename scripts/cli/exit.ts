/** Exit codes of every command but `check`, which follows testlib. */
export const EXIT = { ok: 0, atFault: 1, couldNotRun: 2, interrupted: 130 } as const;

export const CHECK_EXIT = { ok: 0, "wrong-answer": 1, "wrong-format": 2, fail: 3 } as const;

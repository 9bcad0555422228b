/** What the two sides of an interaction said. */
export type Side = "solution" | "interactor";

export interface Message {
  readonly from: Side;
  /** All that this side said before the other spoke. */
  readonly bytes: Uint8Array;
  /** In a long dialogue, on one message: how much of both sides' text was left out just before it. */
  readonly omittedBytes?: number;
}

/** Joins the pieces that a pipe happened to cut one turn into. */
export function joinTurns(pieces: readonly Message[]): Message[] {
  const turns: Message[][] = [];
  for (const piece of pieces) {
    const turn = turns.at(-1);
    if (turn?.[0].from === piece.from && piece.omittedBytes === undefined) turn.push(piece);
    else turns.push([piece]);
  }
  return turns.map((turn) =>
    turn.length === 1 ? turn[0] : { ...turn[0], bytes: Buffer.concat(turn.map(({ bytes }) => bytes)) },
  );
}

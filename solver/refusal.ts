/** A solver will not start on a case that it could not finish. The message says why, and what to use instead. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

/** The bytes that pass to and from a supervisor, as `supervisor.h` lays them out on a little-endian machine. */
import { constants } from "node:os";
import { getSystemErrorName } from "node:util";
import { type Facts, type Request, startFailure } from "../execution.ts";

const REQUEST_BYTES = 32;
const REPLY_BYTES = 40;
const STOPPED_FOR = [undefined, "cpu", "wall", "memory", "output", "tasks"] as const;
const NOT_STARTED = 6;
const DECLINED = 7;

/** All of a request that comes before its input. */
export function encodeHead({ command, input, bounds }: Request, patienceMs: number): Buffer {
  const words = `${command.join("\0")}\0`;
  const wordBytes = Buffer.byteLength(words);
  const head = Buffer.allocUnsafe(REQUEST_BYTES + wordBytes);
  const { cpuMs, wallMs, memoryKb, stackKb, outputBytes } = bounds;
  let at = 0;
  for (const field of [wordBytes, input.length, cpuMs, wallMs, memoryKb, stackKb, outputBytes, patienceMs]) {
    at = head.writeUInt32LE(field, at);
  }
  head.write(words, at);
  return head;
}

/** Returns a function that takes the stream in any pieces, and calls `onReply` with each whole reply. */
export function replySplitter(onReply: (reply: Buffer) => void): (chunk: Buffer) => void {
  let pieces: Buffer[] = [];
  let held = 0;
  let needed = REPLY_BYTES;
  return (chunk) => {
    pieces.push(chunk);
    held += chunk.length;
    if (held < needed) return;
    const bytes = pieces.length === 1 ? chunk : Buffer.concat(pieces, held);
    let at = 0;
    for (; ; at += needed) {
      needed = REPLY_BYTES;
      if (held - at >= needed) needed += bytes.readUInt32LE(at + 16) + bytes.readUInt32LE(at + 20);
      if (held - at < needed) break;
      onReply(bytes.subarray(at, at + needed));
    }
    held -= at;
    pieces = held === 0 ? [] : [bytes.subarray(at)];
  };
}

/** Undefined when the request was declined. Throws when the program could not be started. */
export function decodeReply(reply: Buffer, request: Request): Facts | undefined {
  const ending = reply.readUInt32LE(0);
  const exitCode = reply.readUInt32LE(4);
  if (ending === DECLINED) return undefined;
  if (ending === NOT_STARTED) throw startFailure(request.command[0], getSystemErrorName(-exitCode));
  const stdoutStart = REPLY_BYTES + reply.readUInt32LE(16);
  return {
    stoppedFor: STOPPED_FOR[ending],
    exitCode,
    signal: signalName(reply.readUInt32LE(8)),
    memoryKb: reply.readUInt32LE(12),
    cpuMs: reply.readDoubleLE(24),
    wallMs: reply.readDoubleLE(32),
    stderr: reply.subarray(REPLY_BYTES, stdoutStart),
    stdout: reply.subarray(stdoutStart),
  };
}

function signalName(number: number): string | undefined {
  if (number === 0) return undefined;
  return Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
}

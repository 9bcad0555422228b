/** The bytes that pass to and from a supervisor, as `supervisor.h` lays them out on a little-endian machine. */
import { constants } from "node:os";
import { getSystemErrorName } from "node:util";
import { joinTurns, type Message } from "../dialogue.ts";
import { type Facts, type Request, startFailure } from "../execution.ts";

export interface Reply extends Facts {
  /** These three come from an interactor's supervisor. */
  readonly sawEndOfInput: boolean;
  readonly wasFlooded: boolean;
  readonly dialogue: readonly Message[];
}

const REPLY_BYTES = 64;
const STOPPED_FOR = [undefined, "cpu", "wall", "memory", "output", "tasks", "deadlock", "rejection"] as const;
const NOT_STARTED = 8;
const DECLINED = 9;

/** Kinds of attachment. */
const SPEAKERS = ["solution", "interactor"] as const;
const OMITTED = 2;
const COLLECTED = 3;

const NO_ATTACHMENTS = { files: new Map<string, Uint8Array>(), dialogue: [] };

/** Fields of 32 bits, then text. */
function record(fields: readonly number[], text: string): Buffer {
  const bytes = Buffer.allocUnsafe(4 * fields.length + Buffer.byteLength(text));
  let at = 0;
  for (const field of fields) at = bytes.writeUInt32LE(field, at);
  bytes.write(text, at);
  return bytes;
}

/** In pieces, so that large inputs and files are not copied. */
export function encodeRequest(request: Request, patienceMs: number): Uint8Array[] {
  const { command, input, files = [], collect = [], stopRule, server } = request;
  const { cpuMs, wallMs, memoryKb, stackKb, outputBytes } = request.bounds;
  const variables = Object.entries(request.variables ?? {}).map(([name, value]) => `${name}=${value}`);
  const words = `${[...command, ...variables, ...collect, ...(server ? [server.script] : [])].join("\0")}\0`;
  const counts = [
    Buffer.byteLength(words),
    command.length,
    variables.length,
    input.length,
    request.files?.size ?? 0,
  ];
  const limits = [cpuMs, wallMs, memoryKb, stackKb, outputBytes];
  const stopFields = [stopRule?.acceptCode ?? 0, stopRule?.solutionOutputBytes ?? 0];
  const pieces = [
    record([...counts, ...limits, patienceMs, ...stopFields, server?.words ?? 0], words),
    input,
  ];
  for (const [name, content] of files)
    pieces.push(record([Buffer.byteLength(name), content.length], name), content);
  return pieces;
}

export function encodeCancellation(requestNumber: number): Buffer {
  return record([requestNumber], "");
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
      if (held - at >= needed)
        needed += bytes.readUInt32LE(at + 16) + bytes.readUInt32LE(at + 20) + bytes.readUInt32LE(at + 24);
      if (held - at < needed) break;
      onReply(bytes.subarray(at, at + needed));
    }
    held -= at;
    pieces = held === 0 ? [] : [bytes.subarray(at)];
  };
}

/** Undefined when the request was declined. Throws when the program could not be started. */
export function decodeReply(reply: Buffer, request: Request): Reply | undefined {
  const ending = reply.readUInt32LE(0);
  const exitCode = reply.readUInt32LE(4);
  if (ending === DECLINED) return undefined;
  if (ending === NOT_STARTED) throw startFailure(request.command[0], getSystemErrorName(-exitCode));
  const skippedKb = reply.readUInt32LE(36);
  const stdoutStart = REPLY_BYTES + reply.readUInt32LE(16);
  const stdoutEnd = stdoutStart + reply.readUInt32LE(20);
  const { files, dialogue } =
    stdoutEnd === reply.length ? NO_ATTACHMENTS : decodeAttachments(reply.subarray(stdoutEnd), request);
  return {
    stoppedFor: STOPPED_FOR[ending],
    exitCode,
    signal: signalName(reply.readUInt32LE(8)),
    memoryKb: reply.readUInt32LE(12),
    sawEndOfInput: reply.readUInt16LE(28) !== 0,
    wasFlooded: reply.readUInt16LE(30) !== 0,
    skipped: skippedKb === 0 ? undefined : { cpuMs: reply.readUInt32LE(32), memoryKb: skippedKb },
    cpuMs: reply.readDoubleLE(40),
    wallMs: reply.readDoubleLE(48),
    chargedMs: reply.readDoubleLE(56),
    stderr: reply.subarray(REPLY_BYTES, stdoutStart),
    stdout: reply.subarray(stdoutStart, stdoutEnd),
    files,
    dialogue,
  };
}

function decodeAttachments(
  attachments: Buffer,
  { collect = [] }: Request,
): Pick<Reply, "files" | "dialogue"> {
  const files = new Map<string, Uint8Array>();
  const pieces: Message[] = [];
  let gap: Pick<Message, "omittedBytes"> | undefined;
  for (let at = 0; at < attachments.length; ) {
    const kind = attachments.readUInt32LE(at);
    const bytes = attachments.subarray(at + 8, at + 8 + attachments.readUInt32LE(at + 4));
    at += 8 + bytes.length;
    if (kind >= COLLECTED) files.set(collect[kind - COLLECTED], bytes);
    else if (kind !== OMITTED) pieces.push({ from: SPEAKERS[kind], bytes, ...gap });
    gap = kind === OMITTED ? { omittedBytes: bytes.readDoubleLE() } : undefined;
  }
  return { files, dialogue: joinTurns(pieces) };
}

function signalName(number: number): string | undefined {
  if (number === 0) return undefined;
  return Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
}

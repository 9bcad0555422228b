import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeReply, replySplitter } from "./protocol.ts";

function encodeReply({ stderr, stdout }) {
  const head = Buffer.alloc(64);
  head.writeUInt32LE(stderr.length, 16);
  head.writeUInt32LE(stdout.length, 20);
  return Buffer.concat([head, stderr, stdout]);
}

test("replies come out whole, however the stream is cut", () => {
  const bytes = fc.uint8Array().map((array) => Buffer.from(array));
  const streams = fc.array(fc.record({ stderr: bytes, stdout: bytes }));
  fc.assert(
    fc.property(streams, fc.integer({ min: 1, max: 200 }), (replies, step) => {
      const stream = Buffer.concat(replies.map(encodeReply));
      const decoded = [];
      const read = replySplitter((reply) => decoded.push(decodeReply(reply, { command: [] })));
      for (let at = 0; at < stream.length; at += step) read(stream.subarray(at, at + step));
      expect(decoded).toMatchObject(replies);
    }),
  );
});

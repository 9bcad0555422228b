/**
 * Decides what executes when: first come, first served, on a fixed number of lanes.
 * Quick runs are sent ahead so that no supervisor idles, and a timeout in company is repeated alone.
 */
import type { Box, Executor, Facts, Request } from "./execution.ts";
import { statusOf } from "./limits.ts";

/** Requests are sent ahead only behind runs this quick; otherwise they might wait while another lane is free. */
const QUICK_MS = 20;
const MAX_AHEAD = 24;
const MAX_AHEAD_INPUT_BYTES = 64 * 1024;

/** Idle executors that a lane keeps, so that programs which take turns need no new sandbox each time. */
const MAX_EXECUTORS = 8;

interface Job {
  readonly ticket: number;
  readonly box: Box;
  readonly request: Request;
  readonly resolve: (facts: Facts) => void;
  readonly reject: (reason: unknown) => void;
  alone: boolean;
}

interface Lane {
  /** All of one box. The first is executing. */
  readonly jobs: Job[];
  /** The least recently used comes first. */
  readonly executors: Map<Box, Executor>;
  /** The box whose latest run here was quick. */
  quick?: Box;
}

export class Queue {
  readonly #start: (box: Box) => Executor;
  readonly #lanes: readonly Lane[];
  /** Repeats first, then by ticket. */
  #waiting: Job[] = [];
  readonly #released = new WeakSet<Box>();
  readonly #stopping = new Set<Promise<void>>();
  #closed: { readonly reason: unknown } | undefined;
  #tickets = 0;
  /** Grows whenever a job is sent while another lane is busy. */
  #overlaps = 0;

  constructor(lanes: number, start: (box: Box) => Executor) {
    this.#start = start;
    this.#lanes = Array.from({ length: lanes }, () => ({ jobs: [], executors: new Map() }));
  }

  submit(box: Box, request: Request): Promise<Facts> {
    if (this.#closed) return Promise.reject(this.#closed.reason);
    if (this.#released.has(box)) return Promise.reject(new Error("the program is closed"));
    return new Promise((resolve, reject) => {
      this.#waiting.push({ ticket: this.#tickets++, box, request, resolve, reject, alone: false });
      this.#dispatch();
    });
  }

  /** Rejects the box's jobs and ends its processes. */
  async release(box: Box): Promise<void> {
    this.#released.add(box);
    await this.#cancel((other) => other === box, new Error("the program is closed"));
  }

  async close(reason: unknown): Promise<void> {
    this.#closed ??= { reason };
    await this.#cancel(() => true, reason);
  }

  async #cancel(chosen: (box: Box) => boolean, reason: unknown): Promise<void> {
    for (const job of [...this.#lanes.flatMap((lane) => lane.jobs), ...this.#waiting]) {
      if (chosen(job.box)) job.reject(reason);
    }
    this.#waiting = this.#waiting.filter((job) => !chosen(job.box));
    // A lane stays taken until its executor has answered, which it does once its processes are gone.
    for (const lane of this.#lanes) {
      for (const box of [...lane.executors.keys()].filter(chosen)) this.#retire(lane, box);
    }
    this.#dispatch();
    await Promise.all(this.#stopping);
  }

  #retire(lane: Lane, box: Box): void {
    const stopped = lane.executors.get(box)?.stop();
    if (stopped === undefined) return;
    lane.executors.delete(box);
    if (lane.quick === box) lane.quick = undefined;
    this.#stopping.add(stopped);
    void stopped.then(() => this.#stopping.delete(stopped));
  }

  #dispatch(): void {
    for (let job = this.#waiting[0]; job !== undefined; job = this.#waiting[0]) {
      const lane = this.#laneFor(job);
      if (lane === undefined) return;
      this.#waiting.shift();
      void this.#execute(lane, job);
    }
  }

  #laneFor({ box, request, alone }: Job): Lane | undefined {
    let idle: Lane | undefined;
    let shortest: Lane | undefined;
    for (const lane of this.#lanes) {
      const [first] = lane.jobs;
      if (first === undefined) {
        if (!idle?.executors.has(box)) idle = lane;
      } else if (alone || first.alone) {
        return undefined;
      } else if (first.box === box && lane.quick === box) {
        if (lane.jobs.length < (shortest?.jobs.length ?? MAX_AHEAD)) shortest = lane;
      }
    }
    return idle ?? (request.input.length <= MAX_AHEAD_INPUT_BYTES ? shortest : undefined);
  }

  #executorFor(lane: Lane, box: Box): Executor {
    const executor = lane.executors.get(box) ?? this.#start(box);
    if (lane.jobs.length > 1) return executor;
    lane.executors.delete(box);
    lane.executors.set(box, executor);
    const [oldest] = lane.executors.keys();
    if (oldest !== undefined && lane.executors.size > MAX_EXECUTORS) this.#retire(lane, oldest);
    return executor;
  }

  async #execute(lane: Lane, job: Job): Promise<void> {
    const overlapsBefore = this.#overlaps;
    if (this.#lanes.some((other) => other !== lane && other.jobs.length > 0)) this.#overlaps++;
    const ahead = lane.jobs.push(job) > 1;
    try {
      const executor = this.#executorFor(lane, job.box);
      const facts = await executor.execute(job.request, ahead ? QUICK_MS : 0);
      const quick = executor.pipelines && facts !== undefined && facts.wallMs <= QUICK_MS;
      lane.quick = quick && lane.executors.has(job.box) ? job.box : undefined;
      if (facts === undefined) {
        this.#putBack(job);
      } else if (this.#overlaps > overlapsBefore && statusOf(facts, job.request.bounds).verdict === "TLE") {
        job.alone = true;
        this.#putBack(job);
      } else {
        job.resolve(facts);
      }
    } catch (error) {
      this.#retire(lane, job.box);
      job.reject(error);
    }
    lane.jobs.splice(lane.jobs.indexOf(job), 1);
    this.#dispatch();
  }

  #putBack(job: Job): void {
    if (this.#closed || this.#released.has(job.box)) return;
    this.#waiting.push(job);
    this.#waiting.sort((a, b) => Number(b.alone) - Number(a.alone) || a.ticket - b.ticket);
  }
}

/**
 * Decides what executes when, on a fixed number of lanes. The rules:
 * - The oldest job goes first.
 * - Jobs of a quick program travel to a lane in batches, so that no supervisor waits for Node between two runs.
 * - A timeout in company is repeated alone, ahead of the queue; `timeouts.ts` says which of the two runs counts.
 */
import { type Box, bytesOf, type Executor, type Facts, type Request } from "./execution.ts";
import { decisiveRun, needsRepeat, type Pace, paceAfter, withOvertime } from "./timeouts.ts";

/** Requests are sent ahead only behind runs this quick; otherwise they might wait while another lane is free. */
const QUICK_MS = 20;

/** A batch holds up older jobs of other programs, so it is short. */
const BATCH_MS = 60;
const MAX_BATCH = 32;
const MAX_AHEAD_BYTES = 256 * 1024;

/** Idle executors that a lane keeps, so that programs which take turns need no new sandbox each time. */
const MAX_EXECUTORS = 12;

const CLOSED = "the program is closed";

interface Job {
  readonly ticket: number;
  readonly box: Box;
  readonly request: Request;
  readonly signal: AbortSignal | undefined;
  readonly resolve: (facts: Facts) => void;
  readonly reject: (reason: unknown) => void;
  /** The timeout in company for which it is repeated alone. */
  readonly timeout?: Facts;
}

/** A job that an executor has. It holds its lane until the executor answers, even if it was dropped. */
interface Sent {
  readonly job: Job;
  readonly withdraw: () => void;
  dropped: boolean;
}

interface Lane {
  /** All of one box. The first is executing. */
  readonly sent: Sent[];
  /** The least recently used comes first. */
  readonly executors: Map<Box, Executor>;
}

/** Every box of a program has that program's folder. */
const runsProgram = (box: Box, { folder }: Box): boolean =>
  box.folder === folder || box.interactor?.folder === folder;

const isIdle = (lane: Lane): boolean => lane.sent.length === 0;
const isSmall = (job: Job): boolean => bytesOf(job.request) <= MAX_AHEAD_BYTES;

export class Queue {
  readonly #start: (box: Box) => Executor;
  readonly #lanes: readonly Lane[];
  /** Repeats first, then by ticket. */
  #waiting: Job[] = [];
  readonly #paces = new WeakMap<Box, Pace>();
  readonly #signals = new WeakSet<AbortSignal>();
  readonly #releasedFolders = new Set<string | undefined>();
  readonly #stopping = new Set<Promise<void>>();
  #closed: { readonly reason: unknown } | undefined;
  #dispatchDue = false;
  #tickets = 0;
  /** Grows whenever a job is sent while another lane is busy. */
  #overlaps = 0;

  constructor(lanes: number, start: (box: Box) => Executor) {
    this.#start = start;
    this.#lanes = Array.from({ length: lanes }, () => ({ sent: [], executors: new Map() }));
  }

  /** When `signal` aborts, the job rejects with its reason, and is stopped if it has begun. */
  submit(box: Box, request: Request, signal?: AbortSignal): Promise<Facts> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed.reason;
      if (this.#releasedFolders.has(box.folder) || this.#releasedFolders.has(box.interactor?.folder))
        throw new Error(CLOSED);
      if (signal) this.#obey(signal);
      this.#waiting.push({ ticket: this.#tickets++, box, request, signal, resolve, reject });
      this.#dispatchSoon();
    });
  }

  /** Rejects a program's jobs, now and from now on, and stops its executors. */
  async release(program: Box): Promise<void> {
    this.#releasedFolders.add(program.folder);
    await this.#shutDown((box) => runsProgram(box, program), new Error(CLOSED));
  }

  async close(reason: unknown): Promise<void> {
    this.#closed ??= { reason };
    await this.#shutDown(() => true, reason);
  }

  #obey(signal: AbortSignal): void {
    signal.throwIfAborted();
    if (this.#signals.has(signal)) return;
    this.#signals.add(signal);
    signal.addEventListener("abort", () => this.#drop((job) => job.signal === signal, signal.reason));
  }

  #drop(chosen: (job: Job) => boolean, reason: unknown): void {
    const begun = this.#lanes.flatMap((lane) => lane.sent).filter(({ job }) => chosen(job));
    for (const sent of begun) {
      sent.dropped = true;
      sent.withdraw();
      sent.job.reject(reason);
    }
    for (const job of this.#waiting.filter(chosen)) job.reject(reason);
    this.#waiting = this.#waiting.filter((job) => !chosen(job));
    this.#dispatchSoon();
  }

  async #shutDown(chosen: (box: Box) => boolean, reason: unknown): Promise<void> {
    this.#drop((job) => chosen(job.box), reason);
    for (const lane of this.#lanes) {
      for (const box of [...lane.executors.keys()].filter(chosen)) this.#retire(lane, box);
    }
    await Promise.all(this.#stopping);
  }

  #retire(lane: Lane, box: Box): void {
    const stopped = lane.executors.get(box)?.stop();
    if (stopped === undefined) return;
    lane.executors.delete(box);
    this.#stopping.add(stopped);
    void stopped.then(() => this.#stopping.delete(stopped));
  }

  /** Not at once: the callers that one batch of replies wakes should all get their next jobs into one batch. */
  #dispatchSoon(): void {
    if (this.#dispatchDue) return;
    this.#dispatchDue = true;
    process.nextTick(() => {
      this.#dispatchDue = false;
      while (this.#dispatchOldest());
    });
  }

  /** Returns whether the oldest job found a lane. */
  #dispatchOldest(): boolean {
    const [job] = this.#waiting;
    if (job === undefined || this.#mustWaitForQuiet(job)) return false;
    const idle = this.#idleLaneFor(job.box);
    const lane = idle ?? this.#laneToFollow(job);
    if (lane === undefined) return false;
    this.#waiting.shift();
    for (const member of [job, ...(idle ? this.#takeFollowers(job) : [])]) this.#send(lane, member);
    return true;
  }

  #mustWaitForQuiet(job: Job): boolean {
    return this.#lanes.some(({ sent: [first] }) => first && (job.timeout ?? first.job.timeout));
  }

  #idleLaneFor(box: Box): Lane | undefined {
    const idle = this.#lanes.filter(isIdle);
    return idle.find((lane) => lane.executors.has(box)) ?? idle[0];
  }

  /** The least busy lane that is at work on the same box, and has room in its batch. */
  #laneToFollow(job: Job): Lane | undefined {
    let best: Lane | undefined;
    const size = isSmall(job) ? this.#batchSize(job.box) : 1;
    for (const lane of this.#lanes) {
      const room = lane.sent.length < (best?.sent.length ?? size);
      if (room && lane.sent[0]?.job.box === job.box && lane.executors.has(job.box)) best = lane;
    }
    return best;
  }

  /** Younger jobs of the same box, which may pass those of other boxes. Other idle lanes are left their share. */
  #takeFollowers({ box, timeout }: Job): Job[] {
    const size = timeout ? 1 : this.#batchSize(box);
    if (size === 1) return [];
    const alike = this.#waiting.filter((job) => job.box === box && isSmall(job));
    const share = Math.ceil((alike.length + 1) / this.#lanes.filter(isIdle).length);
    const followers = new Set(alike.slice(0, Math.min(size, share) - 1));
    this.#waiting = this.#waiting.filter((job) => !followers.has(job));
    return [...followers];
  }

  #batchSize(box: Box): number {
    const latestMs = this.#paces.get(box)?.latestMs ?? Number.POSITIVE_INFINITY;
    const pipelines = this.#lanes.some((lane) => lane.executors.get(box)?.pipelines);
    return pipelines && latestMs <= QUICK_MS ? Math.min(Math.floor(BATCH_MS / latestMs), MAX_BATCH) : 1;
  }

  #executorFor(lane: Lane, box: Box): Executor {
    const known = lane.executors.get(box);
    if (known && !isIdle(lane)) return known;
    const executor = known ?? this.#start(box);
    lane.executors.delete(box);
    lane.executors.set(box, executor);
    const [oldest] = lane.executors.keys();
    if (oldest !== undefined && lane.executors.size > MAX_EXECUTORS) this.#retire(lane, oldest);
    return executor;
  }

  #send(lane: Lane, job: Job): void {
    let executor: Executor;
    try {
      executor = this.#executorFor(lane, job.box);
    } catch (error) {
      job.reject(error);
      return;
    }
    const overlapsBefore = this.#overlaps;
    if (this.#lanes.some((other) => other !== lane && !isIdle(other))) this.#overlaps++;
    const alone = job.timeout !== undefined || this.#lanes.length === 1;
    const request = alone ? job.request : withOvertime(job.request, this.#paces.get(job.box));
    const answer = executor.execute(request, isIdle(lane) ? 0 : QUICK_MS);
    const sent: Sent = { job, withdraw: () => executor.withdraw(request), dropped: false };
    lane.sent.push(sent);
    answer.then(
      (facts) => {
        this.#free(lane, sent);
        if (!sent.dropped) this.#conclude(job, facts, this.#overlaps > overlapsBefore);
      },
      (error) => {
        this.#free(lane, sent);
        if (lane.executors.get(job.box) === executor) this.#retire(lane, job.box);
        job.reject(error);
      },
    );
  }

  #free(lane: Lane, sent: Sent): void {
    lane.sent.splice(lane.sent.indexOf(sent), 1);
    this.#dispatchSoon();
  }

  /** No facts means that the executor declined a job that was sent ahead. */
  #conclude(job: Job, facts: Facts | undefined, hadCompany: boolean): void {
    if (facts) this.#paces.set(job.box, paceAfter(facts, job.request, this.#paces.get(job.box)));
    if (facts === undefined) this.#putBack(job);
    else if (job.timeout) job.resolve(decisiveRun(job.timeout, facts, job.request));
    else if (hadCompany && needsRepeat(facts, job.request)) this.#putBack({ ...job, timeout: facts });
    else job.resolve(facts);
  }

  #putBack(job: Job): void {
    const rank = ({ timeout }: Job): number => (timeout ? 0 : 1);
    this.#waiting.push(job);
    this.#waiting.sort((a, b) => rank(a) - rank(b) || a.ticket - b.ticket);
  }
}

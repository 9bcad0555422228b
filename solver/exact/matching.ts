/**
 * Heaviest matching with at most `maxEdges` edges, by Edmonds' primal-dual method.
 *
 * Every unmatched vertex roots a tree of outermost blossoms, alternately outer and inner. As the clock runs, the
 * duals of outer vertices fall and those of inner ones rise, until an edge turns tight (grow, contract or
 * augment) or an inner blossom's dual reaches zero (expand).
 *
 * Invariants:
 * 1. No edge has negative slack, and no dual is negative.
 * 2. Matched edges, tree edges and the links of blossoms are tight.
 * 3. All unmatched vertices share the least dual.
 * Together they make the matching the heaviest of its size after each augmentation, and the duals its proof.
 *
 * Time: O(maxEdges · (E log E + V²)) at worst. Trees outlive the augmentations that do not touch them, so it is
 * usually far less. Nothing recurses.
 */
import type { Certificate } from "../certificate.ts";
import { Agenda } from "./agenda.ts";
import { Blossoms, edgeOf, NONE, reverse } from "./blossoms.ts";
import { Duals } from "./duals.ts";
import type { WeightedGraph } from "./graph.ts";

export interface Matching {
  readonly edges: readonly number[];
  readonly duals: Certificate;
}

export function heaviestMatching(graph: WeightedGraph, maxEdges: number): Matching {
  return new Search(graph).run(maxEdges);
}

/** A label is also the rate at which the duals of the blossom's vertices change. */
const OUTER = -1;
const UNREACHED = 0;
const INNER = 1;
type Label = typeof OUTER | typeof UNREACHED | typeof INNER;

class Search {
  private readonly blossoms: Blossoms;
  private readonly duals: Duals;
  private readonly edgeCount: number;
  /** Events to come. Item `e` is edge `e` turning tight; item `edgeCount + b` is blossom `b` running out. */
  private readonly agenda: Agenda;
  /** The arcs that leave a vertex, as a linked list. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  /** For each vertex, the label of its outermost blossom, and the root vertex of its tree. */
  private readonly label: Int8Array;
  private readonly root: Int32Array;
  /** For each outermost blossom in a tree, the arc that enters it from its parent; NONE at the root. */
  private readonly entry: Int32Array;
  /** For each root, the vertices that have joined its tree. Some may have left since. */
  private readonly members = new Map<number, number[]>();

  constructor(graph: WeightedGraph) {
    const { vertexCount } = graph;
    this.blossoms = new Blossoms(graph);
    const { capacity } = this.blossoms;
    this.duals = new Duals(graph, capacity);
    this.edgeCount = graph.weights.length;
    this.agenda = new Agenda(this.edgeCount + capacity);
    this.firstArc = new Int32Array(vertexCount).fill(NONE);
    this.nextArc = new Int32Array(2 * this.edgeCount);
    for (let arc = 0; arc < 2 * this.edgeCount; arc++) {
      this.nextArc[arc] = this.firstArc[this.blossoms.tail(arc)];
      this.firstArc[this.blossoms.tail(arc)] = arc;
    }
    this.label = new Int8Array(vertexCount).fill(OUTER);
    this.root = new Int32Array(vertexCount);
    this.entry = new Int32Array(capacity).fill(NONE);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.root[vertex] = vertex;
      this.duals.setRate(vertex, OUTER);
    }
    for (let edge = 0; edge < this.edgeCount; edge++) this.schedule(edge);
  }

  run(maxEdges: number): Matching {
    const { blossoms, label, root } = this;
    for (let size = 0; size < maxEdges; ) {
      const event = this.adjustDuals();
      if (event === undefined) break;
      if (event >= this.edgeCount) {
        this.expand(event - this.edgeCount);
        continue;
      }
      const arc = label[blossoms.tail(2 * event)] === OUTER ? 2 * event : reverse(2 * event);
      if (label[blossoms.head(arc)] === UNREACHED) this.grow(arc);
      else if (root[blossoms.head(arc)] === root[blossoms.tail(arc)]) this.contract(arc);
      else {
        this.augment(arc);
        size++;
      }
    }
    const edges: number[] = [];
    for (const arc of blossoms.mate) if (arc !== NONE && arc < reverse(arc)) edges.push(edgeOf(arc));
    return { edges, duals: this.duals.certificate(blossoms) };
  }

  /** Runs the clock to the next event and returns it, or to the end when nothing more can pay. */
  private adjustDuals(): number | undefined {
    const { agenda, duals } = this;
    for (let event = agenda.first; event !== undefined; event = agenda.first) {
      const priority = agenda.priorityOf(event);
      agenda.dropFirst();
      // Events are never cancelled; one that a later step has made void is recognised here.
      if (this.priorityOf(event) !== priority) continue;
      duals.now = Math.floor(priority);
      return event;
    }
    duals.now = duals.end;
    return undefined;
  }

  /** A tight arc from an outer blossom reaches a matched pair of blossoms, which join the tree. */
  private grow(arc: number): void {
    const { blossoms } = this;
    const root = this.root[blossoms.tail(arc)];
    const matched = blossoms.mate[blossoms.base[blossoms.top[blossoms.head(arc)]]];
    this.attach(arc, INNER, root);
    this.attach(matched, OUTER, root);
  }

  /** A tight arc joins two outer blossoms of one tree. The odd cycle that it closes becomes one outer blossom. */
  private contract(arc: number): void {
    const { blossoms } = this;
    const [down, up] = this.branchesAbove(arc);
    const links = down.reverse().concat(arc, up.map(reverse));
    const entry = this.entry[blossoms.top[blossoms.tail(links[0])]];
    const blossom = blossoms.wrap(links);
    for (const child of blossoms.childrenOf(blossom)) {
      if (!blossoms.isVertex(child)) this.duals.setRate(child, 0);
    }
    this.entry[blossom] = entry;
    this.relabel(blossom, OUTER);
  }

  /** An inner blossom's dual is zero. The even path through it stays in the tree, and the rest leaves. */
  private expand(blossom: number): void {
    const { blossoms } = this;
    const entry = this.entry[blossom];
    const root = this.root[blossoms.head(entry)];
    const path = [entry].concat(blossoms.pathToBase(blossom, blossoms.head(entry)));
    const leaving = new Set(blossoms.childrenOf(blossom));
    this.duals.setRate(blossom, 0);
    blossoms.unwrap(blossom);
    path.forEach((arc, step) => {
      leaving.delete(blossoms.top[blossoms.head(arc)]);
      this.attach(arc, step % 2 === 0 ? INNER : OUTER, root);
    });
    for (const child of leaving) this.relabel(child, UNREACHED);
  }

  /** A tight arc joins two trees. The path from root to root changes sides, and both trees dissolve. */
  private augment(arc: number): void {
    const roots = [this.root[this.blossoms.tail(arc)], this.root[this.blossoms.head(arc)]];
    this.flipToRoot(arc);
    this.flipToRoot(reverse(arc));
    for (const root of roots) {
      for (const vertex of this.members.get(root) ?? [root]) {
        const stayed = this.root[vertex] === root && this.label[vertex] !== UNREACHED;
        if (stayed) this.relabel(this.blossoms.top[vertex], UNREACHED);
      }
      this.members.delete(root);
    }
  }

  /** Matches the tail of `start` along it, and rematches everything from there up to the root. */
  private flipToRoot(start: number): void {
    const { blossoms, entry } = this;
    const match = (arc: number): number => {
      const vertex = blossoms.tail(arc);
      blossoms.rebase(blossoms.top[vertex], vertex);
      blossoms.mate[vertex] = arc;
      return blossoms.top[vertex];
    };
    for (let outer = match(start); entry[outer] !== NONE; ) {
      const intoInner = entry[blossoms.top[blossoms.tail(entry[outer])]];
      match(reverse(intoInner));
      outer = match(intoInner);
    }
  }

  /** The tree arcs from each end of `arc` up to the blossom where the two branches meet, lowest first. */
  private branchesAbove(arc: number): [number[], number[]] {
    const { blossoms, entry } = this;
    const branches: [number[], number[]] = [[], []];
    const tips = [blossoms.top[blossoms.tail(arc)], blossoms.top[blossoms.head(arc)]];
    const heights = new Map(tips.map((tip) => [tip, 0]));
    // The branches climb in turn, so the work is in proportion to the cycle, not to the tree.
    for (let side = 0; ; side = 1 - side) {
      if (entry[tips[side]] === NONE) continue;
      const height = branches[side].push(entry[tips[side]]);
      tips[side] = blossoms.top[blossoms.tail(entry[tips[side]])];
      const otherHeight = heights.get(tips[side]);
      if (otherHeight !== undefined) {
        branches[1 - side].length = otherHeight;
        return branches;
      }
      heights.set(tips[side], height);
    }
  }

  /** Hangs the blossom at the head of `arc` in the tree of `root`. */
  private attach(arc: number, label: Label, root: number): void {
    const blossom = this.blossoms.top[this.blossoms.head(arc)];
    const members = this.members.get(root) ?? [root];
    this.members.set(root, members);
    for (const vertex of this.blossoms.verticesOf(blossom)) {
      if (this.label[vertex] === UNREACHED) members.push(vertex);
      this.root[vertex] = root;
    }
    this.entry[blossom] = arc;
    this.relabel(blossom, label);
  }

  /** Sets the rates that go with a label, and schedules the events that they lead to. */
  private relabel(blossom: number, label: Label): void {
    if (!this.blossoms.isVertex(blossom)) {
      // The blossom's own dual makes up for both ends of each edge inside it.
      this.duals.setRate(blossom, -2 * label);
    }
    const changed = this.blossoms.verticesOf(blossom).filter((vertex) => this.label[vertex] !== label);
    for (const vertex of changed) {
      this.label[vertex] = label;
      this.duals.setRate(vertex, label);
    }
    if (label === INNER) {
      this.schedule(this.edgeCount + blossom);
      return;
    }
    for (const vertex of changed) {
      for (let arc = this.firstArc[vertex]; arc !== NONE; arc = this.nextArc[arc]) this.schedule(edgeOf(arc));
    }
  }

  private schedule(event: number): void {
    const priority = this.priorityOf(event);
    if (priority < this.duals.end) this.agenda.set(event, priority);
  }

  /**
   * When an event falls due at the present rates, or Infinity. Growing and expanding get an extra half tick, so
   * that among ties an augmentation goes first and trees stay small.
   */
  private priorityOf(event: number): number {
    const { blossoms, duals, label } = this;
    if (event >= this.edgeCount) {
      const blossom = event - this.edgeCount;
      const shrinking =
        !blossoms.isVertex(blossom) &&
        blossoms.isOutermost(blossom) &&
        label[blossoms.base[blossom]] === INNER;
      return shrinking ? duals.now + duals.of(blossom) / 2 + 0.5 : Infinity;
    }
    const a = blossoms.tail(2 * event);
    const b = blossoms.head(2 * event);
    const closingSpeed = -(label[a] + label[b]);
    if (closingSpeed <= 0 || blossoms.top[a] === blossoms.top[b]) return Infinity;
    // Tight edges give all vertices in trees one parity, so the slack between two outer ones halves exactly.
    return duals.now + (closingSpeed === 2 ? duals.slack(event) / 2 : duals.slack(event) + 0.5);
  }
}

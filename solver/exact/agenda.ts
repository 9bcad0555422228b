/** A binary min-heap of numbered items, each present at most once, whose priorities may change. */
export class Agenda {
  private readonly heap: Int32Array;
  /** Each item's place in `heap`, which starts at 1; 0 when absent. */
  private readonly place: Int32Array;
  private readonly priority: Float64Array;
  private size = 0;

  constructor(items: number) {
    this.heap = new Int32Array(items + 1);
    this.place = new Int32Array(items);
    this.priority = new Float64Array(items);
  }

  /** The item of lowest priority, or undefined when there is none. */
  get first(): number | undefined {
    return this.size > 0 ? this.heap[1] : undefined;
  }

  priorityOf(item: number): number {
    return this.priority[item];
  }

  set(item: number, priority: number): void {
    this.priority[item] = priority;
    this.settle(item, this.place[item] || ++this.size);
  }

  dropFirst(): void {
    this.place[this.heap[1]] = 0;
    const last = this.heap[this.size--];
    if (this.size > 0) this.settle(last, 1);
  }

  /** Fills the hole at `start` with `item`, moving the hole up or down until the heap is in order. */
  private settle(item: number, start: number): void {
    const { heap, priority } = this;
    let hole = start;
    for (; hole > 1 && priority[heap[hole >> 1]] > priority[item]; hole >>= 1)
      this.put(heap[hole >> 1], hole);
    for (let child = 2 * hole; child <= this.size; hole = child, child *= 2) {
      if (child < this.size && priority[heap[child + 1]] < priority[heap[child]]) child++;
      if (priority[heap[child]] >= priority[item]) break;
      this.put(heap[child], hole);
    }
    this.put(item, hole);
  }

  private put(item: number, place: number): void {
    this.heap[place] = item;
    this.place[item] = place;
  }
}

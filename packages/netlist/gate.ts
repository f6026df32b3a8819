import { dependsOn, flipVariable, swapVariables, variableWord, wordCount } from "@logos-stream/aig/unstable";
import { type Costs, type Gates, MAX_FANINS, PIN_BITS } from "./netlist.ts";

/** One gate on its way into or out of a netlist. It is filled again and again, so that nothing is allocated. */
export class Gate {
  size = 0;
  kind = 0;
  readonly fanins: Int32Array = new Int32Array(MAX_FANINS);
  /** Only the words that `size` variables need are in use. */
  readonly table: Int32Array = new Int32Array(MAX_FANINS);

  /** Sets every field. */
  set(kind: number, fanins: ArrayLike<number>, table: ArrayLike<number>): this {
    this.kind = kind;
    this.size = fanins.length;
    this.fanins.set(fanins);
    this.table.set(table);
    return this;
  }

  /** Becomes a copy of a node. */
  load(gates: Gates, node: number): this {
    this.size = gates.faninCounts[node];
    this.kind = gates.kinds[node];
    for (let k = 0; k < MAX_FANINS; k++) {
      this.fanins[k] = gates.fanins[node << PIN_BITS | k];
      this.table[k] = gates.tables[node << PIN_BITS | k];
    }
    return this;
  }

  /** Writes the gate as a node. */
  store(gates: Gates, node: number): void {
    gates.faninCounts[node] = this.size;
    gates.kinds[node] = this.kind;
    for (let k = 0; k < MAX_FANINS; k++) {
      gates.fanins[node << PIN_BITS | k] = this.fanins[k];
      gates.tables[node << PIN_BITS | k] = this.table[k];
    }
  }

  /** Whether the gate is a constant or passes its one fanin on as it is. */
  get isWire(): boolean {
    return this.kind >= 0 && (this.size === 0 || this.size === 1 && (this.table[0] & 3) === 2);
  }

  /** The node that a wire stands for. */
  get wiredNode(): number {
    return this.size === 0 ? this.table[0] & 1 : this.fanins[0];
  }

  get isInverter(): boolean {
    return this.kind >= 0 && this.size === 1 && (this.table[0] & 3) === 1;
  }

  /** The time at which the output settles, given that of each node. Not for boxes. */
  arrival(costs: Costs, arrivals: Float64Array): number {
    let latest = -Infinity;
    for (let k = 0; k < this.size; k++) {
      latest = Math.max(latest, arrivals[this.fanins[k]] + costs.delay(this.kind, k));
    }
    return latest;
  }

  complement(): void {
    for (let word = wordCount(this.size) - 1; word >= 0; word--) this.table[word] = ~this.table[word];
  }

  complementPin(pin: number): void {
    flipVariable(this.table, pin, 0, wordCount(this.size));
  }

  /** For a programmable gate: drops the pins that are constant, repeat another or do not matter. */
  simplify(): void {
    const { fanins } = this;
    for (let k = 0; k < this.size; k++) {
      let first = 0;
      while (fanins[first] !== fanins[k]) first++;
      if (fanins[k] < 2 || first < k) this.#tie(k, first);
    }
    this.dropUnused();
  }

  /** For a programmable gate: drops the pins that do not matter. The others keep their order. */
  dropUnused(): void {
    const { fanins, table } = this;
    const words = wordCount(this.size);
    let kept = 0;
    for (let k = 0; k < this.size; k++) {
      if (!dependsOn(table, k, 0, words)) continue;
      swapVariables(table, kept, k, 0, words);
      fanins[kept++] = fanins[k];
    }
    this.size = this.kind = kept;
  }

  /** For a programmable gate: puts the latest fanin on the first pin, and equals in the order of their numbers. */
  assignPins(arrivals: Float64Array): void {
    const { fanins, size } = this;
    for (let pin = 0; pin < size - 1; pin++) {
      let latest = pin;
      for (let k = pin + 1; k < size; k++) {
        const lead = arrivals[fanins[k]] - arrivals[fanins[latest]];
        if (lead > 0 || lead === 0 && fanins[k] < fanins[latest]) latest = k;
      }
      const held = fanins[pin];
      fanins[pin] = fanins[latest];
      fanins[latest] = held;
      swapVariables(this.table, pin, latest, 0, wordCount(size));
    }
  }

  /** Makes the function ignore a pin, which holds a constant or else the same node as the pin `twin`. */
  #tie(pin: number, twin: number): void {
    const { table } = this;
    const node = this.fanins[pin];
    const words = wordCount(this.size);
    MIRROR.set(table);
    flipVariable(MIRROR, pin, 0, words);
    for (let word = 0; word < words; word++) {
      const wrong = variableWord(pin, word) ^ (node < 2 ? -node : variableWord(twin, word));
      table[word] ^= (table[word] ^ MIRROR[word]) & wrong;
    }
  }
}

const MIRROR = new Int32Array(MAX_FANINS);

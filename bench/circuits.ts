import type { Cover, LogicNode, Network } from "@logos-stream/mbd-core";
import { anonymousPorts, constantNode, Random } from "@logos-stream/mbd-core/unstable";

/** Collects gates over `a0…` and `b0…`, which are signals 0 to `2 * bits - 1`. */
class Arithmetic {
  readonly #nodes: LogicNode[] = [];
  readonly #bits: number;

  constructor(bits: number) {
    this.#bits = bits;
  }

  add(node: LogicNode): number {
    return 2 * this.#bits + this.#nodes.push(node) - 1;
  }

  gate(cubes: string[], ...fanins: number[]): number {
    return this.add({ fanins, cubes, onSet: true });
  }

  /** The bits of `x + y`, by a ripple of carries. Both have the same length. */
  sum(x: number[], y: number[]): number[] {
    let carry = this.add(constantNode(false));
    const bits = x.map((_, k) => {
      const half = this.gate(["01", "10"], x[k], y[k]), bit = this.gate(["01", "10"], half, carry);
      carry = this.gate(["11--", "--11"], x[k], y[k], half, carry);
      return bit;
    });
    return [...bits, carry];
  }

  finish(name: string, drivers: number[]): Network {
    const inputs = ["a", "b"].flatMap((word) => range(0, this.#bits).map((k) => `${word}${k}`));
    const outputs = drivers.map((_, k) => `y${k}`);
    return { kind: "network", name, inputs, outputs, latches: [], nodes: this.#nodes, drivers };
  }
}

function range(start: number, length: number): number[] {
  return Array.from({ length }, (_, k) => start + k);
}

/** A ripple-carry adder, with all of `a` declared before `b`. */
export function adder(bits: number): Network {
  const logic = new Arithmetic(bits);
  return logic.finish(`adder${bits}`, logic.sum(range(0, bits), range(bits, bits)));
}

/** An array multiplier, of about `4 * bits ** 2` gates. */
export function multiplier(bits: number): Network {
  const logic = new Arithmetic(bits), product: number[] = [];
  let upper = new Array<number>(bits).fill(logic.add(constantNode(false)));
  for (const b of range(bits, bits)) {
    const sum = logic.sum(upper, range(0, bits).map((a) => logic.gate(["11"], a, b)));
    product.push(sum[0]);
    upper = sum.slice(1);
  }
  return logic.finish(`multiplier${bits}`, [...product, ...upper]);
}

/** A cover of random cubes, some of them don't cares. */
export function randomCover(inputs: number, outputs: number, cubes: number, seed = 1): Cover {
  const random = new Random(seed);
  const marks = (alphabet: string, length: number): string =>
    Array.from({ length }, () => alphabet[random.below(alphabet.length)]).join("");
  return {
    kind: "cover",
    ...anonymousPorts(inputs, outputs, `random${seed}`),
    cubes: Array.from(
      { length: cubes },
      () => ({ inputs: marks("01-", inputs), outputs: marks("111~~~~-", outputs) }),
    ),
    rest: "off",
  };
}

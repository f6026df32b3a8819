/**
 * Verilog's constants, which are also how a design holds its boxes' parameters.
 *
 * @module
 */
import { MAX_PORTS } from "../limits.ts";

/** A whole number's bits. */
export interface Constant {
  /** Of `0`, `1`, `x` and `z`, the most significant first. The bits above these repeat `fill`. */
  digits: string;
  fill: string;
  width: number;
  signed: boolean;
}

const BITS_PER_DIGIT: Record<string, number> = { b: 1, o: 3, h: 4 };

/** The width of a number that states none. */
const INTEGER_WIDTH = 32;

/** Converting from decimal takes more than linear time. */
const MAX_DECIMAL_DIGITS = 10_000;

const REAL = /^-?\d+(\.\d+|(\.\d+)?e[-+]?\d+)$/i;

/** Reads a whole number such as `12` or `4'b10x1`. */
export function parseConstant(text: string): Constant | undefined {
  const plain = text.toLowerCase().replace(/[\s_]/g, "").replaceAll("?", "z");
  const [, size = "", sign, base = "d", written] = /^(?:(\d*)'(s?)([bodh]))?([\da-fxz]+)$/.exec(plain) ?? [];
  if (!written || /^0+$/.test(size)) return undefined;
  let digits = "";
  if (base !== "d") {
    const length = BITS_PER_DIGIT[base];
    for (const digit of written) {
      if (parseInt(digit, 16) >= 2 ** length) return undefined;
      digits += digit > "f" ? digit.repeat(length) : parseInt(digit, 16).toString(2).padStart(length, "0");
    }
  } else if (/^\d+$/.test(written) && written.length <= MAX_DECIMAL_DIGITS) {
    digits = BigInt(written).toString(2);
  } else if (sign !== undefined && /^[xz]$/.test(written)) digits = written;
  else return undefined;
  const width = size ? Number(size) : INTEGER_WIDTH;
  return {
    digits: digits.slice(-width),
    fill: digits[0] > "1" ? digits[0] : "0",
    width,
    signed: sign !== "",
  };
}

/** One bit of a constant, counted from the least significant. Those beyond its width are 0. */
export function bitOf({ digits, fill, width }: Constant, bit: number): string {
  return bit >= width ? "0" : digits[digits.length - 1 - bit] ?? fill;
}

/** A parameter's value as Yosys holds it: bits, the most significant first, or text, as it does a real number. */
export function parameterValue(value: string): { bits: string } | { text: string } | undefined {
  if (REAL.test(value)) {
    // Yosys writes six decimals, which are not always enough.
    const fixed = Number(value).toFixed(6);
    return { text: Number(fixed) === Number(value) ? fixed : String(Number(value)) };
  }
  if (/^".*"$/s.test(value)) {
    const unescape = (_: string, code: string): string =>
      /^\d/.test(code) ? String.fromCharCode(parseInt(code, 8)) : { n: "\n", t: "\t" }[code] ?? code;
    return { text: value.slice(1, -1).replace(/\\([0-7]{1,3}|.)/gs, unescape) };
  }
  const constant = parseConstant(value.replace(/^-/, ""));
  if (!constant || constant.width > MAX_PORTS) return undefined;
  const { digits, fill, width } = constant;
  if (!value.startsWith("-")) return { bits: digits.padStart(width, fill) };
  if (/[xz]/.test(digits)) return undefined;
  return { bits: BigInt.asUintN(width, -BigInt(`0b${digits}`)).toString(2).padStart(width, "0") };
}

/** Text as a Verilog string. */
export function stringConstant(text: string): string {
  const octal = (mark: string): string => `\\${mark.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, octal)}"`;
}

/** Bits, the most significant first, as a Verilog constant. */
export function bitsConstant(bits: string): string {
  return `${bits.length}'b${bits}`;
}

/** Text that two spellings of a parameter's value share if they mean the same. */
export function parameterKey(value: string): string {
  const parsed = parameterValue(value);
  if (!parsed) return `?${value}`;
  return "bits" in parsed ? parsed.bits : `"${parsed.text}`;
}

/** The most inputs of a look-up table that is read, one minterm at a time. */
export const MAX_LUT_INPUTS = 16;

/** The minterms of a look-up table, whose first input is the least significant. */
export function lutCubes(inputs: number, isOn: (point: number) => boolean): string[] {
  const cubes: string[] = [];
  for (let point = 0; point < 2 ** inputs; point++) {
    if (!isOn(point)) continue;
    let cube = "";
    for (let k = 0; k < inputs; k++) cube += point >> k & 1;
    cubes.push(cube);
  }
  return cubes;
}

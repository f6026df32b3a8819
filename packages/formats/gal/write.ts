import { type Cover, InputError } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { fit, misfit } from "./fit.ts";
import { type ArrayLogic, arrayLogicOf, type NameRules } from "./logic.ts";

/** How a compiler spells a sum of products. */
interface Dialect extends NameRules {
  not: string;
  and: string;
  or: string;
  zero: string;
  one: string;
  registered: string;
  end: string;
}

const CUPL_WORDS =
  "append assembly assy company condition date default designer device else field fld format " +
  "function fuse group if jump loc location macro min name next node out partno pin pinnode pinnnode present " +
  "property rev revision sequence sequenced sequencejk sequencers sequencet table";

const CUPL: Dialect = {
  illegal: /\W/g,
  reserved: new RegExp(`^(${CUPL_WORDS.replaceAll(" ", "|")})$`, "i"),
  longest: 31,
  not: "!",
  and: " & ",
  or: "#",
  zero: "'b'0",
  one: "'b'1",
  registered: ".d",
  end: ";",
};

const GALASM: Dialect = {
  illegal: /[^a-z\d]/gi,
  reserved: /^(NC|GND|VCC|AR|SP)$/,
  longest: 8,
  not: "/",
  and: " * ",
  or: "+",
  zero: "GND",
  one: "VCC",
  registered: ".R",
  end: "",
};

function* equations({ names, cells }: ArrayLogic, dialect: Dialect): Generator<string> {
  const { not, and, or, zero, one, registered, end } = dialect;
  for (const { signal, isRegistered, isInverted, terms } of cells) {
    const left = `${isInverted ? not : ""}${names[signal]}${isRegistered ? registered : ""}`;
    const products = terms.map((term) =>
      [...term].flatMap((mark, k) => mark === "-" ? [] : `${mark === "0" ? not : ""}${names[k]}`).join(and) ||
      one
    );
    yield `\n${left} = ${products.join(`\n${" ".repeat(left.length)} ${or} `) || zero}${end}\n`;
  }
}

function titleOf({ name }: Cover, { illegal, longest }: NameRules): string {
  return name.replace(illegal, "").slice(0, longest) || "top";
}

/** Writes a source file for WinCUPL. A design that fits no GAL is left for the user to give a device. */
export function* writeCupl(cover: Cover, warn: Warn): Generator<string> {
  const logic = arrayLogicOf(cover, CUPL, warn);
  const chip = fit(logic);
  if (!chip) warn(`the device is left as "virtual", with no pin numbers: the design ${misfit(logic)}`);
  const header = {
    Name: titleOf(cover, CUPL),
    PartNo: "00",
    Date: "none",
    Revision: "01",
    Designer: "none",
    Company: "none",
    Assembly: "none",
    Location: "none",
    Device: chip ? `g${chip.device.name.toLowerCase()}` : "virtual",
  };
  for (const [key, value] of Object.entries(header)) yield `${key.padEnd(8)} ${value};\n`;
  yield "\n";
  for (const [signal, name] of logic.names.entries()) {
    yield `PIN ${chip ? `${chip.pins[signal]} ` : ""}= ${name};\n`;
  }
  yield* equations(logic, CUPL);
}

/** Writes a source file for GALasm. */
export function* writeGalasm(cover: Cover, warn: Warn): Generator<string> {
  const logic = arrayLogicOf(cover, GALASM, warn);
  const chip = fit(logic);
  if (!chip) {
    throw new InputError(
      `${cover.name} ${misfit(logic)}; "minimize --single-output --phase best" gives the fewest`,
    );
  }
  const { name, pins } = chip.device;
  const labels = new Array<string>(pins).fill("NC").with(pins / 2 - 1, "GND").with(pins - 1, "VCC");
  chip.pins.forEach((pin, signal) => labels[pin - 1] = logic.names[signal]);
  yield `GAL${name}\n${titleOf(cover, GALASM)}\n\n`;
  yield `${labels.slice(0, pins / 2).join(" ")}\n${labels.slice(pins / 2).join(" ")}\n`;
  yield* equations(logic, GALASM);
  yield "\nDESCRIPTION\n";
}

import { type Scanner, Tokens } from "../expression/tokens.ts";
import { quote, type Reading, type Source } from "../text/source.ts";

/** `kind (names) { ... }` in a Liberty file. Kinds and attribute names are in lower case. */
export interface Group {
  kind: string;
  names: string[];
  source: Source;
  line: number;
  attributes: Map<string, { value: string; line: number }>;
  groups: Group[];
}

const WORD = /"[^"]*"?|(?:[^\s(){}:;,"\\/]|\/(?![*/]))+/y;

/** Groups that nothing reads and that fill most of a file: power, noise and current waveforms. */
const SKIPPED =
  /^(internal_power|leakage_|dynamic_current|output_current_|receiver_capacitance|ccsn_|.*_ccb$)/;
/** Text that cannot open or close a group, a string or a comment. */
const FILLER = /(?:"[^"]*"|[^{}"/]+){1,64}/y;

/**
 * Comments and strings may run over several lines, so the scanner remembers which it is in. While `skipped.depth`
 * groups are open, all that it reads is a comment.
 */
function libertyScanner(skipped: { depth: number }): Scanner {
  let closer: string | undefined;
  const scan: Scanner = (text, at) => {
    const opensComment = !closer && text.startsWith("/*", at);
    if (closer || opensComment) {
      const mark = closer ?? "*/", end = text.indexOf(mark, opensComment ? at + 2 : at);
      closer = end < 0 ? mark : undefined;
      return (mark === '"' ? 1 : -1) * (end < 0 ? text.length : end + mark.length);
    }
    if (text.startsWith("//", at)) return -text.length;
    if (text[at] === "\\") return -(at + 1);
    WORD.lastIndex = at;
    const word = WORD.exec(text)?.[0] ?? text[at];
    if (word[0] === '"' && (word.length === 1 || !word.endsWith('"'))) closer = '"';
    return at + word.length;
  };
  return (text, at) => {
    if (skipped.depth === 0) return scan(text, at);
    FILLER.lastIndex = at;
    if (!closer && FILLER.test(text)) return -FILLER.lastIndex;
    if (!closer && text[at] === "{") skipped.depth++;
    if (!closer && text[at] === "}" && --skipped.depth === 0) return at + 1;
    return -Math.abs(scan(text, at));
  };
}

/** An attribute's value, or the empty string. */
export function valueOf(group: Group, attribute: string): string {
  return group.attributes.get(attribute)?.value ?? "";
}

function unquoted(token: string): string {
  return token.replace(/["\\]/g, "").trim();
}

/** The value after a colon. Its semicolon may be missing, so it also ends where the next statement begins. */
function takeValue(tokens: Tokens): string {
  const words: string[] = [], { line } = tokens;
  while (!["", ";", "}"].includes(tokens.peek())) {
    if (tokens.line > line && [":", "("].includes(tokens.peek(1))) break;
    words.push(unquoted(tokens.take()));
  }
  if (words.length === 0) throw tokens.unexpected("a value");
  return words.join(" ");
}

function takeList(tokens: Tokens): string[] {
  const items: string[] = [];
  tokens.expect("(", '":" or "("');
  while (!tokens.accept(")")) {
    if (["", ";", "{", "}"].includes(tokens.peek())) throw tokens.unexpected('")"');
    if (!tokens.accept(",")) items.push(unquoted(tokens.take()));
  }
  return items;
}

/** Files that one library may include, so that those which name each other or multiply come to an end. */
const MAX_INCLUDES = 4096;
const MAX_INCLUDE_DEPTH = 32;

/** The groups that are open, and the files that are being read or have been. */
interface Nesting {
  open: Group[];
  depth: number;
  included: number;
}

/** Reads the groups of a Liberty file. Each goes to `onClose` at its end, which says whether to keep it. */
export function* readGroups(
  source: Source,
  onClose: (group: Group, depth: number) => boolean,
  nesting: Nesting = { open: [], depth: 0, included: 0 },
): Reading<void> {
  const skipped = { depth: 0 };
  const tokens = new Tokens(source, libertyScanner(skipped));
  const { open } = nesting;
  const outer = open.length;
  while (yield* tokens.fetch((token) => token === ";" || token === "{" || token === "}")) {
    while (tokens.peek() !== "") {
      if (tokens.accept(";")) continue;
      const { line } = tokens, parent = open.at(-1);
      if (parent && open.length > outer && tokens.accept("}")) {
        open.pop();
        if (onClose(parent, open.length)) open.at(-1)?.groups.push(parent);
        continue;
      }
      if (!/^\w/.test(tokens.peek())) throw tokens.unexpected("an attribute or a group");
      const kind = tokens.take().toLowerCase();
      const values = tokens.accept(":") ? [takeValue(tokens)] : takeList(tokens);
      if (tokens.accept("{")) {
        open.push({ kind, names: values, source, line, attributes: new Map(), groups: [] });
        if (SKIPPED.test(kind)) skipped.depth = 1;
      } else if (kind === "include_file") {
        if (++nesting.depth > MAX_INCLUDE_DEPTH || ++nesting.included > MAX_INCLUDES) {
          const limits = `${MAX_INCLUDES} files and ${MAX_INCLUDE_DEPTH} levels`;
          throw source.error(
            `include_file is over the limit of ${limits}; does a file include itself?`,
            line,
          );
        }
        yield* readGroups(source.include(values.join(","), line), onClose, nesting);
        nesting.depth--;
      } else if (parent && kind === "fanout_length") {
        // This attribute repeats, so its pairs are gathered in one list.
        parent.attributes.set(kind, { value: `${valueOf(parent, kind)},${values.slice(0, 2)}`, line });
      } else parent?.attributes.set(kind, { value: values.join(","), line });
    }
  }
  const unclosed = open.length > outer && open.at(-1);
  if (unclosed) throw source.error(`the file ends inside this ${quote(unclosed.kind)} group`, unclosed.line);
}

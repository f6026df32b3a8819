import { type Scanner, Tokens } from "../expression/tokens.ts";
import { quote, type Reading, type Source } from "../text/source.ts";

/** `kind (names) { ... }` in a Liberty file. Kinds and attribute names are in lower case. */
export interface Group {
  kind: string;
  names: string[];
  line: number;
  attributes: Map<string, { value: string; line: number }>;
  groups: Group[];
}

const WORD = /"[^"]*"?|(?:[^\s(){}:;,"\\/]|\/(?![*/]))+/y;

/** Comments and strings may run over several lines, so the scanner remembers which it is in. */
function libertyScanner(): Scanner {
  let closer: string | undefined;
  return (text, at) => {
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

/** Reads the groups of a Liberty file. Each goes to `onClose` at its end, which says whether to keep it. */
export function* readGroups(
  source: Source,
  onClose: (group: Group, depth: number) => boolean,
): Reading<void> {
  const tokens = new Tokens(source, libertyScanner()), open: Group[] = [];
  while (yield* tokens.fetch((token) => token === ";" || token === "{" || token === "}")) {
    while (tokens.peek() !== "") {
      if (tokens.accept(";")) continue;
      const { line } = tokens, parent = open.at(-1);
      if (parent && tokens.accept("}")) {
        open.pop();
        if (onClose(parent, open.length)) open.at(-1)?.groups.push(parent);
        continue;
      }
      if (!/^\w/.test(tokens.peek())) throw tokens.unexpected("an attribute or a group");
      const kind = tokens.take().toLowerCase();
      const values = tokens.accept(":") ? [takeValue(tokens)] : takeList(tokens);
      if (tokens.accept("{")) open.push({ kind, names: values, line, attributes: new Map(), groups: [] });
      else parent?.attributes.set(kind, { value: values.join(","), line });
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) throw source.error(`the file ends inside this ${quote(unclosed.kind)} group`, unclosed.line);
}

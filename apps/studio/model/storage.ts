import { checkSession } from "./check.ts";
import type { Session } from "./session.ts";

/** The number changes when a stored session would be misread. */
const SESSION_KEY = "logos-stream studio 1";
const PAST_KEY = `${SESSION_KEY} past`;
/** The most characters of earlier sessions that are kept over a reload. */
const PAST_ROOM = 400_000;

/** What is stored under a key, or nothing if it is missing or damaged. */
function restore<T>(key: string, check: (value: unknown) => T): T | undefined {
  try {
    return check(JSON.parse(localStorage.getItem(key)!));
  } catch {
    return undefined;
  }
}

/** The last session in this browser, if there is one. */
export function restoreSession(): Session | undefined {
  return restore(SESSION_KEY, checkSession);
}

/** The sessions that came before it, the latest last. */
export function restorePast(): Session[] {
  return restore(PAST_KEY, (past) => (past as unknown[]).map(checkSession)) ?? [];
}

/** As many of the latest sessions as there is room for. */
function latest(past: Session[]): Session[] {
  let room = PAST_ROOM;
  const fits = ({ source, library }: Session): boolean => {
    const size = source.text.length + (library?.text.length ?? 0);
    return size <= room && (room -= size) >= 0;
  };
  return past.toReversed().filter(fits).reverse();
}

/** Returns false if the browser has no room for the session, or keeps nothing for pages. */
export function store(session: Session, past: Session[]): boolean {
  const write = (key: string, value: unknown): boolean => {
    try {
      // If the new value does not fit, a reload must not bring back an older one.
      localStorage.removeItem(key);
      localStorage.setItem(key, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  };
  const isStored = write(SESSION_KEY, session) || (write(PAST_KEY, []) && write(SESSION_KEY, session));
  write(PAST_KEY, latest(past));
  return isStored;
}

/** Whether a whole name fits a pattern, in which `*` stands for any text and `?` for one character. */
export function matchesGlob(pattern: string, name: string): boolean {
  let at = 0;
  // Only the last star ever has to take more of the name.
  let star = -1;
  let resume = 0;
  for (let next = 0; next < name.length;) {
    if (pattern[at] === "*") {
      star = at++;
      resume = next;
    } else if (pattern[at] === "?" || pattern[at] === name[next]) {
      at++;
      next++;
    } else if (star < 0) return false;
    else {
      at = star + 1;
      next = ++resume;
    }
  }
  while (pattern[at] === "*") at++;
  return at === pattern.length;
}

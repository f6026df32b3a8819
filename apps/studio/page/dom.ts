/** A string is always text. Nothing on the page is made from HTML, so no name can become markup. */
export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

/** Makes an element. An attribute whose value is a function is a listener, named by its event. */
export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(key, value as EventListener);
    else if (value !== undefined && value !== false) made.setAttribute(key, value === true ? "" : `${value}`);
  }
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Replaces an element's content. The keyboard's focus passes to the new element with the same `data-key`. */
export function fill(parent: Element, ...children: Child[]): void {
  const focused = document.activeElement as HTMLElement | null,
    key = parent.contains(focused) && focused?.dataset.key;
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  if (key) {
    parent.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
  }
}

/** Tells whether any of its arguments differs from what it was in the call before. */
export function changeDetector(): (...values: unknown[]) => boolean {
  let last: unknown[] | undefined;
  return (...values) => {
    const changed = values.length !== last?.length || values.some((value, k) => value !== last![k]);
    last = values;
    return changed;
  };
}

/** A picture from the worker as an element. */
export function parseSvg(svg: string): SVGSVGElement {
  return new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg")!;
}

/** Buttons of which one is pressed. */
export function segments(titles: string[], chosen: string, choose: (title: string) => void): HTMLElement[] {
  return titles.map((title) =>
    element("button", {
      "aria-pressed": `${title === chosen}`,
      "data-key": title,
      click: () => choose(title),
    }, title)
  );
}

/** A list of choices as value and text. */
export function choices(
  entries: [value: string, text: string][],
  chosen: string,
  key: string,
  choose: (value: string) => void,
): HTMLSelectElement {
  const select: HTMLSelectElement = element("select", {
    "data-key": key,
    change: () => choose(select.value),
  });
  for (const [value, text] of entries) {
    select.append(element("option", { value, selected: value === chosen }, text));
  }
  return select;
}

/** Labelled values, for a `dl`. */
export function terms(rows: [label: string, value: string][]): HTMLElement[] {
  return rows.map(([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value)));
}

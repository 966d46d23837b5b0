export type Child = Node | string;

/** Makes an element. Strings become text nodes, so nothing from the manifest is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

/** A disclosure whose content is made when it first opens, which keeps a long report light. */
export function disclosure(
  className: string,
  summary: HTMLElement,
  content: () => Node,
): HTMLDetailsElement {
  const details = element('details', className, summary);
  details.addEventListener('toggle', () => details.append(content()), { once: true });
  return details;
}

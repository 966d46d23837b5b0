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

/** A pattern or URL that wraps after its slashes. */
export const pathText = (text: string): HTMLElement =>
  element(
    'code',
    '',
    ...text
      .split(/(?<=[^/]\/+)(?!\/)/)
      .flatMap((part) => [element('wbr', ''), part])
      .slice(1),
  );

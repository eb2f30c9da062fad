import type { ComponentChildren, JSX } from "preact";
import { Icon } from "./Icon";

/** Stands where there is nothing to show. */
export function Notice({
  icon,
  children,
}: {
  icon: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="notice" role="status">
      <Icon name={icon} />
      {children}
    </div>
  );
}

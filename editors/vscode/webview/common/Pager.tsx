import type { JSX } from "preact";
import { IconButton } from "./Icon";

interface Props {
  page: number;
  pages: number;
  onTurn: (page: number) => void;
}

export function Pager({ page, pages, onTurn }: Props): JSX.Element | null {
  if (pages < 2) return null;
  return (
    <nav class="row pager">
      <IconButton
        icon="chevron-left"
        label="Previous page"
        disabled={page === 0}
        onClick={() => onTurn(page - 1)}
      />
      <span class="muted">
        Page {page + 1} of {pages}
      </span>
      <IconButton
        icon="chevron-right"
        label="Next page"
        disabled={page === pages - 1}
        onClick={() => onTurn(page + 1)}
      />
    </nav>
  );
}

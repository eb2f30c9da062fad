/**
 * A key handler for a group that is one stop for the Tab key. Each key in `moves` takes the focus
 * that many places on among the elements that match `selector`; Home and End go to their ends.
 */
export function arrowKeys(
  selector: string,
  moves: Record<string, number>,
): (event: KeyboardEvent) => void {
  return (event) => {
    const members = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)];
    const here = members.indexOf(event.target as HTMLElement);
    const move = { Home: -here, End: members.length - 1 - here, ...moves }[event.key];
    if (here < 0 || move === undefined || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    members[here + move]?.focus();
  };
}

import type { JSX } from "preact";

/** One of VS Code's codicons. */
export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ButtonProps {
  icon: string;
  label: string;
  isOn?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, isOn, disabled, onClick }: ButtonProps): JSX.Element {
  // A button that is truly disabled would drop the keyboard's focus.
  return (
    <button
      class="icon"
      title={label}
      aria-label={label}
      aria-pressed={isOn}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

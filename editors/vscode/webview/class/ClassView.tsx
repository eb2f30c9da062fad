import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Subject } from "../../src/shared/messages";
import type { Standing } from "../../src/shared/protocol";
import { Hierarchy } from "./Hierarchy";
import { SyntaxTree } from "./SyntaxTree";

export function ClassView({
  subject,
  isStale,
}: {
  subject: Subject;
  isStale: boolean;
}): JSX.Element {
  const [part, setPart] = useState<Standing | null>(null);
  return (
    <div class="class-view">
      <section>
        <h2>Hierarchy</h2>
        <Hierarchy whole={subject} part={part} />
        <p class="muted">
          Each class contains those below it. The formula is written in the marked one; an
          equivalent formula may be in a lower one.
        </p>
      </section>
      {subject.tree && (
        <section>
          <h2>Syntax tree</h2>
          <SyntaxTree root={subject.tree} isStale={isStale} onPoint={setPart} />
        </section>
      )}
    </div>
  );
}

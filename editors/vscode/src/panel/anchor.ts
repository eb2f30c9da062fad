import * as vscode from "vscode";
import { placeIn, type Place } from "../server/server";

/** A formula's place, kept up to date through edits. */
export class Anchor {
  readonly document: vscode.TextDocument;
  private readonly isWholeFormula: boolean;
  private start: number;
  private end: number;

  /** `grown` is what the server made of the selection `asked`. */
  constructor(asked: Place, grown: vscode.Range) {
    this.document = asked.document;
    this.isWholeFormula = asked.range.isEmpty;
    this.start = this.document.offsetAt(grown.start);
    this.end = this.document.offsetAt(grown.end);
  }

  /** Nothing, once the formula is deleted. */
  get place(): Place | undefined {
    if (this.start === this.end) return undefined;
    const end = this.document.positionAt(this.end);
    const start = this.isWholeFormula ? end : this.document.positionAt(this.start);
    return placeIn(this.document, new vscode.Range(start, end));
  }

  /** Text that replaces a part of the formula becomes part of it. */
  follow(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const { rangeOffset: from, rangeLength, text } of changes) {
      const to = from + rangeLength;
      const growth = text.length - rangeLength;
      if (this.start === this.end && from === this.start) {
        this.end += text.trimEnd().length;
      } else if (to <= this.start) {
        this.start += growth;
        this.end += growth;
      } else if (from < this.end) {
        this.start = Math.min(this.start, from);
        this.end = Math.max(this.end, to) + growth;
      }
    }
  }
}

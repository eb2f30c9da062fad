import { useEffect, useState } from "preact/hooks";
import { INITIAL_STATE, type PanelState, type Request, type Update } from "../src/shared/messages";

const host = acquireVsCodeApi<{ word: string }>();

export function send(request: Request): void {
  host.postMessage(request);
}

/** The state as the extension last told it. */
export function usePanelState(): PanelState {
  const [state, setState] = useState(INITIAL_STATE);
  useEffect(() => {
    const receive = ({ data }: MessageEvent<Update>): void =>
      setState((old) => ({ ...old, ...data }));
    window.addEventListener("message", receive);
    send({ type: "ready" });
    return () => window.removeEventListener("message", receive);
  }, []);
  return state;
}

/** The word to run, which outlasts a change of formula and a reload of the window. */
export function useWord(): [string, (word: string) => void] {
  const [word, setWord] = useState(() => host.getState()?.word ?? "");
  useEffect(() => {
    host.setState({ word });
    send({ type: "runWord", word });
  }, [word]);
  return [word, setWord];
}

/** Goes to the DRW, with `word` as the word to run. */
export function runOnAutomaton(word: string): void {
  host.setState({ word });
  send({ type: "runWord", word });
  send({ type: "showTab", tab: "automaton" });
}

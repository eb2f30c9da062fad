import { render } from "preact";
import { App } from "./App";

render(<App />, document.getElementById("panel") ?? document.body);

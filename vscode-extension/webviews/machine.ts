// The Machine view: registers beside memory, or what to do when nothing is being debugged.
import { html, render } from "lit";
import "./shared/theme.css";
import "./machine/machine.css";
import { onChange } from "./machine/adapter";
import "./machine/memory/memoryView";
import "./machine/registers/registerView";

onChange(({ debugging, stopped }) => {
  render(
    html`
      <p class="idle" ?hidden=${debugging}>
        Nothing is being debugged. Open an MMIX or MIX program, set a breakpoint with F9, and press F5. Its registers
        and memory appear here when it stops.
      </p>
      <p class="running" ?hidden=${!debugging || stopped}>The program is running. Pause it to see the machine.</p>
      <main ?hidden=${!debugging} class=${stopped ? "" : "stale"}>
        <section class="registers-part" aria-label="Registers" tabindex="0"><register-view></register-view></section>
        <section class="memory-part" aria-label="Memory">
          <memory-view></memory-view>
        </section>
      </main>
    `,
    document.body,
  );
});

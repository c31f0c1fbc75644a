// <register-view>: asks for the registers at each stop, and draws them for the machine that is being debugged.
import { html, LitElement, nothing } from "lit";
import { onChange, request } from "../adapter";
import { mixPicture } from "./mixPicture";
import { pager } from "./pager";
import type { RegistersAnswer } from "./pictures";
import "./registers.css";
import { stackPicture } from "./stackPicture";

class RegisterView extends LitElement {
  private answer?: RegistersAnswer;
  private problem = "";
  private sessionId?: string;
  private frameId?: number;
  /** The page that the user has turned to. It holds until the program moves or another frame is chosen. */
  private start?: number;
  private showsGlobals = false;
  private lastAsked = 0;

  constructor() {
    super();
    onChange(({ sessionId, stopped, frameId }) => {
      if (sessionId !== this.sessionId) {
        this.sessionId = sessionId;
        this.show(undefined, "");
      }
      if (!stopped || frameId !== this.frameId) {
        this.start = undefined;
      }
      this.frameId = frameId;
      this.lastAsked++;
      if (stopped) {
        void this.load();
      }
    });
  }

  /** The page's style sheet applies. */
  protected override createRenderRoot() {
    return this;
  }

  private async load(): Promise<void> {
    const asked = ++this.lastAsked;
    let answer: RegistersAnswer | undefined;
    let problem = "";
    try {
      answer = await request<RegistersAnswer>("mmixls/registers", { frameId: this.frameId, start: this.start });
    } catch (failure) {
      problem = (failure as Error).message;
    }
    if (asked === this.lastAsked) {
      this.show(answer, problem);
      await this.updateComplete;
      this.revealNews();
    }
  }

  private show(answer: RegistersAnswer | undefined, problem: string): void {
    this.answer = answer;
    this.problem = problem;
    this.requestUpdate();
  }

  /** Scrolls to the chosen frame, or else to what has changed, unless the user is busy in the page. */
  private revealNews(): void {
    if (this.start !== undefined || document.hasFocus()) {
      return;
    }
    const news = this.answer?.focus ? ".focused tr" : ".focused tr.changed, .mix-registers tr.changed";
    this.querySelector(news)?.scrollIntoView({ block: "nearest" });
  }

  private readonly turnTo = (start: number) => {
    this.start = start;
    void this.load();
  };

  private readonly toggleGlobals = () => {
    this.showsGlobals = !this.showsGlobals;
    this.requestUpdate();
  };

  protected override render() {
    if (!this.answer) {
      return this.problem ? html`<p class="problem" role="alert">${this.problem}</p>` : nothing;
    }
    const { picture, focus, pageSize } = this.answer;
    if (picture.machine === "mix") {
      return mixPicture(picture.registers);
    }
    return stackPicture(
      picture,
      { focus, showsGlobals: this.showsGlobals, toggleGlobals: this.toggleGlobals },
      pager(picture.frames[0]?.level ?? 0, pageSize, picture.frameCount, this.turnTo),
    );
  }
}

customElements.define("register-view", RegisterView);

import type { Settings } from '../../core/options/types.js';

type Callback = (...question: unknown[]) => unknown;

/** What a `routes` function was asked and answered. It may read anything, so it is asked again. */
export class RouteAnswers {
  /** The settings to plan with, so that the answers are noted. */
  readonly settings: Settings;
  private readonly answers: [question: unknown[], answer: string | undefined][] = [];
  private readonly routes: Callback | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
    if (typeof settings.routes !== 'function') return;
    this.routes = settings.routes as Callback;
    const routes: Callback = (...question) => {
      const answer = this.routes!(...question);
      this.answers.push([question, JSON.stringify(answer)]);
      return answer;
    };
    this.settings = { ...settings, routes: routes as Settings['routes'] };
  }

  areSame(): boolean {
    try {
      return this.answers.every(([asked, was]) => JSON.stringify(this.routes!(...asked)) === was);
    } catch {
      // The plan is then made anew, and reports it.
      return false;
    }
  }
}

/** Two tokenisations of one text, compared by the letters that their tokens cover. */

function letters(form: string): string {
  return form.normalize('NFD').replace(/[\s\u200B]/g, '');
}

/** Takes the tokens of the second text as they come, and finds for each token of the first the one that equals it. */
export class Aligner<Other extends { readonly form: string }> {
  private readonly waiting: Other[] = [];
  private next = 0;
  /** The end of the last token taken from `waiting`, which the first text has not reached. */
  private ahead = '';

  add(tokens: Iterable<Other>): void {
    this.waiting.splice(0, this.next);
    this.next = 0;
    for (const token of tokens) this.waiting.push(token);
  }

  /** The next token of the second text that has not been used. */
  get upcoming(): Other | undefined {
    return this.waiting.at(this.next);
  }

  /** Whether enough of the second text has been added to match this form. */
  covers(form: string): boolean {
    let lacking = letters(form).length - this.ahead.length;
    for (let at = this.next; lacking > 0 && at < this.waiting.length; at++)
      lacking -= letters(this.waiting[at].form).length;
    return lacking <= 0;
  }

  /**
   * `same` is the token with just these letters, if there is one, and otherwise `starting` counts those that start
   * among them. `clash` is set when the texts themselves differ.
   */
  match(form: string): { same?: Other; starting?: number; clash?: true } {
    const wanted = letters(form);
    const startsTogether = this.ahead === '';
    const first = this.next;
    while (this.ahead.length < wanted.length && this.next < this.waiting.length)
      this.ahead += letters(this.waiting[this.next++].form);
    if (!this.ahead.startsWith(wanted)) return { clash: true };
    this.ahead = this.ahead.slice(wanted.length);
    return startsTogether && this.ahead === '' && this.next === first + 1
      ? { same: this.waiting[first] }
      : { starting: this.next - first };
  }
}

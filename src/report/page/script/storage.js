// Work saved in the browser: apart for each set, and for each problem, so two tabs lose nothing.

/** @typedef {import("./problem.js").ProblemSet} ProblemSet */
/** @typedef {import("./work.js").Answer} Answer */

export class SavedWork {
  /** @param {ProblemSet} set */
  constructor(set) {
    this.set = set;
    /** Holds the fingerprint of the version of this set that was last worked on. */
    this.versionKey = `nerode/version/${set.title}`;
  }

  /** @param {string} id */
  keyFor(id, fingerprint = this.set.fingerprint) {
    return `nerode/${fingerprint}/${id}`;
  }

  /** @param {string} key */
  read(key) {
    try {
      return JSON.parse(localStorage.getItem(key) ?? "null");
    } catch {
      return null;
    }
  }

  /** @param {string} id @returns {Answer | null} */
  load(id, fingerprint = this.set.fingerprint) {
    const answer = this.read(this.keyFor(id, fingerprint));
    return Array.isArray(answer?.machine?.states) && typeof answer.text === "string" ? answer : null;
  }

  /** Whether the browser kept it. @param {string} id @param {Answer} answer */
  save(id, answer) {
    try {
      localStorage.setItem(this.keyFor(id), JSON.stringify(answer));
      localStorage.setItem(this.versionKey, JSON.stringify(this.set.fingerprint));
      return true;
    } catch {
      return false;
    }
  }

  /** What was done before the teacher changed the set. @returns {Map<string, Answer>} */
  earlier() {
    const fingerprint = this.read(this.versionKey);
    if (fingerprint === null || fingerprint === this.set.fingerprint) return new Map();
    return new Map(
      this.set.problems.flatMap(({ id }) => {
        const answer = this.load(id, fingerprint);
        return answer ? [/** @type {const} */ ([id, answer])] : [];
      }),
    );
  }

  erase() {
    for (const { id } of this.set.problems) localStorage.removeItem(this.keyFor(id));
    localStorage.removeItem(this.versionKey);
  }
}

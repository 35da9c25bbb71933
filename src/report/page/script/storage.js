// Work saved in the browser: apart for each set, and for each problem, so two tabs lose nothing.

/** @typedef {import("./problem.js").ProblemSet} ProblemSet */
/** @typedef {import("./work.js").Answer} Answer */

export class SavedWork {
  /** @param {ProblemSet} set */
  constructor(set) {
    this.set = set;
    /** Holds the fingerprints of the versions of this set that were worked on, the latest first. */
    this.versionsKey = `nerode/versions/${set.title}`;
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
      localStorage.setItem(this.versionsKey, JSON.stringify([this.set.fingerprint, ...this.otherVersions]));
      return true;
    } catch {
      return false;
    }
  }

  /** @returns {string[]} */
  get otherVersions() {
    const versions = this.read(this.versionsKey);
    return Array.isArray(versions) ? versions.filter(it => it !== this.set.fingerprint) : [];
  }

  /** What was done on a problem before the teacher changed the set. @param {string} id */
  earlier(id) {
    const answers = this.otherVersions.map(fingerprint => this.load(id, fingerprint));
    return answers.find(answer => answer && (answer.text !== "" || answer.machine.states.length > 0));
  }

  erase() {
    const prefixes = [this.set.fingerprint, ...this.otherVersions].map(fingerprint => this.keyFor("", fingerprint));
    for (const key of Object.keys(localStorage)) {
      if (key === this.versionsKey || prefixes.some(prefix => key.startsWith(prefix))) localStorage.removeItem(key);
    }
  }
}

// A widget's state outside Jupyter, with the methods of anywidget's model that our scripts use.

/** @typedef {Record<string, any>} State */
/** @typedef {{ method: string, state?: State, content?: any, buffers?: ArrayBuffer[] }} Message */

export class Model {
  withoutKernel = true;

  /**
   * @param {State} state
   * @param {(message: Message) => void} post Carries a message to whatever stands for Python.
   */
  constructor(state, post) {
    this.state = state;
    this.post = post;
    /** @type {State} */
    this.changes = {};
    /** @type {Record<string, Function[]>} */
    this.listeners = {};
  }

  /** @param {string} name */
  get(name) {
    return this.state[name];
  }

  /** @type {(name: string, value: unknown) => void} */
  set(name, value) {
    this.state[name] = value;
    this.changes[name] = value;
  }

  save_changes() {
    const state = this.changes;
    this.changes = {};
    this.post({ method: "update", state });
  }

  /** @type {(content: unknown, callbacks?: undefined, buffers?: ArrayBuffer[]) => void} */
  send(content, _callbacks, buffers) {
    this.post({ method: "custom", content, buffers });
  }

  /** @type {(event: string, listener: Function) => void} */
  on(event, listener) {
    this.listeners[event] = [...(this.listeners[event] ?? []), listener];
  }

  /** @param {Message} message A message from the other side. */
  receive({ method, state = {}, content, buffers }) {
    const changed = Object.keys(state).filter((name) => state[name] !== this.state[name]);
    Object.assign(this.state, state);
    const events = method === "custom" ? ["msg:custom"] : changed.map((name) => `change:${name}`);
    for (const event of events) {
      for (const listener of this.listeners[event] ?? []) listener(content, buffers);
    }
  }
}

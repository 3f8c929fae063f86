// Runs the typed word through every automaton on the page, and highlights where each one is.

/**
 * @typedef {[to: number, symbol: number | null, output?: string]} Move An ε-move has no symbol.
 *
 * @typedef {object} State
 * @property {string} name
 * @property {number | null} accepts The number of the rule that it accepts. The lowest wins.
 * @property {string | null} rule That rule's name.
 * @property {string | null} output
 * @property {Move[]} moves
 *
 * @typedef {object} Machine
 * @property {boolean} translates Whether it is a Mealy or Moore machine.
 * @property {[number, number, number][]} ranges A first and last code point, and their symbol.
 * @property {[string, number][]} names Each symbol of several characters, and its code point.
 * @property {number} start
 * @property {State[]} states
 *
 * @typedef {object} Configuration Where a machine is after part of a word.
 * @property {Set<number>} states
 * @property {Set<string>} edges The edges just taken, each as `from-to`.
 * @property {string} output All that it has written.
 */

// What `eof`, `^` and a look-ahead read. They lie just past the last code point.
const END_OF_INPUT = 0x110000;
const LINE_START = 0x110001;
const LOOK_AHEAD = 0x110002;

/**
 * Adds to a configuration all that its states reach by ε-moves, and what they write.
 * @param {Machine} machine
 * @param {Configuration} configuration
 */
function close(machine, configuration) {
  // Iterating over a Set visits what is added to it meanwhile.
  for (const from of configuration.states) {
    configuration.output += machine.states[from].output ?? "";

    for (const [to] of machine.states[from].moves.filter(([, symbol]) => symbol === null)) {
      configuration.states.add(to);
      configuration.edges.add(`${from}-${to}`);
    }
  }

  return configuration;
}

/**
 * @param {Machine} machine
 * @param {number} code
 */
function symbolOf(machine, code) {
  return machine.ranges.find(([first, last]) => first <= code && code <= last)?.[2];
}

/**
 * @param {Machine} machine
 * @param {Configuration} before
 * @param {number} code
 */
function step(machine, before, code) {
  const wanted = symbolOf(machine, code);
  const after = { states: new Set(), edges: new Set(), output: before.output };

  for (const from of before.states) {
    for (const [to, symbol, output] of machine.states[from].moves) {
      if (symbol === wanted) {
        after.states.add(to);
        after.edges.add(`${from}-${to}`);
        after.output += output ?? "";
      }
    }
  }

  return close(machine, after);
}

/**
 * The symbols of a typed word. A lone ε is the empty word, unless the machine reads that letter.
 * @param {Machine} machine
 * @param {string} text
 */
function symbolsOf(machine, text) {
  if (/^[εϵλΛ]$/u.test(text) && symbolOf(machine, codeOf(machine, text)) === undefined) {
    return [];
  }

  return machine.names.length > 0 ? text.split(/\s+/u).filter(Boolean) : [...text];
}

/**
 * The code point that stands for a symbol, or -1 for a name that the machine does not know.
 * @param {Machine} machine
 * @param {string} symbol
 */
function codeOf(machine, symbol) {
  const named = machine.names.find(([name]) => name === symbol)?.[1];

  return named ?? ([...symbol].length === 1 ? (symbol.codePointAt(0) ?? -1) : -1);
}

/**
 * @param {Machine} machine
 * @param {string[]} word
 */
function run(machine, word) {
  const start = close(machine, { states: new Set([machine.start]), edges: new Set(), output: "" });
  const codes = word.map((symbol) => codeOf(machine, symbol));
  if (symbolOf(machine, LINE_START) !== undefined) {
    codes.unshift(LINE_START);
  }

  return codes.reduce((before, code) => step(machine, before, code), start);
}

/**
 * The state that accepts the earliest rule, if any accepts.
 * @param {Machine} machine
 * @param {Configuration} configuration
 */
function best(machine, { states }) {
  return [...states]
    .map((id) => machine.states[id])
    .filter(({ accepts }) => accepts !== null)
    .sort((a, b) => Number(a.accepts) - Number(b.accepts))
    .at(0);
}

/**
 * @param {Machine} machine
 * @param {string[]} word
 * @returns {{text: string, style: string}}
 */
function judge(machine, word) {
  const last = run(machine, word);
  const { states, output } = last;

  // A rule that looks ahead sees the end of the input, and takes nothing.
  const tested = step(machine, step(machine, last, LOOK_AHEAD), END_OF_INPUT);
  const ended = { ...last, states: new Set([...states, ...tested.states]) };

  // A rule that also reads `eof` has the longer match, so it wins over one that does not.
  const winner = best(machine, step(machine, last, END_OF_INPUT)) ?? best(machine, ended);

  if (machine.translates && states.size > 0) {
    return { text: `output ${output || "ε"}`, style: "accept" };
  }
  if (winner) {
    return { text: winner.rule ? `accept ${winner.rule}` : "accept", style: "accept" };
  }
  return { text: "reject", style: "reject" };
}

/**
 * @param {HTMLElement} section
 * @param {Machine} machine
 * @param {Configuration} configuration
 */
function highlight(section, machine, { states, edges }) {
  for (const part of section.querySelectorAll("[data-state]")) {
    part.classList.toggle("active", states.has(Number(part.getAttribute("data-state"))));
  }
  for (const part of section.querySelectorAll("[data-edge]")) {
    part.classList.toggle("active", edges.has(part.getAttribute("data-edge") ?? ""));
  }

  const names = [...states].sort((a, b) => a - b).map((id) => machine.states[id].name);
  const current = names.length === 1 ? names[0] : `{${names.join(", ")}}`;
  find(".current", HTMLElement, section).textContent = names.length ? `in ${current}` : "no move";
}

/**
 * Scrolls a picture or a table, but not the page, to bring its last active state into view.
 * @param {Element} pane
 */
function reveal(pane) {
  const state = [...pane.querySelectorAll(".active[data-state]")].at(-1)?.getBoundingClientRect();
  const frame = pane.getBoundingClientRect();

  if (state && pane.matches("figure") && (state.left < frame.left || state.right > frame.right)) {
    pane.scrollLeft += state.left - frame.left - frame.width / 2;
  }
  if (state && (state.top < frame.top || state.bottom > frame.bottom)) {
    pane.scrollTop += state.top - frame.top - frame.height / 2;
  }
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} parent
 * @returns {T}
 */
function find(selector, type, parent = document) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }

  return element;
}

const input = find("#word", HTMLInputElement);
const restart = find("#restart", HTMLButtonElement);
const back = find("#back", HTMLButtonElement);
const next = find("#next", HTMLButtonElement);

const stages = [...document.querySelectorAll("section")].flatMap((section) => {
  const json = section.querySelector("script")?.textContent;

  return json ? [{ section, machine: /** @type {Machine} */ (JSON.parse(json)) }] : [];
});

/** How many symbols of the word have been read. */
let position = 0;

/** @param {number} wanted */
function moveTo(wanted) {
  const word = symbolsOf(stages[0].machine, input.value);
  position = Math.max(0, Math.min(wanted, word.length));
  const read = word.slice(0, position);

  for (const { section, machine } of stages) {
    highlight(section, machine, run(machine, read));

    if (position > 0) {
      section.querySelectorAll("figure, .beside .scroll").forEach(reveal);
    }
  }

  const cells = word.map((symbol, index) => {
    const cell = document.createElement("span");
    cell.textContent = symbol === " " ? "␣" : symbol;
    cell.classList.toggle("read", index < position);
    return cell;
  });
  find("#tape", HTMLElement).replaceChildren(...cells);

  const isDone = position === word.length;
  const progress = { text: `${position} of ${word.length} read`, style: "" };
  const { text, style } = isDone ? judge(stages[0].machine, word) : progress;
  Object.assign(find("#verdict", HTMLElement), { textContent: text, className: style });

  restart.disabled = back.disabled = position === 0;
  next.disabled = isDone;
}

input.addEventListener("input", () => moveTo(Infinity));
restart.addEventListener("click", () => moveTo(0));
back.addEventListener("click", () => moveTo(position - 1));
next.addEventListener("click", () => moveTo(position + 1));

// Enter steps on, and from the end of the word starts over.
input.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    event.preventDefault();
    moveTo(next.disabled ? 0 : position + 1);
  }
});

// A link to a stage that is folded away unfolds it.
window.addEventListener("hashchange", () => {
  document.querySelector(":target > details.stage")?.setAttribute("open", "");
});

if (stages.length > 0) {
  if (stages[0].machine.names.length > 0) {
    input.placeholder = "symbols with spaces between";
  }
  find("form", HTMLFormElement).hidden = false;
  moveTo(Infinity);
}

// What the site adds to JupyterLite's page: the first lesson opens by itself, a line under each notebook says
// whether Python has started, and a notebook is saved with its pictures in place of its live widgets.

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const WORDS = {
  starting: "Python is starting, which takes longest the first time. Until then the pictures are saved ones, and do not move.",
  ready: "Python is ready. The pictures are saved ones until the cells have run.",
  failed: "Python could not start, so the pictures are saved ones. Check the connection and reload the page.",
};
const STYLE = `
  .scienza-status {
    position: absolute; inset: auto 0 0 0; z-index: 10; padding: 8px 12px;
    background: var(--jp-layout-color2); color: var(--jp-ui-font-color0); font-size: var(--jp-ui-font-size1);
  }
  .scienza-status button { margin-left: 1em; font: inherit; cursor: pointer; }
`;

const beside = (name) => new URL(name, import.meta.url).href;

async function application() {
  while (!window.jupyterapp) await new Promise((resolve) => setTimeout(resolve, 50));
  return window.jupyterapp;
}

// As classroom/saving.py does on a server: a widget dies with its kernel, and would reopen as "model not found".
function saveWithoutWidgets(contents) {
  const save = contents.save.bind(contents);
  contents.save = (path, model) => {
    if (model?.type !== "notebook" || !model.content?.cells) return save(path, model);
    const content = structuredClone(model.content);
    delete content.metadata?.widgets;
    for (const output of content.cells.flatMap((cell) => cell.outputs ?? [])) delete output.data?.[WIDGET_VIEW];
    return save(path, { ...model, content });
  };
}

// JupyterLab calls a notebook saved when a save ends, even if it was edited meanwhile. That edit would be lost.
function keepLateEdits(context) {
  let edited = false;
  context.model.contentChanged.connect(() => (edited = true));
  context.saveState.connect((_, state) => {
    if (state === "started") queueMicrotask(() => (edited = false)); // by then the save has taken its copy
    else if (state === "completed" && edited) context.model.dirty = true;
  });
}

function addStatusLine(app, panel) {
  const line = Object.assign(document.createElement("div"), { className: "scienza-status", role: "status" });
  const words = document.createElement("span");
  const run = Object.assign(document.createElement("button"), { textContent: "Run all cells" });
  line.append(words, run);
  panel.node.append(line);

  function show(state, detail = "") {
    line.dataset.state = state;
    line.title = detail;
    line.hidden = state === "running";
    words.textContent = WORDS[state] ?? "";
    run.hidden = state !== "ready";
  }

  show("starting");
  run.onclick = () => {
    app.shell.activateById(panel.id);
    app.commands.execute("notebook:run-all-cells");
  };
  const failures = new BroadcastChannel(beside("failure"));
  failures.onmessage = ({ data }) => line.dataset.state === "starting" && show("failed", data);
  panel.disposed.connect(() => failures.close());
  panel.sessionContext.statusChanged.connect((_, status) => {
    if (["starting", "restarting", "autorestarting"].includes(status)) show("starting");
  });
  panel.sessionContext.iopubMessage.connect((_, { header, content }) => {
    if (header.msg_type === "execute_input") show("running");
    else if (content.execution_state === "idle" && line.dataset.state === "starting") show("ready");
  });
}

const app = await application();
saveWithoutWidgets(app.serviceManager.contents);
document.head.append(Object.assign(document.createElement("style"), { textContent: STYLE }));

const seen = new WeakSet();
function watchNotebooks() {
  for (const panel of app.shell.widgets("main")) {
    if (panel.context?.model?.cells && panel.sessionContext && !seen.has(panel)) {
      seen.add(panel);
      keepLateEdits(panel.context);
      addStatusLine(app, panel);
    }
  }
}
app.shell.layoutModified.connect(watchNotebooks);
await app.restored;
watchNotebooks();

const isAsked = new URLSearchParams(location.search).has("path");
if (!isAsked && ![...app.shell.widgets("main")].some((widget) => widget.context)) {
  const site = await (await fetch(beside("site.json"))).json();
  await app.commands.execute("docmanager:open", { path: site.first });
}

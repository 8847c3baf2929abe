// JupyterLite's kernel takes this file for Pyodide. It gets Pyodide with scienza already installed, so that
// no lesson needs a cell to install it.

const beside = (name) => new URL(name, import.meta.url).href;

export async function loadPyodide(options) {
  try {
    return await withScienza(options);
  } catch (error) {
    new BroadcastChannel(beside("failure")).postMessage(String(error.message ?? error)); // to page.js
    throw error;
  }
}

async function withScienza(options) {
  const site = await (await fetch(beside("site.json"), { cache: "no-cache" })).json();
  const indexURL = beside(site.pyodide);
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const pyodide = await loadPyodide({ ...options, indexURL });
  // Pyodide only reports a package that it could not fetch, and goes on without it.
  const errors = [];
  await pyodide.loadPackage([...site.packages, ...site.wheels.map(beside)], {
    messageCallback() {},
    errorCallback: (message) => errors.push(message),
  });
  if (errors.length) throw new Error(errors.slice(0, 3).join(" "));
  return pyodide;
}

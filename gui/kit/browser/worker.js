'use strict';
// The page and its workers both load this file, after the code that Emscripten writes.

/** Starts a copy of the compiled program, in an empty folder of its own file system. */
async function startProgram(compiled, page) {
  const program = await new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => {
      WebAssembly.instantiate(compiled, imports).then(done, reject);
      return {};
    };
    createProgram({page, instantiateWasm}).then(resolve, reject);
  });
  program.FS.mkdir('/files');
  program.FS.chdir('/files');
  return program;
}

function namesOfFiles(FS) { return FS.readdir('.').filter(name => FS.isFile(FS.stat(name).mode)); }

/** The page's side of a worker, as order_in_worker.cpp reads it. */
class OrderWorker {
  share = 0;
  rows = [];
  hasEnded = false;
  outcome = null;
  error = null;

  constructor(compiled, order, onFile) {
    const code =
        document.getElementById('shared-code').textContent + '\nonmessage = carryOutOrder;';
    this.address = URL.createObjectURL(new Blob([code], {type: 'text/javascript'}));
    this.worker = new Worker(this.address);
    this.worker.onmessage = ({data: {rows = [], files = [], ...news}}) => {
      for (const number of rows) this.rows.push(number);
      for (const [name, bytes] of files) onFile(name, bytes);
      Object.assign(this, news);
    };
    this.worker.onerror = event => {
      event.preventDefault();
      this.hasEnded = true;
      this.error = `the browser's worker failed: ${event.message ?? 'it could not be started'}`;
    };
    this.worker.postMessage({compiled, order});
  }

  takeRows() { return this.rows.splice(0); }

  stop() {
    this.worker.terminate();
    URL.revokeObjectURL(this.address);
  }
}

/** The worker's side. */
async function carryOutOrder({data: {compiled, order}}) {
  const fail = error => postMessage({hasEnded: true, error});
  try {
    const {FS, carryOut} = await startProgram(compiled, null);
    const finish = outcome => {
      const files = namesOfFiles(FS).map(name => [name, FS.readFile(name)]);
      postMessage({hasEnded: true, outcome, files});
    };
    carryOut(order, {progress: (share, rows) => postMessage({share, rows}), finish, fail});
  } catch (error) {
    fail(`the browser's worker failed: ${error}`);
  }
}

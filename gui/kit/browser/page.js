'use strict';

/** Runs the program in the canvas, and does for it what only the browser can. */
class Page {
  canvas = document.getElementById('canvas');
  /** These buttons stand for keys, while someone presents by touch. */
  stage = document.getElementById('stage');
  licences = document.getElementById('licences');
  density = 1;
  isPresenting = false;
  hasStopped = false;

  async start() {
    const lack = await this.compile();
    if (lack) {
      return this.stop(
          `dronetwin needs ${lack}, which this browser does not have or has switched off. ` +
          'Try a recent Firefox, Chrome, Edge or Safari, with hardware acceleration switched on.');
    }
    this.program = await startProgram(this.compiled, this);
    this.input = new Input(this);
    this.files = new Files(this.program);
    this.listen();
    this.openLink();
    this.actAtOnce();
    performance.mark('first frame');
    document.getElementById('message').hidden = !this.hasStopped;
    this.canvas.focus();
    const again = () => {
      this.frame();
      if (!this.hasStopped) requestAnimationFrame(again);
    };
    requestAnimationFrame(again);
  }

  /** Gives the name of what the browser lacks, if it cannot run the program. */
  async compile() {
    if (!this.canvas.getContext('webgl2', {alpha: false, depth: false, antialias: false}))
      return 'WebGL 2';
    try {
      this.compiled = await WebAssembly.compile(await Page.unpackProgram());
    } catch (error) {
      return `the WebAssembly features of 2023 (${error.message})`;
    }
  }

  static unpackProgram() {
    const text = atob(document.getElementById('packed-program').textContent);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Response(unpacked).arrayBuffer();
  }

  listen() {
    addEventListener('hashchange', () => this.openLink());
    addEventListener('beforeunload', event => {
      if (!this.hasStopped && this.program.wouldLoseWork()) event.preventDefault();
    });
    // The browser keeps Escape to itself while it is in full screen.
    document.addEventListener('fullscreenchange', () => {
      if (!document.fullscreenElement && this.isPresenting) this.input.press('P');
    });
    this.stage.addEventListener('click', ({target}) => {
      if (target.value) this.input.press(target.value);
      this.canvas.focus();
    });
    this.licences.querySelector('button').addEventListener('click', () => {
      this.licences.hidden = true;
      this.canvas.focus();
    });
    // A tablet may take the graphics away while another app is in front, and later give them back.
    this.canvas.addEventListener('webglcontextlost', event => event.preventDefault());
    this.canvas.addEventListener('webglcontextrestored', () => {
      this.program.renewGraphics();
      this.input.add('other');
    });
  }

  openLink() {
    if (location.hash.length > 1) this.program.openLink(location.hash.slice(1));
  }

  stop(reason) {
    this.hasStopped = true;
    Object.assign(document.getElementById('message'), {textContent: reason, hidden: false});
  }

  fitCanvas() {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map(
        side => Math.max(1, Math.round(side * devicePixelRatio)));
    this.density = devicePixelRatio;
    if (this.canvas.width === width && this.canvas.height === height) return;
    Object.assign(this.canvas, {width, height});
    this.input.add('other');
  }

  frame() {
    if (this.hasStopped) return;
    try {
      this.fitCanvas();
      if (this.program.drawFrame()) this.files.downloadNewOnes();
    } catch (error) {
      this.stop(
          `dronetwin has stopped, perhaps for lack of memory: ${error}. Reload the page to go on.`);
    }
  }

  /**
   * Handles all waiting events now. A browser opens a picker, a keyboard or the full screen only
   * while it handles a click or a key.
   */
  actAtOnce() {
    this.handleEvents();
    this.input.add('other');  // What a click has asked for may take one more frame.
    this.handleEvents();
    // A link that presents had no click of its own.
    if (this.isPresenting) this.askForFullScreen();
  }

  handleEvents() {
    while (this.input.events.length > 0 && !this.hasStopped) this.frame();
  }

  askForFullScreen() {
    if (!document.fullscreenElement && navigator.userActivation?.isActive)
      document.documentElement.requestFullscreen?.().catch(() => {});
  }

  // The program calls the rest.

  fillScreen(fill) {
    this.stage.hidden = !fill || !this.input.isTouched;
    if (this.isPresenting === fill) return;
    this.isPresenting = fill;
    if (!fill && document.fullscreenElement) document.exitFullscreen();
  }

  copy(text) {
    // If the browser refuses to copy a link, the user still finds it in the address bar.
    if (text.startsWith(this.address() + '#')) history.replaceState(null, '', text);
    // The newer navigator.clipboard is absent from a page that comes by plain HTTP.
    const give = event => {
      event.clipboardData.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', give);
    if (!document.execCommand('copy')) navigator.clipboard?.writeText(text);
    document.removeEventListener('copy', give);
  }

  address() { return location.href.split('#')[0]; }

  showLicences() { this.licences.hidden = false; }

  startWorker(order) { return new OrderWorker(this.compiled, order, Files.download); }
}

globalThis.dronetwin = new Page();
dronetwin.start().catch(error => dronetwin.stop(`dronetwin could not start: ${error}`));

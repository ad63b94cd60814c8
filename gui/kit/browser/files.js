'use strict';

/** Brings the user's files into the program's folder, and downloads those that it writes there. */
class Files {
  // Reading a table takes up to ten times its size, and the page has at most 2 GB.
  static LARGEST = 150e6;

  /**
   * This has the inode of each file that needs no download. A file that is replaced gets a new
   * one.
   */
  known = new Map();
  picker = document.getElementById('picker');

  constructor(program) {
    this.program = program;
    this.picker.addEventListener('change', () => this.open([...this.picker.files], false));
    addEventListener('dragover', event => event.preventDefault());
    addEventListener('drop', event => {
      event.preventDefault();
      this.open([...event.dataTransfer.files], true);
    });
  }

  pick(endings) {
    // A tablet greys out the files of endings that it does not know.
    this.picker.accept = navigator.maxTouchPoints > 0 ? '' : endings;
    this.picker.value = '';
    this.picker.click();
  }

  async open(files, wereDropped) {
    const {FS, openFiles, showProblem} = this.program;
    if (files.length === 0) return;
    const names = files.map(file => file.name);
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > Files.LARGEST) {
      return showProblem(
          `${names.join(', ')}: found ${Math.ceil(size / 1e6)} MB, which is too large for the ` +
          `memory of a web page; it takes up to ${
              Files.LARGEST / 1e6} MB, and the desktop program takes more`);
    }
    try {
      const contents = await Promise.all(files.map(file => file.arrayBuffer()));
      // A small file stays, since the open scene may be of it.
      for (const name of namesOfFiles(FS).filter(name => FS.stat(name).size > 1e7)) FS.unlink(name);
      names.forEach((name, i) => {
        FS.writeFile(name, new Uint8Array(contents[i]), {canOwn: true});
        this.known.set(name, FS.stat(name).ino);
      });
    } catch (error) {
      return showProblem(`${names.join(', ')}: this cannot be read as a file: ${error.message}`);
    }
    openFiles(names, wereDropped);
  }

  downloadNewOnes() {
    const {FS} = this.program;
    for (const name of namesOfFiles(FS)) {
      if (this.known.get(name) === FS.stat(name).ino) continue;
      this.known.set(name, FS.stat(name).ino);
      Files.download(name, FS.readFile(name));
    }
  }

  static download(name, bytes) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60e3);
  }
}

'use strict';

/** Turns the browser's events into the queue that platform.cpp reads. */
class Input {
  static KEY_NAMES =
      {ArrowLeft: 'Left', ArrowRight: 'Right', ArrowUp: 'Up', ArrowDown: 'Down', ' ': 'Space'};
  static PLAIN_KEYS = /^(Tab|Home|End|PageUp|PageDown|Delete|Backspace|Enter|Escape|F1)$/;
  // All other shortcuts stay the browser's.
  static SHORTCUTS = /^([ACOSXYZ]|Left|Right|Backspace|Delete)$/;

  events = [];
  lastPlace = {x: 0, y: 0};
  isTouched = matchMedia('(pointer: coarse)').matches;

  constructor(page) {
    this.page = page;
    const {canvas} = page;
    const touch = new TouchGestures(page, this);
    for (const
             type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'pointerleave']) {
      canvas.addEventListener(
          type, event => event.pointerType === 'mouse' ? this.takeMouse(event) : touch.take(event));
    }
    // Without this, a tap would go on as a click, and take the focus from the field for typing.
    canvas.addEventListener('touchend', event => event.preventDefault());
    canvas.addEventListener('contextmenu', event => event.preventDefault());
    canvas.addEventListener('wheel', event => this.takeWheel(event), {passive: false});
    canvas.addEventListener('keydown', event => this.takeKey(event, true));
    canvas.addEventListener('keyup', event => this.takeKey(event, false));
    canvas.addEventListener('blur', () => this.add('lostFocus'));
    addEventListener('paste', event => {
      if (document.activeElement !== canvas) return;
      this.add('key');  // Nothing can be typed while Ctrl is held.
      this.add('text', {text: event.clipboardData.getData('text').trim()});
    });
  }

  add(kind, details) {
    const usual = {x: 0, y: 0, down: false, turn: 0, text: '', control: false, shift: false};
    this.events.push({kind, ...usual, ...details});
  }

  press(text, control = false) {
    this.add('key', {text, control, down: true});
    this.add('key', {text});
  }

  placeOf(event) {
    // Some browsers put a cancelled pointer at 0, 0.
    if (event.type !== 'pointercancel')
      this.lastPlace = {x: event.clientX * this.page.density, y: event.clientY * this.page.density};
    return this.lastPlace;
  }

  takeMouse(event) {
    if (event.type === 'pointermove') return this.add('pointer', this.placeOf(event));
    if (event.type === 'pointerleave') return this.add('leave');
    if (event.button > 0) return;
    const down = event.type === 'pointerdown';
    if (down) this.page.canvas.setPointerCapture(event.pointerId);
    this.add('button', {...this.placeOf(event), down});
    if (!down) this.page.actAtOnce();
  }

  takeWheel(event) {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns with Ctrl.
    const notch = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 3 : event.ctrlKey ? 25 : 100;
    this.add('wheel', {turn: -event.deltaY / notch});
  }

  static nameOfKey({key, code}) {
    if (/^Digit/.test(code)) return code.slice(-1);
    if (/^[a-z0-9]$/i.test(key)) return key.toUpperCase();
    // A keyboard of another script has the letters in their usual places.
    if (/^Key/.test(code) && key > '\x7f') return code.slice(-1);
    return Input.KEY_NAMES[key] ?? (Input.PLAIN_KEYS.test(key) ? key : '');
  }

  takeKey(event, down) {
    const name = Input.nameOfKey(event);
    const control = (event.ctrlKey && !event.altKey) || event.metaKey;
    const isOurs = control ? Input.SHORTCUTS.test(name) : name !== '' && !event.altKey;
    this.add('key', {text: isOurs || !down ? name : '', down, control, shift: event.shiftKey});
    // macOS tells of no release while Command is held.
    if (down && event.metaKey) this.add('key', {text: name, control});
    if (!down) return;
    if (!control && [...event.key].length === 1) this.add('text', {text: event.key});
    if (isOurs) event.preventDefault();
    if (!event.repeat) this.page.actAtOnce();
  }
}

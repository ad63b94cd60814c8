'use strict';

/**
 * Turns fingers into the events of a mouse. A finger that rests only points, which shows tooltips.
 * One that moves scrolls a panel or drags, two of them zoom, and a tap clicks.
 */
class TouchGestures {
  static SLACK = 8;          // A tap may move by so many pixels of a usual screen.
  static LONGEST_TAP = 600;  // milliseconds

  fingers = new Map();
  gesture = null;

  constructor(page, input) {
    this.page = page;
    this.input = input;
    this.typing = new TypingBar(page, input);
  }

  take(event) {
    const place = this.input.placeOf(event);
    if (event.type === 'pointerdown') return this.land(event, place);
    if (!this.fingers.has(event.pointerId) || event.type === 'pointerleave') return;
    if (event.type === 'pointermove') return this.move(event.pointerId, place);
    this.fingers.delete(event.pointerId);
    if (this.fingers.size === 0) this.lift(event, place);
  }

  land(event, place) {
    if (!this.typing.submit()) return;
    this.fingers.set(event.pointerId, place);
    if (this.fingers.size === 1) {
      this.gesture = 'resting';
      this.start = {...place, time: event.timeStamp};
      return this.input.add('pointer', place);
    }
    if (this.gesture === 'drag') this.input.add('button', this.fingers.values().next().value);
    this.gesture = 'pinch';
  }

  /** Gives the middle of the first two fingers, and their distance. */
  span() {
    const [a, b] = this.fingers.values();
    return {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width: Math.hypot(a.x - b.x, a.y - b.y) + 1};
  }

  move(finger, place) {
    if (this.gesture === 'pinch') return this.pinch(finger, place);
    const last = this.fingers.get(finger);
    this.fingers.set(finger, place);
    if (this.gesture === 'resting') this.choose(place);
    if (this.gesture === 'drag') this.input.add('pointer', place);
    if (this.gesture !== 'scroll') return;
    this.page.program.scrollPanel(last.y - place.y);
    this.input.add('other');
  }

  choose(place) {
    const [across, down] = [Math.abs(place.x - this.start.x), Math.abs(place.y - this.start.y)];
    if (Math.hypot(across, down) < TouchGestures.SLACK * this.page.density) return;
    this.page.actAtOnce();  // The program must know what lies under the finger.
    this.gesture = down > across && this.page.program.scrollPanel(0) ? 'scroll' : 'drag';
    if (this.gesture === 'drag') this.input.add('button', {...this.start, down: true});
  }

  pinch(finger, place) {
    if (this.fingers.size < 2) return;
    const before = this.span();
    this.fingers.set(finger, place);
    const after = this.span();
    const zoomOfANotch = 1.25;
    this.input.add('pointer', after);
    this.input.add('wheel', {turn: Math.log(after.width / before.width) / Math.log(zoomOfANotch)});
  }

  lift(event, place) {
    if (this.gesture === 'drag') this.input.add('button', place);
    if (this.gesture === 'resting' && event.type === 'pointerup' &&
        event.timeStamp - this.start.time < TouchGestures.LONGEST_TAP) {
      // With Ctrl, a click on a slider types its value. A finger is too wide to set it by a tap.
      this.input.add('key', {control: true});
      this.input.add('button', {...this.start, down: true});
      this.input.add('button', this.start);
      this.input.add('key');
    }
    this.page.actAtOnce();
    this.input.add('leave');
    // The controls grow only now, so that this first tap found its own where it was.
    this.input.isTouched ||= event.pointerType === 'touch';
    this.typing.offer();
  }
}

/**
 * A real text field, which brings up the tablet's keyboard. Its text goes to the program's field.
 */
class TypingBar {
  form = document.getElementById('typing');
  field = this.form.querySelector('input');

  constructor(page, input) {
    this.page = page;
    this.input = input;
    this.form.addEventListener('submit', event => {
      event.preventDefault();
      this.submit();
    });
    this.form.addEventListener('reset', () => this.close('Escape'));
    this.field.addEventListener('input', () => this.field.setCustomValidity(''));
    // A keypad for numbers may have no minus.
    this.form.elements.sign.addEventListener('click', () => {
      this.field.value = `-${this.field.value}`.replace('--', '');
      this.field.focus();
    });
  }

  offer() {
    const text = this.page.program.textBeingEdited();
    if (text === null) return;
    this.form.hidden = false;
    this.field.value = text;
    this.field.focus();
    this.field.select();
  }

  /** Hands over what was typed, if anything was. Returns false if that must first be put right. */
  submit() {
    if (this.form.hidden) return true;
    // Many keypads have only a decimal comma.
    const text = this.field.value.trim();
    const isUnclear = /^-?[1-9]\d{0,2},\d{3}$|[.,].*[.,]/.test(text);
    this.field.setCustomValidity(isUnclear ? 'Write it without a mark between the thousands.' : '');
    if (!this.field.reportValidity()) return false;
    this.input.press('A', true);
    this.input.add('text', {text: text.replace(',', '.')});
    this.close('Enter');
    return true;
  }

  close(key) {
    if (this.form.hidden) return;
    this.form.hidden = true;
    this.input.press(key);
    this.page.canvas.focus();
  }
}

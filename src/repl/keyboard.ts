import { closeSync, constants, openSync, readSync } from 'node:fs';
import { errorCodeOf } from '../node/files.js';
import { sleep, writeNow } from './blocking.js';

/** `key` is one control character or escape sequence. Only pasted text holds tabs and line feeds. */
export type Keystroke = { readonly key: string } | { readonly text: string };

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
/** A paste that the terminal does not mark is over after this many milliseconds of silence. */
const PASTE_GAP = 20;
/** The start of a paste or of an escape sequence. */
const MAY_GO_ON = /.[\t\r\n]|[\t\r\n].|\x1b(?:O|\[[\d;]*)?$/s;
const KEY = /^(?:\x1b(?:\[[\d;]*[^\d;]|O.|.)?|\r\n?|[\0-\x1f\x7f])/su;
const TEXT_AND_LAYOUT = /^[^\0-\x08\x0b\x0c\x0e-\x1f\x7f]+/;
/** Nobody types on so fast after Enter or Tab. */
const LOOKS_PASTED = /(?:\n|\r(?!\n))[^]|\t[^\t\r\n]/;

/** The terminal's input, read synchronously, since `pry()` cannot return to the event loop. */
export class Keyboard {
  private readonly decoder = new TextDecoder();
  private readonly bytes = Buffer.alloc(65_536);
  private unread = '';

  private constructor(
    private readonly waiting: number,
    private readonly polling: number,
  ) {}

  /** Undefined unless both standard input and standard output are a terminal that can be read in this way. */
  static open(): Keyboard | undefined {
    if (!process.stdin.isTTY || !process.stdout.isTTY) return undefined;
    for (const device of ['/dev/tty', '/dev/stdin']) {
      try {
        const flags = constants.O_RDONLY | constants.O_NOCTTY;
        return new Keyboard(openSync(device, flags), openSync(device, flags | constants.O_NONBLOCK));
      } catch {
        // A process in a session of its own has no /dev/tty.
      }
    }
    return undefined;
  }

  get isIdle(): boolean {
    return this.unread === '';
  }

  /** While it is not captured, the terminal turns Ctrl-C into a signal. */
  capture(isOn: boolean): void {
    process.stdin.setRawMode(isOn);
    if (process.env.TERM !== 'dumb') writeNow(1, isOn ? '\x1b[?2004h' : '\x1b[?2004l');
  }

  close(): void {
    closeSync(this.waiting);
    closeSync(this.polling);
  }

  /** Waits for the next keystroke. Undefined when the terminal has gone. */
  next(): Keystroke | undefined {
    while (this.unread === '') {
      if (!this.wait()) return undefined;
      if (MAY_GO_ON.test(this.unread)) this.gather();
    }
    if (this.unread.startsWith(PASTE_START)) return this.markedPaste();
    const burst = TEXT_AND_LAYOUT.exec(this.unread)?.[0] ?? '';
    if (LOOKS_PASTED.test(burst)) return pasted(this.take(burst.length));
    const key = KEY.exec(this.unread)?.[0];
    return key ? { key: this.take(key.length) } : pasted(this.take(burst.search(/[\t\r\n]|$/)));
  }

  private markedPaste(): Keystroke | undefined {
    while (!this.unread.includes(PASTE_END)) if (!this.wait()) return undefined;
    const marked = this.take(this.unread.indexOf(PASTE_END) + PASTE_END.length);
    return pasted(marked.slice(PASTE_START.length, -PASTE_END.length));
  }

  private take(length: number): string {
    const taken = this.unread.slice(0, length);
    this.unread = this.unread.slice(length);
    return taken;
  }

  private wait(): boolean {
    for (;;) {
      const count = this.read(this.waiting);
      if (count !== undefined) return count > 0;
      sleep(5);
    }
  }

  private gather(): void {
    for (let silence = 0; silence < PASTE_GAP; silence++) {
      if (this.read(this.polling)) silence = 0;
      else sleep(1);
    }
  }

  /** The number of bytes, which is 0 at the end, or undefined when there are none yet. */
  private read(descriptor: number): number | undefined {
    try {
      const count = readSync(descriptor, this.bytes);
      this.unread += this.decoder.decode(this.bytes.subarray(0, count), { stream: true });
      return count;
    } catch (error) {
      return ['EAGAIN', 'EINTR'].includes(errorCodeOf(error)) ? undefined : 0;
    }
  }
}

/** The text is echoed, so it must hold nothing that the terminal would obey. */
function pasted(text: string): Keystroke {
  return { text: text.replace(/\r\n?/g, '\n').replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '') };
}

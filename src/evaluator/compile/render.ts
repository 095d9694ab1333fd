import type { Render } from '../../parser/ast.js';
import { retain } from '../../values/budget.js';
import { toText } from '../../values/print.js';
import { Sensitive } from '../../values/sensitive.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';

/** What a template has written so far. */
export class Rendering {
  /** `within` is the frame on whose behalf the template declares resources. */
  constructor(readonly within: Frame) {}

  text = '';
  /** One Sensitive part makes the whole result Sensitive. */
  isSensitive = false;
}

export function compileRender(node: Render, compiler: Compiler): Code {
  const code = node.value.kind === 'Block' ? compiler.block(node.value) : compiler.expression(node.value);
  return (frame) => {
    const value = code(frame);
    const rendering = (frame.rendering ??= new Rendering(frame.run.top));
    const text = toText(value instanceof Sensitive ? value.unwrap() : value);
    retain(text.length, 1);
    rendering.text += text;
    rendering.isSensitive ||= value instanceof Sensitive;
    return null;
  };
}

import type { FunctionDeclaration } from '../../evaluator/function.js';
import type { Timespan, Timestamp } from '../../values/time.js';
import { formatTime } from '../../values/time/strftime.js';
import { formatSpan } from '../../values/time/timespan-format.js';
import { displayOffset } from '../../values/time/zones.js';
import { currentTime } from '../clock.js';

export const timeFunctions: FunctionDeclaration[] = [
  {
    name: 'strftime',
    doc: "Writes a Timestamp with Ruby's directives, in UTC unless a zone is given as an offset or an abbreviation, or a Timespan with `%D`, `%H`, `%M`, `%S`, `%L` and `%N`. Without either, it writes the present time.",
    example: ["Timestamp('2024-05-17T08:30:00').strftime('%-d %B, %H:%M', 'CET')", "'17 May, 09:30'"],
    signatures: {
      'Timestamp $time, String $format, String $timezone?': ([time, format, zone = '']: [Timestamp, string, string?]) =>
        formatTime(time.nanoseconds, format, displayOffset(zone)),
      'Timespan $span, String $format': ([span, format]: [Timespan, string]) => formatSpan(span.nanoseconds, format),
      'String $format, String $timezone?': ([format, zone = '']: [string, string?], call) =>
        formatTime(currentTime(call).nanoseconds, format, displayOffset(zone)),
    },
  },
];

import type { Hash } from '../../values/hash.js';
import { Timespan, Timestamp, secondsToNanoseconds } from '../../values/time.js';
import { SPAN_PARTS, parseTimespan, parseTimestamp, type Formats } from '../../values/time/read.js';
import { timespanFromHash, timespanFromParts, timestampFromHash } from '../../values/time/read.js';
import type { List, Numeric } from '../../values/value.js';
import { currentTime } from '../clock.js';
import type { Constructors } from './constructor.js';

const FORMATS = 'Variant[String[2], Array[String[2], 1]]';
const TEXT_MEMBERS = `string => String[1], Optional[format] => ${FORMATS}`;
const PART_MEMBERS = SPAN_PARTS.map((part) => `Optional[${part}] => Integer`).join(', ');
const PART_PARAMETERS = SPAN_PARTS.map((part, index) => `Integer $${part}${index < 4 ? '' : '?'}`).join(', ');

export const timeConstructors: Constructors = {
  Timespan: {
    'Numeric $seconds': ([seconds]: [Numeric]) => new Timespan(secondsToNanoseconds(seconds)),
    [`String[1] $text, ${FORMATS} $format?`]: ([text, formats]: [string, Formats?]) => parseTimespan(text, formats),
    [PART_PARAMETERS]: (counts: List) => timespanFromParts(counts, false),
    [`Struct[{${TEXT_MEMBERS}}] $text`]: ([hash]: [Hash]) => timespanFromHash(hash),
    [`Struct[{Optional[negative] => Boolean, ${PART_MEMBERS}}] $parts`]: ([hash]: [Hash]) => timespanFromHash(hash),
  },
  Timestamp: {
    '': (_none: [], call) => currentTime(call),
    'Numeric $seconds': ([seconds]: [Numeric]) => new Timestamp(secondsToNanoseconds(seconds)),
    [`String[1] $text, ${FORMATS} $format?, String[1] $timezone?`]: ([text, formats, zone]: [
      string,
      Formats?,
      string?,
    ]) => parseTimestamp(text, formats, zone),
    [`Struct[{${TEXT_MEMBERS}, Optional[timezone] => String[1]}] $text`]: ([hash]: [Hash]) => timestampFromHash(hash),
  },
};

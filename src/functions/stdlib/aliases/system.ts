import { alias, anyOf, oneOf, whole, type AliasDeclaration } from './declaration.js';

const SLASH = '[\\/\\\\]';
const SEGMENT = '[^\\/\\\\]+';
const MODE_CHANGE = '(?:[augo]*(?:[=+-](?:[ugo]|[rwxstX]*))+|[=+-][0-7]+)';
const FACILITIES = `kern user mail daemon auth syslog lpr news uucp cron authpriv ftp ntp security console solaris-cron
  local0 local1 local2 local3 local4 local5 local6 local7`;

export function systemAliases(): AliasDeclaration[] {
  return [
    alias('Absolutepath', 'An absolute path, for Windows or Unix.', "'/etc/hosts'", anyOf('Unixpath', 'Windowspath')),
    alias(
      'Unixpath',
      'A path that starts with one slash and has no newline or NUL.',
      "'/srv/www'",
      whole('\\/(?!\\/)[^\\x00\\n]*'),
    ),
    alias(
      'Windowspath',
      'A path that starts with a drive and a slash, or with a host and a share.',
      "'D:/Games'",
      whole(`(?:[A-Za-z]:${SLASH}.*|${SLASH}{2}${SEGMENT}${SLASH}${SEGMENT}(?:${SLASH}.*)?)`),
    ),
    alias(
      'Filemode',
      'A file mode: up to four octal digits, or symbolic changes as chmod takes them.',
      "'u=rw,go=r'",
      whole(`(?:[0-7]{1,4}|${MODE_CHANGE}(?:,${MODE_CHANGE})*)`),
    ),
    alias('Ensure::File', 'The states of a file resource.', "'directory'", oneOf('present file directory link absent')),
    alias('Ensure::File::Directory', 'The states of a directory.', "'directory'", oneOf('directory absent')),
    alias('Ensure::File::File', 'The states of a plain file.', "'file'", oneOf('file absent')),
    alias('Ensure::File::Link', 'The states of a symbolic link.', "'link'", oneOf('link absent')),
    alias(
      'Ensure::Package',
      'The state of a package, or its version.',
      "'2.4.1'",
      `Variant[${oneOf('present absent purged disabled installed latest')}, String[1]]`,
    ),
    alias('Ensure::Service', 'The states of a service.', "'running'", oneOf('running stopped')),
    alias(
      'CreateResources',
      'Titles and their attributes, as create_resources takes them.',
      "{'ann' => {'uid' => 1001}}",
      'Hash[String[1], Hash[String[1], Any]]',
    ),
    alias('Syslogfacility', 'The name of a syslog facility.', "'local3'", oneOf(FACILITIES)),
    alias(
      'Datasize',
      'A whole number with a unit from bytes to terabytes.',
      "'512MB'",
      'Pattern[/^[0-9]+(?:[KMGTkmgt][Bb]?|[Bb])$/]',
    ),
    alias(
      'Base32',
      'Base 32 text in one case, with or without padding.',
      "'MZXW6==='",
      whole('(?:[2-7A-Z]+|[2-7a-z]+)={0,6}'),
    ),
    alias(
      'Base64',
      'Base 64 text on one line, with or without padding.',
      "'cG9wcGV0'",
      whole('[+\\/0-9A-Za-z]+={0,2}'),
    ),
    alias('Yes_no', 'The word yes or no, in any case.', "'Yes'", whole('(?i:no|yes)')),
  ];
}

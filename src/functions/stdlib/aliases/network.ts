import { alias, anyOf, oneOf, whole, type AliasDeclaration } from './declaration.js';

const ALPHANUMERIC = '[0-9A-Za-z]';
/** Up to 63 characters, with no hyphen at either end. */
const LABEL = `${ALPHANUMERIC}(?:[0-9A-Za-z-]{0,61}${ALPHANUMERIC})?`;
const HOST_NAME = `${ALPHANUMERIC}+(?:(?:\\.|-+)${ALPHANUMERIC}+)*`;
const MAILBOX = "[!#-'*+\\--9=?A-Z^-~]+";
const SOURCE_PATH = '(?:\\/[^\\x00\\n\\/]+)+\\/?';
const SOURCE_URL = `(?:file:\\/\\/|puppet:\\/\\/(?:[\\w-]+(?:\\.[\\w-]+)*\\.?)?)${SOURCE_PATH}`;
const HTTP_METHODS = `ACL BASELINE-CONTROL BIND CHECKIN CHECKOUT CONNECT COPY DELETE GET HEAD LABEL LINK LOCK MERGE
  MKACTIVITY MKCALENDAR MKCOL MKREDIRECTREF MKWORKSPACE MOVE OPTIONS ORDERPATCH PATCH POST PRI PROPFIND PROPPATCH PUT
  REBIND REPORT SEARCH TRACE UNBIND UNCHECKOUT UNLINK UNLOCK UPDATE UPDATEREDIRECTREF VERSION-CONTROL`;

export function networkAliases(): AliasDeclaration[] {
  return [
    alias(
      'Fqdn',
      'A host name: labels of letters, digits and inner hyphens, joined by dots.',
      "'db-1.example.org'",
      whole(HOST_NAME),
    ),
    alias('Host', 'A host name or an IP address.', "'2001:db8::7'", anyOf('Fqdn', 'Compat::Ip_address')),
    alias(
      'Dns::Zone',
      'The name of a DNS zone, with its final dot.',
      "'example.org.'",
      whole(`(?:\\.|(?:${LABEL}\\.)+)`),
    ),
    alias(
      'Email',
      'An email address, as an HTML form accepts it.',
      "'ops@example.org'",
      whole(`${MAILBOX}@(?:${LABEL}\\.)*${LABEL}`),
    ),
    alias(
      'MAC',
      'A hardware address of 6 or 20 bytes, with colons or hyphens between them.',
      "'02:42:ac:11:00:02'",
      whole('\\h\\h(?:[-:]\\h\\h){5}(?:(?:[-:]\\h\\h){14})?'),
    ),
    alias('Port', 'A TCP or UDP port.', '8140', 'Integer[0, 65535]'),
    alias('Port::Privileged', 'A port that only root may listen on.', '22', 'Integer[1, 1023]'),
    alias('Port::Unprivileged', 'A port that any user may listen on.', '8080', 'Integer[1024, 65535]'),
    alias('Port::User', 'A port in the range that IANA assigns on request.', '5432', 'Integer[1024, 49151]'),
    alias('Port::Registered', 'Another name for Stdlib::Port::User.', '5432', 'Stdlib::Port::User'),
    alias('Port::Dynamic', 'A port in the range that IANA never assigns.', '50000', 'Integer[49152, 65535]'),
    alias('Port::Ephemeral', 'Another name for Stdlib::Port::Dynamic.', '50000', 'Stdlib::Port::Dynamic'),
    alias(
      'HTTPUrl',
      'One line that starts with http:// or https://, in any case.',
      "'http://example.org/a'",
      whole('(?i:https?):\\/\\/.*'),
    ),
    alias(
      'HTTPSUrl',
      'One line that starts with https://, in any case.',
      "'https://example.org/a'",
      whole('(?i:https):\\/\\/.*'),
    ),
    alias('Http::Method', 'An HTTP method that IANA has registered.', "'PATCH'", oneOf(HTTP_METHODS)),
    alias('Http::Status', 'An HTTP status code.', '204', 'Integer[100, 599]'),
    alias('HttpStatus', 'The older name of Stdlib::Http::Status.', '204', 'Stdlib::Http::Status'),
    alias(
      'Filesource',
      'The source of a file resource: a path, or an http, https, file or puppet URL.',
      "'puppet:///modules/motd/banner'",
      `Variant[Stdlib::Absolutepath, Stdlib::HTTPUrl, ${whole(SOURCE_URL)}]`,
    ),
    alias(
      'ObjectStore',
      'The address of an object in Google Cloud Storage or Amazon S3.',
      "'s3://backups/db.tar'",
      anyOf('ObjectStore::GSUri', 'ObjectStore::S3Uri'),
    ),
    alias('ObjectStore::GSUri', 'One line that starts with gs://.', "'gs://backups/db.tar'", whole('gs:\\/{2}.*')),
    alias('ObjectStore::S3Uri', 'One line that starts with s3://.', "'s3://backups/db.tar'", whole('s3:\\/{2}.*')),
  ];
}

import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('URI', () => {
  gives([
    ["URI('HTTPS://me@Example.org:443/x?y z#top')", "URI('https://me@Example.org/x?y%20z#top')"],
    [
      "URI('https://[2001:db8::1]/x').then |$u| { [$u.host, $u.port, $u.path, $u.query] }",
      "['[2001:db8::1]', 443, '/x', undef]",
    ],
    ["URI('tel:+123?x').opaque", "'+123?x'"],
    ["URI({scheme => 'git', host => 'example.org', port => 9, path => '/r'})", "URI('git://example.org:9/r')"],
    [
      "['d', '../d', '/d', '?q', '#f', '//other/d', 'x:y'].map |$r| { String(URI('http://h/a/b/c?p') + $r) }",
      "['http://h/a/b/d', 'http://h/a/d', 'http://h/d', 'http://h/a/b/c?q', 'http://h/a/b/c?p#f', 'http://other/d', 'x:y']",
    ],
    ["URI('http://EXAMPLE.org') == URI('http://example.org:80/')", 'true'],
    [
      "URI('https://example.org') =~ URI[scheme => Enum[http, https], host => /org$/, port => 443, query => Undef]",
      'true',
    ],
    ["URI[host => NotUndef] > URI['https://example.org']", 'true'],
    ["type(URI('https://Example.org/x'))", "URI[{'scheme' => 'https', 'host' => 'example.org', 'path' => '/x'}]"],
  ]);
});

describe('bad input', () => {
  fails([
    ["URI('http://a b/')", 'evaluation', 'its host'],
    ["URI('http://[1:2]/')", 'evaluation', 'its host'],
    ["URI('/100%')", 'evaluation', 'its path'],
    ["URI({scheme => 'http', path => 'x'})", 'evaluation', 'cannot be the path'],
    ["URI('a/b') + 'c'", 'evaluation', 'no scheme'],
    ["URI[colour => 'red']", 'type-mismatch', 'conditions'],
  ]);
});

const SHARED = '$big = 60.reduce([1]) |$m, $_| { [$m, $m] };';
const TWIN = '$twin = 60.reduce([1]) |$m, $_| { [$m, $m] };';
const DEEP = '$deep = 100000.reduce([]) |$m, $_| { [$m] };';
const LONG = '$long = 22.reduce(\'a\') |$m, $_| { "${m}${m}" };';
const laughs = Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n');

/** Scripts that would use unbounded time or memory. The tests and the benchmark both run them. */
export const RUNAWAYS = {
  'endless recursion': 'function f($n) { f($n + 1) } f(0)',
  'recursion through a lambda': 'function f() { [1].map |$x| { f() } } f()',
  'new patterns at the end of the stack':
    'function f($n) { [1].map |$x| { "x" =~ "(x|(b|${n}))" and f($n + 1) } } f(0)',
  'branching recursion': 'function f($n) { if $n > 0 { f($n - 1) + f($n - 1) } else { 1 } } f(80)',
  'a huge range': 'Integer[0, 9000000000000000000].each |$n| { }',
  'mapping a huge range': '9000000000000.map |$n| { [$n, "${n}"] }',
  'a doubling string': '100.reduce(x) |$m, $_| { "${m}${m}" }',
  'a doubling array': '100.reduce([1]) |$m, $_| { $m + $m }',
  'a growing hash': '9000000000.reduce({}) |$m, $n| { $m + { $n => $n } }',
  'endless logging': '9000000000.each |$n| { notice($n) }',
  'one huge range()': 'range(1, 9000000000)',
  'one huge width': "sprintf('%2000000000d', 1)",
  'joining many long strings': `${LONG} 100000.map |$_| { $long }.join`,
  'slices that keep long strings alive': `${LONG} 100000.map |$n| { "\${long}\${n}"[1, 30] }`,
  'flattening a shared value': `${SHARED} $big.flatten`,
  'comparing shared values': `${SHARED} ${TWIN} $big == $twin`,
  'printing a shared value': `${SHARED} "\${big}"`,
  'returning a shared value': `${SHARED} $big`,
  'a shared value as a key': `${SHARED} [$big].unique`,
  'the type of a shared value': `${SHARED} type($big)`,
  'checking a shared value': `${SHARED} $big =~ Data`,
  'a shared value as JSON': `${SHARED} to_json($big)`,
  'deep source': `${'['.repeat(100_000)}${']'.repeat(100_000)}`,
  'a long chain of operators': `1${' + 1'.repeat(200_000)}`,
  'printing a deep value': `${DEEP} "\${deep}"`,
  'deep JSON': `parsejson('${'['.repeat(100_000)}')`,
  'deep YAML': `parseyaml('${'['.repeat(100_000)}')`,
  'a YAML alias bomb': `parseyaml('a0: &a0 [x]\n${laughs}').values.flatten`,
  'exponential backtracking': `'${'a'.repeat(50)}!' =~ /^(a+)+$/`,
  'backtracking with a backreference': `'${'a'.repeat(5000)}!' =~ /^(a+)+\\1(a|aa)+$/`,
  'polynomial backtracking': `${LONG} $long =~ /.*.*.*.*b/`,
};

$list = [10, 20, 30, 40]
[$list[-1], $list[9], $list[1, 2], $list[-3, -2], $list[7, 1]] # => [40, undef, [20, 30], [20, 30], []]
$list[1.0] # => error[type-mismatch]
[$list - [20.0, 40], $list + {k => v}, [] << [1]] # => [[10, 30], [10, 20, 30, 40, ['k', 'v']], [[1]]]
[0, *$list, *undef, *{k => v}] # => [0, 10, 20, 30, 40, ['k', 'v']]

$mixed = {1 => int, 1.0 => float, '1' => text, [1] => list, {a => 1, b => 2} => hash, undef => none}
[$mixed[1], $mixed[1.0], $mixed['1'], $mixed[[1]], $mixed[{b => 2, a => 1}], $mixed[undef]] # => ['int', 'float', 'text', 'list', 'hash', 'none']
({b => 1, 2 => 1} + {a => 2, b => 3}) # => {'b' => 3, 2 => 1, 'a' => 2}
({x => 1, y => 2} - x) # => {'y' => 2}
({x => 1}['constructor']) # => undef

['a😀b'[1], 'a😀b'[-1], 'a😀b'[0, 2], '😀' > "\uFFFD"] # => ['😀', 'b', 'a😀', true]
['WEB' == 'web', 'Ä' == 'ä', {k => 'A'} == {k => 'a'}, {'K' => 1} == {k => 1}] # => [true, false, true, false]
['EB' in 'web', 'WEB' in [web], /^w/ in {web => 1}, Float in [1, 2]] # => [true, true, true, false]
[1] < [2] # => error[type-mismatch]: cannot compare

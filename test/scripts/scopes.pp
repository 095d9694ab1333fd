$x = outer
[1].map |$n| { $before = $x  $x = inner  [$before, $x, $::x] } # => [['outer', 'inner', 'outer']]
[1, 2].map |$n| { if $n == 1 { $x = once } $x } # => ['once', 'outer']
$x = again # => error[evaluation]: cannot reassign $x
with(1) |$n| { $facts = 2 } # => error[evaluation]: $facts is reserved

function peek() { $secret }
with(1) |$secret| { peek() } # => error[unknown-variable]

[$first, [$second, $third]] = [1, [2, 3]]
[$port] = {host => h, port => 22}
$first + $second + $third + $port # => 28
[$a, $b] = [1] # => error[evaluation]: cannot assign 1 value to 2 variables

$matched = 'db-07' =~ /(\w+)-(\d+)/
if 'x' =~ /(x)/ { $1 } # => 'x'
[if 'x' =~ /(x)/ { $1 }, 'y' =~ /(z)/, $2, $3] # => ['x', false, '07', undef]

case [web, 8080] { [db, default]: { 1 } [/^w(.)/, Integer[1024]]: { $1 } } # => 'e'
case 3 { default: { other } *[2, 3]: { listed } } # => 'listed'
case {os => bsd, cpus => 2} { {os => 'BSD'}: { yes } } # => 'yes'
7 ? { String => text } # => error[evaluation]: no option of the selector matches Integer 7
unless '' { empty } else { truthy } # => 'truthy'

function span(Integer $from, Integer $to = $from + 1, String *$units) >> Array { [$from, $to, $units] }
span(1) # => [1, 2, []]
1.span(5, km, m) # => [1, 5, ['km', 'm']]
span() # => error[type-mismatch]: span() expects at least 1 argument, got 0
span(1, 2, 3) # => error[type-mismatch]: span() parameter $units expects String

function first_even($list) { $list.each |$n| { if $n % 2 == 0 { return($n) } } none }
[first_even([1, 4, 6]), first_even([1])] # => [4, 'none']
Integer[1, 1000000000000].map |$n| { if $n > 2 { break() } $n } # => [1, 2]
break() # => error[evaluation]: break() works only inside a loop

type Tree = Variant[Integer, Array[Tree]]
[[1, [2, [3]]] =~ Tree, [1, [two]] =~ Tree] # => [true, false]

function twice() { 1 }
function twice() { 2 }
twice() # => error[evaluation]: function 'twice' is already defined

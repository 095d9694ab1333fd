$apps = {shop => {'Port' => 80, key => k1}, blog => {'Port' => 81}, note => text}
delete_child_subkey($apps, /^s/, [key]) # => {'shop' => {'Port' => 80}, 'blog' => {'Port' => 81}, 'note' => 'text'}
delete_child_subkey_by_regex($apps, ['^x', /./], 'e', true) # => {'shop' => {'key' => 'k1'}, 'blog' => {}, 'note' => 'text'}
downcase_child_subkey_by_regex($apps, blog, /P/)[blog] # => {'port' => 81}
get_child_subkey_value_by_regex($apps, [/o/, /p/], 'Port') # => [80, 81]
keys_where_child_subkey_match_by_regex($apps, /./, /key/) # => ['shop']
insert_child_subkey($apps, shop, {'Port' => 1})[shop] # => {'key' => 'k1', 'Port' => 1}
insert_child_subkey_if_missing($apps, /./, {key => k0})[blog] # => {'Port' => 81, 'key' => 'k0'}
insert_child_subkey($apps, '[', {}) # => error[evaluation]
array2hashnamedbysubkey([{}, {}], n) # => {'n1' => {}, 'n2' => {}}
array2hashnamedbysubkey([{id => 1}, {id => 1}], n, id) # => error[evaluation]: the hash at index 1 repeats
array2hashnamedbysubkey([{}], n, id) # => error[evaluation]: the hash at index 0 has no key

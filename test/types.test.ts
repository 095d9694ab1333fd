import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('printing', () => {
  gives([
    ['[Integer[default, 7], Integer[7, default], Float[7]]', '[Integer[default, 7], Integer[7], Float[7.0]]'],
    [
      '[Array[Any], Array[Any, 4], Array[Float, 0, 0], Hash[3, 4]]',
      '[Array, Array[Any, 4], Array[0, 0], Hash[Any, Any, 3, 4]]',
    ],
    ['String[Integer[3, 9]]', 'String[3, 9]'],
    ['Enum[up, down, up]', "Enum['down', 'up']"],
    ['Variant[Float, Variant[Undef, Float]]', 'Variant[Float, Undef]'],
    ['Struct[{Optional[id] => Data, NotUndef[tag] => Data}]', "Struct[{'id' => Data, NotUndef['tag'] => Data}]"],
    ['Callable[[Float, 1, 3, Callable], Undef]', 'Callable[[Float, 1, 3, Callable], Undef]'],
    ['Sensitive[String[12]]', 'Sensitive[String]'],
    ["Resource['web::site', [blog, shop]]", "[Web::Site['blog'], Web::Site['shop']]"],
    ["Class['::Web::Proxy']", 'Class[web::proxy]'],
  ]);
  fails([
    ['Integer[9, 2]', 'evaluation', 'above its maximum'],
    ['Array[text]', 'type-mismatch', "expects a type, got String 'text'"],
    ['Hash[Float]', 'type-mismatch', 'takes 2 to 4 parameters, got 1'],
    ['Scalar[3]', 'type-mismatch', 'takes no parameters'],
    ['Struct[{3 => Any}]', 'type-mismatch', 'a key such as'],
    ['Intger', 'unknown-type', 'Intger'],
  ]);
});

describe('instances', () => {
  gives([
    ['[3 =~ Float, 3.0 =~ Integer, 3.0 =~ Numeric]', '[false, false, true]'],
    ['9007199254740993 =~ Integer[0, 9007199254740992]', 'false'],
    ["['🦉' =~ String[1, 1], '🦉' =~ String[2], '' =~ String[1]]", '[true, false, false]'],
    ["['UP' =~ Enum[up], 'UP' =~ Enum[up, true]]", '[false, true]'],
    ['[[x, 1, 2], [x], [1]].map |$v| { $v =~ Tuple[String, Integer, 1] }', '[true, true, false]'],
    ['[{}, {id => 1}, {id => 1, x => 2}].map |$v| { $v =~ Struct[{id => Optional[Integer]}] }', '[true, true, false]'],
    ['[{}, {id => undef}].map |$v| { $v =~ Struct[{Optional[id] => Integer}] }', '[true, false]'],
    [
      '[{k => [undef]}, {4 => 4}, [/x/]].map |$v| { [$v =~ Data, $v =~ RichData] }',
      '[[true, true], [false, true], [false, true]]',
    ],
    ['[4, -4, Integer[2, 3], Integer[2], 4.0].map |$v| { $v =~ Iterable }', '[true, false, true, false, false]'],
    ['Integer[9007199254740991, 9007199254740993].map |$n| { $n % 10 }', '[1, 2, 3]'],
  ]);
});

describe('assignability', () => {
  gives([
    ['[Integer[2, 3] < Integer[2], Integer < Float, Integer > Float]', '[true, false, false]'],
    ['Optional[Float] == Variant[Float, Undef]', 'true'],
    ['[Enum[up, down] < String[2, 4], Enum[up, down] < Pattern[/p/]]', '[true, false]'],
    ['Tuple[Integer, Float] < Array[Numeric, 2]', 'true'],
    ['Struct[{id => Integer}] < Hash[String, Data]', 'true'],
    ['Struct[{id => Integer}] < Struct[{id => Numeric, Optional[tag] => String}]', 'true'],
    ['Callable[Numeric] < Callable[Float]', 'true'],
    ['{String => 1}[String[0]]', 'undef'],
  ]);
});

describe('inference', () => {
  gives([
    ['type({id => [7, x]})', "Struct[{'id' => Tuple[Integer[7, 7], String]}]"],
    ["type([7, 4, undef], 'reduced')", 'Array[Integer[4, 7], 3, 3]'],
    ["type({up => 1, down => 0.5}, 'generalized')", 'Hash[String[2, 4], Numeric]'],
    ["type(Integer[1, 500].map |$n| { [$n] }, 'reduced')", 'Array[Array[Integer[1, 500]], 500, 500]'],
    ["assert_type('Array[Float]', 7) |$expected, $actual| { [$expected, $actual] }", '[Array[Float], Integer[7, 7]]'],
  ]);
});

describe('aliases', () => {
  gives([
    ['type Id = Integer[1] ["${Id}", "${Array[Id]}"]', "['Id = Integer[1]', 'Array[Id]']"],
    ['type Mode = Variant[Enum[r], Undef, Enum[w]] Mode', "Mode = Optional[Enum['r', 'w']]"],
    ['type Low = Variant[Integer[0, 4], Integer[5, 9]] Low == Integer[0, 9]', 'true'],
    [
      'type Nest = Variant[Float, Struct[{inner => Nest}]] [{inner => {inner => 0.5}} =~ Nest, {inner => 1} =~ Nest, Nest < Data]',
      '[true, false, true]',
    ],
    ['type Odd = Tuple[Even] type Even = Array[Odd, 0, 1] [[[[]]] =~ Even, [[]] =~ Even]', '[true, false]'],
    ['type P = Variant[Float, Q] type Q = Variant[String, P] [x =~ P, 1 =~ P, P >= Integer]', '[true, false, false]'],
    ['type Names = Array[Missing] [] =~ Names', 'true'],
  ]);
  fails([
    ['type Loop = Loop 1 =~ Loop', 'evaluation', 'only refers to itself'],
    ['type Outer = Array[Inner] type Inner = Array[Sum] type Sum = Integer[x] [] =~ Outer', 'type-mismatch'],
    ['type Sum = Integer[1 + 1] Sum', 'evaluation', 'only types and literal values'],
    ['type Names = Array[Strng] assert_type(Names, [x])', 'unknown-type', 'Strng'],
  ]);
});

describe('limits', () => {
  const shared = '$v = Integer[1, 60].reduce([1]) |$m, $n| { [$m, $m] }';
  const doubled = '$t = Integer[1, 60].reduce(Float) |$m, $n| { Tuple[$m, $m] }';
  fails(
    [
      [`${shared} $v =~ Data`, 'limit'],
      [`${shared} type($v)`, 'limit'],
      [`${doubled} "\${t}"`, 'limit'],
      [`${doubled} $t <= Data`, 'limit'],
      ['$t = Integer[1, 5000].reduce(Float) |$m, $n| { Array[$m] } $t <= Data', 'limit'],
    ],
    { limits: { steps: 200_000 } },
  );
  gives([[`${shared} $v =~ Array[Any]`, 'true']], { limits: { steps: 200_000 } });
});

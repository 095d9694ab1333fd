/** What the reference and the REPL's help say about a type. */
export interface TypeDoc {
  readonly name: string;
  /** What may go between the brackets. */
  readonly parameters: string;
  readonly doc: string;
  /** Code that is true. */
  readonly example: string;
}

type Row = readonly [name: string, parameters: string, doc: string, example: string];

const ROWS: Readonly<Record<string, readonly Row[]>> = {
  Scalars: [
    ['Boolean', 'value', '`true` or `false`.', 'false =~ Boolean'],
    ['Integer', 'min, max', 'A 64-bit whole number. `default` leaves a bound open.', '80 =~ Integer[1, 65535]'],
    ['Float', 'min, max', 'A floating-point number.', '0.5 =~ Float[0.0, 1.0]'],
    ['Numeric', 'min, max', 'An Integer or a Float.', '[1, 2.5] =~ Array[Numeric]'],
    ['String', 'min, max', 'Text, with bounds on its length.', "'' !~ String[1]"],
    ['Enum', 'strings…', 'One of these strings. A last `true` ignores case.', "'udp' =~ Enum['tcp', 'udp']"],
    ['Pattern', 'regexps…', 'A string that one of these matches.', "'web1' =~ Pattern[/\\Aweb\\d+\\z/]"],
    ['Regexp', 'regexp', 'A regular expression.', '/a+/ =~ Regexp'],
    [
      'Timestamp',
      'min, max',
      'A point in time, to the nanosecond.',
      "Timestamp('2024-02-29') =~ Timestamp['2024-01-01']",
    ],
    ['Timespan', 'min, max', 'A length of time, to the nanosecond.', "Timespan({'hours' => 2}) > Timespan(60)"],
    ['SemVer', 'ranges…', 'A semantic version.', "SemVer('1.4.2') =~ SemVer['>=1.2.0 <2.0.0']"],
    ['SemVerRange', '', 'A range of semantic versions.', "SemVer('1.4.2') in SemVerRange('1.x')"],
  ],
  Collections: [
    ['Array', 'type, min, max', 'An array whose elements have one type.', '[1, 2] =~ Array[Integer, 1]'],
    [
      'Tuple',
      'types…, min, max',
      'An array with a type for each position. With sizes, the last type repeats.',
      "['a', 1] =~ Tuple[String, Integer]",
    ],
    [
      'Hash',
      'key type, value type, min, max',
      'A hash with one type of key and one of value.',
      "{'a' => 1} =~ Hash[String, Integer]",
    ],
    [
      'Struct',
      '{key => type, …}',
      'A hash with these keys and no others. A key may be absent if it is written `Optional[key]` or its type allows undef.',
      "{'a' => 1} =~ Struct[{'a' => Integer, Optional['b'] => String}]",
    ],
    ['Collection', 'min, max', 'An array or a hash.', '[1] =~ Collection[1]'],
    [
      'Iterable',
      'type',
      'Whatever `each` can go through: a collection, a string, an integer, a bounded Integer type, an Enum or an Iterator.',
      "'abc' =~ Iterable",
    ],
    ['Iterator', 'type', 'A sequence that is worked out as it is read.', '[1, 2].reverse_each =~ Iterator'],
  ],
  'Unions and abstract types': [
    ['Any', '', 'Every value.', 'undef =~ Any'],
    ['Undef', '', 'Only `undef`.', 'undef =~ Undef'],
    ['NotUndef', 'type', 'A value of the type, other than `undef`.', '1 =~ NotUndef'],
    ['Optional', 'type', 'A value of the type, or `undef`.', 'undef =~ Optional[String]'],
    ['Default', '', 'Only `default`.', 'default =~ Default'],
    ['Variant', 'types…', 'A value of any of the types.', "'80' =~ Variant[Integer, String]"],
    ['ScalarData', '', 'A number, a string or a boolean.', "'a' =~ ScalarData"],
    ['Scalar', '', 'ScalarData, a Regexp, a time or a version.', '/a/ =~ Scalar'],
    ['Data', '', 'What JSON can hold.', "{'a' => [1, undef]} =~ Data"],
    ['RichDataKey', '', 'A string or a number: what can be a key in RichData.', '1.5 =~ RichDataKey'],
    ['RichData', '', 'What a catalog can hold.', "[Sensitive('a'), Integer] =~ RichData"],
  ],
  'Other values': [
    ['Binary', '', 'Bytes, written in Base64.', "Binary('aGk=').length == 2"],
    [
      'URI',
      'parts',
      'A URI, with attributes such as `scheme`, `host` and `path`.',
      "URI('https://example.com/a') =~ URI[{'scheme' => 'https'}]",
    ],
    [
      'Sensitive',
      'type',
      'A value that never shows in messages, logs or printed output. `unwrap` gives it back.',
      "Sensitive('pin') =~ Sensitive[String]",
    ],
    [
      'Deferred',
      '',
      'A call to be made later, by `call` or when a catalog is applied.',
      "call(Deferred('upcase', ['a'])) == 'A'",
    ],
    [
      'Error',
      'kind, issue code',
      'An error as a value, with `msg`, `kind`, `details` and `issue_code`.',
      "Error('late', 'app/timeout') =~ Error['app/timeout']",
    ],
    [
      'Object',
      '{attributes => …}',
      'A type with named attributes, made with `new`.',
      'type Point = Object[{attributes => {x => Integer}}] Point(3).x == 3',
    ],
  ],
  'Types of types and functions': [
    ['Type', 'type', 'A type that is this one or narrower.', 'Integer[1, 5] =~ Type[Numeric]'],
    ['Init', 'type, arguments…', 'A value from which `new` can make the type.', "'42' =~ Init[Integer]"],
    ['Callable', 'types…, min, max', 'A lambda, in a signature.', 'Callable[1, 1] < Callable'],
    ['TypeSet', '{types => …}', 'A named, versioned group of types.', 'TypeSet =~ Type'],
    [
      'Annotation',
      '',
      'The parent of the Object types that `annotate` attaches to a type.',
      'Annotation =~ Type[Object]',
    ],
    [
      'Pcore',
      '',
      'The Object type whose instances `annotate` uses for several annotations at once.',
      'Pcore =~ Type[Object]',
    ],
    ['TypeReference', 'name', 'A type name that has not been resolved.', "TypeReference['Later'] =~ Type"],
    [
      'Runtime',
      'runtime, name',
      "A value of the implementation's own language. Poppet has none.",
      "1 !~ Runtime['ruby', 'Integer']",
    ],
  ],
  Catalog: [
    ['CatalogEntry', '', 'A resource or a class.', "Class['ntp'] =~ Type[CatalogEntry]"],
    [
      'Resource',
      'type, title',
      "A reference to a resource. `File['/a']` is short for `Resource['file', '/a']`.",
      "Resource['file', '/a'] =~ Type[Resource]",
    ],
    ['Class', 'name', 'A reference to a class.', "Class['ntp'] =~ Type[Class]"],
  ],
};

/** The built-in types, by topic. */
export function typeDocs(): [topic: string, docs: TypeDoc[]][] {
  return Object.entries(ROWS).map(([topic, rows]) => [
    topic,
    rows.map(([name, parameters, doc, example]) => ({ name, parameters, doc, example })),
  ]);
}

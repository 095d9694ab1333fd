# Checks a tree against a recursive type, and walks it with a recursive function.
#   poppet run examples/menu.pp --format yaml

type Page = Struct[{ 'slug' => Pattern[/\A[a-z-]+\z/], Optional['children'] => Array[Page, 1] }]

function paths(Page $page, String $parent = '') >> Array[String] {
  $path = "${parent}/${page['slug']}"
  [*$page['children']].reduce([$path]) |$found, $child| { $found + paths($child, $path) }
}

paths({
  'slug'     => 'docs',
  'children' => [
    { 'slug' => 'install' },
    { 'slug' => 'guides', 'children' => [{ 'slug' => 'first-steps' }] },
  ],
})

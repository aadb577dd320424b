; extends

; In a Rust file, other parsers colour the body of `html!` too, and would show prose as keywords.
([
  (text) @none
  (entity) @character.special
  (tag_name) @tag
  (component_name) @type
  (attribute_name) @tag.attribute
  (format_spec) @string.special
  (html_comment) @comment
]
  (#set! priority 101))

; A node's holes are its only children, so they are left out of what is injected.

([(style_sheet) (declarations) (selector_text)] @injection.content
  (#set! injection.language "css"))

((script) @injection.content
  (#set! injection.language "javascript"))

((json) @injection.content
  (#set! injection.language "json"))

((markup_attribute
  name: (attribute_name) @_name
  value: [(attribute_value) @injection.content (quoted_attribute_value (attribute_value) @injection.content)])
  (#any-of? @_name "style" "STYLE")
  (#set! injection.language "css"))

((markup_attribute
  name: (attribute_name) @_name
  value: [(attribute_value) @injection.content (quoted_attribute_value (attribute_value) @injection.content)])
  (#match? @_name "^[oO][nN][a-zA-Z]+$")
  (#not-any-of? @_name "one" "once" "only" "online" "ongoing" "onboarding")
  (#set! injection.language "javascript"))

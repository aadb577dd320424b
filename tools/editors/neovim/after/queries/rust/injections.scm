; extends

; The whole call is injected, since the frs grammar reads these macros.
((macro_invocation
  macro: [(identifier) @_name (scoped_identifier name: (identifier) @_name)]) @injection.content
  (#any-of? @_name "html" "css" "selector" "url")
  (#set! injection.language "frs")
  (#set! injection.include-children))

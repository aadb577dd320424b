[
  (element)
  (enum_item)
  (flow_arms)
  (flow_body)
  (function_item)
  (html_comment)
  (impl_item)
  (macro_invocation)
  (match_expression)
  (mod_item)
  (struct_item)
  (trait_item)
] @fold

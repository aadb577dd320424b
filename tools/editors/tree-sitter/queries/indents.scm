; The lines of an @indent.begin node after its first are indented, once for all the nodes that start
; on one line. A line that starts with an @indent.branch node is not. The names are nvim-treesitter's.

[
  (arguments)
  (array_expression)
  (block)
  (declaration_list)
  (enum_variant_list)
  (field_declaration_list)
  (field_initializer_list)
  (match_block)
  (ordered_field_declaration_list)
  (parameters)
  (parenthesized_expression)
  (slice_pattern)
  (struct_pattern)
  (token_tree)
  (token_tree_pattern)
  (macro_definition)
  (tuple_expression)
  (tuple_pattern)
  (tuple_struct_pattern)
  (tuple_type)
  (type_arguments)
  (type_parameters)
  (use_list)
  (where_clause)
] @indent.begin

; An expression that goes on over lines.
[
  (assignment_expression)
  (await_expression)
  (binary_expression)
  (call_expression)
  (field_expression)
  (let_declaration)
] @indent.begin

[
  (element)
  (flow_arms)
  (flow_body)
  (hole)
  (interpolation)
  (markup_body)
  (spread)
  (style_object)
] @indent.begin

["}" ")" "]" "/>" (end_tag)] @indent.branch
(start_tag ">" @indent.branch)
(self_closing_tag ">" @indent.branch)
(type_arguments ">" @indent.branch)
(type_parameters ">" @indent.branch)

; White space is content here, or another language's.
[
  (block_comment)
  (cdata)
  (html_comment)
  (json)
  (quoted_attribute_value)
  (raw_string_literal)
  (raw_text)
  (script)
  (string_literal)
  (style_sheet)
  (template_string)
] @indent.auto

((element (start_tag name: (tag_name) @_name)) @indent.auto
  (#any-of? @_name "pre" "textarea"))

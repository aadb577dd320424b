(_ "(" ")" @end) @indent
(_ "[" "]" @end) @indent
(_ ["{" "${" "@{"] "}" @end) @indent
(_ "<" [">" "/>"] @end) @indent
(element (start_tag) @start (end_tag)? @end) @indent
[(assignment_expression) (call_expression) (field_expression) (let_declaration) (where_clause)] @indent

[(string_literal) (raw_string_literal) (quoted_attribute_value) (template_string)] @string
[(line_comment) (block_comment) (html_comment)] @comment.inclusive

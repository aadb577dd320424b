(function_item "fn" @context name: (_) @name) @item
(struct_item "struct" @context name: (_) @name) @item
(enum_item "enum" @context name: (_) @name) @item
(trait_item "trait" @context name: (_) @name) @item
(impl_item "impl" @context type: (_) @name) @item
(mod_item "mod" @context name: (_) @name) @item
(const_item "const" @context name: (_) @name) @item

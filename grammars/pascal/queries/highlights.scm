(comment) @comment
(string) @string
[(integer) (real)] @number
(nil) @constant.builtin

(procedure_heading name: (identifier) @function)
(function_heading name: (identifier) @function)
(call name: (identifier) @function.call)
(type_definition name: (identifier) @type)
(_ type: (identifier) @type)
(constant name: (identifier) @constant)
(selection name: (identifier) @property)

[
  "array" "begin" "case" "const" "do" "downto" "else" "end" "file" "for" "function" "goto" "if"
  "label" "of" "otherwise" "packed" "procedure" "program" "record" "repeat" "set" "then" "to"
  "type" "until" "var" "while" "with" (forward) (directive) (visibility)
  "absolute" "asm" "constructor" "destructor" "implementation" "inherited" "interface" "object"
  "unit" "uses" "virtual" "external" "inline"
] @keyword

(binary operator: _ @operator)
(unary operator: _ @operator)

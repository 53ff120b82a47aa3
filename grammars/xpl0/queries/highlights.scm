[(comment) (remark)] @comment
[(string) (character)] @string
[(integer) (real)] @number
(boolean) @constant.builtin
(include) @keyword.import
(assembly) @embedded

(routine name: (name) @function)
(forward name: (name) @function)
(codes (definition name: (name) @function.builtin))
(constants (definition name: (name) @constant))
(_ type: _ @type)

[
  "begin" "case" "code" "cond" "define" "do" "downto" "efunc" "else" "end" "eproc" "exit" "ffunc"
  "for" "fproc" "func" "if" "loop" "of" "other" "port" "proc" "public" "repeat" "return" "segment"
  "string" "then" "to" "until" "while" (quit)
] @keyword

(external "extend" @keyword)
(function operator: _ @function.builtin)
(address operator: _ @operator)
(binary operator: _ @operator)
(unary operator: _ @operator)

(comment) @comment
(string) @string
[(integer) (real)] @number
(boolean) @constant.builtin
(directive) @keyword.directive

(procedure name: (name) @function)
(declare name: (name) @function)
(constant name: (name) @constant)
(member name: (name) @constant)
(type name: (name) @type)
(label name: (name) @label)
(selector name: (name) @property)
"Debug.Print" @function.builtin

[
  "Alias" "As" "Based" "ByRef" "ByVal" "Call" "CallTask" "Case" "Const" "Declare" "Dim" "Do" "Else"
  "ElseIf" "End" "Enum" "Exit" "For" "Function" "Goto" "If" "Is" "Loop" "New" "Next" "Persistent"
  "Private" "ProgMem" "Public" "Select" "Set" "Static" "Step" "Structure" "Sub" "Then" "To" "Type"
  "Union" "Until" "Wend" "While" "With" "Attribute" "ByteAlign" "Volatile"
] @keyword

(expression operator: _ @operator)
(expression prefix: _ @operator)

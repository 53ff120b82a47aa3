OBJ
  term : "console"

PUB main
  term.str(string("Hello, world"))
  term.newline

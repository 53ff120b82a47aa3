OBJ
  term : "console"

VAR
  byte line[40]

PUB main | exponent
  term.dec(hypot(3.0, 4.0) == 5.0)
  term.dec(length(string("four")))
  term.str(find(string("key=value"), "="))
  term.newline
  term.dec(split(48.0, @exponent) == 0.75)
  term.dec(exponent)
  term.newline
  append(@line, string("to"))
  term.str(append(@line, string("gether")))
  term.str(@line)
  term.newline

PRI hypot(x, y)        ' anycase: extern double hypot(double, double)

PRI length(text)       ' anycase: extern size_t strlen(const char *)
  return strsize(text) + 100

PRI find(text, code)   { anycase: extern char *strchr(const char *, int) }

PRI split(x, exponent) ' anycase: extern float frexpf(float, int *)

PRI append(to_, more)  ' anycase: extern char *strcat(char *, const char *)

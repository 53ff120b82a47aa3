OBJ
  term : "console"

VAR
  byte line[40]

DAT
counted long 10
stride  long 1

PUB Plus(a, b)
'' The sum of two numbers.
  return a + b

PUB Count
  counted += stride++
  return counted

PUB Greet(name) ' anycase: const char *Greet(const char *name)
  bytemove(@line, string("Hello, "), 7)
  bytemove(@line + 7, name, strsize(name) + 1)
  return @line

PUB Swap(a, b) | t ' anycase: void Swap(int32_t *a, int32_t *b)
  t := long[a]
  long[a] := long[b]
  long[b] := t

PUB Extend(text) ' anycase: void Extend(const char **text)
  bytemove(text + strsize(text), string("!"), 2)

PUB Sum(values, n) | i ' anycase: int32_t Sum(const int32_t values[n], int32_t n)
  repeat i from 0 to n - 1
    result += long[values][i]

PUB Half(x) ' anycase: float Half(float x)
  return x - |< 23

PUB Divide(a, b)
  if b == 0
    Divide(a, b)
  return a / b

PUB Leave
  cogstop(cogid)

PUB UseC | n
  n := Twice(20)
  Bump(@n)
  bytemove(@line, string("x"), 2)
  Fill(@line)
  term.dec(n)
  term.tx(" ")
  term.str(Loud(string("abc")))
  term.tx(" ")
  term.str(@line)
  term.newline

PUB Refuse(code)
  abort -code

PRI Twice(n) ' anycase: extern int32_t Twice(int32_t n)
  return n * 2

PRI Loud(text) ' anycase: extern const char *Shout(const char *text)

PRI Bump(n) ' anycase: extern void Bump(int32_t *n)

PRI Fill(text) ' anycase: extern void Fill(char *text)

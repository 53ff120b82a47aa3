"""Programs of any length in each dialect, made of one typical routine many times over."""

# For each extension: the start, a routine (@ is its number, and ~ the one before), and the end.
TEMPLATES = {
    "pas": (
        """program long(output);
var table: array [0..99] of integer;
function f0(a, b: integer): integer; begin f0 := a + b end;
""",
        """{ Routine @ }
function f@(a, b: integer): integer;
var i, sum: integer;
begin
  sum := 0;
  for i := 1 to a do
    if table[i] > b then
      sum := sum + table[i] * @
    else
      table[i] := sum mod 7;
  case sum of
    1, 2: b := b + 1;
    3..9: writeln('few ', sum:1);
    otherwise b := 0
  end;
  while b > 100 do
    b := b div 2;
  f@ := f~(a - 1, b) + sum
end;

""",
        "begin writeln(f~(0, 0)) end.\n",
    ),
    "xpl": (
        """int Table(100);
func F0(A, B); int A, B; return A + B;
""",
        """\\Routine @
func F@(A, B);
int  A, B, I, Sum;
[Sum:= 0;
for I:= 1 to A do
        if Table(I) > B then
                Sum:= Sum + Table(I)*@
        else
                Table(I):= rem(Sum/7);
case Sum of
  1, 2: B:= B+1;
  3:    [Text(0, "few ");  IntOut(0, Sum)]
other   B:= 0;
while B > 100 do
        B:= B/2;
return F~(A-1, B) + Sum;
];

""",
        "IntOut(0, F~(0, 0));\n",
    ),
    "bas": (
        """Dim table(0 To 99) As Long
Function F0(ByVal a As Long, ByVal b As Long) As Long
    F0 = a + b
End Function
""",
        """' Routine @
Function F@(ByVal a As Long, ByVal b As Long) As Long
    Dim i As Long, sum As Long
    sum = 0
    For i = 1 To a
        If table(i) > b Then
            sum = sum + table(i) * @
        Else
            table(i) = sum Mod 7
        End If
    Next
    Select Case sum
    Case 1, 2
        b = b + 1
    Case 3 To 9
        Debug.Print "few "; sum
    End Select
    Do While b > 100
        b = b \\ 2
    Loop
    F@ = F~(a - 1, b) + sum
End Function

""",
        "Sub Main()\n    Debug.Print F~(0, 0)\nEnd Sub\n",
    ),
    "spin": (
        """OBJ
  term : "console"
VAR
  long table[100]
PUB main
  term.dec(last)
PRI f0(a, b)
  return a + b
""",
        """' Routine @
PRI f@(a, b) | i, sum
  sum := 0
  repeat i from 1 to a
    if table[i] > b
      sum += table[i] * @
    else
      table[i] := sum // 7
  case sum
    1, 2 : b++
    3..9 : term.dec(sum)
    other : b := 0
  repeat while b > 100
    b /= 2
  return f~(a - 1, b) + sum

""",
        "PRI last\n  return f~(0, 0)\n",
    ),
    "sb4": (
        """DIM TABLE%[100]
DEF F0(A,B)
 RETURN A+B
END
""",
        """'Routine @
DEF F@(A,B)
 VAR I,SUM=0
 FOR I=1 TO A
  IF TABLE%[I]>B THEN
   SUM=SUM+TABLE%[I]*@
  ELSE
   TABLE%[I]=SUM MOD 7
  ENDIF
 NEXT
 CASE SUM
 WHEN 1:B=B+1
 WHEN 3:PRINT "few ";SUM
 ENDCASE
 WHILE B>100
  B=B DIV 2
 WEND
 RETURN F~(A-1,B)+SUM
END

""",
        "PRINT F~(0,0)\n",
    ),
}


def long_program(extension, lines):
    start, routine, end = TEMPLATES[extension]
    count = lines // routine.count("\n")
    routines = (routine.replace("@", str(n)).replace("~", str(n - 1)) for n in range(1, count + 1))
    return start + "".join(routines) + end.replace("~", str(count))

program Shapes;
{ Allocates objects, calls their virtual methods, and frees them. }
type
  PShape = ^TShape;
  TShape = object
    side: longint;
    constructor Init(s: longint);
    function Area: longint; virtual;
    destructor Done; virtual;
  end;
  PCube = ^TCube;
  TCube = object(TShape)
    function Area: longint; virtual;
  end;
var
  all: array [0..99] of PShape;
  pass, i, k, total: longint;

constructor TShape.Init(s: longint); begin side := s end;
function TShape.Area: longint; begin Area := side * side end;
destructor TShape.Done; begin end;
function TCube.Area: longint; begin Area := 6 * side * side end;

begin
  total := 0;
  for pass := 1 to 150000 do
  begin
    for i := 0 to 99 do
      if odd(i) then all[i] := new(PCube, Init(i)) else all[i] := new(PShape, Init(i));
    for k := 1 to 5 do
      for i := 0 to 99 do total := (total + all[i]^.Area) and $FFFFFF;
    for i := 0 to 99 do dispose(all[i], Done)
  end;
  writeln(total)
end.

unit Pascal_Kit;

interface

type
  Colour = (Red, Green, Blue);
  Point = record
    x, y: integer;
    tint: Colour;
    class: array[1..2] of real
  end;
  Digit = 0..9;

{ The sum of two numbers. }
function Plus(a, b: longint): longint;
function Count: longint;
function Greet(const name: string): string;
procedure Swap(var a, b: longint);
procedure Extend(var text: string);
function Sum(const values: array of longint): longint;
function Half(x: real): real;
function Divide(a, b: longint): longint;
procedure Leave;
procedure UseC;
procedure Shift(var p: Point; by: Digit);
function Next(c: Colour): Colour;
procedure Log(var f: text);

implementation

var
  counted: longint;
const
  step: longint = 1;

function Twice(n: longint): longint; external;
function Shout(text: string): string; external;
procedure Bump(var n: longint); external;
procedure Fill(var text: string); external name 'Fill';

function Plus(a, b: longint): longint;
begin
  Plus := a + b
end;

function Count: longint;
begin
  counted := counted + step;
  step := step + 1;
  Count := counted
end;

function Greet(const name: string): string;
begin
  Greet := 'Hello, ' + name
end;

procedure Swap(var a, b: longint);
var
  t: longint;
begin
  t := a; a := b; b := t
end;

procedure Extend(var text: string);
begin
  text := text + '!'
end;

function Sum(const values: array of longint): longint;
var
  i: integer;
  total: longint;
begin
  total := 0;
  for i := 0 to High(values) do total := total + values[i];
  Sum := total
end;

function Half(x: real): real;
begin
  Half := x / 2
end;

function Divide(a, b: longint): longint;
begin
  Divide := a div b
end;

procedure Leave;
begin
  Halt(0)
end;

procedure UseC;
var
  n: longint;
  text: string;
begin
  n := Twice(20);
  Bump(n);
  text := 'x';
  Fill(text);
  WriteLn(n, ' ', Shout('abc'), ' ', text)
end;

procedure Shift(var p: Point; by: Digit);
begin
  p.x := p.x + by;
  p.class[2] := p.class[1] * by
end;

function Next(c: Colour): Colour;
begin
  Next := Succ(c)
end;

procedure Log(var f: text);
begin
  WriteLn(f, counted)
end;

begin
  counted := 10
end.

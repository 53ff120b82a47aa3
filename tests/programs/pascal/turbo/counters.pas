program Counters;
{ A loop may step its counter past the last value only where nothing can see that. }
var
  i, j, n: Integer;
  b: Byte;
  Table: array [1..5] of Integer;
  Hook: procedure;

procedure CountToThree;
begin
  for i := 1 to 3 do Write(i)
end;

procedure Relay;
begin
  CountToThree
end;

procedure ShowJ;
begin
  WriteLn(' j=', j)
end;

procedure CountJ; far;
begin
  for j := 1 to 4 do Write(j)
end;

procedure ThroughPointer;
var
  k: Integer;
  p: ^Integer;
begin
  p := @k;
  for k := 1 to 2 do Write(k);
  WriteLn(' k=', p^)
end;

procedure InLaterRound;
var
  k, round: Integer;
begin
  k := 0;
  for round := 1 to 2 do
  begin
    Write(' k=', k, ' ');
    if round = 2 then Break;
    for k := 1 to 2 do Write(k)
  end;
  WriteLn
end;

procedure AfterJump;
label 1, 2;
var
  k: Integer;
begin
  goto 2;
1:
  WriteLn(' k=', k);
  Exit;
2:
  for k := 1 to 2 do Write(k);
  goto 1
end;

procedure Outer;
var
  k: Integer;

  procedure Show;
  begin
    WriteLn(' k=', k)
  end;

begin
  for k := 5 downto 4 do Write(k);
  Show
end;

begin
  Relay;
  WriteLn(' i=', i);
  Hook := CountJ;
  Hook;
  ShowJ;
  ThroughPointer;
  InLaterRound;
  AfterJump;
  Outer;
  { The index does not bound the counter, since a round can skip it. }
  n := 32767;
  for i := 32766 to n do
  begin
    Write(' ', i);
    if i > 5 then Continue;
    Table[i] := 0
  end;
  for b := 254 to Lo(n) do
    if (b < 5) and (Table[b] = 0) then Write('?') else Write(' ', b);
  WriteLn
end.

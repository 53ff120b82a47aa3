{ Shows a bar of lights on the printer port, in time with the PC's clock. }
program Lights;

uses Hardware;

var
  Step: Integer;
  Pattern: Byte;

begin
  HideCursor;
  Pattern := 3;
  for Step := 1 to 4 do
  begin
    Show(Pattern);
    WaitForTick;
    Pattern := Rotated(Pattern, 3)
  end;
  WriteLn('Done after ', Waited, ' ticks.')
end.

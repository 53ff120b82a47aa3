{ All that the program needs of the PC. }
unit Hardware;

interface

var
  Waited: Word; { Ticks so far. }

procedure HideCursor;
procedure Show(Pattern: Byte);
procedure WaitForTick;
function Rotated(Bits, Count: Byte): Byte;

implementation

uses Dos;

const
  PrinterPort = $378;

var
  Ticks: LongInt absolute $40:$6C; { The BIOS counts these. }

procedure HideCursor;
var
  Regs: Registers;
begin
  Regs.AH := 1;
  Regs.CX := $2000;
  Intr($10, Regs)
end;

procedure Show(Pattern: Byte);
begin
  Port[PrinterPort] := Pattern
end;

procedure WaitForTick;
var
  Start: LongInt;
begin
  Start := Ticks;
  while Ticks = Start do;
  asm
    inc Waited
  end
end;

function Rotated(Bits, Count: Byte): Byte; assembler;
asm
  mov al, Bits
  mov cl, Count
  rol al, cl
end;

end.

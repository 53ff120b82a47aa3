\The BIOS, the mouse and the screen's memory, in a program that draws and has no window.
int Reg, Mouse;
[Reg:= GetReg;
Reg(0):= $0013;  SoftInt($10);
Reg(0):= $0C07;  Reg(2):= 1;  Reg(3):= 0;  SoftInt($10);
Blit($A000, 0, $A000, 320*100, 2);
IntOut(0, ReadPix(1, 100));  CrLf(0);
Reg(0):= $0F00;  SoftInt($10);
IntOut(0, Reg(0) & $FF);  CrLf(0);
DelayUS(1_100_000);
Reg(0):= 0;  SoftInt($1A);
IntOut(0, Reg(3));  CrLf(0);
Reg(0):= 0;  SoftInt($33);
Mouse:= GetMouse;
IntOut(0, Reg(0) + Mouse(2));  CrLf(0);
]
